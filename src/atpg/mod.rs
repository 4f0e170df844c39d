//! Automatic test pattern generation (ATPG) and fault grading, for stuck-at faults under full scan:
//! each flip-flop counts as an input and an output, so a test is one pattern.
//!
//! 1. `faults` lists the faults and collapses the equivalent ones.
//! 2. `model` adds what clocks and resets do, and `circuit` makes the graph that the rest work on.
//! 3. The `engines` propose patterns: at random, by annealing a `neural` network, or by SAT. The
//!    `campaign` has the fault simulator, `simulate`, confirm them, and drops the detected faults.
//! 4. `compact` makes the set of patterns small, and `grade` simulates it once more for the report.
//!
//! Invariant: a fault is detected only if simulating the final patterns shows it, and redundant
//! only if the SAT solver proved it. No result depends on the number of threads or on the time.

mod campaign;
mod circuit;
mod compact;
mod engines;
mod events;
mod faults;
pub(crate) mod formats;
mod grade;
mod implication;
mod model;
pub(crate) mod neural;
mod simulate;
mod testability;
#[cfg(test)]
mod tests;
mod word;

use self::campaign::Campaign;
use self::compact::Budget;
use self::engines::neural::Round;
pub(crate) use self::faults::{Fault, Wiring, output_names};
pub(crate) use self::grade::{Credit, Grading, grade};
use self::model::{Model, View};
use self::word::{LANES, Word, pack};
use crate::atpg::neural::Schedule;
use crate::support::simd::Simd;
use crate::support::source::Diagnostic;

pub(crate) enum Engine {
    /// Random patterns, then the neural search, then SAT.
    Auto,
    Neural,
    /// The patterns that a run of `neural_model` printed.
    Vhdl(Vec<Vec<bool>>),
    Sat,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    Low,
    Normal,
    High,
}

#[derive(Clone, Copy)]
pub(crate) struct Options {
    pub effort: Effort,
    pub seed: u64,
    /// The SAT solver gives up on a fault after this many conflicts.
    pub conflicts: Option<i32>,
    pub simd: Simd,
}

/// The caller's view of a run.
pub(crate) trait Monitor: Sync {
    fn progress(&self, phase: &'static str, done: usize, total: usize);
    /// Once this is true, the run ends soon with the patterns that it has.
    fn is_interrupted(&self) -> bool;
}

/// The engine whose pattern first detected a fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Finder {
    Random,
    Neural,
    Sat,
}

impl Finder {
    fn name(self) -> &'static str {
        match self {
            Finder::Random => "random",
            Finder::Neural => "neural",
            Finder::Sat => "sat",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Detected(Finder),
    Redundant,
    /// No pattern detects it, but it may show in a clock, a reset or an output that is masked.
    Unmodelled,
    /// Neither detected nor proved redundant.
    Aborted,
}

pub(crate) struct Generated {
    pub patterns: Vec<Vec<bool>>,
    pub grading: Grading,
    /// One for each fault.
    pub statuses: Vec<Status>,
}

impl Effort {
    fn pick<T>(self, low: T, normal: T, high: T) -> T {
        match self {
            Effort::Low => low,
            Effort::Normal => normal,
            Effort::High => high,
        }
    }

