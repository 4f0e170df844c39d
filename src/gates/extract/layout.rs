//! Subtypes with their bounds, and values as rows of scalars, left element first.

use std::rc::Rc;

use super::scalar::Scalar;
use crate::gates::netlist::VectorRange;
use crate::sim::lower::{Shape, ShapeKind};
use crate::sim::runtime::exec::readable;
use crate::vhdl::sema::tree::{Type, TypeKind};

pub(super) type Bounds = VectorRange;

impl Bounds {
    pub(super) fn new(left: i64, right: i64, is_ascending: bool) -> Bounds {
        Bounds { left, right, is_ascending }
    }

    /// `length` indices from `left`.
    pub(super) fn from(left: i64, length: usize, is_ascending: bool) -> Bounds {
        let last = length as i64 - 1;
        Bounds::new(left, left.wrapping_add(if is_ascending { last } else { -last }), is_ascending)
    }

    pub(super) fn extremes(self) -> (i64, i64) {
        if self.is_ascending { (self.left, self.right) } else { (self.right, self.left) }
    }

    pub(super) fn length(self) -> usize {
        let (low, high) = self.extremes();
        high.saturating_sub(low).saturating_add(1).max(0) as usize
    }

    /// How far from the left an index is.
    pub(super) fn position(self, index: i64) -> Option<usize> {
        let (low, high) = self.extremes();
        (low..=high).contains(&index).then(|| index.abs_diff(self.left) as usize)
    }
}

pub(super) struct Layout {
    pub ty: &'static Type,
    pub kind: LayoutKind,
    /// The number of scalars.
    pub count: usize,
}

pub(super) enum LayoutKind {
    Scalar(Bounds),
    /// The element of any dimension but the last is the next dimension.
    Array {
        dimension: usize,
        bounds: Option<Bounds>,
        element: Rc<Layout>,
    },
    Record(Vec<Rc<Layout>>),
}

#[derive(Clone)]
pub(super) struct Value {
    pub layout: Rc<Layout>,
    pub scalars: Vec<Scalar>,
}

impl Value {
    pub fn scalar(&self) -> &Scalar {
        self.scalars.first().unwrap_or(&Scalar::Lost)
    }
}

impl Layout {
    pub fn scalar(ty: &'static Type, bounds: Bounds) -> Rc<Layout> {
        Rc::new(Layout { ty, kind: LayoutKind::Scalar(bounds), count: 1 })
    }

    pub fn array(
        ty: &'static Type,
        dimension: usize,
        bounds: Option<Bounds>,
        element: Rc<Layout>,
    ) -> Rc<Layout> {
        let count = bounds.map_or(0, Bounds::length).saturating_mul(element.count);
        Rc::new(Layout { ty, kind: LayoutKind::Array { dimension, bounds, element }, count })
    }

    pub fn record(ty: &'static Type, fields: Vec<Rc<Layout>>) -> Rc<Layout> {
        let count = fields.iter().fold(0usize, |sum, field| sum.saturating_add(field.count));
        Rc::new(Layout { ty, kind: LayoutKind::Record(fields), count })
    }

    pub fn of(shape: &Shape) -> Rc<Layout> {
        let known = |(left, right, is_ascending)| Bounds::new(left, right, is_ascending);
        match &shape.kind {
            ShapeKind::Scalar(bounds) => {
                Layout::scalar(shape.ty, bounds.known().map_or(Bounds::new(0, 0, true), known))
            }
            ShapeKind::Array { dimension, bounds, element } => {
                let bounds = bounds.and_then(|bounds| bounds.known()).map(known);
                Layout::array(shape.ty, *dimension, bounds, Layout::of(element))
            }
            ShapeKind::Record(fields) => {
                Layout::record(shape.ty, fields.iter().map(Layout::of).collect())
            }
        }
    }

    pub fn is_scalar(&self) -> bool {
        matches!(self.kind, LayoutKind::Scalar(_))
    }

    /// A scalar's range, or the index range of an array that has one.
    pub fn range(&self) -> Option<Bounds> {
        match self.kind {
            LayoutKind::Scalar(bounds) => Some(bounds),
            LayoutKind::Array { bounds, .. } => bounds,
            LayoutKind::Record(_) => None,
        }
    }

    pub fn bounds(&self) -> Bounds {
        self.range().unwrap_or(Bounds::new(1, 0, true))
    }

    pub fn dimension(&self) -> usize {
        if let LayoutKind::Array { dimension, .. } = self.kind { dimension } else { 0 }
    }

    pub fn element(self: &Rc<Layout>) -> &Rc<Layout> {
        if let LayoutKind::Array { element, .. } = &self.kind { element } else { self }
    }

    pub fn fields(&self) -> &[Rc<Layout>] {
        if let LayoutKind::Record(fields) = &self.kind { fields } else { &[] }
    }

