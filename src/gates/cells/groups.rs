//! The syntax of a Liberty file: groups of attributes and further groups.

use std::iter::Peekable;
use std::vec::IntoIter;

use logos::Logos;

use crate::support::notation::{self, Spanned};
use crate::support::source::{Diagnostic, SourceFile, Span};

const DEEPEST: usize = 50;

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[\s\\]+")]
#[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
enum Token<'a> {
    #[regex(r#"[^\s\\(){}:;,"/\[]+(\[[0-9:]*\])?|/"#)]
    #[regex(r#""[^"]*""#, |lexer| lexer.slice().trim_matches('"'))]
    Text(&'a str),
    #[regex(r"[(){}:;,]", |lexer| lexer.slice().chars().next())]
    Mark(char),
}

/// `kind : value;`, `kind (values);` or `kind (values) { members }`.
pub(super) struct Group<'a> {
    pub kind: &'a str,
    pub values: Vec<&'a str>,
    pub members: Vec<Group<'a>>,
    pub span: Span,
}

impl<'a> Group<'a> {
    pub fn all(&self, kind: &str) -> impl Iterator<Item = &Group<'a>> {
        self.members.iter().filter(move |member| member.kind.eq_ignore_ascii_case(kind))
    }

    pub fn first(&self, kind: &str) -> Option<&Group<'a>> {
        self.all(kind).next()
    }

    pub fn name(&self) -> &'a str {
        self.values.first().copied().unwrap_or_default()
    }

    pub fn text(&self, kind: &str) -> Option<&'a str> {
        self.first(kind).map(Group::name)
    }

    /// Whether a member's value is this keyword, in any letter case.
    pub fn says(&self, kind: &str, keyword: &str) -> bool {
        self.text(kind).is_some_and(|text| text.eq_ignore_ascii_case(keyword))
    }

    /// Every number in the values of a member; none if there is no such member.
    pub fn numbers(&self, kind: &str) -> Result<Vec<f64>, Diagnostic> {
        let Some(member) = self.first(kind) else { return Ok(Vec::new()) };
        let is_gap = |letter: char| letter.is_whitespace() || ",\\".contains(letter);
        let texts = member.values.iter().flat_map(|value| value.split(is_gap));
        let number = |text: &str| {
            let wrong = || Diagnostic::error(member.span, format!("`{text}` is not a number"));
            text.parse().ok().filter(|it: &f64| it.is_finite()).ok_or_else(wrong)
        };
        texts.filter(|text| !text.is_empty()).map(number).collect()
    }

    pub fn number(&self, kind: &str) -> Result<Option<f64>, Diagnostic> {
        Ok(self.numbers(kind)?.first().copied())
    }
}

/// The `library` group of a file.
pub(super) fn parse(file: &SourceFile) -> Result<Group<'_>, Diagnostic> {
    let tokens = notation::tokenize(file).map_err(|mut errors| errors.swap_remove(0))?;
    let end = file.base + file.text.len() as u32;
    let mut parser = Parser { file, tokens: tokens.into_iter().peekable(), end };
    if !matches!(parser.tokens.peek(), Some((_, Token::Text(it), _)) if it.eq_ignore_ascii_case("library"))
    {
        return Err(parser.expected("`library`, the start of a Liberty file"));
    }
    let library = parser.group(0)?;
    match parser.tokens.peek() {
        None => Ok(library),
        Some(_) => Err(parser.expected("the end of the file")),
    }
}

struct Parser<'a> {
    file: &'a SourceFile,
    tokens: Peekable<IntoIter<Spanned<Token<'a>>>>,
    end: u32,
}

impl<'a> Parser<'a> {
    fn here(&mut self) -> Span {
        let last = Span::new(self.end, self.end);
        self.tokens.peek().map_or(last, |&(start, _, end)| Span::new(start, end))
    }

    fn expected(&mut self, what: &str) -> Diagnostic {
        Diagnostic::error(self.here(), format!("expected {what}"))
    }

    fn mark(&mut self, mark: char) -> bool {
        self.tokens.next_if(|token| token.1 == Token::Mark(mark)).is_some()
    }

    fn text(&mut self, what: &str) -> Result<&'a str, Diagnostic> {
        match self.tokens.next_if(|token| matches!(token.1, Token::Text(_))) {
            Some((_, Token::Text(text), _)) => Ok(text),
            _ => Err(self.expected(what)),
        }
    }

    fn group(&mut self, depth: usize) -> Result<Group<'a>, Diagnostic> {
        let span = self.here();
        if depth > DEEPEST {
            return Err(Diagnostic::unsupported(span, &format!("groups over {DEEPEST} deep")));
        }
        let kind = self.text("an attribute, a group or `}`")?;
        let mut group = Group { kind, values: Vec::new(), members: Vec::new(), span };
        if self.mark(':') {
            let value = self.here();
            group.values.push(self.text("a value")?);
            // The rest of an expression such as `0.3 * VDD`. A line end may stand for the `;`.
            let rest = &self.file.text[(value.end - self.file.base) as usize..];
            let stop = value.end + rest.find(['\n', ';', '}']).unwrap_or(rest.len()) as u32;
            while self.tokens.next_if(|token| token.0 < stop).is_some() {}
        } else if self.mark('(') {
            while !self.mark(')') {
                group.values.push(self.text("a value or `)`")?);
                self.mark(',');
            }
            if self.mark('{') {
                while !self.mark('}') {
                    group.members.push(self.group(depth + 1)?);
                }
            }
        } else {
            return Err(self.expected("`:` or `(`"));
        }
        self.mark(';');
        Ok(group)
    }
}
