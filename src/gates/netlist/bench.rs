//! Reads the ISCAS `.bench` format.

use std::path::Path;

use rustc_hash::FxHashMap;

use super::{Builder, Direction, FlipFlop, GateKind, NetId, Netlist, Port, ScopeId};
use crate::support::source::{Diagnostic, FileId, SourceFile, Sources, Span};

const MOST_ERRORS: usize = 20;

/// The netlist is named after the file. Names match in any case, as they do in VHDL.
pub(crate) fn read_bench(sources: &Sources, file: FileId) -> Result<Netlist, Vec<Diagnostic>> {
    let file = sources.file(file);
    let name = Path::new(&file.name).file_stem().unwrap_or_default().to_string_lossy();
    let mut reader = Reader { file, builder: Builder::new(name), nets: FxHashMap::default() };
    let lines = file.text.lines().map(|line| line.split('#').next().unwrap_or(line).trim());
    let results = lines.filter(|line| !line.is_empty()).map(|line| reader.statement(line));
    let errors: Vec<_> = results.filter_map(Result::err).take(MOST_ERRORS).collect();
    if !errors.is_empty() {
        return Err(errors);
    }
    if reader.nets.is_empty() {
        return Err(vec![Diagnostic::unplaced(format!("{} holds no netlist", file.name))]);
    }
    reader.builder.finish()
}

struct Reader<'a> {
    file: &'a SourceFile,
    builder: Builder,
    nets: FxHashMap<String, NetId>,
}

impl Reader<'_> {
    /// The place of a slice of the file's text.
    fn span(&self, text: &str) -> Span {
        let start = self.file.base + (text.as_ptr().addr() - self.file.text.as_ptr().addr()) as u32;
        Span::new(start, start + text.len() as u32)
    }

    fn net(&mut self, name: &str) -> Result<NetId, Diagnostic> {
        let span = self.span(name);
        if name.is_empty() || name.contains(|c: char| c.is_whitespace() || "(),=".contains(c)) {
            return Err(Diagnostic::error(span, "expected the name of a net"));
        }
        let entry = self.nets.entry(name.to_ascii_lowercase());
        Ok(*entry.or_insert_with(|| self.builder.net(name, span, ScopeId::TOP)))
    }

    fn statement(&mut self, line: &str) -> Result<(), Diagnostic> {
        let span = self.span(line);
        let malformed = || {
            let message = "expected `INPUT(net)`, `OUTPUT(net)` or `net = GATE(net, ...)`";
            Diagnostic::error(span, message)
        };
        let (target, call) = match line.split_once('=') {
            Some((target, call)) => (Some(target.trim()), call.trim()),
            None => (None, line),
        };
        let (word, list) = match call.split_once('(') {
            Some((word, rest)) => {
                (word.trim(), rest.strip_suffix(')').ok_or_else(malformed)?.trim())
            }
            None => (call, ""),
        };
        if let Some(target) = target {
            return self.gate(target, word, list, span);
        }
        let direction = match word.to_ascii_lowercase().as_str() {
            "input" if !list.is_empty() => Direction::In,
            "output" if !list.is_empty() => Direction::Out,
            _ => return Err(malformed()),
        };
        let net = self.net(list)?;
        self.builder.port(Port::scalar(list, direction, net, span));
        Ok(())
    }

    fn gate(&mut self, target: &str, word: &str, list: &str, span: Span) -> Result<(), Diagnostic> {
        let net = self.net(target)?;
        let names = list.split(',').filter(|_| !list.is_empty());
        let inputs = names.map(|name| self.net(name.trim())).collect::<Result<Vec<_>, _>>()?;
        let kind = match word.to_ascii_lowercase().as_str() {
            "and" => GateKind::And,
            "nand" => GateKind::Nand,
            "or" => GateKind::Or,
            "nor" => GateKind::Nor,
            "xor" => GateKind::Xor,
            "xnor" => GateKind::Xnor,
            "not" | "inv" => GateKind::Not,
            "buf" | "buff" => GateKind::Buf,
            "gnd" => GateKind::Zero,
            "vdd" => GateKind::One,
            "dff" => GateKind::Input,
            _ => return Err(Diagnostic::unsupported(span, &format!("the gate `{word}`"))),
        };
        let (fits, wanted) = match kind {
            GateKind::Zero | GateKind::One => (inputs.is_empty(), "no input"),
            GateKind::Input | GateKind::Buf | GateKind::Not => (inputs.len() == 1, "one input"),
            _ => (!inputs.is_empty(), "at least one input"),
        };
        let scope = ScopeId::TOP;
        match kind {
            _ if !fits => return Err(Diagnostic::error(span, format!("`{word}` takes {wanted}"))),
            GateKind::Input => {
                let (name, q, d) = (target.into(), net, inputs[0]);
                self.builder.flip_flop(FlipFlop {
                    name,
                    q,
                    d,
                    clock: None,
                    reset: None,
                    initial: None,
                    span,
                    scope,
                });
            }
            _ => self.builder.drive(net, kind, &inputs, span, scope),
        }
        Ok(())
    }
}

#[cfg(test)]
impl Netlist {
    pub fn from_bench(text: &str) -> Result<Netlist, Vec<Diagnostic>> {
        let mut sources = Sources::default();
        let file = sources.add("circuit.bench", text.into());
        read_bench(&sources, file)
    }
}
