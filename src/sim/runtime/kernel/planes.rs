//! The memory of signals.

use std::cell::Cell;

use crate::sim::runtime::bytes::{Bytes, address};
use crate::sim::runtime::exec::{Halted, Machine, PADDING};

/// A stretch of the signals' bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Extent {
    pub offset: u32,
    pub len: u32,
}

impl Extent {
    #[inline(always)]
    pub fn between(offset: u32, end: u32) -> Extent {
        Extent { offset, len: end.saturating_sub(offset) }
    }

    #[inline(always)]
    pub fn end(self) -> u32 {
        self.offset + self.len
    }

    #[inline(always)]
    pub fn overlap(self, other: Extent) -> Option<Extent> {
        let common = Extent::between(self.offset.max(other.offset), self.end().min(other.end()));
        (common.len > 0).then_some(common)
    }

    #[inline(always)]
    pub fn contains(self, other: Extent) -> bool {
        self.offset <= other.offset && other.end() <= self.end()
    }

    /// Where this lies within `whole`.
    #[inline(always)]
    pub fn within(self, whole: Extent) -> std::ops::Range<usize> {
        (self.offset - whole.offset) as usize..(self.end() - whole.offset) as usize
    }

    /// The same part of `to` as this is of `from`.
    pub fn moved(self, from: Extent, to: Extent) -> Extent {
        Extent { offset: self.offset - from.offset + to.offset, len: self.len }
    }
}

/// Each byte of a signal has a place in every plane, a fixed distance apart.
#[derive(Clone, Copy)]
pub(crate) enum Plane {
    /// The effective value.
    Value,
    /// The driving value; for a direct net, the value that it takes in the next cycle.
    Next,
    /// The byte before its last change, where that is tracked.
    Last,
    /// 1 where the byte changed in this cycle, where that is tracked.
    Event,
}

pub(super) struct Planes([&'static Bytes; 4]);

impl Planes {
    pub fn new(machine: &'static Machine, size: u32) -> Result<Planes, Halted> {
        // An odd number of cache lines keeps a byte's places out of each other's cache sets.
        let stride = (size as usize + PADDING).next_multiple_of(128) + 64;
        let all = machine.allocate_cells(4 * stride)?;
        Ok(Planes(std::array::from_fn(|plane| &all[plane * stride..][..stride])))
    }

    pub fn address(&self, plane: Plane, offset: u32) -> i64 {
        address(self.0[plane as usize]) + i64::from(offset)
    }

    #[inline(always)]
    pub fn bytes(&self, plane: Plane, extent: Extent) -> &'static Bytes {
        let start = extent.offset as usize;
        &self.0[plane as usize][start..start + extent.len as usize]
    }

    #[inline(always)]
    pub fn byte(&self, plane: Plane, offset: u32) -> &'static Cell<u8> {
        &self.0[plane as usize][offset as usize]
    }

    #[inline(always)]
    pub fn extent(&self, address: i64, len: i64) -> Extent {
        Extent { offset: (address - self.address(Plane::Value, 0)) as u32, len: len as u32 }
    }
}
