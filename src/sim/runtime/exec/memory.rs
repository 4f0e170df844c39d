//! Memory that lasts for the run, and the stack of temporaries.

use std::alloc::{Layout, alloc_zeroed, dealloc};
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::exhaustion::{expecting_refusal, refused};
use super::interpret::move_bytes;
use super::{Halted, Machine};
use crate::sim::runtime::bytes::{Bytes, View, cells_at};
use crate::support::capacity::memory::Shortage;

/// Bytes after every object that vector instructions may read.
pub(crate) const PADDING: usize = 16;
pub(crate) const LARGEST_OBJECT: i64 = i32::MAX as i64;
pub(crate) const DEFAULT_MEMORY_LIMIT: usize = 8 << 30;
const ARENA_CHUNK: usize = 256 << 10;
const FIRST_TEMP_CHUNK: usize = 4 << 10;

/// How much memory a model may still take.
pub(super) struct Budget {
    limit: Cell<usize>,
    taken: Cell<usize>,
    /// By the system, which had less than the limit.
    was_refused: Cell<bool>,
    /// By address.
    mapped: RefCell<BTreeMap<i64, Layout>>,
}

impl Default for Budget {
    fn default() -> Budget {
        Budget {
            limit: Cell::new(DEFAULT_MEMORY_LIMIT),
            taken: Cell::new(0),
            was_refused: Cell::new(false),
            mapped: RefCell::default(),
        }
    }
}

impl Budget {
    pub fn note_refusal(&self) {
        self.was_refused.set(true);
    }

    pub fn was_refused(&self) -> bool {
        self.was_refused.get()
    }

    pub fn map(&self, size: usize) -> Option<i64> {
        let taken = self.taken.get().checked_add(size).filter(|&it| it <= self.limit.get())?;
        self.taken.set(taken);
        self.map_uncounted(size)
    }

    /// Zeroed, padded memory that lasts as long as the machine.
    pub fn map_uncounted(&self, size: usize) -> Option<i64> {
        let layout = Layout::from_size_align(size.checked_add(PADDING)?, 16).ok()?;
        // SAFETY: the layout is not empty.
        let start = expecting_refusal(|| unsafe { alloc_zeroed(layout) });
        if start.is_null() {
            self.note_refusal();
            return None;
        }
        self.mapped.borrow_mut().insert(start as i64, layout);
        Some(start as i64)
    }
}

impl Drop for Budget {
    fn drop(&mut self) {
        for (&start, &layout) in self.mapped.get_mut().iter() {
            // SAFETY: it was allocated with this layout, and the machine that used it is gone.
            unsafe { dealloc(start as *mut u8, layout) }
        }
    }
}

#[derive(Default)]
pub(super) struct Arena {
    next: i64,
    end: i64,
}

#[derive(Default)]
pub(super) struct Constants {
    arena: Arena,
    known: FxHashSet<&'static [u8]>,
}

impl Arena {
    fn allocate(&mut self, size: usize, map: impl FnOnce(usize) -> Option<i64>) -> Option<i64> {
        if size > ARENA_CHUNK / 4 {
            return map(size);
        }
        let size = size.max(1).next_multiple_of(8) as i64;
        if self.end - self.next < size {
            self.next = map(ARENA_CHUNK)?;
            self.end = self.next + ARENA_CHUNK as i64;
        }
        self.next += size;
        Some(self.next - size)
    }
}

/// Chunks that are filled in order. IR frees by storing an earlier top in `Registers::temp_top`.
#[derive(Default)]
pub(crate) struct TempStack {
    chunks: Vec<(i64, i64)>,
    current: usize,
    /// The top, while another stack is in use.
    parked_top: i64,
}

impl TempStack {
    fn allocate(&mut self, top: i64, size: i64, budget: &Budget) -> Option<i64> {
        let holds_top = |chunk: &(i64, i64)| (chunk.0..=chunk.1).contains(&top);
        let used = match self.chunks.get(self.current) {
            Some(chunk) if holds_top(chunk) => Some(self.current),
            _ => self.chunks.iter().position(holds_top),
        };
        if let Some(used) = used.filter(|&used| self.chunks[used].1 - top >= size) {
            self.current = used;
            return Some(top);
        }
        self.current = used.map_or(0, |used| used + 1);
        let free = &mut self.chunks[self.current..];
        if let Some(roomy) = free.iter().position(|chunk| chunk.1 - chunk.0 >= size) {
            free.swap(0, roomy);
        } else {
            let length = (size as usize).next_power_of_two();
            let length = length.max(FIRST_TEMP_CHUNK << self.chunks.len().min(14));
            let start = budget.map(length)?;
            self.chunks.insert(self.current, (start, start + length as i64));
        }
        Some(self.chunks[self.current].0)
    }
}

