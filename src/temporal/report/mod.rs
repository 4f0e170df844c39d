//! The reports of `vdelta check`: text, JSON, JUnit and HTML. Each is a function of the outcomes,
//! and the wording that they share is here.

mod html;
mod json;
mod text;
mod waveform;

pub(crate) use html::html;
pub(crate) use json::json;
pub(crate) use text::text;

use crate::support::junit::{self, Case, Conclusion};
use crate::support::source::Sources;
use crate::support::time::{self, Time};
use crate::temporal::check::{Cause, Interval, Outcome, Verdict};

const VERDICTS: [Verdict; 5] =
    [Verdict::Pass, Verdict::Fail, Verdict::Unknown, Verdict::Pending, Verdict::Vacuous];

/// A test case for each property. One that neither passed nor counts as failed is skipped.
pub(crate) fn junit(outcomes: &[Outcome], sources: &Sources, strict: bool) -> String {
    let case = |outcome: &Outcome| {
        let (verdict, file) = (outcome.verdict(), sources.file_of(outcome.span));
        let message = format!("{}: {}", verdict.name(), reason(outcome).unwrap_or_default());
        Case {
            name: outcome.name.clone(),
            class: file.map(|file| sources.file(file).name.clone()).unwrap_or_default(),
            duration: None,
            result: match verdict {
                Verdict::Pass => Conclusion::Passed,
                _ if verdict.is_accepted(strict) => Conclusion::Skipped(message),
                _ => Conclusion::Failed(message),
            },
            output: text::details(outcome, sources).join("\n"),
        }
    };
    junit::suite("properties", &outcomes.iter().map(case).collect::<Vec<_>>())
}

/// Why the verdict is not `pass`, in one line.
fn reason(outcome: &Outcome) -> Option<String> {
    let when = |time: Option<Time>| time::format(time.expect("the verdict comes of it"));
    match outcome.verdict() {
        Verdict::Fail => outcome.failures.first().map(failure),
        Verdict::Unknown => {
            Some(format!("left undecided by a metavalue, first at {}", when(outcome.unknown_at)))
        }
        Verdict::Pending => Some(format!(
            "the run ended with an obligation open since {}",
            when(outcome.pending_since)
        )),
        Verdict::Vacuous if outcome.note.is_some() => outcome.note.clone(),
        Verdict::Vacuous => Some("the left side of the implication was never true".into()),
        Verdict::Pass => None,
    }
}

/// The note, unless `reason` has it, and the caveats.
fn notes(outcome: &Outcome) -> Vec<String> {
    let note = outcome.note.iter().filter(|_| outcome.verdict() != Verdict::Vacuous);
    note.chain(&outcome.caveats).cloned().collect()
}

fn failure(&Interval { from, to }: &Interval) -> String {
    match from == to {
        true => format!("false at {}", time::format(from)),
        false => format!("false from {} to {}", time::format(from), time::format(to)),
    }
}

fn story(cause: &Cause) -> String {
    let [began, broke] = [cause.began, cause.broke].map(time::format);
    let values: Vec<_> =
        cause.values.iter().map(|(name, value)| format!("{name} = {value}")).collect();
    let values =
        if values.is_empty() { String::new() } else { format!(", with {}", values.join(", ")) };
    match cause.began == cause.broke {
        true => format!("began and broke at {broke}{values}"),
        false => format!("began at {began} and broke at {broke}{values}"),
    }
}

/// The text of the formula: before the part to blame, that part, and after it.
fn split<'a>(outcome: &Outcome, sources: &'a Sources) -> [&'a str; 3] {
    let text = sources.text(outcome.span);
    let parts = outcome.cause.as_ref().and_then(|Cause { part, .. }| {
        let offset = |at: u32| at.checked_sub(outcome.span.start).map(|it| it as usize);
        let (start, end) = (offset(part.start)?, offset(part.end)?);
        Some([text.get(..start)?, text.get(start..end)?, text.get(end..)?])
    });
    parts.unwrap_or([text, "", ""])
}

fn summary<'a>(outcomes: impl ExactSizeIterator<Item = &'a Outcome> + Clone) -> String {
    let count = |verdict: Verdict| {
        let count = outcomes.clone().filter(|outcome| outcome.verdict() == verdict).count();
        (count > 0).then(|| format!("{count} {}", verdict.name()))
    };
    let counts: Vec<String> = VERDICTS.into_iter().filter_map(count).collect();
    let noun = if outcomes.len() == 1 { "property" } else { "properties" };
    format!("{} {noun}: {}", outcomes.len(), counts.join(", "))
}
