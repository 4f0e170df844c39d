//! Design entities, blocks, generates and processes (LRM 2008 14.3 and 14.5).
//!
//! This is a depth-first walk from the top entity. Each instance, block and iteration of a generate
//! gets a `Region`, its node in the hierarchy, and a `Scope`, which holds the values of its
//! generics and the signals of its ports. Its interface is elaborated first, then its declarations,
//! then its statements. A process is only recorded here, and is lowered when the walk is over.
//!
//! An entity instance has one step from its actuals to the entity's formals. A component instance
//! has two, with the component's own generics and ports, its *locals*, in between.

use std::rc::Rc;

use super::{Design, Process, ProcessKind};
use crate::sim::lower::{Context, Region, RegionKind, Scope};
use crate::sim::runtime::exec::{Halt, Halted, readable};
use crate::support::capacity::work_limit;
use crate::support::source::Span;
use crate::vhdl::sema::tree::{
    self, Binding, Block, BlockConfiguration, Choice, Concurrent, ConcurrentKind, Generate,
    GenerateBody, Instance, Maps, Object, Range,
};
use crate::vhdl::syntax::Symbol;

const DEEPEST_HIERARCHY: usize = 1000;
/// Instances and iterations of generates, together.
const MOST_REGIONS: u64 = work_limit(5_000_000) as u64;
/// For a region this long, growing the lists step by step would touch their memory twice over.
const MANY_STATEMENTS: usize = 1000;

/// Where statements are being elaborated.
#[derive(Clone, Copy)]
struct Site {
    region: &'static Region,
    /// What a configuration declaration says of this region, if one reaches it.
    configuration: Option<&'static BlockConfiguration>,
    /// How many instances lie above it.
    depth: usize,
}

impl Design {
    pub(super) fn top(&mut self, binding: &'static Binding, maps: &Maps) -> Result<(), Halted> {
        let entity = binding.architecture.entity;
        self.design_entity(binding, maps, [&Rc::default(); 2], (entity.name, entity.span), 0)
    }

    /// Its scope is made inside `parent`, since a binding's maps and a configuration may name things
    /// there. The actuals of `maps` are evaluated in `outer`.
    fn design_entity(
        &mut self,
        binding: &'static Binding,
        maps: &Maps,
        [parent, outer]: [&Rc<Scope>; 2],
        (label, span): (Symbol, Span),
        depth: usize,
    ) -> Result<(), Halted> {
        if depth > DEEPEST_HIERARCHY {
            let message = format!("the hierarchy is deeper than the limit of {DEEPEST_HIERARCHY}");
            return Err(self.refuse(span, message));
        }
        self.count_regions(1, span)?;
        let (architecture, scope) = (binding.architecture, parent.child());
        if let Some(attribute) = architecture.foreign {
            return Err(self.refuse(attribute, "not supported: a foreign architecture"));
        }
        let (entity, kind) = (architecture.entity, RegionKind::Instance(architecture));
        let region = Region::open(&scope, (label, None), kind);
        if depth == 0 {
            self.roots.insert(0, region);
            self.context.top.get_or_init(|| region);
        }
        let interface = self.interface(&entity.interface, maps, [&scope, outer], region, span);
        // The top's generics come from the command line, and nothing gives its ports their bounds.
        interface.map_err(
            |halted| if depth == 0 { self.context.machine.blame_input() } else { halted },
        )?;
        let site = Site { region, configuration: binding.configuration, depth };
        self.bodies(&[&entity.region, &architecture.region], site)
    }

    fn count_regions(&mut self, more: u64, span: Span) -> Result<(), Halted> {
        self.region_count += more;
        if self.region_count <= MOST_REGIONS {
            return Ok(());
        }
        let what = "instances and iterations of generates";
        Err(self.refuse(span, format!("the design is over the limit of {MOST_REGIONS} {what}")))
    }

