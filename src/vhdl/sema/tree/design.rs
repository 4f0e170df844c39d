//! Design units, concurrent statements and bindings.

use super::{Actual, Alternative, Choice, Expr, Item, Object, Range, Stmt};
use crate::support::source::Span;
use crate::vhdl::syntax::Symbol;

/// Names an entity with its architecture, a block or a generate body, for `'path_name`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct RegionId(pub u32);

/// A library package or package instance. `Library::package_body` gives the items of its body.
pub(crate) struct Package {
    pub name: Symbol,
    /// Starts with an `Item::Package` for each package that it depends on, as do the items of
    /// every design unit.
    pub items: Vec<Item>,
}

/// The generic constants and the ports of an entity, a component or a block.
#[derive(Default)]
pub(crate) struct Interface {
    /// What must be elaborated before the generics: packages, and the actuals of generic types.
    pub items: Vec<Item>,
    pub generics: Vec<&'static Object>,
    pub ports: Vec<&'static Object>,
}

/// One actual for each generic constant and each port of an `Interface`, in order.
#[derive(Clone, Default)]
pub(crate) struct Maps {
    pub generics: Box<[Actual]>,
    pub ports: Box<[Actual]>,
}

#[derive(Default)]
pub(crate) struct Region {
    pub items: Vec<Item>,
    pub statements: Vec<Concurrent>,
}

pub(crate) struct Entity {
    pub name: Symbol,
    pub span: Span,
    pub id: RegionId,
    pub interface: Interface,
    pub region: Region,
}

pub(crate) struct Architecture {
    pub name: Symbol,
    pub entity: &'static Entity,
    pub region: Region,
    /// Where it is given the attribute `foreign`, which makes its statements a placeholder.
    pub foreign: Option<Span>,
}

pub(crate) struct Component {
    pub name: Symbol,
    pub span: Span,
    pub interface: Interface,
}

pub(crate) struct Concurrent {
    pub label: Option<Symbol>,
    pub span: Span,
    pub kind: ConcurrentKind,
}

pub(crate) enum ConcurrentKind {
    Process(Box<Process>),
    Block(Box<Block>),
    Instance(&'static Instance),
    Generate(Box<Generate>),
}

pub(crate) struct Block {
    pub id: RegionId,
    pub interface: Interface,
    pub maps: Maps,
    /// GUARD, if any, is its first item.
    pub region: Region,
}

pub(crate) enum Generate {
    For {
        parameter: &'static Object,
        range: Range,
        body: GenerateBody,
    },
    /// The first branch whose condition holds; `else` has none.
    If(Vec<(Option<&'static Expr>, GenerateBody)>),
    Case {
        selector: &'static Expr,
        alternatives: Vec<Alternative<GenerateBody>>,
    },
}

pub(crate) struct GenerateBody {
    pub id: RegionId,
    pub alternative_label: Option<Symbol>,
    pub region: Region,
}

pub(crate) struct Process {
    pub postponed: bool,
    /// Static signal names. With `Some`, the body holds no wait and runs to its end each time;
    /// that is also the form of concurrent statements, where an empty list means "run once".
    /// For `process (all)` and concurrent statements these are longest static prefixes.
    pub sensitivity: Option<Box<[&'static Expr]>>,
    pub items: Box<[Item]>,
    pub body: Box<[Stmt]>,
    /// Every signal that it or its procedures assign, or pass as `out` or `inout`.
    pub drivers: Box<[Driven]>,
}

#[derive(Clone, Copy)]
pub(crate) struct Driven {
    /// A longest static prefix that can be evaluated after the process's own items.
    pub name: &'static Expr,
    /// The assignment has one waveform element with a value, no `after` and no `reject`. An actual
    /// of a procedure and a disconnection are never plain.
    pub plain: bool,
}

/// An instantiation statement. `Library::bind` finds its design entity.
pub(crate) struct Instance {
    pub label: Symbol,
    pub span: Span,
    /// `None` for a direct instantiation.
    pub component: Option<&'static Component>,
    /// For the component, or else for the entity.
    pub maps: Maps,
    /// Where the library keeps what it needs to bind this instance.
    pub key: usize,
}

/// The design entity that stands for an instance or for the top of the design.
pub(crate) struct Binding {
    pub architecture: &'static Architecture,
    /// Actuals of the entity's interface. Under a component they name its generics and ports.
    /// A direct instantiation has its own.
    pub maps: &'static Maps,
    /// Whether the maps are the default ones, which pass on each local by its name.
    pub is_by_name: bool,
    pub configuration: Option<&'static BlockConfiguration>,
}

/// What a configuration declaration says about one architecture, block or generate body.
pub(crate) struct BlockConfiguration {
    /// What its expressions need elaborated first.
    pub items: Vec<Item>,
    pub blocks: Vec<NestedConfiguration>,
}

pub(crate) struct NestedConfiguration {
    pub label: Symbol,
    /// The iterations of a for-generate that it covers; `None` for all.
    pub index: Option<Choice>,
    pub alternative_label: Option<Symbol>,
    pub configuration: &'static BlockConfiguration,
}
