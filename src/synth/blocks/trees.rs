//! Carry-save trees, which bring products and many addends down to two rows.

use num_bigint::BigInt;

use crate::gates::logic::{Gates, Lit};
use crate::synth::logic::{Logic, Word, constant_word};

#[derive(Clone, Copy)]
pub(super) enum Tree {
    /// One row after another.
    Array,
    /// All the rows in threes, again and again.
    Wallace,
    /// Column by column, with no more adders than each level needs.
    Dadda,
}

impl Tree {
    pub const ALL: [(&str, Tree); 3] =
        [("array", Tree::Array), ("wallace", Tree::Wallace), ("dadda", Tree::Dadda)];
}

/// The bits of a word with whether each counts negative. Copies of a sign become one such bit.
fn digits(word: &[Lit]) -> Vec<(Lit, bool)> {
    let repeats = word.iter().rev().take_while(|&bit| Some(bit) == word.last()).count();
    let kept = word.len() - repeats.saturating_sub(1);
    (0..kept).map(|place| (word[place], repeats > 1 && place + 1 == kept)).collect()
}

/// Rows of bits that count positive, and a constant that is still to be added.
struct Rows {
    rows: Vec<Word>,
    constant: BigInt,
    width: usize,
}

impl Rows {
    /// A bit that counts negative is its inverse, less one.
    fn push(&mut self, digits: Vec<(Lit, bool)>, shift: usize) {
        let mut row = vec![Lit::FALSE; self.width];
        for (place, (bit, is_negative)) in (shift..self.width).zip(digits) {
            let bit = bit ^ is_negative;
            self.constant +=
                BigInt::from(i32::from(bit == Lit::TRUE) - i32::from(is_negative)) << place;
            row[place] = if bit == Lit::TRUE { Lit::FALSE } else { bit };
        }
        self.rows.push(row);
    }
}

/// Two rows whose sum is that of the operands, or of the first two's product and the rest.
pub(super) fn reduce(
    logic: &mut Logic,
    tree: Tree,
    operands: &[Word],
    has_factors: bool,
) -> [Word; 2] {
    let width = operands[0].len();
    let mut all = Rows { rows: Vec::new(), constant: BigInt::ZERO, width };
    let (factors, addends) = operands.split_at(if has_factors { 2 } else { 0 });
    addends.iter().for_each(|addend| all.push(digits(addend), 0));
    if let [a, b] = factors {
        let mut factors = [digits(a), digits(b)];
        factors.sort_by_key(|digits| digits.iter().filter(|it| it.0 != Lit::FALSE).count());
        for (shift, &(by, is_negative)) in factors[0].iter().enumerate() {
            let row = factors[1].iter().take(width - shift);
            all.push(
                row.map(|&(bit, sign)| (logic.and(bit, by), sign != is_negative)).collect(),
                shift,
            );
        }
    }
    let mut rows = all.rows;
    rows.insert(0, constant_word(all.constant, width));
    rows.retain(|row| row.iter().any(|&bit| bit != Lit::FALSE));
    while rows.len() > 2 {
        rows = match tree {
            Tree::Array => [compress(logic, &rows[..3]), rows[3..].to_vec()].concat(),
            Tree::Wallace => rows.chunks(3).flat_map(|three| compress(logic, three)).collect(),
            Tree::Dadda => dadda(logic, &rows),
        };
    }
    [0, 1].map(|row| rows.get(row).cloned().unwrap_or_else(|| vec![Lit::FALSE; width]))
}

/// Three rows to two. A column of two is left alone where no carry comes into it.
fn compress(logic: &mut Logic, rows: &[Word]) -> Vec<Word> {
    let [a, b, c] = rows else { return rows.to_vec() };
    let (mut carries, mut sums, mut carry) = (Word::new(), Word::new(), Lit::FALSE);
    for place in 0..a.len() {
        let mut column = [c[place], a[place], b[place]];
        column.sort_by_key(|&bit| bit == Lit::FALSE);
        let (sum, beside, next) = match column {
            [first, second, Lit::FALSE] if carry == Lit::FALSE => (first, second, Lit::FALSE),
            [x, y, z] => {
                let (sum, next) = logic.full_adder([x, y, z]);
                (sum, carry, next)
            }
        };
        sums.push(sum);
        carries.push(beside);
        carry = next;
    }
    vec![carries, sums]
}

fn dadda(logic: &mut Logic, rows: &[Word]) -> Vec<Word> {
    let column =
        |place: usize| rows.iter().map(|row| row[place]).filter(|&it| it != Lit::FALSE).collect();
    let mut columns: Vec<Word> = (0..rows[0].len()).map(column).collect();
    let tallest = columns.iter().map(Vec::len).fold(0, usize::max);
    let heights = std::iter::successors(Some(2), |height| Some(height * 3 / 2));
    for height in heights.take_while(|&it| it < tallest).collect::<Vec<_>>().into_iter().rev() {
        let mut entering = Word::new();
        for column in &mut columns {
            // The oldest bits are at the front, and are used first.
            column.append(&mut entering);
            while column.len() > height {
                let late = if column.len() > height + 1 { column.remove(2) } else { Lit::FALSE };
                let (sum, carry) = logic.full_adder([column.remove(0), column.remove(0), late]);
                column.push(sum);
                entering.push(carry);
            }
        }
    }
    let row =
        |row: usize| columns.iter().map(|it| it.get(row).copied().unwrap_or(Lit::FALSE)).collect();
    vec![row(0), row(1)]
}
