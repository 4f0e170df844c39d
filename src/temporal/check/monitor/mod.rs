//! Online evaluation. A monitor turns the truth of its operands over time into its own.
//!
//! Truth over time is a [`Stream`] of intervals. An operator that looks ahead lags behind the run
//! by exactly its undecided intervals, so it costs the same whatever its bound.
//!
//! Invariant: a monitor emits a value only when no continuation of the run can change it.

mod binding;
mod comparison;
mod stream;
mod until;
mod window;

use std::cell::Cell;

use binding::BindingMonitor;
pub(super) use comparison::Reader;
use stream::Stream;
use until::Until;
use window::Window;

use super::formula::{Comparison, Formula, Operand, Term};
use super::history::History;
use super::instant::Instant;
use super::truth::Truth;
use super::value::Value;
use crate::support::time::Time;

/// What is known of the run.
pub(super) struct Run<'a> {
    histories: &'a [History],
    /// If only some operands have a history: those, in order. One more history serves the rest.
    chosen: Option<&'a [Operand]>,
    /// The histories are complete before this instant.
    known: Instant,
    /// Whether the run ends at `known`.
    ended: bool,
    variables: &'a [Value],
    /// How many changes a comparison may read in one call, and whether one had more to read.
    budget: usize,
    over_budget: Cell<bool>,
}

impl<'a> Run<'a> {
    pub fn new(histories: &'a [History], known: Instant, ended: bool) -> Run<'a> {
        let over_budget = Cell::new(false);
        Run {
            histories,
            chosen: None,
            known,
            ended,
            variables: &[],
            budget: usize::MAX,
            over_budget,
        }
    }

    pub fn with_histories<'b>(&self, chosen: &'b [Operand], histories: &'b [History]) -> Run<'b> {
        Run { chosen: Some(chosen), ..Run::new(histories, self.known, self.ended) }
    }

    pub fn with_variables<'b>(&'b self, variables: &'b [Value]) -> Run<'b> {
        Run { variables, chosen: self.chosen, ..Run::new(self.histories, self.known, self.ended) }
    }

    #[inline]
    pub fn history(&self, operand: Operand) -> &'a History {
        let among = |chosen: &[Operand]| chosen.binary_search(&operand).unwrap_or(chosen.len());
        &self.histories[self.chosen.map_or(operand, among)]
    }

    pub fn known(&self) -> Instant {
        self.known
    }

    pub fn variables(&self) -> &'a [Value] {
        self.variables
    }

    pub fn value(&self, term: &Term, at: Instant) -> Value {
        term.evaluate(&|operand| &self.history(operand).since(at)[0].1, self.variables).into_owned()
    }

    fn ends_at(&self, instant: Instant) -> bool {
        self.ended && instant >= self.known
    }
}

pub(super) struct Monitor {
    operator: Operator,
    operands: Vec<Monitor>,
    /// The operands have been read up to this instant.
    position: Instant,
    output: Stream,
}

enum Operator {
    Constant(Truth),
    Compare(std::sync::Arc<Comparison>),
    And,
    Iff,
    Next,
    /// With the truth of the operand just before `position`.
    Rises(Truth),
    Edge(Truth),
    Until(Until),
    Within(Time, Window),
    Hold(Time, Window),
    /// Its operand is the estimate.
    Bind(BindingMonitor),
}

impl Monitor {
    /// A monitor that judges `formula` from `start` on.
    pub fn new(formula: &Formula, start: Instant) -> Monitor {
        let mut position = start;
        let (operator, parts): (_, &[&Formula]) = match formula {
            Formula::Not(inner) => {
                let mut monitor = Monitor::new(inner, start);
                monitor.output.negate();
                return monitor;
            }
            Formula::Constant(truth) => (Operator::Constant(*truth), &[]),
            Formula::Compare(comparison) => (Operator::Compare(comparison.clone()), &[]),
            Formula::And(a, b) => (Operator::And, &[a, b]),
            Formula::Iff(a, b) => (Operator::Iff, &[a, b]),
            Formula::Next(a) => (Operator::Next, &[a]),
            Formula::Rises(a) => (Operator::Rises(Truth::FALSE), &[a]),
            Formula::Edge(a) => (Operator::Edge(Truth::FALSE), &[a]),
            Formula::Until { keep, goal, at_end } => {
                (Operator::Until(Until::new(*at_end)), &[keep, goal])
            }
            Formula::Within(bound, a) => (Operator::Within(*bound, Window::default()), &[a]),
            Formula::Hold(duration, a) => {
                position = start.earlier(*duration);
                let mut broken = Window::default();
                broken.add(Truth::TRUE, position.later(*duration));
                (Operator::Hold(*duration, broken), &[a])
            }
            Formula::Bind(binding) => {
                (Operator::Bind(BindingMonitor::new(binding.clone())), &[&binding.estimate])
            }
        };
        let operands = parts.iter().map(|part| Monitor::new(part, position)).collect();
        Monitor { operator, operands, position, output: Stream::new(start) }
    }

