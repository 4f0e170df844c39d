//! The VHDL front end: text to syntax tree.
//!
//! Invariant: a tree that came with no error obeys every lexical and syntactic rule of the chosen
//! standard. What needs the meaning of a name is left to `sema`.

pub(crate) mod ast;
mod symbol;

pub(crate) use symbol::Symbol;

use crate::source::{Diagnostic, FileId, Sources, Span};

/// A revision of the language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Standard {
    Vhdl87,
    Vhdl93,
    Vhdl2008,
}

/// Parses one file. After an error the tree lacks the parts that could not be read.
pub(crate) fn parse(
    sources: &Sources,
    file: FileId,
    _standard: Standard,
    diagnostics: &mut Vec<Diagnostic>,
) -> ast::DesignFile {
    let base = sources.file(file).base;
    diagnostics.push(Diagnostic::unsupported(Span::new(base, base), "parsing VHDL"));
    ast::DesignFile::default()
}
