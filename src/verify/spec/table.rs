//! Truth tables, and their CSV form: a header of port names, then a row for each case.

use std::time::Duration;

use rustc_hash::FxHashSet;

use super::Draft;
use super::cases::{Cases, Contradiction};
use super::names::Column;
use crate::gates::logic::{Aig, Gates, Lit};
use crate::gates::netlist::Direction;
use crate::support::cancellation::Deadline;
use crate::support::source::{Diagnostic, SourceFile, Span};
use crate::support::table::{self, LOST_ZEROS, Table};
use crate::verify::prove::in_all_lanes;
use crate::verify::{Prover, Verdict};

/// For the search for rows that contradict each other.
const PATIENCE: Duration = Duration::from_secs(100);

/// What a row says of an output.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Entry {
    Zero,
    One,
    DontCare,
    Nothing,
}

pub(super) struct Row {
    /// The inputs that it covers.
    pub cube: Lit,
    /// The same, if they are just one pattern.
    pub pattern: Option<Vec<bool>>,
    pub entries: Vec<Entry>,
    pub span: Span,
}

impl Draft<'_> {
    pub(super) fn row(
        &mut self,
        inputs: impl Iterator<Item = (usize, Option<bool>)>,
        entries: Vec<Entry>,
        span: Span,
    ) -> Row {
        let (mut cube, mut values) = (Lit::TRUE, vec![None; self.aig.inputs().len()]);
        for (input, value) in inputs.filter_map(|(input, value)| Some((input, value?))) {
            cube = self.aig.and(cube, Aig::input(input) ^ !value);
            values[input] = Some(value);
        }
        Row { cube, pattern: values.into_iter().collect(), entries, span }
    }

    /// Where no row says 0 or 1, an output is 0 if `defaults_to_zero`, and else free.
    pub(super) fn table(
        &mut self,
        outputs: &[usize],
        rows: &[Row],
        defaults_to_zero: bool,
    ) -> Result<(), Diagnostic> {
        let mut conflicts = Vec::new();
        for (column, &output) in outputs.iter().enumerate() {
            let [zero, one, free] = [Entry::Zero, Entry::One, Entry::DontCare].map(|entry| {
                let cubes = rows.iter().filter(|row| row.entries[column] == entry);
                self.aig.any(cubes.map(|row| row.cube))
            });
            let is_given = if defaults_to_zero { Lit::TRUE } else { self.aig.or(zero, one) };
            let care = self.aig.and(is_given, !free);
            self.expect(output, one, care);
            conflicts.push([zero, one]);
        }
        let contradiction = match Cases::of(outputs, rows) {
            Some(Ok(cases)) => {
                self.cases = (!defaults_to_zero).then_some(cases);
                None
            }
            Some(Err(contradiction)) => Some(contradiction),
            None => self.contradiction(conflicts, rows),
        };
        let Some((column, [a, b])) = contradiction else { return Ok(()) };
        let name = &self.names.outputs[outputs[column]];
        let message = format!("two rows give `{name}` different values for the same inputs");
        Err(Diagnostic::error(a.max(b), message).label(a.min(b), "the other row"))
    }

    /// `conflicts` has, for each column, where it is 0 and where it is 1.
    fn contradiction(&self, conflicts: Vec<[Lit; 2]>, rows: &[Row]) -> Option<Contradiction> {
        let mut aig = self.aig.clone();
        let conflicts: Vec<Lit> =
            conflicts.into_iter().map(|[zero, one]| aig.and(zero, one)).collect();
        let mut prover =
            Prover::new(aig.inputs().len(), 1, &Deadline::after(PATIENCE, &self.cancellation));
        let Verdict::Differs(pattern) = prover.refute(&mut aig, &conflicts) else { return None };
        let words = aig.simulate(&in_all_lanes(&pattern));
        let column = conflicts.iter().position(|it| it.value(&words) != 0);
        let column = column.expect("the pattern makes one of them true");
        let places = [Entry::Zero, Entry::One].map(|entry| {
            let says = |row: &&Row| row.entries[column] == entry && row.cube.value(&words) != 0;
            rows.iter().find(says).map_or(Span::NONE, |row| row.span)
        });
        Some((column, places))
    }
}

pub(super) fn read(draft: &mut Draft<'_>, file: &SourceFile) -> Result<(), Diagnostic> {
    let find = |name: &str| {
        let on_side = |direction| Some((draft.names.find(name, direction)?, direction));
        on_side(Direction::Out).or_else(|| on_side(Direction::In))
    };
    let (is_name, wanted) = (|name: &str| find(name).is_some(), "a row of port names");
    let (header, table) = Table::read_with_header(&file.text, file.base, &is_name, wanted)?;
    let (mut columns, mut outputs, mut used) = (Vec::new(), Vec::new(), FxHashSet::default());
    for (index, cell) in
        header.filled().filter(|it| is_name(&it.1.text) || !table::is_remark(&it.1.text))
    {
        let (name, error) = (&*cell.text, |message| Diagnostic::error(cell.span, message));
        let (column, direction) = find(name).ok_or_else(|| error(draft.names.unknown(name)))?;
        if !column.bits.clone().all(|bit| used.insert((bit, direction == Direction::In))) {
            return Err(error(format!("`{name}` is in two columns")));
        }
        outputs.extend(column.bits.clone().filter(|_| direction == Direction::Out));
        columns.push((index, name, column, direction));
    }
    let numberings = usize::from(header.get(0).is_none() && table.is_numbering(0));
    let mut rows = Vec::new();
    for row in table.rows() {
        let mut cells = row.filled().skip(numberings);
        if let Some((_, cell)) = cells.find(|(index, _)| header.get(*index).is_none()) {
            return Err(Diagnostic::error(cell.span, "this column has no name"));
        }
        let (mut inputs, mut entries) = (Vec::new(), Vec::new());
        for (index, name, column, direction) in &columns {
            let Some(cell) = row.get(*index) else {
                let error =
                    Diagnostic::error(row.span, format!("this row has no value for `{name}`"));
                return Err(error.note("write `-` for a don't-care"));
            };
            let bits = read_cell(column, cell)?;
            match direction {
                Direction::Out => entries.extend(bits.into_iter().map(|bit| match bit {
                    Some(true) => Entry::One,
                    Some(false) => Entry::Zero,
                    None => Entry::Nothing,
                })),
                _ => inputs.extend(column.bits.clone().zip(bits)),
            }
        }
        rows.push(draft.row(inputs.into_iter(), entries, row.span));
    }
    draft.table(&outputs, &rows, false)
}

fn read_cell(column: &Column, cell: &table::Cell) -> Result<Vec<Option<bool>>, Diagnostic> {
    column.read(table::without_zero_fraction(&cell.text)).map_err(|message| {
        let error = table::explained(Diagnostic::error(cell.span, message), &cell.text);
        let is_binary = cell.text.bytes().all(|digit| matches!(digit, b'0' | b'1'));
        if is_binary && cell.text.len() < column.bits.len() {
            error.note(LOST_ZEROS)
        } else {
            error
        }
    })
}
