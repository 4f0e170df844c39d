//! `vdelta faultsim`.

use std::path::PathBuf;

use clap::Args;

use super::{CommonArgs, publish};
use crate::atpg::Credit;
use crate::cli::Status;
use crate::cli::sources::SourceArgs;
use crate::cli::terminal::Terminal;
use crate::job::FaultSimulation;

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
    pub(in crate::cli) fn run(&self, sources: &SourceArgs) -> Status {
        let files = &self.common.reports();
        let job = FaultSimulation {
            faults: self.common.faults(files),
            patterns: self.patterns.clone(),
            credit: if self.no_drop { Credit::All } else { Credit::First },
            simd: self.common.simd(),
        };
        match job.run(&sources.inputs(), &Terminal, |it| publish(it, files, &it.listing())) {
            Ok(true) => Status::Passed,
            Ok(false) => Status::DesignFailed,
            Err(_) => Status::BadInput,
        }
    }
}
