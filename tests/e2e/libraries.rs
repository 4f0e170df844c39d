//! The built-in libraries. Each `_tb` bench in `tests/libraries` prints the results of a package on
//! random operands, under the standards that its first line names. With `-- reports: ignored`, only
//! the results count, which are the lines that hold ` => `. The benches are templates, as the packages are.
//!
//! `VDELTA_ROUNDS=4000` gives each operation of fixed_pkg and float_pkg over 1,000 operands.

use std::fs;
use std::path::Path;

use crate::support::{
    ENGINES, Folder, Outcome, assert_no_faults, first_difference, header, project, vhdl_files,
};
use crate::{ghdl, template};

fn lines(outcome: &Outcome, with_reports: bool) -> Vec<&str> {
    let counts = |line: &&str| with_reports || line.contains(" => ");
    outcome.stdout.lines().filter(counts).map(ghdl::without_prefix).collect()
}

fn faults_beside_ghdl(template: &Path, top: &str, standard: &str) -> Vec<String> {
    let text = template::expand(template, standard == "2008").unwrap();
    let rounds = std::env::var("VDELTA_ROUNDS").ok().filter(|_| text.contains("generic (rounds"));
    let generics: Vec<String> = rounds.iter().map(|rounds| format!("-grounds={rounds}")).collect();
    let (folder, file) = (Folder::new(), format!("{top}.vhd"));
    folder.write(&file, &text);
    let expected = ghdl::run(&folder.path(&file), standard, top, &generics).exits(0);
    let with_reports = header(&text, "reports") != ["ignored"];
    let expected = lines(&expected, with_reports);
    assert!(!expected.is_empty(), "{top} prints nothing");
    let fault = |engine| {
        let command = ["sim", &file, "--std", standard, "--engine", engine];
        let options = generics.iter().map(String::as_str).chain(["--library-warnings", "all"]);
        let found = folder.vdelta(command.into_iter().chain(options));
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

#[test]
fn a_template_expands_as_the_manual_says() {
    let folder = Folder::new();
    folder.write("common/part.vhd", "-- # Left out\n{KIND} {op}{suffix}\n").write(
        "a.vhd",
        r#"-- #let ops = + -
-- #for kind suffix in unsigned "", signed 1
  -- #for op in {ops}
  -- #if {op} = +
  -- #include common/part.vhd
  -- #end
  -- #end
-- #end
-- #if 2008
new
-- #else
old
-- #end
"#,
    );
    let expand = |is_2008| template::expand(&folder.path("a.vhd"), is_2008).unwrap();
    assert_eq!(expand(true), "UNSIGNED +\nSIGNED +1\nnew\n");
    assert_eq!(expand(false), "UNSIGNED +\nSIGNED +1\nold\n");
}

#[test]
fn a_mistake_in_a_template_is_placed() {
    for (text, message) in [
        ("\n{kind}", "a.vhd:2: `kind` has no value"),
        ("-- #if 2008", "a.vhd:1: no `#end`"),
        ("-- #end", "a.vhd:1: unexpected `#end`"),
        ("-- #for x y in 1 2, 3\n-- #end", "a.vhd:1: each name needs a value"),
    ] {
        let folder = Folder::new();
        let error = template::expand(&folder.write("a.vhd", text).path("a.vhd"), true).unwrap_err();
        assert!(error.ends_with(message), "{error}");
    }
}
