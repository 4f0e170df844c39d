//! Design error diagnosis: ranks the gates of a design that is known to be wrong.
//!
//! The suspects are the cone of influence of the wrong outputs. A gate ranks by how many failing
//! patterns are mended when its output is inverted (`evidence`). Where all are, `search` tries
//! changes to the gate, and one that is proved to make the design equivalent puts it first.

mod evidence;
mod search;

use self::search::{Family, Search};
use super::circuit::{Change, Repair};
use super::network::{Network, Reading};
use super::prove::pattern_in;
use super::{Problem, Prover, Weights};
use crate::gates::netlist::GateKind;

/// Failing patterns whose errors are back-propagated by the default method.
const BACKWARD_PASSES: usize = 16;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Method {
    /// Many patterns, and proved repairs first.
    Repair,
    /// The errors of one backward pass, in decreasing order.
    Backprop,
}

pub(crate) struct Suspect {
    pub gate: usize,
    pub score: f64,
    /// Proved to make the design equivalent.
    pub(super) repair: Option<Repair>,
}

pub(crate) struct Diagnosis {
    pub(super) method: Method,
    /// The likeliest first.
    pub(super) suspects: Vec<Suspect>,
    /// By gate, for the counterexample.
    pub(super) readings: Vec<Reading>,
    /// Whether every single change was tried and none repairs the design.
    pub(super) has_no_repair: bool,
}

/// `wanted` is the number of suspects to give.
pub(crate) fn diagnose(
    problem: &Problem<'_>,
    prover: &mut Prover,
    counterexample: &[bool],
    weights: &mut Weights,
    method: Method,
    wanted: usize,
) -> Diagnosis {
    let network = Network::new(problem, weights);
    let readings = network.run(problem, counterexample);
    let mut search = Search::new(problem, prover, counterexample);
    let mut suspects = match method {
        Method::Repair => by_repair(&mut search, &network, wanted),
        Method::Backprop => by_error(&mut search, &readings, wanted),
    };
    suspects.truncate(wanted);
    let has_no_repair = method == Method::Repair && search.proved == 0 && !search.gave_up;
    Diagnosis { method, suspects, readings, has_no_repair }
}

fn sort(suspects: &mut [Suspect]) {
    suspects.sort_by(|a, b| b.score.total_cmp(&a.score));
}

/// Another kind of gate is tried for each suspect, but does not change the order.
fn by_error(search: &mut Search<'_>, readings: &[Reading], wanted: usize) -> Vec<Suspect> {
    let gates = search.problem.inputs()..search.problem.design.netlist.net_count();
    let mut suspects: Vec<_> =
        gates.map(|gate| Suspect { gate, score: readings[gate].error, repair: None }).collect();
    sort(&mut suspects);
    suspects
        .iter_mut()
        .take(wanted)
        .for_each(|it| it.repair = search.repair(it.gate, Family::Kind));
    suspects
}

/// The gates that a wrong output depends on, by their back-propagated errors from 0 to 1.
fn first_guess(search: &Search<'_>, network: &Network) -> Vec<Suspect> {
    let (problem, evidence) = (search.problem, &search.evidence);
    let wrong = evidence.words.iter().flat_map(|word| {
        let errors = word.errors(problem, &word.values).zip(&problem.circuit.outputs);
        errors.filter(|it| it.0 != 0).map(|it| *it.1)
    });
    let is_involved = problem.circuit.upstream(wrong);
    let gates = (problem.inputs()..is_involved.len()).filter(|&gate| is_involved[gate]);
    let mut suspects: Vec<_> =
        gates.map(|gate| Suspect { gate, score: 0.0, repair: None }).collect();
    for lane in 0..BACKWARD_PASSES {
        let pattern = pattern_in(&evidence.words[0].values[..problem.inputs()], 1 << lane);
        let readings = network.run(problem, &pattern);
        suspects.iter_mut().for_each(|it| it.score += readings[it.gate].error.abs());
    }
    let greatest = suspects.iter().map(|it| it.score).fold(f64::MIN_POSITIVE, f64::max);
    suspects.iter_mut().for_each(|it| it.score /= greatest);
    sort(&mut suspects);
    suspects
}

/// The share of the failing patterns that inverting the gate mends, and of their wrong bits.
fn mends(search: &mut Search<'_>, gate: usize) -> (f64, f64) {
    let (mut patterns, mut bits, mut words) = (0.0, 0.0, 0.0);
    for position in 0..search.evidence.failing_words {
        let after = search.evidence.invert(position, gate);
        let word = &search.evidence.words[position];
        let before = word.judge(search.problem, &word.values).wrong_bits;
        patterns += f64::from(after.failing.count_zeros()) / 64.0;
        bits += f64::from(before.saturating_sub(after.wrong_bits)) / f64::from(before.max(1));
        words += 1.0;
        if patterns + bits == 0.0 {
            break;
        }
    }
    (patterns / words, bits / words)
}

/// Scores are at least 0.9 for a proved repair, and at most 0.85 without one.
fn by_repair(search: &mut Search<'_>, network: &Network, wanted: usize) -> Vec<Suspect> {
    let (mut suspects, mut can_mend_all) = (first_guess(search, network), Vec::new());
    for (position, suspect) in suspects.iter_mut().enumerate() {
        let (patterns, bits) =
            if search.is_spent() { (0.0, 0.0) } else { mends(search, suspect.gate) };
        suspect.score = 0.5 * patterns + 0.3 * bits + 0.05 * suspect.score;
        can_mend_all.extend((patterns == 1.0).then_some(position));
    }
    let gates = search.problem.design.netlist.net_count();
    let is_wire = |gate: usize| gate >= gates;
    can_mend_all.sort_by_key(|&position| is_wire(suspects[position].gate));
    for family in [Family::Kind, Family::Inverter, Family::Wire] {
        for &position in &can_mend_all {
            if suspects[position].repair.is_none() && search.proved < wanted && !search.is_spent() {
                suspects[position].repair = search.repair(suspects[position].gate, family);
            }
        }
        if family == Family::Inverter && search.proved == 0 {
            search.repair_source(&mut suspects, wanted);
        }
    }
    for suspect in &mut suspects {
        let simplicity = match suspect.repair.as_ref().map(|repair| repair.change) {
            None => continue,
            // Few designs have a wide XOR, so one is seldom what was meant.
            Some(Change::Kind(GateKind::Xor | GateKind::Xnor))
                if search.problem.circuit.gates[suspect.gate].pins.len() > 2 =>
            {
                0.945
            }
            Some(Change::Kind(_)) if !is_wire(suspect.gate) => 0.96,
            Some(Change::Kind(_) | Change::InvertPin(_)) => 0.93,
            Some(_) => 0.9,
        };
        suspect.score = simplicity + 0.03 * suspect.score;
    }
    sort(&mut suspects);
    suspects
}
