//! How much stack and memory the system gives this process, and threads that fit in it.

pub(crate) mod memory;
pub(crate) mod stack;
mod system;
pub(crate) mod threads;

/// A limit on work that a few lines can ask for. It is far lower for fuzzed input, so that the
/// refusal comes at once and a timeout means a hang.
pub(crate) const fn work_limit(most: usize) -> usize {
    if cfg!(any(test, fuzzing)) { most / 1000 } else { most }
}
