//! Self-checking test benches in VHDL-93, for test patterns and for a counterexample.
//!
//! A bench drives the user's entity where it can. Flip-flops cannot be set from outside and a
//! `.bench` file has no entity, so for those the file holds a copy of the gates too, with each
//! flip-flop cut open.

pub(crate) mod counterexample;
pub(crate) mod patterns;

use super::CONTEXT;
use super::entity::entity;
use super::names::unit_name;
use crate::gates::netlist::{Field, FieldKind, Netlist, Port};

/// The parts of a bench, each as whole lines, in the order in which they are written.
#[derive(Default)]
struct Bench {
    /// The copy of the gates, or the context clauses that the ports need.
    before: String,
    uses: &'static str,
    declarations: String,
    instance: String,
    /// The declarations of its one process.
    locals: &'static str,
    steps: String,
}

impl Bench {
    /// Joins a copy of the gates to the signals that `vectors` declares.
    fn around_gates(design: &str, gates: &Netlist) -> Bench {
        let unit = unit_name(design, "gates");
        let instance = format!("  dut : entity work.{unit} port map (stimulus, response);\n");
        Bench { before: entity(gates, &unit), instance, ..Bench::default() }
    }

    /// The entity has the design's name and the suffix.
    fn text(self, design: &str, suffix: &str, purpose: &str) -> String {
        let Bench { before, uses, declarations, instance, locals, steps } = self;
        let name = unit_name(design, suffix);
        format!(
            "-- Written by vdelta: {purpose}.
{before}{CONTEXT}{uses}
entity {name} is
  generic (settling_time : time := 1 us);
end entity;

architecture replay of {name} is
{declarations}begin
{instance}
  process
{locals}  begin
{steps}    wait;
  end process;
end architecture;
"
        )
    }
}

/// Declares a signal for all the inputs, perhaps with its first digits, and one for all the outputs.
fn vectors(netlist: &Netlist, first: Option<&str>) -> String {
    let (inputs, outputs) = (netlist.inputs().len(), netlist.outputs().len());
    let start = first.map_or(String::new(), |digits| format!(" := \"{digits}\""));
    format!(
        "  signal stimulus : std_logic_vector(1 to {inputs}){start};
  signal response : std_logic_vector(1 to {outputs});
"
    )
}

/// The associations of the generic map.
fn generics(netlist: &Netlist) -> Vec<String> {
    netlist.generics.iter().map(|(name, value)| format!("{name} => {value}")).collect()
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
