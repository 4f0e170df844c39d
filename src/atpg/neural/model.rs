//! The test generator in `vhdl_models/neural`, set up for one circuit.

use std::collections::BTreeMap;

use super::{Edge, Hopfield, Perceptron, Signal};

/// The entity to simulate.
pub(crate) const TOP: &str = "neural_atpg";

macro_rules! embedded {
    ($($name:literal),*) => {
        [$(($name, include_str!(concat!("../../../vhdl_models/neural/", $name)))),*]
    };
}

const LIBRARY: [(&str, &str); 6] = embedded!(
    "neurons.vhd",
    "edges.vhd",
    "lfsr.vhd",
    "output_interface.vhd",
    "controller.vhd",
    "test_generator.vhd"
);

/// A fault, as the neuron of the bad circuit that it forces.
pub(crate) struct Injection {
    pub site: Signal,
    pub stuck: bool,
    /// What is 1 in the good circuit when the faulty line has the other value.
    pub activation: Signal,
}

#[derive(Clone, Copy)]
pub(crate) struct Schedule {
    /// The most annealing runs for one fault.
    pub attempts: usize,
    pub seed: u64,
}

/// The first neurons of both networks are the circuit's inputs.
pub(crate) struct Model {
    good: Hopfield,
    bad: Perceptron,
    inputs: usize,
    /// For each output: its good neuron, its bad one, and the copy of that in the interface.
    outputs: Vec<[Signal; 3]>,
    faults: Vec<Injection>,
}

impl Model {
    /// Adds the output interface to `good`: an XOR for each output, and an OR that must be 1.
    pub fn new(
        mut good: Hopfield,
        bad: Perceptron,
        inputs: usize,
        outputs: &[(Signal, Signal)],
        faults: Vec<Injection>,
    ) -> Model {
        let outputs: Vec<_> = outputs.iter().map(|it| [it.0, it.1, good.neuron()]).collect();
        if let [[output, _, copy]] = outputs[..] {
            good.and(&[copy.inverted_if(true)], output);
        } else {
            let mut agree = Vec::new();
            for &[output, _, copy] in &outputs {
                let differs = good.neuron();
                good.xor(output, copy, differs);
                agree.push(differs.inverted_if(true));
            }
            good.and(&agree, Signal::constant(false));
        }
        Model { good, bad, inputs, outputs, faults }
    }

    /// The name and text of every file, in an order in which they can be analysed.
    pub fn files(&self, schedule: Schedule) -> Vec<(String, String)> {
        let library = LIBRARY.iter().map(|&(name, text)| (name.into(), text.into()));
        library.chain([(format!("{TOP}.vhd"), self.top(schedule))]).collect()
    }

    fn top(&self, Schedule { attempts, seed }: Schedule) -> String {
        let number = |signal: Signal| signal.neuron.map_or(0, |neuron| neuron + 1);
        let thresholds = |all: &[i32]| all.iter().map(i32::to_string).collect();
        let output = |neurons: &[Signal; 3]| {
            let [good, bad, copy] = neurons.map(number);
            format!("({good}, {bad}, {copy})")
        };
        let fault = |it: &Injection| {
            let (stuck, needed) = (u8::from(it.stuck), u8::from(!it.activation.is_inverted));
            format!("({}, {stuck}, {}, {needed})", number(it.site), number(it.activation))
        };
        let constants = [
            constant("good_thresholds", "integer_list", thresholds(&self.good.thresholds), "0"),
            constant("good_edges", "edge_list", merged(&self.good.edges), "(1, 1, 0)"),
            constant("bad_thresholds", "integer_list", thresholds(&self.bad.thresholds), "0"),
            constant("bad_edges", "edge_list", merged(&self.bad.edges), "(1, 1, 0)"),
            constant(
                "outputs",
                "output_list",
                self.outputs.iter().map(output).collect(),
                "(1, 1, 1)",
            ),
            constant(
                "faults",
                "fault_list",
                self.faults.iter().map(fault).collect(),
                "(1, 0, 1, 0)",
            ),
        ]
        .concat();
        let (inputs, offset, seed) = (self.inputs, self.good.offset, 1 + seed % 0xffff);
        format!(
            "-- Written by vdelta: one circuit as two neural networks, and its faults.
use work.neurons.all;

entity {TOP} is
  generic (attempts : positive := {attempts}; seed : positive := {seed});
end entity;

architecture converted of {TOP} is
{constants}begin
  generator : entity work.test_generator
    generic map (
      good_thresholds => good_thresholds, good_edges => good_edges, energy_offset => {offset},
      bad_thresholds => bad_thresholds, bad_edges => bad_edges,
      inputs => {inputs}, outputs => outputs, faults => faults,
      attempts => attempts, seed => seed);
end architecture;
"
        )
    }
}

/// One edge for each pair of neurons, numbered from 1.
fn merged(edges: &[Edge]) -> Vec<String> {
    let mut weights = BTreeMap::<_, i32>::new();
    for &Edge { from, to, weight } in edges {
        *weights.entry((from.min(to) + 1, from.max(to) + 1)).or_default() += weight;
    }
    let live = weights.iter().filter(|&(_, &weight)| weight != 0);
    live.map(|((from, to), weight)| format!("({from}, {to}, {weight})")).collect()
}

/// An aggregate of no element or of one needs a choice, and so `filler`.
fn constant(name: &str, type_name: &str, elements: Vec<String>, filler: &str) -> String {
    let value = match &elements[..] {
        [] => format!("others => {filler}"),
        [only] => format!("others => {only}"),
        _ => {
            let per_line = (90 / (elements[elements.len() - 1].len() + 3)).max(1);
            let lines: Vec<_> = elements.chunks(per_line).map(|line| line.join(", ")).collect();
            format!("\n    {}", lines.join(",\n    "))
        }
    };
    format!("  constant {name} : {type_name}(1 to {}) := ({value});\n", elements.len())
}

/// A line of the controller's output: the end of the search for one fault.
pub(crate) struct Finding {
    /// How many faults of the list are behind it.
    pub done: usize,
    pub pattern: Option<Vec<bool>>,
}

impl Finding {
    pub fn parse(line: &str) -> Option<Finding> {
        let (fault, result) = line.trim().strip_prefix("fault ")?.split_once(": ")?;
        let bits = result.strip_prefix("test").map(|bits| bits.trim().bytes());
        let pattern = bits.map(|bits| bits.map(|bit| bit == b'1').collect());
        Some(Finding { done: fault.parse().ok()?, pattern })
    }
}