    /// Notes that nobody needs the output from `end` on.
    pub fn stop_at(&mut self, end: Instant) {
        self.output.stop_at(end);
        let operands_end = match self.operator {
            Operator::Until(_) => return,
            Operator::Next | Operator::Rises(_) | Operator::Edge(_) => end.forward(1),
            Operator::Within(bound, _) => end.beyond(bound),
            _ => end,
        };
        self.operands.iter_mut().for_each(|operand| operand.stop_at(operands_end));
    }

    /// Notes that nobody needs the output before `start`, which frees what waits to be decided.
    fn skip_to(&mut self, start: Instant) {
        self.output.skip_to(start);
        if start > self.position && !matches!(self.operator, Operator::Hold(..)) {
            self.position = start;
            self.operands.iter_mut().for_each(|operand| operand.skip_to(start));
        }
    }

    /// Emits all that `run` decides.
    pub fn advance(&mut self, run: &Run) {
        if self.output.is_complete() {
            return;
        }
        self.operands.iter_mut().for_each(|operand| operand.advance(run));
        let (position, output) = (&mut self.position, &mut self.output);
        match (&mut self.operator, self.operands.as_mut_slice()) {
            (Operator::Constant(truth), _) => output.extend(*truth, run.known),
            (Operator::Compare(comparison), _) => comparison::advance(comparison, output, run),
            (Operator::And, [a, b]) => loop {
                let (truth, end) = match (a.output.read(*position), b.output.read(*position)) {
                    (Some((Truth::FALSE, end)), _) | (_, Some((Truth::FALSE, end))) => {
                        (Truth::FALSE, end)
                    }
                    (Some((a, a_end)), Some((b, b_end))) => (a & b, a_end.min(b_end)),
                    _ => break,
                };
                output.extend(truth, end);
                *position = end;
            },
            (Operator::Iff, [a, b]) => {
                while let (Some(a), Some(b)) = (a.output.read(*position), b.output.read(*position))
                {
                    *position = a.1.min(b.1);
                    output.extend(a.0.iff(b.0), *position);
                }
            }
            (Operator::Next, [a]) => {
                while let Some((truth, end)) = a.output.read(*position) {
                    output.extend(truth, end.back(1));
                    *position = end;
                }
            }
            (Operator::Rises(before), [a]) => {
                while let Some((truth, end)) = a.output.read(*position) {
                    output.extend(!*before & truth, *position);
                    output.extend(!truth & truth, end.back(1));
                    (*before, *position) = (truth, end);
                }
            }
            (Operator::Edge(before), [a]) => {
                while let Some((truth, end)) = a.output.read(*position) {
                    output.extend((!*before & truth).certain(), *position);
                    output.extend(Truth::FALSE, end.back(1));
                    (*before, *position) = (truth, end);
                }
            }
            (Operator::Until(until), [keep, goal]) => {
                until.advance([&mut keep.output, &mut goal.output], position, output, run);
            }
            (Operator::Within(bound, window), [a]) => {
                window.advance_within(*bound, &mut a.output, position, output, run);
            }
            (Operator::Hold(duration, window), [a]) => {
                window.advance_hold(*duration, &mut a.output, position, output);
            }
            (Operator::Bind(bind), [estimate]) => {
                bind.advance(&mut estimate.output, position, output, run)
            }
            _ => debug_assert!(false, "`new` gives each operator its operands"),
        }
        self.operands.iter_mut().for_each(|operand| operand.skip_to(self.position));
    }

    /// Hands over each decided interval before `end` that has not been handed over yet.
    pub fn drain(&mut self, end: Instant, take: impl FnMut(Instant, Instant, Truth)) {
        self.output.drain(end, take);
    }

    /// Nothing if all the output that anybody needs is known.
    pub fn first_undecided(&self) -> Option<Instant> {
        (!self.output.is_complete()).then(|| self.output.known())
    }

    /// The first instant whose values this monitor may still read.
    pub fn oldest_needed(&self) -> Instant {
        let own = match &self.operator {
            _ if self.output.is_complete() => return Instant::NEVER,
            Operator::Compare(_) => self.output.known(),
            Operator::Bind(bind) => bind.oldest_needed(self.position, &self.output),
            _ => Instant::NEVER,
        };
        self.operands.iter().map(Monitor::oldest_needed).fold(own, Instant::min)
    }

    #[cfg(test)]
    pub fn footprint(&self) -> usize {
        let own = match &self.operator {
            Operator::Bind(bind) => bind.footprint(),
            Operator::Until(until) => until.footprint(),
            _ => 0,
        };
        own + self.output.footprint() + self.operands.iter().map(Monitor::footprint).sum::<usize>()
    }
}
