//! The one intermediate form, run by the interpreter and compiled by Cranelift.
//!
//! Code works on 64-bit registers and raw memory, and knows nothing of VHDL. It holds no numbers
//! or addresses of its own: every constant is a slot in a table beside it. So two instances of a
//! process have equal [`Code`] and differ only in their tables.

mod arithmetic;
mod builder;
mod inst;
mod liveness;
mod op;
mod resume;
mod text;
mod tidy;
mod verify;

pub(crate) use builder::{Builder, Hole, Val};
pub(crate) use inst::*;
pub(crate) use liveness::Liveness;
pub(crate) use op::{BinaryOp, UnaryOp};
pub(crate) use resume::FrameHome;

#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Code {
    pub insts: Vec<Inst>,
    /// Whether each register holds a real. Only the compiler's choice of registers depends on it.
    pub real_registers: Vec<bool>,
    pub labels: u32,
    /// The heads of the loops that end after a number of rounds that is fixed at their start.
    pub counted_loops: Vec<Label>,
    pub frame_size: u32,
}

/// Code with the constants of one instance of it.
#[derive(Debug, Default)]
pub(crate) struct Function {
    pub code: Code,
    pub constants: Vec<i64>,
}

impl Code {
    /// The position of each label among the instructions.
    pub fn label_positions(&self) -> Vec<u32> {
        let mut positions = vec![u32::MAX; self.labels as usize];
        for (position, inst) in self.insts.iter().enumerate() {
            if let Inst::Label { label, .. } = inst {
                positions[label.index()] = position as u32;
            }
        }
        positions
    }
}

impl Function {
    fn constant(&mut self, value: i64) -> Operand {
        self.constants.push(value);
        Operand::constant(self.constants.len() - 1)
    }

    fn register(&mut self, real: bool) -> Reg {
        self.code.real_registers.push(real);
        Reg(self.code.real_registers.len() as u32 - 1)
    }

    fn label(&mut self) -> Label {
        self.code.labels += 1;
        Label(self.code.labels - 1)
    }
}
