//! The changes that a stimulus makes, merged in order of time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::generate::Generator;
use crate::support::time::Time;

/// A value that a port gets at `start`, and perhaps a cycle that goes on from there.
pub(super) struct Source {
    pub port: usize,
    pub start: Time,
    pub value: Vec<u8>,
    pub cycle: Option<Cycle>,
}

pub(super) struct Cycle {
    /// Each level with its length, the one that comes next first.
    pub phases: [(u8, Time); 2],
    /// No change falls after this time.
    pub stop: Option<Time>,
}

pub(crate) struct Changes {
    /// In order of port, then of start.
    sources: Vec<Source>,
    /// The next time and the source of each port that has changes left.
    queue: BinaryHeap<Reverse<(Time, usize)>>,
    pub(super) generator: Option<Generator>,
    /// When the last vector has settled, if there are vectors.
    pub end: Option<Time>,
    pub warnings: Vec<crate::support::source::Diagnostic>,
}

impl Changes {
    pub(super) fn new(sources: Vec<Source>) -> Changes {
        let is_first =
            |&index: &usize| index == 0 || sources[index - 1].port != sources[index].port;
        let queue =
            (0..sources.len()).filter(is_first).map(|index| Reverse((sources[index].start, index)));
        Changes { queue: queue.collect(), sources, generator: None, end: None, warnings: vec![] }
    }

    /// The positions of the ports that the stimulus drives, each once.
    pub fn driven(&self) -> impl Iterator<Item = usize> {
        let written = self.sources.chunk_by(|a, b| a.port == b.port).map(|it| it[0].port);
        written.chain(self.generator.iter().flat_map(Generator::driven))
    }

    /// Whether some cycle never stops.
    pub fn is_endless(&self) -> bool {
        self.sources.iter().flat_map(|source| &source.cycle).any(|cycle| cycle.stop.is_none())
    }

    pub fn next_time(&self) -> Option<Time> {
        let written = self.queue.peek().map(|&Reverse((time, _))| time);
        written.into_iter().chain(self.generator.as_ref().and_then(Generator::next_time)).min()
    }

    /// The next change: its time, the position of its port, and the value. A port has at most one
    /// change at each time.
    pub fn pop(&mut self) -> Option<(Time, usize, &[u8])> {
        if self.generator.as_ref().and_then(Generator::next_time) == Some(self.next_time()?) {
            return self.generator.as_mut()?.pop();
        }
        let Reverse((time, index)) = self.queue.pop()?;
        let port = self.sources[index].port;
        let successor =
            self.sources.get(index + 1).filter(|next| next.port == port).map(|next| next.start);
        let Source { value, cycle, .. } = &mut self.sources[index];
        let edge = cycle.as_mut().and_then(|Cycle { phases, stop }| {
            let (level, length) = phases[0];
            value[0] = level;
            phases.swap(0, 1);
            let in_time =
                |&edge: &Time| stop.is_none_or(|stop| edge <= stop) && Some(edge) != successor;
            time.checked_add(length).filter(in_time)
        });
        let next = edge.map(|edge| (edge, index)).or(successor.map(|start| (start, index + 1)));
        self.queue.extend(next.map(Reverse));
        Some((time, port, value))
    }
}
