//! Where a verdict rests on how a vector is read, and the user may have meant something else.
//!
//! A VCD does not give the type of a vector. Its elements can be compared all the same, but its
//! number is a guess, which is refused where it is surely wrong and otherwise noted with the verdict.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Float;

use super::terms::Typed;
use super::{Lower, Lowering};
use crate::support::source::Diagnostic;
use crate::temporal::check::ast::{Expr, Relation};
use crate::temporal::check::formula::{Formula, Term};
use crate::temporal::check::truth::Truth;
use crate::temporal::check::value::Value;
use crate::trace::{IndexRange, Numeric, Type};

/// A note for the verdict, if `condition` is ever true.
pub(in crate::temporal::check) struct Caveat {
    pub condition: Arc<Formula>,
    pub note: String,
}

fn untyped(typed: &Typed) -> Option<&IndexRange> {
    Some(typed.ty.as_deref().filter(|ty| ty.is_untyped_vector())?.as_vector()?.0)
}

/// Whether a fixed or floating-point vector has enough bits of fraction for `real`.
fn is_precise_enough(range: &IndexRange, numeric: Numeric, real: f64) -> bool {
    let (mantissa, exponent, _) = real.integer_decode();
    match numeric {
        _ if mantissa == 0 => true,
        Numeric::Float => i64::from(mantissa.ilog2() - mantissa.trailing_zeros()) <= -range.right,
        _ => i64::from(exponent) + i64::from(mantissa.trailing_zeros()) >= range.right,
    }
}

impl Lowering<'_> {
    fn caveat(&mut self, condition: Arc<Formula>, note: String) {
        let is_on_signal = !matches!(*condition, Formula::Constant(_));
        let is_same = |it: &Caveat| it.note == note || is_on_signal && it.condition == condition;
        if !self.caveats.iter().any(is_same) {
            self.caveats.push(Caveat { condition, note });
        }
    }

    /// Notes that the formula depends on which number `typed` is.
    pub(super) fn note_number(&mut self, expr: &Expr, typed: &Typed) -> Lower<()> {
        let Some(range) = untyped(typed) else { return Ok(()) };
        let term = match typed.term {
            Term::Variable(index) => self.variables.source(index).clone(),
            // What is computed has been noted in its parts.
            Term::Compute(..) => return Ok(()),
            _ => typed.term.clone(),
        };
        let name = self.property.text(expr.bare_span());
        if range.left.min(range.right) < 0 {
            let message =
                "the trace does not say how this vector with negative indices is a number";
            let advice =
                format!("write `sfixed({name})`, or `ufixed`, `float`, `signed` or `unsigned`");
            return Err(Diagnostic::error(expr.span, message).caption(advice));
        }
        let (condition, reading) = match range.ascending {
            true => (Formula::constant(Truth::TRUE), "with its left element least significant"),
            false if range.right > 0 => {
                (Formula::constant(Truth::TRUE), "as a whole number, not as fixed point")
            }
            false if term.has_variables() => (Formula::constant(Truth::TRUE), "as unsigned"),
            false => {
                let sign_bit = Term::Constant((BigInt::from(1) << (range.len() - 1)).into());
                (Formula::compare(Relation::AtLeast, term, sign_bit), "as unsigned")
            }
        };
        let note = format!("the trace gives no type, so {name} is read {reading}");
        self.caveat(condition, note + ": `unsigned(...)`, `signed(...)` or the like settles that");
        Ok(())
    }

    /// Notes what comparing `typed` with `other` assumes. `other_type` is that of another signal.
    pub(super) fn note_comparison(
        &mut self,
        (expr, typed): (&Expr, &Typed),
        is_ordered: bool,
        other: &Term,
        other_type: Option<&Type>,
    ) -> Lower<()> {
        let name = self.property.text(expr.bare_span());
        if let (Term::Constant(Value::Real(real)), false) = (other, is_ordered)
            && let Some((range, numeric)) = typed.ty.as_deref().and_then(Type::as_vector)
            && numeric.is_fractional()
            && !is_precise_enough(range, numeric, *real)
        {
            let note =
                format!("{name} has too few bits ever to equal {real:?}, which is not rounded");
            self.caveat(Formula::constant(Truth::TRUE), note);
        }
        let Some(range) = untyped(typed) else { return Ok(()) };
        let is_usual = !range.ascending && range.right == 0;
        let compares_bits = match other {
            Term::Constant(Value::Small(..0)) if range.left.min(range.right) >= 0 => {
                let error =
                    Diagnostic::error(expr.span, "the trace does not say that this is signed");
                return Err(error.caption(format!("write `signed({name})`")));
            }
            Term::Constant(Value::Small(0)) => true,
            Term::Constant(Value::Small(_) | Value::Big(_)) => is_usual,
            _ => other_type == typed.ty.as_deref(),
        };
        if compares_bits && !is_ordered { Ok(()) } else { self.note_number(expr, typed) }
    }
}
