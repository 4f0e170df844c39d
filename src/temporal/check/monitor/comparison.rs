//! Comparisons, which turn the histories of values into truth.

use smallvec::SmallVec;

use super::Run;
use super::stream::Stream;
use crate::temporal::check::formula::{Comparison, Operand, Term};
use crate::temporal::check::history::Change;
use crate::temporal::check::instant::Instant;
use crate::temporal::check::value::Value;

/// Some operands, read side by side.
pub(in crate::temporal::check) struct Reader<'a> {
    /// For each operand, the change in force and the later ones.
    changes: SmallVec<[(Operand, &'a [Change]); 4]>,
}

impl<'a> Reader<'a> {
    pub fn new(inputs: &[Operand], at: Instant, run: &Run<'a>) -> Reader<'a> {
        Reader {
            changes: inputs.iter().map(|&input| (input, run.history(input).since(at))).collect(),
        }
    }

    pub fn value(&self, operand: Operand) -> &'a Value {
        let found = self.changes.iter().find(|(input, _)| *input == operand);
        found.map_or(&Value::Unknown, |(_, changes)| &changes[0].1)
    }

    /// The instant of the next change, or else `known`.
    pub fn next_change(&self, known: Instant) -> Instant {
        let upcoming = self.changes.iter().filter_map(|(_, changes)| changes.get(1));
        upcoming.fold(known, |first, change| first.min(change.0))
    }

    pub fn move_to(&mut self, at: Instant) {
        for (_, changes) in &mut self.changes {
            while changes.get(1).is_some_and(|change| change.0 <= at) {
                *changes = &changes[1..];
            }
        }
    }
}

pub(super) fn advance(comparison: &Comparison, output: &mut Stream, run: &Run) {
    let Comparison { relation, left, right, inputs } = comparison;
    let end = run.known.min(output.end());
    if let (Term::Operand(operand), Term::Constant(constant)) = (left, right) {
        let changes = run.history(*operand).since(output.known());
        let (read, unread) = changes.split_at(changes.len().min(run.budget));
        let mut truth = changes[0].1.compare(*relation, constant);
        for (at, value) in &read[1..] {
            let next = value.compare(*relation, constant);
            if next != truth {
                output.extend(std::mem::replace(&mut truth, next), *at);
            }
        }
        output.extend(truth, unread.first().map_or(run.known, |change| change.0));
    } else {
        let mut reader = Reader::new(inputs, output.known(), run);
        for _ in 0..run.budget {
            let operand = |operand| reader.value(operand);
            let left = left.evaluate(&operand, run.variables);
            let truth = left.compare(*relation, &right.evaluate(&operand, run.variables));
            let next = reader.next_change(run.known);
            output.extend(truth, next);
            if next >= end {
                break;
            }
            reader.move_to(next);
        }
    }
    if output.known() < end {
        run.over_budget.set(true);
    }
}
