//! Changes to whole tokens, brackets and lines. Far more of them get past a parser than changes to
//! bytes do.

use std::ops::Range;

use fastrand::Rng;
use rustc_hash::FxHashMap;

/// The edges of the integer types, and numbers that are too large as a size or a count.
const NUMBERS: &str = "0 0 1 1 2 3 -1 -1 7 8 31 32 33 63 64 65 255 256 257 65536 2147483647 \
    2147483648 -2147483647 -2147483648 4294967295 4294967296 9223372036854775807 \
    -9223372036854775807 9223372036854775808 18446744073709551615 99999999999999999999999 \
    0.0 0.5 1.0e308 1e999 1e-999 16#FF# 1e9";
const ODD_TEXTS: [&str; 10] =
    ["\"\"", "()", "é", "İ", "\u{a0}", "\u{2028}", "𝄞", "\0", "\t", "\\a b\\"];

type Text<'a> = Vec<&'a [u8]>;

/// Takes its material from the input itself and from the seeds.
pub struct Mutator {
    seeds: Vec<Vec<u8>>,
    /// For a token, those that follow it somewhere in the seeds.
    followers: FxHashMap<Vec<u8>, Vec<Vec<u8>>>,
}

fn is_blank(token: &[u8]) -> bool {
    token.trim_ascii().is_empty()
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

fn tokens(text: &[u8]) -> Text<'_> {
    let is_operator = |byte: &u8| b"<=>:/*?|&-".contains(byte);
    let same = |a: &u8, b: &u8| {
        is_word(*a) && is_word(*b) || is_operator(a) && is_operator(b) || [*a, *b] == *b"  "
    };
    text.chunk_by(same).collect()
}

/// The nearest token before `at` that is not blank.
fn before<'a>(text: &Text<'a>, at: usize) -> &'a [u8] {
    text[..at].iter().rfind(|token| !is_blank(token)).copied().unwrap_or_default()
}

/// From `start` to a delimiter outside any brackets that open on the way: an operand or a clause.
fn phrase(text: &Text<'_>, start: usize, random: &mut Rng) -> Range<usize> {
    let (mut depth, is_short) = (0, random.bool());
    let ends = |token: &&[u8]| {
        depth += i32::from(b"([{".contains(&token[0])) - i32::from(b")]}".contains(&token[0]));
        depth < 0 || depth == 0 && (b",;\n".contains(&token[0]) || is_short && is_blank(token))
    };
    start..text[start..].iter().position(ends).map_or(text.len(), |length| start + length)
}

/// One line or a few, from the one that holds `at`.
fn lines(text: &Text<'_>, at: usize, random: &mut Rng) -> Range<usize> {
    let start = text[..at].iter().rposition(|token| *token == b"\n").map_or(0, |it| it + 1);
    let more = if random.u8(..4) == 0 { random.usize(..8) } else { 0 };
    let end = (at..text.len()).filter(|&it| text[it] == b"\n").nth(more);
    start..end.map_or(text.len(), |it| it + 1)
}

/// A token that is not blank, and if a few tries find one, that is `wanted`.
fn place(text: &Text<'_>, random: &mut Rng, wanted: impl Fn(usize) -> bool) -> usize {
    let mut tries = (0..200).map(|_| random.usize(..text.len())).filter(|&at| !is_blank(text[at]));
    let first = tries.next().unwrap_or(0);
    tries.find(|&at| wanted(at)).unwrap_or(first)
}

impl Mutator {
    /// There must be a seed, and none may be empty.
    pub fn new(seeds: Vec<Vec<u8>>) -> Mutator {
        let mut followers: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for seed in &seeds {
            let words: Text = tokens(seed).into_iter().filter(|it| !is_blank(it)).collect();
            for pair in words.windows(2) {
                followers.entry(pair[0].to_vec()).or_default().push(pair[1].to_vec());
            }
        }
        Mutator { seeds, followers }
    }

    /// The same `seed` makes the same changes.
    pub fn mutate(&self, input: &[u8], seed: u64) -> Vec<u8> {
        let (mut text, random) = (tokens(input), &mut Rng::with_seed(seed));
        for _ in 0..[1, 1, 1, 2, 3][random.usize(..5)] {
            if !text.is_empty() {
                let (old, new) = self.change(&text, random);
                text.splice(old, new);
            }
        }
        text.concat()
    }

    fn change<'a>(&'a self, text: &Text<'a>, random: &mut Rng) -> (Range<usize>, Text<'a>) {
        let donor = match random.u8(..3) {
            0 => &tokens(&self.seeds[random.usize(..self.seeds.len())]),
            _ => text,
        };
        let at = place(text, random, |_| true);
        let is_like = |other: usize| before(donor, other) == before(text, at);
        match random.u8(..20) {
            0..3 => {
                let at = place(text, random, |at| text[at][0].is_ascii_digit());
                let numbers: Vec<_> = NUMBERS.split(' ').collect();
                (at..at + 1, vec![numbers[random.usize(..numbers.len())].as_bytes()])
            }
            3..6 => {
                let [at, other] = [(); 2].map(|()| place(text, random, |at| is_word(text[at][0])));
                (at..at + 1, vec![text[other]])
            }
            6..8 => {
                let followers = self.followers.get(before(text, at)).map_or(&[][..], |it| it);
                (at..at + 1, random.choice(followers).map(|it| &it[..]).into_iter().collect())
            }
            8..12 => {
                let other = place(donor, random, is_like);
                (phrase(text, at, random), donor[phrase(donor, other, random)].into())
            }
            12 => {
                let other = place(donor, random, is_like);
                (at..at, donor[phrase(donor, other, random)].into())
            }
            13 => {
                let at = place(text, random, |at| is_word(text[at][0])) + 1;
                let other = place(donor, random, |at| b"('.[".contains(&donor[at][0]));
                (at..at, donor[phrase(donor, other, random)].into())
            }
            14 => (if random.bool() { at..at + 1 } else { phrase(text, at, random) }, vec![]),
            15 | 16 => (lines(text, at, random), vec![]),
            17 | 18 => {
                let (start, other) = (lines(text, at, random).start, random.usize(..donor.len()));
                (start..start, donor[lines(donor, other, random)].into())
            }
            _ => {
                let odd = ODD_TEXTS[random.usize(..ODD_TEXTS.len())];
                (at..at + random.usize(..2), vec![odd.as_bytes()])
            }
        }
    }
}
