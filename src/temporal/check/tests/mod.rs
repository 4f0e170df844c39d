mod language;
mod memory;
mod oracle;
mod random;

use super::{Checker, Options, Outcome, parse};
use crate::support::source::Sources;
use crate::trace::{Hierarchy, SignalId, Sink};

/// A checker for `text`, or the place, the message and the hints of its first error.
fn checker(text: &str, hierarchy: &Hierarchy, options: &Options) -> Result<Checker, String> {
    let mut sources = Sources::default();
    let file = sources.add("p", text.into());
    let checker = parse(&sources, &[file]).and_then(|it| Checker::new(&it, hierarchy, options));
    checker.map_err(|errors| {
        let (error, (span, caption)) = (&errors[0], &errors[0].labels[0]);
        format!("{} {} {caption}{}", sources.place(*span), error.message, error.notes.concat())
    })
}

/// Gives a whole signal a new value.
fn assign(checker: &mut Checker, signal: usize, value: &[u8]) {
    for index in 0..checker.probes().len() {
        let probe = checker.probes()[index];
        if probe.signal == SignalId(signal) {
            checker.change(index, &value[probe.offset..][..probe.len]);
        }
    }
}

/// The verdict and the failures, as in `fail 0-25 40-40`.
fn summary(outcome: &Outcome) -> String {
    let failures = outcome.failures.iter().map(|it| format!(" {}-{}", it.from, it.to));
    outcome.verdict().name().to_owned() + &failures.collect::<String>()
}
