//! `vdelta sim`, and the run that `vdelta check` watches.

use std::cell::RefCell;

use clap::{Args, ValueEnum};

use super::Status;
use super::analyze::{SourceArgs, flush_diagnostics};
use super::console::{LibraryWarnings, Terminal};
use super::progress;
use super::stimulus::StimulusArgs;
use super::waves::WaveArgs;
use crate::elab::{self, Model};
use crate::exec::{DEFAULT_MEMORY_LIMIT, Machine, Tiering};
use crate::ir::Function;
use crate::lower::{self, Context};
use crate::sema::Library;
use crate::sema::tree::keep;
use crate::sim::{self, Ending, Feed, Limits, Traced};
use crate::source::Diagnostic;
use crate::time::{self, Time};
use crate::trace::Sink;

#[derive(Args)]
#[command(next_help_heading = "Run")]
pub(super) struct RunArgs {
    /// The last time to simulate, such as 25ns or 1.5us
    #[arg(long, value_name = "TIME", value_parser = time::parse)]
    pub stop_time: Option<Time>,
    /// Show variables in waves and to properties, as well as signals
    #[arg(long)]
    variables: bool,
    /// What to do with the warnings of the built-in packages, such as those about metavalues
    #[arg(long, value_enum, value_name = "HOW", default_value_t = LibraryWarnings::Count)]
    library_warnings: LibraryWarnings,
    /// Stop when time stands still for this many delta cycles
    #[arg(long, value_name = "N", default_value_t = 100_000)]
    max_deltas: u32,
    /// Stop when the model's objects take more memory than this
    #[arg(long, value_name = "MB", default_value_t = DEFAULT_MEMORY_LIMIT >> 20)]
    max_memory: usize,
    /// How code is run
    #[arg(long, value_enum, default_value_t = Engine::Adaptive)]
    engine: Engine,
    /// Turn every optimisation off; the results are the same
    #[arg(long)]
    no_optimise: bool,
    /// Print the intermediate code of processes and subprograms to standard error
    #[arg(long)]
    dump_ir: bool,
    #[command(flatten)]
    stimulus: StimulusArgs,
    #[command(flatten)]
    waves: WaveArgs,
}

#[derive(Clone, Copy, ValueEnum)]
enum Engine {
    /// Interpret code until it is hot, then compile it
    Adaptive,
    /// Never compile
    Interpret,
    /// Compile all code before it first runs
    Compile,
}

/// A design that is elaborated and has not run yet.
pub(super) struct Simulation<'a> {
    args: &'a RunArgs,
    model: Model,
    feed: Option<Feed>,
    stop_time: Option<Time>,
}

pub(super) type Shared = &'static RefCell<Library>;

pub(super) fn run(sources: &SourceArgs, args: &RunArgs) -> Status {
    let library = keep(RefCell::new(sources.load()));
    let ending = Simulation::new(library, sources, args).and_then(|simulation| {
        let traced = if args.waves.is_wanted() { simulation.traced() } else { Traced::default() };
        let machine = simulation.machine();
        simulation.run(&traced, None).map(|ending| sim::report_open_obligations(machine, ending))
    });
    conclude(library, ending.unwrap_or_else(|ending| ending))
}

/// Prints why a run ended, if that is still to be said.
pub(super) fn conclude(library: Shared, ending: Ending) -> Status {
    let (status, diagnostic) = match ending {
        Ending::Passed => (Status::Passed, None),
        Ending::Failed(diagnostic) => (Status::DesignFailed, diagnostic),
        Ending::Refused(diagnostic) => (Status::BadInput, diagnostic),
    };
    let mut library = library.borrow_mut();
    library.diagnostics.extend(diagnostic);
    flush_diagnostics(&mut library);
    status
}

/// Keeps errors in a file that is not VHDL for `conclude` to print.
pub(super) fn refuse(library: Shared, errors: Vec<Diagnostic>) -> Ending {
    library.borrow_mut().diagnostics.extend(errors);
    Ending::Refused(None)
}

