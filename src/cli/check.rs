//! `vdelta check`.

use std::path::PathBuf;

use clap::Args;

use super::printing::{all_of, print};
use super::simulate::{RunArgs, conclude};
use super::sources::SourceArgs;
use super::{Status, colour, signals};
use crate::job::{self, Inputs, Judge, Shared, refused};
use crate::sim::run::Ending;
use crate::support::output;
use crate::support::source::Diagnostic;
use crate::support::time::{self, Time};
use crate::temporal::check::{self, Outcome};
use crate::temporal::report;
use crate::trace::Recording;

#[derive(Args)]
#[command(next_help_heading = "Properties")]
pub(super) struct CheckArgs {
    /// Formulas or a WaveDrom diagram, to check besides the design's own PSL; may be repeated
    #[arg(long, value_name = "FILE")]
    props: Vec<PathBuf>,
    /// Print the formulas first, as they were made from diagrams
    #[arg(long)]
    print_formulas: bool,
    /// Check a VCD, FST or GHW file or a listing, and simulate nothing. --top is then the scope
    /// in which names start
    #[arg(long, value_name = "FILE", requires = "props")]
    #[arg(conflicts_with_all = ["paths", "libraries", "lists", "generics", "wave"])]
    #[arg(conflicts_with_all = ["stimulus", "patterns", "set", "clock"])]
    trace: Option<PathBuf>,
    /// The bound of a bare `#` [default: the rest of the run]
    #[arg(long, value_name = "TIME", value_parser = time::parse)]
    eventually: Option<Time>,
    /// The duration of a bare `%`
    #[arg(long, value_name = "TIME", value_parser = time::parse)]
    hold: Option<Time>,
    /// Judge no instant before this time
    #[arg(long, value_name = "TIME", value_parser = time::parse)]
    from: Option<Time>,
    /// Judge no instant after this time
    #[arg(long, value_name = "TIME", value_parser = time::parse)]
    to: Option<Time>,
    /// Ignore values that last only for deltas
    #[arg(long)]
    settled: bool,
    /// Fail on any verdict but `pass`
    #[arg(long)]
    strict: bool,
    /// Write the verdicts and every failure to this file
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Write the verdicts as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Write a page with waveforms and the failures marked on them
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

pub(super) fn run(sources: &SourceArgs, run: &RunArgs, args: &CheckArgs) -> Status {
    let inputs = sources.inputs();
    let library =
        job::share(if args.trace.is_some() { inputs.empty_library() } else { inputs.load() });
    conclude(library, args.check(library, &inputs, run).unwrap_or_else(|ending| ending))
}

impl CheckArgs {
    fn check(&self, library: Shared, inputs: &Inputs, run: &RunArgs) -> Result<Ending, Ending> {
        let judge = self.judge(library).map_err(refused)?;
        let checked = match &self.trace {
            Some(path) => {
                let top = inputs.top.as_deref();
                let recording = Recording::open(path, top, &mut library.borrow_mut().sources);
                let recording = recording.map_err(refused)?;
                self.check_paths(library, run).map_err(refused)?;
                signals::cancel_on_signal(&inputs.cancellation);
                judge.replay(path, recording, run.stop_time, &inputs.cancellation)?
            }
            None => {
                let simulation = run.simulation(library, inputs)?;
                self.check_paths(library, run).map_err(refused)?;
                judge.simulate(simulation)?
            }
        };
        self.write_reports(library, &checked.title, &checked.outcomes).map_err(refused)?;
        Ok(checked.ending(self.strict))
    }

    fn judge(&self, library: Shared) -> Result<Judge, Diagnostic> {
        if self.to.is_some_and(|to| Some(to) < self.from) {
            return Err(Diagnostic::unplaced("--to is earlier than --from"));
        }
        let files = self.props.iter().map(|path| library.borrow_mut().sources.read(path));
        let CheckArgs { eventually, hold, to, settled, .. } = *self;
        let (from, keep_lanes) = (self.from.unwrap_or(0), self.html.is_some());
        Ok(Judge {
            library,
            files: files.collect::<Result<_, _>>()?,
            options: check::Options { eventually, hold, start: 0, from, to, settled, keep_lanes },
            show_formulas: if self.print_formulas { print } else { |_| Ok(()) },
        })
    }

    /// Finds a path that cannot be written before a long run, and not after it.
    fn check_paths(&self, library: Shared, run: &RunArgs) -> Result<(), Diagnostic> {
        let paths = [&self.json, &self.junit, &self.html, &run.waves.wave];
        output::check_paths(
            paths.into_iter().filter_map(Option::as_deref),
            &library.borrow().sources.protected,
        )
    }

    fn write_reports(
        &self,
        library: Shared,
        title: &str,
        outcomes: &[Outcome],
    ) -> Result<(), Diagnostic> {
        let sources = &library.borrow().sources;
        let colour = colour::is_wanted(&std::io::stdout());
        let write = |path: &Option<PathBuf>, render: &dyn Fn() -> String| {
            path.as_ref().map_or(Ok(()), |path| output::write(path, render(), &sources.protected))
        };
        all_of([
            print(&report::text(outcomes, sources, colour)),
            write(&self.json, &|| report::json(outcomes, sources)),
            write(&self.junit, &|| report::junit(outcomes, sources, self.strict)),
            write(&self.html, &|| report::html(title, outcomes, sources)),
        ])
    }
}
