//! Entities and architectures (LRM 2008 3.2, 3.3).

use crate::vhdl::sema::declare::{Actuals, InterfaceList, has_only_constants};
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::units::Unit;

pub(in crate::vhdl::sema) struct EntityInfo {
    pub unit: &'static Unit,
    pub syntax: &'static ast::Entity,
    scope: ScopeRef,
    /// Left unset if the generics or ports had an error.
    tree: OnceCell<&'static Entity>,
    /// The entity with unknown generic types that this is an instance of.
    template: Option<&'static EntityInfo>,
    dependencies: OnceCell<Vec<&'static Package>>,
    architectures: RefCell<Vec<(&'static Unit, Outcome<ArchitectureInfo>)>>,
}

#[derive(Clone, Copy)]
pub(in crate::vhdl::sema) struct ArchitectureInfo {
    pub tree: &'static Architecture,
    pub scope: ScopeRef,
}

impl EntityInfo {
    fn new(
        unit: &'static Unit,
        syntax: &'static ast::Entity,
        context: ScopeRef,
        template: Option<&'static EntityInfo>,
    ) -> &'static EntityInfo {
        let scope = context.child(ScopeKind::Entity, Some(syntax.name));
        let (tree, dependencies, architectures) = Default::default();
        keep(EntityInfo { unit, syntax, scope, tree, template, dependencies, architectures })
    }

    pub fn tree(&self) -> Outcome<&'static Entity> {
        self.tree.get().copied().ok_or(Reported)
    }

    /// Whether it has generics other than constants, and no actuals for them.
    pub fn is_template(&self) -> bool {
        self.template.is_none() && !has_only_constants(&self.syntax.generics)
    }

    pub fn context(&self) -> ScopeRef {
        self.scope.parent.unwrap_or(self.scope)
    }
}

impl Analyzer<'_> {
    pub fn entity_declaration(&mut self, syntax: &'static ast::Entity) -> NamedRef {
        let entity = EntityInfo::new(self.unit, syntax, self.scope, None);
        let named = self.declare_unit(syntax.name, Meaning::Entity(entity));
        self.in_template = entity.is_template();
        self.entity_contents(entity, Actuals::Unknown);
        named
    }

    fn entity_contents(&mut self, entity: &EntityInfo, actuals: Actuals) {
        let syntax = entity.syntax;
        self.scope = entity.scope;
        let id = self.new_region(entity.scope);
        let generics = self.open_generics(&syntax.generics, actuals);
        let ports = self.interface_list(&syntax.ports, InterfaceList::Ports);
        let items = std::mem::take(&mut self.items);
        let region = self.region(&syntax.declarations, &syntax.statements);
        entity.dependencies.get_or_init(|| self.dependencies.clone());
        if let (Ok(generics), Ok(ports)) = (generics, ports) {
            let interface = Interface { items: self.after_dependencies(items), generics, ports };
            let Ident { name, span } = syntax.name;
            entity.tree.get_or_init(|| keep(Entity { name, span, id, interface, region }));
        }
    }
}

