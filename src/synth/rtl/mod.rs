//! A datapath from VHDL, whose processes `gates::extract` has turned into logic on words.
//!
//! Signals are taken a vector at a time, and only those that an output depends on.

mod choices;
mod contexts;
mod signals;

use rustc_hash::FxHashMap;

use super::datapath::diagram::Diagram;
use super::datapath::{Datapath, Element, Form, Kind, Opcode, Port, Sharing, Structure};
use super::logic::Word;
use crate::gates::extract::words::{self, Arithmetic, Drive, PortType, Term, TermId, Words};
use crate::gates::logic::{Gates, Lit};
use crate::gates::netlist::{self, VectorRange};
use crate::support::source::Diagnostic;
use contexts::Contexts;
use signals::Vector;

type Outcome<T> = Result<T, Diagnostic>;

struct Importer<'a> {
    words: &'a Words,
    diagram: Option<&'a Diagram>,
    datapath: Datapath,
    contexts: Contexts,
    vectors: Vec<Vector<'a>>,
    /// By wire: its vector, and its net once something has read it.
    wires: Vec<(usize, Option<Lit>)>,
    /// Vectors that have been read and have no drivers yet.
    undriven: Vec<usize>,
    terms: Vec<Option<Lit>>,
    results: Vec<Option<Word>>,
    selected: FxHashMap<Vec<TermId>, Word>,
    /// Each register's clock, whether its rising edge counts, and its wire.
    clocks: Vec<(Lit, bool, usize)>,
}

/// Sharing can cost more than it saves, so where it is derived the datapath as written comes too.
pub(crate) fn structures(words: &Words, sharing: Sharing) -> Outcome<Vec<Structure>> {
    if let Some((name, _)) = sharing.diagram().and_then(|diagram| diagram.registers.first()) {
        return Err(Diagnostic::unsupported(
            name.span,
            "shared registers for VHDL, which has its own",
        ));
    }
    let mut structures = vec![datapath(words, sharing.diagram())?.finish(sharing)?];
    if matches!(sharing, Sharing::Derived) {
        structures.push(datapath(words, None)?.finish(Sharing::None)?);
        let units =
            |it: &Structure| it.blocks.iter().filter(|it| it.kind != Kind::Multiplexer).count();
        structures.dedup_by_key(|it| units(it));
    }
    Ok(structures)
}

fn datapath(words: &Words, diagram: Option<&Diagram>) -> Outcome<Datapath> {
    let vectors = signals::vectors(words);
    let mut wires = vec![(0, None); words.wires.len()];
    for (number, vector) in vectors.iter().enumerate() {
        vector.wires.iter().for_each(|&wire| wires[wire].0 = number);
    }
    let mut importer = Importer {
        words,
        diagram,
        datapath: Datapath::new(words.name.clone()),
        contexts: Contexts::new(words),
        vectors,
        wires,
        undriven: Vec::new(),
        terms: vec![None; words.terms.len()],
        results: vec![None; words.operations.len()],
        selected: FxHashMap::default(),
        clocks: Vec::new(),
    };
    importer.datapath.generics.clone_from(&words.generics);
    words.ports.iter().for_each(|port| importer.port(port));
    while let Some(vector) = importer.undriven.pop() {
        importer.drive(vector)?;
    }
    importer.find_clock()?;
    Ok(importer.datapath)
}

fn element(element: netlist::Element) -> Element {
    match element {
        netlist::Element::StdLogic => Element::Logic,
        netlist::Element::Bit => Element::Bit,
        netlist::Element::Boolean => Element::Boolean,
    }
}

fn form(ty: &PortType) -> Form {
    match *ty {
        PortType::Scalar(it) => Form::Scalar(element(it)),
        PortType::Integer { low, high } => Form::Integer { low, high },
        PortType::Vector(ref name, it, VectorRange { left, right, is_ascending }) => {
            let visible = ["ieee.std_logic_1164.", "ieee.numeric_std.", "std.standard."];
            let type_name =
                visible.iter().find_map(|it| name.strip_prefix(it)).unwrap_or(name).into();
            Form::Vector { type_name, element: element(it), left, right, ascending: is_ascending }
        }
    }
}

