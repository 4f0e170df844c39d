//! Files that speak of signals: properties, timing diagrams, traces, stimuli and vectors.

use std::path::Path;

use super::fixtures::{PORTS, RUN, Tape};
use super::{accepted, add, render};
use crate::support::source::{FileId, Sources};
use crate::temporal::check::{self, Checker, Options, diagram};
use crate::temporal::report;
use crate::trace::Recording;
use crate::trace::stimulus::{self, Patterns, Stimulus};

const MOST_CHANGES: usize = 200;

pub(super) fn properties(input: &[u8], scratch: &Path) -> bool {
    let mut sources = Sources::default();
    let file = add(&mut sources, "input", input);
    match diagram::formulas(&sources, file, Some(&RUN.0)) {
        Ok(text) => {
            drop(diagram::formulas(&sources, file, None));
            let file = sources.add("formulas", text);
            formulas(&sources, file)
        }
        Err(error) => {
            render(&sources, [&error]);
            formulas(&sources, file) || trace(input, scratch)
        }
    }
}

fn formulas(sources: &Sources, file: FileId) -> bool {
    // The length of the text chooses the options, so that an input is a plain file.
    let has = |option: usize| sources.file(file).text.len() >> option & 1 == 1;
    let options = Options {
        eventually: has(0).then_some(12_000_000),
        hold: Some(3_000_000),
        from: if has(1) { 15_000_000 } else { 0 },
        to: has(1).then_some(60_000_000),
        settled: has(2),
        keep_lanes: has(3),
        start: 0,
    };
    let (hierarchy, tape) = &*RUN;
    let checker =
        check::parse(sources, &[file]).and_then(|it| Checker::new(&it, hierarchy, &options));
    let Some(mut checker) = accepted(sources, checker) else { return false };
    render(sources, &tape.play(&mut checker).err());
    let outcomes = &checker.outcomes();
    report::text(outcomes, sources, false);
    report::json(outcomes, sources);
    report::junit(outcomes, sources, true);
    if options.keep_lanes {
        report::html("tb", outcomes, sources);
    }
    true
}

fn trace(input: &[u8], scratch: &Path) -> bool {
    let (path, mut sources) = (scratch.join("trace"), Sources::default());
    std::fs::write(&path, input).expect("the scratch folder can be written");
    let played = Recording::open(&path, None, &mut sources).and_then(|mut recording| {
        let mut tape = Tape::of(&recording.hierarchy);
        recording.play(&mut tape, None, &Default::default())
    });
    played.map_err(|error| render(&sources, [&error])).is_ok()
}

pub(super) fn stimulus(input: &[u8], _: &Path) -> bool {
    let mut sources = Sources::default();
    let file = add(&mut sources, "input.stim", input);
    accepted(&sources, stimulus::parse(&sources, file)).is_some_and(|it| drive(&sources, &it))
}

pub(super) fn vectors(input: &[u8]) -> bool {
    let (mut sources, mut stimulus) = (Sources::default(), Stimulus::default());
    let file = add(&mut sources, "input.csv", input);
    stimulus.generate(Patterns::table(sources.file(file)), None);
    drive(&sources, &stimulus)
}

fn drive(sources: &Sources, stimulus: &Stimulus) -> bool {
    let Some(mut changes) = accepted(sources, stimulus.bind(&PORTS, None)) else { return false };
    let mut now = 0;
    for _ in 0..MOST_CHANGES {
        let Some((time, port, value)) = changes.pop() else { break };
        // The kernel relies on both.
        assert!(time >= now && value.len() == PORTS[port].ty.size);
        now = time;
    }
    true
}
