//! The self-checking benches in `tests/run`. The comments that start a file say what to expect:
//!
//! | Line | Meaning |
//! |---|---|
//! | `-- options: ...` | More arguments for `vdelta sim`. The top is `tb` unless they name one |
//! | `-- status: N` | The exit status. It is 0 if not given, and the bench must then report `done` |
//! | `-- stdout: TEXT` | Is in the standard output, after the text of the line before |
//! | `-- stderr: TEXT` | Is in the standard error |
//! | `-- absent: TEXT` | Is in neither |
//! | `-- ghdl: WHY` | GHDL cannot confirm this bench |

use std::fs;
use std::path::Path;

use crate::ghdl;
use crate::support::{ENGINES, Folder, Outcome, assert_no_faults, binary, header, vhdl_files};

struct Bench<'a> {
    file: &'a Path,
    text: String,
}

impl Bench<'_> {
    fn read(file: &Path) -> Bench<'_> {
        Bench { file, text: fs::read_to_string(file).unwrap() }
    }

    fn options(&self) -> Vec<&str> {
        let lines = header(&self.text, "options");
        let mut options: Vec<&str> = lines.into_iter().flat_map(str::split_whitespace).collect();
        if !options.contains(&"--top") {
            options.extend(["--top", "tb"]);
        }
        options
    }

    fn status(&self) -> i32 {
        header(&self.text, "status").first().map_or(0, |status| status.parse().unwrap())
    }

    fn check(&self, outcome: &Outcome) -> Result<(), String> {
        if outcome.status != Some(self.status()) {
            return Err(format!("expected status {}", self.status()));
        }
        if self.status() == 0 && !outcome.stdout.contains("note: done") {
            return Err("did not report `done`".into());
        }
        let mut rest = outcome.stdout.as_str();
        for text in header(&self.text, "stdout") {
            rest = rest.split_once(text).ok_or(format!("`{text}` is not next in stdout"))?.1;
        }
        let missing = |text: &&str| !outcome.stderr.contains(text);
        if let Some(text) = header(&self.text, "stderr").into_iter().find(missing) {
            return Err(format!("`{text}` is not in stderr"));
        }
        let present = |text: &&str| outcome.stdout.contains(text) || outcome.stderr.contains(text);
        match header(&self.text, "absent").into_iter().find(present) {
            Some(text) => Err(format!("printed `{text}`")),
            None => Ok(()),
        }
    }

    fn fault(&self, engine: &[&str]) -> Option<String> {
        let command = ["sim", self.file.to_str().unwrap()];
        let outcome = Folder::new().vdelta([&command, engine, &self.options()].concat());
        let why = self.check(&outcome).err()?;
        Some(format!("{} {engine:?}: {why}: {outcome}", self.file.display()))
    }

    fn fault_in_ghdl(&self) -> Option<String> {
        let (mut standard, mut top, mut flags) = ("2008", "", vec!["--assert-level=error".into()]);
        for option in self.options().chunks(2) {
            match *option {
                ["--std", value] => standard = value,
                ["--top", value] => top = value,
                ["--stop-time", value] => flags.push(format!("--stop-time={value}")),
                ["-g", value] => flags.push(format!("-g{value}")),
                _ => panic!("GHDL has no {option:?}"),
            }
        }
        let outcome = ghdl::run(self.file, standard, top, &flags);
        let passed = outcome.status == Some(0) && outcome.stdout.contains("note): done");
        let agrees = if self.status() == 0 { passed } else { outcome.status == Some(1) };
        (!agrees).then(|| format!("{}: {outcome}", self.file.display()))
    }
}

fn run_all(engine: &[&str]) {
    let files = vhdl_files("tests/run");
    assert_no_faults(files.iter().filter_map(|file| Bench::read(file).fault(engine)));
}

#[test]
fn adaptive() {
    run_all(&[]);
}

#[test]
fn interpreted_without_optimisations() {
    run_all(&["--engine", "interpret", "--no-optimise"]);
}

#[test]
fn interpreted() {
    run_all(&["--engine", "interpret"]);
}

#[test]
fn compiled() {
    run_all(&["--engine", "compile"]);
}

#[test]
#[ignore = "needs valgrind"]
fn memcheck_finds_nothing() {
    // A run takes seconds, so all of them run only if `VDELTA_MEMCHECK` is set.
    let quick = ["deallocated_while_passed", "calls_during_update", "protected_in_subprogram"];
    let (mut files, binary) = (vhdl_files("tests/run"), binary());
    if std::env::var_os("VDELTA_MEMCHECK").is_none() {
        files.retain(|file| quick.iter().any(|name| file.file_stem().unwrap() == *name));
    }
    let runs = files.iter().flat_map(|file| ENGINES.map(|engine| (Bench::read(file), engine)));
    assert_no_faults(runs.filter_map(|(bench, engine)| {
        let valgrind = ["-q", "--error-exitcode=99", binary.to_str().unwrap()];
        let command = ["sim", bench.file.to_str().unwrap(), "--engine", engine];
        let outcome =
            Folder::new().run("valgrind", [&valgrind, &command[..], &bench.options()].concat());
        let why = bench.check(&outcome).err()?;
        Some(format!("{} {engine}: {why}: {outcome}", bench.file.display()))
    }));
}

#[test]
#[ignore = "needs GHDL"]
fn ghdl_confirms_the_expectations() {
    let files = vhdl_files("tests/run");
    let benches = files.iter().map(|file| Bench::read(file));
    let comparable = benches.filter(|bench| header(&bench.text, "ghdl").is_empty());
    assert_no_faults(comparable.filter_map(|bench| bench.fault_in_ghdl()));
}
