//! Scalar values that may depend on signals.

use std::rc::Rc;

use super::arithmetic::resized;
use super::graph::{Bit, Graph};
use super::logic::Mixed;
use crate::gates::logic::Gates;
use crate::vhdl::sema::tree::{KnownType, Relation, Type, TypeKind};

/// Positions in U X 0 1 Z W L H -.
pub(super) const LOGIC_ZERO: u8 = 2;
pub(super) const LOGIC_ONE: u8 = 3;

#[derive(Clone, PartialEq)]
pub(super) enum Scalar {
    /// An integer, a physical value, or the position of a literal of any type but std_ulogic.
    Known(i64),
    Number(Rc<Number>),
    /// The position of a std_ulogic.
    Logic(u8),
    /// A std_ulogic that is '0' or '1'.
    Net(Bit),
    /// A std_ulogic that can have other values too.
    Mixed(Rc<Mixed>),
    Real(f64),
    /// A value that gates cannot hold. It is an error to read it.
    Lost,
}

/// An integer or a position, in just the bits that its range needs.
#[derive(Clone, PartialEq)]
pub(super) struct Number {
    /// Least significant first, in two's complement if `low` is negative.
    pub bits: Vec<Bit>,
    pub low: i64,
    pub high: i64,
}

pub(super) fn width_of(low: i64, high: i64) -> usize {
    let magnitude = |value: i64| 64 - (value ^ (value >> 63)).leading_zeros() as usize;
    (magnitude(low).max(magnitude(high)) + usize::from(low < 0)).max(1)
}

pub(super) fn is_logic(ty: &Type) -> bool {
    ty.known == Some(KnownType::StdUlogic)
}

pub(super) fn is_bit(ty: &Type) -> bool {
    matches!(ty.known, Some(KnownType::StdUlogic | KnownType::Bit | KnownType::Boolean))
}

impl Number {
    fn constant(value: i64) -> Number {
        let bits = (0..width_of(value, value)).map(|place| Bit::of(value >> place & 1 == 1));
        Number { bits: bits.collect(), low: value, high: value }
    }

    pub fn resized(&self, width: usize) -> Vec<Bit> {
        resized(&self.bits, width, self.low < 0)
    }

    /// The bits that it needs in two's complement.
    pub fn signed_width(&self) -> usize {
        self.bits.len() + usize::from(self.low >= 0)
    }
}

impl Scalar {
    /// The scalar that the simulator keeps as `word`.
    pub fn constant(ty: &Type, word: i64) -> Scalar {
        match ty.kind {
            _ if is_logic(ty) => Scalar::Logic(word as u8),
            TypeKind::Enumeration(_) | TypeKind::Integer { .. } | TypeKind::Physical(_) => {
                Scalar::Known(word)
            }
            TypeKind::Real => Scalar::Real(f64::from_bits(word as u64)),
            _ => Scalar::Lost,
        }
    }

    /// The reverse of `constant`.
    pub fn word(&self) -> Option<i64> {
        match *self {
            Scalar::Known(value) => Some(value),
            Scalar::Logic(position) => Some(position.into()),
            Scalar::Real(value) => Some(value.to_bits() as i64),
            _ => None,
        }
    }

    /// `bits` must have at least the width of the range.
    pub fn of_bits(bits: &[Bit], low: i64, high: i64) -> Scalar {
        let bits = resized(bits, width_of(low, high), false);
        let sign = -i64::from(low < 0 && bits.last() == Some(&Bit::ONE));
        let push = |value: i64, bit: &Bit| Some(value << 1 | i64::from(bit.known()?));
        match bits.iter().rev().try_fold(sign, push) {
            _ if low >= high => Scalar::Known(low),
            Some(value) => Scalar::Known(value.clamp(low, high)),
            None => Scalar::Number(Rc::new(Number { bits, low, high })),
        }
    }

    /// A boolean or a bit.
    pub fn truth(bit: Bit) -> Scalar {
        Scalar::of_bits(&[bit], 0, 1)
    }

    pub fn logic(bit: Bit) -> Scalar {
        bit.known().map_or(Scalar::Net(bit), |value| Scalar::Logic(LOGIC_ZERO + u8::from(value)))
    }

    pub fn of_bit(ty: &Type, bit: Bit) -> Scalar {
        if is_logic(ty) { Scalar::logic(bit) } else { Scalar::truth(bit) }
    }

    /// A boolean, a bit or a std_ulogic as one bit. 'L' and 'H' count as '0' and '1'.
    pub fn bit(&self) -> Bit {
        match self {
            Scalar::Known(value) => Bit::of(*value != 0),
            Scalar::Number(number) => number.bits[0],
            Scalar::Net(bit) => *bit,
            Scalar::Mixed(mixed) => mixed.level,
            Scalar::Logic(LOGIC_ZERO | 6) => Bit::ZERO,
            Scalar::Logic(LOGIC_ONE | 7) => Bit::ONE,
            Scalar::Logic(4) => Bit::FLOATING,
            _ => Bit::UNKNOWN,
        }
    }

