//! The interpreter. A loop that turns out hot moves to machine code in the middle of its run.

use std::cell::Cell as Shared;

use super::compile::{Column, Start};
use super::routine::hot_after;
use super::{Entry, Halt, Machine, Routine, Status, Tiering, memory::Budget};
use memmap2::MmapMut;

use super::PADDING;
use crate::sim::ir::{Call, Callee, Cell, Code, Inst, Label, Operand, Reg, Size, Source};
use crate::sim::runtime::bytes::bytes_at;

/// The stack that holds the registers and the frames of interpreted calls.
pub(super) struct Activations {
    top: Shared<i64>,
    end: i64,
    _pages: Option<MmapMut>,
}

impl Activations {
    pub fn new(budget: &Budget) -> Activations {
        let space = super::stack_budget();
        // The allocator might clear it all, though most runs touch a few pages.
        let mut pages =
            MmapMut::map_anon(space + PADDING).inspect_err(|_| budget.note_refusal()).ok();
        let start = pages.as_mut().map(|pages| pages.as_mut_ptr() as i64);
        let end = start.map_or(0, |start| start + space as i64);
        Activations { top: Shared::new(start.unwrap_or(0)), end, _pages: pages }
    }
}

struct Activation<'a> {
    machine: &'a Machine,
    code: &'a Code,
    constants: &'a [i64],
    registers: &'a mut [i64],
    frame: i64,
    words: *mut i64,
    work: u64,
}

impl Machine {
    /// Runs code, and says how many instructions that took.
    ///
    /// # Safety
    /// The code must be that of a `Program`, and `words` those of its interface.
    pub(super) unsafe fn interpret(
        &self,
        code: &Code,
        label_positions: &[u32],
        constants: &[i64],
        words: *mut i64,
    ) -> (Status, u64) {
        let (base, count) = (self.activations.top.get(), code.real_registers.len());
        let frame = base + 8 * count.next_multiple_of(2) as i64;
        let top = frame + i64::from(code.frame_size);
        if top > self.activations.end || self.stack_is_full() {
            self.trap(0, [0; 4]);
            return (Status::Halted, 0);
        }
        self.activations.top.set(top);
        // SAFETY: the stretch is aligned, initialised, and this call's alone until the top is reset.
        let registers = unsafe { std::slice::from_raw_parts_mut(base as *mut i64, count) };
        let mut activation =
            Activation { machine: self, code, constants, registers, frame, words, work: 0 };
        // SAFETY: the module's invariant.
        let status = unsafe { activation.run(label_positions) };
        self.activations.top.set(base);
        (status, activation.work)
    }
}

