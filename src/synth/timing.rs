//! Static timing analysis: the longest paths through components, bit by bit.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::circuit::{Arc, END};
use super::hierarchy::{Choices, ComponentId, Hierarchy};
use super::logic::Net;
use crate::support::time::Time;

/// The stretch of a path that lies in one component.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Segment {
    pub component: ComponentId,
    pub arc: Arc,
}

pub(crate) type Path = Vec<Segment>;

pub(crate) fn path_delay(path: &[Segment]) -> Time {
    path.iter().map(|segment| segment.arc.delay).sum()
}

/// The paths that start at one net.
pub(crate) struct Timing<'a> {
    source: Net,
    /// The arcs into each net, and whose they are.
    drivers: FxHashMap<Net, (ComponentId, &'a [Arc])>,
    ends: Vec<(ComponentId, &'a [Arc])>,
    /// The arrival at each net, with the last step there.
    latest: FxHashMap<Net, Option<(Time, Segment)>>,
    /// The drivers that have been timed, each after those that it reads.
    finished: Vec<(ComponentId, &'a [Arc])>,
}

impl<'a> Timing<'a> {
    pub fn new(
        hierarchy: &'a Hierarchy,
        components: &[ComponentId],
        choices: &Choices,
        source: Net,
    ) -> Timing<'a> {
        let (drivers, ends, latest, finished) = Default::default();
        let mut timing = Timing { source, drivers, ends, latest, finished };
        for &component in components {
            for part in hierarchy.within(component, choices) {
                for arcs in
                    hierarchy.chosen(part, choices).circuit.arcs.chunk_by(|a, b| a.to == b.to)
                {
                    match arcs[0].to {
                        END => timing.ends.push((component, arcs)),
                        net => _ = timing.drivers.insert(net, (component, arcs)),
                    }
                }
            }
        }
        timing
    }

    fn arrival(&mut self, net: Net) -> Option<Time> {
        if net == self.source {
            return Some(0);
        } else if let Some(known) = self.latest.get(&net) {
            return known.map(|it| it.0);
        }
        self.latest.insert(net, None);
        let driver = *self.drivers.get(&net)?;
        let last = self.last_step(driver);
        self.finished.push(driver);
        self.latest.insert(net, last);
        last.map(|it| it.0)
    }

    fn last_step(&mut self, (component, arcs): (ComponentId, &[Arc])) -> Option<(Time, Segment)> {
        let step =
            |&arc: &Arc| Some((self.arrival(arc.from)? + arc.delay, Segment { component, arc }));
        arcs.iter().filter_map(step).max_by_key(|it| it.0)
    }

    /// The longest path whose last step is this.
    fn traced(&self, last: Segment) -> Path {
        let earlier = |after: &Segment| Some((*self.latest.get(&after.arc.from)?)?.1);
        let mut steps: Path = std::iter::successors(Some(last), earlier).collect();
        steps.reverse();
        steps
    }

    /// The longest path through each component, the longest of all first.
    pub fn candidates(&mut self) -> Vec<Path> {
        self.ends.clone().into_iter().for_each(|end| _ = self.last_step(end));
        // For each net, the longest way on to the end, with its first step.
        let mut onward: FxHashMap<Net, (Time, Segment)> = FxHashMap::default();
        let mut worst: BTreeMap<ComponentId, (Time, Segment)> = BTreeMap::new();
        for &(component, arcs) in self.ends.iter().chain(self.finished.iter().rev()) {
            let rest = onward.get(&arcs[0].to).map_or(0, |it| it.0);
            for &arc in arcs {
                let (step, delay) = (Segment { component, arc }, arc.delay + rest);
                keep_longer(onward.entry(arc.from).or_insert((delay, step)), (delay, step));
                let arrival = self.latest.get(&arc.from).copied().flatten().map(|it| it.0);
                if let Some(arrival) = arrival.or((arc.from == self.source).then_some(0)) {
                    let whole = (arrival + delay, step);
                    keep_longer(worst.entry(component).or_insert(whole), whole);
                }
            }
        }
        let mut paths = IndexSet::new();
        for &(_, step) in worst.values() {
            let later = std::iter::successors(Some(step), |it| Some(onward.get(&it.arc.to)?.1));
            paths.insert(joined(self.traced(step).into_iter().chain(later.skip(1)).collect()));
        }
        paths.sorted_by(|a, b| path_delay(b).cmp(&path_delay(a))).collect()
    }

    pub fn longest_path(&mut self, to: Net) -> Option<Path> {
        let drivers = if to == END { self.ends.clone() } else { vec![*self.drivers.get(&to)?] };
        let last = drivers.into_iter().filter_map(|it| self.last_step(it)).max_by_key(|it| it.0)?;
        Some(joined(self.traced(last.1)))
    }
}

fn keep_longer(kept: &mut (Time, Segment), other: (Time, Segment)) {
    if other.0 > kept.0 {
        *kept = other;
    }
}

/// Makes one segment of the steps within a component, whose inner nets belong to one alternative.
fn joined(mut path: Path) -> Path {
    path.dedup_by(|after, before| {
        if after.component == before.component {
            before.arc.to = after.arc.to;
            before.arc.delay += after.arc.delay;
        }
        after.component == before.component
    });
    path
}
