//! Seeded random designs that print every change of their signals. Compiled code computes library
//! arithmetic in machine words, and must print what the plain VHDL of the libraries prints.
//!
//! `VDELTA_SEEDS=100..200` runs other seeds. A design that fails is left on disk.

mod design;
mod expression;
mod object;
mod statement;

use std::ops::Range;

use design::Design;

use crate::ghdl;
use crate::support::{Folder, Outcome, assert_no_faults, first_difference};

const FILE: &str = "random.vhd";

fn seeds(usual: Range<u64>) -> Range<u64> {
    let Ok(range) = std::env::var("VDELTA_SEEDS") else { return usual };
    let (start, end) = range.split_once("..").expect("a range such as 100..200");
    start.parse().unwrap()..end.parse().unwrap()
}

/// The changes by time and signal, since processes may run in any order within a delta.
fn changes(outcome: &Outcome) -> Vec<&str> {
    let mut lines: Vec<&str> = outcome.stdout.lines().filter(|it| it.starts_with("at ")).collect();
    lines.sort_by_key(|line| {
        let mut words = line.split(' ').skip(1);
        (words.next().and_then(|time| time.parse::<u32>().ok()), words.next())
    });
    lines
}

/// The libraries' warnings, each with its place and its time.
fn warnings(outcome: &Outcome) -> Vec<&str> {
    let mut lines: Vec<&str> = outcome.stdout.lines().filter(|it| it.starts_with(FILE)).collect();
    lines.sort_unstable();
    lines
}

fn simulate(folder: &Folder, design: &Design, flags: &[&str]) -> Outcome {
    let command =
        ["sim", FILE, "--top", "tb", "--library-warnings", "all", "--std", design.standard];
    folder.vdelta([&command, flags].concat())
}

/// Compares the `lines` that compiled code prints with those of `oracle`.
fn compare(
    seeds: Range<u64>,
    lines: fn(&Outcome) -> Vec<&str>,
    oracle: impl Fn(&Folder, &Design) -> Outcome,
) {
    assert_no_faults(seeds.filter_map(|seed| {
        let (folder, design) = (Folder::new(), design::generate(seed));
        folder.write(FILE, &design.text);
        let expected = oracle(&folder, &design);
        let found = simulate(&folder, &design, &["--engine", "compile"]);
        let fault = match (expected.status, found.status) {
            (Some(0), Some(0)) => {
                assert!(changes(&expected).len() > 50, "seed {seed} does too little");
                first_difference(&lines(&expected), &lines(&found))?
            }
            (Some(0), _) => format!("compiled code ends with {found}"),
            _ => format!("the oracle ends with {expected}"),
        };
        let file = folder.keep().join(FILE);
        Some(format!("seed {seed}, --std {} {}:\n{fault}", design.standard, file.display()))
    }));
}

fn interpret(folder: &Folder, design: &Design) -> Outcome {
    simulate(folder, design, &["--engine", "interpret", "--no-optimise"])
}

#[test]
fn compiled_code_agrees_with_the_interpreter() {
    compare(seeds(0..5), |outcome| [changes(outcome), warnings(outcome)].concat(), interpret);
}

#[test]
#[ignore = "needs GHDL"]
fn compiled_code_agrees_with_ghdl() {
    compare(seeds(0..60), changes, |folder, design| {
        let outcome = ghdl::run(&folder.path(FILE), design.standard, "tb", &[]);
        // GHDL 2.0 crashes on a few of these designs.
        if outcome.stderr.contains("GHDL Bug") { interpret(folder, design) } else { outcome }
    });
}
