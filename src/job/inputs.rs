//! The sources of a design, and its top.

use std::path::{Path, PathBuf};

use crate::support::cancellation::Cancellation;
use crate::support::source::{Diagnostic, FileId, Sources};
use crate::vhdl::project::{Member, Project, VHDL_LS};
use crate::vhdl::sema::{Library, Namesakes};
use crate::vhdl::syntax::{Standard, Symbol};

#[derive(Clone, Debug, Default)]
pub(crate) struct Inputs {
    /// Files, folders, lists and project files.
    pub paths: Vec<PathBuf>,
    /// Lists, whatever their extensions.
    pub lists: Vec<PathBuf>,
    pub libraries: Vec<(String, PathBuf)>,
    /// VHDL for `work` that is in no file: a name for diagnostics, and the text.
    pub texts: Vec<(String, String)>,
    /// Overrides the project's own choice.
    pub standard: Option<Standard>,
    pub top: Option<String>,
    pub generics: Vec<(String, String)>,
    pub no_warnings: bool,
    pub namesakes: Namesakes,
    /// Stops the job that works on these inputs.
    pub cancellation: Cancellation,
}

impl Inputs {
    /// A library with no units, for a job whose input is not VHDL.
    pub fn empty_library(&self) -> Library {
        Library::new(self.standard.unwrap_or(Standard::Vhdl2008))
    }

    /// The name of each path, and then of each text.
    pub(super) fn names(&self) -> impl Iterator<Item = &Path> {
        let texts = self.texts.iter().map(|(name, _)| Path::new(name));
        self.paths.iter().map(PathBuf::as_path).chain(texts)
    }

    /// Reads what `names` gives first, for a job whose input may be one file that is not VHDL.
    pub(super) fn read_first(&self, sources: &mut Sources) -> Result<FileId, Diagnostic> {
        match (self.paths.first(), self.texts.first()) {
            (Some(path), _) => sources.read(path),
            (None, Some((name, text))) => sources.add_saved(name.clone(), text.clone().into()),
            (None, None) => Err(Diagnostic::unplaced("there are no source files")),
        }
    }

    /// Reads and analyses the sources. What is wrong with them is in the library's diagnostics.
    pub fn load(&self) -> Library {
        self.load_project().0
    }

    /// Also gives the libraries that the project marks as third-party.
    pub fn load_project(&self) -> (Library, Vec<Symbol>) {
        let project = self.project();
        let asked = self.standard.or(project.standard.map(|(standard, _)| standard));
        let mut library = Library::new(asked.unwrap_or(Standard::Vhdl2008));
        library.sources = project.sources;
        library.choose_namesakes(self.namesakes.clone());
        for diagnostic in project.diagnostics {
            library.report(diagnostic);
        }
        for member in &project.members {
            match library.sources.read(&member.path) {
                Ok(file) => add_file(&mut library, member, file),
                Err(error) => drop(library.report(error)),
            }
        }
        for (name, text) in &self.texts {
            match library.sources.add_saved(name.clone(), text.clone().into_bytes()) {
                Ok(file) => library.add_file(Symbol::new("work"), file),
                Err(error) => drop(library.report(error)),
            }
        }
        library.analyze_all();
        library.diagnostics.retain(|found| found.is_error() || !self.no_warnings);
        (library, project.third_party)
    }

    fn project(&self) -> Project {
        let mut project = Project::default();
        self.libraries.iter().for_each(|(name, path)| project.add(Some(name), path));
        self.lists.iter().for_each(|list| project.add_list(list));
        self.paths.iter().for_each(|path| project.add(None, path));
        if !self.texts.is_empty() {
            return project;
        }
        let is_bare = self.paths.is_empty() && self.lists.is_empty() && self.libraries.is_empty();
        if is_bare && Path::new(VHDL_LS).is_file() {
            project.add(None, Path::new(VHDL_LS));
        }
        if project.members.is_empty() && !project.diagnostics.iter().any(Diagnostic::is_error) {
            let note = format!("give SOURCES: VHDL files, folders, a .f list or a {VHDL_LS}");
            project.diagnostics.push(Diagnostic::unplaced("there are no source files").note(note));
        }
        project
    }
}

/// A file of another kind gets one error that says where it belongs, and not one for each line.
fn add_file(library: &mut Library, member: &Member, file: FileId) {
    let before = library.diagnostics.len();
    library.add_file(member.library, file);
    if let Some(advice) = advice_for(&member.path)
        && library.diagnostics[before..].iter().any(Diagnostic::is_error)
    {
        library.diagnostics.truncate(before);
        let message = format!("{} is not VHDL", member.path.display());
        library.diagnostics.push(Diagnostic::unplaced(message).note(advice));
    }
}

fn advice_for(path: &Path) -> Option<&'static str> {
    Some(match path.extension()?.to_ascii_lowercase().to_str()? {
        "tl" | "json5" => "give properties to `vdelta check` with --props",
        "stim" => "give a stimulus with --stimulus",
        "vcd" | "fst" | "ghw" => "write a wave file with --wave, or check one with --trace",
        "eqn" | "pla" => "give a specification to `vdelta verify` with --spec",
        "test" | "csv" => "give a table with --patterns, --vectors or --spec",
        "bench" => "a .bench file is for `vdelta atpg`, `faultsim` and `verify`",
        "uhdl" => "UHDL is for `vdelta synth`, which writes VHDL with -o",
        _ => return None,
    })
}
