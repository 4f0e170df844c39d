//! Divides the blocks among the agents, along the candidates for the critical path.

use std::cmp::Reverse;

use indexmap::IndexSet;

use crate::synth::circuit::START;
use crate::synth::hierarchy::{ComponentId, Hierarchy};
use crate::synth::timing::Timing;

/// Cuts the line of blocks into runs with about as many alternatives each.
pub(super) fn divide(hierarchy: &Hierarchy, agents: usize) -> Vec<Vec<ComponentId>> {
    let line = line_up(hierarchy);
    let mut left: usize = line.iter().map(|&block| alternatives_in(hierarchy, block)).sum();
    let (mut shares, mut room) = (Vec::<Vec<ComponentId>>::new(), 0);
    for (place, &block) in line.iter().enumerate() {
        let idle = agents - shares.len();
        if idle > 0 && (room == 0 || idle >= line.len() - place) {
            room = left.div_ceil(idle);
            shares.push(Vec::new());
        }
        let size = alternatives_in(hierarchy, block);
        (left, room) = (left - size, room.saturating_sub(size));
        shares.last_mut().into_iter().for_each(|share| share.push(block));
    }
    shares
}

/// Depth first through the blocks that share a path, so that a path meets few agents. Blocks on
/// many paths come first: once they are settled, the rest hardly depend on each other.
fn line_up(hierarchy: &Hierarchy) -> IndexSet<ComponentId> {
    let choices = vec![0; hierarchy.components.len()];
    let paths = Timing::new(hierarchy, &hierarchy.blocks, &choices, START).candidates();
    let mut paths_through = vec![Vec::new(); hierarchy.components.len()];
    for path in &paths {
        path.iter().for_each(|segment| paths_through[segment.component].push(path));
    }
    let busiest_last = |blocks: &mut Vec<ComponentId>| {
        blocks.sort_by_key(|&block| (paths_through[block].len(), Reverse(block)));
        blocks.dedup();
    };
    let (mut line, mut pending) = (IndexSet::new(), hierarchy.blocks.clone());
    busiest_last(&mut pending);
    while let Some(block) = pending.pop() {
        // A block with no choice ties no others together.
        if line.insert(block) && alternatives_in(hierarchy, block) > 1 {
            let along = paths_through[block].iter().copied().flatten().map(|it| it.component);
            let mut neighbours = along.filter(|it| !line.contains(it)).collect();
            busiest_last(&mut neighbours);
            pending.extend(neighbours);
        }
    }
    line
}

fn alternatives_in(hierarchy: &Hierarchy, component: ComponentId) -> usize {
    let alternatives = &hierarchy.components[component].alternatives;
    let parts = alternatives.iter().flat_map(|alternative| &alternative.parts);
    alternatives.len() + parts.map(|&part| alternatives_in(hierarchy, part)).sum::<usize>()
}
