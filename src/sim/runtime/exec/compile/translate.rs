//! From our IR to Cranelift's: registers, constants and arithmetic.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I8, I64};
use cranelift_codegen::ir::{
    AbiParam, Block, InstBuilder, MemFlagsData, SigRef, Signature, StackSlot, StackSlotData,
    StackSlotKind, Type, Value,
};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::{FunctionBuilder, Variable};

use super::control::polled_back_edges;
use super::speculate::{count_entries, short_choice};
use super::{Column, Host, Start};
use crate::sim::ir::{BinaryOp, Code, Inst, Liveness, Operand, Reg, Source, UnaryOp};

pub(super) const MEMORY: MemFlagsData = MemFlagsData::new().with_notrap();

#[derive(Clone, Copy)]
enum Home {
    /// Assigned once, so that it needs no help to become SSA.
    Single(Option<Value>),
    Variable(Variable),
}

pub(super) enum Frame {
    Own(StackSlot),
    Interpreter(Value),
}

pub(super) struct Translator<'a, 'f> {
    pub host: Host,
    pub b: &'a mut FunctionBuilder<'f>,
    pub convention: CallConv,
    code: &'a Code,
    pub columns: &'a [Column],
    homes: Vec<Home>,
    pub blocks: Vec<Option<Block>>,
    pub words: Value,
    table: Value,
    frame: Frame,
    /// The words that calls from here pass.
    pub call_words: StackSlot,
    pub entry_signature: SigRef,
    pub trap_block: Option<Block>,
    /// Whether the current block still lacks its last instruction.
    pub open: bool,
}

pub(super) fn signature(convention: CallConv, parameters: usize, result: Type) -> Signature {
    let (params, returns) = (vec![AbiParam::new(I64); parameters], vec![AbiParam::new(result)]);
    Signature { params, returns, call_conv: convention }
}

pub(super) fn translate(
    host: Host,
    b: &mut FunctionBuilder<'_>,
    convention: CallConv,
    code: &Code,
    columns: &[Column],
    start: Start,
) {
    b.func.signature = signature(convention, 2, I8);
    let entry = b.create_block();
    b.append_block_params_for_function_params(entry);
    b.switch_to_block(entry);
    b.seal_block(entry);
    let (words, table) = (b.block_params(entry)[0], b.block_params(entry)[1]);

    let mut assignments = vec![0_u8; code.real_registers.len()];
    let mut call_words = 1;
    for inst in &code.insts {
        inst.each_result(|reg| assignments[reg.index()] = assignments[reg.index()].min(1) + 1);
        if let Inst::Call(call) = inst {
            call_words = call_words.max(call.arguments.len()).max(call.results.len());
        }
    }
    let (frame, inherited) = match start {
        Start::Call => (Frame::Own(stack_slot(b, code.frame_size + 16)), Vec::new()),
        Start::Loop(head) => {
            let frame = b.ins().load(I64, MEMORY, table, 8);
            (Frame::Interpreter(frame), Liveness::of(code).at(head))
        }
    };
    inherited.iter().for_each(|reg| assignments[reg.index()] = 2);
    let homes = assignments.iter().zip(&code.real_registers).map(|(&count, &real)| match count {
        0 | 1 => Home::Single(None),
        _ => Home::Variable(b.declare_var(if real { F64 } else { I64 })),
    });
    let mut translator = Translator {
        host,
        convention,
        code,
        columns,
        homes: homes.collect(),
        blocks: vec![None; code.labels as usize],
        words,
        table,
        frame,
        call_words: stack_slot(b, 8 * call_words as u32),
        entry_signature: b.import_signature(signature(convention, 2, I8)),
        trap_block: None,
        open: true,
        b,
    };
    translator.check_stack(code);
    if let Start::Loop(head) = start {
        translator.inherit(&inherited);
        translator.inst(&Inst::Jump(head));
    }
    let (entries, mut rest) = (count_entries(code), &code.insts[..]);
    let polled = polled_back_edges(code);
    while let [inst, next @ ..] = rest {
        if translator.open && polled.binary_search(&(code.insts.len() - rest.len())).is_ok() {
            translator.check_cancellation();
        }
        match short_choice(rest, &entries).filter(|_| translator.open) {
            Some(choice) => {
                translator.speculate(&choice);
                rest = choice.rest;
            }
            None => {
                translator.inst(inst);
                rest = next;
            }
        }
    }
    translator.finish();
}

