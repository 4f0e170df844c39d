//! Runs programs in a temporary folder, and finds the files that drive the tests.

use std::ffi::OsStr;
use std::fmt;
use std::fs::{self, File};
use std::io::{Read, Seek};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use tempfile::TempDir;

/// Only a run that hangs takes this long.
const PATIENCE: Duration = Duration::from_secs(600);

/// The two ways to execute a design. Each is the other's oracle.
pub(crate) const ENGINES: [&str; 2] = ["interpret", "compile"];

pub(crate) fn binary() -> PathBuf {
    // The long comparisons go much faster on a release build.
    let other = std::env::var_os("VDELTA_UNDER_TEST");
    other.map_or_else(|| env!("CARGO_BIN_EXE_vdelta").into(), PathBuf::from)
}

/// The full name of a file or folder of the project.
pub(crate) fn project(path: &str) -> String {
    format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))
}

/// The VHDL files in and below a folder of the project, in order of name.
pub(crate) fn vhdl_files(folder: &str) -> Vec<PathBuf> {
    files_below(folder, "vhd")
}

pub(crate) fn files_below(folder: &str, wanted: &str) -> Vec<PathBuf> {
    let (mut pending, mut files) = (vec![PathBuf::from(project(folder))], vec![]);
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == wanted) {
            files.push(path);
        }
    }
    assert!(!files.is_empty(), "there is no .{wanted} file in {folder}");
    files.sort();
    files
}

/// The values of the `-- key: value` lines among the comments that start a file.
pub(crate) fn header<'a>(text: &'a str, key: &str) -> Vec<&'a str> {
    let comments = text.lines().map_while(|line| line.strip_prefix("-- "));
    comments.filter_map(|comment| comment.strip_prefix(key)?.strip_prefix(": ")).collect()
}

/// Fails with all the faults at once, so that one does not hide the others.
#[track_caller]
pub(crate) fn assert_no_faults(faults: impl IntoIterator<Item = String>) {
    let faults: Vec<String> = faults.into_iter().collect();
    assert!(faults.is_empty(), "{} faults:\n\n{}", faults.len(), faults.join("\n\n"));
}

/// The first place where two lists of lines differ.
pub(crate) fn first_difference(expected: &[&str], found: &[&str]) -> Option<String> {
    let line = (0..expected.len().max(found.len())).find(|&i| expected.get(i) != found.get(i))?;
    let [expected, found] = [expected, found].map(|lines| *lines.get(line).unwrap_or(&"the end"));
    Some(format!("expected {expected}\n   found {found}"))
}

/// A temporary folder to run programs in.
pub(crate) struct Folder(TempDir);

impl Folder {
    pub(crate) fn new() -> Folder {
        Folder(TempDir::new().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, text: impl AsRef<[u8]>) -> &Folder {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
        self
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Leaves the folder on disk, to look into a failure.
    pub(crate) fn keep(self) -> PathBuf {
        self.0.keep()
    }

    pub(crate) fn vdelta(&self, arguments: impl IntoIterator<Item: AsRef<OsStr>>) -> Outcome {
        self.run(binary(), arguments)
    }

    pub(crate) fn run(
        &self,
        program: impl AsRef<Path>,
        arguments: impl IntoIterator<Item: AsRef<OsStr>>,
    ) -> Outcome {
        let outputs = [(); 2].map(|()| tempfile::tempfile().unwrap());
        let mut child = Command::new(program.as_ref())
            .args(arguments)
            .current_dir(self.0.path())
            .stdin(Stdio::null())
            .stdout(outputs[0].try_clone().unwrap())
            .stderr(outputs[1].try_clone().unwrap())
            .spawn()
            .unwrap_or_else(|error| panic!("cannot run {}: {error}", program.as_ref().display()));
        let start = Instant::now();
        while child.try_wait().unwrap().is_none() {
            if start.elapsed() > PATIENCE {
                child.kill().unwrap();
            }
            std::thread::sleep(Duration::from_millis(2));
        }
        let [stdout, stderr] = outputs.map(text_of);
        Outcome { status: child.wait().unwrap().code(), stdout, stderr }
    }
}

fn text_of(mut file: File) -> String {
    let mut bytes = vec![];
    file.rewind().unwrap();
    file.read_to_end(&mut bytes).unwrap();
    String::from_utf8_lossy(&bytes).into()
}

pub(crate) struct Outcome {
    /// Nothing if a signal ended the program.
    pub(crate) status: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Outcome {
    #[track_caller]
    pub(crate) fn exits(self, status: i32) -> Outcome {
        assert!(self.status == Some(status), "expected status {status}, found {self}");
        self
    }

    #[track_caller]
    pub(crate) fn prints(self, text: &str) -> Outcome {
        assert!(self.stdout.contains(text), "`{text}` is not in the output of {self}");
        self
    }

    #[track_caller]
    pub(crate) fn complains(self, text: &str) -> Outcome {
        assert!(self.stderr.contains(text), "`{text}` is not in the diagnostics of {self}");
        self
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        const LINES_SHOWN: usize = 30;
        match self.status {
            Some(status) => write!(out, "status {status}")?,
            None => write!(out, "a signal")?,
        }
        for (name, text) in [("stdout", &self.stdout), ("stderr", &self.stderr)] {
            let hidden = text.lines().count().saturating_sub(LINES_SHOWN);
            text.lines().skip(hidden).try_for_each(|line| write!(out, "\n  {name}| {line}"))?;
        }
        Ok(())
    }
}
