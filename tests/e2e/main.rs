//! Tests that run the `vdelta` binary as a user does.

mod support;
