//! Runs a process between edges and at each edge of its clocks, and so tells which of the bits that
//! it drives are gates, flip-flops and latches.

use super::graph::Bit;
use super::layout::Value;
use super::run::{Edge, Local, Run, State};
use super::scalar::Scalar;
use super::sensitivity::Follower;
use super::slot::Slot;
use super::storage::{Driver, Register, Source};
use super::{Extractor, Outcome, refuse};
use crate::gates::logic::Gates;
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
    /// Whether the statements run once before the first clock edge, as if it had come.
    runs_early: bool,
    /// Whether logic does not run until the first event.
    runs_late: bool,
}

impl Body {
    fn odd_start(self, has_logic: bool, span: Span) -> Option<Diagnostic> {
        let message = match self {
            Body { runs_early: true, .. } => "the process runs once before the first clock edge",
            Body { runs_late: true, .. } if has_logic => {
                "the process gives no value until its first event"
            }
            _ => return None,
        };
        Some(
            Diagnostic::warning(span, message)
                .note("what a simulation starts with is not compared"),
        )
    }
}

fn body_of(process: &'static tree::Process, span: Span) -> Outcome<Body> {
    let (wait, statements) = match (&process.sensitivity, &process.body[..]) {
        (Some(sensitivity), statements) => {
            return Ok(Body {
                statements,
                sensitivity,
                until: None,
                runs_early: false,
                runs_late: false,
            });
        }
        (_, [wait @ Stmt { kind: StmtKind::Wait { .. }, .. }, rest @ ..] | [rest @ .., wait]) => {
            (wait, rest)
        }
        _ => return refuse(span, "a process that never waits"),
    };
    match &wait.kind {
        StmtKind::Wait { on, until, timeout: None } => {
            let is_first = std::ptr::eq(wait, &process.body[0]);
            let (runs_early, runs_late) =
                (until.is_some() && !is_first, until.is_none() && is_first);
            Ok(Body { statements, sensitivity: on, until: *until, runs_early, runs_late })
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
        let first_wire = cells[0].first().map(|&cell| run.x.storage.cells[cell].wires.start);
        let once = |run: &mut Run<'_, '_>, edge| {
            let state = run.once(body, &start, edge)?;
            first_wire.into_iter().for_each(|wire| run.keep_failures(wire));
            Outcome::Ok(state)
        };
        let idle = once(&mut run, None)?;
        let (mut edges, mut next) = (Vec::new(), 0);
        while let Some(&cell) = run.clocks.get(next) {
            for edge in [true, false].map(|is_rising| Edge { cell, is_rising }) {
                edges.push((edge, once(&mut run, Some(edge))?));
            }
            next += 1;
        }
        let (mut needed, mut followers) = (Vec::new(), Vec::new());
        for (slot, cells) in cells.iter().enumerate() {
            for (position, &cell) in cells.iter().enumerate() {
                let assigned =
                    run.assigned_at.get(position).filter(|it| slot == 0 && **it != Span::NONE);
                let (storage, region) = (&run.x.storage, process.region);
                let holder = &storage.holders[storage.cells[cell].holder];
                let otherwise = if slot == 0 { process.span } else { holder.object.span };
                let span = assigned.copied().unwrap_or(otherwise);
                let at_edges: Vec<_> =
                    edges.iter().map(|it| (it.0, &it.1[slot][position])).collect();
                for wire in storage.cells[cell].wires.clone() {
                    let mut source =
                        run.x.classify(wire, &idle[slot][position], &at_edges, span)?;
                    match &mut source {
                        Source::Assignment(bit) if slot == 0 => {
                            needed.push(*bit);
                            let encoded =
                                at_edges.iter().map(|it| (it.0, run.x.storage.encode(wire, it.1)));
                            followers.extend(encoded.map(|(edge, at_edge)| Follower {
                                wire,
                                edge,
                                idle: *bit,
                                at_edge,
                            }));
                            let others = run.x.storage.others.get(&cell).into_iter().flatten();
                            needed.extend(others.map(|it| it.1));
                        }
                        Source::Register(it) => {
                            it.initial = it.initial.filter(|_| !body.runs_early);
                            needed.extend([it.clock, it.clear, it.preset]);
                        }
                        _ => {}
                    }
                    run.x.storage.drive(wire, Driver { source, span, region })?;
                }
            }
        }
        run.x.note_laggard(&followers, process.span);
        let is_concurrent = matches!(body.statements, [only] if only.span == process.span);
        run.x
            .odd_starts
            .extend(body.odd_start(!followers.is_empty() || edges.is_empty(), process.span));
        if is_concurrent && !run.may_read_unlisted(body.sensitivity)? {
            return Ok(());
        }
        run.note_unlisted(body.sensitivity, &needed, process.span)
    }

    fn flip_flop(&mut self, wire: usize, edge: Edge, values: [&Scalar; 2], span: Span) -> Register {
        let [next, idle] = values.map(|value| self.storage.encode(wire, value));
        let clock = self.storage.wires[self.storage.cells[edge.cell].wires.start].bit;
        let (own, graph) = (self.storage.wires[wire].bit, &mut self.graph);
        let reset_wins = graph.agrees_unless_kept(next, idle, own);
        let gates = [next, idle].map(|bit| graph.expand(bit));
        let [preset, stays_set] = [Bit::ZERO, Bit::ONE].map(|state| {
            let value = graph.with_choice(idle, own, state);
            graph.expand(value)
        });
        let clear = graph.not(stays_set);
        let [next_is_x, idle_is_x] = values.map(|value| self.captured_metavalue(wire, value, span));
        let is_plain = !self.storage.initial_value(self.storage.wires[wire].cell).has_others();
        let ([next, idle], initial) =
            (gates, self.storage.initial(wire).known().filter(|_| is_plain));
        let is_rising = edge.is_rising;
        Register {
            next,
            idle,
            clock,
            is_rising,
            clear,
            preset,
            reset_wins,
            next_is_x,
            idle_is_x,
            initial,
        }
    }

    /// `value` is what the wire's cell gets between edges.
    fn classify(
        &mut self,
        wire: usize,
        value: &Scalar,
        at_edges: &[(Edge, &Scalar)],
        span: Span,
    ) -> Outcome<Source> {
        let idle = self.storage.encode(wire, value);
        let active = at_edges.iter().filter(|it| self.storage.encode(wire, it.1) != idle);
        let active = &active.copied().collect::<Vec<_>>()[..];
        let (own, graph) = (self.storage.wires[wire].bit, &mut self.graph);
        let is_variable = self.storage.holder_of(wire).object.class == Class::Variable;
        let keeps = graph.keeps(idle, own);
        let has_memory = keeps != Bit::ZERO && !graph.is_never(keeps);
        match *active {
            [] if idle == own => Ok(Source::Idle),
            [(edge, next)] if has_memory => {
                Ok(Source::Register(self.flip_flop(wire, edge, [next, value], span)))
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
                let pruned = if keeps == Bit::ZERO {
                    idle
                } else {
                    self.graph.with_choice(idle, own, Bit::ZERO)
                };
                let bit = self.graph.expand(pruned);
                self.give_others(self.storage.wires[wire].cell, value);
                Ok(Source::Assignment(bit))
            }
        }
    }

    /// Whether logic differs at an edge just because it reads the clock or a clocked variable.
    fn follows_state(&self, bit: Bit, active: &[(Edge, &Scalar)]) -> bool {
        let cone = self.graph.cone(&[bit], usize::MAX).expect("there is no limit");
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
                let scalars = own.clone().map(|cell| self.x.storage.read_level(cell)).collect();
                let value = Value { layout: self.x.layout(&shape), scalars };
                let place = self.new_variable(value);
                self.locals.push((identity(object), Local::Object(place)));
                cells.push(own.collect());
            }
        }
        for driven in &written.drivers {
            for cell in self.cells(self.x.design.context.effects.static_prefix(driven.name))? {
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
        let drivers: Vec<_> =
            cells[0].iter().map(|&cell| self.x.storage.read_level(cell)).collect();
        self.state[0] = Slot::new(&drivers);
        Ok(cells)
    }

    /// The cells of a static signal name. An implicit signal has none.
    pub fn cells(&mut self, name: &'static Expr) -> Outcome<std::ops::Range<usize>> {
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
                [clock] if self.edge_of(clock)?.is_none() => {
                    // A condition that can hold between edges tests a value, and no edge.
                    if edge.is_none() && wakes != Bit::ZERO {
                        self.has_event(clock)?;
                    }
                    wakes = Bit::ZERO;
                }
                _ if edge.is_none() && wakes != Bit::ZERO => {
                    return self.unsupported("a wait on several signals with no clock edge");
                }
                _ => {}
            }
        }
        self.branch(vec![(wakes, body.statements)], &[])?;
        Ok(std::mem::take(&mut self.state))
    }
}
