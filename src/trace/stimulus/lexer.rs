//! The tokens of a stimulus file.

use logos::Logos;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"\s+")]
#[logos(skip(r"--[^\n]*", allow_greedy = true))]
pub(crate) enum Token<'a> {
    #[regex(r"[a-zA-ZÀ-ÖØ-öø-ÿ][a-zA-ZÀ-ÖØ-öø-ÿ0-9_]*|(\\[^\\\n]*\\)+")]
    Name(&'a str),
    #[regex(r"-?[0-9][0-9_]*(\.[0-9][0-9_]*([eE][+-]?[0-9]+)?|#[0-9a-fA-F_]+#)?")]
    Number(&'a str),
    #[regex(r#"("[^"\n]*")+"#)]
    String(&'a str),
    #[regex(r#"[bBoOxX]"[^"\n]*""#)]
    BitString(&'a str),
    #[regex(r"'[^\n]'")]
    Character(&'a str),
    #[token("make", ignore(case))]
    Make,
    #[token("base", ignore(case))]
    Base,
    #[token("time", ignore(case))]
    Time,
    #[token("units", ignore(case))]
    Units,
    #[token("cycle", ignore(case))]
    Cycle,
    #[token("high", ignore(case))]
    High,
    #[token("low", ignore(case))]
    Low,
    #[token("starting", ignore(case))]
    Starting,
    #[token("stopping", ignore(case))]
    Stopping,
    #[token("value", ignore(case))]
    Value,
    #[token("at", ignore(case))]
    At,
    #[token("set", ignore(case))]
    Set,
    #[token("=")]
    Equal,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}