impl Importer<'_> {
    fn port(&mut self, port: &words::Port) {
        let wires = || port.wires.iter().map(|&wire| &self.words.wires[wire]);
        let is_input = wires().all(|wire| wire.drive == Drive::Input);
        let default =
            (is_input && port.has_default).then(|| wires().map(|it| it.initial).collect());
        let bits = port.wires.iter().map(|&wire| self.wire(wire)).collect();
        let (name, form) = (port.name.clone(), form(&port.ty));
        self.datapath.ports.push(Port { name, is_input, form, bits, default });
    }

    fn bit(&mut self, term: TermId) -> Outcome<Lit> {
        if let Some(known) = self.terms[term] {
            return Ok(known);
        }
        let bit = match self.words.terms[term] {
            Term::Constant(value) => value.into(),
            Term::Unknown => Lit::FALSE,
            Term::Floating => {
                return Err(Diagnostic::unsupported(self.datapath.span, "a tri-state value"));
            }
            Term::Wire(wire) => self.wire(wire),
            Term::Not(a) => !self.bit(a)?,
            Term::And(a, b) | Term::Or(a, b) | Term::Xor(a, b) => {
                let (a, b) = (self.bit(a)?, self.bit(b)?);
                match self.words.terms[term] {
                    Term::And(..) => self.datapath.logic.and(a, b),
                    Term::Or(..) => self.datapath.logic.or(a, b),
                    _ => self.datapath.logic.xor(a, b),
                }
            }
            Term::Mux { yes, no, .. } if self.words.terms[no] == Term::Unknown => self.bit(yes)?,
            Term::Mux { condition, yes, no } => {
                let (condition, yes, no) = (self.bit(condition)?, self.bit(yes)?, self.bit(no)?);
                self.datapath.logic.mux(condition, yes, no)
            }
            Term::Result { operation, place } => self.operation(operation)?[place],
        };
        self.terms[term] = Some(bit);
        Ok(bit)
    }

    /// The sum or the product that is this whole operand, if nothing else reads it.
    fn inner_total(&self, operand: &[TermId]) -> Option<usize> {
        let Term::Result { operation, .. } = self.words.terms[*operand.first()?] else {
            return None;
        };
        let inner = &self.words.operations[operation];
        let offers = |opcodes| self.diagram.is_none_or(|diagram| diagram.offers(opcodes));
        let is_total = match inner.kind {
            Arithmetic::Sum => offers(&[Opcode::Sum]),
            Arithmetic::Product => offers(&[Opcode::Multiply, Opcode::Add]),
            _ => false,
        };
        (is_total && inner.results == operand && self.contexts.readers(operand[0]) == 1)
            .then_some(operation)
    }

    fn operation(&mut self, number: usize) -> Outcome<Word> {
        if let Some(known) = &self.results[number] {
            return Ok(known.clone());
        }
        let operation = &self.words.operations[number];
        let [left, right] = &operation.operands;
        let chained = [(left, right), (right, left)]
            .into_iter()
            .filter(|_| operation.kind == Arithmetic::Sum);
        let chained =
            chained.filter_map(|(total, term)| Some((self.inner_total(total)?, term))).next();
        let (a, b) = match chained {
            Some((total, term)) => (self.operation(total)?, self.word("operand", term)?),
            None => (self.word("operand", left)?, self.word("operand", right)?),
        };
        let guard = self.guard(number)?;
        let datapath = &mut self.datapath;
        let outer = std::mem::replace(&mut datapath.span, operation.span);
        datapath.guard = guard;
        let result = match operation.kind {
            Arithmetic::Sum if chained.is_some() => datapath.add_onto(&a, &b),
            Arithmetic::Sum => datapath.add(&a, &b),
            Arithmetic::Difference => datapath.subtract(&a, &b),
            Arithmetic::Product => datapath.multiply([&a, &b], Vec::new(), 1),
            Arithmetic::NegatedIf => datapath.negate(&a, b[0]),
            Arithmetic::Less => vec![datapath.less(&a, &b, true)],
        };
        datapath.span = outer;
        Ok(self.results[number].insert(result).clone())
    }
}
