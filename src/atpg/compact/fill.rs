//! X-fill: turns a cube into a pattern, by simulating 512 candidates at a time and keeping the best.

use fastrand::Rng;

use super::Compactor;
use crate::atpg::word::{Tally, Word, unpack};

/// The weight of a fault that is worth more than all the others together.
pub(super) const VITAL: u8 = 36;

/// Each lane but the first, with a chance of 1 in 2 to the power of `rarity`.
fn flips(rarity: u32, rng: &mut Rng) -> Word {
    (0..rarity).fold(!Word::first_lanes(1), |all, _| all & Word::random(rng))
}

impl Compactor<'_> {
    /// Looks for the pattern that detects most of `faults`, each worth 2 to the power of its
    /// weight. Returns it and the faults that it detects.
    ///
    /// The first block varies the cube's open inputs, at random or around `start`. The others flip
    /// about two inputs of any kind, since a cube holds only one of the ways to detect its faults.
    pub(super) fn fill(
        &mut self,
        start: Option<&[bool]>,
        faults: &[usize],
        weights: &[u8],
    ) -> (Vec<bool>, Vec<usize>) {
        let inputs = self.cube.circuit.input_count;
        let vary = |input| match (self.cube.input(input), start) {
            (Some(value), _) => Word::splat(value),
            (None, Some(start)) => Word::splat(start[input]) ^ flips(3, &mut self.rng),
            (None, None) => Word::random(&mut self.rng),
        };
        let candidates: Vec<_> = (0..inputs).map(vary).collect();
        let mut best = self.choose(&candidates, faults, weights);
        for _ in 0..self.budget.mutations {
            let mutate = |&bit| Word::splat(bit) ^ flips(inputs.max(4).ilog2() - 1, &mut self.rng);
            let candidates: Vec<_> = best.0.iter().map(mutate).collect();
            let next = self.choose(&candidates, faults, weights);
            if next.0 == best.0 {
                break;
            }
            best = next;
        }
        best
    }

    fn choose(
        &mut self,
        candidates: &[Word],
        faults: &[usize],
        weights: &[u8],
    ) -> (Vec<bool>, Vec<usize>) {
        self.simulator.apply(candidates);
        let detections = self.simulator.detect(faults);
        let mut tally = Tally::new();
        for (&lanes, &weight) in detections.iter().zip(weights) {
            if !(!lanes).is_zero() {
                tally.add(lanes, weight);
            }
        }
        let lane = tally.best(Word::ONES);
        let hits = faults.iter().zip(detections).filter(|(_, lanes)| lanes.get(lane));
        (unpack(candidates, lane), hits.map(|(&fault, _)| fault).collect())
    }
}
