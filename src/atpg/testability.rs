//! About how many more inputs it takes to set a node or to observe it: SCOAP's measures, under
//! the values assigned so far. What those values rule out costs infinity.

use super::circuit::{Circuit, Op, Pin, Target};
use super::implication::Assignment;
use crate::gates::logic::Lit;

pub(super) struct Testability<'a> {
    circuit: &'a Circuit,
    /// The cost of setting each input.
    pub prices: Vec<f32>,
    to_set: Vec<f32>,
    to_observe: Vec<f32>,
}

impl<'a> Testability<'a> {
    pub fn new(circuit: &'a Circuit) -> Testability<'a> {
        let mut measures = Testability {
            circuit,
            prices: vec![1.0; circuit.input_count],
            to_set: vec![0.0; 2 * circuit.len()],
            to_observe: vec![0.0; circuit.len()],
        };
        measures.update(&Assignment::new(circuit));
        measures
    }

    pub fn update(&mut self, values: &Assignment<'_>) {
        let circuit = self.circuit;
        for node in 0..circuit.len() {
            let (output, pins) = (Lit::of(node), circuit.pins(node));
            let cost = |literal| self.to_set(literal);
            let (zero, one) = match (values.value(output), circuit.op(node)) {
                (Some(false), _) => (0.0, f32::INFINITY),
                (Some(true), _) => (f32::INFINITY, 0.0),
                (None, Op::Input) => (self.prices[node], self.prices[node]),
                (None, Op::Xor) => {
                    let differ =
                        |a: Lit, b: Lit| (cost(a) + cost(!b)).min(cost(!a) + cost(b)).min(f32::MAX);
                    (differ(pins[0], !pins[1]), differ(pins[0], pins[1]))
                }
                (None, _) => pins.iter().fold((f32::INFINITY, 0.0), |(zero, one), &pin| {
                    (zero.min(cost(!pin)), (one + cost(pin)).min(f32::MAX))
                }),
            };
            (self.to_set[(!output).index()], self.to_set[output.index()]) = (zero, one);
        }
        for node in (0..circuit.len()).rev() {
            let start = if circuit.op(node) == Op::Output { 0.0 } else { f32::INFINITY };
            let ways = circuit.readers(node).iter().map(|&reader| self.to_observe_through(reader));
            self.to_observe[node] = ways.fold(start, f32::min);
        }
    }

    #[inline(always)]
    pub fn to_set(&self, literal: Lit) -> f32 {
        self.to_set[literal.index()]
    }

    #[inline(always)]
    pub fn to_observe_through(&self, pin: Pin) -> f32 {
        let onward = self.to_observe[pin.node()];
        if onward == f32::INFINITY {
            return onward;
        }
        let is_xor = self.circuit.op(pin.node()) == Op::Xor;
        self.circuit.side_pins(pin).fold(onward, |sum, side| {
            sum + if is_xor { self.to_set(side).min(self.to_set(!side)) } else { self.to_set(side) }
        })
    }

    pub fn to_detect(&self, target: Target) -> f32 {
        let through_pin = target.pin().map(|pin| self.to_observe_through(pin));
        self.to_set(self.circuit.activation(target))
            + through_pin.unwrap_or(self.to_observe[target.node()])
    }
}
