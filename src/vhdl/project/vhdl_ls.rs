//! `vhdl_ls.toml`, the project file of the VHDL language server.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;
use serde::Deserialize;
use toml::Spanned;

use super::{Project, library_name, parse_standard, paths, work};
use crate::support::source::{Diagnostic, Span};
use crate::vhdl::syntax::Standard;

/// The language server needs their sources, and a project may list them for it.
const BUILT_IN: [&str; 2] = ["std", "ieee"];

/// Other keys are settings for an editor.
#[derive(Deserialize)]
struct Configuration {
    standard: Option<Spanned<String>>,
    libraries: BTreeMap<Spanned<String>, Entry>,
}

#[derive(Deserialize)]
struct Entry {
    files: Vec<Spanned<String>>,
    #[serde(default)]
    exclude: Vec<Spanned<String>>,
    #[serde(default)]
    is_third_party: bool,
}

/// A place that patterns start from.
#[derive(Clone, Copy)]
struct Origin<'a> {
    folder: &'a Path,
    listings: &'a paths::Listings,
    base: u32,
}

impl Origin<'_> {
    fn span(self, range: Range<usize>) -> Span {
        Span::new(self.base + range.start as u32, self.base + range.end as u32)
    }

    fn files(self, pattern: &Spanned<String>) -> Result<Vec<PathBuf>, Diagnostic> {
        let files = paths::with_variables(pattern.get_ref()).and_then(|text| {
            let path = self.folder.join(&text);
            match paths::is_pattern(&text) && !path.exists() {
                true => paths::matching(self.folder, &text),
                false if path.exists() => Ok(vec![path]),
                false => Ok(vec![self.listings.as_on_windows(self.folder, &text).unwrap_or(path)]),
            }
        });
        files.map_err(|message| Diagnostic::error(self.span(pattern.span()), message))
    }
}

impl Project {
    pub(super) fn vhdl_ls(&mut self, path: &Path, place: Span) -> Result<(), Diagnostic> {
        let Some((text, base)) = self.read(work(), path, place)? else { return Ok(()) };
        let listings = &*self.listings.clone();
        let origin = Origin { folder: path.parent().unwrap_or(path), listings, base };
        let configuration: Configuration = toml::from_str(&text).map_err(|error| {
            Diagnostic::error(origin.span(error.span().unwrap_or_default()), error.message())
        })?;
        if let Some(year) = configuration.standard {
            self.standard_named(year.get_ref(), origin.span(year.span()));
        }
        for (name, entry) in &configuration.libraries {
            let result = self.library_entry(name, entry, origin);
            self.diagnostics.extend(result.err());
        }
        Ok(())
    }

    fn standard_named(&mut self, year: &str, span: Span) {
        match parse_standard(year) {
            Some(standard) => self.ask_for(standard, span),
            None if matches!(year, "19" | "2019") => {
                self.diagnostics
                    .push(Diagnostic::warning(span, "this project is read as VHDL-2008"));
                self.ask_for(Standard::Vhdl2008, span);
            }
            None => self.diagnostics.push(Diagnostic::error(span, "expected 1993, 2008 or 2019")),
        }
    }

    fn library_entry(
        &mut self,
        name: &Spanned<String>,
        entry: &Entry,
        origin: Origin,
    ) -> Result<(), Diagnostic> {
        let library = library_name(name.get_ref(), origin.span(name.span()))?;
        if BUILT_IN.contains(&library.as_str()) {
            return Ok(());
        }
        self.third_party.extend(entry.is_third_party.then_some(library));
        let mut excluded = FxHashSet::default();
        for pattern in &entry.exclude {
            excluded.extend(origin.files(pattern)?.iter().map(|path| paths::canonical(path)));
        }
        for pattern in &entry.files {
            let (files, span) = (origin.files(pattern)?, origin.span(pattern.span()));
            if files.is_empty() {
                self.diagnostics.push(Diagnostic::warning(span, "this pattern matches no file"));
            }
            for file in files.iter().filter(|file| !excluded.contains(&paths::canonical(file))) {
                let result = self.add_path(library, file, span);
                self.diagnostics.extend(result.err());
            }
        }
        Ok(())
    }
}
