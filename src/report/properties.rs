//! The verdicts on properties.

use serde::Serialize;

use crate::check::{Outcome, Stretch, Verdict};
use crate::source::Sources;
use crate::time::{self, Time};

/// The terminal shows this many failures of one property. The JSON has them all.
const FAILURES_SHOWN: usize = 10;

/// A line for each property, the details of those that did not pass, and a summary.
pub(crate) fn text(outcomes: &[Outcome], sources: &Sources) -> String {
    let mut lines = vec![];
    for outcome in outcomes {
        let heading = format!("{:<8}{}", outcome.verdict().name(), outcome.name);
        if outcome.verdict() == Verdict::Pass {
            lines.push(heading);
            continue;
        }
        lines.push(format!("{heading}  ({})", sources.place(outcome.span)));
        let formula = sources.text(outcome.span).lines().map(|line| line.trim().to_owned());
        lines.extend(formula.chain(details(outcome)).map(|line| format!("{:10}{line}", "")));
    }
    lines.push(summary(outcomes));
    lines.join("\n") + "\n"
}

fn details(outcome: &Outcome) -> Vec<String> {
    let when = |time: Option<Time>| time::format(time.unwrap_or(0));
    match outcome.verdict() {
        Verdict::Fail => {
            let mut lines: Vec<_> =
                outcome.failures.iter().take(FAILURES_SHOWN).map(failure).collect();
            if outcome.failures.len() > FAILURES_SHOWN {
                lines.push(format!("and {} more", outcome.failures.len() - FAILURES_SHOWN));
            }
            lines
        }
        Verdict::Unknown => {
            vec![format!("left undecided by a metavalue, first at {}", when(outcome.unknown_at))]
        }
        Verdict::Pending => {
            vec![format!(
                "the run ended with an obligation open since {}",
                when(outcome.pending_since)
            )]
        }
        Verdict::Vacuous => vec!["the left side of the implication was never true".into()],
        Verdict::Pass => vec![],
    }
}

fn failure(&Stretch { from, to }: &Stretch) -> String {
    match from == to {
        true => format!("false at {}", time::format(from)),
        false => format!("false from {} to {}", time::format(from), time::format(to)),
    }
}

fn summary(outcomes: &[Outcome]) -> String {
    let count = |verdict: Verdict| {
        let count = outcomes.iter().filter(|outcome| outcome.verdict() == verdict).count();
        (count > 0).then(|| format!("{count} {}", verdict.name()))
    };
    let verdicts =
        [Verdict::Pass, Verdict::Fail, Verdict::Unknown, Verdict::Pending, Verdict::Vacuous];
    let counts: Vec<String> = verdicts.into_iter().filter_map(count).collect();
    let noun = if outcomes.len() == 1 { "property" } else { "properties" };
    format!("{} {noun}: {}", outcomes.len(), counts.join(", "))
}

#[derive(Serialize)]
struct Report<'a> {
    properties: Vec<Property<'a>>,
}

#[derive(Serialize)]
struct Property<'a> {
    name: &'a str,
    verdict: &'static str,
    failures: Vec<Failure>,
}

#[derive(Serialize)]
struct Failure {
    from_fs: Time,
    to_fs: Time,
}

pub(crate) fn json(outcomes: &[Outcome]) -> String {
    let failure = |stretch: &Stretch| Failure { from_fs: stretch.from, to_fs: stretch.to };
    let properties = outcomes.iter().map(|outcome| Property {
        name: &outcome.name,
        verdict: outcome.verdict().name(),
        failures: outcome.failures.iter().map(failure).collect(),
    });
    let report = Report { properties: properties.collect() };
    serde_json::to_string_pretty(&report).unwrap_or_default() + "\n"
}
