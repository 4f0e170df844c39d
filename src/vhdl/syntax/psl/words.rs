//! The words of PSL, which the VHDL lexer has cut up or taken for identifiers.

use crate::temporal::psl::{Bounding, Connective, DirectiveKind, Next};
use crate::vhdl::syntax::Input;
use crate::vhdl::syntax::ast::psl::Sort;
use crate::vhdl::syntax::ast::{Expr, Ident};
use crate::vhdl::syntax::token::{Kind, Token};

#[derive(Clone, Debug)]
pub(crate) enum Word {
    Expression(Expr),
    /// A name before arguments that are not all VHDL.
    Callee(Expr),
    Name(Ident),
    Directive(DirectiveKind),
    Definition(Sort),
    Sort(Sort),
    Implication(Connective),
    /// Whether it overlaps.
    Suffix(bool),
    Bounding(Bounding),
    /// Whether it is synchronous.
    Abort(bool),
    Next(Next),
    NextRange(Next),
    NextEvent(Next),
    NextEventRange(Next),
    Plain(&'static str),
    Unsupported(&'static str),
}

/// Longer ones come before their prefixes.
const SYMBOLS: [&str; 12] =
    ["|->", "|=>", "<->", "->", "&&", "[->", "[*", "[+", "[=", "{", "}", "@"];

pub(super) fn ends_operand(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, Identifier | Number | String | BitString | Character | All | DoubleGreater)
        || matches!(kind, RightParen | RightBracket | RightBrace)
}

fn starts_operand(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, Identifier | Number | String | BitString | Character | DoubleLess | Condition)
        || matches!(kind, LeftParen | LeftBracket | LeftBrace | Not | Abs | Next)
}

/// Whether an operator that only PSL has is among the tokens.
pub(super) fn has_operator(tokens: &[Token], input: &Input) -> bool {
    (0..tokens.len()).any(|at| operator(tokens, at, input).is_some())
}

/// The operator that only PSL has which starts at a token, and the number of its tokens.
pub(super) fn operator(tokens: &[Token], at: usize, input: &Input) -> Option<(Word, usize)> {
    let (token, before) = (tokens[at], at.checked_sub(1).map(|at| tokens[at]));
    let spells = |text: &str, from: usize| {
        let ends =
            (from..tokens.len().min(from + 3)).map(|last| tokens[from].span.to(tokens[last].span));
        ends.map(|span| input.text(span)).position(|found| found == text).map(|last| last + 1)
    };
    let previous = before.map(|before| before.kind);
    if !matches!(token.kind, Kind::Identifier | Kind::Next | Kind::Until) {
        if matches!(previous, Some(Kind::Signal | Kind::Constant | Kind::Variable)) {
            return None;
        }
        let first = input.text(token.span);
        let mut possible = SYMBOLS.iter().filter(|symbol| symbol.starts_with(first));
        let (symbol, length) = possible.find_map(|&symbol| Some((symbol, spells(symbol, at)?)))?;
        let word = match symbol {
            "|->" | "|=>" => Word::Suffix(symbol == "|->"),
            "->" => Word::Implication(Connective::Implies),
            "<->" => Word::Implication(Connective::Iff),
            _ => Word::Plain(symbol),
        };
        return Some((word, length));
    }
    if matches!(previous, Some(Kind::Dot | Kind::Tick)) {
        return None;
    }
    let marks = spells("!_", at + 1).or_else(|| spells("!", at + 1)).unwrap_or(0);
    let (strong, name) = (marks > 0, input.text(token.span).to_ascii_lowercase());
    let kind = Next { any: name.ends_with("_e"), strong };
    let inclusive = marks == 2 || name.ends_with('_');
    let word = match name.as_str() {
        "until" | "until_" | "before" | "before_" => {
            Word::Bounding(Bounding { before: name.starts_with('b'), strong, inclusive })
        }
        "abort" | "async_abort" | "sync_abort" if !strong => Word::Abort(name == "sync_abort"),
        "within" if !strong => Word::Plain("within"),
        "always" if !strong => Word::Plain("always"),
        "never" if !strong => Word::Plain("never"),
        "eventually" if strong => Word::Plain("eventually!"),
        "eventually" => Word::Plain("eventually"),
        "next" => Word::Next(kind),
        "next_a" | "next_e" => Word::NextRange(kind),
        "next_event" => Word::NextEvent(kind),
        "next_event_a" | "next_event_e" => Word::NextEventRange(kind),
        "forall" => Word::Unsupported("`forall`; put the directive in a for-generate"),
        "union" => Word::Unsupported("the PSL operator `union`"),
        _ => return None,
    };
    // These are not reserved, so that they are operators only where a name could not stand.
    let next = tokens.get(at + 1 + marks).map(|next| next.kind);
    let is_infix = matches!(word, Word::Bounding(_) | Word::Abort(_) | Word::Plain("within"));
    let fits = match (&word, next) {
        _ if strong || token.kind != Kind::Identifier => true,
        (Word::NextRange(_), _) => next == Some(Kind::LeftBracket),
        (Word::Unsupported(_), _) => next == Some(Kind::Identifier),
        _ if is_infix => before.is_some_and(|before| is_operand_end(before, input)),
        _ => next.is_some_and(starts_operand),
    };
    fits.then_some((word, 1 + marks))
}

fn is_operand_end(token: Token, input: &Input) -> bool {
    const OPERATORS: [&str; 9] = [
        "always",
        "never",
        "abort",
        "async_abort",
        "sync_abort",
        "before",
        "before_",
        "until_",
        "_",
    ];
    let text = input.text(token.span);
    text == "!"
        || ends_operand(token.kind) && !OPERATORS.iter().any(|it| it.eq_ignore_ascii_case(text))
}
