//! Adders and comparators, in any graph. Words have one width, and the least significant bit first.
//!
//! A column *generates* a carry if both its bits are 1, and *propagates* one if either is. A group
//! of columns does one or the other too, and joining groups is associative. The fast adders are
//! parallel-prefix networks of such joins, and differ in the shape of that network.

use super::Gates;

/// How an adder finds its carries.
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

/// What a group of adjacent columns does with a carry.
#[derive(Clone, Copy)]
struct Group<Bit> {
    generate: Bit,
    propagate: Bit,
}

impl<Bit: Copy> Group<Bit> {
    fn carry_out<G: Gates<Bit = Bit>>(self, gates: &mut G, carry_in: Bit) -> Bit {
        let propagated = gates.and(self.propagate, carry_in);
        gates.or(self.generate, propagated)
    }

    /// This group and the one below it, as one.
    fn above<G: Gates<Bit = Bit>>(self, gates: &mut G, low: Group<Bit>) -> Group<Bit> {
        let generate = self.carry_out(gates, low.generate);
        Group { generate, propagate: gates.and(self.propagate, low.propagate) }
    }
}

/// The sum and the carry of three bits. Constants go last, where they fold best.
pub(crate) fn full_adder_of_gates<G: Gates + ?Sized>(
    gates: &mut G,
    mut inputs: [G::Bit; 3],
) -> (G::Bit, G::Bit) {
    let [zero, one] = [false, true].map(|value| gates.constant(value));
    inputs.sort_by_key(|&bit| bit == zero || bit == one);
    let [a, b, carry] = inputs;
    let (half, generated) = (gates.xor(a, b), gates.and(a, b));
    let propagated = if carry == one { gates.or(a, b) } else { gates.and(half, carry) };
    (gates.xor(half, carry), gates.or(generated, propagated))
}

/// A ripple-carry adder: the sum and the carry out.
pub(crate) fn ripple<G: Gates>(
    gates: &mut G,
    a: &[G::Bit],
    b: &[G::Bit],
    mut carry: G::Bit,
) -> (Vec<G::Bit>, G::Bit) {
    let column = |(&a, &b): (&G::Bit, &G::Bit)| {
        let sum;
        (sum, carry) = gates.full_adder([a, b, carry]);
        sum
    };
    (a.iter().zip(b).map(column).collect(), carry)
}

/// `a + b + carry`, wrapped to their width.
pub(crate) fn add<G: Gates>(
    gates: &mut G,
    carries: Carries,
    [a, b]: [&[G::Bit]; 2],
    carry: G::Bit,
) -> Vec<G::Bit> {
    debug_assert_eq!(a.len(), b.len());
    match carries {
        Carries::Ripple => ripple(gates, a, b, carry).0,
        Carries::Select => carry_select(gates, a, b, carry),
        _ => {
            let carries = carries_of(gates, carries, [a, b], carry);
            let halves: Vec<_> = a.iter().zip(b).map(|(&a, &b)| gates.xor(a, b)).collect();
            halves.into_iter().zip(carries).map(|(half, carry)| gates.xor(half, carry)).collect()
        }
    }
}

/// Unsigned `a < b`, which is just when `b + not a` carries out.
pub(crate) fn less<G: Gates>(gates: &mut G, carries: Carries, [a, b]: [&[G::Bit]; 2]) -> G::Bit {
    let (inverse, zero): (Vec<_>, _) =
        (a.iter().map(|&bit| gates.not(bit)).collect(), gates.constant(false));
    carries_of(gates, carries, [&inverse, b], zero)[a.len()]
}

/// The carry into each column, and out of the last.
fn carries_of<G: Gates>(
    gates: &mut G,
    carries: Carries,
    [a, b]: [&[G::Bit]; 2],
    carry: G::Bit,
) -> Vec<G::Bit> {
    let column = |(&a, &b)| Group { generate: gates.and(a, b), propagate: gates.or(a, b) };
    let (mut groups, mut found): (Vec<_>, _) = (a.iter().zip(b).map(column).collect(), vec![carry]);
    if let Carries::LookAhead(size) = carries {
        for block in groups.chunks_mut(size) {
            prefixes(gates, Carries::Sklansky, block);
            let carry_in = found[found.len() - 1];
            found.extend(block.iter().map(|group| group.carry_out(gates, carry_in)));
        }
    } else if let Some(first) = groups.first_mut() {
        *first =
            Group { generate: first.carry_out(gates, carry), propagate: gates.constant(false) };
        prefixes(gates, carries, &mut groups);
        found.extend(groups.iter().map(|group| group.generate));
    }
    found
}

/// The prefix network: makes each group reach down to the first.
fn prefixes<G: Gates>(gates: &mut G, carries: Carries, groups: &mut [Group<G::Bit>]) {
    let count = groups.len();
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
        groups[high] = groups[high].above(gates, groups[low]);
    }
}

/// Each group is a bit longer than the last, so that its two sums are ready with its carry.
fn carry_select<G: Gates>(gates: &mut G, a: &[G::Bit], b: &[G::Bit], carry: G::Bit) -> Vec<G::Bit> {
    let mut size = a.len().min(2);
    let (mut sum, mut carry) = ripple(gates, &a[..size], &b[..size], carry);
    while sum.len() < a.len() {
        let group = sum.len()..a.len().min(sum.len() + size);
        let guesses = [false, true].map(|value| gates.constant(value));
        let [(without, generate), (with, propagate)] =
            guesses.map(|guess| ripple(gates, &a[group.clone()], &b[group.clone()], guess));
        sum.extend(gates.mux_words(carry, &with, &without));
        carry = Group { generate, propagate }.carry_out(gates, carry);
        size += 1;
    }
    sum
}
