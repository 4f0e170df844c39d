//! Makes a complete set of patterns small.
//!
//! Dynamic compaction builds a new set, with as many faults in each pattern as will fit. Pruning
//! then moves faults between patterns until some have none of their own. No step loses a fault.

mod cover;
mod cube;
mod effect;
mod fill;
mod prune;
mod search;

use fastrand::Rng;

use self::cover::Test;
use self::cube::Cube;
use self::fill::VITAL;
use super::campaign::Campaign;
use super::circuit::Target;
use super::simulate::Simulator;
use super::word::{LANES, Word};
use super::{Monitor, Status};

#[derive(Clone, Copy)]
pub(super) struct Budget {
    /// The faults that may fail to fit before a pattern counts as full.
    pub misses: usize,
    /// For one fault.
    pub backtracks: usize,
    /// The blocks of mutations that are tried on each pattern.
    pub mutations: usize,
    pub pruning_rounds: usize,
    /// Rounds after the first stop when patterns times nodes add up to this.
    pub pruning_work: usize,
}

/// With no budget, patterns are only dropped and none is searched for.
pub(super) fn compact(campaign: Campaign<'_>, budget: Option<Budget>) -> Vec<Vec<bool>> {
    let Campaign { circuit, targets, mut simulator, monitor, rng, statuses, .. } = campaign;
    let Campaign { mut patterns, witnesses, .. } = campaign;
    if monitor.is_interrupted() {
        return patterns;
    }
    let is_detected = |&fault: &usize| matches!(statuses[fault], Status::Detected(_));
    let faults: Vec<_> = (0..targets.len()).filter(is_detected).collect();
    let tests = match budget {
        None => Test::simulate(&mut simulator, &patterns, &faults),
        Some(budget) => {
            let (cube, rarity) = (Cube::new(circuit), vec![0; targets.len()]);
            let mut compactor =
                Compactor { targets, simulator, monitor, rng, budget, cube, faults, rarity };
            let hardest_first = compactor.rank_faults();
            match compactor.regenerate(hardest_first, |fault| &patterns[witnesses[fault]]) {
                Some(fewer) if fewer.len() < patterns.len() => patterns = fewer,
                Some(_) => {}
                None => return patterns,
            }
            let tests = Test::simulate(&mut compactor.simulator, &patterns, &compactor.faults);
            compactor.prune(tests)
        }
    };
    cover::minimise(tests).into_iter().map(|test| test.pattern).collect()
}

struct Compactor<'a> {
    targets: &'a [Target],
    simulator: Simulator<'a>,
    monitor: &'a dyn Monitor,
    rng: Rng,
    budget: Budget,
    cube: Cube<'a>,
    /// The faults to detect, in ascending order.
    faults: Vec<usize>,
    /// For each fault, about -log2 of the chance that a random pattern detects it.
    rarity: Vec<u8>,
}

impl Compactor<'_> {
    fn rank_faults(&mut self) -> Vec<usize> {
        let inputs = (0..self.cube.circuit.input_count).map(|_| Word::random(&mut self.rng));
        self.simulator.apply(&inputs.collect::<Vec<_>>());
        for (&fault, lanes) in self.faults.iter().zip(self.simulator.detect(&self.faults)) {
            self.rarity[fault] = (2 * LANES as u32 / (2 * lanes.count() + 1)).max(1).ilog2() as u8;
        }
        let mut ranked = self.faults.clone();
        ranked.sort_by_cached_key(|&fault| {
            let cost = self.cube.scoap.detection_cost(self.targets[fault]);
            std::cmp::Reverse((self.rarity[fault], cost.to_bits()))
        });
        ranked
    }

    /// Dynamic compaction. Returns nothing if it is interrupted.
    fn regenerate<'p>(
        &mut self,
        mut waiting: Vec<usize>,
        witness: impl Fn(usize) -> &'p Vec<bool>,
    ) -> Option<Vec<Vec<bool>>> {
        let mut patterns = Vec::new();
        let mut open = self.faults.clone();
        let mut is_covered = vec![false; self.targets.len()];
        while let Some((&first, others)) = waiting.split_first() {
            if self.monitor.is_interrupted() {
                return None;
            }
            self.monitor.progress("compacting", self.faults.len() - open.len(), self.faults.len());
            self.cube.clear(&mut self.rng);
            if !self.cube.add(self.targets[first], self.budget.backtracks) {
                self.cube.copy_from(witness(first));
                self.cube.keep(self.targets[first]);
            }
            self.add_faults(others.iter().copied());
            let weight = |&fault: &usize| if fault == first { VITAL } else { self.rarity[fault] };
            let weights: Vec<_> = open.iter().map(weight).collect();
            let (pattern, detected) = self.fill(None, &open, &weights);
            patterns.push(pattern);
            is_covered[first] = true;
            detected.into_iter().for_each(|fault| is_covered[fault] = true);
            open.retain(|&fault| !is_covered[fault]);
            waiting.retain(|&fault| !is_covered[fault]);
        }
        Some(patterns)
    }

    fn add_faults(&mut self, faults: impl Iterator<Item = usize>) {
        self.cube.measure();
        let mut misses = 0;
        for target in faults.map(|fault| self.targets[fault]) {
            // At no cost the cube detects the fault already, and at infinite cost it cannot.
            let cost = self.cube.scoap.detection_cost(target);
            if cost > 0.0 && cost < f32::INFINITY && !self.cube.add(target, self.budget.backtracks)
            {
                misses += 1;
                if misses == self.budget.misses {
                    break;
                }
            }
        }
    }
}
