//! Expressions, names and associations.

use std::cell::Cell;

use super::{Class, Object, Range, RegionId, Subprogram, Subtype, Usage};
use crate::support::source::Span;
use crate::vhdl::syntax::Symbol;

pub(crate) struct Expr {
    pub kind: ExprKind,
    /// What analysis knows of the subtype. Later stages read only its base type, except where a
    /// kind below says otherwise.
    pub subtype: &'static Subtype,
    pub span: Span,
}

// A netlist has several for each gate.
const _: () = assert!(size_of::<Expr>() <= 48);

pub(crate) enum ExprKind {
    /// An integer, the position of an enumeration literal, or a physical value in primary units.
    Integer(i64),
    Real(f64),
    Null,
    /// A string or bit-string literal as positions in the element type. It may also stand for the
    /// last dimension of a multi-dimensional aggregate.
    String(Vec<u32>),
    ArrayAggregate(Box<ArrayAggregate>),
    /// One value for each field, in order.
    RecordAggregate(Vec<&'static Expr>),
    Object(&'static Object),
    /// An external name, viewed as `subtype`.
    External(Box<ExternalName>),
    Index {
        prefix: &'static Expr,
        indices: Box<[&'static Expr]>,
    },
    Slice {
        prefix: &'static Expr,
        range: &'static Range,
    },
    Field {
        prefix: &'static Expr,
        position: usize,
    },
    /// `.all`, written or implied.
    Deref(&'static Expr),
    /// A function call or any operator.
    Call(Box<Call>),
    /// A type conversion to `subtype`, written, or implied from a universal type.
    Convert(&'static Expr),
    /// A value qualified by `subtype`.
    Qualify(&'static Expr),
    /// An allocator. `initial` is the operand of the qualified expression.
    New {
        designated: &'static Subtype,
        initial: Option<&'static Expr>,
    },
    /// An attribute of a scalar subtype's range or of an array's index range.
    Bound {
        range: &'static Range,
        bound: Bound,
    },
    ScalarAttribute {
        of: &'static Subtype,
        attribute: ScalarAttribute,
        argument: &'static Expr,
    },
    SignalAttribute {
        signal: &'static Expr,
        attribute: SignalAttribute,
    },
    /// `'path_name`, or with `instances` `'instance_name`: the path of `region` with its final
    /// colon, then `suffix`. With no region, as in a package, `suffix` is the whole string.
    PathName {
        region: Option<RegionId>,
        suffix: Symbol,
        instances: bool,
    },
}

/// One dimension of an array aggregate. In every dimension but the last the values are
/// sub-aggregates or strings, whose `subtype` is that of the whole array.
pub(crate) struct ArrayAggregate {
    pub dimension: usize,
    pub positional: Vec<Element>,
    /// `a | b => x` is listed as two entries.
    pub named: Vec<(Choice, Element)>,
    pub others: Option<&'static Expr>,
}

#[derive(Clone, Copy)]
pub(crate) struct Element {
    pub value: &'static Expr,
    /// VHDL-2008: the value has the aggregate's own type and fills several elements.
    pub is_slice: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Choice {
    Value(&'static Expr),
    Range(Range),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bound {
    Left,
    Right,
    Low,
    High,
    Length,
    Ascending,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ScalarAttribute {
    Image,
    Value,
    Pos,
    Val,
    Succ,
    Pred,
    LeftOf,
    RightOf,
}

/// The signal attributes that are functions. Those that are signals are objects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SignalAttribute {
    Event,
    Active,
    LastEvent,
    LastActive,
    LastValue,
    Driving,
    DrivingValue,
}

/// A path into the design hierarchy. A package path is resolved by analysis and never gets here.
pub(crate) struct ExternalName {
    pub class: Class,
    /// How many `^.` start a relative path; `None` for an absolute one.
    pub up: Option<usize>,
    /// Labels, each with its generate index, and last the object's name.
    pub steps: Vec<(Symbol, Option<&'static Expr>)>,
    pub usage: Cell<Usage>,
}

pub(crate) struct Call {
    pub callee: &'static Subprogram,
    /// The protected object of a method call made from outside its body.
    pub receiver: Option<&'static Expr>,
    /// One for each parameter, in order.
    pub arguments: Box<[Actual]>,
}

/// What one formal generic, port or parameter is associated with.
#[derive(Clone)]
pub(crate) enum Actual {
    /// Left out or `open`: the formal's default applies.
    Open,
    Whole(Connection),
    /// Individual association: each part is a name rooted in the formal's object.
    Parts(Vec<(&'static Expr, Connection)>),
}

#[derive(Clone, Copy)]
pub(crate) struct Connection {
    /// For a port: a static signal name or a static expression. Analysis turns any other
    /// expression into an anonymous signal and a process.
    pub actual: &'static Expr,
    pub conversions: &'static Conversions,
}

pub(crate) struct Conversions {
    /// The conversion written around the actual.
    pub to_formal: Option<Conversion>,
    /// The conversion written around the formal.
    pub to_actual: Option<Conversion>,
}

impl Connection {
    pub fn plain(actual: &'static Expr) -> Connection {
        Connection { actual, conversions: &Conversions { to_formal: None, to_actual: None } }
    }

    pub fn new(actual: &'static Expr, conversions: Conversions) -> Connection {
        match conversions.is_plain() {
            true => Connection::plain(actual),
            false => Connection { actual, conversions: super::keep(conversions) },
        }
    }
}

impl Conversions {
    pub fn is_plain(&self) -> bool {
        self.to_formal.is_none() && self.to_actual.is_none()
    }
}

/// Few connections have conversions, so they are kept apart.
impl std::ops::Deref for Connection {
    type Target = Conversions;

    fn deref(&self) -> &Conversions {
        self.conversions
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Conversion {
    Function(&'static Subprogram),
    Type(&'static Subtype),
}
