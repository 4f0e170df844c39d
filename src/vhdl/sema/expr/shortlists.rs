//! Indexes of long lists of declarations, so that a use does not look at all of them.
//!
//! Each type brings its own `=`, so a package of a thousand types has a thousand overloads.

use rustc_hash::FxHashMap;

use super::{Argument, Formal, Term};
use crate::vhdl::sema::prelude::*;

/// A list up to this long is faster to go through than to index.
const SHORT: usize = 128;
/// Each new declaration makes a new list of overloads, and many are used only once or twice.
const USES_BEFORE_INDEXING: u32 = 8;

/// The overloads that may take each type at one position, by the identity of the type.
type ByType = FxHashMap<usize, &'static [NamedRef]>;

#[derive(Default)]
pub(in crate::vhdl::sema) struct Shortlists {
    /// By the address of a list and the position of an argument, with the number of uses.
    overloads: FxHashMap<(usize, usize), (u32, ByType)>,
    /// The first position of each name, by the address of a list.
    fields: FxHashMap<usize, FxHashMap<Symbol, usize>>,
}

fn by_type(candidates: &[NamedRef], position: usize) -> ByType {
    let mut lists: FxHashMap<usize, Vec<NamedRef>> = FxHashMap::default();
    for &named in candidates {
        let formals = named.parameters();
        // With no arguments of its own, the parentheses could index its result.
        if formals.iter().all(|formal| formal.value.is_some()) {
            return ByType::default();
        } else if let Some(formal) = formals.get(position) {
            lists.entry(identity(formal.subtype.base)).or_default().push(named);
        }
    }
    lists.into_iter().map(|(ty, list)| (ty, crate::support::arena::keep_slice(list))).collect()
}

fn first_positions(names: impl Iterator<Item = Symbol>) -> FxHashMap<Symbol, usize> {
    let mut positions = FxHashMap::default();
    for (position, name) in names.enumerate() {
        positions.entry(name).or_insert(position);
    }
    positions
}

/// Finds formals by name, for one whole association list.
pub(in crate::vhdl::sema) fn formal_finder(
    formals: &[ObjectRef],
) -> impl Fn(Symbol) -> Option<usize> {
    let names = formals.iter().map(|formal| formal.name);
    let positions = (formals.len() > SHORT).then(|| first_positions(names.clone()));
    move |name| match &positions {
        Some(positions) => positions.get(&name).copied(),
        None => names.clone().position(|known| known == name),
    }
}

impl Analyzer<'_> {
    /// The candidates in their order, perhaps without some that the arguments rule out.
    pub(super) fn shortlist(
        &mut self,
        candidates: &'static [NamedRef],
        arguments: &[Argument],
    ) -> &'static [NamedRef] {
        let typed = |argument: &Argument| match (argument.formal, &argument.term) {
            (Formal::Position(at), Term::Value(value))
                if !self.types.is_universal(value.subtype) =>
            {
                Some((at, identity(value.subtype.base)))
            }
            _ => None,
        };
        let typed = (candidates.len() > SHORT).then(|| arguments.iter().find_map(typed));
        let Some((position, ty)) = typed.flatten() else { return candidates };
        let key = (candidates.as_ptr() as usize, position);
        let (uses, lists) = self.library.shortlists.overloads.entry(key).or_default();
        *uses += 1;
        if *uses == USES_BEFORE_INDEXING {
            *lists = by_type(candidates, position);
        }
        lists.get(&ty).copied().unwrap_or(candidates)
    }

    pub(super) fn find_field(&mut self, fields: &'static [Field], name: Symbol) -> Option<usize> {
        let mut names = fields.iter().map(|field| field.name);
        if fields.len() <= SHORT {
            return names.position(|known| known == name);
        }
        let positions = self.library.shortlists.fields.entry(fields.as_ptr() as usize);
        positions.or_insert_with(|| first_positions(names)).get(&name).copied()
    }
}
