//! Which registers hold a value that is still needed.

use super::*;

type Set = Vec<u64>;

/// The registers that are live at each label.
pub(crate) struct Liveness {
    at_label: Vec<Set>,
    words: usize,
}

impl Liveness {
    pub fn of(code: &Code) -> Liveness {
        let words = code.real_registers.len().div_ceil(64);
        let mut liveness = Liveness { at_label: vec![Set::new(); code.labels as usize], words };
        while liveness.sweep(code, |_, _| {}) {}
        liveness
    }

    pub fn at(&self, label: Label) -> Vec<Reg> {
        members(&self.at_label[label.index()])
    }

    /// The registers that are live across each `Suspend`, in the order of the code.
    pub(super) fn across_suspensions(mut self, code: &Code) -> Vec<Vec<Reg>> {
        let mut found = Vec::new();
        self.sweep(code, |inst, live| {
            if matches!(inst, Inst::Suspend) {
                found.push(members(live));
            }
        });
        found.reverse();
        found
    }

    /// One backward pass. It says whether it learnt anything.
    fn sweep(&mut self, code: &Code, mut visit: impl FnMut(&Inst, &Set)) -> bool {
        let mut live = vec![0; self.words];
        let mut changed = false;
        for inst in code.insts.iter().rev() {
            if inst.ends_block() {
                live.fill(0);
            }
            inst.each_target(|label| {
                live.iter_mut().zip(&self.at_label[label.index()]).for_each(|(a, b)| *a |= b);
            });
            visit(inst, &live);
            inst.each_result(|reg| live[reg.index() / 64] &= !(1 << (reg.index() % 64)));
            inst.each_register_read(|reg| live[reg.index() / 64] |= 1 << (reg.index() % 64));
            if let Inst::Label { label, .. } = inst {
                let used = live.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
                let known = &mut self.at_label[label.index()];
                if *known != live[..used] {
                    *known = live[..used].to_vec();
                    changed = true;
                }
            }
        }
        changed
    }
}

fn members(set: &Set) -> Vec<Reg> {
    let words = set.iter().enumerate().filter(|(_, word)| **word != 0);
    let bits = words.flat_map(|(index, word)| {
        (0..64).filter(move |bit| word >> bit & 1 == 1).map(move |bit| index as u32 * 64 + bit)
    });
    bits.map(Reg).collect()
}
