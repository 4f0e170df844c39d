//! Memory that lasts for the run, and the stack of temporaries.

use std::alloc::{Layout, alloc_zeroed, dealloc};
use std::cell::{Cell, RefCell};

use rustc_hash::FxHashSet;

use super::exhaustion::{expecting_refusal, refused};
use super::{Halted, Machine};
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
    mapped: RefCell<Vec<(*mut u8, Layout)>>,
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
        self.mapped.borrow_mut().push((start, layout));
        Some(start as i64)
    }
}

impl Drop for Budget {
    fn drop(&mut self) {
        for &(start, layout) in self.mapped.get_mut().iter() {
            // SAFETY: it was allocated with this layout, and the machine that used it is gone.
            unsafe { dealloc(start, layout) }
        }
    }
}

#[derive(Default)]
pub(super) struct Arena {
    next: i64,
    end: i64,
    constants: FxHashSet<&'static [u8]>,
}

impl Arena {
    fn allocate(&mut self, size: usize, budget: &Budget) -> Option<i64> {
        if size > ARENA_CHUNK / 4 {
            return budget.map(size);
        }
        let size = size.max(1).next_multiple_of(8) as i64;
        if self.end - self.next < size {
            self.next = budget.map(ARENA_CHUNK)?;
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
    pub fn allocate(&self, size: i64) -> Result<i64, Halted> {
        let size = self.sized(size)?;
        self.allocate_unlimited(size)
    }

    pub fn allocate_unlimited(&self, size: usize) -> Result<i64, Halted> {
        let address = self.permanent.borrow_mut().allocate(size, &self.budget);
        address.ok_or_else(|| self.out_of_memory())
    }

    /// For the little that the run time needs for itself, as any other allocation of Rust's.
    pub fn allocate_or_abort(&self, size: usize) -> i64 {
        let address = self.permanent.borrow_mut().allocate(size, &self.budget);
        address.or_else(|| self.budget.map_uncounted(size)).unwrap_or_else(|| {
            refused();
            std::alloc::handle_alloc_error(Layout::new::<u8>())
        })
    }

    pub fn allocate_temp(&self, size: i64) -> Result<i64, Halted> {
        let size = self.sized(size)?.next_multiple_of(16) as i64;
        let start =
            self.temps.borrow_mut().allocate(self.registers.temp_top.get(), size, &self.budget);
        let start = start.ok_or_else(|| self.out_of_memory())?;
        self.registers.temp_top.set(start + size);
        Ok(start)
    }

    /// Exchanges the stack of temporaries in use with that of a process.
    pub fn swap_temps(&self, other: &mut TempStack) {
        let mut temps = self.temps.borrow_mut();
        temps.parked_top = self.registers.temp_top.replace(other.parked_top);
        std::mem::swap(&mut *temps, other);
    }

    /// The address of a constant with these bytes. Equal constants share one.
    pub fn constant(&self, bytes: &[u8]) -> i64 {
        let mut arena = self.permanent.borrow_mut();
        if let Some(known) = arena.constants.get(bytes) {
            return known.as_ptr() as i64;
        }
        let mut padded = Vec::with_capacity(bytes.len() + PADDING);
        padded.extend_from_slice(bytes);
        padded.resize(bytes.len() + PADDING, 0);
        let kept = &crate::support::arena::keep_slice(padded)[..bytes.len()];
        arena.constants.insert(kept);
        kept.as_ptr() as i64
    }

    /// The bytes of an object. Nothing may run while they are held.
    pub fn bytes(&self, address: i64, size: i64) -> &[u8] {
        if size <= 0 {
            return &[];
        }
        // SAFETY: addresses come from this machine, and sizes from the object's own subtype.
        unsafe { std::slice::from_raw_parts(address as *const u8, size as usize) }
    }

    pub fn write_bytes(&self, address: i64, bytes: &[u8]) {
        // SAFETY: as for `bytes`; the two stretches may overlap.
        unsafe { std::ptr::copy(bytes.as_ptr(), address as *mut u8, bytes.len()) }
    }

    pub(super) fn word(&self, address: i64) -> i64 {
        // SAFETY: as for `bytes`.
        unsafe { (address as *const i64).read_unaligned() }
    }
}
