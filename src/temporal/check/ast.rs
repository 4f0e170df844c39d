//! Properties as they are written.

use lalrpop_util::ParseError;
use num_bigint::BigInt;

use super::lexer::Token;
use crate::support::notation;
use crate::support::source::{Diagnostic, Span};
use crate::support::time::Time;

/// Every later pass recurses, so the depth of a formula has a limit.
const MAX_DEPTH: usize = 500;
/// With each `next[clock, n]` written out, which takes the clock twice for each cycle.
const MOST_OPERATORS: usize = 250_000;

pub(crate) struct Property {
    pub name: Option<(String, Span)>,
    pub formula: Expr,
}

/// A formula or a value.
#[derive(Clone)]
pub(crate) struct Expr {
    pub span: Span,
    pub form: Box<Form>,
    /// Without the parentheses around it.
    bare_span: Span,
    depth: usize,
    size: usize,
}

#[derive(Clone)]
pub(crate) enum Form {
    /// A signal, a part of one, or an enumeration literal. The first selector is a field.
    Name(Vec<Selector>),
    Integer(BigInt),
    Real(f64),
    /// With its ticks.
    Character(String),
    /// The elements of a vector or string, from left to right.
    Text(String),
    /// As written: it may yet turn out to be a string.
    Variable(String),
    Negate(Expr),
    Compute(Arithmetic, Expr, Expr),
    Compare(Relation, Expr, Expr),
    Prefix(Prefix, Expr),
    /// `next[clock, count] body`.
    Cycles {
        clock: Expr,
        count: u32,
        body: Expr,
    },
    Connect(Connective, Expr, Expr),
}

/// What can stand in front of a formula.
pub(crate) enum Lead {
    Prefix(Prefix),
    Cycles(Expr, u32),
}

