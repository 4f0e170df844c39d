//! The ways to find a first test for a fault.

pub(super) mod model;
pub(super) mod neural;
pub(super) mod sat;

use self::neural::Round;
use super::campaign::Campaign;
use super::word::Word;
use super::{Finder, Status};

/// Simulating a block costs about as much as searching for one fault in this many nodes.
const NODES_PER_SEARCH: usize = 1000;
/// And about as much as this many conflicts of the SAT solver.
const CONFLICTS_PER_BLOCK: i32 = 10;
const CONFLICT_LIMITS: [i32; 2] = [1000, 10_000];
const FAULTS_BETWEEN_REVIEWS: usize = 64;

/// Random patterns, then the neural search, then SAT.
pub(super) fn auto(campaign: &mut Campaign<'_>, neural_rounds: usize, conflicts: Option<i32>) {
    random(campaign, 2 + campaign.circuit.len() / NODES_PER_SEARCH, 1);
    let round = Round { sweeps: 32, is_last_resort: false };
    neural::run(campaign, std::iter::repeat_n(round, neural_rounds));

    // In arithmetic, a fault can take the solver longer than a million random patterns take. So
    // it starts with a limit, and where it often gives up, random patterns get another turn.
    for limit in CONFLICT_LIMITS.into_iter().filter(|&it| conflicts.is_none_or(|most| it < most)) {
        let mut faults = campaign.open.clone();
        campaign.rng.shuffle(&mut faults);
        for faults in faults.chunks(FAULTS_BETWEEN_REVIEWS) {
            sat::run(campaign, faults.to_vec(), Some(limit));
            let hard = faults.iter().filter(|&&it| campaign.statuses[it] == Status::Aborted);
            if 4 * hard.count() >= faults.len() {
                random(campaign, 1, limit / CONFLICTS_PER_BLOCK);
            }
        }
    }
    sat::run(campaign, campaign.open.clone(), conflicts);
}

/// Tries blocks of random patterns until `patience` in a row each detect fewer than `enough` faults.
fn random(campaign: &mut Campaign<'_>, enough: usize, patience: i32) {
    let mut poor = 0;
    while poor < patience && !campaign.open.is_empty() && !campaign.monitor.is_interrupted() {
        let inputs = campaign.random_block();
        let detected = campaign.try_block(&inputs, Word::ONES, Finder::Random);
        poor = if detected < enough { poor + 1 } else { 0 };
    }
}
