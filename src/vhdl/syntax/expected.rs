//! Words a syntax error: boils the tokens that could have come down to what was likely meant.

use super::lexer::reserved_word;
use super::token::{Kind, Token};
use super::{Input, Standard};
use crate::support::source::{Diagnostic, Span};

/// Constructs, each known by two tokens that can start it and nothing else together.
const CONSTRUCTS: &[(&str, [&str; 2])] = &[
    ("an entity class", ["label", "units"]),
    ("a design unit", ["architecture", "library"]),
    ("a declaration", ["subtype", "alias"]),
    ("a sequential statement", ["wait", "assert"]),
    ("a concurrent statement", ["process", "assert"]),
    ("an expression", ["null", "number"]),
];

/// Tokens that end or divide a construct, the most telling first.
const SEPARATORS: &[&str] =
    &[";", ")", "then", "loop", "generate", "select", "is", "=>", ":", "<=", ":=", ",", "]", ">>"];

/// Terminals that no user writes.
const UNSPELT: &[&str] = &["psl", "expression follows"];

/// The error for `tokens[index]`, or for the end of the file, given the grammar's terminals.
pub(super) fn explain(
    input: &Input,
    tokens: &[Token],
    index: usize,
    terminals: &[String],
) -> Diagnostic {
    let terminals = terminals.iter().map(|name| name.trim_matches('"'));
    let terminals: Vec<&str> = terminals.filter(|name| !UNSPELT.contains(name)).collect();
    let (before, found) = (&tokens[..index], tokens.get(index));
    let previous = before.last().map_or(Span::NONE, |token| token.span);
    let wanted = summarise(&terminals);
    let Some(found) = found else {
        return Diagnostic::error(
            previous,
            format!("expected {wanted}, found the end of the file"),
        );
    };
    let text = input.text(found.span).split_whitespace().collect::<Vec<_>>().join(" ");
    let mut error = Diagnostic::error(found.span, format!("expected {wanted}, found `{text}`"));
    let on_new_line = input.text(Span::new(previous.end, found.span.start)).contains('\n');
    if on_new_line && terminals.contains(&";") && !wanted.starts_with("a ") {
        error.message = format!("expected `;`, found `{text}`");
        error = error.label(previous, "a `;` may be missing after this");
    }
    error.notes.extend(later_word(input, &tokens[..=index]));
    error.notes.extend(hint(input, tokens, index, &terminals));
    error
}

fn summarise(terminals: &[&str]) -> String {
    let has = |terminal: &str| terminals.contains(&terminal);
    let quoted = |terminal: &&str| match *terminal {
        "identifier" => "an identifier".to_string(),
        "character" => "a character literal".to_string(),
        "string" => "an operator symbol".to_string(),
        _ if terminal.ends_with(" operator") => format!("a {terminal}"),
        _ => format!("`{terminal}`"),
    };
    let mut parts: Vec<String> = CONSTRUCTS
        .iter()
        .filter(|(_, starts)| starts.iter().all(|start| has(start)))
        .map(|(name, _)| name.to_string())
        .collect();
    if !parts.is_empty() {
        let closes = |terminal: &&&str| **terminal == "begin" || terminal.starts_with("end ");
        parts.extend(terminals.iter().filter(closes).map(quoted));
        if has("end") && !terminals.iter().any(|terminal| terminal.starts_with("end ")) {
            parts.push("`end`".into());
        }
    } else if has("<<") && !has(".") {
        parts.push("a name".into());
    } else if has("identifier") && has("constant") {
        parts.push("an interface declaration".into());
    } else if terminals.len() <= 3 {
        parts.extend(terminals.iter().map(quoted));
    } else {
        // In an expression `<=` is only one more operator.
        let telling = |terminal: &&&str| has(terminal) && !(**terminal == "<=" && has("="));
        parts.extend(SEPARATORS.iter().filter(telling).take(3).map(quoted));
        if parts.is_empty() {
            let is_word = |terminal: &&&str| reserved_word(terminal).is_some();
            parts.extend(terminals.iter().filter(is_word).take(4).map(quoted));
        }
    }
    match parts.split_last() {
        None => "something else".into(),
        Some((only, [])) => only.clone(),
        Some((last, others)) => format!("{} or {last}", others.join(", ")),
    }
}

/// A word near the error that would be a reserved one under a later standard.
fn later_word(input: &Input, tokens: &[Token]) -> Option<String> {
    let nearby = tokens.iter().rev().take(3).filter(|token| token.kind == Kind::Identifier);
    nearby.map(|token| input.text(token.span)).find_map(|word| {
        let (_, first) = reserved_word(word).filter(|&(_, first)| first > input.standard)?;
        Some(format!("`{word}` as a reserved word needs {first}; see `--std`"))
    })
}

fn hint(input: &Input, tokens: &[Token], index: usize, terminals: &[&str]) -> Option<String> {
    use Kind::*;
    let has = |terminal: &str| terminals.contains(&terminal);
    let found = tokens.get(index)?;
    let previous = tokens[..index].last().map(|token| token.kind);
    let word = input.text(found.span);
    let next = tokens.get(index + 1).map(|token| token.kind);
    Some(match found.kind {
        Sign | Abs | Not | Condition if has("number") => {
            format!("here `{word}` and its operand need parentheses")
        }
        Relational | Equals | Shift | Power if has("logical operator") => {
            format!("the left operand of `{word}` needs parentheses")
        }
        If | Case | For | Block | Entity if has("process") && has("assert") => {
            "a block, an instance or a generate statement needs a label; \
             a sequential statement belongs in a process"
                .into()
        }
        Tick if has("number") => "a character literal is one character between two ticks".into(),
        RightParen if previous == Some(Semicolon) => "the last item of a list has no `;`".into(),
        _ if has("identifier") && !has(";") && (terminals.len() <= 3 || next == Some(Colon)) => {
            let (_, first) = reserved_word(word).filter(|&(_, first)| first <= input.standard)?;
            match first {
                Standard::Vhdl87 => format!("`{word}` is a reserved word"),
                _ => format!("`{word}` is a reserved word since {first}; see `--std`"),
            }
        }
        _ => return None,
    })
}
