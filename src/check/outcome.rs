//! What a run says about a property.

use super::instant::Instant;
use super::truth::Truth;
use crate::source::Span;
use crate::time::Time;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Fail,
    Unknown,
    Pending,
    Vacuous,
    Pass,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Verdict::Fail => "fail",
            Verdict::Unknown => "unknown",
            Verdict::Pending => "pending",
            Verdict::Vacuous => "vacuous",
            Verdict::Pass => "pass",
        }
    }
}

/// From the time of the first instant of a stretch to the time of the first one after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stretch {
    pub from: Time,
    pub to: Time,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Outcome {
    pub name: String,
    /// The place of the formula.
    pub span: Span,
    pub failures: Vec<Stretch>,
    /// When a metavalue first left the formula undecided.
    pub unknown_at: Option<Time>,
    /// When the oldest obligation began that was open at the end of the run.
    pub pending_since: Option<Time>,
    /// Whether the formula is an implication whose left side was never true.
    pub vacuous: bool,
    /// Where the last failure ends.
    failing_until: Instant,
}

impl Outcome {
    pub(super) fn new(name: String, span: Span, vacuous: bool) -> Outcome {
        let (failures, failing_until) = (vec![], Instant::NEVER);
        Outcome {
            name,
            span,
            failures,
            unknown_at: None,
            pending_since: None,
            vacuous,
            failing_until,
        }
    }

    pub fn verdict(&self) -> Verdict {
        match self {
            _ if !self.failures.is_empty() => Verdict::Fail,
            Outcome { unknown_at: Some(_), .. } => Verdict::Unknown,
            Outcome { pending_since: Some(_), .. } => Verdict::Pending,
            Outcome { vacuous: true, .. } => Verdict::Vacuous,
            _ => Verdict::Pass,
        }
    }

    /// Takes in the formula's value on the next stretch of instants.
    pub(super) fn record(&mut self, from: Instant, to: Instant, truth: Truth) {
        if truth == Truth::FALSE {
            match self.failures.last_mut() {
                Some(last) if self.failing_until == from => last.to = to.time(),
                _ => self.failures.push(Stretch { from: from.time(), to: to.time() }),
            }
            self.failing_until = to;
        } else if truth.is_pending() {
            self.pending_since.get_or_insert(from.time());
        } else if !truth.holds() {
            self.unknown_at.get_or_insert(from.time());
        }
    }
}

/// Whether the design passed: no property failed, or if `strict`, every one passed.
pub(crate) fn passed(outcomes: &[Outcome], strict: bool) -> bool {
    let accepted =
        |verdict| if strict { verdict == Verdict::Pass } else { verdict != Verdict::Fail };
    outcomes.iter().map(Outcome::verdict).all(accepted)
}
