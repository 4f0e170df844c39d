//! The block diagram that a user may give: units, what feeds them, and shared registers.

use super::Opcode;
use crate::support::notation;
use crate::support::source::{Diagnostic, FileId, Sources, Span};
use crate::synth::uhdl::Name;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unreachable_pub)]
    grammar,
    "/diagram.rs"
);

/// One statement, as it is written.
pub(crate) struct Line {
    pub name: Name,
    pub kinds: Vec<Name>,
    pub holds: Vec<Name>,
    pub inputs: Vec<Vec<Name>>,
}

pub(crate) struct Unit {
    pub name: Name,
    pub opcodes: Vec<Opcode>,
    /// For each input, what may feed it. An input that is not listed takes anything.
    pub inputs: Vec<Vec<Name>>,
}

pub(crate) struct Diagram {
    pub span: Span,
    pub units: Vec<Unit>,
    /// Each register with the variables that it holds.
    pub registers: Vec<(Name, Vec<Name>)>,
}

impl Diagram {
    pub fn read(sources: &Sources, file: FileId) -> Result<Diagram, Diagnostic> {
        let tokens = notation::tokenize(sources.file(file)).map_err(|mut it| it.swap_remove(0))?;
        let lines = grammar::LinesParser::new().parse(tokens);
        let lines = lines.map_err(|error| notation::syntax_error(error, sources, |_| None))?;
        let span = lines.first().map_or(Span::NONE, |line| line.name.span);
        let mut diagram = Diagram { span, units: Vec::new(), registers: Vec::new() };
        for Line { name, kinds, holds, inputs } in lines {
            let is_register = matches!(&kinds[..], [kind] if kind.text == "register");
            if diagram.has(&name.text) {
                return Err(name.error("is in the diagram twice"));
            } else if is_register && (holds.is_empty() || !inputs.is_empty()) {
                return Err(name.error("must list its variables, as in `register = a, b`"));
            } else if is_register {
                diagram.registers.push((name, holds));
            } else if !holds.is_empty() {
                return Err(name.error("is not a register, and holds nothing"));
            } else {
                let opcodes = kinds.iter().map(opcode).collect::<Result<_, _>>()?;
                diagram.units.push(Unit { name, opcodes, inputs });
            }
        }
        Ok(diagram)
    }

    pub fn has(&self, block: &str) -> bool {
        let registers = self.registers.iter().map(|register| &register.0);
        self.units.iter().map(|unit| &unit.name).chain(registers).any(|name| name.text == block)
    }

    /// Whether one unit has all these opcodes.
    pub fn offers(&self, opcodes: &[Opcode]) -> bool {
        self.units.iter().any(|unit| opcodes.iter().all(|opcode| unit.opcodes.contains(opcode)))
    }

    /// Whether a source of this name carries the variable, the port or the unit's result.
    pub(super) fn carries(&self, source: &str, value: &str) -> bool {
        let holders = self.registers.iter().filter(|register| register.0.text == source);
        source == value || holders.flat_map(|register| &register.1).any(|it| it.text == value)
    }
}

fn opcode(name: &Name) -> Result<Opcode, Diagnostic> {
    Opcode::NAMES.iter().find(|it| it.0 == name.text).map(|it| it.1).ok_or_else(|| {
        let opcodes = Opcode::NAMES.map(|it| it.0).join(", ");
        name.error("is no kind of block").note(format!("write `register`, or some of: {opcodes}"))
    })
}
