//! Finds PSL among the tokens, parses it with its own grammar, and leaves one token for each item.
//!
//! The words of PSL are not reserved here, so PSL is told by what VHDL could not be. An assertion
//! that could be either stays VHDL, and `sema` looks at its names.

pub(super) mod comments;
mod item;
mod split;
pub(super) mod words;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/psl.rs"
);

use std::ops::Range;

use super::ast::psl::Item;
use super::build::Builder;
use super::token::{Kind, Token};
use super::{Input, Standard};

const DIRECTIVES: &[&str] = &[
    "assume",
    "assume_guarantee",
    "cover",
    "fairness",
    "restrict",
    "restrict_guarantee",
    "strong",
];
const DEFINITIONS: &[&str] = &["property", "sequence", "endpoint"];
const UNITS: &[&str] = &["vunit", "vmode", "vprop"];

/// Replaces each PSL item by a `Kind::Psl`, or by nothing if it has an error.
pub(super) fn extract(tokens: &mut Vec<Token>, input: &mut Input) -> Vec<Item> {
    let places = find(tokens, input);
    if places.is_empty() {
        return Vec::new();
    }
    let (mut items, mut kept, mut next) = (Vec::new(), Vec::new(), 0);
    let own = Input { errors: Vec::new(), warnings: Vec::new(), ..*input };
    let mut builder = Builder::new(own, tokens);
    for place in places {
        kept.extend(&tokens[next..place.start]);
        next = place.end;
        let marked = tokens[place.start].kind == Kind::PslComment;
        let item = builder.psl_item(&tokens[place.start + usize::from(marked)..place.end]);
        kept.extend(item.iter().map(|item| Token { kind: Kind::Psl, span: item.span }));
        items.extend(item);
    }
    kept.extend(&tokens[next..]);
    let (_, Input { errors, warnings, .. }) = builder.finish();
    errors.into_iter().chain(warnings).for_each(|found| input.report(found));
    *tokens = kept;
    items
}

/// The places of the items. The first word of each verification unit gets its own kind.
fn find(tokens: &mut [Token], input: &Input) -> Vec<Range<usize>> {
    let (mut places, mut next, mut at_start, mut in_unit) = (Vec::new(), 0, true, false);
    while let Some(&token) = tokens.get(next) {
        let (rest, is_native) = (&tokens[next..], input.standard >= Standard::Vhdl2008 || in_unit);
        let length = match token.kind {
            Kind::PslComment => Some(1 + up_to_end(&rest[1..]).len()),
            _ if at_start && is_native => item_length(rest, input, in_unit),
            _ => None,
        };
        if let Some(length) = length {
            places.push(next..next + length);
            next += length;
            continue;
        }
        if at_start && starts_unit(rest, input) {
            (tokens[next].kind, in_unit) = (Kind::VerificationUnit, true);
        }
        in_unit &= token.kind != Kind::RightBrace;
        at_start = {
            use Kind::*;
            matches!(token.kind, Semicolon | Begin | Is | Generate | Arrow | LeftBrace | RightBrace)
        };
        next += 1;
    }
    places
}

fn is_one_of(token: Token, words: &[&str], input: &Input) -> bool {
    token.kind == Kind::Identifier
        && words.iter().any(|word| word.eq_ignore_ascii_case(input.text(token.span)))
}

fn starts_unit(tokens: &[Token], input: &Input) -> bool {
    matches!(tokens, [first, name, next, ..] if name.kind == Kind::Identifier
        && matches!(next.kind, Kind::LeftParen | Kind::LeftBrace)
        && is_one_of(*first, UNITS, input))
}

fn label_length(tokens: &[Token]) -> usize {
    match tokens {
        [label, colon, ..] if (label.kind, colon.kind) == (Kind::Identifier, Kind::Colon) => 2,
        _ => 0,
    }
}

/// The number of tokens in the PSL item that `tokens` starts with, label included.
fn item_length(tokens: &[Token], input: &Input, in_unit: bool) -> Option<usize> {
    use Kind::*;
    let start = label_length(tokens);
    let (&first, rest) = tokens.get(start..)?.split_first()?;
    let second = *rest.first()?;
    let is_psl = match (first.kind, second.kind) {
        (Default, _) => is_one_of(second, &["clock"], input),
        (Use, Identifier) => rest.get(1)?.kind == Identifier && is_one_of(second, UNITS, input),
        (Assert, _) => words::has_operator(up_to_end(rest), input),
        (Identifier, Identifier | LeftBrace | Not | DoubleLess) => {
            is_one_of(first, DIRECTIVES, input)
                || is_one_of(first, DEFINITIONS, input)
                || in_unit && is_one_of(first, &["inherit", "default"], input)
        }
        (Identifier, LeftParen) if is_one_of(first, DIRECTIVES, input) => {
            let rest = up_to_end(rest);
            words::has_operator(rest, input) || rest.iter().any(|token| token.kind == Report)
        }
        _ => false,
    };
    is_psl.then(|| start + 1 + up_to_end(rest).len())
}

/// The tokens up to and with the first `;` outside brackets, or up to the next structure.
fn up_to_end(tokens: &[Token]) -> &[Token] {
    let mut depth = 0usize;
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::LeftBrace | Kind::LeftParen => depth += 1,
            Kind::RightBrace | Kind::RightParen => depth = depth.saturating_sub(1),
            Kind::Semicolon if depth == 0 => return &tokens[..=index],
            Kind::Assert if index == label_length(tokens) => {}
            Kind::Assert | Kind::Begin | Kind::End | Kind::PslComment => return &tokens[..index],
            _ => {}
        }
    }
    tokens
}
