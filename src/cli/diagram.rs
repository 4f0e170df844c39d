//! `vdelta diagram`, and the timing diagrams that `vdelta check` takes as properties.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;

use super::{Status, print_diagnostics};
use crate::check::diagram;
use crate::source::{Diagnostic, Sources};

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

pub(super) fn print(text: &str) -> Result<(), Diagnostic> {
    let printed = std::io::stdout().write_all(text.as_bytes());
    printed.map_err(|error| Diagnostic::unplaced(format!("cannot write the output: {error}")))
}
