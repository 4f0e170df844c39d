//! Literals as the bytes of a port's type.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::ast::{Literal, Placed, Quantity};
use crate::support::notation;
use crate::support::source::{Diagnostic, closest};
use crate::trace::{Kind, Numeric, Type, read_scalar};

pub(super) fn encode(literal: &Placed<Literal>, ty: &Type) -> Result<Vec<u8>, Diagnostic> {
    let mismatch = || format!("this is not a value of type `{}`", ty.name);
    let counted = |found: usize, expected: usize| {
        let message = || format!("expected {expected} elements, found {found}");
        if found == expected { Ok(()) } else { Err(Diagnostic::error(literal.span, message())) }
    };
    let bytes = match (&literal.item, &ty.kind) {
        (Literal::Bare(text), _) => {
            let item = interpret(text, ty).map_err(|why| Diagnostic::error(literal.span, why))?;
            let bytes = encode(&Placed { item, span: literal.span }, ty);
            return bytes.map_err(|error| crate::support::table::explained(error, text));
        }
        (Literal::Aggregate(parts), Kind::Array { range, element, .. }) => {
            counted(parts.len(), range.len())?;
            return concatenate(parts.iter().map(|part| encode(part, element)));
        }
        (Literal::Aggregate(parts), Kind::Record { fields }) => {
            counted(parts.len(), fields.len())?;
            return concatenate(
                parts.iter().zip(fields).map(|(part, field)| encode(part, &field.ty)),
            );
        }
        (Literal::Elements(text), Kind::Array { range, element, .. }) => {
            counted(text.chars().count(), range.len())?;
            concatenate(text.chars().map(|c| enumeration(&format!("'{c}'"), element)))
        }
        (Literal::Enumeration(name), _) => enumeration(name, ty),
        (Literal::Quantity(quantity), _) => number(quantity, ty).unwrap_or_else(|| Err(mismatch())),
        _ => Err(mismatch()),
    };
    let bytes = bytes.and_then(|bytes| check_subtype(&bytes, ty).map(|()| bytes));
    bytes.map_err(|message| Diagnostic::error(literal.span, message))
}

/// `bytes` are a scalar, or an array of scalars.
fn check_subtype(bytes: &[u8], ty: &Type) -> Result<(), String> {
    match (&ty.kind, &ty.subrange) {
        (Kind::Array { element, .. }, _) => {
            bytes.chunks(element.size.max(1)).try_for_each(|bytes| check_subtype(bytes, element))
        }
        (_, Some(bounds)) if !ty.admits(read_scalar(bytes)) => {
            let [low, high] = [bounds.start(), bounds.end()].map(|it| ty.image(&scalar(*it, ty)));
            Err(format!("{} is outside {low} to {high}", ty.image(bytes)))
        }
        _ => Ok(()),
    }
}

/// Whether `text` has a character for each element of a vector of type `ty`.
pub(super) fn spells_vector(text: &str, ty: &Type) -> bool {
    let has = |states: &[u8]| text.bytes().all(|it| states.contains(&it.to_ascii_uppercase()));
    matches!(ty.kind, Kind::Array { .. })
        && text.len() == ty.size
        && ty.logic_states().is_some_and(has)
}

fn interpret(text: &str, ty: &Type) -> Result<Literal, String> {
    let number = |number: &str, unit: &str| {
        let unit = Some(unit.trim().to_lowercase()).filter(|unit| !unit.is_empty());
        Literal::Quantity(Quantity { number: number.trim().into(), unit })
    };
    let is_vector = matches!(ty.kind, Kind::Array { .. }) && ty.logic_states().is_some();
    Ok(match text.as_bytes() {
        [b'"', .., b'"'] => Literal::Elements(text[1..text.len() - 1].into()),
        [b'b' | b'o' | b'x' | b'B' | b'O' | b'X', b'"', .., b'"'] => {
            Literal::Elements(notation::bit_string(text)?)
        }
        [b'\'', .., b'\''] => Literal::Enumeration(text.into()),
        [b'(', .., b')'] => {
            return Err("not supported: an aggregate outside a stimulus file".into());
        }
        _ if spells_vector(text, ty) => Literal::Elements(text.to_uppercase()),
        [b'0', b'x' | b'X', _, ..] => number(&format!("16#{}#", &text[2..]), ""),
        [b'0', b'b' | b'B', _, ..] => number(&format!("2#{}#", &text[2..]), ""),
        // With a leading zero, it is not meant as a decimal number.
        [b'0', b'0' | b'1', ..] if is_vector => Literal::Elements(text.into()),
        _ if matches!(&ty.kind, Kind::Array { .. }) && !is_vector => Literal::Elements(text.into()),
        [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..] => {
            let digits = text.trim_end_matches(char::is_alphabetic);
            number(digits, &text[digits.len()..])
        }
        [_] if ty.logic_states().is_some() => {
            Literal::Enumeration(format!("'{}'", text.to_uppercase()))
        }
        _ => Literal::Enumeration(notation::identifier(text)),
    })
}

