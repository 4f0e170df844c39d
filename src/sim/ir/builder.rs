//! Builds a function one instruction at a time, dropping code that cannot be reached.

use super::arithmetic::{Facts, Interval};
use super::*;

/// A value while code is being built. A register here is assigned exactly once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Val {
    Const(i64),
    Reg(Reg),
}

impl Val {
    pub fn real(value: f64) -> Val {
        Val::Const(value.to_bits() as i64)
    }

    pub fn known(self) -> Option<i64> {
        match self {
            Val::Const(value) => Some(value),
            Val::Reg(_) => None,
        }
    }
}

impl From<i64> for Val {
    fn from(value: i64) -> Val {
        Val::Const(value)
    }
}

impl From<bool> for Val {
    fn from(value: bool) -> Val {
        Val::Const(value.into())
    }
}

/// Room for an instruction that is known only later.
pub(crate) struct Hole(Option<usize>);

/// Something whose value is known, until a write that may reach it, a call or a label.
#[derive(Clone, Copy, PartialEq)]
enum Read {
    Memory(Cell, Val),
    Variable(Reg),
    Packed(Val, u8),
    Unclean(Val, u8),
}

impl Read {
    fn may_overlap(self, written: Val, size: i64) -> bool {
        let (address, length) = match self {
            Read::Memory(cell, address) => (address, cell.size()),
            Read::Packed(address, width) | Read::Unclean(address, width) => (address, width.into()),
            Read::Variable(_) => return false,
        };
        let (Val::Const(read), Val::Const(written)) = (address, written) else { return true };
        read < written.wrapping_add(size) && written < read.wrapping_add(length)
    }
}

const LARGEST_FIXED_SIZE: i64 = 256;
const REMEMBERED_READS: usize = 16;

#[derive(Default)]
pub(crate) struct Builder {
    function: Function,
    pub(super) facts: Vec<Facts>,
    /// Registers from here on were made in the current basic block.
    pub(super) block_start: u32,
    targeted: Vec<bool>,
    unreachable: bool,
    recent_reads: Vec<(Read, Val)>,
    frame_top: u32,
    /// Marks the labels placed while it is set as rarely reached.
    pub cold: bool,
}

impl Builder {
    pub fn finish(mut self) -> Function {
        self.ret(&[]);
        self.function.tidy();
        self.function
    }

    pub fn len(&self) -> usize {
        self.function.code.insts.len()
    }

    /// Whether running the code so far could do anything.
    pub fn is_trivial(&self) -> bool {
        self.function.code.insts.iter().all(|inst| matches!(inst, Inst::Nop))
    }

    pub fn is_reachable(&self) -> bool {
        !self.unreachable
    }

    pub(super) fn emit(&mut self, inst: Inst) {
        if !self.unreachable {
            self.unreachable = inst.ends_block();
            inst.each_target(|label| self.targeted[label.index()] = true);
            self.function.code.insts.push(inst);
        }
    }

    fn emit_write(&mut self, inst: Inst) {
        self.recent_reads.clear();
        self.emit(inst);
    }

    pub(super) fn operand(&mut self, value: Val) -> Operand {
        match value {
            Val::Const(value) => self.function.constant(value),
            Val::Reg(reg) => reg.into(),
        }
    }

    fn size(&mut self, size: Val) -> Size {
        match size {
            Val::Const(size @ 0..=LARGEST_FIXED_SIZE) => Size::Fixed(size as u16),
            _ => Size::Dynamic(self.operand(size)),
        }
    }

    pub(super) fn register(&mut self, real: bool, interval: Interval) -> Reg {
        self.facts.push(Facts { interval, linear: None });
        self.function.register(real)
    }

    pub(super) fn is_real(&self, value: Val) -> bool {
        matches!(value, Val::Reg(reg) if self.function.code.real_registers[reg.index()])
    }

    fn compute(&mut self, real: bool, within: Interval, inst: impl FnOnce(Reg) -> Inst) -> Val {
        let dst = self.register(real, within);
        self.emit(inst(dst));
        Val::Reg(dst)
    }

    fn remembered(&mut self, read: Read, compute: impl FnOnce(&mut Self) -> Val) -> Val {
        if let Some((_, value)) = self.recent_reads.iter().find(|(known, _)| *known == read) {
            return *value;
        }
        let value = compute(self);
        self.remember(read, value);
        value
    }

    fn remember(&mut self, read: Read, value: Val) {
        if self.recent_reads.len() == REMEMBERED_READS {
            self.recent_reads.remove(0);
        }
        self.recent_reads.push((read, value));
    }

