//! Shows a job on standard output and standard error.

use std::io::{self, Write};
use std::rc::Rc;
use std::sync::atomic::AtomicI64;

use super::analyze::flush_diagnostics;
use super::bar::Bar;
use super::progress;
use crate::atpg::Monitor;
use crate::job::{Frontend, LibraryWarnings, Shared, Transcript};
use crate::sim::runtime::exec::Console;
use crate::support::cancellation::Cancellation;
use crate::support::time::Time;
use crate::vhdl::sema::Library;

pub(super) struct Terminal;

impl Write for Terminal {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        progress::hidden(|| io::stdout().write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}

impl Frontend for Terminal {
    fn console(&self, library: Shared, warnings: LibraryWarnings) -> Box<dyn Console> {
        Box::new(Transcript::new(Terminal, library, warnings))
    }

    fn diagnostics(&self, library: &mut Library) {
        flush_diagnostics(library);
    }

    fn becomes_cancellable(&self, cancellation: &Cancellation) {
        super::signals::cancel_on_signal(cancellation);
    }

    fn run_starts(&self, stop_time: Option<Time>) -> Option<&'static AtomicI64> {
        progress::start(stop_time);
        Some(&progress::NOW)
    }

    fn run_ends(&self) {
        progress::finish();
    }

    fn monitor(&self, cancellation: &Cancellation) -> Rc<dyn Monitor> {
        Rc::new(Bar::new(cancellation.clone()))
    }
}
