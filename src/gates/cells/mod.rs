//! Standard cells: the built-in library, or one from a Liberty file.

mod formula;
mod groups;
mod liberty;
mod tables;

pub(crate) use formula::Formula;

use crate::support::source::{Diagnostic, FileId, Sources};
use crate::support::time::Time;

/// Thousandths of the library's unit of area.
pub(crate) type Area = i64;
pub(crate) const AREA_UNIT: Area = 1000;

pub(crate) type CellId = usize;

/// Cells with more inputs than this are left unused.
pub(crate) const MOST_INPUTS: usize = 4;

pub(crate) struct CellLibrary {
    pub name: String,
    pub is_built_in: bool,
    pub cells: Vec<Cell>,
}

pub(crate) struct Cell {
    pub name: String,
    pub area: Area,
    pub inputs: Vec<String>,
    pub outputs: Vec<Output>,
    pub storage: Option<Storage>,
}

pub(crate) struct Output {
    pub name: String,
    /// Of the inputs. The one output of a flip-flop is its state, and ignores this.
    pub function: Formula,
    pub delay: Time,
}

/// What the inputs of a flip-flop do.
pub(crate) struct Storage {
    pub data: usize,
    /// Active high for a rising edge.
    pub clock: Control,
    pub clear: Option<Control>,
    pub preset: Option<Control>,
    pub setup: Time,
}

#[derive(Clone, Copy)]
pub(crate) struct Control {
    pub input: usize,
    pub active_high: bool,
}

impl Cell {
    /// The truth table of each output of a cell without state.
    pub fn tables(&self) -> Vec<u16> {
        let table = |output: &Output| output.function.table(self.inputs.len());
        self.outputs.iter().filter(|_| self.storage.is_none()).map(table).collect()
    }

    pub fn is_inverter(&self) -> bool {
        self.inputs.len() == 1 && self.tables() == [0b01]
    }
}

impl CellLibrary {
    pub fn built_in(sources: &mut Sources) -> Result<CellLibrary, Diagnostic> {
        let file = sources.add_builtin("cmos.lib", include_str!("cmos.lib"));
        Ok(CellLibrary { is_built_in: true, ..CellLibrary::read(sources, file)? })
    }

    pub fn read(sources: &Sources, file: FileId) -> Result<CellLibrary, Diagnostic> {
        liberty::library(&groups::parse(sources.file(file))?)
    }

    /// `1,224 gates`, or `1,224 area units` where the unit is the file's own.
    pub fn describe(&self, area: Area) -> String {
        let unit = if self.is_built_in { "gate" } else { "area unit" };
        format!("{} {unit}{}", format_area(area), if area == AREA_UNIT { "" } else { "s" })
    }
}

/// `1,224` or `12.768`.
pub(crate) fn format_area(area: Area) -> String {
    let mut text = (area / AREA_UNIT).to_string();
    for place in (1..text.len()).rev().skip(2).step_by(3) {
        text.insert(place, ',');
    }
    format!("{text}.{:03}", area % AREA_UNIT).trim_end_matches('0').trim_end_matches('.').into()
}
