//! A network whose energy is zero when every gate in it agrees with its inputs, and else positive:
//!
//! E = K - sum of I(i) V(i) over the neurons - sum of T(i, j) V(i) V(j) over the edges

use super::{Edge, Signal};

#[derive(Default)]
pub(crate) struct Hopfield {
    /// I in the formula.
    pub(super) thresholds: Vec<i32>,
    /// T in the formula. Each works both ways, and those between the same neurons add up.
    pub(super) edges: Vec<Edge>,
    /// K in the formula.
    pub(super) offset: i32,
}

impl Hopfield {
    pub fn clear(&mut self) {
        self.thresholds.clear();
        self.edges.clear();
        self.offset = 0;
    }

    pub fn neuron(&mut self) -> Signal {
        self.thresholds.push(0);
        Signal::of(self.thresholds.len() - 1)
    }

    /// With inverted signals this is also NAND, OR, NOR and NOT. A wide gate is a tree of
    /// two-input ones.
    pub fn and(&mut self, inputs: &[Signal], output: Signal) {
        match *inputs {
            [] => self.add_square(&[(1, Signal::constant(true)), (-1, output)]),
            [a] => self.add_square(&[(1, a), (-1, output)]),
            _ => {
                let (left, right) = inputs.split_at(inputs.len() / 2);
                let (a, b) = (self.conjunction(left), self.conjunction(right));
                // ab - 2ay - 2by + 3y
                self.add_product(1, a, b);
                self.add_product(-2, a, output);
                self.add_product(-2, b, output);
                self.add_product(3, output, output);
            }
        }
    }

    /// No quadratic in three neurons is XOR. A hidden one holds the carry: a + b = y + 2h.
    pub fn xor(&mut self, a: Signal, b: Signal, output: Signal) {
        match [[a, b, output], [b, a, output], [output, a, b]]
            .iter()
            .find(|it| it[0].neuron.is_none())
        {
            Some(&[fixed, x, y]) => self.and(&[x.inverted_if(fixed.is_inverted)], y),
            None => {
                let carry = self.neuron();
                self.add_square(&[(1, a), (1, b), (-1, output), (-2, carry)]);
            }
        }
    }

    fn conjunction(&mut self, inputs: &[Signal]) -> Signal {
        if let &[only] = inputs {
            return only;
        }
        let hidden = self.neuron();
        self.and(inputs, hidden);
        hidden
    }

    /// Adds the square of a weighted sum to the energy.
    fn add_square(&mut self, terms: &[(i32, Signal)]) {
        for (index, &(weight, signal)) in terms.iter().enumerate() {
            self.add_product(weight * weight, signal, signal);
            for &(other_weight, other) in &terms[..index] {
                self.add_product(2 * weight * other_weight, signal, other);
            }
        }
    }

    /// Adds `weight * a * b` to the energy.
    fn add_product(&mut self, weight: i32, a: Signal, b: Signal) {
        let ((a_offset, a_slope), (b_offset, b_slope)) =
            (a.offset_and_slope(), b.offset_and_slope());
        self.offset += weight * a_offset * b_offset;
        for (neuron, factor) in [(a.neuron, a_slope * b_offset), (b.neuron, b_slope * a_offset)] {
            if let Some(neuron) = neuron {
                self.thresholds[neuron as usize] -= weight * factor;
            }
        }
        let weight = -weight * a_slope * b_slope;
        match a.neuron.zip(b.neuron) {
            Some((from, to)) if from == to => self.thresholds[from as usize] += weight,
            Some((from, to)) => self.edges.push(Edge { from, to, weight }),
            None => {}
        }
    }

    #[cfg(test)]
    pub(super) fn energy(&self, is_on: impl Fn(usize) -> bool) -> i32 {
        let neurons = self.thresholds.iter().enumerate().filter(|&(neuron, _)| is_on(neuron));
        let edges = self.edges.iter().filter(|it| is_on(it.from as usize) && is_on(it.to as usize));
        self.offset
            - neurons.map(|(_, threshold)| threshold).sum::<i32>()
            - edges.map(|edge| edge.weight).sum::<i32>()
    }
}
