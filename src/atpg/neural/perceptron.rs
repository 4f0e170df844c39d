//! A network that runs forwards only. A neuron is on when its threshold and its weighted inputs
//! add up to more than zero.

use super::{Edge, Signal};

#[derive(Default)]
pub(crate) struct Perceptron {
    pub(super) thresholds: Vec<i32>,
    pub(super) edges: Vec<Edge>,
}

impl Perceptron {
    pub fn input(&mut self) -> Signal {
        self.neuron(0, [])
    }

    pub fn and(&mut self, inputs: &[Signal]) -> Signal {
        self.neuron(1 - inputs.len() as i32, inputs.iter().map(|&input| (1, input)))
    }

    pub fn xor(&mut self, a: Signal, b: Signal) -> Signal {
        let carry = self.and(&[a, b]);
        self.neuron(0, [(1, a), (1, b), (-2, carry)])
    }

    fn neuron(
        &mut self,
        mut threshold: i32,
        inputs: impl IntoIterator<Item = (i32, Signal)>,
    ) -> Signal {
        let to = self.thresholds.len() as u32;
        for (weight, input) in inputs {
            let (offset, slope) = input.offset_and_slope();
            threshold += weight * offset;
            self.edges.extend(input.neuron.map(|from| Edge { from, to, weight: weight * slope }));
        }
        self.thresholds.push(threshold);
        Signal::of(to as usize)
    }
}
