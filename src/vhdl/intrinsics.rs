//! The subprograms that simulation and gate extraction know without reading a body.
//!
//! A `Predefined` operation is declared by the language and has no body. An `Intrinsic` is a
//! function of a built-in package: its VHDL body is the definition, and a back end may compute it
//! in another way that gives the same. Analysis resolves both, so no back end compares names.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Intrinsic {
    pub package: IeeePackage,
    pub operation: Operation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum IeeePackage {
    StdLogic1164,
    NumericStd,
    NumericBit,
    NumericStdUnsigned,
    NumericBitUnsigned,
    StdLogicArith,
    StdLogicUnsigned,
    StdLogicSigned,
    StdLogicMisc,
}

/// One for each designator. The parameters' types tell its overloads apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    /// With one parameter, a reduction.
    Logical(LogicalOp),
    /// `and_reduce` and its family.
    Reduce(LogicalOp),
    Not,
    Compare(Relation),
    /// `?=` and its family.
    Match(Relation),
    StdMatch,
    Plus,
    Minus,
    Multiply,
    Divide,
    Rem,
    Mod,
    Abs,
    Minimum,
    Maximum,
    Shift(ShiftOp),
    ShiftLeft,
    ShiftRight,
    RotateLeft,
    RotateRight,
    Shl,
    Shr,
    Resize,
    Ext,
    Sxt,
    IsX,
    ToX01,
    ToX01Z,
    ToUX01,
    To01,
    /// `to_bitvector`, `to_stdlogicvector` and `to_stdulogicvector`.
    ToOtherVector,
    ToInteger,
    ConvInteger,
    ToUnsigned,
    ToSigned,
    /// `conv_unsigned`, `conv_signed` and `conv_std_logic_vector`.
    ConvVector,
    RisingEdge,
    FallingEdge,
    Resolved,
}

impl Intrinsic {
    /// For a function of a built-in package. An operator's name has its quotes.
    pub fn named(package: &str, function: &str) -> Option<Intrinsic> {
        Some(Intrinsic {
            package: IeeePackage::named(package)?,
            operation: Operation::named(function.trim_matches('"'))?,
        })
    }
}

impl IeeePackage {
    fn named(name: &str) -> Option<IeeePackage> {
        use IeeePackage::*;
        Some(match name {
            "std_logic_1164" => StdLogic1164,
            "numeric_std" => NumericStd,
            "numeric_bit" => NumericBit,
            "numeric_std_unsigned" => NumericStdUnsigned,
            "numeric_bit_unsigned" => NumericBitUnsigned,
            "std_logic_arith" => StdLogicArith,
            "std_logic_unsigned" => StdLogicUnsigned,
            "std_logic_signed" => StdLogicSigned,
            "std_logic_misc" => StdLogicMisc,
            _ => return None,
        })
    }
}

impl Operation {
    fn named(name: &str) -> Option<Operation> {
        use Operation::*;
        Some(match name {
            _ if let Some(op) = LogicalOp::named(name) => Logical(op),
            _ if let Some(op) = name.strip_suffix("_reduce") => Reduce(LogicalOp::named(op)?),
            _ if let Some(relation) = Relation::named(name) => Compare(relation),
            _ if let Some(relation) = name.strip_prefix('?') => Match(Relation::named(relation)?),
            "not" => Not,
            "std_match" => StdMatch,
            "+" => Plus,
            "-" => Minus,
            "*" => Multiply,
            "/" => Divide,
            "rem" => Rem,
            "mod" => Mod,
            "abs" => Abs,
            "minimum" => Minimum,
            "maximum" => Maximum,
            "sll" => Shift(ShiftOp::Sll),
            "srl" => Shift(ShiftOp::Srl),
            "sla" => Shift(ShiftOp::Sla),
            "sra" => Shift(ShiftOp::Sra),
            "rol" => Shift(ShiftOp::Rol),
            "ror" => Shift(ShiftOp::Ror),
            "shift_left" => ShiftLeft,
            "shift_right" => ShiftRight,
            "rotate_left" => RotateLeft,
            "rotate_right" => RotateRight,
            "shl" => Shl,
            "shr" => Shr,
            "resize" => Resize,
            "ext" => Ext,
            "sxt" => Sxt,
            "is_x" => IsX,
            "to_x01" => ToX01,
            "to_x01z" => ToX01Z,
            "to_ux01" => ToUX01,
            "to_01" => To01,
            "to_bitvector" | "to_stdlogicvector" | "to_stdulogicvector" => ToOtherVector,
            "to_integer" => ToInteger,
            "conv_integer" => ConvInteger,
            "to_unsigned" => ToUnsigned,
            "to_signed" => ToSigned,
            "conv_unsigned" | "conv_signed" | "conv_std_logic_vector" => ConvVector,
            "rising_edge" => RisingEdge,
            "falling_edge" => FallingEdge,
            "resolved" => Resolved,
            _ => return None,
        })
    }

    pub fn relation(self) -> Option<Relation> {
        match self {
            Operation::Compare(relation) | Operation::Match(relation) => Some(relation),
            _ => None,
        }
    }
}

/// An implicitly declared operation. The parameters' types tell its overloads apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Predefined {
    /// Scalars, arrays, an array with a scalar, or with one parameter a reduction.
    Logical(LogicalOp),
    Not,
    Compare(Relation),
    /// `?=` and its family.
    Match(Relation),
    /// `??`
    Condition,
    Shift(ShiftOp),
    Add,
    Subtract,
    Multiply,
    Divide,
    Mod,
    Rem,
    Power,
    Identity,
    Negate,
    Abs,
    Concatenate,
    /// Of two values, or with one parameter of an array's elements.
    Minimum,
    Maximum,
    /// With one parameter, or `(real, digits)`, `(real, format)` or `(time, unit)`.
    ToString,
    ToOctalString,
    ToHexString,
    /// On bit and boolean.
    RisingEdge,
    FallingEdge,
    Now,
    Deallocate,
    /// `(f, name, kind)` or `(status, f, name, kind)`.
    FileOpen,
    FileClose,
    /// `(f, value)` or `(f, value, length)`.
    Read,
    Write,
    Flush,
    EndFile,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LogicalOp {
    And,
    Or,
    Nand,
    Nor,
    Xor,
    Xnor,
}

impl LogicalOp {
    fn named(name: &str) -> Option<LogicalOp> {
        Some(match name {
            "and" => LogicalOp::And,
            "or" => LogicalOp::Or,
            "nand" => LogicalOp::Nand,
            "nor" => LogicalOp::Nor,
            "xor" => LogicalOp::Xor,
            "xnor" => LogicalOp::Xnor,
            _ => return None,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
}

impl Relation {
    fn named(name: &str) -> Option<Relation> {
        Some(match name {
            "=" => Relation::Equal,
            "/=" => Relation::NotEqual,
            "<" => Relation::Less,
            "<=" => Relation::LessEqual,
            ">" => Relation::Greater,
            ">=" => Relation::GreaterEqual,
            _ => return None,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ShiftOp {
    Sll,
    Srl,
    Sla,
    Sra,
    Rol,
    Ror,
}
