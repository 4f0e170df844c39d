//! The numbers and strings of a GHW file.

use super::{DAMAGED, Read};

#[derive(Clone)]
pub(super) struct Input<'a> {
    pub rest: &'a [u8],
    pub is_big_endian: bool,
}

/// How the values of a scalar type are written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Encoding {
    Byte,
    Varint,
    Real,
}

impl Input<'_> {
    pub fn bytes<const N: usize>(&mut self) -> Read<[u8; N]> {
        let (bytes, rest) = self.rest.split_first_chunk().ok_or(DAMAGED)?;
        self.rest = rest;
        Ok(*bytes)
    }

    pub fn byte(&mut self) -> Read<u8> {
        self.bytes().map(|[byte]| byte)
    }

    pub fn expect<const N: usize>(&mut self, bytes: &[u8; N]) -> Read<()> {
        if self.bytes()? == *bytes { Ok(()) } else { Err(DAMAGED.into()) }
    }

    pub fn word(&mut self) -> Read<usize> {
        let decode = if self.is_big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
        Ok(decode(self.bytes()?) as usize)
    }

    pub fn long(&mut self) -> Read<i64> {
        let decode = if self.is_big_endian { i64::from_be_bytes } else { i64::from_le_bytes };
        Ok(decode(self.bytes()?))
    }

    /// LEB128: the bits, and how many were written.
    fn varint(&mut self) -> Read<(u64, u32)> {
        let mut bits = 0;
        for shift in (0..64).step_by(7) {
            let byte = self.byte()?;
            bits |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Ok((bits, shift + 7));
            }
        }
        Err(DAMAGED.into())
    }

    pub fn unsigned(&mut self) -> Read<usize> {
        self.varint().map(|(bits, _)| bits as usize)
    }

    pub fn signed(&mut self) -> Read<i64> {
        let (bits, width) = self.varint()?;
        let unused = 64_u32.saturating_sub(width);
        Ok((bits as i64) << unused >> unused)
    }

    /// A count, and as many items.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Input) -> Read<T>) -> Read<Vec<T>> {
        (0..self.unsigned()?).map(|_| item(self)).collect()
    }

    /// A position, a number, or the bits of a real.
    pub fn scalar(&mut self, encoding: Encoding) -> Read<i64> {
        match encoding {
            Encoding::Byte => self.byte().map(i64::from),
            Encoding::Varint => self.signed(),
            Encoding::Real => self.long(),
        }
    }

    /// The table of names, whose number 0 is that of the nameless. A name ends with a count of the
    /// characters that the next one shares, five bits to a byte, in bytes that Latin-1 leaves free.
    pub fn names(&mut self) -> Read<Vec<String>> {
        const LONGEST_SHARED: usize = 1024;
        let (count, _characters) = (self.word()?, self.word()?);
        let (mut names, mut name) = (vec![String::new()], Vec::new());
        for _ in 0..count {
            let mut byte = self.byte()?;
            while byte & 0x60 != 0 {
                name.push(byte);
                byte = self.byte()?;
            }
            names.push(name.iter().map(|&byte| char::from(byte)).collect());
            let mut shared = usize::from(byte & 0x1f);
            if byte >= 0x80 {
                shared |= usize::from(self.byte()?) << 5;
            }
            if shared >= LONGEST_SHARED {
                return Err(DAMAGED.into());
            }
            name.truncate(shared);
        }
        self.expect(b"EOS\0").map(|()| names)
    }
}
