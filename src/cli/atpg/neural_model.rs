//! Writes out the VHDL test generator, or runs it on the simulator.

use std::cell::RefCell;
use std::io;
use std::path::Path;
use std::rc::Rc;

use super::bar::Bar;
use super::{Errors, Wanted, check_paths};
use crate::atpg::Monitor;
use crate::atpg::neural::{Finding, TOP};
use crate::cli::analyze::flush_diagnostics;
use crate::sim::elab;
use crate::sim::lower::{self, Context};
use crate::sim::run::{self, Ending, Limits, Traced};
use crate::sim::runtime::exec::{Console, Machine, Report, Tiering};
use crate::support::output;
use crate::support::source::{Diagnostic, Sources};
use crate::vhdl::sema::Library;
use crate::vhdl::sema::tree::keep;
use crate::vhdl::syntax::{Standard, Symbol};

/// `others` are the remaining outputs of the job, which must not be among these files.
pub(super) fn write(
    folder: &Path,
    files: &[(String, String)],
    others: &[Wanted<'_>],
    sources: &Sources,
) -> Result<(), Errors> {
    std::fs::create_dir_all(folder).map_err(|error| vec![output::cannot_write(folder, error)])?;
    check_paths(
        others,
        &files.iter().map(|(name, _)| folder.join(name)).collect::<Vec<_>>(),
        sources,
    )?;
    let written = files
        .iter()
        .try_for_each(|(name, text)| output::write(&folder.join(name), text, &sources.protected));
    written.map_err(|error| vec![error])
}

/// Reads the controller's output.
struct Collector {
    unread: String,
    patterns: Rc<RefCell<Vec<Vec<bool>>>>,
    faults: usize,
    bar: Bar,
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
                self.bar.progress("vhdl", done, self.faults);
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
    bar: Bar,
) -> Result<Vec<Vec<bool>>, Errors> {
    let mut library = Library::new(Standard::Vhdl2008);
    for (name, text) in files {
        let file = library.sources.add(name, text);
        library.add_file(Symbol::identifier("work"), file);
    }
    library.analyze_all();
    let library = keep(RefCell::new(library));
    let patterns = Rc::default();
    let collector = Collector {
        unread: String::new(),
        patterns: Rc::clone(&patterns),
        faults,
        bar: bar.clone(),
    };
    match run(library, collector).unwrap_or_else(|ending| ending) {
        Ending::Failed(reason) | Ending::Refused(reason) if !bar.is_interrupted() => {
            library.borrow_mut().diagnostics.extend(reason);
            flush_diagnostics(&mut library.borrow_mut());
            Err(vec![Diagnostic::unplaced("the neural model did not run to its end")])
        }
        _ => Ok(patterns.take()),
    }
}

fn run(library: &'static RefCell<Library>, collector: Collector) -> Result<Ending, Ending> {
    let top = library.borrow_mut().top(Some(TOP)).ok_or(Ending::Refused(None))?;
    let cancellation = collector.bar.1.clone();
    let machine =
        Machine::new(Box::new(collector), Tiering::Adaptive, cancellation, Default::default());
    let context = Context::new(machine, library, lower::Options { optimise: true, show_ir: None });
    let halted = |_| run::explain(context, None);
    let design = elab::elaborate(context, top, &[]).map_err(halted)?;
    let model = design.into_model(&[]).map_err(halted)?;
    let limits = Limits { stop_time: None, deltas: u32::MAX, progress: None };
    Ok(run::run(&model, None, &Traced::default(), &mut [], limits))
}
