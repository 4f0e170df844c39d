//! A bench that applies test patterns and checks every output.

use super::{Bench, fields, generics, vectors};
use crate::gates::netlist::{Direction, Domain, Element, Field, FieldKind, Netlist, Port};
use crate::gates::vhdl::digits;
use crate::gates::vhdl::names::printable;

const APPLY: &str = r#"    variable mismatches : natural := 0;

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
"#;

/// Test patterns, and what a good circuit gives for them.
pub(crate) struct Tests<'a> {
    pub netlist: &'a Netlist,
    pub patterns: &'a [Vec<bool>],
    /// The digits for each pattern, with `X` for an output that is not checked.
    pub responses: Vec<String>,
    pub output_names: Vec<String>,
}

/// Why a bench cannot drive the user's entity with these patterns.
pub(crate) fn obstacle(netlist: &Netlist, patterns: &[Vec<bool>]) -> Option<String> {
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
                !patterns.iter().all(|pattern| domain.admits(pattern))
            }
        };
        port.fields.iter().any(is_illegal)
    };
    let port = netlist.ports.iter().find(is_awkward)?;
    Some(format!("the type of `{}` cannot take the patterns' bits", port.name))
}

impl Tests<'_> {
    /// `copy` gives the gates to hold in the file, where they are not those of the netlist.
    pub fn bench(&self, copy: impl FnOnce() -> Option<Netlist>) -> String {
        let Tests { netlist, patterns, .. } = *self;
        let mut bench = match (&netlist.architecture, obstacle(netlist, patterns)) {
            (Some(architecture), None) => around_entity(netlist, architecture, patterns.first()),
            _ => Bench::around_gates(&netlist.name, copy().as_ref().unwrap_or(netlist)),
        };
        let first = patterns.first().map_or("0".repeat(netlist.inputs().len()), |it| digits(it));
        bench.declarations =
            vectors(netlist, Some(&first)) + &bench.declarations + &self.naming_function();
        for ((pattern, response), number) in patterns.iter().zip(&self.responses).zip(1..) {
            bench.steps +=
                &format!("    apply({number}, \"{}\", \"{response}\");\n", digits(pattern));
        }
        bench.steps += &format!(
            r#"    assert mismatches = 0 report "mismatches: " & integer'image(mismatches) severity failure;
    report "all {} patterns passed";
"#,
            patterns.len()
        );
        let purpose = "applies stuck-at test patterns and checks every output";
        let bench = Bench { uses: "use ieee.numeric_std.all;\n", locals: APPLY, ..bench };
        bench.text(&netlist.name, "tb", purpose)
    }

    fn naming_function(&self) -> String {
        let mut names = String::new();
        for (name, number) in self.output_names.iter().zip(1..) {
            names += &format!("      when {number} => return \"{}\";\n", printable(name, "\""));
        }
        format!(
            r#"
  function output_name (position : positive) return string is
  begin
    case position is
{names}      when others => return "";
    end case;
  end function;
"#
        )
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
    let digits = digits(&bits().collect::<Vec<_>>());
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

/// Signals are numbered, so that no port's name can hide another.
fn around_entity(netlist: &Netlist, architecture: &str, first: Option<&Vec<bool>>) -> Bench {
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
    let map = |kind: &str, items: Vec<String>| match items.is_empty() {
        true => String::new(),
        false => format!("\n    {kind} map (\n      {})", items.join(",\n      ")),
    };
    let maps = map("generic", generics(netlist)) + &map("port", associations);
    let instance =
        format!("  dut : entity work.{}({architecture}){maps};\n\n{wires}", netlist.name);
    Bench { declarations: signals, instance, ..Bench::default() }
}
