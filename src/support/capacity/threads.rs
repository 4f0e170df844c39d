//! Threads with large stacks. Only the pages that are touched cost memory, but all of them count
//! against `ulimit -v`, so under such a cap the stacks are smaller.

use std::cell::RefCell;
use std::sync::{Arc, Mutex};
use std::thread::{self, Builder, JoinHandle};
use std::{io, panic};

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::stack;
use super::system::{self, ULIMITS};

/// Analysis and elaboration recurse over the design.
const JOB_STACK: usize = 1 << 30;
/// Monitors recurse over their formulas, and synthesis over its logic.
const HELPER_STACK: usize = 256 << 20;
const LEAST_STACK: usize = 8 << 20;

thread_local! {
    /// Shared by a job's thread and its helpers, each until it ends.
    static FAMILY: RefCell<Arc<()>> = RefCell::default();
}

/// One part in `parts` of the cap, and no more than half of what is left of it.
fn share(parts: usize) -> usize {
    let Some(cap) = ULIMITS.reserved else { return usize::MAX };
    (cap / parts).min(cap.saturating_sub(system::reserved().unwrap_or(0)) / 2)
}

fn whole_megabytes(bytes: usize) -> usize {
    (bytes >> 20 << 20).max(LEAST_STACK)
}

/// Runs a job on a thread of its own, with the largest stack that can be had.
pub(crate) fn run_job<T: Send>(job: impl FnOnce() -> T + Send) -> io::Result<T> {
    let job = Mutex::new(Some(job));
    let mut bytes = whole_megabytes(JOB_STACK.min(share(8)));
    loop {
        let work = || {
            stack::note_start(bytes);
            let job = job.lock().ok()?.take()?;
            Some(job())
        };
        let ended = thread::scope(|scope| {
            let builder = Builder::new().name("vdelta".into()).stack_size(bytes);
            let thread = builder.spawn_scoped(scope, work)?;
            let result = thread.join().unwrap_or_else(|panic| panic::resume_unwind(panic));
            result.ok_or_else(|| io::Error::other("the job is gone"))
        });
        match ended {
            Err(_) if bytes > LEAST_STACK => bytes = whole_megabytes(bytes / 2),
            _ => return ended,
        }
    }
}

/// A thread that counts for `has_helpers` until it has ended.
pub(crate) fn helper<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> io::Result<JoinHandle<T>> {
    let bytes = whole_megabytes(HELPER_STACK.min(share(64)));
    let family = FAMILY.with_borrow(Arc::clone);
    Builder::new().stack_size(bytes).spawn(move || {
        stack::note_start(bytes);
        FAMILY.set(family);
        work()
    })
}

/// Whether a helper of this thread, or of one of its helpers, is still running.
pub(crate) fn has_helpers() -> bool {
    FAMILY.with_borrow_mut(|family| Arc::get_mut(family).is_none())
}

/// With no count, a thread for each core. There are fewer if they do not fit, as no result
/// depends on their number.
pub(crate) fn pool(count: Option<usize>) -> Result<ThreadPool, rayon::ThreadPoolBuildError> {
    let asked = || std::env::var("RAYON_NUM_THREADS").ok()?.parse().ok().filter(|&it| it > 0);
    let cores = || thread::available_parallelism().map_or(1, usize::from);
    let room = share(16);
    let mut count = count.or_else(asked).unwrap_or_else(cores).min(room / LEAST_STACK).max(1);
    let mut bytes = whole_megabytes(HELPER_STACK.min(room / count));
    loop {
        let builder = ThreadPoolBuilder::new().num_threads(count).stack_size(bytes);
        match builder.start_handler(move |_| stack::note_start(bytes)).build() {
            Err(_) if count > 1 || bytes > LEAST_STACK => {
                (count, bytes) = (count.div_ceil(2), whole_megabytes(bytes / 2));
            }
            result => return result,
        }
    }
}
