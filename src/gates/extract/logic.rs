//! The nine values of std_ulogic, for logic that can give others than '0' and '1'.
//!
//! Such a scalar is a level, which is what its gates carry, and a condition for each other value
//! that it can have. Comparisons read the conditions, so they decide as a simulation does.

use std::rc::Rc;

use super::graph::{Bit, Graph};
use super::scalar::{LOGIC_ZERO, Scalar};
use crate::gates::logic::Gates;
use crate::vhdl::sema::tree::{LogicalOp, Operation};

/// The literals by position.
pub(super) const LITERALS: &[u8; 9] = b"UX01ZWLH-";
const UNINITIALISED: u8 = 0;
pub(super) const FORCING_UNKNOWN: u8 = 1;
const HIGH_IMPEDANCE: u8 = 4;
pub(super) const WEAK_ONE: u8 = 7;
const DONT_CARE: u8 = 8;

/// Positions other than those of '0' and '1', each with the condition that a scalar has it.
pub(super) type Others = Vec<(u8, Bit)>;

#[derive(PartialEq)]
pub(super) struct Mixed {
    /// 1 for '1' and 'H', 0 for '0' and 'L', and anything for a metavalue.
    pub level: Bit,
    others: Others,
}

pub(super) fn is_weak(position: u8) -> bool {
    matches!(LITERALS[usize::from(position)], b'L' | b'H')
}

pub(super) fn condition_of(others: &[(u8, Bit)], position: u8) -> Bit {
    others.iter().find(|it| it.0 == position).map_or(Bit::ZERO, |it| it.1)
}

/// The positions that any of the scalars can have, other than those of '0' and '1'.
pub(super) fn other_positions<'a>(scalars: impl IntoIterator<Item = &'a Scalar>) -> Vec<u8> {
    let mut all: Vec<u8> = scalars.into_iter().flat_map(Scalar::others).map(|it| it.0).collect();
    all.sort_unstable();
    all.dedup();
    all
}

impl Scalar {
    pub fn mixed(level: Bit, mut others: Others) -> Scalar {
        others.retain(|it| it.1 != Bit::ZERO);
        match others.iter().find(|it| it.1 == Bit::ONE) {
            Some(&(position, _)) => Scalar::Logic(position),
            None if others.is_empty() => Scalar::logic(level),
            None => Scalar::Mixed(Rc::new(Mixed { level, others })),
        }
    }

    pub fn others(&self) -> Others {
        match self {
            Scalar::Logic(position) if self.has_others() => vec![(*position, Bit::ONE)],
            Scalar::Mixed(mixed) => mixed.others.clone(),
            _ => Vec::new(),
        }
    }

    /// Whether it is a std_ulogic that can be neither '0' nor '1'.
    pub fn has_others(&self) -> bool {
        match self {
            Scalar::Logic(position) => !(LOGIC_ZERO..=LOGIC_ZERO + 1).contains(position),
            other => matches!(other, Scalar::Mixed(_)),
        }
    }
}

impl Graph {
    /// The condition that one of these holds and is a metavalue.
    pub fn any_metavalue(&mut self, others: &[(u8, Bit)]) -> Bit {
        self.any(others.iter().filter(|it| !is_weak(it.0)).map(|it| it.1))
    }