impl Machine {
    pub(super) fn sized(&self, size: i64) -> Result<usize, Halted> {
        if (0..=LARGEST_OBJECT).contains(&size) {
            return Ok(size as usize);
        }
        Err(self.refuse("this object is over the limit of 2 GB"))
    }

    pub(super) fn out_of_memory(&self) -> Halted {
        if self.budget.was_refused() {
            return self.refuse(Shortage::of_allocation().to_string());
        }
        let limit = self.budget.limit.get() >> 20;
        self.refuse(format!("out of memory: the model's limit is {limit} MB, set by --max-memory"))
    }

    /// Limits the bytes of all signals, variables, temporaries and allocated objects together.
    pub fn limit_memory(&self, bytes: usize) {
        self.budget.limit.set(bytes);
    }

    /// Zeroed memory that lasts for the run.
    pub(super) fn allocate(&self, size: i64) -> Result<i64, Halted> {
        let size = self.sized(size)?;
        self.allocate_unlimited(size)
    }

    fn allocate_unlimited(&self, size: usize) -> Result<i64, Halted> {
        let address = self.permanent.borrow_mut().allocate(size, |size| self.budget.map(size));
        address.ok_or_else(|| self.out_of_memory())
    }

    pub(in crate::sim::runtime) fn allocate_cells(
        &'static self,
        size: usize,
    ) -> Result<&'static Bytes, Halted> {
        // SAFETY: it is mapped for as long as the machine lasts.
        self.allocate_unlimited(size).map(|address| unsafe { cells_at(address, size as i64) })
    }

    /// For the little that the run time needs for itself, as any other allocation of Rust's.
    pub fn allocate_or_abort(&self, size: usize) -> i64 {
        let address = self.permanent.borrow_mut().allocate(size, |size| self.budget.map(size));
        address.or_else(|| self.budget.map_uncounted(size)).unwrap_or_else(|| abort_for_memory())
    }

    pub(super) fn allocate_temp(&self, size: i64) -> Result<i64, Halted> {
        let size = self.sized(size)?.next_multiple_of(16) as i64;
        let start =
            self.temps.borrow_mut().allocate(self.registers.temp_top.get(), size, &self.budget);
        let start = start.ok_or_else(|| self.out_of_memory())?;
        self.registers.temp_top.set(start + size);
        Ok(start)
    }

    /// Exchanges the stack of temporaries in use with that of a process.
    pub(in crate::sim::runtime) fn swap_temps(&self, other: &mut TempStack) {
        let mut temps = self.temps.borrow_mut();
        temps.parked_top = self.registers.temp_top.replace(other.parked_top);
        std::mem::swap(&mut *temps, other);
    }

    /// The address of a constant with these bytes. Equal constants share one.
    pub fn constant(&self, bytes: &[u8]) -> i64 {
        let Constants { arena, known } = &mut *self.constants.borrow_mut();
        if let Some(known) = known.get(bytes) {
            return known.as_ptr() as i64;
        }
        let address = arena.allocate(bytes.len(), |size| self.budget.map_uncounted(size));
        let address = address.unwrap_or_else(|| abort_for_memory());
        // SAFETY: the stretch was just allocated, and nothing writes a constant again.
        unsafe {
            write_at(address, bytes);
            known.insert(std::slice::from_raw_parts(address as *const u8, bytes.len()));
        }
        address
    }

    /// An object that lasts for the run, or a temporary. Any other address is a bug, and panics.
    pub fn view(&'static self, address: i64, size: i64) -> View {
        let mapped = self.budget.mapped.borrow();
        let holds =
            |(&start, layout): (&i64, &Layout)| size <= layout.size() as i64 - (address - start);
        assert!(size <= 0 || mapped.range(..=address).next_back().is_some_and(holds));
        // SAFETY: it lies in memory that is mapped for as long as the machine lasts.
        View(unsafe { cells_at(address, size) })
    }
}

fn abort_for_memory() -> ! {
    refused();
    std::alloc::handle_alloc_error(Layout::new::<u8>())
}

/// # Safety
/// The stretch must be mapped, and not borrowed.
pub(super) unsafe fn write_at(address: i64, bytes: &[u8]) {
    // SAFETY: passed on from the caller.
    unsafe { move_bytes(address, bytes.as_ptr() as i64, bytes.len() as i64) };
}
