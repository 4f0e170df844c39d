//! Barrel shifters. Bits are least significant first, so leftward is toward the end.

use super::graph::{Bit, Graph};
use super::scalar::Number;
use crate::gates::logic::Gates;

/// What comes in at the end that is vacated.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fill {
    Zero,
    /// The bit that was at that end.
    Edge,
    Rotate,
}

#[derive(Clone, Copy)]
pub(super) struct Shift {
    /// The direction for a positive count.
    pub is_leftward: bool,
    pub leftward: Fill,
    pub rightward: Fill,
}

impl Graph {
    pub fn shift(&mut self, bits: &[Bit], shift: Shift, count: &Number) -> Vec<Bit> {
        if count.low >= 0 {
            return self.shift_by(bits, shift, &count.bits);
        }
        let (sign, magnitude) =
            (count.bits[count.bits.len() - 1], self.negated_if(Bit::ONE, &count.bits));
        let forward = self.shift_by(bits, shift, &count.bits[..count.bits.len() - 1]);
        let back =
            self.shift_by(bits, Shift { is_leftward: !shift.is_leftward, ..shift }, &magnitude);
        self.mux_words(sign, &back, &forward)
    }

    /// `count` is unsigned.
    pub fn shift_by(&mut self, bits: &[Bit], shift: Shift, count: &[Bit]) -> Vec<Bit> {
        let fill = if shift.is_leftward { shift.leftward } else { shift.rightward };
        let (mut bits, width) = (bits.to_vec(), bits.len());
        if width == 0 {
            return bits;
        } else if shift.is_leftward {
            bits.reverse();
        }
        let edge = if fill == Fill::Edge { bits[width - 1] } else { Bit::ZERO };
        let (mut places, mut empties) = (1, Bit::ZERO);
        for &digit in count {
            if fill == Fill::Rotate {
                places %= width;
            } else if places >= width {
                empties = self.or(empties, digit);
                continue;
            }
            let mut moved = bits.clone();
            moved.rotate_left(places);
            if fill != Fill::Rotate {
                moved[width - places..].fill(edge);
            }
            (bits, places) = (self.mux_words(digit, &moved, &bits), 2 * places);
        }
        bits = self.mux_words(empties, &vec![edge; width], &bits);
        if shift.is_leftward {
            bits.reverse();
        }
        bits
    }
}
