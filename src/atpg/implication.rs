//! Implication: values on part of the good circuit, with all that they force forwards and backwards.
//! They are kept on a trail, in the order in which they were set, so that a search can backtrack.

use super::circuit::{Circuit, Op, Pin, Target};
use crate::gates::logic::Lit;

pub(super) struct Assignment<'a> {
    circuit: &'a Circuit,
    holds: Vec<bool>,
    trail: Vec<Lit>,
    /// The length of the trail with only the constants on it.
    constants: usize,
    /// Counts node evaluations, as a clock that is the same on every run.
    pub work: usize,
}

impl<'a> Assignment<'a> {
    pub fn new(circuit: &'a Circuit) -> Assignment<'a> {
        let holds = vec![false; 2 * circuit.len()];
        let mut assignment = Assignment { circuit, holds, trail: vec![], constants: 0, work: 0 };
        for node in (circuit.input_count..circuit.len()).filter(|&it| circuit.pins(it).is_empty()) {
            assignment.assume(Lit::of(node));
        }
        assignment.constants = assignment.trail.len();
        assignment
    }

    #[inline(always)]
    pub fn holds(&self, literal: Lit) -> bool {
        self.holds[literal.index()]
    }

    #[inline(always)]
    pub fn value(&self, literal: Lit) -> Option<bool> {
        (self.holds(literal) | self.holds(!literal)).then_some(self.holds(literal))
    }

    /// What holds, oldest first.
    pub fn trail(&self) -> &[Lit] {
        &self.trail
    }

    pub fn undo_to(&mut self, length: usize) {
        self.trail.drain(length..).for_each(|literal| self.holds[literal.index()] = false);
    }

    pub fn clear(&mut self) {
        self.undo_to(self.constants);
    }

    /// Gives every node its value under a pattern.
    pub fn load(&mut self, pattern: &[bool]) {
        self.clear();
        for (input, &value) in pattern.iter().enumerate() {
            self.set(Lit::new(input, value));
        }
        (pattern.len()..self.circuit.len()).for_each(|node| _ = self.examine(node));
    }

    /// On a contradiction, returns false and changes nothing.
    pub fn assume(&mut self, literal: Lit) -> bool {
        self.assume_all([literal])
    }

    /// Assumes what lets a change on the pin through its node.
    pub fn sensitise(&mut self, pin: Pin) -> bool {
        self.circuit.op(pin.node()) == Op::Xor || self.assume_all(self.circuit.side_pins(pin))
    }

    /// Assumes what makes the fault change its node.
    pub fn activate(&mut self, target: Target) -> bool {
        let circuit = self.circuit;
        let pin = target.pin().filter(|pin| circuit.op(pin.node()) != Op::Xor);
        let sides = pin.into_iter().flat_map(|pin| circuit.side_pins(pin));
        self.assume_all(sides.chain([circuit.activation(target)]))
    }

    /// Whether the node's value, if it has one, follows from the values of its pins.
    pub fn is_justified(&self, node: usize) -> bool {
        let pins = self.circuit.pins(node);
        match (self.circuit.op(node), self.value(Lit::of(node))) {
            (Op::Xor, Some(_)) => self.value(pins[0]).is_some(),
            (Op::And, Some(false)) => pins.iter().any(|&pin| self.holds(!pin)),
            _ => true,
        }
    }

    fn assume_all(&mut self, literals: impl IntoIterator<Item = Lit>) -> bool {
        let start = self.trail.len();
        let is_consistent = literals.into_iter().all(|it| self.set(it)) && self.propagate(start);
        if !is_consistent {
            self.undo_to(start);
        }
        is_consistent
    }

    fn propagate(&mut self, mut next: usize) -> bool {
        while let Some(literal) = self.trail.get(next) {
            let (node, readers) = (literal.node(), self.circuit.readers(literal.node()));
            self.work += 1 + readers.len();
            if !self.examine(node) || !readers.iter().all(|reader| self.examine(reader.node())) {
                return false;
            }
            next += 1;
        }
        true
    }

    #[inline(always)]
    fn set(&mut self, literal: Lit) -> bool {
        if self.holds(!literal) {
            return false;
        }
        if !std::mem::replace(&mut self.holds[literal.index()], true) {
            self.trail.push(literal);
        }
        true
    }

    #[inline(always)]
    fn examine(&mut self, node: usize) -> bool {
        let (output, pins) = (Lit::of(node), self.circuit.pins(node));
        match self.circuit.op(node) {
            Op::Input => true,
            Op::Xor => match (self.value(output), self.value(pins[0]), self.value(pins[1])) {
                (_, Some(a), Some(b)) => self.set(output ^ (a == b)),
                (Some(sum), Some(a), None) => self.set(pins[1] ^ (sum == a)),
                (Some(sum), None, Some(b)) => self.set(pins[0] ^ (sum == b)),
                _ => true,
            },
            _ if self.holds(output) => pins.iter().all(|&pin| self.set(pin)),
            _ => {
                let (mut unknown, mut last) = (0, output);
                for &pin in pins {
                    if self.holds(!pin) {
                        return self.set(!output);
                    } else if !self.holds(pin) {
                        (unknown, last) = (unknown + 1, pin);
                    }
                }
                match unknown {
                    0 => self.set(output),
                    1 if self.holds(!output) => self.set(!last),
                    _ => true,
                }
            }
        }
    }
}
