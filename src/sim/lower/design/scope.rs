//! What the declarations of one instance, process or call stand for.
//!
//! A subprogram that has subprograms inside it, and a protected object, keep a *record*: its first
//! word links to the enclosing record, the second may count the words that are filled, and the rest
//! hold each register that a binding uses.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::sim::ir::{self, Val};
use crate::sim::lower::call::Variant;
use crate::sim::lower::data::value::{MapVals, Mapping, Name};
use crate::sim::lower::{Lowerer, Region, Shape, SignalPart};
use crate::sim::runtime::exec::Routine;
use crate::sim::runtime::kernel::ProcessId;
use crate::support::hashing::Nearby;
use crate::support::source::Span;
use crate::vhdl::sema::tree::{Class, Item, Object, Type, TypeKind, identity};

#[derive(Clone)]
pub(crate) enum Binding {
    Subtype(Shape),
    Name(Rc<Name>),
    Signal(SignalPart),
    /// The subprogram's body belongs to this scope.
    Subprogram,
    /// An alias of an external name, followed at each use: what it names may come later.
    Postponed,
    Protected(Rc<ProtectedBody>),
}

#[derive(Default)]
pub(crate) struct ProtectedBody {
    pub lowered: OnceCell<Methods>,
    pub is_begun: Cell<bool>,
}

#[derive(Clone)]
pub(crate) struct Methods {
    pub scope: Rc<Scope>,
    /// Makes an object. It takes `Lowerer::permanent` and any link, and gives the object's record
    /// and its files.
    pub maker: &'static Routine,
    pub files: usize,
}

#[derive(Default)]
pub(crate) struct Scope {
    parent: Option<Rc<Scope>>,
    /// By the identity of the declaration.
    bindings: RefCell<Bindings>,
    caches: OnceCell<Box<Caches>>,
    record: Option<Box<Record>>,
    pub(crate) process: Option<ProcessId>,
    pub(crate) region: Cell<Option<&'static Region>>,
}

/// A netlist has a scope or two for each gate, with a handful of names in each.
enum Bindings {
    Few(Vec<(usize, Binding)>),
    #[expect(clippy::box_collection, reason = "a small scope matters more than the rare large one")]
    Many(Box<HashMap<usize, Binding, Nearby>>),
}

const FEW: usize = 8;

impl Default for Bindings {
    fn default() -> Bindings {
        Bindings::Few(Vec::new())
    }
}

impl Bindings {
    fn many(&mut self) -> &mut HashMap<usize, Binding, Nearby> {
        match self {
            Bindings::Many(many) => many,
            Bindings::Few(few) => {
                *self = Bindings::Many(Box::new(std::mem::take(few).into_iter().collect()));
                self.many()
            }
        }
    }
}

#[derive(Default)]
pub(crate) struct Caches {
    /// The shapes of base types that were asked for here.
    pub base_shapes: RefCell<FxHashMap<usize, Shape>>,
    /// The routines made from each subprogram of this scope.
    pub variants: RefCell<FxHashMap<usize, Vec<Rc<Variant>>>>,
}

struct Record {
    /// The function in which `address` and the registers mean something.
    owner: usize,
    address: Val,
    size: i64,
    registers: RefCell<Vec<Val>>,
    /// Whether all its declarations are elaborated.
    is_complete: Cell<bool>,
    /// How many registers it held when a declaration first called code that can see it.
    filled_when_lent: OnceCell<usize>,
}

const FILLED_OFFSET: i64 = 8;

fn slot_offset(slot: usize) -> i64 {
    8 * (2 + slot as i64)
}

impl From<Name> for Binding {
    fn from(name: Name) -> Binding {
        Binding::Name(Rc::new(name))
    }
}

impl MapVals for Binding {
    fn map_vals(&self, map: Mapping<'_>) -> Binding {
        match self {
            Binding::Subtype(shape) => Binding::Subtype(shape.map_vals(map)),
            Binding::Name(name) => name.map_vals(map).into(),
            other => other.clone(),
        }
    }
}

impl Scope {
    fn inside(parent: &Rc<Scope>) -> Scope {
        let (process, region) = (parent.process, parent.region.clone());
        Scope { parent: Some(parent.clone()), process, region, ..Scope::default() }
    }

