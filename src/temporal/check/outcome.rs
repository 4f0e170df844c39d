//! What a run says about a property.

use std::sync::Arc;

use crate::support::source::Span;
use crate::support::time::Time;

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

    /// Whether the design passes with this verdict.
    pub fn is_accepted(self, strict: bool) -> bool {
        if strict { self == Verdict::Pass } else { self != Verdict::Fail }
    }
}

/// From the time of the first instant of an interval to the time of the first one after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Interval {
    pub from: Time,
    pub to: Time,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Outcome {
    pub name: String,
    /// The place of the formula.
    pub span: Span,
    pub failures: Vec<Interval>,
    /// When a metavalue first left the formula undecided.
    pub unknown_at: Option<Time>,
    /// When the oldest obligation began that was open at the end of the run.
    pub pending_since: Option<Time>,
    /// Whether the formula is an implication whose left side was never true.
    pub vacuous: bool,
    /// A line to show with the verdict.
    pub note: Option<String>,
    /// What the verdict assumes about the reading of vectors.
    pub caveats: Vec<String>,
    /// Of the first failure.
    pub cause: Option<Cause>,
    /// The signals around the first failure.
    pub excerpt: Option<Excerpt>,
    /// The signals from the start of the run, if the checker was asked to keep them.
    pub lanes: Vec<Arc<Lane>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Cause {
    /// The part of the formula that is to blame.
    pub part: Span,
    /// When the obligation arose.
    pub began: Time,
    /// When it could no longer be met.
    pub broke: Time,
    /// Names with their values at that point.
    pub values: Vec<(String, String)>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Excerpt {
    pub began: Moment,
    pub broke: Moment,
    pub lanes: Vec<Arc<Lane>>,
}

/// An instant as reports show it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Moment {
    pub time: Time,
    /// -1 before the first change at that time, and `Moment::SETTLED` after the last.
    pub delta: i32,
}

impl Moment {
    pub const SETTLED: i32 = i32::MAX;
}

/// The values of a signal, as text.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Lane {
    pub name: String,
    /// Whether the values are `0`, `1` and metavalues.
    pub is_bit: bool,
    /// In order. Before the first, and where the text is `Lane::LOST`, no value was kept.
    pub changes: Vec<(Moment, String)>,
    /// The time up to which `changes` is complete.
    pub end: Time,
}

impl Lane {
    pub const LOST: &str = "?";

    pub fn at(&self, moment: Moment) -> &str {
        let count = self.changes.partition_point(|change| change.0 <= moment);
        self.changes[..count].last().map_or(Lane::LOST, |change| &change.1)
    }
}

impl Outcome {
    pub fn new(name: String, span: Span, vacuous: bool) -> Outcome {
        Outcome {
            name,
            span,
            failures: vec![],
            unknown_at: None,
            pending_since: None,
            vacuous,
            note: None,
            caveats: Vec::new(),
            cause: None,
            excerpt: None,
            lanes: vec![],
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
}
