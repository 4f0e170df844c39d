//! The values that formulas compute with, and how they are read from a signal's bytes.

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::{BigInt, Sign};
use num_traits::{Signed, ToPrimitive, Zero};

use super::ast::{Arithmetic, Relation};
use super::fraction::Fraction;
use super::truth::Truth;
use crate::trace::read_scalar;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value {
    /// An integer, a bit, or the position of an enumeration literal.
    Small(i64),
    /// An integer that is not `Small`.
    Big(Arc<BigInt>),
    Real(f64),
    /// A fixed or floating-point vector, or what is computed from one.
    Fraction(Arc<Fraction>),
    /// Something that is compared element by element, as VHDL does.
    Bytes(Arc<[u8]>),
    /// The elements of a number that has a metavalue in it, or is a NaN.
    Meta(Arc<[u8]>),
    /// What comes of a metavalue, a division by zero or an index out of range.
    Unknown,
}

impl From<BigInt> for Value {
    fn from(number: BigInt) -> Value {
        number.to_i64().map_or_else(|| Value::Big(Arc::new(number)), Value::Small)
    }
}

impl From<Fraction> for Value {
    fn from(number: Fraction) -> Value {
        Value::Fraction(Arc::new(number))
    }
}

impl Value {
    /// How much room the value takes, in usual values.
    pub fn weight(&self) -> usize {
        if let Value::Bytes(bytes) = self { 1 + bytes.len() / 256 } else { 1 }
    }

    pub fn to_big(&self) -> Option<BigInt> {
        match self {
            Value::Small(number) => Some((*number).into()),
            Value::Big(number) => Some(BigInt::clone(number)),
            _ => None,
        }
    }

    fn to_real(&self) -> Option<f64> {
        match self {
            Value::Real(number) => Some(*number),
            // `fractions` has taken every finite operand.
            Value::Fraction(number) => Some(number.sign()),
            _ => self.to_big()?.to_f64(),
        }
    }

    /// Both values as fractions, if either is one.
    fn fractions(&self, other: &Value) -> Option<[Arc<Fraction>; 2]> {
        let exact = |value: &Value| match value {
            Value::Fraction(number) => Some(number.clone()),
            Value::Real(number) => Fraction::of_real(*number).map(Arc::new),
            _ => Some(Arc::new(Fraction::scaled(value.to_big()?, 0))),
        };
        match (self, other) {
            (Value::Fraction(_), _) | (_, Value::Fraction(_)) => {
                Some([exact(self)?, exact(other)?])
            }
            _ => None,
        }
    }

    #[inline(always)]
    pub fn compare(&self, relation: Relation, other: &Value) -> Truth {
        let order = match (self, other) {
            (Value::Small(a), Value::Small(b)) => Some(a.cmp(b)),
            _ => self.order(other),
        };
        // A bit each for less, equal and greater, which spares the loops of monitors a branch.
        let accepted: u8 = match relation {
            Relation::Equal => 0b010,
            Relation::Unequal => 0b101,
            Relation::Less => 0b001,
            Relation::AtMost => 0b011,
            Relation::AtLeast => 0b110,
        };
        order.map_or(Truth::UNKNOWN, |order| Truth::from(accepted >> (order as i8 + 1) & 1 == 1))
    }

    fn order(&self, other: &Value) -> Option<Ordering> {
        match (self, other) {
            (Value::Bytes(a), Value::Bytes(b)) => Some(a.cmp(b)),
            (Value::Big(a), Value::Big(b)) => Some(a.cmp(b)),
            _ if let Some([a, b]) = self.fractions(other) => Some(a.order(&b)),
            (Value::Real(_), _) | (_, Value::Real(_)) => {
                self.to_real()?.partial_cmp(&other.to_real()?)
            }
            _ => Some(self.to_big()?.cmp(&other.to_big()?)),
        }
    }

    pub fn compute(&self, operator: Arithmetic, other: &Value) -> Value {
        let result = match (self, other) {
            (&Value::Small(a), &Value::Small(b)) => compute_small(operator, a, b).map(Value::Small),
            _ if let Some([a, b]) = self.fractions(other) => {
                a.compute(operator, &b).map(Value::from)
            }
            (Value::Real(_), _) | (_, Value::Real(_)) => {
                let operands = self.to_real().zip(other.to_real());
                operands.and_then(|(a, b)| compute_real(operator, a, b)).map(Value::Real)
            }
            _ => None,
        };
        let exact = || compute_big(operator, self.to_big()?, other.to_big()?).map(Value::from);
        result.or_else(exact).unwrap_or(Value::Unknown)
    }
}

fn compute_small(operator: Arithmetic, a: i64, b: i64) -> Option<i64> {
    match operator {
        Arithmetic::Add => a.checked_add(b),
        Arithmetic::Subtract => a.checked_sub(b),
        Arithmetic::Multiply => a.checked_mul(b),
        Arithmetic::Divide => a.checked_div(b),
        Arithmetic::Modulo => (b > 0).then(|| a.rem_euclid(b)),
        Arithmetic::And => Some(a & b),
        Arithmetic::Or => Some(a | b),
    }
}

