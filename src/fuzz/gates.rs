//! Files that speak of gates: `.bench`, patterns, fault lists and specifications.

use std::path::Path;
use std::time::Duration;

use super::fixtures::{self, GATES, SCANNED};
use super::{accepted, add, render};
use crate::atpg::formats::{PatternFile, Report, read_faults};
use crate::atpg::{self, Credit, Fault, Grading, Wiring};
use crate::gates::extract::Extraction;
use crate::gates::netlist::read_bench;
use crate::support::cancellation::Deadline;
use crate::support::simd::Simd;
use crate::support::source::Sources;
use crate::verify::{self, Method, Problem, Prover, Verdict, Weights, diagnose};

/// A few lines of VHDL can make far more, which only takes time.
const MOST_NETS: usize = 2_000;

pub(super) fn bench(input: &[u8], _: &Path) -> bool {
    let mut sources = Sources::default();
    let file = add(&mut sources, "input.bench", input);
    let Some(netlist) = accepted(&sources, read_bench(&sources, file)) else { return false };
    exercise(&sources, &Extraction::from(netlist));
    true
}

/// Grades two patterns, writes the reports, and pairs the design with itself.
pub(super) fn exercise(sources: &Sources, design: &Extraction) {
    render(sources, &design.warnings);
    if design.netlist.net_count() > MOST_NETS {
        return;
    }
    let wiring = &Wiring::new(&design.netlist);
    let faults = &wiring.collapsed_faults();
    let patterns = &[false, true].map(|bit| vec![bit; design.netlist.inputs().len()]);
    let grading = &grade(wiring, faults, patterns);
    let (statuses, is_interrupted) = (None, false);
    let report = Report { sources, wiring, faults, patterns, grading, statuses, is_interrupted };
    for write in [Report::json, Report::html, Report::listing, Report::stil, Report::testbench] {
        write(&report);
    }
    report.pattern_file("output.csv".as_ref());
    drop(Problem::from_model(design, design, &deadline()));
}

fn deadline() -> Deadline {
    Deadline::after(Duration::from_secs(1), &Default::default())
}

fn grade(wiring: &Wiring<'_>, faults: &[Fault], patterns: &[Vec<bool>]) -> Grading {
    atpg::grade(wiring, faults, patterns, Credit::First, Simd::widest())
}

pub(super) fn patterns(input: &[u8], _: &Path) -> bool {
    let (mut sources, netlist) = (fixtures::sources(), &SCANNED.netlist);
    let wiring = &Wiring::new(netlist);
    let files = ["input.test", "input.csv"].map(|name| add(&mut sources, name, input));
    let faults = accepted(&sources, read_faults(&sources, files[0], wiring));
    if let Some(faults) = &faults {
        grade(wiring, faults, &[vec![true; netlist.inputs().len()]]);
    }
    let read = files.map(|file| accepted(&sources, PatternFile::read(&sources, file, netlist)));
    for file in read.iter().flatten() {
        render(&sources, &file.warnings);
        render(&sources, &file.mismatches(netlist, &grade(wiring, &[], &file.patterns)));
    }
    faults.is_some() || read.iter().any(Option::is_some)
}

pub(super) fn specification(input: &[u8]) -> bool {
    let mut sources = fixtures::sources();
    let file = add(&mut sources, "input", input);
    if let Ok(weights) = Weights::from_json(&sources.file(file).text, 1) {
        let file = sources.add("wrong.eqn", "sum = a; cout = b".into());
        let problem = Problem::from_text(&GATES, &sources, file, "eqn", &deadline());
        prove(&sources, &problem.expect("the fixture has these ports"), Some(weights));
        return true;
    }
    let read =
        |form| accepted(&sources, Problem::from_text(&GATES, &sources, file, form, &deadline()));
    let problems = ["csv", "pla", "eqn"].into_iter().filter_map(read);
    problems.map(|problem| prove(&sources, &problem, None)).count() > 0
}

/// Only weights call for a diagnosis, which is slow.
fn prove(sources: &Sources, problem: &Problem<'_>, weights: Option<Weights>) {
    render(sources, &problem.warnings);
    let mut prover = Prover::new(problem.inputs(), 1, &deadline());
    let verdict = &prover.check(problem);
    let diagnosis = match (verdict, weights) {
        (Verdict::Differs(pattern), Some(mut weights)) => {
            Some(diagnose(problem, &mut prover, pattern, &mut weights, Method::Backprop, 3))
        }
        _ => None,
    };
    let report = verify::Report { problem, sources, verdict, diagnosis: diagnosis.as_ref() };
    report.text();
    report.explanation();
    report.json();
    report.testbench();
}
