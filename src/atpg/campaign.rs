//! What is known of each fault while the engines run. Only simulation marks a fault detected.

use std::sync::Mutex;

use fastrand::Rng;
use rayon::prelude::*;

use super::circuit::{Circuit, Target};
use super::simulate::Simulator;
use super::word::{LANES, Tally, Word, unpack};
use super::{Finder, Monitor, Status};
use crate::gates::logic::Lit;
use crate::support::simd::Simd;

/// Faults are searched for this many at a time, however many threads there are.
const BATCH: usize = 64;
pub(super) const LANES_PER_FAULT: usize = LANES / BATCH;

/// What a search for one fault came to.
pub(super) enum Attempt {
    /// Values for some inputs, in up to `LANES_PER_FAULT` versions, that may detect the fault.
    Proposed(Vec<Vec<Lit>>),
    ProvedRedundant,
    GaveUp,
}

pub(super) struct Campaign<'a> {
    pub circuit: &'a Circuit,
    pub targets: &'a [Target],
    pub simd: Simd,
    pub simulator: Simulator<'a>,
    pub monitor: &'a dyn Monitor,
    pub rng: Rng,
    pub statuses: Vec<Status>,
    pub patterns: Vec<Vec<bool>>,
    /// For each detected fault, the index of a pattern that detects it.
    pub witnesses: Vec<usize>,
    /// The faults that are neither detected nor proved redundant, in ascending order.
    pub open: Vec<usize>,
}

impl<'a> Campaign<'a> {
    pub fn new(
        circuit: &'a Circuit,
        targets: &'a [Target],
        simd: Simd,
        seed: u64,
        monitor: &'a dyn Monitor,
    ) -> Campaign<'a> {
        Campaign {
            circuit,
            targets,
            simd,
            simulator: Simulator::new(circuit, targets, simd),
            monitor,
            rng: Rng::with_seed(seed),
            statuses: vec![Status::Aborted; targets.len()],
            patterns: Vec::new(),
            witnesses: vec![0; targets.len()],
            open: (0..targets.len()).collect(),
        }
    }

    pub fn random_block(&mut self) -> Vec<Word> {
        (0..self.circuit.input_count).map(|_| Word::random(&mut self.rng)).collect()
    }

    /// Simulates a block, keeps a few of `lanes` that between them detect all that any does, and
    /// tells how many faults that was.
    pub fn try_block(&mut self, inputs: &[Word], lanes: Word, finder: Finder) -> usize {
        self.simulator.apply(inputs);
        let detections = self.simulator.detect(&self.open);
        let mut tally = Tally::new();
        let mut hits = Vec::new();
        for (index, &detecting) in detections.iter().enumerate() {
            if !(detecting & lanes).is_zero() {
                tally.add(detecting, 0);
                hits.push(((detecting & lanes).count(), index));
            }
        }
        hits.sort_unstable();
        let (mut kept, mut pattern_in) = (Word::ZERO, [0; LANES]);
        for &(_, index) in &hits {
            let detecting = detections[index] & lanes;
            let lane = (detecting & kept).lanes().next().unwrap_or_else(|| {
                let lane = tally.best(detecting);
                kept.set(lane, true);
                pattern_in[lane] = self.patterns.len();
                self.patterns.push(unpack(inputs, lane));
                lane
            });
            self.statuses[self.open[index]] = Status::Detected(finder);
            self.witnesses[self.open[index]] = pattern_in[lane];
        }
        self.close_faults(finder);
        hits.len()
    }

    fn close_faults(&mut self, finder: Finder) {
        self.open.retain(|&fault| self.statuses[fault] == Status::Aborted);
        let total = self.targets.len();
        self.monitor.progress(finder.name(), total - self.open.len(), total);
    }

    /// Searches on all threads for each of `faults` that is still open when its turn comes. A
    /// searcher is only scratch space: a result depends on the fault and the `Rng` alone.
    pub fn search<S: Send>(
        &mut self,
        mut faults: Vec<usize>,
        finder: Finder,
        new_searcher: impl Fn() -> S + Sync,
        search: impl Fn(&mut S, usize, Rng) -> Attempt + Sync,
    ) {
        // Neighbours tend to fall to the same pattern, so they should not share a batch.
        self.rng.shuffle(&mut faults);
        let mut waiting = faults.into_iter();
        let (idle, monitor) = (Mutex::new(Vec::new()), self.monitor);
        let mut proposals = Vec::new();
        while waiting.len() > 0 && !monitor.is_interrupted() {
            let open = waiting.by_ref().filter(|&fault| self.statuses[fault] == Status::Aborted);
            let batch: Vec<_> = open.take(BATCH).map(|fault| (fault, self.rng.fork())).collect();
            let attempt = |(fault, rng)| {
                if monitor.is_interrupted() {
                    return (fault, Attempt::GaveUp);
                }
                let spare = idle.lock().ok().and_then(|mut idle| idle.pop());
                let mut searcher = spare.unwrap_or_else(&new_searcher);
                let attempt = search(&mut searcher, fault, rng);
                if let Ok(mut idle) = idle.lock() {
                    idle.push(searcher);
                }
                (fault, attempt)
            };
            let attempts: Vec<_> = batch.into_par_iter().with_max_len(1).map(attempt).collect();
            for (fault, attempt) in attempts {
                match attempt {
                    Attempt::Proposed(cubes) => proposals.push(cubes),
                    Attempt::ProvedRedundant => self.statuses[fault] = Status::Redundant,
                    Attempt::GaveUp => {}
                }
            }
            self.close_faults(finder);
            if proposals.len() >= BATCH / 4 || waiting.len() == 0 || monitor.is_interrupted() {
                proposals.chunks(BATCH).for_each(|proposals| self.confirm(proposals, finder));
                proposals.clear();
            }
        }
    }

    /// Shares the lanes among the proposals, and gives the inputs that they leave random values.
    fn confirm(&mut self, proposals: &[Vec<Vec<Lit>>], finder: Finder) {
        let mut inputs = self.random_block();
        for (cubes, first) in proposals.iter().zip(0..) {
            for (lane, cube) in (first..LANES).step_by(proposals.len()).zip(cubes.iter().cycle()) {
                cube.iter().for_each(|it| inputs[it.node()].set(lane, !it.is_inverted()));
            }
        }
        self.try_block(&inputs, Word::ONES, finder);
    }
}
