//! The files that a job has read, which none of its outputs may replace.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashSet;

/// A set that its clones share: a model may open a file after an output has been begun.
#[derive(Clone, Default)]
pub(crate) struct ProtectedFiles(Arc<Mutex<FxHashSet<PathBuf>>>);

impl ProtectedFiles {
    fn paths(&self) -> MutexGuard<'_, FxHashSet<PathBuf>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn add(&self, path: &Path) {
        self.paths().insert(path.into());
    }

    /// For a job that reads a second design.
    pub fn add_all(&self, other: &ProtectedFiles) {
        let paths = other.paths().clone();
        self.paths().extend(paths);
    }

    /// `target` is a canonical path.
    pub fn contains(&self, target: &Path) -> bool {
        let is_target = |input: &PathBuf| input.canonicalize().is_ok_and(|it| it == target);
        target.exists() && self.paths().iter().any(is_target)
    }
}
