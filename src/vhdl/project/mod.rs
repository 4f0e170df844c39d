//! Which files make up a design, and in which libraries: folders, `.f` lists and `vhdl_ls.toml`.
//!
//! Invariant: the files come in an order that depends only on the arguments and on names, and a file
//! is in each library at most once.

mod file_list;
mod paths;
mod vhdl_ls;

use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::support::source::{Diagnostic, Sources, Span};
use crate::vhdl::syntax::{Standard, Symbol};

pub(crate) const VHDL_LS: &str = "vhdl_ls.toml";

pub(crate) struct Member {
    pub library: Symbol,
    pub path: PathBuf,
}

#[derive(Default)]
pub(crate) struct Project {
    pub members: Vec<Member>,
    /// The revision that a list or a `vhdl_ls.toml` asks for, and where it does so.
    pub standard: Option<(Standard, Span)>,
    /// The libraries whose test benches are not the user's.
    pub third_party: Vec<Symbol>,
    /// The text of the lists, for their diagnostics.
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    /// Files and lists, by their canonical paths.
    seen: FxHashSet<(Symbol, PathBuf)>,
    /// The files and folders that have been given to a library by name.
    assigned: FxHashSet<PathBuf>,
    listings: Rc<paths::Listings>,
}

pub(crate) fn parse_standard(text: &str) -> Option<Standard> {
    match text {
        "87" | "1987" => Some(Standard::Vhdl87),
        "93" | "1993" => Some(Standard::Vhdl93),
        "08" | "2008" => Some(Standard::Vhdl2008),
        _ => None,
    }
}

fn work() -> Symbol {
    Symbol::new("work")
}

/// `place` is where a list names the path, or `Span::NONE` for the command line.
fn error_at(place: Span, message: String) -> Diagnostic {
    if place == Span::NONE {
        Diagnostic::unplaced(message)
    } else {
        Diagnostic::error(place, message)
    }
}

impl Project {
    /// Adds a file, a folder, a list or a `vhdl_ls.toml`. With no library, that is `work`.
    pub fn add(&mut self, library: Option<&str>, path: &Path) {
        let library = library.map_or(Ok(work()), |name| library_name(name, Span::NONE));
        let result = library.and_then(|library| self.add_path(library, path, Span::NONE));
        self.diagnostics.extend(result.err());
    }

    /// Adds a list, whatever its extension.
    pub fn add_list(&mut self, path: &Path) {
        let result = self.file_list(work(), path, Span::NONE);
        self.diagnostics.extend(result.err());
    }

    fn add_path(&mut self, library: Symbol, path: &Path, place: Span) -> Result<(), Diagnostic> {
        if library != work() {
            self.assigned.insert(paths::canonical(path));
        }
        if path.is_dir() {
            return self.folder(library, path, place);
        }
        match paths::extension(path).as_str() {
            "f" => self.file_list(library, path, place),
            "toml" => self.vhdl_ls(path, place),
            "v" | "sv" | "vh" | "svh" => {
                Err(error_at(place, format!("not supported: Verilog, in {}", path.display())))
            }
            _ if place != Span::NONE && !path.exists() => {
                Err(error_at(place, format!("there is no file {}", path.display())))
            }
            _ => {
                self.add_member(library, path.into());
                Ok(())
            }
        }
    }

    fn add_member(&mut self, library: Symbol, path: PathBuf) {
        if self.is_new(library, &path) {
            self.members.push(Member { library, path });
        }
    }

    fn is_new(&mut self, library: Symbol, path: &Path) -> bool {
        self.seen.insert((library, paths::canonical(path)))
    }

    fn folder(&mut self, library: Symbol, folder: &Path, place: Span) -> Result<(), Diagnostic> {
        if library == work() && folder.join(VHDL_LS).is_file() {
            return self.vhdl_ls(&folder.join(VHDL_LS), place);
        }
        let is_assigned = |path: &Path| library == work() && self.assigned.contains(path);
        let files = paths::vhdl_files(folder, is_assigned).map_err(|it| error_at(place, it))?;
        files.into_iter().for_each(|file| self.add_member(library, file));
        Ok(())
    }

    /// The text of a list and the offset of its start, unless the library has had it already.
    fn read(
        &mut self,
        library: Symbol,
        path: &Path,
        place: Span,
    ) -> Result<Option<(String, u32)>, Diagnostic> {
        if !self.is_new(library, path) {
            return Ok(None);
        }
        let file = self.sources.read(path).map_err(|error| error_at(place, error.message))?;
        let file = self.sources.file(file);
        Ok(Some((file.text.to_string(), file.base)))
    }

    /// One revision holds for the whole run, so the latest that is asked for wins.
    fn ask_for(&mut self, standard: Standard, place: Span) {
        self.standard = self.standard.max(Some((standard, place)));
    }
}

fn library_name(name: &str, place: Span) -> Result<Symbol, Diagnostic> {
    let is_basic = name.starts_with(char::is_alphabetic)
        && name.split('_').all(|part| !part.is_empty() && part.chars().all(char::is_alphanumeric));
    let is_extended = name.len() > 2 && name.starts_with('\\') && name.ends_with('\\');
    match is_basic || is_extended {
        true => Ok(Symbol::identifier(name)),
        false => Err(error_at(place, format!("`{name}` cannot be the name of a library in VHDL"))),
    }
}
