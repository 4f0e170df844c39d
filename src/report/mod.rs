//! Results as text for the terminal and as JSON.
//!
//! Invariant: reports are returned as strings. Nothing here prints or decides an exit status.

mod properties;

pub(crate) use properties::{json, text};
