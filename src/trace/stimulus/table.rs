//! Vectors from CSV: a row of port names, and then a row of values for each vector.

use rustc_hash::FxHashMap;

use super::ast::{Assignment, Literal, Placed, Quantity, Statement};
use super::{Port, values};
use crate::support::notation;
use crate::support::source::{Diagnostic, SourceFile};
use crate::support::table::{self, Cell, LOST_ZEROS, Row};
use crate::support::time::{self, Time};
use crate::trace::{Kind, Type};

const WANTED: &str = "a row of port names, and then vectors";

/// The text of a table. Its header can be found only when the ports are known.
pub(crate) struct Table {
    text: String,
    base: u32,
}

pub(super) struct Vectors {
    /// One for each row.
    pub statements: Vec<Statement>,
    /// When the last one has settled.
    pub end: Time,
    pub warnings: Vec<Diagnostic>,
}

enum Column<'a> {
    /// With its unit.
    Time(String),
    /// The type is missing if there is no such port, which binding reports.
    Port(Placed<String>, Option<&'a Type>),
    Unnamed,
    Ignored,
}

impl Table {
    pub(super) fn new(file: &SourceFile) -> Table {
        Table { text: file.text.to_string(), base: file.base }
    }

    pub(super) fn vectors(
        &self,
        ports: &[Port],
        settle: Time,
        is_left_out: impl Fn(&str) -> bool,
    ) -> Result<Vectors, Diagnostic> {
        let types: FxHashMap<&str, &Type> = ports.iter().map(|it| (&*it.name, &*it.ty)).collect();
        let type_of = |name: &str| types.get(&*notation::identifier(name)).copied();
        let is_name = |name: &str| type_of(name).is_some() || time_unit(name).is_some();
        let (header, table) =
            table::Table::read_with_header(&self.text, self.base, &is_name, WANTED)?;
        let rows: Vec<Row> = table.rows().collect();
        if rows.is_empty() {
            return Err(Diagnostic::error(header.span, format!("expected {WANTED}")));
        }
        let (mut columns, mut warnings) = (Vec::new(), Vec::new());
        for (index, Cell { text, span }) in header.cells.iter().enumerate() {
            let (item, ty) = (notation::identifier(text), type_of(text));
            let is_timed = || columns.iter().any(|it| matches!(it, Column::Time(_)));
            columns.push(match time_unit(text).filter(|_| ty.is_none() && !is_timed()) {
                Some(unit) => Column::Time(unit),
                None if item.is_empty() && index == 0 && table.is_numbering(0) => Column::Ignored,
                None if item.is_empty() => Column::Unnamed,
                None if is_left_out(&item) => Column::Ignored,
                None if ty.is_none() && table::is_remark(text) => Column::Ignored,
                None => {
                    let cells = rows.iter().filter_map(|row| row.get(index));
                    if cells.clone().next().is_none() {
                        warnings.push(Diagnostic::warning(*span, "this column has no values"));
                    }
                    warnings.extend(ty.map_or(Ok(None), |ty| check_zeros(cells, ty))?);
                    Column::Port(Placed { item, span: *span }, ty)
                }
            });
        }
        let (mut statements, mut end) = (vec![], 0);
        for row in &rows {
            let (mut at, mut assignments) = (end, vec![]);
            for (index, cell) in row.filled() {
                let refuse = |message: &str| Diagnostic::error(cell.span, message);
                let number = || with_decimal_point(cell, table.may_have_decimal_commas());
                match columns.get(index).unwrap_or(&Column::Unnamed) {
                    Column::Ignored => {}
                    Column::Unnamed => return Err(refuse("this column has no name")),
                    Column::Time(unit) => {
                        at = row_time(&number()?, unit)
                            .map_err(|why| table::explained(refuse(&why), &cell.text))?;
                        if !statements.is_empty() && at <= end - settle {
                            return Err(refuse("this time is not after the one before"));
                        }
                    }
                    Column::Port(port, ty) => {
                        let text = match ty.map(|ty| &ty.kind) {
                            Some(Kind::Real | Kind::Physical { .. }) => number()?,
                            Some(Kind::Array { .. }) | None => cell.text.to_string(),
                            _ => table::without_zero_fraction(&cell.text).into(),
                        };
                        let port = Placed { item: port.item.clone(), span: port.span };
                        let value = Placed { item: Literal::Bare(text), span: cell.span };
                        assignments.push(Assignment { port, value });
                    }
                }
            }
            let span = row.cells[0].span;
            let too_late = || Diagnostic::error(span, "this vector runs past the last time");
            end = at.checked_add(settle).ok_or_else(too_late)?;
            let at = Some(Placed { item: Quantity::time(at), span });
            statements.push(Statement::Set { at, assignments });
        }
        Ok(Vectors { statements, end, warnings })
    }
}

