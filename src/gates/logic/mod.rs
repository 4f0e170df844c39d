//! Boolean logic.

pub(crate) mod adders;
mod aig;

pub(crate) use aig::{Aig, Lit};
