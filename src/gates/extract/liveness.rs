//! Finds the wires and nodes that become gates, and how often each node is read.
//!
//! Every signal that has a driver is kept, read or not, except those that only carry a clock.

use super::graph::Bit;
use super::storage::{Register, Source};
use super::{Extractor, Purpose};
use crate::vhdl::sema::tree::{Class, ObjectKind};

pub(super) struct Liveness {
    /// For each node, how many live nodes and drivers read it.
    readers: Vec<u32>,
    /// The nodes that a clock depends on.
    clocking: Vec<u32>,
}

impl Extractor<'_> {
    pub(super) fn source(&self, wire: usize) -> Option<Source> {
        self.storage.wires[wire].driver.map(|driver| driver.source)
    }

    pub(super) fn register(&self, wire: usize) -> Option<Register> {
        if let Source::Register(register) = self.source(wire)? { Some(register) } else { None }
    }

    /// Each with its wire.
    pub(super) fn registers(&self) -> impl Iterator<Item = (usize, Register)> {
        (0..self.storage.wires.len()).filter_map(|wire| Some((wire, self.register(wire)?)))
    }

    /// `through` gives what a flip-flop reads.
    fn count_readers(
        &self,
        mut pending: Vec<Bit>,
        through: impl Fn(Register) -> Vec<Bit>,
    ) -> Vec<u32> {
        let mut readers = vec![0; self.graph.len()];
        while let Some(bit) = pending.pop() {
            readers[bit.index()] += 1;
            if readers[bit.index()] > 1 {
                continue;
            }
            pending.extend(self.graph.node(bit).inputs());
            match self.graph.wire_number(bit).and_then(|wire| self.source(wire)) {
                Some(Source::Assignment(bit) | Source::Association(bit)) => pending.push(bit),
                Some(Source::Register(register)) => pending.extend(through(register)),
                _ => {}
            }
        }
        readers
    }

    pub(super) fn liveness(&self, outputs: &[usize], more: &[Bit], purpose: Purpose) -> Liveness {
        let wires = &self.storage.wires;
        let clocks = (0..wires.len()).filter_map(|wire| Some(self.register(wire)?.clock));
        let clocking = self.count_readers(clocks.collect(), |_| Vec::new());
        let is_kept = |&wire: &usize| {
            let object = self.storage.holder_of(wire).object;
            let is_port = matches!(object.kind, ObjectKind::Port(_));
            match self.source(wire) {
                _ if object.class != Class::Signal => false,
                Some(Source::Register(_) | Source::Latch) => true,
                Some(Source::Assignment(bit)) if clocking[wires[wire].bit.index()] == 0 => {
                    // An unread copy of a clock, a constant or a port is no gate of the user's.
                    !self.graph.node(bit).inputs().is_empty()
                        || !is_port
                            && self.graph.wire_number(bit).is_some()
                            && clocking[bit.index()] == 0
                }
                _ => false,
            }
        };
        let roots = (0..wires.len()).filter(is_kept).chain(outputs.iter().copied());
        let readers = self.count_readers(
            roots.map(|wire| wires[wire].bit).chain(more.iter().copied()).collect(),
            |it| match purpose {
                Purpose::Scan => vec![it.next],
                Purpose::Compare => vec![it.next, it.idle, it.clock],
            },
        );
        Liveness { readers, clocking }
    }
}

impl Liveness {
    /// Takes the nodes that were made since as not live.
    pub fn cover(&mut self, nodes: usize) {
        self.readers.resize(nodes, 0);
    }

    pub fn is_live(&self, bit: Bit) -> bool {
        self.readers[bit.index()] > 0
    }

    pub fn has_one_reader(&self, bit: Bit) -> bool {
        self.readers[bit.index()] == 1
    }

    pub fn only_clocks(&self, bit: Bit) -> bool {
        self.clocking[bit.index()] > 0 && !self.is_live(bit)
    }
}
