//! The general path of the update phase (LRM 2008 14.7.3), for nets that have several sources, a
//! port that does not share their memory, a force, or an attribute that sees their activity.
//!
//! The LRM computes values in three sweeps, and a queue of `Work` keeps that order while it visits
//! only what is active:
//!
//! 1. Driving values go up the hierarchy. A net is resolved, and if it is a port, an outward
//!    `Link` makes the result a source of the actual, which is then queued in its turn.
//! 2. Effective values come down. A net that is no port's formal takes its driving value, and
//!    inward links hand that to the formals at once, or queue a conversion.
//! 3. Implicit signals follow.

use super::net::{Interest, flag, stamps};
use super::{Extent, Handle, Kernel, Link, Plane, link_owner};
use crate::sim::runtime::bytes::{Bytes, cells, copy, values};
use crate::sim::runtime::exec::Halted;

pub(super) struct LinkState {
    pub link: Link,
    /// Whether its conversion is in the queue of work.
    pub queued: bool,
}

/// Each has the number of a net, a link or an implicit signal.
#[derive(Clone, Copy)]
enum Work {
    Resolve(u32),
    Convert(u32),
    Implicit(u32),
}

/// Work is done in order of falling rank. A port's net is numbered after its actual's, so net `n`
/// has rank `2n + 1`, and an outward conversion `2n`, just after the first net that it reads.
const INWARD_CONVERSION: i64 = -1;
const IMPLICIT: i64 = -2;

impl Handle {
    pub(super) fn propagate(self) -> Result<(), Halted> {
        while let Some(work) = self.with(Kernel::work_until_a_call) {
            match work {
                Work::Resolve(net) => {
                    let resolver =
                        self.with(|kernel| kernel.nets[net as usize].detail_mut().resolver);
                    self.resolve_by_calls(
                        net as usize,
                        resolver.expect("the kernel does the others"),
                    )?
                }
                Work::Convert(link) => self.convert(link as usize)?,
                Work::Implicit(implicit) => self.update_implicit(implicit as usize)?,
            }
        }
        Ok(())
    }

    fn convert(self, index: usize) -> Result<(), Halted> {
        let (link, mut buffer) = self.with(|kernel| {
            kernel.links[index].queued = false;
            let (link, mut buffer) =
                (kernel.links[index].link, std::mem::take(&mut kernel.scratch));
            let plane = if link.outward { Plane::Next } else { Plane::Value };
            buffer.clear();
            buffer.extend(values(kernel.planes.bytes(plane, link.from)));
            (link, buffer)
        });
        link.convert.expect("only a link that converts is queued").apply(&mut buffer)?;
        self.with(|kernel| {
            kernel.deliver(index, link.to, cells(&mut buffer));
            kernel.scratch = buffer;
        });
        Ok(())
    }
}

impl Kernel {
    /// The key holds the rank and then the number. Within a negative rank the least number comes
    /// first, so it is inverted.
    fn queue_work(&mut self, work: Work) {
        let (rank, number) = match work {
            Work::Resolve(net) => (2 * i64::from(net) + 1, net),
            Work::Convert(link) => match self.links[link as usize].link {
                Link { outward: true, from, .. } => (2 * self.net_at(from.offset) as i64, link),
                _ => (INWARD_CONVERSION, !link),
            },
            Work::Implicit(implicit) => (IMPLICIT, !implicit),
        };
        self.work.push(rank << 32 | i64::from(number));
    }

    fn next_work(&mut self) -> Option<Work> {
        let key = self.work.pop()?;
        Some(match (key >> 32, key as u32) {
            (IMPLICIT, number) => Work::Implicit(!number),
            (INWARD_CONVERSION, number) => Work::Convert(!number),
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
        if !std::mem::replace(&mut self.links[link as usize].queued, true) {
            self.queue_work(Work::Convert(link));
        }
    }

    /// A source of a part of a net has a new transaction, whose value is in place.
    #[inline(always)]
    pub(super) fn source_is_active(&mut self, net: usize, part: Extent) {
        if self.nets[net].flags & flag::PROPAGATES == 0 {
            self.commit_next(net, part);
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

    /// Gives the next work that may run VHDL, having done all before it.
    fn work_until_a_call(&mut self) -> Option<Work> {
        loop {
            match self.next_work()? {
                Work::Resolve(net) if self.nets[net as usize].detail_mut().resolver.is_none() => {
                    self.resolve(net as usize)
                }
                other => return Some(other),
            }
        }
    }

    /// The next plane holds what the sources of a part give. That goes up, or else takes effect.
    pub(super) fn driving_value_is_ready(&mut self, net: usize, part: Extent) {
        if self.nets[net].flags & flag::FORCIBLE != 0 {
            self.force_driving_value(net, part);
        }
        self.notify_links(net, part, Plane::Next);
        if self.nets[net].flags & flag::FOLLOWS == 0 {
            self.take_effect(net, part, self.planes.bytes(Plane::Next, part));
        }
    }

    /// Gives an active part of a net a new effective value.
    pub(super) fn take_effect(&mut self, net: usize, part: Extent, value: &Bytes) {
        let forcible = self.nets[net].flags & flag::FORCIBLE != 0;
        let mut forced = forcible.then(|| self.forced_effective_value(net, part, value));
        let value = forced.as_deref_mut().map_or(value, cells);
        if self.cycle == 0 {
            copy(self.planes.bytes(Plane::Value, part), value);
        } else {
            self.commit(net, part, value);
        }
        let state = &mut self.nets[net];
        if state.flags & flag::ACTIVITY != 0 {
            let extent = state.extent;
            let stamps = stamps(&mut state.detail_mut().activity, extent);
            stamps[part.within(extent)].fill((self.cycle, self.now));
        }
        self.notify_links(net, part, Plane::Value);
    }

    /// Passes on a new value: a driving one in the next plane, or an effective one.
    fn notify_links(&mut self, net: usize, part: Extent, plane: Plane) {
        for position in self.nets[net].observers_near(part) {
            let Some(observer) = self.nets[net].observer(position, part) else { continue };
            let index = match (observer.interest, plane) {
                (Interest::Outward(link), Plane::Next) | (Interest::Inward(link), Plane::Value) => {
                    link
                }
                (Interest::Activity(implicit), Plane::Value) if self.cycle > 0 => {
                    self.queue_implicit(implicit, true);
                    continue;
                }
                _ => continue,
            };
            match self.links[index as usize].link {
                Link { convert: Some(_), .. } => self.queue_conversion(index),
                Link { from, to, .. } => {
                    let value = self.planes.bytes(plane, observer.extent);
                    self.deliver(index as usize, observer.extent.moved(from, to), value);
                }
            }
        }
    }

    /// Gives a value to the far side of a link.
    fn deliver(&mut self, link: usize, target: Extent, value: &Bytes) {
        for net in self.nets_in(target) {
            let Some(part) = self.nets[net].extent.overlap(target) else { continue };
            let value = &value[part.within(target)];
            if !self.links[link].link.outward {
                self.take_effect(net, part, value);
            } else if let Some(driver) = self.driver_of(net, link_owner(link)) {
                copy(self.drivers[driver].bytes(part), value);
                self.queue_resolution(net, part);
            }
        }
    }
}
