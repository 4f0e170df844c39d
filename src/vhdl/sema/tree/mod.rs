//! The typed tree: what analysis hands to elaboration.
//!
//! Every name is resolved, every overload chosen and every rule that needs no elaboration checked.
//! Nodes are immutable, compared by address, and live until the job ends.
//!
//! Much of the language is gone by here. Concurrent assignments, assertions and calls are
//! processes. Conditional and selected assignments are `if` and `case`. Attribute specifications
//! are constants. A package, subprogram, component or entity with generic types, subprograms or
//! packages is analysed afresh for each instance, so only generic constants remain.

mod design;
mod effects;
mod expr;
mod item;
mod psl;
mod stmt;
mod types;

pub(crate) use design::*;
pub(crate) use effects::{EffectAnalysis, Effects};
pub(crate) use expr::*;
pub(crate) use item::*;
pub(crate) use psl::*;
pub(crate) use stmt::*;
pub(crate) use types::*;

pub(crate) use crate::support::arena::{keep, keep_slice};
pub(crate) use crate::vhdl::intrinsics::*;

/// A node's identity, for use as a key.
pub(crate) fn identity<T>(node: &'static T) -> usize {
    std::ptr::from_ref(node) as usize
}
