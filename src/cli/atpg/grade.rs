//! `vdelta faultsim`.

use std::path::PathBuf;

use clap::Args;

use super::{CommonArgs, Errors, check_paths, publish};
use crate::atpg::formats::{PatternFile, Report};
use crate::atpg::{self, Credit, Wiring};
use crate::cli::{Status, print_diagnostics};
use crate::support::source::Sources;

#[derive(Args)]
#[command(next_help_heading = "Grading")]
pub(in crate::cli) struct FaultsimArgs {
    /// The patterns to grade: a .test or .csv file
    #[arg(long, value_name = "FILE")]
    patterns: PathBuf,
    /// List a fault under every pattern that detects it, and not only under the first
    #[arg(long)]
    no_drop: bool,
    #[command(flatten)]
    common: CommonArgs,
}

impl FaultsimArgs {
    pub(super) fn run(&self, sources: &mut Sources, wiring: &Wiring<'_>) -> Result<Status, Errors> {
        let faults = &self.common.faults(sources, wiring)?;
        let file = sources.read(&self.patterns).map_err(|error| vec![error])?;
        let mut file = PatternFile::read(sources, file, wiring.netlist)?;
        print_diagnostics(sources, file.warnings.drain(..));
        check_paths(&self.common.reports(), &[], sources)?;

        let credit = if self.no_drop { Credit::All } else { Credit::First };
        let (patterns, simd) = (&file.patterns, self.common.simd());
        let grading =
            &self.common.on_threads(|| atpg::grade(wiring, faults, patterns, credit, simd))?;
        let (statuses, is_interrupted) = (None, false);
        let report =
            Report { sources, wiring, faults, patterns, grading, statuses, is_interrupted };
        publish(&report, &self.common.reports(), &report.listing())?;

        print_diagnostics(
            sources,
            report.warning().into_iter().chain(file.unconfirmed(wiring.netlist, grading)),
        );
        let mismatches = file.mismatches(wiring.netlist, grading);
        let status = if mismatches.is_empty() { Status::Passed } else { Status::DesignFailed };
        print_diagnostics(sources, mismatches);
        Ok(status)
    }
}
