//! From the bytes that an editor saved to text with `\n` line ends.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// Files that are given by mistake, by how they start.
const SIGNATURES: [(&[u8], &str); 5] = [
    (b"PK\x03\x04", "it is a workbook, a document or a ZIP archive; save it as CSV or plain text"),
    (b"\xd0\xcf\x11\xe0", "it is a workbook or a document; save it as CSV or plain text"),
    (b"{\\rtf", "it is rich text; save it as plain text"),
    (b"%PDF-", "it is a PDF file, and not plain text"),
    (b"\x1f\x8b", "it is compressed with gzip; unpack it first"),
];

const MARK: char = '\u{feff}';
const CTRL_Z: char = '\u{1a}';

const MOST_BYTES: u64 = 1 << 30;
pub(crate) const TOO_LARGE: &str = "the input is over the limit of 1 GB";

/// This much of its start shows whether a file is text.
const SAMPLE_BYTES: usize = 1 << 13;

/// The bytes of a file. A huge file or an endless device is refused before it fills the memory.
pub(crate) fn read(path: &Path) -> io::Result<Vec<u8>> {
    if path.is_dir() {
        return Err(io::Error::other("it is a folder"));
    }
    let mut file = File::open(path)?;
    let metadata = file.metadata()?;
    if metadata.len() > MOST_BYTES {
        return Err(io::Error::other(TOO_LARGE));
    }
    let mut bytes = Vec::with_capacity(metadata.len() as usize);
    if !metadata.is_file() {
        file.by_ref().take(SAMPLE_BYTES as u64).read_to_end(&mut bytes)?;
        decode(bytes.clone()).map_err(io::Error::other)?;
        if bytes.len() < SAMPLE_BYTES {
            return Ok(bytes);
        }
    }
    file.take(MOST_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MOST_BYTES { Err(io::Error::other(TOO_LARGE)) } else { Ok(bytes) }
}

/// Takes UTF-8, UTF-16 and UTF-32 where the file is one of them, and else Latin-1. The error says
/// what a file is that holds no text.
pub(crate) fn decode(bytes: Vec<u8>) -> Result<String, &'static str> {
    if let Some((_, what)) = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(what);
    }
    let mut text = match bytes.as_slice() {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] => utf8_or_latin1(rest),
        _ if let Some(unit) = unmarked_utf16(&bytes) => utf16(&bytes, unit),
        _ => String::from_utf8(bytes).unwrap_or_else(|error| latin1(error.as_bytes()).collect()),
    };
    // DOS ends a file with Ctrl-Z, and older systems fill its last block.
    let kept = text.trim_end_matches(|it: char| it.is_whitespace() || it == CTRL_Z || it == '\0');
    let filling = text[kept.len()..].find([CTRL_Z, '\0']).filter(|_| !text.starts_with('\0'));
    text.truncate(filling.map_or(text.len(), |start| kept.len() + start));
    if is_binary(&text) {
        return Err("it is a binary file, and not text");
    }
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    // Files that are joined keep their marks.
    if !text.is_ascii() && text.contains(MARK) {
        text = text.split_inclusive('\n').map(|line| line.trim_start_matches(MARK)).collect();
    }
    Ok(text)
}

/// Each byte that is no part of a UTF-8 character is a character of Latin-1.
pub(crate) fn utf8_or_latin1(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text.extend(latin1(chunk.invalid()));
    }
    text
}

fn latin1(bytes: &[u8]) -> impl Iterator<Item = char> {
    bytes.iter().map(|&byte| char::from(byte))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
    char::decode_utf16(units).map(|it| it.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let units = bytes.as_chunks().0.iter().map(|&four| unit(four));
    units.map(|it| char::from_u32(it).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// Every format here is written in ASCII but for its comments, so many units have a zero byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    if !bytes.contains(&0) {
        return None;
    }
    let pairs: &[[u8; 2]] = bytes.as_chunks().0;
    let ascii = |unit: fn([u8; 2]) -> u16| {
        (pairs.iter().filter(|&&pair| (1..0x80).contains(&unit(pair))).count(), unit)
    };
    let orders = [ascii(u16::from_be_bytes), ascii(u16::from_le_bytes)];
    let (count, unit) = orders.into_iter().max_by_key(|order| order.0)?;
    (count > 1 && 16 * count > pairs.len()).then_some(unit)
}

/// A stray zero in a comment does not make a file binary. Random bytes have one control in nine.
fn is_binary(text: &str) -> bool {
    let start = &text.as_bytes()[..text.len().min(SAMPLE_BYTES)];
    let controls = start.iter().filter(|it| it.is_ascii_control() && !it.is_ascii_whitespace());
    start.contains(&0) && controls.count() > 1 + start.len() / 32
}

/// Names a character in `text` that a word processor or a PDF puts in place of a plain one.
pub(crate) fn disguise(text: &str) -> Option<String> {
    // The control characters are what Windows-1252 has for the same signs.
    let describe = |character: char| match character {
        '“' | '”' | '„' | '″' | '\u{93}' | '\u{94}' => Some("a curly quote; write `\"`"),
        '‘' | '’' | '′' | '´' | '\u{91}' | '\u{92}' => Some("a curly quote; write `'`"),
        '\u{2010}'..='\u{2015}' | '−' | '\u{96}' | '\u{97}' => Some("a dash; write `-` or `--`"),
        '\u{fb00}'..='\u{fb04}' => Some("a ligature; write its letters"),
        '\u{ff01}'..='\u{ff5e}' => Some("a full-width character; write the plain one"),
        '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{3000}' => {
            Some("a special space; write a plain one")
        }
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' | MARK => Some("invisible; delete it"),
        _ if text.len() == character.len_utf8() && character > '\u{ff}' => Some("not in ASCII"),
        _ => None,
    };
    let line = text.lines().next().filter(|line| line.len() == text.len())?;
    line.chars().find_map(|it| Some(format!("U+{:04X} is {}", u32::from(it), describe(it)?)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn damage_in_a_comment_leaves_a_file_text() {
        assert_eq!(decode(b"-- \0\na".into()).unwrap(), "-- \0\na");
        assert_eq!(decode(b"\xef\xbb\xbf\xc3\xa9 -- \xe9".into()).unwrap(), "é -- é");
        assert_eq!(decode(b"a\r\n\x1a\x1a\0\0\0".into()).unwrap(), "a\n");
        assert_eq!(decode("\u{feff}a\n\u{feff}b".into()).unwrap(), "a\nb");
    }

    #[test]
    fn a_file_of_zeros_is_not_an_empty_text() {
        assert!(decode(vec![0; 100]).is_err());
    }
}
