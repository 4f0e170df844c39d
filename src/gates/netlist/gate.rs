//! The kinds of gate and their logic.

/// `Buf` and `Not` have one input, `And` to `Xnor` one or more, and the rest none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum GateKind {
    /// A bit of an input port, or the output of a scanned flip-flop.
    Input,
    Zero,
    One,
    Buf,
    Not,
    And,
    Nand,
    Or,
    Nor,
    Xor,
    Xnor,
}

impl GateKind {
    pub fn name(self) -> &'static str {
        match self {
            GateKind::Input => "input",
            GateKind::Zero => "zero",
            GateKind::One => "one",
            GateKind::Buf => "buf",
            GateKind::Not => "not",
            GateKind::And => "and",
            GateKind::Nand => "nand",
            GateKind::Or => "or",
            GateKind::Nor => "nor",
            GateKind::Xor => "xor",
            GateKind::Xnor => "xnor",
        }
    }

    pub fn constant(value: bool) -> GateKind {
        if value { GateKind::One } else { GateKind::Zero }
    }

    /// Whether the gate is `Zero`, `Buf`, `And`, `Or` or `Xor` with an inverter after it.
    pub fn inverts(self) -> bool {
        use GateKind::*;
        matches!(self, One | Not | Nand | Nor | Xnor)
    }

    /// The same gate with its output inverted. An input has none.
    pub fn inverted(self) -> Option<GateKind> {
        use GateKind::*;
        let pairs = [(Zero, One), (Buf, Not), (And, Nand), (Or, Nor), (Xor, Xnor)];
        pairs.iter().find_map(|&(a, b)| (self == a).then_some(b).or((self == b).then_some(a)))
    }

    /// The value that decides the output when any one input has it.
    pub fn controlling_value(self) -> Option<bool> {
        match self {
            GateKind::And | GateKind::Nand => Some(false),
            GateKind::Or | GateKind::Nor => Some(true),
            _ => None,
        }
    }

    /// The output under 64 patterns at once.
    pub fn evaluate(self, inputs: impl Iterator<Item = u64>) -> u64 {
        let value = match self {
            GateKind::And | GateKind::Nand => inputs.fold(!0, |all, input| all & input),
            GateKind::Or | GateKind::Nor => inputs.fold(0, |any, input| any | input),
            _ => inputs.fold(0, |odd, input| odd ^ input),
        };
        if self.inverts() { !value } else { value }
    }
}
