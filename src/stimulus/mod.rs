//! Stimulus files, which drive the ports of the top entity without a test bench.
//!
//! Invariant: every value and time is checked when the file is bound to the ports, so the changes
//! that follow cannot fail. They are made one at a time, in order of time.

mod ast;
mod bind;
mod changes;
mod lexer;
#[cfg(test)]
mod tests;
mod values;

use std::rc::Rc;

pub(crate) use changes::Changes;
use lexer::Token;

use crate::notation::{self, Spanned};
use crate::source::{Diagnostic, FileId, Sources, Span};
use crate::trace::{Role, Type};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unreachable_pub)]
    grammar,
    "/stimulus.rs"
);

/// Aggregates are read by recursion, so their depth has a limit.
const MAX_DEPTH: i32 = 100;

pub(crate) struct Stimulus {
    statements: Vec<ast::Statement>,
}

/// A port of the top entity.
pub(crate) struct Port {
    pub name: String,
    pub role: Role,
    pub ty: Rc<Type>,
}

pub(crate) fn parse(sources: &Sources, file: FileId) -> Result<Stimulus, Vec<Diagnostic>> {
    let tokens = notation::tokenize(sources.file(file))?;
    if let Some(span) = too_deep(&tokens) {
        let what = format!("an aggregate more than {MAX_DEPTH} deep");
        return Err(vec![Diagnostic::unsupported(span, &what)]);
    }
    let statements = grammar::StatementsParser::new().parse(tokens);
    let statements =
        statements.map_err(|error| vec![notation::syntax_error(error, sources, summarize)])?;
    Ok(Stimulus { statements })
}

impl Stimulus {
    /// Checks the file against all the ports of the top entity, whose positions the changes name.
    pub fn bind(&self, ports: &[Port]) -> Result<Changes, Vec<Diagnostic>> {
        bind::sources(&self.statements, ports).map(Changes::new)
    }
}

fn too_deep(tokens: &[Spanned<Token>]) -> Option<Span> {
    let mut depth = 0;
    tokens.iter().find_map(|&(start, token, end)| {
        depth += i32::from(token == Token::Open) - i32::from(token == Token::Close);
        (depth > MAX_DEPTH).then(|| Span::new(start, end))
    })
}

fn summarize(expected: &[&str]) -> Option<&'static str> {
    let has = |terminal| expected.contains(&terminal);
    match () {
        _ if has("String") => Some("a value"),
        _ if has("Number") => Some("a time"),
        _ if has("Name") && has("units") => Some("a name"),
        _ if has("high") => {
            Some("`high`, `low`, `starting`, `value`, `stopping` or a new statement")
        }
        _ if has("cycle") => Some("`cycle`, `set`, `at` or `make`"),
        _ => None,
    }
}
