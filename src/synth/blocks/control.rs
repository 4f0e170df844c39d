//! The controller, under each encoding of its states. The first state is always all zeros.

use rustc_hash::FxHashMap;

use super::{Planner, cells};
use crate::gates::logic::{Gates, Lit};
use crate::support::source::Diagnostic;
use crate::synth::cover::cover;
use crate::synth::datapath::Controller;
use crate::synth::hierarchy::Alternatives;
use crate::synth::logic::{Logic, Net, Network, Node, Word};

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Binary,
    Gray,
    OneHot,
}

/// For each state, whether it is in the set.
type States = Vec<bool>;

impl Encoding {
    fn number(self, state: usize) -> usize {
        if self == Encoding::Gray { state ^ (state >> 1) } else { state }
    }

    /// For each flip-flop, the states in which it is set.
    fn flip_flops(self, count: usize) -> Vec<States> {
        let width = count.next_power_of_two().trailing_zeros() as usize;
        let is_set = |place: usize, state: usize| match self {
            Encoding::OneHot => (state == place) != (place == 0),
            _ => self.number(state) >> place & 1 == 1,
        };
        let places = 0..if self == Encoding::OneHot { count } else { width };
        places.map(|place| (0..count).map(|state| is_set(place, state)).collect()).collect()
    }

    /// Codes that no state has may go either way.
    fn decode(self, logic: &mut Logic, flip_flops: &[Lit], set: &States) -> Lit {
        if self == Encoding::OneHot {
            let is_most = 2 * set.iter().filter(|&&it| it).count() > set.len();
            let few = (0..set.len()).filter(|&state| set[state] != is_most);
            let few: Word = few.map(|state| flip_flops[state] ^ (state == 0)).collect();
            return logic.any(&few) ^ is_most;
        }
        let (mut on, mut allowed) =
            (vec![false; 1 << flip_flops.len()], vec![true; 1 << flip_flops.len()]);
        for (state, &is_in) in set.iter().enumerate() {
            (on[self.number(state)], allowed[self.number(state)]) = (is_in, is_in);
        }
        cover(logic, flip_flops, &on, &allowed)
    }
}

/// For each node that depends on the state alone, the states in which it is true.
fn state_sets(logic: &Logic, states: &[Net]) -> Vec<Option<States>> {
    let numbers: FxHashMap<Net, usize> = states.iter().copied().zip(0..).collect();
    let mut sets: Vec<Option<States>> = Vec::new();
    for node in logic.nodes() {
        let all = 0..states.len();
        sets.push(match node {
            Node::Input(net) => numbers.get(&net).map(|&own| all.map(|it| it == own).collect()),
            Node::And([a, b]) => {
                let both = sets[a.node()].as_ref().zip(sets[b.node()].as_ref());
                both.map(|(x, y)| {
                    all.map(|it| x[it] != a.is_inverted() && y[it] != b.is_inverted()).collect()
                })
            }
            _ => None,
        });
    }
    sets
}

impl Planner<'_> {
    pub(super) fn control(
        &mut self,
        loose: &Network,
        controller: &Controller,
    ) -> Result<Alternatives, Diagnostic> {
        let mut structures = Vec::new();
        let encodings =
            [("binary", Encoding::Binary), ("gray", Encoding::Gray), ("one-hot", Encoding::OneHot)];
        for (name, encoding) in encodings {
            let codes = encoding.flip_flops(controller.states.len());
            let outputs: Vec<_> = codes.iter().map(|_| Some(self.nets.fresh())).collect();
            let (mut abstract_logic, sets) =
                (loose.logic.clone(), state_sets(&loose.logic, &controller.states));
            let mut next_value = |code: &States| {
                let ways = controller.next.iter().zip(code).filter(|it| *it.1).map(|it| *it.0);
                let (sure, unsure): (Word, Word) = ways.partition(|it| sets[it.node()].is_some());
                let (sure, unsure) = (abstract_logic.any(&sure), abstract_logic.any(&unsure));
                let either = abstract_logic.or(sure, unsure);
                abstract_logic.and(either, !controller.reset)
            };
            let next: Word = codes.iter().map(&mut next_value).collect();

            let mut network = Network::default();
            let flip_flops: Word =
                outputs.iter().flatten().map(|&it| network.logic.import(Lit::of_net(it))).collect();
            let sets = state_sets(&abstract_logic, &controller.states);
            let mut copies = Word::new();
            for (node, set) in abstract_logic.nodes().zip(sets) {
                copies.push(match (node, set) {
                    (_, Some(set)) => encoding.decode(&mut network.logic, &flip_flops, &set),
                    (Node::Input(net), _) => network.logic.import(Lit::of_net(net)),
                    (Node::And([a, b]), _) => {
                        network.logic.and(a.mapped(&copies), b.mapped(&copies))
                    }
                    _ => Lit::FALSE,
                });
            }
            network.outputs =
                loose.outputs.iter().map(|&(net, bit)| (net, bit.mapped(&copies))).collect();
            let next: Word =
                next.iter().map(|&it| network.export(it.mapped(&copies), self.nets)).collect();
            let state = self.stage("state".into(), &next, &outputs)?;
            structures.push((name.to_string(), vec![cells("logic", network), state]));
        }
        Ok(Alternatives::Structures(structures))
    }
}
