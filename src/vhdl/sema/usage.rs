//! The uses of a signal that do not name its declaration: external names, aliases and
//! parameters.

use rustc_hash::{FxHashMap, FxHashSet};

use super::prelude::*;

/// Repeats are harmless, so only this many earlier names are looked through.
const RECENT: usize = 32;

#[derive(Default)]
pub(super) struct IndirectUses {
    /// By the last name of the path, as only elaboration can tell which signal that is.
    external_names: FxHashMap<Symbol, Vec<&'static ExternalName>>,
    /// The aliases of each signal, signal parameter or external name, and the formals that it is
    /// passed to.
    other_names: FxHashMap<usize, Vec<ObjectRef>>,
}

/// The object or the external name that a name stands for a part of, past any alias.
fn root(name: ExprRef) -> ExprRef {
    match name.stem().kind {
        ExprKind::Object(Object { kind: ObjectKind::Alias(aliased), .. }) => root(aliased),
        _ => name.stem(),
    }
}

impl IndirectUses {
    pub fn note_external_name(&mut self, name: ExprRef) {
        if let ExprKind::External(path) = &name.kind
            && let Some(&(last, _)) = path.steps.last()
        {
            self.external_names.entry(last).or_default().push(path);
        }
    }

    /// `other` is an alias or a formal.
    pub fn note_other_name(&mut self, signal: ExprRef, other: ObjectRef) {
        let key = match &root(signal).kind {
            ExprKind::Object(object) => identity(*object),
            ExprKind::External(path) => identity(&**path),
            _ => return,
        };
        let others = self.other_names.entry(key).or_default();
        if !others.iter().rev().take(RECENT).any(|&known| std::ptr::eq(known, other)) {
            others.push(other);
        }
    }
}

impl Usage {
    fn add(&mut self, Usage { edges, history, activity, delayed, widened, forced }: Usage) {
        self.edges |= edges;
        self.history |= history;
        self.activity |= activity;
        self.delayed |= delayed;
        self.widened |= widened;
        self.forced |= forced;
    }
}

impl Library {
    /// All that may be done with a signal, under any name.
    pub fn usage_of(&self, signal: ObjectRef) -> Usage {
        let (mut all, uses) = (Usage::default(), &self.indirect_uses);
        let others_of = |key| uses.other_names.get(&key).into_iter().flatten().copied();
        let (mut next, mut pending, mut seen) = (Some(signal), Vec::new(), FxHashSet::default());
        while let Some(object) = next {
            all.add(object.usage.get());
            pending.extend(others_of(identity(object)));
            // No path ends in a parameter.
            let has_path = !matches!(object.kind, ObjectKind::Parameter(_));
            for &path in
                uses.external_names.get(&object.name).filter(|_| has_path).into_iter().flatten()
            {
                all.add(path.usage.get());
                pending.extend(others_of(identity(path)));
            }
            next = std::iter::from_fn(|| pending.pop()).find(|&it| seen.insert(identity(it)));
        }
        all
    }

    /// Whether every assignment through this driver has one value and no delay.
    pub fn is_plain(&self, driven: &Driven) -> bool {
        driven.plain
            || matches!(root(driven.name).kind, ExprKind::Object(it) if !self.usage_of(it).delayed)
    }
}
