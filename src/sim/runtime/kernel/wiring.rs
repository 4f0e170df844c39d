//! What elaboration says about signals, and the nets that are cut from it.

use std::rc::Rc;

use super::driver::Driver;
use super::force::Forces;
use super::implicit::ImplicitState;
use super::index::NetIndex;
use super::net::{Interest, Net, flag};
use super::planes::Planes;
use super::propagate::LinkState;
use super::{Extent, FIRST_DYNAMIC_SITE, Kernel, Plane, ProcessId};
use crate::sim::runtime::View;
use crate::sim::runtime::bytes::{self, copy};
use crate::sim::runtime::exec::{Halted, Machine, Transform};
use crate::support::time::Time;
use crate::vhdl::sema::tree::{Guarded, Usage, keep};

/// Owns the drivers that no process does.
pub(super) const NO_PROCESS: ProcessId = ProcessId::MAX;
/// Owns the drivers of a stimulus.
pub(crate) const OUTSIDE: ProcessId = NO_PROCESS - 1;
/// Owners from here on are the links, by number.
const FIRST_LINK: ProcessId = 1 << 31;
/// Nets with transactions are cut to about this size, to keep each driver's queue short.
const LONGEST_QUEUED_NET: u32 = 256;

/// Where the scalars of a signal begin.
pub(crate) enum Layout {
    /// Scalars that all have this size.
    Uniform(u32),
    /// The size of an element, and its layout.
    Array(u32, Rc<Layout>),
    /// Each field's offset and layout.
    Record(Vec<(u32, Rc<Layout>)>),
}

impl Layout {
    fn scalar_at(&self, offset: u32) -> Extent {
        let (start, inner) = match self {
            Layout::Uniform(len) => return Extent { offset: offset - offset % len, len: *len },
            Layout::Array(size, element) => (offset - offset % size, element),
            Layout::Record(fields) => {
                let (start, field) = &fields[fields.partition_point(|f| f.0 <= offset) - 1];
                (*start, field)
            }
        };
        let scalar = inner.scalar_at(offset - start);
        Extent { offset: start + scalar.offset, ..scalar }
    }
}

/// A signal with memory of its own. A port comes after its actual.
pub(crate) struct Storage {
    pub extent: Extent,
    pub layout: Rc<Layout>,
    pub guarded: Option<Guarded>,
}

impl Storage {
    pub(super) fn scalar_at(&self, offset: u32) -> Extent {
        let scalar = self.layout.scalar_at(offset - self.extent.offset);
        Extent { offset: self.extent.offset + scalar.offset, ..scalar }
    }
}

pub(crate) struct Source {
    pub extent: Extent,
    pub owner: ProcessId,
    /// Whether it only ever assigns one value with no delay.
    pub plain: bool,
    /// The address of its initial value.
    pub initial: i64,
}

/// A resolution function that applies to each `unit` bytes of an extent. A net with several
/// sources and none of these is resolved as std_logic.
#[derive(Clone, Copy)]
pub(crate) struct Resolver {
    pub extent: Extent,
    pub unit: u32,
    pub routine: Transform,
}

/// One direction of a port association whose two sides do not share memory.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub from: Extent,
    pub to: Extent,
    /// Whether it carries a formal's driving value, rather than an actual's effective value.
    pub outward: bool,
    pub convert: Option<Transform>,
}

pub(crate) struct Implicit {
    pub extent: Extent,
    pub kind: ImplicitKind,
    pub inputs: Vec<Extent>,
}

#[derive(Clone, Copy)]
pub(crate) enum ImplicitKind {
    Stable(Time),
    Quiet(Time),
    Transaction,
    /// Only the initial value is the kernel's business; a process does the rest.
    Delayed,
    Guard(Transform),
}

#[derive(Default)]
pub(crate) struct Wiring {
    pub storages: Vec<Storage>,
    /// Addresses of initial values. A later one overrides an earlier.
    pub initial_values: Vec<(Extent, i64)>,
    /// No two of one owner overlap.
    pub sources: Vec<Source>,
    pub resolvers: Vec<Resolver>,
    pub links: Vec<Link>,
    pub implicits: Vec<Implicit>,
    pub usages: Vec<(Extent, Usage)>,
    pub disconnections: Vec<(Extent, Time)>,
}

/// An outward link drives its actual as if it were a process with this number.
pub(crate) fn link_owner(link: usize) -> ProcessId {
    FIRST_LINK + link as u32
}

