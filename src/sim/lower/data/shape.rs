//! Subtypes with their bounds worked out, and how their values lie in memory.
//!
//! Values are packed with no padding, left element first. An array of several dimensions is an
//! array of arrays.

use std::ops::Deref;
use std::rc::Rc;

use super::value::{MapVals, Mapping};
use crate::sim::ir::{Cell, Val};
use crate::vhdl::sema::tree::{KnownType, Type, TypeKind};

/// Lengths and sizes stop growing here, past the largest object, so that they cannot overflow.
pub(crate) const SATURATED: i64 = 1 << 31;

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Bounds {
    pub left: Val,
    pub right: Val,
    pub ascending: Val,
}

impl Bounds {
    pub(crate) fn new(left: impl Into<Val>, right: impl Into<Val>, ascending: bool) -> Bounds {
        Bounds { left: left.into(), right: right.into(), ascending: ascending.into() }
    }

    /// The whole range of a scalar type.
    pub(crate) fn of_type(ty: &Type) -> Bounds {
        match &ty.kind {
            TypeKind::Enumeration(literals) => Bounds::new(0, literals.len() as i64 - 1, true),
            TypeKind::Integer { wide: false } => {
                Bounds::new(i64::from(i32::MIN), i64::from(i32::MAX), true)
            }
            TypeKind::Real => Bounds::new(Val::real(f64::MIN), Val::real(f64::MAX), true),
            _ => Bounds::new(i64::MIN, i64::MAX, true),
        }
    }

    pub(crate) fn vals(self) -> [Val; 3] {
        [self.left, self.right, self.ascending]
    }

    pub fn known(self) -> Option<(i64, i64, bool)> {
        Some((self.left.known()?, self.right.known()?, self.ascending.known()? != 0))
    }

    pub fn known_extremes(self) -> Option<(i64, i64)> {
        let (left, right, ascending) = self.known()?;
        Some(if ascending { (left, right) } else { (right, left) })
    }

    pub fn known_length(self) -> Option<i64> {
        let (low, high) = self.known_extremes()?;
        Some(high.saturating_sub(low).saturating_add(1).max(0))
    }
}

#[derive(Clone)]
pub(crate) struct Shape(Rc<ShapeNode>);

pub(crate) struct ShapeNode {
    pub ty: &'static Type,
    pub kind: ShapeKind,
    /// The size in bytes, if the bounds that decide it are constants.
    pub size: Option<i64>,
    /// Whether every array in it has bounds.
    pub(crate) closed: bool,
    /// Whether it holds no register.
    pub(crate) constant: bool,
}

pub(crate) enum ShapeKind {
    /// Also access values, files and protected objects, each one word.
    Scalar(Bounds),
    Array {
        dimension: usize,
        bounds: Option<Bounds>,
        element: Shape,
    },
    Record(Fields),
}

pub(crate) struct Fields {
    shapes: Vec<Shape>,
    /// Of the fields up to the first whose size is not a constant.
    offsets: Box<[i64]>,
}

impl Deref for Fields {
    type Target = [Shape];

    fn deref(&self) -> &[Shape] {
        &self.shapes
    }
}

impl Deref for Shape {
    type Target = ShapeNode;

    fn deref(&self) -> &ShapeNode {
        &self.0
    }
}

pub(crate) fn cell_of(ty: &Type) -> Cell {
    match &ty.kind {
        TypeKind::Enumeration(literals) if literals.len() <= 256 => Cell::U8,
        TypeKind::Enumeration(_) | TypeKind::Integer { wide: false } => Cell::I32,
        TypeKind::Real => Cell::F64,
        _ => Cell::I64,
    }
}

pub(crate) fn is_real(ty: &Type) -> bool {
    matches!(ty.kind, TypeKind::Real)
}

/// Whether a scalar in a value of this type passes the test.
pub(crate) fn contains(ty: &Type, test: fn(&Type) -> bool) -> bool {
    match &ty.kind {
        TypeKind::Array { element, .. } => contains(element.base, test),
        TypeKind::Record(fields) => fields.iter().any(|field| contains(field.subtype.base, test)),
        _ => test(ty),
    }
}

impl Shape {
    pub(crate) fn scalar(ty: &'static Type, range: Bounds) -> Shape {
        let (size, constant) = (Some(cell_of(ty).size()), range.known().is_some());
        Shape(Rc::new(ShapeNode {
            ty,
            kind: ShapeKind::Scalar(range),
            size,
            closed: true,
            constant,
        }))
    }

    pub(crate) fn array(
        ty: &'static Type,
        dimension: usize,
        bounds: Option<Bounds>,
        element: Shape,
    ) -> Shape {
        let length = bounds.and_then(Bounds::known_length);
        let size = length.zip(element.size).map(|(n, each)| n.saturating_mul(each).min(SATURATED));
        let closed = bounds.is_some() && element.closed;
        let constant = (bounds.is_none() || length.is_some()) && element.constant;
        let kind = ShapeKind::Array { dimension, bounds, element };
        Shape(Rc::new(ShapeNode { ty, kind, size, closed, constant }))
    }

