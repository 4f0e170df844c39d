//! Seeded random designs that print every change of their signals. Optimised code must print what the
//! plain interpreter prints, and what GHDL prints.
//!
//! `VDELTA_SEEDS=100..200` runs other designs, and `VDELTA_LIBRARY_SEEDS` other operands for the
//! functions of the built-in packages. A design that fails is left on disk.

mod design;
mod expression;
mod hierarchy;
mod library;
mod object;
mod prelude;
mod statement;
mod subprogram;

use std::ops::Range;

use design::Design;
use library::PACKAGES;

use crate::ghdl;
use crate::support::{Folder, Outcome, assert_no_faults, first_difference};

const FILE: &str = "random.vhd";

const PLAIN: &[&str] = &["--engine", "interpret", "--no-optimise"];
const COMPILED: &[&str] = &["--engine", "compile"];

/// The modes under test, which the seeds take in turn.
const OPTIMISED: [&[&str]; 7] =
    [COMPILED, &[], COMPILED, &["--engine", "interpret"], COMPILED, &[], COMPILED];

/// What the simulator under test is compared with.
#[derive(Clone, Copy, PartialEq)]
enum Oracle {
    Interpreter,
    Ghdl,
}

fn seeds(variable: &str, usual: Range<u64>) -> Range<u64> {
    let Ok(range) = std::env::var(variable) else { return usual };
    let (start, end) = range.split_once("..").expect("a range such as 100..200");
    start.parse().unwrap()..end.parse().unwrap()
}

/// The changes by time and signal, since processes may run in any order within a delta.
fn changes(outcome: &Outcome) -> Vec<&str> {
    let mut lines: Vec<&str> = outcome.stdout.lines().filter(|it| it.starts_with("at ")).collect();
    lines.sort_by_cached_key(|line| {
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
        ["sim", FILE, "--top", "tb", "--library-warnings", "all", "--std", design.standard()];
    folder.vdelta([&command, flags].concat())
}

/// Compares the `lines` that optimised code prints with those of the oracle.
fn compare(
    seeds: Range<u64>,
    generate: fn(u64, bool) -> Design,
    oracle: Oracle,
    lines: fn(&Outcome) -> Vec<&str>,
) {
    let (total, mut skipped, mut faults) = (seeds.clone().count(), vec![], vec![]);
    let mut idle = 0;
    for seed in seeds {
        let (folder, design) = (Folder::new(), generate(seed, oracle == Oracle::Ghdl));
        folder.write(FILE, &design.text);
        let expected = match oracle {
            Oracle::Interpreter => simulate(&folder, &design, PLAIN),
            Oracle::Ghdl => ghdl::run(&folder.path(FILE), design.standard(), "tb", &[]),
        };
        if oracle == Oracle::Ghdl && ghdl::has_crashed(&expected) {
            skipped.push(seed);
            continue;
        }
        let mode = OPTIMISED[seed as usize % OPTIMISED.len()];
        let found = simulate(&folder, &design, mode);
        idle += usize::from(changes(&expected).len() < 5);
        let fault = match (expected.status, found.status) {
            (Some(0), Some(0)) => first_difference(&lines(&expected), &lines(&found)),
            (Some(0), _) => Some(format!("optimised code ends with {found}")),
            _ => Some(format!("the oracle ends with {expected}")),
        };
        faults.extend(fault.map(|fault| {
            let (file, standard) = (folder.keep().join(FILE), design.standard());
            format!("seed {seed}, {} --std {standard} {}:\n{fault}", file.display(), mode.join(" "))
        }));
    }
    let agreeing = total - skipped.len() - faults.len();
    println!("{agreeing} of {total} seeds agree; GHDL crashed on {}: {skipped:?}", skipped.len());
    assert_no_faults(faults);
    assert!(idle <= total / 50, "{idle} designs do too little");
    assert!(skipped.len() <= total.div_ceil(10), "too many seeds were skipped");
}

#[test]
fn compiled_code_agrees_with_the_interpreter() {
    compare(seeds("VDELTA_SEEDS", 0..28), design::generate, Oracle::Interpreter, |outcome| {
        [changes(outcome), warnings(outcome)].concat()
    });
}

#[test]
#[ignore = "needs GHDL"]
fn compiled_code_agrees_with_ghdl() {
    compare(seeds("VDELTA_SEEDS", 0..60), design::generate, Oracle::Ghdl, changes);
}

#[test]
fn words_agree_with_the_packages() {
    let seeds = seeds("VDELTA_LIBRARY_SEEDS", 0..PACKAGES.len() as u64);
    compare(seeds, library::whole_package, Oracle::Interpreter, |it| it.stdout.lines().collect());
}

#[test]
#[ignore = "needs GHDL"]
fn words_agree_with_ghdl() {
    let seeds = seeds("VDELTA_LIBRARY_SEEDS", 0..2 * PACKAGES.len() as u64);
    compare(seeds, library::whole_package, Oracle::Ghdl, |outcome| {
        // The same calls warn, but not always in the same words.
        let worded = |line| if str::starts_with(line, "at ") { line } else { "a warning" };
        let mut lines: Vec<&str> = outcome.stdout.lines().map(worded).collect();
        lines.dedup();
        lines
    });
}