/// What follows `time` in a heading such as `time`, `time_ns` or `Time (ns)`.
fn time_unit(heading: &str) -> Option<String> {
    let heading = heading.to_lowercase();
    let is_mark = |it: char| it.is_whitespace() || "_()[]/".contains(it);
    let unit = heading.strip_prefix("time")?.trim_matches(is_mark);
    (unit.is_empty() || time::unit(unit).is_some()).then(|| unit.into())
}

/// `2,5` is 2.5 where commas do not part the cells. `2,500` could be that or 2500.
fn with_decimal_point(cell: &Cell, is_likely: bool) -> Result<String, Diagnostic> {
    let Some((whole, rest)) = cell.text.split_once(',') else { return Ok(cell.text.to_string()) };
    let decimals = rest.bytes().take_while(u8::is_ascii_digit).count();
    if is_likely && (decimals != 3 || whole.trim_start_matches('-') == "0") {
        return Ok(format!("{whole}.{rest}"));
    }
    let message = "this comma may be a decimal point or part the thousands";
    Err(Diagnostic::error(cell.span, message).note("write a point, or leave the comma out"))
}

fn row_time(text: &str, unit: &str) -> Result<Time, String> {
    match text {
        "0" => Ok(0),
        _ if text.ends_with(char::is_alphabetic) => time::parse(text),
        _ => time::parse(format!("{} {unit}", without_exponent(text)).trim()),
    }
}

/// A spreadsheet writes a small number as `2.5E-08`.
fn without_exponent(text: &str) -> String {
    let number = text.parse::<f64>().ok().filter(|_| text.contains(['e', 'E']));
    number.map_or_else(|| text.into(), |number| number.to_string())
}

/// A spreadsheet turns `0011` into `11`, which reads as eleven. That is refused beside a value that
/// is surely binary, and gets a warning unless another is surely a number.
fn check_zeros<'a>(
    mut cells: impl Iterator<Item = &'a Cell<'a>> + Clone,
    ty: &Type,
) -> Result<Option<Diagnostic>, Diagnostic> {
    let is_binary = |cell: &Cell| cell.text.bytes().all(|digit| matches!(digit, b'0' | b'1'));
    let is_short = |cell: &&Cell| (2..ty.size).contains(&cell.text.len()) && is_binary(cell);
    let is_vector = matches!(ty.kind, Kind::Array { .. }) && ty.logic_states().is_some();
    let Some(short) = cells.clone().find(is_short).filter(|_| is_vector) else { return Ok(None) };
    let advice = format!("write all {} elements; {LOST_ZEROS}", ty.size);
    if let Some(whole) = cells.clone().find(|it| values::spells_vector(&it.text, ty)) {
        let error = Diagnostic::error(short.span, "this may be decimal or binary");
        return Err(error.label(whole.span, "this one is binary").note(advice));
    }
    let message = "this is read as a decimal number, though its column has only 0 and 1";
    let warning = Diagnostic::warning(short.span, message).note(format!("for binary, {advice}"));
    Ok((!short.text.starts_with('0') && cells.all(is_binary)).then_some(warning))
}
