//! The logic of a design before it is cut into gates, with its multiplexers and its arithmetic
//! still whole. Synthesis starts from this.

use rustc_hash::FxHashMap;

use super::graph::{Bit, Graph, Node, Operator};
use super::interface::element;
use super::storage::{Register, Source};
use super::{Extractor, Outcome, refuse, run_design};
use crate::gates::netlist::{Element, VectorRange};
use crate::sim::elab::Design;
use crate::sim::lower::Elaborated;
use crate::sim::runtime::exec::readable;
use crate::support::source::{Diagnostic, Span};
use crate::vhdl::sema::tree::{ObjectKind, TypeKind};

/// A place in `Words::terms`. Each term comes after those that it reads.
pub(crate) type TermId = usize;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Term {
    Constant(bool),
    /// A metavalue: any value will do.
    Unknown,
    Floating,
    Wire(usize),
    Not(TermId),
    And(TermId, TermId),
    Or(TermId, TermId),
    Xor(TermId, TermId),
    Mux {
        condition: TermId,
        yes: TermId,
        no: TermId,
    },
    Result {
        operation: usize,
        place: usize,
    },
}

/// Each takes two words of one width, but for `NegatedIf`, whose second is one bit.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Arithmetic {
    Sum,
    Difference,
    Product,
    NegatedIf,
    /// In two's complement.
    Less,
}

pub(crate) struct Operation {
    pub kind: Arithmetic,
    /// Least significant first.
    pub operands: [Vec<TermId>; 2],
    pub results: Vec<TermId>,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Drive {
    Input,
    Logic(TermId),
    /// `idle` is the value between edges.
    Register {
        next: TermId,
        idle: TermId,
        clock: TermId,
        is_rising: bool,
    },
    Latch,
}

/// One bit of a signal or a variable.
pub(crate) struct Wire {
    /// Such as `core.count(3)`.
    pub name: String,
    pub drive: Drive,
    pub initial: bool,
    pub span: Span,
}

pub(crate) enum PortType {
    Scalar(Element),
    /// With the name of the array type, from its library down.
    Vector(String, Element, VectorRange),
    Integer {
        low: i64,
        high: i64,
    },
}

pub(crate) struct Port {
    pub name: String,
    pub ty: PortType,
    /// Least significant first.
    pub wires: Vec<usize>,
    pub has_default: bool,
}

pub(crate) struct Words {
    pub name: String,
    /// The name, the type and the value of each generic that has a type of `std.standard`.
    pub generics: Vec<[String; 3]>,
    pub ports: Vec<Port>,
    pub wires: Vec<Wire>,
    pub terms: Vec<Term>,
    pub operations: Vec<Operation>,
    pub warnings: Vec<Diagnostic>,
}

/// The arithmetic that a graph has been asked for.
#[derive(Default)]
pub(super) struct Record {
    operations: Vec<Operation>,
    known: FxHashMap<(Arithmetic, [Vec<Bit>; 2]), Vec<Bit>>,
}

impl Graph {
    /// While a record is kept, gives each result a node that no other logic has.
    pub fn recorded(
        &mut self,
        kind: Arithmetic,
        operands: [&[Bit]; 2],
        gates: Vec<Bit>,
    ) -> Vec<Bit> {
        let is_plain = gates.iter().all(|&bit| self.node(bit).inputs().is_empty());
        let Some(mut record) = self.record.take_if(|_| !is_plain) else { return gates };
        let results =
            record.known.entry((kind, operands.map(<[Bit]>::to_vec))).or_insert_with(|| {
                let mark = |bit: Bit| if bit.known().is_some() { bit } else { self.copy_of(bit) };
                let results: Vec<Bit> = gates.into_iter().map(mark).collect();
                let terms = |bits: &[Bit]| bits.iter().map(|bit| bit.index()).collect();
                let (operands, span) = (operands.map(terms), self.at);
                record.operations.push(Operation {
                    kind,
                    operands,
                    results: terms(&results),
                    span,
                });
                results
            });
        let results = results.clone();
        self.record = Some(record);
        results
    }

