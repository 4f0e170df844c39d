//! Instructions and their operands.

use super::{BinaryOp, UnaryOp};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Reg(pub(super) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Label(pub(super) u32);

/// A register, or a slot in the table of constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Operand(u32);

pub(crate) enum Source {
    Register(Reg),
    Constant(usize),
}

impl Reg {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Label {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Operand {
    const CONSTANT: u32 = 1 << 31;

    pub(super) fn constant(slot: usize) -> Operand {
        Operand(slot as u32 | Self::CONSTANT)
    }

    #[inline(always)]
    pub fn source(self) -> Source {
        if self.0 & Self::CONSTANT == 0 {
            Source::Register(Reg(self.0))
        } else {
            Source::Constant((self.0 & !Self::CONSTANT) as usize)
        }
    }
}

impl From<Reg> for Operand {
    fn from(reg: Reg) -> Operand {
        Operand(reg.0)
    }
}

/// How a scalar is kept in memory. Nothing is aligned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Cell {
    U8,
    I32,
    I64,
    F64,
}

impl Cell {
    pub fn size(self) -> i64 {
        match self {
            Cell::U8 => 1,
            Cell::I32 => 4,
            Cell::I64 | Cell::F64 => 8,
        }
    }
}

/// A number of bytes. Small constant ones are part of the code, so that they compile inline.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Size {
    Fixed(u16),
    Dynamic(Operand),
}

/// A function of the run time. It has the same calling convention as compiled code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Native {
    pub name: &'static str,
    pub entry: usize,
    pub context: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Callee {
    Native(Native),
    /// The address of an `exec::Routine`.
    Routine(Operand),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Call {
    pub callee: Callee,
    pub arguments: Vec<Operand>,
    pub results: Vec<Reg>,
    /// Set to whether the callee yielded, for a callee that may.
    pub yielded: Option<Reg>,
    /// Where the call stands in the source, should the callee fail.
    pub site: Operand,
}

/// Stops the run if `failed` is not zero. `values` go into the message.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Check {
    pub failed: Operand,
    pub site: Operand,
    pub values: [Operand; 4],
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Switch {
    pub value: Operand,
    /// Disjoint inclusive ranges in ascending order.
    pub cases: Vec<(i64, i64, Label)>,
    pub default: Label,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Inst {
    Nop,
    Argument {
        dst: Reg,
        index: u32,
    },
    Copy {
        dst: Reg,
        src: Operand,
    },
    Unary {
        op: UnaryOp,
        dst: Reg,
        a: Operand,
    },
    Binary {
        op: BinaryOp,
        dst: Reg,
        a: Operand,
        b: Operand,
    },
    Select {
        dst: Reg,
        condition: Operand,
        a: Operand,
        b: Operand,
    },
    /// An address in this activation's scratch memory.
    Frame {
        dst: Reg,
        offset: u32,
    },
    Load {
        cell: Cell,
        dst: Reg,
        address: Operand,
    },
    Store {
        cell: Cell,
        address: Operand,
        value: Operand,
    },
    /// The two stretches may overlap.
    Move {
        to: Operand,
        from: Operand,
        size: Size,
    },
    Fill {
        to: Operand,
        byte: Operand,
        size: Size,
    },
    Equal {
        dst: Reg,
        a: Operand,
        b: Operand,
        size: Size,
    },
    /// The lowest bits of up to 64 bytes as one word, the first byte most significant. This and
    /// `Unclean` may read 15 bytes past the end, for which all memory is padded.
    Pack {
        dst: Reg,
        address: Operand,
        width: u8,
    },
    /// Not zero if any of the bytes is a std_ulogic other than '0' and '1'.
    Unclean {
        dst: Reg,
        address: Operand,
        width: u8,
    },
    /// The reverse of `Pack`, with `zero` added to each bit. It may write 15 bytes past the end.
    Unpack {
        to: Operand,
        bits: Operand,
        width: u8,
        zero: u8,
    },
    Call(Box<Call>),
    Check(Box<Check>),
    Label {
        label: Label,
        cold: bool,
    },
    Jump(Label),
    Branch {
        condition: Operand,
        yes: Label,
        no: Label,
    },
    Switch(Box<Switch>),
    Return(Box<[Operand]>),
    /// Waits for the kernel. `Function::make_resumable` turns each one into a `Yield`.
    Suspend,
    /// Returns to the caller with the work unfinished.
    Yield,
}

impl Inst {
    /// Whether control never passes to the next instruction.
    pub fn ends_block(&self) -> bool {
        use Inst::*;
        matches!(self, Jump(_) | Branch { .. } | Switch(_) | Return(_) | Yield)
    }

    pub fn each_target(&self, mut visit: impl FnMut(Label)) {
        match self {
            Inst::Jump(label) => visit(*label),
            Inst::Branch { yes, no, .. } => [*yes, *no].into_iter().for_each(visit),
            Inst::Switch(switch) => {
                switch.cases.iter().for_each(|case| visit(case.2));
                visit(switch.default);
            }
            _ => {}
        }
    }

    /// The register that an instruction with no other effect computes.
    pub fn pure_result(&self) -> Option<Reg> {
        use Inst::*;
        match self {
            Argument { dst, .. }
            | Copy { dst, .. }
            | Unary { dst, .. }
            | Binary { dst, .. }
            | Select { dst, .. }
            | Frame { dst, .. }
            | Load { dst, .. }
            | Equal { dst, .. }
            | Pack { dst, .. }
            | Unclean { dst, .. } => Some(*dst),
            _ => None,
        }
    }

    pub fn each_result(&self, visit: impl FnMut(Reg)) {
        match self {
            Inst::Call(call) => call.results.iter().copied().chain(call.yielded).for_each(visit),
            _ => self.pure_result().into_iter().for_each(visit),
        }
    }

    pub fn each_register_read(&self, mut visit: impl FnMut(Reg)) {
        self.each_operand(|operand| {
            if let Source::Register(reg) = operand.source() {
                visit(reg);
            }
        });
    }
}

/// Defines a visitor of an instruction's operands, by shared or by mutable reference.
macro_rules! operand_visitor {
    ($name:ident, $iter:ident $(, $mutable:tt)?) => {
        impl Inst {
            pub fn $name(&$($mutable)? self, mut visit: impl FnMut(&$($mutable)? Operand)) {
                use Inst::*;
                match self {
                    Copy { src: a, .. }
                    | Unary { a, .. }
                    | Load { address: a, .. }
                    | Pack { address: a, .. }
                    | Unclean { address: a, .. }
                    | Branch { condition: a, .. } => visit(a),
                    Binary { a, b, .. }
                    | Store { address: a, value: b, .. }
                    | Unpack { to: a, bits: b, .. } => [a, b].into_iter().for_each(visit),
                    Select { condition, a, b, .. } => [condition, a, b].into_iter().for_each(visit),
                    Move { to: a, from: b, size }
                    | Fill { to: a, byte: b, size }
                    | Equal { a, b, size, .. } => {
                        visit(a);
                        visit(b);
                        if let Size::Dynamic(size) = size {
                            visit(size);
                        }
                    }
                    Call(call) => {
                        if let Callee::Routine(routine) = &$($mutable)? call.callee {
                            visit(routine);
                        }
                        visit(&$($mutable)? call.site);
                        call.arguments.$iter().for_each(visit);
                    }
                    Check(check) => {
                        visit(&$($mutable)? check.failed);
                        visit(&$($mutable)? check.site);
                        check.values.$iter().for_each(visit);
                    }
                    Switch(switch) => visit(&$($mutable)? switch.value),
                    Return(values) => values.$iter().for_each(visit),
                    Nop | Argument { .. } | Frame { .. } | Label { .. } | Jump(_) | Suspend
                    | Yield => {}
                }
            }
        }
    };
}

operand_visitor!(each_operand, iter);
operand_visitor!(each_operand_mut, iter_mut, mut);

#[cfg(test)]
mod tests {
    #[test]
    fn instructions_stay_small() {
        assert!(size_of::<super::Inst>() <= 24);
    }
}
