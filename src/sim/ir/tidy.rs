//! Removes what building leaves behind: unused values, idle jumps, and their constants.

use super::*;

impl Function {
    pub(super) fn tidy(&mut self) {
        self.drop_unused_values();
        self.drop_idle_jumps();
        self.drop_unused_constants();
        debug_assert_eq!(self.verify(), Ok(()), "{self}");
    }

    fn drop_unused_values(&mut self) {
        let mut uses = vec![0_u32; self.code.real_registers.len()];
        for inst in &self.code.insts {
            inst.each_register_read(|reg| uses[reg.index()] += 1);
        }
        for inst in self.code.insts.iter_mut().rev() {
            if inst.pure_result().is_some_and(|dst| uses[dst.index()] == 0) {
                inst.each_register_read(|reg| uses[reg.index()] -= 1);
                *inst = Inst::Nop;
            }
        }
        self.code.insts.retain(|inst| !matches!(inst, Inst::Nop));
    }

    fn drop_idle_jumps(&mut self) {
        let insts = &mut self.code.insts;
        let mut targeted = vec![false; self.code.labels as usize];
        for position in 0..insts.len() {
            if let Inst::Jump(target) = insts[position] {
                let mut next_labels = insts[position + 1..].iter().map_while(|inst| match inst {
                    Inst::Label { label, .. } => Some(*label),
                    _ => None,
                });
                if next_labels.any(|label| label == target) {
                    insts[position] = Inst::Nop;
                }
            }
            insts[position].each_target(|label| targeted[label.index()] = true);
        }
        insts.retain(|inst| match inst {
            Inst::Label { label, .. } => targeted[label.index()],
            _ => !matches!(inst, Inst::Nop),
        });
    }

    fn drop_unused_constants(&mut self) {
        let old = std::mem::take(&mut self.constants);
        let mut slots = vec![None; old.len()];
        for inst in &mut self.code.insts {
            inst.each_operand_mut(|operand| {
                if let Source::Constant(slot) = operand.source() {
                    *operand = *slots[slot].get_or_insert_with(|| {
                        self.constants.push(old[slot]);
                        Operand::constant(self.constants.len() - 1)
                    });
                }
            });
        }
    }
}
