//! `.f` files: paths and a few options, as the commercial simulators take them.

use std::path::{Path, PathBuf};

use super::paths::Listings;
use super::{Project, library_name, parse_standard, paths};
use crate::support::source::{Diagnostic, Span};
use crate::vhdl::syntax::{Standard, Symbol};

#[derive(Clone, Copy)]
struct Word<'a> {
    text: &'a str,
    span: Span,
}

/// Of a path that has no quotes.
const MOST_SPACES: usize = 16;

/// The first word, or if that is no file, the fewest words of its line that are one.
fn unquoted<'a>(rest: &'a str, folder: &Path, listings: &Listings) -> &'a str {
    let ends = rest.match_indices(char::is_whitespace).map(|it| it.0).chain([rest.len()]);
    let starts = ends.take(MOST_SPACES).map(|end| &rest[..end]);
    let starts: Vec<_> = starts.take_while(|start| !start.contains('\n')).collect();
    let is_file = |text: &&&str| {
        paths::with_variables(text).is_ok_and(|it| find(folder, &it, listings).is_some())
    };
    starts.iter().filter(|_| starts.len() > 1).find(is_file).unwrap_or(&starts[0])
}

/// Tools differ on where a relative path starts, so the list's folder comes first and then the
/// current one.
fn find(folder: &Path, text: &str, listings: &Listings) -> Option<PathBuf> {
    let folders = [folder, Path::new("")];
    let exact = folders.map(|it| it.join(text)).into_iter().find(|it| it.exists());
    exact.or_else(|| folders.into_iter().find_map(|it| listings.as_on_windows(it, text)))
}

/// The words of a list, without its comments and quotes.
fn words<'a>(
    text: &'a str,
    base: u32,
    folder: &Path,
    listings: &Listings,
) -> Result<Vec<Word<'a>>, Diagnostic> {
    let (mut words, mut rest) = (Vec::new(), text.trim_start());
    while !rest.is_empty() {
        let start = base + (text.len() - rest.len()) as u32;
        let unclosed = |what| {
            Diagnostic::error(Span::new(start, start + 1), format!("this {what} is not closed"))
        };
        let first = rest.split(char::is_whitespace).next().unwrap_or(rest);
        let length = if first.starts_with('#') || first.starts_with("//") || first == "--" {
            rest.find('\n').unwrap_or(rest.len())
        } else if let Some(comment) = rest.strip_prefix("/*") {
            comment.find("*/").ok_or_else(|| unclosed("comment"))? + 4
        } else {
            let (text, length) = match rest.strip_prefix('"') {
                Some(quoted) => {
                    let (text, _) = quoted.split_once('"').ok_or_else(|| unclosed("quotation"))?;
                    (text, text.len() + 2)
                }
                None => {
                    let text = unquoted(rest, folder, listings);
                    (text, text.len())
                }
            };
            // A backslash at the end of a line only continues it.
            words.extend(
                (text != "\\")
                    .then(|| Word { text, span: Span::new(start, start + length as u32) }),
            );
            length
        };
        rest = rest[length..].trim_start();
    }
    Ok(words)
}

/// The revision that a compiler's option chooses.
fn standard_option(option: &str) -> Option<Standard> {
    match option.to_ascii_lowercase().as_str() {
        "-v93" | "-2002" => Some(Standard::Vhdl93),
        "-v200x" => Some(Standard::Vhdl2008),
        other => parse_standard(other.strip_prefix('-')?),
    }
}

struct List<'a> {
    folder: &'a Path,
    listings: &'a Listings,
    words: std::vec::IntoIter<Word<'a>>,
    /// The library that the list itself was given to.
    outer: Symbol,
    library: Symbol,
}

impl List<'_> {
    fn locate(&self, word: Word) -> Result<Vec<PathBuf>, Diagnostic> {
        let fault = |message| Diagnostic::error(word.span, message);
        let text = paths::with_variables(word.text).map_err(fault)?;
        if let Some(path) = find(self.folder, &text, self.listings) {
            return Ok(vec![path]);
        }
        for folder in [self.folder, Path::new("")].into_iter().filter(|_| paths::is_pattern(&text))
        {
            let found = paths::matching(folder, &text).map_err(fault)?;
            if !found.is_empty() {
                return Ok(found);
            }
        }
        Err(fault(format!("there is no file {}", self.folder.join(text).display())))
    }
}

impl Project {
    pub(super) fn file_list(
        &mut self,
        library: Symbol,
        path: &Path,
        place: Span,
    ) -> Result<(), Diagnostic> {
        let Some((text, base)) = self.read(library, path, place)? else { return Ok(()) };
        let folder = path.parent().unwrap_or(path);
        let listings = &*self.listings.clone();
        let words = words(&text, base, folder, listings)?.into_iter();
        let mut list = List { folder, listings, words, outer: library, library };
        while let Some(word) = list.words.next() {
            let result = match word.text.starts_with(['-', '+']) {
                true => self.option(&mut list, word),
                false => self.listed(&list, list.library, word),
            };
            self.diagnostics.extend(result.err());
        }
        Ok(())
    }

    fn listed(&mut self, list: &List, library: Symbol, word: Word) -> Result<(), Diagnostic> {
        list.locate(word)?.iter().try_for_each(|path| self.add_path(library, path, word.span))
    }

    fn option<'a>(&mut self, list: &mut List<'a>, word: Word<'a>) -> Result<(), Diagnostic> {
        let (name, attached) = match word.text.split_once('=') {
            Some((name, text)) => (name, Some(Word { text, ..word })),
            None => (word.text, None),
        };
        let mut value = || {
            let missing = || Diagnostic::error(word.span, format!("`{name}` needs a value"));
            attached.or_else(|| list.words.next()).ok_or_else(missing)
        };
        match name.to_ascii_lowercase().as_str() {
            "-f" => {
                let inner = value()?;
                for path in list.locate(inner)? {
                    self.file_list(list.library, &path, inner.span)?;
                }
            }
            "-work" | "--work" | "-makelib" => {
                let Word { text, span } = value()?;
                // `-makelib` takes the library's folder.
                list.library = library_name(text.rsplit('/').next().unwrap_or(text), span)?;
            }
            "-endlib" => list.library = list.outer,
            "--lib" => {
                let Word { text, span } = value()?;
                let wrong = || Diagnostic::error(span, "expected a name, `=` and a path");
                let (library, text) = text.split_once('=').ok_or_else(wrong)?;
                self.listed(list, library_name(library, span)?, Word { text, span })?;
            }
            "--std" => {
                let Word { text, span } = value()?;
                let wrong = || Diagnostic::error(span, "expected 87, 93 or 2008");
                self.ask_for(parse_standard(text).ok_or_else(wrong)?, span);
            }
            _ if let Some(standard) = standard_option(name) => self.ask_for(standard, word.span),
            _ => return Err(Diagnostic::warning(word.span, "this option is ignored")),
        }
        Ok(())
    }
}
