//! Uninstantiated packages and subprograms, and their instances (LRM 2008 4.4, 4.9).
//!
//! A template is analysed once with opaque types, to find its errors and to settle its overloads,
//! and then afresh for each instance.

use super::conformance::{first_difference, same_expression};
use super::packages::Role;
use super::{Actuals, PackageInfo};
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::units::Unit;

/// Instances inside instances multiply.
const NESTED_INSTANCE_LIMIT: usize = 50_000;

pub(in crate::vhdl::sema) struct Template {
    syntax: TemplateSyntax,
    place: ScopeRef,
    /// The packages that a library-level template needs.
    dependencies: RefCell<Vec<&'static Package>>,
    checked: OnceCell<Instance>,
    body: Cell<Option<(BodySyntax, ScopeRef)>>,
    /// Instances that were declared before the body.
    waiting: RefCell<Vec<Instance>>,
}

#[derive(Clone, Copy)]
enum TemplateSyntax {
    Package(&'static ast::Package),
    Subprogram(&'static ast::SubprogramSpec),
}

#[derive(Clone, Copy)]
pub(super) enum BodySyntax {
    Package(&'static ast::PackageBody),
    Subprogram(&'static ast::SubprogramBody),
}

#[derive(Clone, Copy)]
pub(super) enum Instance {
    Package(&'static PackageInfo),
    /// With the scope of its generics.
    Subprogram(&'static Subprogram, ScopeRef),
}

impl Template {
    fn new(syntax: TemplateSyntax, place: ScopeRef) -> &'static Template {
        let (dependencies, checked, body, waiting) = Default::default();
        keep(Template { syntax, place, dependencies, checked, body, waiting })
    }

    pub fn is_subprogram(&self) -> bool {
        matches!(self.syntax, TemplateSyntax::Subprogram(_))
    }

    pub fn package(&self) -> Option<&'static PackageInfo> {
        match self.checked.get()? {
            Instance::Package(package) => Some(package),
            Instance::Subprogram(..) => None,
        }
    }

    fn spec(&self) -> Option<&'static ast::SubprogramSpec> {
        match self.syntax {
            TemplateSyntax::Subprogram(spec) => Some(spec),
            TemplateSyntax::Package(_) => None,
        }
    }

    pub(super) fn entity_class(&self) -> ast::EntityClass {
        match self.spec() {
            Some(ast::SubprogramSpec { result: Some(_), .. }) => ast::EntityClass::Function,
            Some(_) => ast::EntityClass::Procedure,
            None => ast::EntityClass::Package,
        }
    }

    pub(super) fn has_body(&self) -> bool {
        self.body.get().is_some()
    }

    pub(super) fn lacks_body(&self, analyzer: &Analyzer) -> bool {
        !self.has_body() && self.package().is_none_or(|it| analyzer.needs_body(it.scope).is_some())
    }
}

impl Analyzer<'_> {
    /// Runs a step on a template, and throws its tree away.
    pub fn checking<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.in_template, true);
        let (process, implicit) =
            (self.process.as_ref().map(|it| it.drivers.len()), self.implicit.len());
        let (_, result) = self.collecting(step);
        self.process.iter_mut().zip(process).for_each(|(it, count)| it.drivers.truncate(count));
        self.implicit.truncate(implicit);
        self.in_template = outer;
        result
    }

    pub fn instantiating<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> T {
        let outer =
            (std::mem::replace(&mut self.in_instance, true), std::mem::take(&mut self.declaring));
        let result = step(self);
        (self.in_instance, self.declaring) = outer;
        result
    }

    fn count_instance(&mut self, name: Ident) -> Outcome<()> {
        self.library.generics.nested += usize::from(self.in_instance);
        match self.library.generics.nested {
            ..=NESTED_INSTANCE_LIMIT => Ok(()),
            _ if self.library.has_errors() => Err(Reported),
            _ => {
                let message = format!(
                    "generic units instantiate each other more than the limit of {NESTED_INSTANCE_LIMIT} times"
                );
                Err(self.report(Diagnostic::error(name.span, message)))
            }
        }
    }

    pub(super) fn package_template(
        &mut self,
        syntax: &'static ast::Package,
        unit: Option<&'static Unit>,
    ) -> NamedRef {
        let template = Template::new(TemplateSyntax::Package(syntax), self.scope);
        let named = self.declare_package(syntax.name, Meaning::Template(template), unit);
        let scope = self.scope.child(ScopeKind::Package, Some(syntax.name));
        let package = PackageInfo::new(scope, unit, Role::Check(template));
        self.checking(|this| this.package_contents(package, syntax, Actuals::Unknown));
        template.checked.get_or_init(|| Instance::Package(package));
        if unit.is_some() {
            template.dependencies.replace(self.dependencies.clone());
            self.library.units.packages.insert(identity(scope), package);
        }
        named
    }

