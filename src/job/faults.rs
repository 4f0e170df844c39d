//! Generates tests for the stuck-at faults of a design, or grades given ones.

use std::path::{Path, PathBuf};

use super::gates::gates;
use super::{Frontend, Generics, Inputs, Shared, neural_model};
use super::{check_outputs, concluded, on_threads, read, refuse, refused, show};
use crate::atpg::formats::{PatternFile, Report, read_faults};
use crate::atpg::{self, Credit, Engine, Fault, Generated, Monitor, Options, Wiring};
use crate::gates::extract::Purpose;
use crate::sim::run::Ending;
use crate::support::cancellation::Cancellation;
use crate::support::simd::Simd;
use crate::support::source::Diagnostic;
use crate::vhdl::sema::Library;

/// What both jobs are told.
#[derive(Default)]
pub(crate) struct Faults {
    /// A list that replaces the collapsed faults.
    pub list: Option<PathBuf>,
    pub threads: Option<u16>,
    /// The files that will be written.
    pub outputs: Vec<PathBuf>,
}

impl Faults {
    /// Does `work` on the design under full scan.
    fn of_design<T>(
        &self,
        inputs: &Inputs,
        frontend: &dyn Frontend,
        work: impl FnOnce(Shared, &Wiring<'_>, &[Fault]) -> Result<T, Ending>,
    ) -> Result<T, Ending> {
        let (library, design) = gates(inputs, Purpose::Scan, Generics::All, frontend)?;
        let wiring = &Wiring::new(&design.netlist);
        let listed = |path: &Path| {
            let file = read(library, path)?;
            let faults = read_faults(&library.borrow().sources, file, wiring);
            faults.map_err(|errors| refuse(library, errors))
        };
        let faults = self.list.as_deref().map_or_else(|| Ok(wiring.collapsed_faults()), listed);
        concluded(library, frontend, faults.and_then(|faults| work(library, wiring, &faults)))
    }
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum EngineName {
    /// Random patterns, then the neural search, then SAT for what is left
    Auto,
    /// Anneal Hopfield networks; proves no fault redundant
    Neural,
    /// Simulate the VHDL model of the networks; for small circuits
    Vhdl,
    /// Decide every fault with a SAT solver
    Sat,
}

/// For a frontend that shows no progress.
impl Monitor for Cancellation {
    fn progress(&self, _: &'static str, _: usize, _: usize) {}

    fn is_interrupted(&self) -> bool {
        self.is_requested()
    }
}

pub(crate) struct TestGeneration {
    pub faults: Faults,
    pub engine: EngineName,
    pub options: Options,
    /// A folder for the VHDL model of the neural test generator.
    pub emit_neural: Option<PathBuf>,
}

impl TestGeneration {
    /// A cancelled job publishes the patterns that it has.
    pub fn run<T>(
        &self,
        inputs: &Inputs,
        frontend: &dyn Frontend,
        publish: impl FnOnce(&Report<'_>) -> Result<T, Diagnostic>,
    ) -> Result<T, Ending> {
        self.faults.of_design(inputs, frontend, |library, wiring, faults| {
            atpg::require_outputs(wiring).map_err(refused)?;
            match &self.emit_neural {
                Some(folder) => {
                    let model = atpg::neural_model(wiring, faults, self.options);
                    neural_model::write(library, folder, &model, &self.faults.outputs)?;
                }
                None => check_outputs(library, &self.faults.outputs)?,
            }
            let Generated { patterns, grading, statuses } =
                &self.generate(wiring, faults, &inputs.cancellation, frontend)?;
            let (statuses, is_interrupted) =
                (Some(&statuses[..]), inputs.cancellation.is_requested());
            let Library { sources, diagnostics, .. } = &mut *library.borrow_mut();
            let report =
                Report { sources, wiring, faults, patterns, grading, statuses, is_interrupted };
            let published = publish(&report).map_err(refused)?;
            diagnostics.extend(report.warning());
            Ok(published)
        })
    }

    fn generate(
        &self,
        wiring: &Wiring<'_>,
        faults: &[Fault],
        cancellation: &Cancellation,
        frontend: &dyn Frontend,
    ) -> Result<Generated, Ending> {
        frontend.becomes_cancellable(cancellation);
        let (monitor, options) = (frontend.monitor(cancellation), self.options);
        let engine = match self.engine {
            EngineName::Auto => Engine::Auto,
            EngineName::Neural => Engine::Neural,
            EngineName::Sat => Engine::Sat,
            EngineName::Vhdl => {
                let (model, count) = (atpg::neural_model(wiring, faults, options), faults.len());
                Engine::Vhdl(neural_model::simulate(
                    model,
                    count,
                    &monitor,
                    cancellation,
                    frontend,
                )?)
            }
        };
        let monitor = &*monitor;
        on_threads(self.faults.threads, || {
            atpg::generate(wiring, faults, &engine, options, monitor)
        })
    }
}

pub(crate) struct FaultSimulation {
    pub faults: Faults,
    pub patterns: PathBuf,
    pub credit: Credit,
    pub simd: Simd,
}

impl FaultSimulation {
    /// Tells whether the responses that the file gives are those of the design.
    pub fn run(
        &self,
        inputs: &Inputs,
        frontend: &dyn Frontend,
        publish: impl FnOnce(&Report<'_>) -> Result<(), Diagnostic>,
    ) -> Result<bool, Ending> {
        self.faults.of_design(inputs, frontend, |library, wiring, faults| {
            let file = read(library, &self.patterns)?;
            let file = PatternFile::read(&library.borrow().sources, file, wiring.netlist);
            let mut file = file.map_err(|errors| refuse(library, errors))?;
            show(library, frontend, file.warnings.drain(..));
            check_outputs(library, &self.faults.outputs)?;

            let patterns = &file.patterns;
            let grade = || atpg::grade(wiring, faults, patterns, self.credit, self.simd);
            let grading = &on_threads(self.faults.threads, grade)?;
            let (statuses, is_interrupted) = (None, false);
            let Library { sources, diagnostics, .. } = &mut *library.borrow_mut();
            let report =
                Report { sources, wiring, faults, patterns, grading, statuses, is_interrupted };
            publish(&report).map_err(refused)?;

            diagnostics.extend(report.warning());
            diagnostics.extend(file.unconfirmed(wiring.netlist, grading));
            let mismatches = file.mismatches(wiring.netlist, grading);
            let agrees = mismatches.is_empty();
            diagnostics.extend(mismatches);
            Ok(agrees)
        })
    }
}
