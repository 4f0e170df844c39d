//! Simulates every input pattern, in counting order, a thousand at a time.

use rayon::prelude::*;

use super::{Proof, Verdict};
use crate::gates::logic::{Aig, AigNode, Lit};
use crate::gates::netlist::counting_word;
use crate::support::cancellation::Deadline;
use crate::support::capacity::threads;

const WORDS: usize = 16;
/// Blocks that one thread takes at a time.
const BATCH: u64 = 64;

/// The first pattern that makes `error` true. The first input counts fastest.
pub(super) fn search(aig: &Aig, error: Lit, deadline: &Deadline) -> Verdict {
    let blocks = (1u64 << aig.inputs().len()).div_ceil(64 * WORDS as u64);
    let batch = |number: u64| {
        let mut values = vec![[0; WORDS]; aig.len()];
        (number * BATCH..blocks.min((number + 1) * BATCH)).find_map(|block| {
            if deadline.has_passed() {
                return Some(Verdict::Undecided);
            }
            let first = block * WORDS as u64;
            simulate(aig, first, &mut values);
            let words =
                (first..).zip(values[error.node()]).map(|(at, word)| (at, word ^ error.mask()));
            let (word, lanes) = words.into_iter().find(|it| it.1 != 0)?;
            let pattern = word << 6 | u64::from(lanes.trailing_zeros());
            Some(Verdict::Differs(
                (0..aig.inputs().len()).map(|input| pattern >> input & 1 == 1).collect(),
            ))
        })
    };
    // In rounds, so that an early mismatch is found before the far patterns are tried.
    let batches = blocks.div_ceil(BATCH);
    let in_rounds = || {
        let round = 4 * rayon::current_num_threads();
        (0..batches).step_by(round).find_map(|start| {
            (start..batches.min(start + round as u64)).into_par_iter().find_map_first(batch)
        })
    };
    let found = match (batches > 1).then(|| threads::pool(None)) {
        Some(Ok(pool)) => pool.install(in_rounds),
        _ => (0..batches).find_map(batch),
    };
    found.unwrap_or(Verdict::Equivalent(Proof::Exhaustive))
}

fn simulate(aig: &Aig, first_word: u64, values: &mut [[u64; WORDS]]) {
    for node in 1..aig.len() {
        values[node] = match aig.node(node) {
            AigNode::False => [0; WORDS],
            AigNode::Input(input) => {
                std::array::from_fn(|word| counting_word(input, first_word + word as u64))
            }
            AigNode::And([a, b]) => {
                let (left, right) = (&values[a.node()], &values[b.node()]);
                std::array::from_fn(|word| (left[word] ^ a.mask()) & (right[word] ^ b.mask()))
            }
        };
    }
}