    pub(super) fn uninstantiated_package(&mut self, name: Syntax) -> Outcome<&'static Template> {
        let named = self.named(name)?;
        match named.meaning {
            Meaning::Template(template) if template.package().is_some() => Ok(template),
            Meaning::Template(template) if !template.is_subprogram() => {
                self.refuse(name.span, "a package cannot instantiate itself", "4.9")
            }
            _ => Err(self.wrong_kind(name.span, named, "an uninstantiated package")),
        }
    }

    /// The declarations of an instance, without its body.
    pub(super) fn instantiate_package(
        &mut self,
        name: Ident,
        template: &'static Template,
        actuals: Actuals,
        unit: Option<&'static Unit>,
    ) -> Outcome<&'static PackageInfo> {
        let TemplateSyntax::Package(syntax) = template.syntax else { return Err(Reported) };
        let owner = Ident { name: name.name, span: syntax.name.span };
        let scope = template.place.child(ScopeKind::Package, Some(owner));
        scope.site.set(Some(self.scope));
        let package = PackageInfo::new(scope, unit, Role::Instance(template));
        template.dependencies.borrow().iter().for_each(|needed| self.depend_on(needed));
        self.instantiating(|this| this.package_contents(package, syntax, actuals));
        Ok(package)
    }

    pub(super) fn package_instance(
        &mut self,
        it: &'static ast::PackageInstance,
        unit: Option<&'static Unit>,
    ) -> Outcome<NamedRef> {
        let template =
            self.count_instance(it.name).and_then(|()| self.uninstantiated_package(&it.template));
        let template = template.inspect_err(|_| self.declare_broken(it.name))?;
        let actuals = Actuals::Map { list: &it.generic_map, scope: self.scope, span: it.name.span };
        let package = self.instantiate_package(it.name, template, actuals, unit)?;
        let named = self.declare_package(it.name, Meaning::Package(package), unit);
        if unit.is_some() {
            self.publish(package, it.name);
        } else {
            package.set_has_body();
            self.instance_body(template, Instance::Package(package))?;
        }
        Ok(named)
    }

    /// Adds the items of an instance's body, or has them added where the template's body stands.
    pub(super) fn instance_body(
        &mut self,
        template: &'static Template,
        instance: Instance,
    ) -> Outcome<()> {
        let home = template.package().map_or(template.place, |package| package.scope);
        if let Some(package) = self.library.package_around(home).filter(|_| !template.has_body()) {
            self.library.analyze_package_body(package)?;
        }
        let Some((body, place)) = template.body.get() else {
            template.waiting.borrow_mut().push(instance);
            return Ok(());
        };
        // A template that instantiates itself would never be finished.
        let active = &mut self.library.generics.active;
        if active.contains(&identity(template)) {
            let span = home.owner.map_or(Span::NONE, |owner| owner.span);
            return self.unsupported(span, "a generic unit that instantiates itself");
        }
        active.push(identity(template));
        template.dependencies.borrow().iter().for_each(|needed| self.depend_on(needed));
        self.within(place, |this| this.instantiating(|this| this.fill_instance(instance, body)));
        self.library.generics.active.pop();
        Ok(())
    }

    fn fill_instance(&mut self, instance: Instance, body: BodySyntax) {
        match (instance, body) {
            (Instance::Package(package), BodySyntax::Package(body)) => {
                self.package_body_contents(package, body)
            }
            (Instance::Subprogram(subprogram, generics), BodySyntax::Subprogram(body)) => {
                let scope = self.scope.continuing(generics, ScopeKind::Other, None);
                self.within(scope, |this| this.place_body(subprogram, body));
            }
            _ => {}
        }
    }

    pub(super) fn template_body_arrives(&mut self, template: &'static Template, body: BodySyntax) {
        template.body.set(Some((body, self.scope)));
        if self.scope.kind == ScopeKind::Context {
            template.dependencies.borrow_mut().extend(&self.dependencies);
        }
        for instance in template.waiting.take() {
            // A failure has been reported.
            let _ = self.instance_body(template, instance);
        }
    }

    fn instantiate_subprogram(
        &mut self,
        name: Ident,
        template: &Template,
        actuals: Actuals,
    ) -> Outcome<Instance> {
        let spec = template.spec().ok_or(Reported)?;
        let scope = template.place.child(ScopeKind::Other, None);
        scope.site.set(Some(self.scope));
        self.within(scope, |this| {
            this.fixed_generics(&spec.generics, actuals)?;
            let subprogram = this.specification(spec, name)?;
            this.register(subprogram, spec);
            // Inside, the template's name is that of the instance.
            let inner = Ident { name: spec.designator.name, span: spec.designator.span };
            this.declare(inner, Meaning::Subprogram(keep(Callable::of(subprogram))));
            Ok(Instance::Subprogram(subprogram, scope))
        })
    }

    pub(super) fn subprogram_template(
        &mut self,
        spec: &'static ast::SubprogramSpec,
    ) -> Outcome<&'static Template> {
        let template = Template::new(TemplateSyntax::Subprogram(spec), self.scope);
        let checked = self.checking(|this| {
            this.instantiate_subprogram(spec.designator, template, Actuals::Unknown)
        });
        let checked = checked.inspect_err(|_| self.declare_broken(spec.designator))?;
        template.checked.get_or_init(|| checked);
        self.declare(spec.designator, Meaning::Template(template));
        if !spec.generic_map.is_empty() {
            self.declare_subprogram_instance(spec.designator, template, &spec.generic_map)?;
        }
        Ok(template)
    }

    pub(super) fn subprogram_template_body(
        &mut self,
        body: &'static ast::SubprogramBody,
    ) -> Outcome<()> {
        let declared =
            self.scope.in_region(body.spec.designator.name).find_map(|named| match named.meaning {
                Meaning::Template(it)
                    if !it.has_body() && first_difference(it.spec()?, &body.spec).is_none() =>
                {
                    Some(it)
                }
                _ => None,
            });
        let template = declared.map_or_else(|| self.subprogram_template(&body.spec), Ok)?;
        let checked = *template.checked.get().ok_or(Reported)?;
        self.checking(|this| this.fill_instance(checked, BodySyntax::Subprogram(body)));
        self.template_body_arrives(template, BodySyntax::Subprogram(body));
        Ok(())
    }

    pub(super) fn subprogram_instance(
        &mut self,
        it: &'static ast::SubprogramInstance,
    ) -> Outcome<()> {
        let template =
            self.count_instance(it.designator).and_then(|()| self.uninstantiated_subprogram(it));
        let result = template.and_then(|template| {
            self.declare_subprogram_instance(it.designator, template, &it.generic_map)
        });
        result.inspect_err(|_| self.declare_broken(it.designator))
    }

    fn declare_subprogram_instance(
        &mut self,
        name: Ident,
        template: &'static Template,
        list: &'static [ast::Association],
    ) -> Outcome<()> {
        let actuals = Actuals::Map { list, scope: self.scope, span: name.span };
        let instance =
            self.instantiating(|this| this.instantiate_subprogram(name, template, actuals))?;
        if let Instance::Subprogram(subprogram, _) = instance {
            self.declare(name, Meaning::Subprogram(keep(Callable::of(subprogram))));
        }
        self.instance_body(template, instance)
    }

    fn uninstantiated_subprogram(
        &mut self,
        it: &'static ast::SubprogramInstance,
    ) -> Outcome<&'static Template> {
        let span = it.template.span;
        let candidates = match self.declarations(&it.template)? {
            Some((Found::Overloads(candidates), _)) => candidates,
            _ => &[],
        };
        let fits = |spec: &ast::SubprogramSpec| {
            let marks = spec.parameters.iter().flat_map(|parameter| match &parameter.kind {
                ast::InterfaceKind::Object(object) => {
                    vec![&object.subtype.mark; object.names.len()]
                }
                _ => Vec::new(),
            });
            let marks: Vec<_> = marks.chain(&spec.result).collect();
            spec.result.is_some() == it.is_function
                && it.signature.as_ref().is_none_or(|signature| {
                    let given: Vec<_> =
                        signature.parameters.iter().chain(&signature.result).collect();
                    given.len() == marks.len()
                        && given.iter().zip(marks).all(|(a, b)| same_expression(a, b))
                })
        };
        let templates = candidates.iter().filter_map(|named| match named.meaning {
            Meaning::Template(template) if template.spec().is_some_and(fits) => Some(template),
            _ => None,
        });
        let kind = if it.is_function { "function" } else { "procedure" };
        match templates.collect::<Vec<_>>()[..] {
            [only] => Ok(only),
            [] => {
                self.refuse(span, format!("expected the name of an uninstantiated {kind}"), "4.4")
            }
            _ => self.refuse(span, "this name is overloaded and needs a signature", "4.4"),
        }
    }
}
