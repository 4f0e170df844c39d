//! Works out subtypes, ranges and declarations that elaboration has not seen: those in subprograms.

use std::rc::Rc;

use super::Outcome;
use super::layout::{Bounds, Layout, LayoutKind, Value};
use super::names::Place;
use super::run::{Local, Run};
use super::scalar::Scalar;
use super::storage::check_size;
use crate::vhdl::sema::tree::{
    ArrayPrefix, Class, Constraint, Expr, Item, Object, ObjectKind, Range, Subtype, Type, TypeKind,
    identity,
};

pub(super) fn whole_range(ty: &Type) -> Bounds {
    match &ty.kind {
        TypeKind::Enumeration(literals) => Bounds::new(0, literals.len() as i64 - 1, true),
        TypeKind::Integer { wide: false } => Bounds::new(i32::MIN.into(), i32::MAX.into(), true),
        _ => Bounds::new(i64::MIN, i64::MAX, true),
    }
}

impl Run<'_, '_> {
    pub fn subtype(&mut self, subtype: &'static Subtype) -> Outcome<Rc<Layout>> {
        if subtype.constraint.is_some() {
            if let Some(Local::Subtype(layout)) = self.local(identity(subtype)) {
                return Ok(layout.clone());
            }
            if let Some(shape) = self.x.design.context.elaborated_subtype(self.scope, subtype) {
                return Ok(self.x.layout(&shape));
            }
        }
        self.elaborate(subtype)
    }

    fn elaborate(&mut self, subtype: &'static Subtype) -> Outcome<Rc<Layout>> {
        let parent = match subtype.parent {
            Some(parent) => self.subtype(parent)?,
            None => self.base(subtype.base)?,
        };
        subtype.constraint.as_ref().map_or(Ok(parent.clone()), |it| self.constrain(&parent, it))
    }

    pub fn scalar_type(&mut self, ty: &'static Type) -> Rc<Layout> {
        let entry = self.x.scalar_layouts.entry(identity(ty));
        entry.or_insert_with(|| Layout::scalar(ty, whole_range(ty))).clone()
    }

    pub fn base(&mut self, ty: &'static Type) -> Outcome<Rc<Layout>> {
        Ok(match &ty.kind {
            TypeKind::Array { indices, element } => (0..indices.len())
                .rfold(self.subtype(element)?, |inner, dim| Layout::array(ty, dim, None, inner)),
            TypeKind::Record(fields) => {
                let fields = fields.iter().map(|field| self.subtype(field.subtype));
                Layout::record(ty, fields.collect::<Outcome<_>>()?)
            }
            _ => self.scalar_type(ty),
        })
    }

    fn constrain(&mut self, parent: &Rc<Layout>, constraint: &Constraint) -> Outcome<Rc<Layout>> {
        Ok(match (constraint, &parent.kind) {
            (Constraint::Of(object), _) => self.place(object)?.layout,
            (Constraint::Range(range), LayoutKind::Scalar(_)) => {
                Layout::scalar(parent.ty, self.range(range)?)
            }
            (Constraint::Array { indices, element }, LayoutKind::Array { dimension, .. }) => {
                let bounds = indices.as_ref().map(|it| self.range(&it[*dimension])).transpose()?;
                let inner = match element {
                    _ if parent.element().dimension() > 0 => {
                        self.constrain(parent.element(), constraint)?
                    }
                    Some(element) => self.constrain(parent.element(), element)?,
                    None => parent.element().clone(),
                };
                parent.with(bounds.or(parent.range()), &inner)
            }
            (Constraint::Record(constraints), LayoutKind::Record(fields)) => {
                let mut fields = fields.clone();
                for (position, constraint) in constraints {
                    fields[*position] = self.constrain(&fields[*position], constraint)?;
                }
                Layout::record(parent.ty, fields)
            }
            _ => parent.clone(),
        })
    }

    pub fn constant(&mut self, expr: &'static Expr) -> Outcome<i64> {
        let word = self.scalar(expr)?.word();
        self.locate(expr.span);
        word.map_or_else(|| self.unsupported("a bound or a size that depends on a signal"), Ok)
    }

