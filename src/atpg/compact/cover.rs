//! Static compaction: which patterns detect which faults, and which of them can go.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::atpg::simulate::Simulator;
use crate::atpg::word::{LANES, pack, set_bits};

/// A pattern, with a bit for each fault that it detects.
pub(super) struct Test {
    pub pattern: Vec<bool>,
    detects: Vec<u64>,
}

impl Test {
    /// `faults` is in ascending order.
    pub fn simulate(
        simulator: &mut Simulator<'_>,
        patterns: &[Vec<bool>],
        faults: &[usize],
    ) -> Vec<Test> {
        let words = faults.last().map_or(0, |last| last / 64 + 1);
        let blank =
            |pattern: &Vec<bool>| Test { pattern: pattern.clone(), detects: vec![0; words] };
        let mut tests: Vec<_> = patterns.iter().map(blank).collect();
        for (patterns, tests) in patterns.chunks(LANES).zip(tests.chunks_mut(LANES)) {
            simulator.apply(&pack(patterns));
            for (&fault, lanes) in faults.iter().zip(simulator.detect(faults)) {
                for lane in lanes.lanes().take_while(|&lane| lane < patterns.len()) {
                    tests[lane].detects[fault / 64] |= 1 << (fault % 64);
                }
            }
        }
        tests
    }

    pub fn faults(&self) -> impl Iterator<Item = usize> {
        set_bits(&self.detects)
    }

    fn news(&self, covered: &[u64]) -> u32 {
        self.detects.iter().zip(covered).map(|(own, covered)| (own & !covered).count_ones()).sum()
    }

    fn add_to(&self, covered: &mut [u64]) {
        covered.iter_mut().zip(&self.detects).for_each(|(covered, own)| *covered |= own);
    }
}

/// Drops the tests that are not needed, and puts the rest in the order that raises coverage fastest.
pub(super) fn minimise(tests: Vec<Test>) -> Vec<Test> {
    let words = tests.first().map_or(0, |test| test.detects.len());
    // A test that alone detects some fault has to stay. Others are chosen for what these leave.
    let (mut once, mut twice) = (vec![0; words], vec![0; words]);
    for test in &tests {
        for ((once, twice), own) in once.iter_mut().zip(&mut twice).zip(&test.detects) {
            (*once, *twice) = (*once | own, *twice | *once & own);
        }
    }
    let (mut chosen, others): (Vec<_>, _) = tests.into_iter().partition(|it| it.news(&twice) > 0);
    let mut covered = vec![0; words];
    chosen.iter().for_each(|test| test.add_to(&mut covered));
    chosen.extend(most_useful_first(others, covered));

    // In reverse order, since a later choice can make an earlier one needless.
    let mut counts = vec![0_u32; 64 * words];
    chosen.iter().for_each(|test| test.faults().for_each(|fault| counts[fault] += 1));
    chosen.reverse();
    chosen.retain(|test| {
        let is_needed = test.faults().any(|fault| counts[fault] == 1);
        if !is_needed {
            test.faults().for_each(|fault| counts[fault] -= 1);
        }
        is_needed
    });
    most_useful_first(chosen, vec![0; words])
}

/// Greedy set cover. A gain only falls, so it is counted again only when it comes to the top.
fn most_useful_first(tests: Vec<Test>, mut covered: Vec<u64>) -> Vec<Test> {
    let mut gains: BinaryHeap<_> = (0..tests.len()).map(|it| (u32::MAX, Reverse(it))).collect();
    let mut tests: Vec<_> = tests.into_iter().map(Some).collect();
    let mut chosen = Vec::new();
    while let Some((bound, Reverse(index))) = gains.pop() {
        match tests[index].as_ref().map_or(0, |test| test.news(&covered)) {
            0 => {}
            gain if gain < bound => gains.push((gain, Reverse(index))),
            _ => chosen.extend(tests[index].take().inspect(|test| test.add_to(&mut covered))),
        }
    }
    chosen
}
