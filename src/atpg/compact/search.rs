//! Fits one more fault into a cube: opens a path to an output, then justifies it.
//!
//! The search is quick and incomplete. It proves nothing when it fails.

use super::cube::Cube;
use crate::atpg::circuit::{Op, Pin, Target};
use crate::gates::logic::Lit;

/// The next move in justifying a path.
enum Step {
    Done,
    Decide(Lit),
    Backtrack,
}

/// A way on from a node of the path that has not been tried.
struct Turn {
    pin: Pin,
    path_length: usize,
    trail_length: usize,
}

impl Cube<'_> {
    /// Sets more inputs so that the fault is detected, or leaves the cube as it was.
    pub fn add(&mut self, target: Target, mut backtracks: usize) -> bool {
        let start = self.values.trail().len();
        let is_added =
            self.values.activate(target) && self.propagate(target, start, &mut backtracks);
        if !is_added {
            self.values.undo_to(start);
        }
        self.measure_if_stale();
        is_added
    }

    /// Tries the paths depth first, the cheapest first, and enters no node twice.
    fn propagate(&mut self, target: Target, start: usize, backtracks: &mut usize) -> bool {
        self.visited.clear();
        let mut path: Vec<Pin> = target.pin().into_iter().collect();
        let mut turns: Vec<(f32, Turn)> = Vec::new();
        let mut node = target.node();
        loop {
            if self.circuit.op(node) == Op::Output {
                if self.justify(target, &path, node, start, backtracks) {
                    return true;
                } else if !spend(backtracks) {
                    return false;
                }
            }
            let (first, path_length, trail_length) =
                (turns.len(), path.len(), self.values.trail().len());
            for &pin in self.circuit.readers(node) {
                let cost = self.scoap.pin_observability(pin);
                if cost < f32::INFINITY {
                    turns.push((cost, Turn { pin, path_length, trail_length }));
                }
            }
            turns[first..].sort_by(|a, b| b.0.total_cmp(&a.0));
            node = loop {
                let Some((_, turn)) = turns.pop() else { return false };
                self.values.undo_to(turn.trail_length);
                self.values.work += 1;
                if !self.visited.contains(turn.pin.node()) && self.values.sensitise(turn.pin) {
                    path.truncate(turn.path_length);
                    path.push(turn.pin);
                    break turn.pin.node();
                }
            };
            self.visited.insert(node, ());
        }
    }

    /// Decides values until everything assumed since `start` follows from the inputs.
    fn justify(
        &mut self,
        target: Target,
        path: &[Pin],
        output: usize,
        start: usize,
        backtracks: &mut usize,
    ) -> bool {
        // For each decision: the other choice, the trail's length, and how much was justified.
        let mut choices: Vec<(Lit, usize, usize)> = Vec::new();
        let mut justified = start;
        loop {
            let mut is_consistent = match self.next_step(target, path, output, &mut justified) {
                Step::Done => return true,
                Step::Backtrack => false,
                Step::Decide(literal) => {
                    choices.push((!literal, self.values.trail().len(), justified));
                    self.values.assume(literal)
                }
            };
            while !is_consistent {
                let Some((other, length, before)) = choices.pop() else { return false };
                if !spend(backtracks) {
                    return false;
                }
                self.values.undo_to(length);
                justified = before;
                is_consistent = self.values.assume(other);
            }
        }
    }

    fn next_step(
        &mut self,
        target: Target,
        path: &[Pin],
        output: usize,
        justified: &mut usize,
    ) -> Step {
        let (circuit, values) = (self.circuit, &self.values);
        let decide = |literal: Option<Lit>| literal.map_or(Step::Backtrack, Step::Decide);
        while let Some(&literal) = values.trail().get(*justified) {
            if !values.is_justified(literal.node()) {
                let pins = circuit.pins(literal.node());
                if circuit.op(literal.node()) == Op::Xor {
                    let other = pins[1] ^ !literal.is_inverted();
                    let cost = |invert: bool| {
                        self.scoap.controllability(pins[0] ^ invert)
                            + self.scoap.controllability(other ^ invert)
                    };
                    return Step::Decide(pins[0] ^ (cost(true) < cost(false)));
                }
                let open = pins.iter().filter(|&&pin| !values.holds(pin));
                return decide(self.cheapest(open.map(|&pin| !pin)));
            }
            *justified += 1;
        }
        // An XOR lets a difference through whatever its other pin is, but the pin must be known.
        let xors = path.iter().filter(|pin| circuit.op(pin.node()) == Op::Xor);
        let mut sides = xors.flat_map(|&pin| circuit.side_pins(pin));
        if let Some(side) = sides.find(|&side| values.value(side).is_none()) {
            return decide(self.cheapest([side, !side]));
        }
        match self.effect.trace(values, target) {
            Some(_) => Step::Done,
            None => decide(self.settle_faulty_value(output)),
        }
    }

    /// The fault can also reach the path's side pins and leave them unknown. This follows the
    /// unknown values back to a node that is open in the good circuit too.
    fn settle_faulty_value(&self, output: usize) -> Option<Lit> {
        let mut goal = Lit::new(output, !self.values.holds(Lit::of(output)));
        if self.effect.value(&self.values, goal).is_some() {
            return None;
        }
        while self.values.value(goal).is_some() {
            let pins = || self.effect.pins(&self.values, goal.node());
            let (pin, _) = pins().find(|(_, value)| value.is_none())?;
            let is_xor = self.circuit.op(goal.node()) == Op::Xor;
            goal = pin ^ goal.is_inverted() ^ (is_xor && pins().any(|(_, it)| it == Some(true)));
        }
        Some(goal)
    }
}

fn spend(budget: &mut usize) -> bool {
    budget.checked_sub(1).map(|rest| *budget = rest).is_some()
}
