//! Expressions and names (LRM 2008 8, 9).
//!
//! An expression is analysed in two passes. Upwards, `term` finds the types that it could have.
//! Downwards, `settle` takes the type that the context wants and builds the tree.

mod actuals;
mod aggregate;
mod association;
mod attributes;
mod mismatch;
mod names;
mod overload;
mod paths;
mod ranges;
mod shortlists;
mod signal_attributes;
mod suffixes;
mod term;
mod values;

pub(super) use association::{Argument, Formal, formal_position};
pub(super) use names::Denoted;
pub(super) use ranges::Coverage;
pub(super) use shortlists::{Shortlists, formal_finder};
pub(super) use term::{Place, Term};
