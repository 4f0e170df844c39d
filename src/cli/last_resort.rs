//! Ends the process with a message and status 2 when memory or the stack runs out.

use std::cell::Cell;
use std::io::{Cursor, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::Status;
use crate::sim::runtime::exec::{Exhausted, on_exhaustion, quit_with};
use crate::support::capacity::memory;

const WATCHER_STACK_BYTES: usize = 256 << 10;

pub(super) fn install() {
    on_exhaustion(end);
    let watch = || memory::wait_for_shortage().map(|it| end(Exhausted::Memory(it)));
    // With no watcher, only a refused allocation gets its message.
    let _ = std::thread::Builder::new().stack_size(WATCHER_STACK_BYTES).spawn(watch);
}

fn end(cause: Exhausted) -> ! {
    static IS_ENDING: AtomicBool = AtomicBool::new(false);
    thread_local!(static IS_ENDING_HERE: Cell<bool> = const { Cell::new(false) });
    if !IS_ENDING.swap(true, Ordering::Relaxed) {
        IS_ENDING_HERE.set(true);
        // If this runs out of memory too, it comes back here and goes on below.
        crate::support::output::abandon_drafts();
    } else if !IS_ENDING_HERE.get() {
        std::thread::sleep(Duration::from_secs(5));
    }
    let mut message = Cursor::new([0; 200]);
    // Each message fits.
    let _ = match cause {
        Exhausted::Memory(shortage) => writeln!(message, "error: {shortage}"),
        Exhausted::Stack { bytes } => writeln!(
            message,
            "error: the input is nested past the limit of the stack, {} MB",
            bytes >> 20
        ),
    };
    quit_with(&message.get_ref()[..message.position() as usize], Status::BadInput as i32)
}
