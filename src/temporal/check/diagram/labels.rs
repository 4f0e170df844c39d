//! The labels of a bus that are numbers, as the literals of formulas.

use num_bigint::BigInt;

use crate::support::notation;
use crate::trace::{Numeric, Type};

/// The bus that the labels are drawn on.
pub(super) struct Bus<'a> {
    name: &'a str,
    /// Nothing if there is no design.
    ty: Option<&'a Type>,
    /// Whether all its digits are 0 and 1, and some label has a leading zero.
    is_binary: bool,
}

fn consists_of(text: &str, characters: &str) -> bool {
    !text.is_empty() && text.chars().all(|it| characters.contains(it))
}

const DECIMAL: &str = "0123456789";
const HEXADECIMAL: &str = "0123456789abcdef";

/// The base and the digits of `0x2a`, `0b10`, `16#2a#` or Verilog's `8'h2a`.
fn based(label: &str) -> Option<(u32, &str)> {
    if let Some((base, digits)) = label.strip_suffix('#').and_then(|it| it.split_once('#')) {
        return Some((base.parse().ok().filter(|base| (2..=16).contains(base))?, digits));
    }
    let verilog = label.trim_start_matches(|it: char| it.is_ascii_digit()).strip_prefix('\'');
    let (letter, digits) = verilog.or(label.strip_prefix('0'))?.split_at_checked(1)?;
    match letter {
        "b" => Some((2, digits)),
        "o" => Some((8, digits)),
        "x" => Some((16, digits)),
        "d" if verilog.is_some() => Some((10, digits)),
        "h" if verilog.is_some() => Some((16, digits)),
        _ => None,
    }
}

impl<'a> Bus<'a> {
    pub fn new(name: &'a str, ty: Option<&'a Type>, labels: &[String]) -> Bus<'a> {
        let digits = labels.iter().map(|label| label.trim().replace('_', ""));
        let numbers: Vec<_> = digits.filter(|it| consists_of(it, DECIMAL)).collect();
        let is_binary = numbers.iter().all(|it| consists_of(it, "01"))
            && numbers.iter().any(|it| it.len() > 1 && it.starts_with('0'));
        Bus { name, ty, is_binary }
    }

    fn width(&self) -> Option<usize> {
        self.ty.and_then(Type::as_vector).map(|(range, _)| range.len())
    }

    /// A formula that is true while the bus has the value `label`. Nothing if that is no number.
    pub fn comparison(&self, label: &str) -> Result<Option<String>, String> {
        let (name, text) = (self.name, label.to_lowercase().replace('_', ""));
        let unsigned = text.strip_prefix('-').unwrap_or(&text);
        // As a decimal number, as many digits as the bus has bits would not fit it.
        let is_binary = self.is_binary || text.starts_with('0') || self.width() == Some(text.len());
        let is_real =
            |(whole, fraction)| consists_of(whole, DECIMAL) && consists_of(fraction, DECIMAL);
        let number = |(base, digits): (u32, &str)| {
            let is_plain = consists_of(digits, HEXADECIMAL);
            Some((base, BigInt::parse_bytes(digits.as_bytes(), base).filter(|_| is_plain)?))
        };
        Ok(Some(match text.as_bytes() {
            [b'"', .., b'"'] if consists_of(&text[1..text.len() - 1], "01") => {
                format!("{name} = {text}")
            }
            [b'b' | b'o' | b'x', b'"', .., b'"'] if notation::bit_string(label).is_ok() => {
                format!("{name} = {label}")
            }
            [_, _, ..] if consists_of(&text, "01") && is_binary => format!("{name} = \"{text}\""),
            _ if consists_of(unsigned, DECIMAL) => {
                notation::check_digits(&text)?;
                let number = text.parse().expect("it has only digits");
                self.require_room(label, &number, true).map(|()| format!("{name} = {text}"))?
            }
            _ if unsigned.split_once('.').is_some_and(is_real) => format!("{name} = {text}"),
            _ if let Some((base, number)) = based(&text).and_then(number) => {
                self.require_room(label, &number, false)?;
                self.bits(base, &number)
            }
            [b'0'..=b'9', ..] if consists_of(&text, &format!("{HEXADECIMAL}xz")) => {
                let advice =
                    "write a hexadecimal number as 0x2A, and start a variable with a letter";
                return Err(format!("the label `{label}` of `{name}` is unclear: {advice}"));
            }
            _ => return Ok(None),
        }))
    }

    /// A number that is not in decimal gives the bits of a vector, also of one that has a sign.
    fn bits(&self, base: u32, number: &BigInt) -> String {
        let name = self.name;
        match self.ty.and_then(Type::as_vector) {
            Some((range, _)) if base == 2 => {
                format!("{name} = \"{number:0width$b}\"", width = range.len())
            }
            None | Some((_, Numeric::Plain | Numeric::Unsigned)) => {
                format!("{name} = 16#{number:X}#")
            }
            Some(_) => format!("unsigned({name}) = 16#{number:X}#"),
        }
    }

    /// A value that the bus cannot have would never set a scenario off.
    fn require_room(&self, label: &str, number: &BigInt, is_decimal: bool) -> Result<(), String> {
        let Some((range, numeric)) = self.ty.and_then(Type::as_vector) else { return Ok(()) };
        let is_negative = *number < BigInt::ZERO;
        let has_sign = is_decimal && (numeric == Numeric::Signed || is_negative);
        let needed =
            if is_negative { (!number).bits() } else { number.bits() } + u64::from(has_sign);
        if needed <= range.len() as u64 || is_decimal && numeric.is_fractional() {
            return Ok(());
        }
        Err(format!("the label `{label}` does not fit the {} bits of `{}`", range.len(), self.name))
    }
}
