//! Initialisation and the simulation cycle (LRM 2008 14.7.5).

use super::driver::Waveform;
use super::net::flag;
use super::queue::Event;
use super::schedule::is_pending;
use super::{AWAKE, Extent, Handle, Kernel, LIST_SITE, NO_PROCESS, Plane, ProcessId};
use crate::sim::runtime::bytes::{address, copy, fill, load, store};
use crate::sim::runtime::exec::{Halted, Status, Target};
use crate::support::time::Time;

/// What is due after `time'high`.
pub(crate) enum Overdue {
    Timeout(ProcessId),
    Transaction(Extent),
}

impl Kernel {
    /// Leaves every net that must be resolved queued.
    fn prepare(&mut self) -> Result<(), Halted> {
        self.arrange_watches();
        let count = self.processes.len();
        self.waiting_at = vec![AWAKE; count];
        self.timers = vec![Default::default(); count];
        self.awake = (0..=count as ProcessId).collect();
        self.awake_count = count;
        self.assigned = self.machine.allocate_cells(4 * self.assigned_capacity)?;
        self.registers.assigned_top.set(address(self.assigned));

        for net in 0..self.nets.len() {
            if self.nets[net].flags & flag::PROPAGATES != 0 {
                self.queue_resolution(net, self.nets[net].extent);
            }
        }
        (0..self.implicits.len()).for_each(|index| self.queue_implicit(index as u32, false));
        Ok(())
    }

    fn initialise_last_values(&self) {
        for net in self.nets.iter().filter(|net| net.flags & flag::EDGES != 0) {
            let value = self.planes.bytes(Plane::Value, net.extent);
            copy(self.planes.bytes(Plane::Last, net.extent), value);
        }
    }

    #[inline(always)]
    fn has_listed_nets(&self) -> bool {
        self.registers.assigned_top.get() != address(self.assigned)
    }

    #[inline(always)]
    fn has_delta(&self) -> bool {
        self.has_listed_nets()
            || !self.touched.is_empty()
            || !self.force_requests.is_empty()
            || !self.queue.next_delta.is_empty()
    }

    /// The time of the next cycle.
    #[inline(always)]
    pub fn next_time(&mut self) -> Option<Time> {
        if self.has_delta() {
            return Some(self.now);
        }
        let (drivers, timers) = (&self.drivers, &self.timers);
        self.queue.next_time(|time, Event { subject, generation }| match generation {
            0 => drivers[subject as usize].is_due(time),
            _ => timers[subject as usize].generation == generation,
        })
    }

    /// Something that is still due when there is no next cycle.
    pub fn overdue(&self) -> Option<Overdue> {
        let is_live = |event: &&Event| is_pending(&self.drivers, &self.timers, Time::MAX, **event);
        self.overdue.values().find(is_live).map(|event| match event.generation {
            0 => Overdue::Transaction(self.drivers[event.subject as usize].extent),
            _ => Overdue::Timeout(event.subject),
        })
    }

    /// Updates the signals that need no propagation, and queues the rest.
    #[inline(always)]
    fn start_cycle(&mut self, time: Time) {
        debug_assert!(time >= self.now && self.work.is_empty() && self.awake_count == 0);
        self.cycle += 1;
        if !self.flagged_events.is_empty() {
            self.clear_event_flags();
        }
        let is_delta = time == self.now;
        if !is_delta {
            (self.now, self.deltas) = (time, 0);
            self.machine.registers.now.set(time);
        }
        self.deltas += 1;
        match self.queue.due(is_delta)[..] {
            [] => {}
            [Event { subject, generation }] => {
                self.queue.due(is_delta).clear();
                match generation {
                    0 => self.mature_alone(subject as usize),
                    _ => self.expire(subject, generation),
                }
            }
            _ => self.take_events(is_delta),
        }
        if self.has_listed_nets() {
            self.update_listed_nets();
        }
        if !self.touched.is_empty() {
            self.update_touched_nets();
        }
    }

    #[inline(always)]
    fn clear_event_flags(&mut self) {
        for &extent in &self.flagged_events {
            match self.planes.bytes(Plane::Event, extent) {
                [flag] => flag.set(0),
                flags => fill(flags, 0),
            }
        }
        self.flagged_events.clear();
    }

    #[inline(never)]
    fn take_events(&mut self, is_delta: bool) {
        std::mem::swap(&mut self.due, self.queue.due(is_delta));
        for index in 0..self.due.len() {
            match self.due[index] {
                Event { subject, generation: 0 } => self.mature(subject as usize),
                Event { subject, generation } => self.expire(subject, generation),
            }
        }
        self.due.clear();
    }

    #[inline(never)]
    fn mature_alone(&mut self, driver: usize) {
        self.mature(driver);
    }

    #[inline(never)]
    fn update_listed_nets(&mut self) {
        let end = self.registers.assigned_top.replace(address(self.assigned));
        let listed = &self.assigned[..(end - address(self.assigned)) as usize];
        for net in listed.as_chunks::<4>().0 {
            self.commit_whole(u32::from_ne_bytes(load(net)) as usize);
        }
    }

