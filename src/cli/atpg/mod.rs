//! `vdelta atpg` and `vdelta faultsim`.

mod generate;
mod grade;

use std::path::{Path, PathBuf};

use clap::Args;

pub(super) use self::generate::AtpgArgs;
pub(super) use self::grade::FaultsimArgs;
use super::printing::{all_of, print};
use crate::atpg::formats::Report;
use crate::job::Faults;
use crate::support::output;
use crate::support::simd::Simd;
use crate::support::source::Diagnostic;

/// A file that the user may have asked for, and what goes in it.
type Wanted<'a> = (&'a Option<PathBuf>, fn(&Report<'_>, &Path) -> String);

#[derive(Args)]
#[command(next_help_heading = "Faults and reports")]
struct CommonArgs {
    /// Take the faults from this file, one a line, such as `carry /0` or `a->half /1`
    #[arg(long, value_name = "FILE")]
    faults: Option<PathBuf>,
    /// Write the undetected faults in the form that --faults takes
    #[arg(long, value_name = "FILE")]
    undetected: Option<PathBuf>,
    /// Write the results as JSON
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Write a page with the coverage curve and the undetected faults by instance
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// Use this many threads and not one for each core; the results are the same
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Use portable, avx2 or avx512 instructions and not the widest; the results are the same
    #[arg(long, value_name = "SET", value_parser = instruction_set)]
    simd: Option<Simd>,
}

fn instruction_set(name: &str) -> Result<Simd, String> {
    let available = Simd::available();
    available.iter().copied().find(|simd| simd.name() == name).ok_or_else(|| {
        let names: Vec<_> = available.iter().map(|simd| simd.name()).collect();
        format!("this processor has {}", names.join(", "))
    })
}

impl CommonArgs {
    fn simd(&self) -> Simd {
        self.simd.unwrap_or_else(Simd::widest)
    }

    fn faults(&self, files: &[Wanted<'_>]) -> Faults {
        let outputs = files.iter().filter_map(|&(path, _)| path.clone()).collect();
        Faults { list: self.faults.clone(), threads: self.threads, outputs }
    }

    fn reports(&self) -> [Wanted<'_>; 3] {
        [
            (&self.json, |report, _| report.json()),
            (&self.html, |report, _| report.html()),
            (&self.undetected, |report, _| report.undetected_list()),
        ]
    }
}

/// Writes every file that it can, and then prints `text`.
fn publish(report: &Report<'_>, files: &[Wanted<'_>], text: &str) -> Result<(), Diagnostic> {
    let wanted = files.iter().filter_map(|&(path, render)| Some((path.as_deref()?, render)));
    let results = wanted
        .map(|(path, render)| output::write(path, render(report, path), &report.sources.protected));
    all_of(results.chain(std::iter::once_with(|| print(text))))
}
