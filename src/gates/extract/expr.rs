//! Expressions, attributes and type conversions (LRM 2008 9).

use std::rc::Rc;

use super::Outcome;
use super::graph::Bit;
use super::layout::{Layout, Value};
use super::run::Run;
use super::scalar::{LOGIC_ZERO, Scalar, is_logic};
use super::subtypes::whole_range;
use crate::gates::logic::Gates;
use crate::support::capacity::stack;
use crate::vhdl::sema::tree::{
    Bound, Expr, ExprKind, Predefined, Range, ScalarAttribute, SignalAttribute, Subtype, Type,
    TypeKind,
};

impl Run<'_, '_> {
    pub fn of_type(&mut self, ty: &'static Type, scalar: Scalar) -> Value {
        Value { layout: self.scalar_type(ty), scalars: vec![scalar] }
    }

    /// `expected` gives aggregates and strings their bounds. The result need not conform to it.
    pub fn value(&mut self, expr: &'static Expr, expected: Option<&Rc<Layout>>) -> Outcome<Value> {
        let ty = expr.subtype.base;
        self.locate(expr.span);
        if stack::is_low() {
            return Err(stack::refusal(self.here(), "calls and expressions").into());
        }
        let scalar = match &expr.kind {
            ExprKind::Integer(value) => Scalar::constant(ty, *value),
            ExprKind::Real(value) => Scalar::Real(*value),
            ExprKind::String(_) | ExprKind::ArrayAggregate(_) | ExprKind::RecordAggregate(_) => {
                let layout = match expected {
                    Some(layout) if std::ptr::eq(layout.ty, ty) => layout.clone(),
                    _ => self.base(ty)?,
                };
                return self.aggregate(expr, &layout);
            }
            ExprKind::Object(_)
            | ExprKind::Index { .. }
            | ExprKind::Slice { .. }
            | ExprKind::Field { .. } => {
                let place = self.place(expr)?;
                self.locate(expr.span);
                return self.read(&place);
            }
            ExprKind::Call(call) => return self.function_call(call, expr.span),
            ExprKind::Convert(operand) => {
                let value = self.value(operand, None)?;
                self.locate(expr.span);
                return self.convert(value, expr.subtype);
            }
            ExprKind::Qualify(operand) => {
                let layout = self.subtype(expr.subtype)?;
                return self.value_as(operand, &layout);
            }
            ExprKind::Bound { range, bound } => Scalar::constant(ty, self.bound(range, *bound)?),
            ExprKind::ScalarAttribute { of, attribute, argument } => {
                self.scalar_attribute(of, *attribute, argument)?
            }
            ExprKind::SignalAttribute { signal, attribute: SignalAttribute::Event } => {
                Scalar::truth(Bit::of(self.has_event(signal)?))
            }
            ExprKind::SignalAttribute { signal, attribute: SignalAttribute::LastValue } => {
                self.edge_of(signal)?;
                let now = self.scalar(signal)?.bit();
                Scalar::of_bit(ty, self.x.graph.not(now))
            }
            ExprKind::SignalAttribute { .. } => {
                return self.unsupported("an attribute of a signal's timing as gates");
            }
            ExprKind::External(_) | ExprKind::PathName { .. } => {
                return self.unsupported("an external name or a path name as gates");
            }
            ExprKind::Null | ExprKind::Deref(_) | ExprKind::New { .. } => {
                return self.unsupported("an access value as gates");
            }
        };
        Ok(self.of_type(ty, scalar))
    }

    pub fn scalar(&mut self, expr: &'static Expr) -> Outcome<Scalar> {
        Ok(self.value(expr, None)?.scalars.pop().unwrap_or(Scalar::Lost))
    }

    pub fn value_as(&mut self, expr: &'static Expr, layout: &Rc<Layout>) -> Outcome<Value> {
        let value = self.value(expr, Some(layout))?;
        self.locate(expr.span);
        self.conform(value, layout)
    }

    /// LRM 2008 9.3.6.
    pub fn convert(&mut self, mut value: Value, target: &'static Subtype) -> Outcome<Value> {
        let target = self.subtype(target)?;
        let element = std::iter::successors(Some(&target), |it| {
            Some(it.element()).filter(|inner| !Rc::ptr_eq(inner, it))
        });
        let kind = &element.last().unwrap_or(&target).ty.kind;
        for scalar in &mut value.scalars {
            *scalar = match (&*scalar, kind) {
                (Scalar::Known(known), TypeKind::Real) => Scalar::Real(*known as f64),
                (Scalar::Number(_), TypeKind::Real) => {
                    return self.unsupported("a real that depends on a signal");
                }
                (Scalar::Real(real), TypeKind::Integer { .. }) => {
                    Scalar::Known(real.round() as i64)
                }
                _ => continue,
            };
        }
        self.conform(value, &target)
    }

    fn bound(&mut self, range: &Range, bound: Bound) -> Outcome<i64> {
        let bounds = self.range(range)?;
        Ok(match bound {
            Bound::Left => bounds.left,
            Bound::Right => bounds.right,
            Bound::Low => bounds.extremes().0,
            Bound::High => bounds.extremes().1,
            Bound::Length => bounds.length() as i64,
            Bound::Ascending => bounds.is_ascending.into(),
        })
    }

    fn scalar_attribute(
        &mut self,
        of: &'static Subtype,
        attribute: ScalarAttribute,
        argument: &'static Expr,
    ) -> Outcome<Scalar> {
        let forward = if self.subtype(of)?.bounds().is_ascending { 1 } else { -1 };
        let step = match attribute {
            ScalarAttribute::Image | ScalarAttribute::Value => {
                return self.unsupported("`'image` and `'value` as gates");
            }
            ScalarAttribute::Pos | ScalarAttribute::Val => 0,
            ScalarAttribute::Succ => 1,
            ScalarAttribute::Pred => -1,
            ScalarAttribute::LeftOf => -forward,
            ScalarAttribute::RightOf => forward,
        };
        let value = self.scalar(argument)?;
        let value = self.x.graph.ordinal(&value);
        let position = self.integers(Predefined::Add, &value, &Scalar::Known(step), of.base)?;
        if attribute != ScalarAttribute::Pos {
            let range = whole_range(of.base).extremes();
            self.fail_if(|graph| graph.outside(&position, range));
        }
        let logic_zero = i64::from(LOGIC_ZERO);
        match position {
            _ if attribute == ScalarAttribute::Pos || !is_logic(of.base) => Ok(position),
            Scalar::Known(known) => Ok(Scalar::Logic(known as u8)),
            Scalar::Number(it) if (it.low, it.high) == (logic_zero, logic_zero + 1) => {
                Ok(Scalar::logic(it.bits[0]))
            }
            _ => self.unsupported("a std_ulogic that may be neither '0' nor '1'"),
        }
    }
}
