//! What one pattern does to a design, as combinational gates for the engines.
//!
//! The inputs are applied and the state is loaded; asynchronous resets act; the outputs are
//! measured; every clock port gives one pulse; the state is observed. For most netlists that is the
//! netlist itself. For the rest, the model holds the netlist's gates, which have the faults, among
//! gates that have none. An output that cannot be predicted is masked: held at 0 by a copy of the
//! good circuit, so that no fault is seen there.

mod capture;
mod logic;

use self::capture::Frames;
use self::logic::Logic;
use super::circuit::{Circuit, Target};
use super::faults::{Fault, Line, Reader, Wiring};
use crate::gates::logic::Gates;
use crate::gates::netlist::{GateKind, NetId, Netlist};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum View {
    /// What a tester can rely on.
    Tester,
    /// Nothing is masked and every flip-flop captures. What this cannot see is redundant.
    Ideal,
    /// The captures of the flip-flops that have an asynchronous reset, before any has acted. The
    /// gates that fold a reset into the capture stand for the reset pin too, where a fault would
    /// keep the loaded state.
    BeforeReset,
}

pub(super) struct Model {
    pub netlist: Netlist,
    /// The copy of each net of the design.
    copies: Vec<NetId>,
    /// For each output, a buffer that stands for the branch to it.
    branches: Vec<NetId>,
    /// For each output, a net that is 1 unless it is masked.
    is_valid: Vec<NetId>,
}

impl Model {
    /// `None` if the netlist is its own model.
    pub fn of(design: &Netlist, view: View) -> Option<Model> {
        let is_known = design.unknown_outputs.is_empty() && design.failures == [None; 2];
        if is_known && capture::is_synchronous(design) {
            return None;
        }
        let (mut logic, frames) = (Logic::new(design.inputs().len()), Frames::of(design));
        let faulty = frames.settle(&mut logic, Logic::copy, view != View::BeforeReset);
        let branch = |net: &NetId| logic.copy(GateKind::Buf, &[faulty[net.index()]], None);
        let branches: Vec<NetId> = design.outputs().iter().map(branch).collect();
        let (mut outputs, mut is_valid) = (branches.clone(), vec![logic.one; branches.len()]);
        if view == View::Tester {
            let first = outputs.len() - design.flip_flops.len();
            frames.hold_unless_clocked(&mut logic, &faulty, &mut outputs[first..]);
            is_valid = frames.validity(&mut logic);
            for (output, &is_valid) in outputs.iter_mut().zip(&is_valid) {
                *output = logic.and(*output, is_valid);
            }
        }
        if view == View::BeforeReset {
            let (ports, captures) = outputs.split_at_mut(branches.len() - design.flip_flops.len());
            let plain =
                captures.iter_mut().zip(&design.flip_flops).filter(|it| it.1.reset.is_none());
            for output in plain.map(|it| it.0).chain(ports) {
                *output = logic.copy(GateKind::And, &[*output, logic.zero], None);
            }
        }
        let copies = faulty[..design.net_count()].to_vec();
        let (netlist, [copies, branches, is_valid]) =
            logic.finish(design, outputs, [copies, branches, is_valid]);
        Some(Model { netlist, copies, branches, is_valid })
    }

    fn fault(&self, wiring: &Wiring<'_>, Fault { line, stuck }: Fault) -> Fault {
        let net = self.copies[line.net.index()];
        let reader = line.branch.map(|reader| match reader {
            Reader::Gate { gate, pin } => Reader::Gate { gate: self.copies[gate.index()], pin },
            Reader::Output(output) => Reader::Gate { gate: self.branches[output as usize], pin: 0 },
        });
        debug_assert!(reader.is_none_or(|it| wiring.readers(net).contains(&it)));
        Fault { line: Line { net, branch: reader }, stuck }
    }

    /// Takes the masked outputs out of the responses.
    pub fn mask(&self, patterns: &[Vec<bool>], responses: &mut [Vec<Option<bool>>]) {
        for (patterns, responses) in patterns.chunks(64).zip(responses.chunks_mut(64)) {
            let word = |input: usize| {
                patterns.iter().rev().fold(0, |word, it| word << 1 | u64::from(it[input]))
            };
            let values = self
                .netlist
                .evaluate(&(0..self.netlist.inputs().len()).map(word).collect::<Vec<_>>());
            for (lane, response) in responses.iter_mut().enumerate() {
                for (value, is_valid) in response.iter_mut().zip(&self.is_valid) {
                    *value = value.filter(|_| values[is_valid.index()] >> lane & 1 == 1);
                }
            }
        }
    }
}

/// The circuit of a design's model, and where each of the design's faults lies in it.
pub(super) fn circuit(
    design: &Wiring<'_>,
    model: Option<&Model>,
    faults: &[Fault],
) -> (Circuit, Vec<Target>) {
    let Some(model) = model else { return Circuit::new(design, faults) };
    let wiring = Wiring::new(&model.netlist);
    Circuit::new(
        &wiring,
        &faults.iter().map(|&fault| model.fault(&wiring, fault)).collect::<Vec<_>>(),
    )
}

/// For each fault, whether it can change a clock or an asynchronous reset.
pub(super) fn reach_controls(design: &Netlist, faults: &[Fault]) -> Vec<bool> {
    let feeds = Frames::of(design).feeds_control;
    let reaches = |fault: &Fault| match fault.line.branch {
        None => feeds[fault.line.net.index()],
        Some(Reader::Gate { gate, .. }) => feeds[gate.index()],
        Some(Reader::Output(_)) => false,
    };
    faults.iter().map(reaches).collect()
}
