//! The functions of the built-in packages that have circuits of their own. The rest, which wire,
//! convert or call these, are unfolded from their VHDL.

use super::Outcome;
use super::graph::Bit;
use super::layout::{Bounds, Value};
use super::logic::{FORCING_UNKNOWN, WEAK_ONE, condition_of, other_positions};
use super::numeric::{Family, Operand, Product, shift_kind};
use super::run::Run;
use super::scalar::{Scalar, is_bit, is_logic};
use super::storage::check_size;
use crate::gates::logic::Gates;
use crate::vhdl::sema::tree::{
    IeeePackage, Intrinsic, KnownType, Operation as Op, Relation, Subprogram, TypeKind,
};

fn operand(value: &Value) -> Option<Operand> {
    let ty = value.layout.ty;
    match ty.kind {
        TypeKind::Integer { .. } => Some(Operand::Integer(value.scalar().number())),
        _ if is_bit(ty) => Some(Operand::Bit(value.scalar().bit())),
        TypeKind::Array { element, .. } if is_bit(element.base) && !value.scalars.is_empty() => {
            let bits = value.scalars.iter().rev().map(Scalar::bit).collect();
            Some(Operand::Vector { bits, is_signed: ty.known == Some(KnownType::Signed) })
        }
        _ => None,
    }
}

impl Run<'_, '_> {
    pub fn library_function(
        &mut self,
        callee: &'static Subprogram,
        values: &[Value],
    ) -> Outcome<Option<Value>> {
        let (Some(Intrinsic { package, operation }), Some(result)) =
            (callee.intrinsic, callee.result)
        else {
            return Ok(None);
        };
        let ty = result.base;
        let family = match (package, operation) {
            (IeeePackage::StdLogic1164, Op::Not | Op::Logical(_)) => {
                let op = if let Op::Logical(op) = operation { Some(op) } else { None };
                let mut value = self.gates(op, ty, values)?;
                if !value.layout.is_scalar() {
                    value.layout =
                        value.layout.with_bounds(Bounds::from(1, value.scalars.len(), true));
                }
                return Ok(Some(value));
            }
            (IeeePackage::StdLogicMisc, Op::Reduce(op)) => {
                return self.gates(Some(op), ty, values).map(Some);
            }
            (IeeePackage::StdLogic1164, Op::IsX) => {
                let is_x = self.x.graph.is_x(values.iter().flat_map(|value| &value.scalars));
                return Ok(Some(self.of_type(ty, Scalar::truth(is_x))));
            }
            (IeeePackage::StdLogic1164, _) => Family::Logic,
            (IeeePackage::NumericStd, _) => Family::Numeric,
            (IeeePackage::NumericBit, _) => Family::NumericBit,
            (IeeePackage::StdLogicArith, _) => Family::Synopsys,
            _ => return Ok(None),
        };
        let scalars = || values.iter().flat_map(|value| &value.scalars);
        // These have rules of their own for metavalues, which their VHDL knows best.
        let is_special = match family {
            Family::Synopsys => {
                matches!(operation, Op::Abs | Op::ConvInteger) || operation.relation().is_some()
            }
            _ => matches!(operation, Op::Match(Relation::Equal | Relation::NotEqual)),
        };
        // The package's `mod` corrects its result only for a sign that is '1', and not for 'H'.
        let has_weak_sign = |value: &Value| {
            value.layout.ty.known == Some(KnownType::Signed)
                && other_positions(&value.scalars[..value.scalars.len().min(1)])
                    .into_iter()
                    .any(|it| it == WEAK_ONE)
        };
        if is_special && scalars().any(Scalar::has_others)
            || operation == Op::Mod && values.iter().any(has_weak_sign)
        {
            return Ok(None);
        }
        let Some(operands) = values.iter().map(operand).collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        // Arithmetic on a metavalue gives 'X', a comparison false, and a conversion 0.
        let is_x = self.spoiling_metavalue(operation, values, &operands);
        self.guards.push((is_x, false));
        let product = self.numeric(family, operation, &operands)?;
        self.guards.pop();
        let (Some(product), graph) = (product, &mut self.x.graph) else { return Ok(None) };
        let bits = match product {
            Product::Truth(bit) if is_logic(ty) => {
                return Ok(Some(
                    self.of_type(ty, Scalar::mixed(bit, vec![(FORCING_UNKNOWN, is_x)])),
                ));
            }
            Product::Truth(bit) => {
                let bit =
                    graph.mux(is_x, Bit::of(operation == Op::Compare(Relation::NotEqual)), bit);
                return Ok(Some(self.of_type(ty, Scalar::truth(bit))));
            }
            Product::Integer(value) => {
                let value = graph.merge(is_x, &Scalar::Known(0), &value);
                return Ok(Some(self.of_type(ty, value)));
            }
            Product::Vector(bits) => bits,
        };
        let layout = self.base(ty)?.with_bounds(match family {
            Family::Logic => Bounds::from(1, bits.len(), true),
            _ => Bounds::new(bits.len() as i64 - 1, 0, false),
        });
        check_size(&layout, self.here())?;
        let (element, levels) = (layout.element().ty, bits.iter().rev());
        let scalars = match values {
            _ if !scalars().any(Scalar::has_others) => {
                levels.map(|&bit| Scalar::of_bit(element, bit)).collect()
            }
            [only] if family == Family::Logic => {
                only.scalars.iter().map(|it| self.x.graph.stripped(operation, it)).collect()
            }
            [only] if operation == Op::Plus => only.scalars.clone(),
            [vector, count] if shift_kind(operation, false).is_some() => {
                let shifted = self.shifted_others((family, operation), vector, operands, &bits)?;
                let (is_x, x) = (self.x.graph.is_x(&count.scalars), Scalar::Logic(FORCING_UNKNOWN));
                shifted.iter().map(|it| self.x.graph.merge(is_x, &x, it)).collect()
            }
            _ => levels.map(|&bit| Scalar::mixed(bit, vec![(FORCING_UNKNOWN, is_x)])).collect(),
        };
        Ok(Some(Value { layout, scalars }))
    }

