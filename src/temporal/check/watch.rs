//! One property while it is checked: from the truth of its formula over time to its outcome.

use super::Options;
use super::explain::{Evidence, Subject};
use super::formula::{Formula, Operand};
use super::instant::Instant;
use super::lower::Lowered;
use super::monitor::{Monitor, Run};
use super::outcome::{Interval, Outcome};
use super::parse::Named;
use super::truth::Truth;

pub(super) struct Watch {
    pub outcome: Outcome,
    inputs: Vec<Operand>,
    body: RangeMonitor,
    /// The left side of the implication, until it has been true.
    trigger: Option<RangeMonitor>,
    /// The caveats whose conditions have not been true yet.
    caveats: Vec<(RangeMonitor, String)>,
    evidence: Evidence,
    /// Where the last failure ends.
    failing_until: Instant,
    oldest_needed: Instant,
}

/// A monitor, cut down to the instants from `--from` to `--to`.
struct RangeMonitor {
    monitor: Monitor,
    first: Instant,
    /// The truth just before `first`, for as long as it lasts. It is left out if it ends at the
    /// time of `first`, so that `--from 25ns` hides a failure from 0 to 25 ns.
    carried_over: Option<Option<Truth>>,
}

impl RangeMonitor {
    fn new(formula: &Formula, always: bool, options: &Options) -> RangeMonitor {
        let from = options.from.max(options.start);
        let first = Instant::before(from);
        let start = if always && from > options.start { Instant::approaching(from) } else { first };
        let mut monitor = Monitor::new(formula, start);
        if !always {
            monitor.stop_at(first.forward(1));
        } else if let Some(to) = options.to {
            monitor.stop_at(Instant::after(to));
        }
        RangeMonitor { monitor, first, carried_over: (start < first).then_some(None) }
    }

    fn advance(&mut self, run: &Run, mut take: impl FnMut(Instant, Instant, Truth)) {
        self.monitor.advance(run);
        self.monitor.drain(Instant::NEVER, |from, to, truth| {
            if let Some(carried) = &mut self.carried_over {
                let ends_at_once = to < Instant::after(self.first.time());
                if *carried.get_or_insert(truth) == truth && ends_at_once {
                    return;
                }
                self.carried_over = None;
            }
            take(from.max(self.first), to, truth);
        });
    }
}

impl Watch {
    pub fn new(property: &Named, lowered: Lowered, options: &Options) -> Watch {
        let Lowered { always, clause, trigger, subjects, caveats } = lowered;
        let mut inputs = clause.formula.inputs();
        inputs.extend(trigger.iter().flat_map(|trigger| trigger.inputs()));
        inputs.extend(subjects.iter().flat_map(Subject::inputs));
        inputs.extend(caveats.iter().flat_map(|it| it.condition.inputs()));
        inputs.sort_unstable();
        inputs.dedup();
        Watch {
            outcome: Outcome::new(property.name.clone(), property.formula.span, trigger.is_some()),
            body: RangeMonitor::new(&clause.formula, always, options),
            trigger: trigger.map(|trigger| RangeMonitor::new(&trigger, always, options)),
            caveats: caveats
                .into_iter()
                .map(|it| (RangeMonitor::new(&it.condition, true, options), it.note))
                .collect(),
            evidence: Evidence::new(clause, subjects, inputs.clone()),
            inputs,
            failing_until: Instant::NEVER,
            oldest_needed: Instant::FIRST,
        }
    }

    pub fn inputs(&self) -> &[Operand] {
        &self.inputs
    }

    pub fn subjects(&self) -> &[Subject] {
        self.evidence.subjects()
    }

    /// The first instant whose values may still be read.
    pub fn oldest_needed(&self) -> Instant {
        self.oldest_needed
    }

    pub fn has_news(&self, run: &Run, since: Instant) -> bool {
        self.inputs.iter().any(|&input| run.history(input).latest() >= since)
    }

    /// `batch` is the usual number of changes between two calls.
    pub fn advance(&mut self, run: &Run, batch: usize) {
        let Watch { outcome, evidence, failing_until, .. } = self;
        self.body.advance(run, |from, to, truth| {
            if truth == Truth::FALSE {
                if outcome.failures.is_empty() {
                    (outcome.cause, outcome.excerpt) = Some(evidence.explain(from, run)).unzip();
                    outcome.note = None;
                }
                match outcome.failures.last_mut() {
                    Some(last) if *failing_until == from => last.to = to.time(),
                    _ => outcome.failures.push(Interval { from: from.time(), to: to.time() }),
                }
                *failing_until = to;
            } else if truth.is_pending() {
                outcome.pending_since.get_or_insert(from.time());
            } else if !truth.holds() && outcome.unknown_at.is_none() {
                outcome.unknown_at = Some(from.time());
                if outcome.failures.is_empty() {
                    outcome.note = evidence.metavalues(from, run);
                }
            }
        });
        if let Some(trigger) = &mut self.trigger {
            trigger.advance(run, |_, _, truth| outcome.vacuous &= !truth.holds());
        }
        if !outcome.vacuous {
            self.trigger = None;
        }
        let applies = |(range, _): &mut (RangeMonitor, String)| {
            let mut applies = false;
            range.advance(run, |_, _, truth| applies |= truth.holds());
            applies
        };
        outcome.caveats.extend(self.caveats.extract_if(.., applies).map(|(_, note)| note));
        let to_explain = match self.body.monitor.first_undecided() {
            Some(open) if outcome.failures.is_empty() => evidence.keep_from(open, run, batch),
            _ => Instant::NEVER,
        };
        self.oldest_needed =
            self.monitors().map(Monitor::oldest_needed).fold(to_explain, Instant::min);
    }

    fn monitors(&self) -> impl Iterator<Item = &Monitor> {
        let caveats = self.caveats.iter().map(|(range, _)| range);
        [&self.body].into_iter().chain(&self.trigger).chain(caveats).map(|range| &range.monitor)
    }

    #[cfg(test)]
    pub fn footprint(&self) -> usize {
        self.monitors().map(Monitor::footprint).sum()
    }
}
