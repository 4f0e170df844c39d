//! PSL declarations and directives (IEEE 1850; LRM 2008 6.11, 11.1).
//!
//! A directive becomes a process that takes its monitor across each tick of its clock. Named
//! sequences and properties are expanded where they are used.

mod directive;
mod formula;
mod functions;
mod instance;
mod units;

use super::prelude::*;
use crate::temporal::psl::Leaf;
use ast::psl::{Definition, Formula, ItemKind, Sort};

/// Not an identifier, so that it shares the rules of scope and clashes with nothing.
const DEFAULT_CLOCK: &str = "default clock";

/// What a name denotes in PSL.
pub(super) enum PslName {
    Definition(&'static Definition),
    /// A parameter with its actual, or the default clock.
    Bound(Sort, Bound),
}

/// A formula, with the scope that its names belong to.
#[derive(Clone, Copy)]
pub(super) struct Bound {
    formula: &'static Formula,
    scope: ScopeRef,
}

/// What is gathered while the formula of one directive is analysed.
#[derive(Default)]
pub(super) struct Draft {
    tables: Tables,
    /// What the built-in functions need done at each tick, before the monitor's step.
    before: Vec<Stmt>,
    /// The same after it, to be run in reverse, so that `prev(prev(x))` takes the old `prev(x)`.
    after: Vec<Stmt>,
    /// The values that the monitor or `before` reads.
    reads: Vec<ExprRef>,
    /// Each `@`, and whether it applies to the whole formula.
    clocks: Vec<(Bound, bool)>,
    /// The definitions that are being expanded.
    expanding: Vec<Span>,
    size: usize,
}

/// What the numbers in one property stand for.
#[derive(Default)]
struct Tables {
    leaves: Vec<Boolean>,
    counts: Vec<ExprRef>,
    asynchronous: Vec<Leaf>,
}

impl PslName {
    pub fn noun(&self) -> &'static str {
        match self {
            PslName::Definition(Definition { sort: Sort::Property, .. }) => "a PSL property",
            PslName::Definition(Definition { sort: Sort::Endpoint, .. }) => "a PSL endpoint",
            PslName::Definition(_) => "a PSL sequence",
            PslName::Bound(..) => "a PSL parameter",
        }
    }
}

impl Analyzer<'_> {
    fn draft(&mut self) -> &mut Draft {
        self.psl.get_or_insert_default()
    }

    /// A default clock applies to its whole region, so it is declared before the statements.
    pub fn declare_default_clocks(&mut self, statements: &[ast::Concurrent]) {
        for statement in statements {
            statement.psl_declaration().into_iter().for_each(|it| self.declare_default_clock(it));
        }
    }

    fn declare_default_clock(&mut self, item: &ast::psl::Item) {
        if let ItemKind::DefaultClock(formula) = &item.kind {
            let name = Ident { name: Symbol::new(DEFAULT_CLOCK), span: item.span };
            let clock = Bound { formula: keep(formula.clone()), scope: self.scope };
            let clock = PslName::Bound(Sort::Value, clock);
            self.declare(name, Meaning::Psl(keep(clock)));
        }
    }

    pub fn psl_declaration(&mut self, item: &'static ast::psl::Item) -> Outcome<()> {
        self.declare_default_clock(item);
        self.psl_definition(item)
    }

    /// `extra` takes a second process, if the directive needs one.
    pub fn psl_directive(
        &mut self,
        item: &'static ast::psl::Item,
        extra: &mut Vec<Concurrent>,
    ) -> Outcome<Process> {
        let ItemKind::Directive(directive) = &item.kind else { return Err(Reported) };
        self.directive(directive, item.label, item.span, extra)
    }

    /// A declaration, once `declare_default_clock` has seen it.
    pub fn psl_definition(&mut self, item: &'static ast::psl::Item) -> Outcome<()> {
        match &item.kind {
            ItemKind::Directive(_) => {}
            ItemKind::DefaultClock(formula) => {
                let clock = Bound { formula, scope: self.scope };
                self.trying(|this| this.clock(clock).map(drop))?;
            }
            ItemKind::Definition(definition) => {
                let meaning = Meaning::Psl(keep(PslName::Definition(definition)));
                let named = self.declare(definition.name, meaning);
                // With parameters, the types are known only at a use.
                if definition.parameters.is_empty() {
                    let span = definition.name.span;
                    self.trying(|this| this.instance_of(named, &[], span, true).map(drop))?;
                }
            }
            ItemKind::Inherit(_) => {
                let message = "`inherit` belongs directly in a verification unit";
                return Err(self.report(Diagnostic::error(item.span, message)));
            }
        }
        Ok(())
    }

    /// Runs a step for its errors alone.
    fn trying(&mut self, step: impl FnOnce(&mut Self) -> Outcome<()>) -> Outcome<()> {
        self.psl = Some(Box::default());
        let (_, result) = self.collecting(step);
        self.psl = None;
        result
    }

    fn psl_error<T>(&mut self, span: Span, message: impl Into<String>) -> Outcome<T> {
        Err(self.report(Diagnostic::error(span, message)))
    }
}
