//! Runs a process between edges and at each edge of its clocks, and so tells which of the bits that
//! it drives are gates, flip-flops and latches.

use rustc_hash::FxHashSet;

use super::graph::Bit;
use super::layout::Value;
use super::run::{Edge, Local, Run, State};
use super::slot::Slot;
use super::storage::{Driver, Register, Source};
use super::{Extractor, Outcome, refuse};
use crate::sim::elab::{Process, ProcessKind};
use crate::sim::lower::Elaborated;
use crate::support::source::{Diagnostic, Span};
use crate::vhdl::sema::tree::{self, Class, Expr, Item, ObjectKind, Stmt, StmtKind, identity};

/// A process with its one wait statement taken out.
#[derive(Clone, Copy)]
struct Body {
    statements: &'static [Stmt],
    sensitivity: &'static [&'static Expr],
    until: Option<&'static Expr>,
}

fn body_of(process: &'static tree::Process, span: Span) -> Outcome<Body> {
    let (wait, statements) = match (&process.sensitivity, &process.body[..]) {
        (Some(sensitivity), statements) => {
            return Ok(Body { statements, sensitivity, until: None });
        }
        (_, [wait @ Stmt { kind: StmtKind::Wait { .. }, .. }, rest @ ..] | [rest @ .., wait]) => {
            (wait, rest)
        }
        _ => return refuse(span, "a process that never waits"),
    };
    match &wait.kind {
        StmtKind::Wait { on, until, timeout: None } => {
            Ok(Body { statements, sensitivity: on, until: *until })
        }
        StmtKind::Wait { .. } => refuse(wait.span, "a wait for a time as gates"),
        _ => {
            refuse(span, "a process with neither a sensitivity list nor a wait at its start or end")
        }
    }
}

impl Extractor<'_> {
    pub(super) fn process(&mut self, process: &Process) -> Outcome<()> {
        // The others only delay a signal, which is refused where it is read, or check a range.
        let ProcessKind::Written(written, scope) = &process.kind else { return Ok(()) };
        if written.drivers.is_empty() {
            return Ok(());
        }
        self.graph.start_process();
        self.graph.at = process.span;
        let body = body_of(written, process.span)?;
        let mut run = Run::new(self, scope);
        let cells = run.prepare(written, process)?;
        let start = run.state.clone();
        let idle = run.once(body, &start, None)?;
        let (mut edges, mut next) = (Vec::new(), 0);
        while let Some(&cell) = run.clocks.get(next) {
            for edge in [true, false].map(|is_rising| Edge { cell, is_rising }) {
                edges.push((edge, run.once(body, &start, Some(edge))?));
            }
            next += 1;
        }
        let mut results = Vec::new();
        for (slot, cells) in cells.iter().enumerate() {
            for (position, &cell) in cells.iter().enumerate() {
                let assigned =
                    run.assigned_at.get(position).filter(|it| slot == 0 && **it != Span::NONE);
                let (storage, region) = (&run.x.storage, process.region);
                let holder = &storage.holders[storage.cells[cell].holder];
                let otherwise = if slot == 0 { process.span } else { holder.object.span };
                let span = assigned.copied().unwrap_or(otherwise);
                for wire in storage.cells[cell].wires.clone() {
                    let bit = |state: &State| run.x.storage.encode(wire, &state[slot][position]);
                    let (idle, at_edges) = (bit(&idle), edges.iter().map(|it| (it.0, bit(&it.1))));
                    let active: Vec<_> = at_edges.filter(|it| it.1 != idle).collect();
                    let source = run.x.classify(wire, idle, &active, span)?;
                    if let (0, Source::Assignment(bit)) = (slot, source) {
                        results.push(bit);
                    }
                    run.x.storage.drive(wire, Driver { source, span, region })?;
                }
            }
        }
        let is_concurrent = matches!(body.statements, [only] if only.span == process.span);
        if is_concurrent { Ok(()) } else { run.check_sensitivity(body, &results, process.span) }
    }

    /// `active` has the edges at which the wire gets another value than `idle`.
    fn classify(
        &mut self,
        wire: usize,
        idle: Bit,
        active: &[(Edge, Bit)],
        span: Span,
    ) -> Outcome<Source> {
        let (own, graph) = (self.storage.wires[wire].bit, &mut self.graph);
        let is_variable = self.storage.holder_of(wire).object.class == Class::Variable;
        let keeps = graph.keeps(idle, own);
        let has_memory = keeps != Bit::ZERO && !graph.is_never(keeps);
        match *active {
            [] if idle == own => Ok(Source::Idle),
            [(Edge { cell, is_rising }, next)] if has_memory => {
                let clock = self.storage.wires[self.storage.cells[cell].wires.start].bit;
                let (next, idle) = (graph.expand(next), graph.expand(idle));
                Ok(Source::Register(Register { next, idle, clock, is_rising }))
            }
            [_, _, ..] if has_memory && !is_variable => refuse(
                span,
                &format!("`{}` changes at more than one clock edge", self.storage.name(wire)),
            ),
            // A variable's wire is its value from the last run, and matters only if that is read.
            _ if has_memory || is_variable => Ok(Source::Latch),
            [_, ..] if !self.follows_state(idle, active) => {
                let name = self.storage.name(wire);
                refuse(
                    span,
                    &format!("`{name}` is assigned both at a clock edge and between edges"),
                )
            }
            _ => {
                let pruned =
                    if keeps == Bit::ZERO { idle } else { self.graph.without_choice(idle, own) };
                Ok(Source::Assignment(self.graph.expand(pruned)))
            }
        }
    }

    /// Whether logic differs at an edge just because it reads the clock or a clocked variable.
    fn follows_state(&self, bit: Bit, active: &[(Edge, Bit)]) -> bool {
        let cone = self.graph.cone(&[bit], usize::MAX).unwrap_or_default();
        cone.into_iter().filter_map(|bit| self.graph.wire_number(bit)).any(|wire| {
            self.storage.holder_of(wire).object.class == Class::Variable
                || active.iter().any(|it| it.0.cell == self.storage.wires[wire].cell)
        })
    }
}

