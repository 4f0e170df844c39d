//! Covering: picks one candidate cell for each node, in both polarities.
//!
//! A pass visits the nodes from the inputs on, and takes for each the smallest candidate that meets
//! its required time. Later passes recover area off the critical path: first by area flow, an
//! estimate, and then by exact area, which counts references to the cells of the present cover.

use super::cuts::Candidate;
use super::matches::Matches;
use crate::gates::cells::Area;
use crate::gates::logic::Lit;
use crate::support::time::Time;
use crate::synth::circuit::{Circuit, Gate, Wire};
use crate::synth::logic::{Network, Node};

const NEVER: Time = Time::MAX / 2;

#[derive(Clone, Copy)]
enum Choice<'a> {
    /// A constant, an input, or an output of an adder cell.
    Given,
    Inverter,
    Cell(&'a Candidate),
}

#[derive(Clone, Copy, PartialEq)]
enum Cost {
    /// The area of a node's cone, with each shared node's divided among its readers.
    Flow,
    /// The area that only this node needs.
    Exact,
}

#[derive(Clone, Copy)]
struct Rated<'a> {
    choice: Choice<'a>,
    arrival: Time,
    area: Area,
}

/// The tables go by `Lit::index`.
pub(super) struct Mapper<'a> {
    network: &'a Network,
    candidates: &'a [Vec<Candidate>],
    matches: &'a Matches<'a>,
    chosen: Vec<Rated<'a>>,
    required: Vec<Time>,
    readers: Vec<u32>,
    /// How many readers each node is likely to have, in sixteenths.
    sharing: Vec<i64>,
}

