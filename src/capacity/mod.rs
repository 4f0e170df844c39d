//! How much stack and memory the system gives this process, and threads that fit in it.

pub(crate) mod memory;
pub(crate) mod stack;
mod system;
pub(crate) mod threads;
