//! `vdelta diagram`, and the timing diagrams that `vdelta check` takes as properties.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;

use super::{Status, print_diagnostics};
use crate::check::diagram;
use crate::source::{Diagnostic, FileId, Sources};
use crate::trace::Hierarchy;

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

/// The file itself, or if it is a diagram, a new one with its formulas.
pub(super) fn as_formulas(
    sources: &mut Sources,
    file: FileId,
    hierarchy: &Hierarchy,
) -> Result<FileId, Diagnostic> {
    let (name, text) = (&sources.file(file).name, &sources.file(file).text);
    let extension = Path::new(name).extension().unwrap_or_default().to_ascii_lowercase();
    if extension != "json" && extension != "json5" && !text.trim_start().starts_with('{') {
        return Ok(file);
    }
    let name = format!("formulas of {name}");
    let formulas = diagram::formulas(sources, file, Some(hierarchy))?;
    Ok(sources.add(name, formulas))
}
