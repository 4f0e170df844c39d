//! Tables as people and spreadsheets save them, for vectors, patterns and specifications.
//!
//! Invariant: only titles above the header, comments and blank rows are passed over. A row that
//! looks like values is read or refused.

mod cells;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashSet;

use cells::Rows;
pub(crate) use cells::{Cell, Row};

use crate::support::source::{Diagnostic, Span};

/// Where nothing else decides, the last wins.
const SEPARATORS: [char; 3] = ['\t', ';', ','];

/// How far the header may lie below a title that happens to hold a name.
const MOST_TITLES: usize = 20;

pub(crate) const LOST_ZEROS: &str = "a spreadsheet drops leading zeros unless the column is text";

pub(crate) struct Table<'a> {
    pub header: Option<Row<'a>>,
    /// With no header, the row above the values.
    pub title: Option<Row<'a>>,
    rows: Rows<'a>,
    /// The first row of values, if the header comes only after it.
    stray: Option<Span>,
    /// How many different names the header has.
    names: usize,
    first: Option<Row<'a>>,
}

type IsName<'a> = &'a dyn Fn(&str) -> bool;

impl<'a> Table<'a> {
    /// `base` is the span offset of the text. The header is found by the names that it holds.
    pub fn read(text: &'a str, base: u32, is_name: IsName) -> Result<Table<'a>, Diagnostic> {
        let table = match declared_separator(text) {
            Some((separator, length)) => {
                Table::split(Rows::new(&text[length..], base + length as u32, separator), is_name)
            }
            None => {
                let [first, others @ ..] =
                    SEPARATORS.map(|it| Table::split(Rows::new(text, base, it), is_name));
                let better = |best: Table<'a>, next: Table<'a>| {
                    if next.merit() >= best.merit() { next } else { best }
                };
                others.into_iter().fold(first, better)
            }
        };
        match (table.stray, &table.header) {
            (Some(stray), Some(header)) => {
                let error = Diagnostic::error(stray, "this row of values stands above the header");
                Err(error.label(header.span, "the header"))
            }
            _ => Ok(table),
        }
    }

    /// For tables that mean nothing without a header. `wanted` says what the file should hold.
    pub fn read_with_header(
        text: &'a str,
        base: u32,
        is_name: IsName,
        wanted: &str,
    ) -> Result<(Row<'a>, Table<'a>), Diagnostic> {
        let mut table = Table::read(text, base, is_name)?;
        if let Some(header) = table.header.take() {
            return Ok((header, table));
        }
        let row = table.title.or(table.first);
        let place = row.as_ref().map_or(Span::new(base, base), |row| row.span);
        let error = Diagnostic::error(place, format!("expected {wanted}"));
        Err(match row {
            Some(row) if row.cells.len() == 1 && row.cells[0].text.contains([' ', '|']) => {
                error.note("cells are parted by commas, semicolons or tabs")
            }
            Some(_) => error.note("no row names a port of the design"),
            None => error.note("the file is empty"),
        })
    }

    /// The rows below the header, or with no header from the first values on.
    pub fn rows(&self) -> impl Iterator<Item = Row<'a>> + Clone + use<'a> {
        self.rows.clone()
    }

    /// Whether a comma in a number is likely to be a decimal point.
    pub fn may_have_decimal_commas(&self) -> bool {
        self.rows.separator != ','
    }

    /// Whether a column with no heading only counts the rows. Two rows could as well be a bit.
    pub fn is_numbering(&self, column: usize) -> bool {
        let mut numbers = self.rows().map(|row| row.get(column)?.text.parse::<usize>().ok());
        let Some(Some(first @ (0 | 1))) = numbers.next() else { return false };
        let next = |last: usize, number| Some(last + 1).filter(|&it| Some(it) == number);
        numbers.try_fold(first, next).is_some_and(|last| last > 1)
    }

    fn merit(&self) -> (usize, usize) {
        let row = self.header.clone().or_else(|| self.rows().next());
        (self.names, row.map_or(0, |row| row.cells.len()))
    }

    fn split(mut rows: Rows<'a>, is_name: IsName) -> Table<'a> {
        let (header, title, stray, first) = (None, None, None, rows.clone().next());
        let mut table = Table { header, title, rows: rows.clone(), stray, names: 0, first };
        let (mut values, mut patience) = (None::<Row>, usize::MAX);
        while patience > 0 {
            let before = rows.clone();
            let Some(mut row) = rows.next() else { break };
            patience -= 1;
            let (names, width) = (count_names(&mut row, is_name), row.filled().count());
            // Ports can be called `x` and `h`, and the nets of a `.bench` file 1 and 10.
            if !looks_like_values(&row) || names == width && values.is_none() {
                if names > table.names {
                    let is_as_wide = |it: &&Row| it.filled().count() >= width;
                    table.stray = values.as_ref().filter(is_as_wide).map(|it| it.span);
                    (table.header, table.names, table.rows) = (Some(row), names, rows.clone());
                    patience = if names == width { 1 } else { MOST_TITLES };
                } else if values.is_none() {
                    table.title = Some(row);
                }
            } else if table.header.is_some() {
                break;
            } else if values.is_none() {
                // NumPy writes the header as a comment, and people call the first column `#`.
                if let Some(mut comment) = rows.comment()
                    && let names = count_names(&mut comment, is_name)
                    && (names, comment.cells.len()) == (comment.filled().count(), row.cells.len())
                {
                    (table.header, table.names, patience) = (Some(comment), names, 0);
                }
                (values, table.rows) = (Some(row), before);
            }
        }
        if table.header.is_some() || values.is_none() {
            table.title = None;
        }
        table
    }
}

/// The character in a first line such as `sep=;`, and the length of that line.
fn declared_separator(text: &str) -> Option<(char, usize)> {
    let line = text.lines().next()?;
    let (word, rest) = line.trim_matches('"').split_once('=')?;
    let separator = rest.chars().next().filter(|it| !it.is_alphanumeric() && *it != '"')?;
    word.eq_ignore_ascii_case("sep").then_some((separator, line.len()))
}

/// Also takes off the apostrophe that `heading` puts before a name.
fn count_names(row: &mut Row, is_name: IsName) -> usize {
    for cell in &mut row.cells {
        if let Some(name) = cell.text.strip_prefix('\'')
            && (is_formula(name) || !is_name(&cell.text))
            && is_name(name)
        {
            cell.text = name.to_owned().into();
        }
    }
    let names = row.filled().map(|(_, cell)| &*cell.text).filter(|text| is_name(text));
    names.collect::<FxHashSet<_>>().len()
}

/// Whether most cells are bits. A line of dashes is only a rule.
fn looks_like_values(row: &Row) -> bool {
    let is_truth = |text: &str| ["true", "false"].iter().any(|it| it.eq_ignore_ascii_case(text));
    let is_bits = |text: &str| text.chars().all(|it| "01xXhHlL-".contains(it)) || is_truth(text);
    let bits = row.filled().filter(|(_, it)| is_bits(without_zero_fraction(&it.text))).count();
    let is_rule = row.filled().all(|(_, cell)| cell.text.chars().all(|it| it == '-'))
        && (row.cells.len() == 1 || row.filled().all(|(_, cell)| cell.text.len() > 2));
    2 * bits > row.filled().count() && !is_rule
}

/// Whether a heading that names no port is that of a column for people to read. Any other may be a
/// misspelt port.
pub(crate) fn is_remark(heading: &str) -> bool {
    let heading = heading.to_lowercase();
    ["comment", "description", "note", "remark"].contains(&heading.trim_end_matches('s'))
}

/// pandas writes `1.0` for 1 in a column that has empty cells.
pub(crate) fn without_zero_fraction(text: &str) -> &str {
    let whole = text.strip_suffix(".0");
    whole.filter(|it| !it.is_empty() && it.bytes().all(|it| it.is_ascii_digit())).unwrap_or(text)
}

fn is_formula(text: &str) -> bool {
    text.trim_start_matches('\'').starts_with(['=', '+', '-', '@'])
}

/// A name as a cell that a spreadsheet shows as text, and that `Table::read` reads back.
pub(crate) fn heading(name: &str) -> String {
    let guard = if is_formula(name) { "'" } else { "" };
    match name.contains([',', ';', '"', '#']) {
        true => format!("\"{guard}{}\"", name.replace('"', "\"\"")),
        false => format!("{guard}{name}"),
    }
}

/// Adds what a spreadsheet has done to a cell that cannot be read, if that shows.
pub(crate) fn explained(error: Diagnostic, text: &str) -> Diagnostic {
    if cells::is_spreadsheet_error(text) {
        error.note("a formula in the spreadsheet has failed")
    } else if text.contains("E+") && text.replace(',', ".").parse::<f64>().is_ok() {
        error.note("a spreadsheet rounds long numbers unless the column is text")
    } else {
        error
    }
}
