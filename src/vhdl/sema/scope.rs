//! Declarative regions and the visibility rules (LRM 2008 12).

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::prelude::*;

pub(super) type ScopeRef = &'static Scope;
type Profiles = RefCell<FxHashSet<(Symbol, u64)>>;
type Overloads = SmallVec<[NamedRef; 2]>;

/// From this many overloads of one designator on, their profiles are kept in a set.
const MANY_OVERLOADS: usize = 64;

/// Names in `std.standard` that many packages declare too. The package's declaration wins.
const COMMONLY_REDECLARED: [&str; 5] =
    ["min", "boolean_vector", "integer_vector", "real_vector", "time_vector"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ScopeKind {
    Library,
    /// A context clause, with the name of its unit.
    Context,
    Entity,
    Architecture,
    /// A block or a generate body.
    Block,
    Package,
    PackageBody,
    Process,
    Subprogram,
    Protected,
    /// A loop, a component, a configuration or the generics of a subprogram.
    Other,
}

pub(super) struct Scope {
    pub kind: ScopeKind,
    pub parent: Option<ScopeRef>,
    /// The first half of the same declarative region: an architecture's entity, a body's package.
    pub extends: Option<ScopeRef>,
    /// The construct that this is the inside of. The span is that of its `Named`.
    pub owner: Option<Ident>,
    pub region: Cell<Option<RegionId>>,
    /// For an instance of a generic unit, whose parent is its template's: where it stands.
    pub site: Cell<Option<ScopeRef>>,
    /// How many subprograms enclose this, itself included.
    pub frame: u32,
    names: RefCell<IndexMap<Symbol, Overloads, crate::support::hashing::Nearby>>,
    /// Of every declaration that has `MANY_OVERLOADS` beside it, and perhaps of others.
    profiles: OnceCell<Box<Profiles>>,
    uses: RefCell<Vec<Use>>,
    /// Enclosing scopes do not change while this one is in use.
    cache: RefCell<FxHashMap<Symbol, Found>>,
}

#[derive(Clone, Copy)]
pub(super) enum Use {
    All(ScopeRef),
    One(NamedRef),
    /// A use clause that had an error, and so might have offered any name.
    Broken,
}

#[derive(Clone, Copy)]
pub(super) enum Found {
    Nothing,
    One(NamedRef),
    Overloads(&'static [NamedRef]),
    /// Use clauses offer both, so neither is visible.
    Conflict(NamedRef, NamedRef),
}

impl Scope {
    pub fn new(kind: ScopeKind, parent: Option<ScopeRef>, owner: Option<Ident>) -> Scope {
        Scope {
            kind,
            parent,
            extends: None,
            owner,
            region: Cell::new(None),
            site: Cell::new(None),
            frame: parent.map_or(0, |outer| outer.frame) + u32::from(kind == ScopeKind::Subprogram),
            names: RefCell::default(),
            profiles: OnceCell::new(),
            uses: RefCell::default(),
            cache: RefCell::default(),
        }
    }

    pub fn child(&'static self, kind: ScopeKind, owner: Option<Ident>) -> ScopeRef {
        keep(Scope::new(kind, Some(self), owner))
    }

    /// A scope inside this one that continues the region `first`.
    pub fn continuing(
        &'static self,
        first: ScopeRef,
        kind: ScopeKind,
        owner: Option<Ident>,
    ) -> ScopeRef {
        keep(Scope { extends: Some(first), ..Scope::new(kind, Some(self), owner) })
    }

    pub fn outwards(&'static self) -> impl Iterator<Item = ScopeRef> {
        std::iter::successors(Some(self), |scope| scope.parent)
    }

    /// This scope and those that it extends.
    pub fn halves(&'static self) -> impl Iterator<Item = ScopeRef> {
        std::iter::successors(Some(self), |scope| scope.extends)
    }

    fn layers(&'static self) -> impl Iterator<Item = ScopeRef> {
        self.outwards().flat_map(Scope::halves)
    }

    /// The enclosing region that belongs to the construct declared at `span`.
    pub fn enclosing(&'static self, span: Span) -> Option<ScopeRef> {
        let is_owned = |half: ScopeRef| half.owner.is_some_and(|owner| owner.span == span);
        self.outwards().find(|scope| span != Span::NONE && scope.halves().any(is_owned))
    }

    /// The declarations of a designator in this scope alone.
    pub fn own(&self, name: Symbol) -> Overloads {
        self.names.borrow().get(&name).cloned().unwrap_or_default()
    }

    /// The declarations of a designator in the whole declarative region.
    pub fn in_region(&'static self, name: Symbol) -> impl Iterator<Item = NamedRef> {
        self.halves().flat_map(move |half| half.own(name))
    }

    pub fn declarations(&self) -> Vec<NamedRef> {
        self.names.borrow().values().flatten().copied().collect()
    }

    pub fn reserve(&self, designators: usize) {
        self.names.borrow_mut().reserve(designators);
    }

    /// Adds a declaration, or gives the earlier homograph that forbids it (LRM 2008 12.3).
    pub fn declare(&'static self, named: NamedRef) -> Result<(), NamedRef> {
        let mut hides_implicit = false;
        for half in self.halves() {
            let names = half.names.borrow();
            let may_clash = |overloads: &&Overloads| {
                overloads.len() < MANY_OVERLOADS
                    || !named.is_overloadable()
                    || half.profiles().borrow().contains(&(named.name, named.profile))
            };
            let earlier = names.get(&named.name).filter(may_clash).into_iter().flatten();
            for &earlier in earlier.filter(|earlier| earlier.is_homograph(named)) {
                if named.is_implicit() || (named.is_overloadable() && earlier.is(named)) {
                    return Ok(());
                } else if !earlier.is_implicit() {
                    return Err(earlier);
                }
                hides_implicit = true;
            }
        }
        self.forget(named.name);
        let mut names = self.names.borrow_mut();
        let overloads = names.entry(named.name).or_default();
        if hides_implicit {
            overloads.retain(|earlier| !earlier.is_homograph(named));
        }
        overloads.push(named);
        if overloads.len() >= MANY_OVERLOADS {
            let new = if overloads.len() == MANY_OVERLOADS { overloads } else { &[named][..] };
            self.profiles().borrow_mut().extend(new.iter().map(|it| (it.name, it.profile)));
        }
        Ok(())
    }

    fn profiles(&self) -> &Profiles {
        self.profiles.get_or_init(Box::default)
    }

    /// Adds a declaration in place of all others of its designator.
    pub fn replace(&self, named: NamedRef) {
        self.forget(named.name);
        self.names.borrow_mut().insert(named.name, SmallVec::from_slice(&[named]));
    }

    fn forget(&self, name: Symbol) {
        let mut cache = self.cache.borrow_mut();
        if !cache.is_empty() {
            cache.remove(&name);
        }
    }

    pub fn add_use(&self, used: Use) {
        self.cache.borrow_mut().clear();
        self.uses.borrow_mut().push(used);
    }

    pub fn has_broken_use(&'static self) -> bool {
        self.layers().any(|layer| layer.uses.borrow().iter().any(|it| matches!(it, Use::Broken)))
    }

    /// Makes visible here what the context clauses around `other` make visible there.
    pub fn import_context(&self, other: ScopeRef) {
        for context in other.outwards().filter(|scope| scope.kind == ScopeKind::Context) {
            context.uses.borrow().iter().for_each(|&used| self.add_use(used));
            let is_library = |named: &NamedRef| matches!(named.meaning, Meaning::Library(_));
            let libraries = context.declarations().into_iter().filter(is_library);
            libraries.for_each(|library| self.add_use(Use::One(library)));
        }
    }

    /// What `prefix.name` denotes when this is the inside of the prefix.
    pub fn select(&'static self, name: Symbol) -> Found {
        let mut found = Vec::new();
        match self.halves().find_map(|half| half.gather(name, &mut found)) {
            Some(only) if found.is_empty() => Found::One(only),
            _ if found.is_empty() => Found::Nothing,
            _ => Found::Overloads(keep_slice(found)),
        }
    }

    /// What a simple name denotes here.
    pub fn lookup(&'static self, name: Symbol) -> Found {
        for scope in self.outwards() {
            let first = scope.names.borrow().get(&name).map(|overloads| overloads[0]);
            match first {
                Some(only) if !only.is_overloadable() => return Found::One(only),
                None if scope.extends.is_none() && scope.uses.borrow().is_empty() => {}
                _ => {
                    let mut cache = scope.cache.borrow_mut();
                    return *cache.entry(name).or_insert_with(|| scope.search(name));
                }
            }
        }
        Found::Nothing
    }

    /// Adds this scope's overloads that `found` does not hide, or gives its one other declaration.
    fn gather(&self, name: Symbol, found: &mut Vec<NamedRef>) -> Option<NamedRef> {
        let names = self.names.borrow();
        let own = names.get(&name)?;
        let hidden: FxHashSet<u64> = found.iter().map(|inner| inner.profile).collect();
        for &named in own {
            if !named.is_overloadable() {
                return Some(named);
            } else if !hidden.contains(&named.profile) {
                found.push(named);
            }
        }
        None
    }

    fn search(&'static self, name: Symbol) -> Found {
        let mut found = Vec::new();
        let single = self.layers().find_map(|layer| layer.gather(name, &mut found));
        if let Some(only) = single.filter(|_| found.is_empty()) {
            return Found::One(only);
        }
        let mut offered = self.offered(name);
        // The overload that a use needs may be the one that had an error.
        let is_broken = |named: &&NamedRef| matches!(named.meaning, Meaning::Broken);
        if let Some(broken) = single.iter().chain(&offered).find(is_broken) {
            return Found::One(broken);
        }
        if found.is_empty() {
            // `use work.all` should not hide a component behind the entity of the same name.
            if offered.iter().any(|named| !matches!(named.meaning, Meaning::Unit(_))) {
                offered.retain(|named| !matches!(named.meaning, Meaning::Unit(_)));
            }
            if COMMONLY_REDECLARED.contains(&name.as_str())
                && offered.iter().any(|named| named.span != Span::NONE)
            {
                offered.retain(|named| named.span != Span::NONE);
            }
            if let Some(&single) = offered.iter().find(|named| !named.is_overloadable()) {
                let rival = offered.iter().find(|other| !other.is(single) && !other.is_implicit());
                return rival.map_or(Found::One(single), |rival| Found::Conflict(single, rival));
            }
        }
        let direct = found.len();
        let mut first_with = FxHashMap::with_capacity_and_hasher(offered.len(), Default::default());
        if !offered.is_empty() {
            first_with.extend(found.iter().enumerate().rev().map(|(at, it)| (it.profile, at)));
        }
        for named in offered.into_iter().filter(|named| named.is_overloadable()) {
            let first = *first_with.entry(named.profile).or_insert(found.len());
            match Some(first).filter(|&at| at < found.len()) {
                Some(at) if found[at].is_implicit() && !named.is_implicit() => found[at] = named,
                Some(at) if at < direct || named.is_implicit() || found[at].is(named) => {}
                _ => found.push(named),
            }
        }
        if found.is_empty() { Found::Nothing } else { Found::Overloads(keep_slice(found)) }
    }

    /// The declarations that use clauses make potentially visible (LRM 2008 12.4).
    pub fn offered(&'static self, name: Symbol) -> Vec<NamedRef> {
        let mut offered = Vec::new();
        let mut visited: Vec<usize> = Vec::new();
        for layer in self.layers() {
            for &used in layer.uses.borrow().iter() {
                match used {
                    Use::All(scope)
                        if let Some(own) = scope.names.borrow().get(&name)
                            && !visited.contains(&identity(scope)) =>
                    {
                        visited.push(identity(scope));
                        offered.extend(own);
                    }
                    Use::One(named) if named.name == name => offered.push(named),
                    _ => {}
                }
            }
        }
        offered
    }

    /// Every designator that may be visible, for suggestions.
    pub fn visible_names(&'static self) -> Vec<&'static str> {
        let mut all = Vec::new();
        for layer in self.layers() {
            all.extend(layer.designators());
            for used in layer.uses.borrow().iter() {
                match used {
                    Use::All(scope) => all.extend(scope.designators()),
                    Use::One(named) => all.push(named.name.as_str()),
                    Use::Broken => {}
                }
            }
        }
        all
    }

    pub fn designators(&self) -> Vec<&'static str> {
        self.names.borrow().keys().map(|name| name.as_str()).collect()
    }
}
