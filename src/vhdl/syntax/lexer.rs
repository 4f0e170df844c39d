//! Text to tokens (LRM 2008 15): the decisions that a regular expression cannot make.

use std::ops::Range;

use logos::{Lexer, Logos};

use super::token::{self, Kind, Token};
use super::{Input, Standard, psl};
use crate::support::source::{Diagnostic, Span};

pub(super) fn tokenize(input: &mut Input) -> Vec<Token> {
    tokenize_part(input, 0..input.text.len())
}

pub(super) fn tokenize_part(input: &mut Input, part: Range<usize>) -> Vec<Token> {
    let tokens = Vec::with_capacity(part.len() / 8);
    let mut lexer = Kind::lexer(&input.text[..part.end]);
    lexer.bump(part.start);
    let mut scanner = Scanner { lexer, input, tokens, in_comment: part.start > 0 };
    while let Some(found) = scanner.lexer.next() {
        match found {
            Ok(Kind::Space) => {}
            Ok(kind) => scanner.scan(kind),
            Err(()) => scanner.illegal_character(),
        }
    }
    scanner.tokens
}

/// The reserved word that `word` spells in any case, and the first standard that reserves it.
pub(super) fn reserved_word(word: &str) -> Option<(Kind, Standard)> {
    let mut buffer = [0; "configuration".len()];
    let lower = buffer.get_mut(..word.len())?;
    lower.copy_from_slice(word.as_bytes());
    lower.make_ascii_lowercase();
    token::reserved_word(str::from_utf8(lower).ok()?)
}

struct Scanner<'a, 'b> {
    lexer: Lexer<'a, Kind>,
    input: &'b mut Input<'a>,
    tokens: Vec<Token>,
    in_comment: bool,
}

