//! Vectors that are made while the run goes on: every combination, or random ones.

use fastrand::Rng;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::{Port, values};
use crate::support::time::{self, Time};
use crate::trace::{Kind, Type};

/// The most vectors of an exhaustive run. This many take minutes on the smallest design.
const MAX_EXHAUSTIVE_BITS: u32 = 30;
/// The size of the inputs that are varied. Each scalar of them takes some 60 bytes here.
const MOST_INPUT_BYTES: usize = 16 << 20;

pub(super) struct Generator {
    inputs: Vec<Input>,
    /// The least significant first.
    digits: Vec<Digit>,
    /// Nothing for an exhaustive run, which counts.
    random: Option<Rng>,
    /// The inputs whose changes at `now` are still to be taken.
    changed: Vec<usize>,
    now: Time,
    settle: Time,
    /// When the last vector has settled.
    pub end: Time,
}

struct Input {
    port: usize,
    value: Vec<u8>,
    is_changed: bool,
}

/// A scalar of an input. It takes the values `first`, `first + stride` and so on.
struct Digit {
    input: usize,
    bytes: std::ops::Range<usize>,
    first: i64,
    stride: i64,
    largest: u64,
    current: u64,
}

/// Adds the scalars of a value at `offset`, the most significant first. Fails on a real.
fn add_digits(ty: &Type, input: usize, offset: usize, digits: &mut Vec<Digit>) -> Option<()> {
    let (first, last) = match (&ty.kind, &ty.subrange) {
        (Kind::Array { range, element, .. }, _) => {
            let is_number = ty.is_little_endian() && ty.logic_states().is_some();
            let position = |index| if is_number { range.len() - 1 - index } else { index };
            return (0..range.len()).try_for_each(|index| {
                add_digits(element, input, offset + position(index) * element.size, digits)
            });
        }
        (Kind::Record { fields }, _) => {
            return fields
                .iter()
                .try_for_each(|it| add_digits(&it.ty, input, offset + it.offset, digits));
        }
        (Kind::Logic { .. }, _) => {
            (values::level(false, ty)?.into(), values::level(true, ty)?.into())
        }
        (Kind::Real, _) => return None,
        (_, Some(subrange)) => (*subrange.start(), *subrange.end()),
        (Kind::Integer { low, high }, _) => (*low, *high),
        (Kind::Enumeration { literals }, _) => (0, literals.len() as i64 - 1),
        _ => return None,
    };
    let (stride, largest) = match ty.kind {
        Kind::Logic { .. } => (last - first, 1),
        _ => (1, last.abs_diff(first)),
    };
    digits.push(Digit {
        input,
        bytes: offset..offset + ty.size,
        first,
        stride,
        largest,
        current: 0,
    });
    Some(())
}

/// A number as a power of two if it is one, and in decimal unless that is too long.
fn size_in_words(size: &BigUint) -> String {
    let exponent = size.bits() - 1;
    match (size.count_ones() == 1, size.to_u128()) {
        (true, Some(size)) => format!("2^{exponent} = {size}"),
        (true, None) => format!("2^{exponent}"),
        (false, Some(size)) => size.to_string(),
        (false, None) => format!("over 2^{exponent}"),
    }
}

