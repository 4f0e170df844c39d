//! Vectors from CSV: a row of port names, and then a row of values for each vector.

use csv::{ReaderBuilder, Trim};

use super::ast::{Assignment, Literal, Placed, Quantity, Statement};
use super::{Port, values};
use crate::notation;
use crate::source::{Diagnostic, SourceFile, Span};
use crate::time::{self, Time};
use crate::trace::Type;

type Cell = Placed<String>;

pub(crate) struct Table {
    /// Without those that are blank.
    rows: Vec<Vec<Cell>>,
    start: Span,
}

impl Table {
    pub(super) fn new(file: &SourceFile) -> Table {
        let text = file.text.as_bytes();
        let uses = |delimiter: &u8| text.iter().filter(|&byte| byte == delimiter).count();
        let delimiter = [b'\t', b';', b','].into_iter().max_by_key(uses).unwrap_or(b',');
        let mut options = ReaderBuilder::new();
        options.has_headers(false).flexible(true).trim(Trim::All).comment(Some(b'#'));
        let mut rows = vec![];
        for record in options.delimiter(delimiter).from_reader(text).records().flatten() {
            let mut offset = record.position().map_or(0, |position| position.byte() as usize);
            let cell = |cell: &str| {
                // Quotes inside a cell are doubled in the file.
                let written = cell.replace('"', "\"\"");
                let rest = file.text.get(offset..).unwrap_or_default();
                let start = offset + rest.find(&written).or_else(|| rest.find(cell)).unwrap_or(0);
                offset = start + cell.len();
                let span = Span::new(file.base + start as u32, file.base + offset as u32);
                Placed { item: cell.to_owned(), span }
            };
            if record.iter().any(|cell| !cell.is_empty()) {
                rows.push(record.iter().map(cell).collect());
            }
        }
        Table { rows, start: Span::new(file.base, file.base) }
    }

    /// A statement for each row, and the time at which the last one has settled.
    pub(super) fn statements(
        &self,
        ports: &[Port],
        settle: Time,
        is_left_out: impl Fn(&str) -> bool,
    ) -> Result<(Vec<Statement>, Time), Diagnostic> {
        let port =
            |cell: &Cell| ports.iter().find(|it| it.name == notation::identifier(&cell.item));
        // A title may stand above the header.
        let titles = self.rows.iter().position(|row| row.iter().any(|cell| port(cell).is_some()));
        let Some((header, rows @ [_, ..])) = self.rows[titles.unwrap_or(0)..].split_first() else {
            return Err(Diagnostic::error(
                self.start,
                "expected a row of port names, and then vectors",
            ));
        };
        let time_column = header.iter().enumerate().find_map(|(column, cell)| {
            Some((column, time_unit(&cell.item).filter(|_| port(cell).is_none())?))
        });
        for (column, name) in header.iter().enumerate() {
            let cells = rows.iter().filter_map(|row| row.get(column));
            port(name).map_or(Ok(()), |port| refuse_lost_zeros(cells, &port.ty))?;
        }
        let (mut statements, mut end) = (vec![], 0);
        for row in rows {
            let (mut at, mut assignments) = (end, vec![]);
            let columns = row.iter().enumerate();
            for (column, cell) in columns.filter(|(_, cell)| !cell.item.is_empty()) {
                let name = header.get(column).filter(|name| !name.item.is_empty());
                let name =
                    name.ok_or_else(|| Diagnostic::error(cell.span, "this column has no name"))?;
                let port = Placed { item: notation::identifier(&name.item), span: name.span };
                match &time_column {
                    Some((time_column, unit)) if *time_column == column => {
                        at = row_time(cell, unit)?;
                        if !statements.is_empty() && at <= end - settle {
                            return Err(Diagnostic::error(
                                cell.span,
                                "this time is not after the one before",
                            ));
                        }
                    }
                    _ if is_left_out(&port.item) => {}
                    _ => {
                        let value =
                            Placed { item: Literal::Bare(cell.item.clone()), span: cell.span };
                        assignments.push(Assignment { port, value });
                    }
                }
            }
            let span = row[0].span;
            let too_late = || Diagnostic::error(span, "this vector runs past the last time");
            end = at.checked_add(settle).ok_or_else(too_late)?;
            let at = Some(Placed { item: Quantity::time(at), span });
            statements.push(Statement::Set { at, assignments });
        }
        Ok((statements, end))
    }
}

/// What follows `time` in a heading such as `time`, `time_ns` or `Time (ns)`.
fn time_unit(heading: &str) -> Option<String> {
    let heading = heading.to_lowercase();
    let unit = heading.strip_prefix("time")?.trim_matches([' ', '_', '(', ')', '[', ']', '/']);
    (unit.is_empty() || time::unit(unit).is_some()).then(|| unit.into())
}

fn row_time(cell: &Cell, unit: &str) -> Result<Time, Diagnostic> {
    let text = match cell.item.as_str() {
        "0" => return Ok(0),
        text if text.ends_with(char::is_alphabetic) => text.into(),
        number => format!("{number} {unit}"),
    };
    time::parse(&text).map_err(|why| Diagnostic::error(cell.span, why))
}

/// A spreadsheet turns `0011` into `11`, which would read as eleven.
fn refuse_lost_zeros<'a>(
    mut cells: impl Iterator<Item = &'a Cell> + Clone,
    ty: &Type,
) -> Result<(), Diagnostic> {
    let is_binary = |cell: &Cell| cell.item.bytes().all(|digit| matches!(digit, b'0' | b'1'));
    let short =
        cells.clone().find(|cell| (2..ty.size).contains(&cell.item.len()) && is_binary(cell));
    match short
        .and_then(|short| Some((short, cells.find(|it| values::spells_vector(&it.item, ty))?)))
    {
        None => Ok(()),
        Some((short, whole)) => Err(Diagnostic::error(short.span, "this may be decimal or binary")
            .label(whole.span, "this one is binary")
            .note(format!("write all {} elements; a spreadsheet may have dropped zeros", ty.size))),
    }
}
