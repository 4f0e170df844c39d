//! The values of numbers, strings and bit strings (LRM 2008 15.5 to 15.8).

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::ast::ExprKind;

const BIT_STRING_LIMIT: usize = 1 << 24;

/// Whether an underscore is first, last or doubled.
pub(super) fn has_stray_underscore(text: &str) -> bool {
    let bytes = text.as_bytes();
    bytes.first() == Some(&b'_')
        || bytes.last() == Some(&b'_')
        || bytes.windows(2).any(|pair| pair == b"__")
}

fn digits(text: &str, base: u32) -> Result<Vec<u8>, String> {
    if text.is_empty() {
        return Err("a digit is missing in this number".into());
    } else if has_stray_underscore(text) {
        return Err("an underscore in a number must stand between two digits".into());
    }
    let value = |digit: char| match digit.to_digit(base) {
        Some(value) => Ok(value as u8),
        None => Err(format!("`{digit}` is not a digit in base {base}")),
    };
    text.chars().filter(|&digit| digit != '_').map(value).collect()
}

/// `None` if the value is too large.
fn integer(text: &str, base: u32) -> Result<Option<i64>, String> {
    let append = |value: i64, digit| value.checked_mul(base.into())?.checked_add(i64::from(digit));
    Ok(digits(text, base)?.into_iter().try_fold(0, append))
}

/// The `Integer` or `Real` that a number token stands for.
pub(super) fn number(text: &str) -> Result<ExprKind, String> {
    if let Ok(value) = text.parse() {
        return Ok(ExprKind::Integer(value));
    }
    let (base, mantissa, exponent) = match text.split_once(['#', ':']) {
        Some((base, rest)) => {
            let base = integer(base, 10)?.filter(|base| (2..=16).contains(base));
            let (mantissa, exponent) = rest.split_once(['#', ':']).unwrap_or((rest, ""));
            (base.ok_or("the base of a number must be from 2 to 16")? as u32, mantissa, exponent)
        }
        None => {
            let (mantissa, exponent) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
            (10, mantissa, exponent)
        }
    };
    let negative = exponent.contains('-');
    let exponent = match exponent.trim_start_matches(['e', 'E', '+', '-']) {
        "" => 0,
        written => integer(written, 10)?.unwrap_or(i64::MAX).min(i32::MAX.into()),
    };
    match mantissa.split_once('.') {
        Some((whole, fraction)) => {
            let exponent = if negative { -exponent } else { exponent };
            let value = real(&digits(whole, base)?, &digits(fraction, base)?, base, exponent);
            let value = value.filter(|value| value.is_finite());
            Ok(ExprKind::Real(value.ok_or("this number is too large for a 64-bit real")?))
        }
        None if negative => Err("an integer literal cannot have a negative exponent".into()),
        None => {
            let value = integer(mantissa, base)?.and_then(|value| match value {
                0 => Some(0),
                _ => value.checked_mul(i64::from(base).checked_pow(exponent as u32)?),
            });
            Ok(ExprKind::Integer(value.ok_or("this number is too large for a 64-bit integer")?))
        }
    }
}

/// Rounds once, by way of a decimal text with more digits than can matter.
fn real(whole: &[u8], fraction: &[u8], base: u32, exponent: i64) -> Option<f64> {
    const DECIMALS: u32 = 1100;
    let all = [whole, fraction].concat();
    let scale = exponent - fraction.len() as i64;
    if base == 10 {
        let text: String = all.iter().map(|digit| char::from(b'0' + digit)).collect();
        return format!("{text}e{scale}").parse().ok();
    }
    let mantissa = BigUint::from_radix_be(&all, base)?;
    let power = |exponent: i64| BigUint::from(base).pow(exponent as u32);
    if mantissa.bits() == 0 || scale + (all.len() as i64) < -i64::from(DECIMALS) {
        Some(0.0)
    } else if scale > f64::MAX_EXP.into() {
        None
    } else if scale >= 0 {
        (mantissa * power(scale)).to_f64()
    } else {
        let scaled = mantissa * BigUint::from(10u32).pow(DECIMALS) / power(-scale);
        format!("{scaled}e-{DECIMALS}").parse().ok()
    }
}

