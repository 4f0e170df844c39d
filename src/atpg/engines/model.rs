//! Converts a circuit and its faults to the two networks of the VHDL model.

use rustc_hash::FxHashMap;

use crate::atpg::circuit::{Circuit, Op, Target};
use crate::atpg::neural::{Hopfield, Injection, Model, Perceptron, Signal};
use crate::gates::logic::Lit;

pub(in crate::atpg) fn convert(circuit: &Circuit, targets: &[Target]) -> Model {
    let (mut good, mut bad) = (Hopfield::default(), Perceptron::default());
    let read = |nodes: &[Signal], it: Lit| nodes[it.node()].inverted_if(it.is_inverted());
    let (mut good_nodes, mut bad_nodes) = (Vec::new(), Vec::new());

    // A fault forces a neuron, so a pin with a fault needs a neuron of its own.
    let faulty_pins = targets.iter().filter_map(|target| target.pin());
    let mut branches: FxHashMap<_, _> =
        faulty_pins.map(|pin| ((pin.node(), pin.index()), Signal::default())).collect();

    for node in 0..circuit.len() {
        let pins = circuit.pins(node);
        let good_pins: Vec<_> = pins.iter().map(|&pin| read(&good_nodes, pin)).collect();
        let mut bad_pins: Vec<_> = pins.iter().map(|&pin| read(&bad_nodes, pin)).collect();
        for (index, pin) in bad_pins.iter_mut().enumerate() {
            if let Some(branch) = branches.get_mut(&(node, index)) {
                *branch = bad.and(&[*pin]);
                *pin = *branch;
            }
        }
        let output = good.neuron();
        good_nodes.push(output);
        bad_nodes.push(match circuit.op(node) {
            Op::Input => bad.input(),
            Op::Xor => {
                good.xor(good_pins[0], good_pins[1], output);
                bad.xor(bad_pins[0], bad_pins[1])
            }
            Op::And | Op::Output => {
                good.and(&good_pins, output);
                bad.and(&bad_pins)
            }
        });
    }

    let inject = |&target: &Target| Injection {
        site: match target.pin() {
            Some(pin) => branches[&(pin.node(), pin.index())],
            None => bad_nodes[target.node()],
        },
        stuck: target.stuck,
        activation: read(&good_nodes, circuit.activation(target)),
    };
    let outputs: Vec<_> =
        circuit.outputs.iter().map(|&it| (good_nodes[it], bad_nodes[it])).collect();
    Model::new(good, bad, circuit.input_count, &outputs, targets.iter().map(inject).collect())
}
