//! Properties and sequences, with named ones expanded and their VHDL taken out.

/// The number of a Boolean.
pub(crate) type Leaf = u32;

/// The number of a count, whose value is known only after elaboration.
pub(crate) type Count = usize;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Counts {
    pub low: Count,
    /// `None` is `inf`.
    pub high: Option<Count>,
}

#[derive(Clone, Debug)]
pub(crate) enum Sequence {
    /// One tick at which the Boolean is true; with none, any tick.
    Tick(Option<Leaf>),
    Join(Joint, Box<Sequence>, Box<Sequence>),
    /// `[* ]`
    Repeat(Box<Sequence>, Counts),
    /// `[-> ]`, or if `padded`, `[= ]`.
    Occurrences {
        leaf: Leaf,
        counts: Counts,
        padded: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Joint {
    /// `;`
    Concatenation,
    /// `:`
    Fusion,
    /// `|`
    Or,
    /// `&`
    And,
    /// `&&`
    LengthMatchingAnd,
    Within,
}

#[derive(Clone, Debug)]
pub(crate) enum Property {
    Boolean(Leaf),
    Sequence {
        sequence: Sequence,
        strong: bool,
    },
    Not(Box<Property>),
    Logic(Connective, Box<Property>, Box<Property>),
    Always(Box<Property>),
    Never(Box<Property>),
    Eventually(Box<Property>),
    /// The ticks are counted from 0, and the occurrences of an `event` from 1.
    Next {
        kind: Next,
        event: Option<Leaf>,
        counts: Counts,
        operand: Box<Property>,
    },
    Bounded(Bounding, Box<Property>, Box<Property>),
    Abort {
        operand: Box<Property>,
        condition: Leaf,
    },
    /// `|->` if `overlapping`, or else `|=>`.
    Suffix {
        sequence: Sequence,
        overlapping: bool,
        consequence: Box<Property>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Connective {
    And,
    Or,
    Implies,
    Iff,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Next {
    /// Whether one of the counted ticks is enough, as in `next_e`.
    pub any: bool,
    pub strong: bool,
}

/// `until` or `before`, with its `!` and its `_`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounding {
    pub before: bool,
    pub strong: bool,
    pub inclusive: bool,
}

impl Property {
    /// Whether it says the same of each tick by itself, and so has a meaning without a clock.
    pub fn is_invariant(&self) -> bool {
        matches!(self, Property::Always(it) | Property::Never(it) if it.takes_one_tick())
    }

    fn takes_one_tick(&self) -> bool {
        match self {
            Property::Boolean(_) => true,
            Property::Logic(_, left, right) => left.takes_one_tick() && right.takes_one_tick(),
            _ => false,
        }
    }
}
