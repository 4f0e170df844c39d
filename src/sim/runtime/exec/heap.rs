//! The objects that `new` makes.
//!
//! An access value is an address with a generation in its top bits. The word before the object
//! holds the generation too, and `deallocate` moves it on, so a dangling value is caught. A block
//! is not used again while a call has it pinned, nor once its generations have run out.

use super::{Halted, Machine};

pub(crate) const GENERATION_SHIFT: i64 = 48;
/// Where an object's generation is, from its address: a 32-bit word.
pub(crate) const GENERATION_OFFSET: i64 = -8;
const LAST_GENERATION: u32 = 0x7fff;
const HEADER: i64 = 8;
const SLAB: usize = 64 << 10;

#[repr(C)]
struct Header {
    generation: u32,
    class: u8,
    is_deallocated: bool,
    /// At its greatest it sticks.
    pins: u16,
}

/// Free blocks by size class. A block keeps its class, so its header is always a header.
#[derive(Default)]
pub(super) struct Heap {
    free: Vec<Vec<i64>>,
}

/// Block sizes, header included, run 32, 48, 64, 96, 128 and so on.
fn block_size(class: u32) -> usize {
    (32 + 16 * (class as usize & 1)) << (class / 2)
}

fn class_of(size: usize) -> u32 {
    let needed = (size + HEADER as usize).max(32);
    let class = 2 * (needed.ilog2() - 5);
    (class..).find(|&class| block_size(class) >= needed).unwrap_or(class)
}

fn address_in(access: i64) -> i64 {
    access & ((1 << GENERATION_SHIFT) - 1)
}

/// # Safety
/// `access` must be an address or an access value that `new_object` gave, and no other reference
/// to its header may be in use.
unsafe fn header<'a>(access: i64) -> &'a mut Header {
    // SAFETY: blocks are aligned, and never unmapped.
    unsafe { &mut *((address_in(access) - HEADER) as *mut Header) }
}

impl Machine {
    /// A new object, as its access value and its address.
    pub(super) fn new_object(&self, size: i64) -> Result<(i64, i64), Halted> {
        let class = class_of(self.sized(size)?);
        let mut heap = self.heap.borrow_mut();
        if heap.free.len() <= class as usize {
            heap.free.resize_with(class as usize + 1, Vec::new);
        }
        let free = &mut heap.free[class as usize];
        if free.is_empty() {
            let (size, count) = (block_size(class), (SLAB / block_size(class)).max(1));
            let slab = self.budget.map(size * count).ok_or_else(|| self.out_of_memory())?;
            free.extend((0..count).rev().map(|block| slab + (block * size) as i64 + HEADER));
        }
        let address = free.pop().ok_or_else(|| self.out_of_memory())?;
        // SAFETY: it is the address of a block's object.
        let header = unsafe { header(address) };
        debug_assert_eq!(header.pins, 0);
        (header.class, header.is_deallocated) = (class as u8, false);
        Ok((i64::from(header.generation) << GENERATION_SHIFT | address, address))
    }

    /// The address of the object that an access value designates.
    ///
    /// # Safety
    /// Here and below, `access` must be a value that `new_object` gave.
    pub(super) unsafe fn designated(&self, access: i64) -> Result<i64, Halted> {
        // SAFETY: passed on from the caller.
        if i64::from(unsafe { header(access) }.generation) != access >> GENERATION_SHIFT {
            return Err(self.fail("the object that this access value designates was deallocated"));
        }
        Ok(address_in(access))
    }

    /// How large the object may grow in place.
    pub(super) unsafe fn capacity(&self, access: i64) -> i64 {
        // SAFETY: passed on from the caller.
        block_size(unsafe { header(access) }.class.into()) as i64 - HEADER
    }

    /// `access` may also be null.
    pub(super) unsafe fn deallocate(&self, access: i64) -> Result<(), Halted> {
        if access != 0 {
            // SAFETY: passed on from the caller.
            let header = unsafe { header(self.designated(access)?) };
            (header.generation, header.is_deallocated) = (header.generation + 1, true);
            self.recycle(header, access);
        }
        Ok(())
    }

    pub(super) unsafe fn pin(&self, access: i64) {
        // SAFETY: passed on from the caller.
        let header = unsafe { header(access) };
        header.pins = header.pins.saturating_add(1);
    }

    pub(super) unsafe fn is_pinned(&self, access: i64) -> bool {
        // SAFETY: passed on from the caller.
        unsafe { header(access) }.pins > 0
    }

    pub(super) unsafe fn unpin(&self, access: i64) {
        // SAFETY: passed on from the caller.
        let header = unsafe { header(access) };
        header.pins -= u16::from(header.pins < u16::MAX);
        self.recycle(header, access);
    }

    fn recycle(&self, header: &Header, access: i64) {
        if let Header { generation: ..=LAST_GENERATION, class, is_deallocated: true, pins: 0 } =
            *header
        {
            self.heap.borrow_mut().free[usize::from(class)].push(address_in(access));
        }
    }
}
