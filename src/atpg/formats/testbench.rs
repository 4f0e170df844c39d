//! A self-checking test bench, in VHDL-93.
//!
//! It drives the user's entity if there is one and its ports are all that a pattern needs. For a
//! `.bench` file or a design with flip-flops, the file also holds the gates as an entity.

use super::{Report, output_names, printable};
use crate::netlist::{Direction, Element, GateKind, NetId, Netlist};

const CONTEXT: &str = "library ieee;\nuse ieee.std_logic_1164.all;\n";

impl Report<'_> {
    /// The test bench's entity.
    pub fn testbench_name(&self) -> String {
        identifier(self.netlist(), "tb")
    }

    /// Whether the test bench drives a copy of the gates and not the user's entity.
    fn testbench_has_copy(&self) -> bool {
        self.netlist().architecture.is_none() || !self.netlist().flip_flops.is_empty()
    }

    pub fn testbench(&self) -> String {
        let (netlist, name) = (self.netlist(), self.testbench_name());
        let (inputs, outputs) = (netlist.inputs().len(), netlist.outputs().len());
        let (copy, signals, instance) = if self.testbench_has_copy() {
            let entity = identifier(netlist, "gates");
            let instance = format!("  dut : entity work.{entity} port map (stimulus, response);\n");
            (gates(netlist, &entity), String::new(), instance)
        } else {
            let (signals, instance) = instantiate(netlist);
            (String::new(), signals, instance)
        };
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
{copy}{CONTEXT}
entity {name} is
  generic (settling_time : time := 1 us);
end entity;

architecture replay of {name} is
  signal stimulus : std_logic_vector(1 to {inputs}) := (others => '0');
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
        if to_x01(response(i)) /= expected(i) then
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
fn identifier(netlist: &Netlist, suffix: &str) -> String {
    let words = netlist.name.split(|c: char| !c.is_ascii_alphanumeric());
    let mut words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    if !words.first().is_some_and(|word| word.starts_with(|c: char| c.is_ascii_alphabetic())) {
        words.insert(0, "circuit");
    }
    format!("{}_{suffix}", words.join("_"))
}

/// Declarations and statements. Signals are numbered, so that no port's name can hide another.
fn instantiate(netlist: &Netlist) -> (String, String) {
    let (mut signals, mut wires, mut associations) = (String::new(), String::new(), Vec::new());
    let (mut inputs, mut outputs) = (0, 0);
    for (port, number) in netlist.ports.iter().zip(1..) {
        signals += &format!("  signal port_{number} : {};\n", port.subtype);
        associations.push(format!("{} => port_{number}", port.name));
        for bit in 0..port.nets.len() {
            let bit = format!("port_{number}{}", &port.bit_name(bit)[port.name.len()..]);
            wires += &if port.direction == Direction::In {
                inputs += 1;
                match port.element {
                    Element::StdLogic => format!("  {bit} <= stimulus({inputs});\n"),
                    Element::Bit => format!("  {bit} <= to_bit(stimulus({inputs}));\n"),
                    Element::Boolean => format!("  {bit} <= stimulus({inputs}) = '1';\n"),
                }
            } else {
                outputs += 1;
                let value = match port.element {
                    Element::StdLogic => bit,
                    Element::Bit => format!("to_stdulogic({bit})"),
                    Element::Boolean => format!("'1' when {bit} else '0'"),
                };
                format!("  response({outputs}) <= {value};\n")
            };
        }
    }
    let generics = netlist.generics.iter().map(|(name, value)| format!("{name} => {value}"));
    let map = |kind: &str, items: Vec<String>| match items.is_empty() {
        true => String::new(),
        false => format!("\n    {kind} map (\n      {})", items.join(",\n      ")),
    };
    let maps = map("generic", generics.collect()) + &map("port", associations);
    let architecture = netlist.architecture.as_deref().unwrap_or_default();
    (signals, format!("  dut : entity work.{}({architecture}){maps};\n\n{wires}", netlist.name))
}

/// The netlist under full scan, with its nets' names as extended identifiers.
fn gates(netlist: &Netlist, entity: &str) -> String {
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
