//! The sources of each signal, and the rule that only resolved ones have several
//! (LRM 2008 6.4.2.3).

use rustc_hash::FxHashMap;

use super::resolution::{Resolved, part_at, resolved_parts};
use super::{Design, ProcessKind};
use crate::sim::lower::{SignalId, SignalPart};
use crate::sim::runtime::exec::Halted;
use crate::sim::runtime::kernel::{Extent, OUTSIDE, ProcessId};
use crate::support::source::Span;
use crate::vhdl::sema::tree::Mode;

#[derive(Clone, Copy)]
pub(super) struct Source {
    pub signal: SignalId,
    /// Within the signal.
    pub extent: Extent,
    pub origin: Origin,
    span: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    Driver {
        owner: ProcessId,
        plain: bool,
    },
    /// A connection, by its number.
    Port(u32),
}

/// How a connection stands among the sources of its actual.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Contention {
    Alone,
    Others,
    /// Another port of the same instance drives the same scalars.
    Siblings,
}

pub(super) fn extent_of(part: &SignalPart) -> Extent {
    Extent { offset: part.offset, len: part.size() }
}

impl Design {
    /// In order of signal and offset. `stimulated` are the ports that a stimulus drives.
    pub(super) fn sources(
        &self,
        stimulated: &[SignalId],
        has_resolver: &[bool],
    ) -> Result<Vec<Source>, Halted> {
        let whole = |signal: SignalId, owner| {
            let (state, origin) =
                (&self.signals[signal.index()], Origin::Driver { owner, plain: false });
            Source {
                signal,
                extent: Extent { offset: 0, len: state.size() },
                origin,
                span: state.object.span,
            }
        };
        let mut sources = Vec::with_capacity(self.processes.len() + self.connections.len());
        sources.extend(stimulated.iter().map(|&port| whole(port, OUTSIDE)));
        let mut resolved = FxHashMap::default();
        for (owner, process) in (0..).zip(&self.processes) {
            match &process.kind {
                ProcessKind::Written(process, scope) => {
                    let mut own = Vec::with_capacity(process.drivers.len());
                    for driven in &process.drivers {
                        let name = self.context.effects.static_prefix(driven.name);
                        let part = self.context.signal_part(scope, name)?;
                        let (signal, mut extent) = (part.signal, extent_of(&part));
                        if has_resolver[signal.index()] {
                            let parts = resolved
                                .entry(signal)
                                .or_insert_with(|| resolved_parts(&self.signals[signal.index()]));
                            extent = whole_units(extent, parts);
                        }
                        let plain = self.context.library.borrow().is_plain(driven);
                        let origin = Origin::Driver { owner, plain };
                        own.push(Source { signal, extent, origin, span: driven.name.span });
                    }
                    sources.extend(merged(own));
                }
                ProcessKind::DelayLine { signal, .. } => sources.push(whole(*signal, owner)),
                ProcessKind::RangeGuard(_) => {}
            }
        }
        for (number, connection) in (0..).zip(&self.connections) {
            if !matches!(connection.mode, Mode::In | Mode::Linkage) {
                let (actual, span) =
                    (&connection.part.actual, connection.part.connection.actual.span);
                sources.push(Source {
                    signal: actual.signal,
                    extent: extent_of(actual),
                    origin: Origin::Port(number),
                    span,
                });
            }
        }
        sources.retain(|source| source.extent.len > 0);
        sources.sort_by_key(|source| (source.signal, source.extent.offset));
        Ok(sources)
    }

    /// Checks every overlap of sources, and says for each connection what it overlaps.
    pub(super) fn check_overlaps(&self, sources: &[Source]) -> Result<Vec<Contention>, Halted> {
        let mut contention = vec![Contention::Alone; self.connections.len()];
        for of_signal in sources.chunk_by(|a, b| a.signal == b.signal).filter(|all| all.len() > 1) {
            let (mut farthest, mut resolved) = (&of_signal[0], None);
            let mut ends_by_instance = FxHashMap::default();
            for (position, source) in of_signal.iter().enumerate() {
                if let Origin::Port(number) = source.origin {
                    let instance = std::rc::Rc::as_ptr(
                        &self.signals[self.connections[number as usize].formal.index()].scope,
                    );
                    let (end, other) = ends_by_instance.entry(instance).or_insert((0, number));
                    if source.extent.offset < *end {
                        [number, *other]
                            .into_iter()
                            .for_each(|it| contention[it as usize] = Contention::Siblings);
                    }
                    (*end, *other) = (*end, *other).max((source.extent.end(), number));
                }
                if let Some(common) =
                    source.extent.overlap(farthest.extent).filter(|_| position > 0)
                {
                    let parts = resolved.get_or_insert_with(|| {
                        resolved_parts(&self.signals[source.signal.index()])
                    });
                    if !is_covered(common, parts) {
                        return Err(self.several_sources(source, farthest));
                    }
                    for origin in [source.origin, farthest.origin] {
                        if let Origin::Port(number) = origin
                            && contention[number as usize] == Contention::Alone
                        {
                            contention[number as usize] = Contention::Others;
                        }
                    }
                }
                farthest =
                    if source.extent.end() > farthest.extent.end() { source } else { farthest };
            }
        }
        Ok(contention)
    }

    fn several_sources(&self, source: &Source, other: &Source) -> Halted {
        let signal = &self.signals[source.signal.index()];
        let machine = self.context.machine;
        self.refuse(
            signal.object.span,
            format!("`{}` is not resolved, and has more than one source", signal.path()),
        );
        machine.explain(other.span, "one source");
        machine.explain(source.span, "another source")
    }
}

/// A driver of a part of a resolved composite drives the rest with its initial value.
fn whole_units(extent: Extent, parts: &[Resolved]) -> Extent {
    if extent.len == 0 {
        return extent;
    }
    let (first, last) = (extent.offset, extent.end() - 1);
    let start = part_at(parts, first).map_or(first, |part| part.floor(first));
    Extent::between(
        start,
        part_at(parts, last).map_or(last + 1, |part| part.floor(last) + part.unit_size()),
    )
}

fn is_covered(extent: Extent, parts: &[Resolved]) -> bool {
    let mut offset = extent.offset;
    while let Some(part) = part_at(parts, offset).filter(|_| offset < extent.end()) {
        offset = part.extent.end();
    }
    offset >= extent.end()
}

/// A process has one driver for each scalar, however many names cover it.
fn merged(mut sources: Vec<Source>) -> Vec<Source> {
    sources.sort_by_key(|source| (source.signal, source.extent.offset));
    sources.dedup_by(|later, earlier| {
        let overlaps = later.signal == earlier.signal && later.extent.offset < earlier.extent.end();
        if let (true, Origin::Driver { plain, .. }, Origin::Driver { plain: also, .. }) =
            (overlaps, &mut earlier.origin, later.origin)
        {
            *plain &= also;
            earlier.extent = Extent::between(
                earlier.extent.offset,
                earlier.extent.end().max(later.extent.end()),
            );
        }
        overlaps
    });
    sources
}