    pub fn is_x<'a>(&mut self, scalars: impl IntoIterator<Item = &'a Scalar>) -> Bit {
        let others: Others = scalars.into_iter().flat_map(Scalar::others).collect();
        self.any_metavalue(&others)
    }

    /// The condition that a std_ulogic is the literal at `position`.
    pub fn is_literal(&mut self, scalar: &Scalar, position: u8) -> Bit {
        let (literal, others) = (Scalar::Logic(position), scalar.others());
        if literal.has_others() {
            return condition_of(&others, position);
        }
        let (is_other, fits) =
            (self.any(others.iter().map(|it| it.1)), self.xnor(scalar.bit(), literal.bit()));
        let is_plain = self.not(is_other);
        self.and(fits, is_plain)
    }

    /// A scalar in a form whose `number` is its position.
    pub fn ordinal(&mut self, scalar: &Scalar) -> Scalar {
        let Scalar::Mixed(mixed) = scalar else { return scalar.clone() };
        let plain = Scalar::of_bits(&[mixed.level, Bit::ONE], 2, 3);
        mixed.others.iter().fold(plain, |rest, &(position, condition)| {
            self.merge(condition, &Scalar::Known(position.into()), &rest)
        })
    }

    pub fn merge_logic(&mut self, condition: Bit, yes: &Scalar, no: &Scalar) -> Scalar {
        let level = self.mux(condition, yes.bit(), no.bit());
        let sides = [yes, no].map(Scalar::others);
        let others = other_positions([yes, no]).into_iter().map(|position| {
            let [yes, no] = sides.each_ref().map(|side| condition_of(side, position));
            (position, self.mux(condition, yes, no))
        });
        Scalar::mixed(level, others.collect())
    }

    /// The output of a gate on std_ulogic, given its level. `None` is `not`.
    pub fn gate_output(&mut self, op: Option<LogicalOp>, level: Bit, inputs: &[&Scalar]) -> Scalar {
        if !inputs.iter().any(|input| input.has_others()) {
            return Scalar::logic(level);
        }
        let controlling = match op {
            Some(LogicalOp::And | LogicalOp::Nand) => Some(Bit::ZERO),
            Some(LogicalOp::Or | LogicalOp::Nor) => Some(Bit::ONE),
            _ => None,
        };
        let (mut is_unknown, mut has_u) = (self.is_x(inputs.iter().copied()), Bit::ZERO);
        for &input in inputs {
            has_u = self.or(has_u, condition_of(&input.others(), UNINITIALISED));
            if let Some(controlling) = controlling {
                let (is_x, differs) = (self.is_x([input]), self.xor(input.bit(), controlling));
                let passes = self.or(is_x, differs);
                is_unknown = self.and(is_unknown, passes);
            }
        }
        let has_no_u = self.not(has_u);
        let kinds = [(UNINITIALISED, has_u), (FORCING_UNKNOWN, has_no_u)];
        Scalar::mixed(level, kinds.map(|(kind, bit)| (kind, self.and(is_unknown, bit))).into())
    }

    /// `to_x01`, `to_x01z` or `to_ux01`.
    pub fn stripped(&mut self, operation: Operation, scalar: &Scalar) -> Scalar {
        let is_kept = |it: &(u8, Bit)| {
            matches!(
                (operation, it.0),
                (Operation::ToX01Z, HIGH_IMPEDANCE) | (Operation::ToUX01, UNINITIALISED)
            )
        };
        let (mut kept, rest): (Others, Others) = scalar.others().into_iter().partition(is_kept);
        kept.push((FORCING_UNKNOWN, self.any_metavalue(&rest)));
        Scalar::mixed(scalar.bit(), kept)
    }

    /// `?=`, to which '-' equals anything (LRM 2008 9.2.3). Bits give '0' or '1'.
    pub fn matches(&mut self, a: &[Scalar], b: &[Scalar]) -> Scalar {
        let cared = a.iter().zip(b).filter(|(a, b)| ![a, b].contains(&&&Scalar::Logic(DONT_CARE)));
        let element = |(a, b): (&Scalar, &Scalar)| {
            let level = self.xnor(a.bit(), b.bit());
            let same = self.gate_output(None, level, &[a, b]);
            let is_free = self.any([a, b].map(|it| condition_of(&it.others(), DONT_CARE)));
            self.merge(is_free, &Scalar::logic(Bit::ONE), &same)
        };
        let same: Vec<Scalar> = cared.map(element).collect();
        let level = self.all(same.iter().map(Scalar::bit));
        self.gate_output(Some(LogicalOp::And), level, &same.iter().collect::<Vec<_>>())
    }
}
