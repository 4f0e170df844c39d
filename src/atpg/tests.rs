//! Every engine against an oracle that writes each fault into the gates and tries all inputs.

use std::sync::atomic::{AtomicUsize, Ordering};

use fastrand::Rng;

use super::faults::{Line, Reader};
use super::*;
use crate::gates::netlist::Netlist;

/// Interrupts the run after a number of reports.
struct Patience(AtomicUsize);

impl Monitor for Patience {
    fn progress(&self, _: &'static str, done: usize, total: usize) {
        assert!(done <= total);
        self.0.store(self.0.load(Ordering::Relaxed).saturating_sub(1), Ordering::Relaxed);
    }

    fn is_interrupted(&self) -> bool {
        self.0.load(Ordering::Relaxed) == 0
    }
}

fn options(effort: Effort) -> Options {
    Options { effort, seed: 1, conflicts: None, simd: Simd::widest() }
}

fn run(wiring: &Wiring<'_>, faults: &[Fault], engine: &Engine, options: Options) -> Generated {
    generate(wiring, faults, engine, options, &Patience(usize::MAX.into()))
}

/// With constants, chains of buffers, repeated pins, unread gates and inputs that are outputs.
fn random_netlist(seed: u64, inputs: usize, gates: usize) -> Netlist {
    let rng = &mut Rng::with_seed(seed);
    let mut lines: Vec<_> = (0..inputs).map(|net| format!("INPUT(n{net})")).collect();
    for net in inputs..inputs + gates {
        let (kind, pins) = match rng.usize(..40) {
            0 => (["gnd", "vdd"][rng.usize(..2)], 0),
            1..12 => (["not", "buf"][rng.usize(..2)], 1),
            _ => (["and", "nand", "or", "nor", "xor", "xnor"][rng.usize(..6)], rng.usize(1..=4)),
        };
        let mut pin = || if rng.bool() { rng.usize(..net) } else { net - 1 - rng.usize(..3) };
        let pins: Vec<_> = (0..pins).map(|_| format!("n{}", pin())).collect();
        lines.push(format!("n{net} = {kind}({})", pins.join(", ")));
    }
    let outputs = (0..gates / 8).map(|_| rng.usize(..inputs + gates)).chain([inputs + gates - 1]);
    lines.extend(outputs.map(|net| format!("OUTPUT(n{net})")));
    Netlist::from_bench(&lines.join("\n")).unwrap()
}

fn every_fault(wiring: &Wiring<'_>) -> Vec<Fault> {
    let lines = wiring.netlist.ids().flat_map(|net| {
        let branches = wiring.readers(net).iter().map(|&reader| Some(reader));
        branches.chain([None]).map(move |branch| Line { net, branch })
    });
    lines.flat_map(|line| [false, true].map(|stuck| Fault { line, stuck })).collect()
}

/// A bit for each of up to 64 patterns that detects the fault.
fn detecting(netlist: &Netlist, fault: Fault, patterns: &[Vec<bool>]) -> u64 {
    let column =
        |input: usize| patterns.iter().rfold(0, |word, it| word << 1 | u64::from(it[input]));
    let good = netlist.evaluate(&(0..netlist.inputs().len()).map(column).collect::<Vec<_>>());
    let on = |net, branch, value| match fault.line == (Line { net, branch }) {
        true => u64::from(fault.stuck).wrapping_neg(),
        false => value,
    };
    let mut bad: Vec<u64> = Vec::new();
    for gate in netlist.ids() {
        let pins = netlist.fanin(gate).iter().zip(0..);
        let pins =
            pins.map(|(&net, pin)| on(net, Some(Reader::Gate { gate, pin }), bad[net.index()]));
        let is_input = gate.index() < netlist.inputs().len();
        let value =
            if is_input { good[gate.index()] } else { netlist.net(gate).kind.evaluate(pins) };
        bad.push(on(gate, None, value));
    }
    let outputs = netlist.outputs().iter().zip(0..).map(|(&net, index)| {
        good[net.index()] ^ on(net, Some(Reader::Output(index)), bad[net.index()])
    });
    outputs.fold(0, |any, differs| any | differs) & !u64::MAX.unbounded_shl(patterns.len() as u32)
}

fn is_detected(netlist: &Netlist, fault: Fault, patterns: &[Vec<bool>]) -> bool {
    patterns.chunks(64).any(|patterns| detecting(netlist, fault, patterns) != 0)
}

fn all_patterns(inputs: usize) -> Vec<Vec<bool>> {
    (0..1 << inputs).map(|row| (0..inputs).map(|bit| row >> bit & 1 == 1).collect()).collect()
}

#[test]
fn simulation_agrees_with_the_oracle_on_every_line_and_pattern() {
    let patterns = all_patterns(6);
    for (seed, simd) in (0..30).zip(Simd::available().into_iter().cycle()) {
        let netlist = random_netlist(seed, 6, 40);
        let wiring = Wiring::new(&netlist);
        let faults = every_fault(&wiring);
        let mut found = vec![0_u64; faults.len()];
        let grading = grade(&wiring, &faults, &patterns, Credit::All, simd);
        for (pattern, detected) in grading.detections.iter().enumerate() {
            detected.iter().for_each(|&fault| found[fault] |= 1 << pattern);
        }
        for (&fault, found) in faults.iter().zip(found) {
            let name = wiring.fault_name(fault);
            assert_eq!(found, detecting(&netlist, fault, &patterns), "seed {seed}: {name}");
        }
    }
}

