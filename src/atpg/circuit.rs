//! The netlist as the engines see it: wide ANDs and two-input XORs, with inverters on the edges.
//!
//! Unlike an AIG it is not structurally hashed or simplified, since every pin of the netlist has
//! faults of its own. For the same reason node 0 is an input, and `Lit`'s constants mean nothing here.

use super::faults::{Fault, Reader, Wiring};
use crate::gates::logic::Lit;
use crate::gates::netlist::{GateKind, NetId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Op {
    Input,
    /// Of any number of pins. With none it is the constant 1.
    And,
    Xor,
    /// An AND of one pin that the tester sees and no node reads.
    Output,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Pin {
    node: u32,
    index: u32,
}

impl Pin {
    #[inline(always)]
    pub fn node(self) -> usize {
        self.node as usize
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        self.index as usize
    }
}

/// A fault in the circuit's terms: a node's output or one of its pins is stuck.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Target {
    node: u32,
    pin: Option<u32>,
    pub stuck: bool,
}

impl Target {
    /// The first node whose value the fault can change.
    #[inline(always)]
    pub fn node(self) -> usize {
        self.node as usize
    }

    #[inline(always)]
    pub fn pin(self) -> Option<Pin> {
        self.pin.map(|index| Pin { node: self.node, index })
    }

    #[inline(always)]
    pub fn is_on(self, node: usize, pin: usize) -> bool {
        self.node() == node && self.pin == Some(pin as u32)
    }

    fn inverted_if(self, invert: bool) -> Target {
        Target { stuck: self.stuck ^ invert, ..self }
    }
}

/// Nodes are in topological order, and the inputs come first.
pub(super) struct Circuit {
    pub input_count: usize,
    pub outputs: Vec<usize>,
    ops: Vec<Op>,
    pin_starts: Vec<u32>,
    pins: Vec<Lit>,
    reader_starts: Vec<u32>,
    readers: Vec<Pin>,
}

/// What became of a net's gate.
#[derive(Clone, Copy)]
enum Fate {
    /// Nodes of its own, from this one on.
    Kept(usize),
    /// A buffer or inverter that is all that its input feeds: one with the node before it.
    JoinedToDriver,
    /// A buffer or inverter with one reader: one with that reader's pin.
    JoinedToReader,
}

impl Circuit {
    /// The circuit, and where each of the faults lies in it.
    pub fn new(wiring: &Wiring<'_>, faults: &[Fault]) -> (Circuit, Vec<Target>) {
        let netlist = wiring.netlist;
        let mut circuit = Circuit {
            input_count: netlist.inputs().len(),
            outputs: vec![0; netlist.outputs().len()],
            ops: Vec::new(),
            pin_starts: vec![0],
            pins: Vec::new(),
            reader_starts: Vec::new(),
            readers: Vec::new(),
        };
        let mut nets: Vec<(Lit, Fate)> = Vec::with_capacity(netlist.net_count());
        for net in netlist.ids() {
            nets.push(circuit.add_gate(wiring, net, &nets));
            if net.index() + 1 == circuit.input_count {
                netlist.inputs().iter().for_each(|&net| circuit.add_outputs(wiring, net, &nets));
            } else if net.index() >= circuit.input_count {
                circuit.add_outputs(wiring, net, &nets);
            }
        }
        circuit.index_readers();

        // Each net's stuck-at-0 fault. A net that joined its reader needs the reader's first.
        let mut stems = vec![Target::default(); nets.len()];
        for net in netlist.ids().rev() {
            stems[net.index()] = match nets[net.index()] {
                (_, Fate::JoinedToReader) => {
                    circuit.branch(wiring, wiring.readers(net)[0], &nets, &stems)
                }
                (it, _) => Target { node: it.node() as u32, pin: None, stuck: it.is_inverted() },
            };
        }
        let locate = |fault: &Fault| {
            let branch = fault.line.branch.map(|it| circuit.branch(wiring, it, &nets, &stems));
            branch.unwrap_or(stems[fault.line.net.index()]).inverted_if(fault.stuck)
        };
        let targets = faults.iter().map(locate).collect();
        (circuit, targets)
    }

    fn add_gate(&mut self, wiring: &Wiring<'_>, net: NetId, nets: &[(Lit, Fate)]) -> (Lit, Fate) {
        let (kind, fanin) = (wiring.netlist.net(net).kind, wiring.netlist.fanin(net));
        if let &[source] = fanin {
            let (literal, fate) = nets[source.index()];
            if wiring.readers(source).len() == 1 && !matches!(fate, Fate::JoinedToReader) {
                return (literal ^ kind.inverts(), Fate::JoinedToDriver);
            } else if wiring.readers(net).len() == 1 {
                return (literal ^ kind.inverts(), Fate::JoinedToReader);
            }
        }
        let fate = Fate::Kept(self.len());
        let mut pins = fanin.iter().map(|net| nets[net.index()].0);
        let literal = match kind {
            GateKind::Input => self.add(Op::Input, []),
            GateKind::Zero | GateKind::One => !self.add(Op::And, []),
            GateKind::Xor | GateKind::Xnor if fanin.len() > 1 => {
                let first = pins.next().expect("it has two pins or more");
                pins.fold(first, |sum, pin| self.add(Op::Xor, [sum, pin]))
            }
            GateKind::Or | GateKind::Nor => !self.add(Op::And, pins.map(|pin| !pin)),
            _ => self.add(Op::And, pins),
        };
        (literal ^ kind.inverts(), fate)
    }

    fn add_outputs(&mut self, wiring: &Wiring<'_>, net: NetId, nets: &[(Lit, Fate)]) {
        for reader in wiring.readers(net) {
            if let &Reader::Output(index) = reader {
                self.outputs[index as usize] = self.add(Op::Output, [nets[net.index()].0]).node();
            }
        }
    }

    fn add(&mut self, op: Op, pins: impl IntoIterator<Item = Lit>) -> Lit {
        let (node, first) = (self.len(), self.pins.len());
        self.ops.push(op);
        self.pins.extend(pins);
        debug_assert!(self.pins[first..].iter().all(|pin| pin.node() < node));
        debug_assert_eq!(op == Op::Input, node < self.input_count);
        self.pin_starts.push(self.pins.len() as u32);
        Lit::of(node)
    }

    fn index_readers(&mut self) {
        let mut readers: Vec<_> = (0..self.len() as u32)
            .flat_map(|node| {
                let pins = self.pins(node as usize).iter().zip(0..);
                pins.map(move |(pin, index)| (pin.node(), Pin { node, index }))
            })
            .collect();
        readers.sort_by_key(|&(source, _)| source);
        let start = |node| readers.partition_point(|&(source, _)| source < node) as u32;
        self.reader_starts = (0..=self.len()).map(start).collect();
        self.readers = readers.into_iter().map(|(_, pin)| pin).collect();
    }

    /// The stuck-at-0 fault on what `reader` reads.
    fn branch(
        &self,
        wiring: &Wiring<'_>,
        reader: Reader,
        nets: &[(Lit, Fate)],
        stems: &[Target],
    ) -> Target {
        let (gate, pin) = match reader {
            Reader::Gate { gate, pin } => (gate, pin),
            Reader::Output(index) => {
                return Target { node: self.outputs[index as usize] as u32, ..Target::default() };
            }
        };
        let kind = wiring.netlist.net(gate).kind;
        match nets[gate.index()].1 {
            Fate::Kept(first) if self.op(first) == Op::Xor => {
                let node = first as u32 + pin.saturating_sub(1);
                Target { node, pin: Some(pin.min(1)), stuck: false }
            }
            Fate::Kept(node) => {
                let stuck = kind.controlling_value() == Some(true);
                Target { node: node as u32, pin: Some(pin), stuck }
            }
            _ => stems[gate.index()].inverted_if(kind.inverts()),
        }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.ops.len()
    }

    #[inline(always)]
    pub fn op(&self, node: usize) -> Op {
        self.ops[node]
    }

    #[inline(always)]
    pub fn pins(&self, node: usize) -> &[Lit] {
        &self.pins[self.pin_starts[node] as usize..self.pin_starts[node + 1] as usize]
    }

    #[inline(always)]
    pub fn readers(&self, node: usize) -> &[Pin] {
        &self.readers[self.reader_starts[node] as usize..self.reader_starts[node + 1] as usize]
    }

    /// The other pins of the same node.
    #[inline(always)]
    pub fn side_pins(&self, pin: Pin) -> impl Iterator<Item = Lit> {
        let pins = self.pins(pin.node()).iter().enumerate();
        pins.filter(move |&(index, _)| index != pin.index()).map(|(_, &side)| side)
    }

    /// What must be 1 in the good circuit for the faulty line to differ from it.
    #[inline(always)]
    pub fn activation(&self, target: Target) -> Lit {
        match target.pin() {
            Some(pin) => self.pins(pin.node())[pin.index()] ^ target.stuck,
            None => Lit::new(target.node(), !target.stuck),
        }
    }
}