    pub(crate) fn record(ty: &'static Type, fields: Vec<Shape>) -> Shape {
        let size = fields.iter().map(|field| field.size).sum::<Option<i64>>();
        let closed = fields.iter().all(|field| field.closed);
        let constant = fields.iter().all(|field| field.constant);
        let size = size.map(|size| size.min(SATURATED));
        let offsets = fields.iter().scan(Some(0), |next, field| {
            let offset = (*next)?;
            *next = field.size.map(|size| offset + size);
            Some(offset)
        });
        let fields = Fields { offsets: offsets.collect(), shapes: fields };
        Shape(Rc::new(ShapeNode { ty, kind: ShapeKind::Record(fields), size, closed, constant }))
    }

    pub(crate) fn is_same(&self, other: &Shape) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// A key that is the same for clones of one shape, for as long as one is kept.
    pub fn identity(&self) -> usize {
        Rc::as_ptr(&self.0) as usize
    }

    pub fn is_scalar(&self) -> bool {
        matches!(self.kind, ShapeKind::Scalar(_))
    }

    pub(crate) fn cell(&self) -> Cell {
        cell_of(self.ty)
    }

    /// A scalar's range or an array's index range. An open array is taken to be null.
    pub fn bounds(&self) -> Bounds {
        match self.kind {
            ShapeKind::Scalar(bounds) | ShapeKind::Array { bounds: Some(bounds), .. } => bounds,
            _ => Bounds::new(1, 0, true),
        }
    }

    pub(crate) fn index_range(&self) -> Option<Bounds> {
        if let ShapeKind::Array { bounds, .. } = self.kind { bounds } else { None }
    }

    pub(crate) fn dimension(&self) -> usize {
        if let ShapeKind::Array { dimension, .. } = self.kind { dimension } else { 0 }
    }

    /// An array's element, or its next dimension.
    pub fn element(&self) -> &Shape {
        if let ShapeKind::Array { element, .. } = &self.kind { element } else { self }
    }

    pub fn fields(&self) -> &[Shape] {
        if let ShapeKind::Record(fields) = &self.kind { fields } else { &[] }
    }

    pub(crate) fn known_offset(&self, field: usize) -> Option<i64> {
        let ShapeKind::Record(fields) = &self.kind else { return None };
        fields.offsets.get(field).copied()
    }

    pub fn index_type(&self) -> &'static Type {
        match &self.ty.kind {
            TypeKind::Array { indices, .. } => indices[self.dimension()].base,
            _ => self.ty,
        }
    }

    pub(crate) fn with_bounds(&self, bounds: Bounds) -> Shape {
        self.with(Some(bounds), self.element().clone())
    }

    pub(crate) fn with(&self, bounds: Option<Bounds>, element: Shape) -> Shape {
        Shape::array(self.ty, self.dimension(), bounds, element)
    }

    /// The position of '0' in the elements of a vector of bit or std_ulogic.
    pub(crate) fn logic_zero(&self) -> Option<u8> {
        match self.element().ty.known {
            Some(KnownType::Bit) => Some(0),
            Some(KnownType::StdUlogic) => Some(2),
            _ => None,
        }
    }

    /// Lists the bounds that `actual` has where this shape is open.
    pub(crate) fn open_bounds(&self, actual: &Shape, found: &mut Vec<Val>) {
        match &self.kind {
            _ if self.closed => {}
            ShapeKind::Array { bounds, element, .. } => {
                found
                    .extend(bounds.is_none().then(|| actual.bounds().vals()).into_iter().flatten());
                element.open_bounds(actual.element(), found);
            }
            _ => (self.fields().iter().zip(actual.fields()))
                .for_each(|(field, actual)| field.open_bounds(actual, found)),
        }
    }

    pub(crate) fn open_words(&self) -> usize {
        let mut found = Vec::new();
        self.open_bounds(self, &mut found);
        found.len()
    }

    /// The reverse of `open_bounds`.
    pub(crate) fn close(&self, next: &mut dyn FnMut() -> Val) -> Shape {
        match &self.kind {
            _ if self.closed => self.clone(),
            ShapeKind::Array { bounds, element, .. } => {
                let given = || Bounds { left: next(), right: next(), ascending: next() };
                let bounds = bounds.unwrap_or_else(given);
                self.with(Some(bounds), element.close(next))
            }
            _ => Shape::record(self.ty, self.fields().iter().map(|f| f.close(next)).collect()),
        }
    }
}

impl MapVals for Bounds {
    fn map_vals(&self, map: Mapping<'_>) -> Bounds {
        Bounds { left: map(self.left), right: map(self.right), ascending: map(self.ascending) }
    }
}

impl MapVals for Shape {
    fn map_vals(&self, map: Mapping<'_>) -> Shape {
        match &self.kind {
            _ if self.constant => self.clone(),
            ShapeKind::Scalar(range) => Shape::scalar(self.ty, range.map_vals(map)),
            ShapeKind::Array { bounds, element, .. } => {
                self.with(bounds.map_vals(map), element.map_vals(map))
            }
            ShapeKind::Record(fields) => Shape::record(self.ty, fields.shapes.map_vals(map)),
        }
    }
}
