//! The attributes of signals that are functions (LRM 2008 16.2).

use super::net::Detail;
use super::{Extent, Kernel, Plane};
use crate::sim::runtime::bytes::{Bytes, copy, values};
use crate::sim::runtime::exec::Halted;
use crate::support::time::Time;

type Stamp = (u64, Time);

impl Kernel {
    /// The nets that a signal lies in, each with its share of the signal.
    fn parts(&self, signal: Extent) -> impl Iterator<Item = (usize, Extent)> {
        let part = move |net: usize| Some((net, self.nets[net].extent.overlap(signal)?));
        self.nets_in(signal).filter_map(part)
    }

    fn stamps(&self, net: usize, part: Extent, which: fn(&Detail) -> &[Stamp]) -> &[Stamp] {
        let net = &self.nets[net];
        net.detail().and_then(|d| which(d).get(part.within(net.extent))).unwrap_or_default()
    }

    #[inline(always)]
    fn latest(&self, signal: Extent, which: fn(&Detail) -> &[Stamp]) -> Stamp {
        let mut latest = (0, 0);
        for (net, part) in self.parts(signal) {
            latest = self.stamps(net, part, which).iter().fold(latest, |a, &b| a.max(b));
        }
        latest
    }

    fn time_since(&self, (cycle, time): Stamp) -> Time {
        if cycle == 0 { Time::MAX } else { self.now - time }
    }

    pub(super) fn has_event(&self, signal: Extent) -> bool {
        values(self.planes.bytes(Plane::Event, signal)).fold(0, |any, flag| any | flag) != 0
    }

    pub(super) fn is_active(&self, signal: Extent) -> bool {
        self.cycle > 0 && self.latest(signal, |detail| &detail.activity).0 == self.cycle
    }

    pub(super) fn last_event(&self, signal: Extent) -> Time {
        self.time_since(self.latest(signal, |detail| &detail.events))
    }

    pub(super) fn last_active(&self, signal: Extent) -> Time {
        self.time_since(self.latest(signal, |detail| &detail.activity))
    }

    /// The value just before the last event: only the bytes that changed then go back.
    pub(super) fn last_value(&self, signal: Extent, result: &Bytes) {
        copy(result, self.planes.bytes(Plane::Value, signal));
        let latest = self.latest(signal, |detail| &detail.events);
        for (net, part) in self.parts(signal) {
            let bytes = result[part.within(signal)].iter();
            let bytes = bytes.zip(self.planes.bytes(Plane::Last, part));
            let stamps = self.stamps(net, part, |detail| &detail.events);
            for ((byte, last), _) in bytes.zip(stamps).filter(|(_, stamp)| **stamp == latest) {
                byte.set(last.get());
            }
        }
    }

    pub(super) fn is_driving(&self, signal: Extent) -> Result<bool, Halted> {
        self.parts(signal).try_fold(true, |driving, (net, part)| {
            let driver = &self.drivers[self.own_driver(net)?];
            Ok(driving && !(part.offset..part.end()).any(|byte| driver.is_off(byte)))
        })
    }

    pub(super) fn driving_value(&self, signal: Extent, result: &Bytes) -> Result<(), Halted> {
        if !self.is_driving(signal)? {
            return Err(self.machine.fail("'driving_value of a driver that is off"));
        }

        for (net, part) in self.parts(signal) {
            let driver = &self.drivers[self.own_driver(net)?];
            // A direct net's driver holds the value of the next cycle.
            let direct = self.nets[net].flags & super::net::flag::DIRECT != 0;
            let value =
                if direct { self.planes.bytes(Plane::Value, part) } else { driver.bytes(part) };
            copy(&result[part.within(signal)], value);
        }
        Ok(())
    }
}