impl Activation<'_> {
    #[inline(always)]
    fn get(&self, operand: Operand) -> i64 {
        match operand.source() {
            Source::Register(reg) => self.registers[reg.index()],
            Source::Constant(slot) => self.constants[slot],
        }
    }

    #[inline(always)]
    fn set(&mut self, reg: Reg, value: i64) {
        self.registers[reg.index()] = value;
    }

    fn size(&self, size: Size) -> i64 {
        match size {
            Size::Fixed(bytes) => bytes.into(),
            Size::Dynamic(operand) => self.get(operand),
        }
    }

    /// # Safety
    /// Every address that the code computes must be valid for what the code does with it.
    unsafe fn run(&mut self, label_positions: &[u32]) -> Status {
        let insts = &self.code.insts;
        let mut patience = match (self.machine.fuel.get(), self.machine.tiering) {
            (Some(_), _) => 0,
            (None, Tiering::Interpret) => u64::MAX,
            (None, _) => hot_after(self.code),
        };
        let mut position = 0;
        loop {
            #[cfg(any(test, fuzzing))]
            if self.machine.has_run_enough() {
                return Status::Halted;
            }
            let inst = &insts[position];
            position += 1;
            self.work += 1;
            let target = match *inst {
                Inst::Jump(label) => label,
                Inst::Branch { condition, yes, no } => {
                    [no, yes][(self.get(condition) != 0) as usize]
                }
                Inst::Switch(ref switch) => {
                    let value = self.get(switch.value);
                    let case = switch.cases.get(switch.cases.partition_point(|c| c.1 < value));
                    case.filter(|case| case.0 <= value).map_or(switch.default, |case| case.2)
                }
                Inst::Return(ref values) => {
                    for (index, &value) in values.iter().enumerate() {
                        // SAFETY: the caller made room for the results.
                        unsafe { self.words.add(index).write(self.get(value)) };
                    }
                    return Status::Returned;
                }
                Inst::Yield | Inst::Suspend => return Status::Yielded,
                Inst::Check(ref check) if self.get(check.failed) != 0 => {
                    self.machine.trap(self.get(check.site), check.values.map(|v| self.get(v)));
                    return Status::Halted;
                }
                // SAFETY: passed on from this function's caller.
                Inst::Call(ref call) => match unsafe { self.call(call) } {
                    Status::Halted => return Status::Halted,
                    Status::Returned | Status::Yielded => continue,
                },
                _ => {
                    // SAFETY: passed on from this function's caller.
                    unsafe { self.step(inst) };
                    continue;
                }
            };
            let next = label_positions[target.index()] as usize + 1;
            if next <= position && self.machine.cancellation.is_requested() {
                self.machine.trap(0, [0; 4]);
                return Status::Halted;
            }
            if next <= position && self.work > patience {
                if self.machine.fuel.get().is_none() {
                    patience = u64::MAX;
                }
                // SAFETY: passed on from this function's caller.
                if let Some(status) = unsafe { self.leave_hot_loop(target, position - next + 1) } {
                    return status;
                }
            }
            position = next;
        }
    }

    #[inline(always)]
    unsafe fn step(&mut self, inst: &Inst) {
        // SAFETY: for every access below, passed on from this function's caller.
        unsafe {
            match *inst {
                Inst::Argument { dst, index } => self.set(dst, *self.words.add(index as usize)),
                Inst::Copy { dst, src } => self.set(dst, self.get(src)),
                Inst::Unary { op, dst, a } => self.set(dst, op.apply(self.get(a))),
                Inst::Binary { op, dst, a, b } => self.set(dst, op.apply(self.get(a), self.get(b))),
                Inst::Select { dst, condition, a, b } => {
                    self.set(dst, self.get(if self.get(condition) != 0 { a } else { b }));
                }
                Inst::Frame { dst, offset } => self.set(dst, self.frame + i64::from(offset)),
                Inst::Load { cell, dst, address } => {
                    let address = self.get(address);
                    let value = match cell {
                        Cell::U8 => (address as *const u8).read().into(),
                        Cell::I32 => (address as *const i32).read_unaligned().into(),
                        Cell::I64 | Cell::F64 => (address as *const i64).read_unaligned(),
                    };
                    self.set(dst, value);
                }
                Inst::Store { cell, address, value } => {
                    let (address, value) = (self.get(address), self.get(value));
                    match cell {
                        Cell::U8 => (address as *mut u8).write(value as u8),
                        Cell::I32 => (address as *mut i32).write_unaligned(value as i32),
                        Cell::I64 | Cell::F64 => (address as *mut i64).write_unaligned(value),
                    }
                }
                Inst::Move { to, from, size } => {
                    move_bytes(self.get(to), self.get(from), self.size(size));
                }
                Inst::Fill { to, byte, size } => {
                    fill_bytes(self.get(to), self.get(byte), self.size(size));
                }
                Inst::Equal { dst, a, b, size } => {
                    self.set(dst, equal_bytes(self.get(a), self.get(b), self.size(size)));
                }
                Inst::Pack { dst, address, width } => {
                    let bytes = bytes_at(self.get(address), width.into()).iter();
                    self.set(dst, bytes.fold(0, |bits, byte| bits << 1 | i64::from(byte & 1)));
                }
                Inst::Unclean { dst, address, width } => {
                    let unclean =
                        bytes_at(self.get(address), width.into()).iter().any(|byte| byte & !1 != 2);
                    self.set(dst, unclean.into());
                }
                Inst::Unpack { to, bits, width, zero } => {
                    let (to, bits) = (self.get(to) as *mut u8, self.get(bits));
                    for (offset, bit) in (0..width).rev().enumerate() {
                        to.add(offset).write(zero + (bits >> bit & 1) as u8);
                    }
                }
                _ => {}
            }
        }
    }

    unsafe fn call(&mut self, call: &Call) -> Status {
        let mut words: smallvec::SmallVec<[i64; 16]> =
            call.arguments.iter().map(|&argument| self.get(argument)).collect();
        words.resize(call.arguments.len().max(call.results.len()), 0);
        // SAFETY: a callee is an `Entry` with its context, or the address of a routine, and
        // lowering gives it the words it expects.
        let status = unsafe {
            match call.callee {
                Callee::Native(native) => {
                    let entry = std::mem::transmute::<usize, Entry>(native.entry);
                    entry(words.as_mut_ptr(), native.context as *const ())
                }
                Callee::Routine(routine) => {
                    let routine = &*(self.get(routine) as *const Routine);
                    match self.machine.fuel.get() {
                        None => routine.target.enter(words.as_mut_ptr()),
                        Some(_) if self.burn(self.code.insts.len()) => Status::Halted,
                        Some(_) => routine.interpret(words.as_mut_ptr()),
                    }
                }
            }
        };
        if status == Status::Halted {
            self.machine.trap(self.get(call.site), [0; 4]);
        }
        call.results.iter().zip(words).for_each(|(&reg, word)| self.set(reg, word));
        if let Some(yielded) = call.yielded {
            self.set(yielded, status as i64);
        }
        status
    }

    /// Takes from the fuel for constant folding, and says whether it has run out.
    fn burn(&self, amount: usize) -> bool {
        let left = self.machine.fuel.get().and_then(|fuel| fuel.checked_sub(amount as u64));
        self.machine.fuel.set(Some(left.unwrap_or(0)));
        left.is_none() && matches!(self.machine.stop(Halt::NotConstant), super::Halted)
    }

    /// Finishes this call in machine code that starts at the head of a loop.
    #[cold]
    unsafe fn leave_hot_loop(&mut self, head: Label, length: usize) -> Option<Status> {
        if self.machine.fuel.get().is_some() {
            return self.burn(length).then_some(Status::Halted);
        }
        let columns: Vec<Column> = self.constants.iter().map(|&v| Column::Fixed(v)).collect();
        let entry = self.machine.compile(self.code, &columns, Start::Loop(head))?;
        let state = [self.registers.as_ptr() as i64, self.frame];
        // SAFETY: code that starts at a loop takes these two addresses as its context.
        Some(unsafe { entry(self.words, state.as_ptr().cast()) })
    }
}

/// The three operations on stretches of memory, which compiled code calls too.
pub(super) unsafe extern "C" fn move_bytes(to: i64, from: i64, size: i64) -> i64 {
    if size > 0 {
        // SAFETY: the module's invariant.
        unsafe { std::ptr::copy(from as *const u8, to as *mut u8, size as usize) };
    }
    0
}

pub(super) unsafe extern "C" fn fill_bytes(to: i64, byte: i64, size: i64) -> i64 {
    if size > 0 {
        // SAFETY: the module's invariant.
        unsafe { std::ptr::write_bytes(to as *mut u8, byte as u8, size as usize) };
    }
    0
}

pub(super) unsafe extern "C" fn equal_bytes(a: i64, b: i64, size: i64) -> i64 {
    // SAFETY: the module's invariant.
    unsafe { bytes_at(a, size) == bytes_at(b, size) }.into()
}
