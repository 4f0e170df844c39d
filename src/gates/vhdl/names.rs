//! VHDL identifiers for names that come from elsewhere.

use rustc_hash::FxHashSet;

use crate::vhdl::syntax::is_reserved;

/// The names of one declarative region.
pub(crate) struct Names(FxHashSet<String>);

fn is_basic(name: &str) -> bool {
    name.starts_with(char::is_alphabetic)
        && name.split('_').all(|part| !part.is_empty() && part.chars().all(char::is_alphanumeric))
        && !is_reserved(name)
}

/// The parts of a name that a basic identifier can hold.
fn words(name: &str) -> Vec<&str> {
    name.split(|it: char| !it.is_ascii_alphanumeric()).filter(|it| !it.is_empty()).collect()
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
        let mut base = words(name).join("_");
        if !base.starts_with(char::is_alphabetic) {
            base.insert(0, 'n');
        }
        let numbered = (2..).map(|number| format!("{base}_{number}"));
        let mut candidates = [base.clone()].into_iter().chain(numbered);
        candidates
            .find(|it| is_basic(it) && self.0.insert(it.to_lowercase()))
            .expect("the numbers never end")
    }
}

/// A basic identifier from the design's name. The suffix keeps it from being a reserved word.
pub(super) fn unit_name(design: &str, suffix: &str) -> String {
    let mut words = words(design);
    if !words.first().is_some_and(|word| word.starts_with(|c: char| c.is_ascii_alphabetic())) {
        words.insert(0, "circuit");
    }
    format!("{}_{suffix}", words.join("_"))
}

/// Keeps printable ASCII other than `forbidden`, and spells out the rest.
pub(crate) fn printable(name: &str, forbidden: &str) -> String {
    let is_kept = |c: char| matches!(c, ' '..='~') && !forbidden.contains(c);
    name.chars().map(|c| if is_kept(c) { c.into() } else { format!("%{:02X}", c as u32) }).collect()
}

/// Text for a comment.
pub(crate) fn comment(text: &str) -> String {
    text.chars().map(|it| if it.is_ascii_graphic() { it } else { ' ' }).collect()
}
