//! The patterns in STIL (IEEE 1450-1999), one tester cycle each.
//!
//! The design has no scan chain to shift through, so each flip-flop is two pseudo-signals: the
//! state to load and the value to capture.

use rustc_hash::FxHashSet;

use super::{Report, input_names, output_names, printable};

const GROUPS: [&str; 2] = ["_inputs", "_outputs"];

impl Report<'_> {
    pub fn stil(&self) -> String {
        let netlist = self.netlist();
        let mut taken: FxHashSet<String> = GROUPS.map(String::from).into_iter().collect();
        let (mut signals, mut groups, mut waveforms) =
            (String::new(), String::new(), String::new());
        let strobes = match self.grading.responses.iter().flatten().any(Option::is_none) {
            true => "LHX { '0ns' X; '90ns' L/H/X; }",
            false => "LH { '0ns' X; '90ns' L/H; }",
        };
        let sides = [
            (input_names(netlist), "In", "01 { '0ns' D/U; }"),
            (output_names(netlist), "Out", strobes),
        ];
        for (group, (names, direction, waveform)) in GROUPS.iter().zip(sides) {
            let ports = names.len() - netlist.flip_flops.len();
            let mut members = Vec::new();
            for (index, name) in names.iter().enumerate() {
                let mut name = printable(name, "\"'");
                while !taken.insert(name.clone()) {
                    name.push('_');
                }
                let kind = if index < ports { direction } else { "Pseudo" };
                signals += &format!("  \"{name}\" {kind};\n");
                members.push(format!("\"{name}\""));
            }
            if !members.is_empty() {
                let lines: Vec<_> = members.chunks(6).map(|line| line.join(" + ")).collect();
                groups += &format!("  \"{group}\" = '{}';\n", lines.join("\n    + "));
                waveforms += &format!("      \"{group}\" {{ {waveform} }}\n");
            }
        }
        let mut vectors = String::new();
        for (number, inputs, outputs) in self.rows() {
            let data = GROUPS.iter().zip([inputs, outputs.replace('0', "L").replace('1', "H")]);
            let data = data.filter(|(_, bits)| !bits.is_empty());
            let data: String =
                data.map(|(group, bits)| format!("\"{group}\" = {bits}; ")).collect();
            vectors += &format!("  \"pattern {number}\": V {{ {data}}}\n");
        }
        let title = printable(&netlist.name, "\"");
        format!(
            r#"STIL 1.0;

Header {{
  Title "Stuck-at tests for {title}";
  Source "vdelta";
}}

Signals {{
{signals}}}

SignalGroups {{
{groups}}}

Timing {{
  WaveformTable "cycle" {{
    Period '100ns';
    Waveforms {{
{waveforms}    }}
  }}
}}

PatternBurst "burst" {{
  PatList {{ "stuck_at"; }}
}}

PatternExec {{
  PatternBurst "burst";
}}

Pattern "stuck_at" {{
  W "cycle";
{vectors}}}
"#
        )
    }
}
