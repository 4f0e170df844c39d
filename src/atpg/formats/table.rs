//! Patterns as CSV. The header names ports or single bits, in any order.

use std::ops::Range;

use csv::{ReaderBuilder, StringRecord, Trim};
use rustc_hash::FxHashMap;

use super::{PatternFile, Report, counted, input_names, output_names, parse_bits, read_each};
use crate::netlist::{Direction, Netlist};
use crate::source::{Diagnostic, SourceFile, Span, closest};

impl Report<'_> {
    /// A column for each bit, since a spreadsheet would drop a vector's leading zeros.
    pub(super) fn table(&self) -> String {
        let names = [input_names(self.netlist()), output_names(self.netlist())].concat();
        let cell = |name: &String| {
            // A spreadsheet takes these as the start of a formula.
            let guard = if name.starts_with(['=', '+', '-', '@']) { "'" } else { "" };
            match name.contains([',', ';', '"']) {
                true => format!("\"{guard}{}\"", name.replace('"', "\"\"")),
                false => format!("{guard}{name}"),
            }
        };
        let mut text = names.iter().map(cell).collect::<Vec<_>>().join(",") + "\n";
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
    let rows = rows(file);
    let (inputs, outputs) = (netlist.inputs().len(), netlist.outputs().len());
    let known = known_columns(netlist);
    let is_name = |cell: &str| !cell.is_empty() && known.contains_key(&key(cell));
    let is_bits = |cell: &str| parse_bits(cell, Span::NONE).is_ok();
    // Titles may come first. In a `.bench` file, nets can be called 1 and 10.
    let start = rows.iter().position(|(_, row)| row.iter().any(is_name) || row.iter().all(is_bits));
    let mut rows = rows[start.unwrap_or(0)..].iter().peekable();
    let is_header = |row: &StringRecord| {
        let are_distinct = || (1..row.len()).all(|at| row.iter().take(at).all(|it| it != &row[at]));
        !row.iter().all(is_bits) || row.iter().all(is_name) && are_distinct()
    };
    let header = rows.next_if(|(_, row)| is_header(row));
    let columns = header.map(|(span, row)| columns(row, *span, &known, netlist));
    let columns = columns.transpose().map_err(|error| vec![error])?;

    let mut patterns = PatternFile::default();
    read_each(rows, |&(span, ref row)| {
        let mut bits = match &columns {
            Some(columns) => place_cells(row, span, columns, inputs, inputs + outputs)?,
            None => parse_bits(&row.iter().collect::<String>(), span)?,
        };
        if bits.len() != inputs && bits.len() != inputs + outputs {
            let (inputs, outputs) = (counted(inputs, "input"), counted(outputs, "output"));
            let (name, found) = (&netlist.name, counted(bits.len(), "bit"));
            let message = format!("`{name}` has {inputs} and {outputs}, and this row has {found}");
            return Err(Diagnostic::error(span, message));
        }
        let expected = bits.split_off(inputs);
        patterns.push(span, &bits, expected);
        Ok(())
    })?;
    Ok(patterns)
}

/// The rows that are not blank or comments.
fn rows(file: &SourceFile) -> Vec<(Span, StringRecord)> {
    let text = file.text.as_bytes();
    let uses = |delimiter: &u8| text.iter().filter(|&byte| byte == delimiter).count();
    let delimiter = [b'\t', b';', b','].into_iter().max_by_key(uses).unwrap_or(b',');
    let mut options = ReaderBuilder::new();
    options.has_headers(false).flexible(true).trim(Trim::All).comment(Some(b'#'));
    let mut reader = options.delimiter(delimiter).from_reader(text);
    let (mut rows, mut row, mut start) = (Vec::new(), StringRecord::new(), 0);
    // Reading valid UTF-8 from memory, with rows of any length, cannot fail.
    while reader.read_record(&mut row).unwrap_or(false) {
        let end = reader.position().byte() as usize;
        let read = file.text.get(start..end).unwrap_or(&file.text[..0]).trim_end();
        if row.iter().any(|cell| !cell.is_empty()) {
            rows.push((super::span_of(file, read.lines().last().unwrap_or(read)), row.clone()));
        }
        start = end;
    }
    rows
}

fn key(name: &str) -> String {
    name.trim_start_matches('\'').to_lowercase().replace('[', "(").replace(']', ")")
}

/// A name that is both an input and an output has two columns. A clock has an empty one.
fn known_columns(netlist: &Netlist) -> FxHashMap<String, Vec<Column>> {
    let mut known: FxHashMap<_, Vec<_>> = FxHashMap::default();
    let names = input_names(netlist).into_iter().chain(output_names(netlist));
    for (bit, name) in names.enumerate() {
        known.entry(key(&name)).or_default().push(bit..bit + 1);
    }
    let mut next = [0, netlist.inputs().len()];
    for port in &netlist.ports {
        let start = &mut next[usize::from(port.direction == Direction::Out)];
        let column = *start..*start + port.nets.len();
        known.entry(key(&port.name)).or_insert_with(|| vec![column]);
        *start += port.nets.len();
    }
    for numbering in ["pattern", ""] {
        known.entry(numbering.into()).or_default();
    }
    known
}

fn columns(
    header: &StringRecord,
    span: Span,
    known: &FxHashMap<String, Vec<Column>>,
    netlist: &Netlist,
) -> Result<Vec<Column>, Diagnostic> {
    let mut is_given = vec![false; netlist.inputs().len() + netlist.outputs().len()];
    let mut column = |name: &str| {
        let Some(choices) = known.get(&key(name)) else {
            let error = Diagnostic::error(span, format!("`{}` has no port `{name}`", netlist.name));
            return Err(match closest(&key(name), known.keys().map(String::as_str)) {
                Some(other) => error.note(format!("did you mean `{other}`?")),
                None => error,
            });
        };
        match choices.iter().find(|&column| !is_given[column.clone()].contains(&true)) {
            Some(column) => {
                is_given[column.clone()].fill(true);
                Ok(column.clone())
            }
            None if choices.is_empty() => Ok(0..0),
            None => Err(Diagnostic::error(span, format!("`{name}` has two columns"))),
        }
    };
    let columns = header.iter().map(&mut column).collect::<Result<_, _>>()?;
    match input_names(netlist).iter().zip(is_given).find(|(_, is_given)| !is_given) {
        Some((name, _)) => Err(Diagnostic::error(span, format!("no column gives `{name}`"))),
        None => Ok(columns),
    }
}

fn place_cells(
    row: &StringRecord,
    span: Span,
    columns: &[Column],
    inputs: usize,
    width: usize,
) -> Result<Vec<Option<bool>>, Diagnostic> {
    if row.iter().skip(columns.len()).any(|cell| !cell.is_empty()) {
        return Err(Diagnostic::error(span, "this row is longer than the header"));
    }
    let mut bits = vec![None; width];
    for (index, column) in columns.iter().enumerate().filter(|(_, column)| !column.is_empty()) {
        let cell = parse_bits(row.get(index).unwrap_or(""), span)?;
        if cell.len() == column.len() {
            bits[column.clone()].copy_from_slice(&cell);
        } else if !cell.is_empty() || column.start < inputs {
            let (wanted, found) = (counted(column.len(), "bit"), cell.len());
            let message = format!("column {} takes {wanted}, and has {found}", index + 1);
            return Err(Diagnostic::error(span, message));
        }
    }
    Ok(bits)
}
