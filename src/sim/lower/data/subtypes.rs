//! Works out subtypes and ranges, and checks values against them.

use super::shape::{Bounds, SATURATED, is_real};
use super::value::{Place, Root, Value};
use crate::sim::ir::{BinaryOp, UnaryOp, Val};
use crate::sim::lower::design::scope::Binding;
use crate::sim::lower::{Lowerer, Shape, ShapeKind};
use crate::sim::runtime::exec::FaultKind;
use crate::support::source::Span;
use crate::vhdl::sema::tree::{ArrayPrefix, Constraint, Range, Subtype, Type, TypeKind, identity};

impl Lowerer {
    pub(crate) fn subtype(&mut self, subtype: &'static Subtype) -> Shape {
        match subtype.constraint.as_ref().and_then(|_| self.lookup(identity(subtype), subtype.span))
        {
            Some(Binding::Subtype(shape)) => shape,
            _ => self.elaborate_subtype(subtype),
        }
    }

    /// The subtype of an object, whose own constraint is evaluated afresh.
    pub(crate) fn indicated_subtype(&mut self, subtype: &'static Subtype) -> Shape {
        if subtype.name.is_some() { self.subtype(subtype) } else { self.elaborate_subtype(subtype) }
    }

    pub(crate) fn elaborate_subtype(&mut self, subtype: &'static Subtype) -> Shape {
        let parent = match subtype.parent {
            Some(parent) => self.subtype(parent),
            None => self.base_shape(subtype.base),
        };
        match &subtype.constraint {
            Some(constraint) => self.constrain(&parent, constraint, subtype.span),
            None => parent,
        }
    }

    pub(crate) fn base_shape(&mut self, ty: &'static Type) -> Shape {
        let is_composite = matches!(ty.kind, TypeKind::Array { .. } | TypeKind::Record(_));
        let home = if is_composite { self.scope.clone() } else { self.context.globals.clone() };
        if let Some(shape) = home.caches().base_shapes.borrow().get(&identity(ty)) {
            return shape.clone();
        }
        let shape = match &ty.kind {
            TypeKind::Array { indices, element } => (0..indices.len())
                .rfold(self.subtype(element), |inner, dim| Shape::array(ty, dim, None, inner)),
            TypeKind::Record(fields) => {
                Shape::record(ty, fields.iter().map(|field| self.subtype(field.subtype)).collect())
            }
            _ => Shape::scalar(ty, Bounds::of_type(ty)),
        };
        if shape.constant {
            home.caches().base_shapes.borrow_mut().insert(identity(ty), shape.clone());
        }
        shape
    }

    fn constrain(&mut self, parent: &Shape, constraint: &Constraint, span: Span) -> Shape {
        match (constraint, &parent.kind) {
            (Constraint::Of(object), _) => self.name(object).shape().clone(),
            (Constraint::Range(range), ShapeKind::Scalar(outer)) => {
                let range = self.range(range);
                self.check_compatible(range, *outer, parent.ty, span);
                Shape::scalar(parent.ty, range)
            }
            (Constraint::Array { indices, element }, ShapeKind::Array { .. }) => {
                self.constrain_array(parent, indices.as_deref(), element.as_deref(), span)
            }
            (Constraint::Record(constraints), ShapeKind::Record(fields)) => {
                let mut fields = fields.to_vec();
                for (position, constraint) in constraints {
                    fields[*position] = self.constrain(&fields[*position], constraint, span);
                }
                Shape::record(parent.ty, fields)
            }
            // A designated object carries its own bounds.
            _ => parent.clone(),
        }
    }

    fn constrain_array(
        &mut self,
        parent: &Shape,
        indices: Option<&[Range]>,
        element: Option<&Constraint>,
        span: Span,
    ) -> Shape {
        let bounds = indices.map(|indices| self.range(&indices[parent.dimension()]));
        if let Some(bounds) = bounds {
            self.check_index_range(parent, bounds, span);
        }
        let inner = parent.element();
        let inner = match element {
            _ if inner.dimension() > 0 => self.constrain_array(inner, indices, element, span),
            Some(constraint) => self.constrain(inner, constraint, span),
            None => inner.clone(),
        };
        parent.with(bounds.or(parent.index_range()), inner)
    }

