//! From the text of a property file to named formulas.

use rustc_hash::FxHashMap;

use super::ast::{Expr, Property};
use super::lexer::{self, Token};
use crate::notation;
use crate::source::{Diagnostic, FileId, Sources, Span};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unreachable_pub)]
    grammar,
    "/properties.rs"
);

/// Named formulas, in the order of their file.
pub(crate) struct Properties(pub(super) Vec<(String, Expr)>);

/// Reads a property file, and reports the first error of each formula.
pub(crate) fn parse(sources: &Sources, file: FileId) -> Result<Properties, Vec<Diagnostic>> {
    let file = sources.file(file);
    let mut tokens = notation::tokenize(file)?;
    lexer::mark_bitwise(&mut tokens);
    let (mut properties, mut errors) = (vec![], vec![]);
    let mut places = FxHashMap::default();
    for (index, tokens) in tokens.split_inclusive(|token| token.1 == Token::End).enumerate() {
        match grammar::PropertyParser::new().parse(tokens.iter().copied()) {
            Ok(Property { name, formula }) => {
                let (name, span) = name.unwrap_or_else(|| ((index + 1).to_string(), formula.span));
                if let Some(first) = places.insert(notation::identifier(&name), span) {
                    let error =
                        Diagnostic::error(span, format!("two formulas are called `{name}`"));
                    errors.push(error.label(first, "the first one"));
                }
                properties.push((name, formula));
            }
            Err(error) => errors.push(notation::syntax_error(error, sources, summarize)),
        }
    }
    if tokens.is_empty() {
        errors
            .push(Diagnostic::error(Span::new(file.base, file.base), "this file has no formulas"));
    }
    if errors.is_empty() { Ok(Properties(properties)) } else { Err(errors) }
}

fn summarize(expected: &[&str]) -> Option<&'static str> {
    let summaries = [
        ("next", "a formula"),
        ("String", "a value"),
        (";", "an operator, or `$` or `;` to end the formula"),
        (")", "an operator or `)`"),
        ("u", "a name"),
        ("Name", "a unit of time"),
    ];
    summaries.into_iter().find(|(terminal, _)| expected.contains(terminal)).map(|(_, words)| words)
}
