//! The libraries that are embedded in the binary.

use crate::vhdl::syntax::Standard::{self, Vhdl87, Vhdl2008};
use crate::vhdl::syntax::Symbol;

/// A primary unit in `vhdl_models/LIBRARY/NAME.vhd`, with any body in `NAME_body.vhd`.
pub(super) struct Builtin {
    pub library: &'static str,
    pub name: &'static str,
    pub since: Standard,
    pub declaration: Text,
    pub body: Option<Text>,
}

/// A file as the build script expands it, for VHDL-2008 and for the standards before it.
#[derive(Clone, Copy)]
pub(super) struct Text {
    in_2008: &'static str,
    earlier: &'static str,
}

impl Text {
    pub(super) fn for_standard(self, standard: Standard) -> &'static str {
        if standard >= Vhdl2008 { self.in_2008 } else { self.earlier }
    }
}

macro_rules! text {
    ($($path:literal)+) => {
        Text {
            in_2008: include_str!(concat!(env!("OUT_DIR"), "/2008/", $($path),+)),
            earlier: include_str!(concat!(env!("OUT_DIR"), "/earlier/", $($path),+)),
        }
    };
}

macro_rules! unit {
    ($library:literal, $name:literal, $since:expr) => {
        Builtin {
            library: $library,
            name: $name,
            since: $since,
            declaration: text!($library "/" $name ".vhd"),
            body: None,
        }
    };
}

macro_rules! with_body {
    ($library:literal, $name:literal, $since:expr) => {
        Builtin {
            body: Some(text!($library "/" $name "_body.vhd")),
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

/// The first built-in package with a type or subprogram of this name, as a hint.
pub(super) fn package_declaring(name: Symbol) -> Option<String> {
    let declares = |line: &str| {
        let mut words = line.split_whitespace();
        matches!(words.next(), Some("type" | "subtype" | "function" | "procedure"))
            && words.next() == Some(name.as_str())
    };
    let found = BUILTINS.iter().find(|Builtin { declaration, .. }| {
        declaration.in_2008.lines().chain(declaration.earlier.lines()).any(declares)
    })?;
    Some(format!("{}.{}", found.library, found.name))
}
