//! The functions of the built-in packages that have circuits of their own. The rest, which wire,
//! convert or call these, are unfolded from their VHDL.

use super::Outcome;
use super::graph::Bit;
use super::layout::{Bounds, Value};
use super::numeric::{Family, Operand, Product};
use super::run::Run;
use super::scalar::{Scalar, is_bit};
use super::storage::check_size;
use crate::vhdl::sema::tree::{KnownType, LogicalOp, Subprogram, TypeKind};

fn logical_op(name: &str) -> Option<LogicalOp> {
    Some(match name {
        "and" => LogicalOp::And,
        "nand" => LogicalOp::Nand,
        "or" => LogicalOp::Or,
        "nor" => LogicalOp::Nor,
        "xor" => LogicalOp::Xor,
        "xnor" => LogicalOp::Xnor,
        _ => return None,
    })
}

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
        let (Some(package), Some(result)) = (callee.builtin_package, callee.result) else {
            return Ok(None);
        };
        let (name, ty) = (callee.name.as_str().trim_matches('"'), result.base);
        let family = match package.as_str() {
            "std_logic_1164" if name == "not" || logical_op(name).is_some() => {
                let mut value = self.gates(logical_op(name), ty, values)?;
                if !value.layout.is_scalar() {
                    value.layout =
                        value.layout.with_bounds(Bounds::from(1, value.scalars.len(), true));
                }
                return Ok(Some(value));
            }
            "std_logic_misc"
                if let Some(op) = name.strip_suffix("_reduce").and_then(logical_op) =>
            {
                return self.gates(Some(op), ty, values).map(Some);
            }
            "std_logic_1164" if name == "is_x" => {
                let mut bits = values.iter().flat_map(|value| &value.scalars).map(Scalar::bit);
                let has_one = bits.any(|bit| bit == Bit::UNKNOWN || bit == Bit::FLOATING);
                return Ok(Some(self.of_type(ty, Scalar::Known(has_one.into()))));
            }
            "std_logic_1164" => Family::Logic,
            "numeric_std" | "numeric_bit" => Family::Numeric,
            "std_logic_arith" => Family::Synopsys,
            _ => return Ok(None),
        };
        // These match a '-' with anything, which their own VHDL does best.
        if matches!(name, "?=" | "?/=")
            && values.iter().flat_map(|it| &it.scalars).any(Scalar::is_metavalue)
        {
            return Ok(None);
        }
        let Some(operands) = values.iter().map(operand).collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        let bits: Vec<Bit> = match self.numeric(family, name, &operands)? {
            None => return Ok(None),
            Some(Product::Truth(bit)) => {
                return Ok(Some(self.of_type(ty, Scalar::of_bit(ty, bit))));
            }
            Some(Product::Integer(value)) => return Ok(Some(self.of_type(ty, value))),
            Some(Product::Vector(bits)) => bits,
        };
        let layout = self.base(ty)?.with_bounds(match family {
            Family::Logic => Bounds::from(1, bits.len(), true),
            _ => Bounds::new(bits.len() as i64 - 1, 0, false),
        });
        check_size(&layout, self.here())?;
        let scalars =
            bits.iter().rev().map(|&bit| Scalar::of_bit(layout.element().ty, bit)).collect();
        Ok(Some(Value { layout, scalars }))
    }
}
