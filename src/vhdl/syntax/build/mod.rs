//! The grammar's actions: each makes one node, and enforces the rules that the grammar is too
//! loose for.
//!
//! Invariant: an action always gives a node, even after it has reported an error.

mod concurrent;
mod declaration;
mod expression;
mod interface;
mod name;
mod psl;
mod region;
mod statement;
mod subtype;
mod unit;

pub(super) use concurrent::GenerateItem;
pub(super) use interface::{Header, InterfaceList};

use super::ast::{DesignUnit, Ident};
use super::token::Token;
use super::{Input, Standard, Symbol, literal};
use crate::support::source::{Diagnostic, Span};

/// Later stages recurse over the tree, so its depth has a bound.
pub(super) const NESTING_LIMIT: u32 = 10_000;

pub(crate) struct Builder<'a> {
    pub(super) input: Input<'a>,
    pub(super) tokens: &'a [Token],
    /// The index of the token after the last syntax error's recovery in this design unit.
    pub(super) resumed_at: Option<usize>,
    /// In the order of the text.
    pub(super) psl_items: Vec<super::ast::psl::Item>,
    units: Vec<DesignUnit>,
    /// The start and the height of each finished node that has no parent yet.
    heights: Vec<(u32, u32)>,
    reported_nesting: bool,
    lower_case: String,
}

/// The optional label and the semicolon that close a construct.
pub(crate) struct Ending {
    pub label: Option<Ident>,
    pub span: Span,
}

pub(super) fn push<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

impl<'a> Builder<'a> {
    pub(super) fn new(input: Input<'a>, tokens: &'a [Token]) -> Builder<'a> {
        Builder {
            input,
            tokens,
            resumed_at: None,
            psl_items: Vec::new(),
            units: Vec::new(),
            heights: Vec::new(),
            reported_nesting: false,
            lower_case: String::new(),
        }
    }

    pub(super) fn finish(self) -> (Vec<DesignUnit>, Input<'a>) {
        (self.units, self.input)
    }

    pub fn ident(&mut self, token: Token) -> Ident {
        let written = self.input.text(token.span);
        let is_basic = !written.starts_with('\\');
        // Not in the lexer, because PSL has words such as `until_`.
        if is_basic && literal::has_stray_underscore(written) {
            self.error(
                token.span,
                "an underscore in an identifier must stand between two letters or digits",
            );
        }
        let name = if is_basic && written.is_ascii() {
            written.clone_into(&mut self.lower_case);
            self.lower_case.make_ascii_lowercase();
            Symbol::new(&self.lower_case)
        } else {
            Symbol::identifier(written)
        };
        Ident { name, span: token.span }
    }

    pub fn since(&mut self, first: Standard, span: Span, what: &str) {
        self.input.since(first, span, what);
    }

    /// A word such as the second one of `end entity`.
    pub fn optional_word(&mut self, word: Token) {
        if self.input.standard < Standard::Vhdl93 {
            let what = format!("`{}` in this place", self.input.text(word.span));
            self.since(Standard::Vhdl93, word.span, &what);
        }
    }

    fn error(&mut self, span: Span, message: impl Into<String>) {
        self.input.error(span, message);
    }

    fn check_end_label(&mut self, opening: Option<Ident>, closing: Option<Ident>) {
        let Some(Ident { name, span }) = closing else { return };
        match opening {
            None => self.error(span, format!("`{name}` closes a statement that has no label")),
            Some(opening) if opening.name != name => {
                let message = format!("`{name}` does not match the name `{}`", opening.name);
                self.input
                    .report(Diagnostic::error(span, message).label(opening.span, "opened here"));
            }
            Some(_) => {}
        }
    }

    /// Notes a finished node. If it is too deep, the caller must put a leaf in its place.
    fn is_too_deep(&mut self, span: Span) -> bool {
        let mut height = 1;
        while let Some((_, child)) = self.heights.pop_if(|(start, _)| *start >= span.start) {
            height = height.max(child + 1);
        }
        let too_deep = height > NESTING_LIMIT;
        self.heights.push((span.start, if too_deep { 0 } else { height }));
        if too_deep && !std::mem::replace(&mut self.reported_nesting, true) {
            let message = format!("this is nested deeper than the limit of {NESTING_LIMIT} levels");
            let error = Diagnostic::error(Span::new(span.start, span.start), message);
            self.input.report(error.note("each operator of a chain counts as one level"));
        }
        too_deep
    }

    /// The first token that starts at or after an offset.
    fn token_from(&self, offset: u32) -> Option<Token> {
        self.tokens.get(self.tokens.partition_point(|token| token.span.start < offset)).copied()
    }

    /// A span that ends in an absent optional part runs up to the next token; this cuts it back.
    fn trimmed(&self, span: Span) -> Span {
        let after = self.tokens.partition_point(|token| token.span.end <= span.end);
        self.tokens[..after]
            .last()
            .map_or(span, |last| Span::new(span.start, span.start).to(last.span))
    }
}
