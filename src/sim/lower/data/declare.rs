//! Elaborates declarations other than signals (LRM 2008 14.4).

use std::rc::Rc;

use super::shape::is_real;
use super::value::{Name, Root, Value};
use crate::sim::ir::Val;
use crate::sim::lower::design::scope::{Binding, Methods, record_size};
use crate::sim::lower::{Effort, Lowerer, Scope, Shape};
use crate::sim::runtime::exec::{FaultKind, Interface, natives};
use crate::support::source::Span;
use crate::vhdl::sema::tree::{Class, Item, Object, ObjectKind, Type, TypeKind, identity};

impl Scope {
    /// Says where these items' subprograms belong, so that calls may precede bodies.
    pub fn announce(&self, items: &[Item]) {
        for item in items {
            if let Item::Subprogram(subprogram) = item {
                self.bind(identity(*subprogram), Binding::Subprogram);
            }
        }
    }
}

/// The keys that an object is known by.
pub(crate) fn keys_of(object: &'static Object) -> impl Iterator<Item = usize> {
    let deferred =
        if let ObjectKind::Completes(deferred) = object.kind { Some(deferred) } else { None };
    [Some(object), deferred].into_iter().flatten().map(identity)
}

impl Lowerer {
    /// The declarative part of a subprogram or of a protected type.
    pub(crate) fn declarations(&mut self, items: &'static [Item]) {
        self.scope.announce(items);
        for item in items {
            match *item {
                Item::Subtype(subtype) => {
                    let shape = self.elaborate_subtype(subtype);
                    self.bind(identity(subtype), Binding::Subtype(shape));
                }
                Item::Object(object)
                    if object.class == Class::Signal
                        && !matches!(object.kind, ObjectKind::Alias(_)) =>
                {
                    self.unsupported(object.span, "a signal that is declared inside a subprogram");
                }
                Item::Object(object) => {
                    let name = self.declared(object);
                    keys_of(object).for_each(|key| self.bind(key, Binding::from(name.clone())));
                }
                Item::Protected(ty) => self.bind(identity(ty), Binding::Protected(Rc::default())),
                Item::Subprogram(_) | Item::Package(_) | Item::Disconnection(_) => {}
            }
        }
        self.complete_record();
    }

    pub(crate) fn declared(&mut self, object: &'static Object) -> Name {
        let span = object.span;
        if let ObjectKind::Alias(aliased) = object.kind {
            return match self.name(aliased) {
                Name::Place(place) if !place.shape.is_scalar() => {
                    let shape = self.indicated_subtype(object.subtype);
                    let shape = self.fit_shape(&shape, &place.shape, span);
                    Name::Place(self.part(&place, 0.into(), shape))
                }
                scalar => scalar,
            };
        }
        let shape = self.indicated_subtype(object.subtype);
        match (object.class, &shape.ty.kind) {
            (Class::File, _) => Name::Constant(self.new_file(object), shape),
            (_, TypeKind::Protected(_)) => {
                Name::Constant(self.new_protected(shape.ty, span), shape)
            }
            (class, _) => {
                let value = object.value.map(|value| self.value_as(value, &shape));
                match (class, value) {
                    (Class::Constant, Some(value)) => self.new_constant(&shape, value, span),
                    (_, value) => self.new_variable(&shape, value, span),
                }
            }
        }
    }

    pub(crate) fn new_constant(&mut self, shape: &Shape, value: Value, span: Span) -> Name {
        match value {
            Value::Scalar(value) => Name::Constant(value, shape.clone()),
            Value::Memory(place) if place.root == Root::Constant => Name::Place(place),
            value => self.new_variable(shape, Some(value), span),
        }
    }

    pub(crate) fn new_variable(&mut self, shape: &Shape, value: Option<Value>, span: Span) -> Name {
        if shape.is_scalar() && self.permanent.is_none() && !self.keeps_record() {
            let register = self.b.variable(is_real(shape.ty));
            let value = value.map_or_else(|| self.default_value(shape, span), |it| it.scalar());
            self.b.assign(register, value);
            return Name::Register(register, shape.clone());
        }
        let shape = value.as_ref().and_then(Value::shape).unwrap_or(shape).clone();
        if !shape.closed {
            self.fail_if(true.into(), span, "nothing gives this unconstrained object its bounds");
            return Name::Place(self.nowhere(&shape));
        }
        let place = self.allocate(&shape, span);
        match value {
            Some(value) => self.write_place(&place, value),
            None => self.write_default(&place, span),
        }
        Name::Place(place)
    }

    fn new_file(&mut self, object: &'static Object) -> Val {
        let [file] = self.native(natives::declare_file, object.span, &[]);
        self.activation.files.push(file);
        if let ObjectKind::OpenFile { kind, name } = object.kind {
            let (kind, name) = (self.scalar(kind), self.place(name));
            self.open_file(file, &name, kind, false, object.span);
        }
        file
    }

    pub(crate) fn new_protected(&mut self, ty: &'static Type, span: Span) -> Val {
        let Some(Methods { scope, maker, files }) = self.protected(ty, span) else {
            return 0.into();
        };
        let link = scope.outer().and_then(|outer| self.lend_link(outer));
        let words: Vec<Val> =
            [self.permanent.unwrap_or(false.into())].into_iter().chain(link).collect();
        self.uses_temps = true;
        let site = self.site(span, FaultKind::Call);
        let results = self.b.call_routine(maker.address(), site, &words, 1 + files, None);
        self.activation.files.extend(&results[1..]);
        results[0]
    }

    pub(crate) fn protected(&mut self, ty: &'static Type, span: Span) -> Option<Methods> {
        let (Some((home, Binding::Protected(body))), TypeKind::Protected(items)) =
            (self.find(identity(ty)), &ty.kind)
        else {
            self.provisional = true;
            self.fail(span, format!("the body of `{}` is not elaborated yet", ty.name));
            return None;
        };
        if body.lowered.get().is_none() && body.is_begun.replace(true) {
            self.provisional = true;
            self.fail(span, format!("making an object of `{}` needs another such object", ty.name));
            return None;
        }
        let items = items.get().map_or(&[][..], Vec::as_slice);
        let make = || {
            let mut maker = Lowerer::new(self.context, home, Effort::Once);
            let permanent = maker.b.argument(0, false);
            maker.permanent = Some(permanent);
            if home.needs_link() {
                let link = maker.b.argument(1, false);
                maker.follow_links(link);
            }
            let size = record_size(&[], items);
            let [record] = maker.native(natives::allocate, ty.span, &[size.into(), permanent]);
            maker.scope = maker.recorded_scope(home, record, size);
            maker.declarations(items);
            let files = std::mem::take(&mut maker.activation.files);
            maker.b.ret(&[&[record], &files[..]].concat());
            let scope = maker.scope.clone();
            Methods {
                scope,
                maker: self.machine().routine(maker.finish(Interface::Subprogram)),
                files: files.len(),
            }
        };
        Some(body.lowered.get_or_init(make).clone())
    }
}