fn stack_slot(b: &mut FunctionBuilder<'_>, size: u32) -> StackSlot {
    b.create_sized_stack_slot(StackSlotData::new(StackSlotKind::ExplicitSlot, size, 4))
}

impl Translator<'_, '_> {
    fn inherit(&mut self, live: &[Reg]) {
        let registers = self.b.ins().load(I64, MEMORY, self.table, 0);
        for &reg in live {
            let value = self.b.ins().load(I64, MEMORY, registers, 8 * reg.index() as i32);
            self.set(reg, value);
        }
    }

    pub fn number(&mut self, value: i64) -> Value {
        self.b.ins().iconst(I64, value)
    }

    pub fn fixed(&self, operand: Operand) -> Option<i64> {
        match operand.source() {
            Source::Constant(slot) => match self.columns[slot] {
                Column::Fixed(value) => Some(value),
                Column::Table { .. } => None,
            },
            Source::Register(_) => None,
        }
    }

    /// An operand in whichever kind of register it is in.
    pub fn any(&mut self, operand: Operand) -> Value {
        match operand.source() {
            Source::Register(reg) => match self.homes[reg.index()] {
                Home::Single(value) => value.unwrap_or_else(|| self.number(0)),
                Home::Variable(variable) => self.b.use_var(variable),
            },
            Source::Constant(index) => match self.columns[index] {
                Column::Fixed(value) => self.number(value),
                Column::Table { slot, plus } => {
                    let flags = MemFlagsData::trusted().with_readonly().with_can_move();
                    let word = self.b.ins().load(I64, flags, self.table, 8 * slot as i32);
                    if plus == 0 { word } else { self.b.ins().iadd_imm_s(word, plus) }
                }
            },
        }
    }

    fn cast(&mut self, value: Value, ty: Type) -> Value {
        match self.b.func.dfg.value_type(value) {
            same if same == ty => value,
            I8 => self.b.ins().uextend(I64, value),
            _ => self.b.ins().bitcast(ty, MemFlagsData::new(), value),
        }
    }

    pub fn int(&mut self, operand: Operand) -> Value {
        let value = self.any(operand);
        self.cast(value, I64)
    }

    fn real(&mut self, operand: Operand) -> Value {
        if let Some(bits) = self.fixed(operand) {
            return self.b.ins().f64const(f64::from_bits(bits as u64));
        }
        let value = self.any(operand);
        self.cast(value, F64)
    }

    /// An operand that is only tested against zero. Comparisons stay bytes for this.
    pub fn truth(&mut self, operand: Operand) -> Value {
        self.any(operand)
    }

    fn type_of(&self, reg: Reg) -> Type {
        if self.code.real_registers[reg.index()] { F64 } else { I64 }
    }

    pub fn set(&mut self, reg: Reg, value: Value) {
        match self.homes[reg.index()] {
            Home::Single(_) => self.homes[reg.index()] = Home::Single(Some(value)),
            Home::Variable(variable) => {
                let value = self.cast(value, self.type_of(reg));
                self.b.def_var(variable, value);
            }
        }
    }

    /// A register that is assigned once is read only where its guard holds.
    pub fn set_if(&mut self, reg: Reg, mut value: Value, guard: Value) {
        if let Home::Variable(variable) = self.homes[reg.index()] {
            let (new, old) = (self.cast(value, self.type_of(reg)), self.b.use_var(variable));
            value = self.b.ins().select(guard, new, old);
        }
        self.set(reg, value);
    }

    fn inst(&mut self, inst: &Inst) {
        if !self.open && !matches!(inst, Inst::Label { .. }) {
            return;
        }
        match *inst {
            Inst::Store { cell, address, value } => self.store(cell, address, value),
            Inst::Move { to, from, size } => self.copy(to, from, size),
            Inst::Fill { to, byte, size } => self.fill(to, byte, size),
            Inst::Unpack { to, bits, width, zero } => self.unpack(to, bits, width, zero),
            _ => match inst.pure_result().zip(self.compute(inst)) {
                Some((dst, value)) => self.set(dst, value),
                None => self.control(inst),
            },
        }
    }

