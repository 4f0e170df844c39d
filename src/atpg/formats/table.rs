//! Patterns as CSV. The header names ports or single bits, in any order.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{PatternFile, Report, counted, input_names, output_names, parse_bits, read_each};
use crate::gates::netlist::{Direction, Netlist};
use crate::support::source::{Diagnostic, SourceFile, closest};
use crate::support::table::{self, Cell, LOST_ZEROS, Row, Table};

impl Report<'_> {
    /// A column for each bit, since a spreadsheet would drop a vector's leading zeros.
    pub(super) fn table(&self) -> String {
        let names = [input_names(self.netlist()), output_names(self.netlist())].concat();
        let headings: Vec<_> = names.iter().map(|name| table::heading(name)).collect();
        let mut text = headings.join(",") + "\n";
        for (_, inputs, outputs) in self.rows() {
            text.extend(inputs.chars().chain(outputs.chars()).flat_map(|bit| [bit, ',']));
            text.pop();
            text.push('\n');
        }
        text
    }
}

/// The bits that a column holds, counted through the inputs and on through the outputs.
type Column = Range<usize>;

pub(super) fn read(file: &SourceFile, netlist: &Netlist) -> Result<PatternFile, Vec<Diagnostic>> {
    let (inputs, outputs) = (netlist.inputs().len(), netlist.outputs().len());
    let known = Known::of(netlist);
    let table = Table::read(&file.text, file.base, &|name| known.find(name).is_some());
    let table = table.map_err(|error| vec![error])?;
    let columns = table.header.as_ref().map(|header| columns(header, &known, netlist));
    let columns = columns.transpose().map_err(|error| vec![error])?;

    let mut patterns = PatternFile::default();
    read_each(table.rows(), |row| {
        let mut bits = match &columns {
            Some(columns) => place_cells(&row, columns, inputs, inputs + outputs)?,
            None => row.cells.iter().map(cell_bits).collect::<Result<Vec<_>, _>>()?.concat(),
        };
        if bits.len() != inputs && bits.len() != inputs + outputs {
            let (inputs, outputs) = (counted(inputs, "input"), counted(outputs, "output"));
            let (name, found) = (&netlist.name, counted(bits.len(), "bit"));
            let message = format!("`{name}` has {inputs} and {outputs}, and this row has {found}");
            return Err(Diagnostic::error(row.span, message));
        }
        let expected = bits.split_off(inputs);
        patterns.push(row.span, &bits, expected);
        Ok(())
    })?;
    let width = table.rows().next().map_or(0, |row| row.filled().count());
    if let Some(title) = table.title.filter(|title| width > 1 && title.filled().count() == width) {
        let message = "this row names no port, so the columns are taken in the order of the ports";
        patterns.warnings.push(Diagnostic::warning(title.span, message));
    }
    Ok(patterns)
}

fn cell_bits(cell: &Cell) -> Result<Vec<Option<bool>>, Diagnostic> {
    match table::without_zero_fraction(&cell.text) {
        text if text.eq_ignore_ascii_case("true") => Ok(vec![Some(true)]),
        text if text.eq_ignore_ascii_case("false") => Ok(vec![Some(false)]),
        text => parse_bits(text, cell.span).map_err(|it| table::explained(it, text)),
    }
}

fn key(name: &str) -> String {
    name.to_lowercase().replace('[', "(").replace(']', ")")
}

/// A name that is both an input and an output has two columns. A clock has an empty one.
#[derive(Default)]
struct Known {
    /// `\a\` and `\A\` are two names.
    exact: FxHashMap<String, Vec<Column>>,
    by_key: FxHashMap<String, Vec<Column>>,
}

impl Known {
    fn of(netlist: &Netlist) -> Known {
        let mut known = Known::default();
        let names = input_names(netlist).into_iter().chain(output_names(netlist));
        for (bit, name) in names.enumerate() {
            known.by_key.entry(key(&name)).or_default().push(bit..bit + 1);
            known.exact.entry(name).or_default().push(bit..bit + 1);
        }
        let mut next = [0, netlist.inputs().len()];
        for port in &netlist.ports {
            let start = &mut next[usize::from(port.direction == Direction::Out)];
            let column = *start..*start + port.nets.len();
            known.by_key.entry(key(&port.name)).or_insert_with(|| vec![column.clone()]);
            known.exact.entry(port.name.clone()).or_insert_with(|| vec![column]);
            *start += port.nets.len();
        }
        known.by_key.entry("pattern".into()).or_default();
        known
    }

    /// Those that are spelt alike come first.
    fn find(&self, name: &str) -> Option<impl Iterator<Item = &Column>> {
        let alike = self.by_key.get(&key(name))?;
        Some(self.exact.get(name).into_iter().flatten().chain(alike))
    }
}

/// A column with no heading holds numbers or remarks, and is passed over.
fn columns(header: &Row, known: &Known, netlist: &Netlist) -> Result<Vec<Column>, Diagnostic> {
    let mut is_given = vec![false; netlist.inputs().len() + netlist.outputs().len()];
    let column = |Cell { text: name, span }: &Cell| {
        let mut choices = match known.find(name) {
            _ if name.is_empty() => return Ok(0..0),
            Some(choices) => choices.peekable(),
            None if table::is_remark(name) => return Ok(0..0),
            None => {
                let message = format!("`{}` has no port `{name}`", netlist.name);
                let error = Diagnostic::error(*span, message);
                return Err(match closest(&key(name), known.by_key.keys().map(String::as_str)) {
                    Some(other) => error.note(format!("did you mean `{other}`?")),
                    None => error,
                });
            }
        };
        if choices.peek().is_none() {
            return Ok(0..0);
        }
        let free = choices.find(|&column| !is_given[column.clone()].contains(&true));
        let free =
            free.ok_or_else(|| Diagnostic::error(*span, format!("`{name}` has two columns")))?;
        is_given[free.clone()].fill(true);
        Ok(free.clone())
    };
    let mut columns: Vec<_> = header.cells.iter().map(column).collect::<Result<_, _>>()?;
    columns.resize(header.width, 0..0);
    match input_names(netlist).iter().zip(is_given).find(|(_, is_given)| !is_given) {
        Some((name, _)) => Err(Diagnostic::error(header.span, format!("no column gives `{name}`"))),
        None => Ok(columns),
    }
}

fn place_cells(
    row: &Row,
    columns: &[Column],
    inputs: usize,
    width: usize,
) -> Result<Vec<Option<bool>>, Diagnostic> {
    if let Some((_, cell)) = row.filled().find(|(index, _)| *index >= columns.len()) {
        return Err(Diagnostic::error(cell.span, "this row is longer than the header"));
    }
    let mut bits = vec![None; width];
    for (index, column) in columns.iter().enumerate().filter(|(_, column)| !column.is_empty()) {
        let cell = row.get(index);
        let given = cell.map_or(Ok(vec![]), cell_bits)?;
        if given.len() == column.len() {
            bits[column.clone()].copy_from_slice(&given);
        } else if cell.is_some() || column.start < inputs {
            let (wanted, found) = (counted(column.len(), "bit"), given.len());
            let message = format!("column {} takes {wanted}, and has {found}", index + 1);
            let error = Diagnostic::error(cell.map_or(row.span, |cell| cell.span), message);
            return Err(if (1..column.len()).contains(&found) {
                error.note(LOST_ZEROS)
            } else {
                error
            });
        }
    }
    Ok(bits)
}
