//! Expressions, and the names, ranges and subtype indications that share their syntax.

use super::{Ident, ObjectClass, Operator};
use crate::support::source::Span;
use crate::vhdl::syntax::Symbol;

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

/// An expression of kind `Name`, `Selected`, `All`, `Attribute`, `Call` or `External`.
pub(crate) type Name = Expr;

/// An expression of kind `Range` or `Subtype`, or a name (`t`, `a'range`, `a'range(2)`).
pub(crate) type DiscreteRange = Expr;

/// An expression, a discrete range or `Others`.
pub(crate) type Choice = Expr;

#[derive(Clone, Debug)]
pub(crate) enum ExprKind {
    /// An identifier, a character literal, or an operator symbol in a place that needs a name.
    Name(Symbol),
    /// `prefix.suffix`
    Selected {
        prefix: Box<Name>,
        suffix: Ident,
    },
    /// `prefix.all`
    All(Box<Name>),
    /// `prefix[signature]'attribute`, `'range` and `'subtype` included. A parameter makes this
    /// the prefix of a `Call`.
    Attribute {
        prefix: Box<Name>,
        signature: Option<Box<Signature>>,
        attribute: Ident,
    },
    /// A name with parentheses: a call, an index, a slice, a conversion or a constraint.
    Call {
        prefix: Box<Name>,
        args: Vec<Association>,
    },
    External(Box<ExternalName>),

    Integer(i64),
    Real(f64),
    /// `value` is an `Integer` or a `Real`. A unit on its own is a `Name`.
    Physical {
        value: Box<Expr>,
        unit: Box<Name>,
    },
    /// Latin-1 bytes. As the actual of a generic subprogram this is an operator symbol: see
    /// `Operator::from_string`.
    String(Vec<u8>),
    /// The string that a bit-string literal expands to.
    BitString(Vec<u8>),
    Null,

    /// Has a choice or more than one element. Positional elements come first, `others` last.
    Aggregate(Vec<ElementAssociation>),
    Paren(Box<Expr>),
    /// `mark'operand`, where the operand is a `Paren` or an `Aggregate`.
    Qualified {
        mark: Box<Name>,
        operand: Box<Expr>,
    },
    /// `new` with a `Qualified` expression or a `Subtype`.
    New(Box<Expr>),
    Unary {
        op: Operator,
        op_span: Span,
        operand: Box<Expr>,
    },
    Binary {
        op: Operator,
        op_span: Span,
        left: Box<Expr>,
        right: Box<Expr>,
    },

    /// Only as a range, a choice or an actual.
    Range {
        left: Box<Expr>,
        direction: Direction,
        right: Box<Expr>,
    },
    /// Only after `new`, or as a discrete range, a choice or an actual that has a range constraint
    /// or a resolution function.
    Subtype(Box<SubtypeIndication>),
    /// Only as an actual, which covers the constraint `(open)`.
    Open,
    /// Only as a choice, alone and in the last alternative.
    Others,
    /// `inertial expression`, only as an actual in a port map.
    Inertial(Box<Expr>),
}

impl From<Ident> for Expr {
    fn from(ident: Ident) -> Expr {
        Expr { kind: ExprKind::Name(ident.name), span: ident.span }
    }
}

impl Expr {
    /// The designator, if this is a simple name.
    pub fn as_ident(&self) -> Option<Ident> {
        match self.kind {
            ExprKind::Name(name) => Some(Ident { name, span: self.span }),
            _ => None,
        }
    }

    pub fn is_name(&self) -> bool {
        use ExprKind::*;
        matches!(
            self.kind,
            Name(_) | Selected { .. } | All(_) | Attribute { .. } | Call { .. } | External(_)
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Direction {
    To,
    Downto,
}

/// `[formal =>] actual`. In a list, positional associations come first.
#[derive(Clone, Debug)]
pub(crate) struct Association {
    pub formal: Option<Box<Name>>,
    pub actual: Expr,
    pub span: Span,
}

/// An element of an aggregate; positional if it has no choices.
#[derive(Clone, Debug)]
pub(crate) struct ElementAssociation {
    pub choices: Vec<Choice>,
    pub value: Expr,
    pub span: Span,
}

/// `[parameters return result]`
#[derive(Clone, Debug)]
pub(crate) struct Signature {
    pub parameters: Vec<Name>,
    pub result: Option<Name>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct SubtypeIndication {
    pub resolution: Option<Box<Resolution>>,
    /// The type mark, inside one `Call` for each array or record constraint.
    pub mark: Name,
    /// What follows `range`: a `Range` or a range attribute.
    pub range: Option<Box<Expr>>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Resolution {
    Function(Name),
    /// `(resolution)`, for the elements of an array.
    Elements(Box<Resolution>, Span),
    /// `(field resolution, ...)`
    Record(Vec<(Ident, Resolution)>, Span),
}

/// `<< class path : subtype >>`
#[derive(Clone, Debug)]
pub(crate) struct ExternalName {
    pub class: ObjectClass,
    pub start: PathStart,
    /// Never empty; the last one names the object.
    pub path: Vec<PathElement>,
    pub subtype: SubtypeIndication,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PathStart {
    /// `@library.package.object`
    Package,
    /// `.top.object`
    Absolute,
    /// With this many `^.` in front.
    Relative(u32),
}

#[derive(Clone, Debug)]
pub(crate) struct PathElement {
    pub name: Ident,
    /// The iteration of a for-generate.
    pub index: Option<Expr>,
}