#[test]
fn collapsing_keeps_a_fault_of_every_behaviour() {
    let patterns = all_patterns(6);
    for netlist in (0..10).map(|seed| random_netlist(seed, 6, 30)) {
        let wiring = Wiring::new(&netlist);
        let behaviour = |fault| detecting(&netlist, fault, &patterns);
        let kept: Vec<_> = wiring.collapsed_faults().into_iter().map(behaviour).collect();
        assert!(every_fault(&wiring).into_iter().all(|fault| kept.contains(&behaviour(fault))));
    }
}

#[test]
fn every_engine_detects_what_can_be_and_only_sat_calls_the_rest_redundant() {
    let everything = all_patterns(7);
    for seed in 0..4 {
        let netlist = random_netlist(seed, 7, 30 + 20 * seed as usize);
        let wiring = Wiring::new(&netlist);
        let faults = wiring.collapsed_faults();
        for (engine, effort, leftover) in [
            (Engine::Auto, Effort::Normal, Status::Redundant),
            (Engine::Sat, Effort::Low, Status::Redundant),
            (Engine::Neural, Effort::Low, Status::Aborted),
        ] {
            let result = run(&wiring, &faults, &engine, options(effort));
            for (&fault, &status) in faults.iter().zip(&result.statuses) {
                let name = format!("seed {seed}: {}", wiring.fault_name(fault));
                if is_detected(&netlist, fault, &result.patterns) {
                    assert!(matches!(status, Status::Detected(_)), "{name}");
                } else {
                    assert_eq!(status, leftover, "{name}");
                    assert!(!is_detected(&netlist, fault, &everything), "{name}");
                }
            }
        }
    }
}

/// An N-input AND needs N + 1 patterns, and separate gates can share theirs.
#[test]
fn compaction_reaches_the_least_count_on_gates_that_resist_random_patterns() {
    let gate = |gate| {
        let pins: Vec<_> = (0..20).map(|pin| format!("x{gate}_{pin}")).collect();
        let inputs: String = pins.iter().map(|pin| format!("INPUT({pin})\n")).collect();
        format!("{inputs}OUTPUT(y{gate})\ny{gate} = AND({})\n", pins.join(", "))
    };
    let netlist = Netlist::from_bench(&(0..6).map(gate).collect::<String>()).unwrap();
    let wiring = Wiring::new(&netlist);
    let result = run(&wiring, &wiring.collapsed_faults(), &Engine::Auto, options(Effort::Normal));
    assert_eq!(result.patterns.len(), 21);
    let by_networks = result.statuses.iter().filter(|&&it| it == Status::Detected(Finder::Neural));
    assert!(by_networks.count() >= 6 * 20);
}

#[test]
fn threads_and_instruction_sets_do_not_change_the_patterns() {
    let netlist = random_netlist(1, 40, 700);
    let wiring = Wiring::new(&netlist);
    let faults = wiring.collapsed_faults();
    assert!(faults.len() > 2048, "too few faults to be shared among threads");
    let results = [(1, Simd::widest()), (3, Simd::available()[0])].map(|(threads, simd)| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let options = Options { simd, ..options(Effort::Low) };
        let result = pool.install(|| run(&wiring, &faults, &Engine::Auto, options));
        (result.patterns, result.statuses)
    });
    assert!(results[0] == results[1]);
}

#[test]
fn an_interruption_at_any_point_leaves_a_true_report() {
    let netlist = random_netlist(3, 7, 60);
    let wiring = Wiring::new(&netlist);
    let faults = wiring.collapsed_faults();
    let mut detected_before = 0;
    for reports in [0, 1, 2, 3, 5, 8, 13, 21, 34] {
        let monitor = Patience(reports.into());
        let result = generate(&wiring, &faults, &Engine::Sat, options(Effort::Normal), &monitor);
        let mut detected = 0;
        for (&fault, status) in faults.iter().zip(result.statuses) {
            let is_claimed = matches!(status, Status::Detected(_));
            assert_eq!(is_claimed, is_detected(&netlist, fault, &result.patterns));
            detected += usize::from(is_claimed);
        }
        assert!(detected >= detected_before && (detected > 0) == (reports > 0));
        detected_before = detected;
    }
}

#[test]
fn a_solver_that_gives_up_aborts_the_fault() {
    // Two ways to add the same bits: their difference is always 0, but only search shows it.
    let pins: Vec<_> = (0..10).map(|pin| format!("x{pin}")).collect();
    let mixed: Vec<_> = (0..10).map(|pin| format!("x{}", pin * 3 % 10)).collect();
    let inputs: String = pins.iter().map(|pin| format!("INPUT({pin})\n")).collect();
    let (a, b) = (pins.join(","), mixed.join(","));
    let text = format!("{inputs}OUTPUT(y)\na = XOR({a})\nb = XOR({b})\ny = XOR(a, b)");
    let netlist = Netlist::from_bench(&text).unwrap();
    let fault = Fault { line: Line { net: netlist.outputs()[0], branch: None }, stuck: false };
    for (conflicts, status) in [(Some(2), Status::Aborted), (None, Status::Redundant)] {
        let options = Options { conflicts, ..options(Effort::Low) };
        assert_eq!(run(&Wiring::new(&netlist), &[fault], &Engine::Sat, options).statuses, [status]);
    }
}
