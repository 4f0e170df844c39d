//! Circuits for arithmetic on words of one width, least significant bit first.

use super::graph::{Bit, Graph};
use super::words::Arithmetic;
use crate::gates::logic::Gates;
use crate::gates::logic::adders::ripple;
use crate::vhdl::sema::tree::Relation;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Division {
    Quotient,
    Remainder,
    Modulus,
}

/// Cuts a word down, or extends it.
pub(super) fn resized(bits: &[Bit], width: usize, is_signed: bool) -> Vec<Bit> {
    let fill = bits.last().copied().filter(|_| is_signed).unwrap_or(Bit::ZERO);
    bits.iter().copied().chain(std::iter::repeat(fill)).take(width).collect()
}

/// The exponent, if the word is a constant power of two.
fn logarithm(bits: &[Bit]) -> Option<usize> {
    let first = bits.iter().position(|&bit| bit != Bit::ZERO)?;
    (bits[first] == Bit::ONE && bits[first + 1..].iter().all(|&bit| bit == Bit::ZERO))
        .then_some(first)
}

impl Graph {
    fn inverted(&mut self, bits: &[Bit]) -> Vec<Bit> {
        bits.iter().map(|&bit| self.not(bit)).collect()
    }

    pub fn sum(&mut self, a: &[Bit], b: &[Bit]) -> Vec<Bit> {
        let gates = ripple(self, a, b, Bit::ZERO).0;
        self.recorded(Arithmetic::Sum, [a, b], gates)
    }

    pub fn difference(&mut self, a: &[Bit], b: &[Bit]) -> Vec<Bit> {
        let inverse = self.inverted(b);
        let gates = ripple(self, a, &inverse, Bit::ONE).0;
        self.recorded(Arithmetic::Difference, [a, b], gates)
    }

    pub fn negated_if(&mut self, condition: Bit, bits: &[Bit]) -> Vec<Bit> {
        let mut lower = Bit::ZERO;
        let stage = |&bit: &Bit| {
            let flips = self.and(condition, lower);
            lower = self.or(lower, bit);
            self.xor(bit, flips)
        };
        let gates = bits.iter().map(stage).collect();
        self.recorded(Arithmetic::NegatedIf, [bits, &[condition]], gates)
    }

    /// The low half of the product.
    pub fn product(&mut self, a: &[Bit], b: &[Bit]) -> Vec<Bit> {
        let is_constant = a.iter().all(|bit| bit.known().is_some());
        let (a, b) = if is_constant { (b, a) } else { (a, b) };
        let mut total = vec![Bit::ZERO; a.len()];
        for (shift, &digit) in b.iter().enumerate().filter(|&(_, &digit)| digit != Bit::ZERO) {
            let row: Vec<Bit> =
                a[..a.len() - shift].iter().map(|&it| self.and(it, digit)).collect();
            let high = ripple(self, &total[shift..], &row, Bit::ZERO).0;
            total[shift..].copy_from_slice(&high);
        }
        self.recorded(Arithmetic::Product, [a, b], total)
    }

    /// Restoring division of unsigned words: the quotient and the remainder.
    fn long_division(&mut self, dividend: &[Bit], divisor: &[Bit]) -> (Vec<Bit>, Vec<Bit>) {
        let width = dividend.len();
        if let Some(shift) = logarithm(divisor) {
            let (low, high) = dividend.split_at(shift);
            return (resized(high, width, false), resized(low, width, false));
        }
        let used = divisor.iter().rposition(|&bit| bit != Bit::ZERO).map_or(0, |top| top + 1);
        let divisor = resized(divisor, used + 1, false);
        let (mut quotient, mut rest) = (vec![Bit::ZERO; width], Vec::new());
        for place in (0..width).rev() {
            rest.insert(0, dividend[place]);
            let (low, high) = divisor.split_at(rest.len());
            let (low, high) = (self.inverted(low), self.inverted(high));
            let (less, carry) = ripple(self, &rest, &low, Bit::ONE);
            quotient[place] = self.all(high.into_iter().chain([carry]));
            rest = self.mux_words(quotient[place], &less, &rest);
            rest.truncate(used);
        }
        (quotient, resized(&rest, width, false))
    }

    /// Division in two's complement (LRM 2008 9.2.7).
    pub fn divide(&mut self, a: &[Bit], b: &[Bit], wanted: Division) -> Vec<Bit> {
        let (a_sign, b_sign) = (a[a.len() - 1], b[b.len() - 1]);
        if let (Division::Modulus, Bit::ZERO, Some(kept)) = (wanted, b_sign, logarithm(b)) {
            return resized(&a[..kept], a.len(), false);
        }
        let (dividend, divisor) = (self.negated_if(a_sign, a), self.negated_if(b_sign, b));
        let (quotient, rest) = self.long_division(&dividend, &divisor);
        let signs_differ = self.xor(a_sign, b_sign);
        if wanted == Division::Quotient {
            return self.negated_if(signs_differ, &quotient);
        }
        let remainder = self.negated_if(a_sign, &rest);
        if wanted == Division::Remainder {
            return remainder;
        }
        let is_inexact = self.any(rest);
        let moves = self.and(signs_differ, is_inexact);
        let correction: Vec<Bit> = b.iter().map(|&bit| self.and(bit, moves)).collect();
        self.sum(&remainder, &correction)
    }

    /// Compares words in two's complement.
    pub fn relate_words(&mut self, relation: Relation, a: &[Bit], b: &[Bit]) -> Bit {
        let (a, b, if_equal) = match relation {
            Relation::Equal | Relation::NotEqual => {
                let same: Vec<Bit> = a.iter().zip(b).map(|(&a, &b)| self.xnor(a, b)).collect();
                let equal = self.all(same);
                return if relation == Relation::Equal { equal } else { self.not(equal) };
            }
            Relation::Less => (a, b, false),
            Relation::LessEqual => (a, b, true),
            Relation::Greater => (b, a, false),
            Relation::GreaterEqual => (b, a, true),
        };
        if if_equal && self.record.is_some() {
            let greater = self.relate_words(Relation::Less, b, a);
            return self.not(greater);
        }
        let gates = (0..a.len()).fold(Bit::of(if_equal), |below, place| {
            let is_sign = place + 1 == a.len();
            let (low, high) = if is_sign { (b[place], a[place]) } else { (a[place], b[place]) };
            let low = self.not(low);
            self.majority([low, high, below])
        });
        self.recorded(Arithmetic::Less, [a, b], vec![gates])[0]
    }

    fn majority(&mut self, mut inputs: [Bit; 3]) -> Bit {
        inputs.sort_by_key(|bit| bit.known().is_some());
        let [a, b, c] = inputs;
        let (both, either) = (self.and(a, b), self.or(a, b));
        let carried = self.and(either, c);
        if c == Bit::ONE { either } else { self.or(both, carried) }
    }
}
