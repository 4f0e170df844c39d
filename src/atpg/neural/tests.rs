use fastrand::Rng;

use super::*;
use crate::support::simd::Simd;

/// Over the hidden neurons, the least energy is zero on the rows of the truth table and only there.
fn assert_gate(
    inputs: usize,
    build: impl Fn(&mut Hopfield, &[Signal], Signal),
    truth: impl Fn(u32) -> bool,
) {
    let mut network = Hopfield::default();
    let pins: Vec<_> = (0..inputs).map(|_| network.neuron()).collect();
    let output = network.neuron();
    build(&mut network, &pins, output);
    let hidden = network.thresholds.len() - inputs - 1;
    for visible in 0..2_u32 << inputs {
        let states = (0..1 << hidden).map(|hidden| hidden << (inputs + 1) | visible);
        let least = states.map(|state| network.energy(|neuron| state >> neuron & 1 == 1)).min();
        let is_row = truth(visible & ((1 << inputs) - 1)) == (visible >> inputs == 1);
        assert_eq!(least.unwrap().signum(), i32::from(!is_row), "state {visible:b}");
    }
}

fn inverted(signals: &[Signal]) -> Vec<Signal> {
    signals.iter().map(|signal| signal.inverted_if(true)).collect()
}

#[test]
fn each_gate_has_zero_energy_on_exactly_its_truth_table() {
    // With one input, AND and OR are a buffer, and NAND and NOR are NOT.
    for n in 1..=5 {
        let all = (1 << n) - 1;
        assert_gate(n, |net, x, y| net.and(x, y), |row| row == all);
        assert_gate(n, |net, x, y| net.and(x, y.inverted_if(true)), |row| row != all);
        assert_gate(n, |net, x, y| net.and(&inverted(x), y.inverted_if(true)), |row| row != 0);
        assert_gate(n, |net, x, y| net.and(&inverted(x), y), |row| row == 0);
    }
    assert_gate(2, |net, x, y| net.xor(x[0], x[1], y), |row| row == 1 || row == 2);
    assert_gate(
        2,
        |net, x, y| net.xor(x[0], x[1], y.inverted_if(true)),
        |row| row == 0 || row == 3,
    );
}

#[test]
fn constants_and_repeated_pins_keep_the_energy_true() {
    assert_gate(0, |net, x, y| net.and(x, y), |_| true);
    assert_gate(1, |net, x, y| net.and(&[x[0], x[0]], y), |row| row == 1);
    assert_gate(1, |net, x, y| net.and(&[x[0], x[0].inverted_if(true)], y), |_| false);
    assert_gate(1, |net, x, y| net.xor(x[0], x[0], y), |_| false);
    assert_gate(1, |net, x, y| net.xor(x[0], Signal::constant(true), y), |row| row == 0);
    assert_gate(1, |net, x, y| net.xor(x[0], y, Signal::constant(false)), |row| row == 1);
}

#[test]
fn perceptron_gates_follow_their_truth_tables() {
    let mut network = Perceptron::default();
    let (a, b) = (network.input(), network.input());
    let gates = [network.and(&[a, b.inverted_if(true)]), network.xor(a, b), network.and(&[])];
    for (a, b) in [(false, false), (false, true), (true, false), (true, true)] {
        let mut is_on = vec![a, b];
        for (neuron, threshold) in network.thresholds.iter().enumerate().skip(2) {
            let edges = network.edges.iter().filter(|it| it.to as usize == neuron);
            let sum: i32 = edges.filter(|it| is_on[it.from as usize]).map(|it| it.weight).sum();
            is_on.push(threshold + sum > 0);
        }
        assert_eq!(gates.map(|it| is_on[it.neuron.unwrap() as usize]), [a && !b, a != b, true]);
    }
}

#[test]
fn annealing_justifies_a_clamped_output_and_keeps_count_of_the_energy() {
    // Only 1 of 4096 inputs makes this AND of ANDs true.
    let mut network = Hopfield::default();
    let inputs: Vec<_> = (0..12).map(|bit| network.neuron().inverted_if(bit % 3 == 0)).collect();
    network.and(&inputs, Signal::constant(true));
    for simd in Simd::available() {
        let mut annealer = Annealer::new(simd);
        let replicas = annealer.anneal(&network, 200, &mut Rng::with_seed(1));
        assert!(inputs.iter().all(|&input| annealer.value(input, replicas[0])));
        for replica in replicas {
            let energy = network.energy(|neuron| annealer.value(Signal::of(neuron), replica));
            assert_eq!(i32::from(annealer.energies[replica]), energy);
        }
    }
}
