//! Where values enter and leave a netlist: ports and scanned flip-flops.

use super::{NetId, ScopeId};
use crate::support::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    In,
    Out,
    /// An input that only clocks flip-flops. It has no nets and no place in a pattern.
    Clock,
}

/// The type of one bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Element {
    Bit,
    /// `std_ulogic` or a subtype of it.
    StdLogic,
    Boolean,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct VectorRange {
    pub left: i64,
    pub right: i64,
    pub is_ascending: bool,
}

impl VectorRange {
    /// The index of the element at `offset` from the left.
    pub fn index(self, offset: usize) -> i64 {
        if self.is_ascending { self.left + offset as i64 } else { self.left - offset as i64 }
    }
}

impl std::fmt::Display for VectorRange {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let direction = if self.is_ascending { "to" } else { "downto" };
        write!(f, "{} {direction} {}", self.left, self.right)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Port {
    pub name: String,
    pub direction: Direction,
    pub element: Element,
    /// `None` for a single bit.
    pub range: Option<VectorRange>,
    /// The subtype as VHDL that needs no use clause: `ieee.numeric_std.unsigned(3 downto 0)`.
    pub subtype: String,
    /// From left to right.
    pub nets: Vec<NetId>,
    /// What follows the port's name to select each of `nets`, such as `.valid` or `(1)(7)`.
    /// Empty for a bit or a vector of bits.
    pub selectors: Vec<String>,
    /// The scalars of a port that has `selectors`. A bit of a number has no name in VHDL.
    pub fields: Vec<Field>,
    pub span: Span,
}

/// One scalar of a port.
#[derive(Clone, Debug)]
pub(crate) struct Field {
    /// What follows the port's name to select it.
    pub selector: String,
    /// Its place in the port's `nets`: most significant first, in two's complement if `low` < 0.
    pub bits: std::ops::Range<usize>,
    pub kind: FieldKind,
    pub low: i64,
    pub high: i64,
}

#[derive(Clone, Debug)]
pub(crate) enum FieldKind {
    Bit(Element),
    Integer,
    /// The literals of the type, by position.
    Enumeration(Vec<String>),
}

impl Port {
    /// A port of one `std_logic`.
    pub fn scalar(name: impl Into<String>, direction: Direction, net: NetId, span: Span) -> Port {
        Port {
            name: name.into(),
            direction,
            element: Element::StdLogic,
            range: None,
            subtype: "ieee.std_logic_1164.std_logic".into(),
            nets: vec![net],
            selectors: Vec::new(),
            fields: Vec::new(),
            span,
        }
    }

    /// The VHDL name of `nets[offset]`.
    pub fn bit_name(&self, offset: usize) -> String {
        match (self.selectors.get(offset), self.range) {
            (Some(selector), _) => format!("{}{selector}", self.name),
            (None, Some(range)) => format!("{}({})", self.name, range.index(offset)),
            (None, None) => self.name.clone(),
        }
    }
}

/// The values that some of `Netlist::inputs` can take together.
#[derive(Clone, Debug)]
pub(crate) struct Domain {
    /// Least significant first, in two's complement if `low` is negative.
    pub inputs: Vec<usize>,
    pub low: i64,
    pub high: i64,
}

impl Domain {
    pub fn admits(&self, pattern: &[bool]) -> bool {
        let mut bits = self.inputs.iter().rev().map(|&input| pattern[input]).peekable();
        let sign = -i64::from(self.low < 0 && bits.peek() == Some(&true));
        (self.low..=self.high).contains(&bits.fold(sign, |value, bit| value << 1 | i64::from(bit)))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Clock {
    /// It may be a side net.
    pub net: NetId,
    pub is_rising: bool,
    /// The delta cycles that it comes after its port, where flip-flops of one edge differ in that.
    pub skew: u32,
    /// Whether in simulation the data changes first.
    pub is_raced: bool,
}

/// An asynchronous reset, set or load. Its nets may be side nets.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reset {
    /// While this is 1 the state is 0.
    pub clear: NetId,
    /// While this is 1 the state is 1.
    pub preset: NetId,
    /// Whether `d` is known to have that value too.
    pub overrides_d: bool,
}

/// A flip-flop under full scan: a pattern sets `q` and observes `d`.
#[derive(Clone, Debug)]
pub(crate) struct FlipFlop {
    pub name: String,
    pub q: NetId,
    pub d: NetId,
    /// A `.bench` file leaves it unsaid.
    pub clock: Option<Clock>,
    pub reset: Option<Reset>,
    /// `None` for a metavalue.
    pub initial: Option<bool>,
    pub span: Span,
    pub scope: ScopeId,
}
