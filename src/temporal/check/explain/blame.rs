//! Follows a false formula down to the smallest part that made it so.

use std::sync::Arc;

use crate::support::source::Span;
use crate::support::time::Time;
use crate::temporal::check::formula::Formula;
use crate::temporal::check::instant::Instant;
use crate::temporal::check::monitor::{Monitor, Run};
use crate::temporal::check::truth::Truth;
use crate::temporal::check::value::Value;

/// A formula in the shape in which it was written.
pub(in crate::temporal::check) struct Clause {
    pub span: Span,
    pub formula: Arc<Formula>,
    pub shape: Shape,
    pub parts: Vec<Clause>,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::temporal::check) enum Shape {
    /// Anything that is blamed as a whole.
    Atom,
    Not,
    And,
    Or,
    Implies,
    Next,
    /// Its parts are the edge and the formula.
    Cycles(u32),
    Always,
    Eventually(Option<Time>),
    /// `U` or `while`, whose first part has to last.
    Until,
}

pub(super) struct Blame {
    pub part: Span,
    pub broke: Instant,
    pub variables: Vec<Value>,
}

impl Clause {
    pub fn atom(span: Span, formula: Arc<Formula>) -> Clause {
        Clause { span, formula, shape: Shape::Atom, parts: vec![] }
    }

    /// The clause is false at `at`.
    pub(super) fn blame(&self, at: Instant, run: &Run) -> Blame {
        self.why_not(Truth::TRUE, at, run)
    }

    fn truth(&self, at: Instant, run: &Run) -> Option<Truth> {
        let (mut monitor, mut found) = (Monitor::new(&self.formula, at), None);
        monitor.stop_at(at.successor());
        monitor.advance(run);
        monitor.drain(Instant::NEVER, |_, _, truth| found = found.or(Some(truth)));
        found
    }

    /// The first instant from `start` on at which the clause has the value `sought`.
    fn first(&self, sought: Truth, start: Instant, run: &Run) -> Option<Instant> {
        let (mut monitor, mut found) = (Monitor::new(&self.formula, start), None);
        monitor.advance(run);
        monitor.drain(Instant::NEVER, |from, _, truth| {
            found = found.or((truth == sought).then_some(from));
        });
        found
    }

    /// The variables of `run`, and those that this clause binds at `at`.
    fn variables(&self, at: Instant, run: &Run) -> Vec<Value> {
        let (mut variables, mut formula) = (run.variables().to_vec(), &self.formula);
        while let Formula::Bind(binding) = &**formula {
            variables.resize(variables.len().max(binding.variable + 1), Value::Unknown);
            variables[binding.variable] = run.value(&binding.source, at.forward(binding.delay));
            formula = &binding.body;
        }
        variables
    }

    /// The clause has the opposite of `wanted` at `at`.
    fn why_not(&self, wanted: Truth, at: Instant, run: &Run) -> Blame {
        let variables = self.variables(at, run);
        let run = &run.with_variables(&variables);
        let whole = |broke| Blame { part: self.span, broke, variables: variables.clone() };
        let first_fault = |part: &Clause| {
            let broke = part.first(!wanted, at, run);
            broke.map_or_else(|| whole(at), |broke| part.why_not(wanted, broke, run))
        };
        match (self.shape, self.parts.as_slice(), wanted == Truth::TRUE) {
            (Shape::Not, [a], _) => Blame { part: self.span, ..a.why_not(!wanted, at, run) },
            (Shape::And, parts, true) | (Shape::Or, parts, false) => {
                let truths: Vec<_> = parts.iter().map(|part| part.truth(at, run)).collect();
                // A part that is undecided for lack of old values is guilty if the other is not.
                let is_guilty = |&index: &usize| {
                    truths[index] == Some(!wanted) || truths[1 - index] == Some(wanted)
                };
                let blames = (0..2).filter(is_guilty).map(|it| parts[it].why_not(wanted, at, run));
                blames.min_by_key(|blame| blame.broke).unwrap_or_else(|| whole(at))
            }
            (Shape::And | Shape::Or, parts, _) => {
                let blames = parts.iter().map(|part| part.why_not(wanted, at, run));
                whole(blames.map(|blame| blame.broke).fold(at, Instant::max))
            }
            (Shape::Implies, [_, b], true) => b.why_not(wanted, at, run),
            (Shape::Next, [a], _) => a.why_not(wanted, at.forward(1), run),
            (Shape::Cycles(count), [edge, a], _) => {
                let next = |at: Instant, _| edge.first(Truth::TRUE, at.forward(1), run);
                let edge = (0..count).try_fold(at, next);
                edge.map_or_else(|| whole(at), |edge| a.why_not(wanted, edge, run))
            }
            (Shape::Always | Shape::Until, [a, ..], true) | (Shape::Eventually(_), [a], false) => {
                first_fault(a)
            }
            (Shape::Eventually(Some(bound)), _, true) => {
                whole(Instant::after(at.time().saturating_add(bound)))
            }
            _ => whole(at),
        }
    }
}
