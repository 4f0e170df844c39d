//! The verdict and the suspects as text, JSON, a test bench and a page.

mod html;
mod json;
mod schematic;
mod testbench;
mod text;

use super::circuit::{Change, Repair};
use super::diagnose::Suspect;
use super::spec::names::Names;
use super::{Diagnosis, Problem, Verdict};
use crate::gates::netlist::{Direction, Field, GateKind, NetId, Netlist, Port};
use crate::gates::vhdl::{digits, image};
use crate::support::source::{Sources, Span};

pub(crate) struct Report<'a> {
    pub problem: &'a Problem<'a>,
    /// The design's.
    pub sources: &'a Sources,
    pub verdict: &'a Verdict,
    pub diagnosis: Option<&'a Diagnosis>,
}

/// An output that is wrong on the counterexample.
struct Wrong<'a> {
    name: &'a str,
    gate: usize,
    expected: bool,
}

impl Report<'_> {
    fn netlist(&self) -> &Netlist {
        &self.problem.design.netlist
    }

    fn counterexample(&self) -> Option<&[bool]> {
        self.verdict.counterexample()
    }

    pub fn suspects(&self) -> &[Suspect] {
        self.diagnosis.map_or(&[], |diagnosis| &diagnosis.suspects)
    }

    fn ports(&self, direction: Direction) -> Vec<(&Port, std::ops::Range<usize>)> {
        let ports = Names::of(self.problem.design).ports.into_iter();
        ports.filter(|(port, _)| port.direction == direction).collect()
    }

    /// Each input port and flip-flop with its value.
    pub fn assignments(&self, pattern: &[bool]) -> Vec<(String, String)> {
        let mut list = Vec::new();
        for (port, bits) in self.ports(Direction::In) {
            let field = |it: &Field| {
                (format!("{}{}", port.name, it.selector), image(it, &pattern[bits.clone()]))
            };
            list.extend(port.fields.iter().map(field));
            list.extend(
                port.fields.is_empty().then(|| (port.name.clone(), digits(&pattern[bits]))),
            );
        }
        let states = self.netlist().flip_flops.iter();
        list.extend(states.map(|it| (it.name.clone(), digits(&[pattern[it.q.index()]]))));
        list
    }

    fn wrong_outputs(&self, pattern: &[bool]) -> Vec<Wrong<'_>> {
        let checks = self.problem.checks.iter().zip(&self.problem.circuit.outputs);
        let all = checks.zip(self.problem.responses(pattern));
        let wrong = all.filter(|(_, (wanted, found))| *wanted == Some(!found));
        wrong
            .map(|((check, &gate), (_, found))| Wrong { name: &check.name, gate, expected: !found })
            .collect()
    }

    /// `None` for the wire to an output.
    fn net(&self, gate: usize) -> Option<&crate::gates::netlist::Net> {
        (gate < self.netlist().net_count()).then(|| self.netlist().net(NetId(gate as u32)))
    }

    fn check_of(&self, wire: usize) -> &super::spec::Check {
        let position = self.problem.circuit.outputs.iter().position(|&gate| gate == wire);
        &self.problem.checks[position.expect("a gate that is no net is the wire to an output")]
    }

    pub fn name(&self, gate: usize) -> &str {
        self.net(gate).map_or_else(|| &self.check_of(gate).name, |net| &net.name)
    }

    fn kind(&self, gate: usize) -> &'static str {
        self.net(gate).map_or("wire", |net| net.kind.name())
    }

    fn span(&self, gate: usize) -> Span {
        self.net(gate).map_or_else(
            || self.problem.design.output_span(self.check_of(gate).output),
            |net| net.span,
        )
    }

    pub fn place_of(&self, gate: usize) -> String {
        self.sources.place(self.span(gate))
    }

    /// The instance, block or generate iteration that holds a gate, unless that is the top.
    fn component(&self, gate: usize) -> Option<&str> {
        Some(self.netlist().scope_path(self.net(gate)?.scope)).filter(|path| !path.is_empty())
    }

    /// The components that hold suspects, in the order of their best, with its score.
    fn components(&self) -> Vec<(&str, f64)> {
        let mut list: Vec<(&str, f64)> = Vec::new();
        for suspect in self.suspects() {
            let component =
                self.component(suspect.gate).filter(|it| list.iter().all(|seen| seen.0 != *it));
            list.extend(component.map(|path| (path, suspect.score)));
        }
        list
    }

    /// The line that a gate's text starts in.
    fn source_line(&self, gate: usize) -> String {
        const MOST_CHARACTERS: usize = 160;
        let span = self.span(gate);
        let Some(file) = self.sources.file_of(span).map(|file| self.sources.file(file)) else {
            return String::new();
        };
        let (before, after) = file.text.split_at(file.local(span).start);
        let start =
            before.rsplit('\n').next().filter(|it| it.len() < MOST_CHARACTERS).unwrap_or("");
        let line = start.chars().chain(after.chars().take_while(|&it| it != '\n'));
        line.take(2 * MOST_CHARACTERS).collect::<String>().trim().into()
    }

    /// The kind that repairs the design when it is given to this suspect alone.
    fn replacement(&self, suspect: &Suspect) -> Option<GateKind> {
        match suspect.repair.as_ref().filter(|repair| repair.gates.len() == 1)?.change {
            Change::Kind(GateKind::Zero | GateKind::One) => None,
            Change::Kind(kind) => Some(kind),
            _ => None,
        }
    }

    pub fn fix(&self, suspect: &Suspect) -> Option<String> {
        let (Repair { gates, change }, all) =
            (suspect.repair.as_ref()?, &self.problem.circuit.gates);
        let (gate, kind) = (&all[suspect.gate], self.kind(suspect.gate));
        let input = |pin: usize| self.name(gate.pins[pin]);
        let fix = match *change {
            Change::Kind(GateKind::Buf) => "remove the inverter".into(),
            Change::Kind(GateKind::Not) => format!("invert `{}`", input(0)),
            Change::Kind(new @ (GateKind::Zero | GateKind::One)) => {
                format!("make the constant '{}'", u8::from(new.inverts()))
            }
            Change::Kind(new) => format!("replace {kind} with {}", new.name()),
            Change::InvertPin(pin) if all[gate.pins[pin]].kind == GateKind::Not => {
                let plain = self.name(all[gate.pins[pin]].pins[0]);
                format!("take `{plain}` in place of its inverse `{}`", input(pin))
            }
            Change::InvertPin(pin) => format!("invert the input `{}`", input(pin)),
            Change::Rewire { pin, to } => {
                format!("connect `{}` in place of `{}`", self.name(to), input(pin))
            }
            Change::RemovePin(pin) => format!("remove the input `{}`", input(pin)),
            Change::AddPin(net) => format!("add the input `{}`", self.name(net)),
        };
        Some(match gates.len() {
            1 => fix,
            count => format!("{fix}, in all {count} gates that this text makes"),
        })
    }

    /// What is known of repairs, where the list of suspects does not say it.
    fn outlook(&self) -> Option<&'static str> {
        let diagnosis = self.diagnosis.filter(|it| it.method == super::Method::Repair)?;
        match diagnosis.suspects.first() {
            Some(Suspect { repair: Some(_), .. }) => None,
            _ if diagnosis.has_no_repair => {
                Some("no single change of a gate, an inverter or a wire repairs the design")
            }
            _ => Some("the search for a repair gave up before it found one"),
        }
    }
}
