//! Timing diagrams in WaveDrom's format, turned into the text of formulas.
//!
//! A diagram with arrows demands what they say. One without is a scenario: once its first change
//! has happened, the rest has to follow.

mod arrows;
mod drawing;
mod labels;
mod scenario;

use std::sync::Arc;

use drawing::Drawing;
use serde_json::Value as Json;

use super::{Checker, Options, lexer, lower, parse};
use crate::support::source::{Diagnostic, FileId, Sources, Span};
use crate::trace::{Hierarchy, Type};

/// The parser recurses, so the nesting of a file has a limit.
const MAX_DEPTH: i32 = 100;

/// With no `hierarchy`, no label is known to be an enumeration literal, and each is a variable.
pub(crate) fn formulas(
    sources: &Sources,
    file: FileId,
    hierarchy: Option<&Hierarchy>,
) -> Result<String, Diagnostic> {
    let file = sources.file(file);
    let refuse = |message: String| Diagnostic::unplaced(format!("{}: {message}", file.name));
    if is_too_deep(&file.text) {
        return Err(refuse(format!(
            "not supported: a diagram more than {MAX_DEPTH} brackets deep"
        )));
    }
    let json = json5::from_str(&file.text).map_err(|error| {
        let line = error.position().map_or(0, |position| position.line);
        let start: usize = file.text.split_inclusive('\n').take(line).map(str::len).sum();
        let length = file.text[start..].lines().next().unwrap_or_default().len();
        let span = Span::new(file.base + start as u32, file.base + (start + length) as u32);
        Diagnostic::error(span, format!("this is not a WaveDrom diagram: {error}"))
    })?;
    let drawing = Drawing::read(&with_small_keys(json), hierarchy).map_err(refuse)?;
    let stem = std::path::Path::new(&file.name).file_stem().unwrap_or_default().to_string_lossy();
    let name = Some(word(&stem)).filter(|name| lexer::is_name(name));
    let name = name.unwrap_or_else(|| format!("{}_diagram", word(&stem)));
    let text = match drawing.arrows.is_empty() {
        true => scenario::formula(&drawing).map(|formula| format!("{name}:\n  {formula};\n")),
        false => arrows::formulas(&drawing, &name),
    };
    text.map_err(refuse)
}

/// A lane with `Wave` for `wave` would pass for a spacer, and demand nothing.
fn with_small_keys(json: Json) -> Json {
    match json {
        Json::Array(members) => members.into_iter().map(with_small_keys).collect(),
        Json::Object(members) => {
            members.into_iter().map(|(key, it)| (key.to_lowercase(), with_small_keys(it))).collect()
        }
        other => other,
    }
}

fn is_too_deep(text: &str) -> bool {
    let (mut depth, mut rest) = (0, text.chars().peekable());
    while let Some(character) = rest.next() {
        match character {
            '[' | '{' if depth == MAX_DEPTH => return true,
            '[' | '{' => depth += 1,
            ']' | '}' => depth = (depth - 1).max(0),
            '"' | '\'' => {
                while let Some(inside) = rest.next().filter(|&it| it != character) {
                    rest.next_if(|_| inside == '\\');
                }
            }
            '/' if rest.next_if_eq(&'/').is_some() => {
                rest.find(|it| matches!(it, '\n' | '\u{2028}' | '\u{2029}'));
            }
            '/' if rest.next_if_eq(&'*').is_some() => {
                while rest.any(|it| it == '*') && rest.next_if_eq(&'/').is_none() {}
            }
            _ => {}
        }
    }
    false
}

fn type_of(signal: &str, hierarchy: &Hierarchy) -> Option<Arc<Type>> {
    let mut sources = Sources::default();
    let file = sources.add("", format!("{signal};"));
    lower::type_of(&parse(&sources, &[file]).ok()?.0.first()?.formula, hierarchy)
}

/// Whether `label` is an enumeration literal of `signal`, and not another signal.
fn is_literal(signal: &str, label: &str, hierarchy: &Hierarchy) -> bool {
    is_sound(&format!("{signal} = {label};"), hierarchy)
        && !is_sound(&format!("{label} = {label};"), hierarchy)
}

fn is_sound(formula: &str, hierarchy: &Hierarchy) -> bool {
    let mut sources = Sources::default();
    let file = sources.add("", formula.into());
    parse(&sources, &[file])
        .and_then(|it| Checker::new(&it, hierarchy, &Options::default()))
        .is_ok()
}

/// An identifier that looks like `text`.
fn word(text: &str) -> String {
    let word = text.to_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    if word.starts_with(char::is_alphabetic) { word } else { format!("n{word}") }
}

/// The conjunction of the parts that are not empty.
fn all(parts: impl IntoIterator<Item = String>) -> String {
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" and ")
}

/// `operator (operand)`, or nothing if the operand is empty.
fn apply(operator: &str, operand: &str) -> String {
    match operand {
        "" => String::new(),
        _ if operand.contains(' ') => format!("{operator} ({operand})"),
        _ => format!("{operator} {operand}"),
    }
}

/// True just before `condition` turns true.
fn rises(condition: &str) -> String {
    match condition.strip_prefix('~') {
        _ if condition.contains(' ') => format!("(~({condition}) and next ({condition}))"),
        Some(signal) => format!("falling_edge({signal})"),
        None => format!("rising_edge({condition})"),
    }
}
