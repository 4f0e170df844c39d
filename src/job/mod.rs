//! The steps from files to results that the commands and the library API share.
//!
//! The caller says what is wanted and supplies a `Frontend`. The jobs on gates also take a function
//! that publishes their report, as files or as a value, while what the report borrows is there.
//!
//! Invariant: nothing here prints. What there is to show goes to the `Frontend`.

mod check;
mod faults;
mod gates;
mod inputs;
mod neural_model;
mod simulation;
mod synthesis;
mod transcript;
mod verification;

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::atomic::AtomicI64;

pub(crate) use check::{Checked, Judge};
pub(crate) use faults::{EngineName, FaultSimulation, Faults, TestGeneration};
pub(crate) use gates::{Generics, is_bench};
pub(crate) use inputs::Inputs;
pub(crate) use simulation::{DEFAULT_DELTA_LIMIT, Setup, Simulation};
pub(crate) use synthesis::{DEFAULT_SEARCH, Outcome, Synthesis};
pub(crate) use transcript::{LibraryWarnings, Transcript};
pub(crate) use verification::{DEFAULT_SUSPECTS, Verification};

use crate::atpg::Monitor;
use crate::sim::run::Ending;
use crate::sim::runtime::exec::Console;
use crate::support::arena::keep;
use crate::support::cancellation::Cancellation;
use crate::support::output;
use crate::support::source::{Diagnostic, FileId};
use crate::support::time::Time;
use crate::vhdl::sema::Library;

pub(crate) type Shared = &'static RefCell<Library>;

/// What a job needs of the command line or of the library API that runs it.
pub(crate) trait Frontend {
    /// Where a model's output goes.
    fn console(&self, library: Shared, warnings: LibraryWarnings) -> Box<dyn Console>;
    /// Takes the library's diagnostics so far.
    fn diagnostics(&self, library: &mut Library);
    /// From here on the job polls its cancellation, and has results to keep.
    fn becomes_cancellable(&self, _cancellation: &Cancellation) {}
    /// Gives the place where the run is to keep its simulated time.
    fn run_starts(&self, _stop_time: Option<Time>) -> Option<&'static AtomicI64> {
        None
    }
    fn run_ends(&self) {}
    /// Watches a test generation, and is dropped at its end.
    fn monitor(&self, cancellation: &Cancellation) -> Rc<dyn Monitor> {
        Rc::new(cancellation.clone())
    }
}

pub(crate) fn share(library: Library) -> Shared {
    keep(RefCell::new(library))
}

pub(crate) fn refused(error: Diagnostic) -> Ending {
    Ending::Refused(Some(error))
}

/// Keeps errors in a file that is not VHDL with the library's own.
pub(crate) fn refuse(library: Shared, errors: Vec<Diagnostic>) -> Ending {
    library.borrow_mut().diagnostics.extend(errors);
    Ending::Refused(None)
}

fn read(library: Shared, path: &Path) -> Result<FileId, Ending> {
    library.borrow_mut().sources.read(path).map_err(refused)
}

/// Finds an output that cannot be written before the work is done. All inputs have been read.
fn check_outputs(library: Shared, paths: &[PathBuf]) -> Result<(), Ending> {
    let inputs = &library.borrow().sources.protected;
    output::check_paths(paths.iter().map(PathBuf::as_path), inputs).map_err(refused)
}

/// Gives the frontend the diagnostics so far, and then these.
fn show(library: Shared, frontend: &dyn Frontend, more: impl IntoIterator<Item = Diagnostic>) {
    let library = &mut library.borrow_mut();
    library.diagnostics.extend(more);
    frontend.diagnostics(library);
}

/// Gives the frontend the diagnostics so far, and ends the job if there has been an error.
fn require_sound(library: Shared, frontend: &dyn Frontend) -> Result<(), Ending> {
    let has_errors = library.borrow().has_errors();
    show(library, frontend, []);
    if has_errors { Err(Ending::Refused(None)) } else { Ok(()) }
}

/// Gives the frontend all that is left to say, so that an ending comes back with no diagnostic.
fn concluded<T>(
    library: Shared,
    frontend: &dyn Frontend,
    mut result: Result<T, Ending>,
) -> Result<T, Ending> {
    let last = match &mut result {
        Err(Ending::Failed(last) | Ending::Refused(last)) => last.take(),
        _ => None,
    };
    show(library, frontend, last);
    result
}

/// Runs work on a pool, by default of one thread for each core. Inside the pool, work that is not
/// shared out needs no hand-over.
fn on_threads<R: Send>(threads: Option<u16>, work: impl FnOnce() -> R + Send) -> Result<R, Ending> {
    Ok(pool(threads)?.install(work))
}

fn pool(threads: Option<u16>) -> Result<rayon::ThreadPool, Ending> {
    let pool = crate::support::capacity::threads::pool(threads.map(usize::from));
    pool.map_err(|error| refused(Diagnostic::unplaced(format!("cannot start threads: {error}"))))
}
