//! Binding indications, default bindings, and the binding of an instance (LRM 2008 7.3.2, 7.3.3).

use super::configuration::ConfigurationInfo;
use super::instance::needs_signal;
use super::{Bindings, ComponentInfo, EntityInfo, Target};
use crate::vhdl::sema::analyzer::each;
use crate::vhdl::sema::declare::Actuals;
use crate::vhdl::sema::expr::formal_finder;
use crate::vhdl::sema::prelude::*;

/// A design entity, as far as it has been named.
#[derive(Clone, Copy)]
pub(super) struct Aspect {
    pub entity: &'static EntityInfo,
    pub architecture: Option<Ident>,
    pub configuration: Option<&'static BlockConfiguration>,
}

impl Aspect {
    pub fn of(entity: &'static EntityInfo) -> Aspect {
        Aspect { entity, architecture: None, configuration: None }
    }

    pub fn target(&self, span: Span) -> Outcome<Target<'static>> {
        Ok(Target {
            interface: &self.entity.tree()?.interface,
            generics: &self.entity.syntax.generics,
            span,
        })
    }
}

pub(super) struct Indication {
    /// `None` for `open`.
    pub aspect: Option<Aspect>,
    pub maps: Maps,
    pub span: Span,
    actuals: Given,
    bound: OnceCell<Outcome<&'static Binding>>,
}

/// Where the actuals of the entity come from.
#[derive(PartialEq)]
enum Given {
    Written,
    ByName,
    ByInstance,
}

impl Bindings {
    /// All direct instantiations of one design entity share this.
    pub(super) fn direct(&mut self, aspect: Aspect, span: Span) -> &'static Indication {
        let architecture = aspect.architecture.map(|it| it.name);
        let key = (identity(aspect.entity), architecture, aspect.configuration.map(identity));
        let make = || Indication::with(Given::ByInstance, Some(aspect), Maps::default(), span);
        self.direct.entry(key).or_insert_with(make)
    }
}

impl Indication {
    pub fn new(aspect: Option<Aspect>, maps: Maps, span: Span) -> &'static Indication {
        Indication::with(Given::Written, aspect, maps, span)
    }

    fn with(actuals: Given, aspect: Option<Aspect>, maps: Maps, span: Span) -> &'static Indication {
        keep(Indication { aspect, maps, span, actuals, bound: OnceCell::new() })
    }
}

impl Library {
    /// The design entity of an instance; `None` if it is unbound.
    pub fn bind(
        &mut self,
        instance: &'static Instance,
        configuration: Option<&'static BlockConfiguration>,
    ) -> Outcome<Option<&'static Binding>> {
        let info = self.bindings.instances[instance.key];
        let configured = configuration
            .and_then(|it| self.bindings.configured.get(&(identity(it), instance.label)));
        let indication = match (configured.copied().or(info.indication), info.component) {
            (Some(indication), _) => Some(indication),
            (None, Some((component, place))) => {
                self.default_binding(component, place, instance.span)?
            }
            (None, None) => None,
        };
        match indication {
            Some(indication @ Indication { aspect: Some(aspect), .. }) => {
                self.complete(indication, *aspect).map(Some)
            }
            _ => Ok(None),
        }
    }

    pub(super) fn complete(
        &mut self,
        indication: &'static Indication,
        aspect: Aspect,
    ) -> Outcome<&'static Binding> {
        *indication.bound.get_or_init(|| {
            let architecture =
                self.architecture(aspect.entity, aspect.architecture, indication.span)?;
            if indication.actuals != Given::ByInstance {
                Analyzer::new(self, aspect.entity.unit, architecture.scope)
                    .check_maps(aspect.target(indication.span)?, &indication.maps)?;
            }
            let (maps, configuration) = (&indication.maps, aspect.configuration);
            let (architecture, is_by_name) =
                (architecture.tree, indication.actuals == Given::ByName);
            Ok(keep(Binding { architecture, maps, is_by_name, configuration }))
        })
    }

    /// The entity of the component's name: one that a use clause offers, or one in the library of
    /// the component, or of the instance.
    pub(super) fn default_entity(
        &mut self,
        component: &'static ComponentInfo,
        place: ScopeRef,
    ) -> Outcome<Option<&'static EntityInfo>> {
        let key = (identity(component), identity(place));
        if let Some(&known) = self.bindings.default_entities.get(&key) {
            return known;
        }
        let (name, span) = (component.tree.name, component.tree.span);
        let offered = place.offered(name).into_iter().filter_map(|named| match named.meaning {
            Meaning::Unit(unit) => Some(unit),
            Meaning::Entity(entity) => Some(entity.unit),
            _ => None,
        });
        let work =
            place.outwards().last().and_then(|context| context.owner).map(|owner| owner.name);
        let libraries = std::iter::once(component.library).chain(work);
        let unit = offered
            .chain(libraries.filter_map(|it| self.units.primary(it, name)))
            .find(|it| it.is_entity());
        let found =
            unit.map(|unit| self.analyze_primary(unit, span)).transpose().map(|named| match named?
                .meaning
            {
                Meaning::Entity(entity) => Some(entity),
                _ => None,
            });
        self.bindings.default_entities.insert(key, found);
        found
    }

    fn default_binding(
        &mut self,
        component: &'static ComponentInfo,
        place: ScopeRef,
        instance: Span,
    ) -> Outcome<Option<&'static Indication>> {
        let Component { name, span, .. } = *component.tree;
        let Some(entity) = self.default_entity(component, place)? else {
            if self.bindings.defaults.insert((identity(component), 0), Err(Reported)).is_none() {
                let message = format!(
                    "there is no entity `{name}`, so instances of that component do nothing"
                );
                self.report(
                    Diagnostic::warning(instance, message)
                        .label(span, "the component")
                        .rule("7.3.3"),
                );
            }
            return Ok(None);
        };
        let key = (identity(component), identity(entity));
        if let Some(&known) = self.bindings.defaults.get(&key) {
            return known.map(Some);
        }
        let nothing = keep(ast::Binding {
            aspect: None,
            generic_map: Vec::new(),
            port_map: Vec::new(),
            span,
        });
        let indication = self.strictly(|library| {
            Analyzer::new(library, entity.unit, place).binding_to(
                Aspect::of(entity),
                nothing,
                component,
            )
        });
        self.bindings.defaults.insert(key, indication);
        indication.map(Some)
    }
}