    /// The result of an instruction that has no other effect.
    pub fn compute(&mut self, inst: &Inst) -> Option<Value> {
        Some(match *inst {
            Inst::Argument { index, .. } => {
                self.b.ins().load(I64, MEMORY, self.words, 8 * index as i32)
            }
            Inst::Copy { src, .. } => self.any(src),
            Inst::Unary { op, a, .. } => self.unary(op, a),
            Inst::Binary { op, a, b, .. } => self.binary(op, a, b),
            Inst::Select { dst, condition, a, b } => {
                let condition = self.truth(condition);
                let read = if self.type_of(dst) == F64 { Self::real } else { Self::int };
                let (a, b) = (read(self, a), read(self, b));
                self.b.ins().select(condition, a, b)
            }
            Inst::Frame { offset, .. } => match self.frame {
                Frame::Own(slot) => self.b.ins().stack_addr(I64, slot, offset as i32),
                Frame::Interpreter(base) => self.b.ins().iadd_imm_s(base, i64::from(offset)),
            },
            Inst::Load { cell, address, .. } => self.load(cell, address),
            Inst::Equal { a, b, size, .. } => self.equal(a, b, size),
            Inst::Pack { address, width, .. } => self.pack(address, width),
            Inst::Unclean { address, width, .. } => self.unclean(address, width),
            _ => return None,
        })
    }

    fn unary(&mut self, op: UnaryOp, a: Operand) -> Value {
        let integer = matches!(op, UnaryOp::ToReal | UnaryOp::CountOnes);
        let a = if integer { self.int(a) } else { self.real(a) };
        match op {
            UnaryOp::RealNegate => self.b.ins().fneg(a),
            UnaryOp::RealAbs => self.b.ins().fabs(a),
            UnaryOp::ToReal => self.b.ins().fcvt_from_sint(F64, a),
            UnaryOp::CountOnes => self.b.ins().popcnt(a),
            UnaryOp::Round => {
                // Adding a whole half would carry the real just below 0.5 up to 1.
                let half = self.b.ins().f64const(0.5_f64.next_down());
                let half = self.b.ins().fcopysign(half, a);
                let nudged = self.b.ins().fadd(a, half);
                self.b.ins().fcvt_to_sint_sat(I64, nudged)
            }
        }
    }

    fn binary(&mut self, op: BinaryOp, a: Operand, b: Operand) -> Value {
        use BinaryOp::*;
        let real = op.gives_real() || matches!(op, RealEq | RealLt | RealLe);
        let read = if real { Self::real } else { Self::int };
        let (a, b) = (read(self, a), read(self, b));
        let ins = self.b.ins();
        match op {
            Add => ins.iadd(a, b),
            Sub => ins.isub(a, b),
            Mul => ins.imul(a, b),
            Div => ins.sdiv(a, b),
            Rem => ins.srem(a, b),
            UnsignedDiv => ins.udiv(a, b),
            UnsignedRem => ins.urem(a, b),
            AddOverflows => ins.sadd_overflow(a, b).1,
            SubOverflows => ins.ssub_overflow(a, b).1,
            MulOverflows => ins.smul_overflow(a, b).1,
            And => ins.band(a, b),
            Or => ins.bor(a, b),
            Xor => ins.bxor(a, b),
            ShiftLeft => ins.ishl(a, b),
            ShiftRight => ins.ushr(a, b),
            ShiftRightSigned => ins.sshr(a, b),
            Min => ins.smin(a, b),
            Max => ins.smax(a, b),
            Eq => ins.icmp(IntCC::Equal, a, b),
            Ne => ins.icmp(IntCC::NotEqual, a, b),
            Lt => ins.icmp(IntCC::SignedLessThan, a, b),
            Le => ins.icmp(IntCC::SignedLessThanOrEqual, a, b),
            UnsignedLt => ins.icmp(IntCC::UnsignedLessThan, a, b),
            UnsignedLe => ins.icmp(IntCC::UnsignedLessThanOrEqual, a, b),
            RealAdd => ins.fadd(a, b),
            RealSub => ins.fsub(a, b),
            RealMul => ins.fmul(a, b),
            RealDiv => ins.fdiv(a, b),
            RealEq => ins.fcmp(FloatCC::Equal, a, b),
            RealLt => ins.fcmp(FloatCC::LessThan, a, b),
            RealLe => ins.fcmp(FloatCC::LessThanOrEqual, a, b),
        }
    }
}
