//! The sink that records operands and runs the monitors on them, a batch at a time.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::explain::Subject;
use super::history::History;
use super::instant::Instant;
use super::lower::{self, Operands};
use super::monitor::Run;
use super::outcome::Outcome;
use super::parse::Properties;
use super::value::Reading;
use super::watch::Watch;
use super::{Lane, MOST_ERRORS, Options};
use crate::support::source::Diagnostic;
use crate::support::time::{self, Time};
use crate::trace::{Hierarchy, Probe, SignalId, Sink};

/// Changes to gather before the monitors run. Their loops stay tight, and the data stays in cache.
const BATCH: usize = 1024;
/// The most changes that are kept for `Outcome::lanes`.
const ARCHIVE_LIMIT: usize = 200_000;

pub(crate) struct Checker {
    options: Options,
    probes: Vec<Probe>,
    readings: Vec<Reading>,
    histories: Vec<History>,
    watches: Vec<Watch>,
    shown: FxHashMap<SignalId, Subject>,
    archive: Option<Archive>,
    now: Instant,
    /// Where the monitors last ran to.
    judged: Instant,
    gathered: usize,
    batch: usize,
}

/// The histories from the start of the run to `end`.
struct Archive {
    histories: Vec<History>,
    end: Instant,
    changes: usize,
}

impl Checker {
    /// Resolves the names in `properties`, and reports the first error of each formula.
    pub fn new(
        properties: &Properties,
        hierarchy: &Hierarchy,
        options: &Options,
    ) -> Result<Checker, Vec<Diagnostic>> {
        Checker::showing(properties, &[], hierarchy, options)
    }

    /// As `new`, and also keeps the signals `shown` for `lanes`.
    pub fn showing(
        properties: &Properties,
        shown: &[SignalId],
        hierarchy: &Hierarchy,
        options: &Options,
    ) -> Result<Checker, Vec<Diagnostic>> {
        let mut operands = Operands::default();
        let shown = shown.iter().map(|&id| (id, lower::shown(&hierarchy[id], &mut operands)));
        let shown = shown.collect();
        let (mut watches, mut errors) = (vec![], vec![]);
        for property in &properties.0 {
            match lower::property(property, hierarchy, options, &mut operands) {
                Ok(lowered) => watches.push(Watch::new(property, lowered, options)),
                Err(_) if errors.len() == MOST_ERRORS => break,
                Err(error) => errors.push(error),
            }
        }
        if !errors.is_empty() {
            return Err(errors);
        }
        let histories = vec![History::new(); operands.len()];
        // Each batch looks at every property and every history.
        let batch = BATCH.max((watches.len() + histories.len()) / 4);
        let (probes, readings) = operands.into_iter().unzip();
        let archive = || Archive { histories: histories.clone(), end: Instant::FIRST, changes: 0 };
        Ok(Checker {
            options: *options,
            probes,
            readings,
            archive: options.keep_lanes.then(archive),
            histories,
            watches,
            shown,
            now: Instant::approaching(options.start),
            judged: Instant::FIRST,
            gathered: 0,
            batch,
        })
    }

    /// The result for each property, in the order of the files. Complete after `finish`.
    pub fn outcomes(&self) -> Vec<Outcome> {
        let mut lanes: FxHashMap<&str, Arc<Lane>> = FxHashMap::default();
        let mut outcomes = vec![];
        for watch in &self.watches {
            let mut outcome = watch.outcome.clone();
            if let Some(Archive { histories, end, .. }) = &self.archive {
                for subject in watch.subjects().iter().filter(|it| !it.has_variables()) {
                    let draw = || subject.lane(&Run::new(histories, *end, false));
                    outcome.lanes.push(lanes.entry(&subject.name).or_insert_with(draw).clone());
                }
            }
            if self.now.time() < self.options.from {
                let end = time::format(self.now.time());
                outcome.note = Some(format!("the run ended at {end}, before --from"));
                outcome.vacuous = true;
            }
            outcomes.push(outcome);
        }
        outcomes
    }

    /// The signals that were to be shown, from the start of the run.
    pub fn lanes(&self) -> FxHashMap<SignalId, Arc<Lane>> {
        let Some(Archive { histories, end, .. }) = &self.archive else { return Default::default() };
        let run = Run::new(histories, *end, false);
        self.shown.iter().map(|(&signal, subject)| (signal, subject.lane(&run))).collect()
    }

    /// Runs the monitors on all that precedes `self.now`.
    fn judge(&mut self, ended: bool) {
        let run = Run::new(&self.histories, self.now, ended);
        let mut needed = vec![Instant::NEVER; self.histories.len()];
        for watch in &mut self.watches {
            if ended || watch.has_news(&run, self.judged) {
                watch.advance(&run, self.batch);
            }
            for &input in watch.inputs() {
                needed[input] = needed[input].min(watch.oldest_needed());
            }
        }
        if let Some(archive) = self.archive.as_mut().filter(|it| it.changes < ARCHIVE_LIMIT) {
            for (kept, history) in archive.histories.iter_mut().zip(&self.histories) {
                kept.append(history.since(archive.end));
            }
            (archive.end, archive.changes) = (self.now, archive.changes + self.gathered);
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
        let watches = self.watches.iter().map(Watch::footprint);
        self.histories.iter().map(History::len).chain(watches).sum()
    }
}

impl Sink for Checker {
    fn probes(&self) -> &[Probe] {
        &self.probes
    }

    fn instant(&mut self, time: Time, delta: u32) -> Result<(), Diagnostic> {
        let now = match self.options.settled {
            true if time == self.options.start => return Ok(()),
            true => Instant::new(time, 0),
            false => Instant::new(time, delta),
        };
        let before = std::mem::replace(&mut self.now, now);
        if self.gathered >= self.batch && now > before {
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
