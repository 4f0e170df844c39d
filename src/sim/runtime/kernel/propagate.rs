//! The general path of the update phase (LRM 12.6.2 and 12.6.3): driving values go up through
//! resolution and ports, effective values come down, and then implicit signals follow.

use super::driver::Waveform;
use super::net::{Interest, flag, indices, stamps};
use super::planes::{bytes_at, copy};
use super::wiring::storage_at;
use super::{Extent, Implicit, ImplicitKind, Kernel, Link, Plane, Resolver, link_owner};
use crate::sim::runtime::exec::Halted;
use crate::vhdl::sema::tree::Guarded;

pub(super) struct ImplicitState {
    pub implicit: Implicit,
    /// Whether its prefix had the event or the activity that it reports.
    pub triggered: bool,
    pub queued: bool,
}

/// The key of a piece of work is its rank, then its number. Ports come after their actuals, so
/// nets rank from the last to the first, and a conversion just below the nets that it reads.
#[derive(Clone, Copy)]
enum Work {
    Resolve(u32),
    Convert(u32),
    Implicit(u32),
}

const STD_LOGIC_Z: u8 = 4;

/// IEEE 1164 resolution of two values, by position: U X 0 1 Z W L H -.
const STD_LOGIC: [[u8; 16]; 16] = {
    const fn strength(value: usize) -> u8 {
        [3, 2, 2, 2, 0, 1, 1, 1, 2][value]
    }
    let mut table = [[0; 16]; 16];
    let mut pair = 0;
    while pair < 81 {
        let (a, b) = (pair / 9, pair % 9);
        let winner = match (strength(a), strength(b)) {
            (x, y) if x > y || a == b => a,
            (x, y) if x < y => b,
            (2, _) => 1,
            _ => 5,
        };
        table[a][b] = if winner == 8 { 1 } else { winner as u8 };
        pair += 1;
    }
    table
};

impl Kernel {
    fn queue_work(&mut self, work: Work) {
        let (rank, number) = match work {
            Work::Resolve(net) => (2 * i64::from(net) + 1, net),
            Work::Convert(link) => match self.links[link as usize].0 {
                Link { outward: true, from, .. } => (2 * self.net_at(from.offset) as i64, link),
                _ => (-1, !link),
            },
            Work::Implicit(implicit) => (-2, !implicit),
        };
        self.work.push(rank << 32 | i64::from(number));
    }

    fn next_work(&mut self) -> Option<Work> {
        let key = self.work.pop()?;
        Some(match (key >> 32, key as u32) {
            (-2, number) => Work::Implicit(!number),
            (-1, number) => Work::Convert(!number),
            (rank, number) if rank % 2 == 0 => Work::Convert(number),
            (_, number) => Work::Resolve(number),
        })
    }

    pub(super) fn queue_implicit(&mut self, index: u32, triggered: bool) {
        let state = &mut self.implicits[index as usize];
        state.triggered |= triggered;
        if !std::mem::replace(&mut state.queued, true) {
            self.queue_work(Work::Implicit(index));
        }
    }

    fn queue_conversion(&mut self, link: u32) {
        if !std::mem::replace(&mut self.links[link as usize].1, true) {
            self.queue_work(Work::Convert(link));
        }
    }

    /// A source of a part of a net has a new transaction, whose value is in place.
    #[inline(always)]
    pub(super) fn source_is_active(&mut self, net: usize, part: Extent) {
        if self.nets[net].flags & flag::PROPAGATES == 0 {
            self.commit(net, part, self.planes.address(Plane::Next, part.offset));
        } else {
            self.queue_resolution(net, part);
        }
    }

    pub(super) fn queue_resolution(&mut self, net: usize, part: Extent) {
        let detail = self.nets[net].detail_mut();
        if let Some(implicit) = detail.implicit {
            return self.queue_implicit(implicit, false);
        }
        let first = detail.active.is_empty();
        if !detail.active.last().is_some_and(|last| last.contains(part)) {
            detail.active.push(part);
        }
        if first {
            self.queue_work(Work::Resolve(net as u32));
        }
    }

