//! Nets, and what happens when one takes a new value.

use std::ops::Range;

use super::{AWAKE, Extent, Kernel, Plane, ProcessId, Resolver, WaitSite};
use crate::sim::runtime::bytes::{Bytes, cells, copy, same};
use crate::support::time::Time;

pub(super) mod flag {
    /// Compiled code assigns it without transactions.
    pub const DIRECT: u16 = 1;
    /// Any activity takes the general path: resolution, links, implicit signals.
    pub const PROPAGATES: u16 = 2;
    /// Its effective value comes from its actual.
    pub const FOLLOWS: u16 = 4;
    pub const EDGES: u16 = 8;
    pub const HISTORY: u16 = 16;
    pub const ACTIVITY: u16 = 32;
    pub const OBSERVED: u16 = 64;
    /// It is in `Kernel::touched`, whole.
    pub const TOUCHED: u16 = 128;
    /// It has watchers of a part, or of certain values.
    pub const GROUPS: u16 = 256;
    /// Something may force it, so even a single driver keeps its value apart.
    pub const FORCIBLE: u16 = 512;
}

pub(super) struct Net {
    pub extent: Extent,
    /// Those that any change of the net wakes.
    watchers: Range<u32>,
    groups: Range<u32>,
    pub drivers: Range<u32>,
    pub flags: u16,
    detail: Option<Box<Detail>>,
}

/// What few nets need.
#[derive(Default)]
pub(super) struct Detail {
    pub resolver: Option<Resolver>,
    pub implicit: Option<u32>,
    pub forces: Option<Box<super::force::Forces>>,
    /// In the order of their offsets.
    observers: Vec<Observer>,
    longest_observer: u32,
    /// The parts whose sources are active in this cycle.
    pub active: Vec<Extent>,
    /// For each byte, the cycle and the time of its last change; cycle 0 is never.
    pub events: Vec<(u64, Time)>,
    pub activity: Vec<(u64, Time)>,
}

#[derive(Clone, Copy)]
pub(super) struct Observer {
    pub extent: Extent,
    pub interest: Interest,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Interest {
    /// A wait in a procedure, whose signals were not known before the run. The mask is as a watch's.
    Wait(ProcessId, WaitSite, u16),
    /// An implicit signal, by its number.
    Event(u32),
    Activity(u32),
    /// A link, by its number.
    Outward(u32),
    Inward(u32),
}

/// A set of enumeration positions, as a mask.
pub(crate) const ANY_VALUE: u16 = u16::MAX;

/// A process that waits on a signal at one of its wait statements.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Watch {
    pub extent: Extent,
    /// For a one-byte signal, the new values that can make the process do anything.
    pub values: u16,
    pub process: ProcessId,
    pub site: WaitSite,
}

pub(super) struct Group {
    extent: Extent,
    values: u16,
    watchers: Range<u32>,
}

#[derive(Clone, Copy)]
pub(super) struct Watcher {
    process: ProcessId,
    site: WaitSite,
}

/// Gives 1 if the process was waiting at `site`, and so takes up `slot`. It has no branch, since
/// that is hard to predict.
#[inline(always)]
fn wake(
    waiting_at: &mut WaitSite,
    site: WaitSite,
    process: ProcessId,
    slot: &mut ProcessId,
) -> usize {
    let woken = *waiting_at == site;
    *waiting_at = std::hint::select_unpredictable(woken, AWAKE, *waiting_at);
    *slot = process;
    woken.into()
}

#[inline(always)]
fn admits(values: u16, value: u8) -> bool {
    values == ANY_VALUE || u32::from(values) >> value.min(31) & 1 == 1
}

/// Whether the bytes of `inner` differ between two values of `part`.
#[inline(always)]
pub(super) fn changes(inner: Extent, part: Extent, old: &Bytes, new: &Bytes) -> bool {
    inner.len == part.len || !same(&old[inner.within(part)], &new[inner.within(part)])
}

pub(super) fn indices(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}

impl Net {
    pub fn new(extent: Extent) -> Net {
        Net { extent, watchers: 0..0, groups: 0..0, drivers: 0..0, flags: 0, detail: None }
    }

    pub fn detail(&self) -> Option<&Detail> {
        self.detail.as_deref()
    }

    pub fn detail_mut(&mut self) -> &mut Detail {
        self.detail.get_or_insert_default()
    }

    /// The positions of the observers that may overlap `part`.
    #[inline]
    pub fn observers_near(&self, part: Extent) -> Range<usize> {
        self.detail().map_or(0..0, |Detail { observers, longest_observer, .. }| {
            if part == self.extent {
                return 0..observers.len();
            }
            let first = part.offset.saturating_sub(*longest_observer);
            observers.partition_point(|observer| observer.extent.offset < first)
                ..observers.partition_point(|observer| observer.extent.offset < part.end())
        })
    }

