//! Holds the lengths and counts in an FST against its size. The reader trusts them: it follows a
//! chain of blocks that leads in a circle, and reserves whatever a count says.

use std::io::{self, BufRead, ErrorKind, Read, Seek, SeekFrom};

/// No compression that FST uses makes data smaller by more than this factor.
const MOST_RATIO: u64 = 1 << 11;
const HEADER_LENGTH: u64 = 329;

/// Leaves the input at its start. A file that is cut short passes, as the reader knows better what
/// to say of it.
pub(super) fn check(input: &mut (impl BufRead + Seek)) -> io::Result<()> {
    let size = input.seek(SeekFrom::End(0))?;
    match (Blocks { input, size }).walk() {
        Err(error) if error.kind() != ErrorKind::UnexpectedEof => Err(error),
        _ => input.rewind(),
    }
}

fn require(holds: bool) -> io::Result<()> {
    let damaged = || io::Error::other("it is damaged: a length in it is impossible");
    holds.then_some(()).ok_or_else(damaged)
}

struct Blocks<'a, R> {
    input: &'a mut R,
    size: u64,
}

impl<R: Read + Seek> Blocks<'_, R> {
    fn walk(&mut self) -> io::Result<()> {
        let mut start = 0;
        loop {
            self.go(start)?;
            let ([kind], length) = (self.bytes()?, self.word()?);
            // An unknown kind, a whole file in gzip, and the mark of an unfinished one.
            if (9..255).contains(&kind) || (kind, length) == (255, 0) {
                return Ok(());
            }
            let (end, most) =
                (length.saturating_add(start + 1), self.size.saturating_mul(MOST_RATIO));
            require((8..=most).contains(&length) && (kind != 0 || length == HEADER_LENGTH))?;
            match kind {
                1 | 5 | 8 => self.changes(end, most)?,
                2 => require(self.varint()? <= self.size)?,
                3 => require(self.word()? <= most && self.word()? <= most)?,
                4 | 6 => require(self.word()? <= most)?,
                // Compressed twice.
                7 => require(self.word()? / 256 <= most && self.varint()? <= most)?,
                _ => {}
            }
            start = end;
        }
    }

    /// Three words, the frame of first values, the changes, their index, and the table of times.
    fn changes(&mut self, end: u64, most: u64) -> io::Result<()> {
        self.bytes::<24>()?;
        let (unpacked, packed, signals) = (self.varint()?, self.varint()?, self.varint()?);
        require(unpacked <= most && packed <= self.size && signals <= most)?;
        self.input.seek_relative(packed as i64)?;
        require(self.varint()? <= most)?;
        self.go(end.saturating_sub(24))?;
        let (unpacked, packed, times) = (self.word()?, self.word()?, self.word()?);
        require(unpacked <= most && packed <= end.saturating_sub(32) && times <= unpacked)?;
        self.go(end.saturating_sub(32 + packed))?;
        require(self.word()? <= self.size)
    }

    fn go(&mut self, offset: u64) -> io::Result<()> {
        self.input.seek(SeekFrom::Start(offset)).map(drop)
    }

    fn bytes<const N: usize>(&mut self) -> io::Result<[u8; N]> {
        let mut bytes = [0; N];
        self.input.read_exact(&mut bytes).map(|()| bytes)
    }

    fn word(&mut self) -> io::Result<u64> {
        self.bytes().map(u64::from_be_bytes)
    }

    fn varint(&mut self) -> io::Result<u64> {
        let mut value = 0;
        for shift in (0..63).step_by(7) {
            let [byte] = self.bytes()?;
            value |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Ok(value);
            }
        }
        Ok(u64::MAX)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A header, and then a block of this kind that starts with these words.
    fn passes(kind: u8, words: &[u64]) -> bool {
        let mut file = [&[0][..], &HEADER_LENGTH.to_be_bytes(), &[0; 321], &[kind]].concat();
        file.extend(words.iter().flat_map(|word| word.to_be_bytes()));
        check(&mut io::Cursor::new(file)).is_ok()
    }

    #[test]
    fn impossible_lengths_are_refused() {
        assert!(passes(3, &[24, 0, 0]) && passes(255, &[0]) && passes(6, &[900]));
        // A block that ends where it starts.
        assert!(!passes(255, &[u64::MAX]));
        // The number of signals, the size of the names, and the number of times.
        assert!(!passes(3, &[24, 0, 1 << 50]) && !passes(6, &[16, 1 << 50]));
        assert!(passes(8, &[72, 0, 0, 0, 0, 0, 0, 0, 0]));
        assert!(!passes(8, &[72, 0, 0, 0, 0, 0, 0, 0, 1 << 50]));
    }
}
