//! The faulty circuit under a partial pattern, kept as its differences from the good one.

use crate::atpg::circuit::{Circuit, Op, Target};
use crate::atpg::events::{EventQueue, NodeMap};
use crate::atpg::implication::Assignment;
use crate::gates::logic::Lit;

pub(super) struct Effect<'a> {
    circuit: &'a Circuit,
    target: Target,
    differences: NodeMap<Option<bool>>,
    events: EventQueue,
}

impl<'a> Effect<'a> {
    pub fn new(circuit: &'a Circuit) -> Effect<'a> {
        let (differences, events) = (NodeMap::new(circuit.len()), EventQueue::new(circuit.len()));
        Effect { circuit, target: Target::default(), differences, events }
    }

    /// Simulates in three values up to the first output that shows the fault for certain. Every
    /// value in `good` must be justified.
    pub fn trace(&mut self, good: &Assignment<'_>, target: Target) -> Option<usize> {
        self.target = target;
        self.differences.clear();
        self.events.clear();
        self.events.push(target.node());
        while let Some(node) = self.events.pop() {
            let (bad, good) = (self.evaluate(good, node), good.value(Lit::of(node)));
            if bad == good {
                continue;
            }
            self.differences.insert(node, bad);
            if self.circuit.op(node) == Op::Output && bad.is_some() && good.is_some() {
                return Some(node);
            }
            self.circuit.readers(node).iter().for_each(|reader| self.events.push(reader.node()));
        }
        None
    }

    #[inline(always)]
    pub fn value(&self, good: &Assignment<'_>, literal: Lit) -> Option<bool> {
        match self.differences.get(literal.node()) {
            Some(value) => value.map(|value| value ^ literal.is_inverted()),
            None => good.value(literal),
        }
    }

    /// A node's pins with their faulty values.
    #[inline(always)]
    pub fn pins(
        &self,
        good: &Assignment<'_>,
        node: usize,
    ) -> impl Iterator<Item = (Lit, Option<bool>)> {
        self.circuit.pins(node).iter().enumerate().map(move |(index, &pin)| {
            let is_stuck = self.target.is_on(node, index);
            (pin, if is_stuck { Some(self.target.stuck) } else { self.value(good, pin) })
        })
    }

    fn evaluate(&self, good: &Assignment<'_>, node: usize) -> Option<bool> {
        if node == self.target.node() && self.target.pin().is_none() {
            return Some(self.target.stuck);
        }
        let mut values = self.pins(good, node).map(|(_, value)| value);
        if self.circuit.op(node) == Op::Xor {
            return values.try_fold(false, |odd, value| Some(odd ^ value?));
        }
        let mut all = Some(true);
        for value in values {
            match value {
                Some(false) => return value,
                Some(true) => {}
                None => all = None,
            }
        }
        all
    }
}
