//! A run as a stream of value changes, and the wave files that record one.
//!
//! Invariant: a [`Sink`] sees only a [`Hierarchy`] and the bytes of the [`Probe`]s it asked for,
//! so it cannot tell a live run from a file.

mod hierarchy;
mod read;
mod relay;
#[cfg(test)]
pub(crate) mod samples;
pub(crate) mod stimulus;
mod types;
mod wave;
mod words;

pub(crate) use hierarchy::{Hierarchy, Role, ScopeId, ScopeKind, Signal, SignalId};
pub(crate) use read::Recording;
pub(crate) use relay::Relay;
pub(crate) use types::{Field, IndexRange, Kind, LOGIC_STATES, Numeric, Type};

pub(crate) use crate::support::scalar::read_scalar;
pub(crate) use wave::{Pattern, Selection, create_wave};
pub(crate) use words::Words;

use crate::support::source::Diagnostic;
use crate::support::time::Time;

/// A stretch of one signal's bytes. It starts and ends between scalars, and is never empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Probe {
    pub signal: SignalId,
    pub offset: usize,
    pub len: usize,
}

/// A consumer of a run. The calls come in this order:
///
/// 1. `change` for every probe, with its initial value;
/// 2. for each simulation cycle in which a probe changes, `instant` and then the `change`s;
/// 3. `finish`.
///
/// A `change` to the same value and an `instant` with no `change` are harmless.
pub(crate) trait Sink {
    /// What this sink watches. Probes may overlap, and the list never changes.
    fn probes(&self) -> &[Probe];

    /// Starts a cycle. The first cycle of each time is delta 0, also at time 0, where it follows
    /// initialisation. Cycles that are not reported still count.
    fn instant(&mut self, time: Time, delta: u32) -> Result<(), Diagnostic>;

    /// The new value of `probes()[probe]`.
    fn change(&mut self, probe: usize, value: &[u8]);

    /// Ends the run at `end`, which is no earlier than the last instant.
    fn finish(&mut self, end: Time) -> Result<(), Diagnostic>;
}
