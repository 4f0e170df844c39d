//! VHDL identifiers for names that come from elsewhere.

use rustc_hash::FxHashSet;

use crate::vhdl::syntax::is_reserved;

/// What the written text itself may refer to.
pub(super) const NEEDED: [&str; 23] = [
    "false",
    "true",
    "failure",
    "ieee",
    "std",
    "work",
    "std_logic",
    "std_logic_vector",
    "unsigned",
    "signed",
    "bit",
    "bit_vector",
    "boolean",
    "integer",
    "real",
    "time",
    "ps",
    "rising_edge",
    "falling_edge",
    "to_integer",
    "to_unsigned",
    "to_signed",
    "std_ulogic_vector",
];

/// The names of one declarative region.
pub(super) struct Names(FxHashSet<String>);

fn is_basic(name: &str) -> bool {
    name.starts_with(char::is_alphabetic)
        && name.split('_').all(|part| !part.is_empty() && part.chars().all(char::is_alphanumeric))
        && !is_reserved(name)
}

impl Names {
    pub fn new(needed: &[&str]) -> Names {
        Names(needed.iter().map(|&word| word.into()).collect())
    }

    /// For a name that others rely on: itself, as an extended identifier if need be.
    pub fn exact(&mut self, name: &str) -> String {
        let is_extended = name.len() > 2 && name.starts_with('\\') && name.ends_with('\\');
        if is_extended || is_basic(name) && self.0.insert(name.to_lowercase()) {
            return name.into();
        }
        format!("\\{}\\", name.replace('\\', "\\\\"))
    }

    /// A free basic identifier that looks like the name.
    pub fn near(&mut self, name: &str) -> String {
        let parts = name.split(|it: char| !it.is_ascii_alphanumeric()).filter(|it| !it.is_empty());
        let mut base = parts.collect::<Vec<_>>().join("_");
        if !base.starts_with(char::is_alphabetic) {
            base.insert(0, 'n');
        }
        let numbered = (2..).map(|number| format!("{base}_{number}"));
        let mut candidates = [base.clone()].into_iter().chain(numbered);
        candidates.find(|it| is_basic(it) && self.0.insert(it.to_lowercase())).unwrap_or_default()
    }
}

/// Text for a comment.
pub(super) fn printable(text: &str) -> String {
    text.chars().map(|it| if it.is_ascii_graphic() { it } else { ' ' }).collect()
}
