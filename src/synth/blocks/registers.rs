//! Rows of flip-flops, from the library's smallest to its fastest.

use rustc_hash::FxHashMap;

use super::Planner;
use crate::gates::cells::{Cell, Storage};
use crate::gates::logic::Lit;
use crate::support::source::Diagnostic;
use crate::synth::circuit::{Circuit, Gate, Wire};
use crate::synth::hierarchy::Alternatives;
use crate::synth::logic::Net;

pub(super) struct FlipFlop {
    pub next: Lit,
    pub output: Net,
    pub initial: bool,
    /// An asynchronous reset, and the value that it gives.
    pub reset: Option<(Lit, bool)>,
}

/// What a choice of cell makes least first.
type Preference = fn(&Cell, &Storage) -> [i64; 2];

impl Planner<'_> {
    pub(super) fn flip_flops(&self, row: &[FlipFlop]) -> Result<Alternatives, Diagnostic> {
        let preferences: [(&str, Preference); 2] = [
            ("small", |cell, storage| [cell.area, cell.outputs[0].delay + storage.setup]),
            ("fast", |cell, storage| [cell.outputs[0].delay + storage.setup, cell.area]),
        ];
        let mut circuits = Vec::new();
        for (name, preference) in preferences {
            circuits.push((name.to_string(), self.row(row, preference)?));
        }
        circuits.dedup_by(|a, b| a.1 == b.1);
        Ok(Alternatives::Cells(circuits))
    }

    fn row(&self, row: &[FlipFlop], preference: Preference) -> Result<Circuit, Diagnostic> {
        let library = self.matches.library;
        let is_rising = self.clock.is_none_or(|clock| clock.is_rising);
        let (mut gates, mut outputs, mut inverses) = (Vec::new(), Vec::new(), FxHashMap::default());
        for flip_flop in row {
            let forced = flip_flop.reset.map(|reset| reset.1);
            let fitting = library.cells.iter().enumerate().filter_map(|(id, cell)| {
                let storage =
                    cell.storage.as_ref().filter(|it| it.clock.active_high == is_rising)?;
                let can_force =
                    |to| if to { storage.preset.is_some() } else { storage.clear.is_some() };
                forced.is_none_or(can_force).then(|| (preference(cell, storage), id, storage))
            });
            let (_, cell, storage) = fitting.min_by_key(|it| it.0).ok_or_else(|| {
                let edge = if is_rising { "rising" } else { "falling" };
                let extra =
                    forced.map_or("", |to| if to { " and a preset" } else { " and a clear" });
                let what = format!(
                    "this register, as the library has no flip-flop with a {edge} edge{extra}"
                );
                Diagnostic::unsupported(self.span, &what)
            })?;
            let mut wire = |bit: Lit| match bit.constant().is_none() && bit.is_inverted() {
                false => Wire::of(bit),
                true => *inverses.entry(bit).or_insert_with(|| {
                    let inputs = [Wire::of(bit)].into_iter().collect();
                    gates.push(Gate { cell: self.matches.inverter, inputs, initial: false });
                    Wire::Pin { gate: gates.len() - 1, output: 0 }
                }),
            };
            let mut inputs = smallvec::smallvec![Wire::Clock; library.cells[cell].inputs.len()];
            inputs[storage.data] = wire(flip_flop.next);
            for (control, value) in [(storage.clear, false), (storage.preset, true)] {
                let active =
                    flip_flop.reset.filter(|it| it.1 == value).map_or(Lit::FALSE, |it| it.0);
                if let Some(control) = control {
                    inputs[control.input] = wire(active ^ !control.active_high);
                }
            }
            outputs.push((flip_flop.output, Wire::Pin { gate: gates.len(), output: 0 }));
            gates.push(Gate { cell, inputs, initial: flip_flop.initial });
        }
        Ok(Circuit::new(library, gates, outputs))
    }
}
