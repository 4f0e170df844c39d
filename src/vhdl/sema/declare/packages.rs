//! Packages and their bodies (LRM 2008 4.7, 4.8).

use super::{Actuals, Template};
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::units::Unit;

pub(in crate::vhdl::sema) struct PackageInfo {
    pub scope: ScopeRef,
    /// Set for a library package, once it has been analysed.
    pub tree: OnceCell<&'static Package>,
    pub(super) unit: Option<&'static Unit>,
    pub(super) role: Role,
    body: Cell<BodyState>,
}

#[derive(Clone, Copy)]
pub(super) enum Role {
    Plain,
    /// A generic package with unknown actuals.
    Check(&'static Template),
    Instance(&'static Template),
}

#[derive(Clone, Copy)]
enum BodyState {
    Waiting,
    Active,
    Done(Outcome<&'static [Item]>),
}

impl PackageInfo {
    pub(super) fn new(
        scope: ScopeRef,
        unit: Option<&'static Unit>,
        role: Role,
    ) -> &'static PackageInfo {
        keep(PackageInfo {
            scope,
            tree: OnceCell::new(),
            unit,
            role,
            body: Cell::new(BodyState::Waiting),
        })
    }

    pub fn without_body(scope: ScopeRef, tree: &'static Package) -> &'static PackageInfo {
        let package = PackageInfo::new(scope, None, Role::Plain);
        package.tree.get_or_init(|| tree);
        package.set_has_body();
        package
    }

    pub fn is_instance(&self) -> bool {
        matches!(self.role, Role::Instance(_))
    }

    pub(super) fn has_body(&self) -> bool {
        !matches!(self.body.get(), BodyState::Waiting)
    }

    /// For a package whose body's items go elsewhere.
    pub(super) fn set_has_body(&self) {
        self.body.set(BodyState::Done(Ok(&[])));
    }
}

impl Library {
    /// The items of a package's body; none if it needs no body.
    pub fn package_body(&mut self, package: &'static Package) -> Outcome<&'static [Item]> {
        let Some(&info) = self.units.packages.get(&identity(package)) else { return Ok(&[]) };
        let items = self.analyze_package_body(info)?;
        if let Some(unit) = info.unit.filter(|_| items.is_empty())
            && let Some(named) = Analyzer::new(self, unit, info.scope).needs_body(info.scope)
        {
            let error =
                Diagnostic::error(unit.span(), format!("package `{}` has no body", package.name));
            return Err(self.report(error.declared(named.span, "this needs one").rule("4.8")));
        }
        Ok(items)
    }

    /// The library package that a scope is, or is declared in.
    pub(super) fn package_around(&self, scope: ScopeRef) -> Option<&'static PackageInfo> {
        let mut scopes = scope.outwards().flat_map(Scope::halves);
        scopes.find_map(|scope| self.units.packages.get(&identity(scope)).copied())
    }

    /// Analyses the body of a library package once. It has no items if there is none.
    pub(in crate::vhdl::sema) fn analyze_package_body(
        &mut self,
        package: &'static PackageInfo,
    ) -> Outcome<&'static [Item]> {
        match (package.body.get(), package.unit) {
            (BodyState::Done(items), _) => items,
            (BodyState::Waiting, Some(unit)) => {
                package.body.set(BodyState::Active);
                let items = self.strictly(|library| library.first_analysis_of_body(package, unit));
                package.body.set(BodyState::Done(items));
                items
            }
            _ => Ok(&[]),
        }
    }

    fn first_analysis_of_body(
        &mut self,
        package: &'static PackageInfo,
        unit: &'static Unit,
    ) -> Outcome<&'static [Item]> {
        if let Role::Instance(template) = package.role {
            let mut analyzer = Analyzer::new(self, unit, package.scope);
            analyzer.instance_body(template, super::templates::Instance::Package(package))?;
            let items = std::mem::take(&mut analyzer.items);
            return Ok(if template.has_body() {
                keep_slice(analyzer.after_dependencies(items))
            } else {
                &[]
            });
        }
        let Some(body) = unit.secondaries.borrow().last().copied() else { return Ok(&[]) };
        let Some(syntax @ ast::DesignUnit { kind: ast::UnitKind::PackageBody(text), .. }) =
            self.syntax_of(body)
        else {
            return Ok(&[]);
        };
        let mut analyzer = Analyzer::new(self, body, body.context_scope(package.scope.parent));
        analyzer.unit_context(syntax);
        analyzer.body_of(package, text);
        let items = std::mem::take(&mut analyzer.items);
        Ok(keep_slice(analyzer.after_dependencies(items)))
    }
}

impl Analyzer<'_> {
    /// `unit` is given for a library package.
    pub(super) fn package_declaration(
        &mut self,
        syntax: &'static ast::Package,
        unit: Option<&'static Unit>,
    ) -> Outcome<NamedRef> {
        if !syntax.generics.is_empty() && syntax.generic_map.is_empty() {
            return Ok(self.package_template(syntax, unit));
        }
        let outer = self.scope;
        let package =
            PackageInfo::new(outer.child(ScopeKind::Package, Some(syntax.name)), unit, Role::Plain);
        let named = self.declare_package(syntax.name, Meaning::Package(package), unit);
        let actuals =
            Actuals::Map { list: &syntax.generic_map, scope: outer, span: syntax.name.span };
        self.package_contents(package, syntax, actuals);
        self.publish(package, syntax.name);
        Ok(named)
    }

