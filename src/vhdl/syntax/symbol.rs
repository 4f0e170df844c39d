//! Interned designators.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{LazyLock, Mutex, PoisonError};

use hashbrown::HashTable;

use crate::support::hashing::Nearby;

/// A designator in its canonical spelling: basic identifiers in lower case, extended identifiers
/// with their backslashes, character literals with their ticks (`'a'`), and operator symbols in
/// lower case with their quotes (`"and"`).
///
/// Symbols order by spelling and hash by content, so neither depends on the order of interning.
#[derive(Clone, Copy)]
pub(crate) struct Symbol(&'static Entry);

#[derive(Clone, Default)]
struct Entry {
    text: &'static str,
    hash: u64,
}

/// Entries and their texts are cut from chunks of this many bytes.
const CHUNK: usize = 16 << 10;

#[derive(Default)]
struct Interner {
    symbols: HashTable<Symbol>,
    spare_entries: &'static mut [Entry],
    spare_text: &'static mut [u8],
}

static INTERNER: LazyLock<Mutex<Interner>> = LazyLock::new(Mutex::default);

impl Interner {
    fn add(&mut self, text: &str, hash: u64) -> Symbol {
        let bytes = cut(&mut self.spare_text, text.len());
        bytes.copy_from_slice(text.as_bytes());
        let entry = &mut cut(&mut self.spare_entries, 1)[0];
        *entry = Entry { text: str::from_utf8(bytes).expect("a copy of a str"), hash };
        *self.symbols.insert_unique(hash, Symbol(entry), |symbol| symbol.0.hash).get()
    }
}

fn cut<T: Clone + Default>(spare: &mut &'static mut [T], count: usize) -> &'static mut [T] {
    if spare.len() < count {
        *spare = vec![T::default(); count.max(CHUNK / size_of::<T>())].leak();
    }
    spare.split_off_mut(..count).expect("there is room")
}

impl Symbol {
    pub fn new(canonical: &str) -> Symbol {
        let hash = Nearby::default().hash_one(canonical);
        let mut interner = INTERNER.lock().unwrap_or_else(PoisonError::into_inner);
        let known = interner.symbols.find(hash, |it| it.0.hash == hash && it.as_str() == canonical);
        known.copied().unwrap_or_else(|| interner.add(canonical, hash))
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
