//! Texts in, trees and diagnostics out. A fault is checked by the text that it points at.

mod expressions;
mod lexical;
mod recovery;
mod structure;

use super::Standard::{self, *};
use super::ast::*;
use crate::support::source::{Level, Sources};

struct Parsed {
    file: DesignFile,
    /// The level, the text pointed at, and the message with its notes.
    found: Vec<(Level, String, String)>,
}

fn parse(standard: Standard, text: &str) -> Parsed {
    let (mut sources, mut diagnostics) = (Sources::default(), Vec::new());
    sources.add("earlier.vhd", "-- moves the offsets of the next file".into());
    let id = sources.add("test.vhd", text.into());
    let file = super::parse(&sources, id, standard, &mut diagnostics);
    let found = diagnostics.into_iter().map(|each| {
        let words = [vec![each.message], each.notes].concat().join("\n");
        (each.level, sources.text(each.labels[0].0).to_string(), words)
    });
    Parsed { file, found: found.collect() }
}

#[track_caller]
fn accept(standard: Standard, text: &str) -> DesignFile {
    let parsed = parse(standard, text);
    assert_eq!(parsed.found, [], "in {text}");
    parsed.file
}

/// The diagnostics are exactly these: each a text pointed at and a part of the message.
#[track_caller]
fn diagnose(level: Level, standard: Standard, text: &str, expected: &[(&str, &str)]) {
    let found = parse(standard, text).found;
    let agree = found.len() == expected.len()
        && found.iter().zip(expected).all(|(found, (place, words))| {
            found.0 == level && found.1 == *place && found.2.contains(words)
        });
    assert!(agree, "in {text}\nexpected {expected:?}\nfound {found:?}");
}

#[track_caller]
fn reject(standard: Standard, text: &str, place: &str, words: &str) {
    diagnose(Level::Error, standard, text, &[(place, words)]);
}

fn in_architecture(declarations: &str, statements: &str) -> String {
    format!("architecture a of e is {declarations} begin {statements} end;")
}

fn in_process(declarations: &str, statements: &str) -> String {
    in_architecture("", &format!("process {declarations} begin {statements} end process;"))
}

fn in_constant(expression: &str) -> String {
    in_architecture(&format!("constant c : t := {expression};"), "")
}

#[track_caller]
fn architecture(text: &str) -> Architecture {
    match accept(Vhdl2008, text).units.remove(0).kind {
        UnitKind::Architecture(architecture) => *architecture,
        other => panic!("not an architecture: {other:?}"),
    }
}

#[track_caller]
fn object(text: &str) -> ObjectDeclaration {
    match architecture(text).declarations.remove(0).kind {
        DeclarationKind::Object(object) => *object,
        other => panic!("not an object: {other:?}"),
    }
}

#[track_caller]
fn expression(text: &str) -> Expr {
    object(&in_constant(text)).value.unwrap()
}

#[test]
fn the_commonest_nodes_stay_small() {
    assert!(size_of::<super::token::Token>() <= 12);
    assert!(size_of::<Expr>() <= 48);
    assert!(size_of::<Concurrent>() <= 72);
}
