//! What every graph of logic can build, so that a circuit's generator is written once for them all.

use std::borrow::Borrow;

use crate::gates::netlist::GateKind;

/// A graph that logic can be added to. It folds constants, and may simplify as it likes.
///
/// The provided methods are the plain circuits. A graph replaces one where it has a node for that
/// function, or wants another structure.
pub(crate) trait Gates {
    /// One signal of the graph.
    type Bit: Copy + PartialEq;

    fn constant(&self, value: bool) -> Self::Bit;

    fn not(&mut self, a: Self::Bit) -> Self::Bit;

    fn and(&mut self, a: Self::Bit, b: Self::Bit) -> Self::Bit;

    fn xor(&mut self, a: Self::Bit, b: Self::Bit) -> Self::Bit;

    fn or(&mut self, a: Self::Bit, b: Self::Bit) -> Self::Bit {
        let (a, b) = (self.not(a), self.not(b));
        let neither = self.and(a, b);
        self.not(neither)
    }

    fn not_if(&mut self, inverts: bool, a: Self::Bit) -> Self::Bit {
        if inverts { self.not(a) } else { a }
    }

    fn mux(&mut self, condition: Self::Bit, yes: Self::Bit, no: Self::Bit) -> Self::Bit {
        let otherwise = self.not(condition);
        let (yes, no) = (self.and(condition, yes), self.and(otherwise, no));
        self.or(yes, no)
    }

    fn mux_words(
        &mut self,
        condition: Self::Bit,
        yes: &[Self::Bit],
        no: &[Self::Bit],
    ) -> Vec<Self::Bit> {
        yes.iter().zip(no).map(|(&yes, &no)| self.mux(condition, yes, no)).collect()
    }

    fn all(&mut self, bits: impl IntoIterator<Item: Borrow<Self::Bit>>) -> Self::Bit {
        bits.into_iter().fold(self.constant(true), |all, bit| self.and(all, *bit.borrow()))
    }

    fn any(&mut self, bits: impl IntoIterator<Item: Borrow<Self::Bit>>) -> Self::Bit {
        bits.into_iter().fold(self.constant(false), |any, bit| self.or(any, *bit.borrow()))
    }

    /// A gate of a netlist. An input has no logic, and gives 0.
    fn gate(
        &mut self,
        kind: GateKind,
        pins: impl IntoIterator<Item: Borrow<Self::Bit>>,
    ) -> Self::Bit {
        let plain = match kind.controlling_value() {
            Some(false) => self.all(pins),
            Some(true) => self.any(pins),
            None => {
                pins.into_iter().fold(self.constant(false), |odd, it| self.xor(odd, *it.borrow()))
            }
        };
        self.not_if(kind.inverts(), plain)
    }

    /// The sum and the carry. The last input has the shortest way through.
    fn full_adder(&mut self, inputs: [Self::Bit; 3]) -> (Self::Bit, Self::Bit) {
        super::adders::full_adder_of_gates(self, inputs)
    }
}
