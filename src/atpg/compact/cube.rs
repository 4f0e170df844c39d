//! A test cube: a partial pattern that detects its faults whatever the inputs that it leaves open.

use fastrand::Rng;

use super::effect::Effect;
use crate::atpg::circuit::{Circuit, Op, Target};
use crate::atpg::events::NodeMap;
use crate::atpg::implication::Assignment;
use crate::atpg::testability::Scoap;
use crate::gates::logic::Lit;

pub(super) struct Cube<'a> {
    pub circuit: &'a Circuit,
    /// Between calls, exactly what follows from the inputs that are set.
    pub values: Assignment<'a>,
    pub scoap: Scoap<'a>,
    pub effect: Effect<'a>,
    pub visited: NodeMap<()>,
    /// The work done and the length of the trail when the measures were last updated.
    measured_at: (usize, usize),
    /// The full pattern that `keep` copies from, and the fault's effect under it.
    source: Assignment<'a>,
    source_effect: Effect<'a>,
}

impl<'a> Cube<'a> {
    pub fn new(circuit: &'a Circuit) -> Cube<'a> {
        Cube {
            circuit,
            values: Assignment::new(circuit),
            scoap: Scoap::new(circuit),
            effect: Effect::new(circuit),
            visited: NodeMap::new(circuit.len()),
            measured_at: (0, 0),
            source: Assignment::new(circuit),
            source_effect: Effect::new(circuit),
        }
    }

    /// Opens every input, and prices them afresh so that ties fall another way.
    pub fn clear(&mut self, rng: &mut Rng) {
        self.values.clear();
        self.scoap.prices.fill_with(|| 1.0 + rng.f32());
        self.measure();
    }

    pub fn input(&self, index: usize) -> Option<bool> {
        self.values.value(Lit::of(index))
    }

    pub fn measure(&mut self) {
        self.scoap.update(&self.values);
        self.measured_at = (self.values.work, self.values.trail().len());
    }

    /// Old measures are still safe, so they are renewed only as often as the search can pay for.
    pub fn measure_if_stale(&mut self) {
        let (work, length) = self.measured_at;
        if self.values.trail().len() != length && self.values.work - work > self.circuit.len() {
            self.measure();
        }
    }

    pub fn copy_from(&mut self, pattern: &[bool]) {
        self.source.load(pattern);
    }

    /// Takes from the pattern of `copy_from`, which detects the fault and agrees with the cube,
    /// just the inputs that the detection needs.
    pub fn keep(&mut self, target: Target) {
        if self.effect.trace(&self.values, target).is_some() {
            return;
        }
        let Some(output) = self.source_effect.trace(&self.source, target) else { return };
        let good = Lit::new(output, self.source.holds(Lit::of(output)));
        self.copy_causes(good, false);
        if self.effect.trace(&self.values, target).is_none() {
            self.copy_causes(!good, true);
        }
        self.measure_if_stale();
    }

    /// Sets the inputs that give `goal` its value, in the good circuit or in the faulty one.
    fn copy_causes(&mut self, goal: Lit, is_faulty: bool) {
        self.visited.clear();
        let (mut goals, mut causes) = (vec![goal], Vec::new());
        while let Some(goal) = goals.pop() {
            let node = goal.node();
            let known = match is_faulty {
                true => self.effect.value(&self.values, goal),
                false => self.values.value(goal),
            };
            if known.is_some() || !self.visited.insert(node, ()) {
                continue;
            }
            causes.clear();
            if is_faulty {
                let now = self.effect.pins(&self.values, node);
                let pins = self.source_effect.pins(&self.source, node).zip(now);
                let unknown = pins.filter(|(_, (_, now))| now.is_none());
                causes.extend(unknown.map(|((pin, value), _)| (pin, value == Some(true))));
            } else {
                let pins = self.circuit.pins(node).iter();
                causes.extend(pins.map(|&pin| (pin, self.source.holds(pin))));
            }
            match self.circuit.op(node) {
                Op::Input => _ = self.values.assume(goal),
                Op::And if goal.is_inverted() => {
                    let zeros = causes.iter().filter(|(_, value)| !value).map(|&(pin, _)| !pin);
                    goals.extend(self.cheapest(zeros));
                }
                _ => goals.extend(causes.iter().map(|&(pin, value)| pin ^ !value)),
            }
        }
    }

    pub fn cheapest(&self, literals: impl IntoIterator<Item = Lit>) -> Option<Lit> {
        let cost = |it| if self.values.holds(it) { 0.0 } else { self.scoap.controllability(it) };
        literals.into_iter().min_by(|&a, &b| cost(a).total_cmp(&cost(b)))
    }
}
