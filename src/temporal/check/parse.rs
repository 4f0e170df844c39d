//! From the text of a property file to named formulas.

use rustc_hash::FxHashMap;

use super::MOST_ERRORS;
use super::ast::{Expr, Property};
use super::lexer::{self, Token};
use crate::support::notation;
use crate::support::source::{Diagnostic, FileId, Sources, Span};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unreachable_pub)]
    grammar,
    "/properties.rs"
);

/// Named formulas, in the order of their files.
pub(crate) struct Properties(pub(super) Vec<Named>);

pub(super) struct Named {
    pub name: String,
    pub formula: Expr,
    text: String,
}

impl Named {
    /// A part of the formula as it is written.
    pub fn text(&self, part: Span) -> &str {
        let offset = |at: u32| at.saturating_sub(self.formula.span.start) as usize;
        &self.text[offset(part.start)..offset(part.end)]
    }
}

/// Reads property files, and reports the first error of each formula.
pub(crate) fn parse(sources: &Sources, files: &[FileId]) -> Result<Properties, Vec<Diagnostic>> {
    let (mut properties, mut errors) = (vec![], vec![]);
    let (mut places, mut count) = (FxHashMap::default(), 0);
    for file in files.iter().map(|&file| sources.file(file)) {
        let mut tokens = notation::tokenize(file)?;
        lexer::mark_bitwise(&mut tokens);
        for tokens in tokens.split_inclusive(|token| token.1 == Token::End) {
            if errors.len() >= MOST_ERRORS {
                return Err(errors);
            }
            count += 1;
            match grammar::PropertyParser::new().parse(tokens.iter().copied()) {
                Ok(Property { name, formula }) => {
                    let (name, span) = name.unwrap_or_else(|| (count.to_string(), formula.span));
                    if let Some(first) = places.insert(notation::identifier(&name), span) {
                        let message = format!("two formulas are called `{name}`");
                        errors.push(Diagnostic::error(span, message).label(first, "the first one"));
                    }
                    let text = sources.text(formula.span).into();
                    properties.push(Named { name, formula, text });
                }
                Err(error) => errors.push(notation::syntax_error(error, sources, summarize)),
            }
        }
        if tokens.is_empty() {
            let start = Span::new(file.base, file.base);
            errors.push(Diagnostic::error(start, "this file has no formulas"));
        }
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
