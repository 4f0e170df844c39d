//! The written netlist: the models of the cells that it uses, then one flat architecture.

mod models;
mod ports;

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Chip;
use super::circuit::{Circuit, Wire};
use super::datapath::Kind;
use super::logic::Net;
use super::search::Design;
use crate::gates::cells::CellId;
use crate::gates::vhdl::names::{Names, comment};
use crate::support::time;
use models::Model;

/// What the written text itself may refer to.
const NEEDED: [&str; 23] = [
    "false",
    "true",
    "failure",
    "ieee",
    "std",
    "work",
    "std_logic",
    "std_logic_vector",
    "unsigned",
    "signed",
    "bit",
    "bit_vector",
    "boolean",
    "integer",
    "real",
    "time",
    "ps",
    "rising_edge",
    "falling_edge",
    "to_integer",
    "to_unsigned",
    "to_signed",
    "std_ulogic_vector",
];

struct Writer<'a> {
    chip: &'a Chip,
    names: Names,
    models: BTreeMap<CellId, Model>,
    /// The VHDL name of each net that has one.
    nets: FxHashMap<Net, String>,
    /// The nets that are only another net or a constant.
    wires: FxHashMap<Net, Wire>,
    signals: String,
    body: String,
}

/// A component with cells, and the name of each output of each of them.
struct Placed<'a> {
    name: &'a str,
    alternative: String,
    circuit: &'a Circuit,
    pins: Vec<Vec<String>>,
}

/// A port or a register called `ps` or `time` keeps its name, unless it would hide one in use.
pub(crate) fn netlist(chip: &Chip, design: &Design, is_timed: bool) -> String {
    let text = written(chip, design, is_timed, &NEEDED);
    if !text.contains('\\') {
        return text;
    }
    let own = text.rsplit_once("\nuse ieee.numeric_std.all;").map_or("", |(_, own)| own);
    let code = own.lines().filter(|line| !line.trim_start().starts_with("--"));
    let is_gap = |it: char| !it.is_alphanumeric() && it != '_' && it != '\\';
    let words: FxHashSet<&str> = code.flat_map(|line| line.split(is_gap)).collect();
    let needed: Vec<_> = NEEDED.into_iter().filter(|word| words.contains(word)).collect();
    written(chip, design, is_timed, &needed)
}

fn written(chip: &Chip, design: &Design, is_timed: bool, needed: &[&str]) -> String {
    let (structure, hierarchy) = (&chip.structure, &chip.hierarchy);
    let (models, nets, wires, signals, body) = Default::default();
    let mut writer = Writer { chip, names: Names::new(needed), models, nets, wires, signals, body };
    let mut units = Names::new(needed);
    let entity = units.exact(&structure.name);
    let names: Vec<String> =
        structure.ports.iter().map(|it| writer.names.exact(&it.name)).collect();
    let ports = || structure.ports.iter().zip(&names);
    ports().filter(|it| it.0.is_input).for_each(|(port, name)| writer.take_in(port, name));
    let generics = writer.generics();
    writer.declare_registers();

    let mut placed = Vec::new();
    for component in hierarchy.blocks.iter().flat_map(|&it| hierarchy.within(it, &design.choices)) {
        let (name, chosen) =
            (&hierarchy.components[component].name, hierarchy.chosen(component, &design.choices));
        let (alternative, circuit) = (chosen.name.clone(), &chosen.circuit);
        placed.push(Placed { name, alternative, circuit, pins: writer.name_pins(name, circuit) });
        for gate in &circuit.gates {
            let cell = &chip.library.cells[gate.cell];
            writer.models.entry(gate.cell).or_insert_with(|| {
                models::model(
                    cell,
                    units.near(&format!("{}_{}", structure.name, cell.name)),
                    is_timed,
                )
            });
        }
    }
    placed.iter().filter(|it| !it.circuit.gates.is_empty()).for_each(|it| writer.instantiate(it));
    writer.body += "\n";
    ports().filter(|it| !it.0.is_input).for_each(|(port, name)| writer.give_out(port, name));

    let declarations = ports().map(|(port, name)| {
        let default =
            port.default.as_ref().map(|bits| format!(" := {}", ports::literal(&port.form, bits)));
        let default = default.unwrap_or_default();
        let mode = if port.is_input { "in" } else { "out" };
        format!("    {name} : {mode} {}{default}", ports::subtype(&port.form))
    });
    let clause = match declarations.collect::<Vec<_>>().join(";\n") {
        none if none.is_empty() => none,
        list => format!("  port (\n{list});\n"),
    };
    format!(
        "-- Written by vdelta synth with the library {}: {}, {}.\n\n{}\
         library ieee;\nuse ieee.std_logic_1164.all;\nuse ieee.numeric_std.all;\n\n\
         entity {entity} is\n{generics}{clause}end;\n\narchitecture netlist of {entity} is\n{}begin\n{}end;\n",
        comment(&chip.library.name),
        chip.library.describe(design.area),
        time::nanoseconds(design.delay),
        writer.models.values().map(|model| model.text.as_str()).collect::<String>(),
        writer.signals,
        writer.body,
    )
}