fn concatenate<E>(parts: impl Iterator<Item = Result<Vec<u8>, E>>) -> Result<Vec<u8>, E> {
    Ok(parts.collect::<Result<Vec<_>, E>>()?.concat())
}

fn scalar(value: i64, ty: &Type) -> Vec<u8> {
    value.to_le_bytes().into_iter().take(ty.size).collect()
}

fn enumeration(name: &str, ty: &Type) -> Result<Vec<u8>, String> {
    ty.position_of(name).map(|position| scalar(position as i64, ty)).ok_or_else(|| {
        let literals =
            if let Kind::Enumeration { literals } = &ty.kind { &literals[..] } else { &[] };
        let guess = closest(name, literals.iter().map(String::as_str));
        let hint = guess.map(|guess| format!(": did you mean `{guess}`?")).unwrap_or_default();
        format!("`{name}` is not a value of type `{}`{hint}", ty.name)
    })
}

/// The value for low or high, if `ty` is a bit or a boolean.
pub(super) fn level(high: bool, ty: &Type) -> Option<u8> {
    let level = match ty.logic_states() {
        _ if ty.is_boolean() => Some(high.into()),
        Some(states) if ty.size == 1 => {
            states.iter().position(|&c| c == b'0' + u8::from(high))?.to_u8()
        }
        _ => None,
    };
    level.filter(|&level| ty.admits(level.into()))
}

/// A decimal number in units of two to the power of `low`, if that is whole.
fn fixed_point(text: &str, low: i64) -> Option<BigInt> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let digits: BigInt = format!("{whole}{fraction}").parse().ok()?;
    let (scale, shift) = (BigInt::from(10).pow(fraction.len() as u32), i16::try_from(low).ok()?);
    let (scaled, scale) = match shift {
        ..0 => (digits << shift.unsigned_abs(), scale),
        _ => (digits, scale << shift),
    };
    (&scaled % &scale).is_zero().then(|| scaled / scale)
}

/// Nothing if the type has no values of this form.
fn number(quantity: &Quantity, ty: &Type) -> Option<Result<Vec<u8>, String>> {
    let text = quantity.number.replace('_', "");
    if let Err(refusal) = notation::check_digits(&text) {
        return Some(Err(refusal));
    }
    let integer = || match text.strip_prefix('-') {
        Some(magnitude) => notation::integer(magnitude).map(|magnitude| -magnitude),
        None => notation::integer(&text),
    };
    Some(match (&ty.kind, &quantity.unit) {
        (Kind::Physical { units }, Some(unit)) => {
            let (_, length) = units.iter().find(|(name, _)| name == unit)?;
            let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
            let scaled = format!("{whole}{fraction}").parse::<BigInt>().ok()? * length;
            let scale = BigInt::from(10).pow(fraction.len() as u32);
            let value = (&scaled / &scale).to_i64().filter(|&value| scale * value == scaled)?;
            Ok(scalar(value, ty))
        }
        (_, Some(_)) => return None,
        (Kind::Real, _) => {
            Ok(text.parse::<f64>().ok().filter(|it| it.is_finite())?.to_le_bytes().into())
        }
        (Kind::Integer { low, high }, _) => {
            let value = integer()?.to_i64().filter(|value| (low..=high).contains(&value));
            value
                .map(|value| scalar(value, ty))
                .ok_or_else(|| format!("{text} is outside {low} to {high}"))
        }
        (Kind::Array { element, range, numeric }, _) => {
            let digits = [level(false, element)?, level(true, element)?];
            // A number in another base gives the bits.
            let value = match numeric {
                _ if !numeric.is_fractional() || text.contains('#') => integer()?,
                Numeric::Float => integer().filter(BigInt::is_zero)?,
                _ => match fixed_point(&text, range.right) {
                    Some(value) => value,
                    None => {
                        return Some(Err(format!("{text} is no multiple of 2**{}", range.right)));
                    }
                },
            };
            let magnitude = if value.is_negative() { !&value } else { value.clone() };
            let needed = magnitude.bits() + u64::from(ty.is_signed());
            if needed > ty.size as u64 || (value.is_negative() && !ty.is_signed()) {
                let sign = if ty.is_signed() { "signed" } else { "unsigned" };
                return Some(Err(format!("{text} does not fit in {} {sign} bits", ty.size)));
            }
            let bits = (0..ty.size as u64).map(|bit| digits[usize::from(value.bit(bit))]);
            Ok(if ty.is_little_endian() { bits.collect() } else { bits.rev().collect() })
        }
        _ => Ok(vec![level(integer()?.to_u8().filter(|&digit| digit < 2)? == 1, ty)?]),
    })
}