    /// An observer, cut down to its overlap with `part`.
    #[inline]
    pub fn observer(&self, position: usize, part: Extent) -> Option<Observer> {
        let observer = self.detail()?.observers[position];
        Some(Observer { extent: observer.extent.overlap(part)?, ..observer })
    }
}

impl Kernel {
    pub(super) fn net_at(&self, offset: u32) -> usize {
        self.net_index.find(offset)
    }

    #[inline(always)]
    pub(super) fn nets_in(&self, extent: Extent) -> Range<usize> {
        if extent.len == 0 {
            return 0..0;
        }
        self.net_at(extent.offset)..(self.net_at(extent.end() - 1) + 1).min(self.nets.len())
    }

    /// A process keeps one observer for each extent that it waits on.
    pub(super) fn observe(&mut self, whole: Extent, interest: Interest) {
        for net in self.nets_in(whole) {
            let net = &mut self.nets[net];
            let Some(extent) = net.extent.overlap(whole) else { continue };
            net.flags |= flag::OBSERVED;
            let Detail { observers, longest_observer, .. } = net.detail_mut();
            let end = observers.partition_point(|other| other.extent.offset <= extent.offset);
            if let Interest::Wait(process, ..) = interest {
                let nearby = observers[..end].iter_mut().rev();
                let mut nearby = nearby.take_while(|other| other.extent.offset == extent.offset);
                if let Some(old) = nearby.find(|other| {
                    other.extent == extent
                        && matches!(other.interest, Interest::Wait(p, ..) if p == process)
                }) {
                    old.interest = interest;
                    continue;
                }
            }
            observers.insert(end, Observer { extent, interest });
            *longest_observer = extent.len.max(*longest_observer);
        }
    }

    /// Only before the run starts.
    pub fn watch(&mut self, watch: Watch) {
        debug_assert!(self.waiting_at.is_empty(), "the watches are arranged already");
        for net in self.nets_in(watch.extent) {
            let extent = self.net_index.extent(net).overlap(watch.extent);
            self.watches.extend(extent.map(|extent| Watch { extent, ..watch }));
        }
    }

    /// Puts the watches in the order in which nets go through them.
    pub(super) fn arrange_watches(&mut self) {
        let mut watches = std::mem::take(&mut self.watches);
        watches.sort_unstable();
        watches.dedup();
        let mut nets = self.nets.iter_mut().peekable();
        for alike in watches.chunk_by(|a, b| (a.extent, a.values) == (b.extent, b.values)) {
            let Watch { extent, values, .. } = alike[0];
            while nets.next_if(|net| net.extent.end() <= extent.offset).is_some() {}
            let Some(net) = nets.peek_mut() else { break };
            let watchers = self.watchers.len() as u32..(self.watchers.len() + alike.len()) as u32;
            self.watchers
                .extend(alike.iter().map(|w| Watcher { process: w.process, site: w.site }));
            if extent == net.extent && values == ANY_VALUE {
                net.watchers = watchers;
                continue;
            }
            if net.flags & flag::GROUPS == 0 {
                net.flags |= flag::GROUPS;
                net.groups.start = self.groups.len() as u32;
            }
            self.groups.push(Group { extent, values, watchers });
            net.groups.end = self.groups.len() as u32;
        }
    }

    #[inline(always)]
    pub(super) fn wake(&mut self, process: ProcessId, site: WaitSite) {
        let slot = &mut self.awake[self.awake_count];
        self.awake_count += wake(&mut self.waiting_at[process as usize], site, process, slot);
    }

    #[inline(always)]
    fn wake_all(&mut self, watchers: Range<usize>) {
        let (waiting_at, awake, mut count) =
            (&mut self.waiting_at[..], &mut self.awake[..], self.awake_count);
        for &Watcher { process, site } in &self.watchers[watchers] {
            count += wake(&mut waiting_at[process as usize], site, process, &mut awake[count]);
        }
        self.awake_count = count;
    }

    /// Gives a net its driving value as its effective value.
    #[inline(always)]
    pub(super) fn commit_whole(&mut self, net: usize) {
        self.commit_next(net, self.nets[net].extent);
    }

    #[inline(always)]
    pub(super) fn commit_next(&mut self, net: usize, part: Extent) {
        self.commit(net, part, self.planes.bytes(Plane::Next, part));
    }

