//! Parses one PSL declaration or directive.

use lalrpop_util::ParseError;

use super::grammar::ItemParser;
use super::label_length;
use super::split::{Faulty, Splitter};
use super::words::Word;
use crate::support::source::{Diagnostic, Span};
use crate::temporal::psl::DirectiveKind;
use crate::vhdl::syntax::ast::psl::{Item, ItemKind, Sort};
use crate::vhdl::syntax::build::Builder;
use crate::vhdl::syntax::token::{Kind, Token};

/// Later stages recurse over a formula, which is no deeper than it is long.
const MOST_TOKENS: usize = 10_000;

const VALUE_SORTS: [&str; 8] =
    ["boolean", "const", "mutable", "bit", "bitvector", "numeric", "string", "hdltype"];

impl Builder<'_> {
    pub(super) fn psl_item(&mut self, tokens: &[Token]) -> Option<Item> {
        let span = tokens.first()?.span.to(tokens.last()?.span);
        if tokens.len() > MOST_TOKENS {
            let message = format!("this PSL is longer than the limit of {MOST_TOKENS} tokens");
            self.input.error(tokens[0].span, message);
            return None;
        }
        let (label, rest) = tokens.split_at(label_length(tokens));
        let label = label.first().map(|&label| self.ident(label));
        let mut splitter = Splitter { builder: self, words: Vec::new() };
        splitter.item(rest, span).ok()?;
        let words = splitter.words.into_iter().map(|(word, span)| Ok((span.start, word, span.end)));
        let error = match ItemParser::new().parse(words) {
            Ok(kind) if label.is_none() || matches!(kind, ItemKind::Directive(_)) => {
                return Some(Item { label, kind, span });
            }
            Ok(_) => Diagnostic::error(tokens[0].span, "a PSL declaration has no label"),
            Err(ParseError::UnrecognizedToken { token: (start, _, end), expected }) => {
                let found = self.input.text(Span::new(start, end));
                let message =
                    format!("expected {} in this PSL, found `{found}`", summarise(&expected));
                Diagnostic::error(Span::new(start, end), message)
            }
            Err(_) => Diagnostic::error(tokens[tokens.len() - 1].span, "this PSL is not finished")
                .note("a `;` or a closing bracket may be missing"),
        };
        self.input.report(error);
        None
    }
}

fn summarise(terminals: &[String]) -> String {
    let terminals: Vec<&str> = terminals.iter().map(|name| name.trim_matches('"')).collect();
    let has = |terminal: &str| terminals.contains(&terminal);
    let quoted = |terminal: &&str| match *terminal {
        "expression" => "an expression".into(),
        "name" => "a name".into(),
        _ => format!("`{terminal}`"),
    };
    match () {
        _ if has("always") => "a property".into(),
        _ if has("{") => "a Boolean or a sequence".into(),
        _ if has("callee") => "a clock".into(),
        _ if terminals.len() <= 3 => terminals.iter().map(quoted).collect::<Vec<_>>().join(" or "),
        _ => {
            let closing = ["}", ")", "]", ";"].into_iter().find(|it| has(it));
            format!("an operator or `{}`", closing.unwrap_or(";"))
        }
    }
}

impl Splitter<'_, '_> {
    fn spelling(&self, token: Option<&Token>) -> String {
        token.map_or("", |token| self.builder.input.text(token.span)).to_ascii_lowercase()
    }

    fn item(&mut self, tokens: &[Token], whole: Span) -> Result<(), Faulty> {
        let span = tokens.first().map_or(whole, |first| first.span);
        let (word, length) = match self.spelling(tokens.first()).as_str() {
            "assert" => (Word::Directive(DirectiveKind::Assert), 1),
            "assume" | "assume_guarantee" => (Word::Directive(DirectiveKind::Assume), 1),
            "restrict" | "restrict_guarantee" => (Word::Directive(DirectiveKind::Restrict), 1),
            "cover" => (Word::Directive(DirectiveKind::Cover), 1),
            "property" => (Word::Definition(Sort::Property), 1),
            "sequence" => (Word::Definition(Sort::Sequence), 1),
            "endpoint" => (Word::Definition(Sort::Endpoint), 1),
            "inherit" => (Word::Plain("inherit"), 1),
            "default" if [1, 2].map(|at| self.spelling(tokens.get(at))) == ["clock", "is"] => {
                (Word::Plain("default clock is"), 3)
            }
            "default" => {
                return Err(self.fail(Diagnostic::error(span, "expected `default clock is`")));
            }
            "fairness" | "strong" => {
                return Err(self.fail(Diagnostic::unsupported(whole, "a fairness constraint")));
            }
            "use" => {
                let what = "`use vunit`; name the entity in the verification unit instead";
                return Err(self.fail(Diagnostic::unsupported(whole, what)));
            }
            _ => {
                let message = "expected a PSL directive or declaration";
                return Err(self.fail(Diagnostic::error(span, message)));
            }
        };
        let has_names = matches!(word, Word::Definition(_) | Word::Plain("inherit"));
        self.words.push((word, span));
        let rest = &tokens[length..];
        let body = if has_names { self.heading(rest)? } else { rest };
        self.formula(body)
    }

    /// Takes names and parameters up to `is`, and gives the tokens that are left.
    fn heading<'t>(&mut self, mut tokens: &'t [Token]) -> Result<&'t [Token], Faulty> {
        while let Some(&token) = tokens.split_off_first() {
            match token.kind {
                Kind::Identifier => {
                    self.words.push((Word::Name(self.builder.ident(token)), token.span))
                }
                Kind::LeftParen | Kind::Semicolon if !tokens.is_empty() => {
                    self.plain(if token.kind == Kind::Semicolon { ";" } else { "(" }, token.span);
                    tokens = self.sort(tokens)?;
                }
                Kind::RightParen => self.plain(")", token.span),
                Kind::Comma => self.plain(",", token.span),
                Kind::Semicolon => self.plain(";", token.span),
                Kind::Is => {
                    self.plain("is", token.span);
                    break;
                }
                _ => {
                    return Err(self.fail(Diagnostic::error(token.span, "expected a name or `is`")));
                }
            }
        }
        Ok(tokens)
    }

    /// Takes all that comes before the first name of a group of parameters.
    fn sort<'t>(&mut self, tokens: &'t [Token]) -> Result<&'t [Token], Faulty> {
        let mut depth = 0;
        let end = tokens.iter().position(|token| {
            depth += i32::from(token.kind == Kind::LeftParen)
                - i32::from(token.kind == Kind::RightParen);
            depth < 0 || depth == 0 && matches!(token.kind, Kind::Comma | Kind::Semicolon)
        });
        let sort = match self.spelling(tokens.first()).as_str() {
            "sequence" => Some(Sort::Sequence),
            "property" => Some(Sort::Property),
            other => VALUE_SORTS.contains(&other).then_some(Sort::Value),
        };
        let (Some(sort), Some(end @ 2..)) = (sort, end) else {
            let message = "expected `boolean`, `const`, `sequence` or `property`, and a name";
            return Err(self.fail(Diagnostic::error(tokens[0].span, message)));
        };
        self.words.push((Word::Sort(sort), tokens[0].span));
        Ok(&tokens[end - 1..])
    }
}
