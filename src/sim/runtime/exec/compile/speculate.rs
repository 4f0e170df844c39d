//! Runs the arms of a very short `if` without a branch.
//!
//! In RTL such a test is mostly on a bit of data, which the processor cannot predict. Each effect
//! of an arm is made to depend on a guard instead.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I64};
use cranelift_codegen::ir::{InstBuilder, Value};

use super::Column;
use super::translate::Translator;
use crate::sim::ir::{BinaryOp, Cell, Code, Inst, Label, Operand, Source};

/// In both arms together. Past this a wrong prediction costs less than running them all.
const MOST_INSTRUCTIONS: usize = 7;

/// A branch, with the code that it chooses between.
pub(super) struct Choice<'a> {
    condition: Operand,
    /// For a condition that holds, and for one that does not.
    arms: [&'a [Inst]; 2],
    /// What comes after both.
    pub rest: &'a [Inst],
}

struct Guard {
    holds: Value,
    is_past_check: bool,
    /// The constant addresses that the arm used before its first check.
    valid: Vec<Column>,
}

fn can_be_guarded(inst: &Inst) -> bool {
    use BinaryOp::{Div, Rem, UnsignedDiv, UnsignedRem};
    match inst {
        Inst::Binary { op, .. } => !matches!(op, Div | Rem | UnsignedDiv | UnsignedRem),
        Inst::Copy { .. } | Inst::Select { .. } | Inst::Check(_) => true,
        Inst::Load { cell, .. } | Inst::Store { cell, .. } => *cell != Cell::F64,
        _ => false,
    }
}

/// How many instructions lead to each label.
pub(super) fn count_entries(code: &Code) -> Vec<u32> {
    let mut entries = vec![0; code.labels as usize];
    code.insts.iter().for_each(|inst| inst.each_target(|label| entries[label.index()] += 1));
    entries
}

/// The choice that `insts` starts with, if it is a short one.
pub(super) fn short_choice<'a>(insts: &'a [Inst], entries: &[u32]) -> Option<Choice<'a>> {
    let &[Inst::Branch { condition, yes, no }, ref rest @ ..] = insts else { return None };
    let is_at = |insts: &[Inst], wanted: Label| matches!(insts, [Inst::Label { label, .. }, ..] if *label == wanted);
    let arm = |insts: &'a [Inst], start: Label| {
        let [Inst::Label { label, cold: false }, body @ ..] = insts else { return None };
        let length =
            body.iter().take(MOST_INSTRUCTIONS).take_while(|it| can_be_guarded(it)).count();
        (*label == start && entries[start.index()] == 1).then(|| body.split_at(length))
    };
    let (first, rest) = arm(rest, yes)?;
    if is_at(rest, no) {
        return Some(Choice { condition, arms: [first, &[]], rest });
    }
    let &[Inst::Jump(end), ref rest @ ..] = rest else { return None };
    let (second, rest) = arm(rest, no)?;
    let is_short = first.len() + second.len() <= MOST_INSTRUCTIONS;
    (is_short && is_at(rest, end)).then_some(Choice { condition, arms: [first, second], rest })
}

impl Translator<'_, '_> {
    pub fn speculate(&mut self, choice: &Choice) {
        let condition = self.truth(choice.condition);
        for (arm, test) in choice.arms.into_iter().zip([IntCC::NotEqual, IntCC::Equal]) {
            let holds = self.b.ins().icmp_imm_u(test, condition, 0);
            let mut guard = Guard { holds, is_past_check: false, valid: Vec::new() };
            arm.iter().for_each(|inst| self.guarded(inst, &mut guard));
        }
    }

    fn guarded(&mut self, inst: &Inst, guard: &mut Guard) {
        match *inst {
            Inst::Load { cell, dst, address } => {
                let (address, _) = self.safe_address(address, guard);
                let value = self.load_at(cell, address);
                self.set_if(dst, value, guard.holds);
            }
            Inst::Store { cell, address, value } => {
                let ((safe, is_own), mut value) =
                    (self.safe_address(address, guard), self.int(value));
                if is_own {
                    let old = self.load_at(cell, safe);
                    value = self.b.ins().select(guard.holds, value, old);
                }
                self.store_at(cell, safe, value);
            }
            Inst::Check(ref check) => {
                let mut failed = self.truth(check.failed);
                if self.b.func.dfg.value_type(failed) != I8 {
                    failed = self.b.ins().icmp_imm_u(IntCC::NotEqual, failed, 0);
                }
                let failed = self.b.ins().band(failed, guard.holds);
                guard.is_past_check = true;
                self.check(check, failed);
            }
            _ => {
                if let (Some(dst), Some(value)) = (inst.pure_result(), self.compute(inst)) {
                    self.set_if(dst, value, guard.holds);
                }
            }
        }
    }

    /// Where the guard is false, an address that is computed or checked may be wild, and a spare word
    /// stands in for it. The flag is set for any other, which is used as it is.
    fn safe_address(&mut self, address: Operand, guard: &mut Guard) -> (Value, bool) {
        let given = self.int(address);
        if let Source::Constant(slot) = address.source()
            && (!guard.is_past_check || guard.valid.contains(&self.columns[slot]))
        {
            guard.valid.push(self.columns[slot]);
            return (given, true);
        }
        let spare = self.b.ins().stack_addr(I64, self.call_words, 0);
        (self.b.ins().select(guard.holds, given, spare), false)
    }
}
