//! Runs a job on a thread of its own, and leaves nothing of it behind.

use std::{io, panic, thread};

use crate::lasting;

/// Analysis and elaboration recurse over the design. Only the pages that are touched cost memory.
pub(crate) const JOB_STACK_BYTES: usize = 1 << 30;

/// The result must own all its data. An error means that the thread could not be started.
pub(crate) fn isolated<T: Send>(job: impl FnOnce() -> T + Send) -> io::Result<T> {
    let work = || {
        lasting::open_ledger();
        let result = job();
        for kept in lasting::close_ledger() {
            // SAFETY: each is a leaked box that was entered once. The job is over, and by the
            // invariant of `lasting` nothing that outlives it refers to one.
            drop(unsafe { Box::from_raw(kept) });
        }
        result
    };
    thread::scope(|scope| {
        let builder = thread::Builder::new().name("vdelta".into()).stack_size(JOB_STACK_BYTES);
        let thread = builder.spawn_scoped(scope, work)?;
        Ok(thread.join().unwrap_or_else(|panic| panic::resume_unwind(panic)))
    })
}