#[derive(Clone)]
pub(crate) enum Selector {
    Field(String, Span),
    Index(Expr),
    Slice { left: Expr, right: Expr, ascending: bool },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    AtLeast,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Prefix {
    Not,
    Next,
    Always,
    Eventually(Option<Time>),
    Hold(Option<Time>),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Connective {
    Iff,
    Implies,
    Until,
    While,
    Or,
    And,
}

type Parsed<'a> = Result<Expr, ParseError<u32, Token<'a>, Diagnostic>>;

impl Form {
    pub fn operands(&self) -> Vec<&Expr> {
        match self {
            Form::Negate(a) | Form::Prefix(_, a) => vec![a],
            Form::Compute(_, a, b) | Form::Compare(_, a, b) | Form::Connect(_, a, b) => vec![a, b],
            Form::Cycles { clock, body, .. } => vec![clock, body],
            Form::Name(selectors) => selectors.iter().flat_map(Selector::operands).collect(),
            _ => vec![],
        }
    }
}

impl Selector {
    fn operands(&self) -> Vec<&Expr> {
        match self {
            Selector::Field(..) => vec![],
            Selector::Index(index) => vec![index],
            Selector::Slice { left, right, .. } => vec![left, right],
        }
    }

    pub fn span(&self) -> Span {
        match self {
            Selector::Field(_, span) | Selector::Index(Expr { span, .. }) => *span,
            Selector::Slice { left, right, .. } => left.span.to(right.span),
        }
    }
}

impl Expr {
    pub fn new<'a>(span: Span, form: Form) -> Parsed<'a> {
        let own = if let Form::Cycles { count, .. } = form { count as usize } else { 1 };
        let depth = own + form.operands().iter().map(|operand| operand.depth).max().unwrap_or(0);
        if depth > MAX_DEPTH {
            let what = format!("a formula more than {MAX_DEPTH} operators deep");
            return Err(Diagnostic::unsupported(span, &what).into());
        }
        let size = match &form {
            Form::Cycles { clock, body, .. } => own * (2 * clock.size + 1) + body.size,
            _ => 1 + form.operands().iter().map(|operand| operand.size).sum::<usize>(),
        };
        if size > MOST_OPERATORS {
            let what = format!("a formula that expands to more than {MOST_OPERATORS} operators");
            return Err(Diagnostic::unsupported(span, &what).into());
        }
        Ok(Expr { span, form: Box::new(form), bare_span: span, depth, size })
    }

    pub fn bare_span(&self) -> Span {
        self.bare_span
    }

    pub fn parenthesized(self, span: Span) -> Expr {
        Expr { span, ..self }
    }

    pub fn name<'a>(span: Span, first: Selector, rest: Vec<Vec<Selector>>) -> Parsed<'a> {
        Expr::new(span, Form::Name([first].into_iter().chain(rest.into_iter().flatten()).collect()))
    }

    pub fn negate<'a>(start: u32, a: Expr) -> Parsed<'a> {
        Expr::new(Span::new(start, a.span.end), Form::Negate(a))
    }

    pub fn prefix<'a>(start: u32, lead: Lead, body: Expr) -> Parsed<'a> {
        let span = Span::new(start, body.span.end);
        match lead {
            Lead::Prefix(prefix) => Expr::new(span, Form::Prefix(prefix, body)),
            Lead::Cycles(clock, count) => Expr::new(span, Form::Cycles { clock, count, body }),
        }
    }

    pub fn compute<'a>(operator: Arithmetic, a: Expr, b: Expr) -> Parsed<'a> {
        Expr::new(a.span.to(b.span), Form::Compute(operator, a, b))
    }

    pub fn compare<'a>(relation: Relation, a: Expr, b: Expr) -> Parsed<'a> {
        Expr::new(a.span.to(b.span), Form::Compare(relation, a, b))
    }

    pub fn connect<'a>(connective: Connective, a: Expr, b: Expr) -> Parsed<'a> {
        Expr::new(a.span.to(b.span), Form::Connect(connective, a, b))
    }

    /// The text of a character literal or of a lone identifier.
    pub fn as_literal(&self) -> Option<&str> {
        match &*self.form {
            Form::Character(text) => Some(text),
            Form::Name(selectors) => match selectors.as_slice() {
                [Selector::Field(name, _)] => Some(name),
                _ => None,
            },
            _ => None,
        }
    }
}

pub(crate) fn number(text: &str) -> Result<Form, String> {
    notation::check_digits(text)?;
    let form = match text.contains('.') {
        true => text.replace('_', "").parse().ok().map(Form::Real),
        false => notation::integer(text).map(Form::Integer),
    };
    form.ok_or_else(|| format!("`{text}` is not a number"))
}

pub(crate) fn cycle_count(text: &str, span: Span) -> Result<u32, Diagnostic> {
    let count = text.parse().ok().filter(|&count| count > 0);
    count.ok_or_else(|| Diagnostic::error(span, "expected a number of cycles, 1 or more"))
}

/// Tells a variable (`"x"`) from a number (`"#011"`) and a vector (`"01ZZ"`).
pub(crate) fn quoted(text: &str) -> Result<Form, String> {
    let inside = text.trim_matches('"');
    if let Some(digits) = inside.strip_prefix('#') {
        let reversed: Vec<u8> = digits.bytes().rev().collect();
        let binary = digits.bytes().all(|digit| matches!(digit, b'0' | b'1'));
        let number = BigInt::parse_bytes(&reversed, 2).filter(|_| binary);
        return number.map(Form::Integer).ok_or_else(|| format!("{text} is not a binary number"));
    }
    let is_vector =
        inside.len() > 1 && inside.bytes().all(|c| crate::trace::LOGIC_STATES.contains(&c));
    let is_name = inside.starts_with(char::is_alphabetic)
        && inside.chars().all(|c| c.is_alphanumeric() || c == '_');
    Ok(if is_name && !is_vector {
        Form::Variable(inside.into())
    } else {
        Form::Text(inside.into())
    })
}
