//! UHDL: register transfers in numbered steps, from which come a datapath and its controller.

pub(crate) mod ast;
mod expand;
mod expressions;
mod flow;
pub(crate) mod lexer;
mod registers;
mod steps;
mod variables;

pub(crate) use ast::Name;
use lexer::Token;

use super::datapath::{Sharing, Structure};
use crate::support::notation::{self, Spanned};
use crate::support::source::{Diagnostic, FileId, Sources, Span};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unreachable_pub)]
    grammar,
    "/uhdl.rs"
);

/// These two bound the depth of the tree, which is walked by recursion.
const LONGEST_STATEMENT: usize = 5_000;
const MOST_STATEMENTS: usize = 2_000;

type Outcome<T> = Result<T, Diagnostic>;

/// Whether a text starts as UHDL does.
pub(crate) fn is_uhdl(text: &str) -> bool {
    <Token as logos::Logos>::lexer(text).next() == Some(Ok(Token::Fixed("uhdl")))
}

pub(crate) fn read(sources: &Sources, file: FileId, sharing: Sharing) -> Outcome<Structure> {
    let tokens = notation::tokenize(sources.file(file)).map_err(|mut all| all.swap_remove(0))?;
    check_size(&tokens)?;
    let parsed = grammar::SpecificationParser::new().parse(tokens);
    let mut specification = parsed.map_err(|it| notation::syntax_error(it, sources, summarize))?;
    expand::expand(&mut specification)?;
    steps::compile(&specification, sharing)?.finish(sharing)
}

fn check_size(tokens: &[Spanned<Token>]) -> Outcome<()> {
    for (number, statement) in tokens.split_inclusive(|it| it.1 == Token::Fixed(";")).enumerate() {
        let span = Span::new(statement[0].0, statement[0].2);
        if statement.len() > LONGEST_STATEMENT {
            let what = format!("a statement of over {LONGEST_STATEMENT} tokens");
            return Err(Diagnostic::unsupported(span, &what));
        } else if number > MOST_STATEMENTS {
            return Err(Diagnostic::unsupported(
                span,
                &format!("over {MOST_STATEMENTS} statements"),
            ));
        }
    }
    Ok(())
}

fn summarize(expected: &[&str]) -> Option<&'static str> {
    let has = |terminal| expected.contains(&terminal);
    match () {
        _ if has("~") => Some("a value"),
        _ if has("goto") => Some("a transfer, an operator, `if`, `stop` or `goto`"),
        _ if has("*") => Some("an operator or the end of the expression"),
        _ => None,
    }
}
