//! Runs a model: feeds it a stimulus, shows its changes to sinks, and says how it ended.

mod ending;
mod obligations;
mod operands;
mod oscillation;
mod traced;
mod variables;

use std::sync::atomic::{AtomicI64, Ordering};

pub(crate) use ending::{Ending, explain};
pub(crate) use obligations::report_open_obligations;
pub(crate) use traced::{Traced, top_ports};

use self::traced::Home;
use self::variables::Polled;
use crate::sim::elab::Model;
use crate::sim::runtime::exec::Halted;

use crate::sim::runtime::kernel::{Extent, Overdue};
use crate::support::cancellation::interrupted_at;
use crate::support::source::Diagnostic;
use crate::support::time::Time;
use crate::trace::Sink;
use crate::trace::stimulus::Changes;

#[derive(Clone, Copy)]
pub(crate) struct Limits {
    /// The last time that is simulated.
    pub stop_time: Option<Time>,
    /// The most cycles at one time.
    pub deltas: u32,
    /// Is kept at the simulated time, for another thread to show.
    pub progress: Option<&'static AtomicI64>,
}

/// The changes of a stimulus, and where the ports that they name lie.
pub(crate) struct Feed {
    pub changes: Changes,
    pub ports: Vec<Extent>,
}

/// Why the cycles stopped before the end.
enum Interruption {
    Halted,
    Oscillation(Diagnostic),
    OutOfTime(Overdue),
    Sink(Diagnostic),
    ByUser,
}

impl From<Halted> for Interruption {
    fn from(_: Halted) -> Interruption {
        Interruption::Halted
    }
}

struct Run<'a, 's> {
    model: &'a Model,
    feed: Option<Feed>,
    sinks: &'a mut [&'s mut dyn Sink],
    /// For each of the kernel's probes: its sink, its number there, and its bytes.
    probes: Vec<(usize, usize, Extent)>,
    variables: Vec<Polled>,
    /// For the value that a sink is shown.
    buffer: Vec<u8>,
    initialised: bool,
}

/// The sinks' probes name the signals of `traced`.
pub(crate) fn run(
    model: &Model,
    feed: Option<Feed>,
    traced: &Traced,
    sinks: &mut [&mut dyn Sink],
    limits: Limits,
) -> Ending {
    let (mut probes, mut variables) = (Vec::new(), Vec::new());
    for (sink, wanted) in sinks.iter().map(|sink| sink.probes()).enumerate() {
        for (number, probe) in wanted.iter().enumerate() {
            match traced.home(probe) {
                Home::Signal(extent) => probes.push((sink, number, extent)),
                Home::Variable(address) => {
                    variables.push(Polled {
                        sink,
                        probe: number,
                        variable: model.design.context.machine.view(address, probe.len as i64),
                        last: vec![0; probe.len],
                    });
                }
            }
        }
    }
    model.kernel.with(|kernel| kernel.set_probes(probes.iter().map(|probe| probe.2)));
    let mut run =
        Run { model, feed, sinks, probes, variables, buffer: Vec::new(), initialised: false };
    let result = run.cycles(limits);
    let now = model.kernel.with(|kernel| kernel.now());
    let end = if result.is_ok() { limits.stop_time.unwrap_or(now) } else { now };
    let machine = model.design.context.machine;
    let mut ending = match result {
        Ok(()) => Ending::Passed,
        Err(Interruption::Halted) => explain(model.design.context, Some(model)),
        Err(Interruption::Oscillation(diagnostic)) => Ending::Failed(Some(diagnostic)),
        Err(Interruption::ByUser) => Ending::Refused(Some(interrupted_at(now))),
        Err(Interruption::OutOfTime(overdue)) => ending::out_of_time(model, overdue),
        Err(Interruption::Sink(diagnostic)) => return Ending::Refused(Some(diagnostic)),
    };
    if !run.initialised {
        run.show_initial_values();
    }
    if machine.close_files().is_err() && matches!(ending, Ending::Passed) {
        ending = explain(model.design.context, None);
    }
    match (sinks.iter_mut().try_for_each(|sink| sink.finish(end)), ending) {
        (Err(diagnostic), _) => Ending::Refused(Some(diagnostic)),
        (_, Ending::Passed) if machine.errors() > 0 => Ending::Failed(None),
        (_, ending) => ending,
    }
}

