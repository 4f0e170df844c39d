//! The verdicts on the PSL directives of a design, whose monitors ran as part of it.

use std::ops::RangeInclusive;

use super::{Outcome, Stretch};
use crate::psl::{Directive, DirectiveKind, Monitors};
use crate::time::{self, Time};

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
    outcome.failures = failures.clone().map(|&(_, at)| Stretch { from: at, to: at }).collect();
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