    pub(crate) fn range(&mut self, range: &Range) -> Bounds {
        match *range {
            Range::Explicit { left, ascending, right } => {
                Bounds::new(self.scalar(left), self.scalar(right), ascending)
            }
            Range::Subtype(subtype) => self.subtype(subtype).bounds(),
            Range::Index { array, dimension, reverse } => {
                let shape = match array {
                    ArrayPrefix::Subtype(subtype) => self.subtype(subtype),
                    ArrayPrefix::Value(value) => self.name(value).shape().clone(),
                };
                let bounds = (0..dimension).fold(&shape, |shape, _| shape.element()).bounds();
                if !reverse {
                    return bounds;
                }
                let ascending = self.b.eq(bounds.ascending, 0);
                Bounds { left: bounds.right, right: bounds.left, ascending }
            }
        }
    }

    /// The range of the index subtype of an array's first dimension.
    pub(crate) fn index_subtype(&mut self, array: &Shape) -> Bounds {
        match &array.ty.kind {
            TypeKind::Array { indices, .. } => self.subtype(indices[array.dimension()]).bounds(),
            _ => array.bounds(),
        }
    }

    /// `length` indices that start at the left of the index subtype (LRM 2008 9.3.3.3).
    pub(crate) fn natural_bounds(&mut self, array: &Shape, length: Val, span: Span) -> Bounds {
        let index = self.index_subtype(array);
        let last = self.b.sub(length, 1);
        let (up, down) = (self.b.add(index.left, last), self.b.sub(index.left, last));
        let bounds = Bounds { right: self.b.select(index.ascending, up, down), ..index };
        let room = self.length(index);
        let too_long = self.b.lt(room, length);
        // The length of a 64-bit index subtype may not fit a word.
        if index.known_length().is_none_or(|room| room < SATURATED) {
            self.outside_if(too_long, bounds.right, index, ("index", array.index_type()), span);
        }
        bounds
    }

    pub(crate) fn low_and_high(&mut self, bounds: Bounds) -> (Val, Val) {
        let Bounds { left, right, ascending } = bounds;
        (self.b.select(ascending, left, right), self.b.select(ascending, right, left))
    }

    pub(crate) fn length(&mut self, bounds: Bounds) -> Val {
        if let Some(length) = bounds.known_length() {
            return length.into();
        }
        let (low, high) = self.low_and_high(bounds);
        let difference = self.b.sub(high, low);
        let length = self.b.add(difference, 1);
        self.b.max(length, 0)
    }

    pub(crate) fn size(&mut self, shape: &Shape) -> Val {
        match (&shape.kind, shape.size) {
            (_, Some(size)) => size.into(),
            (ShapeKind::Array { element, .. }, _) => {
                let length = self.length(shape.bounds());
                self.size_of_elements(length, element)
            }
            _ => self.field_offset(shape, shape.fields().len()),
        }
    }

    pub(crate) fn size_of_elements(&mut self, count: Val, element: &Shape) -> Val {
        let each = self.size(element);
        if each == Val::Const(1) {
            return count;
        }
        let (count, each) = (self.b.min(count, SATURATED), self.b.min(each, SATURATED));
        self.b.mul(count, each)
    }

    pub(crate) fn field_offset(&mut self, record: &Shape, position: usize) -> Val {
        if let Some(offset) = record.known_offset(position) {
            return offset.into();
        }
        record.fields()[..position].iter().fold(0.into(), |offset, field| {
            let size = self.size(field);
            let size = self.b.min(size, SATURATED);
            self.b.add(offset, size)
        })
    }

    pub(crate) fn outside_if(
        &mut self,
        failed: Val,
        value: Val,
        bounds: Bounds,
        (noun, ty): (&'static str, &'static Type),
        span: Span,
    ) {
        let shown = [value, bounds.left, bounds.right, bounds.ascending];
        self.check(failed, span, FaultKind::Outside(noun, ty), &shown);
    }

    pub(crate) fn is_outside(&mut self, value: Val, range: Bounds, ty: &Type) -> Val {
        let (low, high) = self.low_and_high(range);
        if is_real(ty) {
            let inside = if range == Bounds::of_type(ty) {
                let size = self.b.unary(UnaryOp::RealAbs, value);
                self.b.binary(BinaryOp::RealLe, size, high)
            } else {
                let above = self.b.binary(BinaryOp::RealLe, low, value);
                let below = self.b.binary(BinaryOp::RealLe, value, high);
                self.b.and(above, below)
            };
            return self.b.not(inside);
        }
        match (self.b.lt(value, low), self.b.lt(high, value), range.known_extremes()) {
            (Val::Reg(_), Val::Reg(_), Some((low, high))) if low <= high => {
                let offset = self.b.sub(value, low);
                self.b.unsigned_lt(high.wrapping_sub(low), offset)
            }
            (below, above, _) => self.b.or(below, above),
        }
    }

