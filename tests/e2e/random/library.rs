//! Calls of every function that a built-in package declares, which print their results with bounds.
//!
//! The calls go into an entity, a *probe*, whose operands are the ports `a`, `b`, `n` and `x` and the
//! generic `size`. Its vectors take their bounds from the actuals.

use std::fmt::Write;

use fastrand::Rng;

use super::design::{Design, Dialect};
use super::expression::LOGICAL;
use super::object::{Family, Vector, digits, pick};
use super::prelude::prelude;
use crate::support::project;
use crate::template;

/// Those from `FIRST_OF_2008` on are not in VHDL-93.
pub(super) const PACKAGES: [&str; 11] = [
    "std_logic_1164",
    "numeric_std",
    "numeric_bit",
    "std_logic_arith",
    "std_logic_unsigned",
    "std_logic_signed",
    "std_logic_misc",
    "math_real",
    "numeric_std_unsigned",
    "numeric_bit_unsigned",
    "fixed_pkg",
];
pub(super) const FIRST_OF_2008: usize = 8;

struct Function {
    name: String,
    /// The name and the type of each.
    parameters: Vec<(String, String)>,
    result: String,
}

impl Function {
    fn parse(line: &str) -> Option<Function> {
        let (name, rest) = line.trim().strip_prefix("function ")?.split_once(" (")?;
        let (list, result) = rest.strip_suffix(';')?.rsplit_once(") return ")?;
        let mut parameters = vec![];
        for group in list.split("; ") {
            let (names, ty) = group.split_once(" : ")?;
            let ty = ty.trim_start_matches("in ").split(' ').next()?;
            parameters.extend(names.split(", ").map(|name| (name.to_owned(), ty.to_owned())));
        }
        Some(Function { name: name.into(), parameters, result: result.into() })
    }

    /// Whether it is one of the exact operators of fixed_pkg. The others have tests of their own.
    fn is_exact_operator(&self) -> bool {
        ["+", "-", "*", "abs", "<", ">=", "="].contains(&self.name.trim_matches('"'))
            && self.parameters.iter().all(|(_, ty)| ty.ends_with("fixed"))
    }
}

fn declared(package: &str, vhdl_2008: bool) -> Vec<Function> {
    let file = package.replace("fixed_", "fixed_generic_");
    let file = project(&format!("vhdl_models/ieee/{file}.vhd"));
    let text = template::expand(file.as_ref(), vhdl_2008).unwrap();
    let lines = text.lines().filter(|line| !line.contains("(signal "));
    let functions = lines.filter_map(Function::parse);
    functions.filter(|it| package != "fixed_pkg" || it.is_exact_operator()).collect()
}

fn is_vector(ty: &str) -> bool {
    ty.ends_with("vector") || ty.ends_with("signed") || ty.ends_with("fixed")
}

fn has_bits(package: &str, ty: &str) -> bool {
    ty == "bit_vector" || package.starts_with("numeric_bit")
}

/// `integer` stands for each integer that is not a size.
fn arguments(package: &str, function: &Function, integer: &str) -> Vec<String> {
    let (mut vectors, mut reals) = (["a", "b"].into_iter(), ["r", "s"].into_iter());
    let mut scalars = ["x", "b(b'left)", "a(a'right)"].into_iter().cycle();
    let argument = |(name, ty): &(String, String)| match ty.as_str() {
        "u_ufixed" | "u_sfixed" => {
            format!("to_{}({1}, {1}'length - 3, -2)", &ty[2..], vectors.next().unwrap())
        }
        _ if is_vector(ty) => {
            let bits = if has_bits(package, ty) { "_bits" } else { "" };
            format!("{ty}({}{bits})", vectors.next().unwrap())
        }
        "integer" | "natural" if name.contains("size") || package == "math_real" => "size".into(),
        "integer" | "natural" => integer.into(),
        "real" => reals.next().unwrap().into(),
        "bit" => format!("to_bit({})", scalars.next().unwrap()),
        "ux01" => format!("to_ux01({})", scalars.next().unwrap()),
        "std_ulogic" | "std_logic" => scalars.next().unwrap().into(),
        "strength" => "strength'val(n mod 10)".into(),
        _ => panic!("{package}.{} takes a {ty}", function.name),
    };
    function.parameters.iter().map(argument).collect()
}

