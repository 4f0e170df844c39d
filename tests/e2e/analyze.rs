//! `vdelta analyze`: the diagnostics for the files in `tests/reject`, and how sources are found.
//!
//! In those files, a comment `--   ^ error: words` points up at the place of a diagnostic that
//! holds those words. No other diagnostic may appear.

use std::fs;
use std::path::Path;

use crate::support::{Folder, assert_no_faults, header, vhdl_files};

/// The start of each diagnostic, its `line:column`, and the words that it must hold.
fn marks(text: &str) -> Vec<(&str, String, &str)> {
    let marks = text.lines().enumerate().filter_map(|(above, line)| {
        let (level, words) =
            line.strip_prefix("--")?.trim_start().strip_prefix("^ ")?.split_once(": ")?;
        Some((level, format!(".vhd:{above}:{}\n", line.find('^')? + 1), words))
    });
    marks.collect()
}

fn faults(path: &Path) -> Vec<String> {
    let text = fs::read_to_string(path).unwrap();
    let options = header(&text, "options").into_iter().flat_map(str::split_whitespace);
    let outcome =
        Folder::new().vdelta(["analyze", path.to_str().unwrap()].into_iter().chain(options));
    let mut shown: Vec<&str> = outcome.stderr.split_terminator("\n\n").collect();
    let (marks, mut faults) = (marks(&text), Vec::new());
    for (level, place, words) in &marks {
        let is_it = |it: &&str| it.starts_with(level) && it.contains(place) && it.contains(words);
        match shown.iter().position(is_it) {
            Some(found) => drop(shown.remove(found)),
            None => faults.push(format!("{}: no {level} `{words}` at {place}", path.display())),
        }
    }
    faults.extend(shown.iter().map(|extra| format!("unexpected {extra}")));
    let status = if marks.iter().any(|(level, ..)| *level == "error") { 2 } else { 0 };
    if marks.is_empty() || outcome.status != Some(status) {
        faults.push(format!("{}: status {:?}", path.display(), outcome.status));
    }
    faults
}

#[test]
fn each_fault_is_reported_once_at_its_place() {
    assert_no_faults(vhdl_files("tests/reject").iter().flat_map(|path| faults(path)));
}

#[test]
fn files_come_in_any_order_and_from_any_library() {
    let folder = Folder::new();
    folder
        .write("1.vhd", "architecture a of top is begin assert width = 8; end;")
        .write("2.vhd", "library parts; use parts.sizes.all; entity top is end;")
        .write("3.vhd", "package sizes is constant width : natural := work.base.unit * 8; end;")
        .write("4.vhd", "package base is constant unit : natural := 1; end;");
    let sources = ["analyze", "1.vhd", "2.vhd", "--lib", "parts=3.vhd", "--lib", "Parts=4.vhd"];
    assert_eq!(folder.vdelta(sources).exits(0).stderr, "");
    folder.vdelta(&sources[..5]).exits(2).complains("there is no unit `base` in library `parts`");
    folder
        .vdelta([&sources[..], &["--top", "tip"]].concat())
        .exits(2)
        .complains("did you mean `top`?");
}

#[test]
fn the_later_of_two_units_wins() {
    let folder = Folder::new();
    folder
        .write("old.vhd", "package p is constant c : bit := '0'; end;")
        .write("new.vhd", "package p is constant c : integer := 0; end;")
        .write("user.vhd", "package q is constant d : integer := work.p.c; end;");
    folder.vdelta(["analyze", "user.vhd", "old.vhd", "new.vhd"]).exits(0).complains("replaces");
    folder.vdelta(["analyze", "user.vhd", "new.vhd", "old.vhd"]).exits(2).complains("found `bit`");
}

#[test]
fn a_cycle_of_packages_is_refused() {
    let folder = Folder::new();
    folder
        .write("p.vhd", "use work.q.all; package p is end;")
        .write("q.vhd", "use work.p.all; package q is end;");
    folder.vdelta(["analyze", "."]).exits(2).complains("`p` depends on itself");
}

/// A package of `first` and then sixty declarations, each of which uses the one before it twice.
fn doubling(first: &str, step: impl Fn(usize, usize) -> String) -> Folder {
    let steps: String = (1..=60).map(|this| step(this, this - 1) + "\n").collect();
    let folder = Folder::new();
    folder.write("p.vhd", format!("package p is\n{first}\n{steps}end;"));
    folder
}

#[test]
fn chains_of_bounds_take_linear_time() {
    for first in ["constant n : natural := 7;", "constant n : natural;"] {
        let first =
            format!("{first} end; use work.p.n; package q is subtype s0 is natural range 0 to n;");
        let step =
            |this, last| format!("subtype s{this} is natural range s{last}'low to s{last}'high;");
        doubling(&first, step).vdelta(["analyze", "p.vhd"]).exits(0);
    }
}
