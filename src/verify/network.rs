//! The design as a network of perceptrons, with the forward and backward passes of Alwan, Eddi and
//! Al-Hamadani (2015). The sigmoid blurs logic values with depth, so it gives no verdict.

use super::Problem;
use super::perceptron::{MOST_INPUTS, Perceptron, Weights};
use crate::gates::netlist::GateKind;

enum Neuron {
    Input(usize),
    Constant(bool),
    Unit(Perceptron, Vec<usize>),
}

pub(super) struct Network {
    neurons: Vec<Neuron>,
    /// The neuron that gives each gate's output.
    of_gate: Vec<usize>,
}

/// One gate's numbers for one pattern.
#[derive(Clone, Copy, Default)]
pub(super) struct Reading {
    pub sum: f64,
    pub activation: f64,
    pub error: f64,
}

impl Weights {
    /// With a perceptron for every gate of the design.
    pub fn learnt_for(&mut self, problem: &Problem<'_>) -> &Weights {
        Network::new(problem, self);
        self
    }
}

impl Network {
    pub fn new(problem: &Problem<'_>, weights: &mut Weights) -> Network {
        let mut network = Network { neurons: Vec::new(), of_gate: Vec::new() };
        for (number, gate) in problem.circuit.gates.iter().enumerate() {
            let inputs: Vec<usize> = gate.pins.iter().map(|&pin| network.of_gate[pin]).collect();
            let neuron = match gate.kind {
                _ if number >= problem.design.netlist.net_count() => inputs[0],
                GateKind::Input => network.add(Neuron::Input(number)),
                GateKind::Zero | GateKind::One => {
                    network.add(Neuron::Constant(gate.kind.inverts()))
                }
                kind => network.gate(kind, &inputs, weights),
            };
            network.of_gate.push(neuron);
        }
        network
    }

    fn add(&mut self, neuron: Neuron) -> usize {
        self.neurons.push(neuron);
        self.neurons.len() - 1
    }

    fn gate(&mut self, kind: GateKind, inputs: &[usize], weights: &mut Weights) -> usize {
        match kind {
            GateKind::Xnor => {
                let odd = self.gate(GateKind::Xor, inputs, weights);
                self.gate(GateKind::Not, &[odd], weights)
            }
            // No line parts the ones of XOR from its zeros, so it is four NANDs.
            GateKind::Xor => inputs[1..].iter().fold(inputs[0], |a, &b| {
                let both = self.gate(GateKind::Nand, &[a, b], weights);
                let halves =
                    [[a, both], [both, b]].map(|it| self.gate(GateKind::Nand, &it, weights));
                self.gate(GateKind::Nand, &halves, weights)
            }),
            _ if inputs.len() > MOST_INPUTS => {
                let plain = kind.inverted().filter(|_| kind.inverts()).unwrap_or(kind);
                let parts: Vec<_> =
                    inputs.chunks(MOST_INPUTS).map(|it| self.gate(plain, it, weights)).collect();
                self.gate(kind, &parts, weights)
            }
            _ => self.add(Neuron::Unit(weights.of(kind, inputs.len()).clone(), inputs.to_vec())),
        }
    }

    /// Both passes, toward what the specification wants. The result is by gate.
    pub fn run(&self, problem: &Problem<'_>, pattern: &[bool]) -> Vec<Reading> {
        let mut readings: Vec<Reading> = Vec::with_capacity(self.neurons.len());
        for neuron in &self.neurons {
            let level =
                |value: bool| Reading { activation: f64::from(value), ..Reading::default() };
            readings.push(match neuron {
                Neuron::Input(position) => level(pattern[*position]),
                Neuron::Constant(value) => level(*value),
                Neuron::Unit(perceptron, inputs) => {
                    let sum =
                        perceptron.sum(inputs.iter().map(|&input| readings[input].activation));
                    Reading { sum, activation: 1.0 / (1.0 + (-sum).exp()), error: 0.0 }
                }
            });
        }
        for ((wanted, _), &gate) in
            problem.responses(pattern).into_iter().zip(&problem.circuit.outputs)
        {
            let reading = &mut readings[self.of_gate[gate]];
            reading.error += wanted.map_or(0.0, |wanted| f64::from(wanted) - reading.activation);
        }
        for (number, neuron) in self.neurons.iter().enumerate().rev() {
            let Reading { activation, error, .. } = readings[number];
            let error = error * activation * (1.0 - activation);
            readings[number].error = error;
            if let Neuron::Unit(perceptron, inputs) = neuron {
                let links = inputs.iter().zip(&perceptron.weights);
                links.for_each(|(&input, weight)| readings[input].error += error * weight);
            }
        }
        self.of_gate.iter().map(|&neuron| readings[neuron]).collect()
    }
}
