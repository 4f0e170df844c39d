//! The request that a job stop and keep what it has. Long loops poll it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::support::source::Diagnostic;
use crate::support::time::{self, Time};

/// A flag that its clones share. It is never cleared.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cancellation(pub Arc<AtomicBool>);

impl Cancellation {
    pub fn request(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    #[inline]
    pub fn is_requested(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    /// For compiled code. It is valid while any clone lives.
    pub fn address(&self) -> i64 {
        self.0.as_ptr() as i64
    }
}

/// When a search gives up: at a time limit, or sooner if its job is cancelled.
#[derive(Clone)]
pub(crate) struct Deadline {
    /// `None` if the limit is too far off for the clock.
    at: Option<Instant>,
    pub cancellation: Cancellation,
}

impl Deadline {
    pub fn after(limit: Duration, cancellation: &Cancellation) -> Deadline {
        Deadline { at: Instant::now().checked_add(limit), cancellation: cancellation.clone() }
    }

    pub fn has_passed(&self) -> bool {
        self.cancellation.is_requested() || self.at.is_some_and(|at| Instant::now() >= at)
    }
}

/// The error with which a cancelled run ends.
pub(crate) fn interrupted_at(now: Time) -> Diagnostic {
    Diagnostic::unplaced(format!("the run was interrupted at {}", time::format(now)))
}