/// The characters of a string token, in Latin-1. One outside Latin-1 gives its UTF-8 bytes.
pub(super) fn string(text: &str) -> Vec<u8> {
    let mut characters = text.chars();
    let delimiter = characters.next();
    characters.next_back();
    let mut bytes = Vec::with_capacity(text.len());
    while let Some(character) = characters.next() {
        if Some(character) == delimiter {
            characters.next();
        }
        match u8::try_from(character) {
            Ok(byte) => bytes.push(byte),
            Err(_) => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
    bytes
}

/// A bit-string token, taken apart.
pub(super) struct BitString<'a> {
    length: &'a str,
    /// `b's'`, `b'u'` or nothing.
    signedness: Option<u8>,
    base: u32,
    value: &'a str,
}

impl<'a> BitString<'a> {
    pub fn new(text: &'a str) -> BitString<'a> {
        let (prefix, quoted) = text.split_at(text.find(['"', '%']).expect("the lexer saw a quote"));
        let (length, specifier) =
            prefix.split_at(prefix.find(char::is_alphabetic).expect("the lexer saw a base"));
        let mut letters = specifier.bytes().rev().map(|letter| letter.to_ascii_lowercase());
        let base = match letters.next() {
            Some(b'b') => 2,
            Some(b'o') => 8,
            Some(b'd') => 10,
            _ => 16,
        };
        let value = quoted.get(1..quoted.len().saturating_sub(1)).unwrap_or_default();
        BitString { length, signedness: letters.next(), base, value }
    }

    /// Whether it has a length, a sign or the base `d`.
    pub fn has_extended_prefix(&self) -> bool {
        !self.length.is_empty() || self.signedness.is_some() || self.base == 10
    }

    /// The first character that is not a digit of the base.
    pub fn first_non_digit(&self) -> Option<char> {
        self.value.chars().find(|&character| character != '_' && !character.is_digit(self.base))
    }

    pub fn expand(&self) -> Result<Vec<u8>, String> {
        if has_stray_underscore(self.value) {
            return Err("an underscore in a bit string must stand between two digits".into());
        }
        let bits = if self.base == 10 { self.decimal_bits()? } else { self.digit_bits()? };
        if self.length.is_empty() {
            return Ok(bits);
        }
        match integer(self.length, 10)?.and_then(|length| usize::try_from(length).ok()) {
            Some(length) if length <= BIT_STRING_LIMIT => self.resize(bits, length),
            _ => Err(format!("this bit string is over the limit of {BIT_STRING_LIMIT} bits")),
        }
    }

    fn decimal_bits(&self) -> Result<Vec<u8>, String> {
        if self.value.is_empty() {
            return Ok(Vec::new());
        }
        let value = BigUint::from_radix_be(&digits(self.value, 10)?, 10).unwrap_or_default();
        Ok(value.to_str_radix(2).into_bytes())
    }

    fn digit_bits(&self) -> Result<Vec<u8>, String> {
        let width = self.base.ilog2();
        let mut bits = Vec::with_capacity(self.value.len() * width as usize);
        for character in self.value.chars().filter(|&character| character != '_') {
            match (character.to_digit(self.base), u8::try_from(character)) {
                (Some(digit), _) => {
                    bits.extend((0..width).rev().map(|bit| b'0' + ((digit >> bit) & 1) as u8));
                }
                (None, Ok(byte)) if byte != b'"' => bits.extend((0..width).map(|_| byte)),
                _ => return Err(format!("a bit string cannot hold `{character}`")),
            }
        }
        Ok(bits)
    }

    fn resize(&self, mut bits: Vec<u8>, length: usize) -> Result<Vec<u8>, String> {
        let excess = bits.len().saturating_sub(length);
        let fill = match bits.get(excess).or(bits.first()) {
            Some(&sign) if self.signedness == Some(b's') => sign,
            None if self.signedness == Some(b's') && length > 0 => {
                return Err("an empty signed bit string has no sign to extend".into());
            }
            _ => b'0',
        };
        if bits.drain(..excess).any(|bit| bit != fill) {
            return Err(format!("the value of this bit string does not fit in {length} bits"));
        }
        let mut resized = vec![fill; length - bits.len()];
        resized.append(&mut bits);
        Ok(resized)
    }
}
