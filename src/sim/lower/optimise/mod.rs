//! Shortcuts for the built-in packages and for clocked processes.

pub(super) mod logic;
pub(super) mod wakeups;
pub(super) mod word;
pub(super) mod word_ops;
