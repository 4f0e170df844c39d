//! A design as gates under full scan: what test generation, verification and synthesis work on.
//!
//! Every net has exactly one driver, so a gate and the net it drives share a `NetId`. Nets are
//! numbered in topological order, and the first are the inputs, in the order of a pattern.
//!
//! Side nets are numbered after those. They are the logic that only serves clocks, asynchronous
//! resets and the conditions under which an output is unknown. They have no names and no faults.

mod bench;
mod builder;
mod gate;
mod interface;
#[cfg(test)]
mod tests;

use std::ops::Range;

pub(crate) use self::{
    bench::read_bench,
    builder::Builder,
    gate::GateKind,
    interface::{
        Clock, Direction, Domain, Element, Field, FieldKind, FlipFlop, Port, Reset, VectorRange,
    },
};
use crate::support::source::Span;

/// The values of one input in the 64 patterns from `64 * block`, when pattern k is k in binary.
pub(crate) fn counting_word(input: usize, block: u64) -> u64 {
    match input.checked_sub(6) {
        None => !(u64::MAX / ((1 << (1 << input)) + 1)),
        Some(place) => (block >> place & 1).wrapping_neg(),
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct NetId(pub u32);

impl NetId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An instance, block or generate iteration that holds gates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct ScopeId(pub u32);

impl ScopeId {
    pub const TOP: ScopeId = ScopeId(0);
}

/// A net and the gate that drives it.
#[derive(Clone, Debug)]
pub(crate) struct Net {
    /// The path below the top entity, such as `adder.stage(2).carry` or `a(3)`. No two are equal.
    pub name: String,
    /// Whether a signal has this name. A net inside an expression has one that was made up.
    pub is_named: bool,
    pub kind: GateKind,
    /// The gate's expression, or the declaration of an input.
    pub span: Span,
    pub scope: ScopeId,
    pins: Range<u32>,
}

#[derive(Clone, Debug)]
pub(crate) struct Netlist {
    /// The top entity.
    pub name: String,
    /// The top architecture, if the netlist came from VHDL.
    pub architecture: Option<String>,
    /// The generics of the top entity that the user set, each with its value as VHDL text.
    pub generics: Vec<(String, String)>,
    /// Whether a component with no entity may observe nets that are no outputs.
    pub has_unbound_reader: bool,
    /// In declaration order.
    pub ports: Vec<Port>,
    pub flip_flops: Vec<FlipFlop>,
    /// The integers and enumerations among the inputs and flip-flops.
    pub domains: Vec<Domain>,
    /// Positions among the outputs, each with a net that is 1 when it is a metavalue.
    pub unknown_outputs: Vec<(usize, NetId)>,
    /// Nets that are 1 when a simulation gives nothing to expect: at once, and after the clock.
    pub failures: [Option<NetId>; 2],
    nets: Vec<Net>,
    /// An input among them is a port that only clocks.
    side: Vec<(GateKind, Vec<NetId>)>,
    pins: Vec<NetId>,
    scopes: Vec<String>,
    inputs: Vec<NetId>,
    outputs: Vec<NetId>,
}

impl Netlist {
    pub fn net_count(&self) -> usize {
        self.nets.len()
    }

    pub fn gate_count(&self) -> usize {
        self.nets.len() - self.inputs.len()
    }

    /// Every net, each after those that its gate reads.
    pub fn ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = NetId> + ExactSizeIterator + Clone + use<> {
        (0..self.nets.len() as u32).map(NetId)
    }

    pub fn net(&self, id: NetId) -> &Net {
        &self.nets[id.index()]
    }

    /// The nets that the gate of `id` reads.
    pub fn fanin(&self, id: NetId) -> &[NetId] {
        let Range { start, end } = self.net(id).pins;
        &self.pins[start as usize..end as usize]
    }

    /// The kind and the inputs of every gate in order, those of the side nets too.
    pub fn all_gates(&self) -> impl Iterator<Item = (GateKind, &[NetId])> {
        let own = self.ids().map(|id| (self.net(id).kind, self.fanin(id)));
        own.chain(self.side.iter().map(|(kind, pins)| (*kind, &pins[..])))
    }

    /// Other gates between the same ports and flip-flops, whose own nets mean nothing in the
    /// result. The gates are in order, and each may take after a net of this netlist.
    pub fn with_gates(
        &self,
        gates: impl Iterator<Item = (GateKind, Vec<NetId>, Option<NetId>)>,
        outputs: Vec<NetId>,
    ) -> Netlist {
        let (mut nets, mut all_pins) = (Vec::new(), Vec::new());
        for (kind, pins, model) in gates {
            let start = all_pins.len() as u32;
            all_pins.extend(pins);
            let pins = start..all_pins.len() as u32;
            nets.push(match model {
                Some(model) => Net { kind, pins, ..self.net(model).clone() },
                None => {
                    let name = format!("#{}", nets.len());
                    Net { name, is_named: false, kind, span: Span::NONE, scope: ScopeId::TOP, pins }
                }
            });
        }
        Netlist { nets, pins: all_pins, outputs, side: Vec::new(), ..self.clone() }
    }

    /// The bits of the input ports, then the flip-flops' outputs. The k-th is `NetId(k)`.
    pub fn inputs(&self) -> &[NetId] {
        &self.inputs
    }

    /// The bits of the output ports, then the flip-flops' inputs. A net may come more than once.
    pub fn outputs(&self) -> &[NetId] {
        &self.outputs
    }

    /// A name for each of `outputs`: the port's bit, or the flip-flop.
    pub fn output_names(&self) -> Vec<String> {
        let ports = self.ports.iter().filter(|port| port.direction == Direction::Out);
        let bits = ports.flat_map(|port| (0..port.nets.len()).map(|bit| port.bit_name(bit)));
        bits.chain(self.flip_flops.iter().map(|flip_flop| flip_flop.name.clone())).collect()
    }

    /// The path of a scope below the top entity, whose own path is empty.
    pub fn scope_path(&self, scope: ScopeId) -> &str {
        &self.scopes[scope.0 as usize]
    }

    /// The value of every net under 64 patterns at once, from a word for each of `inputs`.
    pub fn evaluate(&self, inputs: &[u64]) -> Vec<u64> {
        let mut values = inputs.to_vec();
        for id in self.ids().skip(inputs.len()) {
            let pins = self.fanin(id).iter().map(|pin| values[pin.index()]);
            values.push(self.net(id).kind.evaluate(pins));
        }
        values
    }
}
