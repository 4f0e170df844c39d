//! Stops jobs from another thread.

use crate::sim::runtime::exec::owned;
use crate::support::cancellation::Cancellation;

/// Stops the jobs that were given it with `cancelled_by`, as Ctrl-C stops a command.
///
/// Its clones share one state, and once cancelled it stays so.
#[derive(Clone, Debug, Default)]
pub struct CancelToken(pub(super) Cancellation);

impl CancelToken {
    /// A token that is not cancelled.
    pub fn new() -> CancelToken {
        CancelToken::default()
    }

    /// Asks the jobs to stop, and returns without waiting for them.
    pub fn cancel(&self) {
        self.0.request();
    }
}

owned! {
    struct CancelToken { 0 }
}
