//! An agent's part of the hierarchy, flattened into the decisions that it makes in turn.
//!
//! A *task* is the choice of an alternative for one component, and a *move* is one such choice. A
//! move leads to the task of its first part, or else to the next component's. Its weight and delays
//! are counted above the least that was still possible, so the search can stop at the first move
//! that is too heavy, and a path is lost as soon as its slack is negative.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::nogood::{PathId, Weight};
use crate::gates::cells::Area;
use crate::support::time::Time;
use crate::synth::hierarchy::{Choices, ComponentId, Hierarchy};
use crate::synth::timing::{Segment, Timing};

const RANK_BITS: u32 = 72;

/// The delay of an alternative that a path cannot get through. No sum with it is too long.
const NO_WAY: Time = -(1 << 46);

/// The most that a design of this area weighs.
pub(super) fn weight_limit(area: Area) -> Weight {
    ((Weight::from(area) + 1) << RANK_BITS) - 1
}

pub(super) fn area_of(weight: Weight) -> Area {
    (weight >> RANK_BITS) as Area
}

pub(super) struct Task {
    pub component: ComponentId,
    /// The lightest first.
    pub moves: Vec<Move>,
}

/// An alternative, with what it adds to the least weight and delays that were still possible.
pub(super) struct Move {
    pub alternative: usize,
    /// The task of its first part, or else the task after its component.
    pub next: Option<usize>,
    pub weight: Weight,
    pub delays: Vec<(PathId, Time)>,
}

/// Invariant: a move leads to an earlier task, so the last task is the first to be done.
pub(super) struct Agenda {
    blocks: Vec<ComponentId>,
    pub tasks: Vec<Task>,
    pub least_weight: Weight,
}

impl Agenda {
    pub fn new(hierarchy: &Hierarchy, blocks: &[ComponentId]) -> Agenda {
        let mut agenda = Agenda { blocks: blocks.to_vec(), tasks: Vec::new(), least_weight: 0 };
        agenda.add(hierarchy, blocks, None);
        let mut least = Vec::new();
        for task in &mut agenda.tasks {
            task.moves.iter_mut().for_each(|it| it.weight += it.next.map_or(0, |next| least[next]));
            task.moves.sort_by_key(|it| it.weight);
            agenda.least_weight = task.moves[0].weight;
            task.moves.iter_mut().for_each(|it| it.weight -= agenda.least_weight);
            least.push(agenda.least_weight);
        }
        agenda
    }

    /// Tasks are stored in reverse, so the first to be done is the last.
    pub fn first(&self) -> Option<usize> {
        self.tasks.len().checked_sub(1)
    }

    fn add(
        &mut self,
        hierarchy: &Hierarchy,
        components: &[ComponentId],
        after: Option<usize>,
    ) -> Option<usize> {
        components.iter().rev().fold(after, |after, &component| {
            let alternatives = hierarchy.components[component].alternatives.iter().enumerate();
            let moves = alternatives.map(|(alternative, it)| Move {
                alternative,
                next: self.add(hierarchy, &it.parts, after),
                weight: (Weight::from(it.circuit.area) << RANK_BITS) + rank(component, alternative),
                delays: Vec::new(),
            });
            let moves = moves.collect();
            self.tasks.push(Task { component, moves });
            self.first()
        })
    }

    /// Takes in the default nogood of a path that was found in the design `choices`, and gives the
    /// least delay that this agent's blocks can have on it.
    pub fn add_path(
        &mut self,
        hierarchy: &Hierarchy,
        (id, path): (PathId, &[Segment]),
        choices: &Choices,
    ) -> Time {
        let mut delays = FxHashMap::default();
        for &segment in path.iter().filter(|it| self.blocks.contains(&it.component)) {
            expand(hierarchy, segment, choices, &mut delays);
        }
        let mut least: Vec<Time> = Vec::new();
        for task in self.tasks.iter_mut().filter(|_| !delays.is_empty()) {
            let total = |it: &Move| {
                let own = delays.get(&(task.component, it.alternative)).copied();
                own.unwrap_or(0) + it.next.map_or(0, |next| least[next])
            };
            let best = task.moves.iter().map(total).min().expect("a component has an alternative");
            for it in &mut task.moves {
                it.delays.extend(Some((id, total(it) - best)).filter(|added| added.1 > 0));
            }
            least.push(best);
        }
        // There is none if the path does not cross this agent's blocks.
        least.pop().unwrap_or(0)
    }
}

/// Fifty-six well-mixed bits, so that no two designs weigh the same.
fn rank(component: ComponentId, alternative: usize) -> Weight {
    let seed = FxBuildHasher.hash_one((component as u64, alternative as u64));
    Weight::from(fastrand::Rng::with_seed(seed).u64(..) >> 8)
}

/// Expansion: puts in place of a component the delay of each alternative's cells, or its parts
/// along one way between the same two nets.
fn expand(
    hierarchy: &Hierarchy,
    Segment { component, arc }: Segment,
    choices: &Choices,
    delays: &mut FxHashMap<(ComponentId, usize), Time>,
) {
    for (number, alternative) in hierarchy.components[component].alternatives.iter().enumerate() {
        let inner = match alternative.parts[..] {
            [] => None,
            [component] => Some(vec![Segment { component, arc }]),
            ref parts => Timing::new(hierarchy, parts, choices, arc.from).longest_path(arc.to),
        };
        match inner {
            Some(path) => path.into_iter().for_each(|it| expand(hierarchy, it, choices, delays)),
            None => {
                let delay = alternative.circuit.delay(arc.from, arc.to).unwrap_or(NO_WAY);
                *delays.entry((component, number)).or_default() += delay;
            }
        }
    }
}
