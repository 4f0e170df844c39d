//! A table in which each row gives every input. It is checked by simulating just those rows.

use std::collections::hash_map::Entry as Slot;

use rustc_hash::FxHashMap;

use super::Problem;
use super::table::{Entry, Row};
use crate::support::source::Span;
use crate::verify::circuit::Repair;
use crate::verify::prove::pattern_in;

pub(in crate::verify) struct Cases {
    /// The design's output for each column.
    outputs: Vec<usize>,
    /// Each pattern once, with what its rows say.
    cases: Vec<Case>,
}

type Case = (Vec<bool>, Vec<Entry>);

/// A column, and two rows that give it different values.
pub(super) type Contradiction = (usize, [Span; 2]);

impl Cases {
    /// Nothing if a row covers more than one pattern.
    pub(super) fn of(outputs: &[usize], rows: &[Row]) -> Option<Result<Cases, Contradiction>> {
        let patterns: Vec<&[bool]> =
            rows.iter().map(|it| it.pattern.as_deref()).collect::<Option<_>>()?;
        let (mut numbers, mut cases) = (FxHashMap::default(), Vec::new());
        for (row, pattern) in rows.iter().zip(patterns) {
            let number = match numbers.entry(pattern) {
                Slot::Occupied(known) => *known.get(),
                Slot::Vacant(new) => {
                    cases.push((pattern.to_vec(), vec![Entry::Nothing; outputs.len()]));
                    *new.insert(cases.len() - 1)
                }
            };
            for (column, (said, &entry)) in cases[number].1.iter_mut().zip(&row.entries).enumerate()
            {
                match entry {
                    Entry::Nothing | Entry::DontCare => {}
                    _ if *said == Entry::Nothing || *said == entry => *said = entry,
                    _ => {
                        let says =
                            |it: &&Row| it.pattern == row.pattern && it.entries[column] == *said;
                        let first = rows.iter().find(says).unwrap_or(row);
                        return Some(Err((column, [first.span, row.span])));
                    }
                }
            }
        }
        Some(Ok(Cases { outputs: outputs.into(), cases }))
    }

    pub fn count(&self) -> usize {
        self.cases.len()
    }

    pub fn failing(&self, problem: &Problem<'_>, repair: Option<&Repair>) -> Option<Vec<bool>> {
        let columns: FxHashMap<usize, usize> = self.outputs.iter().copied().zip(0..).collect();
        self.cases.chunks(64).find_map(|batch| {
            let lanes = |holds: &dyn Fn(&Case) -> bool| {
                batch.iter().rev().fold(0, |word, case| word << 1 | u64::from(holds(case)))
            };
            let inputs: Vec<u64> = (0..problem.inputs()).map(|at| lanes(&|it| it.0[at])).collect();
            let values = problem.circuit.simulate(&inputs, repair);
            let found = || problem.circuit.outputs.iter().map(|&gate| values[gate]);
            let mut wrong = problem.checks.iter().zip(found()).map(|(check, found)| {
                let says = |entry| lanes(&|case| case.1[columns[&check.output]] == entry);
                says(Entry::Zero) & found | says(Entry::One) & !found
            });
            wrong.find(|&lanes| lanes != 0)?;
            // A don't-care, or an input outside its subtype, may excuse it.
            let expected = problem.expected(&inputs).into_iter().zip(found());
            let wrong =
                expected.fold(0, |any, ((value, care), found)| any | care & (value ^ found));
            (wrong != 0).then(|| pattern_in(&inputs, wrong))
        })
    }
}
