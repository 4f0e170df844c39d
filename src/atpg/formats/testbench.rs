//! A self-checking test bench, in VHDL-93.
//!
//! It drives the user's entity if there is one and its ports are all that a pattern needs. For a
//! `.bench` file or a design with flip-flops, the file also holds the gates as an entity.

use super::{Report, output_names, printable};
use crate::atpg::model::{Model, View};
use crate::gates::netlist::{
    Direction, Domain, Element, Field, FieldKind, GateKind, NetId, Netlist, Port,
};

const CONTEXT: &str = "library ieee;\nuse ieee.std_logic_1164.all;\n";

impl Report<'_> {
    /// Why the test bench cannot drive the user's entity.
    pub fn testbench_obstacle(&self) -> Option<String> {
        let netlist = self.netlist();
        if !netlist.flip_flops.is_empty() {
            return Some("no port sets the flip-flops".into());
        }
        let is_awkward = |port: &&Port| {
            let is_illegal = |field: &Field| match field.kind {
                FieldKind::Bit(_) => false,
                FieldKind::Enumeration(_) if !field.selector.is_empty() => true,
                _ if port.direction != Direction::In => false,
                _ => {
                    let inputs =
                        port.nets[field.bits.clone()].iter().rev().map(|net| net.index()).collect();
                    let domain = Domain { inputs, low: field.low, high: field.high };
                    !self.patterns.iter().all(|pattern| domain.admits(pattern))
                }
            };
            port.fields.iter().any(is_illegal)
        };
        let port = netlist.ports.iter().find(is_awkward)?;
        Some(format!("the type of `{}` cannot take the patterns' bits", port.name))
    }

    pub fn testbench(&self) -> String {
        let netlist = self.netlist();
        let name = identifier(netlist, "tb");
        let (inputs, outputs) = (netlist.inputs().len(), netlist.outputs().len());
        let (copy, signals, instance) = match (&netlist.architecture, self.testbench_obstacle()) {
            (Some(architecture), None) => {
                let (signals, instance) = instantiate(netlist, architecture, self.patterns.first());
                (String::new(), signals, instance)
            }
            _ => {
                let (entity, model) =
                    (identifier(netlist, "gates"), Model::of(netlist, View::Tester));
                let instance =
                    format!("  dut : entity work.{entity} port map (stimulus, response);\n");
                (
                    gates(model.as_ref().map_or(netlist, |it| &it.netlist), &entity),
                    String::new(),
                    instance,
                )
            }
        };
        let first = self.rows().next().map_or("0".repeat(inputs), |(_, inputs, _)| inputs);
        let mut names = String::new();
        for (name, number) in output_names(netlist).iter().zip(1..) {
            names += &format!("      when {number} => return \"{}\";\n", printable(name, "\""));
        }
        let call = |(number, inputs, outputs)| {
            format!("    apply({number}, \"{inputs}\", \"{outputs}\");\n")
        };
        let (calls, count) = (self.rows().map(call).collect::<String>(), self.patterns.len());
        format!(
            r#"-- Written by vdelta: applies stuck-at test patterns and checks every output.
{copy}{CONTEXT}use ieee.numeric_std.all;

entity {name} is
  generic (settling_time : time := 1 us);
end entity;

architecture replay of {name} is
  signal stimulus : std_logic_vector(1 to {inputs}) := "{first}";
  signal response : std_logic_vector(1 to {outputs});
{signals}
  function output_name (position : positive) return string is
  begin
    case position is
{names}      when others => return "";
    end case;
  end function;
begin
{instance}
  process
    variable mismatches : natural := 0;

    procedure apply (
      number   : positive;
      pattern  : std_logic_vector(stimulus'range);
      expected : std_logic_vector(response'range)) is
    begin
      stimulus <= pattern;
      wait for settling_time;
      for i in expected'range loop
        if expected(i) /= 'X' and to_x01(response(i)) /= expected(i) then
          mismatches := mismatches + 1;
          report "pattern " & integer'image(number) & ": " & output_name(i) & " is "
            & std_logic'image(response(i)) & ", expected " & std_logic'image(expected(i))
            severity error;
        end if;
      end loop;
    end procedure;
  begin
{calls}    assert mismatches = 0 report "mismatches: " & integer'image(mismatches) severity failure;
    report "all {count} patterns passed";
    wait;
  end process;
end architecture;
"#
        )
    }
}

/// A basic identifier from the design's name. The suffix keeps it from being a reserved word.
pub(crate) fn identifier(netlist: &Netlist, suffix: &str) -> String {
    let words = netlist.name.split(|c: char| !c.is_ascii_alphanumeric());
    let mut words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    if !words.first().is_some_and(|word| word.starts_with(|c: char| c.is_ascii_alphabetic())) {
        words.insert(0, "circuit");
    }
    format!("{}_{suffix}", words.join("_"))
}

/// The scalars of any port.
fn fields(port: &Port) -> Vec<Field> {
    let bit = |bit| {
        let selector = port.bit_name(bit)[port.name.len()..].into();
        Field { selector, bits: bit..bit + 1, kind: FieldKind::Bit(port.element), low: 0, high: 1 }
    };
    if port.fields.is_empty() {
        (0..port.nets.len()).map(bit).collect()
    } else {
        port.fields.clone()
    }
}

/// Joins a scalar of the signal `port_NUMBER` to the stimulus or the response from `first` on.
fn wire(port: &Port, number: usize, field: &Field, first: usize) -> String {
    let (scalar, width) = (format!("port_{number}{}", field.selector), field.bits.len());
    let slice = format!("({first} to {})", first + width - 1);
    let numeric = if field.low < 0 { "signed" } else { "unsigned" };
    let (integer, subtype) =
        (format!("to_integer({numeric}(stimulus{slice}))"), format!("type_{number}"));
    let vector =
        |value| format!("response{slice} <= std_logic_vector(to_{numeric}({value}, {width}))");
    let statement = match (port.direction, &field.kind) {
        (Direction::In, FieldKind::Bit(Element::StdLogic)) => {
            format!("{scalar} <= stimulus({first})")
        }
        (Direction::In, FieldKind::Bit(Element::Bit)) => {
            format!("{scalar} <= to_bit(stimulus({first}))")
        }
        (Direction::In, FieldKind::Bit(Element::Boolean)) => {
            format!("{scalar} <= stimulus({first}) = '1'")
        }
        (Direction::In, FieldKind::Integer) if !field.selector.is_empty() => {
            format!("{scalar} <= {integer}")
        }
        (Direction::In, _) => format!("{scalar} <= {subtype}'val({integer})"),
        (_, FieldKind::Bit(Element::StdLogic)) => format!("response({first}) <= {scalar}"),
        (_, FieldKind::Bit(Element::Bit)) => format!("response({first}) <= to_stdulogic({scalar})"),
        (_, FieldKind::Bit(Element::Boolean)) => {
            format!("response({first}) <= '1' when {scalar} else '0'")
        }
        (_, FieldKind::Integer) => vector(format!("integer({scalar})")),
        (_, FieldKind::Enumeration(_)) => vector(format!("{subtype}'pos({scalar})")),
    };
    format!("  {statement};\n")
}

/// What a pattern gives to an input port that is a scalar or a vector of bits, as VHDL.
fn literal(port: &Port, number: usize, pattern: &[bool]) -> Option<String> {
    let bits = || port.nets.iter().map(|net| pattern[net.index()]);
    let digits = super::digits(bits().map(Some));
    match (&port.fields[..], port.range, port.element) {
        ([only], ..) if only.selector.is_empty() => {
            let sign = -i64::from(only.low < 0 && digits.starts_with('1'));
            Some(format!(
                "type_{number}'val({})",
                bits().fold(sign, |value, bit| value << 1 | i64::from(bit))
            ))
        }
        ([], None, Element::Boolean) => Some((digits == "1").to_string()),
        ([], None, _) => Some(format!("'{digits}'")),
        ([], Some(_), Element::Bit | Element::StdLogic) => Some(format!("\"{digits}\"")),
        _ => None,
    }
}

/// Declarations and statements. Signals are numbered, so that no port's name can hide another.
fn instantiate(
    netlist: &Netlist,
    architecture: &str,
    first: Option<&Vec<bool>>,
) -> (String, String) {
    let (mut signals, mut wires, mut associations) = (String::new(), String::new(), Vec::new());
    let mut next = [1, 1];
    for (port, number) in netlist.ports.iter().zip(1..) {
        // A port's default value may be one that stops the design, as a divisor of 0 does.
        let start =
            first.filter(|_| port.direction == Direction::In && netlist.failures[0].is_some());
        let start = start
            .and_then(|it| literal(port, number, it))
            .map_or(String::new(), |it| format!(" := {it}"));
        signals += &match port.fields.is_empty() {
            true => format!("  signal port_{number} : {}{start};\n", port.subtype),
            false => format!(
                "  subtype type_{number} is {};\n  signal port_{number} : type_{number}{start};\n",
                port.subtype
            ),
        };
        associations.push(format!("{} => port_{number}", port.name));
        let first = &mut next[usize::from(port.direction == Direction::Out)];
        for field in fields(port).iter().filter(|field| !field.bits.is_empty()) {
            wires += &wire(port, number, field, *first + field.bits.start);
        }
        *first += port.nets.len();
    }
    let generics = netlist.generics.iter().map(|(name, value)| format!("{name} => {value}"));
    let map = |kind: &str, items: Vec<String>| match items.is_empty() {
        true => String::new(),
        false => format!("\n    {kind} map (\n      {})", items.join(",\n      ")),
    };
    let maps = map("generic", generics.collect()) + &map("port", associations);
    (signals, format!("  dut : entity work.{}({architecture}){maps};\n\n{wires}", netlist.name))
}

/// The netlist under full scan, with its nets' names as extended identifiers.
pub(crate) fn gates(netlist: &Netlist, entity: &str) -> String {
    let name = |&net: &NetId| format!("\\{}\\", printable(&netlist.net(net).name, "\\%"));
    let (mut signals, mut statements) = (String::new(), String::new());
    for net in netlist.ids() {
        let kind = netlist.net(net).kind;
        let plain = kind.inverted().filter(|_| kind.inverts()).unwrap_or(kind);
        let pins: Vec<_> = netlist.fanin(net).iter().map(name).collect();
        let value = pins.join(&format!(" {} ", plain.name()));
        let value = match kind {
            GateKind::Input => format!("inputs({})", net.index() + 1),
            GateKind::Zero => "'0'".into(),
            GateKind::One => "'1'".into(),
            _ if kind.inverts() => format!("not ({value})"),
            _ => value,
        };
        signals += &format!("  signal {} : std_logic;\n", name(&net));
        statements += &format!("  {} <= {value};\n", name(&net));
    }
    for (net, number) in netlist.outputs().iter().zip(1..) {
        statements += &format!("  outputs({number}) <= {};\n", name(net));
    }
    let (inputs, outputs) = (netlist.inputs().len(), netlist.outputs().len());
    format!(
        "{CONTEXT}
-- The design's gates. The last inputs and outputs stand for its flip-flops, if it has any.
entity {entity} is
  port (inputs : in std_logic_vector(1 to {inputs}); outputs : out std_logic_vector(1 to {outputs}));
end entity;

architecture netlist of {entity} is
{signals}begin
{statements}end architecture;

"
    )
}