/// What must hold for the call not to be an error.
fn precondition(package: &str, function: &Function, integer: &str) -> String {
    let types: Vec<&str> = function.parameters.iter().map(|(_, ty)| ty.as_str()).collect();
    let vectors = types.iter().filter(|ty| is_vector(ty)).count();
    let signed = types[0] == "signed" || package == "std_logic_signed";
    let name = function.name.trim_matches('"');
    let own = match name {
        "sqrt" | "log" | "log2" | "log10" | "**" => "r > 0.0".into(),
        "arcsin" | "arccos" | "arctanh" => "abs r < 1.0".into(),
        "arccosh" => "r >= 1.0".into(),
        _ if package == "math_real" => "true".into(),
        "/" | "mod" | "rem" if is_vector(types[1]) => {
            let divisor = ["a", "b"][vectors - 1];
            match has_bits(package, types[1]) {
                true => format!("{divisor}_bits /= ({divisor}'range => '0')"),
                false => format!("not holds_only({divisor}, \"0L\")"),
            }
        }
        "/" | "mod" | "rem" => format!("{integer} /= 0"),
        "to_integer" => format!("fits_integer(a, {signed})"),
        "conv_integer" if vectors == 1 => format!("a'length < {}", 32 + u8::from(signed)),
        "sll" | "srl" | "sla" | "sra" | "rol" | "ror" => format!("{integer} > integer'low"),
        "?<" | "?<=" | "?>" | "?>=" => "holds_only(a & b, \"UX01ZWLH\")".into(),
        _ if vectors == 2 && LOGICAL.contains(&name) => "a'length = b'length".into(),
        _ => String::from("true"),
    };
    if types.contains(&"natural") { format!("{integer} >= 0 and {own}") } else { own }
}

/// What must also hold for GHDL's packages not to overflow or to index out of bounds.
fn limit_in_ghdl(function: &Function, integer: &str) -> Option<String> {
    let (first, last) = (&function.parameters[0].1, &function.parameters.last()?.1);
    Some(match function.name.trim_matches('"') {
        // With one bit it warns of a truncation of its own.
        "to_integer" => "a'length > 1".into(),
        "conv_unsigned" | "conv_signed" | "conv_std_logic_vector" => {
            format!("{integer} > integer'low")
        }
        "shl" | "shr" => "b'length < 31".into(),
        "rem" | "mod" if is_vector(first) != is_vector(last) => {
            format!("(a'length > 30 or abs ({integer} / 2) < 2 ** (a'length - 1))")
        }
        "sll" | "srl" | "sla" | "sra" | "shift_left" | "shift_right" => {
            format!("abs ({integer} / 2) < 2 ** 29")
        }
        _ => return None,
    })
}

fn statement(package: &str, function: &Function, integer: &str, portable: bool) -> String {
    let Function { name, result, .. } = function;
    let arguments = arguments(package, function, integer).join(", ");
    let call = match arguments.split_once("), ") {
        // GHDL finds the implicit operator too behind an expanded name in an instance of a package.
        Some((left, right)) if package == "fixed_pkg" => {
            format!("{left}) {} {right}", name.trim_matches('"'))
        }
        _ => format!("{result}'(ieee.{package}.{name}({arguments}))"),
    };
    let text = match result.as_str() {
        "string" => call,
        "real" => format!("real_image({call})"),
        "u_ufixed" | "u_sfixed" => format!("to_string({call})"),
        _ if !is_vector(result) => format!("{result}'image({call})"),
        _ if has_bits(package, result) && !result.starts_with("std_") => {
            format!("bits_with_bounds(bit_vector({call}))")
        }
        _ => format!("with_bounds(std_logic_vector({call}))"),
    };
    let (mut holds, name) = (precondition(package, function, integer), name.trim_matches('"'));
    if let Some(limit) = limit_in_ghdl(function, integer).filter(|_| portable) {
        holds += &format!(" and {limit}");
    }
    format!("if {holds} then show(tag, \"{name}({arguments}) \" & {text}); end if;\n")
}

