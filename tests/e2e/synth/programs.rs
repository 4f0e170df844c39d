//! Seeded random UHDL programs against the same arithmetic done here. They try the sharing of
//! units and registers.

use fastrand::Rng;

use super::Simulator;
use super::examples::{Job, Run};
use crate::support::Folder;

const VARIABLES: [&str; 5] = ["p", "q", "r", "s", "t"];
const MASK: i64 = 63;

type State = [i64; 5];
type Meaning = Box<dyn Fn(&State) -> i64>;

fn signed(value: i64) -> i64 {
    (value ^ 32) - 32
}

fn expression(random: &mut Rng, depth: u32) -> (String, Meaning) {
    let (variable, constant) = (random.usize(..5), random.i64(0..=MASK) >> random.u32(0..6));
    let name = VARIABLES[variable];
    if depth == 0 {
        return match random.usize(..9) {
            0 => (constant.to_string(), Box::new(move |_| constant)),
            1 => (format!("abs({name})"), Box::new(move |it| signed(it[variable]).abs())),
            2 => (format!("(signed({name}) >> 2)"), Box::new(move |it| signed(it[variable]) >> 2)),
            3 => (format!("{name}(4:1)"), Box::new(move |it| it[variable] >> 1 & 15)),
            _ => (name.into(), Box::new(move |it| it[variable])),
        };
    }
    let [(left, a), (right, b)] =
        [random.u32(..depth), random.u32(..depth)].map(|it| expression(random, it));
    match random.usize(..9) {
        0 | 1 => (format!("({left} + {right})"), Box::new(move |it| a(it) + b(it))),
        2 | 3 => (format!("({left} - {right})"), Box::new(move |it| a(it) - b(it))),
        4 => (format!("({left} * {right})"), Box::new(move |it| a(it) * b(it))),
        5 => (format!("({left} ^ ~{right})"), Box::new(move |it| a(it) ^ !b(it))),
        6 => (format!("({name} - 1)"), Box::new(move |it| it[variable] - 1)),
        7 => (format!("(-{left} + 1)"), Box::new(move |it| 1 - a(it))),
        _ => (
            format!("({left} - {name} + {right})"),
            Box::new(move |it| a(it) - it[variable] + b(it)),
        ),
    }
}

/// An action that gives `target` a value, and that value.
fn action(random: &mut Rng, target: usize) -> (String, Meaning) {
    let [(first, a), (second, b)] = [(); 2].map(|()| expression(random, 2));
    let (x, y, name) = (random.usize(..5), random.usize(..5), VARIABLES[target]);
    let (left, right) = (VARIABLES[x], VARIABLES[y]);
    match random.usize(..4) {
        0 => (
            format!("if {left} <= {right} then {name} <- {first} else {name} <- {second} endif"),
            Box::new(move |it| if it[x] <= it[y] { a(it) } else { b(it) }),
        ),
        1 => (
            format!("if signed({left}) > {right} then {name} <- {first} endif"),
            Box::new(move |it| if signed(it[x]) > it[y] { a(it) } else { it[target] }),
        ),
        _ => (format!("{name} <- {first}"), a),
    }
}

fn check(seed: u64) {
    let random = &mut Rng::with_seed(seed);
    let (mut body, mut steps) = (String::new(), Vec::new());
    for label in 2..random.usize(4..8) {
        let first = random.usize(..5);
        let targets = [first, (first + random.usize(1..5)) % 5];
        let [(one, a), (other, b)] = targets.map(|target| action(random, target));
        body += &format!("{label}: {one}, {other};\n");
        steps.push([(targets[0], a), (targets[1], b)]);
    }
    let (result, answer) = expression(random, 1);
    let program = format!(
        "UHDL; interface_view: program; inputs: .start, .a(6), .b(6); outputs: .done, .result(6);
        behavior_view: random; terminal: p(6), q(6), r(6), s(6), t(6), turns(2);
        function: main: clk;
        1: stop(start), p <- a, q <- b, r <- a & b, s <- 5, t <- ~b, turns <- a(1:0);
        while turns /= 0 do {body} 20: turns <- turns - 1; enddo;
        21: done := 1, result := {result};
        endUHDL."
    );
    let run = |_| {
        let (a, b) = (random.i64(0..=MASK), random.i64(0..=MASK));
        let mut state = [a, b, a & b, 5, !b & MASK];
        for step in (0..a & 3).flat_map(|_| &steps) {
            let before = state;
            step.iter().for_each(|(target, value)| state[*target] = value(&before) & MASK);
        }
        Run { inputs: vec![vec![a, b]], results: vec![answer(&state)] }
    };
    let (inputs, runs) = (vec![("a", 6), ("b", 6)], (0..16).map(run).collect());
    let job = Job { entity: "program", inputs, result_width: 6, has_handshake: true, runs };
    let skills = [
        "add, subtract, compare",
        "multiply, add, subtract, compare",
        "sum, add, subtract",
        "increment, decrement, negate",
    ];
    let units: String = (0..64)
        .map(|unit| format!("u{unit}: {};\n", skills[(unit + seed as usize / 4) % 4]))
        .collect();
    let option = ["--minimize=area", "--datapath=units", "--minimize=delay", "--no-sharing"]
        [seed as usize % 4];
    println!("seed {seed}, {option}:\n{program}");
    job.check(
        Folder::new().write("it.uhdl", program).write("units", units),
        &["it.uhdl", option],
        &[Simulator::Vdelta],
    );
}

#[test]
fn random_programs_compute_what_they_say() {
    (0..2).for_each(check);
}

#[test]
#[ignore = "slow"]
fn many_random_programs_compute_what_they_say() {
    (2..40).for_each(check);
}
