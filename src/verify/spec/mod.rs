//! Specifications, each turned into what every output of the design must be and when that matters.

mod assumptions;
mod cases;
mod equations;
mod lexer;
mod model;
pub(super) mod names;
mod pla;
mod table;

use self::cases::Cases;
use self::names::Names;
use super::circuit::Circuit;
use super::prove::in_all_lanes;
use crate::gates::extract::Extraction;
use crate::gates::logic::{Aig, Gates, Lit};
use crate::gates::netlist::Direction;
use crate::support::cancellation::{Cancellation, Deadline};
use crate::support::source::{Diagnostic, FileId, Sources};

/// One bit that the specification speaks of.
pub(super) struct Check {
    pub name: String,
    /// Its position among the outputs of the design.
    pub output: usize,
    pub value: Lit,
    pub care: Lit,
}

/// A design and its specification, on the inputs of the design.
pub(crate) struct Problem<'a> {
    pub(super) design: &'a Extraction,
    pub(super) aig: Aig,
    pub(super) checks: Vec<Check>,
    pub(super) circuit: Circuit,
    /// All the patterns that matter, if the specification lists them.
    pub(super) cases: Option<Cases>,
    /// They point into the design.
    pub warnings: Vec<Diagnostic>,
}

/// Why two models cannot be compared, by whose text each message points into.
#[derive(Default)]
pub(crate) struct Mismatch {
    pub design: Vec<Diagnostic>,
    pub spec: Vec<Diagnostic>,
}

/// A specification while it is read.
struct Draft<'a> {
    design: &'a Extraction,
    names: Names<'a>,
    aig: Aig,
    checks: Vec<Check>,
    /// Whether every integer and enumeration among the inputs has a value of its subtype.
    is_legal: Lit,
    cases: Option<Cases>,
    warnings: Vec<Diagnostic>,
    cancellation: Cancellation,
}

impl<'a> Draft<'a> {
    fn new(design: &'a Extraction, cancellation: &Cancellation) -> Draft<'a> {
        let (names, aig) = (Names::of(design), Aig::new(design.netlist.inputs().len()));
        let mut draft = Draft {
            design,
            names,
            aig,
            checks: Vec::new(),
            is_legal: Lit::TRUE,
            cases: None,
            warnings: Vec::new(),
            cancellation: cancellation.clone(),
        };
        // A design that leaves the range of its own state fails a check, which is a mismatch.
        for domain in &design.netlist.domains {
            let within = draft.within(domain, Aig::input);
            draft.assume(within);
        }
        draft
    }

    fn expect(&mut self, output: usize, value: Lit, care: Lit) {
        self.checks.push(Check { name: self.names.outputs[output].clone(), output, value, care });
    }

    fn finish(mut self) -> Problem<'a> {
        let netlist = &self.design.netlist;
        self.checks.sort_by_key(|check| check.output);
        self.checks
            .iter_mut()
            .for_each(|check| check.care = self.aig.and(check.care, self.is_legal));
        let is_checked =
            |output: usize| self.checks.binary_search_by_key(&output, |it| it.output).is_ok();
        let ports = self.names.ports.iter().filter(|(port, _)| port.direction == Direction::Out);
        let bits =
            ports.map(|(port, bits)| (bits.clone().find(|&bit| !is_checked(bit)), port.span));
        let first_register = netlist.outputs().len() - netlist.flip_flops.len();
        let registers = (first_register..).zip(&netlist.flip_flops);
        let registers =
            registers.map(|(bit, it)| (Some(bit).filter(|&bit| !is_checked(bit)), it.span));
        let warnings = bits.chain(registers).filter_map(|(bit, span)| {
            let name = &self.names.outputs[bit?];
            Some(Diagnostic::warning(span, format!("the specification says nothing of `{name}`")))
        });
        let warnings = warnings.take(20).chain(self.warnings).collect();
        let circuit = Circuit::new(netlist, self.checks.iter().map(|it| (&it.name[..], it.output)));
        let Draft { design, aig, checks, cases, .. } = self;
        Problem { design, aig, checks, circuit, cases, warnings }
    }
}

impl<'a> Problem<'a> {
    /// Whether `from_text` reads files with this extension.
    pub fn is_text(extension: &str) -> bool {
        matches!(extension, "csv" | "tsv" | "pla" | "eqn")
    }

    /// A truth table or logical statements.
    pub fn from_text(
        design: &'a Extraction,
        sources: &Sources,
        file: FileId,
        extension: &str,
        deadline: &Deadline,
    ) -> Result<Problem<'a>, Vec<Diagnostic>> {
        let mut draft = Draft::new(design, &deadline.cancellation);
        match extension {
            "csv" | "tsv" => {
                table::read(&mut draft, sources.file(file)).map_err(|error| vec![error])?
            }
            "pla" => pla::read(&mut draft, sources.file(file)).map_err(|error| vec![error])?,
            _ => equations::read(&mut draft, sources, file)?,
        }
        let cares: Vec<Lit> = draft.checks.iter().map(|check| check.care).collect();
        draft
            .require_constraint(&cares, &sources.file(file).name, deadline)
            .map_err(|error| vec![error])?;
        draft.expect_no_failure([Lit::FALSE; 2]);
        Ok(draft.finish())
    }

    pub fn from_model(
        design: &'a Extraction,
        spec: &Extraction,
        deadline: &Deadline,
    ) -> Result<Problem<'a>, Mismatch> {
        let mut draft = Draft::new(design, &deadline.cancellation);
        model::read(&mut draft, spec, deadline)?;
        Ok(draft.finish())
    }

    pub fn inputs(&self) -> usize {
        self.aig.inputs().len()
    }

    /// For each check, its value and whether that matters, under 64 patterns.
    pub(super) fn expected(&self, inputs: &[u64]) -> Vec<(u64, u64)> {
        let words = self.aig.simulate(inputs);
        self.checks
            .iter()
            .map(|check| (check.value.value(&words), check.care.value(&words)))
            .collect()
    }

    /// For each check, the value that the specification wants, if it cares, and the design's.
    pub(super) fn responses(&self, pattern: &[bool]) -> Vec<(Option<bool>, bool)> {
        let inputs = in_all_lanes(pattern);
        let values = self.circuit.simulate(&inputs, None);
        let pairs = self.expected(&inputs).into_iter().zip(&self.circuit.outputs);
        pairs
            .map(|((value, care), &gate)| ((care != 0).then_some(value != 0), values[gate] != 0))
            .collect()
    }

    /// Reads `a=1,b=0110` as a pattern on which the design fails. Other inputs are 0.
    pub fn failing_pattern(&self, text: &str) -> Result<Vec<bool>, String> {
        let (names, mut pattern) = (Names::of(self.design), vec![false; self.inputs()]);
        for assignment in text.split(',') {
            let (name, value) = assignment.split_once('=').ok_or("expected NAME=VALUE,...")?;
            let column =
                names.find(name.trim(), Direction::In).ok_or_else(|| names.unknown(name.trim()))?;
            for (input, bit) in column.bits.clone().zip(column.read(value.trim())?) {
                pattern[input] = bit == Some(true);
            }
        }
        let fails = self.responses(&pattern).iter().any(|&(wanted, found)| wanted == Some(!found));
        if fails { Ok(pattern) } else { Err("the design is right on these inputs".into()) }
    }
}
