//! The ways to find a first test for a fault.

pub(super) mod model;
pub(super) mod neural;
pub(super) mod sat;

use super::Finder;
use super::campaign::Campaign;
use super::word::Word;

/// Simulating a block costs about as much as searching for one fault in this many nodes.
const NODES_PER_SEARCH: usize = 1000;

/// Tries blocks of random patterns for as long as that is cheaper than searching.
pub(super) fn random(campaign: &mut Campaign<'_>) {
    let worthwhile = 1 + campaign.circuit.len() / NODES_PER_SEARCH;
    while !campaign.open.is_empty() && !campaign.monitor.is_interrupted() {
        let inputs = campaign.random_block();
        if campaign.try_block(&inputs, Word::ONES, Finder::Random) <= worthwhile {
            break;
        }
    }
}
