//! Prints what a model reports and writes.

use std::borrow::Cow;
use std::cell::RefCell;
use std::io::{self, Write};

use clap::ValueEnum;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::progress;
use crate::exec::{Console, Report, Severity};
use crate::sema::Library;
use crate::source::Span;
use crate::time::{self, Time};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum LibraryWarnings {
    /// Print the first from each line, and at the end how often it recurred
    Count,
    /// Print every one
    All,
    /// Print none
    Off,
}

/// How often a warning came again, and when it last did.
#[derive(Default)]
struct Repeats {
    count: u64,
    last: Time,
}

pub(super) struct Terminal {
    library: &'static RefCell<Library>,
    library_warnings: LibraryWarnings,
    /// For each place, the texts of its warnings.
    seen: IndexMap<Span, Vec<(Vec<u8>, Repeats)>, FxBuildHasher>,
}

/// VHDL's characters are Latin-1. Text that is already UTF-8 came from a file in that encoding.
fn decoded(text: &[u8]) -> Cow<'_, str> {
    str::from_utf8(text).map_or_else(|_| text.iter().map(|&byte| byte as char).collect(), Cow::from)
}

fn print(text: &str) -> io::Result<()> {
    progress::hidden(|| io::stdout().write_all(text.as_bytes()))
}

impl Terminal {
    pub fn new(library: &'static RefCell<Library>, library_warnings: LibraryWarnings) -> Terminal {
        Terminal { library, library_warnings, seen: IndexMap::default() }
    }

    fn print_report(
        &self,
        span: Span,
        time: Time,
        severity: Severity,
        text: &str,
    ) -> io::Result<()> {
        let severity = match severity {
            Severity::Note => "note",
            Severity::Warning => "warning",
            Severity::Error => "error",
            Severity::Failure => "failure",
        };
        let (place, time) = (self.library.borrow().sources.place(span), time::format(time));
        print(&format!("{place}: @{time}: {severity}: {text}\n"))
    }

    /// Counts a warning, and says whether it has been seen before.
    fn recurs(&mut self, report: &Report<'_>) -> bool {
        let texts = self.seen.entry(report.span).or_default();
        let Some((_, repeats)) = texts.iter_mut().find(|(text, _)| text == report.text) else {
            texts.push((report.text.to_vec(), Repeats::default()));
            return false;
        };
        *repeats = Repeats { count: repeats.count + 1, last: report.time };
        true
    }
}

impl Console for Terminal {
    fn report(&mut self, report: &Report<'_>) -> io::Result<()> {
        let is_hidden = match self.library_warnings {
            _ if !report.from_library || report.severity != Severity::Warning => false,
            LibraryWarnings::Count => self.recurs(report),
            other => other == LibraryWarnings::Off,
        };
        if is_hidden {
            return Ok(());
        }
        self.print_report(report.span, report.time, report.severity, &decoded(report.text))
    }

    fn write(&mut self, text: &[u8]) -> io::Result<()> {
        print(&decoded(text))
    }

    fn finish(&mut self) -> io::Result<()> {
        for (span, texts) in std::mem::take(&mut self.seen) {
            for (text, Repeats { count, last }) in texts.iter().filter(|seen| seen.1.count > 0) {
                let times = if *count == 1 { "time" } else { "times" };
                let text = format!("{} ({count} more {times})", decoded(text));
                self.print_report(span, *last, Severity::Warning, &text)?;
            }
        }
        io::stdout().flush()
    }
}