    pub(super) fn propagate(&mut self) -> Result<(), Halted> {
        while let Some(work) = self.next_work() {
            match work {
                Work::Resolve(net) => self.resolve(net as usize)?,
                Work::Convert(link) => self.convert(link as usize)?,
                Work::Implicit(implicit) => self.update_implicit(implicit as usize)?,
            }
        }
        Ok(())
    }

    fn resolve(&mut self, net: usize) -> Result<(), Halted> {
        let detail = self.nets[net].detail_mut();
        let (mut parts, resolver) = (std::mem::take(&mut detail.active), detail.resolver);
        if let Some(Resolver { extent, unit, .. }) = resolver {
            for part in &mut parts {
                let end = (part.end() - extent.offset).next_multiple_of(unit) + extent.offset;
                *part = Extent::between(part.offset - (part.offset - extent.offset) % unit, end);
            }
        }
        parts.sort_unstable();
        parts.dedup_by(|later, earlier| {
            let joins = later.offset <= earlier.end();
            if joins {
                *earlier = Extent::between(earlier.offset, earlier.end().max(later.end()));
            }
            joins
        });
        let forcible = self.nets[net].flags & flag::FORCIBLE != 0;
        for part in parts.drain(..) {
            match (resolver, self.nets[net].drivers.len()) {
                (None, 1) if forcible => {
                    let driver = &self.drivers[self.nets[net].drivers.start as usize];
                    copy(self.planes.bytes(Plane::Next, part), driver.bytes(part));
                }
                (_, 0) | (None, 1) => {}
                (None, _) => self.resolve_std_logic(net, part),
                (Some(resolver), _) => self.call_resolver(net, part, resolver)?,
            }
            if forcible {
                self.force_driving_value(net, part);
            }
            self.notify_links(net, part, true);
            if self.nets[net].flags & flag::FOLLOWS == 0 {
                self.take_effect(net, part, self.planes.address(Plane::Next, part.offset));
            }
        }
        self.nets[net].detail_mut().active = parts;
        Ok(())
    }

    fn resolve_std_logic(&mut self, net: usize, part: Extent) {
        let result = self.planes.bytes(Plane::Next, part);
        result.fill(STD_LOGIC_Z);
        let merge = |result: &mut [u8], value: &[u8]| {
            for (result, &value) in result.iter_mut().zip(value) {
                *result = STD_LOGIC[usize::from(*result & 15)][usize::from(value & 15)];
            }
        };
        for driver in &self.drivers[indices(&self.nets[net].drivers)] {
            let (words, rest) = driver.bytes(part).as_chunks::<8>();
            let (result_words, result_rest) = result.as_chunks_mut::<8>();
            // On a bus nearly every driver is idle.
            let busy = result_words.iter_mut().zip(words).filter(|w| *w.1 != [STD_LOGIC_Z; 8]);
            busy.for_each(|(result, word)| merge(result, word));
            merge(result_rest, rest);
        }
    }

    fn call_resolver(
        &mut self,
        net: usize,
        part: Extent,
        resolver: Resolver,
    ) -> Result<(), Halted> {
        let kind = storage_at(&self.storages, part.offset).guarded;
        for offset in (part.offset..part.end()).step_by(resolver.unit as usize) {
            let unit = Extent { offset, len: resolver.unit };
            self.scratch.clear();
            for driver in &self.drivers[indices(&self.nets[net].drivers)] {
                let off = driver.is_off(offset);
                if kind.is_some() && (offset..unit.end()).any(|byte| driver.is_off(byte) != off) {
                    let message = "only part of a driver of a resolved composite signal is off";
                    return Err(self.machine.fail(message));
                }
                if !off {
                    self.scratch.extend_from_slice(driver.bytes(unit));
                }
            }
            let count = self.scratch.len() as i64 / i64::from(resolver.unit);
            if count > 0 || kind != Some(Guarded::Register) {
                self.scratch.reserve(crate::sim::runtime::exec::PADDING);
                let result = self.planes.address(Plane::Next, offset);
                resolver.routine.call(&mut [self.scratch.as_ptr() as i64, count, result])?;
            }
        }
        Ok(())
    }

