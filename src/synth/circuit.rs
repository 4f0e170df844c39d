//! Cells and their wires: what every alternative comes down to.

use std::collections::BTreeMap;

use smallvec::SmallVec;

use super::logic::Net;
use crate::gates::cells::{Area, CellId, CellLibrary};
use crate::gates::logic::Lit;
use crate::support::time::Time;

/// Where every timed path starts: the clock edge, at which the inputs change too.
pub(crate) const START: Net = 0;
/// Where every timed path ends: the next clock edge.
pub(crate) const END: Net = Net::MAX;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wire {
    Constant(bool),
    Clock,
    Net(Net),
    /// An output of an earlier gate of the same circuit.
    Pin {
        gate: usize,
        output: usize,
    },
}

impl Wire {
    /// A constant, or a net taken upright.
    pub fn of(outer: Lit) -> Wire {
        outer.constant().map_or(Wire::Net(outer.net()), Wire::Constant)
    }
}

#[derive(Clone, PartialEq)]
pub(crate) struct Gate {
    pub cell: CellId,
    pub inputs: SmallVec<[Wire; 4]>,
    /// The state in which a flip-flop starts a simulation.
    pub initial: bool,
}

/// The longest way through a circuit from one net to another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Arc {
    pub from: Net,
    pub to: Net,
    pub delay: Time,
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Circuit {
    pub gates: Vec<Gate>,
    pub outputs: Vec<(Net, Wire)>,
    pub area: Area,
    /// In order of `to`, then of `from`.
    pub arcs: Vec<Arc>,
}

type Delays = BTreeMap<Net, Time>;

impl Circuit {
    pub fn new(library: &CellLibrary, gates: Vec<Gate>, outputs: Vec<(Net, Wire)>) -> Circuit {
        let area = gates.iter().map(|gate| library.cells[gate.cell].area).sum();
        // For each gate, the delays from the nets to the latest of its inputs.
        let mut reached: Vec<Delays> = Vec::with_capacity(gates.len());
        let extend = |into: &mut Delays, reached: &[Delays], wire: Wire, extra: Time| {
            let mut note = |net: Net, delay: Time| {
                into.entry(net).and_modify(|known| *known = delay.max(*known)).or_insert(delay);
            };
            match wire {
                Wire::Constant(_) | Wire::Clock => {}
                Wire::Net(net) => note(net, extra),
                Wire::Pin { gate, output } => {
                    let own = library.cells[gates[gate].cell].outputs[output].delay + extra;
                    reached[gate].iter().for_each(|(&net, &delay)| note(net, delay + own));
                }
            }
        };
        let mut ends: BTreeMap<Net, Delays> = BTreeMap::new();
        for gate in &gates {
            let mut delays = Delays::new();
            if let Some(storage) = &library.cells[gate.cell].storage {
                delays.insert(START, 0);
                let end = ends.entry(END).or_default();
                gate.inputs.iter().for_each(|&wire| extend(end, &reached, wire, storage.setup));
            } else {
                gate.inputs.iter().for_each(|&wire| extend(&mut delays, &reached, wire, 0));
            }
            reached.push(delays);
        }
        for &(net, wire) in &outputs {
            extend(ends.entry(net).or_default(), &reached, wire, 0);
        }
        let arcs = ends.into_iter().flat_map(|(to, delays)| {
            delays.into_iter().map(move |(from, delay)| Arc { from, to, delay })
        });
        Circuit { arcs: arcs.collect(), gates, outputs, area }
    }

    pub fn delay(&self, from: Net, to: Net) -> Option<Time> {
        let found = self.arcs.binary_search_by_key(&(to, from), |arc| (arc.to, arc.from));
        found.ok().map(|index| self.arcs[index].delay)
    }

    pub fn longest_delay(&self) -> Time {
        self.arcs.iter().map(|arc| arc.delay).fold(0, Time::max)
    }
}
