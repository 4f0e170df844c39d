//! Which registers hold a value that is still needed.

use super::*;

/// The words of a bit set that are not zero, in order. Long code has many registers and many
/// labels, but few registers are live at any one.
type Set = Vec<(u32, u64)>;

/// A set that is being changed.
struct Live {
    words: Vec<u64>,
    /// Every word that is not zero, perhaps more than once, and perhaps others.
    used: Vec<u32>,
}

impl Live {
    fn add(&mut self, (index, bits): (u32, u64)) {
        let word = &mut self.words[index as usize];
        if *word == 0 {
            self.used.push(index);
        }
        *word |= bits;
    }

    fn clear(&mut self) {
        self.used.drain(..).for_each(|index| self.words[index as usize] = 0);
    }

    fn set(&mut self) -> impl Iterator<Item = (u32, u64)> + Clone {
        self.used.retain(|&index| self.words[index as usize] != 0);
        self.used.sort_unstable();
        self.used.dedup();
        self.used.iter().map(|&index| (index, self.words[index as usize]))
    }
}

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
        members(self.at_label[label.index()].iter().copied())
    }

    /// The registers that are live across each `Suspend`, in the order of the code.
    pub(super) fn across_suspensions(mut self, code: &Code) -> Vec<Vec<Reg>> {
        let mut found = Vec::new();
        self.sweep(code, |inst, live| {
            if matches!(inst, Inst::Suspend) {
                found.push(members(live.set()));
            }
        });
        found.reverse();
        found
    }

    /// One backward pass. It says whether it learnt anything.
    fn sweep(&mut self, code: &Code, mut visit: impl FnMut(&Inst, &mut Live)) -> bool {
        let mut live = Live { words: vec![0; self.words], used: Vec::new() };
        let mut changed = false;
        for inst in code.insts.iter().rev() {
            if inst.ends_block() {
                live.clear();
            }
            inst.each_target(|label| {
                self.at_label[label.index()].iter().for_each(|&word| live.add(word));
            });
            visit(inst, &mut live);
            inst.each_result(|reg| live.words[reg.index() / 64] &= !(1 << (reg.0 % 64)));
            inst.each_register_read(|reg| live.add((reg.0 / 64, 1 << (reg.0 % 64))));
            if let Inst::Label { label, .. } = inst {
                let (known, set) = (&mut self.at_label[label.index()], live.set());
                if !set.clone().eq(known.iter().copied()) {
                    *known = set.collect();
                    changed = true;
                }
            }
        }
        changed
    }
}

fn members(set: impl Iterator<Item = (u32, u64)>) -> Vec<Reg> {
    let bits = set.flat_map(|(index, word)| {
        (0..64).filter(move |bit| word >> bit & 1 == 1).map(move |bit| index * 64 + bit)
    });
    bits.map(Reg).collect()
}
