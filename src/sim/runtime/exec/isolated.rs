//! Runs a job on a thread of its own, and then frees its [arena](crate::support::arena).
//!
//! References into the arena are `&'static`, so the borrow checker does not keep them inside the job.
//!
//! The compiler checks that none leaves with the job's data. The job is a plain function, which
//! captures nothing, and its input and its result are [`Owned`], so neither has room for one.
//!
//! At run time, the arena is not freed while a thread from `threads::helper` may still read it, nor
//! after a panic.
//!
//! Nothing checks the following, so this function is sound only while the crate keeps to it:
//! - No `static` or thread-local holds a reference into the arena.
//! - A job starts no other thread, except in a scope or as a pool on which it waits for its work.
//! - No `Drop` of a value in the arena follows a reference into it.

use std::io;

use super::Owned;
use crate::support::arena;
use crate::support::capacity::threads;

/// An error means that the thread could not be started.
pub(crate) fn isolated<I: Owned + Sync, T: Owned + Send>(
    input: &I,
    job: fn(&I) -> T,
) -> io::Result<T> {
    threads::run_job(|| {
        arena::open_ledger();
        let result = job(input);
        let ledger = arena::close_ledger();
        // SAFETY: each is a leaked box that was entered once. The job is over, and as the module's
        // doc sets out, nothing that outlives it refers to one.
        let free = |kept| drop(unsafe { Box::from_raw(kept) });
        ledger.thread_owners.into_iter().for_each(free);
        if !threads::has_helpers() {
            ledger.values.into_iter().for_each(free);
        }
        result
    })
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
    use std::sync::{Arc, mpsc};

    use super::*;

    struct Tells(Arc<AtomicBool>);

    impl Drop for Tells {
        fn drop(&mut self) {
            self.0.store(true, Relaxed);
        }
    }

    fn is_freed(waits_for_helper: bool) -> bool {
        let input = (Arc::new(AtomicBool::new(false)), waits_for_helper);
        let job = |(flag, waits): &(Arc<AtomicBool>, bool)| {
            let (kept, (sender, receiver)) = (arena::keep(Tells(flag.clone())), mpsc::channel());
            let helper = threads::helper(move || receiver.recv().map(|()| kept.0.load(Relaxed)));
            // The helper ends when its sender is dropped, which the arena would do.
            if *waits {
                drop(sender);
                return helper.unwrap().join().is_ok();
            }
            arena::keep(sender);
            true
        };
        assert!(isolated(&input, job).unwrap());
        input.0.load(Relaxed)
    }

    #[test]
    fn the_arena_is_freed_unless_a_helper_outlives_the_job() {
        assert!(is_freed(true));
        assert!(!is_freed(false));
    }
}
