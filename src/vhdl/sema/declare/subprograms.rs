//! Subprogram declarations and bodies (LRM 2008 4.2, 4.3).

use super::InterfaceList;
use super::conformance::{are_equivalent, first_difference};
use crate::vhdl::sema::analyzer::SubprogramState;
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::units::Unit;
use ast::Operator;

pub(in crate::vhdl::sema) struct SubprogramInfo {
    spec: &'static ast::SubprogramSpec,
    home: ScopeRef,
    /// The place of the body, once one has been met.
    defined: Cell<Option<Span>>,
    deferred: Cell<Option<Deferred>>,
    /// Whether it, or a procedure known to be called by it, waits.
    waits: Cell<bool>,
    /// The outermost frame of which it names a signal, a variable or a file.
    outermost: Cell<u32>,
}

/// A built-in body, which is analysed only if it is called.
#[derive(Clone, Copy)]
struct Deferred {
    syntax: &'static ast::SubprogramBody,
    place: ScopeRef,
    unit: &'static Unit,
    in_instance: bool,
}

impl Library {
    /// The body of a subprogram that is neither predefined nor native.
    pub fn body(&mut self, subprogram: &'static Subprogram) -> Outcome<&'static Body> {
        if let Some(body) = subprogram.body.get() {
            return Ok(body);
        }
        let info = self.subprograms.get(&identity(subprogram)).copied();
        if let Some(info) = info {
            if let Some(package) = self.package_around(info.home) {
                self.analyze_package_body(package)?;
            }
            if let Some(Deferred { syntax, place, unit, in_instance }) = info.deferred.take() {
                self.strictly(|library| {
                    Analyzer { in_instance, ..Analyzer::new(library, unit, place) }
                        .define(subprogram, syntax);
                    Ok(())
                })?;
            }
        }
        subprogram.body.get().ok_or_else(|| {
            let (name, span) = (subprogram.name, subprogram.span);
            self.report(match subprogram.foreign.get().is_some() {
                true => Diagnostic::unsupported(span, "a foreign subprogram"),
                false => Diagnostic::error(span, format!("`{name}` has no body")),
            })
        })
    }

    pub(super) fn lacks_body(&self, subprogram: &'static Subprogram) -> bool {
        let info = self.subprograms.get(&identity(subprogram));
        info.is_some_and(|info| info.defined.get().is_none()) && subprogram.foreign.get().is_none()
    }
}

impl Analyzer<'_> {
    /// A subprogram with no body yet. Its name is not declared.
    pub(super) fn specification(
        &mut self,
        spec: &'static ast::SubprogramSpec,
        name: Ident,
    ) -> Outcome<&'static Subprogram> {
        let scope = self.scope.child(ScopeKind::Subprogram, Some(name));
        let parameters = self
            .within(scope, |this| this.interface_list(&spec.parameters, InterfaceList::Parameters));
        let result = spec.result.as_ref().map(|mark| self.type_mark(mark)).transpose();
        let (parameters, result) = (parameters?, result?);
        if let Some((result, mark)) = result.zip(spec.result.as_ref()) {
            let is_value = !result.is_file_type() && !result.is_protected_type();
            self.require(
                is_value,
                mark.span,
                "a function cannot return a file or a protected object",
                "4.2.1",
            )?;
        }
        if self.scope.kind == ScopeKind::Protected && self.scope.extends.is_none() {
            let is_pointer = |it: &Subtype| it.is_access_type() || it.is_file_type();
            let mut subtypes = parameters
                .iter()
                .map(|it| (it.subtype, it.span))
                .chain(result.zip(Some(name.span)));
            if let Some((_, span)) = subtypes.find(|(subtype, _)| subtype.holds(is_pointer)) {
                let message = "a method cannot take or return an access value or a file";
                self.tolerate(Diagnostic::error(span, message).rule("5.6.2"));
            }
        }
        self.check_arity(name, parameters.len())?;
        let package = self
            .scope
            .outwards()
            .filter(|it| matches!(it.kind, ScopeKind::Package | ScopeKind::PackageBody));
        let package = package.last().and_then(|scope| scope.owner).map(|owner| owner.name);
        let package = package.filter(|_| self.library.sources.is_builtin(spec.span));
        let intrinsic = |package: Symbol| Intrinsic::named(package.as_str(), name.name.as_str());
        Ok(keep(Subprogram {
            name: name.name,
            span: name.span,
            parameters,
            result,
            pure: result.is_some() && !spec.impure,
            builtin_package: package,
            intrinsic: package.and_then(intrinsic),
            predefined: None,
            foreign: OnceCell::new(),
            body: OnceCell::new(),
        }))
    }

    /// LRM 2008 4.5.2.
    fn check_arity(&mut self, name: Ident, count: usize) -> Outcome<()> {
        use Operator::*;
        let text = name.name.as_str().trim_matches('"');
        let Some(operator) =
            Operator::from_string(text.as_bytes()).filter(|_| name.name.is_operator())
        else {
            return Ok(());
        };
        let (allowed, words) = match operator {
            Abs | Not | Condition => (1..=1, "one parameter"),
            Plus | Minus => (1..=2, "one or two parameters"),
            And | Or | Nand | Nor | Xor | Xnor if self.is_2008() => {
                (1..=2, "one or two parameters")
            }
            _ => (2..=2, "two parameters"),
        };
        if allowed.contains(&count) {
            return Ok(());
        }
        self.refuse(name.span, format!("the operator `{text}` must have {words}"), "4.5.2")
    }

    pub(super) fn register(
        &mut self,
        subprogram: &'static Subprogram,
        spec: &'static ast::SubprogramSpec,
    ) {
        let info = SubprogramInfo {
            spec,
            home: self.scope,
            defined: Cell::new(None),
            deferred: Cell::new(None),
            waits: Cell::new(false),
            outermost: Cell::new(u32::MAX),
        };
        self.library.subprograms.insert(identity(subprogram), keep(info));
    }

    fn checked_specification(
        &mut self,
        spec: &'static ast::SubprogramSpec,
    ) -> Outcome<&'static Subprogram> {
        self.specification(spec, spec.designator)
            .inspect_err(|_| self.declare_broken(spec.designator))
    }

    pub(super) fn subprogram_declaration(
        &mut self,
        spec: &'static ast::SubprogramSpec,
    ) -> Outcome<()> {
        if !spec.generics.is_empty() {
            return self.subprogram_template(spec).map(drop);
        }
        let subprogram = self.checked_specification(spec)?;
        self.register(subprogram, spec);
        self.declare(spec.designator, Meaning::Subprogram(keep(Callable::of(subprogram))));
        Ok(())
    }

    pub(super) fn subprogram_body(&mut self, syntax: &'static ast::SubprogramBody) -> Outcome<()> {
        let spec = &syntax.spec;
        if !spec.generics.is_empty() {
            return self.subprogram_template_body(syntax);
        }
        let fresh = self.checked_specification(spec)?;
        let meaning = Meaning::Subprogram(keep(Callable::of(fresh)));
        let profile = self.profile(meaning);
        let declared = self.scope.in_region(fresh.name).find_map(|named| {
            let is_it = named.profile == profile
                && named.aliased.is_none()
                && named.origin == Origin::Explicit;
            let subprogram = named.callable().filter(|_| is_it)?.callee;
            Some((subprogram, *self.library.subprograms.get(&identity(subprogram))?))
        });
        let subprogram = match declared {
            Some((_, info)) if let Some(first) = info.defined.get() => {
                let error =
                    Diagnostic::error(fresh.span, format!("`{}` already has a body", fresh.name));
                return Err(self.report(error.label(first, "the first body").rule("4.3")));
            }
            Some((subprogram, info)) => {
                info.defined.set(Some(fresh.span));
                self.check_conformance(subprogram, info.spec, fresh, spec)?;
                subprogram
            }
            None => {
                self.register(fresh, spec);
                self.declare(spec.designator, meaning);
                fresh
            }
        };
        self.place_body(subprogram, syntax);
        Ok(())
    }

    fn check_conformance(
        &mut self,
        declared: &Subprogram,
        declared_as: &ast::SubprogramSpec,
        fresh: &Subprogram,
        spec: &ast::SubprogramSpec,
    ) -> Outcome<()> {
        let Some(span) = first_difference(declared_as, spec) else { return Ok(()) };
        let message = format!("the body of `{}` does not conform to its declaration", fresh.name);
        let error =
            Diagnostic::error(span, message).label(declared.span, "declared here").rule("4.10");
        if !are_equivalent(declared, fresh) {
            return Err(self.report(error));
        } else if declared.builtin_package.is_none() {
            self.relaxed(error);
        }
        Ok(())
    }

    /// Gives a subprogram its body at this point of the declarative part.
    pub(super) fn place_body(
        &mut self,
        subprogram: &'static Subprogram,
        syntax: &'static ast::SubprogramBody,
    ) {
        let Some(&info) = self.library.subprograms.get(&identity(subprogram)) else { return };
        info.defined.set(Some(syntax.spec.designator.span));
        self.items.push(Item::Subprogram(subprogram));
        let is_in_library =
            self.library.package_around(info.home).is_some() || self.unit.is_builtin();
        if subprogram.builtin_package.is_some() && self.subprogram.is_none() && is_in_library {
            let (place, unit, in_instance) = (self.scope, self.unit, self.in_instance);
            info.deferred.set(Some(Deferred { syntax, place, unit, in_instance }));
        } else {
            self.define(subprogram, syntax);
        }
    }

    fn define(&mut self, subprogram: &'static Subprogram, syntax: &'static ast::SubprogramBody) {
        let owner = Ident { name: subprogram.name, span: subprogram.span };
        let scope = self.scope.child(ScopeKind::Subprogram, Some(owner));
        let outer = self.subprogram.take();
        self.subprogram = Some(SubprogramState {
            subprogram,
            pure: subprogram
                .pure
                .then_some((subprogram, scope.frame))
                .or(outer.as_ref().and_then(|it| it.pure)),
            in_function: subprogram.result.is_some()
                || outer.as_ref().is_some_and(|it| it.in_function),
            waits: false,
            waits_in_call: false,
            calls: Vec::new(),
            outermost: u32::MAX,
        });
        let (loops, size) = (std::mem::take(&mut self.loops), self.size);
        let (items, statements) = self.within(scope, |this| {
            this.collecting(|this| {
                for &parameter in &subprogram.parameters {
                    this.declare(parameter.ident(), Meaning::Object(parameter));
                }
                this.sequential_region(&syntax.declarations, &syntax.statements)
            })
        });
        self.loops = loops;
        let Some(state) = std::mem::replace(&mut self.subprogram, outer) else { return };
        if let Some(info) = self.library.subprograms.get(&identity(subprogram)) {
            info.waits.set(state.waits || state.waits_in_call);
            info.outermost.set(state.outermost);
        }
        let SubprogramState { waits, calls, .. } = state;
        let body =
            Body { items, statements, size: self.size - size, waits, calls, end: syntax.end };
        subprogram.body.get_or_init(|| body);
    }

    /// Records a call, and checks that the caller may do what the callee is known to do.
    pub fn note_call(&mut self, view: &Subprogram, callee: &'static Subprogram, span: Span) {
        let is_procedure = callee.result.is_none();
        if !is_procedure && view.pure {
            return;
        }
        let info = self.library.subprograms.get(&identity(callee)).copied();
        let is_method = info.is_some_and(|info| {
            info.home.kind == ScopeKind::Protected && info.home.extends.is_none()
        });
        let outermost = match info {
            _ if is_method => u32::MAX,
            _ if !is_procedure => info.map_or(0, |info| info.home.frame),
            _ => info.map_or(u32::MAX, |info| info.outermost.get()),
        };
        if let Some(state) = &mut self.subprogram {
            state.outermost = state.outermost.min(outermost);
            if let Some((function, _)) = state.pure.filter(|&(_, frame)| outermost < frame)
                && self.standard > Standard::Vhdl87
            {
                let what = if is_procedure {
                    "uses an outer signal, variable or file"
                } else {
                    "is impure"
                };
                let message =
                    format!("a pure function cannot call `{}`, which {what}", callee.name);
                let error =
                    Diagnostic::error(span, message).label(function.span, "make this `impure`");
                self.relaxed(error.rule("4.3"));
            }
        }
        let Some(info) = info.filter(|_| is_procedure) else { return };
        if info.waits.get()
            && let Some(place) = self.waitless_place()
        {
            let message = format!("`{}` waits, so {place} cannot call it", callee.name);
            self.relaxed(Diagnostic::error(span, message).rule("10.2"));
        }
        let Some(state) = &mut self.subprogram else { return };
        state.waits_in_call |= info.waits.get();
        if !state.calls.iter().any(|&known| std::ptr::eq(known, callee)) {
            state.calls.push(callee);
        }
    }
}
