//! Output files. One replaces an older file only when it is complete, and never an input.

use std::cell::RefCell;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::source::Diagnostic;

thread_local! {
    /// Each job has a thread, and inputs, of its own.
    static INPUTS: RefCell<Vec<PathBuf>> = const { RefCell::new(Vec::new()) };
}

/// Protects a file that this run reads. `Sources::read` does so itself.
pub(crate) fn note_input(path: &Path) {
    INPUTS.with_borrow_mut(|inputs| inputs.push(path.into()));
}

pub(crate) fn cannot_write(path: &Path, reason: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::unplaced(format!("cannot write {}: {reason}", path.display()))
}

/// Finds a bad path before the work is done.
pub(crate) fn check_paths<'a>(paths: impl Iterator<Item = &'a Path>) -> Result<(), Diagnostic> {
    // Opening a pipe twice would end its reader's input.
    let is_pipe = |path: &Path| path.metadata().is_ok_and(|it| !it.is_file() && !it.is_dir());
    let paths: Vec<&Path> = paths.filter(|path| !is_pipe(path)).collect();
    for (index, &path) in paths.iter().enumerate() {
        if paths[..index].contains(&path) {
            return Err(cannot_write(path, "two options name it"));
        }
        create(path)?;
    }
    Ok(())
}

/// Writes a whole file.
pub(crate) fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<(), Diagnostic> {
    let (mut file, draft) = create(path)?;
    file.write_all(contents.as_ref()).map_err(|error| cannot_write(path, error))?;
    draft.publish()
}

/// A file that is being written beside its final place. Dropping it removes it.
pub(crate) struct Draft {
    /// The name that the user gave.
    path: PathBuf,
    /// Where it is and where it goes; `None` for a device or a pipe, which is written directly.
    places: Option<(PathBuf, PathBuf)>,
}

/// Starts a file. Calling this before a long job finds a bad path early.
pub(crate) fn create(path: &Path) -> Result<(File, Draft), Diagnostic> {
    start(path).map_err(|error| cannot_write(path, error))
}

fn start(path: &Path) -> io::Result<(File, Draft)> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return Ok((File::create(path)?, Draft { path: path.into(), places: None }));
    }
    let target = path.canonicalize().unwrap_or_else(|_| path.into());
    let is_target = |input: &PathBuf| input.canonicalize().is_ok_and(|it| it == target);
    if old.is_some() && INPUTS.with_borrow(|inputs| inputs.iter().any(is_target)) {
        return Err(io::Error::other("it is one of the inputs"));
    }
    let mut draft = target.clone().into_os_string();
    draft.push(format!(".{}.part", std::process::id()));
    let file = File::create_new(&draft)?;
    let draft = Draft { path: path.into(), places: Some((draft.into(), target)) };
    old.map_or(Ok(()), |old| file.set_permissions(old.permissions()))?;
    Ok((file, draft))
}

impl Draft {
    pub fn publish(mut self) -> Result<(), Diagnostic> {
        let Some((draft, target)) = &self.places else { return Ok(()) };
        fs::rename(draft, target).map_err(|error| cannot_write(&self.path, error))?;
        self.places = None;
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        if let Some((draft, _)) = &self.places {
            // The error that led here is the one to report.
            let _ = fs::remove_file(draft);
        }
    }
}
