//! What exists while a model runs: `exec` runs its code, and `kernel` its simulation cycle.

pub(crate) mod exec;
pub(crate) mod kernel;
