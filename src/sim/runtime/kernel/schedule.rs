//! Signal assignments and timeouts.

use smallvec::SmallVec;

use super::driver::{Driver, Waveform};
use super::net::{flag, indices};
use super::queue::Event;
use super::wiring::storage_at;
use super::{Extent, Kernel, OUTSIDE, Plane, ProcessId, Timer};
use crate::sim::runtime::bytes::{Bytes, cells, copy, load};
use crate::sim::runtime::exec::{Halted, address_of};
use crate::support::time::{self, Time};

/// A direct net up to this long is always updated whole.
const SMALL_NET: u32 = 128;

/// The fastest way for a process to assign within some extent.
#[derive(Clone, Copy)]
pub(crate) enum Route {
    /// Write the next value, and list the net. `small` nets may be listed for a change to any part.
    Direct { net: u32, extent: Extent, small: bool },
    /// Call `assign_scalar` with this driver.
    Scalar(u32),
    /// Call `assign` with this net, which saves the search for the first one.
    From(u32),
}

#[derive(Clone, Copy)]
pub(super) struct Timing {
    delay: Time,
    /// `time'high` if it is due later than that.
    time: Time,
    /// From when on it rejects pulses.
    reject_from: Time,
}

/// A scalar's bytes as `assign_scalar` takes them: as a load from memory would give them.
#[inline(always)]
pub(super) fn scalar_value(bytes: &Bytes) -> i64 {
    match bytes.len() {
        1 => bytes[0].get().into(),
        4 => i32::from_le_bytes(load(bytes)).into(),
        _ => i64::from_le_bytes(load(bytes)),
    }
}

/// Whether an event still stands for a transaction or a timeout.
pub(super) fn is_pending(drivers: &[Driver], timers: &[Timer], time: Time, event: Event) -> bool {
    match event.generation {
        0 => drivers[event.subject as usize].has_transaction_at(time),
        generation => timers[event.subject as usize].generation == generation,
    }
}

impl Kernel {
    pub fn route(&self, process: ProcessId, extent: Extent) -> Route {
        let index = self.net_at(extent.offset);
        let Some(net) = self.nets.get(index).filter(|net| net.extent.contains(extent)) else {
            return Route::From(index as u32);
        };
        match self.driver_of(index, process) {
            Some(_) if net.flags & flag::DIRECT != 0 => {
                let small = net.extent.len <= SMALL_NET;
                Route::Direct { net: index as u32, extent: net.extent, small }
            }
            Some(driver) if matches!(self.drivers[driver].waveform, Waveform::Scalar(_)) => {
                Route::Scalar(driver as u32)
            }
            _ => Route::From(index as u32),
        }
    }

    /// Makes room for code to list one more direct net in a cycle. Gives the address of the word
    /// that points to the end of the list.
    pub fn reserve_listing(&mut self) -> i64 {
        assert!(self.assigned.is_empty(), "the list is made when the run starts");
        self.assigned_capacity += 1;
        address_of(&self.registers.assigned_top)
    }

    pub(super) fn driver_of(&self, net: usize, owner: ProcessId) -> Option<usize> {
        indices(&self.nets[net].drivers).find(|&driver| self.drivers[driver].owner == owner)
    }

    pub(super) fn own_driver(&self, net: usize) -> Result<usize, Halted> {
        let driver = self.driver_of(net, self.current);
        driver.ok_or_else(|| self.machine.fail("this process has no driver for that signal"))
    }

    /// Notes that the next value of a part of a direct net was written.
    #[inline(always)]
    pub(super) fn touch(&mut self, index: u32, part: Extent) {
        let net = &mut self.nets[index as usize];
        debug_assert!(net.flags & flag::DIRECT != 0 && net.extent.contains(part));
        if net.flags & flag::TOUCHED != 0 {
            return;
        }
        let whole = net.extent.len <= SMALL_NET || part == net.extent;
        match self.touched.last_mut() {
            _ if whole => {
                net.flags |= flag::TOUCHED;
                self.touched.push((index, net.extent));
            }
            Some((last, done)) if *last == index && done.end() == part.offset => {
                done.len += part.len
            }
            Some((last, done)) if *last == index && *done == part => {}
            _ => self.touched.push((index, part)),
        }
    }

    #[inline(always)]
    pub(super) fn timing(&self, delay: Time, reject: Time) -> Timing {
        debug_assert!((0..=delay).contains(&reject), "lowering checks both");
        let after = |delay: Time| (self.now as u64 + delay as u64).min(Time::MAX as u64) as Time;
        Timing { delay, time: after(delay), reject_from: after(delay - reject) }
    }

    #[inline(always)]
    fn enqueue(&mut self, Timing { delay, time, .. }: Timing, event: Event) {
        if self.queue.is_crowded() || time == Time::MAX {
            return self.enqueue_with_care(delay, event);
        }
        self.queue.push(self.now, time, event);
    }