    pub fn child(self: &Rc<Scope>) -> Rc<Scope> {
        Rc::new(Scope::inside(self))
    }

    pub fn for_process(self: &Rc<Scope>, process: ProcessId) -> Rc<Scope> {
        Rc::new(Scope { process: Some(process), ..Scope::inside(self) })
    }

    pub(crate) fn bind(&self, key: usize, binding: Binding) {
        match &mut *self.bindings.borrow_mut() {
            Bindings::Few(few) if few.len() < FEW => few.push((key, binding)),
            all => drop(all.many().insert(key, binding)),
        }
    }

    /// Makes room for that many more declarations.
    pub fn reserve(&self, count: usize) {
        match &mut *self.bindings.borrow_mut() {
            Bindings::Few(few) if few.len() + count <= FEW => few.reserve_exact(count),
            all => all.many().reserve(count),
        }
    }

    pub(crate) fn caches(&self) -> &Caches {
        self.caches.get_or_init(Box::default)
    }

    pub fn bind_signal(&self, object: &'static Object, part: SignalPart) {
        self.bind(identity(object), Binding::Signal(part));
    }

    /// A signal or a port that this very scope declares.
    pub fn signal(&self, object: &'static Object) -> Option<SignalPart> {
        match self.own(identity(object))? {
            Binding::Signal(part) => Some(part),
            _ => None,
        }
    }

    /// The address and the shape of a variable that this very scope declares, and keeps for good.
    pub fn variable(&self, object: &'static Object) -> Option<(i64, Shape)> {
        match self.own(identity(object)).filter(|_| object.class == Class::Variable)? {
            Binding::Name(ref name)
                if let Name::Place(place) = &**name
                    && place.access().is_none() =>
            {
                Some((place.address.known()?, place.shape.clone()))
            }
            _ => None,
        }
    }

    pub(crate) fn own(&self, key: usize) -> Option<Binding> {
        match &*self.bindings.borrow() {
            Bindings::Few(few) => {
                few.iter().rfind(|entry| entry.0 == key).map(|entry| entry.1.clone())
            }
            Bindings::Many(many) => many.get(&key).cloned(),
        }
    }

    pub(crate) fn outer(&self) -> Option<&Rc<Scope>> {
        self.parent.as_ref()
    }

    fn outward(self: &Rc<Scope>) -> impl Iterator<Item = &Rc<Scope>> {
        std::iter::successors(Some(self), |scope| scope.parent.as_ref())
    }

    fn records(self: &Rc<Scope>) -> impl Iterator<Item = &Rc<Scope>> {
        self.outward().filter(|scope| scope.record.is_some())
    }

    /// Whether the subprograms of this scope take the address of a record.
    pub(crate) fn needs_link(self: &Rc<Scope>) -> bool {
        self.records().next().is_some()
    }
}

/// The most registers that the shape of a value of this type can hold.
fn words_in(ty: &Type) -> usize {
    match &ty.kind {
        TypeKind::Array { indices, element } => 3 * indices.len() + words_in(element.base),
        TypeKind::Record(fields) => fields.iter().map(|field| words_in(field.subtype.base)).sum(),
        _ => 3,
    }
}

