//! Interned designators.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{LazyLock, Mutex, PoisonError};

use crate::hashing::Nearby;

/// A designator in its canonical spelling: basic identifiers in lower case, extended identifiers
/// with their backslashes, character literals with their ticks (`'a'`), and operator symbols in
/// lower case with their quotes (`"and"`).
///
/// Symbols order by spelling and hash by content, so neither depends on the order of interning.
#[derive(Clone, Copy)]
pub(crate) struct Symbol(&'static Entry);

struct Entry {
    text: &'static str,
    hash: u64,
}

static SYMBOLS: LazyLock<Mutex<HashMap<&'static str, Symbol, Nearby>>> =
    LazyLock::new(Mutex::default);

impl Symbol {
    pub fn new(canonical: &str) -> Symbol {
        let mut symbols = SYMBOLS.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&symbol) = symbols.get(canonical) {
            return symbol;
        }
        let text: &'static str = Box::leak(canonical.into());
        let hash = std::hash::BuildHasher::hash_one(symbols.hasher(), text);
        let symbol = Symbol(Box::leak(Box::new(Entry { text, hash })));
        symbols.insert(text, symbol);
        symbol
    }

    /// The symbol for an identifier as a user wrote it, in any case.
    pub fn identifier(written: &str) -> Symbol {
        if written.starts_with('\\') {
            Symbol::new(written)
        } else {
            Symbol::new(&written.to_lowercase())
        }
    }

    pub fn as_str(self) -> &'static str {
        self.0.text
    }

    pub fn is_character(self) -> bool {
        self.as_str().starts_with('\'')
    }

    pub fn is_operator(self) -> bool {
        self.as_str().starts_with('"')
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Symbol) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Symbol {}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Ord for Symbol {
    fn cmp(&self, other: &Symbol) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Symbol) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.as_str())
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.as_str())
    }
}