    fn term(&self, bit: Bit) -> Term {
        match self.node(bit) {
            Node::Constant if bit == Bit::FLOATING => Term::Floating,
            Node::Constant => bit.known().map_or(Term::Unknown, Term::Constant),
            Node::Wire(wire) => Term::Wire(wire as usize),
            Node::Not([a]) => Term::Not(a.index()),
            Node::Gate(Operator::And, [a, b]) => Term::And(a.index(), b.index()),
            Node::Gate(Operator::Or, [a, b]) => Term::Or(a.index(), b.index()),
            Node::Gate(Operator::Xor, [a, b]) => Term::Xor(a.index(), b.index()),
            Node::Mux(inputs) => {
                let [condition, yes, no] = inputs.map(Bit::index);
                Term::Mux { condition, yes, no }
            }
        }
    }
}

pub(crate) fn extract_words(design: &Design) -> Outcome<Words> {
    let recording = || {
        let mut graph = Graph::new();
        graph.record = Some(Record::default());
        graph
    };
    let mut x = run_design(design, recording)?;
    let operations = x.graph.record.take().expect("the graph was made with one").operations;
    let mut terms: Vec<Term> = (0..x.graph.len()).map(|it| x.graph.term(Bit(it as u32))).collect();
    for (operation, recorded) in operations.iter().enumerate() {
        for (place, &term) in recorded.results.iter().enumerate() {
            if !matches!(terms[term], Term::Constant(_)) {
                terms[term] = Term::Result { operation, place };
            }
        }
    }
    Ok(Words {
        name: design.roots[0].label.to_string(),
        generics: x.standard_generics(),
        ports: x.top_ports().iter().map(|port| x.word_port(port.0)).collect::<Outcome<_>>()?,
        wires: (0..x.storage.wires.len()).map(|wire| x.word_wire(wire)).collect(),
        terms,
        operations,
        warnings: x.warnings,
    })
}

impl Extractor<'_> {
    fn word_wire(&self, wire: usize) -> Wire {
        let initial = self.storage.initial(wire);
        let drive = match self.source(wire) {
            Some(Source::Input) => Drive::Input,
            Some(Source::Assignment(bit) | Source::Association(bit)) => Drive::Logic(bit.index()),
            Some(Source::Register(Register { next, idle, clock, is_rising, .. })) => {
                let [next, idle, clock] = [next, idle, clock].map(Bit::index);
                Drive::Register { next, idle, clock, is_rising }
            }
            Some(Source::Latch) => Drive::Latch,
            Some(Source::Idle) | None => Drive::Logic(initial.index()),
        };
        let declared = self.storage.holder_of(wire).object.span;
        let span = self.storage.wires[wire].driver.map_or(declared, |driver| driver.span);
        Wire { name: self.storage.name(wire), drive, initial: initial == Bit::ONE, span }
    }

    fn word_port(&self, number: usize) -> Outcome<Port> {
        let holder = &self.storage.holders[number];
        let (object, layout) = (holder.object, &holder.layout);
        let library = self.design.context.library.borrow();
        let standard_name =
            std::iter::successors(Some(object.subtype), |it| it.parent).find_map(|it| {
                let name =
                    format!("{}.{}", library.package_at(it.name.map(|_| it.span)?)?, it.name?);
                (name.starts_with("ieee.") || name.starts_with("std.")).then_some(name)
            });
        let ty = match (&layout.ty.kind, element(layout.element().ty), standard_name) {
            (TypeKind::Enumeration(_), Some(element), _) => PortType::Scalar(element),
            (TypeKind::Array { .. }, Some(element), Some(name)) => {
                PortType::Vector(name, element, layout.bounds())
            }
            (TypeKind::Integer { .. }, _, Some(_)) => {
                let (low, high) = layout.bounds().extremes();
                PortType::Integer { low, high }
            }
            _ => {
                return refuse(
                    object.span,
                    "a port of the netlist that is no bit, vector or integer of a standard type",
                );
            }
        };
        let mut wires: Vec<usize> = self.storage.wires_of(number).collect();
        wires.reverse();
        Ok(Port { name: object.name.to_string(), ty, wires, has_default: object.value.is_some() })
    }

    fn standard_generics(&self) -> Vec<[String; 3]> {
        let (top, context) = (self.design.roots[0], self.design.context);
        let generics = top.objects().filter(|it| matches!(it.kind, ObjectKind::Generic));
        let described =
            generics.filter_map(|object| match context.elaborated(&top.scope, object)? {
                Elaborated::Scalar(shape, word)
                    if ["integer", "boolean", "time"].contains(&shape.ty.name.as_str()) =>
                {
                    Some([
                        object.name.to_string(),
                        shape.ty.name.to_string(),
                        readable(shape.ty, word),
                    ])
                }
                _ => None,
            });
        described.collect()
    }
}
