//! The temporal layer of PSL (IEEE 1850): formulas over numbered Booleans, and their monitors.
//!
//! `compile` reduces a `formula` to a `term` with a few operators. At each tick `progress` rewrites
//! a term into what the rest of the run still owes, and `monitor` remembers the rewritings.
//!
//! Invariant: a failure is found at the first tick after which no continuation could mend it, and
//! a Boolean is asked for only when an open obligation depends on it.

mod compile;
mod directive;
mod formula;
mod monitor;
mod progress;
mod regex;
mod term;
#[cfg(test)]
mod tests;

pub(crate) use directive::{Directive, DirectiveKind, Monitors};
pub(crate) use formula::*;
pub(crate) use monitor::{Level, Monitor, Reply};
pub(crate) use regex::MOST_WAYS;
