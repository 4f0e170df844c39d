//! `vdelta diagram`.

use std::path::PathBuf;

use clap::Args;

use super::printing::print;
use super::{Status, print_diagnostics};
use crate::support::source::Sources;
use crate::temporal::check::diagram;

#[derive(Args)]
pub(super) struct DiagramArgs {
    /// A timing diagram in WaveDrom's format
    file: PathBuf,
}

pub(super) fn run(args: &DiagramArgs) -> Status {
    let mut sources = Sources::default();
    let formulas = sources.read(&args.file).and_then(|it| diagram::formulas(&sources, it, None));
    match formulas.and_then(|formulas| print(&formulas)) {
        Ok(()) => Status::Passed,
        Err(error) => {
            print_diagnostics(&sources, [error]);
            Status::BadInput
        }
    }
}
