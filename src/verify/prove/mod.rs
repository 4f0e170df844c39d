//! The exact verdict: can an output of the miter of the design and its specification be 1?
//!
//! A small miter is simulated on every input (`exhaustive`). A larger one gets random patterns, then
//! SAT sweeping (`sweep`), which merges the nodes that the two sides have in common, and then SAT on
//! the outputs that are left (`solver`).

mod exhaustive;
mod solver;
mod sweep;

use self::sweep::Sweeper;
use super::Problem;
use super::circuit::Repair;
use crate::gates::logic::{Aig, Gates, Lit};
use crate::support::cancellation::Deadline;

const RANDOM_WORDS: usize = 64;
/// Costs of trying every input, as the logarithm of nodes times words. The first is done at once,
/// and the second if a short SAT search fails, as it does on multipliers.
const CHEAP: u32 = 26;
const BEARABLE: u32 = 37;
/// A step of a sweep costs about 2 to this power of those units.
const SWEEP_STEP: u32 = 5;
const SHORT_SEARCH: i32 = 5_000;

pub(crate) enum Verdict {
    Equivalent(Proof),
    /// A value for each input of the design.
    Differs(Vec<bool>),
    /// The time ran out, or the job was cancelled.
    Undecided,
}

impl Verdict {
    pub fn counterexample(&self) -> Option<&[bool]> {
        if let Verdict::Differs(pattern) = self { Some(pattern) } else { None }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Proof {
    Exhaustive,
    /// This many patterns are all that a table speaks of.
    Rows(usize),
    Sat,
}

/// Keeps what it has learnt, so that the proof of a repair is mostly done already.
pub(crate) struct Prover {
    sweeper: Sweeper,
    pub(super) rng: fastrand::Rng,
    deadline: Deadline,
}

/// The pattern in the lowest lane that `lanes` marks.
pub(super) fn pattern_in(words: &[u64], lanes: u64) -> Vec<bool> {
    words.iter().map(|word| word >> lanes.trailing_zeros() & 1 == 1).collect()
}

pub(super) fn in_all_lanes(pattern: &[bool]) -> Vec<u64> {
    pattern.iter().map(|&value| u64::from(value).wrapping_neg()).collect()
}

/// Whether some inputs make the condition true. If the time runs out, they may.
pub(super) fn is_possible(aig: &Aig, condition: Lit, deadline: &Deadline) -> bool {
    condition == Lit::TRUE
        || condition != Lit::FALSE
            && !matches!(solver::search(aig, &[condition], None, deadline), Verdict::Equivalent(_))
}

fn cost_of(aig: &Aig) -> u32 {
    (aig.inputs().len() as u32).saturating_sub(6) + aig.len().ilog2()
}

impl Prover {
    pub fn new(inputs: usize, seed: u64, deadline: &Deadline) -> Prover {
        let mut rng = fastrand::Rng::with_seed(seed);
        Prover {
            sweeper: Sweeper::new(inputs, rng.fork(), deadline),
            rng,
            deadline: deadline.clone(),
        }
    }

    pub(super) fn is_late(&self) -> bool {
        self.deadline.has_passed()
    }

    pub fn check(&mut self, problem: &Problem<'_>) -> Verdict {
        self.check_repaired(problem, None)
    }

    pub(super) fn check_repaired(
        &mut self,
        problem: &Problem<'_>,
        repair: Option<&Repair>,
    ) -> Verdict {
        if let Some(cases) = problem.cases.as_ref().filter(|_| cost_of(&problem.aig) > CHEAP) {
            let proof = Verdict::Equivalent(Proof::Rows(cases.count()));
            return cases.failing(problem, repair).map_or(proof, Verdict::Differs);
        }
        let mut miter = problem.aig.clone();
        let found = problem.circuit.build(&mut miter, repair);
        let errors = problem.checks.iter().zip(found).map(|(check, found)| {
            let differs = miter.xor(check.value, found);
            miter.and(check.care, differs)
        });
        let errors: Vec<Lit> = errors.collect();
        self.refute(&mut miter, &errors)
    }

    /// Looks for inputs that make one of `errors` true.
    pub(super) fn refute(&mut self, aig: &mut Aig, errors: &[Lit]) -> Verdict {
        let any = aig.any(errors);
        let cost = cost_of(aig);
        if cost <= CHEAP {
            return exhaustive::search(aig, any, &self.deadline);
        }
        for _ in 0..RANDOM_WORDS {
            let inputs: Vec<u64> = (0..aig.inputs().len()).map(|_| self.rng.u64(..)).collect();
            let lanes = any.value(&aig.simulate(&inputs));
            if lanes != 0 {
                return Verdict::Differs(pattern_in(&inputs, lanes));
            }
        }
        // The rows of a long table all simulate alike, and sweeping them takes their square.
        let is_bearable = cost <= BEARABLE;
        self.sweeper.budget =
            if is_bearable { 1 << (cost - SWEEP_STEP).min(31) } else { usize::MAX };
        let errors = match self.sweeper.absorb(aig, any, errors) {
            Some(errors) => errors,
            None if is_bearable => return exhaustive::search(aig, any, &self.deadline),
            None => return Verdict::Undecided,
        };
        if let Some(pattern) = errors.iter().find_map(|&error| self.sweeper.example(error)) {
            return Verdict::Differs(pattern);
        }
        let limit = is_bearable.then_some(SHORT_SEARCH);
        match solver::search(&self.sweeper.aig, &errors, limit, &self.deadline) {
            Verdict::Undecided if is_bearable => exhaustive::search(aig, any, &self.deadline),
            verdict => verdict,
        }
    }
}
