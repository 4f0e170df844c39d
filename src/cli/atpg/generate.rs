//! `vdelta atpg`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::bar::Bar;
use super::{CommonArgs, Errors, Wanted, check_paths, neural_model, publish};
use crate::atpg::formats::Report;
use crate::atpg::{self, Effort, Engine, Generated, Options, Wiring};
use crate::cli::{Status, print_diagnostics, signals};
use crate::support::cancellation::Cancellation;
use crate::support::source::{Diagnostic, Level, Sources};

#[derive(Args)]
#[command(next_help_heading = "Generation")]
pub(in crate::cli) struct AtpgArgs {
    /// How tests are found
    #[arg(long, value_enum, default_value_t = EngineName::Auto)]
    engine: EngineName,
    /// More effort takes longer and gives fewer patterns
    #[arg(long, value_enum, default_value_t = EffortName::Normal)]
    effort: EffortName,
    /// The same seed gives the same patterns
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Abort a fault after this many conflicts of the SAT solver; by default it never gives up
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(i32).range(0..))]
    max_conflicts: Option<i32>,
    /// Write the patterns as a .test or .csv file
    #[arg(long, value_name = "FILE")]
    patterns: Option<PathBuf>,
    /// Write the patterns as STIL
    #[arg(long, value_name = "FILE")]
    stil: Option<PathBuf>,
    /// Write a self-checking VHDL test bench
    #[arg(long, value_name = "FILE")]
    testbench: Option<PathBuf>,
    /// Write the neural test generator for this design, as VHDL, into a folder
    #[arg(long, value_name = "DIR")]
    emit_neural: Option<PathBuf>,
    #[command(flatten)]
    common: CommonArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum EngineName {
    /// Random patterns, then the neural search, then SAT for what is left
    Auto,
    /// Anneal Hopfield networks; proves no fault redundant
    Neural,
    /// Simulate the VHDL model of the networks; for small circuits
    Vhdl,
    /// Decide every fault with a SAT solver
    Sat,
}

#[derive(Clone, Copy, ValueEnum)]
enum EffortName {
    Low,
    Normal,
    High,
}

impl AtpgArgs {
    fn options(&self) -> Options {
        let effort = match self.effort {
            EffortName::Low => Effort::Low,
            EffortName::Normal => Effort::Normal,
            EffortName::High => Effort::High,
        };
        Options { effort, seed: self.seed, conflicts: self.max_conflicts, simd: self.common.simd() }
    }

    fn files(&self) -> Vec<Wanted<'_>> {
        let patterns: [Wanted<'_>; 3] = [
            (&self.patterns, |report, path| report.pattern_file(path)),
            (&self.stil, |report, _| report.stil()),
            (&self.testbench, |report, _| report.testbench()),
        ];
        [patterns, self.common.reports()].concat()
    }

    pub(super) fn run(
        &self,
        sources: &mut Sources,
        wiring: &Wiring<'_>,
        cancellation: &Cancellation,
    ) -> Result<Status, Errors> {
        let (faults, options) = (&self.common.faults(sources, wiring)?, self.options());
        atpg::require_outputs(wiring).map_err(|error| vec![error])?;
        match &self.emit_neural {
            Some(folder) => {
                let model = atpg::neural_model(wiring, faults, options);
                neural_model::write(folder, &model, &self.files(), sources)?;
            }
            None => check_paths(&self.files(), &[], sources)?,
        }

        signals::cancel_on_signal(cancellation);
        let bar = Bar::new(cancellation.clone());
        let engine = match self.engine {
            EngineName::Auto => Engine::Auto,
            EngineName::Neural => Engine::Neural,
            EngineName::Sat => Engine::Sat,
            EngineName::Vhdl => {
                let model = atpg::neural_model(wiring, faults, options);
                Engine::Vhdl(neural_model::simulate(model, faults.len(), bar.clone())?)
            }
        };
        let generate = || atpg::generate(wiring, faults, &engine, options, &bar);
        let Generated { patterns, grading, statuses } = &self.common.on_threads(generate)?;
        bar.clear();

        let (statuses, is_interrupted) = (Some(&statuses[..]), cancellation.is_requested());
        let report =
            Report { sources, wiring, faults, patterns, grading, statuses, is_interrupted };
        publish(&report, &self.files(), &report.summary())?;
        print_diagnostics(sources, report.warning());
        let warn = |message: String| {
            let warning = Diagnostic { level: Level::Warning, ..Diagnostic::unplaced(message) };
            print_diagnostics(sources, [warning]);
        };
        if is_interrupted {
            warn("interrupted: these are the patterns found so far".into());
        }
        if let Some(obstacle) = self.testbench.as_ref().and_then(|_| report.testbench_obstacle()) {
            warn(format!(
                "{obstacle}, so the test bench holds a copy of the gates and drives that"
            ));
        }
        Ok(Status::Passed)
    }
}
