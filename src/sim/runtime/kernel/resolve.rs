//! The driving value of a net, from the values of its sources (LRM 2008 14.7.3.2).
//!
//! The kernel resolves std_logic itself. Any other resolution function is VHDL, and is called once
//! for each *unit*: the scalar or the composite that its subtype covers.

use super::net::{flag, indices};
use super::wiring::storage_at;
use super::{Extent, Handle, Kernel, Plane, Resolver};
use crate::sim::runtime::bytes::{Bytes, copy, fill, load, values, write};
use crate::sim::runtime::exec::Halted;
use crate::vhdl::sema::tree::Guarded;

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

impl Handle {
    /// Brings the active parts of a net with a resolution function up to date.
    pub(super) fn resolve_by_calls(self, net: usize, resolver: Resolver) -> Result<(), Halted> {
        let (mut parts, mut buffer) = self
            .with(|kernel| (kernel.take_active_parts(net), std::mem::take(&mut kernel.scratch)));
        for part in parts.drain(..) {
            for offset in (part.offset..part.end()).step_by(resolver.unit as usize) {
                let unit = Extent { offset, len: resolver.unit };
                if let Some(result) =
                    self.with(|kernel| kernel.gather_sources(net, unit, &mut buffer))?
                {
                    resolver.routine.apply(&mut buffer)?;
                    write(result, &buffer);
                }
            }
            self.with(|kernel| kernel.driving_value_is_ready(net, part));
        }
        self.with(|kernel| {
            (kernel.nets[net].detail_mut().active, kernel.scratch) = (parts, buffer)
        });
        Ok(())
    }
}

impl Kernel {
    /// Brings the active parts of any other net up to date.
    pub(super) fn resolve(&mut self, net: usize) {
        let mut parts = self.take_active_parts(net);
        for part in parts.drain(..) {
            match &self.drivers[indices(&self.nets[net].drivers)] {
                [only] if self.nets[net].flags & flag::FORCIBLE != 0 => {
                    copy(self.planes.bytes(Plane::Next, part), only.bytes(part))
                }
                // The value of an only driver is the net's next value.
                [] | [_] => {}
                _ => self.resolve_std_logic(net, part),
            }
            self.driving_value_is_ready(net, part);
        }
        self.nets[net].detail_mut().active = parts;
    }

    /// The parts with an active source, grown to whole units, in order and disjoint.
    fn take_active_parts(&mut self, net: usize) -> Vec<Extent> {
        let detail = self.nets[net].detail_mut();
        let mut parts = std::mem::take(&mut detail.active);
        if let Some(Resolver { extent, unit, .. }) = detail.resolver {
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
        parts
    }

    fn resolve_std_logic(&self, net: usize, part: Extent) {
        let result = self.planes.bytes(Plane::Next, part);
        fill(result, STD_LOGIC_Z);
        let merge = |result: &Bytes, value: &Bytes| {
            for (result, value) in result.iter().zip(values(value)) {
                result.set(STD_LOGIC[usize::from(result.get() & 15)][usize::from(value & 15)]);
            }
        };
        let (result_words, result_rest) = result.as_chunks::<8>();
        for driver in &self.drivers[indices(&self.nets[net].drivers)] {
            let (words, rest) = driver.bytes(part).as_chunks::<8>();
            // On a bus nearly every driver is idle.
            let busy = result_words.iter().zip(words).filter(|it| load(it.1) != [STD_LOGIC_Z; 8]);
            busy.for_each(|(result, word)| merge(result, word));
            merge(result_rest, rest);
        }
    }

    /// Puts the values of the drivers that are on in `buffer`, and gives the place for the result.
    /// With no drivers, or for a register whose drivers are all off, there is nothing to resolve.
    fn gather_sources(
        &self,
        net: usize,
        unit: Extent,
        buffer: &mut Vec<u8>,
    ) -> Result<Option<&'static Bytes>, Halted> {
        let (kind, drivers) = (
            storage_at(&self.storages, unit.offset).guarded,
            &self.drivers[indices(&self.nets[net].drivers)],
        );
        buffer.clear();
        for driver in drivers {
            let off = driver.is_off(unit.offset);
            if kind.is_some() && (unit.offset..unit.end()).any(|byte| driver.is_off(byte) != off) {
                let message = "only part of a driver of a resolved composite signal is off";
                return Err(self.machine.fail(message));
            }
            if !off {
                buffer.extend(values(driver.bytes(unit)));
            }
        }
        let is_kept = drivers.is_empty() || buffer.is_empty() && kind == Some(Guarded::Register);
        Ok((!is_kept).then(|| self.planes.bytes(Plane::Next, unit)))
    }
}
