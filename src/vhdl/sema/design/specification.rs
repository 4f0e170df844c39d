//! Configuration specifications, and the instances that they and configurations name
//! (LRM 2008 7.3.1).

use super::binding::Indication;
use super::{ComponentInfo, ComponentName, Label};
use crate::vhdl::sema::analyzer::each;
use crate::vhdl::sema::declare::has_only_constants;
use crate::vhdl::sema::prelude::*;
use ast::Selection;

pub(super) struct Specification {
    syntax: &'static ast::ConfigurationSpec,
    /// `None` if it has to be analysed for each instance, because of generic types.
    indication: Option<Outcome<&'static Indication>>,
}

/// An instance's label, and the place that names it.
pub(super) type Chosen = (NamedRef, &'static Label, Span);

impl Analyzer<'_> {
    pub fn configuration_specification(
        &mut self,
        syntax: &'static ast::ConfigurationSpec,
    ) -> Outcome<()> {
        let component = self.component_named(&syntax.instances.component)?;
        let binding = &syntax.binding;
        let message =
            "a configuration specification must name an entity, a configuration or `open`";
        self.require(binding.aspect.is_some(), binding.span, message, "7.3.2.1")?;
        let indication = has_only_constants(&component.syntax.generics)
            .then(|| self.primary_binding(binding, component));
        let specification = keep(Specification { syntax, indication });
        let is_free = |label: &Label, _| label.specification.get().is_none();
        for (named, label, span) in
            self.chosen_instances(&syntax.instances, component, self.scope, is_free)?
        {
            if let Some(first) = label.specification.replace(Some(specification)) {
                self.configured_twice(named.name, span, first.syntax.instances.span);
            }
        }
        Ok(())
    }

    pub(super) fn configured_twice(&mut self, label: Symbol, span: Span, first: Span) -> Reported {
        let error = Diagnostic::error(span, format!("instance `{label}` is configured twice"));
        self.report(error.label(first, "first configured here").rule("7.3.1"))
    }

    pub(super) fn specified_binding(
        &mut self,
        it: &Specification,
        component: &'static ComponentInfo,
    ) -> Outcome<&'static Indication> {
        it.indication.unwrap_or_else(|| self.primary_binding(&it.syntax.binding, component))
    }

    /// The instances in `region` that a component specification names. `others` takes the free ones.
    pub(super) fn chosen_instances(
        &mut self,
        spec: &'static ast::ComponentSpec,
        component: &ComponentInfo,
        region: ScopeRef,
        is_free: impl Fn(&Label, Symbol) -> bool,
    ) -> Outcome<Vec<Chosen>> {
        let Selection::List(names) = &spec.labels else {
            let chosen = region.declarations().into_iter().filter_map(|named| {
                let label = self.instance_label(named, component)?;
                (matches!(spec.labels, Selection::All) || is_free(label, named.name))
                    .then_some((named, label, spec.span))
            });
            return Ok(chosen.collect());
        };
        each(names, |&Ident { name, span }| {
            let named = region.own(name).first().copied();
            let label =
                named.and_then(|named| Some((named, self.instance_label(named, component)?, span)));
            label.ok_or_else(|| {
                let message = format!(
                    "there is no instance `{name}` of `{}` in this region",
                    component.tree.name
                );
                let error = Diagnostic::error(span, message).rule("7.3.1");
                self.report(match named {
                    Some(named) => error.label(named.span, "this is something else"),
                    None => error.suggest(name, region.designators()),
                })
            })
        })
    }

    /// The label, if it is that of an instance of the component. The statement may come later.
    fn instance_label(&self, named: NamedRef, component: &ComponentInfo) -> Option<&'static Label> {
        let Meaning::Label(label) = named.meaning else { return None };
        if let Some(instance) = label.instance.get() {
            return (instance.component?.span == component.tree.span).then_some(label);
        }
        let is_it = match label.component? {
            ComponentName::Expanded(suffix) => suffix == component.tree.name,
            ComponentName::Simple(name) => matches!(named.home.lookup(name),
                Found::One(Named { meaning: Meaning::Component(it), .. }) if std::ptr::eq(*it, component)),
        };
        is_it.then_some(label)
    }
}
