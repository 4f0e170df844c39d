//! The design's gates in a form that can be changed, and the changes that may repair them.

use crate::gates::logic::{Aig, Gates, Lit};
use crate::gates::netlist::{GateKind, Netlist};

#[derive(Clone)]
pub(super) struct Gate {
    pub kind: GateKind,
    pub pins: Vec<usize>,
}

/// The first gates are the netlist's, by number. An output that is wired to a net of another name
/// has a buffer after those, so that the wire can be blamed.
pub(super) struct Circuit {
    pub gates: Vec<Gate>,
    pub readers: Vec<Vec<usize>>,
    pub inputs: usize,
    /// The gate of each checked output.
    pub outputs: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Change {
    Kind(GateKind),
    InvertPin(usize),
    Rewire { pin: usize, to: usize },
    RemovePin(usize),
    AddPin(usize),
}

/// One change to one gate, or to all the gates that one piece of source text makes.
#[derive(Clone)]
pub(super) struct Repair {
    pub gates: Vec<usize>,
    pub change: Change,
}

impl Change {
    /// The changed gate's kind and inputs, given each gate's value.
    pub fn apply<T: std::ops::Not<Output = T> + Copy>(
        self,
        gate: &Gate,
        values: &[T],
    ) -> (GateKind, Vec<T>) {
        let mut inputs: Vec<T> = gate.pins.iter().map(|&pin| values[pin]).collect();
        match self {
            Change::Kind(kind) => return (kind, inputs),
            Change::InvertPin(pin) => inputs[pin] = !inputs[pin],
            Change::Rewire { pin, to } => inputs[pin] = values[to],
            Change::RemovePin(pin) => drop(inputs.remove(pin)),
            Change::AddPin(net) => inputs.push(values[net]),
        }
        (gate.kind, inputs)
    }
}

impl Circuit {
    /// `outputs` gives the name of each checked output and its position among the netlist's.
    pub fn new<'a>(netlist: &Netlist, outputs: impl Iterator<Item = (&'a str, usize)>) -> Circuit {
        let pins = |id| netlist.fanin(id).iter().map(|pin| pin.index()).collect();
        let mut gates: Vec<Gate> =
            netlist.ids().map(|id| Gate { kind: netlist.net(id).kind, pins: pins(id) }).collect();
        let ports = netlist.outputs().len() - netlist.flip_flops.len();
        let output = |(name, position): (&str, usize)| {
            let net = netlist.outputs()[position];
            let is_state =
                position >= ports && netlist.net(net).name.starts_with(&format!("{name}#"));
            if netlist.net(net).name == name && position < ports || is_state {
                return net.index();
            }
            gates.push(Gate { kind: GateKind::Buf, pins: vec![net.index()] });
            gates.len() - 1
        };
        let outputs = outputs.map(output).collect();
        let mut readers = vec![Vec::new(); gates.len()];
        for (number, gate) in gates.iter().enumerate() {
            debug_assert!(gate.pins.iter().all(|&pin| pin < number), "gates are in order");
            gate.pins.iter().for_each(|&pin| readers[pin].push(number));
        }
        Circuit { gates, readers, inputs: netlist.inputs().len(), outputs }
    }

    /// For each gate, whether it is `source` or depends on it.
    pub fn downstream(&self, source: usize) -> Vec<bool> {
        let mut depends = vec![false; self.gates.len()];
        for gate in source..self.gates.len() {
            depends[gate] = gate == source || self.gates[gate].pins.iter().any(|&pin| depends[pin]);
        }
        depends
    }

    /// The cone of influence: for each gate, whether one of `sinks` is it or depends on it.
    pub fn upstream(&self, sinks: impl Iterator<Item = usize>) -> Vec<bool> {
        let mut feeds = vec![false; self.gates.len()];
        sinks.for_each(|sink| feeds[sink] = true);
        for gate in (0..self.gates.len()).rev() {
            if feeds[gate] {
                self.gates[gate].pins.iter().for_each(|&pin| feeds[pin] = true);
            }
        }
        feeds
    }

    /// Completes `values`, which starts with the inputs and has room for every gate.
    fn compute<T: std::ops::Not<Output = T> + Copy>(
        &self,
        values: &mut [T],
        repair: Option<&Repair>,
        mut evaluate: impl FnMut(GateKind, &mut dyn Iterator<Item = T>) -> T,
    ) {
        let mut order: Vec<usize> = (self.inputs..self.gates.len()).collect();
        if let Some(Repair { gates, change: Change::Rewire { .. } | Change::AddPin(_) }) = repair {
            // The new wire may come from a later gate.
            let depends = self.downstream(gates[0]);
            order.sort_by_key(|&gate| depends[gate]);
        }
        for number in order {
            let gate = &self.gates[number];
            values[number] = match repair.filter(|it| it.gates.binary_search(&number).is_ok()) {
                Some(repair) => {
                    let (kind, inputs) = repair.change.apply(gate, values);
                    evaluate(kind, &mut inputs.into_iter())
                }
                None => evaluate(gate.kind, &mut gate.pins.iter().map(|&pin| values[pin])),
            };
        }
    }

    /// Every gate's value under 64 patterns.
    pub fn simulate(&self, inputs: &[u64], repair: Option<&Repair>) -> Vec<u64> {
        let mut values = inputs.to_vec();
        values.resize(self.gates.len(), 0);
        self.compute(&mut values, repair, |kind, inputs| kind.evaluate(inputs));
        values
    }

    /// Builds the circuit on the graph's inputs, and gives its outputs.
    pub fn build(&self, aig: &mut Aig, repair: Option<&Repair>) -> Vec<Lit> {
        let mut lits: Vec<Lit> = (0..self.inputs).map(Aig::input).collect();
        lits.resize(self.gates.len(), Lit::FALSE);
        self.compute(&mut lits, repair, |kind, inputs| aig.gate(kind, inputs));
        self.outputs.iter().map(|&gate| lits[gate]).collect()
    }
}
