//! The simulation cycle (LRM 2008 14.7): drivers, nets, and the processes that wait on them.
//!
//! Invariant: the values of signals change only in the update phase, and exactly as if every
//! scalar had its own driver, whatever grouping the kernel uses to be fast.
//!
//! All signals lie in one stretch of bytes, in four [`planes`]. The stretch is cut into nets, each
//! with one set of sources. A *direct* net has one driver that only ever assigns with no delay:
//! compiled code writes its next value and lists it, with no call and no transaction.

mod attributes;
mod cycle;
mod driver;
mod force;
mod implicit;
mod index;
pub(crate) mod natives;
mod net;
mod planes;
mod probes;
mod propagate;
mod queue;
mod resolve;
mod schedule;
mod wiring;

use std::cell::{Cell, RefCell};
use std::collections::BinaryHeap;

use indexmap::IndexMap;

pub(crate) use cycle::Overdue;
pub(crate) use net::{ANY_VALUE, Watch};
pub(crate) use planes::{Extent, Plane};
pub(crate) use schedule::Route;
pub(crate) use wiring::*;

use crate::sim::runtime::bytes::Bytes;
use crate::sim::runtime::exec::{Machine, Target, TempStack, address_of};
use crate::support::time::Time;

pub(crate) type ProcessId = u32;

/// Where a process waits. Each wait statement of a process has its own number.
pub(crate) type WaitSite = u32;
const AWAKE: WaitSite = 0;
/// The wait of a process with a sensitivity list.
pub(crate) const LIST_SITE: WaitSite = 1;
/// A wait that no signal ends.
pub(crate) const IDLE_SITE: WaitSite = FIRST_DYNAMIC_SITE - 1;
/// Sites from here on are made at run time, for waits in procedures.
const FIRST_DYNAMIC_SITE: WaitSite = 1 << 30;

/// The words that compiled code shares with the kernel.
#[derive(Default)]
struct Registers {
    /// The end of the list of direct nets that were assigned a new value, each a 32-bit number.
    assigned_top: Cell<i64>,
    /// Set by a process before it yields.
    wait_site: Cell<WaitSite>,
}

struct Process {
    target: &'static Target,
    /// Set if it is postponed or keeps temporaries across a wait.
    special: Option<Box<Special>>,
}

struct Special {
    postponed: bool,
    temps: Option<TempStack>,
}

#[derive(Clone, Copy, Default)]
struct Timer {
    /// Moves on when a timeout is set or cancelled, which makes the queued one stale.
    generation: u32,
    expired: bool,
}

pub(crate) struct Kernel {
    machine: &'static Machine,
    registers: &'static Registers,
    planes: planes::Planes,
    nets: Vec<net::Net>,
    net_index: index::NetIndex,
    groups: Vec<net::Group>,
    watchers: Vec<net::Watcher>,
    watches: Vec<Watch>,
    drivers: Vec<driver::Driver>,
    links: Vec<propagate::LinkState>,
    implicits: Vec<implicit::ImplicitState>,
    storages: Vec<Storage>,
    disconnections: Vec<(Extent, Time)>,

    processes: Vec<Process>,
    waiting_at: Vec<WaitSite>,
    timers: Vec<Timer>,
    current: ProcessId,
    next_dynamic_site: WaitSite,
    /// The first `awake_count` run in this cycle. It has room for one more than all processes.
    awake: Vec<ProcessId>,
    awake_count: usize,
    postponed: Vec<ProcessId>,

    /// The list of direct nets that were assigned.
    assigned: &'static Bytes,
    assigned_capacity: usize,
    /// Parts of direct nets that were assigned by a call.
    touched: Vec<(u32, Extent)>,
    force_requests: Vec<force::Request>,
    queue: queue::Queue,
    due: Vec<queue::Event>,
    /// The drivers and the processes that have something due after `time'high`, with its event.
    overdue: IndexMap<(bool, u32), queue::Event>,
    /// Resolutions, conversions and implicit signals that are due, the greatest key first.
    work: BinaryHeap<i64>,
    flagged_events: Vec<Extent>,
    probes: probes::Probes,
    /// For the arguments and the result of a transform.
    scratch: Vec<u8>,

    now: Time,
    /// How many cycles have run at the current time.
    deltas: u32,
    /// Counts cycles from 1; 0 is initialisation.
    cycle: u64,
}

impl Kernel {
    pub fn now(&self) -> Time {
        self.now
    }

    /// The number of the current cycle among those at the current time, from 0.
    pub fn delta(&self) -> u32 {
        self.deltas.saturating_sub(1)
    }

    /// Where a process stores the number of its wait.
    pub fn wait_site_address(&self) -> i64 {
        address_of(&self.registers.wait_site)
    }

    /// Processes are numbered in the order they are added.
    pub fn add_process(&mut self, target: &'static Target, postponed: bool, own_temps: bool) {
        let temps = own_temps.then(TempStack::default);
        let special = (postponed || own_temps).then(|| Box::new(Special { postponed, temps }));
        self.processes.push(Process { target, special });
    }

    /// The processes that this cycle's update has woken.
    pub fn awake(&self) -> &[ProcessId] {
        &self.awake[..self.awake_count]
    }

    /// The process that is running, or whose run stopped the simulation.
    pub fn current_process(&self) -> Option<ProcessId> {
        (self.current != NO_PROCESS).then_some(self.current)
    }
}

pub(crate) type Shared = RefCell<Kernel>;

/// The kernel, shared with the code that it runs. That code calls back into it, so whatever runs
/// VHDL is a method of the handle, and lets go of the kernel first.
#[derive(Clone, Copy)]
pub(crate) struct Handle(&'static Shared);

impl Handle {
    pub fn new(kernel: Kernel) -> Handle {
        Handle(crate::support::arena::keep(RefCell::new(kernel)))
    }

    /// Panics if `action` uses the handle again.
    #[inline(always)]
    pub fn with<T>(self, action: impl FnOnce(&mut Kernel) -> T) -> T {
        action(&mut self.0.borrow_mut())
    }

    /// The context of the kernel's natives.
    pub fn context(self) -> *const Shared {
        self.0
    }
}
