//! Finds the flip-flops whose clock comes so many delta cycles late, as it does through a signal
//! assignment, that a simulation captures data which the same edge has already changed.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Extractor;
use super::graph::{Bit, Node};
use super::storage::Source;
use crate::support::source::Diagnostic;

/// An `after` outlasts any chain of assignments.
const DELTAS_OF_A_DELAY: u32 = 1 << 10;

/// An edge of an input port, and the delta cycles that it takes to get somewhere.
#[derive(Clone, Copy)]
struct Edge {
    port: Bit,
    is_rising: bool,
    deltas: u32,
}

/// By a flip-flop's wire: the delta cycles from the port to its clock, and whether its data is first.
pub(super) type Skews = FxHashMap<usize, (u32, bool)>;

impl Extractor<'_> {
    /// The edge of one of `ports` that makes a bit rise.
    fn cause(
        &self,
        bit: Bit,
        ports: &FxHashSet<Bit>,
        known: &mut FxHashMap<Bit, Option<Edge>>,
    ) -> Option<Edge> {
        if let Some(&edge) = known.get(&bit) {
            return edge;
        }
        known.insert(bit, None);
        let edge = match self.graph.node(bit) {
            _ if ports.contains(&bit) => Some(Edge { port: bit, is_rising: true, deltas: 0 }),
            Node::Not([inner]) => {
                self.cause(inner, ports, known).map(|it| Edge { is_rising: !it.is_rising, ..it })
            }
            Node::Wire(wire) => match self.source(wire as usize) {
                Some(Source::Association(inner)) => self.cause(inner, ports, known),
                Some(Source::Assignment(inner)) => self
                    .cause(inner, ports, known)
                    .map(|it| Edge { deltas: it.deltas + self.lag(wire as usize), ..it }),
                _ => None,
            },
            node => node.inputs().iter().find_map(|&input| self.cause(input, ports, known)),
        };
        known.insert(bit, edge);
        edge
    }

    /// The first delta cycle in which a bit can change. `known` starts with the flip-flops that do.
    fn arrival(&self, bit: Bit, known: &mut FxHashMap<Bit, Option<u32>>) -> Option<u32> {
        if let Some(&deltas) = known.get(&bit) {
            return deltas;
        }
        known.insert(bit, None);
        let deltas = match self
            .graph
            .wire_number(bit)
            .map(|wire| (self.source(wire), self.is_delayed(wire)))
        {
            Some((Some(Source::Association(inner)), _)) => self.arrival(inner, known),
            Some((Some(Source::Assignment(inner)), false)) => {
                self.arrival(inner, known).map(|it| it + 1)
            }
            _ => {
                self.graph.node(bit).inputs().iter().filter_map(|&it| self.arrival(it, known)).min()
            }
        };
        known.insert(bit, deltas);
        deltas
    }

    fn is_delayed(&self, wire: usize) -> bool {
        self.delayed.contains(&self.storage.wires[wire].cell)
    }

    /// The delta cycles that an assignment takes.
    pub(super) fn lag(&self, wire: usize) -> u32 {
        if self.is_delayed(wire) { DELTAS_OF_A_DELAY } else { 1 }
    }

    /// By a flip-flop's wire, the edge of a port that clocks it, through gates or other flip-flops.
    fn clock_edges(&self) -> FxHashMap<usize, Edge> {
        let origins = self.registers().filter(|it| self.comes_from_port(it.1.clock));
        let ports: FxHashSet<Bit> = origins.map(|it| self.origin(it.1.clock)).collect();
        let states = self.registers().map(|it| self.storage.wires[it.0].bit).collect();
        let [mut from_ports, mut from_states] = <[FxHashMap<_, _>; 2]>::default();
        let (mut pending, mut divided) = (Vec::new(), FxHashMap::<_, Vec<_>>::default());
        for (wire, register) in self.registers() {
            if let Some(it) = self.cause(register.clock, &ports, &mut from_ports) {
                pending.push((wire, Edge { is_rising: it.is_rising == register.is_rising, ..it }));
            } else if let Some(it) = self.cause(register.clock, &states, &mut from_states) {
                divided.entry(it.port).or_default().push((wire, it.deltas));
            }
        }
        let mut edges = FxHashMap::default();
        while let Some((wire, edge)) = pending.pop() {
            edges.insert(wire, edge);
            for (next, deltas) in
                divided.remove(&self.storage.wires[wire].bit).into_iter().flatten()
            {
                pending
                    .push((next, Edge { deltas: edge.deltas + self.lag(wire) + deltas, ..edge }));
            }
        }
        edges
    }

    /// Marks the flip-flops whose gated clock can come from a port that has changed their data.
    fn note_gate_races(&self, skews: &mut Skews) {
        let (mut paths, mut arrivals) = (FxHashMap::default(), FxHashMap::default());
        for (wire, register) in self.registers().filter(|it| !self.comes_from_port(it.1.clock)) {
            let paths =
                paths.entry(register.clock).or_insert_with(|| self.paths_to(register.clock));
            for path in
                paths.iter().filter(|it| matches!(self.source(it.wire), Some(Source::Input)))
            {
                let port = self.storage.wires[path.wire].bit;
                let known =
                    arrivals.entry(port).or_insert_with(|| FxHashMap::from_iter([(port, Some(0))]));
                if self.arrival(register.next, known).is_some_and(|data| data <= path.deltas) {
                    skews.entry(wire).or_insert((path.deltas, true)).1 = true;
                }
            }
        }
    }

    pub(super) fn skews(&mut self) -> Skews {
        let (edges, mut domains) = (self.clock_edges(), FxHashMap::<_, Vec<_>>::default());
        for (wire, register) in self.registers() {
            if let Some(&Edge { port, is_rising, deltas }) = edges.get(&wire) {
                domains.entry((port, is_rising)).or_default().push((wire, register.next, deltas));
            }
        }
        let mut skews = Skews::default();
        for members in domains.values().filter(|all| all.iter().any(|it| it.2 != all[0].2)) {
            let launch = |&(wire, _, deltas): &(usize, Bit, u32)| {
                (self.storage.wires[wire].bit, (!self.is_delayed(wire)).then_some(deltas + 1))
            };
            let mut arrivals = members.iter().map(launch).collect();
            for &(wire, next, deltas) in members {
                let is_raced = self.arrival(next, &mut arrivals).is_some_and(|data| data <= deltas);
                skews.insert(wire, (deltas, is_raced));
            }
        }
        self.note_gate_races(&mut skews);
        if let Some(wire) = skews.iter().filter(|it| it.1.1).map(|it| *it.0).min() {
            let holder = self.storage.holder_of(wire);
            let message =
                format!("the clock of `{}` comes a delta cycle after its data", holder.path());
            let note = "a simulation captures the new value, and gates the old one: delay the data with `after`";
            self.warn(Diagnostic::warning(holder.object.span, message).note(note));
        }
        skews
    }
}