impl Generator {
    /// Varies the ports at the positions `free`. `random` is a count and a seed.
    pub fn new(
        ports: &[Port],
        free: impl Iterator<Item = usize>,
        random: Option<(u64, u64)>,
        settle: Time,
        stop_time: Option<Time>,
    ) -> Result<Generator, String> {
        let (mut inputs, mut digits, mut bytes) = (vec![], vec![], 0);
        for port in free {
            let Port { name, ty, .. } = &ports[port];
            bytes += ty.size;
            if bytes > MOST_INPUT_BYTES {
                let limit = MOST_INPUT_BYTES >> 20;
                return Err(format!(
                    "not supported: vectors of more than {limit} MB; use --leave-out {name}"
                ));
            }
            add_digits(ty, inputs.len(), 0, &mut digits).ok_or_else(|| {
                format!(
                    "not supported: vectors for `{name}`, of type `{}`; use --set or --leave-out",
                    ty.name
                )
            })?;
            inputs.push(Input { port, value: vec![0; ty.size], is_changed: false });
        }
        if digits.is_empty() {
            return Err("the top entity has no input that is left to vary".into());
        }
        digits.reverse();
        let count = match random {
            Some((count, _)) => count,
            None => Generator::combinations(&digits)?,
        };
        let end = Time::try_from(count).ok().and_then(|count| count.checked_mul(settle));
        let vectors = format!("{count} vectors of {} each", time::format(settle));
        let end = end.ok_or_else(|| format!("{vectors} run past the last time"))?;
        if random.is_none() && stop_time.is_some_and(|stop| stop < end) {
            let end = time::format(end);
            return Err(format!(
                "the exhaustive run cannot finish by --stop-time: {vectors} take {end}"
            ));
        }
        let random = random.map(|(_, seed)| Rng::with_seed(seed));
        let mut generator =
            Generator { inputs, digits, random, changed: vec![], now: 0, settle, end };
        for index in 0..generator.digits.len() {
            let value = generator.draw(index).unwrap_or(0);
            generator.assign(index, value);
        }
        Ok(generator)
    }

    fn combinations(digits: &[Digit]) -> Result<u64, String> {
        let counts = digits.iter().map(|digit| u128::from(digit.largest) + 1);
        let (powers, others): (Vec<_>, Vec<_>) = counts.partition(|it| it.is_power_of_two());
        let bits: u64 = powers.iter().map(|it| u64::from(it.ilog2())).sum();
        // A long product is slow, and of one so large the message gives only a lower bound.
        let size = others.into_iter().take(1000).map(BigUint::from).product::<BigUint>() << bits;
        size.to_u64().filter(|&size| size <= 1 << MAX_EXHAUSTIVE_BITS).ok_or_else(|| {
            format!(
                "an exhaustive run of {} vectors cannot finish, and the limit is \
                 2^{MAX_EXHAUSTIVE_BITS}; use --random, or fix some ports with --set",
                size_in_words(&size)
            )
        })
    }

    pub fn driven(&self) -> impl Iterator<Item = usize> {
        self.inputs.iter().map(|input| input.port)
    }

    fn draw(&mut self, digit: usize) -> Option<u64> {
        Some(self.random.as_mut()?.u64(..=self.digits[digit].largest))
    }

    fn assign(&mut self, digit: usize, value: u64) {
        let Digit { input, bytes, first, stride, current, .. } = &mut self.digits[digit];
        *current = value;
        let scalar = first.wrapping_add(stride.wrapping_mul(value as i64)).to_le_bytes();
        self.inputs[*input].value[bytes.clone()].copy_from_slice(&scalar[..bytes.len()]);
        if !std::mem::replace(&mut self.inputs[*input].is_changed, true) {
            self.changed.push(*input);
        }
    }

    pub fn next_time(&self) -> Option<Time> {
        let time = if self.changed.is_empty() { self.now + self.settle } else { self.now };
        (time < self.end).then_some(time)
    }

    /// The next change, if `next_time` gave a time.
    pub fn pop(&mut self) -> Option<(Time, usize, &[u8])> {
        if self.changed.is_empty() {
            self.now += self.settle;
            for digit in 0..self.digits.len() {
                let Digit { current, largest, .. } = self.digits[digit];
                let counted = || if current < largest { current + 1 } else { 0 };
                let value = self.draw(digit).unwrap_or_else(counted);
                self.assign(digit, value);
                if self.random.is_none() && value != 0 {
                    break;
                }
            }
        }
        let input = &mut self.inputs[self.changed.pop()?];
        input.is_changed = false;
        Some((self.now, input.port, &input.value))
    }
}