    fn compaction(self) -> Budget {
        Budget {
            misses: self.pick(30, 300, 2000),
            backtracks: self.pick(4, 16, 64),
            mutations: self.pick(0, 3, 8),
            pruning_rounds: self.pick(0, 3, 20),
            pruning_work: self.pick(0, 10_000_000, 100_000_000),
        }
    }
}

pub(crate) fn require_outputs(wiring: &Wiring<'_>) -> Result<(), Diagnostic> {
    if !wiring.netlist.outputs().is_empty() {
        return Ok(());
    }
    let message = format!("`{}` has no output to test it by", wiring.netlist.name);
    Err(Diagnostic::unplaced(message).note("if it is a test bench, name the design with --top"))
}

pub(crate) fn generate(
    wiring: &Wiring<'_>,
    faults: &[Fault],
    engine: &Engine,
    options @ Options { effort, seed, conflicts, simd }: Options,
    monitor: &dyn Monitor,
) -> Generated {
    let model = Model::of(wiring.netlist, View::Tester);
    let (circuit, targets) = model::circuit(wiring, model.as_ref(), faults);
    let mut campaign = Campaign::new(&circuit, &targets, simd, seed, monitor);
    match engine {
        Engine::Auto => engines::auto(&mut campaign, effort.pick(1, 2, 2), conflicts),
        Engine::Neural => {
            let rounds = (0..effort.pick(8, 32, 96))
                .map(|round| Round { sweeps: 32 << (round / 8).min(4), is_last_resort: true });
            engines::neural::run(&mut campaign, rounds);
        }
        Engine::Vhdl(patterns) => {
            for block in patterns.chunks(LANES) {
                campaign.try_block(&pack(block), Word::first_lanes(block.len()), Finder::Neural);
            }
        }
        Engine::Sat => engines::sat::run(&mut campaign, (0..faults.len()).collect(), conflicts),
    }
    let mut statuses = campaign.statuses.clone();
    // Dynamic compaction is a search of its own, which would blur what the networks can do.
    let budget = matches!(engine, Engine::Auto | Engine::Sat).then(|| effort.compaction());
    let patterns = compact::compact(campaign, budget);
    let grading = Grading::new(&circuit, &targets, model.as_ref(), &patterns, Credit::First, simd);
    for (status, detection) in statuses.iter_mut().zip(&grading.first_detections) {
        *status = match (*status, detection) {
            (Status::Detected(_), None) => Status::Aborted,
            (Status::Redundant, Some(_)) => panic!("a fault that was proved redundant is detected"),
            (Status::Aborted, Some(_)) => Status::Detected(Finder::Random),
            (status, _) => status,
        };
    }
    if model.is_some() {
        confirm_redundant(wiring, View::Ideal, faults, &mut statuses, options, monitor);
    }
    if wiring.netlist.flip_flops.iter().any(|it| it.reset.is_some()) {
        confirm_redundant(wiring, View::BeforeReset, faults, &mut statuses, options, monitor);
    }
    if wiring.netlist.has_unbound_reader {
        let unseen = statuses.iter_mut().filter(|it| **it == Status::Redundant);
        unseen.for_each(|status| *status = Status::Unmodelled);
    }
    Generated { patterns, grading, statuses }
}

/// A fault that a tester cannot see is redundant only if it changes nothing at all.
fn confirm_redundant(
    wiring: &Wiring<'_>,
    view: View,
    faults: &[Fault],
    statuses: &mut [Status],
    Options { seed, conflicts, simd, .. }: Options,
    monitor: &dyn Monitor,
) {
    let unseen = statuses.iter_mut().zip(faults).filter(|it| *it.0 == Status::Redundant);
    let (statuses, faults): (Vec<&mut Status>, Vec<Fault>) = unseen.unzip();
    if faults.is_empty() {
        return;
    }
    let model = Model::of(wiring.netlist, view);
    let (circuit, targets) = model::circuit(wiring, model.as_ref(), &faults);
    let mut campaign = Campaign::new(&circuit, &targets, simd, seed, monitor);
    engines::sat::run(&mut campaign, (0..faults.len()).collect(), conflicts);
    let reach_controls = model::reach_controls(wiring.netlist, &faults);
    for ((status, ideal), reaches_control) in
        statuses.into_iter().zip(campaign.statuses).zip(reach_controls)
    {
        *status = if reaches_control || matches!(ideal, Status::Detected(_)) {
            Status::Unmodelled
        } else {
            ideal
        };
    }
}

/// The files of the VHDL test generator for these faults, each with its name.
pub(crate) fn neural_model(
    wiring: &Wiring<'_>,
    faults: &[Fault],
    Options { effort, seed, .. }: Options,
) -> Vec<(String, String)> {
    let model = Model::of(wiring.netlist, View::Tester);
    let (circuit, targets) = model::circuit(wiring, model.as_ref(), faults);
    let schedule = Schedule { attempts: effort.pick(50, 300, 2000), seed };
    engines::model::convert(&circuit, &targets).files(schedule)
}