impl Source {
    /// A source that keeps its initial value, such as the undriven part of a port.
    pub fn fixed(extent: Extent, initial: i64) -> Source {
        Source { extent, owner: NO_PROCESS, plain: false, initial }
    }
}

impl Wiring {
    /// Cuts wherever the set of sources, or their resolution, changes.
    fn cuts(&self) -> Vec<u32> {
        let storages = self.storages.iter().map(|storage| storage.extent);
        let sources = self.sources.iter().map(|source| source.extent);
        let resolved = self.resolvers.iter().map(|resolver| resolver.extent);
        let linked = self.links.iter().map(|link| link.to);
        let extents = storages.chain(sources).chain(resolved).chain(linked);
        let mut cuts: Vec<u32> = extents.flat_map(|extent| [extent.offset, extent.end()]).collect();
        for source in self.sources.iter().filter(|source| !source.plain) {
            let Extent { offset, len } = source.extent;
            for at in (offset..offset + len).step_by(LONGEST_QUEUED_NET as usize).skip(1) {
                let resolver = self.resolvers.partition_point(|r| r.extent.end() <= at);
                cuts.push(match self.resolvers.get(resolver).filter(|r| r.extent.offset <= at) {
                    Some(resolver) => at - (at - resolver.extent.offset) % resolver.unit,
                    None => storage_at(&self.storages, at).scalar_at(at).offset,
                });
            }
        }
        cuts.sort_unstable();
        cuts.dedup();
        cuts
    }
}

pub(super) fn storage_at(storages: &[Storage], offset: u32) -> &Storage {
    &storages[storages.partition_point(|storage| storage.extent.end() <= offset)]
}

impl Kernel {
    pub fn new(machine: &'static Machine, mut wiring: Wiring) -> Result<Kernel, Halted> {
        let size = wiring.storages.last().map_or(0, |storage| storage.extent.end());
        let planes = Planes::new(machine, size)?;
        wiring.resolvers.sort_by_key(|resolver| resolver.extent);
        let cuts = wiring.cuts();
        let mut kernel = Kernel {
            machine,
            registers: keep(Default::default()),
            planes,
            nets: cuts.windows(2).map(|cut| Net::new(Extent::between(cut[0], cut[1]))).collect(),
            net_index: NetIndex::new(&cuts),
            groups: Vec::new(),
            watchers: Vec::new(),
            watches: Vec::new(),
            drivers: Vec::new(),
            links: wiring.links.iter().map(|&link| LinkState { link, queued: false }).collect(),
            implicits: Vec::new(),
            storages: std::mem::take(&mut wiring.storages),
            disconnections: std::mem::take(&mut wiring.disconnections),
            processes: Vec::new(),
            waiting_at: Vec::new(),
            timers: Vec::new(),
            current: NO_PROCESS,
            next_dynamic_site: FIRST_DYNAMIC_SITE,
            awake: Vec::new(),
            awake_count: 0,
            postponed: Vec::new(),
            assigned: &[],
            assigned_capacity: 1,
            touched: Vec::new(),
            force_requests: Vec::new(),
            queue: Default::default(),
            due: Vec::new(),
            overdue: Default::default(),
            work: Default::default(),
            flagged_events: Vec::new(),
            probes: Default::default(),
            scratch: Vec::new(),
            now: 0,
            deltas: 0,
            cycle: 0,
        };
        for &(extent, address) in &wiring.initial_values {
            copy(
                kernel.planes.bytes(Plane::Value, extent),
                machine.view(address, extent.len.into()).0,
            );
        }
        let all = Extent::between(0, size);
        copy(kernel.planes.bytes(Plane::Next, all), kernel.planes.bytes(Plane::Value, all));
        kernel.mark_nets(&mut wiring);
        kernel.make_drivers(&wiring.sources)?;
        Ok(kernel)
    }

