//! Watches the memory of the process, to stop it with a reason before the system kills it.

use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use super::system::{self, ULIMITS};

/// No program fills fresh pages faster, so a look can wait until the room might be gone.
const BYTES_A_MILLISECOND: usize = 16 << 20;
/// A small process is not the one to go when the machine is full.
const LARGE_PROCESS: usize = 1 << 30;
const MACHINE_RESERVE: usize = 256 << 20;

static RUN_ALLOWANCE: AtomicUsize = AtomicUsize::new(usize::MAX);

/// The cap that was reached, with its bytes.
#[derive(Clone, Copy)]
pub(crate) enum Shortage {
    Reserved(usize),
    Resident(usize),
    Container(usize),
    Run(usize),
    Machine,
}

impl Shortage {
    /// Why the system would have refused an allocation.
    pub fn of_allocation() -> Shortage {
        ULIMITS.reserved.map_or(Shortage::Machine, Shortage::Reserved)
    }
}

impl fmt::Display for Shortage {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (bytes, setter) = match *self {
            Shortage::Reserved(bytes) => (bytes, "`ulimit -v` or `ulimit -d`"),
            Shortage::Resident(bytes) => (bytes, "`ulimit -m`"),
            Shortage::Container(bytes) => (bytes, "the container"),
            Shortage::Run(bytes) => (bytes, "--max-memory and the size of the design"),
            Shortage::Machine => return write!(out, "out of memory: the machine has no more"),
        };
        write!(out, "out of memory: the limit is {} MB, set by {setter}", bytes >> 20)
    }
}

pub(crate) fn is_address_space_capped() -> bool {
    ULIMITS.reserved.is_some()
}

/// A run starts. Its transactions, monitors and code are not in the model's count, so they get
/// as much again as the process holds now, and at least a gigabyte.
pub(crate) fn limit_run(model_bytes: usize) {
    let held = system::resident().unwrap_or(0);
    RUN_ALLOWANCE.store(model_bytes.saturating_add(held + held.max(1 << 30)), Ordering::Relaxed);
}

/// Returns when memory is about to run out, or at once where it cannot be watched.
pub(crate) fn wait_for_shortage() -> Option<Shortage> {
    // Most runs are over by then.
    std::thread::sleep(Duration::from_millis(10));
    let container = system::container_cap();
    // The kernel's own tables count against a container too.
    let nearly = |cap: usize| cap - cap / 16;
    loop {
        let (held, run) = (system::resident()?, RUN_ALLOWANCE.load(Ordering::Relaxed));
        let machine = (held + system::available()?).saturating_sub(MACHINE_RESERVE);
        let caps = [
            ULIMITS.resident.map(|cap| (nearly(cap), Shortage::Resident(cap))),
            container.map(|cap| (nearly(cap), Shortage::Container(cap))),
            Some((run, Shortage::Run(run))),
            Some((machine.max(LARGE_PROCESS), Shortage::Machine)),
        ];
        let (most, shortage) = caps.into_iter().flatten().min_by_key(|cap| cap.0)?;
        let Some(room) = most.checked_sub(held) else { return Some(shortage) };
        let pause = (room / BYTES_A_MILLISECOND).clamp(2, 100);
        std::thread::sleep(Duration::from_millis(pause as u64));
    }
}
