//! Follows weak values and metavalues from the process that gives them to those that read them.
//!
//! A signal that can have such a value gets one more wire for it. Which signals can is known only
//! after their drivers have run, so the processes are run again until no more turn up.

use rustc_hash::FxHashMap;

use super::Extractor;
use super::graph::Bit;
use super::logic::{FORCING_UNKNOWN, Others, condition_of, is_weak};
use super::scalar::{Scalar, is_logic};
use super::storage::{Driver, Source};
use crate::support::source::{Diagnostic, Span};
use crate::vhdl::sema::tree::Class;

/// After this many runs, every signal of std_ulogic is taken to have any value that one has.
const MOST_RUNS: usize = 10;

/// By cell, the positions other than those of '0' and '1' that its readers allow for.
pub(super) type Expected = FxHashMap<usize, Vec<u8>>;

impl Extractor<'_> {
    /// Those of a scalar's other values that may really occur, as gates.
    pub(super) fn possible_others(&mut self, value: &Scalar) -> Others {
        let mut others = value.others();
        others.retain(|it| !self.graph.is_never(it.1));
        others.iter_mut().for_each(|it| it.1 = self.graph.expand(it.1));
        others
    }

    /// Records what the driver of a cell gives besides its level.
    pub(super) fn give_others(&mut self, cell: usize, value: &Scalar) {
        let others = self.possible_others(value);
        if !others.is_empty() {
            self.storage.others.insert(cell, others);
        }
    }

    /// The condition that a flip-flop is given a metavalue.
    pub(super) fn captured_metavalue(&mut self, wire: usize, value: &Scalar, span: Span) -> Bit {
        let others = self.possible_others(value);
        if !others.is_empty() {
            let name = self.storage.holder_of(wire).path();
            let message = format!("`{name}` can store a value that is neither '0' nor '1'");
            let note = "what reads a flip-flop is taken to see '0' or '1'";
            self.warn(Diagnostic::warning(span, message).note(note));
        }
        self.graph.any_metavalue(&others)
    }

    /// Adds the values that this run's readers did not allow for, and tells if there were any.
    pub(super) fn widen(&self, expected: &mut Expected, runs: usize) -> bool {
        let (storage, mut has_grown) = (&self.storage, false);
        let mut add = |cell: usize, position: u8| {
            let known = expected.entry(cell).or_default();
            if let Err(place) = known.binary_search(&position) {
                known.insert(place, position);
                has_grown |= storage.cells[cell].is_read.get();
            }
        };
        let given =
            storage.others.iter().flat_map(|(&cell, all)| all.iter().map(move |it| (cell, it.0)));
        given.clone().for_each(|(cell, position)| add(cell, position));
        if runs == MOST_RUNS {
            let mut all: Vec<u8> = given.map(|it| it.1).chain([FORCING_UNKNOWN]).collect();
            all.sort_unstable();
            all.dedup();
            for (cell, it) in storage.cells.iter().enumerate().filter(|it| is_logic(it.1.layout.ty))
            {
                let is_state = matches!(
                    self.source(it.wires.start),
                    Some(Source::Input | Source::Register(_))
                );
                if !is_state && storage.holders[it.holder].object.class == Class::Signal {
                    all.iter().for_each(|&position| add(cell, position));
                }
            }
        }
        has_grown
    }

    pub(super) fn drive_other_wires(&mut self) {
        for wire in 0..self.storage.wires.len() {
            let (cell, holder) = (self.storage.wires[wire].cell, self.storage.holder_of(wire));
            if let Some(position) = self.storage.wires[wire].other {
                let others = self.storage.others.get(&cell);
                let source =
                    Source::Association(others.map_or(Bit::ZERO, |it| condition_of(it, position)));
                let (span, region) = (holder.object.span, holder.region);
                self.storage.wires[wire].driver = Some(Driver { source, span, region });
            }
        }
    }

    /// The condition that an output port, or what a flip-flop drives, is a metavalue.
    pub(super) fn output_metavalue(&mut self, wire: usize) -> Bit {
        let Some(others) = self.storage.others.get(&self.storage.wires[wire].cell).cloned() else {
            return Bit::ZERO;
        };
        if others.iter().any(|it| is_weak(it.0)) {
            let holder = self.storage.holder_of(wire);
            let message =
                format!("`{}` can be 'L' or 'H', which count as '0' and '1'", holder.path());
            self.warn(Diagnostic::warning(holder.object.span, message));
        }
        self.graph.any_metavalue(&others)
    }

    /// Makes each output and next state a metavalue wherever a simulation does. Its level alone may
    /// not show that, as in `s xor s`.
    pub(super) fn expose_metavalues(&mut self, outputs: &[usize]) {
        for &wire in outputs {
            let is_x = self.output_metavalue(wire);
            if let Some(Driver {
                source: Source::Assignment(bit) | Source::Association(bit),
                span,
                ..
            }) = &mut self.storage.wires[wire].driver
            {
                self.graph.at = *span;
                *bit = self.graph.unknown_if(is_x, *bit);
            }
        }
        for driver in self.storage.wires.iter_mut().filter_map(|wire| wire.driver.as_mut()) {
            if let Source::Register(it) = &mut driver.source {
                self.graph.at = driver.span;
                it.next = self.graph.unknown_if(it.next_is_x, it.next);
                it.idle = self.graph.unknown_if(it.idle_is_x, it.idle);
            }
        }
    }
}
