//! Every function that one cell can compute, with its inputs in any order and either way up.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::gates::cells::{CellId, CellLibrary};

const SUM_TABLE: u16 = 0b1001_0110;
const CARRY_TABLE: u16 = 0b1110_1000;

pub(super) struct Match {
    pub cell: CellId,
    /// The variable on each of the cell's inputs.
    pub order: SmallVec<[usize; 4]>,
    /// A bit for each variable that the cell takes inverted.
    pub inverted: usize,
}

#[derive(Clone, Copy)]
pub(super) struct AdderCell {
    pub cell: CellId,
    pub sum: usize,
    pub carry: usize,
}

pub(crate) struct Matches<'a> {
    pub library: &'a CellLibrary,
    pub inverter: CellId,
    pub(super) adder: Option<AdderCell>,
    /// By the number of variables and the truth table.
    functions: FxHashMap<(usize, u16), Vec<Match>>,
}

impl<'a> Matches<'a> {
    pub fn new(library: &'a CellLibrary) -> Matches<'a> {
        let cells = &library.cells;
        let mut by_size: Vec<CellId> = (0..cells.len()).collect();
        by_size.sort_by_key(|&id| (cells[id].area, cells[id].outputs[0].delay));
        let inverter = by_size.iter().copied().find(|&id| cells[id].is_inverter());
        let inverter = inverter.expect("a library without an inverter is refused when it is read");
        let mut matches = Matches { library, inverter, adder: None, functions: Default::default() };
        for cell in by_size {
            let adder = |sum, carry| Some(AdderCell { cell, sum, carry });
            match (cells[cell].inputs.len(), &cells[cell].tables()[..]) {
                (2.., &[table]) => matches.add(cell, table),
                (3, [SUM_TABLE, CARRY_TABLE]) => matches.adder = matches.adder.or(adder(0, 1)),
                (3, [CARRY_TABLE, SUM_TABLE]) => matches.adder = matches.adder.or(adder(1, 0)),
                _ => {}
            }
        }
        matches
    }

    /// Cells come smallest first, so a later one is kept only where it is faster.
    fn add(&mut self, cell: CellId, table: u16) {
        let cells = &self.library.cells;
        let count = cells[cell].inputs.len();
        for order in orders(count) {
            for inverted in 0..1 << count {
                let value = |row: usize| {
                    let pins = order.iter().enumerate();
                    let at: usize = pins.map(|(pin, it)| ((row ^ inverted) >> it & 1) << pin).sum();
                    (table >> at & 1) << row
                };
                let known = self.functions.entry((count, (0..1 << count).map(value).sum()));
                let known = known.or_default();
                let delay = |cell: CellId| cells[cell].outputs[0].delay;
                if !known.iter().any(|it| it.inverted == inverted && delay(it.cell) <= delay(cell))
                {
                    known.push(Match { cell, order: order.clone(), inverted });
                }
            }
        }
    }

    pub(super) fn of(&self, variables: usize, table: u16) -> &[Match] {
        let rows = u16::MAX >> (16 - (1 << variables));
        self.functions.get(&(variables, table & rows)).map_or(&[], Vec::as_slice)
    }
}

fn orders(count: usize) -> Vec<SmallVec<[usize; 4]>> {
    let Some(last) = count.checked_sub(1) else { return vec![SmallVec::new()] };
    let with_last = |shorter: SmallVec<[usize; 4]>| {
        (0..count).rev().map(move |place| {
            let mut order = shorter.clone();
            order.insert(place, last);
            order
        })
    };
    orders(last).into_iter().flat_map(with_last).collect()
}
