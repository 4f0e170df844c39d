//! Runs the parser, and goes on after a syntax error without reporting its echoes.
//!
//! The grammar skips to the next semicolon. Where that loses the structure of the text, the rest
//! of the design unit is given up and the parser starts again at the next one.

use lalrpop_util::{ErrorRecovery, ParseError};

use super::ast::Expr;
use super::build::Builder;
use super::grammar::DesignFileParser;
use super::token::{Kind, Token};
use super::{DIAGNOSTIC_LIMIT, expected};
use crate::support::source::Span;

/// The current design unit is given up, at the token with this index.
pub(crate) struct Abandoned(usize);

type SyntaxError = ParseError<u32, Token, Abandoned>;

impl Builder<'_> {
    pub(super) fn parse_units(&mut self) {
        let (tokens, parser) = (self.tokens, DesignFileParser::new());
        let mut start = 0;
        while start < tokens.len() && self.input.errors.len() < DIAGNOSTIC_LIMIT {
            self.resumed_at = None;
            let stream =
                tokens[start..].iter().map(|&token| Ok((token.span.start, token, token.span.end)));
            let Err(error) = parser.parse(self, stream) else { return };
            let (Ok(stopped) | Err(Abandoned(stopped))) = self.report_syntax_error(error);
            let mut later = stopped.max(start + 1)..tokens.len();
            start = later.find(|&index| self.starts_unit(index)).unwrap_or(tokens.len());
        }
    }

    /// An expression of VHDL inside PSL.
    pub(super) fn parse_expression(&mut self, tokens: &[Token]) -> Option<Expr> {
        let (first, last) = (tokens.first()?.span, tokens.last()?.span);
        let opening =
            Token { kind: Kind::ExpressionFollows, span: Span::new(first.start, first.start) };
        let stream = [opening].into_iter().chain(tokens.iter().copied());
        let stream = stream.map(|token| Ok((token.span.start, token, token.span.end)));
        match DesignFileParser::new().parse(self, stream) {
            Ok(expression) => return expression,
            Err(ParseError::UnrecognizedToken { token: (_, found, _), .. })
                if found.kind != Kind::Faulty =>
            {
                let message = format!("`{}` cannot stand here in PSL", self.input.text(found.span));
                self.input.error(found.span, message);
            }
            Err(ParseError::UnrecognizedToken { .. } | ParseError::User { .. }) => {}
            Err(_) => self.input.error(last, "this expression is not finished"),
        }
        None
    }

    pub(super) fn recover(
        &mut self,
        recovery: ErrorRecovery<u32, Token, Abandoned>,
    ) -> Result<(), Abandoned> {
        let index = self.report_syntax_error(recovery.error)?;
        let dropped = &recovery.dropped_tokens;
        if self.input.errors.len() >= DIAGNOSTIC_LIMIT
            || dropped.iter().any(|(_, token, _)| is_structure(token.kind))
            || (index..index + dropped.len()).any(|index| self.starts_unit(index))
        {
            return Err(Abandoned(index));
        }
        self.resumed_at = Some(index + dropped.len() + 1);
        Ok(())
    }

    /// Gives the index of the offending token, or gives up if the error may echo an earlier one.
    fn report_syntax_error(&mut self, error: SyntaxError) -> Result<usize, Abandoned> {
        let (offset, wanted) = match error {
            ParseError::User { error } => return Err(error),
            ParseError::UnrecognizedToken { token: (start, ..), expected } => (start, expected),
            ParseError::UnrecognizedEof { expected, .. } => (u32::MAX, expected),
            ParseError::ExtraToken { token: (location, ..) }
            | ParseError::InvalidToken { location } => (location, Vec::new()),
        };
        let index = self.tokens.partition_point(|token| token.span.start < offset);
        let found = self.tokens.get(index).map(|token| token.kind);
        if self.resumed_at.is_some_and(|resumed| index <= resumed || found.is_none_or(is_closing)) {
            return Err(Abandoned(index));
        }
        if found != Some(Kind::Faulty) {
            let diagnostic = expected::explain(&self.input, self.tokens, index, &wanted);
            self.input.report(diagnostic);
        }
        Ok(index)
    }

    fn starts_unit(&self, index: usize) -> bool {
        let token = self.tokens[index];
        let starts_line =
            || self.input.text(Span::new(token.span.start - 1, token.span.start)) == "\n";
        self.tokens[..index].last().is_some_and(|previous| previous.kind == Kind::Semicolon)
            && match token.kind {
                Kind::Entity | Kind::Architecture | Kind::Configuration => true,
                // These can also stand inside a unit, where they are usually indented.
                Kind::Library | Kind::Package | Kind::Context => starts_line(),
                _ => false,
            }
    }
}

/// Whether a token opens, divides or closes a construct that holds semicolons.
fn is_structure(kind: Kind) -> bool {
    use Kind::*;
    is_closing(kind)
        || matches!(kind, If | Then | Case | Loop | Generate | Process | Block | Record | Units)
        || matches!(kind, Component | Protected | Architecture | Package)
}

/// Whether a token ends a list of declarations or statements.
fn is_closing(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, Begin | Elsif | End | EndBlock | EndCase | EndComponent | EndFor | EndGenerate)
        || matches!(kind, EndIf | EndLoop | EndProcess | EndProtected | EndRecord | EndUnits)
}
