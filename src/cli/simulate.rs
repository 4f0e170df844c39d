//! `vdelta sim`, and the run that `vdelta check` watches.

use std::io::Write;

use clap::{Args, ValueEnum};

use super::Status;
use super::analyze::flush_diagnostics;
use super::sources::SourceArgs;
use super::stimulus::StimulusArgs;
use super::terminal::Terminal;
use super::waves::WaveArgs;
use crate::job::{self, Inputs, Setup, Shared, Simulation, refuse, refused};
use crate::sim::ir::Function;
use crate::sim::lower;
use crate::sim::run::Ending;
use crate::sim::runtime::exec::{DEFAULT_MEMORY_LIMIT, Tiering};
use crate::support::time::{self, Time};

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
    #[arg(long, value_name = "N", default_value_t = job::DEFAULT_DELTA_LIMIT)]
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
    pub waves: WaveArgs,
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

#[derive(Clone, Copy, ValueEnum)]
enum LibraryWarnings {
    /// Print the first from each line, and at the end how often it recurred
    Count,
    /// Print every one
    All,
    /// Print none
    Off,
}

pub(super) fn run(sources: &SourceArgs, args: &RunArgs) -> Status {
    let inputs = sources.inputs();
    let library = job::share(inputs.load());
    conclude(library, args.simulation(library, &inputs).map_or_else(|it| it, Simulation::run))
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

fn show_ir(name: &str, function: &Function) {
    // There is nowhere left to report a closed standard error.
    let _ = writeln!(std::io::stderr(), "{name}:\n{function}");
}

impl RunArgs {
    pub fn simulation(&self, library: Shared, inputs: &Inputs) -> Result<Simulation<'_>, Ending> {
        let stimulus = self.stimulus.read(&mut library.borrow_mut().sources);
        let stimulus = stimulus.map_err(|errors| refuse(library, errors))?;
        let show_ir = self.dump_ir.then_some(show_ir as fn(&str, &Function));
        let setup = Setup {
            stop_time: self.stop_time,
            variables: self.variables,
            library_warnings: match self.library_warnings {
                LibraryWarnings::Count => job::LibraryWarnings::Count,
                LibraryWarnings::All => job::LibraryWarnings::All,
                LibraryWarnings::Off => job::LibraryWarnings::Off,
            },
            max_deltas: self.max_deltas,
            max_memory: self.max_memory.saturating_mul(1 << 20),
            tiering: match self.engine {
                Engine::Adaptive => Tiering::Adaptive,
                Engine::Interpret => Tiering::Interpret,
                Engine::Compile => Tiering::Compile,
            },
            lowering: lower::Options { optimise: !self.no_optimise, show_ir },
            wave: self.waves.wanted().map_err(refused)?,
        };
        Simulation::new(library, inputs, stimulus, setup, &Terminal)
    }
}
