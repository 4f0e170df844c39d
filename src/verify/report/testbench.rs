//! A VHDL-93 test bench that applies the counterexample and asserts what the specification wants.
//!
//! It drives the user's entity. Flip-flops cannot be set from outside and a `.bench` file has no
//! entity, so for those the file holds the gates too, with each flip-flop cut open.

use std::ops::Range;

use super::{Report, digits, image};
use crate::atpg::formats::{gates_entity, identifier, printable};
use crate::gates::netlist::{Direction, Element, FieldKind, Port};

const CONTEXT: &str = "library ieee;\nuse ieee.std_logic_1164.all;\n";

/// One scalar of a port: how to select it, its bits and its value as VHDL.
fn scalars(port: &Port, bits: &[bool]) -> Vec<(String, Range<usize>, String)> {
    let literal = |element, bit: usize| match element {
        Element::Boolean => bits[bit].to_string(),
        _ => format!("'{}'", u8::from(bits[bit])),
    };
    let fields = port.fields.iter().map(|field| {
        let value = match field.kind {
            FieldKind::Bit(element) => literal(element, field.bits.start),
            _ => image(field, bits),
        };
        (field.selector.clone(), field.bits.clone(), value)
    });
    let plain = (0..bits.len()).filter(|_| port.fields.is_empty());
    let plain = plain.map(|bit| {
        (port.bit_name(bit).split_off(port.name.len()), bit..bit + 1, literal(port.element, bit))
    });
    fields.chain(plain).collect()
}

fn assertion(signal: &str, name: &str, value: &str) -> String {
    let message = printable(&format!("{name} should be {value}"), "\"");
    format!("    assert {signal} = {value} report \"{message}\" severity error;\n")
}

#[derive(Default)]
struct Parts {
    before: String,
    signals: String,
    instance: String,
    stimulus: String,
    assertions: String,
}

impl Report<'_> {
    /// `None` if there is no counterexample.
    pub fn testbench(&self) -> Option<String> {
        let (pattern, netlist) = (self.counterexample()?, self.netlist());
        let mut expected = vec![None; netlist.outputs().len()];
        for (check, (wanted, _)) in self.problem.checks.iter().zip(self.problem.responses(pattern))
        {
            expected[check.output] = wanted;
        }
        let Parts { before, signals, instance, stimulus, assertions } =
            match netlist.architecture.as_ref().filter(|_| netlist.flip_flops.is_empty()) {
                Some(architecture) => self.around_entity(architecture, pattern, &expected),
                None => self.around_gates(pattern, &expected),
            };
        let name = identifier(netlist, "replay");
        Some(format!(
            "-- Written by vdelta: applies a counterexample and checks the outputs.\n{before}{CONTEXT}
entity {name} is
  generic (settling_time : time := 1 us);
end entity;

architecture replay of {name} is
{signals}begin
{instance}
  process
  begin
{stimulus}    wait for settling_time;
{assertions}    wait;
  end process;
end architecture;
"
        ))
    }

    fn around_gates(&self, pattern: &[bool], expected: &[Option<bool>]) -> Parts {
        let (entity, checks) = (identifier(self.netlist(), "gates"), self.problem.checks.iter());
        let assertions = checks.filter_map(|check| {
            let value = format!("'{}'", u8::from(expected[check.output]?));
            Some(assertion(&format!("response({})", check.output + 1), &check.name, &value))
        });
        Parts {
            before: gates_entity(self.netlist(), &entity),
            signals: format!(
                "  signal stimulus : std_logic_vector(1 to {});\n  signal response : std_logic_vector(1 to {});\n",
                pattern.len(),
                expected.len()
            ),
            instance: format!("  dut : entity work.{entity} port map (stimulus, response);\n"),
            stimulus: format!("    stimulus <= \"{}\";\n", digits(pattern)),
            assertions: assertions.collect(),
        }
    }

    fn around_entity(
        &self,
        architecture: &str,
        pattern: &[bool],
        expected: &[Option<bool>],
    ) -> Parts {
        let (netlist, mut parts, mut map) = (self.netlist(), Parts::default(), Vec::new());
        let ports = [Direction::In, Direction::Out].into_iter().flat_map(|it| self.ports(it));
        for ((port, bits), number) in ports.zip(1..) {
            let signal = format!("port_{number}");
            parts.signals += &format!("  signal {signal} : {};\n", port.subtype);
            map.push(format!("    {} => {signal}", port.name));
            if let [library, package, _] = port.subtype.splitn(3, '.').collect::<Vec<_>>()[..]
                && !matches!(library, "ieee" | "std")
            {
                let clause = format!("library {library};\nuse {library}.{package}.all;\n");
                parts.before += if parts.before.contains(&clause) { "" } else { &clause };
            }
            if port.direction == Direction::In {
                for (selector, _, value) in scalars(port, &pattern[bits]) {
                    parts.stimulus += &format!("    {signal}{selector} <= {value};\n");
                }
                continue;
            }
            let wanted = &expected[bits];
            for (selector, own, value) in
                scalars(port, &wanted.iter().map(|&it| it == Some(true)).collect::<Vec<_>>())
            {
                if wanted[own].iter().all(Option::is_some) {
                    let name = format!("{}{selector}", port.name);
                    parts.assertions += &assertion(&format!("{signal}{selector}"), &name, &value);
                }
            }
        }
        let generics: Vec<_> =
            netlist.generics.iter().map(|(name, value)| format!("{name} => {value}")).collect();
        let generics = if generics.is_empty() {
            String::new()
        } else {
            format!(" generic map ({})", generics.join(", "))
        };
        parts.instance = format!(
            "  dut : entity work.{}({architecture}){generics} port map (\n{});\n",
            netlist.name,
            map.join(",\n")
        );
        parts
    }
}
