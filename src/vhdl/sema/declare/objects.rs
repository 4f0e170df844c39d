//! Objects, interface objects and disconnection specifications (LRM 2008 6.4, 6.5, 7.4).

use super::types::is_reference;
use crate::vhdl::sema::analyzer::each;
use crate::vhdl::sema::expr::Place;
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::statics::{fold_integer, name_staticness, staticness, subtype_staticness};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::vhdl::sema) enum InterfaceList {
    Generics,
    Ports,
    Parameters,
}

pub(in crate::vhdl::sema) fn class(written: ast::ObjectClass) -> Class {
    match written {
        ast::ObjectClass::Constant => Class::Constant,
        ast::ObjectClass::Signal => Class::Signal,
        ast::ObjectClass::Variable => Class::Variable,
        ast::ObjectClass::File => Class::File,
    }
}

fn mode(written: Option<ast::Mode>) -> Mode {
    match written {
        Some(ast::Mode::In) | None => Mode::In,
        Some(ast::Mode::Out) => Mode::Out,
        Some(ast::Mode::Inout) => Mode::Inout,
        Some(ast::Mode::Buffer) => Mode::Buffer,
        Some(ast::Mode::Linkage) => Mode::Linkage,
    }
}

impl Analyzer<'_> {
    /// A constant that has its value from here on.
    pub(super) fn constant(&self, name: Ident, subtype: SubtypeRef, value: ExprRef) -> Object {
        let staticness = match staticness(value).min(subtype_staticness(subtype)) {
            Staticness::Local => Staticness::Local,
            _ if subtype.is_scalar_type() && staticness(value) == Staticness::Local => {
                Staticness::Local
            }
            _ if self.subprogram.is_some() => Staticness::Fixed,
            _ => Staticness::Global,
        };
        let object = Object::new(name, Class::Constant, subtype, ObjectKind::Declared);
        Object { value: Some(value), staticness, ..object }
    }

    pub fn declare_object(&mut self, object: Object) -> ObjectRef {
        let object = keep(object);
        self.items.push(Item::Object(object));
        self.declare(object.ident(), Meaning::Object(object));
        object
    }

    fn check_object_type(&mut self, class: Class, subtype: SubtypeRef, span: Span) -> Outcome<()> {
        let (is_allowed, rule) = match class {
            Class::File => (subtype.is_file_type(), "must have a file type"),
            Class::Variable => (!subtype.is_file_type(), "cannot have a file type"),
            _ => (
                !subtype.holds(is_reference),
                "cannot have or hold an access, file or protected type",
            ),
        };
        if is_allowed {
            Ok(())
        } else {
            self.refuse(span, format!("{} {rule}", class.noun()), "6.4.2")
        }
    }

    fn check_guardable(&mut self, subtype: SubtypeRef, span: Span) {
        let message = "a guarded signal must have a resolved subtype";
        self.check(subtype.is_resolved_throughout(), span, message, "6.4.2.3");
    }

    /// A faulty initial value leaves the object usable, so that its uses are still checked.
    fn initial_value(&mut self, it: Option<Syntax>, subtype: SubtypeRef) -> Option<ExprRef> {
        let syntax = it?;
        if subtype.is_protected_type() {
            self.error(syntax.span, "a protected object cannot have an initial value", "6.4.2.4");
            return None;
        }
        let value = self.value_for(syntax, subtype, Place::Free);
        Some(value.unwrap_or_else(|_| self.node(ExprKind::Null, subtype, syntax.span)))
    }

    pub(super) fn object_declaration(&mut self, it: &ast::ObjectDeclaration) -> Outcome<()> {
        let (class, span) = (class(it.class), it.subtype.span);
        let errors = self.library.errors;
        let (subtype, value) = self.introducing(&it.names, |this| {
            let subtype = this.subtype_indication(&it.subtype)?;
            this.check_object_type(class, subtype, span)?;
            if class != Class::Constant && !subtype.is_fully_constrained() {
                let message = format!("the subtype of {} must be constrained", class.noun());
                this.error(span, message, "5.3.2.2");
            }
            let value = this.initial_value(it.value.as_ref(), subtype);
            // What is computed from a faulty constant would only repeat the fault.
            let is_sound = class != Class::Constant || this.library.errors == errors;
            is_sound.then_some((subtype, value)).ok_or(Reported)
        })?;
        if it.shared
            && self.is_2008()
            && !subtype.is_protected_type()
            && !std::mem::replace(&mut self.library.has_plain_shared_variable, true)
        {
            let warning =
                Diagnostic::warning(span, "a shared variable should have a protected type");
            self.report(warning.note("any others are not reported").rule("6.4.2.4"));
        }
        if matches!(&subtype.base.kind, TypeKind::Protected(body) if body.get().is_none())
            && self.scope.kind != ScopeKind::Package
            && self.scope.in_region(subtype.base.name).any(|named| named.span == subtype.base.span)
        {
            let message = format!("the body of `{subtype}` must come before this variable");
            self.relaxed(Diagnostic::error(span, message).rule("14.4.2"));
        }
        if it.signal_kind.is_some() {
            self.check_guardable(subtype, span);
        }
        let guarded = it.signal_kind.map(|kind| match kind {
            ast::SignalKind::Register => Guarded::Register,
            ast::SignalKind::Bus => Guarded::Bus,
        });
        for &name in &it.names {
            if class == Class::Constant {
                self.constant_declaration(name, subtype, value, &it.subtype);
                continue;
            }
            let kind = if it.shared { ObjectKind::Shared } else { ObjectKind::Declared };
            self.declare_object(Object {
                value,
                guarded,
                ..Object::new(name, class, subtype, kind)
            });
        }
        Ok(())
    }

    fn constant_declaration(
        &mut self,
        name: Ident,
        subtype: SubtypeRef,
        value: Option<ExprRef>,
        indication: &ast::SubtypeIndication,
    ) {
        let Some(value) = value else {
            let deferred = Object::new(name, Class::Constant, subtype, ObjectKind::Deferred);
            self.declare(
                name,
                Meaning::Object(keep(Object { staticness: Staticness::Global, ..deferred })),
            );
            return;
        };
        let constant = self.constant(name, subtype, value);
        let earlier = self.scope.in_region(name.name).next();
        match earlier.filter(|_| self.scope.kind == ScopeKind::PackageBody).map(|it| it.meaning) {
            Some(Meaning::Object(deferred @ Object { kind: ObjectKind::Deferred, .. })) => {
                if !super::conformance::same_subtype(deferred.subtype, subtype) {
                    let message = "this subtype differs from that of the deferred constant";
                    let error = Diagnostic::error(indication.span, message);
                    self.report(error.label(deferred.span, "declared here").rule("4.8"));
                }
                let full = keep(Object { kind: ObjectKind::Completes(deferred), ..constant });
                self.items.push(Item::Object(full));
                let named = Named::new(name, Meaning::Object(full), self.scope);
                self.scope.replace(keep(Named { aliased: earlier, ..named }));
            }
            _ => drop(self.declare_object(constant)),
        }
    }

    pub(super) fn file_declaration(&mut self, it: &ast::FileDeclaration) -> Outcome<()> {
        let (subtype, kind, path) = self.introducing(&it.names, |this| {
            let subtype = this.subtype_indication(&it.subtype)?;
            this.check_object_type(Class::File, subtype, it.subtype.span)?;
            let kind = this.optional(it.open_kind.as_ref(), this.types.file_open_kind)?;
            Ok((subtype, kind, this.optional(it.logical_name.as_ref(), this.types.string)?))
        })?;
        for &ident in &it.names {
            let position = ExprKind::Integer((it.mode == Some(ast::Mode::Out)).into());
            let kind =
                kind.unwrap_or_else(|| self.node(position, self.types.file_open_kind, ident.span));
            let kind =
                path.map_or(ObjectKind::Declared, |name| ObjectKind::OpenFile { kind, name });
            self.declare_object(Object::new(ident, Class::File, subtype, kind));
        }
        if let Some(state) = &self.subprogram
            && state.subprogram.pure
            && self.standard > Standard::Vhdl87
        {
            let error =
                Diagnostic::error(it.names[0].span, "a pure function cannot declare a file");
            self.relaxed(error.rule("4.3"));
        }
        Ok(())
    }

    /// Runs a step that declares an interface list.
    pub(super) fn in_list<T>(
        &mut self,
        list: &[ast::Interface],
        step: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let span = list.first().zip(list.last()).map(|(first, last)| first.span.to(last.span));
        let span = span.filter(|_| !self.is_2008()).unwrap_or(Span::NONE);
        let outer = std::mem::replace(&mut self.closed_list, span);
        let result = step(self);
        self.closed_list = outer;
        result
    }

    /// Declares a list of ports or parameters.
    pub fn interface_list(
        &mut self,
        list: &[ast::Interface],
        kind: InterfaceList,
    ) -> Outcome<Vec<ObjectRef>> {
        let groups = self.in_list(list, |this| {
            each(list, |interface| {
                let ast::InterfaceKind::Object(object) = &interface.kind else {
                    return Err(Reported);
                };
                let objects: Vec<_> =
                    this.interface_objects(object, kind)?.into_iter().map(keep).collect();
                for &object in &objects {
                    this.declare(object.ident(), Meaning::Object(object));
                }
                Ok(objects)
            })
        });
        Ok(groups?.concat())
    }

    pub(super) fn interface_objects(
        &mut self,
        it: &ast::InterfaceObject,
        list: InterfaceList,
    ) -> Outcome<Vec<Object>> {
        let (mut mode, span) = (mode(it.mode), it.subtype.span);
        let mut class = it.class.map(class).unwrap_or(match list {
            InterfaceList::Ports => Class::Signal,
            InterfaceList::Parameters if mode != Mode::In => Class::Variable,
            _ => Class::Constant,
        });
        let (subtype, value) = self.introducing(&it.names, |this| {
            let subtype = this.subtype_indication(&it.subtype)?;
            let is_parameter = list == InterfaceList::Parameters;
            if is_parameter
                && subtype.is_file_type()
                && matches!(class, Class::Variable | Class::Constant)
            {
                if this.standard > Standard::Vhdl87 {
                    let message = "a parameter of a file type must have class `file`";
                    this.relaxed(Diagnostic::error(span, message).rule("4.2.2.1"));
                }
                (class, mode) = (Class::File, Mode::In);
            }
            if is_parameter && subtype.is_protected_type() && it.class.is_none() {
                class = Class::Variable;
            }
            this.check_object_type(class, subtype, span)?;
            Ok((subtype, this.initial_value(it.default.as_ref(), subtype)))
        })?;
        if it.bus {
            self.check_guardable(subtype, span);
        }
        let object = |&name: &Ident| {
            let (kind, staticness) = match list {
                InterfaceList::Generics => (ObjectKind::Generic, Staticness::Global),
                InterfaceList::Ports => (ObjectKind::Port(mode), Staticness::Dynamic),
                _ if class == Class::Constant => (ObjectKind::Parameter(mode), Staticness::Fixed),
                _ => (ObjectKind::Parameter(mode), Staticness::Dynamic),
            };
            let guarded = it.bus.then_some(Guarded::Bus);
            Object { value, guarded, staticness, ..Object::new(name, class, subtype, kind) }
        };
        Ok(it.names.iter().map(object).collect())
    }

    pub(super) fn disconnection(&mut self, it: &ast::Disconnection, span: Span) -> Outcome<()> {
        let mark = self.type_mark(&it.mark)?;
        let after = self.expression(&it.after, self.types.time)?;
        let message = "the time of a disconnection must be static";
        self.require(staticness(after) >= Staticness::Global, after.span, message, "7.4")?;
        let is_negative = fold_integer(after).is_some_and(|time| time < 0);
        self.require(!is_negative, after.span, "this time cannot be negative", "7.4")?;
        let specified = |items: &[Item], signal: ObjectRef| {
            let is_whole =
                |it: &ExprRef| matches!(it.kind, ExprKind::Object(it) if std::ptr::eq(it, signal));
            items
                .iter()
                .any(|it| matches!(it, Item::Disconnection(it) if it.signals.iter().any(is_whole)))
        };
        let signals = match &it.signals {
            ast::Selection::List(names) => each(names, |name| self.disconnected(name, mark))?,
            selection => {
                let is_others = matches!(selection, ast::Selection::Others);
                let chosen =
                    self.scope.declarations().into_iter().filter_map(|named| match named.meaning {
                        Meaning::Object(signal) if signal.guarded.is_some() => Some(signal),
                        _ => None,
                    });
                let is_of_mark =
                    |signal: &ObjectRef| signal.subtype.lineage().any(|it| std::ptr::eq(it, mark));
                let mut chosen: Vec<_> = chosen.filter(is_of_mark).collect();
                chosen.retain(|signal| !is_others || !specified(&self.items, signal));
                chosen.into_iter().map(|signal| self.name_of(signal, span)).collect()
            }
        };
        for signal in &signals {
            let is_repeated = signal.declared_object().is_some_and(|it| specified(&self.items, it));
            self.require(
                !is_repeated,
                signal.span,
                "this signal already has a disconnection time",
                "7.4",
            )?;
        }
        self.items.push(Item::Disconnection(keep(Disconnection { signals, after })));
        Ok(())
    }

    fn disconnected(&mut self, name: Syntax, mark: SubtypeRef) -> Outcome<ExprRef> {
        let signal = self.static_signal(name)?;
        let object = signal.declared_object().filter(|object| object.guarded.is_some());
        let is_here = object
            .is_some_and(|it| self.scope.in_region(it.name).any(|named| named.span == it.span));
        self.require(object.is_some(), name.span, "this is not a guarded signal", "7.4")?;
        self.require(is_here, name.span, "this signal is declared in another region", "7.4")?;
        let is_static = name_staticness(signal) == Staticness::Local;
        self.require(is_static, name.span, "expected a locally static name", "7.4")?;
        let message = "this signal does not have the type that follows it";
        self.require(signal.subtype.same_type(mark), name.span, message, "7.4")?;
        Ok(signal)
    }
}
