//! `vdelta analyze`, and the arguments that name the sources of every command.

use std::path::{Path, PathBuf};

use clap::Args;
use rustc_hash::FxHashSet;

use super::{Status, print_diagnostics};
use crate::sema::Library;
use crate::source::Diagnostic;
use crate::syntax::{Standard, Symbol};

#[derive(Args)]
pub(super) struct SourceArgs {
    /// VHDL files and folders, in any order
    #[arg(value_name = "SOURCES", required_unless_present = "libraries")]
    pub paths: Vec<PathBuf>,
    /// ENTITY, ENTITY(ARCH) or a configuration; not needed when there is only one candidate
    #[arg(long, value_name = "UNIT")]
    pub top: Option<String>,
    /// The revision of VHDL: 87, 93 or 2008
    #[arg(long = "std", value_name = "YEAR", default_value = "2008", value_parser = standard)]
    pub standard: Standard,
    /// Put a file or a folder in the library NAME
    #[arg(long = "lib", value_name = "NAME=PATH", value_parser = assignment)]
    pub libraries: Vec<(String, String)>,
    /// Give a value to a generic of the top entity
    #[arg(short = 'g', value_name = "NAME=VALUE", value_parser = assignment)]
    pub generics: Vec<(String, String)>,
}

fn standard(text: &str) -> Result<Standard, &'static str> {
    match text {
        "87" | "1987" => Ok(Standard::Vhdl87),
        "93" | "1993" => Ok(Standard::Vhdl93),
        "08" | "2008" => Ok(Standard::Vhdl2008),
        _ => Err("expected 87, 93 or 2008"),
    }
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("expected a name, `=` and a value")?;
    if name.is_empty() {
        Err("expected a name before `=`")
    } else {
        Ok((name.into(), value.into()))
    }
}

impl SourceArgs {
    /// Reads and analyses the sources. What is wrong with them is in the library's diagnostics.
    pub fn load(&self) -> Library {
        let mut library = Library::new(self.standard);
        let named = self.libraries.iter().map(|(name, path)| (name.as_str(), Path::new(path)));
        let mut seen = FxHashSet::default();
        for (name, path) in named.chain(self.paths.iter().map(|path| ("work", path.as_path()))) {
            let name = Symbol::identifier(name);
            let files = vhdl_files(path).map_err(|error| library.report(error));
            for file in files.unwrap_or_default() {
                if !seen.insert((name, file.canonicalize().unwrap_or_else(|_| file.clone()))) {
                    continue;
                }
                match library.sources.read(&file) {
                    Ok(file) => library.add_file(name, file),
                    Err(error) => drop(library.report(error)),
                }
            }
        }
        library.analyze_all();
        library
    }
}

/// A file itself, or the VHDL files anywhere under a folder, in the order of their names.
fn vhdl_files(path: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
    if !path.is_dir() {
        return Ok(vec![path.into()]);
    }
    let (mut files, mut folders) = (Vec::new(), vec![path.to_path_buf()]);
    while let Some(folder) = folders.pop() {
        let unreadable =
            |error| Diagnostic::unplaced(format!("cannot read {}: {error}", folder.display()));
        for entry in folder.read_dir().map_err(unreadable)? {
            let entry = entry.map_err(unreadable)?;
            let extension = entry.path().extension().map(|it| it.to_ascii_lowercase());
            if entry.file_name().as_encoded_bytes().starts_with(b".") {
                continue;
            } else if entry.file_type().map_err(unreadable)?.is_dir() {
                folders.push(entry.path());
            } else if extension.is_some_and(|it| it == "vhd" || it == "vhdl") {
                files.push(entry.path());
            }
        }
    }
    if files.is_empty() {
        return Err(Diagnostic::unplaced(format!("{} has no .vhd or .vhdl file", path.display())));
    }
    files.sort();
    Ok(files)
}

/// Prints the library's pending diagnostics, and tells whether it has had no error.
pub(super) fn flush_diagnostics(library: &mut Library) -> bool {
    let is_sound = !library.has_errors();
    print_diagnostics(&library.sources, library.diagnostics.drain(..));
    is_sound
}

pub(super) fn run(sources: &SourceArgs) -> Status {
    let mut library = sources.load();
    if let Some(top) = &sources.top {
        library.top(Some(top));
    }
    let is_sound = flush_diagnostics(&mut library);
    // Freeing a large design takes longer than the process has left to live.
    std::mem::forget(library);
    if is_sound { Status::Passed } else { Status::BadInput }
}
