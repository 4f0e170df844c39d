//! Finds tests by annealing a Hopfield network of the good circuit.
//!
//! The output interface is a set of clamps: the faulty line is held at its opposite value, and
//! the side inputs of one path to an output at the values that let the difference through. The
//! network holds only the cone that has to justify the clamps. The faulty circuit runs forwards,
//! in the fault simulator, on the inputs of the replicas with the least energy.

use fastrand::Rng;

use crate::atpg::Finder;
use crate::atpg::campaign::{Attempt, Campaign, LANES_PER_FAULT};
use crate::atpg::circuit::{Circuit, Op, Target};
use crate::atpg::events::NodeMap;
use crate::atpg::implication::Assignment;
use crate::atpg::neural::{Annealer, Hopfield, Signal};
use crate::atpg::testability::Scoap;
use crate::gates::logic::Lit;
use crate::support::simd::Simd;

/// How hard one round tries for each open fault.
#[derive(Clone, Copy)]
pub(in crate::atpg) struct Round {
    pub sweeps: usize,
    /// Whether to anneal even if the clamps reach no output, or the cone is very large.
    pub is_last_resort: bool,
}

const LARGE_CONE: usize = 2000;

pub(in crate::atpg) fn run(campaign: &mut Campaign<'_>, rounds: impl Iterator<Item = Round>) {
    let Campaign { circuit, targets, simd, .. } = *campaign;
    let scoap = Scoap::new(circuit);
    for round in rounds {
        campaign.search(
            campaign.open.clone(),
            Finder::Neural,
            || Searcher::new(circuit, &scoap, simd),
            |searcher, fault, mut rng| searcher.search(targets[fault], round, &mut rng),
        );
    }
}

struct Searcher<'a> {
    circuit: &'a Circuit,
    scoap: &'a Scoap<'a>,
    clamps: Assignment<'a>,
    neurons: NodeMap<Signal>,
    /// The nodes whose gates are in the network.
    cone: Vec<usize>,
    network: Hopfield,
    annealer: Annealer,
}

impl<'a> Searcher<'a> {
    fn new(circuit: &'a Circuit, scoap: &'a Scoap<'a>, simd: Simd) -> Searcher<'a> {
        Searcher {
            circuit,
            scoap,
            clamps: Assignment::new(circuit),
            neurons: NodeMap::new(circuit.len()),
            cone: Vec::new(),
            network: Hopfield::default(),
            annealer: Annealer::new(simd),
        }
    }

    fn search(&mut self, target: Target, round: Round, rng: &mut Rng) -> Attempt {
        self.clamps.clear();
        let is_clamped = self.clamps.activate(target) && self.clamp_path(target.node(), round, rng);
        if !is_clamped || !self.build_network(round) {
            return Attempt::GaveUp;
        }
        let is_input = |node: usize| node < self.circuit.input_count;
        let clamped = self.clamps.trail().iter().copied().filter(|it| is_input(it.node()));
        let replicas = self.annealer.anneal(&self.network, round.sweeps, rng);
        let cube = |&replica: &usize| {
            let free = self.cone.iter().filter(|&&node| is_input(node)).filter_map(|&node| {
                Some(Lit::new(node, self.annealer.value(self.neurons.get(node)?, replica)))
            });
            free.chain(clamped.clone()).collect()
        };
        Attempt::Proposed(replicas.iter().take(LANES_PER_FAULT).map(cube).collect())
    }

    /// Walks towards an output at random, mostly the easy way, and never turns back.
    fn clamp_path(&mut self, mut node: usize, round: Round, rng: &mut Rng) -> bool {
        let mut has_branched = false;
        while self.circuit.op(node) != Op::Output {
            let readers = self.circuit.readers(node);
            has_branched |= readers.len() > 1;
            let cost = |&pin| ((1.0 + self.scoap.pin_observability(pin)) * rng.f32(), pin);
            let mut ways: Vec<_> = readers.iter().map(cost).collect();
            ways.sort_by(|a, b| a.0.total_cmp(&b.0));
            match ways.iter().find(|&&(_, pin)| self.clamps.sensitise(pin)) {
                Some((_, pin)) => node = pin.node(),
                // A difference can pass where no single path is open, along several at once.
                None => return has_branched && round.is_last_resort,
            }
        }
        true
    }

    fn build_network(&mut self, round: Round) -> bool {
        self.network.clear();
        self.neurons.clear();
        self.cone.clear();
        let clamped = self.clamps.trail().iter().map(|literal| literal.node());
        self.cone.extend(clamped.filter(|&node| !self.clamps.is_justified(node)));
        let (mut next, mut pins) = (0, Vec::new());
        while let Some(&node) = self.cone.get(next) {
            if next > LARGE_CONE && !round.is_last_resort {
                return false;
            }
            next += 1;
            let (op, output) = (self.circuit.op(node), self.signal(Lit::of(node)));
            pins.clear();
            for &pin in self.circuit.pins(node) {
                if op == Op::Xor || !self.clamps.holds(pin) {
                    pins.push(self.signal(pin));
                }
            }
            match op {
                Op::Input => {}
                Op::Xor => self.network.xor(pins[0], pins[1], output),
                Op::And | Op::Output => self.network.and(&pins, output),
            }
        }
        true
    }

    fn signal(&mut self, literal: Lit) -> Signal {
        if let Some(value) = self.clamps.value(literal) {
            return Signal::constant(value);
        }
        let neuron = self.neurons.get(literal.node()).unwrap_or_else(|| {
            let neuron = self.network.neuron();
            self.neurons.insert(literal.node(), neuron);
            self.cone.push(literal.node());
            neuron
        });
        neuron.inverted_if(literal.is_inverted())
    }
}
