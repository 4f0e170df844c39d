//! Output files. One replaces an older file only when it is complete, and never an input.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashSet;

use crate::support::protected::ProtectedFiles;
use crate::support::source::Diagnostic;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// The drafts of all jobs, for a process that has to end at once.
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn refuse_input(inputs: &ProtectedFiles, target: &Path) -> io::Result<()> {
    match inputs.contains(target) {
        true => Err(io::Error::other("it is one of the inputs")),
        false => Ok(()),
    }
}

pub(crate) fn cannot_write(path: &Path, reason: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::unplaced(format!("cannot write {}: {reason}", path.display()))
}

/// Finds a bad path before the work is done. Give it all the outputs of a job, after its inputs
/// have been read.
pub(crate) fn check_paths<'a>(
    paths: impl Iterator<Item = &'a Path>,
    inputs: &ProtectedFiles,
) -> Result<(), Diagnostic> {
    let mut targets = FxHashSet::default();
    // Opening a pipe twice would end its reader's input.
    let is_pipe = |path: &Path| path.metadata().is_ok_and(|it| !it.is_file() && !it.is_dir());
    for path in paths.filter(|path| !is_pipe(path)) {
        let (_, draft) = create(path, inputs)?;
        if draft.places.as_ref().is_some_and(|(_, target)| !targets.insert(target.clone())) {
            return Err(cannot_write(path, "two options name it"));
        }
    }
    Ok(())
}

/// Writes a whole file.
pub(crate) fn write(
    path: &Path,
    contents: impl AsRef<[u8]>,
    inputs: &ProtectedFiles,
) -> Result<(), Diagnostic> {
    let (mut file, draft) = create(path, inputs)?;
    // Some file systems tell of a full disk only when the data leave the cache.
    let replaces = draft.places.as_ref().is_some_and(|(_, target)| target.exists());
    let written = file.write_all(contents.as_ref());
    let written = written.and_then(|()| if replaces { sync(&file) } else { Ok(()) });
    written.map_err(|error| cannot_write(path, error))?;
    draft.publish()
}

fn sync(file: &File) -> io::Result<()> {
    file.sync_data().or_else(|error| match error.kind() {
        ErrorKind::InvalidInput | ErrorKind::Unsupported => Ok(()),
        _ => Err(error),
    })
}

/// Removes the files that are not complete, since no destructor will.
pub(crate) fn abandon_drafts() {
    // This very thread may have run out of memory while it held the lock.
    for _ in 0..100 {
        match DRAFTS.try_lock() {
            Ok(mut drafts) => return drafts.drain(..).for_each(|it| drop(fs::remove_file(it))),
            Err(_) => std::thread::sleep(std::time::Duration::from_millis(1)),
        }
    }
}

/// A file that is being written beside its final place. Dropping it removes it.
pub(crate) struct Draft {
    /// The name that the user gave.
    path: PathBuf,
    /// Where it is and where it goes; `None` for a device or a stream, which is written directly.
    places: Option<(PathBuf, PathBuf)>,
    inputs: ProtectedFiles,
}

/// Starts a file.
pub(crate) fn create(path: &Path, inputs: &ProtectedFiles) -> Result<(File, Draft), Diagnostic> {
    start(path, inputs).map_err(|error| cannot_write(path, error))
}

fn start(path: &Path, inputs: &ProtectedFiles) -> io::Result<(File, Draft)> {
    let mut draft = Draft { path: path.into(), places: None, inputs: inputs.clone() };
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return Ok((File::create(path)?, draft));
    }
    let target = resolve(path)?;
    refuse_input(&draft.inputs, &target)?;
    // The shell has opened these, and replacing one would lose what else goes to it.
    if let Some(stream) = old.as_ref().and_then(standard_stream) {
        return Ok((stream, draft));
    } else if old.is_some() && ["/dev/fd", "/proc/self/fd"].iter().any(|it| path.starts_with(it)) {
        return Ok((OpenOptions::new().append(true).open(path)?, draft));
    }
    let (file, place) = create_beside(&target)?;
    locked(&DRAFTS).push(place.clone());
    draft.places = Some((place, target));
    old.map_or(Ok(()), |old| file.set_permissions(old.permissions()))?;
    Ok((file, draft))
}

/// The one spelling of a path, whose file need not exist yet.
fn resolve(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let is_folder = path.as_os_str().to_string_lossy().ends_with(std::path::is_separator);
        let parts = path.parent().zip(path.file_name()).filter(|_| !is_folder);
        let (folder, name) = parts.ok_or(ErrorKind::IsADirectory)?;
        match fs::read_link(&path) {
            Ok(link) => path = folder.join(link),
            Err(_) => {
                return path.canonicalize().or_else(|_| Ok(folder.canonicalize()?.join(name)));
            }
        }
    }
    Err(io::Error::other("its links lead in a circle"))
}

/// Another thread, or a killed run with the same process number, may have taken a name.
fn create_beside(target: &Path) -> io::Result<(File, PathBuf)> {
    // The name of a file has room for 255 bytes.
    let (name, mut number) = (target.file_name().unwrap_or_default().to_string_lossy(), 0);
    let name = &name[..name.floor_char_boundary(200)];
    loop {
        let place = target.with_file_name(format!("{name}.{}-{number}.part", std::process::id()));
        match File::create_new(&place) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
            file => return Ok((file?, place)),
        }
    }
}

/// Standard output or standard error, if it goes to this file.
#[cfg(unix)]
fn standard_stream(file: &Metadata) -> Option<File> {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;
    let streams = [io::stdout().as_fd(), io::stderr().as_fd()].map(|it| it.try_clone_to_owned());
    let is_same = |it: Metadata| (it.dev(), it.ino()) == (file.dev(), file.ino());
    streams.into_iter().flatten().map(File::from).find(|it| it.metadata().is_ok_and(is_same))
}

#[cfg(not(unix))]
fn standard_stream(_: &Metadata) -> Option<File> {
    None
}

impl Draft {
    pub fn publish(mut self) -> Result<(), Diagnostic> {
        let Some((draft, target)) = &self.places else { return Ok(()) };
        // A model may have opened the older file since the draft was begun.
        let moved = refuse_input(&self.inputs, target).and_then(|()| {
            let mut drafts = locked(&DRAFTS);
            fs::rename(draft, target).map(|()| drafts.retain(|it| it != draft))
        });
        moved.map_err(|error| cannot_write(&self.path, error))?;
        self.places = None;
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        if let Some((draft, _)) = &self.places {
            locked(&DRAFTS).retain(|it| it != draft);
            // The error that led here is the one to report.
            let _ = fs::remove_file(draft);
        }
    }
}
