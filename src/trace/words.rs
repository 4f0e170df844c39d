//! The values of signals that a trace holds as text, with no list of what they could be.

use std::sync::{Mutex, MutexGuard, PoisonError};

use indexmap::IndexMap;

use crate::support::source::closest;

/// Numbers each word when a formula or the trace first has it.
#[derive(Debug, Default)]
pub(crate) struct Words {
    /// With whether the trace has had it.
    known: Mutex<IndexMap<String, bool>>,
}

impl PartialEq for Words {
    fn eq(&self, other: &Words) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Words {
    fn known(&self) -> MutexGuard<'_, IndexMap<String, bool>> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The number of a word that a formula asks for.
    pub fn expect(&self, word: &str) -> usize {
        let mut known = self.known();
        let entry = known.entry(word.into());
        let number = entry.index();
        entry.or_insert(false);
        number
    }

    /// The number of a word that a signal has.
    pub fn observe(&self, word: &str) -> usize {
        let mut known = self.known();
        match known.get_full_mut(word) {
            Some((number, _, seen)) => {
                *seen = true;
                number
            }
            None => known.insert_full(word.into(), true).0,
        }
    }

    pub fn word(&self, number: usize) -> Option<String> {
        self.known().get_index(number).map(|(word, _)| word.clone())
    }

    /// The words that no signal has had, each with one that it may be a misspelling of.
    pub fn unseen(&self) -> Vec<(String, Option<String>)> {
        let known = self.known();
        let words = |seen: bool| known.iter().filter(move |it| *it.1 == seen).map(|it| &**it.0);
        words(false).map(|word| (word.into(), closest(word, words(true)).map(Into::into))).collect()
    }
}
