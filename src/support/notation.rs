//! What the small languages for properties and stimuli share: literals and syntax errors.

use lalrpop_util::ParseError;
use logos::Logos;
use num_bigint::BigInt;

use crate::support::source::{Diagnostic, SourceFile, Sources, Span};

/// A file that is wrong throughout should not fill the screen.
const MOST_ERRORS: usize = 20;

/// A token between its offsets, as lalrpop takes it.
pub(crate) type Spanned<Token> = (u32, Token, u32);

/// Splits a file into tokens, or reports every character that starts none.
pub(crate) fn tokenize<'a, Token>(
    file: &'a SourceFile,
) -> Result<Vec<Spanned<Token>>, Vec<Diagnostic>>
where
    Token: Logos<'a, Source = str, Extras = ()>,
{
    let (mut tokens, mut errors) = (vec![], vec![]);
    for (token, range) in Token::lexer(&file.text).spanned() {
        if errors.len() == MOST_ERRORS {
            break;
        }
        let span = Span::new(file.base + range.start as u32, file.base + range.end as u32);
        match (token, file.text.get(range.start..).and_then(|rest| rest.chars().next())) {
            (Ok(token), _) => tokens.push((span.start, token, span.end)),
            (_, Some('"')) => {
                errors.push(Diagnostic::error(span, "this string has no closing `\"`"))
            }
            (_, first) => {
                let message = format!(
                    "unexpected character {:?}",
                    first.expect("a bad token has a character")
                );
                errors.push(Diagnostic::error(span, message));
            }
        }
    }
    if errors.is_empty() { Ok(tokens) } else { Err(errors) }
}

/// Words a parser's error. `summarize` names what was expected, given the grammar's terminals.
pub(crate) fn syntax_error<Token>(
    error: ParseError<u32, Token, Diagnostic>,
    sources: &Sources,
    summarize: impl Fn(&[&str]) -> Option<&'static str>,
) -> Diagnostic {
    let (span, expected) = match error {
        ParseError::User { error } => return error,
        ParseError::InvalidToken { location } => (Span::new(location, location), vec![]),
        ParseError::ExtraToken { token: (start, _, end) } => (Span::new(start, end), vec![]),
        ParseError::UnrecognizedEof { location, expected } => {
            (Span::new(location, location), expected)
        }
        ParseError::UnrecognizedToken { token: (start, _, end), expected } => {
            (Span::new(start, end), expected)
        }
    };
    let found = match sources.text(span) {
        "" => "the end of the file".into(),
        text => format!("`{text}`"),
    };
    let terminals: Vec<&str> = expected.iter().map(|name| name.trim_matches('"')).collect();
    let describe = |name: &&str| match name.starts_with(char::is_uppercase) {
        true => format!("a {}", name.to_lowercase()),
        false => format!("`{name}`"),
    };
    let listed = || terminals.iter().map(describe).collect::<Vec<_>>().join(" or ");
    match summarize(&terminals).map_or_else(listed, String::from).as_str() {
        "" => Diagnostic::error(span, format!("unexpected {found}")),
        wanted => Diagnostic::error(span, format!("expected {wanted}, found {found}")),
    }
}

/// A name as the trace spells it: in lower case, unless it is an extended identifier.
pub(crate) fn identifier(text: &str) -> String {
    if text.starts_with('\\') { text.into() } else { text.to_lowercase() }
}

/// Reading a number takes the square of its length, unless each digit stands for whole bits.
pub(crate) fn check_digits(number: &str) -> Result<(), String> {
    const MOST_DIGITS: usize = 100_000;
    let is_bits = ["2#", "8#", "16#"].iter().any(|base| number.starts_with(base));
    if is_bits || number.len() <= MOST_DIGITS {
        return Ok(());
    }
    Err(format!("not supported: a number of more than {MOST_DIGITS} digits; use base 16"))
}

/// Reads `42`, `1_000` or `16#2A#`.
pub(crate) fn integer(text: &str) -> Option<BigInt> {
    let text = text.replace('_', "");
    let (base, digits) = text.trim_end_matches('#').split_once('#').unwrap_or(("10", &text));
    let base = base.parse().ok().filter(|base| (2..=16).contains(base))?;
    BigInt::parse_bytes(digits.as_bytes(), base)
}

/// Spells out the elements of a bit string such as `x"2A"` (LRM 2008 15.8).
pub(crate) fn bit_string(text: &str) -> Result<String, String> {
    let (base, digits) = text.trim_end_matches('"').split_once('"').unwrap_or((text, ""));
    let width = match base {
        "b" | "B" => 1,
        "o" | "O" => 3,
        _ => 4,
    };
    let expand = |digit: char| match digit.to_digit(1 << width) {
        Some(number) => Ok(format!("{number:0width$b}")),
        None if "UXZWLH-".contains(digit.to_ascii_uppercase()) => {
            Ok(digit.to_ascii_uppercase().to_string().repeat(width))
        }
        None => Err(format!("`{digit}` is not a digit in base {}", 1 << width)),
    };
    digits.chars().filter(|&digit| digit != '_').map(expand).collect()
}
