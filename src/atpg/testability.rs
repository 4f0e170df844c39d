//! SCOAP testability measures, which guide the searches for a test.
//!
//! *Controllability* is about how many more inputs it takes to make a literal 1, and *observability*
//! how many to carry a node's value to an output. Both are taken under the values assigned so far,
//! and what those rule out costs infinity.

use super::circuit::{Circuit, Op, Pin, Target};
use super::implication::Assignment;
use crate::gates::logic::Lit;

pub(super) struct Scoap<'a> {
    circuit: &'a Circuit,
    /// The controllability of each input.
    pub prices: Vec<f32>,
    controllability: Vec<f32>,
    observability: Vec<f32>,
}

impl<'a> Scoap<'a> {
    pub fn new(circuit: &'a Circuit) -> Scoap<'a> {
        let mut scoap = Scoap {
            circuit,
            prices: vec![1.0; circuit.input_count],
            controllability: vec![0.0; 2 * circuit.len()],
            observability: vec![0.0; circuit.len()],
        };
        scoap.update(&Assignment::new(circuit));
        scoap
    }

    pub fn update(&mut self, values: &Assignment<'_>) {
        let circuit = self.circuit;
        for node in 0..circuit.len() {
            let (output, pins) = (Lit::of(node), circuit.pins(node));
            let cost = |literal| self.controllability(literal);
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
            (self.controllability[(!output).index()], self.controllability[output.index()]) =
                (zero, one);
        }
        for node in (0..circuit.len()).rev() {
            let start = if circuit.op(node) == Op::Output { 0.0 } else { f32::INFINITY };
            let ways = circuit.readers(node).iter().map(|&reader| self.pin_observability(reader));
            self.observability[node] = ways.fold(start, f32::min);
        }
    }

    #[inline(always)]
    pub fn controllability(&self, literal: Lit) -> f32 {
        self.controllability[literal.index()]
    }

    #[inline(always)]
    pub fn pin_observability(&self, pin: Pin) -> f32 {
        let onward = self.observability[pin.node()];
        if onward == f32::INFINITY {
            return onward;
        }
        let is_xor = self.circuit.op(pin.node()) == Op::Xor;
        self.circuit.side_pins(pin).fold(onward, |sum, side| {
            sum + if is_xor {
                self.controllability(side).min(self.controllability(!side))
            } else {
                self.controllability(side)
            }
        })
    }

    pub fn detection_cost(&self, target: Target) -> f32 {
        let through_pin = target.pin().map(|pin| self.pin_observability(pin));
        self.controllability(self.circuit.activation(target))
            + through_pin.unwrap_or(self.observability[target.node()])
    }
}
