//! A stimulus as it is written. Names are in lower case.

use crate::support::source::Span;
use crate::support::time::Time;

pub(crate) struct Placed<T> {
    pub item: T,
    pub span: Span,
}

pub(crate) enum Statement {
    BaseUnit(Placed<String>),
    Cycle { port: Placed<String>, clauses: Vec<Placed<Clause>> },
    Set { at: Option<Placed<Quantity>>, assignments: Vec<Assignment> },
}

pub(crate) enum Clause {
    High(Placed<Quantity>),
    Low(Placed<Quantity>),
    Starting(Placed<Quantity>),
    Stopping(Placed<Quantity>),
    Value(Placed<Literal>),
}

pub(crate) struct Assignment {
    pub port: Placed<String>,
    pub value: Placed<Literal>,
}

/// A number, a time or another physical value.
pub(crate) struct Quantity {
    pub number: String,
    pub unit: Option<String>,
}

impl Quantity {
    pub fn time(time: Time) -> Quantity {
        Quantity { number: time.to_string(), unit: Some("fs".into()) }
    }
}

pub(crate) enum Literal {
    /// From a table or the command line, where quotes get lost. The port's type tells what it is.
    Bare(String),
    Quantity(Quantity),
    /// An identifier, or a character in its ticks.
    Enumeration(String),
    /// The characters of a string, from left to right.
    Elements(String),
    Aggregate(Vec<Placed<Literal>>),
}
