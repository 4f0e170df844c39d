//! Temporal properties, checked on a stream of value changes.
//!
//! Text is parsed into an [`ast`], lowered against the traced hierarchy into a [`formula`], and
//! run by a [`monitor`] over a short [`history`] of the values that it names.
//!
//! Invariant: a formula has a truth value at every [`instant`], whether or not anything happens
//! there, so no verdict depends on which cycles are reported or on when the monitors run.

mod ast;
mod checker;
mod formula;
mod history;
mod instant;
mod lexer;
mod lower;
mod monitor;
mod outcome;
mod parse;
#[cfg(test)]
mod tests;
mod truth;
mod value;

pub(crate) use checker::Checker;
pub(crate) use outcome::{Outcome, Stretch, Verdict, passed};
pub(crate) use parse::{Properties, parse};

use crate::time::Time;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Options {
    /// The bound of a bare `#`.
    pub eventually: Option<Time>,
    /// The duration of a bare `%`.
    pub hold: Option<Time>,
}
