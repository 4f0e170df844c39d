//! The verdicts for the terminal.

use super::{failure, notes, reason, split, story, summary, waveform};
use crate::support::source::Sources;
use crate::temporal::check::{Outcome, Verdict};

/// The terminal shows this many failures of one property. The JSON has them all.
const FAILURES_SHOWN: usize = 10;

/// A line for each property, the details of those that did not pass, and a summary.
pub(crate) fn text(outcomes: &[Outcome], sources: &Sources, colour: bool) -> String {
    let mut lines = vec![];
    for outcome in outcomes {
        let (verdict, name) = (outcome.verdict(), &outcome.name);
        let word = painted(format!("{:<8}", verdict.name()), verdict, colour);
        lines.push(match verdict {
            Verdict::Pass => format!("{word}{name}"),
            _ => format!("{word}{name}  ({})", sources.place(outcome.span)),
        });
        // A trace or a formula may hold characters that would command the terminal.
        let indented = |line: &String| format!("{:10}{}", "", line.replace(char::is_control, " "));
        lines.extend(details(outcome, sources).iter().map(|it| indented(it).trim_end().into()));
    }
    lines.push(summary(outcomes.iter()));
    lines.join("\n") + "\n"
}

fn painted(text: String, verdict: Verdict, colour: bool) -> String {
    let code = match verdict {
        _ if !colour => return text,
        Verdict::Pass => "32",
        Verdict::Fail => "1;31",
        _ => "33",
    };
    format!("\x1b[{code}m{text}\x1b[0m")
}

pub(super) fn details(outcome: &Outcome, sources: &Sources) -> Vec<String> {
    if outcome.verdict() == Verdict::Pass {
        return notes(outcome);
    }
    let mut lines = underlined(split(outcome, sources));
    lines.extend(reason(outcome));
    lines.extend(notes(outcome));
    lines.extend(outcome.cause.as_ref().map(story));
    if let Some(excerpt) = outcome.excerpt.as_ref().filter(|it| !it.lanes.is_empty()) {
        lines.push(String::new());
        lines.extend(waveform::draw(excerpt));
        lines.push(String::new());
    }
    lines.extend(outcome.failures.iter().take(FAILURES_SHOWN).skip(1).map(failure));
    if outcome.failures.len() > FAILURES_SHOWN {
        lines.push(format!("and {} more", outcome.failures.len() - FAILURES_SHOWN));
    }
    lines
}

/// The lines of a formula, each followed by carets under what it has of the middle part.
fn underlined([before, part, after]: [&str; 3]) -> Vec<String> {
    let marked = [(before, ' '), (part, '^'), (after, ' ')];
    let characters: Vec<(char, char)> =
        marked.iter().flat_map(|&(text, mark)| text.chars().map(move |it| (it, mark))).collect();
    let mut lines = vec![];
    for (number, line) in characters.split(|it| it.0 == '\n').enumerate() {
        let line = line.iter().skip_while(|it| it.0.is_whitespace());
        let (text, marks): (String, String) = line.copied().unzip();
        let indent = if number == 0 { "" } else { "  " };
        lines.push(format!("{indent}{text}"));
        if marks.contains('^') {
            lines.push(format!("{indent}{}", marks.trim_end()));
        }
    }
    lines
}