impl Analyzer<'_> {
    pub(super) fn entity_aspect(
        &mut self,
        name: Syntax,
        architecture: Option<Ident>,
    ) -> Outcome<Aspect> {
        let named = self.named(name)?;
        let Meaning::Entity(entity) = named.meaning else {
            return Err(self.wrong_kind(name.span, named, "an entity"));
        };
        self.note_instantiated(entity.unit.name, Some(entity.unit.library));
        Ok(Aspect { architecture, ..Aspect::of(entity) })
    }

    pub(super) fn configuration_aspect(&mut self, name: Syntax) -> Outcome<Aspect> {
        let named = self.named(name)?;
        let Meaning::Configuration(ConfigurationInfo { aspect }) = named.meaning else {
            return Err(self.wrong_kind(name.span, named, "a configuration"));
        };
        self.note_use(named.original().name, None);
        match aspect.get() {
            Some(aspect) => Ok(*aspect),
            None if self.scope.enclosing(named.span).is_none() => Err(Reported),
            None => self.unsupported(name.span, "a configuration that names itself"),
        }
    }

    /// The aspect of a binding indication; `None` for `open`.
    pub(super) fn written_aspect(
        &mut self,
        aspect: &'static ast::EntityAspect,
    ) -> Outcome<Option<Aspect>> {
        match aspect {
            ast::EntityAspect::Entity { name, architecture } => {
                self.entity_aspect(name, *architecture).map(Some)
            }
            ast::EntityAspect::Configuration(name) => self.configuration_aspect(name).map(Some),
            ast::EntityAspect::Open => Ok(None),
        }
    }

    /// A primary binding indication.
    pub(super) fn primary_binding(
        &mut self,
        it: &'static ast::Binding,
        component: &'static ComponentInfo,
    ) -> Outcome<&'static Indication> {
        let aspect = match &it.aspect {
            Some(aspect) => self.written_aspect(aspect)?,
            None => self.library.default_entity(component, self.scope)?.map(Aspect::of),
        };
        if let Some(aspect) = aspect {
            return self.binding_to(aspect, it, component);
        }
        let has_maps = !it.generic_map.is_empty() || !it.port_map.is_empty();
        self.require(!has_maps, it.span, "a binding to no entity cannot have maps", "7.3.2.1")?;
        Ok(Indication::new(None, Maps::default(), it.span))
    }

    /// Where the actuals of a binding stand: the component's generics and ports are visible.
    fn locals(&self, component: &ComponentInfo) -> ScopeRef {
        self.scope.continuing(component.scope, ScopeKind::Other, None)
    }

    pub(super) fn binding_to(
        &mut self,
        aspect: Aspect,
        it: &'static ast::Binding,
        component: &ComponentInfo,
    ) -> Outcome<&'static Indication> {
        let (scope, span) = (self.locals(component), it.span);
        let actuals = match it.generic_map.as_slice() {
            [] => Actuals::Component { scope: component.scope, span },
            list => Actuals::Map { list, scope, span },
        };
        let aspect = Aspect { entity: self.library.specialize(aspect.entity, actuals)?, ..aspect };
        let (target, locals) = (aspect.target(span)?, &component.tree.interface);
        let generics = match it.generic_map.as_slice() {
            [] => self.default_map(&target.interface.generics, &locals.generics, aspect, span),
            map => self.within(scope, |this| this.generic_map(target, map)),
        };
        let ports = match it.port_map.as_slice() {
            [] => self.default_map(&target.interface.ports, &locals.ports, aspect, span),
            map => self.within(scope, |this| this.binding_port_map(target, map)),
        };
        let maps = Maps { generics: generics?.into(), ports: ports?.into() };
        let is_by_name = it.generic_map.is_empty() && it.port_map.is_empty();
        let given = if is_by_name { Given::ByName } else { Given::Written };
        Ok(Indication::with(given, Some(aspect), maps, span))
    }

    fn binding_port_map(
        &mut self,
        target: Target,
        map: &'static [ast::Association],
    ) -> Outcome<Vec<Actual>> {
        let actuals = self.port_map(target, map)?;
        let expression = actuals.iter().flat_map(Actual::connections).find(|it| needs_signal(it));
        match expression {
            Some(it) => {
                self.unsupported(it.actual.span, "an expression of signals in a binding's port map")
            }
            None => Ok(actuals),
        }
    }

    fn default_map(
        &mut self,
        formals: &[ObjectRef],
        locals: &[ObjectRef],
        aspect: Aspect,
        span: Span,
    ) -> Outcome<Vec<Actual>> {
        let mut actuals: Vec<_> = formals.iter().map(|_| Actual::Open).collect();
        let (entity, find) = (aspect.entity.syntax.name, formal_finder(formals));
        each(locals, |&local| {
            let kind = if local.class == Class::Signal { "port" } else { "generic" };
            let Some(position) = find(local.name) else {
                let message = format!("entity `{}` has no {kind} `{}`", entity.name, local.name);
                let error =
                    Diagnostic::error(span, message).label(local.span, "the component has one");
                return Err(self.report(error.label(entity.span, "the entity").rule("7.3.3")));
            };
            let (formal, actual) = (formals[position], self.name_of(local, local.span));
            if !formal.subtype.same_type(local.subtype) {
                let message = format!(
                    "{kind} `{}` has different types in the component and the entity",
                    local.name
                );
                let error = Diagnostic::error(span, message)
                    .label(local.span, format!("type `{}`", local.subtype))
                    .label(formal.span, format!("type `{}`", formal.subtype));
                return Err(self.report(error.rule("7.3.3")));
            } else if let Some(mode) = formal.interface_mode() {
                self.check_port_modes(formal, mode, actual)?;
            }
            actuals[position] = Actual::plain(actual);
            Ok(())
        })?;
        Ok(actuals)
    }

    /// LRM 2008 7.3.2.1: a component configuration adds to what a specification has bound.
    pub(super) fn incremental_binding(
        &mut self,
        primary: &Indication,
        it: &'static ast::Binding,
        component: &ComponentInfo,
    ) -> Outcome<&'static Indication> {
        let written = it.aspect.as_ref().map(|aspect| self.written_aspect(aspect)).transpose()?;
        let unit = |aspect: Option<Aspect>| aspect.map(|it| identity(it.entity.unit));
        let is_same = written.is_none_or(|it| self.is_2008() && unit(it) == unit(primary.aspect));
        let Some(aspect) = primary.aspect.filter(|_| is_same) else {
            let error = Diagnostic::error(
                it.span,
                "a configuration specification already binds this instance",
            );
            return Err(self.report(error.label(primary.span, "bound here").rule("7.3.2.1")));
        };
        let (target, mut maps) = (aspect.target(it.span)?, primary.maps.clone());
        let (generics, ports) = self.within(self.locals(component), |this| {
            (this.generic_map(target, &it.generic_map), this.binding_port_map(target, &it.port_map))
        });
        let is_given = |(_, new): &(&mut Actual, Actual)| !matches!(new, Actual::Open);
        maps.generics.iter_mut().zip(generics?).filter(is_given).for_each(|(old, new)| *old = new);
        for (old, new) in maps.ports.iter_mut().zip(ports?).filter(is_given) {
            let span =
                new.connections().next().map_or(it.span, |connection| connection.actual.span);
            self.require(
                matches!(old, Actual::Open),
                span,
                "this port already has an actual",
                "7.3.2.1",
            )?;
            *old = new;
        }
        let architecture = aspect.architecture.or(written.flatten().and_then(|it| it.architecture));
        Ok(Indication::new(Some(Aspect { architecture, ..aspect }), maps, it.span))
    }
}
