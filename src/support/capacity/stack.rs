//! Where this thread's stack ends, so that a pass that recurses can refuse in time.

use std::cell::Cell;

use crate::support::source::{Diagnostic, Span};

#[derive(Clone, Copy)]
struct Stack {
    floor: usize,
    bytes: usize,
}

thread_local! {
    /// Unknown on a thread that `threads` did not start.
    static STACK: Cell<Option<Stack>> = const { Cell::new(None) };
}

#[inline(always)]
pub(crate) fn pointer() -> usize {
    let marker = 0_u8;
    &raw const marker as usize
}

/// The first thing that a thread does.
pub(super) fn note_start(bytes: usize) {
    STACK.set(Some(Stack { floor: pointer().saturating_sub(bytes), bytes }));
}

pub(crate) fn bytes() -> Option<usize> {
    STACK.get().map(|stack| stack.bytes)
}

/// Whether no more than an eighth is left, which is for the steps between two checks.
#[inline]
pub(crate) fn is_low() -> bool {
    STACK.get().is_some_and(|stack| pointer() < stack.floor + stack.bytes / 8)
}

/// `what` is a plural.
pub(crate) fn refusal(span: Span, what: &str) -> Diagnostic {
    let megabytes = bytes().unwrap_or(0) >> 20;
    Diagnostic::error(
        span,
        format!("{what} are nested past the limit of the stack, {megabytes} MB"),
    )
}

/// Whether a fault at this address means that the stack is full.
pub(crate) fn ends_near(address: usize) -> bool {
    STACK.get().is_some_and(|stack| address.abs_diff(stack.floor) < 1 << 20)
}