impl<'a> Scanner<'a, '_> {
    fn span(&self) -> Span {
        let range = self.lexer.span();
        Span::new(self.input.base + range.start as u32, self.input.base + range.end as u32)
    }

    fn previous(&self) -> Option<Kind> {
        self.tokens.last().map(|token| token.kind)
    }

    fn scan(&mut self, kind: Kind) {
        match kind {
            Kind::LineComment => self.line_comment(),
            Kind::BlockComment => self.block_comment(),
            Kind::ToolDirective => self.tool_directive(),
            Kind::Identifier => self.word(),
            Kind::ExtendedIdentifier => self.extended_identifier(),
            Kind::String | Kind::BitString => self.string(kind),
            Kind::Tick => self.tick(),
            Kind::Number => {
                self.check_separated();
                self.push(kind);
            }
            _ => self.push(kind),
        }
    }

    fn push(&mut self, kind: Kind) {
        let span = self.span();
        if let Some(last) = self.tokens.last_mut()
            && let Some(kind) = token::joined(last.kind, kind)
        {
            *last = Token { kind, span: last.span.to(span) };
        } else {
            self.tokens.push(Token { kind, span });
        }
    }

    fn rest_of_line(&self) -> &'a str {
        let rest = self.lexer.remainder();
        rest.split_once('\n').map_or(rest, |(line, _)| line)
    }

    fn illegal_character(&mut self) {
        let character = self.lexer.slice().chars().next().expect("no token is empty");
        let message = format!("the character `{}` cannot stand here", character.escape_debug());
        self.input.error(self.span(), message);
        self.push(Kind::Faulty);
    }

    fn line_comment(&mut self) {
        let start = self.lexer.span().end;
        let psl =
            (!self.in_comment).then(|| psl::comments::scan(self.input, start, &mut self.tokens));
        self.lexer.bump(psl.flatten().map_or(self.rest_of_line().len(), |end| end - start));
    }

    fn block_comment(&mut self) {
        let (opening, rest) = (self.span(), self.lexer.remainder());
        self.input.since(Standard::Vhdl2008, opening, "a `/* */` comment");
        let length = rest.find("*/").map(|end| end + 2).unwrap_or_else(|| {
            self.input.error(opening, "this comment has no closing `*/`");
            rest.len()
        });
        self.lexer.bump(length);
    }

    fn tool_directive(&mut self) {
        let line = self.rest_of_line();
        self.lexer.bump(line.len());
        let span = self.span();
        let name = line.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or(line);
        if !name.starts_with(char::is_alphabetic) {
            self.input.error(span, "expected the name of a tool directive after the accent");
            return self.push(Kind::Faulty);
        } else if self.input.standard < Standard::Vhdl2008 {
            return self.input.since(Standard::Vhdl2008, span, "a tool directive");
        }
        self.input.report(match name.to_lowercase().as_str() {
            "protect" => Diagnostic::unsupported(span, "encrypted source text"),
            "if" | "elsif" | "else" | "end" => {
                Diagnostic::unsupported(span, "the conditional analysis of VHDL-2019")
            }
            _ => Diagnostic::warning(span, format!("the tool directive `{name}` is ignored")),
        });
    }

    fn word(&mut self) {
        let word = self.lexer.slice();
        let kind = match reserved_word(word) {
            Some((Kind::Range, _)) if self.previous() == Some(Kind::Tick) => Kind::Identifier,
            Some((Kind::Subtype, _)) if self.previous() == Some(Kind::Tick) => {
                self.input.since(Standard::Vhdl2008, self.span(), "the attribute `subtype`");
                Kind::Identifier
            }
            Some((kind, first)) if first <= self.input.standard => kind,
            _ => Kind::Identifier,
        };
        match self.tokens.last() {
            Some(last) if last.kind == Kind::Number && last.span.end == self.span().start => {
                let message = format!("a space is required between a number and `{word}`");
                self.input.report(Diagnostic::warning(last.span.to(self.span()), message));
            }
            _ => self.check_separated(),
        }
        self.push(kind);
    }

    /// LRM 2008 15.3: identifiers and numbers need a separator between them.
    fn check_separated(&mut self) {
        let span = self.span();
        if self.tokens.last().is_some_and(|last| {
            last.span.end == span.start && matches!(last.kind, Kind::Identifier | Kind::Number)
        }) {
            self.input.error(span, "a space is required before this");
        }
    }

    fn extended_identifier(&mut self) {
        self.check_separated();
        if self.close(b'\\', "extended identifier") && self.lexer.slice().len() == 2 {
            self.input.error(self.span(), "an extended identifier cannot be empty");
        }
        self.input.since(Standard::Vhdl93, self.span(), "an extended identifier");
        self.push(Kind::Identifier);
    }

    fn string(&mut self, kind: Kind) {
        let delimiter = if self.lexer.slice().ends_with('%') { b'%' } else { b'"' };
        if self.close(delimiter, "string") {
            if delimiter == b'%' && self.lexer.slice().contains('"') {
                self.input.error(self.span(), "a string between `%` signs cannot hold a `\"`");
            }
            self.push(kind);
        } else {
            self.push(Kind::Faulty);
        }
    }

    /// Extends the token to its closing delimiter, past doubled ones. False if the line has none.
    fn close(&mut self, delimiter: u8, what: &str) -> bool {
        let rest = self.lexer.remainder().as_bytes();
        let mut length = 0;
        loop {
            match rest.get(length) {
                None | Some(b'\n') => break,
                Some(&byte) if byte == delimiter && rest.get(length + 1) == Some(&byte) => {
                    length += 1;
                }
                Some(&byte) if byte == delimiter => {
                    self.lexer.bump(length + 1);
                    if rest[..length].iter().any(u8::is_ascii_control) {
                        let message = format!("this {what} holds a tab or a control character");
                        self.input.error(self.span(), message);
                    }
                    return true;
                }
                Some(_) => {}
            }
            length += 1;
        }
        self.lexer.bump(length);
        let message = format!("this {what} has no closing `{}` on its line", delimiter as char);
        self.input.error(self.span(), message);
        false
    }

    /// After something that can be a prefix, a tick is never a character literal: `t'('a')`.
    fn tick(&mut self) {
        use Kind::*;
        let after_prefix = matches!(
            self.previous(),
            Some(Identifier | Character | String | RightParen | RightBracket | All | DoubleGreater)
        );
        // The operators of PSL are identifiers here: `always '1' = a`.
        let stands_apart = self.previous() == Some(Identifier)
            && self.tokens.last().is_some_and(|last| last.span.end < self.span().start)
            && !self.lexer.remainder().starts_with('(');
        let mut ahead = self.lexer.remainder().chars();
        match (ahead.next(), ahead.next()) {
            (Some(character), Some('\'')) if !after_prefix || stands_apart => {
                self.lexer.bump(character.len_utf8() + 1);
                if character.is_control() || character > '\u{ff}' {
                    let message = "a character literal must be a graphic character of Latin-1";
                    self.input.error(self.span(), message);
                }
                self.push(Character);
            }
            _ => self.push(Tick),
        }
    }
}
