//! Truth values for runs that end and signals that carry metavalues.

use std::ops::{BitAnd, BitOr, Not};

/// An interval on the scale false, awaited, open, unbroken, true. The end of the run gives the
/// three grades in the middle, and a metavalue gives the whole interval.
///
/// Each half of the byte counts one end in unary: the low half what is certain, the high half
/// what is possible. So `and` and `or` work bit by bit, and so does every temporal operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Truth(u8);

impl Truth {
    pub const FALSE: Truth = Truth(0x00);
    /// What had to happen at some time has not happened yet.
    pub const AWAITED: Truth = Truth(0x11);
    /// The run ended inside a time window.
    pub const OPEN: Truth = Truth(0x33);
    /// What had to last has lasted so far.
    pub const UNBROKEN: Truth = Truth(0x77);
    pub const TRUE: Truth = Truth(0xff);
    pub const UNKNOWN: Truth = Truth(0xf0);

    /// Whether the run satisfies the formula, whatever the metavalues stand for.
    pub fn holds(self) -> bool {
        self.0 & 0x04 != 0
    }

    /// Whether an obligation is open, whatever the metavalues stand for.
    pub fn is_pending(self) -> bool {
        self.0 & 0x01 != 0 && self.0 & 0x40 == 0
    }

    /// Whether both ends of the interval are the same.
    pub fn is_exact(self) -> bool {
        self.0 >> 4 == self.0 & 0x0f
    }

    /// What is true whatever the metavalues stand for.
    pub fn certain(self) -> Truth {
        Truth((self.0 & 0x0f) * 0x11)
    }

    pub fn iff(self, other: Truth) -> Truth {
        (self & other) | (!self & !other)
    }

    /// Whether `other` is at least as true in every bit.
    pub fn is_below(self, other: Truth) -> bool {
        self | other == other
    }
}

impl From<bool> for Truth {
    fn from(value: bool) -> Truth {
        if value { Truth::TRUE } else { Truth::FALSE }
    }
}

impl BitAnd for Truth {
    type Output = Truth;

    fn bitand(self, other: Truth) -> Truth {
        Truth(self.0 & other.0)
    }
}

impl BitOr for Truth {
    type Output = Truth;

    fn bitor(self, other: Truth) -> Truth {
        Truth(self.0 | other.0)
    }
}

impl Not for Truth {
    type Output = Truth;

    fn not(self) -> Truth {
        Truth(!self.0.reverse_bits())
    }
}
