//! The functions of the built-in packages that are computed in words.
//!
//! Each rule here need only be right for operands of '0' and '1'. Whatever else could make the
//! package's own body differ, or warn, needs a guard.

use super::logic::ZERO;
use super::word::{Fallback, Guards, add_guard};
use crate::sim::ir::{BinaryOp, UnaryOp, Val};
use crate::sim::lower::Lowerer;
use crate::sim::lower::data::shape::Bounds;
use crate::sim::lower::data::value::Value;
use crate::support::source::Span;
use crate::vhdl::sema::tree::{
    IeeePackage, Intrinsic, KnownType, LogicalOp, Operation as Op, Relation, ShiftOp, Subprogram,
    Type, TypeKind,
};

#[derive(Clone, Copy, PartialEq)]
enum Family {
    Logic,
    Numeric,
    /// std_logic_arith.
    Synopsys,
    /// std_logic_unsigned and std_logic_signed.
    SynopsysVector {
        signed: bool,
    },
}

#[derive(Clone, Copy)]
struct Vector {
    bits: Val,
    width: u8,
    signed: bool,
    bounds: Bounds,
}

impl Vector {
    /// Whether its range is `width - 1 downto 0`.
    fn is_normalised(self) -> bool {
        self.bounds == Bounds::new(i64::from(self.width) - 1, 0, false)
    }
}

#[derive(Clone, Copy)]
enum Operand {
    Vector(Vector),
    Integer(Val),
    Bit(Val),
}

enum Product {
    /// Its bits, which need not be masked, its width, and its bounds if not `width - 1 downto 0`.
    Vector(Val, u8, Option<Bounds>),
    /// A value with the least and the greatest that the package's body can give.
    Integer(Val, i64, i64),
    /// A boolean, a bit or a std_ulogic.
    Truth(Val),
}

fn mask(width: u8) -> i64 {
    (u64::MAX >> (64 - width)) as i64
}

/// The integers that fit a vector, as far as 32 bits go.
fn capacity(width: u8, signed: bool) -> (i64, i64) {
    let width = width.min(33);
    if signed { (-1 << (width - 1), (1 << (width - 1)) - 1) } else { (0, (1 << width) - 1) }
}

fn width_of(size: Val) -> Option<u8> {
    size.known().filter(|size| (1..=64).contains(size)).map(|size| size as u8)
}

/// One call, while it is computed.
struct Computation<'a> {
    lowerer: &'a mut Lowerer,
    family: Family,
    guards: Guards,
}

impl Lowerer {
    pub(crate) fn word_operation(
        &mut self,
        callee: &'static Subprogram,
        arguments: &[Value],
        span: Span,
    ) -> Option<Value> {
        use IeeePackage::*;
        let Intrinsic { package, operation } = callee.intrinsic?;
        let family = match package {
            StdLogic1164 => Family::Logic,
            NumericStd | NumericBit | NumericStdUnsigned | NumericBitUnsigned => Family::Numeric,
            StdLogicArith => Family::Synopsys,
            StdLogicUnsigned => Family::SynopsysVector { signed: false },
            StdLogicSigned => Family::SynopsysVector { signed: true },
            StdLogicMisc => return None,
        };
        let ty = callee.result?.base;
        let mut computation = Computation { lowerer: self, family, guards: Guards::new() };
        let operands = callee.parameters.iter().zip(arguments);
        let operands =
            operands.map(|(formal, value)| computation.operand(formal.subtype.base, value));
        let operands: Vec<Operand> = operands.collect::<Option<_>>()?;
        let result = computation.compute(operation, &operands, ty)?;
        let guards = computation.guards;
        if guards.iter().any(|guard| guard.known().is_some()) {
            return None;
        }
        let fallback = Fallback {
            callee,
            arguments: arguments.to_vec(),
            span: self.library_call.unwrap_or(span),
        };
        let (value, low, high) = match result {
            Product::Vector(bits, width, bounds) => {
                let bounds = bounds.unwrap_or(Bounds::new(i64::from(width) - 1, 0, false));
                let (bits, shape) =
                    (self.b.and(bits, mask(width)), self.base_shape(ty).with_bounds(bounds));
                return Some(self.word((bits, width), guards, shape, fallback));
            }
            Product::Integer(value, low, high) => (value, low, high),
            Product::Truth(truth) if ty.known == Some(KnownType::StdUlogic) => {
                (self.b.add(truth, i64::from(ZERO)), 0, 8)
            }
            Product::Truth(truth) => (truth, 0, 1),
        };
        let value = self.guarded(value, guards, &fallback);
        Some(Value::Scalar(self.b.assume(value, low, high)))
    }
}