    /// Notes on each net what must happen when it is active.
    fn mark_nets(&mut self, wiring: &mut Wiring) {
        for resolver in &wiring.resolvers {
            for net in self.nets_in(resolver.extent) {
                self.nets[net].flags |= flag::PROPAGATES;
                self.nets[net].detail_mut().resolver = Some(*resolver);
            }
        }
        for (index, link) in wiring.links.iter().enumerate() {
            let interest = if link.outward { Interest::Outward } else { Interest::Inward };
            self.observe(link.from, interest(index as u32));
            self.flag(link.from, flag::PROPAGATES);
            self.flag(link.to, if link.outward { flag::PROPAGATES } else { flag::FOLLOWS });
        }
        for (index, implicit) in wiring.implicits.drain(..).enumerate() {
            for &input in &implicit.inputs {
                match implicit.kind {
                    ImplicitKind::Delayed => {}
                    ImplicitKind::Quiet(_) | ImplicitKind::Transaction => {
                        self.observe(input, Interest::Activity(index as u32));
                        self.flag(input, flag::PROPAGATES);
                    }
                    _ => self.observe(input, Interest::Event(index as u32)),
                }
            }
            if !matches!(implicit.kind, ImplicitKind::Delayed) {
                let initial = self.planes.bytes(Plane::Last, implicit.extent);
                copy(initial, self.planes.bytes(Plane::Value, implicit.extent));
                wiring.sources.push(Source::fixed(implicit.extent, bytes::address(initial)));
                let net = self.net_at(implicit.extent.offset);
                self.nets[net].flags |= flag::PROPAGATES;
                self.nets[net].detail_mut().implicit = Some(index as u32);
            }
            self.implicits.push(ImplicitState { implicit, triggered: false, queued: false });
        }
        for &(extent, usage) in &wiring.usages {
            // The last value of more than one byte depends on which bytes changed last.
            let history = usage.history || usage.edges && extent.len > 1;
            let flags = [
                (usage.edges || history, flag::EDGES),
                (history, flag::HISTORY),
                (usage.activity, flag::ACTIVITY | flag::PROPAGATES),
                (usage.forced, flag::FORCIBLE | flag::PROPAGATES),
            ];
            self.flag(extent, flags.iter().filter(|f| f.0).fold(0, |all, f| all | f.1));
        }
        for net in self.nets.iter_mut().filter(|net| net.flags & flag::FORCIBLE != 0) {
            net.detail_mut().forces = Some(Box::new(Forces::new(net.extent.len)));
        }
    }

    fn flag(&mut self, extent: Extent, flags: u16) {
        self.nets_in(extent).for_each(|net| self.nets[net].flags |= flags);
    }

    fn make_drivers(&mut self, sources: &[Source]) -> Result<(), Halted> {
        let nets = |(index, source): (usize, &Source)| {
            self.nets_in(source.extent).map(move |net| (net as u32, index as u32))
        };
        let mut pairs: Vec<(u32, u32)> = sources.iter().enumerate().flat_map(nets).collect();
        pairs.sort_unstable();
        self.drivers.reserve_exact(pairs.len());
        for of_net in pairs.chunk_by(|a, b| a.0 == b.0) {
            let net = &mut self.nets[of_net[0].0 as usize];
            let extent = net.extent;
            let resolved = of_net.len() > 1
                || net.flags & flag::FORCIBLE != 0
                || net.detail().is_some_and(|d| d.resolver.is_some());
            if resolved || net.flags & flag::FOLLOWS != 0 {
                net.flags |= flag::PROPAGATES;
            }
            let storage = storage_at(&self.storages, extent.offset);
            let scalar = storage.scalar_at(extent.offset) == extent;
            net.drivers = self.drivers.len() as u32..(self.drivers.len() + of_net.len()) as u32;
            for &(index, source) in of_net {
                let source = &sources[source as usize];
                let initial = self.machine.view(source.initial, source.extent.len.into()).0;
                let initial = &initial[extent.within(source.extent)];
                let value = match resolved {
                    true => self.machine.allocate_cells(extent.len as usize)?,
                    false => self.planes.bytes(Plane::Next, extent),
                };
                copy(value, initial);
                if !resolved {
                    copy(self.planes.bytes(Plane::Value, extent), initial);
                }
                if source.plain && net.flags & flag::PROPAGATES == 0 {
                    net.flags |= flag::DIRECT;
                }
                let guarded = storage.guarded.is_some();
                self.drivers.push(Driver::new(index, extent, source.owner, value, scalar, guarded));
            }
        }
        Ok(())
    }

    /// The address of a signal's byte in one plane.
    pub fn address(&self, plane: Plane, offset: u32) -> i64 {
        self.planes.address(plane, offset)
    }

    /// The extent of the value at an address.
    pub fn extent(&self, address: i64, size: i64) -> Extent {
        self.planes.extent(address, size)
    }

    #[inline]
    pub fn value(&self, extent: Extent) -> View {
        View(self.planes.bytes(Plane::Value, extent))
    }
}
