//! The adders against the machine's arithmetic, and the solver on a graph that grows.

use super::adders::{self, Carries};
use super::sat::{AigSolver, Outcome};
use super::{Aig, Lit};

#[test]
fn every_adder_adds_and_compares() {
    use Carries::*;
    const WIDTH: usize = 5;
    for carries in [Ripple, LookAhead(2), LookAhead(4), Select, BrentKung, Sklansky, KoggeStone] {
        let mut aig = Aig::new(2 * WIDTH + 1);
        let inputs = aig.inputs().to_vec();
        let operands = [&inputs[..WIDTH], &inputs[WIDTH..2 * WIDTH]];
        let sum = adders::add(&mut aig, carries, operands, inputs[2 * WIDTH]);
        let less = adders::less(&mut aig, carries, operands);
        for pattern in 0..1u64 << inputs.len() {
            let bits: Vec<u64> = (0..inputs.len()).map(|place| pattern >> place & 1).collect();
            let words = aig.simulate(&bits);
            let [a, b, carry] = [0, 1, 2].map(|it| (pattern >> (it * WIDTH)) % (1 << WIDTH));
            let found = sum.iter().rev().fold(0, |all, bit| all << 1 | bit.value(&words) & 1);
            assert_eq!(found, (a + b + carry) % (1 << WIDTH));
            assert_eq!(less.value(&words) & 1 == 1, a < b);
        }
    }
}

/// A counter with an enable, unrolled: it can first be 3 after three steps, all of them enabled.
#[test]
fn a_graph_grows_between_questions() {
    let (mut aig, mut solver) = (Aig::new(0), AigSolver::new(|| false));
    let mut count = vec![Lit::FALSE; 2];
    for expected in [Outcome::Unsatisfiable, Outcome::Unsatisfiable, Outcome::Satisfiable] {
        let enable = aig.add_input();
        count = adders::ripple(&mut aig, &count, &[Lit::FALSE; 2], enable).0;
        assert_eq!(solver.solve(&aig, &count, None), expected);
    }
    assert!(aig.inputs().iter().all(|&enable| solver.value(!enable) == Some(false)));
    solver.add_clause(&aig, &[!aig.inputs()[1]]);
    assert_eq!(solver.solve(&aig, &count, None), Outcome::Unsatisfiable);
}
