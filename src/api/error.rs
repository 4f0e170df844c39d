//! Diagnostics, and the error of a job that was refused.

use std::fmt;

use crate::sim::runtime::exec::owned;
use crate::support::source::{self, Sources};

/// Why a job could not be done: its input is wrong, `not supported` or over a limit, or a file
/// could not be read or written. The commands end with status 2 for these.
///
/// A design that fails is no error: see [`Run::passed`](crate::Run::passed).
///
/// ```
/// use vdelta::{Design, Simulation};
///
/// let design = Design::new().source_text("typo.vhd", "entity e is port (a : bitt); end;");
/// let error = Simulation::new(design).run().unwrap_err();
/// assert_eq!(error.diagnostics()[0].place(), Some("typo.vhd:1:23"));
/// assert!(error.to_string().contains("did you mean `bit`?"));
/// ```
#[derive(Clone)]
pub struct Error {
    pub(super) output: String,
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl Error {
    pub(super) fn new(message: String) -> Error {
        let error = Diagnostic::new(&source::Diagnostic::unplaced(message), &Sources::default());
        Error { output: String::new(), diagnostics: vec![error] }
    }

    /// The errors and the warnings, in the order in which they were found.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// What the model had printed by then.
    pub fn output(&self) -> &str {
        &self.output
    }
}

/// The errors, with their source lines.
impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let errors = self.diagnostics.iter().filter(|it| it.is_error);
        let errors: Vec<&str> = errors.map(|it| it.shown.as_str()).collect();
        out.write_str(&errors.join("\n\n"))
    }
}

/// The same as `Display`, since this is what `unwrap` and a failed `main` show.
impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl std::error::Error for Error {}

/// An error or a warning. It displays as in a terminal, with its source lines and no colour.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    is_error: bool,
    message: String,
    place: Option<String>,
    shown: String,
}

impl Diagnostic {
    pub(super) fn new(found: &source::Diagnostic, sources: &Sources) -> Diagnostic {
        let span = found.labels.first().map(|label| label.0);
        let span = span.filter(|&span| sources.file_of(span).is_some());
        Diagnostic {
            is_error: found.is_error(),
            message: found.message.clone(),
            place: span.map(|span| sources.place(span)),
            shown: sources.render(found, false).trim_end().into(),
        }
    }

    /// Whether this is an error and not a warning.
    pub fn is_error(&self) -> bool {
        self.is_error
    }

    /// What is wrong, in one line. The wording may change between versions.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// `file:line:column`, unless it belongs to no line.
    pub fn place(&self) -> Option<&str> {
        self.place.as_deref()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.shown)
    }
}

owned! {
    struct Error { output, diagnostics }
    struct Diagnostic { is_error, message, place, shown }
}
