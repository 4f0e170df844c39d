//! What a set of patterns detects, and what the good circuit answers to it.

use super::circuit::{Circuit, Target};
use super::faults::{Fault, Wiring};
use super::model::{self, Model, View};
use super::simulate::Simulator;
use super::word::{LANES, pack, unpack};
use crate::support::simd::Simd;

pub(crate) struct Grading {
    /// For each pattern, the good outputs. One that is masked is `None`.
    pub responses: Vec<Vec<Option<bool>>>,
    /// For each pattern, the indices of the faults that it is credited with.
    pub detections: Vec<Vec<usize>>,
    /// For each fault, the first pattern that detects it.
    pub first_detections: Vec<Option<usize>>,
}

/// Which patterns are credited with a fault.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Credit {
    First,
    All,
}

pub(crate) fn grade(
    wiring: &Wiring<'_>,
    faults: &[Fault],
    patterns: &[Vec<bool>],
    credit: Credit,
    simd: Simd,
) -> Grading {
    let model = Model::of(wiring.netlist, View::Tester);
    let (circuit, targets) = model::circuit(wiring, model.as_ref(), faults);
    Grading::new(&circuit, &targets, model.as_ref(), patterns, credit, simd)
}

impl Grading {
    pub(super) fn new(
        circuit: &Circuit,
        targets: &[Target],
        model: Option<&Model>,
        patterns: &[Vec<bool>],
        credit: Credit,
        simd: Simd,
    ) -> Grading {
        let mut simulator = Simulator::new(circuit, targets, simd);
        let mut responses = Vec::new();
        let mut detections = vec![Vec::new(); patterns.len()];
        let mut first_detections = vec![None; targets.len()];
        let mut faults: Vec<_> = (0..targets.len()).collect();
        let most_credited = if credit == Credit::All { LANES } else { 1 };
        for block in patterns.chunks(LANES) {
            let first = responses.len();
            simulator.apply(&pack(block));
            let outputs = simulator.outputs();
            responses.extend(
                (0..block.len()).map(|lane| unpack(&outputs, lane).into_iter().map(Some).collect()),
            );
            for (&fault, lanes) in faults.iter().zip(simulator.detect(&faults)) {
                for lane in lanes.lanes().take(most_credited).take_while(|&it| it < block.len()) {
                    detections[first + lane].push(fault);
                    first_detections[fault].get_or_insert(first + lane);
                }
            }
            faults.retain(|&fault| credit == Credit::All || first_detections[fault].is_none());
        }
        model.into_iter().for_each(|model| model.mask(patterns, &mut responses));
        Grading { responses, detections, first_detections }
    }

    /// For each pattern, how many faults it and those before it detect.
    pub(super) fn curve(&self) -> Vec<usize> {
        let mut curve = vec![0; self.responses.len()];
        self.first_detections.iter().flatten().for_each(|&pattern| curve[pattern] += 1);
        (1..curve.len()).for_each(|pattern| curve[pattern] += curve[pattern - 1]);
        curve
    }
}
