//! Declarations that take part in elaboration.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use super::{Expr, Intrinsic, Operation, Package, Predefined, Stmt, Subtype, Type};
use crate::support::source::Span;
use crate::vhdl::syntax::Symbol;

/// One step in the elaboration of a declarative part. The items of a nested package or package
/// instance are spliced into the part that holds it.
#[derive(Clone)]
pub(crate) enum Item {
    /// Evaluate this subtype's bounds now and keep them. Each constrained subtype in a type or
    /// subtype declaration has one, the anonymous ones of indices, elements and fields included.
    Subtype(&'static Subtype),
    Object(&'static Object),
    /// The place of a subprogram's body.
    Subprogram(&'static Subprogram),
    /// The place of a protected type's body.
    Protected(&'static Type),
    /// A library package that the following items need, such as the one that is instantiated.
    Package(&'static Package),
    Disconnection(&'static Disconnection),
}

pub(crate) struct Disconnection {
    pub signals: Vec<&'static Expr>,
    pub after: &'static Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Constant,
    Variable,
    Signal,
    File,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    In,
    Out,
    Inout,
    Buffer,
    Linkage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Guarded {
    Register,
    Bus,
}

pub(crate) struct Object {
    pub name: Symbol,
    pub span: Span,
    pub class: Class,
    pub subtype: &'static Subtype,
    pub kind: ObjectKind,
    /// The initial or default value.
    pub value: Option<&'static Expr>,
    pub guarded: Option<Guarded>,
    /// Filled in as uses are analysed. A use of an alias is recorded on the aliased object too.
    pub usage: Cell<Usage>,
    /// When the value of a constant is known.
    pub staticness: Staticness,
    /// The value of a locally static constant, kept once analysis has tried to compute it.
    pub folded: OnceCell<Box<Option<Folded>>>,
}

/// LRM 2008 9.4.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Staticness {
    Dynamic,
    /// Constant for one call of a subprogram.
    Fixed,
    Global,
    Local,
}

/// A value computed during analysis. Arrays list their elements from left to right.
#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub(crate) enum Folded {
    Integer(i64),
    Real(f64),
    Composite(Rc<[Folded]>),
}

pub(crate) enum ObjectKind {
    Declared,
    Shared,
    /// A deferred constant. It has no item; its full declaration does.
    Deferred,
    /// The full declaration of that deferred constant.
    Completes(&'static Object),
    Generic,
    Port(Mode),
    Parameter(Mode),
    /// The parameter of a loop or a generate statement.
    Iterator,
    /// `subtype` is the alias's own indication, or else the unconstrained base of the name.
    Alias(&'static Expr),
    /// A file that its declaration opens; `kind` is a FILE_OPEN_KIND.
    OpenFile {
        kind: &'static Expr,
        name: &'static Expr,
    },
    /// An implicit signal. Its item comes before its first use, in the innermost declarative part
    /// that is not a subprogram's, or for a use in a concurrent statement the enclosing block's.
    Implicit(&'static ImplicitSignal),
}

pub(crate) enum ImplicitSignal {
    Stable {
        prefix: &'static Expr,
        time: Option<&'static Expr>,
    },
    Quiet {
        prefix: &'static Expr,
        time: Option<&'static Expr>,
    },
    Delayed {
        prefix: &'static Expr,
        time: Option<&'static Expr>,
    },
    Transaction {
        prefix: &'static Expr,
    },
    /// GUARD, with the static names of the signals that its condition reads.
    Guard {
        condition: &'static Expr,
        reads: Vec<&'static Expr>,
    },
}

/// What the kernel must keep, and the compiler allow, for an object.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Usage {
    /// A prefix of `'event` or `'last_value`, or given to a built-in `rising_edge`/`falling_edge`.
    pub edges: bool,
    /// A prefix of `'last_event`.
    pub history: bool,
    /// A prefix of `'active` or `'last_active`.
    pub activity: bool,
    /// The target of an assignment that is not plain; see `Driven`.
    pub delayed: bool,
    /// Driven through a formal whose subtype may allow more values than its own.
    pub widened: bool,
    /// The target of a force.
    pub forced: bool,
}

pub(crate) struct Subprogram {
    /// An operator's name keeps its quotes.
    pub name: Symbol,
    pub span: Span,
    /// The body's statements name these same objects.
    pub parameters: Vec<&'static Object>,
    pub result: Option<&'static Subtype>,
    /// As declared, which `EffectAnalysis` does not take on trust.
    pub pure: bool,
    /// The built-in package that declares it, such as `numeric_std`.
    pub builtin_package: Option<Symbol>,
    pub predefined: Option<Predefined>,
    pub intrinsic: Option<Intrinsic>,
    /// Set by a `foreign` attribute. Any VHDL body is then only a placeholder (LRM 2008 20.2.4).
    pub foreign: OnceCell<Foreign>,
    /// Built-in packages fill this on first use, through `Library::body`.
    pub body: OnceCell<Body>,
}

impl Subprogram {
    pub fn is_built_in(&self) -> bool {
        self.predefined.is_some() || self.builtin_package.is_some()
    }

    /// For a built-in `rising_edge` or `falling_edge`, whether it is the rising one.
    pub fn edge(&self) -> Option<bool> {
        match (self.predefined, self.intrinsic.map(|it| it.operation)) {
            (Some(Predefined::RisingEdge), _) | (_, Some(Operation::RisingEdge)) => Some(true),
            (Some(Predefined::FallingEdge), _) | (_, Some(Operation::FallingEdge)) => Some(false),
            _ => None,
        }
    }
}

pub(crate) enum Foreign {
    /// NAME in "vdelta NAME", by which a built-in package asks for a function of the run time.
    Native(String),
    /// Code outside vdelta.
    External,
}

pub(crate) struct Body {
    pub items: Vec<Item>,
    pub statements: Vec<Stmt>,
    /// The number of expression and statement nodes, as a measure for inlining.
    pub size: usize,
    /// Whether it holds a wait statement itself.
    pub waits: bool,
    /// The procedures that it calls directly.
    pub calls: Vec<&'static Subprogram>,
    /// The `end` of the body.
    pub end: Span,
}
