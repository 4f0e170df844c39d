//! What a comparison takes for granted, and the questions that check it.

use super::Draft;
use super::names::positions;
use crate::gates::logic::{Gates, Lit};
use crate::gates::netlist::{Domain, GateKind};
use crate::support::cancellation::Deadline;
use crate::support::source::Diagnostic;
use crate::verify::prove::is_possible;

impl Draft<'_> {
    /// Whether these bits of the inputs are a value of the domain.
    pub(super) fn within(&mut self, domain: &Domain, input: impl Fn(usize) -> Lit) -> Lit {
        let top = domain.inputs.len() - 1;
        let [above, below] = [(domain.low, false), (domain.high, true)].map(|(bound, is_upper)| {
            domain.inputs.iter().enumerate().fold(Lit::TRUE, |within, (place, &position)| {
                let counts_down = is_upper != (place == top && domain.low < 0);
                let inward = input(position) ^ counts_down;
                let needs_inward = (bound >> place & 1 == 1) != counts_down;
                let kind = if needs_inward { GateKind::And } else { GateKind::Or };
                self.aig.gate(kind, [inward, within])
            })
        });
        self.aig.and(above, below)
    }

    pub(super) fn assume(&mut self, condition: Lit) {
        self.is_legal = self.aig.and(self.is_legal, condition);
    }

    /// Whether legal inputs can make all of these true. If the time runs out, they may.
    pub(super) fn may_hold(&mut self, conditions: &[Lit], deadline: &Deadline) -> bool {
        let all = conditions.iter().fold(self.is_legal, |all, &it| self.aig.and(all, it));
        is_possible(&self.aig, all, deadline)
    }

    /// Assumes those ranges of the specification's state that no clock edge leaves. Each comes as
    /// the conditions that the state is in it, and that the next state is out of it.
    pub(super) fn assume_invariants(&mut self, mut ranges: Vec<[Lit; 2]>, deadline: &Deadline) {
        loop {
            let all = self.aig.all(ranges.iter().map(|range| range[0]));
            let count = ranges.len();
            ranges.retain(|range| !self.may_hold(&[all, range[1]], deadline));
            if ranges.len() == count {
                return self.assume(all);
            }
        }
    }

    /// Wants the design to pass its run-time checks, but where `excused`: between clock edges if an
    /// output matters there, and at an edge if a next state does.
    pub(super) fn expect_no_failure(&mut self, excused: [Lit; 2]) {
        let Some(port) = self.design.failures else { return };
        let (netlist, ports) = (&self.design.netlist, positions(self.design));
        let first_state = netlist.outputs().len() - netlist.flip_flops.len();
        let first_added = ports[self.design.controls.unwrap_or(port)].1.start;
        let mut cares = [Lit::FALSE; 2];
        for check in
            self.checks.iter().filter(|it| !(first_added..first_state).contains(&it.output))
        {
            cares[0] = self.aig.or(cares[0], check.care);
            if check.output >= first_state {
                cares[1] = self.aig.or(cares[1], check.care);
            }
        }
        for ((output, care), excused) in ports[port].1.clone().zip(cares).zip(excused) {
            let care = self.aig.and(care, !excused);
            self.expect(output, Lit::FALSE, care);
        }
        // A table's rows say nothing of these outputs.
        self.cases = None;
    }

    /// Any design would meet a specification that cares for nothing.
    pub(super) fn require_constraint(
        &mut self,
        cares: &[Lit],
        name: &str,
        deadline: &Deadline,
    ) -> Result<(), Diagnostic> {
        let is_plain = self.cases.is_some() && self.is_legal == Lit::TRUE;
        if cares
            .iter()
            .any(|&care| care != Lit::FALSE && (is_plain || self.may_hold(&[care], deadline)))
        {
            return Ok(());
        }
        Err(Diagnostic::unplaced(format!("{name} gives no value to any output")))
    }
}
