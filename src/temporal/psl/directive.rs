//! The directives of an elaborated design, and what the run has shown about each.

use std::collections::VecDeque;

use super::Monitor;
use crate::support::source::Span;
use crate::support::time::Time;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DirectiveKind {
    Assert,
    Assume,
    Restrict,
    Cover,
}

pub(crate) struct Directive {
    pub kind: DirectiveKind,
    /// Its path in the design. The monitor of an endpoint has none, and gets no verdict.
    pub name: Option<String>,
    pub span: Span,
    /// The position of its `severity_level`.
    pub severity: i64,
    pub monitor: Monitor,
    /// For each tick at which it failed: when the attempt began, and the time of that tick.
    pub failures: Vec<(Time, Time)>,
    /// How many ticks ended a match of a cover directive.
    pub matches: u64,
}

impl Directive {
    /// The monitor has replied `Failed`. Gives the number of times that it has done so.
    pub fn record(&mut self, now: Time) -> u64 {
        if self.kind == DirectiveKind::Cover {
            self.matches += 1;
            return self.matches;
        }
        self.failures.push((self.monitor.failed_since.unwrap_or(now), now));
        self.failures.len() as u64
    }

    /// Why the run has not put the directive to the test.
    pub fn vacuity(&self) -> Option<&'static str> {
        match self.kind {
            _ if self.monitor.ticks == 0 => Some("the clock never ticked"),
            DirectiveKind::Cover if self.matches == 0 => Some("the sequence was never covered"),
            _ if self.monitor.is_vacuous => {
                Some("the left side of the implication was never true, or an abort came first")
            }
            _ => None,
        }
    }
}

/// The values that `prev(x, n)` has yet to give.
pub(crate) struct History {
    depth: usize,
    initial: Vec<u8>,
    values: VecDeque<Vec<u8>>,
}

impl History {
    /// Takes the value of this tick, and gives the one for the next.
    pub fn shift(&mut self, value: &[u8]) -> &[u8] {
        let is_full = self.values.len() == self.depth;
        let mut slot = self.values.pop_front_if(|_| is_full).unwrap_or_default();
        value.clone_into(&mut slot);
        self.values.push_back(slot);
        self.values.front().filter(|_| self.values.len() == self.depth).unwrap_or(&self.initial)
    }
}

/// The state of all the PSL in a design. Code names its parts by their positions.
#[derive(Default)]
pub(crate) struct Monitors {
    pub directives: Vec<Directive>,
    pub histories: Vec<History>,
}

impl Monitors {
    pub fn add_history(&mut self, depth: usize, initial: &[u8]) -> usize {
        self.histories.push(History { depth, initial: initial.into(), values: VecDeque::new() });
        self.histories.len() - 1
    }

    /// The directives that the user wrote, with their names.
    pub fn named(&self) -> impl Iterator<Item = (&str, &Directive)> {
        self.directives.iter().filter_map(|it| Some((it.name.as_deref()?, it)))
    }
}