    /// Gives a part of a net a new effective value, and wakes those that wait on it.
    #[inline(always)]
    pub(super) fn commit(&mut self, net: usize, part: Extent, new: &Bytes) {
        let Net { extent, flags, ref watchers, .. } = self.nets[net];
        debug_assert!(extent.contains(part) && new.len() == part.len as usize);
        let watchers = indices(watchers);
        if extent.len == 1 && flags & flag::HISTORY == 0 {
            return self.commit_byte(net, flags, watchers, part.offset, new[0].get());
        }
        let old = self.planes.bytes(Plane::Value, part);
        if same(old, new) {
            return;
        }
        self.wake_all(watchers);
        if flags & (flag::GROUPS | flag::EDGES | flag::OBSERVED) != 0 {
            self.announce(net, part, old, new);
        }
        copy(old, new);
    }

    /// Most nets, and all clocks, are one byte.
    #[inline(always)]
    fn commit_byte(
        &mut self,
        net: usize,
        flags: u16,
        watchers: Range<usize>,
        offset: u32,
        new: u8,
    ) {
        let part = Extent { offset, len: 1 };
        let old = self.planes.byte(Plane::Value, offset).replace(new);
        if old == new {
            return;
        }
        self.wake_all(watchers);
        if flags & (flag::GROUPS | flag::EDGES | flag::OBSERVED) == 0 {
            return;
        }
        for group in indices(&self.nets[net].groups) {
            if admits(self.groups[group].values, new) {
                self.wake_all(indices(&self.groups[group].watchers));
            }
        }
        if flags & flag::EDGES != 0 {
            self.planes.byte(Plane::Last, offset).set(old);
            self.planes.byte(Plane::Event, offset).set(1);
            self.flagged_events.push(part);
        }
        if flags & flag::OBSERVED != 0 {
            self.tell_observers(net, part, cells(&mut [old]), cells(&mut [new]));
        }
    }

    fn announce(&mut self, net: usize, part: Extent, old: &Bytes, new: &Bytes) {
        for group in indices(&self.nets[net].groups) {
            let Group { extent, values, ref watchers } = self.groups[group];
            if let Some(inner) = extent.overlap(part)
                && admits(values, new[(inner.offset - part.offset) as usize].get())
                && changes(inner, part, old, new)
            {
                self.wake_all(indices(watchers));
            }
        }
        let flags = self.nets[net].flags;
        if flags & flag::EDGES != 0 {
            self.record_events(net, part, old, new);
        }
        if flags & flag::OBSERVED != 0 {
            self.tell_observers(net, part, old, new);
        }
    }

    #[inline(always)]
    fn tell_observers(&mut self, net: usize, part: Extent, old: &Bytes, new: &Bytes) {
        self.probes.note(net, part, old, new);
        if self.nets[net].detail().is_some_and(|detail| !detail.observers.is_empty()) {
            self.wake_observers(net, part, old, new);
        }
    }

    fn wake_observers(&mut self, net: usize, part: Extent, old: &Bytes, new: &Bytes) {
        for position in self.nets[net].observers_near(part) {
            let observer = self.nets[net].observer(position, part);
            let Some(Observer { extent, interest }) =
                observer.filter(|it| changes(it.extent, part, old, new))
            else {
                continue;
            };
            match interest {
                Interest::Wait(process, site, values)
                    if admits(values, new[(extent.offset - part.offset) as usize].get()) =>
                {
                    self.wake(process, site);
                }
                Interest::Event(implicit) => self.queue_implicit(implicit, true),
                _ => {}
            }
        }
    }

    fn record_events(&mut self, net: usize, part: Extent, old: &Bytes, new: &Bytes) {
        let (last, event) =
            (self.planes.bytes(Plane::Last, part), self.planes.bytes(Plane::Event, part));
        for (((old, new), last), event) in old.iter().zip(new).zip(last).zip(event) {
            last.set(if old != new { old.get() } else { last.get() });
            event.set(event.get() | u8::from(old != new));
        }
        self.flagged_events.push(part);
        let net = &mut self.nets[net];
        if net.flags & flag::HISTORY != 0 {
            let extent = net.extent;
            let stamps = stamps(&mut net.detail_mut().events, extent);
            for (stamp, event) in stamps[part.within(extent)].iter_mut().zip(event) {
                *stamp = if event.get() != 0 { (self.cycle, self.now) } else { *stamp };
            }
        }
    }
}

/// A net's stamps, made at first use.
pub(super) fn stamps(stamps: &mut Vec<(u64, Time)>, net: Extent) -> &mut [(u64, Time)] {
    if stamps.is_empty() {
        *stamps = vec![(0, 0); net.len as usize];
    }
    stamps
}