    /// The bodies that make up one region: those of an entity and its architecture, or a single one.
    fn bodies(&mut self, parts: &[&'static tree::Region], site: Site) -> Result<(), Halted> {
        let scope = &site.region.scope;
        let (items, statements) = parts.iter().fold((0, 0), |(items, statements), part| {
            (items + part.items.len(), statements + part.statements.len())
        });
        if statements > MANY_STATEMENTS {
            scope.reserve(items);
            self.signals.reserve(items + statements);
            self.connections.reserve(statements);
            self.processes.reserve(statements);
        }
        parts.iter().for_each(|part| scope.announce(&part.items));
        let configured = site.configuration.map(|configuration| &configuration.items);
        for items in parts.iter().map(|part| &part.items).chain(configured) {
            self.items(items, scope, site.region)?;
        }
        parts.iter().flat_map(|part| &part.statements).try_for_each(|it| self.statement(it, site))
    }

    fn statement(&mut self, statement: &'static Concurrent, site: Site) -> Result<(), Halted> {
        let (scope, span) = (&site.region.scope, statement.span);
        let label = || statement.label.unwrap_or_else(|| Symbol::new(""));
        match &statement.kind {
            ConcurrentKind::Process(process) => self.process(statement, process, site.region),
            ConcurrentKind::Instance(instance) => self.instance(instance, site),
            ConcurrentKind::Block(block) => {
                let (Block { interface, maps, region: body, .. }, inner) =
                    (&**block, scope.child());
                let region = Region::open(&inner, (label(), None), RegionKind::Block(block));
                self.interface(interface, maps, [&inner, scope], region, span)?;
                let configuration = self.nested_configuration(site, label(), None, None)?;
                self.bodies(&[body], Site { region, configuration, ..site })
            }
            ConcurrentKind::Generate(generate) => {
                self.generate_statement((label(), span), generate, site)
            }
        }
    }

    fn generate_statement(
        &mut self,
        (label, span): (Symbol, Span),
        statement: &'static Generate,
        site: Site,
    ) -> Result<(), Halted> {
        let (context, scope) = (self.context, &site.region.scope);
        match statement {
            Generate::For { parameter, range, body } => {
                self.for_generate((label, span), parameter, range, body, site)
            }
            Generate::If(branches) => {
                for (condition, body) in branches {
                    if condition.map_or(Ok(1), |condition| context.scalar(scope, condition))? != 0 {
                        return self.generate(&scope.child(), (label, None), body, site);
                    }
                }
                Ok(())
            }
            Generate::Case { selector, alternatives } => {
                let chosen = context.choose(scope, selector, alternatives)?;
                self.generate(&scope.child(), (label, None), &alternatives[chosen].body, site)
            }
        }
    }

    fn process(
        &mut self,
        statement: &Concurrent,
        process: &'static tree::Process,
        region: &'static Region,
    ) -> Result<(), Halted> {
        let (id, label, span) = (self.processes.len() as u32, statement.label, statement.span);
        let scope = if process.items.is_empty() {
            region.scope.clone()
        } else {
            region.scope.for_process(id)
        };
        self.processes.push(Process {
            kind: ProcessKind::Written(process, scope.clone()),
            region,
            label,
            span,
        });
        scope.announce(&process.items);
        self.items(&process.items, &scope, region)
    }

    fn instance(&mut self, instance: &'static Instance, site: Site) -> Result<(), Halted> {
        let binding = self.context.library.borrow_mut().bind(instance, site.configuration);
        let binding = binding.map_err(|_| self.context.machine.stop(Halt::Rejected))?;
        let (outer, mut locals, mut can_drop_locals) = (&site.region.scope, None, true);
        let maps = &instance.maps;
        if let Some(component) = instance.component {
            let (interface, scope) = (&component.interface, &*locals.insert(outer.child()));
            self.locals((interface, maps), binding, [scope, outer], site.region, instance.span)?;
            let drives =
                |port: &&Object| !matches!(port.kind, tree::ObjectKind::Port(tree::Mode::In));
            if binding.is_none() && interface.ports.iter().any(drives) {
                self.black_boxes.push(instance.span);
            }
            self.has_unbound_reader |= binding.is_none() && !interface.ports.is_empty();
            can_drop_locals = interface.items.is_empty()
                && binding.is_some_and(|it| it.is_by_name && it.configuration.is_none());
        }
        let Some(binding) = binding else { return Ok(()) };
        // A netlist has a million instances. Unless the binding or a configuration may name the locals
        // later, the entity's scope is made inside `outer`, so that of the locals is dropped on return.
        let locals = locals.as_ref().unwrap_or(outer);
        let scopes = [if can_drop_locals { outer } else { locals }, locals];
        let maps = if instance.component.is_some() { binding.maps } else { maps };
        self.design_entity(binding, maps, scopes, (instance.label, instance.span), site.depth + 1)
    }

    fn for_generate(
        &mut self,
        (label, span): (Symbol, Span),
        parameter: &'static Object,
        range: &Range,
        body: &'static GenerateBody,
        site: Site,
    ) -> Result<(), Halted> {
        let bounds @ (left, right, ascending) = self.context.range(&site.region.scope, range)?;
        let step = if ascending { 1 } else { -1 };
        let count = (i128::from(right) - i128::from(left)) * i128::from(step) + 1;
        self.count_regions(count.clamp(0, u32::MAX.into()) as u64, span)?;
        for value in (0..count.max(0) as i64).map(|number| left + number * step) {
            let scope = site.region.scope.child();
            Context::declare_iterator(&scope, parameter, value, bounds);
            let index = (value, readable(parameter.subtype.base, value));
            self.generate(&scope, (label, Some(index)), body, site)?;
        }
        Ok(())
    }

    fn generate(
        &mut self,
        scope: &Rc<Scope>,
        (label, index): (Symbol, Option<(i64, String)>),
        body: &'static GenerateBody,
        site: Site,
    ) -> Result<(), Halted> {
        let value = index.as_ref().map(|index| index.0);
        let configuration =
            self.nested_configuration(site, label, value, body.alternative_label)?;
        let region = Region::open(scope, (label, index), RegionKind::Generate(body));
        self.bodies(&[&body.region], Site { region, configuration, ..site })
    }

    /// The block configuration for one block, or one iteration or branch of a generate (LRM 2008 3.4.2).
    fn nested_configuration(
        &self,
        site: Site,
        label: Symbol,
        index: Option<i64>,
        alternative: Option<Symbol>,
    ) -> Result<Option<&'static BlockConfiguration>, Halted> {
        let (context, scope) = (self.context, &site.region.scope);
        let all = site.configuration.iter().flat_map(|configuration| &configuration.blocks);
        for nested in all.filter(|nested| nested.label == label) {
            let covers = match (nested.index, index) {
                (Some(Choice::Value(value)), Some(index)) => context.scalar(scope, value)? == index,
                (Some(Choice::Range(range)), Some(index)) => match context.range(scope, &range)? {
                    (low, high, true) | (high, low, false) => (low..=high).contains(&index),
                },
                _ => nested.alternative_label.is_none_or(|named| Some(named) == alternative),
            };
            if covers {
                return Ok(Some(nested.configuration));
            }
        }
        Ok(None)
    }
}
