//! Branches, calls and failed checks in Cranelift's IR.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I32, I64};
use cranelift_codegen::ir::{Block, BlockArg, InstBuilder, JumpTableData, Value};

use super::translate::{MEMORY, Translator, signature};
use crate::sim::ir::{Call, Callee, Check, Code, Inst, Label};
use crate::sim::runtime::exec::{Machine, Status};

const LARGEST_JUMP_TABLE: u64 = 4096;

extern "C" fn trap(machine: &Machine, site: i64, a: i64, b: i64, c: i64, d: i64) -> i64 {
    machine.trap(site, [a, b, c, d]);
    0
}

/// The positions of the jumps at which a loop polls for cancellation, in order. An innermost `for`
/// loop that calls nothing soon ends by itself, and is where a poll would cost the most.
pub(super) fn polled_back_edges(code: &Code) -> Vec<usize> {
    let (mut places, mut polled) = (vec![None; code.labels as usize], Vec::new());
    let mut last_call_or_loop = None;
    for (position, inst) in code.insts.iter().enumerate() {
        match inst {
            Inst::Label { label, .. } => places[label.index()] = Some(position),
            Inst::Call(_) => last_call_or_loop = Some(position),
            _ => inst.each_target(|label| {
                if let head @ Some(_) = places[label.index()] {
                    let is_innermost = last_call_or_loop.replace(position) < head;
                    if !(is_innermost && code.counted_loops.contains(&label)) {
                        polled.push(position);
                    }
                }
            }),
        }
    }
    polled
}

impl Translator<'_, '_> {
    fn block(&mut self, label: Label) -> Block {
        *self.blocks[label.index()].get_or_insert_with(|| self.b.create_block())
    }

    /// Calls a function of the run time that takes and returns words.
    pub fn call_helper(&mut self, helper: *const (), arguments: &[Value]) -> Value {
        let signature = self.b.import_signature(signature(self.convention, arguments.len(), I64));
        let helper = self.number(helper as i64);
        let call = self.b.ins().call_indirect(signature, helper, arguments);
        self.b.inst_results(call)[0]
    }

    fn leave(&mut self, status: Status) {
        let status = self.b.ins().iconst(I8, status as i64);
        self.b.ins().return_(&[status]);
    }

    /// Branches off to the function's one failure block. `details` is built on the cold path.
    fn trap_if(&mut self, failed: Value, details: impl FnOnce(&mut Self) -> [Value; 5]) {
        let target = *self.trap_block.get_or_insert_with(|| self.b.create_block());
        let (cold, next) = (self.b.create_block(), self.b.create_block());
        self.b.ins().brif(failed, cold, &[], next, &[]);
        self.b.set_cold_block(cold);
        self.enter(cold);
        let details = details(self).map(BlockArg::Value);
        self.b.ins().jump(target, &details);
        self.enter(next);
    }

    /// Goes on in a block whose one predecessor is already there.
    fn enter(&mut self, block: Block) {
        self.b.seal_block(block);
        self.b.switch_to_block(block);
    }

    pub fn finish(&mut self) {
        if let Some(block) = self.trap_block {
            self.b.set_cold_block(block);
            let details = [(); 5].map(|()| self.b.append_block_param(block, I64));
            self.b.switch_to_block(block);
            let mut arguments = vec![self.number(self.host.machine)];
            arguments.extend(details);
            self.call_helper(trap as *const (), &arguments);
            self.leave(Status::Halted);
        }
        self.b.seal_all_blocks();
    }

    /// Only a subprogram that calls another can recurse.
    pub fn check_stack(&mut self, code: &Code) {
        let calls = |inst: &Inst| matches!(inst, Inst::Call(call) if matches!(call.callee, Callee::Routine(_)));
        if code.insts.iter().any(calls) {
            let limit = self.number(self.host.stack_limit);
            let limit = self.b.ins().load(I64, MEMORY, limit, 0);
            let pointer = self.b.ins().get_stack_pointer(I64);
            let full = self.b.ins().icmp(IntCC::UnsignedLessThan, pointer, limit);
            self.trap_if(full, |this| [this.number(0); 5]);
        }
    }

    pub fn check_cancellation(&mut self) {
        let flag = self.number(self.host.cancellation);
        let is_requested = self.b.ins().atomic_load(I8, MEMORY, flag);
        self.trap_if(is_requested, |this| [this.number(0); 5]);
    }

