//! Writes out the VHDL test generator, or runs it on the simulator.

use std::cell::RefCell;
use std::io;
use std::path::{Path, PathBuf};
use std::rc::{Rc, Weak};

use super::{Frontend, Shared, check_outputs, refused, share, show};
use crate::atpg::Monitor;
use crate::atpg::neural::{Finding, TOP};
use crate::sim::elab;
use crate::sim::lower::{self, Context};
use crate::sim::run::{self, Ending, Limits, Traced};
use crate::sim::runtime::exec::{Console, Machine, Report, Tiering};
use crate::support::cancellation::Cancellation;
use crate::support::output;
use crate::support::source::Diagnostic;
use crate::vhdl::sema::Library;
use crate::vhdl::syntax::{Standard, Symbol};

/// `others` are the remaining outputs of the job, which must not be among these files.
pub(super) fn write(
    library: Shared,
    folder: &Path,
    files: &[(String, String)],
    others: &[PathBuf],
) -> Result<(), Ending> {
    std::fs::create_dir_all(folder)
        .map_err(|error| refused(output::cannot_write(folder, error)))?;
    let paths: Vec<_> = files.iter().map(|(name, _)| folder.join(name)).collect();
    check_outputs(library, &[others, &paths].concat())?;
    let inputs = &library.borrow().sources.protected;
    let mut files = paths.iter().zip(files);
    files.try_for_each(|(path, (_, text))| output::write(path, text, inputs)).map_err(refused)
}

/// Reads the controller's output.
struct Collector {
    unread: String,
    patterns: Rc<RefCell<Vec<Vec<bool>>>>,
    faults: usize,
    /// Weak, since the machine keeps its console to the end of the job.
    monitor: Weak<dyn Monitor>,
}

impl Console for Collector {
    fn report(&mut self, report: &Report<'_>) -> io::Result<()> {
        Err(io::Error::other(String::from_utf8_lossy(report.text)))
    }

    fn write(&mut self, text: &[u8]) -> io::Result<()> {
        self.unread += &String::from_utf8_lossy(text);
        while let Some(end) = self.unread.find('\n') {
            if let Some(Finding { done, pattern }) = Finding::parse(&self.unread[..end]) {
                self.patterns.borrow_mut().extend(pattern);
                self.monitor.upgrade().inspect(|it| it.progress("vhdl", done, self.faults));
            }
            self.unread.drain(..=end);
        }
        Ok(())
    }
}

/// The patterns that the model prints before it ends or is interrupted.
pub(super) fn simulate(
    files: Vec<(String, String)>,
    faults: usize,
    monitor: &Rc<dyn Monitor>,
    cancellation: &Cancellation,
    frontend: &dyn Frontend,
) -> Result<Vec<Vec<bool>>, Ending> {
    let mut library = Library::new(Standard::Vhdl2008);
    for (name, text) in files {
        let file = library.sources.add(name, text);
        library.add_file(Symbol::identifier("work"), file);
    }
    library.analyze_all();
    let library = share(library);
    let patterns = Rc::default();
    let collector = Collector {
        unread: String::new(),
        patterns: Rc::clone(&patterns),
        faults,
        monitor: Rc::downgrade(monitor),
    };
    match run(library, collector, cancellation.clone()).unwrap_or_else(|ending| ending) {
        Ending::Failed(reason) | Ending::Refused(reason) if !cancellation.is_requested() => {
            show(library, frontend, reason);
            Err(refused(Diagnostic::unplaced("the neural model did not run to its end")))
        }
        _ => Ok(patterns.take()),
    }
}

fn run(
    library: Shared,
    collector: Collector,
    cancellation: Cancellation,
) -> Result<Ending, Ending> {
    let top = library.borrow_mut().top(Some(TOP)).ok_or(Ending::Refused(None))?;
    let machine =
        Machine::new(Box::new(collector), Tiering::Adaptive, cancellation, Default::default());
    let context = Context::new(machine, library, lower::Options { optimise: true, show_ir: None });
    let halted = |_| run::explain(context, None);
    let design = elab::elaborate(context, top, &[]).map_err(halted)?;
    let model = design.into_model(&[]).map_err(halted)?;
    let limits = Limits { stop_time: None, deltas: u32::MAX, progress: None };
    Ok(run::run(&model, None, &Traced::default(), &mut [], limits))
}
