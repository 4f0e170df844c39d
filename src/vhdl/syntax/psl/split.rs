//! Cuts the tokens of a formula into the words of PSL and the VHDL expressions between them.

use super::words::{Word, has_operator, operator};
use crate::support::source::{Diagnostic, Span};
use crate::vhdl::syntax::ast::{Expr, ExprKind, Operator};
use crate::vhdl::syntax::build::Builder;
use crate::vhdl::syntax::token::{Kind, Token};

/// The error has been reported.
pub(super) struct Faulty;

pub(super) struct Splitter<'a, 'b> {
    pub builder: &'b mut Builder<'a>,
    pub words: Vec<(Word, Span)>,
}

/// The number of tokens up to and with the one that closes the first.
fn group_length(tokens: &[Token], closing: Kind) -> usize {
    let mut depth = 0;
    let closes = |token: &Token| {
        depth += i32::from(token.kind == tokens[0].kind) - i32::from(token.kind == closing);
        depth == 0
    };
    tokens.iter().position(closes).map_or(tokens.len(), |last| last + 1)
}

impl Splitter<'_, '_> {
    pub fn plain(&mut self, text: &'static str, span: Span) {
        self.words.push((Word::Plain(text), span));
    }

    fn follows_operand(&self) -> bool {
        matches!(self.words.last(), Some((Word::Plain(")" | "}" | "]" | "!"), _)))
    }

    pub fn formula(&mut self, tokens: &[Token]) -> Result<(), Faulty> {
        let (mut start, mut at, mut in_counts) = (0, 0, false);
        while let Some(&token) = tokens.get(at) {
            let input = &self.builder.input;
            let text = input.text(token.span);
            let plain = |text| (Word::Plain(text), 1);
            let (word, length) = match token.kind {
                _ if let Some(found) = operator(tokens, at, input) => found,
                Kind::DoubleLess => {
                    at += group_length(&tokens[at..], Kind::DoubleGreater);
                    continue;
                }
                Kind::LeftParen => {
                    let group = &tokens[at..][..group_length(&tokens[at..], Kind::RightParen)];
                    let is_part = matches!(
                        self.words.last(),
                        Some((Word::NextEvent(_) | Word::NextEventRange(_), _))
                    );
                    let is_own = start == at && (is_part || self.follows_operand());
                    if !is_own && !has_operator(group, input) {
                        at += group.len();
                        continue;
                    }
                    start = self.callee(&tokens[start..at]).map(|()| at)?;
                    plain("(")
                }
                Kind::To | Kind::Colon if in_counts => plain("to"),
                Kind::Identifier if in_counts && text.eq_ignore_ascii_case("inf") => plain("inf"),
                Kind::Bar => plain(if text == "!" { "!" } else { "|" }),
                Kind::RightParen => plain(")"),
                Kind::LeftBracket => plain("["),
                Kind::RightBracket => plain("]"),
                Kind::Semicolon => plain(";"),
                Kind::Colon => plain(":"),
                Kind::Comma => plain(","),
                Kind::Report => plain("report"),
                Kind::Severity => plain("severity"),
                _ => {
                    at += 1;
                    continue;
                }
            };
            self.stretch(&tokens[start..at])?;
            let span = token.span.to(tokens[at + length - 1].span);
            match word {
                Word::Unsupported(what) => {
                    return Err(self.fail(Diagnostic::unsupported(span, what)));
                }
                Word::Plain("eventually") => {
                    return Err(self.fail(Diagnostic::error(span, "this is written `eventually!`")));
                }
                Word::Plain(text) if text.contains(['[', ']']) => in_counts = text != "]",
                _ => {}
            }
            self.words.push((word, span));
            at += length;
            start = at;
        }
        self.stretch(&tokens[start..])?;
        self.mark_last_clocks();
        Ok(())
    }

    /// A clock at the end of a property or of its parentheses is the clock of all of it.
    fn mark_last_clocks(&mut self) {
        let mut braces = 0;
        for at in 0..self.words.len() {
            match &self.words[at..] {
                [(Word::Plain("{"), _), ..] => braces += 1,
                [(Word::Plain("}"), _), ..] => braces -= 1,
                [
                    (Word::Plain("@"), _),
                    (Word::Expression(_), _),
                    (Word::Plain(")" | ";" | "report" | "severity"), _),
                    ..,
                ] if braces == 0 => self.words[at].0 = Word::Plain("last @"),
                _ => {}
            }
        }
    }

    pub fn fail(&mut self, error: Diagnostic) -> Faulty {
        self.builder.input.report(error);
        Faulty
    }

    /// The tokens before a parenthesis of PSL, which may end in the name that it belongs to.
    fn callee(&mut self, tokens: &[Token]) -> Result<(), Faulty> {
        let is_name = |token: &&Token| matches!(token.kind, Kind::Identifier | Kind::Dot);
        let (before, name) =
            tokens.split_at(tokens.len() - tokens.iter().rev().take_while(is_name).count());
        self.stretch(before)?;
        if let Some(name) = self.expression(name)? {
            let span = name.span;
            self.words.push((Word::Callee(name), span));
        }
        Ok(())
    }

    /// Tokens that VHDL knows. An operator at either end has an operand in PSL, and so is PSL's.
    fn stretch(&mut self, mut tokens: &[Token]) -> Result<(), Faulty> {
        let input = &self.builder.input;
        let shared = |token: &Token| {
            let text = input.text(token.span);
            let found =
                ["and", "or", "not", "&"].into_iter().find(|it| it.eq_ignore_ascii_case(text));
            found.map(|text| (text, token.span))
        };
        let leading = tokens.first().and_then(shared).filter(|_| self.follows_operand());
        let leading = leading.filter(|(text, _)| *text != "not");
        tokens = &tokens[usize::from(leading.is_some())..];
        let trailing: Vec<_> = tokens.iter().rev().map_while(shared).collect();
        let expression = self.expression(&tokens[..tokens.len() - trailing.len()])?;
        if let Some(Expr { kind: ExprKind::Binary { op, op_span, .. }, .. }) = expression
            && matches!(op, Operator::And | Operator::Or)
            && let Some((other, span)) = leading
                .iter()
                .chain(&trailing)
                .find(|(other, _)| matches!(*other, "and" | "or") && *other != op.text())
        {
            let message =
                format!("`{other}` and `{}` cannot be mixed without parentheses", op.text());
            return Err(self.fail(Diagnostic::error(*span, message).label(op_span, "")));
        }
        leading.into_iter().for_each(|(text, span)| self.plain(text, span));
        self.words.extend(
            expression.map(|it| (it.span, it)).map(|(span, it)| (Word::Expression(it), span)),
        );
        trailing.into_iter().rev().for_each(|(text, span)| self.plain(text, span));
        Ok(())
    }

    fn expression(&mut self, tokens: &[Token]) -> Result<Option<Expr>, Faulty> {
        let parse = || self.builder.parse_expression(tokens).ok_or(Faulty);
        (!tokens.is_empty()).then(parse).transpose()
    }
}
