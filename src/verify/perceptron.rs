//! One perceptron for each kind of gate and number of inputs, learnt by Rosenblatt's convergence
//! procedure or read from a file.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::gates::netlist::GateKind;

/// A wider gate is a tree of perceptrons, since learning slows with the cube of the width.
pub(super) const MOST_INPUTS: usize = 16;
const LEARNING_RATE: f64 = 0.35;
/// How far from 0 the weighted sum must be, so that the sigmoid can tell the two answers apart.
const MARGIN: f64 = 0.5;
const KINDS: [GateKind; 6] = {
    use GateKind::*;
    [Buf, Not, And, Nand, Or, Nor]
};

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Perceptron {
    pub weights: Vec<f64>,
    /// The weight of an input that is always 1.
    bias: f64,
    /// Learning leaves it as chance set it.
    threshold: f64,
}

/// Perceptrons by name, such as `nand2`. Those that are missing are learnt when first needed.
pub(crate) struct Weights {
    known: BTreeMap<String, Perceptron>,
    seed: u64,
}

/// The gate is symmetric and monotone, so a perceptron that is right on these rows of its truth
/// table is right on all: those with all inputs equal, and those with one input different.
fn examples(kind: GateKind, inputs: usize) -> Vec<(Vec<f64>, bool)> {
    let rows = [0, 1].into_iter().flat_map(|most: u8| (0..=inputs).map(move |odd| (most, odd)));
    let example = |(most, odd): (u8, usize)| {
        let row = (0..inputs).map(|input| most ^ u8::from(input == odd));
        (row.clone().map(f64::from).collect(), kind.evaluate(row.map(u64::from)) & 1 == 1)
    };
    rows.map(example).collect()
}

impl Perceptron {
    /// How far the weighted sum is above the threshold: the perceptron fires from 0.
    fn excess(&self, inputs: impl Iterator<Item = f64>) -> f64 {
        let weighted: f64 =
            self.weights.iter().zip(inputs).map(|(weight, input)| weight * input).sum();
        weighted + self.bias - self.threshold
    }

    /// The argument of the sigmoid. The paper adds the threshold here, and does not subtract it.
    pub fn sum(&self, inputs: impl Iterator<Item = f64>) -> f64 {
        self.excess(inputs) + 2.0 * self.threshold
    }

    fn learn(kind: GateKind, inputs: usize, mut rng: fastrand::Rng) -> Perceptron {
        let mut small = || 0.2 * rng.f64() - 0.1;
        let weights = (0..inputs).map(|_| small()).collect();
        let mut learner = Perceptron { weights, bias: small(), threshold: small() };
        let (examples, mut has_erred) = (examples(kind, inputs), true);
        while std::mem::take(&mut has_erred) {
            for (row, wanted) in &examples {
                let sign = if *wanted { 1.0 } else { -1.0 };
                if sign * learner.excess(row.iter().copied()) < MARGIN {
                    let weights = learner.weights.iter_mut().chain([&mut learner.bias]);
                    for (weight, input) in weights.zip(row.iter().chain([&1.0])) {
                        *weight += LEARNING_RATE * sign * input;
                    }
                    has_erred = true;
                }
            }
        }
        learner
    }

    fn computes(&self, kind: GateKind) -> bool {
        let examples = examples(kind, self.weights.len());
        examples.iter().all(|(row, wanted)| (self.excess(row.iter().copied()) >= 0.0) == *wanted)
    }
}

impl Weights {
    pub fn new(seed: u64) -> Weights {
        Weights { known: BTreeMap::new(), seed }
    }

    pub fn from_json(text: &str, seed: u64) -> Result<Weights, String> {
        let known: BTreeMap<String, Perceptron> =
            serde_json::from_str(&text.to_lowercase()).map_err(|it| it.to_string())?;
        for (name, perceptron) in &known {
            let inputs = perceptron.weights.len();
            let kind = KINDS.into_iter().find(|kind| *name == format!("{}{inputs}", kind.name()));
            match kind.filter(|_| (1..=MOST_INPUTS).contains(&inputs)) {
                None => {
                    return Err(format!(
                        "`{name}` is not a gate with {inputs} weights, such as `nand2`"
                    ));
                }
                Some(kind) if perceptron.computes(kind) => {}
                Some(_) => return Err(format!("the weights of `{name}` do not compute that gate")),
            }
        }
        Ok(Weights { known, seed })
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(&self.known).expect("its keys are strings") + "\n"
    }

    pub(super) fn of(&mut self, kind: GateKind, inputs: usize) -> &Perceptron {
        // A seed of its own, so that a perceptron does not depend on which others a design needs.
        let rng =
            fastrand::Rng::with_seed(self.seed ^ ((kind as u64) << 56 | (inputs as u64) << 48));
        let entry = self.known.entry(format!("{}{inputs}", kind.name()));
        entry.or_insert_with(|| Perceptron::learn(kind, inputs, rng))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_learnt_perceptron_computes_its_whole_truth_table() {
        for (kind, seed) in KINDS.into_iter().flat_map(|kind| (0..3).map(move |seed| (kind, seed)))
        {
            let widest = if kind.controlling_value().is_some() { 9 } else { 1 };
            for inputs in 1..=widest {
                let perceptron = Weights::new(seed).of(kind, inputs).clone();
                for row in 0..1u64 << inputs {
                    let bits = (0..inputs).map(|input| row >> input & 1);
                    let fires = perceptron.excess(bits.clone().map(|bit| bit as f64)) >= 0.0;
                    assert_eq!(fires, kind.evaluate(bits) & 1 == 1, "{kind:?} on {row:b}");
                }
            }
        }
    }
}
