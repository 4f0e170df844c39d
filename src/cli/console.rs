//! Prints what a model reports and writes.

use std::borrow::Cow;
use std::cell::RefCell;
use std::io::{self, Write};

use crate::exec::{Console, Report, Severity};
use crate::sema::Library;
use crate::time;

pub(super) struct Terminal(pub &'static RefCell<Library>);

/// VHDL's characters are Latin-1. Text that is already UTF-8 came from a file in that encoding.
fn decoded(text: &[u8]) -> Cow<'_, str> {
    str::from_utf8(text).map_or_else(|_| text.iter().map(|&byte| byte as char).collect(), Cow::from)
}

impl Console for Terminal {
    fn report(&mut self, report: &Report<'_>) -> io::Result<()> {
        let severity = match report.severity {
            Severity::Note => "note",
            Severity::Warning => "warning",
            Severity::Error => "error",
            Severity::Failure => "failure",
        };
        let (place, time) = (self.0.borrow().sources.place(report.span), time::format(report.time));
        let line = format!("{place}: @{time}: {severity}: {}\n", decoded(report.text));
        io::stdout().write_all(line.as_bytes())
    }

    fn write(&mut self, text: &[u8]) -> io::Result<()> {
        io::stdout().write_all(decoded(text).as_bytes())
    }
}
