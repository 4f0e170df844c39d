//! Scalars as text, and back.

use crate::vhdl::sema::tree::{KnownType, Type, TypeKind};

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap_or(b'?')).collect()
}

/// `'image`, as Latin-1.
pub(super) fn image(ty: &Type, value: i64) -> Vec<u8> {
    latin1(&image_text(ty, value))
}

fn image_text(ty: &Type, value: i64) -> String {
    match &ty.kind {
        TypeKind::Enumeration(literals) => {
            let literal = usize::try_from(value).ok().and_then(|position| literals.get(position));
            literal.map_or_else(|| format!("{}'val({value})", ty.name), ToString::to_string)
        }
        TypeKind::Real => real_image(f64::from_bits(value as u64)),
        TypeKind::Physical(units) => match units.first() {
            Some((unit, _)) => format!("{value} {unit}"),
            None => value.to_string(),
        },
        _ => value.to_string(),
    }
}

/// A value for a message: as `'image`, but with times in a handy unit.
pub(crate) fn readable(ty: &Type, value: i64) -> String {
    match ty.kind {
        TypeKind::Real => format!("{:?}", f64::from_bits(value as u64)),
        _ if ty.known == Some(KnownType::Time) => crate::support::time::format(value),
        _ => image_text(ty, value),
    }
}

/// The fewest digits that read back as the same real, in the form `1.25e-3`.
fn real_image(value: f64) -> String {
    let text = format!("{value:e}");
    let Some((mantissa, exponent)) = text.split_once('e') else { return text };
    let point = if mantissa.contains('.') { "" } else { ".0" };
    match exponent {
        "0" => format!("{mantissa}{point}"),
        _ => format!("{mantissa}{point}e{exponent}"),
    }
}

/// `to_string` of a scalar (LRM 2008 5.7): no ticks or backslashes around a literal.
pub(super) fn representation(ty: &Type, value: i64) -> Vec<u8> {
    let text = image_text(ty, value);
    match text.as_bytes() {
        [b'\'', .., b'\''] => latin1(&text[1..text.len() - 1]),
        [b'\\', .., b'\\'] => latin1(&text[1..text.len() - 1].replace("\\\\", "\\")),
        _ => latin1(&text),
    }
}

/// `'value`. Leading and trailing spaces are allowed (LRM 2008 16.2).
pub(crate) fn value(ty: &Type, text: &[u8]) -> Option<i64> {
    let text: String = text.iter().map(|&byte| byte as char).collect();
    let text = text.trim();
    match &ty.kind {
        TypeKind::Enumeration(literals) => {
            let exact = text.starts_with(['\'', '\\']);
            let name = if exact { text.into() } else { text.to_lowercase() };
            literals.iter().position(|literal| literal.as_str() == name).map(|found| found as i64)
        }
        TypeKind::Real => Some(number(text)?.real().to_bits() as i64),
        TypeKind::Physical(units) => {
            let (amount, unit) = text.rsplit_once(char::is_whitespace).unwrap_or_else(|| {
                text.split_at(text.rfind(|c: char| c.is_ascii_digit()).map_or(0, |last| last + 1))
            });
            let unit = unit.to_lowercase();
            let &(_, length) = units.iter().find(|(name, _)| name.as_str() == unit)?;
            match if amount.is_empty() { Number::Integer(1) } else { number(amount.trim())? } {
                Number::Integer(amount) => amount.checked_mul(length.into())?.try_into().ok(),
                Number::Real(amount) => ((amount * length as f64).round() as i128).try_into().ok(),
            }
        }
        _ => match number(text)? {
            Number::Integer(value) => value.try_into().ok(),
            Number::Real(_) => None,
        },
    }
}

enum Number {
    Integer(i128),
    Real(f64),
}

impl Number {
    fn real(self) -> f64 {
        match self {
            Number::Integer(value) => value as f64,
            Number::Real(value) => value,
        }
    }
}

/// An abstract literal with an optional sign.
fn number(text: &str) -> Option<Number> {
    if text.contains("__") || text.ends_with('_') {
        return None;
    }
    let text = text.replace('_', "").to_lowercase();
    let sign = if text.starts_with('-') { -1 } else { 1 };
    let text = text.strip_prefix(['-', '+']).unwrap_or(&text);
    let (base, digits, exponent) = match *text.split('#').collect::<Vec<_>>() {
        [base, digits, exponent] => (base.parse().ok()?, digits, exponent),
        [decimal] => {
            let (digits, exponent) = decimal.split_at(decimal.find('e').unwrap_or(decimal.len()));
            (10, digits, exponent)
        }
        _ => return None,
    };
    let exponent: i32 = match exponent {
        "" => 0,
        _ => exponent.strip_prefix('e')?.parse().ok()?,
    };
    let are_digits = |part: &str| !part.is_empty() && part.chars().all(|c| c.is_digit(base));
    if !(2..=16).contains(&base) || !digits.splitn(2, '.').all(are_digits) {
        return None;
    }
    let real = match digits.split_once('.') {
        None if exponent >= 0 => {
            let scale = i128::from(base).checked_pow(exponent as u32)?;
            let whole = i128::from_str_radix(digits, base).ok()?.checked_mul(scale)?;
            return Some(Number::Integer(i128::from(sign) * whole));
        }
        _ if base == 10 => text.parse().ok()?,
        parts => {
            let places = parts.map_or(0, |(_, fraction)| fraction.len() as i32);
            let digits = digits.chars().filter_map(|c| c.to_digit(base));
            let whole = digits.fold(0.0, |sum, digit| sum * f64::from(base) + f64::from(digit));
            whole * f64::from(base).powi(exponent.saturating_sub(places))
        }
    };
    real.is_finite().then(|| Number::Real(f64::from(sign) * real))
}