    pub fn control(&mut self, inst: &Inst) {
        match *inst {
            Inst::Label { label, cold } => {
                let block = self.block(label);
                if self.open {
                    self.b.ins().jump(block, &[]);
                }
                if cold {
                    self.b.set_cold_block(block);
                }
                self.b.switch_to_block(block);
            }
            Inst::Jump(label) => {
                let block = self.block(label);
                self.b.ins().jump(block, &[]);
            }
            Inst::Branch { condition, yes, no } => {
                let (condition, yes, no) = (self.truth(condition), self.block(yes), self.block(no));
                self.b.ins().brif(condition, yes, &[], no, &[]);
            }
            Inst::Switch(ref switch) => {
                let (value, default) = (self.int(switch.value), self.block(switch.default));
                self.switch(value, &switch.cases, default);
            }
            Inst::Return(ref values) => {
                for (offset, &value) in (0..).step_by(8).zip(values) {
                    let value = self.word(value);
                    self.b.ins().store(MEMORY, value, self.words, offset);
                }
                self.leave(Status::Returned);
            }
            Inst::Yield | Inst::Suspend => self.leave(Status::Yielded),
            Inst::Check(ref check) => {
                let failed = self.truth(check.failed);
                self.check(check, failed);
            }
            Inst::Call(ref call) => self.call(call),
            _ => {}
        }
        self.open = !inst.ends_block();
    }

    pub fn check(&mut self, check: &Check, failed: Value) {
        let [a, b, c, d] = check.values;
        self.trap_if(failed, |this| [check.site, a, b, c, d].map(|v| this.int(v)));
    }

    fn call(&mut self, call: &Call) {
        let words = self.b.ins().stack_addr(I64, self.call_words, 0);
        for (offset, &argument) in (0..).step_by(8).zip(&call.arguments) {
            let argument = self.word(argument);
            self.b.ins().store(MEMORY, argument, words, offset);
        }
        let [entry, context] = match call.callee {
            Callee::Native(native) => [native.entry, native.context].map(|n| self.number(n as i64)),
            Callee::Routine(routine) => {
                let routine = self.int(routine);
                [0, 8].map(|offset| self.b.ins().load(I64, MEMORY, routine, offset))
            }
        };
        let made = self.b.ins().call_indirect(self.entry_signature, entry, &[words, context]);
        let status = self.b.inst_results(made)[0];
        let halted = self.b.ins().icmp_imm_u(IntCC::Equal, status, Status::Halted as i64);
        self.trap_if(halted, |this| [this.int(call.site); 5]);
        for (offset, &result) in (0..).step_by(8).zip(&call.results) {
            let value = self.b.ins().load(I64, MEMORY, words, offset);
            self.set(result, value);
        }
        if let Some(yielded) = call.yielded {
            self.set(yielded, status);
        }
    }

    /// A jump table where the cases are dense, and a binary search down to such stretches.
    fn switch(&mut self, value: Value, cases: &[(i64, i64, Label)], default: Block) {
        let (low, high, label) = match *cases {
            [] => {
                self.b.ins().jump(default, &[]);
                return;
            }
            [(low, _, label), .., (_, high, _)] | [(low, high, label)] => (low, high, label),
        };
        let span = high.abs_diff(low);
        let dense = cases.len() > 4 && span < LARGEST_JUMP_TABLE.min(8 * cases.len() as u64);
        if cases.len() > 1 && !dense {
            let (below, above) = cases.split_at(cases.len() / 2);
            let halves = [self.b.create_block(), self.b.create_block()];
            let is_below = self.b.ins().icmp_imm_s(IntCC::SignedLessThan, value, above[0].0);
            self.b.ins().brif(is_below, halves[0], &[], halves[1], &[]);
            for (block, half) in halves.into_iter().zip([below, above]) {
                self.enter(block);
                self.switch(value, half, default);
            }
            return;
        }
        let index = self.b.ins().iadd_imm_s(value, low.wrapping_neg());
        let inside = self.b.ins().icmp_imm_s(IntCC::UnsignedLessThanOrEqual, index, span as i64);
        let hit = if dense { self.b.create_block() } else { self.block(label) };
        self.b.ins().brif(inside, hit, &[], default, &[]);
        if dense {
            self.enter(hit);
            let mut blocks = vec![default; span as usize + 1];
            for &(first, last, label) in cases {
                blocks[(first - low) as usize..=(last - low) as usize].fill(self.block(label));
            }
            let dfg = &mut self.b.func.dfg;
            let targets: Vec<_> = blocks.iter().map(|&block| dfg.block_call(block, &[])).collect();
            let table = JumpTableData::new(dfg.block_call(default, &[]), &targets);
            let table = self.b.create_jump_table(table);
            let index = self.b.ins().ireduce(I32, index);
            self.b.ins().br_table(index, table);
        }
    }
}
