//! `vdelta atpg`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::{CommonArgs, Wanted, publish};
use crate::atpg::formats::Report;
use crate::atpg::{Effort, Options};
use crate::cli::sources::SourceArgs;
use crate::cli::terminal::Terminal;
use crate::cli::{Status, print_diagnostics};
use crate::job::{EngineName, TestGeneration};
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

    pub(in crate::cli) fn run(&self, sources: &SourceArgs) -> Status {
        let files = &self.files();
        let job = TestGeneration {
            faults: self.common.faults(files),
            engine: self.engine,
            options: self.options(),
            emit_neural: self.emit_neural.clone(),
        };
        let caveats = job.run(&sources.inputs(), &Terminal, |report| {
            publish(report, files, &report.summary()).map(|()| self.caveats(report))
        });
        let Ok(caveats) = caveats else { return Status::BadInput };
        let warning = |text| Diagnostic { level: Level::Warning, ..Diagnostic::unplaced(text) };
        print_diagnostics(&Sources::default(), caveats.into_iter().flatten().map(warning));
        Status::Passed
    }

    /// What the user must know about the written files.
    fn caveats(&self, report: &Report<'_>) -> [Option<String>; 2] {
        let obstacle = self.testbench.as_ref().and_then(|_| report.testbench_obstacle());
        [
            report
                .is_interrupted
                .then(|| "interrupted: these are the patterns found so far".into()),
            obstacle.map(|it| {
                format!("{it}, so the test bench holds a copy of the gates and drives that")
            }),
        ]
    }
}