impl Run<'_, '_> {
    /// Makes the slots of the drivers and the variables, and lists the cells of each.
    fn prepare(
        &mut self,
        written: &'static tree::Process,
        process: &Process,
    ) -> Outcome<Vec<Vec<usize>>> {
        let mut cells = vec![Vec::new()];
        self.state.push(Slot::new(&[]));
        for item in &written.items {
            let Item::Object(object) = *item else { continue };
            if matches!(object.kind, ObjectKind::Alias(_)) {
                self.declare(item)?;
            } else if object.class == Class::Variable
                && let Some(Elaborated::Bytes(shape, bytes)) =
                    self.x.design.context.elaborated(self.scope, object)
            {
                let first = self.x.storage.cells.len();
                self.x.hold(object, process.region, &shape, &bytes.to_vec())?;
                let own = first..self.x.storage.cells.len();
                let scalars = own.clone().map(|cell| self.x.storage.read(cell)).collect();
                let value = Value { layout: self.x.layout(&shape), scalars };
                let place = self.new_variable(value);
                self.locals.push((identity(object), Local::Object(place)));
                cells.push(own.collect());
            }
        }
        for driven in &written.drivers {
            for cell in self.cells(driven.name)? {
                if self.x.storage.cells[cell].wires.is_empty() {
                    return refuse(driven.name.span, "a signal of reals as gates");
                }
                self.drivers.entry(cell).or_insert_with(|| {
                    cells[0].push(cell);
                    cells[0].len() - 1
                });
            }
        }
        self.assigned_at = vec![Span::NONE; cells[0].len()];
        let drivers: Vec<_> = cells[0].iter().map(|&cell| self.x.storage.read(cell)).collect();
        self.state[0] = Slot::new(&drivers);
        Ok(cells)
    }

    /// The cells of a static signal name. An implicit signal has none.
    fn cells(&mut self, name: &'static Expr) -> Outcome<std::ops::Range<usize>> {
        let place = self.place(name)?;
        Ok(place.static_cell().map_or(0..0, |first| first..first + place.layout.count))
    }

    fn once(&mut self, body: Body, start: &State, edge: Option<Edge>) -> Outcome<State> {
        (self.state, self.edge) = (start.clone(), edge);
        let mut wakes = Bit::ONE;
        if let Some(until) = body.until {
            wakes = self.truth(until)?;
            self.locate(until.span);
            match body.sensitivity {
                [clock] if self.event(clock)?.is_none() => wakes = Bit::ZERO,
                _ if edge.is_none() && wakes != Bit::ZERO => {
                    return self.unsupported("a wait on several signals with no clock edge");
                }
                _ => {}
            }
        }
        self.branch(vec![(wakes, body.statements)], &[])?;
        Ok(std::mem::take(&mut self.state))
    }

    fn check_sensitivity(&mut self, body: Body, results: &[Bit], span: Span) -> Outcome<()> {
        if results.is_empty() {
            return Ok(());
        }
        let mut listed = FxHashSet::default();
        for name in body.sensitivity {
            listed.extend(self.cells(name)?);
        }
        let (graph, storage) = (&self.x.graph, &self.x.storage);
        let cone = graph.cone(results, usize::MAX).unwrap_or_default();
        let missing = cone.into_iter().filter_map(|bit| graph.wire_number(bit)).find(|&wire| {
            storage.holder_of(wire).object.class == Class::Signal
                && !listed.contains(&storage.wires[wire].cell)
        });
        if let Some(wire) = missing {
            let message =
                format!("the process reads `{}` and is not sensitive to it", storage.name(wire));
            let note = "its gates follow every input at once, which its simulation does not";
            self.x.warn(Diagnostic::warning(span, message).note(note));
        }
        Ok(())
    }
}
