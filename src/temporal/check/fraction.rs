//! Exact rational numbers, for `ufixed`, `sfixed` and `float`, which may have more bits than a real.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigInt;
use num_traits::{Float, One, Signed, Zero};

use super::ast::Arithmetic;

/// Not in lowest terms. The denominator is positive.
#[derive(Debug)]
pub(super) struct Fraction {
    numerator: BigInt,
    denominator: BigInt,
}

impl Fraction {
    /// `mantissa` times two to the power of `exponent`.
    pub fn scaled(mantissa: BigInt, exponent: i32) -> Fraction {
        let (up, down) = (exponent.max(0), exponent.min(0).unsigned_abs());
        Fraction { numerator: mantissa << up, denominator: BigInt::one() << down }
    }

    pub fn of_real(real: f64) -> Option<Fraction> {
        let (mantissa, exponent, sign) = real.integer_decode();
        real.is_finite().then(|| Fraction::scaled(BigInt::from(mantissa) * sign, exponent.into()))
    }

    pub fn order(&self, other: &Fraction) -> Ordering {
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }

    pub fn compute(&self, operator: Arithmetic, other: &Fraction) -> Option<Fraction> {
        let (a, b) = (&self.numerator * &other.denominator, &other.numerator * &self.denominator);
        let common = &self.denominator * &other.denominator;
        let (numerator, denominator) = match operator {
            Arithmetic::Add => (a + b, common),
            Arithmetic::Subtract => (a - b, common),
            Arithmetic::Multiply => (&self.numerator * &other.numerator, common),
            Arithmetic::Divide if !b.is_zero() => (a * b.signum(), b.abs()),
            _ => return None,
        };
        Some(Fraction { numerator, denominator })
    }

    /// Enough of a number to compute with an infinity.
    pub fn sign(&self) -> f64 {
        f64::from(self.numerator.cmp(&BigInt::ZERO) as i8)
    }
}

impl PartialEq for Fraction {
    fn eq(&self, other: &Fraction) -> bool {
        self.order(other).is_eq()
    }
}

/// In decimal, which is exact for the value of a signal: its denominator is a power of two.
impl fmt::Display for Fraction {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let places = self.denominator.bits() as usize;
        let scaled = self.numerator.abs() * BigInt::from(10).pow(places as u32) / &self.denominator;
        let digits = "0".repeat(places + 1) + &scaled.to_string();
        let (whole, fraction) = digits.split_at(digits.len() - places);
        let sign = if self.numerator.is_negative() { "-" } else { "" };
        write!(
            out,
            "{sign}{:0>1}.{:0<1}",
            whole.trim_start_matches('0'),
            fraction.trim_end_matches('0')
        )
    }
}
