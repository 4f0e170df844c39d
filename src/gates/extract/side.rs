//! Emits the side logic: clocks, asynchronous resets, and the conditions under which an output is
//! unknown. It reads the nets that there are, and adds no gate or fault to them.

use super::emit::Emitter;
use super::graph::{Bit, Node, Operator};
use super::liveness::Liveness;
use super::storage::{Register, Source};
use super::{Extractor, Purpose};
use crate::gates::logic::Gates;
use crate::gates::netlist::{Clock, GateKind, NetId, Reset};

/// Where a simulation does not give what the gates do.
pub(super) struct Unknowns {
    /// For each bit of the output ports, the condition that it is a metavalue.
    pub outputs: Vec<Bit>,
    /// The conditions that nothing can be expected between clock edges, and after one.
    pub failures: [Bit; 2],
}

impl Extractor<'_> {
    pub(super) fn unknowns(
        &mut self,
        outputs: &[usize],
        live: &Liveness,
        purpose: Purpose,
    ) -> Unknowns {
        let mut failures = self.failures(live);
        if purpose == Purpose::Compare {
            return Unknowns { outputs: Vec::new(), failures };
        }
        let is_set = |cell: &usize| {
            let wires = self.storage.cells[*cell].wires.clone();
            wires.clone().all(|wire| match self.source(wire) {
                Some(Source::Register(_)) => live.is_live(self.storage.wires[wire].bit),
                source => matches!(source, Some(Source::Input)),
            })
        };
        if !self.checks.is_empty() {
            // A pattern may set any bits, and one outside a subtype is a test of the gates alone.
            let is_legal =
                self.are_in_range((0..self.storage.cells.len()).filter(is_set).collect::<Vec<_>>());
            failures = failures.map(|fails| self.graph.and(fails, is_legal));
        }
        for wire in 0..self.storage.wires.len() {
            if let Some(register) = self.register(wire) {
                failures[0] = self.graph.or(failures[0], register.idle_is_x);
            }
        }
        Unknowns {
            outputs: outputs.iter().map(|&wire| self.output_metavalue(wire)).collect(),
            failures,
        }
    }
}

impl Emitter<'_> {
    pub fn side_net(&mut self, bit: Bit) -> NetId {
        if let Some(net) = self.nets[bit.index()].or_else(|| self.side_nets.get(&bit).copied()) {
            return net;
        }
        let (kind, inputs) = match self.x.graph.node(bit) {
            Node::Wire(wire) => match self.x.source(wire as usize) {
                Some(Source::Assignment(from) | Source::Association(from)) => {
                    // Stands in for the wire, should it be on a loop.
                    self.side_nets.insert(bit, self.builder.side_gate(GateKind::Zero, &[]));
                    (GateKind::Buf, vec![from])
                }
                Some(Source::Input | Source::Register(_)) => (GateKind::Input, vec![]),
                _ => (GateKind::Zero, vec![]),
            },
            Node::Constant => (GateKind::constant(bit == Bit::ONE), vec![]),
            Node::Not(input) => (GateKind::Not, input.into()),
            Node::Gate(Operator::And, inputs) => (GateKind::And, inputs.into()),
            Node::Gate(Operator::Or, inputs) => (GateKind::Or, inputs.into()),
            Node::Gate(Operator::Xor, inputs) => (GateKind::Xor, inputs.into()),
            Node::Mux(_) => unreachable!("multiplexers were expanded"),
        };
        let inputs: Vec<NetId> = inputs.into_iter().map(|input| self.side_net(input)).collect();
        let net = self.builder.side_gate(kind, &inputs);
        self.side_nets.insert(bit, net);
        net
    }

    /// `None` if the condition never holds.
    pub fn side_condition(&mut self, bit: Bit) -> Option<NetId> {
        (bit != Bit::ZERO).then(|| self.side_net(bit))
    }

    pub fn clock_and_reset(&mut self, wire: usize, register: Register) -> (Clock, Option<Reset>) {
        let Register { clock, is_rising, clear, preset, reset_wins, .. } = register;
        let reset = ([clear, preset] != [Bit::ZERO; 2]).then(|| Reset {
            clear: self.side_net(clear),
            preset: self.side_net(preset),
            overrides_d: reset_wins,
        });
        let (skew, is_raced) = self.x.skews.get(&wire).copied().unwrap_or((0, false));
        (Clock { net: self.side_net(clock), is_rising, skew, is_raced }, reset)
    }
}
