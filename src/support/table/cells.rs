//! Text to rows of cells (RFC 4180), each with its place.

use std::borrow::Cow;

use crate::support::source::Span;

/// Without its quotes and the white space around it.
#[derive(Clone)]
pub(crate) struct Cell<'a> {
    pub text: Cow<'a, str>,
    pub span: Span,
}

#[derive(Clone)]
pub(crate) struct Row<'a> {
    /// The last is not empty.
    pub cells: Vec<Cell<'a>>,
    /// The number of cells with the empty ones at the end.
    pub width: usize,
    pub span: Span,
}

impl<'a> Row<'a> {
    /// Nothing if the cell is empty.
    pub fn get(&self, column: usize) -> Option<&Cell<'a>> {
        self.cells.get(column).filter(|cell| !cell.text.is_empty())
    }

    /// The cells that are not empty, each with its column.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &Cell<'a>)> + Clone {
        self.cells.iter().enumerate().filter(|(_, cell)| !cell.text.is_empty())
    }
}

/// The rows that are not blank or comments.
#[derive(Clone)]
pub(crate) struct Rows<'a> {
    rest: &'a str,
    /// The span offset of `rest`.
    offset: u32,
    pub(super) separator: char,
    /// The text and the offset of the comment that was passed last, after its `#`.
    comment: Option<(&'a str, u32)>,
}

impl<'a> Rows<'a> {
    pub(super) fn new(text: &'a str, offset: u32, separator: char) -> Rows<'a> {
        Rows { rest: text, offset, separator, comment: None }
    }

    /// The latest comment, read as a row.
    pub(super) fn comment(&self) -> Option<Row<'a>> {
        self.comment.and_then(|(text, offset)| Rows::new(text, offset, self.separator).next())
    }

    fn take_text(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        (self.rest, self.offset) = (rest, self.offset + length as u32);
        taken
    }

    fn is_padding(&self, character: char) -> bool {
        character.is_whitespace() && character != '\n' && character != self.separator
    }

    fn skip_padding(&mut self) {
        self.take_text(self.rest.find(|it| !self.is_padding(it)).unwrap_or(self.rest.len()));
    }

    /// The length of a cell that is wholly in quotes. Any other quote is part of a value: `x"2A"`.
    fn quoted_length(&self) -> Option<usize> {
        let mut after = self.rest.strip_prefix('"')?.split_once('"')?.1;
        while let Some(inside) = after.strip_prefix('"') {
            after = inside.split_once('"')?.1;
        }
        let next = after.chars().find(|&it| !self.is_padding(it));
        next.is_none_or(|it| it == '\n' || it == self.separator)
            .then_some(self.rest.len() - after.len())
    }

    fn cell(&mut self) -> Cell<'a> {
        self.skip_padding();
        let (start, quoted) = (self.offset, self.quoted_length());
        let plain = || self.rest.find([self.separator, '\n']).unwrap_or(self.rest.len());
        let written = self.take_text(quoted.unwrap_or_else(plain)).trim_end();
        self.skip_padding();
        let inside = if quoted.is_some() { written[1..written.len() - 1].trim() } else { written };
        let text = match quoted.is_some() && inside.contains('"') {
            true => unguarded(&inside.replace("\"\"", "\"")).to_owned().into(),
            false => unguarded(inside).into(),
        };
        Cell { text, span: Span::new(start, start + written.len() as u32) }
    }
}

/// `="0011"` and `'0011` are how a spreadsheet is made to keep leading zeros.
fn unguarded(text: &str) -> &str {
    let formula = text.strip_prefix("=\"").and_then(|it| it.strip_suffix('"'));
    let digits = formula.or(text.strip_prefix('\''));
    digits.filter(|it| !it.is_empty() && it.bytes().all(|it| it.is_ascii_digit())).unwrap_or(text)
}

/// What a spreadsheet leaves of a formula that failed. A row that starts so is no comment.
pub(super) fn is_spreadsheet_error(text: &str) -> bool {
    const ERRORS: [&str; 7] = ["#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"];
    ERRORS.iter().any(|error| text.starts_with(error))
}

impl<'a> Iterator for Rows<'a> {
    type Item = Row<'a>;

    fn next(&mut self) -> Option<Row<'a>> {
        while !self.rest.is_empty() {
            self.skip_padding();
            let (start, mut cells) = (self.offset, Vec::new());
            if self.rest.starts_with('#') && !is_spreadsheet_error(self.rest) {
                let line = self.take_text(self.rest.find('\n').unwrap_or(self.rest.len()));
                self.comment = Some((&line[1..], start + 1));
            }
            loop {
                cells.push(self.cell());
                let end = self.rest.chars().next();
                self.take_text(end.map_or(0, char::len_utf8));
                if end != Some(self.separator) {
                    break;
                }
            }
            let width = cells.len();
            while cells.pop_if(|cell| cell.text.is_empty()).is_some() {}
            if let Some(end) = cells.last().map(|last| last.span.end) {
                return Some(Row { cells, width, span: Span::new(start, end) });
            }
        }
        None
    }
}
