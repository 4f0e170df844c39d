//! What a model reports and writes, as lines of UTF-8.

use std::borrow::Cow;
use std::io::{self, Write};

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::Shared;
use crate::sim::runtime::exec::{Console, Report, Severity};
use crate::support::source::Span;
use crate::support::time::{self, Time};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum LibraryWarnings {
    /// The first from each line, and at the end how often it recurred.
    Count,
    All,
    Off,
}

/// How often a warning came again, and when it last did.
#[derive(Default)]
struct Repeats {
    count: u64,
    last: Time,
}

pub(crate) struct Transcript<W> {
    output: W,
    library: Shared,
    library_warnings: LibraryWarnings,
    /// For each place, the texts of its warnings.
    seen: IndexMap<Span, Vec<(Vec<u8>, Repeats)>, FxBuildHasher>,
}

/// VHDL's characters are Latin-1. Text that is already UTF-8 came from a file in that encoding.
fn decoded(text: &[u8]) -> Cow<'_, str> {
    str::from_utf8(text)
        .map_or_else(|_| crate::support::encoding::utf8_or_latin1(text).into(), Cow::from)
}

impl<W: Write> Transcript<W> {
    pub fn new(output: W, library: Shared, library_warnings: LibraryWarnings) -> Self {
        Transcript { output, library, library_warnings, seen: IndexMap::default() }
    }

    fn write_report(
        &mut self,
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
        self.output.write_all(format!("{place}: @{time}: {severity}: {text}\n").as_bytes())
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

impl<W: Write> Console for Transcript<W> {
    fn report(&mut self, report: &Report<'_>) -> io::Result<()> {
        let is_hidden = match self.library_warnings {
            _ if !report.from_library || report.severity != Severity::Warning => false,
            LibraryWarnings::Count => self.recurs(report),
            other => other == LibraryWarnings::Off,
        };
        if is_hidden {
            return Ok(());
        }
        self.write_report(report.span, report.time, report.severity, &decoded(report.text))
    }

    fn write(&mut self, text: &[u8]) -> io::Result<()> {
        self.output.write_all(decoded(text).as_bytes())
    }

    fn finish(&mut self) -> io::Result<()> {
        for (span, texts) in std::mem::take(&mut self.seen) {
            for (text, Repeats { count, last }) in texts.iter().filter(|seen| seen.1.count > 0) {
                let times = if *count == 1 { "time" } else { "times" };
                let text = format!("{} ({count} more {times})", decoded(text));
                self.write_report(span, *last, Severity::Warning, &text)?;
            }
        }
        self.output.flush()
    }
}
