//! Which signals and which times go into a wave file.

use std::cell::Cell;

use crate::support::time::Time;

#[derive(Default)]
pub(crate) struct Selection {
    /// If there are none, everything is selected.
    pub only: Vec<Pattern>,
    pub exclude: Vec<Pattern>,
    pub from: Time,
    pub to: Option<Time>,
}

/// A name in which `*` stands for any characters and `?` for one.
#[derive(Clone)]
pub(crate) struct Pattern {
    text: String,
    lower_case: Vec<char>,
    has_matched: Cell<bool>,
}

/// A place in the hierarchy, with what the patterns say of it and of the scopes around it.
#[derive(Clone)]
pub(super) struct Path {
    /// In lower case. It stays empty if there are no patterns.
    name: Vec<char>,
    is_wanted: bool,
    is_excluded: bool,
}

impl Path {
    pub fn is_selected(&self) -> bool {
        self.is_wanted && !self.is_excluded
    }
}

impl Pattern {
    pub fn new(text: &str) -> Pattern {
        let lower_case = text.trim().to_lowercase().chars().collect();
        Pattern { text: text.into(), lower_case, has_matched: Cell::new(false) }
    }

    /// A pattern may leave out the name of the top entity.
    fn matches(&self, name: &[char]) -> bool {
        let below_top = name.iter().position(|&c| c == '.').map(|dot| &name[dot + 1..]);
        let found = [name].into_iter().chain(below_top).any(|name| glob(&self.lower_case, name));
        self.has_matched.set(self.has_matched.get() || found);
        found
    }
}

fn glob(mut pattern: &[char], mut name: &[char]) -> bool {
    let mut after_star: Option<(&[char], &[char])> = None;
    loop {
        (pattern, name) = match (pattern, name, &mut after_star) {
            (['*', rest @ ..], _, _) => *after_star.insert((rest, name)),
            ([], [], _) => return true,
            ([wanted, rest @ ..], [found, others @ ..], _) if wanted == found || *wanted == '?' => {
                (rest, others)
            }
            (_, _, Some((rest, untried))) if !untried.is_empty() => {
                *untried = &untried[1..];
                (*rest, *untried)
            }
            _ => return false,
        };
    }
}

impl Selection {
    pub(super) fn root(&self) -> Path {
        Path { name: vec![], is_wanted: self.only.is_empty(), is_excluded: false }
    }

    /// `step` is a name, or an index in its parentheses.
    pub(super) fn descend(&self, path: &Path, step: &str) -> Path {
        let mut path = path.clone();
        if self.only.len() + self.exclude.len() > 0 {
            path.name.extend((!path.name.is_empty() && !step.starts_with('(')).then_some('.'));
            path.name.extend(step.to_lowercase().chars());
            let any = |patterns: &[Pattern]| {
                patterns.iter().filter(|it| it.matches(&path.name)).count() > 0
            };
            path.is_wanted |= any(&self.only);
            path.is_excluded |= any(&self.exclude);
        }
        path
    }

    /// A pattern that no path has matched.
    pub(super) fn unmatched(&self) -> Option<&str> {
        let mut patterns = self.only.iter().chain(&self.exclude);
        patterns.find(|pattern| !pattern.has_matched.get()).map(|pattern| pattern.text.as_str())
    }
}
