//! The cells that could drive each node, found through its cuts: the small sets of nodes that
//! decide its value.

use smallvec::SmallVec;

use super::matches::Matches;
use crate::gates::cells::{CellId, MOST_INPUTS};
use crate::gates::logic::Lit;
use crate::synth::logic::{Logic, Node};

const CUTS_KEPT: usize = 16;

type Leaves = SmallVec<[u32; 8]>;

#[derive(Clone)]
struct Cut {
    /// In rising order.
    leaves: Leaves,
    table: u16,
}

pub(super) struct Candidate {
    pub cell: CellId,
    pub inputs: SmallVec<[Lit; 4]>,
}

impl Cut {
    /// The table over more leaves.
    fn spread(&self, leaves: &[u32]) -> u16 {
        let places: Leaves =
            self.leaves.iter().map(|leaf| leaves.partition_point(|it| it < leaf) as u32).collect();
        let value = |row: u32| {
            let own: u32 = places.iter().enumerate().map(|(i, at)| (row >> at & 1) << i).sum();
            (self.table >> own & 1) << row
        };
        (0..1 << leaves.len()).map(value).sum()
    }
}

/// By `Lit::index`.
pub(super) fn candidates(logic: &Logic, matches: &Matches) -> Vec<Vec<Candidate>> {
    let (mut cuts, mut candidates) = (Vec::<Vec<Cut>>::new(), Vec::new());
    for (index, node) in logic.nodes().enumerate() {
        let mut own = match node {
            Node::And(operands) => merged(&cuts, operands),
            _ => Vec::new(),
        };
        for flip in [0, u16::MAX] {
            let of_cut = own.iter().flat_map(|cut| {
                matches.of(cut.leaves.len(), cut.table ^ flip).iter().map(|found| {
                    let input = |&variable: &usize| {
                        Lit::of(cut.leaves[variable] as usize)
                            ^ (found.inverted >> variable & 1 == 1)
                    };
                    Candidate { cell: found.cell, inputs: found.order.iter().map(input).collect() }
                })
            });
            candidates.push(of_cut.collect());
        }
        own.insert(0, Cut { leaves: Leaves::from_slice(&[index as u32]), table: 0b10 });
        cuts.push(own);
    }
    candidates
}

/// The first is the node's two operands, which some cell always matches.
fn merged(cuts: &[Vec<Cut>], [a, b]: [Lit; 2]) -> Vec<Cut> {
    let mut found: Vec<Cut> = Vec::new();
    for left in &cuts[a.node()] {
        for right in &cuts[b.node()] {
            let mut leaves: Leaves = left.leaves.iter().chain(&right.leaves).copied().collect();
            leaves.sort_unstable();
            leaves.dedup();
            let is_within = |cut: &Cut| cut.leaves.iter().all(|leaf| leaves.contains(leaf));
            if leaves.len() <= MOST_INPUTS && !found.iter().any(is_within) {
                let side = |cut: &Cut, bit: Lit| match bit.is_inverted() {
                    true => !cut.spread(&leaves),
                    false => cut.spread(&leaves),
                };
                found.push(Cut { table: side(left, a) & side(right, b), leaves });
            }
        }
    }
    found[1..].sort_by_key(|cut| cut.leaves.len());
    found.truncate(CUTS_KEPT);
    found
}
