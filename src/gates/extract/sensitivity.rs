//! Where the time at which a process runs makes its simulation differ from its gates: a signal that
//! is missing from a sensitivity list, or one that is assigned before the variable that it follows.

use rustc_hash::FxHashSet;

use super::graph::{Bit, Node};
use super::logic::is_weak;
use super::run::{Edge, Run};
use super::storage::Source;
use super::{Extractor, Outcome};
use crate::support::source::{Diagnostic, Span};
use crate::vhdl::sema::tree::{Class, Expr};

/// A chain of copies is followed this far, in case it is a loop.
const LONGEST_CHAIN: usize = 10_000;
/// Of 64 random patterns each.
const ROUNDS: u64 = 8;

/// A wire that a clocked process drives and that is no flip-flop.
pub(super) struct Follower {
    pub wire: usize,
    pub edge: Edge,
    /// Its values between edges, and at this one.
    pub idle: Bit,
    pub at_edge: Bit,
}

impl Run<'_, '_> {
    /// A concurrent statement is sensitive to the signals that it names, and not to those that its
    /// subprograms do (LRM 2008 10.2). An implicit signal in the list stands for others.
    pub fn may_read_unlisted(&mut self, list: &[&'static Expr]) -> Outcome<bool> {
        let mut may = self.has_called;
        for name in list {
            may = may && !self.cells(name)?.is_empty();
        }
        Ok(may)
    }

    /// `needed` is what the process must follow at once: its logic, its clocks and its
    /// asynchronous resets.
    pub fn note_unlisted(
        &mut self,
        list: &[&'static Expr],
        needed: &[Bit],
        span: Span,
    ) -> Outcome<()> {
        let mut listed = FxHashSet::default();
        for name in list {
            listed.extend(self.cells(name)?);
        }
        let (graph, storage) = (&self.x.graph, &self.x.storage);
        let cone = graph.cone(needed, usize::MAX).into_iter().flatten();
        let missing = cone.filter_map(|bit| graph.wire_number(bit)).filter(|&wire| {
            storage.holder_of(wire).object.class == Class::Signal
                && !listed.contains(&storage.wires[wire].cell)
        });
        self.x.unlisted.extend(missing.map(|wire| (wire, span)));
        Ok(())
    }
}

impl Extractor<'_> {
    /// What a bit comes from through nothing but buffers and inverters.
    pub(super) fn origin(&self, mut bit: Bit) -> Bit {
        for _ in 0..LONGEST_CHAIN {
            bit = match self.graph.node(bit) {
                Node::Not([inner]) => inner,
                Node::Wire(wire)
                    if let Some(Source::Assignment(inner) | Source::Association(inner)) =
                        self.source(wire as usize) =>
                {
                    inner
                }
                _ => break,
            };
        }
        bit
    }

    /// A follower's gates are its value between edges. So at an edge it must get what those give
    /// for the new values of the variables. Random patterns look for one that does not.
    pub(super) fn note_laggard(&mut self, followers: &[Follower], span: Span) {
        let cone = |roots: Vec<Bit>| self.graph.cone(&roots, usize::MAX).expect("it has no limit");
        let variable = |bit: Bit| {
            let wire = self.graph.wire_number(bit)?;
            self.register(wire)
                .filter(|_| self.storage.holder_of(wire).object.class == Class::Variable)
        };
        let after = cone(followers.iter().map(|it| it.idle).collect());
        let updates: Vec<Bit> =
            after.iter().filter_map(|&bit| variable(bit)).map(|it| it.next).collect();
        if updates.is_empty() {
            return;
        }
        let roots = followers.iter().map(|it| it.at_edge).chain(updates);
        let before =
            cone(roots.chain(after.iter().filter_map(|&bit| Some(variable(bit)?.idle))).collect());
        let value =
            |cone: &[Bit], values: &[u64], bit: Bit| values[cone.partition_point(|&it| it < bit)];
        let mut edges: Vec<Edge> = followers.iter().map(|it| it.edge).collect();
        edges.sort_by_key(|it| (it.cell, it.is_rising));
        edges.dedup();
        for (edge, round) in
            edges.into_iter().flat_map(|edge| (0..ROUNDS).map(move |round| (edge, round)))
        {
            let clock = self.storage.wires[self.storage.cells[edge.cell].wires.start].bit;
            let free = |bit: Bit| match bit == clock {
                true => u64::from(edge.is_rising).wrapping_neg(),
                false => fastrand::Rng::with_seed(u64::from(bit.0) * ROUNDS + round).u64(..),
            };
            let old = self.graph.evaluate(&before, free);
            let new = self.graph.evaluate(&after, |bit| match variable(bit) {
                Some(it) if (it.clock, it.is_rising) == (clock, edge.is_rising) => {
                    value(&before, &old, it.next)
                }
                Some(it) => value(&before, &old, it.idle),
                None => free(bit),
            });
            let lags = |it: &&Follower| {
                it.edge == edge && value(&before, &old, it.at_edge) != value(&after, &new, it.idle)
            };
            if let Some(follower) = followers.iter().find(lags) {
                return self.laggards.push((follower.wire, span));
            }
        }
    }

    /// One warning for each process that reads a signal which can change and does not wake it, or
    /// that leaves a signal behind its variables, or that compares a weak clock with a strong value.
    pub(super) fn insensitive_processes(&self) -> Vec<Diagnostic> {
        let can_change =
            |it: &&(usize, Span)| self.origin(self.storage.wires[it.0].bit).known().is_none();
        let mut seen = FxHashSet::default();
        let firsts = self.unlisted.iter().filter(can_change).filter(|it| seen.insert(it.1));
        let warning = |&(wire, span): &(usize, Span)| {
            let name = self.storage.name(wire);
            Diagnostic::warning(
                span,
                format!("the process reads `{name}` and is not sensitive to it"),
            )
            .note("its gates follow every input at once, which its simulation does not")
        };
        let laggards = self.laggards.iter().map(|&(wire, span)| {
            let name = self.storage.name(wire);
            Diagnostic::warning(
                span,
                format!("`{name}` does not follow its variable at the clock edge"),
            )
            .note("its gates do, and its simulation does only when the process runs again")
        });
        let is_weak_clock = |cell| {
            self.storage.others.get(cell).is_some_and(|all| all.iter().any(|it| is_weak(it.0)))
        };
        let weak = self.events.iter().filter(|it| is_weak_clock(it.0)).min_by_key(|it| it.0).map(|(&cell, &span)| {
            let name = self.storage.name(self.storage.cells[cell].wires.start);
            Diagnostic::warning(span, format!("the clock `{name}` can be 'L' or 'H'"))
                .note("its gates take those as '0' and '1', as only `rising_edge` and `falling_edge` do")
        });
        firsts.map(warning).chain(laggards).chain(weak).take(super::MOST_ERRORS).collect()
    }
}
