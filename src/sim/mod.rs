//! The simulator: from a typed tree to a finished run.
//!
//! `elab` builds the hierarchy, `lower` turns each process into `ir`, `runtime` executes that and
//! schedules its events, and `run` is the main loop.

pub(crate) mod elab;
pub(crate) mod ir;
pub(crate) mod lower;
pub(crate) mod run;
pub(crate) mod runtime;
