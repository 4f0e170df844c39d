//! The sink that records operands and runs the monitors on them, a batch at a time.

use super::Options;
use super::formula::{Formula, Operand};
use super::history::History;
use super::instant::Instant;
use super::lower::{self, Lowered, Operands};
use super::monitor::{Monitor, Run};
use super::outcome::Outcome;
use super::parse::Properties;
use super::value::Reading;
use crate::source::Diagnostic;
use crate::time::Time;
use crate::trace::{Hierarchy, Probe, Sink};

/// Changes to gather before the monitors run. Their loops stay tight, and the data stays in cache.
const BATCH: usize = 1024;

pub(crate) struct Checker {
    probes: Vec<Probe>,
    readings: Vec<Reading>,
    histories: Vec<History>,
    watches: Vec<Watch>,
    now: Instant,
    /// Where the monitors last ran to.
    judged: Instant,
    gathered: usize,
    batch: usize,
}

/// One property while it is checked.
struct Watch {
    inputs: Vec<Operand>,
    body: Monitor,
    /// The left side of the implication, until it has been true.
    trigger: Option<Monitor>,
    outcome: Outcome,
}

impl Checker {
    /// Resolves the names in `properties`, and reports the first error of each formula.
    pub fn new(
        properties: &Properties,
        hierarchy: &Hierarchy,
        options: &Options,
    ) -> Result<Checker, Vec<Diagnostic>> {
        let mut operands = Operands::default();
        let (mut watches, mut errors) = (vec![], vec![]);
        for (name, expr) in &properties.0 {
            match lower::property(expr, hierarchy, options, &mut operands) {
                Ok(lowered) => {
                    let outcome = Outcome::new(name.clone(), expr.span, lowered.trigger.is_some());
                    watches.push(Watch::new(&lowered, outcome));
                }
                Err(error) => errors.push(error),
            }
        }
        if !errors.is_empty() {
            return Err(errors);
        }
        let histories = operands.iter().map(|_| History::new()).collect();
        let (probes, readings) = operands.into_iter().unzip();
        let (now, judged) = (Instant::FIRST, Instant::FIRST);
        Ok(Checker { probes, readings, histories, watches, now, judged, gathered: 0, batch: BATCH })
    }

    /// The result for each property, in the order of the file. Complete after `finish`.
    pub fn outcomes(&self) -> Vec<Outcome> {
        self.watches.iter().map(|watch| watch.outcome.clone()).collect()
    }

    /// Runs the monitors on all that precedes `self.now`.
    fn judge(&mut self, ended: bool) {
        let run = Run::new(&self.histories, self.now, ended);
        let mut needed = vec![Instant::NEVER; self.histories.len()];
        for watch in &mut self.watches {
            let changed = |&input: &Operand| self.histories[input].latest() >= self.judged;
            if ended || watch.inputs.iter().any(changed) {
                watch.advance(&run);
            }
            let oldest = watch.monitors().map(Monitor::oldest_needed).fold(self.now, Instant::min);
            for &input in &watch.inputs {
                needed[input] = needed[input].min(oldest);
            }
        }
        for (history, oldest) in self.histories.iter_mut().zip(needed) {
            history.forget_before(oldest);
        }
        (self.judged, self.gathered) = (self.now, 0);
    }

    #[cfg(test)]
    pub(super) fn with_batch(self, batch: usize) -> Checker {
        Checker { batch, ..self }
    }

    /// How many values and truth values are held.
    #[cfg(test)]
    pub(super) fn footprint(&self) -> usize {
        let monitors = self.watches.iter().flat_map(Watch::monitors).map(Monitor::footprint);
        self.histories.iter().map(History::len).chain(monitors).sum()
    }
}

impl Watch {
    fn new(lowered: &Lowered, outcome: Outcome) -> Watch {
        let start = |formula: &Formula| {
            let mut monitor = Monitor::new(formula, Instant::FIRST);
            if !lowered.always {
                monitor.stop_at(Instant::FIRST.forward(1));
            }
            monitor
        };
        let mut inputs = lowered.body.inputs();
        inputs.extend(lowered.trigger.iter().flat_map(|trigger| trigger.inputs()));
        inputs.sort_unstable();
        inputs.dedup();
        let trigger = lowered.trigger.as_deref().map(start);
        Watch { inputs, body: start(&lowered.body), trigger, outcome }
    }

    fn monitors(&self) -> impl Iterator<Item = &Monitor> {
        [&self.body].into_iter().chain(&self.trigger)
    }

    fn advance(&mut self, run: &Run) {
        self.body.advance(run);
        self.body.drain(Instant::NEVER, |from, to, truth| self.outcome.record(from, to, truth));
        if let Some(trigger) = &mut self.trigger {
            trigger.advance(run);
            trigger.drain(Instant::NEVER, |_, _, truth| self.outcome.vacuous &= !truth.holds());
        }
        if !self.outcome.vacuous {
            self.trigger = None;
        }
    }
}

impl Sink for Checker {
    fn probes(&self) -> &[Probe] {
        &self.probes
    }

    fn instant(&mut self, time: Time, delta: u32) -> Result<(), Diagnostic> {
        let before = std::mem::replace(&mut self.now, Instant::new(time, delta));
        if self.gathered >= self.batch && self.now > before {
            self.judge(false);
        }
        Ok(())
    }

    fn change(&mut self, probe: usize, value: &[u8]) {
        self.histories[probe].record(self.now, self.readings[probe].read(value));
        self.gathered += 1 + value.len() / 256;
    }

    fn finish(&mut self, end: Time) -> Result<(), Diagnostic> {
        self.now = Instant::after(end.max(self.now.time()));
        self.judge(true);
        Ok(())
    }
}
