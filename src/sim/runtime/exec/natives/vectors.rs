//! The inner loops of std_logic_1164 and the numeric packages, for vectors of any length.
//! A vector comes as its address, left bound, right bound and direction.

use num_bigint::BigUint;
use smallvec::SmallVec;

use super::library::length;
use super::natives;
use crate::sim::ir::Native;
use crate::sim::runtime::bytes::bytes_at;
use crate::sim::runtime::exec::Machine;

const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
/// Eight times '0'. '1' differs in the lowest bit, and 'L' and 'H' in the next but one.
const ZEROS: u64 = 2 * EACH_BYTE;
const STATES: usize = 9;

/// A number in two's complement, least significant word first.
type Limbs = SmallVec<[u64; 8]>;

fn is_strong(word: u64) -> bool {
    word & !EACH_BYTE == ZEROS
}

fn is_known(byte: u8) -> bool {
    byte & 0b1010 == 0b0010
}

/// `result[i] = table(left[i], right[i])`, eight at a time where all are '0' or '1'.
#[inline(always)]
fn map_pairs(result: &mut [u8], left: &[u8], right: &[u8], table: impl Fn(u8, u8) -> u8) {
    let [neither, second, first, both] =
        [(2, 2), (2, 3), (3, 2), (3, 3)].map(|(a, b)| u64::from(table(a, b)));
    let by_element = |result: &mut [u8], left: &[u8], right: &[u8]| {
        result.iter_mut().zip(left.iter().zip(right)).for_each(|(to, (&a, &b))| *to = table(a, b));
    };
    let ((words, rest), (lefts, left), (rights, right)) =
        (result.as_chunks_mut::<8>(), left.as_chunks::<8>(), right.as_chunks::<8>());
    for (to, (left, right)) in words.iter_mut().zip(lefts.iter().zip(rights)) {
        let (a, b) = (u64::from_ne_bytes(*left), u64::from_ne_bytes(*right));
        if is_strong(a) && is_strong(b) {
            let (a, b) = (a & EACH_BYTE, b & EACH_BYTE);
            let none = EACH_BYTE & !(a | b);
            *to = (none * neither + (a & !b) * first + (b & !a) * second + (a & b) * both)
                .to_ne_bytes();
        } else {
            by_element(to, left, right);
        }
    }
    by_element(rest, left, right);
}

/// The elements are known, and the number is extended to `count` words.
fn limbs(vector: &[u8], is_signed: bool, count: usize) -> Limbs {
    let sign =
        if is_signed && vector.first().is_some_and(|first| first & 1 == 1) { u64::MAX } else { 0 };
    let limb = |elements: &[u8]| {
        let (start, octets) = elements.as_rchunks::<8>();
        let bits = start.iter().fold(sign, |bits, element| bits << 1 | u64::from(element & 1));
        // The product gathers each byte's low bit in the top byte.
        let gathered = |octet: &[u8; 8]| {
            (u64::from_le_bytes(*octet) & EACH_BYTE).wrapping_mul(0x8040_2010_0804_0201) >> 56
        };
        octets.iter().fold(bits, |bits, octet| bits << 8 | gathered(octet))
    };
    vector.rchunks(64).map(limb).chain(std::iter::repeat(sign)).take(count).collect()
}

fn spread(limbs: &[u64], vector: &mut [u8]) {
    let elements = |octet: u8| {
        let picked = (u64::from(octet) * EACH_BYTE) & 0x0102_0408_1020_4080;
        (((picked + 0x7f * EACH_BYTE) >> 7 & EACH_BYTE) | ZEROS).to_le_bytes()
    };
    let mut octets = limbs.iter().flat_map(|limb| limb.to_le_bytes()).map(elements);
    let (start, whole) = vector.as_rchunks_mut::<8>();
    whole.iter_mut().rev().zip(&mut octets).for_each(|(to, from)| *to = from);
    start.copy_from_slice(&octets.next().unwrap_or_default()[8 - start.len()..]);
}

fn sum(left: &mut [u64], right: &[u64], subtract: bool) {
    let mut carry = subtract;
    for (a, &b) in left.iter_mut().zip(right) {
        (*a, carry) = a.carrying_add(if subtract { !b } else { b }, carry);
    }
}

fn product(left: &[u64], right: &[u64]) -> Limbs {
    let mut result = Limbs::from_elem(0, left.len());
    for (shift, &a) in left.iter().enumerate() {
        let mut carry = 0;
        for (to, &b) in result[shift..].iter_mut().zip(right) {
            (*to, carry) = a.carrying_mul_add(b, *to, carry);
        }
    }
    result
}

/// # Safety
/// The address and the bounds must be those of one array, which is not written meanwhile.
unsafe fn vector<'a>([address, left, right, ascending]: [i64; 4]) -> &'a [u8] {
    // SAFETY: passed on from the caller.
    unsafe { bytes_at(address, length(left, right, ascending)) }
}

/// # Safety
/// As for `vector`. The packages pass a variable of their own, which no operand overlaps.
unsafe fn result<'a>([address, left, right, ascending]: [i64; 4]) -> &'a mut [u8] {
    match length(left, right, ascending) {
        0 => &mut [],
        // SAFETY: the address and the bounds are those of one array.
        size => unsafe { std::slice::from_raw_parts_mut(address as *mut u8, size as usize) },
    }
}

