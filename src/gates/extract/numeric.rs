//! Arithmetic, comparison, conversion and shifts on the vectors of the built-in packages.

use std::rc::Rc;

use super::Outcome;
use super::arithmetic::{Division, resized};
use super::graph::Bit;
use super::run::Run;
use super::scalar::{Number, Scalar};
use super::shift::{Fill, Shift};
use super::storage::MOST_BITS;
use crate::gates::logic::Gates;
use crate::vhdl::sema::tree::{Operation as Op, Relation, ShiftOp};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Family {
    /// std_logic_1164.
    Logic,
    /// numeric_std.
    Numeric,
    /// numeric_bit.
    NumericBit,
    /// std_logic_arith.
    Synopsys,
}

#[derive(Clone)]
pub(super) enum Operand {
    /// Least significant bit first, and never null.
    Vector {
        bits: Vec<Bit>,
        is_signed: bool,
    },
    Integer(Rc<Number>),
    Bit(Bit),
}

pub(super) enum Product {
    Vector(Vec<Bit>),
    Integer(Scalar),
    Truth(Bit),
}

impl Operand {
    fn resized(&self, width: usize) -> Vec<Bit> {
        match self {
            Operand::Vector { bits, is_signed } => resized(bits, width, *is_signed),
            Operand::Integer(number) => number.resized(width),
            Operand::Bit(bit) => resized(&[*bit], width, false),
        }
    }

    /// The bits that hold any of its values in two's complement.
    fn signed_width(&self) -> usize {
        match self {
            Operand::Vector { bits, is_signed } => bits.len() + usize::from(!is_signed),
            Operand::Integer(number) => number.signed_width(),
            Operand::Bit(_) => 2,
        }
    }

    fn vector(&self) -> Option<(usize, bool)> {
        let Operand::Vector { bits, is_signed } = self else { return None };
        Some((bits.len(), *is_signed))
    }

    fn as_vector(&self, width: usize, is_signed: bool) -> Operand {
        Operand::Vector { bits: self.resized(width), is_signed }
    }
}

/// The widths that two operands count as, and whether the result is signed.
fn widths(a: &Operand, b: &Operand) -> Option<([usize; 2], bool)> {
    Some(match (a.vector(), b.vector()) {
        // Beside a signed operand, an unsigned one gets a sign bit.
        (Some((_, left)), Some((_, right))) if left != right => {
            ([a.signed_width(), b.signed_width()], true)
        }
        (Some((left, is_signed)), Some((right, _))) => ([left, right], is_signed),
        (left, right) => left.or(right).map(|(width, is_signed)| ([width; 2], is_signed))?,
    })
}

fn fixed_size(size: &Number) -> Option<usize> {
    (size.low == size.high && (1..=MOST_BITS as i64).contains(&size.low))
        .then_some(size.low as usize)
}

pub(super) fn shift_kind(operation: Op, is_signed: bool) -> Option<Shift> {
    let signs = if is_signed { Fill::Edge } else { Fill::Zero };
    use ShiftOp::*;
    let (leftward, rightward) = match operation {
        Op::Shift(Sll | Srl) => (Fill::Zero, Fill::Zero),
        Op::ShiftLeft | Op::ShiftRight | Op::Shift(Sla | Sra) | Op::Shl | Op::Shr => {
            (Fill::Zero, signs)
        }
        Op::Shift(Rol | Ror) | Op::RotateLeft | Op::RotateRight => (Fill::Rotate, Fill::Rotate),
        _ => return None,
    };
    let is_leftward =
        matches!(operation, Op::Shift(Sll | Sla | Rol) | Op::Shl | Op::ShiftLeft | Op::RotateLeft);
    Some(Shift { is_leftward, leftward, rightward })
}

impl Run<'_, '_> {
    pub fn numeric(
        &mut self,
        family: Family,
        operation: Op,
        operands: &[Operand],
    ) -> Outcome<Option<Product>> {
        use Operand::{Integer, Vector};
        let graph = &mut self.x.graph;
        Ok(Some(Product::Vector(match (operation, operands) {
            (_, [Vector { bits, is_signed }, count])
                if let Some(kind) = shift_kind(operation, *is_signed) =>
            {
                match count {
                    Integer(count) => graph.shift(bits, kind, count),
                    other => graph.shift_by(bits, kind, &other.resized(other.signed_width())),
                }
            }
            (Op::ToX01 | Op::ToX01Z | Op::ToUX01, [Vector { bits, .. }])
                if family == Family::Logic =>
            {
                bits.clone()
            }
            _ if family == Family::Logic => return Ok(None),
            (Op::Ext | Op::Sxt, [Vector { bits, .. }, Integer(size)])
                if let Some(size) = fixed_size(size) =>
            {
                resized(bits, size, operation == Op::Sxt)
            }
            (Op::Plus, [Vector { bits, .. }]) => bits.clone(),
            (Op::Minus, [Vector { bits, .. }]) => graph.negated_if(Bit::ONE, bits),
            (Op::Abs, [Vector { bits, .. }]) => graph.negated_if(bits[bits.len() - 1], bits),
            (Op::ToInteger | Op::ConvInteger, [Vector { bits, is_signed }]) => {
                let used = bits.len().min(31 + usize::from(*is_signed));
                let high = (1 << (used - usize::from(*is_signed))) - 1;
                let low = if *is_signed { -high - 1 } else { 0 };
                self.fail_if(|graph| {
                    let fill = if *is_signed { bits[used - 1] } else { Bit::ZERO };
                    let lost: Vec<Bit> =
                        bits[used..].iter().map(|&it| graph.xor(it, fill)).collect();
                    graph.any(lost)
                });
                return Ok(Some(Product::Integer(Scalar::of_bits(bits, low, high))));
            }
            (Op::ToUnsigned | Op::ToSigned | Op::ConvVector, [value, Integer(size)])
                if let Some(size) = fixed_size(size) =>
            {
                value.resized(size)
            }
            (_, [a, b]) if let Some(sizes) = widths(a, b) => {
                return self.binary(family, operation, [a, b], sizes);
            }
            _ => return Ok(None),
        })))
    }

