//! The VHDL model of a cell. Its constants state the area and the delays that were used.

use super::NEEDED;
use crate::gates::cells::{AREA_UNIT, Cell};
use crate::gates::vhdl::names::Names;
use crate::support::time::Time;

pub(super) struct Model {
    pub entity: String,
    pub inputs: Vec<String>,
    pub outputs: Vec<String>,
    pub text: String,
}

fn picoseconds(time: Time) -> String {
    format!("{} ps", time / 1000)
}

/// With `is_timed` the outputs follow after their delays, and else after a delta.
pub(super) fn model(cell: &Cell, entity: String, is_timed: bool) -> Model {
    let mut names = Names::new(&NEEDED);
    ["area", "setup", "initial"].into_iter().for_each(|name| _ = names.near(name));
    let inputs: Vec<String> = cell.inputs.iter().map(|name| names.near(name)).collect();
    let outputs: Vec<String> = cell.outputs.iter().map(|output| names.near(&output.name)).collect();
    let (generic, start) = match cell.storage {
        Some(_) => ("  generic (initial : std_logic := '0');\n", "initial"),
        None => ("", "'0'"),
    };
    let mut text = format!(
        "library ieee;\nuse ieee.std_logic_1164.all;\n\nentity {entity} is\n{generic}  \
         port ({} : in std_logic; {} : out std_logic := {start});\n  \
         constant area : real := {}.{:03};\n",
        inputs.join(", "),
        outputs.join(", "),
        cell.area / AREA_UNIT,
        cell.area % AREA_UNIT,
    );
    let mut afters = Vec::new();
    for (output, name) in cell.outputs.iter().zip(&outputs) {
        let delay = names.near(&format!("{name}_delay"));
        text += &format!("  constant {delay} : time := {};\n", picoseconds(output.delay));
        afters.push(if is_timed { format!(" after {delay}") } else { String::new() });
    }
    if let Some(storage) = &cell.storage {
        text += &format!("  constant setup : time := {};\n", picoseconds(storage.setup));
    }
    text += &format!("end;\n\narchitecture model of {entity} is\nbegin\n");
    if let Some(storage) = &cell.storage {
        let clock = &inputs[storage.clock.input];
        let (mut sensitivity, mut arms) = (vec![clock.as_str()], Vec::new());
        for (control, value) in [(storage.clear, "'0'"), (storage.preset, "'1'")] {
            if let Some(control) = control {
                let pin = &inputs[control.input];
                sensitivity.push(pin);
                arms.push((format!("{pin} = '{}'", u8::from(control.active_high)), value));
            }
        }
        let edge = if storage.clock.active_high { "rising" } else { "falling" };
        arms.push((format!("{edge}_edge({clock})"), &inputs[storage.data]));
        let arm = |(when, value)| {
            format!("if {when} then\n      {} <= {value}{};\n", outputs[0], afters[0])
        };
        let arms = arms.into_iter().map(arm).collect::<Vec<_>>().join("    els");
        text += &format!(
            "  process ({})\n  begin\n    {arms}    end if;\n  end process;\n",
            sensitivity.join(", ")
        );
    } else {
        for ((output, name), after) in cell.outputs.iter().zip(&outputs).zip(afters) {
            text += &format!("  {name} <= {}{after};\n", output.function.vhdl(&inputs));
        }
    }
    Model { entity, inputs, outputs, text: text + "end;\n\n" }
}
