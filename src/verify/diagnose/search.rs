//! Looks for single changes that the evidence allows, and has each proved. A failed proof gives a
//! pattern that joins the evidence.

use rustc_hash::FxHashMap;

use super::Suspect;
use super::evidence::Evidence;
use crate::gates::netlist::{GateKind, NetId};
use crate::verify::circuit::{Change, Gate, Repair};
use crate::verify::{Problem, Prover, Verdict};

/// Proofs that may fail before the search gives up, with no repair found and with one.
const MOST_FAILURES: [usize; 2] = [500, 20];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Family {
    Kind,
    Inverter,
    Wire,
}

pub(super) struct Search<'a> {
    pub problem: &'a Problem<'a>,
    pub prover: &'a mut Prover,
    pub evidence: Evidence<'a>,
    /// For a gate and each word so far, the patterns that fail if its output is inverted.
    inverted: FxHashMap<usize, Vec<u64>>,
    failures: usize,
    pub proved: usize,
    /// Whether a change that might have been a repair was left unsettled.
    pub gave_up: bool,
}

fn other_kinds(gate: &Gate) -> impl Iterator<Item = Change> {
    use GateKind::*;
    let kinds: &[GateKind] = match gate.pins.len() {
        0 => &[Zero, One],
        1 => &[Buf, Not],
        _ => &[And, Nand, Or, Nor, Xor, Xnor],
    };
    kinds.iter().filter(|&&kind| kind != gate.kind).map(|&kind| Change::Kind(kind))
}

impl<'a> Search<'a> {
    pub fn new(problem: &'a Problem<'a>, prover: &'a mut Prover, counterexample: &[bool]) -> Self {
        let evidence = Evidence::gather(problem, counterexample, &mut prover.rng);
        let inverted = FxHashMap::default();
        Search { problem, prover, evidence, inverted, failures: 0, proved: 0, gave_up: false }
    }

    fn changes(&self, number: usize, family: Family) -> Vec<Change> {
        let (netlist, gate) = (&self.problem.design.netlist, &self.problem.circuit.gates[number]);
        let (pins, is_wide) = (0..gate.pins.len(), gate.pins.len() > 1);
        match family {
            Family::Kind => other_kinds(gate).collect(),
            Family::Inverter => pins.filter(|_| is_wide).map(Change::InvertPin).collect(),
            Family::Wire => {
                let depends = self.problem.circuit.downstream(number);
                let is_usable = |id: &NetId| netlist.net(*id).is_named && !depends[id.index()];
                let nets = netlist.ids().filter(is_usable).map(NetId::index);
                let removed = pins.clone().filter(|_| is_wide).map(Change::RemovePin);
                let moved = nets
                    .clone()
                    .flat_map(|to| pins.clone().map(move |pin| Change::Rewire { pin, to }));
                removed.chain(moved).chain(nets.filter(|_| is_wide).map(Change::AddPin)).collect()
            }
        }
    }

    /// Whether the changed gate inverts its output on every failing pattern, and only where that
    /// leaves the design right.
    fn fits(&mut self, number: usize, change: Change) -> bool {
        let (gate, inverted) =
            (&self.problem.circuit.gates[number], self.inverted.entry(number).or_default());
        (0..self.evidence.words.len()).all(|position| {
            if position == inverted.len() {
                inverted.push(self.evidence.invert(position, number).failing);
            }
            let word = &self.evidence.words[position];
            let (kind, inputs) = change.apply(gate, &word.values);
            let flips = kind.evaluate(inputs.into_iter()) ^ word.values[number];
            flips & inverted[position] | !flips & word.failing == 0
        })
    }

    pub fn is_spent(&mut self) -> bool {
        let is_spent = self.failures >= MOST_FAILURES[self.proved.min(1)] || self.prover.is_late();
        self.gave_up |= is_spent;
        is_spent
    }

    fn prove(&mut self, repair: &Repair) -> bool {
        match self.prover.check_repaired(self.problem, Some(repair)) {
            Verdict::Equivalent(_) => {
                self.proved += 1;
                return true;
            }
            Verdict::Differs(pattern) => self.evidence.learn(&pattern, &mut self.prover.rng),
            Verdict::Undecided => self.gave_up = true,
        }
        self.failures += 1;
        false
    }

    /// A proved repair of one gate.
    pub fn repair(&mut self, gate: usize, family: Family) -> Option<Repair> {
        for change in self.changes(gate, family) {
            if self.fits(gate, change) {
                let repair = Repair { gates: vec![gate], change };
                if self.is_spent() {
                    break;
                } else if self.prove(&repair) {
                    return Some(repair);
                }
            }
        }
        None
    }

    /// A mistake in a cell or a loop is in every gate that its text makes, so those change together.
    pub fn repair_source(&mut self, suspects: &mut [Suspect], wanted: usize) {
        let (netlist, circuit) = (&self.problem.design.netlist, &self.problem.circuit);
        let origin =
            |id: NetId| (netlist.net(id).span, netlist.net(id).kind, netlist.fanin(id).len());
        let mut copies: FxHashMap<_, Vec<usize>> = FxHashMap::default();
        netlist.ids().for_each(|id| copies.entry(origin(id)).or_default().push(id.index()));
        for suspect in suspects.iter_mut().filter(|it| it.gate < netlist.net_count()) {
            let gates = copies.remove(&origin(NetId(suspect.gate as u32)));
            let Some(gates) = gates.filter(|gates| gates.len() > 1 && suspect.repair.is_none())
            else {
                continue;
            };
            if self.proved >= wanted || self.is_spent() {
                return;
            }
            let changes = other_kinds(&circuit.gates[suspect.gate])
                .chain(self.changes(suspect.gate, Family::Inverter));
            let mut repairs = changes.map(|change| Repair { gates: gates.clone(), change });
            suspect.repair =
                repairs.find(|repair| self.evidence.admits(repair) && self.prove(repair));
        }
    }
}
