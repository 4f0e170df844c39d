//! The predefined operators on scalars (LRM 2008 9.2).

use crate::sim::ir::{BinaryOp, UnaryOp, Val};
use crate::sim::lower::Lowerer;
use crate::sim::lower::data::shape::{Bounds, is_real};
use crate::sim::runtime::exec::{FaultKind, natives};
use crate::support::source::Span;
use crate::vhdl::sema::tree::{KnownType, LogicalOp, Predefined, Relation, Type};

/// A scalar with its type.
type Typed = (Val, &'static Type);

impl Lowerer {
    pub(crate) fn unary(
        &mut self,
        operation: Predefined,
        a: Val,
        ty: &'static Type,
        span: Span,
    ) -> Val {
        match operation {
            Predefined::Not => self.b.not(a),
            Predefined::Condition if ty.known == Some(KnownType::StdUlogic) => {
                self.is_level(a, true)
            }
            Predefined::Negate if is_real(ty) => self.b.unary(UnaryOp::RealNegate, a),
            Predefined::Abs if is_real(ty) => self.b.unary(UnaryOp::RealAbs, a),
            Predefined::Negate => self.checked_integer(BinaryOp::Sub, 0.into(), a, ty, span),
            Predefined::Abs => {
                let negated = self.checked_integer(BinaryOp::Sub, 0.into(), a, ty, span);
                let size = self.b.max(a, negated);
                self.b.assume(size, 0, i64::MAX)
            }
            _ => a,
        }
    }

    pub(crate) fn binary(
        &mut self,
        operation: Predefined,
        (a, left): Typed,
        (b, right): Typed,
        result: &'static Type,
        span: Span,
    ) -> Val {
        match operation {
            Predefined::Logical(op) => self.logical(op, a, b, 1),
            Predefined::Compare(relation) => self.compare(relation, a, b, is_real(left)),
            Predefined::Minimum | Predefined::Maximum => {
                self.extreme(operation == Predefined::Maximum, a, b, is_real(left))
            }
            Predefined::Power if is_real(left) => {
                self.native::<1>(natives::real_power, span, &[a, b])[0]
            }
            Predefined::Power => self.power(a, b, result, span),
            _ if is_real(left) || is_real(right) => {
                let [a, b] = [(a, left), (b, right)].map(|(value, ty)| match is_real(ty) {
                    true => value,
                    false => self.b.unary(UnaryOp::ToReal, value),
                });
                let value = self.real_arithmetic(operation, a, b, span);
                let real = if is_real(left) { left } else { right };
                if is_real(result) {
                    value
                } else {
                    self.round(value, real, Bounds::of_type(result), span)
                }
            }
            Predefined::Add => self.checked_integer(BinaryOp::Add, a, b, result, span),
            Predefined::Subtract => self.checked_integer(BinaryOp::Sub, a, b, result, span),
            Predefined::Multiply => self.checked_integer(BinaryOp::Mul, a, b, result, span),
            _ => self.divide(operation, a, b, result, span),
        }
    }

    /// `ones` has a 1 in each bit that is in use.
    pub(crate) fn logical(&mut self, op: LogicalOp, a: Val, b: Val, ones: i64) -> Val {
        let (plain, inverted) = match op {
            LogicalOp::And => (BinaryOp::And, false),
            LogicalOp::Nand => (BinaryOp::And, true),
            LogicalOp::Or => (BinaryOp::Or, false),
            LogicalOp::Nor => (BinaryOp::Or, true),
            LogicalOp::Xor => (BinaryOp::Xor, false),
            LogicalOp::Xnor => (BinaryOp::Xor, true),
        };
        let result = self.b.binary(plain, a, b);
        self.b.xor(result, if inverted { ones } else { 0 })
    }

    pub(crate) fn compare(&mut self, relation: Relation, a: Val, b: Val, real: bool) -> Val {
        let order = match real {
            true => [BinaryOp::RealEq, BinaryOp::RealLt, BinaryOp::RealLe],
            false => [BinaryOp::Eq, BinaryOp::Lt, BinaryOp::Le],
        };
        self.compare_by(relation, a, b, order)
    }

    pub(crate) fn compare_by(
        &mut self,
        relation: Relation,
        a: Val,
        b: Val,
        order: [BinaryOp; 3],
    ) -> Val {
        let [equal, less, at_most] = order;
        match relation {
            Relation::Equal => self.b.binary(equal, a, b),
            Relation::NotEqual if equal == BinaryOp::Eq => self.b.ne(a, b),
            Relation::NotEqual => {
                let same = self.b.binary(equal, a, b);
                self.b.not(same)
            }
            Relation::Less => self.b.binary(less, a, b),
            Relation::LessEqual => self.b.binary(at_most, a, b),
            Relation::Greater => self.b.binary(less, b, a),
            Relation::GreaterEqual => self.b.binary(at_most, b, a),
        }
    }

    pub(crate) fn extreme(&mut self, greatest: bool, a: Val, b: Val, real: bool) -> Val {
        if !real {
            return if greatest { self.b.max(a, b) } else { self.b.min(a, b) };
        }
        let less = self.b.binary(BinaryOp::RealLt, a, b);
        if greatest { self.b.select(less, b, a) } else { self.b.select(less, a, b) }
    }

    /// Adds, subtracts or multiplies, and checks that the result is a value of the type.
    pub(crate) fn checked_integer(
        &mut self,
        op: BinaryOp,
        a: Val,
        b: Val,
        ty: &'static Type,
        span: Span,
    ) -> Val {
        let (overflows, message) = match op {
            BinaryOp::Add => (BinaryOp::AddOverflows, "{} + {} overflows 64 bits"),
            BinaryOp::Sub => (BinaryOp::SubOverflows, "{} - {} overflows 64 bits"),
            _ => (BinaryOp::MulOverflows, "{} * {} overflows 64 bits"),
        };
        let range = Bounds::of_type(ty);
        // Operands of a narrower type have at most 32 bits.
        if range.right == Val::Const(i64::MAX) {
            let failed = self.b.binary(overflows, a, b);
            self.check(failed, span, FaultKind::Message(message), &[a, b]);
        }
        let result = self.b.binary(op, a, b);
        self.within(result, range, ty, span)
    }

    fn real_arithmetic(&mut self, operation: Predefined, a: Val, b: Val, span: Span) -> Val {
        let op = match operation {
            Predefined::Add => BinaryOp::RealAdd,
            Predefined::Subtract => BinaryOp::RealSub,
            Predefined::Multiply => BinaryOp::RealMul,
            _ => {
                let by_zero = self.b.binary(BinaryOp::RealEq, b, Val::real(0.0));
                self.fail_if(by_zero, span, "division by zero");
                BinaryOp::RealDiv
            }
        };
        self.b.binary(op, a, b)
    }

    fn divide(
        &mut self,
        operation: Predefined,
        a: Val,
        b: Val,
        ty: &'static Type,
        span: Span,
    ) -> Val {
        let by_zero = self.b.eq(b, 0);
        self.check(by_zero, span, FaultKind::Message("division of {} by zero"), &[a]);
        if operation != Predefined::Divide {
            return self.remainder(a, b, operation == Predefined::Mod);
        }
        let (least, negating) = (self.b.eq(a, i64::MIN), self.b.eq(b, -1));
        let overflows = self.b.and(least, negating);
        self.check(overflows, span, FaultKind::Message("{} / {} overflows 64 bits"), &[a, b]);
        let ((low, high), (smallest, _)) = (self.b.extremes(a), self.b.extremes(b));
        if low >= 0 && smallest >= 0 {
            let quotient = self.b.binary(BinaryOp::UnsignedDiv, a, b);
            return self.b.assume(quotient, 0, high / smallest.max(1));
        }
        let quotient = self.b.binary(BinaryOp::Div, a, b);
        self.within(quotient, Bounds::of_type(ty), ty, span)
    }

    /// `rem`, or `mod`, whose result has the sign of `b`. The divisor is not zero.
    pub(crate) fn remainder(&mut self, a: Val, b: Val, is_mod: bool) -> Val {
        let ((low, _), (smallest, largest)) = (self.b.extremes(a), self.b.extremes(b));
        if (is_mod || low >= 0) && smallest == largest && smallest > 0 && smallest.count_ones() == 1
        {
            return self.b.and(a, smallest - 1);
        }
        if low >= 0 && smallest >= 0 {
            let rest = self.b.binary(BinaryOp::UnsignedRem, a, b);
            return self.b.assume(rest, 0, largest - 1);
        }
        let rest = self.b.binary(BinaryOp::Rem, a, b);
        if !is_mod {
            return rest;
        }
        let wraps = if smallest >= 0 {
            self.b.lt(rest, 0)
        } else {
            let (signs, inexact) = (self.b.xor(rest, b), self.b.ne(rest, 0));
            let opposed = self.b.lt(signs, 0);
            self.b.and(opposed, inexact)
        };
        let wrapped = self.b.add(rest, b);
        let result = self.b.select(wraps, wrapped, rest);
        self.b.assume(result, smallest.saturating_add(1).min(0), largest.saturating_sub(1).max(0))
    }

    fn power(&mut self, base: Val, exponent: Val, ty: &'static Type, span: Span) -> Val {
        let folded = |base: i64, exponent: i64| base.checked_pow(exponent.try_into().ok()?);
        let result = match (base, exponent) {
            (Val::Const(a), Val::Const(b)) if let Some(result) = folded(a, b) => result.into(),
            (_, Val::Const(2)) => self.checked_integer(BinaryOp::Mul, base, base, ty, span),
            (Val::Const(2), _) => {
                let (result, shifted) = (self.b.variable(false), self.b.shl(1, exponent));
                self.b.assign(result, shifted);
                let beyond = self.b.unsigned_lt(62, exponent);
                self.rarely(beyond, |this| {
                    let [value] = this.native(natives::power, span, &[base, exponent]);
                    this.b.assign(result, value);
                });
                let result = self.b.read(result);
                self.b.assume(result, 1, i64::MAX)
            }
            _ => self.native::<1>(natives::power, span, &[base, exponent])[0],
        };
        self.within(result, Bounds::of_type(ty), ty, span)
    }
}
