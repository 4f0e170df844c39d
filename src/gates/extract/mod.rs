//! Gates from an elaborated design.
//!
//! Each process is run once on values that stand for any state of the signals it reads, with both
//! sides of every open branch taken. What it leaves in its drivers is its logic. Delays, assertions
//! and reports have no gates.

mod aggregate;
mod arithmetic;
mod call;
mod checks;
mod connections;
mod emit;
mod expr;
mod flow;
mod graph;
mod hazards;
mod interface;
mod layout;
mod library;
mod liveness;
mod logic;
mod metavalues;
mod names;
mod numeric;
mod predefined;
mod process;
mod run;
mod scalar;
mod sensitivity;
mod shift;
mod side;
mod skew;
mod slot;
mod start;
mod stmt;
mod storage;
mod subtypes;
pub(crate) mod words;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use self::checks::Check;
use self::graph::Graph;
use self::layout::{Layout, Value, decode, scalars_before};
use self::metavalues::Expected;
use self::scalar::Scalar;
use self::skew::Skews;
use self::storage::{Holder, Storage, check_size};
use crate::gates::netlist::Netlist;
use crate::sim::elab::Design;
use crate::sim::lower::{Region, Shape, SignalPart};
use crate::sim::runtime::exec::Halted;
use crate::support::source::{Diagnostic, Level, Span};
use crate::vhdl::sema::tree::Object;

const MOST_ERRORS: usize = 20;
pub(crate) const CONTROLS: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    /// The circuit that a tester sees under full scan. Its gates take a metavalue as 0.
    Scan,
    /// To be compared with another model. Clocks are ordinary inputs, and `Extraction::controls`
    /// and `Extraction::unknown` are filled in.
    Compare,
}

pub(crate) struct Extraction {
    pub netlist: Netlist,
    pub warnings: Vec<Diagnostic>,
    /// The position of an added output port with `CONTROLS` bits for each flip-flop: its value
    /// between edges, its clock, inverted for a falling edge, and its initial value if it has one.
    pub controls: Option<usize>,
    /// The position of an added output port with two bits: whether a run-time check fails between
    /// clock edges, and at one.
    pub failures: Option<usize>,
    /// The position of an added input port, whose one bit stands for every metavalue.
    pub unknown: Option<usize>,
    /// For each flip-flop, the names of the signals that are copies of it.
    pub aliases: Vec<Vec<String>>,
    /// Whether an assignment has an `after`, which gates ignore.
    pub has_delays: bool,
    /// The assignment to each bit of the output ports.
    output_spans: Vec<Span>,
}

impl Extraction {
    /// Where one of `Netlist::outputs` gets its value.
    pub fn output_span(&self, output: usize) -> Span {
        let netlist = &self.netlist;
        let register = (output + netlist.flip_flops.len()).checked_sub(netlist.outputs().len());
        match (register, self.output_spans.get(output)) {
            (Some(register), _) => netlist.flip_flops[register].span,
            (None, Some(&span)) => span,
            (None, None) => netlist.net(netlist.outputs()[output]).span,
        }
    }
}

impl From<Netlist> for Extraction {
    fn from(netlist: Netlist) -> Extraction {
        let (warnings, aliases, output_spans) = Default::default();
        let [controls, failures, unknown] = [None; 3];
        Extraction {
            netlist,
            warnings,
            controls,
            failures,
            unknown,
            aliases,
            has_delays: false,
            output_spans,
        }
    }
}

pub(crate) enum Failure {
    Refused(Vec<Diagnostic>),
    /// The simulator stopped while it computed a constant, and knows why.
    Halted,
}

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Failure {
        Failure::Refused(vec![error])
    }
}

impl From<Halted> for Failure {
    fn from(_: Halted) -> Failure {
        Failure::Halted
    }
}

type Outcome<T> = Result<T, Failure>;

fn refuse<T>(span: Span, what: &str) -> Outcome<T> {
    Err(Diagnostic::unsupported(span, what).into())
}

/// The address and the size of a constant, and its type.
type ConstantKey = ((usize, usize), usize);

struct Extractor<'a> {
    design: &'a Design,
    graph: Graph,
    storage: Storage,
    warnings: Vec<Diagnostic>,
    /// By the identity of a shape, which is kept so that no other takes its address.
    layouts: FxHashMap<usize, (Shape, Rc<Layout>)>,
    scalar_layouts: FxHashMap<usize, Rc<Layout>>,
    constants: FxHashMap<ConstantKey, Rc<[Scalar]>>,
    statements_run: usize,
    checks: Vec<Check>,
    /// The cells that are assigned with `after`.
    delayed: FxHashSet<usize>,
    skews: Skews,
    /// The wires that a process needs and is not sensitive to, with its place.
    unlisted: Vec<(usize, Span)>,
    /// The wires that a process assigns before the variables that they follow, with its place.
    laggards: Vec<(usize, Span)>,
    /// The clocks that are tested by an event and a value, which takes no 'H' for '1'.
    events: FxHashMap<usize, Span>,
    /// Warnings of processes whose first run is not what their gates do.
    odd_starts: Vec<Diagnostic>,
}

