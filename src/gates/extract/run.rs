//! The state of a process while it is run on symbolic values.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::flow::Construct;
use super::graph::Bit;
use super::layout::Layout;
use super::names::Place;
use super::scalar::{Scalar, is_bit};
use super::slot::Slot;
use super::{Extractor, Failure, Outcome, refuse};
use crate::sim::lower::Scope;
use crate::support::capacity::work_limit;
use crate::support::source::{Diagnostic, Span};
use crate::vhdl::sema::tree::Expr;

const MOST_STATEMENTS: usize = work_limit(50_000_000);
/// Moving this many scalars takes about as long as a statement, and counts as one.
const SCALARS_A_STATEMENT: usize = 8;
const MOST_NODES: usize = work_limit(20_000_000);

/// The next values of the process's drivers, then one slot for each variable.
pub(super) type State = Vec<Slot>;

#[derive(Clone)]
pub(super) enum Local {
    Object(Place),
    Subtype(Rc<Layout>),
}

/// The event that a run answers.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Edge {
    pub cell: usize,
    pub is_rising: bool,
}

pub(super) struct Run<'a, 'b> {
    pub x: &'a mut Extractor<'b>,
    pub scope: &'a Rc<Scope>,
    pub state: State,
    /// By the identity of the declaration, innermost last.
    pub locals: Vec<(usize, Local)>,
    /// Where each driven cell is in the first slot.
    pub drivers: FxHashMap<usize, usize>,
    /// The last statement that assigned each cell of the first slot.
    pub assigned_at: Vec<Span>,
    /// The conditions of the branches that are open.
    pub conditions: Vec<Bit>,
    /// The values that earlier conditions have wherever the present expression is evaluated.
    pub guards: Vec<(Bit, bool)>,
    /// The conditions under which this run fails a check.
    pub failures: Vec<Bit>,
    /// Whether the assignment that is being run has an `after`.
    pub is_delayed: bool,
    pub constructs: Vec<Construct>,
    /// The construct of the innermost call, and the subtype of its result.
    pub call: Option<(usize, Option<Rc<Layout>>)>,
    /// `None` is a run between edges.
    pub edge: Option<Edge>,
    /// The cells whose events were asked about.
    pub clocks: Vec<usize>,
    /// How many calls of built-in subprograms are open. Their text is not the user's.
    pub library_depth: usize,
    /// Whether a subprogram of the user's was called, which may read any signal.
    pub has_called: bool,
}

impl Extractor<'_> {
    pub(super) fn is_over_limit(&self) -> bool {
        self.statements_run > MOST_STATEMENTS || self.graph.len() > MOST_NODES
    }
}

impl<'a, 'b> Run<'a, 'b> {
    pub fn new(x: &'a mut Extractor<'b>, scope: &'a Rc<Scope>) -> Self {
        Run {
            x,
            scope,
            state: Vec::new(),
            locals: Vec::new(),
            drivers: FxHashMap::default(),
            assigned_at: Vec::new(),
            conditions: Vec::new(),
            guards: Vec::new(),
            failures: Vec::new(),
            is_delayed: false,
            constructs: Vec::new(),
            call: None,
            edge: None,
            clocks: Vec::new(),
            library_depth: 0,
            has_called: false,
        }
    }

    /// Makes `span` the place of new gates and of errors.
    pub fn locate(&mut self, span: Span) {
        if self.library_depth == 0 {
            self.x.graph.at = span;
        }
    }

    pub fn here(&self) -> Span {
        self.x.graph.at
    }

    pub fn unsupported<T>(&self, what: &str) -> Outcome<T> {
        refuse(self.here(), what)
    }

    /// An error that would stop a simulation too.
    pub fn fault(&self, message: impl Into<String>) -> Failure {
        Diagnostic::error(self.here(), message).into()
    }

    pub fn count_scalars(&mut self, count: usize) {
        self.x.statements_run += count / SCALARS_A_STATEMENT;
    }

    pub fn count_step(&mut self) -> Outcome<()> {
        self.x.statements_run += 1;
        if self.x.is_over_limit() {
            return self.unsupported(&format!(
                "logic of more than {MOST_NODES} gates or {MOST_STATEMENTS} unrolled statements"
            ));
        }
        Ok(())
    }

    /// A multiplier or a divider grows with the square of its width.
    pub fn check_quadratic(&self, width: usize) -> Outcome<()> {
        if self.x.graph.len().saturating_add(width.saturating_mul(4 * width)) > MOST_NODES {
            return self.unsupported(&format!("logic of more than {MOST_NODES} gates"));
        }
        Ok(())
    }

    pub fn local(&self, key: usize) -> Option<&Local> {
        self.locals.iter().rev().find(|local| local.0 == key).map(|local| &local.1)
    }

    pub fn read_cell(&self, cell: usize) -> Scalar {
        match self.edge {
            Some(edge) if edge.cell == cell => {
                Scalar::of_bit(self.x.storage.cells[cell].layout.ty, Bit::of(edge.is_rising))
            }
            _ => self.x.storage.read(cell),
        }
    }

    /// Whether this run answers an event on the signal.
    pub fn has_event(&mut self, signal: &'static Expr) -> Outcome<bool> {
        let edge = self.edge_of(signal)?;
        let cell = self.cells(signal)?.start;
        self.x.events.entry(cell).or_insert(signal.span);
        Ok(edge.is_some())
    }

    /// If this run answers an event on the signal, whether it rose.
    pub fn edge_of(&mut self, signal: &'static Expr) -> Outcome<Option<bool>> {
        let place = self.place(signal)?;
        let Some(cell) = place.static_cell().filter(|_| is_bit(place.layout.ty)) else {
            return self.unsupported("a clock that is not one bit");
        };
        if !self.clocks.contains(&cell) {
            self.clocks.push(cell);
        }
        Ok(self.edge.filter(|edge| edge.cell == cell).map(|edge| edge.is_rising))
    }
}
