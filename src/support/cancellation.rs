//! The request that a job stop and keep what it has. Long loops poll it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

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

/// The error with which a cancelled run ends.
pub(crate) fn interrupted_at(now: Time) -> Diagnostic {
    Diagnostic::unplaced(format!("the run was interrupted at {}", time::format(now)))
}
