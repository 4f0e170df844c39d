//! Finds the flip-flops whose clock comes so many delta cycles late, as it does through a signal
//! assignment, that a simulation captures data which the same edge has already changed.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Extractor;
use super::graph::{Bit, Node};
use super::storage::Source;
use crate::support::source::Diagnostic;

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
                Some(Source::Assignment(inner)) => {
                    self.cause(inner, ports, known).map(|it| Edge { deltas: it.deltas + 1, ..it })
                }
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

    pub(super) fn skews(&mut self) -> Skews {
        let registers =
            || (0..self.storage.wires.len()).filter_map(|wire| Some((wire, self.register(wire)?)));
        let origins = registers().filter(|it| self.comes_from_port(it.1.clock));
        let ports: FxHashSet<Bit> = origins.map(|it| self.origin(it.1.clock)).collect();
        let (mut causes, mut domains) = (FxHashMap::default(), FxHashMap::<_, Vec<_>>::default());
        for (wire, register) in registers() {
            if let Some(Edge { port, is_rising, deltas }) =
                self.cause(register.clock, &ports, &mut causes)
            {
                domains.entry((port, is_rising == register.is_rising)).or_default().push((
                    wire,
                    register.next,
                    deltas,
                ));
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
