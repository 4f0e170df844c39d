//! Gates as neural networks, after Fayyazi, Navabi and Peymandoust, "Using VHDL Neural Network
//! Models for Automatic Test Generation".

mod anneal;
mod hopfield;
mod model;
mod perceptron;
#[cfg(test)]
mod tests;

pub(crate) use anneal::Annealer;
pub(crate) use hopfield::Hopfield;
pub(crate) use model::{Finding, Injection, Model, Schedule, TOP};
pub(crate) use perceptron::Perceptron;

/// A neuron's activation, its complement, or a constant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Signal {
    /// With no neuron, the activation is 0.
    neuron: Option<u32>,
    is_inverted: bool,
}

impl Signal {
    fn of(neuron: usize) -> Signal {
        Signal { neuron: Some(neuron as u32), is_inverted: false }
    }

    pub fn constant(value: bool) -> Signal {
        Signal { neuron: None, is_inverted: value }
    }

    pub fn inverted_if(self, invert: bool) -> Signal {
        Signal { is_inverted: self.is_inverted ^ invert, ..self }
    }

    /// The signal is `offset + slope * activation`.
    fn offset_and_slope(self) -> (i32, i32) {
        if self.is_inverted { (1, -1) } else { (0, 1) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Edge {
    from: u32,
    to: u32,
    weight: i32,
}