    /// Gives an active part of a net the effective value at `from`.
    pub(super) fn take_effect(&mut self, net: usize, part: Extent, from: i64) {
        let forcible = self.nets[net].flags & flag::FORCIBLE != 0;
        let forced = forcible.then(|| self.forced_effective_value(net, part, from));
        let from = forced.as_ref().map_or(from, |value| value.as_ptr() as i64);
        if self.cycle == 0 {
            copy(self.planes.bytes(Plane::Value, part), bytes_at(from, part.len as usize));
        } else {
            self.commit(net, part, from);
        }
        let state = &mut self.nets[net];
        if state.flags & flag::ACTIVITY != 0 {
            let extent = state.extent;
            let stamps = stamps(&mut state.detail_mut().activity, extent);
            stamps[part.within(extent)].fill((self.cycle, self.now));
        }
        self.notify_links(net, part, false);
    }

    /// Passes on a new driving value (`outward`) or effective value.
    fn notify_links(&mut self, net: usize, part: Extent, outward: bool) {
        for position in self.nets[net].observers_near(part) {
            let Some(observer) = self.nets[net].observer(position, part) else { continue };
            let (index, plane) = match (observer.interest, outward) {
                (Interest::Outward(link), true) => (link, Plane::Next),
                (Interest::Inward(link), false) => (link, Plane::Value),
                (Interest::Activity(implicit), false) if self.cycle > 0 => {
                    self.queue_implicit(implicit, true);
                    continue;
                }
                _ => continue,
            };
            match self.links[index as usize].0 {
                Link { convert: Some(_), .. } => self.queue_conversion(index),
                Link { from, to, .. } => {
                    let value = self.planes.address(plane, observer.extent.offset);
                    self.deliver(index as usize, observer.extent.moved(from, to), value);
                }
            }
        }
    }

    fn deliver(&mut self, link: usize, target: Extent, value: i64) {
        for net in self.nets_in(target) {
            let Some(part) = self.nets[net].extent.overlap(target) else { continue };
            let value = value + i64::from(part.offset - target.offset);
            if !self.links[link].0.outward {
                self.take_effect(net, part, value);
            } else if let Some(driver) = self.driver_of(net, link_owner(link)) {
                copy(self.drivers[driver].bytes(part), bytes_at(value, part.len as usize));
                self.queue_resolution(net, part);
            }
        }
    }

    fn convert(&mut self, index: usize) -> Result<(), Halted> {
        self.links[index].1 = false;
        let Link { from, to, outward, convert: Some(routine) } = self.links[index].0 else {
            return Ok(());
        };
        let value =
            self.planes.address(if outward { Plane::Next } else { Plane::Value }, from.offset);
        let mut result = smallvec::SmallVec::<[u8; 64]>::from_elem(0, to.len as usize);
        let result = result.as_mut_ptr() as i64;
        routine.call(&mut [value, result])?;
        self.deliver(index, to, result);
        Ok(())
    }

    fn update_implicit(&mut self, index: usize) -> Result<(), Halted> {
        let state = &mut self.implicits[index];
        let (extent, kind) = (state.implicit.extent, state.implicit.kind);
        let (triggered, prefix) = (state.triggered, state.implicit.inputs.first().copied());
        (state.triggered, state.queued) = (false, false);
        let (net, next) = (self.net_at(extent.offset), self.planes.bytes(Plane::Next, extent));
        match kind {
            ImplicitKind::Stable(time) | ImplicitKind::Quiet(time) if triggered => {
                next[0] = 0;
                let driver = self.nets[net].drivers.start as usize;
                if let Waveform::Scalar(waveform) = &mut self.drivers[driver].waveform {
                    waveform.clear_for(self.now, 0, self.now);
                }
                self.assign_scalar(driver, 1, self.timing(time, 0));
            }
            ImplicitKind::Transaction if triggered => next[0] ^= 1,
            ImplicitKind::Guard(routine) => {
                let mut result = [0];
                routine.call(&mut result)?;
                next[0] = result[0] as u8;
            }
            ImplicitKind::Delayed => {
                let initial = self.planes.bytes(Plane::Value, prefix.unwrap_or_default());
                next.copy_from_slice(initial);
                for net in self.nets_in(extent) {
                    let part = self.nets[net].extent;
                    self.take_effect(net, part, self.planes.address(Plane::Next, part.offset));
                }
                return Ok(());
            }
            _ => {}
        }
        self.take_effect(net, extent, self.planes.address(Plane::Next, extent.offset));
        Ok(())
    }
}
