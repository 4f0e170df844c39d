//! Memory that Rust shares with running IR.
//!
//! IR may write such memory during any call, so Rust never holds it as `&[u8]` or `&mut [u8]`. It
//! holds cells, which may overlap and change.

use std::cell::Cell;

pub(super) type Bytes = [Cell<u8>];

/// # Safety
/// The stretch must be mapped for as long as the result is used.
#[inline(always)]
pub(super) unsafe fn cells_at<'a>(address: i64, len: i64) -> &'a Bytes {
    if len <= 0 {
        return &[];
    }
    // SAFETY: passed on from the caller.
    unsafe { std::slice::from_raw_parts(address as *const Cell<u8>, len as usize) }
}

/// # Safety
/// The stretch must be mapped, and not be written, for as long as the result is used.
#[inline(always)]
pub(super) unsafe fn bytes_at<'a>(address: i64, len: i64) -> &'a [u8] {
    if len <= 0 {
        return &[];
    }
    // SAFETY: passed on from the caller.
    unsafe { std::slice::from_raw_parts(address as *const u8, len as usize) }
}

#[inline(always)]
pub(super) fn cells(bytes: &mut [u8]) -> &Bytes {
    Cell::from_mut(bytes).as_slice_of_cells()
}

pub(super) fn address(bytes: &Bytes) -> i64 {
    bytes.as_ptr() as i64
}

#[inline(always)]
pub(super) fn values(bytes: &Bytes) -> impl ExactSizeIterator<Item = u8> {
    bytes.iter().map(Cell::get)
}

/// The first `N` bytes.
#[inline(always)]
pub(super) fn load<const N: usize>(bytes: &Bytes) -> [u8; N] {
    // SAFETY: the slice has `N` bytes.
    unsafe { bytes[..N].as_ptr().cast::<[u8; N]>().read() }
}

#[inline(always)]
pub(super) fn store<const N: usize>(bytes: &Bytes, value: [u8; N]) {
    // SAFETY: the slice has `N` bytes, and cells may be written through a shared reference.
    unsafe { bytes[..N].as_ptr().cast::<[u8; N]>().cast_mut().write(value) }
}

/// The first and the last `N` bytes, which between them cover up to twice that many.
#[inline(always)]
fn ends<const N: usize>(bytes: &Bytes) -> ([u8; N], [u8; N]) {
    (load(bytes), load(&bytes[bytes.len() - N..]))
}

#[inline(always)]
fn copy_ends<const N: usize>(to: &Bytes, from: &Bytes) {
    let (first, last) = ends::<N>(from);
    store(to, first);
    store(&to[to.len() - N..], last);
}

/// Compares without a call for the lengths that most signals have.
#[inline(always)]
pub(super) fn same(a: &Bytes, b: &Bytes) -> bool {
    let b = &b[..a.len()];
    match a.len() {
        1 => a[0] == b[0],
        2..4 => ends::<2>(a) == ends(b),
        4..8 => ends::<4>(a) == ends(b),
        8..16 => ends::<8>(a) == ends(b),
        16..=32 => ends::<16>(a) == ends(b),
        33..=64 => ends::<32>(a) == ends(b),
        // SAFETY: both have that length, and nothing writes them during the comparison.
        len => unsafe { bytes_at(address(a), len as i64) == bytes_at(address(b), len as i64) },
    }
}

/// The two may overlap.
#[inline(always)]
pub(super) fn copy(to: &Bytes, from: &Bytes) {
    let to = &to[..from.len()];
    match from.len() {
        1 => to[0].set(from[0].get()),
        2..4 => copy_ends::<2>(to, from),
        4..8 => copy_ends::<4>(to, from),
        8..16 => copy_ends::<8>(to, from),
        16..=32 => copy_ends::<16>(to, from),
        33..=64 => copy_ends::<32>(to, from),
        // SAFETY: both have that length, and cells may be written through a shared reference.
        len => unsafe { std::ptr::copy(from.as_ptr(), to.as_ptr().cast_mut(), len) },
    }
}

#[inline(always)]
pub(super) fn write(to: &Bytes, from: &[u8]) {
    to[..from.len()].iter().zip(from).for_each(|(to, &from)| to.set(from));
}

#[inline(always)]
pub(super) fn fill(bytes: &Bytes, value: u8) {
    bytes.iter().for_each(|byte| byte.set(value));
}

/// A stretch of a model's memory that code outside the runtime may read, and not write.
#[derive(Clone, Copy)]
pub(crate) struct View(pub(super) &'static Bytes);

impl View {
    /// Its address and its length, as a key.
    pub fn identity(self) -> (usize, usize) {
        (self.0.as_ptr().addr(), self.0.len())
    }

    pub fn to_vec(self) -> Vec<u8> {
        values(self.0).collect()
    }

    /// A copy that is valid until `buffer` is used again.
    #[inline]
    pub fn read_into(self, buffer: &mut Vec<u8>) -> &[u8] {
        if buffer.len() < self.0.len() {
            buffer.resize(self.0.len(), 0);
        }
        copy(cells(buffer), self.0);
        &buffer[..self.0.len()]
    }

    pub fn equals(self, bytes: &mut [u8]) -> bool {
        self.0.len() == bytes.len() && same(self.0, cells(bytes))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn copies_and_compares_as_slices_do_at_every_length_and_overlap() {
        for len in 0..80 {
            for (from, to) in [(0, 3), (3, 0), (0, 90)] {
                let mut found: Vec<u8> = (0..170).collect();
                let mut expected = found.clone();
                expected.copy_within(from..from + len, to);
                let all = cells(&mut found);
                assert_eq!(same(&all[from..][..len], &all[to..][..len]), len == 0);
                copy(&all[to..][..len], &all[from..][..len]);
                assert_eq!(found, expected);
            }
        }
    }
}