/// As `textio.write`: that many places, or with none the exponent form.
pub(super) fn real_with_digits(value: f64, digits: usize) -> String {
    if digits == 0 { exponent_form(value, 6) } else { format!("{value:.0$}", digits.min(1000)) }
}

fn exponent_form(value: f64, places: usize) -> String {
    let text = format!("{value:.places$e}");
    let parts = text.split_once('e').and_then(|(m, e)| Some((m, e.parse::<i32>().ok()?)));
    parts.map_or_else(|| text.clone(), |(mantissa, exponent)| format!("{mantissa}e{exponent:+03}"))
}

/// `to_string(real, format)`: one conversion of C's `printf`, with text around it.
pub(super) fn real_with_format(value: f64, format: &str) -> Option<String> {
    let (before, rest) = format.split_once('%')?;
    let end = rest.find(['e', 'E', 'f', 'F', 'g', 'G'])?;
    let (options, kind, after) = (&rest[..end], rest.as_bytes()[end], &rest[end + 1..]);
    let numbers = options.trim_start_matches(['-', '+', ' ', '#', '0']);
    let flags = &options[..options.len() - numbers.len()];
    let (width, places) = numbers.split_once('.').unwrap_or((numbers, "6"));
    let count = |text: &str| format!("0{text}").parse::<usize>().ok().filter(|&n| n <= 1000);
    let (width, places, size) = (count(width)?, count(places)?, value.abs());
    let mut digits = match kind.to_ascii_lowercase() {
        b'e' => exponent_form(size, places),
        b'f' => format!("{size:.places$}"),
        _ => general_form(size, places.max(1), flags.contains('#')),
    };
    if kind.is_ascii_uppercase() {
        digits.make_ascii_uppercase();
    }
    let plus = ["+", " "].into_iter().find(|sign| flags.contains(sign)).unwrap_or("");
    let sign = if value.is_sign_negative() { "-" } else { plus };
    let padding = width.saturating_sub(sign.len() + digits.len());
    Some(match (flags.contains('-'), flags.contains('0')) {
        (true, _) => format!("{before}{sign}{digits}{:padding$}{after}", ""),
        (_, true) => format!("{before}{sign}{:0<padding$}{digits}{after}", ""),
        _ => format!("{before}{:padding$}{sign}{digits}{after}", ""),
    })
}

fn general_form(size: f64, significant: usize, keep_zeros: bool) -> String {
    let scientific = exponent_form(size, significant - 1);
    let exponent = scientific.split_once('e').and_then(|(_, e)| e.parse().ok()).unwrap_or(0_i64);
    let text = if (-4..significant as i64).contains(&exponent) {
        format!("{size:.0$}", (significant as i64 - 1 - exponent) as usize)
    } else {
        scientific
    };
    let (mantissa, suffix) = text.split_at(text.find('e').unwrap_or(text.len()));
    if keep_zeros || !mantissa.contains('.') {
        return text;
    }
    format!("{}{suffix}", mantissa.trim_end_matches('0').trim_end_matches('.'))
}

/// `to_string(time, unit)`.
pub(super) fn time_in_unit(ty: &Type, value: i64, unit: i64) -> Option<String> {
    let TypeKind::Physical(units) = &ty.kind else { return None };
    let (name, _) = units.iter().find(|(_, length)| *length == unit)?;
    let (sign, size, unit) = (if value < 0 { "-" } else { "" }, value.unsigned_abs(), unit as u64);
    let fraction = u128::from(size % unit) * 10_u128.pow(19) / u128::from(unit);
    let fraction = format!(".{fraction:019}");
    let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
    Some(format!("{sign}{}{fraction} {name}", size / unit))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formats_reals_as_c_does() {
        for (value, format, expected) in [
            (1234.5678, "%.2f", "1234.57"),
            (1234.5678, "%10.3e", " 1.235e+03"),
            (-1.5, "%08.2f", "-0001.50"),
            (1.5, "<%-6g>", "<1.5   >"),
            (0.00001, "%G", "1E-05"),
            (100000.0, "%+g", "+100000"),
        ] {
            assert_eq!(real_with_format(value, format).as_deref(), Some(expected));
        }
        assert_eq!(real_with_format(1.0, "%d"), None);
    }

    #[test]
    fn reads_every_form_of_literal() {
        for (text, expected) in [("-1_000", -1e3), ("2E3", 2e3), ("16#F.8#e1", 248.0)] {
            assert_eq!(number(text).map(Number::real), Some(expected));
        }
        for text in ["", "1.", ".5", "1__0", "17#1#", "2#2#", "--1", "1e", "inf"] {
            assert!(number(text).is_none(), "{text}");
        }
    }
}
