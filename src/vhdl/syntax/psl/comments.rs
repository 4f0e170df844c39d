//! PSL in comments: `-- psl assert always a;`, continued on the comment lines that follow.

use super::{DEFINITIONS, DIRECTIVES, up_to_end};
use crate::support::source::{Diagnostic, Span};
use crate::vhdl::syntax::token::{Kind, Token};
use crate::vhdl::syntax::{Input, lexer};

/// What follows the word `psl` in a comment that starts with it.
fn after_mark(comment: &str) -> Option<&str> {
    let (mark, rest) = comment.trim_start_matches([' ', '\t']).split_at_checked(3)?;
    let is_word = rest.is_empty() || rest.starts_with(char::is_whitespace);
    (mark.eq_ignore_ascii_case("psl") && is_word).then_some(rest)
}

/// Whether the text starts as an item does. A label may have its line to itself.
fn starts_item(text: &str) -> bool {
    let is_in_word = |it: char| it.is_alphanumeric() || it == '_';
    let text = match text.split_once(':') {
        Some((label, rest)) if label.trim().chars().all(is_in_word) => rest,
        _ => text,
    };
    let word = text.trim_start().split(|it| !is_in_word(it)).next().unwrap_or_default();
    let mut known = DIRECTIVES.iter().chain(DEFINITIONS).chain(&["assert", "default"]);
    known.any(|known| known.eq_ignore_ascii_case(word))
}

/// The comment that starts at `start`, and those on the lines after it: each as its end and its text
/// without `--` or `psl`.
fn lines(text: &str, start: usize) -> impl Iterator<Item = (usize, &str)> {
    let mut next = start;
    text[start..].split('\n').map_while(move |line| {
        let comment = if next == start { line } else { line.trim_start().strip_prefix("--")? };
        next += line.len() + 1;
        Some((next - 1, after_mark(comment).unwrap_or(comment)))
    })
}

/// If the comment whose text starts at `start` is PSL, adds its tokens, with a `Kind::PslComment`
/// before each item, and gives the offset at which it ends.
pub(in crate::vhdl::syntax) fn scan(
    input: &mut Input,
    start: usize,
    tokens: &mut Vec<Token>,
) -> Option<usize> {
    let text = input.text;
    after_mark(&text[start..])?;
    let (end, first) = lines(text, start).next()?;
    let span = Span::new(input.base + start as u32 - 2, input.base + end as u32);
    if first.trim().eq_ignore_ascii_case("begin") {
        input.report(Diagnostic::unsupported(span, "`psl begin`; start each item with `-- psl`"));
        return None;
    }
    let opening: Vec<&str> = lines(text, start).take(2).map(|line| line.1).collect();
    let is_item =
        starts_item(first) || first.trim_end().ends_with(':') && starts_item(&opening.join(" "));
    if !is_item {
        if first.trim_end().ends_with(';') {
            let message = "this comment is ignored: it is no PSL directive or declaration";
            input.report(Diagnostic::warning(span, message));
        }
        return None;
    }
    // `-- PSL cover points` is a heading.
    let is_surely_code = text[start..].trim_start().starts_with("psl");
    let mut own =
        lines(text, start).enumerate().take_while(|(at, line)| *at == 0 || !starts_item(line.1));
    if !is_surely_code
        && !own.any(|(_, line)| line.1.trim_end().ends_with(';') || line.1.contains("; --"))
    {
        return None;
    }
    let (mut found, mut last) = (Vec::new(), end);
    for (end, line) in lines(text, start) {
        found.extend(lexer::tokenize_part(input, end - line.len()..end));
        last = end;
        if is_finished(&found) {
            break;
        }
    }
    if !is_finished(&found) {
        input.error(span, "this PSL comment has no `;` to end it");
        return Some(last);
    }
    for item in items(&found) {
        let start = item[0].span.start;
        tokens.push(Token { kind: Kind::PslComment, span: Span::new(start, start) });
        tokens.extend(item);
    }
    Some(last)
}

fn items(mut tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    std::iter::from_fn(move || {
        let length = up_to_end(tokens).len().max(1);
        tokens.split_off(..length)
    })
}

fn is_finished(tokens: &[Token]) -> bool {
    let count = |kinds: [Kind; 2]| tokens.iter().filter(|it| kinds.contains(&it.kind)).count();
    tokens.last().is_some_and(|last| last.kind == Kind::Semicolon)
        && count([Kind::LeftBrace, Kind::LeftParen]) <= count([Kind::RightBrace, Kind::RightParen])
}
