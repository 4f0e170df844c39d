//! Shortcuts for the built-in packages and for clocked processes.

mod idempotence;
pub(super) mod logic;
pub(super) mod wakeups;
pub(super) mod word;
pub(super) mod word_ops;
