//! What the strong operators of PSL still owe when a run ends.

use super::Ending;
use crate::sim::runtime::exec::{FaultKind, Machine, Severity};
use crate::support::time;

/// Reports each such directive as an assertion, for a run that gives no verdicts.
pub(crate) fn report_open_obligations(machine: &Machine, ending: Ending) -> Ending {
    if !matches!(ending, Ending::Passed | Ending::Failed(None)) {
        return ending;
    }
    let errors = machine.errors();
    for (name, directive) in machine.monitors.borrow().named() {
        let Some(since) = directive.monitor.pending_since() else { continue };
        let since = time::format(since);
        let text = format!("the run ended with an obligation of {name} open since {since}");
        let levels = [Severity::Note, Severity::Warning];
        let severity = levels.get(directive.severity as usize).copied().unwrap_or(Severity::Error);
        let site = machine.site(directive.span, FaultKind::Call, 0);
        if machine.report(site, false, severity, text.as_bytes()).is_err() {
            return Ending::Refused(None);
        }
    }
    if machine.errors() > errors { Ending::Failed(None) } else { ending }
}
