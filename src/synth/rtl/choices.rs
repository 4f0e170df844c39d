//! Finds the multiplexers of words among those of bits, and flattens their nests.

use super::{Importer, Outcome};
use crate::gates::extract::words::{Term, TermId};
use crate::gates::logic::{Gates, Lit};
use crate::synth::logic::Word;

/// Narrower multiplexers are left to the loose logic.
const NARROWEST: usize = 3;
const MOST_LEGS: usize = 1024;

/// The first terms are the two constants.
const FALSE: TermId = 0;
const TRUE: TermId = 1;

impl Importer<'_> {
    /// `name` is for the multiplexer, if there is one.
    pub(super) fn word(&mut self, name: &str, terms: &[TermId]) -> Outcome<Word> {
        if let Some(known) = self.selected.get(terms) {
            return Ok(known.clone());
        }
        let (mut pending, mut legs) = (vec![(Lit::TRUE, terms.to_vec())], Vec::new());
        while let Some((select, terms)) = pending.pop() {
            let has_room = legs.len() + pending.len() < MOST_LEGS;
            if let Some(condition) = self.common_condition(&terms).filter(|_| has_room) {
                let holds = self.bit(condition)?;
                for value in [false, true] {
                    let select = self.datapath.logic.and(select, holds ^ !value);
                    let side = terms.iter().map(|&term| self.given(term, condition, value));
                    pending.push((select, side.collect()));
                }
            } else if terms.iter().any(|&term| self.words.terms[term] != Term::Unknown) {
                legs.push((
                    select,
                    terms.iter().map(|&term| self.bit(term)).collect::<Outcome<_>>()?,
                ));
            }
        }
        let word = match legs.is_empty() {
            true => vec![Lit::FALSE; terms.len()],
            false => self.datapath.select(name, legs),
        };
        self.selected.insert(terms.to_vec(), word.clone());
        Ok(word)
    }

    /// The condition of the last multiplexer to be made, if most of them have it.
    fn common_condition(&self, terms: &[TermId]) -> Option<TermId> {
        let conditions = terms.iter().filter_map(|&term| match self.words.terms[term] {
            Term::Mux { condition, .. } => Some((term, condition)),
            _ => None,
        });
        let (_, outermost) = conditions.clone().max()?;
        let sharing = conditions.clone().filter(|it| it.1 == outermost).count();
        (sharing >= NARROWEST && 2 * sharing > conditions.count()).then_some(outermost)
    }

    /// The term where the condition has this value.
    pub(super) fn given(&self, term: TermId, known: TermId, value: bool) -> TermId {
        let either = |yes, no| if value { yes } else { no };
        match self.words.terms[term] {
            Term::Mux { condition, yes, no } if condition == known => either(yes, no),
            Term::Not(inner) if inner == known => either(FALSE, TRUE),
            _ if term == known => either(TRUE, FALSE),
            _ => term,
        }
    }
}
