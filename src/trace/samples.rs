//! Types for tests.

use std::sync::Arc;

use super::{IndexRange, LOGIC_STATES, Numeric, Type};

pub(crate) fn enumeration(name: &str, literals: &[&str]) -> Arc<Type> {
    Type::enumeration(name, literals.iter().map(|&literal| literal.into()).collect())
}

pub(crate) fn std_logic() -> Arc<Type> {
    Type::std_logic()
}

pub(crate) fn vector(left: i64, right: i64, numeric: Numeric) -> Arc<Type> {
    Type::array(
        "std_logic_vector",
        IndexRange::new(left, right, left < right),
        std_logic(),
        numeric,
    )
}

pub(crate) fn integer() -> Arc<Type> {
    Type::integer("integer", 4, i32::MIN.into(), i32::MAX.into())
}

pub(crate) fn string(length: i64) -> Arc<Type> {
    let character =
        Type::enumeration("character", (0..=255).map(|c| format!("'{}'", char::from(c))).collect());
    Type::array("string", IndexRange::new(1, length, true), character, Numeric::Plain)
}

/// The bytes of a `std_logic` or of a vector of them.
pub(crate) fn logic(text: &str) -> Vec<u8> {
    text.bytes().map(|c| LOGIC_STATES.iter().position(|&state| state == c).unwrap() as u8).collect()
}
