//! Finds the PSL declarations and directives of VHDL-2008, and keeps them from the VHDL grammar.
//!
//! The words of PSL are not reserved here, so PSL is told by what VHDL could not be.

use super::token::{Kind, Token};
use super::{Input, Standard};
use crate::source::Diagnostic;

const DIRECTIVES: &[&str] = &[
    "assume",
    "assume_guarantee",
    "cover",
    "fairness",
    "restrict",
    "restrict_guarantee",
    "strong",
];
const DECLARATIONS: &[&str] = &["property", "sequence"];
const UNITS: &[&str] = &["vunit", "vmode", "vprop"];
const PREFIX_OPERATORS: &[&str] =
    &["always", "never", "eventually", "next_a", "next_e", "next_event"];
const INFIX_OPERATORS: &[&str] =
    &["abort", "async_abort", "sync_abort", "before", "before_", "until_", "within"];

/// Removes every PSL item from `tokens`.
pub(super) fn extract(tokens: &mut Vec<Token>, input: &mut Input) {
    if input.standard < Standard::Vhdl2008 {
        return;
    }
    let (mut kept, mut next, mut at_start) = (0, 0, true);
    while let Some(&token) = tokens.get(next) {
        if at_start && let Some(length) = item_length(&tokens[next..], input) {
            next += length;
            input.report(Diagnostic::unsupported(token.span.to(tokens[next - 1].span), "PSL"));
        } else {
            at_start = matches!(
                token.kind,
                Kind::Semicolon | Kind::Begin | Kind::Is | Kind::Generate | Kind::Arrow
            );
            tokens[kept] = token;
            kept += 1;
            next += 1;
        }
    }
    tokens.truncate(kept);
}

fn is_one_of(token: Token, words: &[&str], input: &Input) -> bool {
    token.kind == Kind::Identifier
        && words.iter().any(|word| word.eq_ignore_ascii_case(input.text(token.span)))
}

/// The number of tokens in the PSL item that `tokens` starts with, label included.
fn item_length(tokens: &[Token], input: &Input) -> Option<usize> {
    let kind = |index: usize| tokens.get(index).map(|token| token.kind);
    let labelled = kind(0) == Some(Kind::Identifier) && kind(1) == Some(Kind::Colon);
    let start = if labelled { 2 } else { 0 };
    let (&first, rest) = tokens.get(start..)?.split_first()?;
    let second = *rest.first()?;
    let is_psl = match (first.kind, second.kind) {
        (Kind::Default, _) => is_one_of(second, &["clock"], input),
        (Kind::Use, Kind::Identifier) => {
            kind(start + 2) == Some(Kind::Identifier) && is_one_of(second, UNITS, input)
        }
        (Kind::Assert, _) => is_temporal(up_to_end(rest, Kind::Semicolon), input),
        (Kind::Identifier, Kind::Identifier) if is_one_of(first, UNITS, input) => {
            return Some(start + 1 + up_to_end(rest, Kind::RightBrace).len());
        }
        (Kind::Identifier, Kind::Identifier | Kind::LeftBrace | Kind::Not) => {
            is_one_of(first, DIRECTIVES, input) || is_one_of(first, DECLARATIONS, input)
        }
        (Kind::Identifier, Kind::LeftParen) => {
            is_one_of(first, DIRECTIVES, input)
                && is_temporal(up_to_end(rest, Kind::Semicolon), input)
        }
        _ => false,
    };
    is_psl.then(|| start + 1 + up_to_end(rest, Kind::Semicolon).len())
}

/// The tokens up to and with the first `last` outside brackets, or up to the next structure.
fn up_to_end(tokens: &[Token], last: Kind) -> &[Token] {
    let mut depth = 0usize;
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::LeftBrace | Kind::LeftParen => depth += 1,
            Kind::RightBrace | Kind::RightParen => depth = depth.saturating_sub(1),
            Kind::Assert | Kind::Begin | Kind::End if last == Kind::Semicolon => {
                return &tokens[..index];
            }
            _ => {}
        }
        if token.kind == last && depth == 0 {
            return &tokens[..=index];
        }
    }
    tokens
}

/// Whether a condition holds an operator that only PSL has.
fn is_temporal(tokens: &[Token], input: &Input) -> bool {
    let starts_operand = |kind| {
        matches!(kind, Kind::Identifier | Kind::LeftParen | Kind::LeftBrace | Kind::Not | Kind::Bar)
    };
    tokens.windows(2).any(|pair| match (pair[0].kind, pair[1].kind) {
        (Kind::LeftBrace | Kind::Until, _) | (Kind::Bar, Kind::Arrow) => true,
        (Kind::Next, next) => starts_operand(next) || next == Kind::LeftBracket,
        (Kind::Sign, Kind::Relational) => input.text(pair[0].span.to(pair[1].span)) == "->",
        (Kind::Identifier | Kind::RightParen, Kind::At) => true,
        (Kind::Identifier | Kind::RightParen, _) if is_one_of(pair[1], INFIX_OPERATORS, input) => {
            true
        }
        (_, next) => {
            (starts_operand(next) || next == Kind::LeftBracket)
                && is_one_of(pair[0], PREFIX_OPERATORS, input)
        }
    })
}