    fn binary(
        &mut self,
        family: Family,
        operation: Op,
        operands @ [a, b]: [&Operand; 2],
        ([left, right], is_signed): ([usize; 2], bool),
    ) -> Outcome<Option<Product>> {
        let (graph, widest) = (&mut self.x.graph, left.max(right));
        // Most operators first make an integer into a vector as wide as the other operand.
        let cut = |extra: usize, is_signed| {
            operands.map(|operand| match operand {
                Operand::Integer(_) => operand.as_vector(widest + extra, is_signed),
                _ => operand.clone(),
            })
        };
        Ok(Some(Product::Vector(match operation {
            Op::Plus => graph.sum(&a.resized(widest), &b.resized(widest)),
            Op::Minus => graph.difference(&a.resized(widest), &b.resized(widest)),
            Op::Multiply => {
                self.check_quadratic(left + right)?;
                let [a, b] = cut(0, is_signed).map(|operand| operand.resized(left + right));
                self.x.graph.product(&a, &b)
            }
            Op::Minimum | Op::Maximum => {
                let [a, b] = cut(0, is_signed).map(|operand| operand.resized(widest + 1));
                let wins =
                    if operation == Op::Minimum { Relation::Less } else { Relation::Greater };
                let first = graph.relate_words(wins, &a, &b);
                graph.mux_words(first, &a[..widest], &b[..widest])
            }
            Op::Divide => self.division(operands, Division::Quotient, left, is_signed)?,
            Op::Rem => self.division(operands, Division::Remainder, right, is_signed)?,
            Op::Mod => self.division(operands, Division::Modulus, right, is_signed)?,
            _ if let Some(relation) = operation.relation() => {
                let [a, b] = match family {
                    Family::Synopsys => cut(usize::from(!is_signed), true),
                    Family::Numeric if operation == Op::Match(relation) => cut(0, is_signed),
                    _ => operands.map(Operand::clone),
                };
                let width = a.signed_width().max(b.signed_width());
                let holds = graph.relate_words(relation, &a.resized(width), &b.resized(width));
                return Ok(Some(Product::Truth(holds)));
            }
            _ => return Ok(None),
        })))
    }

    fn division(
        &mut self,
        [a, b]: [&Operand; 2],
        wanted: Division,
        size: usize,
        is_signed: bool,
    ) -> Outcome<Vec<Bit>> {
        let width = a.signed_width().max(b.signed_width());
        self.check_quadratic(2 * width)?;
        let (graph, divisor) = (&mut self.x.graph, b.resized(width));
        let whole = graph.divide(&a.resized(width), &divisor, wanted);
        let mut result = whole[..size].to_vec();
        if is_signed && wanted != Division::Quotient {
            result[size - 1] = whole[width - 1];
        } else if is_signed && matches!(a, Operand::Integer(_)) {
            // The package divides in the fewest bits that hold both operands, and keeps that sign.
            // So the least number of any such width, over -1, stays negative.
            let dividend = a.resized(width);
            let mut wraps = graph.all(divisor.iter().copied().chain([dividend[width - 1]]));
            for place in 0..width - 1 {
                let above = if place + 1 < size { Bit::ZERO } else { dividend[place + 1] };
                let is_clear = graph.not(dividend[place]);
                let fits = graph.or(is_clear, above);
                wraps = graph.and(wraps, fits);
            }
            result[size - 1] = graph.or(whole[width - 1], wraps);
        } else if is_signed && matches!(b, Operand::Integer(_)) {
            // The package gives 0 for a divisor that does not fit the dividend's width.
            let fits = graph.relate_words(
                Relation::Equal,
                &divisor,
                &resized(&divisor[..size], width, true),
            );
            result = graph.mux_words(fits, &result, &vec![Bit::ZERO; size]);
        }
        let is_defined = graph.any(divisor);
        self.fail_if(|graph| graph.not(is_defined));
        Ok(self.x.graph.mux_words(is_defined, &result, &vec![Bit::UNKNOWN; size]))
    }
}
