//! The uses of a signal that do not name its declaration.

use rustc_hash::FxHashMap;

use super::prelude::*;

#[derive(Default)]
pub(super) struct IndirectUses {
    /// By the last name of the path, as only elaboration can tell which signal that is.
    external_names: FxHashMap<Symbol, Vec<&'static ExternalName>>,
    /// Whether a procedure forces one of its parameters.
    pub forces_parameter: bool,
}

impl IndirectUses {
    pub fn note_external_name(&mut self, name: ExprRef) {
        if let ExprKind::External(path) = &name.kind
            && let Some(&(last, _)) = path.steps.last()
        {
            self.external_names.entry(last).or_default().push(path);
        }
    }
}

impl Library {
    /// All that may be done with a signal, under any name.
    pub fn usage_of(&self, signal: &Object) -> Usage {
        let (mut all, uses) = (signal.usage.get(), &self.indirect_uses);
        for path in uses.external_names.get(&signal.name).into_iter().flatten() {
            let Usage { edges, history, activity, passed, forced, .. } = path.usage.get();
            all.edges |= edges;
            all.history |= history;
            all.activity |= activity;
            all.passed |= passed;
            all.forced |= forced;
        }
        all.forced |= all.passed && uses.forces_parameter;
        all
    }
}
