//! Where the start of a simulation leaves a state that the comparison of gates does not see.

use rustc_hash::FxHashMap;

use super::Extractor;
use super::graph::{Bit, Node, Operator};
use super::storage::{Register, Source};
use crate::support::source::Diagnostic;

/// Whether a bit can be 0, and whether it can be 1. A metavalue is neither.
type Levels = [bool; 2];

fn only(level: bool) -> Levels {
    [!level, level]
}

impl Extractor<'_> {
    /// The levels of every node, given those of the ports, and of a flip-flop from those so far.
    fn levels(&self, ports: Levels, state: impl Fn(Register, &[Levels]) -> Levels) -> Vec<Levels> {
        let mut readers = FxHashMap::<Bit, Vec<Bit>>::default();
        let mut pending: Vec<Bit> = (0..self.graph.len() as u32).rev().map(Bit).collect();
        for &bit in &pending {
            let sources = match self.graph.wire_number(bit).and_then(|wire| self.source(wire)) {
                Some(Source::Assignment(from) | Source::Association(from)) => vec![from],
                Some(Source::Register(it)) => vec![it.next, it.idle],
                _ => self.graph.node(bit).inputs().to_vec(),
            };
            sources.into_iter().for_each(|from| readers.entry(from).or_default().push(bit));
        }
        let mut all = vec![[false; 2]; self.graph.len()];
        while let Some(bit) = pending.pop() {
            let can = |bit: Bit, level: bool| all[bit.index()][usize::from(level)];
            let levels = [false, true].map(|level| match self.graph.node(bit) {
                Node::Constant => bit.known() == Some(level),
                Node::Not([a]) => can(a, !level),
                Node::Gate(Operator::Xor, [a, b]) => {
                    can(a, false) && can(b, level) || can(a, true) && can(b, !level)
                }
                Node::Gate(it, [a, b]) if level == (it == Operator::Or) => {
                    can(a, level) || can(b, level)
                }
                Node::Gate(_, [a, b]) => can(a, level) && can(b, level),
                Node::Mux([c, a, b]) => {
                    can(c, true) && can(a, level) || can(c, false) && can(b, level)
                }
                Node::Wire(wire) => match self.source(wire as usize) {
                    Some(Source::Assignment(from) | Source::Association(from)) => can(from, level),
                    Some(Source::Register(it)) => state(it, &all)[usize::from(level)],
                    _ => ports[usize::from(level)],
                },
            });
            if std::mem::replace(&mut all[bit.index()], levels) != levels {
                pending.extend(readers.get(&bit).into_iter().flatten());
            }
        }
        all
    }

    /// A flip-flop that starts as a metavalue, and that no inputs give a level by the rules of
    /// std_logic.
    fn never_set(&self) -> Option<usize> {
        self.registers().find(|it| it.1.initial.is_none())?;
        let levels = self.levels([true; 2], |it, all| {
            [0, 1].map(|level| {
                it.initial == Some(level == 1)
                    || all[it.next.index()][level]
                    || all[it.idle.index()][level]
            })
        });
        let is_unset = |bit: Bit| levels[bit.index()] == [false; 2];
        let mut wires = self.registers().map(|it| it.0);
        wires.find(|&wire| {
            let cell = self.storage.wires[wire].cell;
            is_unset(self.storage.wires[wire].bit) && self.storage.initial_value(cell).has_others()
        })
    }

    /// A flip-flop that loses its initial value as its clock settles, with every port at 0.
    fn clocked_at_once(&self) -> Option<usize> {
        let is_derived = |it: &(usize, Register)| {
            let source = self.graph.wire_number(it.1.clock).and_then(|wire| self.source(wire));
            it.1.initial.is_some() && !matches!(source, Some(Source::Input | Source::Register(_)))
        };
        self.registers().find(is_derived)?;
        let levels = self.levels(only(false), |it, _| it.initial.map_or([false; 2], only));
        let has_edge = |(_, it): &(usize, Register)| {
            let Some(clock) = self.graph.wire_number(it.clock) else { return false };
            let cell = self.storage.wires[clock].cell;
            let starts_apart = match self.storage.initial_value(cell).has_others() {
                true => self.events.contains_key(&cell),
                false => self.storage.initial(clock).known() == Some(!it.is_rising),
            };
            starts_apart && levels[it.clock.index()] == only(it.is_rising)
        };
        self.registers().filter(is_derived).find(has_edge).map(|it| it.0)
    }

    pub(super) fn warn_of_start(&mut self) {
        let found = [
            (
                self.never_set(),
                "has no initial value and nothing resets it",
                "a simulation may keep 'U' for ever, and only '0' and '1' are compared",
            ),
            (
                self.clocked_at_once(),
                "can be clocked at time 0, as its clock takes its first value",
                "the initial value that is compared is the one before that edge",
            ),
        ];
        for (wire, what, note) in found {
            if let Some(holder) = wire.map(|wire| self.storage.holder_of(wire)) {
                let message = format!("`{}` {what}", holder.path());
                self.warn(Diagnostic::warning(holder.object.span, message).note(note));
            }
        }
        std::mem::take(&mut self.odd_starts).into_iter().for_each(|it| self.warn(it));
    }
}
