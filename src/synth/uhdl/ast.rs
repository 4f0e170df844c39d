//! UHDL as it is written.

use num_bigint::BigInt;

use crate::support::source::{Diagnostic, Span};

/// In lower case.
#[derive(Clone)]
pub(crate) struct Name {
    pub text: String,
    pub span: Span,
}

impl Name {
    pub fn new(text: &str, start: u32, end: u32) -> Name {
        Name { text: text.to_lowercase(), span: Span::new(start, end) }
    }

    pub fn error(&self, predicate: &str) -> Diagnostic {
        Diagnostic::error(self.span, format!("`{}` {predicate}", self.text))
    }
}

pub(crate) struct Specification {
    pub name: Name,
    pub declarations: Vec<Declaration>,
    pub clock: Name,
    pub body: Vec<Statement>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Input,
    Output,
    Terminal,
    Memory,
}

pub(crate) enum Declaration {
    /// The sizes are none for one bit, a width, or a memory's words and their width.
    Storage(Role, Name, Vec<Expr>),
    Define(Name, Expr),
    Operator(Operator),
}

pub(crate) struct Operator {
    pub name: Name,
    pub parameters: Vec<Name>,
    /// `len` and its value.
    pub length: Option<(Name, Expr)>,
    pub result: Name,
    pub value: Expr,
}

pub(crate) enum Statement {
    Step(Name, Vec<Action>),
    While(Expr, Vec<Statement>),
}

#[derive(Clone)]
pub(crate) enum Action {
    /// `<-`, which takes `clocks`, or with no clocks `:=`.
    Transfer {
        target: Expr,
        value: Expr,
        clocks: usize,
    },
    Call(Expr),
    Stop(Expr),
    Goto(Name),
    If(Expr, Vec<Action>, Vec<Action>),
}

#[derive(Clone)]
pub(crate) struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone)]
pub(crate) enum ExprKind {
    Number(BigInt),
    /// With no arguments a plain name; else a bit, a word of a memory, or a function.
    Name(Name, Vec<Expr>),
    /// The highest bit and the lowest.
    Slice(Name, Vec<Expr>),
    /// An operator with one operand or two.
    Operation(&'static str, Vec<Expr>),
}

impl Expr {
    pub fn unary(start: u32, operator: &'static str, operand: Expr) -> Expr {
        let span = Span::new(start, operand.span.end);
        Expr { kind: ExprKind::Operation(operator, vec![operand]), span }
    }

    pub fn binary(left: Expr, operator: &'static str, right: Expr) -> Expr {
        let span = left.span.to(right.span);
        Expr { kind: ExprKind::Operation(operator, vec![left, right]), span }
    }

    pub fn name(&self) -> Option<&Name> {
        match &self.kind {
            ExprKind::Name(name, _) | ExprKind::Slice(name, _) => Some(name),
            _ => None,
        }
    }

    pub fn operands(&self) -> &[Expr] {
        match &self.kind {
            ExprKind::Number(_) => &[],
            ExprKind::Name(_, it) | ExprKind::Slice(_, it) | ExprKind::Operation(_, it) => it,
        }
    }

    /// Whether it, or anything in it, passes the test.
    pub fn any(&self, test: &impl Fn(&Expr) -> bool) -> bool {
        test(self) || self.operands().iter().any(|operand| operand.any(test))
    }
}

impl Action {
    /// It and the actions in it.
    pub fn flattened(&self) -> Vec<&Action> {
        let inner = match self {
            Action::If(_, then, otherwise) => {
                then.iter().chain(otherwise).flat_map(Action::flattened).collect()
            }
            _ => Vec::new(),
        };
        [vec![self], inner].concat()
    }
}
