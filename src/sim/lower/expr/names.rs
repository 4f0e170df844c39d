//! Names of objects and of their parts (LRM 2008 8).

use std::rc::Rc;

use crate::sim::ir::{Cell, Val};
use crate::sim::lower::data::shape::Bounds;
use crate::sim::lower::data::value::{KnownSignal, Name, Place, Root, Value};
use crate::sim::lower::design::scope::Binding;
use crate::sim::lower::{Lowerer, Region, Scope, Shape, SignalPart};
use crate::sim::runtime::exec::FaultKind;
use crate::support::source::Span;
use crate::vhdl::sema::tree::{
    Expr, ExprKind, ExternalName, Mode, Object, ObjectKind, Type, TypeKind, identity,
};

impl Lowerer {
    /// Any other expression is taken as the name of its value.
    pub(crate) fn name(&mut self, expr: &'static Expr) -> Name {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Object(object) => self.object(object, span),
            ExprKind::External(path) => self.external(path, expr),
            ExprKind::Index { prefix, indices } => {
                let array = self.place(prefix);
                Name::Place(indices.iter().fold(array, |array, index| {
                    let value = self.scalar(index);
                    self.check_survived(array.access(), index, span);
                    self.index(&array, value, index.span)
                }))
            }
            ExprKind::Slice { prefix, range } => {
                let (array, bounds) = (self.place(prefix), self.range(range));
                if let Some(access) = array.access()
                    && self.context.effects.of_range(range).state
                {
                    self.live_object(access, span);
                }
                Name::Place(self.slice(&array, bounds, span))
            }
            ExprKind::Field { prefix, position } => {
                let record = self.place(prefix);
                Name::Place(self.field(&record, *position))
            }
            ExprKind::Deref(access) => {
                let value = self.scalar(access);
                Name::Place(self.designated(value, access.subtype.base, span))
            }
            _ => {
                let (value, shape) = (self.value(expr, None), self.base_shape(expr.subtype.base));
                match value {
                    Value::Scalar(value) if shape.is_scalar() => Name::Constant(value, shape),
                    value => Name::Place(self.in_memory(value, &shape, span)),
                }
            }
        }
    }

    pub(crate) fn place(&mut self, expr: &'static Expr) -> Place {
        match self.name(expr) {
            Name::Place(place) => place,
            other => {
                let shape = other.shape().clone();
                let value = self.read(other);
                self.in_memory(value, &shape, expr.span)
            }
        }
    }

    pub(crate) fn object(&mut self, object: &'static Object, span: Span) -> Name {
        let binding = self.lookup(identity(object), span);
        if let Some(Binding::Postponed) = binding
            && let Some(home) = self.find(identity(object)).map(|found| found.0.clone())
        {
            if self.following.contains(&identity(object)) {
                let message = format!("the alias `{}` names itself", object.name);
                return self.missing(object.subtype.base, span, message);
            }
            self.following.push(identity(object));
            let name = self.in_scope(&home, |this| this.declared(object));
            self.following.pop();
            return name;
        }
        binding.and_then(|binding| self.bound_name(binding, span)).unwrap_or_else(|| {
            let message = format!("`{}` is used before it is elaborated", object.name);
            self.missing(object.subtype.base, span, message)
        })
    }

    fn bound_name(&mut self, binding: Binding, span: Span) -> Option<Name> {
        match binding {
            Binding::Name(name) => {
                // An alias may outlive the allocated object that it names.
                if let Some(access) = name.access() {
                    self.live_object(access, span);
                }
                Some((*name).clone())
            }
            Binding::Signal(part) => Some(Name::Place(self.signal_place(part))),
            _ => None,
        }
    }

    fn missing(&mut self, ty: &'static Type, span: Span, message: String) -> Name {
        self.provisional = true;
        self.fail(span, message);
        let shape = self.base_shape(ty);
        Name::Place(self.nowhere(&shape))
    }

    pub(crate) fn signal_place(&mut self, part: SignalPart) -> Place {
        self.provisional |= self.context.kernel().is_none();
        let address = self.context.signal_address(part.signal) + i64::from(part.offset);
        let known = KnownSignal { id: part.signal, address, size: part.size() };
        Place { address: address.into(), shape: part.shape, root: Root::Signal(Some(known)) }
    }

    /// How far from the left of `bounds` an index is.
    pub(crate) fn position(&mut self, bounds: Bounds, index: Val) -> Val {
        let (up, down) = (self.b.sub(index, bounds.left), self.b.sub(bounds.left, index));
        self.b.select(bounds.ascending, up, down)
    }

    pub(crate) fn checked_position(&mut self, array: &Shape, index: Val, span: Span) -> Val {
        let bounds = array.bounds();
        let (position, length) = (self.position(bounds, index), self.length(bounds));
        let inside = self.b.unsigned_lt(position, length);
        let outside = self.b.not(inside);
        self.outside_if(outside, index, bounds, ("index", array.index_type()), span);
        self.b.assume(position, 0, self.b.extremes(length).1.saturating_sub(1))
    }

    pub(crate) fn index(&mut self, array: &Place, index: Val, span: Span) -> Place {
        let position = self.checked_position(&array.shape, index, span);
        self.element_at(array, position)
    }

    /// Where a range starts in an array, having checked that it lies within it.
    pub(crate) fn checked_start(&mut self, array: &Shape, range: Bounds, span: Span) -> Val {
        let (whole, length) = (array.bounds(), self.length(range));
        let (filled, room) = (self.b.lt(0, length), self.length(whole));
        let (low, high) = self.low_and_high(range);
        let ends =
            [self.b.select(whole.ascending, low, high), self.b.select(whole.ascending, high, low)];
        let positions = ends.map(|end| {
            let position = self.position(whole, end);
            let outside = self.b.binary(crate::sim::ir::BinaryOp::UnsignedLe, room, position);
            let failed = self.b.and(outside, filled);
            self.outside_if(failed, end, whole, ("index", array.index_type()), span);
            position
        });
        self.b.select(filled, positions[0], 0)
    }

    pub(crate) fn slice(&mut self, array: &Place, range: Bounds, span: Span) -> Place {
        let opposed = self.b.ne(range.ascending, array.shape.bounds().ascending);
        let length = self.length(range);
        let filled = self.b.lt(0, length);
        let failed = self.b.and(opposed, filled);
        self.fail_if(failed, span, "the direction of the slice is not that of the array");
        let start = self.checked_start(&array.shape, range, span);
        let each = self.size(array.shape.element());
        let offset = self.b.mul(start, each);
        self.part(array, offset, array.shape.with_bounds(range))
    }

    pub(crate) fn designated_shape(&mut self, access: &'static Type) -> Shape {
        match &access.kind {
            TypeKind::Access(designated) if let Some(subtype) = designated.get() => {
                self.subtype(subtype)
            }
            _ => self.base_shape(access),
        }
    }

    /// An allocated object starts with the bounds that its access type leaves open.
    fn designated(&mut self, access: Val, ty: &'static Type, span: Span) -> Place {
        let null = self.b.eq(access, 0);
        self.fail_if(null, span, "the access value is null");
        let mut address = self.live_object(access, span);
        let shape = self.designated_shape(ty).close(&mut || {
            let bound = self.b.load(Cell::I64, address);
            address = self.b.add(address, 8);
            bound
        });
        Place { address, shape, root: Root::Heap(access) }
    }

    /// LRM 2008 8.7.
    fn external(&mut self, path: &'static ExternalName, expr: &'static Expr) -> Name {
        let (ty, span) = (expr.subtype.base, expr.span);
        let name = match self.follow(path, ty) {
            Ok((scope, object)) => self.in_scope(scope, |this| this.object(object, span)),
            Err(message) => return self.missing(ty, span, message),
        };
        let Name::Place(place) = name else { return name };
        let wanted = self.indicated_subtype(expr.subtype);
        let shape = if wanted.is_scalar() { place.shape.clone() } else { wanted };
        let shape = self.fit_shape(&shape, &place.shape, span);
        Name::Place(self.part(&place, 0.into(), shape))
    }

    /// The mode of the port that a signal's name stands for, past aliases and external names.
    pub(crate) fn port_mode(&mut self, name: &'static Expr) -> Option<Mode> {
        let (scope, object) = match &name.stem().kind {
            ExprKind::External(path) => {
                let (scope, object) = self.follow(path, name.stem().subtype.base).ok()?;
                (scope.clone(), object)
            }
            ExprKind::Object(object) => (self.find(identity(*object))?.0.clone(), *object),
            _ => return None,
        };
        match object.kind {
            ObjectKind::Alias(aliased) => self.in_scope(&scope, |this| this.port_mode(aliased)),
            ObjectKind::Port(mode) | ObjectKind::Parameter(mode) => Some(mode),
            _ => None,
        }
    }

    /// The elaborated object at the end of a path, and its scope.
    fn follow(
        &mut self,
        path: &'static ExternalName,
        ty: &'static Type,
    ) -> Result<(&'static Rc<Scope>, &'static Object), String> {
        let here = self.scope.region.get().or(self.context.top.get().copied());
        let here = here.ok_or("an external name is used before the design is elaborated")?;
        let ((wanted, _), mut steps) = path.steps.split_last().ok_or("the path is empty")?;
        let mut region: &'static Region = match path.up {
            Some(levels) => {
                here.outward().nth(levels).ok_or("the path goes above the top entity")?
            }
            None => {
                let top = here.outward().last().unwrap_or(here);
                let rest = steps.split_first().filter(|(first, _)| first.0 == top.label);
                steps = rest.ok_or(format!("an absolute path starts with `{}`", top.label))?.1;
                top
            }
        };
        for &(label, index) in steps {
            let index = index.map(|index| self.scalar(index).known().unwrap_or(i64::MIN));
            let is_named = |child: &&Region| {
                child.label == label && child.index.as_ref().map(|i| i.0) == index
            };
            let child = region.children().into_iter().find(is_named);
            let missing = || format!("`{}` has no elaborated region `{label}`", region.path());
            region = child.ok_or_else(missing)?;
        }
        let object = region.objects().find(|object| object.name == *wanted);
        let missing = || format!("`{}` has no elaborated object `{wanted}`", region.path());
        let object = object.ok_or_else(missing)?;
        if object.class != path.class || !std::ptr::eq(object.subtype.base, ty) {
            return Err(format!(
                "`{wanted}` is not of the class and type that the external name gives"
            ));
        }
        region.scope.own(identity(object)).map(|_| (&region.scope, object)).ok_or_else(missing)
    }

    /// The place of a name that needs no code and cannot fail.
    pub(crate) fn static_place(&mut self, expr: &'static Expr) -> Option<Place> {
        let place = match &expr.kind {
            ExprKind::Object(object) => match self.find(identity(*object))?.1 {
                Binding::Signal(part) => self.signal_place(part),
                Binding::Name(ref name) if let Name::Place(place) = &**name => place.clone(),
                _ => return None,
            },
            ExprKind::Field { prefix, position } => {
                let record = self.static_place(prefix)?;
                self.field(&record, *position)
            }
            ExprKind::Index { prefix, indices } => {
                indices.iter().try_fold(self.static_place(prefix)?, |array, index| {
                    let (low, high) = array.shape.bounds().known_extremes()?;
                    let index = self.static_integer(index).filter(|i| (low..=high).contains(i))?;
                    Some(self.index(&array, index.into(), expr.span))
                })?
            }
            _ => return None,
        };
        (place.address.known().is_some() && place.shape.constant && place.access().is_none())
            .then_some(place)
    }

    pub(crate) fn static_integer(&self, expr: &'static Expr) -> Option<i64> {
        match expr.kind {
            ExprKind::Integer(value) => Some(value),
            ExprKind::Object(object) => match self.find(identity(object))?.1 {
                Binding::Name(name) if let Name::Constant(value, _) = *name => value.known(),
                _ => None,
            },
            _ => None,
        }
    }

    pub(crate) fn check_same_length(&mut self, wanted: Val, given: Val, span: Span) {
        let differs = self.b.ne(wanted, given);
        self.check(differs, span, FaultKind::Length, &[wanted, given]);
    }
}
