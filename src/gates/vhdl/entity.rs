//! A netlist as a VHDL-93 entity, with one vector of inputs and one of outputs.

use super::CONTEXT;
use super::names::printable;
use crate::gates::netlist::{GateKind, NetId, Netlist};

/// The netlist under full scan, with its nets' names as extended identifiers.
pub(super) fn entity(netlist: &Netlist, unit: &str) -> String {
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
entity {unit} is
  port (inputs : in std_logic_vector(1 to {inputs}); outputs : out std_logic_vector(1 to {outputs}));
end entity;

architecture netlist of {unit} is
{signals}begin
{statements}end architecture;

"
    )
}
