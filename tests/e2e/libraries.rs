//! The built-in libraries. Each `_tb` bench in `tests/libraries` prints the results of a package on
//! random operands, under the standards that its first line names. With `-- reports: ignored`, only
//! the results count, which are the lines that hold ` => `.

use std::fs;
use std::path::Path;

use crate::ghdl;
use crate::support::{
    ENGINES, Folder, Outcome, assert_no_faults, first_difference, header, project, vhdl_files,
};

fn lines(outcome: &Outcome, with_reports: bool) -> Vec<&str> {
    let counts = |line: &&str| with_reports || line.contains(" => ");
    outcome.stdout.lines().filter(counts).map(ghdl::without_prefix).collect()
}

fn faults_beside_ghdl(file: &Path, top: &str, standard: &str) -> Vec<String> {
    let expected = ghdl::run(file, standard, top, &[]).exits(0);
    let with_reports = header(&fs::read_to_string(file).unwrap(), "reports") != ["ignored"];
    let expected = lines(&expected, with_reports);
    assert!(!expected.is_empty(), "{top} prints nothing");
    let fault = |engine| {
        let file = file.to_str().unwrap();
        let found = Folder::new().vdelta([
            "sim",
            file,
            "--std",
            standard,
            "--engine",
            engine,
            "--library-warnings",
            "all",
        ]);
        let difference = first_difference(&expected, &lines(&found, with_reports))?;
        Some(format!("{top}, {standard}, {engine}:\n{difference}\n{}", found.stderr))
    };
    ENGINES.into_iter().filter_map(fault).collect()
}

#[test]
#[ignore = "needs GHDL"]
fn packages_agree_with_ghdl() {
    let mut faults = vec![];
    for file in vhdl_files("tests/libraries") {
        let top = file.file_stem().unwrap().to_str().unwrap();
        if top.ends_with("_tb") {
            let text = fs::read_to_string(&file).unwrap();
            for standard in header(&text, "standards")[0].split(' ') {
                faults.extend(faults_beside_ghdl(&file, top, standard));
            }
        }
    }
    assert_no_faults(faults);
}

#[test]
fn textio_reads_every_form_of_literal() {
    for engine in ENGINES {
        let file = project("tests/libraries/textio_literals.vhd");
        Folder::new().vdelta(["sim", &file, "--engine", engine]).exits(0).prints("done");
    }
}
