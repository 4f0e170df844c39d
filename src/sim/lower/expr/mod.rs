//! Expressions, type conversions and allocators (LRM 2008 9).

pub(super) mod aggregate;
pub(super) mod array_ops;
pub(super) mod attributes;
pub(super) mod concatenate;
pub(super) mod names;
pub(super) mod predefined;
pub(super) mod scalar_ops;

use super::{Lowerer, Shape, ShapeKind};
use crate::sim::ir::{BinaryOp, Cell, UnaryOp, Val};
use crate::sim::lower::data::memory::default_scalar;
use crate::sim::lower::data::shape::{Bounds, is_real};
use crate::sim::lower::data::value::{Place, Root, Value};
use crate::sim::runtime::exec::natives;
use crate::support::source::Span;
use crate::vhdl::sema::tree::{Expr, ExprKind, Subtype, Type, TypeKind};

impl Lowerer {
    /// `expected` gives aggregates and strings their bounds. The result need not conform to it.
    pub(super) fn value(&mut self, expr: &'static Expr, expected: Option<&Shape>) -> Value {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Integer(value) => Value::Scalar((*value).into()),
            ExprKind::Real(value) => Value::Scalar(Val::real(*value)),
            ExprKind::Null => Value::Scalar(0.into()),
            ExprKind::String(_) | ExprKind::ArrayAggregate(_) | ExprKind::RecordAggregate(_) => {
                let shape = match expected {
                    Some(shape) if std::ptr::eq(shape.ty, expr.subtype.base) => shape.clone(),
                    _ => self.base_shape(expr.subtype.base),
                };
                Value::Memory(self.aggregate(expr, &shape))
            }
            ExprKind::Object(_)
            | ExprKind::External(_)
            | ExprKind::Index { .. }
            | ExprKind::Slice { .. }
            | ExprKind::Field { .. }
            | ExprKind::Deref(_) => {
                let name = self.name(expr);
                self.read(name)
            }
            ExprKind::Call(call) => self.function_call(call, span),
            ExprKind::Convert(operand) => {
                let (value, target) = (self.value(operand, None), self.subtype(expr.subtype));
                self.convert(value, operand.subtype.base, &target, span)
            }
            ExprKind::Qualify(operand) => {
                let shape = self.subtype(expr.subtype);
                self.value_as(operand, &shape)
            }
            ExprKind::New { designated, initial } => {
                Value::Scalar(self.allocator(expr.subtype.base, designated, *initial, span))
            }
            ExprKind::Bound { range, bound } => Value::Scalar(self.bound(range, *bound)),
            ExprKind::ScalarAttribute { of, attribute, argument } => {
                self.scalar_attribute(of, *attribute, argument, expr)
            }
            ExprKind::SignalAttribute { signal, attribute } => {
                self.signal_attribute(signal, *attribute, span)
            }
            ExprKind::PathName { region, suffix, instances } => {
                self.path_name(*region, suffix.as_str(), *instances, expr)
            }
        }
    }

    pub(super) fn scalar(&mut self, expr: &'static Expr) -> Val {
        self.value(expr, None).scalar()
    }

    /// The value, converted to a subtype of its own type.
    pub(super) fn value_as(&mut self, expr: &'static Expr, shape: &Shape) -> Value {
        let value = self.value(expr, Some(shape));
        self.conform(value, shape, expr.span)
    }

    /// LRM 2008 9.3.6.
    pub(super) fn convert(
        &mut self,
        value: Value,
        from: &'static Type,
        target: &Shape,
        span: Span,
    ) -> Value {
        let Some(source) = value.shape().cloned() else {
            let value = match (is_real(from), is_real(target.ty)) {
                (false, true) => self.b.unary(UnaryOp::ToReal, value.scalar()),
                (true, false) => self.round(value.scalar(), from, target.bounds(), span),
                _ => value.scalar(),
            };
            return self.conform(Value::Scalar(value), target, span);
        };
        let shape = self.fit_shape(target, &source, span);
        let (mut wanted, mut given, mut converted) = (target, &source, &shape);
        while let ShapeKind::Array { bounds, .. } = wanted.kind {
            if bounds.is_none() && self.index_subtype(wanted) != self.index_subtype(given) {
                self.check_index_range(wanted, given.bounds(), span);
            }
            (wanted, given, converted) = (wanted.element(), given.element(), converted.element());
        }
        match value {
            Value::Word(word, _) if wanted.bounds() == given.bounds() => Value::Word(word, shape),
            _ if std::ptr::eq(converted.ty, given.ty) => {
                let mut place = self.in_memory(value, &source, span);
                // A variable might leave the new range after the check.
                if wanted.bounds() != given.bounds() && place.root != Root::Constant {
                    place = self.copy_of(Value::Memory(place), &source, span);
                }
                let place = self.part(&place, 0.into(), shape.clone());
                if wanted.bounds() != given.bounds() {
                    self.check_scalars(&place, span);
                }
                Value::Memory(place)
            }
            _ => {
                let (from, to) = (self.in_memory(value, &source, span), self.scratch(&shape, span));
                self.convert_elements(&from, &to, span);
                Value::Memory(to)
            }
        }
    }

    fn convert_elements(&mut self, from: &Place, to: &Place, span: Span) {
        if !matches!(to.shape.kind, ShapeKind::Array { .. }) {
            let value = self.read_place(from.clone());
            let value = self.convert(value, from.shape.ty, &to.shape, span);
            return self.write_place(to, value);
        }
        let length = self.length(to.shape.bounds());
        self.count_up(length, |this, position| {
            let (from, to) = (this.element_at(from, position), this.element_at(to, position));
            this.convert_elements(&from, &to, span);
        });
    }

    /// A real of type `ty` as the nearest integer. One too large for a word is outside `range`.
    pub(super) fn round(
        &mut self,
        value: Val,
        ty: &'static Type,
        range: Bounds,
        span: Span,
    ) -> Val {
        let size = self.b.unary(UnaryOp::RealAbs, value);
        let fits = self.b.binary(BinaryOp::RealLe, size, Val::real(i64::MAX as f64));
        let failed = self.b.not(fits);
        let [left, right] = [range.left, range.right].map(|it| self.b.unary(UnaryOp::ToReal, it));
        self.outside_if(failed, value, Bounds { left, right, ..range }, ("value", ty), span);
        self.b.unary(UnaryOp::Round, value)
    }

    /// LRM 2008 9.3.7.
    fn allocator(
        &mut self,
        access: &'static Type,
        subtype: &'static Subtype,
        initial: Option<&'static Expr>,
        span: Span,
    ) -> Val {
        let (declared, given) = (self.designated_shape(access), self.indicated_subtype(subtype));
        let value = initial.map(|initial| {
            let value = self.value_as(initial, &given);
            let value = self.conform(value, &declared, span);
            self.settled(value)
        });
        // Code relies on the designated subtype, which `new integer` may not leave.
        let value = value.or_else(|| {
            let first = declared.is_scalar().then(|| default_scalar(&given))?;
            let is_range = !matches!(given.ty.kind, TypeKind::Access(_) | TypeKind::Protected(_));
            let outside = is_range.then(|| self.is_outside(first, declared.bounds(), given.ty))?;
            Some(Value::Scalar(self.b.select(outside, default_scalar(&declared), first)))
        });
        let shape = match value.as_ref().and_then(Value::shape) {
            Some(shape) => shape.clone(),
            None if declared.is_scalar() => given,
            None => self.fit_shape(&declared, &given, span),
        };
        let mut header = Vec::new();
        declared.open_bounds(&shape, &mut header);
        let size = self.size(&shape);
        let size = self.b.add(size, 8 * header.len() as i64);
        let [object, mut address] = self.native(natives::new_object, span, &[size]);
        for bound in header {
            self.b.store(Cell::I64, address, bound);
            address = self.b.add(address, 8);
        }
        let place = Place { address, shape, root: Root::Variable };
        match value {
            Some(value) => self.write_place(&place, value),
            None => self.write_default(&place, span),
        }
        object
    }

    /// A string that a native made: its address, then its bounds.
    pub(super) fn string_result(
        &mut self,
        ty: &'static Type,
        [address, _, length, _]: [Val; 4],
    ) -> Value {
        self.uses_temps = true;
        let length = self.b.assume(length, 0, i32::MAX.into());
        let shape = self.base_shape(ty).with_bounds(Bounds::new(1, length, true));
        Value::Memory(Place { address, shape, root: Root::Temp })
    }
}
