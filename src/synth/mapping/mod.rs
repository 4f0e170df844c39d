//! Technology mapping: the ways to cover one piece of logic with cells.
//!
//! It is cut-based. `cuts` enumerates the cuts of each AND with their truth tables, `matches` looks
//! up the cells that compute a table (Boolean matching), and `select` picks a cover among those.

mod cuts;
mod matches;
mod select;

pub(crate) use matches::Matches;
use rayon::prelude::*;

use super::circuit::Circuit;
use super::logic::{Logic, Network, Node};
use crate::gates::logic::adders::full_adder_of_gates;
use crate::gates::logic::{Gates, Lit};
use select::Mapper;

/// What becomes of the full adders in the logic.
#[derive(Clone, Copy, PartialEq)]
enum Adders {
    Gates,
    Cells,
    /// A full adder gives inverted results for inverted operands, which can save inverters.
    InvertedCells,
}

/// The distinct coverings, each with its name.
pub(crate) fn alternatives(network: &Network, matches: &Matches) -> Vec<(String, Circuit)> {
    let by_gates = || {
        let network = rebuilt(network, Adders::Gates);
        let candidates = cuts::candidates(&network.logic, matches);
        let select = || Mapper::new(&network, &candidates, matches);
        let (small, fast) = rayon::join(|| select().smallest(), || select().within(0));
        let between = select().within((small.longest_delay() + fast.longest_delay()) / 2);
        vec![("small", small), ("fast", fast), ("balanced", between)]
    };
    let by_adder_cells = || {
        let has_adders = network.logic.nodes().any(|node| matches!(node, Node::Sum(_)));
        let styles = [Adders::Cells, Adders::InvertedCells];
        let styles = styles.par_iter().filter(|_| has_adders && matches.adder.is_some());
        let circuits = styles.map(|&adders| {
            let network = rebuilt(network, adders);
            Mapper::new(&network, &cuts::candidates(&network.logic, matches), matches).smallest()
        });
        circuits.collect::<Vec<_>>().into_iter().min_by_key(|circuit| circuit.area)
    };
    let (found, with_cells) = rayon::join(by_gates, by_adder_cells);
    let mut distinct: Vec<(String, Circuit)> = Vec::new();
    for (name, circuit) in found.into_iter().chain(with_cells.map(|it| ("adder-cells", it))) {
        if !distinct.iter().any(|(_, kept)| kept.area <= circuit.area && kept.arcs == circuit.arcs)
        {
            distinct.push((name.into(), circuit));
        }
    }
    distinct
}

/// A copy without dead nodes. An adder with an unused output is always made of gates.
fn rebuilt(network: &Network, adders: Adders) -> Network {
    let live = network.logic.cone(network.outputs.iter().map(|output| output.1));
    let (mut logic, mut copies) = (Logic::default(), vec![Lit::FALSE; live.len()]);
    for (index, node) in network.logic.nodes().enumerate() {
        match node {
            Node::Input(net) if live[index] => copies[index] = logic.import(Lit::of_net(net)),
            Node::And([a, b]) if live[index] => {
                copies[index] = logic.and(a.mapped(&copies), b.mapped(&copies));
            }
            Node::Sum(operands) if live[index] || live[index + 1] => {
                let flip = adders == Adders::InvertedCells;
                let inputs = operands.map(|bit| bit.mapped(&copies) ^ flip);
                let (sum, carry) = match adders != Adders::Gates && live[index] && live[index + 1] {
                    true => logic.full_adder(inputs),
                    false => full_adder_of_gates(&mut logic, inputs),
                };
                (copies[index], copies[index + 1]) = (sum ^ flip, carry ^ flip);
            }
            _ => {}
        }
    }
    let outputs = network.outputs.iter().map(|&(net, bit)| (net, bit.mapped(&copies))).collect();
    Network { logic, outputs }
}