impl Library {
    /// The entity as it is with these actuals for its generic types, subprograms and packages.
    pub(super) fn specialize(
        &mut self,
        entity: &'static EntityInfo,
        actuals: Actuals,
    ) -> Outcome<&'static EntityInfo> {
        entity.tree()?;
        if !entity.is_template() {
            return Ok(entity);
        }
        let instance = EntityInfo::new(entity.unit, entity.syntax, entity.context(), Some(entity));
        let dependencies = entity.dependencies.get().expect("the tree has set them").clone();
        Analyzer {
            in_instance: true,
            dependencies,
            ..Analyzer::new(self, entity.unit, instance.scope)
        }
        .entity_contents(instance, actuals);
        instance.tree().map(|_| instance)
    }

    /// The architecture of that name, or else the last one. `span` is the place that asks.
    pub(super) fn architecture(
        &mut self,
        entity: &'static EntityInfo,
        name: Option<Ident>,
        span: Span,
    ) -> Outcome<ArchitectureInfo> {
        let all = entity.unit.secondaries.borrow().clone();
        if let Some(unit) = all.iter().rev().find(|unit| name.is_none_or(|it| it.name == unit.name))
        {
            return self.analyze_architecture(entity, unit, span);
        }
        let own = entity.syntax.name;
        let error = match name {
            Some(Ident { name, span }) => Diagnostic::error(
                span,
                format!("entity `{}` has no architecture `{name}`", own.name),
            )
            .suggest(name, all.iter().map(|unit| unit.name.as_str())),
            None => Diagnostic::error(span, format!("entity `{}` has no architecture", own.name)),
        };
        Err(self.report(if span == own.span {
            error
        } else {
            error.label(own.span, "declared here")
        }))
    }

    pub(in crate::vhdl::sema) fn analyze_architecture(
        &mut self,
        entity: &'static EntityInfo,
        unit: &'static Unit,
        span: Span,
    ) -> Outcome<ArchitectureInfo> {
        let known = entity
            .architectures
            .borrow()
            .iter()
            .rev()
            .find(|it| std::ptr::eq(it.0, unit))
            .map(|it| it.1);
        match known {
            Some(Err(_)) if !self.has_errors() => {
                let message = format!("architecture `{}` depends on itself", unit.name);
                return Err(self.report(Diagnostic::error(span, message).rule("13.5")));
            }
            Some(result) => return result,
            None => entity.architectures.borrow_mut().push((unit, Err(Reported))),
        }
        if let Some(template) = entity.template {
            self.analyze_architecture(template, unit, span)?;
        }
        let Some(whole @ ast::DesignUnit { kind: ast::UnitKind::Architecture(syntax), .. }) =
            unit.parsed()
        else {
            return Err(Reported);
        };
        let result = self.strictly(|library| {
            let mut analyzer =
                Analyzer::new(library, unit, unit.context_scope(Some(entity.context())));
            (analyzer.in_template, analyzer.in_instance) =
                (entity.is_template(), entity.template.is_some());
            analyzer.unit_context(whole);
            analyzer.architecture_body(entity, syntax)
        });
        entity.architectures.borrow_mut().push((unit, result));
        result
    }
}

impl Analyzer<'_> {
    /// The entity that an architecture or a configuration is of.
    pub(super) fn own_entity(&mut self, name: Syntax) -> Outcome<&'static EntityInfo> {
        let named = match name.as_ident() {
            Some(ident) => {
                let work = self.library.units.library(self.unit.library).home;
                let Found::One(unit) = self.member(work, ident)? else { return Err(Reported) };
                self.open_unit(unit, name.span)?
            }
            None => self.named(name)?,
        };
        let Meaning::Entity(entity) = named.meaning else {
            return Err(self.wrong_kind(name.span, named, "an entity"));
        };
        let message = "the entity must be in the same library as this unit";
        self.require(entity.unit.library == self.unit.library, name.span, message, "3.3.1")?;
        Ok(entity)
    }

    fn architecture_body(
        &mut self,
        entity: &EntityInfo,
        syntax: &'static ast::Architecture,
    ) -> Outcome<ArchitectureInfo> {
        if syntax.entity.as_ident().is_none() {
            self.own_entity(&syntax.entity)?;
        }
        self.declare_unit(syntax.name, Meaning::Architecture);
        let scope = self.scope.continuing(entity.scope, ScopeKind::Architecture, Some(syntax.name));
        scope.region.set(entity.scope.region.get());
        let (declarations, statements) = match has_only_constants(&entity.syntax.generics) {
            true => self.unit.contents.take(),
            false => self.unit.contents.borrow().clone(),
        };
        let Region { items, statements } = self.within(scope, |this| {
            let mut region = this.region(declarations, statements);
            let bound = this.bound_verification_units(entity.syntax.name.name, syntax.name.name);
            region.statements.extend(bound);
            region
        });
        let region = Region { items: self.after_dependencies(items), statements };
        Ok(ArchitectureInfo {
            tree: keep(Architecture {
                name: syntax.name.name,
                entity: entity.tree()?,
                region,
                foreign: self.foreign_architecture,
            }),
            scope,
        })
    }
}
