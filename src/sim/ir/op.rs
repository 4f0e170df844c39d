//! The operations on registers, defined once for the constant folder and the interpreter.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum UnaryOp {
    RealNegate,
    RealAbs,
    ToReal,
    /// To the nearest integer, halves away from zero, saturating.
    Round,
    CountOnes,
}

/// Integer operations wrap. Shift counts are taken modulo 64. Comparisons give 0 or 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum BinaryOp {
    Add,
    Sub,
    Mul,
    /// Code checks first that the divisor is not zero and that the quotient fits.
    Div,
    Rem,
    UnsignedDiv,
    UnsignedRem,
    AddOverflows,
    SubOverflows,
    MulOverflows,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    ShiftRightSigned,
    Min,
    Max,
    Eq,
    Ne,
    Lt,
    Le,
    UnsignedLt,
    UnsignedLe,
    RealAdd,
    RealSub,
    RealMul,
    RealDiv,
    RealEq,
    RealLt,
    RealLe,
}

fn real(bits: i64) -> f64 {
    f64::from_bits(bits as u64)
}

fn bits(real: f64) -> i64 {
    real.to_bits() as i64
}

impl UnaryOp {
    #[inline(always)]
    pub fn apply(self, a: i64) -> i64 {
        match self {
            UnaryOp::RealNegate => bits(-real(a)),
            UnaryOp::RealAbs => bits(real(a).abs()),
            UnaryOp::ToReal => bits(a as f64),
            UnaryOp::Round => real(a).round() as i64,
            UnaryOp::CountOnes => a.count_ones().into(),
        }
    }

    pub fn gives_real(self) -> bool {
        matches!(self, UnaryOp::RealNegate | UnaryOp::RealAbs | UnaryOp::ToReal)
    }
}

impl BinaryOp {
    #[inline(always)]
    pub fn apply(self, a: i64, b: i64) -> i64 {
        use BinaryOp::*;
        match self {
            Add => a.wrapping_add(b),
            Sub => a.wrapping_sub(b),
            Mul => a.wrapping_mul(b),
            Div => a.checked_div(b).unwrap_or(0),
            Rem => a.checked_rem(b).unwrap_or(0),
            UnsignedDiv => (a as u64).checked_div(b as u64).unwrap_or(0) as i64,
            UnsignedRem => (a as u64).checked_rem(b as u64).unwrap_or(0) as i64,
            AddOverflows => a.checked_add(b).is_none().into(),
            SubOverflows => a.checked_sub(b).is_none().into(),
            MulOverflows => a.checked_mul(b).is_none().into(),
            And => a & b,
            Or => a | b,
            Xor => a ^ b,
            ShiftLeft => a.wrapping_shl(b as u32),
            ShiftRight => (a as u64).wrapping_shr(b as u32) as i64,
            ShiftRightSigned => a.wrapping_shr(b as u32),
            Min => a.min(b),
            Max => a.max(b),
            Eq => (a == b).into(),
            Ne => (a != b).into(),
            Lt => (a < b).into(),
            Le => (a <= b).into(),
            UnsignedLt => ((a as u64) < b as u64).into(),
            UnsignedLe => (a as u64 <= b as u64).into(),
            RealAdd => bits(real(a) + real(b)),
            RealSub => bits(real(a) - real(b)),
            RealMul => bits(real(a) * real(b)),
            RealDiv => bits(real(a) / real(b)),
            RealEq => (real(a) == real(b)).into(),
            RealLt => (real(a) < real(b)).into(),
            RealLe => (real(a) <= real(b)).into(),
        }
    }

    pub fn gives_real(self) -> bool {
        use BinaryOp::*;
        matches!(self, RealAdd | RealSub | RealMul | RealDiv)
    }

    pub fn commutes(self) -> bool {
        use BinaryOp::*;
        matches!(self, Add | Mul | And | Or | Xor | Min | Max | Eq | Ne)
    }
}
