//! Decides a fault with CaDiCaL, on a miter of the fault's cones.
//!
//! A miter may be cut short. Nodes at its edge then count as free inputs or as outputs, which
//! only adds solutions, so if there is still none the fault is redundant. Most redundancy is local
//! and is proved on a few dozen nodes.

use crate::atpg::agenda::NodeMap;
use crate::atpg::campaign::{Attempt, Campaign};
use crate::atpg::circuit::{Circuit, Literal, Op, Target};
use crate::atpg::{Finder, Monitor};

/// The most nodes in the faulty cone, and in the good one beyond it, of each miter in turn.
const WINDOWS: [(usize, usize); 3] = [(8, 24), (64, 256), (usize::MAX, usize::MAX)];
const CONFLICTS_IN_A_WINDOW: i32 = 1000;
/// The variable that is always true.
const TRUE: i32 = 1;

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

struct Interrupt<'a>(&'a dyn Monitor);

impl cadical::Callbacks for Interrupt<'_> {
    fn terminate(&mut self) -> bool {
        self.0.is_interrupted()
    }
}

struct Miter<'a> {
    circuit: &'a Circuit,
    /// The nodes that the fault can change. Each has a variable for its faulty value, and the
    /// next says that the difference runs from the node to an output.
    bad_nodes: Vec<usize>,
    bad: NodeMap<i32>,
    good_nodes: Vec<usize>,
    good: NodeMap<i32>,
    variables: i32,
    /// Each clause ends with 0.
    clauses: Vec<i32>,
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
            variables: 0,
            clauses: Vec::new(),
            is_whole: true,
        }
    }

    fn decide(&mut self, target: Target, conflicts: Option<i32>, monitor: &dyn Monitor) -> Attempt {
        for window in WINDOWS {
            self.encode(target, window);
            let mut solver = cadical::Solver::new();
            solver.set_callbacks(Some(Interrupt(monitor)));
            solver.reserve(self.variables);
            for clause in self.clauses.split_inclusive(|&literal| literal == 0) {
                solver.add_clause(clause[..clause.len() - 1].iter().copied());
            }
            let window_limit = (!self.is_whole).then_some(CONFLICTS_IN_A_WINDOW);
            let limit = conflicts.into_iter().chain(window_limit).min();
            // It fails only on a name that it does not know.
            let _ = solver.set_limit("conflicts", limit.unwrap_or(-1));
            match solver.solve() {
                Some(false) => return Attempt::ProvedRedundant,
                _ if !self.is_whole => {}
                None => break,
                Some(true) => {
                    let inputs =
                        self.good_nodes.iter().filter(|&&it| it < self.circuit.input_count);
                    let value = |&node: &usize| {
                        Some(Literal::new(node, solver.value(self.good.get(node)?)?))
                    };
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
        self.clauses.clear();
        (self.variables, self.is_whole) = (TRUE, true);
        self.clause([TRUE]);

        let differs_at_fault = self.bad_variable(target.node()) + 1;
        self.clause([differs_at_fault]);
        let mut next = 0;
        while let Some(&node) = self.bad_nodes.get(next) {
            next += 1;
            let (good, bad) =
                (self.good_literal(Literal::new(node, true)), self.bad_variable(node));
            let differs = bad + 1;
            self.clause([-differs, good, bad]);
            self.clause([-differs, -good, -bad]);
            if circuit.op(node) == Op::Output {
                continue;
            } else if self.bad_nodes.len() > most_bad {
                self.is_whole = false;
                continue;
            }
            for reader in circuit.readers(node) {
                let onward = self.bad_variable(reader.node()) + 1;
                self.clauses.push(onward);
            }
            self.clause([-differs]);
        }

        // In a window, a pin outside the faulty cone may yet depend on the fault, through a node
        // at the edge. But then that node is the first to differ, and it counts as an output.
        let stuck = if target.stuck { TRUE } else { -TRUE };
        let mut pins = Vec::new();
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
        self.clause([activation]);
        let limit = self.good_nodes.len().saturating_add(most_good);
        let mut next = 0;
        while let Some(&node) = self.good_nodes.get(next).filter(|_| next < limit) {
            next += 1;
            pins.clear();
            pins.extend(circuit.pins(node).iter().map(|&pin| self.good_literal(pin)));
            let output = self.good_literal(Literal::new(node, true));
            self.gate(circuit.op(node), output, &pins);
        }
        self.is_whole &= next == self.good_nodes.len();
    }

    fn bad_variable(&mut self, node: usize) -> i32 {
        self.bad.get(node).unwrap_or_else(|| {
            self.variables += 2;
            self.bad.insert(node, self.variables - 1);
            self.bad_nodes.push(node);
            self.variables - 1
        })
    }

    fn good_literal(&mut self, literal: Literal) -> i32 {
        let variable = self.good.get(literal.node()).unwrap_or_else(|| {
            self.variables += 1;
            self.good.insert(literal.node(), self.variables);
            self.good_nodes.push(literal.node());
            self.variables
        });
        signed(variable, literal)
    }

    fn gate(&mut self, op: Op, output: i32, pins: &[i32]) {
        match (op, pins) {
            (Op::Input, _) => {}
            (Op::Xor, &[a, b]) => {
                self.clause([-output, a, b]);
                self.clause([-output, -a, -b]);
                self.clause([output, -a, b]);
                self.clause([output, a, -b]);
            }
            _ => {
                pins.iter().for_each(|&pin| self.clause([-output, pin]));
                self.clause(pins.iter().map(|pin| -pin).chain([output]));
            }
        }
    }

    fn clause(&mut self, literals: impl IntoIterator<Item = i32>) {
        self.clauses.extend(literals);
        self.clauses.push(0);
    }
}

fn signed(variable: i32, literal: Literal) -> i32 {
    if literal.is_inverted() { -variable } else { variable }
}
