//! The libraries that are embedded in the binary.

use crate::vhdl::syntax::Standard::{self, Vhdl87, Vhdl2008};
use crate::vhdl::syntax::Symbol;

/// A primary unit in `vhdl_models/LIBRARY/NAME.vhd`, with any body in `NAME_body.vhd`.
pub(super) struct Builtin {
    pub library: &'static str,
    pub name: &'static str,
    pub since: Standard,
    pub declaration: &'static str,
    pub body: Option<&'static str>,
}

macro_rules! unit {
    ($library:literal, $name:literal, $since:expr) => {
        Builtin {
            library: $library,
            name: $name,
            since: $since,
            declaration: include_str!(concat!(
                "../../../vhdl_models/",
                $library,
                "/",
                $name,
                ".vhd"
            )),
            body: None,
        }
    };
}

macro_rules! with_body {
    ($library:literal, $name:literal, $since:expr) => {
        Builtin {
            body: Some(include_str!(concat!(
                "../../../vhdl_models/",
                $library,
                "/",
                $name,
                "_body.vhd"
            ))),
            ..unit!($library, $name, $since)
        }
    };
}

pub(super) static BUILTINS: &[Builtin] = &[
    with_body!("std", "textio", Vhdl87),
    with_body!("std", "env", Vhdl2008),
    with_body!("ieee", "std_logic_1164", Vhdl87),
    with_body!("ieee", "numeric_std", Vhdl87),
    with_body!("ieee", "numeric_bit", Vhdl87),
    with_body!("ieee", "numeric_std_unsigned", Vhdl2008),
    with_body!("ieee", "numeric_bit_unsigned", Vhdl2008),
    unit!("ieee", "ieee_std_context", Vhdl2008),
    unit!("ieee", "ieee_bit_context", Vhdl2008),
    unit!("ieee", "fixed_float_types", Vhdl2008),
    with_body!("ieee", "fixed_generic_pkg", Vhdl2008),
    unit!("ieee", "fixed_pkg", Vhdl2008),
    with_body!("ieee", "float_generic_pkg", Vhdl2008),
    unit!("ieee", "float_pkg", Vhdl2008),
    with_body!("ieee", "math_real", Vhdl87),
    with_body!("ieee", "math_complex", Vhdl87),
    with_body!("ieee", "std_logic_textio", Vhdl87),
    with_body!("ieee", "std_logic_arith", Vhdl87),
    with_body!("ieee", "std_logic_unsigned", Vhdl87),
    with_body!("ieee", "std_logic_signed", Vhdl87),
    with_body!("ieee", "std_logic_misc", Vhdl87),
];

/// Blanks the lines that `-- #if 2008`, `-- #else` and `-- #end` leave out of a standard.
pub(super) fn for_standard(text: &'static str, standard: Standard) -> &'static str {
    if !text.contains("-- #if") {
        return text;
    }
    let mut kept = String::with_capacity(text.len());
    let mut keeping = true;
    for line in text.lines() {
        match line.trim() {
            "-- #if 2008" => keeping = standard >= Vhdl2008,
            "-- #else" => keeping = !keeping,
            "-- #end" => keeping = true,
            _ if keeping => kept.push_str(line),
            _ => {}
        }
        kept.push('\n');
    }
    crate::support::arena::keep_text(kept)
}

/// The first built-in package with a type or subprogram of this name, as a hint.
pub(super) fn package_declaring(name: Symbol) -> Option<String> {
    let declares = |line: &str| {
        let mut words = line.split_whitespace();
        matches!(words.next(), Some("type" | "subtype" | "function" | "procedure"))
            && words.next() == Some(name.as_str())
    };
    let found = BUILTINS.iter().find(|builtin| builtin.declaration.lines().any(declares))?;
    Some(format!("{}.{}", found.library, found.name))
}
