//! The verdicts for scripts. Times are in femtoseconds.

use serde::Serialize;

use crate::support::source::Sources;
use crate::support::time::Time;
use crate::temporal::check::{Cause, Interval, Outcome};

#[derive(Serialize)]
struct Report<'a> {
    properties: Vec<Property<'a>>,
}

#[derive(Serialize)]
struct Property<'a> {
    name: &'a str,
    verdict: &'static str,
    failures: Vec<Failure>,
    place: String,
    formula: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    cause: Option<Explanation<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unknown_at_fs: Option<Time>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pending_since_fs: Option<Time>,
    #[serde(skip_serializing_if = "Option::is_none")]
    note: Option<&'a str>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    caveats: &'a [String],
}

#[derive(Serialize)]
struct Failure {
    from_fs: Time,
    to_fs: Time,
}

#[derive(Serialize)]
struct Explanation<'a> {
    part: &'a str,
    began_fs: Time,
    broke_fs: Time,
    values: serde_json::Map<String, serde_json::Value>,
}

pub(crate) fn json(outcomes: &[Outcome], sources: &Sources) -> String {
    let failure = |interval: &Interval| Failure { from_fs: interval.from, to_fs: interval.to };
    let explanation = |cause: &Cause| Explanation {
        part: sources.text(cause.part),
        began_fs: cause.began,
        broke_fs: cause.broke,
        values: cause.values.iter().cloned().map(|(name, value)| (name, value.into())).collect(),
    };
    let properties = outcomes.iter().map(|outcome| Property {
        name: &outcome.name,
        verdict: outcome.verdict().name(),
        failures: outcome.failures.iter().map(failure).collect(),
        place: sources.place(outcome.span),
        formula: sources.text(outcome.span),
        cause: outcome.cause.as_ref().map(explanation),
        unknown_at_fs: outcome.unknown_at,
        pending_since_fs: outcome.pending_since,
        note: outcome.note.as_deref(),
        caveats: &outcome.caveats,
    });
    let report = Report { properties: properties.collect() };
    serde_json::to_string_pretty(&report).expect("the report has no map") + "\n"
}
