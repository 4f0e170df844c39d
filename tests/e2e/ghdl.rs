//! GHDL as an oracle, for the ignored tests.

use std::path::Path;

use crate::support::{Folder, Outcome};

/// Analyses one file and runs `top`. `standard` is spelt as for vdelta.
pub(crate) fn run(file: &Path, standard: &str, top: &str, run_options: &[String]) -> Outcome {
    let standard = match standard {
        "87" => "--std=87",
        "93" => "--std=93c",
        _ => "--std=08",
    };
    let file = file.to_str().unwrap();
    let command = ["-c", standard, "-fsynopsys", "-fexplicit", file, "-r", top];
    Folder::new().run("ghdl", command.into_iter().chain(run_options.iter().map(String::as_str)))
}

/// A line of either simulator's output, with the place and the time taken off a report.
pub(crate) fn without_prefix(line: &str) -> &str {
    let Some((_, timed)) = line.split_once(".vhd").and_then(|(_, rest)| rest.split_once('@'))
    else {
        return line;
    };
    // GHDL writes `@5ns:(report note): text`, and vdelta `@5 ns: note: text`.
    timed.splitn(3, ':').nth(2).unwrap_or(line)
}

/// Whether GHDL itself failed, so that it says nothing about the design.
pub(crate) fn has_crashed(outcome: &Outcome) -> bool {
    outcome.status.is_none() || outcome.stderr.contains("GHDL Bug")
}