fn compute_big(operator: Arithmetic, a: BigInt, b: BigInt) -> Option<BigInt> {
    Some(match operator {
        Arithmetic::Divide | Arithmetic::Modulo if b.is_zero() => return None,
        Arithmetic::Add => a + b,
        Arithmetic::Subtract => a - b,
        Arithmetic::Multiply => a * b,
        Arithmetic::Divide => a / b,
        // The result has the sign of the right operand (LRM 2008 9.2.7).
        Arithmetic::Modulo => match a % &b {
            rest if !rest.is_zero() && rest.is_negative() != b.is_negative() => rest + b,
            rest => rest,
        },
        Arithmetic::And => a & b,
        Arithmetic::Or => a | b,
    })
}

fn compute_real(operator: Arithmetic, a: f64, b: f64) -> Option<f64> {
    match operator {
        Arithmetic::Add => Some(a + b),
        Arithmetic::Subtract => Some(a - b),
        Arithmetic::Multiply => Some(a * b),
        Arithmetic::Divide if b != 0.0 => Some(a / b),
        _ => None,
    }
}

/// How the bytes of a probe become a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Reading {
    Scalar,
    Real,
    Bytes,
    Bits(Bits),
    /// With the index of the rightmost element.
    Fixed(Bits, i32),
    /// Unsigned bits, with how many of them the fraction has.
    Float(Bits, u32),
}

/// Logic elements as the digits of a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Bits {
    /// For each position in the logic type: 0, 1 or `META`.
    digits: [u8; 16],
    little_endian: bool,
    signed: bool,
}

const META: u8 = 2;

impl Bits {
    pub fn new(states: &[u8], little_endian: bool, signed: bool) -> Bits {
        let digits = std::array::from_fn(|position| match states.get(position) {
            Some(b'0' | b'L') => 0,
            Some(b'1' | b'H') => 1,
            _ => META,
        });
        Bits { digits, little_endian, signed }
    }

    #[inline(always)]
    pub fn read(&self, elements: &[u8]) -> Value {
        if let [element] = elements
            && let digit @ (0 | 1) = self.digits[usize::from(element & 15)]
        {
            return Value::Small(if self.signed { -i64::from(digit) } else { digit.into() });
        }
        self.read_any(elements)
    }

    fn read_any(&self, elements: &[u8]) -> Value {
        let digits = elements.iter().map(|&element| self.digits[usize::from(element & 15)]);
        let number =
            if self.little_endian { self.assemble(digits.rev()) } else { self.assemble(digits) };
        number.unwrap_or_else(|| Value::Meta(elements.into()))
    }

    /// `digits` start with the most significant.
    #[inline]
    fn assemble(&self, digits: impl ExactSizeIterator<Item = u8> + Clone) -> Option<Value> {
        let width = digits.len();
        let negative = self.signed && digits.clone().next() == Some(1);
        let (low, seen) = digits.clone().fold((-i64::from(negative), 0), |(low, seen), digit| {
            (low << 1 | i64::from(digit), seen | digit)
        });
        if seen & META != 0 {
            return None;
        }
        if width < 64 || digits.clone().take(width - 63).all(|digit| digit == u8::from(negative)) {
            return Some(Value::Small(low));
        }
        let number = BigInt::from_radix_be(Sign::Plus, &digits.collect::<Vec<_>>(), 2);
        number.map(|number| (number - (BigInt::from(negative) << width)).into())
    }
}

impl Reading {
    #[inline(always)]
    pub fn read(&self, bytes: &[u8]) -> Value {
        match self {
            Reading::Scalar => Value::Small(read_scalar(bytes)),
            Reading::Real => Value::Real(f64::from_bits(read_scalar(bytes) as u64)),
            Reading::Bytes => Value::Bytes(bytes.into()),
            Reading::Bits(bits) => bits.read(bytes),
            Reading::Fixed(bits, low) => read_fixed(bits, *low, bytes),
            Reading::Float(bits, fraction_width) => read_float(bits, *fraction_width, bytes),
        }
    }
}

#[inline(never)]
fn read_fixed(bits: &Bits, low: i32, elements: &[u8]) -> Value {
    let value = bits.read(elements);
    value.to_big().map_or(value, |mantissa| Fraction::scaled(mantissa, low).into())
}

/// As IEEE 754 has it, with denormal numbers.
#[inline(never)]
fn read_float(bits: &Bits, fraction_width: u32, elements: &[u8]) -> Value {
    let (head, fraction) = elements.split_at(elements.len() - fraction_width as usize);
    let fields = (bits.read(&head[..1]), bits.read(&head[1..]), bits.read(fraction).to_big());
    let (Value::Small(sign), Value::Small(exponent), Some(fraction)) = fields else {
        return Value::Meta(elements.into());
    };
    let (sign, largest) = (1 - 2 * sign, (1 << (head.len() - 1)) - 1);
    match exponent == largest {
        true if fraction.is_zero() => Value::Real(sign as f64 * f64::INFINITY),
        true => Value::Meta(elements.into()),
        false => {
            let mantissa = (BigInt::from(exponent != 0) << fraction_width) + fraction;
            let power = exponent.max(1) - largest / 2 - i64::from(fraction_width);
            Fraction::scaled(mantissa * sign, power as i32).into()
        }
    }
}
