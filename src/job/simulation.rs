//! Elaborates a design, binds its stimulus and runs it.

use std::path::PathBuf;

use super::{Frontend, Inputs, LibraryWarnings, Shared, refuse, refused, require_sound};
use crate::sim::elab::{self, Model};
use crate::sim::lower::{self, Context};
use crate::sim::run::{self, Ending, Feed, Limits, Traced};
use crate::sim::runtime::exec::{DEFAULT_MEMORY_LIMIT, Machine, Tiering};
use crate::support::source::{Diagnostic, Level};
use crate::support::time::Time;
use crate::trace::stimulus::Stimulus;
use crate::trace::{Role, Selection, Sink, create_wave};

pub(crate) const DEFAULT_DELTA_LIMIT: u32 = 100_000;

/// How a design is run.
pub(crate) struct Setup {
    pub stop_time: Option<Time>,
    /// Whether waves and properties see variables too.
    pub variables: bool,
    pub library_warnings: LibraryWarnings,
    pub max_deltas: u32,
    /// In bytes.
    pub max_memory: usize,
    pub tiering: Tiering,
    pub lowering: lower::Options,
    pub wave: Option<(PathBuf, Selection)>,
}

impl Default for Setup {
    fn default() -> Setup {
        Setup {
            stop_time: None,
            variables: false,
            library_warnings: LibraryWarnings::Count,
            max_deltas: DEFAULT_DELTA_LIMIT,
            max_memory: DEFAULT_MEMORY_LIMIT,
            tiering: Tiering::Adaptive,
            lowering: lower::Options { optimise: true, show_ir: None },
            wave: None,
        }
    }
}

impl Setup {
    pub(super) fn context(
        &self,
        library: Shared,
        inputs: &Inputs,
        frontend: &dyn Frontend,
    ) -> &'static Context {
        let console = frontend.console(library, self.library_warnings);
        let protected = library.borrow().sources.protected.clone();
        let machine = Machine::new(console, self.tiering, inputs.cancellation.clone(), protected);
        machine.limit_memory(self.max_memory);
        Context::new(machine, library, self.lowering)
    }
}

/// A design that is elaborated and has not run yet.
pub(crate) struct Simulation<'a> {
    setup: Setup,
    frontend: &'a dyn Frontend,
    model: Model,
    feed: Option<Feed>,
    warns: bool,
}

impl<'a> Simulation<'a> {
    pub fn new(
        library: Shared,
        inputs: &Inputs,
        stimulus: Stimulus,
        mut setup: Setup,
        frontend: &'a dyn Frontend,
    ) -> Result<Self, Ending> {
        require_sound(library, frontend)?;
        let top = library.borrow_mut().top(inputs.top.as_deref()).ok_or(Ending::Refused(None))?;
        let context = setup.context(library, inputs, frontend);
        let halted = |_| run::explain(context, None);
        let design = elab::elaborate(context, top, &inputs.generics).map_err(halted)?;
        let (mut changes, mut signals) = (None, Vec::new());
        if !stimulus.is_empty() {
            let ports;
            (ports, signals) = run::top_ports(&design);
            let bound = stimulus.bind(&ports, setup.stop_time);
            let mut bound = bound.map_err(|errors| refuse(library, errors))?;
            library.borrow_mut().diagnostics.append(&mut bound.warnings);
            changes = Some(bound);
        }
        setup.stop_time = setup.stop_time.or(changes.as_ref().and_then(|changes| changes.end));
        if setup.stop_time.is_none() && changes.as_ref().is_some_and(|it| it.is_endless()) {
            let message = "the stimulus has a cycle that never stops: give --stop-time";
            return Err(refused(Diagnostic::unplaced(message)));
        }
        let driven = changes.iter().flat_map(|changes| changes.driven()).map(|port| signals[port]);
        let model = design.into_model(&driven.collect::<Vec<_>>()).map_err(halted)?;
        require_sound(library, frontend)?;
        let ports = signals.iter().map(|&signal| model.whole(signal)).collect();
        let feed = changes.map(|changes| Feed { changes, ports });
        Ok(Simulation { setup, frontend, model, feed, warns: !inputs.no_warnings })
    }

    pub(super) fn machine(&self) -> &'static Machine {
        self.model.design.context.machine
    }

    pub(super) fn traced(&self) -> Traced {
        Traced::of(&self.model, self.setup.variables)
    }

    /// Runs with no checker, so a PSL directive that is left open is reported as an assertion.
    pub fn run(self) -> Ending {
        let traced = if self.setup.wave.is_some() { self.traced() } else { Traced::default() };
        let machine = self.machine();
        match self.watch(&traced, None) {
            Ok(ending) => run::report_open_obligations(machine, ending),
            Err(ending) => ending,
        }
    }

    /// An error means that the run did not start.
    pub(super) fn watch(
        self,
        traced: &Traced,
        watcher: Option<&mut dyn Sink>,
    ) -> Result<Ending, Ending> {
        let Setup { stop_time, max_deltas: deltas, max_memory, wave, .. } = self.setup;
        let Context { library, machine, .. } = self.model.design.context;
        let inputs = library.borrow().sources.protected.clone();
        self.frontend.becomes_cancellable(&machine.cancellation);
        let wave = wave
            .map(|(path, selection)| create_wave(&path, &traced.hierarchy, &selection, &inputs));
        let mut wave = wave.transpose().map_err(refused)?;
        let mut sinks: Vec<&mut dyn Sink> = Vec::new();
        sinks.extend(wave.as_mut().map(|wave| &mut **wave as &mut dyn Sink));
        sinks.extend(watcher.map(|watcher| watcher as &mut dyn Sink));
        let is_undriven = self.warns && self.feed.is_none();
        let limits = Limits { stop_time, deltas, progress: self.frontend.run_starts(stop_time) };
        crate::support::capacity::memory::limit_run(max_memory);
        let ending = run::run(&self.model, self.feed, traced, &mut sinks, limits);
        self.frontend.run_ends();
        if is_undriven && matches!(ending, Ending::Passed) {
            warn_if_idle(&self.model);
        }
        Ok(ending)
    }
}

/// A design that is run in place of its test bench would otherwise pass without a word.
fn warn_if_idle(model: &Model) {
    if model.kernel.with(|kernel| kernel.now()) == 0
        && run::top_ports(&model.design).0.iter().any(|port| port.role == Role::In)
    {
        let message =
            "nothing happened after 0 ns, and nothing drives the inputs of the top entity";
        let advice = "name a test bench with --top, or give --stimulus, --clock or --random";
        let warning = Diagnostic { level: Level::Warning, ..Diagnostic::unplaced(message) };
        model.design.context.library.borrow_mut().diagnostics.push(warning.note(advice));
    }
}