impl Run<'_, '_> {
    #[inline(never)]
    fn cycles(&mut self, limits: Limits) -> Result<(), Interruption> {
        let (kernel, last) = (self.model.kernel, limits.stop_time.unwrap_or(Time::MAX));
        let cancellation = self.model.design.context.machine.cancellation.clone();
        kernel.initialise()?;
        self.show_initial_values();
        kernel.run_processes()?;
        self.show_variables(None).map_err(Interruption::Sink)?;
        while let Some(time) = self.next_time(last) {
            if cancellation.is_requested() {
                return Err(Interruption::ByUser);
            }
            limits.progress.inspect(|progress| progress.store(time, Ordering::Relaxed));
            kernel.update(time)?;
            let (delta, is_watched) = kernel.with(|it| (it.delta(), it.has_changed_probes()));
            if is_watched {
                self.show_changes(time, delta).map_err(Interruption::Sink)?;
            }
            if delta >= limits.deltas {
                return Err(Interruption::Oscillation(oscillation::describe(
                    self.model,
                    limits.deltas,
                )?));
            }
            kernel.run_processes()?;
            if !self.variables.is_empty() {
                self.show_variables(Some((time, delta))).map_err(Interruption::Sink)?;
            }
        }
        match kernel.with(|kernel| kernel.overdue()).filter(|_| limits.stop_time.is_none()) {
            Some(overdue) => Err(Interruption::OutOfTime(overdue)),
            None => Ok(()),
        }
    }

    /// The time of the next cycle, once the stimulus has scheduled what falls due by then.
    #[inline(always)]
    fn next_time(&mut self, last: Time) -> Option<Time> {
        self.model.kernel.with(|kernel| {
            loop {
                let next = kernel.next_time().filter(|&next| next <= last);
                let Some(Feed { changes, ports }) = &mut self.feed else { return next };
                if changes.next_time().is_none_or(|due| due > next.unwrap_or(last)) {
                    return next;
                }
                if let Some((time, port, value)) = changes.pop() {
                    kernel.drive(ports[port], value, time);
                }
            }
        })
    }

    fn show_initial_values(&mut self) {
        self.initialised = true;
        for variable in &mut self.variables {
            variable.refresh();
            self.sinks[variable.sink].change(variable.probe, &variable.last);
        }
        self.model.kernel.with(|kernel| {
            for &(sink, number, extent) in &self.probes {
                self.sinks[sink].change(number, kernel.value(extent).read_into(&mut self.buffer));
            }
        });
    }

    /// With no instant, the values still count as initial ones.
    #[inline(never)]
    fn show_variables(&mut self, mut instant: Option<(Time, u32)>) -> Result<(), Diagnostic> {
        for variable in &mut self.variables {
            if variable.refresh() {
                if let Some((time, delta)) = instant.take() {
                    self.sinks.iter_mut().try_for_each(|sink| sink.instant(time, delta))?;
                }
                self.sinks[variable.sink].change(variable.probe, &variable.last);
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn show_changes(&mut self, time: Time, delta: u32) -> Result<(), Diagnostic> {
        self.sinks.iter_mut().try_for_each(|sink| sink.instant(time, delta))?;
        self.model.kernel.with(|kernel| {
            kernel.take_changed_probes(|kernel, probe| {
                let (sink, number, extent) = self.probes[probe];
                self.sinks[sink].change(number, kernel.value(extent).read_into(&mut self.buffer));
            });
        });
        Ok(())
    }
}
