//! Semantic analysis: from syntax trees to the typed tree.
//!
//! A `Library` holds every design unit and analyses each when it is first named, so files may come
//! in any order. An `Analyzer` walks one unit.
//!
//! Invariant: a tree that came with no error obeys every rule that needs no elaboration. A
//! declaration with an error is still declared, as `Meaning::Broken`, and its uses fail silently.

mod analyzer;
mod builtin;
mod declare;
mod design;
mod expr;
mod named;
mod namesakes;
mod pieces;
mod predefined;
mod psl;
mod scope;
mod standard;
mod statics;
mod stmt;
mod subtypes;
#[cfg(test)]
mod tests;
pub(crate) mod tree;
mod units;
mod usage;

use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use design::Bench;
pub(crate) use namesakes::Namesakes;

use crate::support::source::Sources;
use prelude::*;
use standard::StandardTypes;

/// What nearly every part of analysis needs.
mod prelude {
    pub(super) use std::cell::{Cell, OnceCell, RefCell};

    pub(super) use super::analyzer::{Analyzer, Rule};
    pub(super) use super::named::{Callable, Meaning, Named, NamedRef, Origin};
    pub(super) use super::scope::{Found, Scope, ScopeKind, ScopeRef};
    pub(super) use super::tree::*;
    pub(super) use super::{Library, Reported};
    pub(super) use crate::support::source::{Diagnostic, Span};
    pub(super) use crate::vhdl::syntax::ast::{self, Ident};
    pub(super) use crate::vhdl::syntax::{Standard, Symbol};

    pub(super) type Outcome<T> = Result<T, Reported>;
    pub(super) type Syntax<'s> = &'s ast::Expr;
    pub(super) type ExprRef = &'static Expr;
    pub(super) type ObjectRef = &'static Object;
    pub(super) type SubtypeRef = &'static Subtype;
}

/// A design that is wrong throughout should not fill the screen.
const DIAGNOSTIC_LIMIT: usize = 100;

/// A failure whose error is already among the library's diagnostics.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reported;

/// All design libraries of a run.
pub(crate) struct Library {
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    pub standard: Standard,
    types: &'static StandardTypes,
    units: units::Units,
    /// The implicit declarations that come with each type.
    operations: FxHashMap<usize, Vec<NamedRef>>,
    subprograms: FxHashMap<usize, &'static declare::SubprogramInfo>,
    protected: FxHashMap<usize, ScopeRef>,
    generics: declare::GenericRecords,
    bindings: design::Bindings,
    /// The user-defined attributes of named entities, each with the constant that holds its value.
    attributes: FxHashMap<usize, Vec<(NamedRef, ObjectRef)>>,
    /// The object aliases that subprograms declare.
    local_aliases: FxHashSet<usize>,
    indirect_uses: usage::IndirectUses,
    shortlists: expr::Shortlists,
    /// Each context with a scope that has referred to it.
    context_uses: FxHashSet<(usize, usize)>,
    regions: u32,
    /// The warnings and the errors so far. A generic unit is analysed many times, and each of its
    /// faults should be told once.
    told: [FxHashSet<(Option<Span>, String)>; 2],
    errors: usize,
    has_plain_shared_variable: bool,
}

impl Library {
    pub fn new(standard: Standard) -> Library {
        let mut operations = FxHashMap::default();
        let (types, package) = standard::build(standard, &mut operations);
        Library {
            sources: Sources::default(),
            diagnostics: Vec::new(),
            standard,
            types,
            units: units::Units::new(standard, package),
            operations,
            subprograms: FxHashMap::default(),
            protected: FxHashMap::default(),
            generics: declare::GenericRecords::default(),
            bindings: design::Bindings::default(),
            attributes: FxHashMap::default(),
            local_aliases: FxHashSet::default(),
            indirect_uses: usage::IndirectUses::default(),
            shortlists: expr::Shortlists::default(),
            context_uses: FxHashSet::default(),
            regions: 0,
            told: Default::default(),
            errors: 0,
            has_plain_shared_variable: false,
        }
    }

    /// Whether an error has been found, even if it has since been taken from `diagnostics`.
    pub fn has_errors(&self) -> bool {
        self.errors > 0 || self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Whether a further error would be dropped, and so is not worth a search for a suggestion.
    fn has_told_enough(&self) -> bool {
        self.told[1].len() >= DIAGNOSTIC_LIMIT
    }

    pub fn report(&mut self, mut diagnostic: Diagnostic) -> Reported {
        self.errors += usize::from(diagnostic.is_error());
        let told = &mut self.told[usize::from(diagnostic.is_error())];
        let place = diagnostic.labels.first().map(|(span, _)| *span);
        if told.len() < DIAGNOSTIC_LIMIT && told.insert((place, diagnostic.message.clone())) {
            if told.len() == DIAGNOSTIC_LIMIT {
                diagnostic = diagnostic.note(format!("only {DIAGNOSTIC_LIMIT} of these are shown"));
            }
            self.diagnostics.push(diagnostic);
        }
        Reported
    }

    /// Runs a step that reports errors and carries on, and fails if it reported any.
    fn strictly<T>(&mut self, step: impl FnOnce(&mut Library) -> Outcome<T>) -> Outcome<T> {
        let before = self.errors;
        let result = step(self)?;
        if self.errors == before { Ok(result) } else { Err(Reported) }
    }
}