fn show_ir(name: &str, function: &Function) {
    eprintln!("{name}:\n{function}");
}

impl RunArgs {
    fn context(&self, library: Shared) -> &'static Context {
        let tiering = match self.engine {
            Engine::Adaptive => Tiering::Adaptive,
            Engine::Interpret => Tiering::Interpret,
            Engine::Compile => Tiering::Compile,
        };
        let show_ir = self.dump_ir.then_some(show_ir as fn(&str, &Function));
        let options = lower::Options { optimise: !self.no_optimise, show_ir };
        let machine =
            Machine::new(Box::new(Terminal::new(library, self.library_warnings)), tiering);
        machine.limit_memory(self.max_memory.saturating_mul(1 << 20));
        Context::new(machine, library, options)
    }
}

impl<'a> Simulation<'a> {
    pub fn new(library: Shared, sources: &SourceArgs, args: &'a RunArgs) -> Result<Self, Ending> {
        let stimulus = args.stimulus.read(&mut library.borrow_mut().sources);
        let stimulus = stimulus.map_err(|errors| refuse(library, errors))?;
        let is_sound = || match flush_diagnostics(&mut library.borrow_mut()) {
            true => Ok(()),
            false => Err(Ending::Refused(None)),
        };
        is_sound()?;
        let top = library.borrow_mut().top(sources.top.as_deref()).ok_or(Ending::Refused(None))?;
        let context = args.context(library);
        let halted = |_| sim::explain(context, None);
        let design = elab::elaborate(context, top, &sources.generics).map_err(halted)?;
        let (mut changes, mut signals) = (None, Vec::new());
        if !stimulus.is_empty() {
            let ports;
            (ports, signals) = sim::top_ports(&design);
            let bound = stimulus.bind(&ports, args.stop_time);
            let mut bound = bound.map_err(|errors| refuse(library, errors))?;
            library.borrow_mut().diagnostics.append(&mut bound.warnings);
            changes = Some(bound);
        }
        let stop_time = args.stop_time.or(changes.as_ref().and_then(|changes| changes.end));
        if stop_time.is_none() && changes.as_ref().is_some_and(|it| it.is_endless()) {
            let message = "the stimulus has a cycle that never stops: give --stop-time";
            return Err(Ending::Refused(Some(Diagnostic::unplaced(message))));
        }
        let driven = changes.iter().flat_map(|changes| changes.driven()).map(|port| signals[port]);
        let model = design.into_model(&driven.collect::<Vec<_>>()).map_err(halted)?;
        is_sound()?;
        let ports = signals.iter().map(|&signal| model.whole(signal)).collect();
        Ok(Simulation {
            args,
            model,
            stop_time,
            feed: changes.map(|changes| Feed { changes, ports }),
        })
    }

    pub fn machine(&self) -> &'static Machine {
        self.model.design.context.machine
    }

    pub fn traced(&self) -> Traced {
        Traced::of(&self.model, self.args.variables)
    }

    /// An error means that the run did not start.
    pub fn run(self, traced: &Traced, watcher: Option<&mut dyn Sink>) -> Result<Ending, Ending> {
        let wave = self.args.waves.create(&traced.hierarchy);
        let mut wave = wave.map_err(|error| Ending::Refused(Some(error)))?;
        let mut sinks: Vec<&mut dyn Sink> = Vec::new();
        sinks.extend(wave.as_mut().map(|wave| &mut **wave as &mut dyn Sink));
        sinks.extend(watcher.map(|watcher| watcher as &mut dyn Sink));
        let (stop_time, deltas) = (self.stop_time, self.args.max_deltas);
        let limits = Limits { stop_time, deltas, progress: Some(&progress::NOW) };
        super::catch_interrupt();
        progress::start(stop_time);
        let ending = sim::run(&self.model, self.feed, traced, &mut sinks, limits);
        progress::finish();
        Ok(ending)
    }
}