    pub fn with(&self, bounds: Option<Bounds>, element: &Rc<Layout>) -> Rc<Layout> {
        Layout::array(self.ty, self.dimension(), bounds, element.clone())
    }

    pub fn with_bounds(self: &Rc<Layout>, bounds: Bounds) -> Rc<Layout> {
        self.with(Some(bounds), self.element())
    }

    /// This layout, with the bounds of `given` where it has none. `None` if two lengths differ.
    pub fn closed_by(self: &Rc<Layout>, given: &Rc<Layout>) -> Option<Rc<Layout>> {
        match &self.kind {
            LayoutKind::Array { bounds, element, .. } if !Rc::ptr_eq(self, given) => {
                let bounds = bounds.unwrap_or(given.bounds());
                let element = match bounds.length() {
                    length if length != given.bounds().length() => return None,
                    0 => element.clone(),
                    _ => element.closed_by(given.element())?,
                };
                Some(self.with(Some(bounds), &element))
            }
            LayoutKind::Record(fields) if !Rc::ptr_eq(self, given) => {
                let fields = fields.iter().zip(given.fields()).map(|(own, it)| own.closed_by(it));
                Some(Layout::record(self.ty, fields.collect::<Option<_>>()?))
            }
            _ => Some(self.clone()),
        }
    }

    /// Calls `visit` with the layout of each scalar, in order.
    pub fn each_scalar(self: &Rc<Layout>, visit: &mut dyn FnMut(&Rc<Layout>)) {
        match &self.kind {
            _ if self.count == 0 => {}
            LayoutKind::Scalar(_) => visit(self),
            LayoutKind::Array { element, .. } => {
                (0..self.bounds().length()).for_each(|_| element.each_scalar(visit));
            }
            LayoutKind::Record(fields) => fields.iter().for_each(|field| field.each_scalar(visit)),
        }
    }

    /// LRM 2008 6.4.2.3.
    pub fn default_value(self: &Rc<Layout>) -> Vec<Scalar> {
        let mut scalars = Vec::with_capacity(self.count);
        self.each_scalar(&mut |it| scalars.push(Scalar::constant(it.ty, it.bounds().left)));
        scalars
    }

    /// What follows an object's name to select one of its scalars.
    pub fn selector(&self, mut position: usize) -> String {
        match (&self.kind, &self.ty.kind) {
            (LayoutKind::Array { dimension, element, .. }, TypeKind::Array { indices, .. }) => {
                let index = self.bounds().index(position / element.count);
                let opening = if *dimension == 0 { "(" } else { ", " };
                let closing = if dimension + 1 == indices.len() { ")" } else { "" };
                let (index, rest) = (
                    readable(indices[*dimension].base, index),
                    element.selector(position % element.count),
                );
                format!("{opening}{index}{closing}{rest}")
            }
            (LayoutKind::Record(layouts), TypeKind::Record(fields)) => {
                for (layout, field) in layouts.iter().zip(fields) {
                    if position < layout.count {
                        return format!(".{}{}", field.name, layout.selector(position));
                    }
                    position -= layout.count;
                }
                String::new()
            }
            _ => String::new(),
        }
    }
}

/// The number of scalars in the first `bytes` of a value.
pub(super) fn scalars_before(shape: &Shape, layout: &Rc<Layout>, mut bytes: i64) -> usize {
    if bytes == 0 {
        return 0;
    }
    if let ShapeKind::Array { element, .. } = &shape.kind {
        let (size, inner) = (element.size.unwrap_or(1).max(1), layout.element());
        return (bytes / size) as usize * inner.count
            + scalars_before(element, inner, bytes % size);
    }
    let mut count = 0;
    for (field, inner) in shape.fields().iter().zip(layout.fields()) {
        let size = field.size.expect("elaboration fixed the bounds");
        if bytes < size {
            return count + scalars_before(field, inner, bytes);
        }
        (bytes, count) = (bytes - size, count + inner.count);
    }
    count
}

/// Appends the scalars of a value as the simulator keeps it.
pub(super) fn decode(shape: &Shape, mut bytes: &[u8], scalars: &mut Vec<Scalar>) {
    match &shape.kind {
        _ if bytes.is_empty() => {}
        ShapeKind::Scalar(_) => {
            let word = match *bytes {
                [byte] => byte.into(),
                [a, b, c, d] => i32::from_le_bytes([a, b, c, d]).into(),
                _ => bytes.try_into().map_or(0, i64::from_le_bytes),
            };
            scalars.push(Scalar::constant(shape.ty, word));
        }
        ShapeKind::Array { element, .. } => {
            let size = element.size.unwrap_or(1).max(1) as usize;
            bytes.chunks(size).for_each(|bytes| decode(element, bytes, scalars));
        }
        ShapeKind::Record(fields) => {
            for field in fields.iter() {
                let own;
                (own, bytes) =
                    bytes.split_at(field.size.expect("elaboration fixed the bounds") as usize);
                decode(field, own, scalars);
            }
        }
    }
}
