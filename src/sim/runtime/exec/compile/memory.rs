//! Loads, stores and the vector instructions that copy, compare, pack and unpack bytes.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F64, I8, I8X16, I16, I16X8, I32, I64, I64X2};
use cranelift_codegen::ir::{Endianness, InstBuilder, MemFlagsData, Type, Value};

use super::translate::{MEMORY, Translator};
use crate::sim::ir::{Cell, Operand, Size};
use crate::sim::runtime::exec::interpret::{equal_bytes, fill_bytes, move_bytes};

const LANES: MemFlagsData = MemFlagsData::new().with_endianness(Endianness::Little);
const EACH_BYTE: i64 = 0x0101_0101_0101_0101;

/// Covers `size` bytes with whole vectors, then at most two words. No piece crosses a multiple of
/// 16, so a load can always take its bytes from one recent store.
fn pieces(size: u16) -> Vec<(Type, i32)> {
    let (whole, rest) = (i32::from(size & !15), i32::from(size & 15));
    let mut pieces: Vec<_> = (0..whole).step_by(16).map(|offset| (I8X16, offset)).collect();
    if let Some(ty) = [I64, I32, I16, I8].into_iter().find(|ty| ty.bytes() as i32 <= rest) {
        pieces.push((ty, whole));
        if ty.bytes() as i32 != rest {
            pieces.push((ty, whole + rest - ty.bytes() as i32));
        }
    }
    pieces
}

impl Translator<'_, '_> {
    /// An operand as 64 bits to store, whether integer or real.
    pub fn word(&mut self, operand: Operand) -> Value {
        let value = self.any(operand);
        if self.b.func.dfg.value_type(value) == I8 { self.int(operand) } else { value }
    }

    pub fn load(&mut self, cell: Cell, address: Operand) -> Value {
        let address = self.int(address);
        self.load_at(cell, address)
    }

    pub fn load_at(&mut self, cell: Cell, address: Value) -> Value {
        match cell {
            Cell::U8 => self.b.ins().uload8(I64, MEMORY, address, 0),
            Cell::I32 => self.b.ins().sload32(MEMORY, address, 0),
            Cell::I64 => self.b.ins().load(I64, MEMORY, address, 0),
            Cell::F64 => self.b.ins().load(F64, MEMORY, address, 0),
        }
    }

    pub fn store(&mut self, cell: Cell, address: Operand, value: Operand) {
        let (address, value) = (self.int(address), self.word(value));
        self.store_at(cell, address, value);
    }

    pub fn store_at(&mut self, cell: Cell, address: Value, value: Value) {
        match cell {
            Cell::U8 => self.b.ins().istore8(MEMORY, value, address, 0),
            Cell::I32 => self.b.ins().istore32(MEMORY, value, address, 0),
            Cell::I64 | Cell::F64 => self.b.ins().store(MEMORY, value, address, 0),
        };
    }

    /// The pieces of a fixed size, or else the result of calling `helper`.
    fn pieces_or_call(
        &mut self,
        [a, b]: [Value; 2],
        size: Size,
        helper: unsafe extern "C" fn(i64, i64, i64) -> i64,
    ) -> Result<Vec<(Type, i32)>, Value> {
        match size {
            Size::Fixed(size) => Ok(pieces(size)),
            Size::Dynamic(size) => {
                let size = self.int(size);
                Err(self.call_helper(helper as *const (), &[a, b, size]))
            }
        }
    }

    pub fn copy(&mut self, to: Operand, from: Operand, size: Size) {
        let (to, from) = (self.int(to), self.int(from));
        let Ok(pieces) = self.pieces_or_call([to, from], size, move_bytes) else { return };
        let load = |&(ty, offset): &(Type, i32)| self.b.ins().load(ty, MEMORY, from, offset);
        let values: Vec<Value> = pieces.iter().map(load).collect();
        for (value, (_, offset)) in values.into_iter().zip(pieces) {
            self.b.ins().store(MEMORY, value, to, offset);
        }
    }

    pub fn fill(&mut self, to: Operand, byte: Operand, size: Size) {
        let (to, byte) = (self.int(to), self.int(byte));
        let Ok(pieces) = self.pieces_or_call([to, byte], size, fill_bytes) else { return };
        let each = self.number(EACH_BYTE);
        let word = self.b.ins().imul(byte, each);
        for (ty, offset) in pieces {
            let value = match ty {
                I8X16 => self.b.ins().splat(I64X2, word),
                I64 => word,
                _ => self.b.ins().ireduce(ty, word),
            };
            self.b.ins().store(MEMORY, value, to, offset);
        }
    }