natives! {
    Machine;

    fn map_elements(_machine, to, t1, t2, t3, from, f1, f2, f3, table) {
        let (from, table) = (vector([from, f1, f2, f3]), bytes_at(table, STATES as i64));
        map_pairs(result([to, t1, t2, t3]), from, from, |a, _| table[usize::from(a)]);
        Ok([])
    }

    fn map_element_pairs(_machine, to, t1, t2, t3, a, a1, a2, a3, b, b1, b2, b3, table) {
        let (a, b) = (vector([a, a1, a2, a3]), vector([b, b1, b2, b3]));
        let table = bytes_at(table, (STATES * STATES) as i64);
        map_pairs(result([to, t1, t2, t3]), a, b, |a, b| table[STATES * usize::from(a) + usize::from(b)]);
        Ok([])
    }

    fn has_unknown(_machine, a, a1, a2, a3) {
        let known = vector([a, a1, a2, a3]).iter().fold(true, |all, &byte| all & is_known(byte));
        Ok([(!known).into()])
    }

    /// The operands of this and the next two have no unknown element.
    fn add_vectors(_machine, to, t1, t2, t3, a, a1, a2, a3, b, b1, b2, b3, is_signed, borrow) {
        let to = result([to, t1, t2, t3]);
        let number = |words| limbs(vector(words), is_signed != 0, to.len().div_ceil(64));
        let (mut a, b) = (number([a, a1, a2, a3]), number([b, b1, b2, b3]));
        sum(&mut a, &b, borrow != 0);
        spread(&a, to);
        Ok([])
    }

    fn multiply_vectors(_machine, to, t1, t2, t3, a, a1, a2, a3, b, b1, b2, b3, is_signed) {
        let to = result([to, t1, t2, t3]);
        let number = |words| limbs(vector(words), is_signed != 0, to.len().div_ceil(64));
        spread(&product(&number([a, a1, a2, a3]), &number([b, b1, b2, b3])), to);
        Ok([])
    }

    /// For unsigned numbers. The divisor is not zero.
    fn divide_vectors(_machine, quotient, q1, q2, q3, rest, r1, r2, r3, b, b1, b2, b3) {
        let (quotient, rest) = (result([quotient, q1, q2, q3]), result([rest, r1, r2, r3]));
        let number = |vector: &[u8]| {
            let words = limbs(vector, false, vector.len().div_ceil(64));
            BigUint::new(words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect())
        };
        let (dividend, divisor) = (number(quotient), number(vector([b, b1, b2, b3])));
        let whole = &dividend / &divisor;
        for (vector, value) in [(rest, dividend - &whole * divisor), (quotient, whole)] {
            let words = value.iter_u64_digits().chain(std::iter::repeat(0));
            spread(&words.take(vector.len().div_ceil(64)).collect::<Limbs>(), vector);
        }
        Ok([])
    }

    /// Gives 0, 1 or 2 for less, the same or greater.
    fn compare_vectors(_machine, a, a1, a2, a3, b, b1, b2, b3, is_signed) {
        let (a, b) = (vector([a, a1, a2, a3]), vector([b, b1, b2, b3]));
        let count = a.len().max(b.len()) / 64 + 2;
        let (mut difference, b) = (limbs(a, is_signed != 0, count), limbs(b, is_signed != 0, count));
        sum(&mut difference, &b, true);
        let differs = difference.iter().any(|&limb| limb != 0);
        Ok([if (difference[count - 1] as i64) < 0 { 0 } else { 1 + i64::from(differs) }])
    }

    fn encode_integer(_machine, to, t1, t2, t3, value) {
        let to = result([to, t1, t2, t3]);
        let mut number = Limbs::from_elem((value >> 63) as u64, to.len() / 64 + 1);
        number[0] = value as u64;
        spread(&number, to);
        Ok([])
    }
}

pub(super) fn named(name: &str, machine: &Machine) -> Option<Native> {
    let native = match name {
        "map_elements" => map_elements,
        "map_element_pairs" => map_element_pairs,
        "has_unknown" => has_unknown,
        "add_vectors" => add_vectors,
        "multiply_vectors" => multiply_vectors,
        "divide_vectors" => divide_vectors,
        "compare_vectors" => compare_vectors,
        "encode_integer" => encode_integer,
        _ => return None,
    };
    Some(native(machine))
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;

    fn number(vector: &[u8], is_signed: bool) -> BigInt {
        let start = BigInt::from(if is_signed { -i64::from(vector[0] & 1) } else { 0 });
        vector.iter().fold(start, |number, element| number * 2 + (element & 1))
    }

    #[test]
    fn limbs_compute_as_big_integers_do() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..500 {
            let [a, b] = [(); 2].map(|()| {
                (0..random.usize(1..200))
                    .map(|_| [2, 3, 6, 7][random.usize(..4)])
                    .collect::<Vec<u8>>()
            });
            let (is_signed, mut result) = (random.bool(), vec![0; a.len() + b.len() + 1]);
            let [mut x, y] =
                [&a, &b].map(|vector| limbs(vector, is_signed, result.len().div_ceil(64)));
            spread(&product(&x, &y), &mut result);
            assert_eq!(number(&result, true), number(&a, is_signed) * number(&b, is_signed));
            sum(&mut x, &y, true);
            spread(&x, &mut result);
            assert_eq!(number(&result, true), number(&a, is_signed) - number(&b, is_signed));
        }
    }
}
