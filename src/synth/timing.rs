//! Longest paths through components, bit by bit.

use rustc_hash::FxHashMap;

use super::circuit::{Arc, END};
use super::hierarchy::{Choices, ComponentId, Hierarchy};
use super::logic::Net;
use crate::time::Time;

/// The stretch of a path that lies in one component.
#[derive(Clone, Copy, PartialEq)]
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
}

impl<'a> Timing<'a> {
    pub fn new(
        hierarchy: &'a Hierarchy,
        components: &[ComponentId],
        choices: &Choices,
        source: Net,
    ) -> Timing<'a> {
        let (drivers, ends, latest) = Default::default();
        let mut timing = Timing { source, drivers, ends, latest };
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
        let last = self.drivers.get(&net).copied().and_then(|driver| self.last_step(driver));
        self.latest.insert(net, last);
        last.map(|it| it.0)
    }

    fn last_step(&mut self, (component, arcs): (ComponentId, &[Arc])) -> Option<(Time, Segment)> {
        let step =
            |&arc: &Arc| Some((self.arrival(arc.from)? + arc.delay, Segment { component, arc }));
        arcs.iter().filter_map(step).max_by_key(|it| it.0)
    }

    fn traced(&self, last: Segment) -> Path {
        let mut path = vec![last];
        while let Some(after) = path.last_mut()
            && let Some(&Some((_, before))) = self.latest.get(&after.arc.from)
        {
            if before.component == after.component {
                after.arc.from = before.arc.from;
                after.arc.delay += before.arc.delay;
            } else {
                path.push(before);
            }
        }
        path.reverse();
        path
    }

    /// The longest path into each component where paths end, the longest of all first.
    pub fn critical_paths(&mut self) -> Vec<Path> {
        let mut paths = Vec::new();
        for end in self.ends.clone() {
            paths.extend(self.last_step(end).map(|(_, last)| self.traced(last)));
        }
        paths.sort_by_key(|path| -path_delay(path));
        paths
    }

    pub fn longest_path(&mut self, to: Net) -> Option<Path> {
        if to == END {
            return self.critical_paths().into_iter().next();
        }
        self.arrival(to)?;
        Some(self.traced((*self.latest.get(&to)?)?.1))
    }
}
