//! The VHDL front end: text to syntax tree.
//!
//! `lexer` makes tokens, `psl` parses the PSL among them, and the parser generated from
//! `grammar/vhdl.lalrpop` calls `build` to make and check each node.
//!
//! Invariant: a tree that came with no error obeys every lexical and syntactic rule of the chosen
//! standard. What needs the meaning of a name is left to `sema`. No tree is deeper than
//! `build::NESTING_LIMIT`.

pub(crate) mod ast;
mod build;
mod expected;
mod lexer;
mod literal;
mod psl;
mod recovery;
mod symbol;
#[cfg(test)]
mod tests;
mod token;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/vhdl.rs"
);

use std::fmt;

pub(crate) use symbol::Symbol;

use crate::support::source::{Diagnostic, FileId, SourceFile, Sources, Span};

/// Whether any revision of VHDL reserves this word.
pub(crate) fn is_reserved(word: &str) -> bool {
    lexer::reserved_word(word).is_some()
}

/// A file that is not VHDL at all should not fill the screen.
const DIAGNOSTIC_LIMIT: usize = 50;

/// A revision of the language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Standard {
    Vhdl87,
    Vhdl93,
    Vhdl2008,
}

impl fmt::Display for Standard {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Standard::Vhdl87 => "VHDL-87",
            Standard::Vhdl93 => "VHDL-93",
            Standard::Vhdl2008 => "VHDL-2008",
        })
    }
}

/// Parses one file. After an error the tree lacks the parts that could not be read.
pub(crate) fn parse(
    sources: &Sources,
    file: FileId,
    standard: Standard,
    diagnostics: &mut Vec<Diagnostic>,
) -> ast::DesignFile {
    let file = sources.file(file);
    let mut input = Input::new(file, standard);
    let mut tokens = lexer::tokenize(&mut input);
    let psl_items = psl::extract(&mut tokens, &mut input);
    if tokens.is_empty() && input.errors.is_empty() {
        let start = Span::new(file.base, file.base);
        input.report(Diagnostic::warning(start, "this file has no design unit"));
    }
    let mut builder = build::Builder::new(input, &tokens);
    builder.psl_items = psl_items;
    builder.parse_units();
    let (units, mut input) = builder.finish();
    input.errors.append(&mut input.warnings);
    input.errors.sort_by_key(|found| found.labels.first().map(|(span, _)| span.start));
    diagnostics.append(&mut input.errors);
    ast::DesignFile { units }
}

/// The file being parsed, and what has been found wrong with it.
pub(crate) struct Input<'a> {
    text: &'a str,
    base: u32,
    standard: Standard,
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
}

impl<'a> Input<'a> {
    fn new(file: &'a SourceFile, standard: Standard) -> Input<'a> {
        Input { text: &file.text, base: file.base, standard, errors: vec![], warnings: vec![] }
    }

    fn text(&self, span: Span) -> &'a str {
        let local = |offset: u32| offset.saturating_sub(self.base) as usize;
        self.text.get(local(span.start)..local(span.end)).unwrap_or_default()
    }

    fn report(&mut self, mut diagnostic: Diagnostic) {
        let list = if diagnostic.is_error() { &mut self.errors } else { &mut self.warnings };
        if list.len() + 1 == DIAGNOSTIC_LIMIT {
            diagnostic =
                diagnostic.note(format!("only {DIAGNOSTIC_LIMIT} of these are shown for a file"));
        }
        if list.len() < DIAGNOSTIC_LIMIT {
            list.push(diagnostic);
        }
    }

    fn error(&mut self, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::error(span, message));
    }

    /// Refuses a construct if the chosen standard is older than the one that brought it.
    fn since(&mut self, first: Standard, span: Span, what: &str) {
        if self.standard < first {
            let note = format!("the file is being read as {}; see `--std`", self.standard);
            self.report(Diagnostic::error(span, format!("{what} needs {first}")).note(note));
        }
    }
}
