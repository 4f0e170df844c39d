//! Names the signals that keep a run from advancing in time.

use crate::sim::elab::Model;
use crate::sim::lower::SignalId;
use crate::sim::runtime::exec::Halted;
use crate::support::source::Diagnostic;
use crate::support::time;
use crate::vhdl::sema::tree::ObjectKind;

const CYCLES_WATCHED: usize = 200;
const SIGNALS_NAMED: usize = 12;

/// Runs a little longer to see what changes. The signals of the current cycle are updated.
pub(super) fn describe(model: &Model, limit: u32) -> Result<Diagnostic, Halted> {
    let (kernel, design) = (model.kernel, &model.design);
    let (now, first) = kernel.with(|kernel| (kernel.now(), kernel.snapshot()));
    let mut changed = vec![false; first.len()];
    let awake = kernel.with(|kernel| kernel.awake().first().copied());
    for _ in 0..CYCLES_WATCHED {
        kernel.run_processes()?;
        if kernel.with(|kernel| kernel.next_time()) != Some(now) {
            break;
        }
        kernel.update(now)?;
        let values = kernel.with(|kernel| kernel.snapshot());
        changed
            .iter_mut()
            .zip(first.iter().zip(values))
            .for_each(|(flag, (old, new))| *flag |= *old != new);
    }
    let signals = (0..).map(SignalId).zip(&design.signals).filter(|(id, signal)| {
        let extent = model.whole(*id);
        let is_named = !matches!(signal.object.kind, ObjectKind::Implicit(_));
        is_named && changed[extent.offset as usize..extent.end() as usize].contains(&true)
    });
    let signals: Vec<_> = signals.map(|(_, signal)| signal).collect();
    let message =
        format!("the design does not settle: {limit} delta cycles at {}", time::format(now));
    let mut diagnostic = Diagnostic::unplaced(message);
    let names: Vec<String> =
        signals.iter().take(SIGNALS_NAMED).map(|signal| signal.path()).collect();
    if let Some(first) = signals.first() {
        let more = if signals.len() > names.len() {
            format!(" and {} more", signals.len() - names.len())
        } else {
            String::new()
        };
        diagnostic = diagnostic.label(first.object.span, "keeps changing");
        diagnostic =
            diagnostic.note(format!("these signals keep changing: {}{more}", names.join(", ")));
    } else if let Some(process) = awake {
        diagnostic = diagnostic.label(design.processes[process as usize].span, "keeps running");
    }
    Ok(diagnostic.note("the limit is set by --max-deltas"))
}
