//! The rules that both executors rely on. Debug builds check every function against them.

use super::*;

impl Function {
    pub(super) fn verify(&self) -> Result<(), String> {
        let code = &self.code;
        if !code.insts.last().is_some_and(Inst::ends_block) {
            return Err("control runs off the end".into());
        }
        let positions = code.label_positions();
        let mut assigned = vec![false; code.real_registers.len()];
        let mut fault = None;
        for (position, inst) in code.insts.iter().enumerate() {
            let mut require = |holds: bool, rule: &str| {
                if !holds {
                    fault.get_or_insert_with(|| format!("instruction {position}: {rule}"));
                }
            };
            let after_end = position > 0 && code.insts[position - 1].ends_block();
            require(!after_end || matches!(inst, Inst::Label { .. }), "it cannot be reached");
            inst.each_target(|label| {
                require(positions[label.index()] != u32::MAX, "its target is not placed");
            });
            inst.each_operand(|operand| match operand.source() {
                Source::Register(reg) => require(assigned[reg.index()], "a register is unassigned"),
                Source::Constant(slot) => require(slot < self.constants.len(), "no such constant"),
            });
            inst.each_result(|reg| assigned[reg.index()] = true);
        }
        fault.map_or(Ok(()), Err)
    }
}
