//! Decides a fault by SAT, on a miter: the good circuit beside a faulty copy of the fault's fan-out
//! cone, with clauses that ask for a path of differences from the fault to an output. A model is a
//! test, and if there is none the fault is redundant.
//!
//! A miter may be cut down to a window. Nodes at its edge then count as free inputs or as outputs,
//! which only adds models, so if there is still none the fault is redundant. Most redundancy is
//! local and is proved on a few dozen nodes.

use crate::atpg::campaign::{Attempt, Campaign};
use crate::atpg::circuit::{Circuit, Op, Target};
use crate::atpg::events::NodeMap;
use crate::atpg::{Finder, Monitor};
use crate::gates::logic::Lit;
use crate::gates::logic::cnf::{Cnf, Dimacs, signed};
use crate::gates::logic::sat::{Outcome, Solver};

/// The most nodes in the faulty cone, and in the good one beyond it, of each miter in turn.
const WINDOWS: [(usize, usize); 3] = [(8, 24), (64, 256), (usize::MAX, usize::MAX)];
const CONFLICTS_IN_A_WINDOW: i32 = 1000;

/// Decides each of the faults, unless one takes more than `conflicts`.
pub(in crate::atpg) fn run(
    campaign: &mut Campaign<'_>,
    faults: Vec<usize>,
    conflicts: Option<i32>,
) {
    let Campaign { circuit, targets, monitor, .. } = *campaign;
    campaign.search(
        faults,
        Finder::Sat,
        || Miter::new(circuit),
        |miter, fault, _| miter.decide(targets[fault], conflicts, monitor),
    );
}

struct Miter<'a> {
    circuit: &'a Circuit,
    /// The nodes that the fault can change. Each has a variable for its faulty value, and the
    /// next says that the difference runs from the node to an output.
    bad_nodes: Vec<usize>,
    bad: NodeMap<Dimacs>,
    good_nodes: Vec<usize>,
    good: NodeMap<Dimacs>,
    cnf: Cnf,
    /// Whether nothing was cut off, so that a model is a test.
    is_whole: bool,
}

impl<'a> Miter<'a> {
    fn new(circuit: &'a Circuit) -> Miter<'a> {
        Miter {
            circuit,
            bad_nodes: Vec::new(),
            bad: NodeMap::new(circuit.len()),
            good_nodes: Vec::new(),
            good: NodeMap::new(circuit.len()),
            cnf: Cnf::default(),
            is_whole: true,
        }
    }

    fn decide(&mut self, target: Target, conflicts: Option<i32>, monitor: &dyn Monitor) -> Attempt {
        for window in WINDOWS {
            self.encode(target, window);
            let mut solver = Solver::new(|| monitor.is_interrupted());
            solver.add(&mut self.cnf);
            let window_limit = (!self.is_whole).then_some(CONFLICTS_IN_A_WINDOW);
            let limit = conflicts.into_iter().chain(window_limit).min();
            match solver.solve(&[], limit) {
                Outcome::Unsatisfiable => return Attempt::ProvedRedundant,
                _ if !self.is_whole => {}
                Outcome::Unknown => break,
                Outcome::Satisfiable => {
                    let inputs =
                        self.good_nodes.iter().filter(|&&it| it < self.circuit.input_count);
                    let value =
                        |&node: &usize| Some(Lit::new(node, solver.value(self.good.get(node)?)?));
                    return Attempt::Proposed(vec![inputs.filter_map(value).collect()]);
                }
            }
        }
        Attempt::GaveUp
    }

    fn encode(&mut self, target: Target, (most_bad, most_good): (usize, usize)) {
        let circuit = self.circuit;
        self.bad.clear();
        self.good.clear();
        self.bad_nodes.clear();
        self.good_nodes.clear();
        self.cnf.clear();
        self.is_whole = true;
        let one = self.cnf.variable();
        self.cnf.clause([one]);

        let differs_at_fault = self.bad_variable(target.node()) + 1;
        self.cnf.clause([differs_at_fault]);
        let (mut next, mut pins) = (0, Vec::new());
        while let Some(&node) = self.bad_nodes.get(next) {
            next += 1;
            let (good, bad) = (self.good_literal(Lit::of(node)), self.bad_variable(node));
            let differs = bad + 1;
            self.cnf.clause([-differs, good, bad]);
            self.cnf.clause([-differs, -good, -bad]);
            if circuit.op(node) == Op::Output {
                continue;
            } else if self.bad_nodes.len() > most_bad {
                self.is_whole = false;
                continue;
            }
            pins.clear();
            pins.extend(circuit.readers(node).iter().map(|it| self.bad_variable(it.node()) + 1));
            self.cnf.clause(pins.iter().copied().chain([-differs]));
        }

        // In a window, a pin outside the faulty cone may yet depend on the fault, through a node
        // at the edge. But then that node is the first to differ, and it counts as an output.
        let stuck = if target.stuck { one } else { -one };
        for index in 0..self.bad_nodes.len() {
            let node = self.bad_nodes[index];
            let output = self.bad_variable(node);
            if node == target.node() && target.pin().is_none() {
                self.gate(Op::And, output, &[stuck]);
                continue;
            }
            pins.clear();
            for (index, &pin) in circuit.pins(node).iter().enumerate() {
                pins.push(match self.bad.get(pin.node()) {
                    _ if target.is_on(node, index) => stuck,
                    Some(bad) => signed(bad, pin),
                    None => self.good_literal(pin),
                });
            }
            self.gate(circuit.op(node), output, &pins);
        }

        let activation = self.good_literal(circuit.activation(target));
        self.cnf.clause([activation]);
        let limit = self.good_nodes.len().saturating_add(most_good);
        let mut next = 0;
        while let Some(&node) = self.good_nodes.get(next).filter(|_| next < limit) {
            next += 1;
            pins.clear();
            pins.extend(circuit.pins(node).iter().map(|&pin| self.good_literal(pin)));
            let output = self.good_literal(Lit::of(node));
            self.gate(circuit.op(node), output, &pins);
        }
        self.is_whole &= next == self.good_nodes.len();
    }

    fn bad_variable(&mut self, node: usize) -> Dimacs {
        self.bad.get(node).unwrap_or_else(|| {
            let (bad, _differs) = (self.cnf.variable(), self.cnf.variable());
            self.bad.insert(node, bad);
            self.bad_nodes.push(node);
            bad
        })
    }

    fn good_literal(&mut self, literal: Lit) -> Dimacs {
        let variable = self.good.get(literal.node()).unwrap_or_else(|| {
            let good = self.cnf.variable();
            self.good.insert(literal.node(), good);
            self.good_nodes.push(literal.node());
            good
        });
        signed(variable, literal)
    }

    fn gate(&mut self, op: Op, output: Dimacs, pins: &[Dimacs]) {
        match op {
            Op::Input => {}
            Op::Xor => self.cnf.xor(output, [pins[0], pins[1]]),
            Op::And | Op::Output => self.cnf.and(output, pins),
        }
    }
}