    #[inline(never)]
    fn update_touched_nets(&mut self) {
        for index in 0..self.touched.len() {
            let (net, part) = self.touched[index];
            self.nets[net as usize].flags &= !flag::TOUCHED;
            self.commit_next(net as usize, part);
        }
        self.touched.clear();
    }

    #[inline(always)]
    fn mature(&mut self, index: usize) {
        let driver = &mut self.drivers[index];
        let (net, extent) = (driver.net as usize, driver.extent);
        let Waveform::Scalar(waveform) = &mut driver.waveform else {
            return self.mature_general(index);
        };
        if let Some(value) = waveform.pop_due(self.now) {
            match driver.value.len() {
                1 => driver.value[0].set(value as u8),
                4 => store(driver.value, (value as i32).to_le_bytes()),
                _ => store(driver.value, value.to_le_bytes()),
            }
            self.source_is_active(net, extent);
        }
    }

    #[inline(never)]
    fn mature_general(&mut self, index: usize) {
        while let Waveform::General(waveform) = &mut self.drivers[index].waveform
            && let Some(transaction) = waveform.pop_due(self.now)
        {
            for part in transaction.parts() {
                transaction.apply(part, &mut self.drivers[index]);
                self.source_is_active(self.drivers[index].net as usize, part);
            }
        }
    }

    #[inline(always)]
    fn expire(&mut self, process: ProcessId, generation: u32) {
        let timer = &mut self.timers[process as usize];
        if timer.generation == generation {
            timer.expired = true;
            let site = self.waiting_at[process as usize];
            if site != AWAKE {
                self.wake(process, site);
            }
        }
    }

    #[inline(always)]
    fn start(&mut self, process: ProcessId) -> &'static Target {
        debug_assert_eq!(self.waiting_at[process as usize], AWAKE);
        self.current = process;
        self.registers.wait_site.set(LIST_SITE);
        self.processes[process as usize].target
    }

    fn swap_temps(&mut self, process: ProcessId) {
        let special = self.processes[process as usize].special.as_mut();
        if let Some(temps) = special.and_then(|special| special.temps.as_mut()) {
            self.machine.swap_temps(temps);
        }
    }

    /// The whole of the signals' values, to compare with later.
    pub fn snapshot(&self) -> Vec<u8> {
        self.value(Extent::between(0, self.nets.last().map_or(0, |net| net.extent.end()))).to_vec()
    }
}

impl Handle {
    /// Gives the signals their initial values, and makes every process ready to run.
    pub fn initialise(self) -> Result<(), Halted> {
        self.with(Kernel::prepare)?;
        self.propagate()?;
        self.with(|kernel| kernel.initialise_last_values());
        Ok(())
    }

    /// Starts the cycle at `time`, which `next_time` gave, and updates the signals.
    #[inline(always)]
    pub fn update(self, time: Time) -> Result<(), Halted> {
        let (has_forces, has_work) = self.with(|kernel| {
            kernel.start_cycle(time);
            (!kernel.force_requests.is_empty(), !kernel.work.is_empty())
        });
        if has_forces {
            return self.propagate_with_forces();
        }
        if has_work { self.propagate() } else { Ok(()) }
    }

    #[inline(always)]
    fn run(self, process: ProcessId) -> Result<(), Halted> {
        let target = self.with(|kernel| kernel.start(process));
        // SAFETY: a process has no arguments and no results.
        if unsafe { target.enter(std::ptr::null_mut()) } == Status::Halted {
            return Err(Halted);
        }
        self.with(|kernel| kernel.waiting_at[process as usize] = kernel.registers.wait_site.get());
        Ok(())
    }

    #[inline(never)]
    fn run_with_own_temps(self, process: ProcessId) -> Result<(), Halted> {
        self.with(|kernel| kernel.swap_temps(process));
        let result = self.run(process);
        self.with(|kernel| kernel.swap_temps(process));
        result
    }

    /// Ends a cycle, or initialisation, by running the processes that are awake.
    #[inline(always)]
    pub fn run_processes(self) -> Result<(), Halted> {
        for index in 0..self.with(|kernel| std::mem::take(&mut kernel.awake_count)) {
            let (process, postponed) = self.with(|kernel| {
                let process = kernel.awake[index];
                let special = kernel.processes[process as usize].special.as_ref();
                (process, special.map(|special| special.postponed))
            });
            match postponed {
                None => self.run(process)?,
                Some(false) => self.run_with_own_temps(process)?,
                Some(true) => self.with(|kernel| kernel.postponed.push(process)),
            }
        }
        if self.with(|k| !k.postponed.is_empty() && (k.cycle == 0 || !k.has_delta())) {
            self.run_postponed()?;
        }
        self.with(|kernel| kernel.current = NO_PROCESS);
        Ok(())
    }

    #[inline(never)]
    fn run_postponed(self) -> Result<(), Halted> {
        for process in self.with(|kernel| std::mem::take(&mut kernel.postponed)) {
            self.run_with_own_temps(process)?;
            self.with(|kernel| match kernel.cycle > 0 && kernel.has_delta() {
                true => Err(kernel.machine.fail("a postponed process may not cause a delta cycle")),
                false => Ok(()),
            })?;
        }
        Ok(())
    }
}
