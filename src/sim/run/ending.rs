//! How a run ended, in words for the user.

use crate::sim::elab::Model;
use crate::sim::lower::{Context, SignalId};
use crate::sim::runtime::exec::{Fault, Halt};
use crate::sim::runtime::kernel::Overdue;
use crate::support::source::Diagnostic;
use crate::support::time;

/// With no diagnostic, the reason has been reported already.
pub(crate) enum Ending {
    Passed,
    /// The design is at fault.
    Failed(Option<Diagnostic>),
    /// The input is wrong, unsupported or over a limit.
    Refused(Option<Diagnostic>),
}

/// Why the machine halted. With no model, it did so during elaboration.
pub(crate) fn explain(context: &'static Context, model: Option<&Model>) -> Ending {
    match context.machine.take_halt() {
        Some(Halt::Fault(fault)) => Ending::Failed(Some(diagnose(context, model, fault))),
        Some(Halt::Refusal(fault)) => Ending::Refused(Some(diagnose(context, model, fault))),
        Some(Halt::Finished(0)) => Ending::Passed,
        // The report has given its own place, so only the calls that led there are news.
        Some(Halt::Failure(fault)) => {
            Ending::Failed(Some(diagnose(context, model, fault)).filter(|it| it.labels.len() > 1))
        }
        Some(Halt::Finished(status)) => Ending::Failed(Some(Diagnostic::unplaced(format!(
            "the model ended the run with status {status}"
        )))),
        Some(Halt::Rejected | Halt::NotConstant) | None => Ending::Refused(None),
    }
}

/// The model is not over, and cannot go on.
pub(super) fn out_of_time(model: &Model, overdue: Overdue) -> Ending {
    let (design, now) = (&model.design, model.kernel.with(|kernel| kernel.now()));
    let (span, what) = match overdue {
        Overdue::Timeout(process) => {
            let process = &design.processes[process as usize];
            (process.span, format!("a wait in {} ends", process.path()))
        }
        Overdue::Transaction(extent) => {
            let mut signals = (0..).map(SignalId).zip(&design.signals);
            let (_, signal) = signals
                .find(|it| model.whole(it.0).contains(extent))
                .expect("a driver has a signal");
            (signal.object.span, format!("{} changes", signal.path()))
        }
    };
    let message = format!(
        "the run is out of time at {}: {what} after the limit of time'high",
        time::format(now)
    );
    let note = "time'high is about 2.56 hr; --stop-time ends a run before it";
    Ending::Refused(Some(Diagnostic::error(span, message).note(note)))
}

fn diagnose(context: &'static Context, model: Option<&Model>, fault: Fault) -> Diagnostic {
    let mut diagnostic = Diagnostic::unplaced(fault.message);
    let sources = &context.library.borrow().sources;
    let mut places = fault.stack.into_iter().filter(|&span| !sources.is_builtin(span));
    diagnostic.labels.extend(places.next().map(|span| (span, String::new())));
    diagnostic.labels.extend(places.map(|span| (span, "called from here".into())));
    diagnostic.labels.extend(fault.context.into_iter().map(|(span, text)| (span, text.into())));
    let Some(model) = model else { return diagnostic.note("during elaboration") };
    let (now, delta, process) =
        model.kernel.with(|it| (it.now(), it.delta(), it.current_process()));
    let mut moment = format!("at {}", time::format(now));
    match delta {
        0 => {}
        1 => moment += " + 1 delta",
        _ => moment += &format!(" + {delta} deltas"),
    }
    if let Some(process) = process.map(|id| &model.design.processes[id as usize]) {
        if let Some((place, caption)) = diagnostic.labels.first_mut() {
            *caption = super::operands::describe(context, process, *place);
        }
        let noun = if process.label.is_some() { "process " } else { "" };
        moment += &format!(", in {noun}{}", process.path());
        if diagnostic.labels.is_empty() {
            diagnostic.labels.push((process.span, String::new()));
        }
    }
    diagnostic.note(moment)
}
