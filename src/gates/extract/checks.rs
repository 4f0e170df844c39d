//! The conditions under which a run-time check fails: a value or an index out of range, an
//! overflow, a division by zero. Gates give some value there, and a simulation gives none.

use super::Extractor;
use super::graph::{Bit, Graph};
use super::liveness::Liveness;
use super::run::Run;
use super::scalar::{Scalar, is_bit};
use super::storage::Source;
use crate::gates::logic::Gates;
use crate::vhdl::sema::tree::{Class, Relation};

const MOST_NODES_TRIED: usize = 2_000;

#[derive(Clone, Copy)]
pub(super) struct Check {
    pub fails: Bit,
    pub is_at_edge: bool,
    /// A wire that the process or the association drives.
    pub wire: usize,
}

impl Graph {
    /// The condition that a number is not within the bounds.
    pub fn outside(&mut self, value: &Scalar, (low, high): (i64, i64)) -> Bit {
        let below = self.relate(Relation::Less, value, &Scalar::Known(low));
        let above = self.relate(Relation::Greater, value, &Scalar::Known(high));
        self.or(below, above)
    }
}

impl Run<'_, '_> {
    /// Notes that a simulation which gets here fails if the condition holds.
    pub fn fail_if(&mut self, condition: impl FnOnce(&mut Graph) -> Bit) {
        // Synthesis may give any value there.
        if self.x.graph.record.is_some() {
            return;
        }
        let condition = condition(&mut self.x.graph);
        if condition != Bit::ZERO {
            let is_reached = self.path_condition();
            self.failures.push(self.x.graph.and(is_reached, condition));
        }
    }

    /// Keeps the failures of the run that has just ended, but for those that plainly cannot happen.
    pub fn keep_failures(&mut self, wire: usize) {
        let mut failures = std::mem::take(&mut self.failures);
        failures.dedup();
        for fails in failures {
            if !self.x.is_impossible(fails) {
                let (fails, is_at_edge) = (self.x.graph.expand(fails), self.edge.is_some());
                self.x.checks.push(Check { fails, is_at_edge, wire });
            }
        }
    }
}

impl Extractor<'_> {
    /// The condition that the bits of these cells are values of their subtypes.
    pub(super) fn are_in_range(&mut self, cells: impl IntoIterator<Item = usize>) -> Bit {
        let mut strays = Bit::ZERO;
        for cell in cells {
            let (cell, graph) = (&self.storage.cells[cell], &mut self.graph);
            if !is_bit(cell.layout.ty) && (1..63).contains(&cell.wires.len()) {
                let bits: Vec<Bit> =
                    cell.wires.clone().map(|it| self.storage.wires[it].bit).collect();
                let (range, count) = (cell.layout.bounds().extremes(), 1 << bits.len());
                let low = if range.0 < 0 { -count / 2 } else { 0 };
                let is_stray = graph.outside(&Scalar::of_bits(&bits, low, low + count - 1), range);
                strays = graph.or(strays, is_stray);
            }
        }
        self.graph.not(strays)
    }

    fn is_impossible(&mut self, condition: Bit) -> bool {
        let Some(cone) = self.graph.cone(&[condition], MOST_NODES_TRIED) else { return false };
        let wires = cone.into_iter().filter_map(|bit| self.graph.wire_number(bit));
        let mut cells: Vec<usize> = wires.map(|wire| self.storage.wires[wire].cell).collect();
        cells.dedup();
        let is_legal = self.are_in_range(cells);
        let happens = self.graph.and(is_legal, condition);
        self.graph.is_never(happens)
    }

    /// The conditions that a check fails between clock edges, and at one. Checks on variables that
    /// nothing reads are left out with them.
    pub(super) fn failures(&mut self, live: &Liveness) -> [Bit; 2] {
        let mut has_gates = Vec::new();
        for bit in (0..if self.checks.is_empty() { 0 } else { self.graph.len() as u32 }).map(Bit) {
            has_gates.push(match self.graph.wire_number(bit) {
                Some(wire) if self.storage.holder_of(wire).object.class == Class::Variable => {
                    live.is_live(bit)
                }
                Some(wire) => !matches!(self.source(wire), None | Some(Source::Latch)),
                None => self.graph.node(bit).inputs().iter().all(|it| has_gates[it.index()]),
            });
        }
        self.checks.retain(|check| has_gates[check.fails.index()]);
        [false, true].map(|is_at_edge| {
            let checks = self.checks.iter().filter(|check| check.is_at_edge == is_at_edge);
            self.graph.any(checks.map(|check| check.fails))
        })
    }
}
