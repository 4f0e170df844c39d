//! The tokens of a file of logical statements.

use logos::Logos;

use crate::support::notation::Spanned;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"\s+")]
#[logos(skip(r"(--|#|//)[^\n]*", allow_greedy = true))]
pub(crate) enum Token<'a> {
    #[regex(r"([a-zA-Z_À-ÖØ-öø-ÿ][a-zA-ZÀ-ÖØ-öø-ÿ0-9_]*|\\[^\\\n]*\\)(\(-?[0-9]+\)|\[-?[0-9]+\]|\.[a-zA-Z][a-zA-Z0-9_]*)*")]
    Name(&'a str),
    #[regex(r#"[01]|'[01]'|"[01]+""#)]
    Bits(&'a str),
    #[token("INORDER")]
    #[token("OUTORDER")]
    Order,
    #[token("not", ignore(case))]
    #[token("!")]
    #[token("~")]
    Not,
    #[token("and", ignore(case))]
    #[token("&")]
    And,
    #[token("nand", ignore(case))]
    Nand,
    #[token("or", ignore(case))]
    #[token("|")]
    Or,
    #[token("nor", ignore(case))]
    Nor,
    #[token("xor", ignore(case))]
    #[token("^")]
    Xor,
    #[token("xnor", ignore(case))]
    Xnor,
    #[token("when", ignore(case))]
    When,
    #[token("else", ignore(case))]
    Else,
    #[token("*")]
    Times,
    #[token("+")]
    Plus,
    #[token("->")]
    Implies,
    #[token("<->")]
    Iff,
    #[token("=")]
    #[token("<=")]
    Equal,
    #[token(";")]
    Semicolon,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

/// In another letter case, `INORDER` and `OUTORDER` are keywords unless they are used as names.
pub(super) fn mark_orders(tokens: &mut [Spanned<Token>], is_port: impl Fn(&str) -> bool) {
    for word in ["inorder", "outorder"].into_iter().filter(|word| !is_port(word)) {
        let is_word =
            |token: &Token| matches!(token, Token::Name(it) if it.eq_ignore_ascii_case(word));
        let mut uses = tokens.iter_mut().map(|token| &mut token.1).filter(|token| is_word(token));
        if let (Some(only), None) = (uses.next(), uses.next()) {
            *only = Token::Order;
        }
    }
}
