//! Results as text for the terminal, JSON, JUnit XML and HTML.
//!
//! Invariant: reports are returned as strings. Nothing here prints or decides an exit status.

pub(crate) mod junit;
mod markup;
pub(crate) mod pareto;
pub(crate) mod properties;
pub(crate) mod synthesis;

pub(crate) use markup::{escape, script_json};
