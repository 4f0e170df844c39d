//! Stretches of the signals whose changes are shown to wave files and properties.

use super::net::{changes, flag};
use super::{Extent, Kernel};
use crate::sim::runtime::bytes::Bytes;

/// A net with more taps than this, such as a memory, has them searched and not scanned.
const FEW: usize = 8;

#[derive(Default)]
pub(super) struct Probes {
    /// For each net, in the order of their offsets. The list ends with the last net that has one.
    taps: Vec<Vec<Tap>>,
    /// The first `count` have changed. There is room for one more than all.
    changed: Vec<u32>,
    count: usize,
    is_changed: Vec<bool>,
}

/// The part of a probe that lies in one net.
struct Tap {
    extent: Extent,
    probe: u32,
    /// The furthest end of this tap and those before it.
    reach: u32,
}

impl Probes {
    /// A part of a net goes from `old` to `new`, which differ.
    #[inline(always)]
    pub fn note(&mut self, net: usize, part: Extent, old: &Bytes, new: &Bytes) {
        let mut taps = self.taps.get(net).map_or(&[][..], Vec::as_slice);
        if taps.len() > FEW {
            taps = &taps[taps.partition_point(|tap| tap.reach <= part.offset)..];
            taps = &taps[..taps.partition_point(|tap| tap.extent.offset < part.end())];
        }
        for &Tap { extent, probe, .. } in taps {
            let at = extent.offset.wrapping_sub(part.offset) as usize;
            let differs = match extent.len {
                1 => old.get(at) != new.get(at),
                _ => extent.overlap(part).is_some_and(|inner| changes(inner, part, old, new)),
            };
            // Which fields of a record change is hard to predict, so this has no branch.
            let is_changed = &mut self.is_changed[probe as usize];
            let is_news = differs & !*is_changed;
            *is_changed |= differs;
            self.changed[self.count] = probe;
            self.count += usize::from(is_news);
        }
    }
}

impl Kernel {
    /// Sets the stretches that `take_changed_probes` tells of, numbered from 0.
    pub fn set_probes(&mut self, extents: impl ExactSizeIterator<Item = Extent>) {
        let mut probes = Probes {
            changed: vec![0; extents.len() + 1],
            is_changed: vec![false; extents.len()],
            ..Probes::default()
        };
        for (probe, whole) in extents.enumerate() {
            for net in self.nets_in(whole) {
                self.nets[net].flags |= flag::OBSERVED;
                probes.taps.resize_with(probes.taps.len().max(net + 1), Vec::new);
                let tap = |extent| Tap { extent, probe: probe as u32, reach: 0 };
                probes.taps[net].extend(self.nets[net].extent.overlap(whole).map(tap));
            }
        }
        for taps in &mut probes.taps {
            taps.sort_by_key(|tap| tap.extent.offset);
            let mut reach = 0;
            for tap in taps {
                reach = tap.extent.end().max(reach);
                tap.reach = reach;
            }
        }
        self.probes = probes;
    }

    #[inline]
    pub fn has_changed_probes(&self) -> bool {
        self.probes.count > 0
    }

    /// Calls `take` with each probe that has changed since the last call.
    #[inline]
    pub fn take_changed_probes(&mut self, mut take: impl FnMut(&Kernel, usize)) {
        for index in 0..std::mem::take(&mut self.probes.count) {
            let probe = self.probes.changed[index] as usize;
            self.probes.is_changed[probe] = false;
            take(self, probe);
        }
    }
}