/// Enough bytes for the record of a scope with these declarations.
pub(crate) fn record_size(parameters: &[&'static Object], items: &[Item]) -> i64 {
    let object = |object: &Object| 2 + 2 * words_in(object.subtype.base);
    let item = |item: &Item| match item {
        Item::Subtype(subtype) => words_in(subtype.base),
        Item::Object(declared) => object(declared),
        _ => 0,
    };
    let words = parameters.iter().map(|parameter| object(parameter)).chain(items.iter().map(item));
    slot_offset(words.sum())
}

impl Lowerer {
    /// The binding as it was made, and its scope.
    pub(crate) fn find(&self, key: usize) -> Option<(&Rc<Scope>, Binding)> {
        let mut scopes = std::iter::once(&self.context.globals).chain(self.scope.outward());
        scopes.find_map(|scope| Some((scope, scope.own(key)?)))
    }

    /// The binding in terms of this function's registers.
    pub(crate) fn lookup(&mut self, key: usize, span: Span) -> Option<Binding> {
        let (scope, binding) = self.find(key)?;
        if scope.record.as_ref().is_none_or(|record| record.owner == self.id) {
            return Some(binding);
        }
        let scope = scope.clone();
        let (address, record) = (self.link_to(&scope)?, scope.record.as_ref()?);
        Some(binding.map_vals(&mut |value| {
            let slot = record.registers.borrow().iter().position(|&kept| kept == value);
            slot.map_or(value, |slot| {
                if record.filled_when_lent.get().is_some_and(|&filled| slot >= filled) {
                    let filled = self.b.add(address, FILLED_OFFSET);
                    let filled = self.b.load(ir::Cell::I64, filled);
                    let is_early = self.b.le(filled, slot as i64);
                    self.fail_if(is_early, span, "this is used before it is elaborated");
                }
                let address = self.b.add(address, slot_offset(slot));
                self.b.load(ir::Cell::I64, address)
            })
        }))
    }

    pub(crate) fn bind(&mut self, key: usize, binding: Binding) {
        if let Some(record) = &self.scope.record {
            let mut kept = record.registers.borrow_mut();
            for register in binding.registers() {
                if !kept.contains(&register) {
                    let address = self.b.add(record.address, slot_offset(kept.len()));
                    kept.push(register);
                    assert!(slot_offset(kept.len()) <= record.size, "`record_size` is too small");
                    self.b.store(ir::Cell::I64, address, register);
                }
            }
        }
        self.scope.bind(key, binding);
    }

    pub(crate) fn in_scope<T>(
        &mut self,
        scope: &Rc<Scope>,
        lower: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = std::mem::replace(&mut self.scope, scope.clone());
        let result = lower(self);
        self.scope = outer;
        result
    }

    /// A scope inside `parent` that keeps a record at `address`.
    pub(crate) fn recorded_scope(
        &mut self,
        parent: &Rc<Scope>,
        address: Val,
        size: i64,
    ) -> Rc<Scope> {
        if let Some(link) = self.link_to(parent) {
            self.b.store(ir::Cell::I64, address, link);
        }
        let record = Record {
            owner: self.id,
            address,
            size,
            registers: RefCell::default(),
            is_complete: Cell::new(false),
            filled_when_lent: OnceCell::new(),
        };
        Rc::new(Scope { record: Some(Box::new(record)), ..Scope::inside(parent) })
    }

    pub(crate) fn keeps_record(&self) -> bool {
        self.scope.record.is_some()
    }

    /// The address of the nearest record that `scope` can see.
    pub(crate) fn link_to(&self, scope: &Rc<Scope>) -> Option<Val> {
        let scope = scope.records().next()?;
        match &scope.record {
            Some(record) if record.owner == self.id => Some(record.address),
            _ => self.links.iter().find(|link| link.0 == Rc::as_ptr(scope) as usize).map(|l| l.1),
        }
    }

    /// The link for a call. A declaration may call a subprogram that names a later one, which
    /// LRM 2008 14.4.2.1 forbids, so then the record says how far it is filled.
    pub(crate) fn lend_link(&mut self, scope: &Rc<Scope>) -> Option<Val> {
        for record in scope.records().filter_map(|scope| scope.record.as_ref()) {
            if record.owner == self.id && !record.is_complete.get() {
                record.filled_when_lent.get_or_init(|| record.registers.borrow().len());
                self.note_filled(record);
            }
        }
        self.link_to(scope)
    }

    pub(crate) fn complete_record(&mut self) {
        if let Some(record) = &self.scope.clone().record {
            record.is_complete.set(true);
            if record.filled_when_lent.get().is_some() {
                self.note_filled(record);
            }
        }
    }

    fn note_filled(&mut self, record: &Record) {
        let address = self.b.add(record.address, FILLED_OFFSET);
        self.b.store(ir::Cell::I64, address, record.registers.borrow().len() as i64);
    }

    /// Follows the chain of records from the link that this function was given.
    pub(crate) fn follow_links(&mut self, mut link: Val) {
        for scope in self.scope.clone().records() {
            self.links.push((Rc::as_ptr(scope) as usize, link));
            link = self.b.load(ir::Cell::I64, link);
        }
    }
}