/// A statement for each function, and another for a constant where it takes an integer.
pub(super) fn calls(package: &str, dialect: Dialect) -> Vec<String> {
    let mut calls = vec![];
    for function in declared(package, dialect.vhdl_2008) {
        calls.extend(
            ["n", "size"].map(|integer| statement(package, &function, integer, dialect.portable)),
        );
        calls.dedup_by(|later, earlier| {
            later.split_once("then").map(|it| it.1) == earlier.split_once("then").map(|it| it.1)
        });
    }
    calls
}

pub(super) fn probe(name: &str, package: &str, calls: &str) -> String {
    format!(
        "library ieee;
use ieee.std_logic_1164.all, ieee.{package}.all, work.helpers.all, work.probing.all;
entity {name} is
generic (tag : string; size : positive);
port (a, b : in std_logic_vector; n : in integer; x : in std_logic);
end;
architecture a of {name} is
begin
process
variable a_bits : bit_vector(a'range);
variable b_bits : bit_vector(b'range);
variable r : real;
constant s : real := real(size) / 16.0 + 1.0;
begin
wait on a, b, n, x;
a_bits := to_bitvector(a);
b_bits := to_bitvector(b);
r := real(n rem 1000) / 128.0;
{calls}end process;
end;
"
    )
}

/// Integers gather at the ends of their type and of a vector, and round its length.
fn integer(rng: &mut Rng, width: usize) -> i64 {
    let power = 1 << (width - rng.usize(..2)).min(31);
    let centre =
        pick(rng, &[0, 0, width as i64, -(width as i64), power, -power, 1 << 31, -1 << 31]);
    let number = if rng.u8(..4) == 0 { rng.i64(-999..999) } else { centre + rng.i64(-1..=1) };
    number.clamp(i32::MIN.into(), i32::MAX.into())
}

/// Calls all of one package, at each width where words could go wrong, one instance at a time.
pub(super) fn whole_package(seed: u64, portable: bool) -> Design {
    const WIDTHS: [usize; 8] = [1, 4, 31, 32, 33, 63, 64, 65];
    let (rng, number) = (&mut Rng::with_seed(seed), seed as usize % PACKAGES.len());
    let round = seed as usize / PACKAGES.len();
    let vhdl_2008 = round.is_multiple_of(2) || number >= FIRST_OF_2008;
    let dialect = Dialect { synopsys: false, two_valued: false, vhdl_2008, portable };
    let (package, mut text) = (PACKAGES[number], prelude(dialect));
    text += &probe("probe", package, &calls(package, dialect).concat());
    let (mut signals, mut instances, mut stimuli) = (String::new(), String::new(), String::new());
    for (k, width) in WIDTHS.into_iter().enumerate() {
        let other = if rng.bool() { width } else { pick(rng, &WIDTHS) };
        let [a, b] = [(width, k + round), (other, rng.usize(..4))].map(|(width, style)| {
            let (low, ascending) = [(0, false), (0, true), (3, false), (1, true)][style % 4];
            Vector { family: Family::Plain, width, low, ascending }.range(0, width)
        });
        let size = pick(rng, &[1, 2, width, width + 1, width.div_ceil(2), 32, 64]);
        writeln!(
            signals,
            "signal a{k} : std_logic_vector({a});\nsignal b{k} : std_logic_vector({b});\n\
             signal n{k} : integer;\nsignal x{k} : std_logic;"
        )
        .unwrap();
        let ports = format!("port map (a{k}, b{k}, n{k}, x{k})");
        writeln!(instances, "u{k} : entity work.probe generic map (\"u{k}\", {size}) {ports};")
            .unwrap();
        for step in 0..5 {
            let [a, b, x] = [(width, 3), (other, 4), (1, 4)]
                .map(|(width, odd)| digits(rng, width, step == odd));
            let n = integer(rng, width).to_string().replace("-2147483648", "integer'low");
            let values = format!("a{k} <= \"{a}\"; b{k} <= \"{b}\"; n{k} <= {n}; x{k} <= '{x}';");
            writeln!(stimuli, "{values} wait for 1 ns;").unwrap();
        }
    }
    text += &format!(
        "library ieee;\nuse ieee.std_logic_1164.all;\nentity tb is\nend;\narchitecture a of tb is\n\
         {signals}begin\n{instances}process\nbegin\n{stimuli}wait;\nend process;\nend;\n"
    );
    Design { text, vhdl_2008 }
}
