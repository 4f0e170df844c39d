//! Adders and comparators, which differ in how they find their carries.

use crate::synth::logic::{Bit, Logic, Word, inverted};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Carries {
    Ripple,
    /// Look-ahead within groups of this many bits, and ripple from group to group.
    LookAhead(usize),
    Select,
    BrentKung,
    Sklansky,
    KoggeStone,
}

impl Carries {
    pub const ADDERS: [(&str, Carries); 7] = [
        ("ripple", Carries::Ripple),
        ("look-ahead-2", Carries::LookAhead(2)),
        ("look-ahead-4", Carries::LookAhead(4)),
        ("carry-select", Carries::Select),
        ("brent-kung", Carries::BrentKung),
        ("sklansky", Carries::Sklansky),
        ("kogge-stone", Carries::KoggeStone),
    ];

    /// For incrementers and comparators, where the rest add nothing.
    pub const COUNTERS: [(&str, Carries); 3] = [
        ("ripple", Carries::Ripple),
        ("look-ahead-4", Carries::LookAhead(4)),
        ("prefix", Carries::Sklansky),
    ];
}

/// What a stretch of columns does with a carry.
#[derive(Clone, Copy)]
struct Stretch {
    generates: Bit,
    passes: Bit,
}

impl Stretch {
    fn carry(carry: Bit) -> Stretch {
        Stretch { generates: carry, passes: Bit::ZERO }
    }

    fn above(self, low: Stretch, logic: &mut Logic) -> Stretch {
        let passed = logic.and(self.passes, low.generates);
        Stretch {
            generates: logic.or(self.generates, passed),
            passes: logic.and(self.passes, low.passes),
        }
    }
}

fn columns(logic: &mut Logic, a: &[Bit], b: &[Bit]) -> Vec<Stretch> {
    let column = |(&a, &b)| Stretch { generates: logic.and(a, b), passes: logic.or(a, b) };
    a.iter().zip(b).map(column).collect()
}

/// Makes each stretch reach down to the first.
fn prefixes(logic: &mut Logic, carries: Carries, stretches: &mut [Stretch]) {
    let count = stretches.len();
    let distances = || (0..usize::BITS - 1).map(|level| 1 << level).take_while(|&it| it < count);
    let mut joins: Vec<(usize, usize)> = Vec::new();
    match carries {
        Carries::Sklansky => {
            for distance in distances() {
                let upper = (0..count).filter(|high| high & distance != 0);
                joins.extend(upper.map(|high| (high, (high & !(distance - 1)) - 1)));
            }
        }
        Carries::KoggeStone => {
            for distance in distances() {
                joins.extend((distance..count).rev().map(|high| (high, high - distance)));
            }
        }
        Carries::BrentKung => {
            let up: Vec<usize> = distances().collect();
            let down = up.iter().rev().map(|&distance| (distance, 3));
            for (distance, first) in up.iter().map(|&distance| (distance, 2)).chain(down) {
                let places = (first * distance - 1..count).step_by(2 * distance);
                joins.extend(places.map(|high| (high, high - distance)));
            }
        }
        _ => joins.extend((1..count).map(|high| (high, high - 1))),
    }
    for (high, low) in joins {
        stretches[high] = stretches[high].above(stretches[low], logic);
    }
}

/// The carry into each column, and out of the last.
fn carries_of(
    logic: &mut Logic,
    carries: Carries,
    mut stretches: Vec<Stretch>,
    carry: Bit,
) -> Word {
    let mut found = vec![carry];
    if let Carries::LookAhead(size) = carries {
        for group in stretches.chunks_mut(size) {
            prefixes(logic, Carries::Sklansky, group);
            let entering = Stretch::carry(found[found.len() - 1]);
            found.extend(group.iter().map(|it| it.above(entering, logic).generates));
        }
    } else if let Some(first) = stretches.first_mut() {
        *first = first.above(Stretch::carry(carry), logic);
        prefixes(logic, carries, &mut stretches);
        found.extend(stretches.iter().map(|it| it.generates));
    }
    found
}

pub(crate) fn add(logic: &mut Logic, carries: Carries, a: &[Bit], b: &[Bit], carry: Bit) -> Word {
    match carries {
        Carries::Ripple => ripple(logic, a, b, carry).0,
        Carries::Select => carry_select(logic, a, b, carry),
        _ => {
            let stretches = columns(logic, a, b);
            let carries = carries_of(logic, carries, stretches, carry);
            let halves: Word = a.iter().zip(b).map(|(&a, &b)| logic.xor(a, b)).collect();
            halves.into_iter().zip(carries).map(|(half, carry)| logic.xor(half, carry)).collect()
        }
    }
}

fn ripple(logic: &mut Logic, a: &[Bit], b: &[Bit], mut carry: Bit) -> (Word, Bit) {
    let column = |(&a, &b): (&Bit, &Bit)| {
        let sum;
        (sum, carry) = logic.full_adder(a, b, carry);
        sum
    };
    (a.iter().zip(b).map(column).collect(), carry)
}

/// Each group is a bit longer than the last, so that its two sums are ready with its carry.
fn carry_select(logic: &mut Logic, a: &[Bit], b: &[Bit], carry: Bit) -> Word {
    let mut size = a.len().min(2);
    let (mut sum, mut carry) = ripple(logic, &a[..size], &b[..size], carry);
    while sum.len() < a.len() {
        let group = sum.len()..a.len().min(sum.len() + size);
        let [(without, generated), (with, passed)] = [Bit::ZERO, Bit::ONE]
            .map(|guess| ripple(logic, &a[group.clone()], &b[group.clone()], guess));
        sum.extend(
            with.into_iter().zip(without).map(|(with, without)| logic.mux(carry, with, without)),
        );
        carry = Stretch { generates: generated, passes: passed }
            .above(Stretch::carry(carry), logic)
            .generates;
        size += 1;
    }
    sum
}

/// `b + not a` carries out just when `a < b`.
pub(crate) fn less(logic: &mut Logic, carries: Carries, a: &[Bit], b: &[Bit]) -> Bit {
    let stretches = columns(logic, &inverted(a), b);
    carries_of(logic, carries, stretches, Bit::ZERO)[a.len()]
}