    pub fn equal(&mut self, a: Operand, b: Operand, size: Size) -> Value {
        let (a, b) = (self.int(a), self.int(b));
        let pieces = match self.pieces_or_call([a, b], size, equal_bytes) {
            Ok(pieces) => pieces,
            Err(equal) => return equal,
        };
        let (mut vectors, mut words) = (None, None);
        for (ty, offset) in pieces {
            let [a, b] = [a, b].map(|base| self.b.ins().load(ty, MEMORY, base, offset));
            let difference = self.b.ins().bxor(a, b);
            self.gather(if ty == I8X16 { &mut vectors } else { &mut words }, difference);
        }
        let mut differs = vectors.map(|vectors| self.b.ins().vany_true(vectors));
        match (differs, words) {
            (None, _) => differs = words,
            (Some(_), None) => {}
            (Some(_), Some(words)) => {
                let word_differs = self.b.ins().icmp_imm_u(IntCC::NotEqual, words, 0);
                self.gather(&mut differs, word_differs);
            }
        }
        let differs = differs.unwrap_or_else(|| self.number(0));
        self.b.ins().icmp_imm_u(IntCC::Equal, differs, 0)
    }

    fn gather(&mut self, sum: &mut Option<Value>, more: Value) {
        *sum = Some(sum.map_or(more, |sum| self.b.ins().bor(sum, more)));
    }

    fn vector(&mut self, lane: impl Fn(u8) -> u8) -> Value {
        let lanes: Vec<u8> = (0..16).map(lane).collect();
        let constant = self.b.func.dfg.constants.insert(lanes.into());
        self.b.ins().vconst(I8X16, constant)
    }

    fn shuffle(&mut self, bytes: Value, source: impl Fn(u8) -> u8) -> Value {
        let lanes: Vec<u8> = (0..16).map(source).collect();
        let mask = self.b.func.dfg.immediates.push(lanes.into());
        self.b.ins().shuffle(bytes, bytes, mask)
    }

    pub fn pack(&mut self, address: Operand, width: u8) -> Value {
        let address = self.int(address);
        if width <= 8 {
            // The product gathers each byte's low bit in the top byte.
            let bytes = self.b.ins().load(I64, MEMORY, address, 0);
            // Those past the vector may never have been written.
            let low_bits = self.b.ins().band_imm_s(bytes, EACH_BYTE >> (64 - 8 * width));
            let spread = self.number(0x8040_2010_0804_0201_u64 as i64);
            let gathered = self.b.ins().imul(low_bits, spread);
            return self.b.ins().ushr_imm_u(gathered, 64 - i64::from(width));
        }
        let (chunks, mut bits) = (width.div_ceil(16), None);
        for chunk in 0..chunks {
            let bytes = self.b.ins().load(I8X16, MEMORY, address, 16 * i32::from(chunk));
            let reversed = self.shuffle(bytes, |lane| 15 - lane);
            let pairs = self.b.ins().bitcast(I16X8, LANES, reversed);
            let raised = self.b.ins().ishl_imm_u(pairs, 7);
            let raised = self.b.ins().bitcast(I8X16, LANES, raised);
            let mask = self.b.ins().vhigh_bits(I32, raised);
            let mask = self.b.ins().uextend(I64, mask);
            let placed = self.b.ins().ishl_imm_u(mask, 16 * i64::from(chunks - 1 - chunk));
            self.gather(&mut bits, placed);
        }
        let bits = bits.unwrap_or_else(|| self.number(0));
        self.b.ins().ushr_imm_u(bits, i64::from(16 * chunks - width))
    }

    pub fn unclean(&mut self, address: Operand, width: u8) -> Value {
        let address = self.int(address);
        if width <= 8 {
            let bytes = self.b.ins().load(I64, MEMORY, address, 0);
            let twos = self.number(2 * EACH_BYTE);
            let off = self.b.ins().bxor(bytes, twos);
            let mask = self.number((!EACH_BYTE as u64 >> (64 - 8 * width)) as i64);
            return self.b.ins().band(off, mask);
        }
        let mut all = None;
        for first in (0..width).step_by(16) {
            let bytes = self.b.ins().load(I8X16, MEMORY, address, i32::from(first));
            let twos = self.vector(|_| 2);
            let off = self.b.ins().bxor(bytes, twos);
            let mask = self.vector(|lane| if first + lane < width { !1 } else { 0 });
            let off = self.b.ins().band(off, mask);
            self.gather(&mut all, off);
        }
        let all = all.unwrap_or_else(|| self.vector(|_| 0));
        self.b.ins().vany_true(all)
    }

    pub fn unpack(&mut self, to: Operand, bits: Operand, width: u8, zero: u8) {
        let (to, bits, chunks) = (self.int(to), self.int(bits), width.div_ceil(16));
        let aligned = self.b.ins().ishl_imm_u(bits, i64::from(16 * chunks - width));
        let word = self.b.ins().scalar_to_vector(I64X2, aligned);
        let word = self.b.ins().bitcast(I8X16, LANES, word);
        for chunk in 0..chunks {
            let spread = self.shuffle(word, |lane| 2 * (chunks - chunk) - 1 - lane / 8);
            let own_bit = self.vector(|lane| 0x80 >> (lane % 8));
            let picked = self.b.ins().band(spread, own_bit);
            let ones = self.vector(|_| 1);
            let mut bytes = self.b.ins().umin(picked, ones);
            if zero != 0 {
                let zeros = self.vector(|_| zero);
                bytes = self.b.ins().iadd(bytes, zeros);
            }
            self.b.ins().store(MEMORY, bytes, to, 16 * i32::from(chunk));
        }
    }
}
