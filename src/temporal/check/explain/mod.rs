//! Why a property failed: the part to blame, the values involved and the signals around it.
//!
//! Invariant: what is kept for this is bounded. Values that had to be dropped read as unknown,
//! so an explanation may say less than the whole truth, but nothing false.

mod blame;
mod subject;

pub(super) use blame::{Clause, Shape};
pub(super) use subject::Subject;

use super::formula::Operand;
use super::history::{CONTEXT, History};
use super::instant::Instant;
use super::monitor::Run;
use super::outcome::{Cause, Excerpt, Lane};
use super::value::Value;

/// The changes since an obligation began are all kept while they fill at most this many batches.
const BATCHES_KEPT: usize = 4;

pub(super) struct Evidence {
    clause: Clause,
    subjects: Vec<Subject>,
    inputs: Vec<Operand>,
    /// The start of an obligation that has been open for long, and the changes of each input
    /// around it.
    opening: Option<(Instant, Vec<History>)>,
}

impl Evidence {
    pub fn new(clause: Clause, subjects: Vec<Subject>, inputs: Vec<Operand>) -> Evidence {
        Evidence { clause, subjects, inputs, opening: None }
    }

    pub fn subjects(&self) -> &[Subject] {
        &self.subjects
    }

    /// Gets ready to explain a failure at `open`. Returns the first instant that the histories
    /// have to keep for that.
    pub fn keep_from(&mut self, open: Instant, run: &Run, batch: usize) -> Instant {
        if self.opening.as_ref().is_some_and(|opening| opening.0 == open) {
            return run.known();
        }
        let histories = self.inputs.iter().map(|&input| run.history(input));
        let weight = |history: &History| {
            let changes = history.since(open);
            changes.len() * changes[changes.len() - 1].1.weight()
        };
        if histories.clone().map(weight).sum::<usize>() <= BATCHES_KEPT * batch {
            return open;
        }
        let first_changes = |history: &History| {
            let (mut kept, changes) = (History::new(), history.around(open));
            let (first, rest) = changes.split_at(changes.len().min(4 * CONTEXT));
            kept.append(first);
            kept.record(rest.first().map_or(run.known(), |next| next.0), Value::Unknown);
            kept
        };
        self.opening = Some((open, histories.map(first_changes).collect()));
        run.known()
    }

    /// All that is known of the inputs from shortly before `at`.
    fn records(&self, at: Instant, run: &Run) -> Vec<History> {
        let mut records = vec![History::new(); self.inputs.len() + 1];
        for (index, &input) in self.inputs.iter().enumerate() {
            let recent = run.history(input).around(at);
            if let Some((_, opening)) = self.opening.as_ref().filter(|_| recent[0].0 > at) {
                let older = opening[index].since(Instant::FIRST);
                records[index].append(&older[..older.partition_point(|it| it.0 < recent[0].0)]);
            }
            records[index].append(recent);
        }
        records
    }

    /// The formula is false at `at`.
    pub fn explain(&self, at: Instant, run: &Run) -> (Cause, Excerpt) {
        let records = self.records(at, run);
        let run = run.with_histories(&self.inputs, &records);
        let blame = self.clause.blame(at, &run);
        let run = run.with_variables(&blame.variables);
        let is_involved = |subject: &&Subject| subject.occurs_in(blame.part);
        let value = |subject: &Subject| (subject.name.clone(), subject.image_at(blame.broke, &run));
        let values = self.subjects.iter().filter(is_involved).map(value);
        let values = values.filter(|(_, image)| image != Lane::LOST).collect();
        let signals = self.subjects.iter().filter(|subject| !subject.is_variable());
        let lanes = signals.map(|subject| subject.lane(&run)).collect();
        (
            Cause { part: blame.part, began: at.time(), broke: blame.broke.time(), values },
            Excerpt { began: at.moment(), broke: blame.broke.moment(), lanes },
        )
    }

    /// Names the signals that have a metavalue at `at`.
    pub fn metavalues(&self, at: Instant, run: &Run) -> Option<String> {
        let records = self.records(at, run);
        let run = run.with_histories(&self.inputs, &records);
        let signals = self.subjects.iter().filter(|subject| !subject.has_variables());
        let culprits = signals.filter(|subject| matches!(subject.at(at, &run), Value::Meta(_)));
        let equations: Vec<_> =
            culprits.map(|it| format!("{} = {}", it.name, it.image_at(at, &run))).collect();
        (!equations.is_empty()).then(|| format!("at that instant {}", equations.join(", ")))
    }
}
