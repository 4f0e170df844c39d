//! SAT sweeping: rebuilds a graph from its inputs, and merges each node with an earlier one that
//! simulates alike and is proved equal. Two similar circuits thus become one.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHasher};

use super::pattern_in;
use super::solver::{Answer, PairSolver};
use crate::gates::logic::{Aig, Gates, Lit};
use crate::support::cancellation::Deadline;

const RANDOM_WORDS: usize = 32;
/// Past this, new counterexamples replace the oldest.
const MOST_LEARNT_WORDS: usize = 256;
/// A counterexample takes this many lanes: itself, and neighbours that differ in one input.
const LANES: usize = 8;
const CONFLICTS: usize = 1_000;
const MOST_TRIES: usize = 16;

pub(super) struct Sweeper {
    pub aig: Aig,
    /// For each word of patterns, every node's values. The random words come first.
    words: Vec<Vec<u64>>,
    /// The nodes that stand for themselves, by their values on the random words. Each is
    /// inverted if need be to be false on the first pattern.
    classes: FxHashMap<u64, Vec<Lit>>,
    solver: PairSolver,
    counterexamples: usize,
    rng: fastrand::Rng,
    deadline: Deadline,
    /// How many more words may be compared or simulated.
    pub budget: usize,
}

impl Sweeper {
    pub fn new(inputs: usize, mut rng: fastrand::Rng, deadline: &Deadline) -> Sweeper {
        let aig = Aig::new(inputs);
        // Some words are mostly 0 and some mostly 1, which wide gates need.
        let mut word = |number: usize| match (number % 8, [(); 3].map(|()| rng.u64(..))) {
            (6, [a, b, c]) => a & b & c,
            (7, [a, b, c]) => a | b | c,
            (_, [a, ..]) => a,
        };
        let simulated =
            |number| aig.simulate(&(0..inputs).map(|_| word(number)).collect::<Vec<_>>());
        let words = (0..RANDOM_WORDS).map(simulated).collect();
        let (classes, solver) = (FxHashMap::default(), PairSolver::new());
        let mut sweeper = Sweeper {
            aig,
            words,
            classes,
            solver,
            counterexamples: 0,
            rng,
            deadline: deadline.clone(),
            budget: usize::MAX,
        };
        for node in 0..=inputs {
            let (key, lit) = sweeper.class_of(node);
            sweeper.classes.entry(key).or_default().push(lit);
        }
        sweeper
    }

    fn class_of(&self, node: usize) -> (u64, Lit) {
        let lit = Lit::of(node) ^ (self.words[0][node] & 1 == 1);
        let mut hasher = FxHasher::default();
        self.words[..RANDOM_WORDS].iter().for_each(|words| lit.value(words).hash(&mut hasher));
        (hasher.finish(), lit)
    }

    /// Takes in the cone of `root`, and gives what `wanted` became. `None` if the time or the
    /// budget ran out.
    pub fn absorb(&mut self, other: &Aig, root: Lit, wanted: &[Lit]) -> Option<Vec<Lit>> {
        debug_assert_eq!(other.inputs(), self.aig.inputs());
        let mut is_needed = other.cone(root);
        if root.node() == 0 {
            return Some(vec![root]);
        }
        // Only the gates that join the wanted literals into the root come after all of them.
        is_needed.truncate(wanted.iter().map(|lit| lit.node() + 1).fold(0, usize::max));
        let mut map: Vec<Lit> = (0..=other.inputs().len()).map(Lit::of).collect();
        for (node, &is_needed) in is_needed.iter().enumerate().skip(other.inputs().len() + 1) {
            map.push(match other.fanin(node).filter(|_| is_needed) {
                Some([a, b]) => self.and(a.mapped(&map), b.mapped(&map))?,
                None => Lit::FALSE,
            });
        }
        Some(wanted.iter().map(|lit| lit.mapped(&map)).collect())
    }

    fn and(&mut self, a: Lit, b: Lit) -> Option<Lit> {
        let node = self.aig.len();
        let result = self.aig.and(a, b);
        if self.aig.len() == node {
            return Some(result);
        }
        self.words.iter_mut().for_each(|words| words.push(a.value(words) & b.value(words)));
        let ((key, own), mut next) = (self.class_of(node), 0);
        for _ in 0..MOST_TRIES {
            let class = self.classes.get(&key).map_or(&[][..], Vec::as_slice);
            let mut steps = 0;
            let is_alike = |other: &Lit| {
                self.words[RANDOM_WORDS..].iter().all(|words| {
                    steps += 1;
                    own.value(words) == other.value(words)
                })
            };
            let skipped = class[next..].iter().position(is_alike);
            self.budget = self.budget.checked_sub(steps)?;
            let Some(skipped) = skipped else { break };
            let other = class[next + skipped];
            next += skipped + 1;
            if self.deadline.has_passed() {
                return None;
            }
            match self.solver.compare(&self.aig, [own, other], CONFLICTS) {
                Answer::Equal => {
                    let same = other ^ own.is_inverted();
                    self.aig.redirect(node, same);
                    return Some(same);
                }
                Answer::Differ(pattern) => {
                    self.learn(&pattern);
                    self.budget = self.budget.saturating_sub(self.aig.len());
                }
                Answer::TooHard => break,
            }
        }
        self.classes.entry(key).or_default().push(own);
        Some(result)
    }

    fn learn(&mut self, pattern: &[Option<bool>]) {
        let lane = self.counterexamples * LANES;
        let (word, lane) = (RANDOM_WORDS + lane / 64 % MOST_LEARNT_WORDS, lane % 64);
        self.counterexamples += 1;
        if word == self.words.len() {
            self.words.push(self.words[0].clone());
        }
        let (mut inputs, lanes) =
            (self.words[word][1..=pattern.len()].to_vec(), ((1 << LANES) - 1) << lane);
        let given: Vec<usize> =
            (0..pattern.len()).filter(|&input| pattern[input].is_some()).collect();
        for &input in &given {
            inputs[input] =
                inputs[input] & !lanes | if pattern[input] == Some(true) { lanes } else { 0 };
        }
        for neighbour in lane + 1..lane + LANES {
            if let Some(&input) = self.rng.choice(&given) {
                inputs[input] ^= 1 << neighbour;
            }
        }
        self.words[word] = self.aig.simulate(&inputs);
    }

    /// A pattern that was simulated and makes `lit` true.
    pub fn example(&self, lit: Lit) -> Option<Vec<bool>> {
        let words = self.words.iter().find(|words| lit.value(words) != 0)?;
        Some(pattern_in(&words[1..=self.aig.inputs().len()], lit.value(words)))
    }
}