    pub fn range(&mut self, range: &Range) -> Outcome<Bounds> {
        match *range {
            Range::Explicit { left, ascending, right } => {
                Ok(Bounds::new(self.constant(left)?, self.constant(right)?, ascending))
            }
            Range::Subtype(subtype) => Ok(self.subtype(subtype)?.bounds()),
            Range::Index { array, dimension, reverse } => {
                let layout = match array {
                    ArrayPrefix::Subtype(subtype) => self.subtype(subtype)?,
                    ArrayPrefix::Value(value) => self.place(value)?.layout,
                };
                let it = (0..dimension).fold(&layout, |layout, _| layout.element()).bounds();
                Ok(if reverse { Bounds::new(it.right, it.left, !it.is_ascending) } else { it })
            }
        }
    }

    /// The range of the index subtype of an array's first dimension.
    pub fn index_subtype(&mut self, array: &Layout) -> Outcome<Bounds> {
        let TypeKind::Array { indices, .. } = &array.ty.kind else { return Ok(array.bounds()) };
        Ok(self.subtype(indices[array.dimension()])?.bounds())
    }

    pub fn fit(&self, wanted: &Rc<Layout>, given: &Rc<Layout>) -> Outcome<Rc<Layout>> {
        wanted.closed_by(given).ok_or_else(|| {
            let (needs, has) = (wanted.bounds().length(), given.bounds().length());
            self.fault(match wanted.range() {
                Some(_) if needs != has => format!("expected {needs} elements, found {has}"),
                _ => "the lengths of two arrays differ".into(),
            })
        })
    }

    /// The implicit subtype conversion of an assignment or an association (LRM 2008 10.6.2.2).
    pub fn conform(&mut self, mut value: Value, wanted: &Rc<Layout>) -> Outcome<Value> {
        value.layout = self.fit(wanted, &value.layout)?;
        let (mut scalars, mut stray) = (value.scalars.iter_mut(), None);
        let mut narrowed = Vec::new();
        value.layout.each_scalar(&mut |layout| {
            let Some(scalar) = scalars.next() else { return };
            let (low, high) = layout.bounds().extremes();
            match scalar {
                Scalar::Known(known) if !(low..=high).contains(known) => stray = Some(*known),
                Scalar::Number(number) if number.low < low || number.high > high => {}
                _ => return,
            }
            narrowed.push((scalar.clone(), (low, high)));
            *scalar = scalar.narrowed(low, high.max(low));
        });
        for (scalar, range) in narrowed {
            self.fail_if(|graph| graph.outside(&scalar, range));
        }
        match stray {
            Some(stray) if self.is_certain() => {
                Err(self.fault(format!("value {stray} is outside its subtype")))
            }
            _ => Ok(value),
        }
    }

    pub fn declare(&mut self, item: &'static Item) -> Outcome<()> {
        let local = match *item {
            Item::Subtype(subtype) => (identity(subtype), Local::Subtype(self.elaborate(subtype)?)),
            Item::Object(object) => (identity(object), Local::Object(self.declared(object)?)),
            _ => return Ok(()),
        };
        self.locals.push(local);
        Ok(())
    }

    fn declared(&mut self, object: &'static Object) -> Outcome<Place> {
        let layout = self.subtype(object.subtype)?;
        self.locate(object.span);
        check_size(&layout, self.here())?;
        if let ObjectKind::Alias(aliased) = object.kind {
            let place = self.place(aliased)?;
            if place.layout.is_scalar() {
                return Ok(place);
            }
            return Ok(Place { layout: self.fit(&layout, &place.layout)?, ..place });
        }
        let value = match object.value {
            Some(value) => self.value_as(value, &layout)?,
            None => Value { scalars: layout.default_value(), layout },
        };
        match object.class {
            Class::Constant => Ok(Place::constant(value)),
            Class::Variable => Ok(self.new_variable(value)),
            _ => self.unsupported("a file as gates"),
        }
    }
}