pub(crate) fn extract(design: &Design, purpose: Purpose) -> Result<Extraction, Failure> {
    let mut extractor = run_design(design, Graph::new)?;
    let insensitive = extractor.insensitive_processes();
    if purpose == Purpose::Compare && !insensitive.is_empty() {
        let refusal = |it| {
            Diagnostic { level: Level::Error, ..it }
                .note("comparing such a process is not supported")
        };
        return Err(Failure::Refused(insensitive.into_iter().map(refusal).collect()));
    }
    if purpose == Purpose::Compare {
        extractor.warn_of_start();
    }
    emit::emit(extractor, purpose)
}

fn run_design(design: &Design, new_graph: fn() -> Graph) -> Outcome<Extractor<'_>> {
    if let Some(&span) = design.black_boxes.first() {
        let error =
            Diagnostic::unsupported(span, "a component with outputs and no entity as gates");
        return Err(error.note("give the sources of its entity").into());
    }
    let (mut expected, mut runs) = (Expected::default(), 0);
    loop {
        let mut extractor = run_processes(design, new_graph(), expected.clone())?;
        runs += 1;
        if !extractor.widen(&mut expected, runs) {
            extractor.drive_other_wires();
            extractor.insensitive_processes().into_iter().for_each(|it| extractor.warn(it));
            extractor.skews = extractor.skews();
            extractor.glitches().into_iter().for_each(|it| extractor.warn(it));
            return Ok(extractor);
        }
    }
}

fn run_processes(design: &Design, graph: Graph, expected: Expected) -> Outcome<Extractor<'_>> {
    let mut extractor = Extractor {
        design,
        graph,
        storage: Storage { expected, ..Storage::default() },
        checks: Vec::new(),
        delayed: FxHashSet::default(),
        skews: Skews::default(),
        unlisted: Vec::new(),
        laggards: Vec::new(),
        events: FxHashMap::default(),
        odd_starts: Vec::new(),
        warnings: Vec::new(),
        layouts: FxHashMap::default(),
        scalar_layouts: FxHashMap::default(),
        constants: FxHashMap::default(),
        statements_run: 0,
    };
    for signal in &design.signals {
        let bytes = &design.context.machine.view(signal.initial, signal.size().into()).to_vec();
        extractor.hold(signal.object, signal.region, &signal.shape, bytes)?;
    }
    let mut errors: Vec<Diagnostic> = Vec::new();
    for process in &design.processes {
        match extractor.process(process) {
            // Every instance of a faulty unit would say the same.
            Err(Failure::Refused(found)) => found.into_iter().for_each(|error| {
                if errors.iter().all(|earlier| earlier.labels != error.labels) {
                    errors.push(error);
                }
            }),
            other => other?,
        }
        if errors.len() >= MOST_ERRORS || extractor.is_over_limit() {
            break;
        }
    }
    if !errors.is_empty() {
        return Err(Failure::Refused(errors));
    }
    extractor.connect()?;
    Ok(extractor)
}

impl Extractor<'_> {
    fn layout(&mut self, shape: &Shape) -> Rc<Layout> {
        let entry = self.layouts.entry(shape.identity());
        entry.or_insert_with(|| (shape.clone(), Layout::of(shape))).1.clone()
    }

    fn decoded(&mut self, shape: &Shape, bytes: &[u8], span: Span) -> Outcome<Value> {
        let (layout, mut scalars) = (self.layout(shape), Vec::new());
        check_size(&layout, span)?;
        decode(shape, bytes, &mut scalars);
        Ok(Value { layout, scalars })
    }

    /// Gives cells to a signal or a variable.
    fn hold(
        &mut self,
        object: &'static Object,
        region: &'static Region,
        shape: &Shape,
        initial: &[u8],
    ) -> Outcome<()> {
        let Value { layout, scalars: initial } = self.decoded(shape, initial, object.span)?;
        let first_cell = self.storage.cells.len();
        self.storage.add(&mut self.graph, Holder { object, region, layout, first_cell, initial })
    }

    fn first_cell(&self, part: &SignalPart) -> usize {
        let number = part.signal.index();
        let (shape, holder) = (&self.design.signals[number].shape, &self.storage.holders[number]);
        holder.first_cell + scalars_before(shape, &holder.layout, part.offset.into())
    }

    fn warn(&mut self, warning: Diagnostic) {
        let is_new = |earlier: &Diagnostic| earlier.labels != warning.labels;
        if self.warnings.len() < MOST_ERRORS && self.warnings.iter().all(is_new) {
            self.warnings.push(warning);
        }
    }
}