    pub fn argument(&mut self, index: usize, real: bool) -> Val {
        self.compute(real, Interval::ANY, |dst| Inst::Argument { dst, index: index as u32 })
    }

    /// A register that may be assigned many times.
    pub fn variable(&mut self, real: bool) -> Reg {
        self.register(real, Interval::ANY)
    }

    pub fn assign(&mut self, dst: Reg, value: impl Into<Val>) {
        let src = self.operand(value.into());
        self.recent_reads.retain(|(read, _)| *read != Read::Variable(dst));
        self.emit(Inst::Copy { dst, src });
    }

    pub fn read(&mut self, variable: Reg) -> Val {
        let real = self.is_real(Val::Reg(variable));
        self.remembered(Read::Variable(variable), |builder| {
            builder.compute(real, Interval::ANY, |dst| Inst::Copy { dst, src: variable.into() })
        })
    }

    pub fn load(&mut self, cell: Cell, address: impl Into<Val>) -> Val {
        let address = address.into();
        let within = match cell {
            Cell::U8 => Interval::new(0, 255),
            Cell::I32 => Interval::new(i32::MIN.into(), i32::MAX.into()),
            Cell::I64 | Cell::F64 => Interval::ANY,
        };
        self.remembered(Read::Memory(cell, address), |builder| {
            let address = builder.operand(address);
            builder.compute(cell == Cell::F64, within, |dst| Inst::Load { cell, dst, address })
        })
    }

    pub fn store(&mut self, cell: Cell, address: impl Into<Val>, value: impl Into<Val>) {
        let (address, value) = (address.into(), value.into());
        self.recent_reads.retain(|(read, _)| !read.may_overlap(address, cell.size()));
        let (low, high) = self.extremes(value);
        let is_exact = match cell {
            Cell::U8 => low >= 0 && high <= 255,
            Cell::I32 => i32::try_from(low).is_ok() && i32::try_from(high).is_ok(),
            Cell::I64 => !self.is_real(value),
            Cell::F64 => self.is_real(value),
        };
        if is_exact {
            self.remember(Read::Memory(cell, address), value);
        }
        let (address, value) = (self.operand(address), self.operand(value));
        self.emit(Inst::Store { cell, address, value });
    }

    pub fn copy_bytes(&mut self, to: Val, from: Val, size: Val) {
        if size != Val::Const(0) && to != from {
            let (to, from, size) = (self.operand(to), self.operand(from), self.size(size));
            self.emit_write(Inst::Move { to, from, size });
        }
    }

    pub fn fill_bytes(&mut self, to: Val, byte: Val, size: Val) {
        if size != Val::Const(0) {
            let (to, byte, size) = (self.operand(to), self.operand(byte), self.size(size));
            self.emit_write(Inst::Fill { to, byte, size });
        }
    }

    pub fn equal_bytes(&mut self, a: Val, b: Val, size: Val) -> Val {
        if size == Val::Const(0) {
            return true.into();
        }
        let (a, b, size) = (self.operand(a), self.operand(b), self.size(size));
        self.compute(false, Interval::BOOLEAN, |dst| Inst::Equal { dst, a, b, size })
    }

    pub fn pack(&mut self, address: Val, width: u8) -> Val {
        let within = if width < 63 { Interval::new(0, (1 << width) - 1) } else { Interval::ANY };
        self.remembered(Read::Packed(address, width), |builder| {
            let address = builder.operand(address);
            builder.compute(false, within, |dst| Inst::Pack { dst, address, width })
        })
    }

    pub fn unclean(&mut self, address: Val, width: u8) -> Val {
        self.remembered(Read::Unclean(address, width), |builder| {
            let address = builder.operand(address);
            builder.compute(false, Interval::ANY, |dst| Inst::Unclean { dst, address, width })
        })
    }

    pub fn unpack(&mut self, to: Val, bits: Val, width: u8, zero: u8) {
        let (to, bits) = (self.operand(to), self.operand(bits));
        self.emit_write(Inst::Unpack { to, bits, width, zero });
    }

    /// Scratch memory that lasts until `release_frame` goes back past it.
    pub fn frame(&mut self, size: u32) -> Val {
        let offset = self.frame_top;
        self.frame_top += size.next_multiple_of(16);
        let code = &mut self.function.code;
        code.frame_size = code.frame_size.max(self.frame_top);
        self.compute(false, Interval::ANY, |dst| Inst::Frame { dst, offset })
    }

    pub fn frame_mark(&self) -> u32 {
        self.frame_top
    }

    pub fn release_frame(&mut self, mark: u32) {
        self.frame_top = mark;
    }

    pub fn call_native(&mut self, native: Native, site: i64, args: &[Val], n: usize) -> Vec<Val> {
        self.call(Callee::Native(native), site, args, n, None)
    }