    #[cold]
    fn enqueue_with_care(&mut self, delay: Time, event: Event) {
        let (drivers, timers) = (&self.drivers, &self.timers);
        if self.queue.is_due_for_purge() {
            self.queue.purge(self.now, |time, event| is_pending(drivers, timers, time, event));
        }
        let key = (event.generation == 0, event.subject);
        match self.now.checked_add(delay) {
            Some(time) if time < Time::MAX => return self.queue.push(self.now, time, event),
            Some(time) => self.queue.push(self.now, time, event),
            // A delay of `time'high` means for ever, and at that time everything else has ended.
            None if delay == Time::MAX || self.now == Time::MAX => {}
            None => {
                self.overdue.insert(key, event);
                return;
            }
        }
        self.overdue.swap_remove(&key);
    }

    #[inline(always)]
    pub(super) fn assign_scalar(&mut self, index: usize, value: i64, timing: Timing) {
        let driver = &mut self.drivers[index];
        let current = scalar_value(driver.value);
        let Waveform::Scalar(waveform) = &mut driver.waveform else {
            unreachable!("a scalar's driver")
        };
        let Timing { time, reject_from, .. } = timing;
        waveform.clear_for(time, value, reject_from);
        // A transaction that changes nothing matters only where activity can be seen.
        let idle =
            waveform.only_value_before(time).is_some_and(|last| last.unwrap_or(current) == value);
        if !idle || self.nets[driver.net as usize].flags & flag::PROPAGATES != 0 {
            waveform.push(time, value);
            self.enqueue(timing, Event { subject: index as u32, generation: 0 });
        }
    }

    /// `value` is `None` for a null transaction.
    fn assign_driver(&mut self, index: usize, part: Extent, value: Option<&Bytes>, timing: Timing) {
        match (&mut self.drivers[index].waveform, value) {
            (Waveform::Scalar(_), Some(value)) => {
                self.assign_scalar(index, scalar_value(value), timing);
            }
            (Waveform::General(waveform), _) => {
                let storages = &self.storages;
                waveform.insert(part, value, (timing.time, timing.reject_from), |at| {
                    storage_at(storages, at).scalar_at(at)
                });
                self.enqueue(timing, Event { subject: index as u32, generation: 0 });
            }
            (Waveform::Scalar(_), None) => unreachable!("a guarded signal has general drivers"),
        }
    }

    /// Assigns through the current process's drivers. `net` is a guess at the first net.
    pub(super) fn assign(
        &mut self,
        net: usize,
        target: Extent,
        value: Option<&Bytes>,
        timing: Timing,
    ) -> Result<(), Halted> {
        let start = Extent { offset: target.offset, len: 1 };
        let guessed = self.nets.get(net).is_some_and(|net| net.extent.contains(start));
        let mut net = if guessed { net } else { self.net_at(target.offset) };

        while let Some(part) = self.nets.get(net).and_then(|net| net.extent.overlap(target)) {
            let (driver, value) = (self.own_driver(net)?, value.map(|v| &v[part.within(target)]));
            match value {
                Some(value) if self.nets[net].flags & flag::DIRECT != 0 => {
                    copy(self.planes.bytes(Plane::Next, part), value);
                    self.touch(net as u32, part);
                }
                None if storage_at(&self.storages, part.offset).guarded.is_none() => {
                    return Err(self.machine.fail("a null transaction needs a guarded signal"));
                }
                _ => self.assign_driver(driver, part, value, timing),
            }
            net += 1;
        }
        Ok(())
    }

    /// Turns the current process's drivers off, each after its disconnection time (LRM 2008 7.4).
    pub(super) fn disconnect(&mut self, target: Extent) -> Result<(), Halted> {
        let mut offset = target.offset;
        while offset < target.end() {
            let scalar = storage_at(&self.storages, offset).scalar_at(offset);
            let specified = self.disconnections.iter().find(|(extent, _)| extent.contains(scalar));
            let delay = specified.map_or(0, |(_, delay)| *delay);
            self.assign(0, scalar, None, self.timing(delay, delay))?;
            offset = scalar.end();
        }
        Ok(())
    }

    /// Schedules a change that a stimulus makes. Its time is not in the past.
    pub fn drive(&mut self, target: Extent, value: &[u8], time: Time) {
        let mut value = SmallVec::<[u8; 32]>::from_slice(value);
        let value = cells(&mut value);
        for net in self.nets_in(target) {
            let part = self.nets[net].extent.overlap(target);
            if let (Some(part), Some(driver)) = (part, self.driver_of(net, OUTSIDE)) {
                let value = Some(&value[part.within(target)]);
                self.assign_driver(driver, part, value, self.timing(time - self.now, 0));
            }
        }
    }

    /// Makes the current process's timeout, if any, stale, and gives the next one's generation.
    #[inline(always)]
    pub(super) fn cancel_timeout(&mut self) -> u32 {
        let timer = &mut self.timers[self.current as usize];
        *timer =
            super::Timer { generation: timer.generation.wrapping_add(1).max(1), expired: false };
        timer.generation
    }

    #[inline(always)]
    pub(super) fn set_timeout(&mut self, delay: Time) -> Result<(), Halted> {
        if delay < 0 {
            return Err(self.refuse_timeout(delay));
        }
        let event = Event { subject: self.current, generation: self.cancel_timeout() };
        self.enqueue(self.timing(delay, 0), event);
        Ok(())
    }

    #[cold]
    fn refuse_timeout(&self, delay: Time) -> Halted {
        self.machine.fail(format!("the timeout {} is negative", time::format(delay)))
    }
}
