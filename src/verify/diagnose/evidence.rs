//! Failing and passing patterns, and what inverting one gate's output does to them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::verify::Problem;
use crate::verify::circuit::Repair;
use crate::verify::prove::{in_all_lanes, pattern_in};

/// Words of failing patterns come first, and words of random ones after them.
const FAILING_WORDS: usize = 4;
const RANDOM_WORDS: usize = 16;
const MOST_WORDS_SEARCHED: usize = 128;

/// 64 patterns.
pub(super) struct Word {
    /// By gate, the inputs first.
    pub values: Vec<u64>,
    /// By check: the value and whether it matters.
    expected: Vec<(u64, u64)>,
    pub failing: u64,
}

/// What happens in one word when a gate's output is inverted.
#[derive(Clone, Copy)]
pub(super) struct Effect {
    /// The patterns that then fail.
    pub failing: u64,
    /// How many bits of outputs are then wrong.
    pub wrong_bits: u32,
}

pub(super) struct Evidence<'a> {
    problem: &'a Problem<'a>,
    pub words: Vec<Word>,
    /// How many of the first words hold only failing patterns.
    pub failing_words: usize,
}

impl Word {
    fn new(problem: &Problem<'_>, inputs: &[u64]) -> Word {
        let (values, expected) = (problem.circuit.simulate(inputs, None), problem.expected(inputs));
        let mut word = Word { values, expected, failing: 0 };
        word.failing = word.judge(problem, &word.values).failing;
        word
    }

    /// By check, the patterns on which these values of the gates are wrong.
    pub fn errors(&self, problem: &Problem<'_>, values: &[u64]) -> impl Iterator<Item = u64> {
        let pairs = self.expected.iter().zip(&problem.circuit.outputs);
        pairs.map(|((value, care), &gate)| (values[gate] ^ value) & care)
    }

    pub fn judge(&self, problem: &Problem<'_>, values: &[u64]) -> Effect {
        self.errors(problem, values).fold(Effect { failing: 0, wrong_bits: 0 }, |sum, wrong| {
            Effect { failing: sum.failing | wrong, wrong_bits: sum.wrong_bits + wrong.count_ones() }
        })
    }
}

/// A pattern in lane 0, and in the others with about one input in `2 ** rarity` inverted.
fn neighbours(pattern: &[bool], rarity: usize, rng: &mut fastrand::Rng) -> Vec<u64> {
    let mut flips = || (0..rarity).fold(!1, |all, _| all & rng.u64(..));
    in_all_lanes(pattern).into_iter().map(|word| word ^ flips()).collect()
}

impl<'a> Evidence<'a> {
    pub fn gather(
        problem: &'a Problem<'a>,
        counterexample: &[bool],
        rng: &mut fastrand::Rng,
    ) -> Self {
        let (inputs, mut failing, mut words) =
            (counterexample.len(), vec![counterexample.to_vec()], Vec::new());
        for round in 0..MOST_WORDS_SEARCHED {
            // Rare failures are found near known ones.
            let rarity = if round < RANDOM_WORDS { 1 } else { 2 + round % 5 };
            let start = &failing[rng.usize(..failing.len())];
            let word = Word::new(problem, &neighbours(start, rarity, rng));
            let lanes = (1..64).map(|lane| word.failing & 1 << lane).filter(|&lane| lane != 0);
            failing.extend(lanes.map(|lane| pattern_in(&word.values[..inputs], lane)));
            if round < RANDOM_WORDS + 5 {
                words.push(word);
            } else if failing.len() >= 64 * FAILING_WORDS {
                break;
            }
        }
        let pack = |patterns: &[Vec<bool>]| {
            let lanes = |input: usize| {
                (0..64).map(move |lane| u64::from(patterns[lane % patterns.len()][input]) << lane)
            };
            Word::new(problem, &(0..inputs).map(|input| lanes(input).sum()).collect::<Vec<u64>>())
        };
        let packed: Vec<Word> = failing.chunks(64).take(FAILING_WORDS).map(pack).collect();
        let failing_words = packed.len();
        Evidence { problem, words: packed.into_iter().chain(words).collect(), failing_words }
    }

    /// Adds a pattern that refuted a repair.
    pub fn learn(&mut self, pattern: &[bool], rng: &mut fastrand::Rng) {
        self.words.push(Word::new(self.problem, &neighbours(pattern, 4, rng)));
    }

    pub fn invert(&mut self, word: usize, gate: usize) -> Effect {
        let (circuit, word) = (&self.problem.circuit, &mut self.words[word]);
        let (mut pending, mut undo) = (BinaryHeap::from([Reverse(gate)]), Vec::new());
        while let Some(Reverse(next)) = pending.pop() {
            let (own, old) = (&circuit.gates[next], word.values[next]);
            let new = match next == gate {
                true => !old,
                false => own.kind.evaluate(own.pins.iter().map(|&pin| word.values[pin])),
            };
            if new != old {
                undo.push((next, old));
                word.values[next] = new;
                pending.extend(circuit.readers[next].iter().copied().map(Reverse));
            }
        }
        let effect = word.judge(self.problem, &word.values);
        undo.into_iter().for_each(|(gate, old)| word.values[gate] = old);
        effect
    }

    /// Whether the repaired design passes every pattern.
    pub fn admits(&self, repair: &Repair) -> bool {
        self.words.iter().all(|word| {
            let circuit = &self.problem.circuit;
            let values = circuit.simulate(&word.values[..circuit.inputs], Some(repair));
            word.judge(self.problem, &values).failing == 0
        })
    }
}
