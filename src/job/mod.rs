//! The steps from files to results that the commands and the library API share.
//!
//! Invariant: nothing here prints. What there is to show goes to a `Frontend`.

mod check;
mod gates;
mod inputs;
mod simulation;
mod transcript;

use std::cell::RefCell;
use std::sync::atomic::AtomicI64;

pub(crate) use check::{Checked, Judge};
pub(crate) use gates::{Generics, elaborated, gates, is_bench};
pub(crate) use inputs::Inputs;
pub(crate) use simulation::{DEFAULT_DELTA_LIMIT, Setup, Simulation};
pub(crate) use transcript::{LibraryWarnings, Transcript};

use crate::sim::run::Ending;
use crate::sim::runtime::exec::Console;
use crate::support::arena::keep;
use crate::support::cancellation::Cancellation;
use crate::support::source::Diagnostic;
use crate::support::time::Time;
use crate::vhdl::sema::Library;

pub(crate) type Shared = &'static RefCell<Library>;

/// What a job needs of the command line or of the library API that runs it.
pub(crate) trait Frontend {
    /// Where a model's output goes.
    fn console(&self, library: Shared, warnings: LibraryWarnings) -> Box<dyn Console>;
    /// A chance to take the diagnostics so far, before a step that may be long.
    fn diagnostics(&self, _library: &mut Library) {}
    /// From here on the job polls its cancellation, and has results to keep.
    fn becomes_cancellable(&self, _cancellation: &Cancellation) {}
    /// Gives the place where the run is to keep its simulated time.
    fn run_starts(&self, _stop_time: Option<Time>) -> Option<&'static AtomicI64> {
        None
    }
    fn run_ends(&self) {}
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

/// Runs work on a pool, by default of one thread for each core. Inside the pool, work that is not
/// shared out needs no hand-over.
pub(crate) fn on_threads<R: Send>(
    threads: Option<u16>,
    work: impl FnOnce() -> R + Send,
) -> Result<R, Diagnostic> {
    Ok(pool(threads)?.install(work))
}

pub(crate) fn pool(threads: Option<u16>) -> Result<rayon::ThreadPool, Diagnostic> {
    let pool = crate::support::capacity::threads::pool(threads.map(usize::from));
    pool.map_err(|error| Diagnostic::unplaced(format!("cannot start threads: {error}")))
}
