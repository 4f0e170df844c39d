//! Signal assignments and timeouts.

use super::driver::Waveform;
use super::net::{flag, indices};
use super::planes::{bytes_at, copy};
use super::queue::Event;
use super::wiring::storage_at;
use super::{Extent, Kernel, OUTSIDE, Plane, ProcessId};
use crate::sim::runtime::exec::Halted;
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

/// When a transaction is due, and from when on it rejects pulses. `None` is past the end of time.
pub(super) type Timing = Option<(Time, Time)>;

/// A scalar's bytes as `assign_scalar` takes them: as a load from memory would give them.
#[inline(always)]
pub(super) fn scalar_value(bytes: &[u8]) -> i64 {
    match *bytes {
        [byte] => byte.into(),
        [a, b, c, d] => i32::from_le_bytes([a, b, c, d]).into(),
        _ => bytes.first_chunk().map_or(0, |word| i64::from_le_bytes(*word)),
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

    /// Makes room for compiled code to list direct nets that many more times in one cycle.
    pub fn reserve_listings(&mut self, count: usize) {
        self.assigned_capacity += count;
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
        self.now.checked_add(delay).map(|time| (time, time - reject))
    }

    #[inline(always)]
    pub(super) fn assign_scalar(&mut self, index: usize, value: i64, timing: Timing) {
        let driver = &mut self.drivers[index];
        let current = scalar_value(driver.bytes(driver.extent));
        let (Waveform::Scalar(waveform), Some((time, reject_from))) =
            (&mut driver.waveform, timing)
        else {
            return;
        };
        waveform.clear_for(time, value, reject_from);
        // A transaction that changes nothing matters only where activity can be seen.
        let idle =
            waveform.only_value_before(time).is_some_and(|last| last.unwrap_or(current) == value);
        if !idle || self.nets[driver.net as usize].flags & flag::PROPAGATES != 0 {
            waveform.push(time, value);
            self.queue.push(self.now, time, Event { subject: index as u32, generation: 0 });
        }
    }

    /// `value` is `None` for a null transaction.
    fn assign_driver(&mut self, index: usize, part: Extent, value: Option<&[u8]>, timing: Timing) {
        match (&mut self.drivers[index].waveform, value, timing) {
            (Waveform::Scalar(_), Some(value), _) => {
                self.assign_scalar(index, scalar_value(value), timing);
            }
            (Waveform::General(waveform), _, Some(timing)) => {
                let storages = &self.storages;
                waveform.insert(part, value, timing, |at| storage_at(storages, at).scalar_at(at));
                self.queue.push(self.now, timing.0, Event { subject: index as u32, generation: 0 });
            }
            _ => {}
        }
    }

    /// Assigns through the current process's drivers. `net` is a guess at the first net.
    pub(super) fn assign(
        &mut self,
        net: usize,
        target: Extent,
        value: Option<i64>,
        timing: Timing,
    ) -> Result<(), Halted> {
        let start = Extent { offset: target.offset, len: 1 };
        let guessed = self.nets.get(net).is_some_and(|net| net.extent.contains(start));
        let mut net = if guessed { net } else { self.net_at(target.offset) };
        let value = value.map(|address| &*bytes_at(address, target.len as usize));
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

    /// Turns the current process's drivers off, each after its disconnection time (LRM 5.3).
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
        for net in self.nets_in(target) {
            let part = self.nets[net].extent.overlap(target);
            if let (Some(part), Some(driver)) = (part, self.driver_of(net, OUTSIDE)) {
                let value = Some(&value[part.within(target)]);
                self.assign_driver(driver, part, value, Some((time, time)));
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
        if delay < 0 || self.queue.is_crowded() {
            self.check_timeout(delay)?;
        }
        let event = Event { subject: self.current, generation: self.cancel_timeout() };
        if let Some(time) = self.now.checked_add(delay) {
            self.queue.push(self.now, time, event);
        }
        Ok(())
    }

    #[cold]
    fn check_timeout(&mut self, delay: Time) -> Result<(), Halted> {
        if delay < 0 {
            let message = format!("the timeout {} is negative", time::format(delay));
            return Err(self.machine.fail(message));
        }
        let timers = &self.timers;
        self.queue.purge(|Event { subject, generation }| {
            generation == 0 || timers[subject as usize].generation == generation
        });
        Ok(())
    }
}
