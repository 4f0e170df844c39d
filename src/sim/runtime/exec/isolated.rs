//! Runs a job on a thread of its own, and leaves nothing of it behind.

use std::io;

use crate::support::arena;
use crate::support::capacity::threads;

/// The result must own all its data. An error means that the thread could not be started.
pub(crate) fn isolated<T: Send>(job: impl FnOnce() -> T + Send) -> io::Result<T> {
    threads::run_job(|| {
        arena::open_ledger();
        let result = job();
        for kept in arena::close_ledger() {
            // SAFETY: each is a leaked box that was entered once. The job is over, and by the
            // invariant of `arena` nothing that outlives it refers to one.
            drop(unsafe { Box::from_raw(kept) });
        }
        result
    })
}
