//! The scopes and signals of a traced design.

use std::ops::Index;
use std::sync::{Arc, OnceLock};

use super::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ScopeId(usize);

/// Signals are numbered from 0 in the order they were added.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SignalId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ScopeKind {
    Instance,
    Block,
    Generate,
    Package,
}

pub(crate) struct Scope {
    /// In lower case, unless it is an extended identifier. An iteration of a generate is `lane(3)`.
    pub name: String,
    pub kind: ScopeKind,
    pub scopes: Vec<ScopeId>,
    pub signals: Vec<SignalId>,
    /// Both lists in order of name, once a name has been looked for.
    sorted: OnceLock<(Vec<ScopeId>, Vec<SignalId>)>,
}

/// The mode of a port, or `Internal` for any other signal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Internal,
    In,
    Out,
    Inout,
    Buffer,
    Linkage,
}

pub(crate) struct Signal {
    pub name: String,
    pub role: Role,
    pub ty: Arc<Type>,
    /// The first signal that always has the same bytes: this one, unless it shares its storage.
    pub storage: SignalId,
}

#[derive(Default)]
pub(crate) struct Hierarchy {
    roots: Vec<ScopeId>,
    scopes: Vec<Scope>,
    signals: Vec<Signal>,
}

impl Hierarchy {
    /// Scopes with no parent are the top entity and the packages that declare signals.
    pub fn add_scope(&mut self, parent: Option<ScopeId>, name: &str, kind: ScopeKind) -> ScopeId {
        let id = ScopeId(self.scopes.len());
        let (scopes, signals, sorted) = Default::default();
        self.scopes.push(Scope { name: name.into(), kind, scopes, signals, sorted });
        parent.and_then(|parent| self.scopes[parent.0].sorted.take());
        parent.map_or(&mut self.roots, |parent| &mut self.scopes[parent.0].scopes).push(id);
        id
    }

    pub fn add_signal(
        &mut self,
        scope: ScopeId,
        name: &str,
        role: Role,
        ty: Arc<Type>,
    ) -> SignalId {
        let id = SignalId(self.signals.len());
        self.signals.push(Signal { name: name.into(), role, ty, storage: id });
        self.scopes[scope.0].signals.push(id);
        self.scopes[scope.0].sorted.take();
        id
    }

    /// Notes that `signal` always has the bytes of `other`, so that they are recorded only once.
    pub fn share_storage(&mut self, signal: SignalId, other: SignalId) {
        self.signals[signal.0].storage = self[other].storage;
    }

    pub fn roots(&self) -> &[ScopeId] {
        &self.roots
    }

    /// The scope and the signal inside `scope` whose names come first of those from `name` on.
    pub fn first_from(&self, scope: ScopeId, name: &str) -> (Option<ScopeId>, Option<SignalId>) {
        let (scopes, signals) = self[scope].sorted.get_or_init(|| {
            let (mut scopes, mut signals) =
                (self[scope].scopes.clone(), self[scope].signals.clone());
            scopes.sort_by_key(|&id| &self[id].name);
            signals.sort_by_key(|&id| &self[id].name);
            (scopes, signals)
        });
        let scope = scopes.get(scopes.partition_point(|&id| *self[id].name < *name));
        let signal = signals.get(signals.partition_point(|&id| *self[id].name < *name));
        (scope.copied(), signal.copied())
    }
}

impl Index<ScopeId> for Hierarchy {
    type Output = Scope;

    fn index(&self, id: ScopeId) -> &Scope {
        &self.scopes[id.0]
    }
}

impl Index<SignalId> for Hierarchy {
    type Output = Signal;

    fn index(&self, id: SignalId) -> &Signal {
        &self.signals[id.0]
    }
}
