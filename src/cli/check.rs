//! `vdelta check`.

use std::cell::RefCell;
use std::io::Write;
use std::path::PathBuf;

use clap::Args;

use super::Status;
use super::analyze::SourceArgs;
use super::simulate::{RunArgs, Shared, Simulation, conclude, refuse};
use crate::check::{self, Checker, Outcome, Properties};
use crate::report;
use crate::sema::tree::keep;
use crate::sim::Ending;
use crate::source::Diagnostic;
use crate::time::{self, Time};

#[derive(Args)]
#[command(next_help_heading = "Properties")]
pub(super) struct CheckArgs {
    /// The formulas to check
    #[arg(long, value_name = "FILE")]
    props: PathBuf,
    /// The bound of a bare `#` [default: the rest of the run]
    #[arg(long, value_name = "TIME", value_parser = time::parse)]
    eventually: Option<Time>,
    /// The duration of a bare `%`
    #[arg(long, value_name = "TIME", value_parser = time::parse)]
    hold: Option<Time>,
    /// Fail on any verdict but `pass`
    #[arg(long)]
    strict: bool,
    /// Write the verdicts and every failure to this file
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
}

pub(super) fn run(sources: &SourceArgs, run: &RunArgs, args: &CheckArgs) -> Status {
    let library = keep(RefCell::new(sources.load()));
    conclude(library, args.watch(library, sources, run).unwrap_or_else(|ending| ending))
}

impl CheckArgs {
    fn watch(
        &self,
        library: Shared,
        sources: &SourceArgs,
        run: &RunArgs,
    ) -> Result<Ending, Ending> {
        let refuse = |errors| refuse(library, errors);
        let properties = self.read_properties(library).map_err(refuse)?;
        let simulation = Simulation::new(library, sources, run)?;
        let traced = simulation.traced();
        let options = check::Options { eventually: self.eventually, hold: self.hold };
        let mut checker = Checker::new(&properties, &traced.hierarchy, &options).map_err(refuse)?;
        let ending = simulation.run(&traced, Some(&mut checker))?;
        let outcomes = checker.outcomes();
        self.write_reports(library, &outcomes).map_err(|error| refuse(vec![error]))?;
        Ok(match ending {
            Ending::Passed if !check::passed(&outcomes, self.strict) => Ending::Failed(None),
            ending => ending,
        })
    }

    fn read_properties(&self, library: Shared) -> Result<Properties, Vec<Diagnostic>> {
        let sources = &mut library.borrow_mut().sources;
        let file = sources.read(&self.props).map_err(|error| vec![error])?;
        check::parse(sources, file)
    }

    fn write_reports(&self, library: Shared, outcomes: &[Outcome]) -> Result<(), Diagnostic> {
        let cannot = |what: &dyn std::fmt::Display, error| {
            Diagnostic::unplaced(format!("cannot write {what}: {error}"))
        };
        if let Some(path) = &self.json {
            crate::output::write(path, report::json(outcomes))?;
        }
        let text = report::text(outcomes, &library.borrow().sources);
        std::io::stdout().write_all(text.as_bytes()).map_err(|error| cannot(&"the output", error))
    }
}
