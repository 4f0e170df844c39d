//! What exists while a model runs: `exec` runs its code, and `kernel` its simulation cycle.
//!
//! Invariant: IR is trusted only as an `exec::Program`, whose maker vouches for its addresses.
//! Every other address that comes in from safe code is checked against the memory that was mapped.

#![allow(unsafe_code)]

mod bytes;
pub(crate) mod exec;
pub(crate) mod kernel;

pub(crate) use bytes::View;
