//! Subtypes, objects and values: how they lie in memory, and what stands for them in code.

pub(super) mod borrow;
pub(super) mod declare;
pub(super) mod memory;
pub(super) mod shape;
pub(super) mod subtypes;
pub(super) mod value;
