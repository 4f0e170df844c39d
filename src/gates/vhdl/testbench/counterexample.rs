//! A bench that applies one pattern and asserts what a specification wants of the outputs.

use std::ops::Range;

use super::{Bench, fields, generics, vectors};
use crate::gates::netlist::{Direction, Element, Field, FieldKind, Netlist, Port};
use crate::gates::vhdl::names::printable;
use crate::gates::vhdl::{digits, image};

const SETTLE: &str = "    wait for settling_time;\n";

pub(crate) struct Counterexample<'a> {
    pub netlist: &'a Netlist,
    /// The user's inputs and then the outputs, each with its positions in the netlist's.
    pub ports: Vec<(&'a Port, Range<usize>)>,
    pub pattern: &'a [bool],
    /// The position, the name and the right value of each output that is specified.
    pub expected: Vec<(usize, &'a str, bool)>,
}

/// A scalar of a port as VHDL, given all the port's bits.
fn literal(field: &Field, bits: &[bool]) -> String {
    match field.kind {
        FieldKind::Bit(Element::Boolean) => bits[field.bits.start].to_string(),
        FieldKind::Bit(_) => format!("'{}'", u8::from(bits[field.bits.start])),
        _ => image(field, bits),
    }
}

fn assertion(signal: &str, name: &str, value: &str) -> String {
    let message = printable(&format!("{name} should be {value}"), "\"");
    format!("    assert {signal} = {value} report \"{message}\" severity error;\n")
}

/// The clauses that make the operators and the literals of a port's type visible.
fn context(port: &Port) -> Option<String> {
    let [library, package, _] = port.subtype.splitn(3, '.').collect::<Vec<_>>()[..] else {
        return None;
    };
    let clauses = format!("library {library};\nuse {library}.{package}.all;\n");
    (!matches!(library, "ieee" | "std")).then_some(clauses)
}

impl Counterexample<'_> {
    pub fn bench(&self) -> String {
        let netlist = self.netlist;
        let bench = match netlist.architecture.as_ref().filter(|_| netlist.flip_flops.is_empty()) {
            Some(architecture) => self.around_entity(architecture),
            None => self.around_gates(),
        };
        bench.text(&netlist.name, "replay", "applies a counterexample and checks the outputs")
    }

    fn around_gates(&self) -> Bench {
        let mut steps = format!("    stimulus <= \"{}\";\n{SETTLE}", digits(self.pattern));
        for &(output, name, value) in &self.expected {
            let value = format!("'{}'", u8::from(value));
            steps += &assertion(&format!("response({})", output + 1), name, &value);
        }
        let declarations = vectors(self.netlist, None);
        Bench { declarations, steps, ..Bench::around_gates(&self.netlist.name, self.netlist) }
    }

    fn around_entity(&self, architecture: &str) -> Bench {
        let mut expected = vec![None; self.netlist.outputs().len()];
        self.expected.iter().for_each(|&(output, _, value)| expected[output] = Some(value));
        let (mut bench, mut assertions, mut map) = (Bench::default(), String::new(), Vec::new());
        for ((port, bits), number) in self.ports.iter().cloned().zip(1..) {
            let signal = format!("port_{number}");
            bench.declarations += &format!("  signal {signal} : {};\n", port.subtype);
            map.push(format!("    {} => {signal}", port.name));
            bench.before.extend(context(port).filter(|it| !bench.before.contains(it)));
            match port.direction {
                Direction::In => bench.steps += &drive(port, &signal, &self.pattern[bits]),
                _ => assertions += &check(port, &signal, &expected[bits]),
            }
        }
        bench.steps += &format!("{SETTLE}{assertions}");
        let generics = match generics(self.netlist).join(", ") {
            none if none.is_empty() => none,
            list => format!(" generic map ({list})"),
        };
        bench.instance = format!(
            "  dut : entity work.{}({architecture}){generics} port map (\n{});\n",
            self.netlist.name,
            map.join(",\n")
        );
        bench
    }
}

fn drive(port: &Port, signal: &str, bits: &[bool]) -> String {
    let assignment =
        |it: &Field| format!("    {signal}{} <= {};\n", it.selector, literal(it, bits));
    fields(port).iter().map(assignment).collect()
}

/// A scalar is checked only if all its bits are specified.
fn check(port: &Port, signal: &str, wanted: &[Option<bool>]) -> String {
    let bits: Vec<bool> = wanted.iter().map(|&it| it == Some(true)).collect();
    let is_specified = |field: &Field| wanted[field.bits.clone()].iter().all(Option::is_some);
    let assertions = fields(port).into_iter().filter(is_specified).map(|field| {
        let [signal, name] = [signal, &port.name].map(|it| format!("{it}{}", field.selector));
        assertion(&signal, &name, &literal(&field, &bits))
    });
    assertions.collect()
}
