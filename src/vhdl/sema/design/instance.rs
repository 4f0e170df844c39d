//! Components and instantiation statements (LRM 2008 6.8, 11.7).

use super::binding::Aspect;
use super::{InstanceInfo, Label};
use crate::vhdl::sema::declare::{Actuals, InterfaceList, has_only_constants};
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::statics::{Substitution, staticness};

pub(in crate::vhdl::sema) struct ComponentInfo {
    pub(super) tree: &'static Component,
    pub(super) scope: ScopeRef,
    pub(super) syntax: &'static ast::Component,
    /// The library of the unit that declares it.
    pub(super) library: Symbol,
}

/// What a generic map and a port map are for.
#[derive(Clone, Copy)]
pub(in crate::vhdl::sema) struct Target<'a> {
    pub interface: &'a Interface,
    pub generics: &'static [ast::Interface],
    /// Where to report a missing actual.
    pub span: Span,
}

type Map<'s> = &'s [ast::Association];

impl Analyzer<'_> {
    pub fn component_declaration(&mut self, syntax: &'static ast::Component) -> Outcome<()> {
        let library = self.unit.library;
        let declare =
            |this: &mut Self| this.component(syntax, this.scope, library, Actuals::Unknown);
        let component = if has_only_constants(&syntax.generics) {
            declare(self)
        } else {
            self.checking(declare)
        };
        let component = component.inspect_err(|_| self.declare_broken(syntax.name))?;
        self.declare(syntax.name, Meaning::Component(component));
        Ok(())
    }

    fn component(
        &mut self,
        syntax: &'static ast::Component,
        place: ScopeRef,
        library: Symbol,
        actuals: Actuals,
    ) -> Outcome<&'static ComponentInfo> {
        let scope = place.child(ScopeKind::Other, Some(syntax.name));
        self.library.bindings.component_scopes.insert(identity(scope));
        let (items, (generics, ports)) = self.within(scope, |this| {
            this.collecting(|this| {
                (
                    this.open_generics(&syntax.generics, actuals),
                    this.interface_list(&syntax.ports, InterfaceList::Ports),
                )
            })
        });
        let interface = Interface { items, generics: generics?, ports: ports? };
        let tree = keep(Component { name: syntax.name.name, span: syntax.name.span, interface });
        Ok(keep(ComponentInfo { tree, scope, syntax, library }))
    }

    pub(super) fn component_named(&mut self, name: Syntax) -> Outcome<&'static ComponentInfo> {
        if let Some(Ident { name: entity, span }) = name.as_ident()
            && matches!(self.scope.lookup(entity), Found::Nothing)
            && self
                .library
                .units
                .primary(self.unit.library, entity)
                .is_some_and(|unit| unit.is_entity())
        {
            let error = Diagnostic::error(span, format!("no component `{entity}` is declared"));
            return Err(self
                .report(error.caption(format!("write `entity work.{entity}` to use the entity"))));
        }
        let named = self.named(name)?;
        match named.meaning {
            Meaning::Component(component) => Ok(component),
            _ => Err(self.wrong_kind(name.span, named, "a component")),
        }
    }

    pub(super) fn note_instantiated(&mut self, name: Symbol, library: Option<Symbol>) {
        let own =
            self.scope.outwards().flat_map(Scope::halves).find(|it| it.kind == ScopeKind::Entity);
        if own.and_then(|scope| scope.owner).is_none_or(|owner| owner.name != name) {
            self.note_use(name, library);
        }
    }

    pub fn instance(
        &mut self,
        (name, label): (Ident, &Label),
        it: &ast::Instance,
        span: Span,
        extra: &mut Vec<Concurrent>,
    ) -> Outcome<ConcurrentKind> {
        let actuals = Actuals::Map { list: &it.generic_map, scope: self.scope, span: name.span };
        let aspect = match &it.unit {
            ast::InstantiatedUnit::Entity { name, architecture } => {
                self.entity_aspect(name, *architecture)?
            }
            ast::InstantiatedUnit::Configuration(name) => self.configuration_aspect(name)?,
            ast::InstantiatedUnit::Component(unit) => {
                let mut component = self.component_named(unit)?;
                self.note_instantiated(component.tree.name, None);
                let ComponentInfo { syntax, scope, library, .. } = *component;
                if let Some(place) = scope.parent.filter(|_| !has_only_constants(&syntax.generics))
                {
                    component =
                        self.instantiating(|this| this.component(syntax, place, library, actuals))?;
                }
                let target = Target {
                    interface: &component.tree.interface,
                    generics: &syntax.generics,
                    span: name.span,
                };
                let maps = self.instance_maps(target, &it.generic_map, &it.port_map, extra)?;
                let indication =
                    label.specification.get().map(|it| self.specified_binding(it, component));
                let info = InstanceInfo {
                    component: Some((component, self.scope)),
                    indication: indication.transpose()?,
                };
                return Ok(self.add_instance(
                    (name, label),
                    span,
                    (Some(component.tree), maps),
                    info,
                ));
            }
        };
        let aspect = Aspect { entity: self.library.specialize(aspect.entity, actuals)?, ..aspect };
        let maps =
            self.instance_maps(aspect.target(name.span)?, &it.generic_map, &it.port_map, extra)?;
        let info = InstanceInfo {
            component: None,
            indication: Some(self.library.bindings.direct(aspect, name.span)),
        };
        Ok(self.add_instance((name, label), span, (None, maps), info))
    }

    fn add_instance(
        &mut self,
        (name, label): (Ident, &Label),
        span: Span,
        (component, maps): (Option<&'static Component>, Maps),
        info: InstanceInfo,
    ) -> ConcurrentKind {
        let instances = &mut self.library.bindings.instances;
        let instance =
            keep(Instance { label: name.name, span, component, maps, key: instances.len() });
        instances.push(info);
        label.instance.set(Some(instance));
        ConcurrentKind::Instance(instance)
    }

    pub(super) fn generic_map(&mut self, target: Target, map: Map) -> Outcome<Vec<Actual>> {
        let arguments = self.constant_arguments(target.generics, map)?;
        let actuals = self.associate(&target.interface.generics, &arguments)?;
        for connection in actuals.iter().flat_map(Actual::connections) {
            if let Some(signal) = self.signals_in(connection.actual).first() {
                let error = Diagnostic::error(signal.span, "a generic should not read a signal");
                self.tolerate(error.caption("only its initial value is used").rule("14.4.1"));
            }
        }
        Ok(actuals)
    }

    pub(super) fn port_map(&mut self, target: Target, map: Map) -> Outcome<Vec<Actual>> {
        let arguments = self.arguments(map)?;
        self.associate(&target.interface.ports, &arguments)
    }

    pub(super) fn check_maps(&mut self, target: Target, maps: &Maps) -> Outcome<()> {
        let generics = self.check_complete(&target.interface.generics, &maps.generics, target.span);
        self.check_complete(&target.interface.ports, &maps.ports, target.span).and(generics)
    }

    /// The maps of an instance or a block.
    pub fn instance_maps(
        &mut self,
        target: Target,
        generics: Map,
        ports: Map,
        extra: &mut Vec<Concurrent>,
    ) -> Outcome<Maps> {
        let (generics, ports) = (self.generic_map(target, generics), self.port_map(target, ports));
        let mut maps = Maps { generics: generics?.into(), ports: ports?.into() };
        self.check_maps(target, &maps)?;
        let substitution =
            Substitution { generics: &target.interface.generics, actuals: &maps.generics };
        for (port, actual) in target.interface.ports.iter().zip(&mut maps.ports) {
            let mut connect = |connection: &mut Connection, subtype: SubtypeRef| {
                if !needs_signal(connection) {
                    return;
                }
                let value = connection.actual;
                let subtype = match substitution.subtype(subtype) {
                    Some(subtype) if subtype.is_fully_constrained() => subtype,
                    _ if subtype.is_scalar_type() => subtype.whole(),
                    _ => subtype.whole().narrowed(Constraint::Of(value), value.span),
                };
                let (signal, process) = self.anonymous_signal(value, subtype, port.name);
                connection.actual = signal;
                extra.push(process);
            };
            match actual {
                Actual::Open => {}
                Actual::Whole(connection) => connect(connection, port.subtype),
                Actual::Parts(parts) => {
                    parts.iter_mut().for_each(|(part, it)| connect(it, part.subtype))
                }
            }
        }
        Ok(maps)
    }
}

pub(super) fn needs_signal(connection: &Connection) -> bool {
    !connection.actual.names_signal() && staticness(connection.actual) == Staticness::Dynamic
}
