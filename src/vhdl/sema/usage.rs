//! The uses of a signal that do not name its declaration: external names and parameters.

use rustc_hash::FxHashMap;

use super::prelude::*;

#[derive(Default)]
pub(super) struct IndirectUses {
    /// By the last name of the path, as only elaboration can tell which signal that is.
    external_names: FxHashMap<Symbol, Vec<&'static ExternalName>>,
    /// The formals that each signal, signal parameter or external name is passed to.
    formals: FxHashMap<usize, Vec<ObjectRef>>,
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

    pub fn note_passed(&mut self, actual: ExprRef, formal: ObjectRef) {
        let key = match &root(actual).kind {
            ExprKind::Object(object) => identity(*object),
            ExprKind::External(path) => identity(&**path),
            _ => return,
        };
        let formals = self.formals.entry(key).or_default();
        if !formals.iter().any(|&known| std::ptr::eq(known, formal)) {
            formals.push(formal);
        }
    }
}

impl Usage {
    fn add(&mut self, Usage { edges, history, activity, delayed, forced, .. }: Usage) {
        self.edges |= edges;
        self.history |= history;
        self.activity |= activity;
        self.delayed |= delayed;
        self.forced |= forced;
    }
}

impl Library {
    /// All that may be done with a signal, under any name.
    pub fn usage_of(&self, signal: ObjectRef) -> Usage {
        let (mut all, uses) = (signal.usage.get(), &self.indirect_uses);
        let formals_of = |key| uses.formals.get(&key).into_iter().flatten().copied();
        let mut pending: Vec<ObjectRef> = formals_of(identity(signal)).collect();
        for &path in uses.external_names.get(&signal.name).into_iter().flatten() {
            all.add(path.usage.get());
            pending.extend(formals_of(identity(path)));
        }
        let mut seen = rustc_hash::FxHashSet::default();
        while let Some(formal) = pending.pop() {
            if seen.insert(identity(formal)) {
                all.add(formal.usage.get());
                pending.extend(formals_of(identity(formal)));
            }
        }
        all
    }

    /// Whether every assignment through this driver has one value and no delay.
    pub fn is_plain(&self, driven: &Driven) -> bool {
        driven.plain
            || matches!(root(driven.name).kind, ExprKind::Object(it) if !self.usage_of(it).delayed)
    }
}