    /// The condition that an operand has a metavalue and that this matters.
    fn spoiling_metavalue(&mut self, operation: Op, values: &[Value], operands: &[Operand]) -> Bit {
        let graph = &mut self.x.graph;
        let is_x = graph.is_x(values.iter().flat_map(|value| &value.scalars));
        match (operation, operands) {
            // A divisor that does not fit gives 0 whatever the dividend.
            (Op::Divide, [Operand::Vector { bits, is_signed }, Operand::Integer(_)])
                if is_x != Bit::ZERO && bits.len() < 32 =>
            {
                let count = 1 << bits.len();
                let low = if *is_signed { -count / 2 } else { 0 };
                let is_wider = graph.outside(values[1].scalar(), (low, low + count - 1));
                graph.mux(is_wider, Bit::ZERO, is_x)
            }
            _ => is_x,
        }
    }

    /// A shift moves each value as it is, so the conditions move as the levels have.
    fn shifted_others(
        &mut self,
        (family, operation): (Family, Op),
        vector: &Value,
        mut operands: Vec<Operand>,
        levels: &[Bit],
    ) -> Outcome<Vec<Scalar>> {
        let mut others = vec![Vec::new(); levels.len()];
        for position in other_positions(&vector.scalars) {
            if let Operand::Vector { bits, .. } = &mut operands[0] {
                *bits = vector
                    .scalars
                    .iter()
                    .rev()
                    .map(|it| condition_of(&it.others(), position))
                    .collect();
            }
            if let Some(Product::Vector(moved)) = self.numeric(family, operation, &operands)? {
                others.iter_mut().zip(moved).for_each(|(all, bit)| all.push((position, bit)));
            }
        }
        Ok(levels
            .iter()
            .zip(others)
            .rev()
            .map(|(&level, others)| Scalar::mixed(level, others))
            .collect())
    }
}
