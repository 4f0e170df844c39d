//! One FST block: the values at its start, a chain of changes for each leaf, and the times.

use std::ops::Range;
use std::sync::Arc;

use super::outline::Encoding;
use crate::support::time::Time;
use crate::trace::Type;

#[derive(Default)]
pub(super) struct Block {
    chains: Vec<Chain>,
    /// The values of fixed size, now and at the start of the block.
    frame: Vec<u8>,
    first_frame: Vec<u8>,
    times: Vec<Time>,
    chain_bytes: usize,
    spelt: Vec<u8>,
}

struct Chain {
    encoding: Encoding,
    in_frame: Range<usize>,
    changes: Vec<u8>,
    /// The index in `times` of the latest change.
    last_step: usize,
}

impl Block {
    pub fn new<'a>(leaves: impl Iterator<Item = &'a Arc<Type>>) -> Block {
        let mut frame = vec![];
        let chain = |ty: &Arc<Type>| {
            let (encoding, start) = (Encoding::of(ty), frame.len());
            let real_size = if matches!(encoding, Encoding::Real) { ty.size } else { 0 };
            frame.resize(start + encoding.width(ty.size).unwrap_or(real_size), b'x');
            Chain { encoding, in_frame: start..frame.len(), changes: vec![], last_step: 0 }
        };
        Block {
            chains: leaves.map(chain).collect(),
            first_frame: frame.clone(),
            frame,
            ..Block::default()
        }
    }

    /// About how many bytes the block holds.
    pub fn size(&self) -> usize {
        self.chain_bytes + size_of_val(self.times.as_slice())
    }

    pub fn step(&mut self, time: Time) {
        self.times.push(time);
    }

    pub fn value(&mut self, leaf: usize, value: &[u8]) {
        let Chain { encoding, in_frame, changes, last_step } = &mut self.chains[leaf];
        let (step, size_before) = (self.times.len() - 1, changes.len());
        let steps = (step - std::mem::replace(last_step, step)) as u64;
        self.spelt.clear();
        encoding.spell(value, &mut self.spelt);
        let is_binary =
            |digits: &[u8]| digits.iter().fold(true, |all, digit| all & (digit | 1 == b'1'));
        match (encoding, self.spelt.as_slice()) {
            (Encoding::Literal(_) | Encoding::Text, text) => {
                push_varint(changes, steps << 1);
                push_varint(changes, text.len() as u64);
                changes.extend(text);
            }
            (_, &[digit @ (b'0' | b'1')]) => {
                push_varint(changes, steps << 2 | u64::from(digit & 1) << 1)
            }
            (_, [digit]) => {
                let state = b"xzhuwl-".iter().position(|state| state == digit);
                let state = state.expect("a digit is one of the nine logic values");
                push_varint(changes, steps << 4 | (state as u64) << 1 | 1);
            }
            (Encoding::Digits(_) | Encoding::Integer, digits) if is_binary(digits) => {
                let pack = |digits: &[u8]| {
                    digits.iter().fold(0, |byte, digit| byte << 1 | digit & 1) << (8 - digits.len())
                };
                push_varint(changes, steps << 1);
                changes.extend(digits.chunks(8).map(pack));
            }
            (_, bytes) => {
                push_varint(changes, steps << 1 | 1);
                changes.extend(bytes);
            }
        }
        self.chain_bytes += changes.len() - size_before;
        self.frame[in_frame.clone()].copy_from_slice(&self.spelt[..in_frame.len()]);
    }

    /// The body of the block's section. The next block starts where this one ends.
    pub fn take(&mut self) -> Vec<u8> {
        let (mut body, leaves) = (vec![], self.chains.len() as u64);
        let [first, last] =
            [self.times.first(), self.times.last()].map(|time| *time.unwrap_or(&0) as u64);
        push_words(&mut body, &[first, last, std::mem::take(&mut self.chain_bytes) as u64]);

        let frame = deflate(&std::mem::replace(&mut self.first_frame, self.frame.clone()));
        for number in [self.frame.len() as u64, frame.len() as u64, leaves] {
            push_varint(&mut body, number);
        }
        body.extend(frame);

        push_varint(&mut body, leaves);
        self.take_chains(&mut body);

        let (mut gaps, mut previous, steps) = (vec![], 0, self.times.len());
        for time in self.times.drain(..) {
            push_varint(&mut gaps, (time - std::mem::replace(&mut previous, time)) as u64);
        }
        let packed = deflate(&gaps);
        body.extend(&packed);
        push_words(&mut body, &[gaps.len() as u64, packed.len() as u64, steps as u64]);
        body
    }

    /// Appends the chains, and then the table of where each starts.
    fn take_chains(&mut self, body: &mut Vec<u8>) {
        const LZ4: u8 = b'4';
        let (mut table, mut previous) = (vec![], body.len());
        body.push(LZ4);
        for run in self.chains.chunk_by_mut(|a, b| a.changes.is_empty() && b.changes.is_empty()) {
            let changes = std::mem::take(&mut run[0].changes);
            run[0].last_step = 0;
            if changes.is_empty() {
                push_varint(&mut table, (run.len() as u64) << 1);
                continue;
            }
            let gap = body.len() - std::mem::replace(&mut previous, body.len());
            push_varint(&mut table, (gap as u64) << 1 | 1);
            let packed = (changes.len() > 32).then(|| lz4_flex::block::compress(&changes));
            let packed = packed.filter(|packed| packed.len() < changes.len());
            push_varint(body, if packed.is_some() { changes.len() as u64 } else { 0 });
            body.extend(packed.unwrap_or(changes));
        }
        body.extend(&table);
        push_words(body, &[table.len() as u64]);
    }
}

pub(super) fn push_words(out: &mut Vec<u8>, words: &[u64]) {
    out.extend(words.iter().flat_map(|word| word.to_be_bytes()));
}

#[inline]
pub(super) fn push_varint(out: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        out.push(number as u8 | 0x80);
        number >>= 7;
    }
    out.push(number as u8);
}

/// Compresses `bytes` if that makes them shorter. Readers tell which by the length.
pub(super) fn deflate(bytes: &[u8]) -> Vec<u8> {
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(bytes, 3);
    if packed.len() < bytes.len() { packed } else { bytes.to_vec() }
}
