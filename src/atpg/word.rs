//! One bit for each of 512 patterns, and a counter for each of them.

use std::array::from_fn;
use std::ops::{BitAnd, BitOr, BitXor, Not};

use fastrand::Rng;

pub(super) const LANES: usize = 512;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(64))]
pub(super) struct Word([u64; LANES / 64]);

impl Word {
    pub const ZERO: Word = Word([0; LANES / 64]);
    pub const ONES: Word = Word([!0; LANES / 64]);

    #[inline(always)]
    pub fn splat(value: bool) -> Word {
        Word([u64::from(value).wrapping_neg(); LANES / 64])
    }

    pub fn first_lanes(count: usize) -> Word {
        Word(from_fn(|part| !u64::MAX.unbounded_shl(count.saturating_sub(64 * part) as u32)))
    }

    pub fn random(rng: &mut Rng) -> Word {
        Word(from_fn(|_| rng.u64(..)))
    }

    #[inline(always)]
    pub fn is_zero(self) -> bool {
        self.0.iter().fold(0, |any, part| any | part) == 0
    }

    pub fn count(self) -> u32 {
        self.0.iter().map(|part| part.count_ones()).sum()
    }

    pub fn get(&self, lane: usize) -> bool {
        self.0[lane / 64] >> (lane % 64) & 1 == 1
    }

    pub fn set(&mut self, lane: usize, value: bool) {
        let part = &mut self.0[lane / 64];
        *part = *part & !(1 << (lane % 64)) | u64::from(value) << (lane % 64);
    }

    pub fn lanes(&self) -> impl Iterator<Item = usize> {
        set_bits(&self.0)
    }
}

pub(super) fn set_bits(parts: &[u64]) -> impl Iterator<Item = usize> {
    parts.iter().enumerate().flat_map(|(index, &part)| {
        let mut rest = part;
        std::iter::from_fn(move || {
            let bit = (rest != 0).then(|| 64 * index + rest.trailing_zeros() as usize);
            rest &= rest.wrapping_sub(1);
            bit
        })
    })
}

macro_rules! lane_by_lane {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for Word {
            type Output = Word;

            #[inline(always)]
            fn $method(mut self, other: Word) -> Word {
                for part in 0..self.0.len() {
                    self.0[part] = self.0[part].$method(other.0[part]);
                }
                self
            }
        }
    )*};
}

lane_by_lane!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl Not for Word {
    type Output = Word;

    #[inline(always)]
    fn not(self) -> Word {
        self ^ Word::ONES
    }
}

/// Word k holds bit k of every lane's count.
pub(super) struct Tally([Word; 64]);

impl Tally {
    pub fn new() -> Tally {
        Tally([Word::ZERO; 64])
    }

    /// Adds 2 to the power of `weight` in the given lanes.
    pub fn add(&mut self, lanes: Word, weight: u8) {
        let mut carry = lanes;
        for digit in &mut self.0[weight as usize..] {
            if carry.is_zero() {
                break;
            }
            (*digit, carry) = (*digit ^ carry, *digit & carry);
        }
    }

    /// The first of these lanes with the highest count.
    pub fn best(&self, mut among: Word) -> usize {
        for &digit in self.0.iter().rev() {
            if !(among & digit).is_zero() {
                among = among & digit;
            }
        }
        among.lanes().next().expect("there is a lane to choose")
    }
}

/// A word for each input, from up to `LANES` patterns. The spare lanes repeat the first pattern,
/// so they cause no events of their own.
pub(super) fn pack(patterns: &[Vec<bool>]) -> Vec<Word> {
    let mut words: Vec<_> = patterns[0].iter().map(|&bit| Word::splat(bit)).collect();
    for (lane, pattern) in patterns.iter().enumerate().skip(1) {
        words.iter_mut().zip(pattern).for_each(|(word, &bit)| word.set(lane, bit));
    }
    words
}

pub(super) fn unpack(words: &[Word], lane: usize) -> Vec<bool> {
    words.iter().map(|word| word.get(lane)).collect()
}
