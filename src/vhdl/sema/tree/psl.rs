//! The statements of the processes that stand for PSL directives.

use super::{Expr, Object, Stmt};
use crate::support::source::Span;
use crate::temporal::psl::{DirectiveKind, Leaf, Property};
use crate::vhdl::syntax::Symbol;

/// The name of each variable that analysis adds for PSL.
pub(crate) const PSL_VARIABLE: &str = "psl'sample";

/// A process that has one of these drives no signal.
pub(crate) enum PslStmt {
    /// Takes the monitor across a tick, and runs `on_report` if an attempt fails or, for a cover
    /// directive, a match ends.
    Tick { check: &'static Check, on_report: Vec<Stmt> },
    /// Cancels the open obligations whose asynchronous abort condition is true.
    Abort(&'static Check),
    /// Sets a boolean variable. A metavalue is false.
    Sample { variable: &'static Expr, condition: Boolean },
    /// Sets an integer variable to the number of elements whose position is a bit of `values`.
    Count { variable: &'static Expr, vector: &'static Expr, values: u16 },
    /// Swaps the value of a variable for the one that it had here `depth - 1` times before.
    Delay { variable: &'static Object, depth: &'static Expr },
}

pub(crate) struct Check {
    pub kind: DirectiveKind,
    pub role: Role,
    pub span: Span,
    pub property: Property,
    pub leaves: Vec<Boolean>,
    /// Globally static integers.
    pub counts: Vec<&'static Expr>,
    pub asynchronous: Vec<Leaf>,
}

pub(crate) enum Role {
    Directive {
        label: Option<Symbol>,
        /// The severity, if it is static.
        severity: Option<&'static Expr>,
        /// Whether `on_report` runs only the first time.
        reports_once: bool,
    },
    Endpoint,
}

/// PSL lets `and`, `or` and `not` mix boolean, bit and std_ulogic operands.
#[derive(Clone)]
pub(crate) enum Boolean {
    Value(&'static Expr),
    Not(Box<Boolean>),
    Logic(crate::temporal::psl::Connective, Box<Boolean>, Box<Boolean>),
}
