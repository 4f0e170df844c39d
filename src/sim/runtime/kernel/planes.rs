//! The memory of signals.

use crate::sim::runtime::exec::PADDING;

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

#[derive(Clone, Copy)]
pub(super) struct Planes {
    pub base: i64,
    pub stride: i64,
}

impl Planes {
    /// An odd number of cache lines keeps a byte's places out of each other's cache sets.
    pub fn stride_for(size: u32) -> usize {
        (size as usize + PADDING).next_multiple_of(128) + 64
    }

    #[inline(always)]
    pub fn address(self, plane: Plane, offset: u32) -> i64 {
        self.base + plane as i64 * self.stride + i64::from(offset)
    }

    #[inline(always)]
    pub fn bytes<'a>(self, plane: Plane, extent: Extent) -> &'a mut [u8] {
        bytes_at(self.address(plane, extent.offset), extent.len as usize)
    }

    pub fn extent(self, address: i64, len: i64) -> Extent {
        Extent { offset: (address - self.base) as u32, len: len as u32 }
    }
}

/// Callers hold the slice only briefly, and never two that overlap.
#[inline(always)]
pub(super) fn bytes_at<'a>(address: i64, len: usize) -> &'a mut [u8] {
    // SAFETY: addresses are those of signals, of drivers, or of values that IR passes with their
    // own length. All of that memory lasts for the run.
    unsafe { std::slice::from_raw_parts_mut(address as *mut u8, len) }
}

/// The first and the last `N` bytes, which between them cover up to twice that many.
#[inline(always)]
fn ends<const N: usize>(bytes: &[u8]) -> Option<([u8; N], [u8; N])> {
    Some((*bytes.first_chunk()?, *bytes.last_chunk()?))
}

#[inline(always)]
fn copy_ends<const N: usize>(to: &mut [u8], from: &[u8]) {
    let last = from.len() - N;
    to[..N].copy_from_slice(&from[..N]);
    to[last..last + N].copy_from_slice(&from[last..]);
}

/// Compares without a call for the lengths that most signals have.
#[inline(always)]
pub(super) fn same(a: &[u8], b: &[u8]) -> bool {
    let b = &b[..a.len()];
    match a.len() {
        1 => a[0] == b[0],
        2..4 => ends::<2>(a) == ends(b),
        4..8 => ends::<4>(a) == ends(b),
        8..16 => ends::<8>(a) == ends(b),
        16..=32 => ends::<16>(a) == ends(b),
        33..=64 => ends::<32>(a) == ends(b),
        _ => a == b,
    }
}

#[inline(always)]
pub(super) fn copy(to: &mut [u8], from: &[u8]) {
    match from.len() {
        1 => to[0] = from[0],
        2..4 => copy_ends::<2>(to, from),
        4..8 => copy_ends::<4>(to, from),
        8..16 => copy_ends::<8>(to, from),
        16..=32 => copy_ends::<16>(to, from),
        33..=64 => copy_ends::<32>(to, from),
        _ => to.copy_from_slice(from),
    }
}
