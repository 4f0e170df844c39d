//! Truth tables, and their CSV form: a header of port names, then a row for each case.

use std::time::{Duration, Instant};

use csv::{ReaderBuilder, StringRecord, Trim};

use super::Draft;
use crate::netlist::Direction;
use crate::source::{Diagnostic, SourceFile, Span};
use crate::verify::aig::Lit;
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
    pub entries: Vec<Entry>,
    pub span: Span,
}

impl Draft<'_> {
    pub(super) fn cube(&mut self, inputs: impl Iterator<Item = (usize, Option<bool>)>) -> Lit {
        let given =
            inputs.filter_map(|(input, value)| Some(Lit::input(input).inverted_if(!value?)));
        given.fold(Lit::TRUE, |all, input| self.aig.and(all, input))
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
                cubes.fold(Lit::FALSE, |any, row| self.aig.or(any, row.cube))
            });
            let is_given = if defaults_to_zero { Lit::TRUE } else { self.aig.or(zero, one) };
            let care = self.aig.and(is_given, !free);
            self.expect(output, one, care);
            conflicts.push([zero, one]);
        }
        let mut aig = self.aig.clone();
        let conflicts: Vec<Lit> =
            conflicts.into_iter().map(|[zero, one]| aig.and(zero, one)).collect();
        let mut prover = Prover::new(aig.inputs, 1, Instant::now() + PATIENCE);
        let Verdict::Differs(pattern) = prover.refute(&mut aig, &conflicts) else { return Ok(()) };
        let words = aig.simulate(&in_all_lanes(&pattern));
        let column = conflicts.iter().position(|it| it.value(&words) != 0).unwrap_or(0);
        let [zero, one] = [Entry::Zero, Entry::One].map(|entry| {
            let says = |row: &&Row| row.entries[column] == entry && row.cube.value(&words) != 0;
            rows.iter().find(says).map_or(Span::NONE, |row| row.span)
        });
        let name = &self.names.outputs[outputs[column]];
        let message = format!("two rows give `{name}` different values for the same inputs");
        Err(Diagnostic::error(zero.max(one), message).label(zero.min(one), "the other row"))
    }
}

pub(super) fn read(draft: &mut Draft<'_>, file: &SourceFile) -> Result<(), Diagnostic> {
    let first = file.text.lines().find(|line| !line.trim().is_empty() && !line.starts_with('#'));
    let delimiter =
        [b',', b';', b'\t'].into_iter().find(|&it| first.unwrap_or("").contains(it as char));
    let mut reader = ReaderBuilder::new();
    reader.has_headers(false).flexible(true).trim(Trim::All).comment(Some(b'#'));
    let mut reader = reader.delimiter(delimiter.unwrap_or(b',')).from_reader(file.text.as_bytes());
    let (mut record, mut columns) = (StringRecord::new(), Vec::new());
    let (mut outputs, mut rows) = (Vec::new(), Vec::new());
    let unreadable = |error| Diagnostic::unplaced(format!("cannot read {}: {error}", file.name));
    while reader.read_record(&mut record).map_err(unreadable)? {
        let text = file.text.get(..reader.position().byte() as usize).unwrap_or("").trim_end();
        let start = text.rfind('\n').map_or(0, |end| end + 1);
        let span = Span::new(file.base + start as u32, file.base + text.len() as u32);
        let error = |message| Diagnostic::error(span, message);
        if record.iter().all(str::is_empty) {
            continue;
        } else if columns.is_empty() {
            let mut used = rustc_hash::FxHashSet::default();
            for name in &record {
                let find = |direction| Some((draft.names.find(name, direction)?, direction));
                let found = find(Direction::Out).or_else(|| find(Direction::In));
                let (column, direction) = found.ok_or_else(|| error(draft.names.unknown(name)))?;
                if !column.bits.clone().all(|bit| used.insert((bit, direction == Direction::In))) {
                    return Err(error(format!("`{name}` is in two columns")));
                }
                outputs.extend(column.bits.clone().filter(|_| direction == Direction::Out));
                columns.push((column, direction));
            }
            continue;
        } else if record.len() != columns.len() {
            return Err(error(format!(
                "expected {} values, found {}",
                columns.len(),
                record.len()
            )));
        }
        let (mut inputs, mut entries) = (Vec::new(), Vec::new());
        for ((column, direction), text) in columns.iter().zip(&record) {
            let bits = column.read(text).map_err(error)?;
            match direction {
                Direction::Out => entries.extend(bits.into_iter().map(|bit| match bit {
                    Some(true) => Entry::One,
                    Some(false) => Entry::Zero,
                    None => Entry::Nothing,
                })),
                _ => inputs.extend(column.bits.clone().zip(bits)),
            }
        }
        rows.push(Row { cube: draft.cube(inputs.into_iter()), entries, span });
    }
    draft.table(&outputs, &rows, false)
}
