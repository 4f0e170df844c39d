//! PSL declarations, directives and verification units (IEEE 1850, in its VHDL flavour).

use super::{Assertion, Concurrent, ConcurrentKind, Declaration, Expr, Ident};
use crate::support::source::Span;
use crate::temporal::psl::{Bounding, Connective, DirectiveKind, Joint, Next};

#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub label: Option<Ident>,
    pub kind: ItemKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum ItemKind {
    DefaultClock(Formula),
    Definition(Definition),
    Directive(Directive),
    Inherit(Vec<Ident>),
}

impl Concurrent {
    /// PSL lets its declarations stand among the statements.
    pub fn psl_declaration(&self) -> Option<&Item> {
        match &self.kind {
            ConcurrentKind::Psl(item) if !matches!(item.kind, ItemKind::Directive(_)) => Some(item),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub sort: Sort,
    pub name: Ident,
    pub parameters: Vec<(Sort, Ident)>,
    pub body: Formula,
}

/// What a definition or a parameter stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    /// A VHDL expression: `boolean`, `const`, `hdltype T` and the like.
    Value,
    Sequence,
    Property,
    Endpoint,
}

#[derive(Clone, Debug)]
pub(crate) struct Directive {
    pub kind: DirectiveKind,
    pub formula: Formula,
    pub message: Option<Expr>,
    pub severity: Option<Expr>,
}

impl From<&Assertion> for Directive {
    fn from(assertion: &Assertion) -> Directive {
        let Assertion { condition, message, severity } = assertion.clone();
        Directive { kind: DirectiveKind::Assert, formula: condition.into(), message, severity }
    }
}

/// A Boolean, a sequence or a property. Which one it is can depend on what its names denote.
#[derive(Clone, Debug)]
pub(crate) struct Formula {
    pub kind: Box<FormulaKind>,
    pub span: Span,
}

impl From<Expr> for Formula {
    fn from(expr: Expr) -> Formula {
        Formula { span: expr.span, kind: Box::new(FormulaKind::Vhdl(expr)) }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum FormulaKind {
    Vhdl(Expr),
    /// A name with arguments that are not all VHDL.
    Instance(Expr, Vec<Formula>),
    Clocked(Formula, Formula),

    Braced(Formula),
    Join(Joint, Formula, Formula),
    Repeat(Option<Formula>, Repetition),
    /// `sequence!`
    Strong(Formula),

    Not(Formula),
    Logic(Connective, Formula, Formula),
    Always(Formula),
    Never(Formula),
    Eventually(Formula),
    Next {
        kind: Next,
        event: Option<Formula>,
        counts: Option<Counts>,
        operand: Formula,
    },
    Bounded(Bounding, Formula, Formula),
    Abort {
        operand: Formula,
        condition: Formula,
        synchronous: bool,
    },
    Suffix {
        sequence: Formula,
        overlapping: bool,
        consequence: Formula,
    },
}

#[derive(Clone, Debug)]
pub(crate) enum Repetition {
    /// `[* ]`
    Consecutive(Option<Counts>),
    /// `[+]`
    AtLeastOnce,
    /// `[= ]`
    Scattered(Counts),
    /// `[-> ]`
    Goto(Option<Counts>),
}

#[derive(Clone, Debug)]
pub(crate) enum Counts {
    Exactly(Expr),
    Between(Expr, Expr),
    AtLeast(Expr),
}

#[derive(Clone, Debug)]
pub(crate) struct VerificationUnit {
    pub name: Ident,
    /// The entity that it is bound to, and perhaps one of its architectures.
    pub target: Option<(Ident, Option<Ident>)>,
    pub inherits: Vec<Ident>,
    pub declarations: Vec<Declaration>,
    pub statements: Vec<Concurrent>,
}
