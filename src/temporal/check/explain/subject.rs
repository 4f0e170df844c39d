//! The signals and variables that a formula names, and their values as text.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::One;

use crate::support::source::Span;
use crate::temporal::check::formula::{Operand, Term};
use crate::temporal::check::instant::Instant;
use crate::temporal::check::monitor::{Reader, Run};
use crate::temporal::check::outcome::Lane;
use crate::temporal::check::value::Value;
use crate::trace::{Kind, Numeric, Type};

pub(in crate::temporal::check) struct Subject {
    /// As it is written.
    pub name: String,
    pub places: Vec<Span>,
    pub term: Term,
    pub ty: Option<Arc<Type>>,
}

impl Subject {
    pub fn inputs(&self) -> Vec<Operand> {
        self.term.inputs()
    }

    pub fn is_variable(&self) -> bool {
        matches!(self.term, Term::Variable(_))
    }

    pub fn has_variables(&self) -> bool {
        self.term.has_variables()
    }

    pub fn occurs_in(&self, part: Span) -> bool {
        self.places.iter().any(|place| part.start <= place.start && place.end <= part.end)
    }

    pub fn at(&self, at: Instant, run: &Run) -> Value {
        run.value(&self.term, at)
    }

    pub fn image_at(&self, at: Instant, run: &Run) -> String {
        self.image(&self.at(at, run))
    }

    fn is_bit(&self) -> bool {
        let is_bit = |ty: &Type| ty.size == 1 && (ty.is_boolean() || ty.logic_states().is_some());
        self.ty.as_deref().is_some_and(is_bit)
    }

    /// Every change that the histories of `run` have.
    pub fn lane(&self, run: &Run) -> Arc<Lane> {
        let (mut at, mut changes) = (Instant::FIRST, Vec::new());
        let mut reader = Reader::new(&self.inputs(), at, run);
        while at < run.known() {
            reader.move_to(at);
            let value = self.term.evaluate(&|operand| reader.value(operand), run.variables());
            let image = match *value {
                Value::Small(digit) if self.is_bit() => digit.to_string(),
                _ => {
                    self.image(&value).trim_matches(if self.is_bit() { '\'' } else { '\0' }).into()
                }
            };
            if changes.last().map_or(Lane::LOST, |last: &(_, String)| &last.1) != image {
                changes.push((at.moment(), image));
            }
            at = reader.next_change(run.known());
        }
        let end = run.known().time();
        Arc::new(Lane { name: self.name.clone(), is_bit: self.is_bit(), changes, end })
    }

    fn image(&self, value: &Value) -> String {
        let ty = self.ty.as_deref();
        match (value, ty) {
            (Value::Real(number), _) => format!("{number:?}"),
            (Value::Fraction(number), _) => number.to_string(),
            (Value::Bytes(bytes) | Value::Meta(bytes), Some(ty)) => ty.image(bytes),
            (Value::Small(number), Some(ty)) if ty.logic_states().is_none() => {
                ty.scalar_image(*number)
            }
            _ => value.to_big().map_or(Lane::LOST.into(), |number| number_image(&number, ty)),
        }
    }
}

/// As a formula would write it: a plain vector by its elements, and any other in decimal.
fn number_image(number: &BigInt, ty: Option<&Type>) -> String {
    let Some(ty) = ty else { return number.to_string() };
    let width = ty.size;
    let pattern = number & ((BigInt::one() << width) - 1);
    match ty.kind {
        Kind::Logic { .. } => format!("'{number}'"),
        Kind::Array { numeric: Numeric::Plain, .. } if pattern == *number => {
            let mut digits = format!("{pattern:0width$b}").into_bytes();
            if ty.is_little_endian() {
                digits.reverse();
            }
            let hex_digits = width / 4;
            match BigInt::parse_bytes(&digits, 2).filter(|_| width > 4 && width % 4 == 0) {
                Some(number) => format!("x\"{number:0hex_digits$X}\""),
                None => format!("\"{}\"", String::from_utf8_lossy(&digits)),
            }
        }
        _ => number.to_string(),
    }
}
