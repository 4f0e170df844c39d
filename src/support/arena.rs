//! Values that last as long as their job: trees, code and the machine itself.
//!
//! A command never frees them, as its process ends with the job. A job of the library API keeps a
//! ledger of them, and `exec::isolated` frees them when it is over.
//!
//! The references are `&'static` in name only. That module says what keeps them inside their job.

use std::any::Any;
use std::cell::{Cell, RefCell};

/// The boxes that a job's thread has kept.
#[derive(Default)]
pub(crate) struct Ledger {
    /// Dropping one of these waits for a thread that reads the values.
    pub thread_owners: Vec<*mut dyn Any>,
    pub values: Vec<*mut dyn Any>,
}

thread_local! {
    static HAS_LEDGER: Cell<bool> = const { Cell::new(false) };
    static LEDGER: RefCell<Ledger> = RefCell::default();
}

/// Gives a value an address for the rest of the job.
#[inline]
pub(crate) fn keep<T>(value: T) -> &'static T {
    keep_mut(value)
}

#[inline]
pub(crate) fn keep_mut<T>(value: T) -> &'static mut T {
    let kept: &'static mut T = Box::leak(Box::new(value));
    if HAS_LEDGER.get() {
        enter(kept);
    }
    kept
}

#[cold]
fn enter(kept: &mut dyn Any) {
    LEDGER.with_borrow_mut(|ledger| ledger.values.push(kept));
}

/// For the owner of a thread that reads kept values: it is dropped before any of them.
pub(crate) fn keep_and_drop_first<T>(value: T) -> &'static T {
    let kept = keep(value);
    if HAS_LEDGER.get() {
        LEDGER.with_borrow_mut(|ledger| ledger.thread_owners.extend(ledger.values.pop()));
    }
    kept
}

pub(crate) fn keep_slice<T>(items: Vec<T>) -> &'static [T] {
    if HAS_LEDGER.get() { keep(items) } else { items.leak() }
}

pub(crate) fn keep_text(text: String) -> &'static str {
    if HAS_LEDGER.get() { keep(text) } else { text.leak() }
}

pub(crate) fn open_ledger() {
    HAS_LEDGER.set(true);
}

pub(crate) fn close_ledger() -> Ledger {
    HAS_LEDGER.set(false);
    LEDGER.take()
}