impl Writer<'_> {
    /// The generic clause. It lets the netlist stand in for the design, at the same values only.
    fn generics(&mut self) -> String {
        let mut declarations = Vec::new();
        for [name, ty, value] in &self.chip.structure.generics {
            let name = self.names.exact(name);
            declarations.push(format!("    {name} : {ty} := {value}"));
            self.body += &format!(
                "  assert {name} = {value} report \"this netlist is for other generics\" severity failure;\n"
            );
        }
        match declarations.is_empty() {
            true => String::new(),
            false => format!("  generic (\n{});\n", declarations.join(";\n")),
        }
    }

    /// Registers keep their names, so that waves and proofs can follow them.
    fn declare_registers(&mut self) {
        let structure = &self.chip.structure;
        for block in &structure.blocks {
            let Kind::Register { form, .. } = &block.kind else { continue };
            let is_port = structure.ports.iter().any(|port| port.name == block.name);
            let name = match is_port {
                true => self.names.near(&format!("{}_reg", block.name)),
                false => self.names.exact(&block.name),
            };
            self.signals += &format!("  signal {name} : {};\n", ports::subtype(form));
            for (place, net) in block.outputs.iter().enumerate() {
                self.nets.extend(net.map(|net| (net, ports::select(&name, form, place))));
            }
        }
    }

    fn name_pins(&mut self, component: &str, circuit: &Circuit) -> Vec<Vec<String>> {
        let cells = &self.chip.library.cells;
        let unnamed =
            circuit.gates.iter().map(|it| vec![String::new(); cells[it.cell].outputs.len()]);
        let mut pins: Vec<Vec<String>> = unnamed.collect();
        for &(net, wire) in &circuit.outputs {
            if let (Wire::Pin { gate, output }, Some(name)) = (wire, self.nets.get(&net)) {
                pins[gate][output] = name.clone();
            }
        }
        for (number, name) in pins.iter_mut().flatten().enumerate().filter(|it| it.1.is_empty()) {
            *name = self.names.near(&format!("{}_n{number}", component.trim_end_matches(".cells")));
            self.signals += &format!("  signal {name} : std_logic;\n");
        }
        for &(net, wire) in &circuit.outputs {
            match wire {
                Wire::Pin { gate, output } => _ = self.nets.insert(net, pins[gate][output].clone()),
                _ => _ = self.wires.insert(net, wire),
            }
        }
        pins
    }

    fn source(&self, wire: Wire) -> Wire {
        match (wire, self.chip.structure.clock) {
            (Wire::Net(net), _) if let Some(&other) = self.wires.get(&net) => self.source(other),
            (Wire::Clock, Some(clock)) => Wire::Net(clock.net),
            _ => wire,
        }
    }

    fn text(&self, wire: Wire, pins: &[Vec<String>]) -> String {
        match self.source(wire) {
            Wire::Net(net) => self.nets[&net].clone(),
            Wire::Pin { gate, output } => pins[gate][output].clone(),
            constant => format!("'{}'", u8::from(constant == Wire::Constant(true))),
        }
    }

    fn instantiate(&mut self, placed: &Placed) {
        self.body += &format!("\n  -- {}: {}\n", comment(placed.name), placed.alternative);
        for (number, (gate, outputs)) in placed.circuit.gates.iter().zip(&placed.pins).enumerate() {
            let label =
                self.names.near(&format!("{}_g{number}", placed.name.trim_end_matches(".cells")));
            let model = &self.models[&gate.cell];
            let actuals = gate
                .inputs
                .iter()
                .map(|&wire| self.text(wire, &placed.pins))
                .chain(outputs.clone());
            let formals = model.inputs.iter().chain(&model.outputs);
            let map: Vec<_> = formals
                .zip(actuals)
                .map(|(formal, actual)| format!("{formal} => {actual}"))
                .collect();
            let generics = if gate.initial { "generic map (initial => '1') " } else { "" };
            let line = format!(
                "  {label} : entity work.{} {generics}port map ({});\n",
                model.entity,
                map.join(", ")
            );
            self.body += &line;
        }
    }
}
