//! The tokens of a property file.

use logos::Logos;

use crate::support::notation::Spanned;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"\s+")]
#[logos(skip(r"--[^\n]*", allow_greedy = true))]
pub(crate) enum Token<'a> {
    #[regex(r"[a-zA-ZÀ-ÖØ-öø-ÿ][a-zA-ZÀ-ÖØ-öø-ÿ0-9_]*|(\\[^\\\n]*\\)+")]
    Name(&'a str),
    #[regex(r"[0-9][0-9_]*(\.[0-9][0-9_]*([eE][+-]?[0-9]+)?|#[0-9a-fA-F_]+#)?")]
    Number(&'a str),
    #[regex(r#""[^"\n]*""#)]
    String(&'a str),
    #[regex(r#"[bBoOxX]"[^"\n]*""#)]
    BitString(&'a str),
    #[regex(r"'[^\n]'")]
    Character(&'a str),
    #[regex("[uU]", priority = 10)]
    Until(&'a str),
    #[token("iff", ignore(case))]
    Iff,
    #[token("while", ignore(case))]
    While,
    #[token("or", ignore(case))]
    Or,
    #[token("and", ignore(case))]
    And,
    BitOr,
    BitAnd,
    #[token("next", ignore(case))]
    Next,
    #[token("mod", ignore(case))]
    Mod,
    #[token("to", ignore(case))]
    To,
    #[token("downto", ignore(case))]
    Downto,
    #[token("@")]
    Always,
    #[token("#")]
    Eventually,
    #[token("%")]
    Hold,
    #[token("~")]
    #[token("not", ignore(case))]
    Not,
    #[token(">")]
    Implies,
    #[token("=")]
    Equal,
    #[token("/=")]
    Unequal,
    #[token("<")]
    Less,
    #[token("<=")]
    AtMost,
    #[token(">=")]
    AtLeast,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Times,
    #[token("/")]
    Divide,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(".")]
    Dot,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[token(";")]
    #[token("$")]
    End,
}

/// Whether a word is no operator.
pub(super) fn is_name(word: &str) -> bool {
    matches!(Token::lexer(word).next(), Some(Ok(Token::Name(_) | Token::Until(_))))
}

/// Marks as bitwise each `and` and `or` that a bare variable or number follows.
pub(super) fn mark_bitwise(tokens: &mut [Spanned<Token>]) {
    // For each token, how many there are from it to the end of its parentheses.
    let (mut lengths, mut open) = (vec![1; tokens.len()], vec![]);
    for (index, token) in tokens.iter().enumerate() {
        if token.1 == Token::Open {
            lengths[index] = tokens.len() - index;
            open.push(index);
        } else if let Some(start) = open.pop_if(|_| token.1 == Token::Close) {
            lengths[start] = index + 1 - start;
        }
    }
    for index in 0..tokens.len() {
        let bitwise = match tokens[index].1 {
            Token::And => Token::BitAnd,
            Token::Or => Token::BitOr,
            _ => continue,
        };
        let rest = &tokens[index + 1..];
        if let Some((_, Token::Number(_) | Token::String(_) | Token::BitString(_), _)) =
            rest.first()
            && !starts_comparison(rest, &lengths[index + 1..])
        {
            tokens[index].1 = bitwise;
        }
    }
}

/// Whether the value at the start of `tokens` is the left side of a comparison, so not bare.
fn starts_comparison(tokens: &[Spanned<Token>], lengths: &[usize]) -> bool {
    use Token::*;
    let mut index = 0;
    while let Some((_, token, _)) = tokens.get(index) {
        match token {
            Equal | Unequal | Less | AtMost | AtLeast => return true,
            Open | Name(_) | Number(_) | String(_) | BitString(_) | Dot => {}
            Plus | Minus | Times | Divide | Mod => {}
            _ => break,
        }
        index += lengths[index];
    }
    false
}
