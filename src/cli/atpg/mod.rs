//! `vdelta atpg` and `vdelta faultsim`.

mod bar;
mod generate;
mod grade;
mod neural_model;

use std::path::{Path, PathBuf};

use clap::Args;

pub(super) use self::generate::AtpgArgs;
pub(super) use self::grade::FaultsimArgs;
use super::analyze::SourceArgs;
use super::printing::{all_of, print};
use super::{Status, print_diagnostics};
use crate::atpg::formats::{Report, read_faults};
use crate::atpg::{Fault, Wiring};
use crate::gates::netlist::extract::Purpose;
use crate::job::{self, Generics};
use crate::support::output;
use crate::support::simd::Simd;
use crate::support::source::{Diagnostic, Sources};

type Errors = Vec<Diagnostic>;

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

    fn faults(&self, sources: &mut Sources, wiring: &Wiring<'_>) -> Result<Vec<Fault>, Errors> {
        let Some(path) = &self.faults else { return Ok(wiring.collapsed_faults()) };
        let file = sources.read(path).map_err(|error| vec![error])?;
        read_faults(sources, file, wiring)
    }

    fn on_threads<R: Send>(&self, work: impl FnOnce() -> R + Send) -> Result<R, Errors> {
        job::on_threads(self.threads, work).map_err(|error| vec![error])
    }

    fn reports(&self) -> [Wanted<'_>; 3] {
        [
            (&self.json, |report, _| report.json()),
            (&self.html, |report, _| report.html()),
            (&self.undetected, |report, _| report.undetected_list()),
        ]
    }
}

pub(super) fn generate(sources: &SourceArgs, args: &AtpgArgs) -> Status {
    let cancellation = &sources.cancellation;
    with_netlist(sources, |sources, wiring| args.run(sources, wiring, cancellation))
}

pub(super) fn grade(sources: &SourceArgs, args: &FaultsimArgs) -> Status {
    with_netlist(sources, |sources, wiring| args.run(sources, wiring))
}

fn with_netlist(
    args: &SourceArgs,
    job: impl FnOnce(&mut Sources, &Wiring<'_>) -> Result<Status, Errors>,
) -> Status {
    let Some((library, extraction)) = super::netlist::load(args, Purpose::Scan, Generics::All)
    else {
        return Status::BadInput;
    };
    let sources = &mut library.borrow_mut().sources;
    job(sources, &Wiring::new(&extraction.netlist)).unwrap_or_else(|errors| {
        print_diagnostics(sources, errors);
        Status::BadInput
    })
}

/// Finds a bad path before the work is done.
fn check_paths(files: &[Wanted<'_>], others: &[PathBuf], sources: &Sources) -> Result<(), Errors> {
    let paths = files.iter().filter_map(|(path, _)| path.as_ref()).chain(others);
    output::check_paths(paths.map(PathBuf::as_path), &sources.protected)
        .map_err(|error| vec![error])
}

/// Writes every file that it can, and then prints `text`.
fn publish(report: &Report<'_>, files: &[Wanted<'_>], text: &str) -> Result<(), Errors> {
    let wanted = files.iter().filter_map(|&(path, render)| Some((path.as_deref()?, render)));
    let results = wanted
        .map(|(path, render)| output::write(path, render(report, path), &report.sources.protected));
    all_of(results.chain(std::iter::once_with(|| print(text)))).map_err(|error| vec![error])
}
