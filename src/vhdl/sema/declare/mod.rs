//! Declarations and specifications (LRM 2008 4 to 7).

mod aliases;
mod attributes;
mod conformance;
mod context;
mod generic_actuals;
mod generics;
mod indications;
mod objects;
mod packages;
mod subprograms;
mod templates;
mod types;

pub(super) use generics::{Actuals, GenericRecords, has_only_constants};
pub(super) use objects::{InterfaceList, class};
pub(super) use packages::PackageInfo;
pub(super) use subprograms::SubprogramInfo;
pub(super) use templates::Template;

use super::pieces::{Pieces, kept, one_by_one};
use super::prelude::*;
use ast::DeclarationKind as Is;

impl Analyzer<'_> {
    /// Analyses a declarative part into the current scope and the current items.
    pub fn declarative_part(&mut self, list: impl Into<Pieces<ast::Declaration>>) {
        let list = list.into();
        let has_declarations = !list.is_empty() || self.scope.extends.is_some();
        let mut attribute_specs = Vec::new();
        for declaration in one_by_one(list) {
            let (start, span) = (self.items.len(), declaration.span);
            // A fault is reported, and the names that it touches are declared as broken.
            let result = match &declaration.kind {
                Is::Object(object) => self.object_declaration(object),
                _ => {
                    let declaration = kept(declaration);
                    if let Is::AttributeSpec(spec) = &declaration.kind {
                        attribute_specs.push(&**spec);
                    }
                    self.declaration(declaration)
                }
            };
            self.recover(result, span);
            if self.subprogram.is_none() && !self.implicit.is_empty() {
                self.items.splice(start..start, self.implicit.drain(..));
            }
        }
        if has_declarations {
            self.check_attribute_order(&attribute_specs);
            self.check_completed();
        }
    }

    fn declaration(&mut self, declaration: &'static ast::Declaration) -> Outcome<()> {
        match &declaration.kind {
            Is::Type { name, definition } => self.type_declaration(name, definition),
            Is::Subtype { name, subtype } => self.subtype_declaration(name, subtype),
            Is::Object(object) => self.object_declaration(object),
            Is::File(file) => self.file_declaration(file),
            Is::Alias(alias) => self.alias(alias),
            Is::Component(component) => self.component_declaration(component),
            Is::Attribute { name, mark } => self.attribute_declaration(name, mark),
            Is::AttributeSpec(spec) => self.attribute_specification(spec),
            Is::Subprogram(spec) => self.subprogram_declaration(spec),
            Is::SubprogramBody(body) => self.subprogram_body(body),
            Is::SubprogramInstance(instance) => self.subprogram_instance(instance),
            Is::Package(package) => self.package_declaration(package, None).map(drop),
            Is::PackageBody(body) => self.nested_package_body(body),
            Is::PackageInstance(instance) => self.package_instance(instance, None).map(drop),
            Is::Psl(item) => self.psl_declaration(item),
            Is::Use(names) => self.use_clause(names),
            Is::ConfigurationSpec(spec) => self.configuration_specification(spec),
            Is::Disconnection(spec) => self.disconnection(spec, declaration.span),
            Is::GroupTemplate { name, entries } => {
                self.declare(*name, Meaning::GroupTemplate(entries));
                Ok(())
            }
            Is::Group { name, template, members } => self.group(name, template, members),
        }
    }

    /// What a declaration lacks, if a later one has to complete it. `body` is where that would be.
    fn lacks(&self, named: NamedRef, body: ScopeRef) -> Option<&'static str> {
        let is_missing = match named.meaning {
            _ if named.aliased.is_some() || named.origin != Origin::Explicit => false,
            Meaning::Object(Object { kind: ObjectKind::Deferred, .. }) => {
                let is_full = std::ptr::eq(named.home, body) || body.own(named.name).is_empty();
                return is_full.then_some("full declaration");
            }
            Meaning::Subprogram(callable) => self.library.lacks_body(callable.callee),
            Meaning::Type(subtype) => {
                matches!(&subtype.base.kind, TypeKind::Protected(items) if items.get().is_none())
            }
            Meaning::Package(package) => {
                !package.has_body() && self.needs_body(package.scope).is_some()
            }
            Meaning::Template(template) => template.lacks_body(self),
            _ => false,
        };
        let is_broken = |later: &NamedRef| matches!(later.meaning, Meaning::Broken);
        (is_missing && !body.own(named.name).iter().any(is_broken)).then_some("body")
    }

    /// The first declaration of a package that calls for a package body.
    pub fn needs_body(&self, package: ScopeRef) -> Option<NamedRef> {
        package.declarations().into_iter().find(|named| self.lacks(named, package).is_some())
    }

    fn check_completed(&mut self) {
        let scope = self.scope;
        let awaits_body = scope.extends.is_none()
            && matches!(scope.kind, ScopeKind::Package | ScopeKind::Protected);
        let halves = if scope.kind == ScopeKind::Architecture { 1 } else { 2 };
        for named in scope.halves().take(halves).flat_map(Scope::declarations) {
            let lack = match named.meaning {
                Meaning::Incomplete(_) => Some("full declaration"),
                _ if awaits_body => None,
                _ => self.lacks(named, scope),
            };
            if let Some(lack) = lack {
                let message = format!("`{}` is {} with no {lack}", named.name, named.kind());
                let mut error = Diagnostic::error(named.span, message);
                if let Some(owner) = scope.owner.filter(|_| !std::ptr::eq(named.home, scope)) {
                    error = error.declared(owner.span, "expected in this body");
                }
                self.report(error);
            }
        }
    }
}