    pub(super) fn declare_package(
        &mut self,
        name: Ident,
        meaning: Meaning,
        unit: Option<&Unit>,
    ) -> NamedRef {
        if unit.is_some() { self.declare_unit(name, meaning) } else { self.declare(name, meaning) }
    }

    pub(super) fn package_contents(
        &mut self,
        package: &PackageInfo,
        syntax: &'static ast::Package,
        actuals: Actuals,
    ) {
        self.within(package.scope, |this| {
            // Faulty generics are declared as broken, and the rest is still worth checking.
            let _ = this.fixed_generics(&syntax.generics, actuals);
            this.declarative_part(&syntax.declarations);
        });
    }

    /// Makes the tree of a library package from the items so far.
    pub(super) fn publish(&mut self, package: &'static PackageInfo, name: Ident) {
        if package.unit.is_none() {
            return;
        }
        let items = std::mem::take(&mut self.items);
        let items = self.after_dependencies(items);
        let tree = keep(Package { name: name.name, items });
        package.tree.get_or_init(|| tree);
        self.library
            .units
            .packages
            .extend([(identity(tree), package), (identity(package.scope), package)]);
    }

    pub(super) fn nested_package_body(&mut self, syntax: &'static ast::PackageBody) -> Outcome<()> {
        let Ident { name, span } = syntax.name;
        let package = match self.scope.in_region(name).next().map(|named| named.meaning) {
            Some(Meaning::Broken) => return Err(Reported),
            Some(Meaning::Package(package)) if !package.is_instance() => Some(package),
            Some(Meaning::Template(template)) => template.package(),
            _ => None,
        };
        let Some(package) = package else {
            return self.refuse(span, format!("this region declares no package `{name}`"), "4.8");
        };
        self.require(!package.has_body(), span, "this package already has a body", "4.8")?;
        package.set_has_body();
        self.body_of(package, syntax);
        Ok(())
    }

    fn body_of(&mut self, package: &'static PackageInfo, syntax: &'static ast::PackageBody) {
        match package.role {
            Role::Check(template) => {
                self.checking(|this| this.package_body_contents(package, syntax));
                self.template_body_arrives(template, super::templates::BodySyntax::Package(syntax));
            }
            _ => self.package_body_contents(package, syntax),
        }
    }

    pub(super) fn package_body_contents(
        &mut self,
        package: &PackageInfo,
        syntax: &'static ast::PackageBody,
    ) {
        let owner = package.scope.owner.map(|owner| Ident { span: syntax.name.span, ..owner });
        let scope = self.scope.continuing(package.scope, ScopeKind::PackageBody, owner);
        self.within(scope, |this| this.declarative_part(&syntax.declarations));
    }
}