impl Computation<'_> {
    fn operand(&mut self, ty: &Type, value: &Value) -> Option<Operand> {
        Some(match (value, ty.known) {
            (&Value::Scalar(bit), Some(KnownType::Bit)) => Operand::Bit(bit),
            (&Value::Scalar(logic), Some(KnownType::StdUlogic)) => {
                Operand::Bit(self.lowerer.bit_of(logic, ZERO, &mut self.guards))
            }
            (&Value::Scalar(integer), _)
                if matches!(ty.kind, TypeKind::Integer { wide: false }) =>
            {
                Operand::Integer(integer)
            }
            _ => {
                let (bits, width) = self.lowerer.packed(value, &mut self.guards)?;
                let signed = ty.known == Some(KnownType::Signed)
                    || self.family == Family::SynopsysVector { signed: true };
                Operand::Vector(Vector { bits, width, signed, bounds: value.shape()?.bounds() })
            }
        })
    }

    /// An operand's number, in two's complement.
    fn number(&mut self, operand: Operand) -> Val {
        match operand {
            Operand::Vector(Vector { bits, width, signed: true, .. }) => {
                let spare = i64::from(64 - width);
                let raised = self.lowerer.b.shl(bits, spare);
                self.lowerer.b.sar(raised, spare)
            }
            Operand::Vector(Vector { bits: value, .. })
            | Operand::Integer(value)
            | Operand::Bit(value) => value,
        }
    }

    fn guard_fits(&mut self, integer: Val, width: u8, signed: bool) {
        let (low, high) = capacity(width, signed);
        let b = &mut self.lowerer.b;
        let (below, above) = (b.lt(integer, low), b.lt(high, integer));
        add_guard(&mut self.guards, b.or(below, above));
    }

    fn compute(&mut self, operation: Op, operands: &[Operand], result: &Type) -> Option<Product> {
        use Operand::{Integer, Vector as V};
        let is_vector = matches!(result.kind, TypeKind::Array { .. });
        let ascending = |v: Vector| Some(Bounds::new(1, i64::from(v.width), true));
        let logic_bounds = |v: Vector| ascending(v).filter(|_| self.family == Family::Logic);
        let own_body = matches!(self.family, Family::SynopsysVector { .. });
        match (operation, operands) {
            (Op::Plus | Op::Minus | Op::Multiply | Op::Divide | Op::Rem | Op::Mod, &[a, b]) => {
                self.arithmetic(operation, a, b)
            }
            // A number that is not negative comes back as it is, bounds and all.
            (Op::Abs, &[V(v)]) if self.family == Family::Synopsys && !v.is_normalised() => None,
            (Op::Minus | Op::Abs, &[V(v)]) if v.signed && !own_body => {
                let value = self.number(V(v));
                let negated = self.lowerer.b.sub(0, value);
                let bits = if operation == Op::Minus {
                    negated
                } else {
                    self.lowerer.b.max(value, negated)
                };
                Some(Product::Vector(bits, v.width, None))
            }
            (Op::Not, &[V(v)]) => {
                let bounds = logic_bounds(v);
                Some(Product::Vector(self.lowerer.b.xor(v.bits, mask(v.width)), v.width, bounds))
            }
            (Op::Logical(op), &[V(a), V(b)]) if a.width == b.width => {
                let bounds = logic_bounds(a);
                Some(Product::Vector(
                    self.lowerer.logical(op, a.bits, b.bits, mask(a.width)),
                    a.width,
                    bounds,
                ))
            }
            (Op::Logical(op), &[V(v)]) => Some(Product::Truth(self.reduce(op, v))),
            (Op::Compare(relation) | Op::Match(relation), &[a, b])
                if self.family != Family::Logic =>
            {
                // The matching operators first cut an integer to the length of the vector.
                let is_exact = self.family == Family::Numeric && operation == Op::Compare(relation);
                self.compare(relation, [a, b], is_exact)
            }
            (Op::StdMatch, &[V(a), V(b)]) if a.width == b.width => {
                Some(Product::Truth(self.lowerer.b.eq(a.bits, b.bits)))
            }
            (Op::IsX, [V(_)]) => Some(Product::Truth(false.into())),
            (Op::ToX01 | Op::ToX01Z | Op::ToUX01, &[V(v)]) if self.family == Family::Logic => {
                Some(Product::Vector(v.bits, v.width, ascending(v)))
            }
            (Op::To01 | Op::ToOtherVector, &[V(v), ..]) if is_vector => {
                Some(Product::Vector(v.bits, v.width, None))
            }
            (Op::ToInteger | Op::ConvInteger, &[V(v)]) => self.integer(v),
            (Op::ToUnsigned | Op::ToSigned, &[Integer(value), Integer(size)]) => {
                let width = width_of(size)?;
                self.guard_fits(value, width, operation == Op::ToSigned);
                Some(Product::Vector(value, width, None))
            }
            (Op::ConvVector, &[value, Integer(size)]) => {
                Some(Product::Vector(self.number(value), width_of(size)?, None))
            }
            (Op::Ext | Op::Sxt, &[V(v), Integer(size)]) => Some(Product::Vector(
                self.number(V(Vector { signed: operation == Op::Sxt, ..v })),
                width_of(size)?,
                None,
            )),
            (Op::Resize, &[V(v), Integer(size)]) => self.resize(v, width_of(size)?),
            (_, &[V(v), Integer(count)]) if is_vector => {
                let bounds = logic_bounds(v);
                Some(Product::Vector(self.shift(operation, v, count)?, v.width, bounds))
            }
            _ => None,
        }
    }

    fn arithmetic(&mut self, operation: Op, left: Operand, right: Operand) -> Option<Product> {
        let (mut widths, mut bounds) = ([0; 2], None);
        match (left, right) {
            (Operand::Vector(a), Operand::Vector(b)) => {
                // Beside a signed operand, an unsigned one gets a sign bit.
                widths = [a, b].map(|v| v.width + u8::from(a.signed != b.signed && !v.signed));
            }
            (Operand::Vector(v), other) | (other, Operand::Vector(v)) => {
                widths.fill(v.width);
                match (self.family, other) {
                    (Family::Numeric, Operand::Integer(value)) => {
                        self.guard_fits(value, v.width, v.signed)
                    }
                    (Family::SynopsysVector { .. }, _) => bounds = Some(v.bounds),
                    _ => {}
                }
            }
            _ => return None,
        }
        let (a, b, widest) = (self.number(left), self.number(right), widths[0].max(widths[1]));
        let builder = &mut self.lowerer.b;
        let (bits, width) = match operation {
            Op::Plus => (builder.add(a, b), widest),
            Op::Minus => (builder.sub(a, b), widest),
            Op::Multiply => (builder.mul(a, b), widths[0] + widths[1]),
            _ if widest > 62 => return None,
            _ => {
                let by_zero = builder.eq(b, 0);
                add_guard(&mut self.guards, by_zero);
                let divisor = builder.or(b, by_zero);
                match operation {
                    Op::Divide => (builder.binary(BinaryOp::Div, a, divisor), widths[0]),
                    _ => (self.lowerer.remainder(a, divisor, operation == Op::Mod), widths[1]),
                }
            }
        };
        (width <= 64).then_some(Product::Vector(bits, width, bounds))
    }

    fn compare(
        &mut self,
        relation: Relation,
        [left, right]: [Operand; 2],
        is_exact: bool,
    ) -> Option<Product> {
        let (mut signed, mut full) = (false, false);
        for (operand, other) in [(left, right), (right, left)] {
            match (operand, other) {
                (Operand::Vector(v), _) => {
                    signed |= v.signed;
                    full |= v.width == 64 && !v.signed;
                }
                (Operand::Integer(_), Operand::Vector(_)) if is_exact => {}
                (Operand::Integer(value), Operand::Vector(v)) => {
                    self.guard_fits(value, v.width, v.signed)
                }
                _ => return None,
            }
        }
        let order = match (full, signed) {
            (false, _) => [BinaryOp::Eq, BinaryOp::Lt, BinaryOp::Le],
            (true, false) => [BinaryOp::Eq, BinaryOp::UnsignedLt, BinaryOp::UnsignedLe],
            (true, true) => return None,
        };
        let (a, b) = (self.number(left), self.number(right));
        Some(Product::Truth(self.lowerer.compare_by(relation, a, b, order)))
    }

    fn reduce(&mut self, op: LogicalOp, v: Vector) -> Val {
        let b = &mut self.lowerer.b;
        match op {
            LogicalOp::And => b.eq(v.bits, mask(v.width)),
            LogicalOp::Nand => b.ne(v.bits, mask(v.width)),
            LogicalOp::Or => b.ne(v.bits, 0),
            LogicalOp::Nor => b.eq(v.bits, 0),
            LogicalOp::Xor | LogicalOp::Xnor => {
                let ones = b.unary(UnaryOp::CountOnes, v.bits);
                let odd = b.and(ones, 1);
                b.xor(odd, op == LogicalOp::Xnor)
            }
        }
    }

    fn integer(&mut self, v: Vector) -> Option<Product> {
        let (value, room) = (self.number(Operand::Vector(v)), 31 + u8::from(v.signed));
        if v.width > room {
            (self.family == Family::Numeric).then_some(())?;
            self.guard_fits(value, room, v.signed);
        }
        let (low, high) = capacity(v.width.min(room), v.signed);
        Some(Product::Integer(value, low, high))
    }

    fn resize(&mut self, v: Vector, width: u8) -> Option<Product> {
        let mut bits = self.number(Operand::Vector(v));
        if v.signed && width < v.width {
            let b = &mut self.lowerer.b;
            let (sign, rest) = (
                b.shr(v.bits, i64::from(v.width - 1)),
                b.and(v.bits, (mask(width) as u64 >> 1) as i64),
            );
            let sign = b.shl(sign, i64::from(width - 1));
            bits = b.or(sign, rest);
        }
        Some(Product::Vector(bits, width, None))
    }

    fn shift(&mut self, operation: Op, v: Vector, count: Val) -> Option<Val> {
        let (width, number) = (i64::from(v.width), self.number(Operand::Vector(v)));
        let b = &mut self.lowerer.b;
        add_guard(&mut self.guards, b.lt(count, 0));
        let count = b.max(count, 0);
        let shifted = match operation {
            Op::ShiftRight if v.signed => {
                // With nothing to shift, the package returns its argument, bounds and all.
                let moves = width > 1 && b.extremes(count).0 > 0;
                let count = b.min(count, 63);
                return (moves || v.is_normalised()).then(|| b.sar(number, count));
            }
            Op::ShiftLeft | Op::Shift(ShiftOp::Sll) => b.shl(v.bits, count),
            Op::ShiftRight | Op::Shift(ShiftOp::Srl) => b.shr(v.bits, count),
            Op::RotateLeft
            | Op::Shift(ShiftOp::Rol)
            | Op::RotateRight
            | Op::Shift(ShiftOp::Ror) => {
                let places = self.lowerer.remainder(count, width.into(), true);
                let b = &mut self.lowerer.b;
                let rest = b.sub(width, places);
                let leftward = matches!(operation, Op::RotateLeft | Op::Shift(ShiftOp::Rol));
                let (up, down) = if leftward { (places, rest) } else { (rest, places) };
                let (high, low) = (b.shl(v.bits, up), b.shr(v.bits, down));
                return Some(b.or(high, low));
            }
            _ => return None,
        };
        let keeps_some = b.lt(count, width);
        Some(b.select(keeps_some, shifted, 0))
    }
}
