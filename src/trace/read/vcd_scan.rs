//! A first pass over a VCD, which makes up for what wellen does not do.
//!
//! wellen tells neither the first nor the last time while it streams, and it skips the changes that
//! follow a time which goes backwards. It also joins the bits `p [0]`, `p [1]` into a vector that
//! descends, whatever their order. So the indices in the names of variables are hidden from it.

use std::io::{self, BufRead, Read, Seek, SeekFrom};

/// Stands for `]` in the name of a variable.
const MASK: u8 = 0x7f;

enum Next {
    Declaration,
    /// The words of a `$var`, with how many have passed. Its type, width and code precede the name.
    Variable(usize),
    Change,
    /// The code that follows a vector, a real or a string. It may start with `#`.
    Code,
    Comment,
}

/// The first and the last time, and the places of the brackets that `Masked` hides.
pub(super) fn scan(mut input: impl BufRead) -> Result<([u64; 2], Vec<u64>), String> {
    let (mut brackets, mut line_start) = (vec![], 0);
    let (mut first, mut last, mut next) = (None, 0, Next::Declaration);
    let (mut line, mut line_number) = (vec![], 0);
    while input.read_until(b'\n', &mut line).map_err(|error| error.to_string())? > 0 {
        line_number += 1;
        let (ends_header, mut has_values) =
            (matches!(next, Next::Declaration | Next::Variable(_)), false);
        for word in line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()) {
            next = match (next, word) {
                (Next::Declaration | Next::Variable(_), b"$enddefinitions")
                | (Next::Comment, b"$end") => Next::Change,
                (Next::Declaration, b"$var") => Next::Variable(0),
                (Next::Variable(_), b"$end") => Next::Declaration,
                (Next::Variable(passed), _) => {
                    let start = line_start + (word.as_ptr().addr() - line.as_ptr().addr()) as u64;
                    let places = (start..).zip(word).filter(|&(_, &it)| passed >= 3 && it == b']');
                    brackets.extend(places.map(|(place, _)| place));
                    if word.ends_with(b"$end") {
                        Next::Declaration
                    } else {
                        Next::Variable(passed + 1)
                    }
                }
                (Next::Change, b"$comment") => Next::Comment,
                (Next::Change, [b'#', digits @ ..]) => {
                    let digits = str::from_utf8(digits).unwrap_or_default();
                    let whole = digits.strip_suffix(".0").unwrap_or(digits);
                    last = match whole.parse() {
                        Ok(time) if time >= last => time,
                        Ok(_) => return Err(format!("time goes backwards on line {line_number}")),
                        Err(_) => {
                            return Err(format!(
                                "line {line_number} has a time that is no whole number"
                            ));
                        }
                    };
                    first.get_or_insert(last);
                    Next::Change
                }
                (Next::Change, [b'$', ..]) | (Next::Code, _) => Next::Change,
                (Next::Change, [kind, ..]) => {
                    first.get_or_insert(0);
                    has_values = true;
                    if b"bBrRsS".contains(kind) { Next::Code } else { Next::Change }
                }
                (same, _) => same,
            };
        }
        // wellen passes over the rest of that line.
        if ends_header && (has_values || last > 0) {
            return Err(format!(
                "not supported: changes after $enddefinitions on line {line_number}"
            ));
        }
        line_start += line.len() as u64;
        line.clear();
    }
    Ok(([first.ok_or("it has no values")?, last], brackets))
}

/// A file with `MASK` at some places.
pub(super) struct Masked<R> {
    file: R,
    position: u64,
    /// In order.
    places: Vec<u64>,
}

impl<R: Seek> Masked<R> {
    pub fn new(mut file: R, places: Vec<u64>) -> io::Result<Masked<R>> {
        file.rewind().map(|()| Masked { file, position: 0, places })
    }
}

impl<R: Read> Read for Masked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let (start, count) = (self.position, self.file.read(buffer)?);
        self.position += count as u64;
        let places = &self.places[self.places.partition_point(|&place| place < start)..];
        for place in places.iter().take_while(|&&place| place < self.position) {
            buffer[(place - start) as usize] = MASK;
        }
        Ok(count)
    }
}

impl<R: Seek> Seek for Masked<R> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.position = self.file.seek(to)?;
        Ok(self.position)
    }
}

pub(super) fn unmasked(name: &str) -> String {
    name.replace(char::from(MASK), "]")
}
