//! Branches and jumps whose conditions depend on signals.
//!
//! Both sides of a branch are run and their states merged. A jump (`next`, `exit`, `return`) leaves
//! its state with the construct that it ends, to be merged there. Until then the path that did not
//! jump keeps its constants, so a loop with an early exit still has static bounds.

use super::Outcome;
use super::graph::Bit;
use super::layout::Value;
use super::run::{Run, State};
use crate::gates::logic::Gates;
use crate::vhdl::sema::tree::Stmt;

/// Whether any path reaches the end of a statement.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Flow {
    Continues,
    Jumped,
}

/// A loop, an iteration or a call.
pub(super) struct Construct {
    /// How many conditions and slots there were at its start.
    conditions: usize,
    slots: usize,
    /// Where the conditions of two hold, the earlier was taken.
    jumps: Vec<Jump>,
    /// A number of the first jumps, and the condition that one of those was taken.
    left: (usize, Bit),
}

struct Jump {
    condition: Bit,
    state: State,
    result: Option<Value>,
}

impl Run<'_, '_> {
    /// Whether every run of the process gets here.
    pub fn is_certain(&self) -> bool {
        self.conditions.is_empty() && self.constructs.iter().all(|it| it.jumps.is_empty())
    }

    /// The condition that a run of the process gets here.
    pub fn path_condition(&mut self) -> Bit {
        let graph = &mut self.x.graph;
        let mut path = graph.all(self.conditions.iter().copied());
        for Construct { jumps, left, .. } in &mut self.constructs {
            let taken = jumps[left.0..].iter().map(|jump| jump.condition);
            *left = (jumps.len(), graph.any([left.1].into_iter().chain(taken)));
            let stays = graph.not(left.1);
            path = graph.and(path, stays);
        }
        self.guards.iter().fold(path, |path, &(bit, value)| {
            let holds = graph.xnor(bit, Bit::of(value));
            graph.and(path, holds)
        })
    }

    /// Makes the state `other` where the condition holds.
    fn merge_state(&mut self, condition: Bit, other: &State) {
        for (own, other) in self.state.iter_mut().zip(other) {
            own.merge(&mut self.x.graph, condition, other);
        }
    }

    /// Runs the first arm whose condition holds, or else `otherwise`.
    pub fn branch(
        &mut self,
        mut arms: Vec<(Bit, &'static [Stmt])>,
        otherwise: &'static [Stmt],
    ) -> Outcome<Flow> {
        let span = self.here();
        arms.retain(|arm| arm.0 != Bit::ZERO);
        if let Some(certain) = arms.iter().position(|arm| arm.0 == Bit::ONE) {
            arms.truncate(certain + 1);
        } else if arms.len() > 1 && self.cover_everything(&arms) {
            arms.last_mut().into_iter().for_each(|last| last.0 = Bit::ONE);
        } else {
            arms.push((Bit::ONE, otherwise));
        }
        if let [(_, only)] = arms[..] {
            return self.statements(only);
        }
        let (before, mut untaken, mut ends) = (self.state.clone(), Bit::ONE, Vec::new());
        for (condition, body) in arms {
            self.state.clone_from(&before);
            self.locate(span);
            self.conditions.push(self.x.graph.and(untaken, condition));
            let flow = self.statements(body)?;
            self.conditions.pop();
            if flow == Flow::Continues {
                self.locate(span);
                let failed = self.x.graph.not(condition);
                untaken = self.x.graph.and(untaken, failed);
                ends.push((condition, self.state.clone()));
            }
        }
        let Some((_, last)) = ends.pop() else { return Ok(Flow::Jumped) };
        self.state = last;
        self.locate(span);
        ends.iter().rev().for_each(|(condition, state)| self.merge_state(*condition, state));
        Ok(Flow::Continues)
    }

    /// On '0' and '1', a `when others` for the metavalues is never taken.
    fn cover_everything(&mut self, arms: &[(Bit, &[Stmt])]) -> bool {
        let any = self.x.graph.any(arms.iter().map(|arm| arm.0));
        let none = self.x.graph.not(any);
        self.x.graph.is_never(none)
    }

    pub fn open_construct(&mut self) -> usize {
        let (conditions, slots) = (self.conditions.len(), self.state.len());
        self.constructs.push(Construct {
            conditions,
            slots,
            jumps: Vec::new(),
            left: (0, Bit::ZERO),
        });
        self.constructs.len() - 1
    }

    pub fn jumps_to(&self, construct: usize) -> usize {
        self.constructs[construct].jumps.len()
    }

    /// Ends the construct `target` if `condition` holds.
    pub fn jump(&mut self, target: usize, condition: Bit, result: Option<Value>) -> Flow {
        if condition == Bit::ZERO {
            return Flow::Continues;
        }
        let (graph, construct) = (&mut self.x.graph, &self.constructs[target]);
        let inner = self.constructs[target + 1..].iter().flat_map(|inner| &inner.jumps);
        let diverted = graph.any(inner.map(|jump| jump.condition));
        let own = [condition, graph.not(diverted)];
        let taken = graph.all(self.conditions[construct.conditions..].iter().copied().chain(own));
        let state = self.state[..construct.slots].to_vec();
        self.constructs[target].jumps.push(Jump { condition: taken, state, result });
        if condition == Bit::ONE { Flow::Jumped } else { Flow::Continues }
    }

    /// Merges the jumps that ended the innermost construct with the path that reached its end.
    pub fn close_construct(&mut self, flow: Flow) -> Outcome<(Flow, Option<Value>)> {
        let Some(Construct { slots, mut jumps, .. }) = self.constructs.pop() else {
            return Ok((flow, None));
        };
        self.state.truncate(slots);
        let mut result = None;
        if flow == Flow::Jumped {
            let Some(last) = jumps.pop() else { return Ok((flow, None)) };
            (self.state, result) = (last.state, last.result);
        }
        for jump in jumps.into_iter().rev() {
            self.merge_state(jump.condition, &jump.state);
            result = match (jump.result, result) {
                (Some(first), Some(later)) if first.scalars.len() != later.scalars.len() => {
                    return self.unsupported("a result whose length depends on a signal");
                }
                (Some(first), Some(Value { layout, scalars })) => {
                    let scalars = self.x.graph.merge_all(jump.condition, &first.scalars, &scalars);
                    Some(Value { layout, scalars })
                }
                (first, later) => first.or(later),
            };
        }
        Ok((Flow::Continues, result))
    }
}