impl<'a> Mapper<'a> {
    pub fn new(
        network: &'a Network,
        candidates: &'a [Vec<Candidate>],
        matches: &'a Matches<'a>,
    ) -> Mapper<'a> {
        let (nodes, size) = (network.logic.nodes(), candidates.len());
        let mut sharing = vec![0; nodes.len()];
        for node in nodes.filter(|it| !matches!(it, Node::Carry(_))) {
            node.operands().iter().for_each(|bit| sharing[bit.node()] += 16);
        }
        network.outputs.iter().for_each(|(_, bit)| sharing[bit.node()] += 16);
        let chosen = vec![Rated { choice: Choice::Given, arrival: 0, area: 0 }; size];
        let (required, readers) = (vec![NEVER; size], vec![0; size]);
        Mapper { network, candidates, matches, chosen, required, readers, sharing }
    }

    pub fn smallest(mut self) -> Circuit {
        self.pass(Cost::Flow);
        self.recover_area(NEVER)
    }

    /// As small as it can be made within the deadline, or else at the least delay.
    pub fn within(mut self, deadline: Time) -> Circuit {
        self.required.fill(0);
        self.pass(Cost::Flow);
        let arrivals = self.network.outputs.iter().map(|it| self.chosen[it.1.index()].arrival);
        let deadline = arrivals.fold(deadline, Time::max);
        self.recover_area(deadline)
    }

    fn recover_area(mut self, deadline: Time) -> Circuit {
        for cost in [Cost::Flow, Cost::Exact, Cost::Exact] {
            self.survey(deadline);
            self.pass(cost);
        }
        let (mut gates, mut wires) = (Vec::new(), vec![None; self.chosen.len()]);
        let outputs = self.network.outputs.iter();
        let outputs = outputs.map(|&(net, bit)| (net, self.emit(bit, &mut gates, &mut wires)));
        let outputs = outputs.collect();
        Circuit::new(self.matches.library, gates, outputs)
    }

    /// The area and the delay of the cell that drives a bit, and its inputs.
    fn driver(&self, bit: Lit, choice: Choice<'a>) -> (Area, Time, smallvec::SmallVec<[Lit; 4]>) {
        let (cells, node) = (&self.matches.library.cells, self.network.logic.node(bit));
        let of = |cell: usize| (cells[cell].area, cells[cell].outputs[0].delay);
        let ((area, delay), inputs) = match (choice, node, self.matches.adder) {
            (Choice::Cell(it), ..) => (of(it.cell), it.inputs.clone()),
            (Choice::Inverter, ..) => (of(self.matches.inverter), smallvec::smallvec![!bit]),
            (_, Node::Sum(inputs) | Node::Carry(inputs), Some(adder)) => {
                let output = if matches!(node, Node::Sum(_)) { adder.sum } else { adder.carry };
                ((0, cells[adder.cell].outputs[output].delay), inputs[..].into())
            }
            _ => Default::default(),
        };
        (area, delay, inputs)
    }

    /// Counts one reader more or less, and gives the area that comes or goes with it.
    fn count_reader(&mut self, bit: Lit, more: bool) -> Area {
        let readers = &mut self.readers[bit.index()];
        *readers = if more { *readers + 1 } else { *readers - 1 };
        if *readers == u32::from(more) {
            self.count_driver(bit, self.chosen[bit.index()].choice, more)
        } else {
            0
        }
    }

    fn count_driver(&mut self, bit: Lit, choice: Choice<'a>, more: bool) -> Area {
        let (area, _, inputs) = self.driver(bit, choice);
        area + inputs.into_iter().map(|input| self.count_reader(input, more)).sum::<Area>()
    }

    /// Works out the readers and the required times of the present cover.
    fn survey(&mut self, deadline: Time) {
        self.readers.fill(0);
        self.required.fill(NEVER);
        for &(_, bit) in &self.network.outputs {
            self.count_reader(bit, true);
            self.required[bit.index()] = deadline;
        }
        for node in (1..self.sharing.len()).rev() {
            let bits = self.inverter_first(node);
            let readers: i64 = bits.iter().map(|bit| i64::from(self.readers[bit.index()])).sum();
            self.sharing[node] = (self.sharing[node] + 32 * readers) / 3;
            for bit in bits.into_iter().filter(|bit| self.readers[bit.index()] > 0) {
                let (_, delay, inputs) = self.driver(bit, self.chosen[bit.index()].choice);
                for input in inputs {
                    let due = self.required[bit.index()] - delay;
                    self.required[input.index()] = self.required[input.index()].min(due);
                }
            }
        }
    }

    fn inverter_first(&self, node: usize) -> [Lit; 2] {
        let bit = Lit::of(node);
        let is_second = !matches!(self.chosen[bit.index()].choice, Choice::Inverter);
        [bit ^ is_second, bit ^ !is_second]
    }

    fn rate(&mut self, bit: Lit, choice: Choice<'a>, cost: Cost) -> Rated<'a> {
        let (own, delay, inputs) = self.driver(bit, choice);
        let latest =
            inputs.iter().map(|input| self.chosen[input.index()].arrival).fold(0, Time::max);
        let area = match (cost, choice) {
            (_, Choice::Given) => 0,
            (Cost::Flow, _) => {
                let share =
                    |it: &Lit| self.chosen[it.index()].area * 16 / self.sharing[it.node()].max(16);
                own + inputs.iter().map(share).sum::<Area>()
            }
            (Cost::Exact, _) => {
                self.count_driver(bit, choice, true);
                self.count_driver(bit, choice, false)
            }
        };
        Rated { choice, arrival: latest + delay, area }
    }

    fn lateness(&self, bit: Lit, rated: &Rated) -> Time {
        (rated.arrival - self.required[bit.index()]).max(0)
    }

    fn best_cell(&mut self, bit: Lit, cost: Cost) -> Option<Rated<'a>> {
        if !matches!(self.network.logic.node(bit), Node::And(_)) {
            return (!bit.is_inverted()).then(|| self.rate(bit, Choice::Given, cost));
        }
        let rated = self.candidates[bit.index()].iter().map(|candidate| {
            let rated = self.rate(bit, Choice::Cell(candidate), cost);
            ((self.lateness(bit, &rated), rated.area, rated.arrival), rated)
        });
        rated.min_by_key(|it| it.0).map(|it| it.1)
    }

    fn pass(&mut self, cost: Cost) {
        for node in 1..self.sharing.len() {
            // Takes the node out of the cover, and remembers who reads it from outside.
            let bits = self.inverter_first(node);
            let held = bits.map(|bit| {
                let readers = if cost == Cost::Exact { self.readers[bit.index()] } else { 0 };
                if readers > 0 {
                    self.readers[bit.index()] = 1;
                    self.count_reader(bit, false);
                }
                readers
            });
            let direct = bits.map(|bit| self.best_cell(bit, cost));
            let (area, delay, _) = self.driver(bits[0], Choice::Inverter);
            let inverse = |it: Rated| Rated {
                choice: Choice::Inverter,
                arrival: it.arrival + delay,
                area: it.area + area,
            };
            let pairs = [
                direct[0].zip(direct[1]),
                direct[0].map(|it| (it, inverse(it))),
                direct[1].map(|it| (inverse(it), it)),
            ];
            let best = pairs.into_iter().flatten().min_by_key(|&(first, second)| {
                [self.chosen[bits[0].index()], self.chosen[bits[1].index()]] = [first, second];
                let read = || (0..2).filter(|&side| held[side] > 0).map(|side| bits[side]);
                let exact: Area = read().map(|bit| self.count_reader(bit, true)).sum();
                read().for_each(|bit| _ = self.count_reader(bit, false));
                let late = self.lateness(bits[0], &first) + self.lateness(bits[1], &second);
                (late, exact, first.area + second.area, first.arrival + second.arrival)
            });
            if let Some((first, second)) = best {
                [self.chosen[bits[0].index()], self.chosen[bits[1].index()]] = [first, second];
            }
            for (bit, readers) in bits.into_iter().zip(held).filter(|it| it.1 > 0) {
                self.count_reader(bit, true);
                self.readers[bit.index()] += readers - 1;
            }
        }
    }

    fn emit(&self, bit: Lit, gates: &mut Vec<Gate>, wires: &mut [Option<Wire>]) -> Wire {
        if let Some(wire) = wires[bit.index()].or(bit.constant().map(Wire::Constant)) {
            return wire;
        }
        let choice = self.chosen[bit.index()].choice;
        let inputs =
            self.driver(bit, choice).2.iter().map(|&it| self.emit(it, gates, wires)).collect();
        let pin = |output| Wire::Pin { gate: gates.len(), output };
        let (cell, wire) = match (choice, self.network.logic.node(bit), self.matches.adder) {
            (Choice::Cell(candidate), ..) => (candidate.cell, pin(0)),
            (Choice::Given, Node::Input(net), _) => return Wire::Net(net),
            (Choice::Given, node, Some(adder)) => {
                let sum = bit.node() - usize::from(matches!(node, Node::Carry(_)));
                wires[Lit::of(sum).index()] = Some(pin(adder.sum));
                wires[Lit::of(sum + 1).index()] = Some(pin(adder.carry));
                (adder.cell, pin(if sum == bit.node() { adder.sum } else { adder.carry }))
            }
            _ => (self.matches.inverter, pin(0)),
        };
        gates.push(Gate { cell, inputs, initial: false });
        wires[bit.index()] = Some(wire);
        wire
    }
}
