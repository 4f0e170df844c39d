//! Temporal properties, checked on a stream of value changes.
//!
//! The language is linear temporal logic (LTL) with time bounds, as in metric temporal logic, and
//! with variables that freeze a value. `@` is LTL's G, `#` is F, `next` is X and `U` is U.
//!
//! Text is parsed into an [`ast`], lowered against the traced hierarchy into a [`formula`], and
//! run by a [`monitor`] over a short [`history`] of the values that it names. The first failure
//! of each property is then looked into by [`explain`].
//!
//! Invariant: a formula has a truth value at every [`instant`], whether or not anything happens
//! there, so no verdict depends on which cycles are reported or on when the monitors run.

mod ast;
mod checker;
pub(crate) mod diagram;
mod directives;
mod explain;
mod formula;
mod fraction;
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
mod watch;

pub(crate) use checker::Checker;
pub(crate) use directives::{directive_outcomes, directive_signals};
pub(crate) use outcome::{Cause, Excerpt, Interval, Lane, Moment, Outcome, Verdict};
pub(crate) use parse::parse;

use crate::support::time::Time;

/// A file that is wrong throughout should not fill the screen.
const MOST_ERRORS: usize = 100;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Options {
    /// The bound of a bare `#`.
    pub eventually: Option<Time>,
    /// The duration of a bare `%`.
    pub hold: Option<Time>,
    /// The time of the initial values. A trace may start later than 0.
    pub start: Time,
    /// The first and the last time at which formulas are judged.
    pub from: Time,
    pub to: Option<Time>,
    /// Whether each time has only the values after its last delta.
    pub settled: bool,
    /// Whether to keep the signals for `Outcome::lanes`.
    pub keep_lanes: bool,
}
