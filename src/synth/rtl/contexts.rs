//! Under which conditions each operation's result can reach a signal. Operations on opposite sides
//! of one multiplexer may share a unit.

use rustc_hash::FxHashMap;

use super::{Importer, Outcome};
use crate::gates::extract::words::{Drive, Term, TermId, Words};
use crate::gates::logic::Gates;
use crate::synth::datapath::Guard;

/// A list of conditions, each with the value that it has. Context 0 is the empty list.
#[derive(Clone, Copy, Default)]
struct Context {
    outer: usize,
    depth: usize,
    last: (TermId, bool),
}

pub(super) struct Contexts {
    all: Vec<Context>,
    known: FxHashMap<(usize, (TermId, bool)), usize>,
    /// By term: what all its uses have in common, and how many there are.
    uses: Vec<(Option<usize>, usize)>,
    operations: Vec<Option<usize>>,
}

impl Contexts {
    pub fn new(words: &Words) -> Contexts {
        let mut contexts = Contexts {
            all: vec![Context::default()],
            known: FxHashMap::default(),
            uses: vec![(None, 0); words.terms.len()],
            operations: vec![None; words.operations.len()],
        };
        for wire in &words.wires {
            match wire.drive {
                Drive::Logic(term) => contexts.note(term, 0),
                Drive::Register { next, idle, .. } => {
                    [next, idle].into_iter().for_each(|it| contexts.note(it, 0))
                }
                Drive::Input | Drive::Latch => {}
            }
        }
        (0..words.terms.len()).rev().for_each(|term| contexts.hand_down(words, term));
        contexts
    }

    pub fn readers(&self, term: TermId) -> usize {
        self.uses[term].1
    }

    fn hand_down(&mut self, words: &Words, term: TermId) {
        match (words.terms[term], self.uses[term].0) {
            (Term::Result { operation: number, .. }, context) => {
                let operation = &words.operations[number];
                self.operations[number] = self.common(self.operations[number], context);
                // An operation's results lie together, so at the first all have been seen.
                let is_first = !matches!(words.terms[term - 1], Term::Result { operation, .. } if operation == number);
                if let (true, Some(context)) = (is_first, self.operations[number]) {
                    operation.operands.iter().flatten().for_each(|&it| self.note(it, context));
                }
            }
            (Term::Not(a), Some(context)) => self.note(a, context),
            (Term::And(a, b) | Term::Or(a, b) | Term::Xor(a, b), Some(context)) => {
                [a, b].into_iter().for_each(|it| self.note(it, context));
            }
            (Term::Mux { condition, yes, no }, Some(context)) => {
                self.note(condition, context);
                for (side, value) in [(yes, true), (no, false)] {
                    let inner = self.within(context, (condition, value));
                    self.note(side, inner);
                }
            }
            _ => {}
        }
    }

    fn within(&mut self, outer: usize, last: (TermId, bool)) -> usize {
        *self.known.entry((outer, last)).or_insert_with(|| {
            self.all.push(Context { outer, depth: self.all[outer].depth + 1, last });
            self.all.len() - 1
        })
    }

    fn note(&mut self, term: TermId, context: usize) {
        let (so_far, count) = self.uses[term];
        self.uses[term] = (self.common(so_far, Some(context)), count + 1);
    }

    fn common(&self, a: Option<usize>, b: Option<usize>) -> Option<usize> {
        let (Some(mut a), Some(mut b)) = (a, b) else { return a.or(b) };
        while a != b && a != 0 && b != 0 {
            let deeper = if self.all[a].depth > self.all[b].depth { &mut a } else { &mut b };
            *deeper = self.all[*deeper].outer;
        }
        Some(a.min(b))
    }
}

impl Importer<'_> {
    pub(super) fn guard(&mut self, operation: usize) -> Outcome<Guard> {
        let all = &self.contexts.all;
        let outward =
            std::iter::successors(self.contexts.operations[operation], |&it| Some(all[it].outer));
        let conditions: Vec<_> = outward.take_while(|&it| it != 0).map(|it| all[it].last).collect();
        let mut guard = Guard::always();
        for (condition, value) in conditions.into_iter().rev() {
            let holds = self.bit(condition)? ^ !value;
            guard.active = self.datapath.logic.and(guard.active, holds);
            guard.branches.push((condition, value.into()));
        }
        Ok(guard)
    }
}