    /// An integer, or the position of a literal.
    pub fn number(&self) -> Rc<Number> {
        match self {
            Scalar::Number(number) => number.clone(),
            Scalar::Net(bit) => {
                let (low, high) = (LOGIC_ZERO.into(), LOGIC_ONE.into());
                Rc::new(Number { bits: vec![*bit, Bit::ONE], low, high })
            }
            Scalar::Mixed(_) => unreachable!("`Graph::ordinal` comes first"),
            other => Rc::new(Number::constant(other.word().unwrap_or(0))),
        }
    }

    /// The value in a narrower range. One outside it, which stops a simulation, loses its high bits.
    pub fn narrowed(&self, low: i64, high: i64) -> Scalar {
        let number = self.number();
        let (low, high) = (number.low.clamp(low, high), number.high.clamp(low, high));
        Scalar::of_bits(&number.resized(width_of(low, high)), low, high)
    }
}

pub(super) fn holds<T: PartialOrd>(relation: Relation, a: T, b: T) -> bool {
    match relation {
        Relation::Equal => a == b,
        Relation::NotEqual => a != b,
        Relation::Less => a < b,
        Relation::LessEqual => a <= b,
        Relation::Greater => a > b,
        Relation::GreaterEqual => a >= b,
    }
}

impl Graph {
    pub fn merge(&mut self, condition: Bit, yes: &Scalar, no: &Scalar) -> Scalar {
        match (yes, no) {
            _ if yes == no || condition == Bit::ONE => yes.clone(),
            _ if condition == Bit::ZERO => no.clone(),
            (Scalar::Lost | Scalar::Real(_), _) | (_, Scalar::Lost) => Scalar::Lost,
            (Scalar::Logic(_) | Scalar::Net(_) | Scalar::Mixed(_), _) => {
                self.merge_logic(condition, yes, no)
            }
            _ => {
                let (yes, no) = (yes.number(), no.number());
                let (low, high) = (yes.low.min(no.low), yes.high.max(no.high));
                let width = width_of(low, high);
                let bits = self.mux_words(condition, &yes.resized(width), &no.resized(width));
                Scalar::of_bits(&bits, low, high)
            }
        }
    }

    pub fn merge_all(&mut self, condition: Bit, yes: &[Scalar], no: &[Scalar]) -> Vec<Scalar> {
        yes.iter().zip(no).map(|(yes, no)| self.merge(condition, yes, no)).collect()
    }

    pub fn relate(&mut self, relation: Relation, a: &Scalar, b: &Scalar) -> Bit {
        match (a, b) {
            (Scalar::Real(a), Scalar::Real(b)) => return Bit::of(holds(relation, a, b)),
            _ if let (Some(a), Some(b)) = (a.word(), b.word()) => {
                return Bit::of(holds(relation, a, b));
            }
            (mixed @ Scalar::Mixed(_), Scalar::Logic(literal))
            | (Scalar::Logic(literal), mixed @ Scalar::Mixed(_))
                if relation == Relation::Equal =>
            {
                return self.is_literal(mixed, *literal);
            }
            _ => {}
        }
        let (a, b) = (self.ordinal(a).number(), self.ordinal(b).number());
        let ends = [holds(relation, a.low, b.high), holds(relation, a.high, b.low)];
        let is_decided = match relation {
            Relation::Equal | Relation::NotEqual => a.high < b.low || b.high < a.low,
            _ => ends[0] == ends[1],
        };
        if is_decided {
            return Bit::of(ends[0]);
        }
        let width = a.signed_width().max(b.signed_width());
        self.relate_words(relation, &a.resized(width), &b.resized(width))
    }

    /// A tree of multiplexers over the values of `index` from `low` to `high`. Any other value
    /// chooses as one of these does. `None` if the index cannot have any of them.
    pub fn select(
        &mut self,
        index: &Number,
        (low, high): (i64, i64),
        leaf: &mut dyn FnMut(&mut Graph, i64) -> Vec<Scalar>,
    ) -> Option<Vec<Scalar>> {
        let range = (low.max(index.low).into(), high.min(index.high).into());
        self.subtree(index, index.bits.len(), 0, range, leaf)
    }

    /// The values from `base` that the lowest `level` bits tell apart.
    fn subtree(
        &mut self,
        index: &Number,
        level: usize,
        base: i128,
        range: (i128, i128),
        leaf: &mut dyn FnMut(&mut Graph, i64) -> Vec<Scalar>,
    ) -> Option<Vec<Scalar>> {
        let is_sign = level == index.bits.len() && index.low < 0;
        if !is_sign && (base > range.1 || base + (1 << level) <= range.0) {
            return None;
        }
        let Some(level) = level.checked_sub(1) else { return Some(leaf(self, base as i64)) };
        let weight = if is_sign { -1 << level } else { 1 << level };
        let set = self.subtree(index, level, base + weight, range, leaf);
        match (set, self.subtree(index, level, base, range, leaf)) {
            (Some(set), Some(clear)) => Some(self.merge_all(index.bits[level], &set, &clear)),
            (set, clear) => set.or(clear),
        }
    }
}
