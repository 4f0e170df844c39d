//! Folders, patterns and environment variables in paths.

use std::cell::RefCell;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

const EXTENSIONS: [&str; 3] = ["vhd", "vhdl", "psl"];

pub(super) fn canonical(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.into())
}

/// In lower case.
pub(super) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// The sources anywhere under a folder, in the order of their names. Hidden files and folders are
/// left out, and so are those for whose canonical path `is_left_out` holds.
pub(super) fn vhdl_files(
    root: &Path,
    is_left_out: impl Fn(&Path) -> bool,
) -> Result<Vec<PathBuf>, String> {
    let (mut files, mut folders, mut has_left_out) = (Vec::new(), vec![root.to_path_buf()], false);
    // Symbolic links can lead in a circle.
    let mut seen = FxHashSet::from_iter([canonical(root)]);
    while let Some(folder) = folders.pop() {
        let entries = folder.read_dir().and_then(|it| it.map(|it| Ok(it?.path())).collect());
        let mut entries: Vec<PathBuf> =
            entries.map_err(|error| format!("cannot read {}: {error}", folder.display()))?;
        entries.sort();
        for path in entries {
            let is_hidden =
                path.file_name().is_some_and(|it| it.as_encoded_bytes().starts_with(b"."));
            let list = if path.is_dir() { &mut folders } else { &mut files };
            if is_hidden || !path.is_dir() && !EXTENSIONS.contains(&extension(&path).as_str()) {
                continue;
            }
            let real = canonical(&path);
            if is_left_out(&real) {
                has_left_out = true;
            } else if seen.insert(real) {
                list.push(path);
            }
        }
    }
    if files.is_empty() && !has_left_out {
        return Err(format!("{} has no .vhd or .vhdl file", root.display()));
    }
    files.sort();
    Ok(files)
}

/// The names in a folder by their lower case, with nothing where two have the same.
type Listing = FxHashMap<OsString, Option<OsString>>;

/// The folders that have been read so far. A list may name every file of a large one.
#[derive(Default)]
pub(super) struct Listings(RefCell<FxHashMap<PathBuf, Listing>>);

impl Listings {
    /// The file that a path from Windows means, with its backslashes and in any letter case.
    /// Nothing if there is none, or more than one.
    pub fn as_on_windows(&self, folder: &Path, text: &str) -> Option<PathBuf> {
        Path::new(&text.replace('\\', "/")).iter().try_fold(folder.to_path_buf(), |path, part| {
            if path.join(part).exists() {
                return Some(path.join(part));
            }
            let mut listings = self.0.borrow_mut();
            let listing = listings.entry(path.clone()).or_insert_with(|| listing(&path));
            Some(path.join(listing.get(&part.to_ascii_lowercase())?.as_ref()?))
        })
    }
}

fn listing(folder: &Path) -> Listing {
    let mut listing = Listing::default();
    for entry in Path::new(".").join(folder).read_dir().into_iter().flatten().flatten() {
        let name = entry.file_name();
        listing.entry(name.to_ascii_lowercase()).and_modify(|it| *it = None).or_insert(Some(name));
    }
    listing
}

pub(super) fn is_pattern(text: &str) -> bool {
    text.contains(['*', '?', '['])
}

/// The files that match a pattern, which is taken from `folder` unless it is absolute.
pub(super) fn matching(folder: &Path, pattern: &str) -> Result<Vec<PathBuf>, String> {
    let pattern = pattern.replace('\\', "/");
    glob::Pattern::new(&pattern)
        .map_err(|error| format!("this pattern is wrong: {}", error.msg))?;
    let mut found = matches(folder, &pattern)?;
    found.retain(|path| !path.is_dir());
    found.sort();
    Ok(found)
}

/// The glob crate would follow symbolic links round a circle for `**`, so that part is done here.
fn matches(folder: &Path, pattern: &str) -> Result<Vec<PathBuf>, String> {
    let Some((start, rest)) = pattern.split_once("**") else {
        let whole = Path::new(&glob::Pattern::escape(&folder.to_string_lossy())).join(pattern);
        let found = glob::glob(&whole.to_string_lossy());
        let found = found.map_err(|error| format!("this pattern is wrong: {}", error.msg))?;
        return found.map(|path| path.map_err(|error| error.to_string())).collect();
    };
    let mut folders = if start.is_empty() { vec![folder.into()] } else { matches(folder, start)? };
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    folders.reverse();
    while let Some(folder) = folders.pop() {
        if seen.insert(canonical(&folder.join("."))) {
            found.extend(matches(&folder, rest.trim_start_matches('/'))?);
            folders.extend(matches(&folder, "*")?.into_iter().filter(|it| it.is_dir()).rev());
        }
    }
    Ok(found)
}

/// Replaces `$NAME`, `${NAME}` and `$(NAME)`.
pub(super) fn with_variables(text: &str) -> Result<String, String> {
    let mut parts = text.split('$');
    let mut expanded = parts.next().expect("a split has a first part").to_owned();
    for part in parts {
        let bracketed = |open, close| part.strip_prefix(open)?.split_once(close);
        let length = part.find(|it: char| !it.is_ascii_alphanumeric() && it != '_');
        let plain = part.split_at(length.unwrap_or(part.len()));
        let (name, rest) = bracketed('{', '}').or(bracketed('(', ')')).unwrap_or(plain);
        if name.is_empty() {
            expanded.extend(["$", part]);
            continue;
        }
        let unset = |_| format!("the environment variable `{name}` is not set");
        expanded.extend([&std::env::var(name).map_err(unset)?, rest]);
    }
    Ok(expanded)
}
