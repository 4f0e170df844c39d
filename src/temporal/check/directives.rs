//! The verdicts on the PSL directives of a design, whose monitors ran as part of it.

use std::ops::RangeInclusive;

use indexmap::IndexSet;

use super::{Interval, Outcome};
use crate::support::source::{Sources, Span};
use crate::support::time::{self, Time};
use crate::temporal::psl::{Directive, DirectiveKind, Monitors};
use crate::trace::{Hierarchy, ScopeId, SignalId};

/// A signal with more bytes than this, such as a memory, is not drawn.
const LARGEST_SHOWN: usize = 256;

/// Failures at ticks outside `judged` are left out.
pub(crate) fn directive_outcomes(
    monitors: &Monitors,
    judged: RangeInclusive<Time>,
) -> Vec<Outcome> {
    monitors.named().map(|(name, directive)| outcome(name, directive, &judged)).collect()
}

fn outcome(name: &str, directive: &Directive, judged: &RangeInclusive<Time>) -> Outcome {
    let mut outcome = Outcome::new(name.into(), directive.span, directive.vacuity().is_some());
    let mut failures = directive.failures.iter().filter(|(_, at)| judged.contains(at));
    outcome.failures = failures.clone().map(|&(_, at)| Interval { from: at, to: at }).collect();
    outcome.pending_since = directive.monitor.pending_since();
    // A match is a match, whatever metavalues came before it.
    outcome.unknown_at =
        directive.monitor.unknown_at.filter(|at| directive.matches == 0 && judged.contains(at));
    outcome.note = match (failures.next(), directive.kind, directive.matches) {
        (Some(&(began, broke)), ..) => (began != broke)
            .then(|| format!("the first attempt that failed began at {}", time::format(began))),
        (_, DirectiveKind::Cover, 1) => Some("covered once".into()),
        (_, DirectiveKind::Cover, matches @ 2..) => Some(format!("covered {matches} times")),
        _ => directive.vacuity().map(Into::into),
    };
    outcome
}

/// The signals to draw for a directive called `name`: those that its text or the default clock
/// before it names. No verdict depends on them.
pub(crate) fn directive_signals(
    name: &str,
    span: Span,
    sources: &Sources,
    hierarchy: &Hierarchy,
) -> Vec<SignalId> {
    let mut scopes: Vec<ScopeId> = vec![];
    for step in name.split('.') {
        let inner = scopes.last().map_or(hierarchy.roots(), |&outer| &hierarchy[outer].scopes);
        scopes.extend(inner.iter().find(|&&scope| hierarchy[scope].name == step));
    }
    let start = sources.file_of(span).map_or(span.start, |file| sources.file(file).base);
    let before = sources.text(Span::new(start, span.start)).to_lowercase();
    let clock = before.rsplit_once("default clock").and_then(|(_, rest)| rest.split(';').next());
    let text = format!("{} {}", clock.unwrap_or_default(), sources.text(span).to_lowercase());
    let visible = scopes.iter().rev().flat_map(|&scope| &hierarchy[scope].signals);
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    let named = words.filter_map(|word| visible.clone().find(|&&id| hierarchy[id].name == word));
    let fits = |id: &SignalId| (1..=LARGEST_SHOWN).contains(&hierarchy[*id].ty.size);
    named.copied().filter(fits).collect::<IndexSet<_>>().into_iter().collect()
}