    /// With `yielded`, the callee may wait, and that variable says whether it did.
    pub fn call_routine(
        &mut self,
        routine: i64,
        site: i64,
        arguments: &[Val],
        results: usize,
        yielded: Option<Reg>,
    ) -> Vec<Val> {
        let callee = Callee::Routine(self.operand(routine.into()));
        self.call(callee, site, arguments, results, yielded)
    }

    fn call(
        &mut self,
        callee: Callee,
        site: i64,
        arguments: &[Val],
        results: usize,
        yielded: Option<Reg>,
    ) -> Vec<Val> {
        let site = self.operand(site.into());
        let arguments = arguments.iter().map(|&argument| self.operand(argument)).collect();
        let results: Vec<Reg> = (0..results).map(|_| self.variable(false)).collect();
        let values = results.iter().map(|&reg| Val::Reg(reg)).collect();
        self.emit_write(Inst::Call(Box::new(Call { callee, arguments, results, yielded, site })));
        values
    }

    /// Stops the run if `failed` is true. Up to four values go into the message.
    pub fn check(&mut self, failed: Val, site: i64, shown: &[Val]) {
        if failed == Val::Const(0) {
            return;
        }
        let certain = failed.known().is_some();
        let (failed, site) = (self.operand(failed), self.operand(site.into()));
        let values = [0, 1, 2, 3].map(|index| shown.get(index).map_or(site, |&v| self.operand(v)));
        self.emit(Inst::Check(Box::new(Check { failed, site, values })));
        if certain {
            self.ret(&[]);
        }
    }

    /// A label for the head of a `for` loop.
    pub fn counted_loop(&mut self) -> Label {
        let head = self.label();
        self.function.code.counted_loops.push(head);
        head
    }

    pub fn label(&mut self) -> Label {
        self.targeted.push(false);
        self.function.label()
    }

    /// Places a label. All jumps to it, other than those that close a loop, must come before.
    pub fn place(&mut self, label: Label) {
        self.unreachable &= !self.targeted[label.index()];
        self.block_start = self.facts.len() as u32;
        self.emit_write(Inst::Label { label, cold: self.cold });
    }

    pub fn jump(&mut self, label: Label) {
        self.emit(Inst::Jump(label));
    }

    pub fn branch(&mut self, condition: Val, yes: Label, no: Label) {
        match condition {
            Val::Const(0) => self.jump(no),
            Val::Const(_) => self.jump(yes),
            Val::Reg(reg) => self.emit(Inst::Branch { condition: reg.into(), yes, no }),
        }
    }

    pub fn jump_if(&mut self, condition: Val, target: Label) {
        if condition != Val::Const(0) {
            let next = self.label();
            self.branch(condition, target, next);
            self.place(next);
        }
    }

    pub fn jump_unless(&mut self, condition: Val, target: Label) {
        if condition.known().is_none_or(|known| known == 0) {
            let next = self.label();
            self.branch(condition, next, target);
            self.place(next);
        }
    }

    /// `cases` are inclusive ranges that do not overlap.
    pub fn switch(&mut self, value: Val, mut cases: Vec<(i64, i64, Label)>, default: Label) {
        cases.retain(|&(low, high, _)| low <= high);
        cases.sort_unstable_by_key(|case| case.0);
        cases.dedup_by(|later, earlier| later.0 <= earlier.1);
        match value {
            Val::Const(value) => {
                let case = cases.iter().find(|case| (case.0..=case.1).contains(&value));
                self.jump(case.map_or(default, |case| case.2));
            }
            Val::Reg(reg) => {
                self.emit(Inst::Switch(Box::new(Switch { value: reg.into(), cases, default })));
            }
        }
    }

    pub fn ret(&mut self, values: &[Val]) {
        let values = values.iter().map(|&value| self.operand(value)).collect();
        self.emit(Inst::Return(values));
    }

    pub fn suspend(&mut self) {
        self.emit_write(Inst::Suspend);
    }

    pub fn hole(&mut self) -> Hole {
        let position = self.is_reachable().then(|| self.len());
        self.emit(Inst::Nop);
        Hole(position)
    }

    /// Makes a hole load a word, and gives that word.
    pub fn fill_with_load(&mut self, hole: Hole, address: i64) -> Val {
        let (dst, address) = (self.variable(false), self.operand(address.into()));
        self.fill(hole, Inst::Load { cell: Cell::I64, dst, address });
        Val::Reg(dst)
    }

    fn fill(&mut self, hole: Hole, inst: Inst) {
        if let Hole(Some(position)) = hole {
            self.function.code.insts[position] = inst;
        }
    }
}
