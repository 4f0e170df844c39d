//! Configuration declarations (LRM 2008 3.4).

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::binding::{Aspect, Indication};
use super::{ComponentInfo, Inside, InstanceInfo, Label};
use crate::vhdl::sema::analyzer::each;
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::statics::choice_staticness;

pub(in crate::vhdl::sema) struct ConfigurationInfo {
    /// Left unset if the declaration had an error.
    pub(super) aspect: OnceCell<Aspect>,
}

/// The binding of each instance in a block, with the place that configures it.
type Configured = IndexMap<Symbol, (&'static Indication, Span)>;

impl Analyzer<'_> {
    pub fn configuration_declaration(
        &mut self,
        syntax: &'static ast::Configuration,
    ) -> Outcome<NamedRef> {
        let entity = self.own_entity(&syntax.entity)?;
        if entity.is_template() {
            return self.unsupported(
                syntax.entity.span,
                "a configuration of an entity with generic types",
            );
        }
        self.note_use(entity.unit.name, Some(entity.unit.library));
        let configuration = keep(ConfigurationInfo { aspect: OnceCell::new() });
        let named = self.declare_unit(syntax.name, Meaning::Configuration(configuration));
        self.scope = self.scope.child(ScopeKind::Other, Some(syntax.name));
        self.declarative_part(&syntax.declarations);
        let aspect = self.configure(Aspect::of(entity), &syntax.block, true);
        if let Some(aspect) = self.recover(aspect, syntax.block.span) {
            configuration.aspect.get_or_init(|| aspect);
        }
        Ok(named)
    }

    /// The design entity with a block configuration for one of its architectures.
    fn configure(
        &mut self,
        aspect: Aspect,
        syntax: &'static ast::BlockConfiguration,
        is_outermost: bool,
    ) -> Outcome<Aspect> {
        let span = syntax.block.span;
        let Some(name) = syntax.block.as_ident() else {
            return self.refuse(span, "expected the name of an architecture", "3.4.2");
        };
        let message =
            "this instance is bound to a configuration, which already configures its architecture";
        self.require(aspect.configuration.is_none(), span, message, "3.4.3")?;
        if let Some(bound) = aspect.architecture.filter(|bound| bound.name != name.name) {
            let error = Diagnostic::error(
                span,
                format!("the instance is bound to architecture `{}`", bound.name),
            );
            return Err(self.report(error.label(bound.span, "named here").rule("3.4.2")));
        }
        let all = aspect.entity.unit.secondaries.borrow().clone();
        if let Some(unit) = all.iter().find(|unit| unit.name == name.name) {
            self.check_order(unit, span);
        }
        let architecture = self.library.architecture(aspect.entity, Some(name), span)?;
        let outer = self.scope.child(ScopeKind::Other, None);
        outer.import_context(architecture.scope);
        let configuration = self.within(outer, |this| {
            this.block_configuration(syntax, architecture.scope, is_outermost)
        })?;
        Ok(Aspect { architecture: Some(name), configuration: Some(configuration), ..aspect })
    }

    fn block_configuration(
        &mut self,
        syntax: &'static ast::BlockConfiguration,
        region: ScopeRef,
        is_outermost: bool,
    ) -> Outcome<&'static BlockConfiguration> {
        let (mut blocks, mut configured) = (Vec::new(), Configured::default());
        self.within(self.scope.continuing(region, ScopeKind::Other, None), |this| {
            this.use_clause(&syntax.uses)?;
            each(&syntax.items, |item| match item {
                ast::ConfigurationItem::Block(block) => {
                    this.nested_configuration(block, region, &mut blocks)
                }
                ast::ConfigurationItem::Component(it) => {
                    this.component_configuration(it, region, &mut configured)
                }
            })
        })?;
        let own = if is_outermost { std::mem::take(&mut self.items) } else { Vec::new() };
        let configuration =
            keep(BlockConfiguration { items: self.after_dependencies(own), blocks });
        let entries =
            configured.into_iter().map(|(label, (it, _))| ((identity(configuration), label), it));
        self.library.bindings.configured.extend(entries);
        Ok(configuration)
    }

    fn nested_configuration(
        &mut self,
        syntax: &'static ast::BlockConfiguration,
        region: ScopeRef,
        blocks: &mut Vec<NestedConfiguration>,
    ) -> Outcome<()> {
        let (name, selector) = match &syntax.block.kind {
            ast::ExprKind::Call { prefix, args } if args.len() == 1 => {
                (&**prefix, Some(&args[0].actual))
            }
            _ => (&syntax.block, None),
        };
        let found = name.as_ident().and_then(|ident| region.own(ident.name).first().copied());
        let (named, label) = match found {
            Some(named @ &Named { meaning: Meaning::Label(it), .. })
                if !it.inside().bodies.borrow().is_empty() =>
            {
                (named, it)
            }
            _ => {
                let message = format!(
                    "{} is not a block or generate statement of this region",
                    self.quote(name.span)
                );
                return self.refuse(name.span, message, "3.4.2");
            }
        };
        let (index, (alternative_label, inside)) = self.generate_specification(label, selector)?;
        let interval = |index: Option<Choice>| {
            index.map_or(Some((i64::MIN, i64::MAX)), |it| it.static_interval())
        };
        let overlaps = |other: &NestedConfiguration| {
            (other.label, other.alternative_label) == (named.name, alternative_label)
                && interval(index)
                    .zip(interval(other.index))
                    .is_some_and(|(a, b)| a.0.max(b.0) <= a.1.min(b.1))
        };
        self.require(
            !blocks.iter().any(overlaps),
            syntax.block.span,
            "this block is configured twice",
            "3.4.2",
        )?;
        let configuration = self.block_configuration(syntax, inside, false)?;
        blocks.push(NestedConfiguration {
            label: named.name,
            index,
            alternative_label,
            configuration,
        });
        Ok(())
    }

    /// The iterations and the alternative that the parentheses after a label select.
    fn generate_specification(
        &mut self,
        label: &Label,
        selector: Option<Syntax>,
    ) -> Outcome<(Option<Choice>, Inside)> {
        let bodies = label.inside().bodies.borrow().clone();
        let Some(selector) = selector else { return Ok((None, bodies[0])) };
        if let Some(subtype) = label.inside().index.get() {
            let choice = self.choice(selector, subtype)?;
            let is_static = choice_staticness(&choice) >= Staticness::Global;
            self.require(
                is_static,
                selector.span,
                "a generate specification must be static",
                "3.4.2",
            )?;
            return Ok((Some(choice), bodies[0]));
        }
        let name = selector.as_ident().map(|ident| ident.name);
        match bodies.into_iter().find(|(own, _)| own.is_some() && *own == name) {
            Some(body) => Ok((None, body)),
            None => self.refuse(
                selector.span,
                "the statement has no such iteration or alternative",
                "3.4.2",
            ),
        }
    }

    fn component_configuration(
        &mut self,
        it: &'static ast::ComponentConfiguration,
        region: ScopeRef,
        configured: &mut Configured,
    ) -> Outcome<()> {
        let component = self.component_named(&it.instances.component)?;
        let is_free = |_: &Label, name| !configured.contains_key(&name);
        let chosen = self.chosen_instances(&it.instances, component, region, is_free)?;
        if chosen.is_empty() && it.binding.is_some() {
            self.configured_binding(it, component, None)?;
        }
        let mut shared = FxHashMap::default();
        for (named, label, span) in chosen {
            let instance = label.instance.get().ok_or(Reported)?;
            let InstanceInfo { component, indication: primary } =
                self.library.bindings.instances[instance.key];
            let (component, _) = component.ok_or(Reported)?;
            let key = (identity(component), primary.map(identity));
            let indication = match shared.get(&key) {
                Some(&known) => known,
                None => self.configured_binding(it, component, primary)?,
            };
            shared.insert(key, indication);
            if let Some((_, first)) = configured.insert(named.name, (indication, span)) {
                return Err(self.configured_twice(named.name, span, first));
            }
        }
        Ok(())
    }

    fn configured_binding(
        &mut self,
        it: &'static ast::ComponentConfiguration,
        component: &'static ComponentInfo,
        primary: Option<&'static Indication>,
    ) -> Outcome<&'static Indication> {
        let span = it.span;
        let nothing = || {
            keep(ast::Binding { aspect: None, generic_map: Vec::new(), port_map: Vec::new(), span })
        };
        let indication = match (primary, &it.binding) {
            (Some(primary), None) => primary,
            (Some(primary), Some(binding)) => {
                self.incremental_binding(primary, binding, component)?
            }
            (None, binding) => {
                self.primary_binding(binding.as_ref().unwrap_or_else(nothing), component)?
            }
        };
        if let Some(aspect) = indication.aspect {
            self.check_maps(aspect.target(indication.span)?, &indication.maps)?;
        }
        let Some(block) = &it.block else { return Ok(indication) };
        let Some(aspect) = indication.aspect else {
            return self.refuse(
                block.block.span,
                "an instance that is not bound has no block to configure",
                "3.4.3",
            );
        };
        let aspect = self.configure(aspect, block, false)?;
        Ok(Indication::new(Some(aspect), indication.maps.clone(), indication.span))
    }
}