    pub(crate) fn within(
        &mut self,
        value: Val,
        range: Bounds,
        ty: &'static Type,
        span: Span,
    ) -> Val {
        let outside = self.is_outside(value, range, ty);
        self.outside_if(outside, value, range, ("value", ty), span);
        self.assume_within(value, range, ty)
    }

    pub(crate) fn assume_within(&mut self, value: Val, range: Bounds, ty: &Type) -> Val {
        if is_real(ty) || value.known().is_some() {
            return value;
        }
        let (left, right) = (self.b.extremes(range.left), self.b.extremes(range.right));
        match range.ascending.known() {
            Some(0) => self.b.assume(value, right.0, left.1),
            Some(_) => self.b.assume(value, left.0, right.1),
            None => self.b.assume(value, left.0.min(right.0), left.1.max(right.1)),
        }
    }

    /// A range that is not null must lie within `outer` (LRM 2008 5.2.1).
    fn check_compatible(&mut self, range: Bounds, outer: Bounds, ty: &'static Type, span: Span) {
        let (low, high) = self.low_and_high(range);
        let filled =
            self.b.binary(if is_real(ty) { BinaryOp::RealLe } else { BinaryOp::Le }, low, high);
        for bound in [range.left, range.right] {
            let outside = self.is_outside(bound, outer, ty);
            let failed = self.b.and(outside, filled);
            self.outside_if(failed, bound, outer, ("bound", ty), span);
        }
    }

    pub(crate) fn check_index_range(&mut self, array: &Shape, bounds: Bounds, span: Span) {
        let index = self.index_subtype(array);
        self.check_compatible(bounds, index, array.index_type(), span);
    }

    /// The implicit subtype conversion of an assignment or an association (LRM 2008 10.6.2.2).
    pub(crate) fn conform(&mut self, value: Value, wanted: &Shape, span: Span) -> Value {
        match value {
            Value::Scalar(value) if wanted.is_scalar() => {
                Value::Scalar(self.within(value, wanted.bounds(), wanted.ty, span))
            }
            Value::Scalar(_) => Value::Memory(self.nowhere(wanted)),
            Value::Memory(place) => {
                let shape = self.fit_shape(wanted, &place.shape, span);
                Value::Memory(self.part(&place, 0.into(), shape))
            }
            Value::Word(word, shape) => Value::Word(word, self.fit_shape(wanted, &shape, span)),
        }
    }

    /// `wanted`, closed by the bounds of `given`. Where both have bounds, the lengths must match.
    pub(crate) fn fit_shape(&mut self, wanted: &Shape, given: &Shape, span: Span) -> Shape {
        self.fit_unless(wanted, given, false.into(), span)
    }

    fn fit_unless(&mut self, wanted: &Shape, given: &Shape, empty: Val, span: Span) -> Shape {
        match &wanted.kind {
            ShapeKind::Array { bounds, element, .. } if !wanted.is_same(given) => {
                let has = self.length(given.bounds());
                if let Some(bounds) = bounds.filter(|&bounds| bounds != given.bounds()) {
                    let needs = self.length(bounds);
                    let (differs, matters) = (self.b.ne(needs, has), self.b.not(empty));
                    let failed = self.b.and(differs, matters);
                    self.check(failed, span, FaultKind::Length, &[needs, has]);
                }
                let null = self.b.eq(has, 0);
                let empty = self.b.or(empty, null);
                let element = self.fit_unless(element, given.element(), empty, span);
                if wanted.closed {
                    return wanted.clone();
                }
                wanted.with(Some(bounds.unwrap_or(given.bounds())), element)
            }
            ShapeKind::Record(fields) if !wanted.is_same(given) => {
                let pairs = fields.iter().zip(given.fields());
                let fields = pairs.map(|(a, b)| self.fit_unless(a, b, empty, span)).collect();
                if wanted.closed { wanted.clone() } else { Shape::record(wanted.ty, fields) }
            }
            _ => wanted.clone(),
        }
    }

    /// Stands for a composite value in code that has already failed.
    pub(crate) fn nowhere(&mut self, shape: &Shape) -> Place {
        debug_assert!(!self.b.is_reachable());
        Place { address: 0.into(), shape: shape.close(&mut || 0.into()), root: Root::Variable }
    }
}
