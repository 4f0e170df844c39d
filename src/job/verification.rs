//! Compares a design with its specification, and on a mismatch looks for the wrong gate.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::gates::gates;
use super::{Frontend, Generics, Inputs, Shared};
use super::{check_outputs, concluded, read, refuse, refused, show};
use crate::gates::extract::{Extraction, Purpose};
use crate::sim::run::Ending;
use crate::support::cancellation::{Cancellation, Deadline};
use crate::support::source::Diagnostic;
use crate::verify::{Method, Mismatch, Problem, Prover, Report, Verdict, Weights, diagnose};

pub(crate) const DEFAULT_SUSPECTS: u32 = 10;

pub(crate) struct Verification {
    /// One table or file of statements, or the sources of another model.
    pub spec: Inputs,
    pub spec_generics: Generics,
    pub method: Method,
    pub suspects: u32,
    /// It runs from when the sources have been read.
    pub time_limit: Duration,
    /// Failing inputs to take as the counterexample, such as `a=1,b=0110`.
    pub vector: Option<String>,
    /// A file of perceptrons.
    pub weights: Option<PathBuf>,
    pub seed: u64,
    /// The files that will be written.
    pub outputs: Vec<PathBuf>,
}

impl Verification {
    /// A cancelled job publishes nothing, whatever it has found.
    pub fn run<T>(
        &self,
        inputs: &Inputs,
        frontend: &dyn Frontend,
        publish: impl FnOnce(&Report<'_>, &mut Weights) -> Result<T, Diagnostic>,
    ) -> Result<T, Ending> {
        let (library, design) = gates(inputs, Purpose::Compare, Generics::All, frontend)?;
        let problem = self.problem(library, &design, &inputs.cancellation, frontend);
        let result = problem.and_then(|(problem, deadline)| {
            show(library, frontend, problem.warnings.clone());
            let mut weights = self.weights(library)?;
            check_outputs(library, &self.outputs)?;
            let mut prover = Prover::new(problem.inputs(), self.seed, &deadline);
            let verdict = &self.verdict(&problem, &mut prover).map_err(refused)?;
            let diagnosis = verdict.counterexample().map(|pattern| {
                let count = self.suspects as usize;
                diagnose(&problem, &mut prover, pattern, &mut weights, self.method, count)
            });
            if inputs.cancellation.is_requested() {
                return Err(refused(Diagnostic::unplaced("the proof was interrupted")));
            }
            let (sources, diagnosis) = (&library.borrow().sources, diagnosis.as_ref());
            let report = Report { problem: &problem, sources, verdict, diagnosis };
            publish(&report, &mut weights).map_err(refused)
        });
        concluded(library, frontend, result)
    }

    fn problem<'a>(
        &self,
        library: Shared,
        design: &'a Extraction,
        cancellation: &Cancellation,
        frontend: &dyn Frontend,
    ) -> Result<(Problem<'a>, Deadline), Ending> {
        let start = || Deadline::after(self.time_limit, cancellation);
        if let Some(name) = self.spec.names().find(|name| Problem::is_text(&extension(name))) {
            if self.spec.names().count() > 1 {
                let message = format!("{} must be the only --spec", name.display());
                return Err(refused(Diagnostic::unplaced(message)));
            }
            let file = self.spec.read_first(&mut library.borrow_mut().sources).map_err(refused)?;
            let (form, deadline) = (extension(name), start());
            let problem =
                Problem::from_text(design, &library.borrow().sources, file, &form, &deadline);
            return Ok((problem.map_err(|errors| refuse(library, errors))?, deadline));
        }
        let spec = Inputs { cancellation: cancellation.clone(), ..self.spec.clone() };
        let spec = gates(&spec, Purpose::Compare, self.spec_generics, frontend);
        let (spec_library, spec) = spec.map_err(|_| refused(unusable_specification()))?;
        library.borrow().sources.protected.add_all(&spec_library.borrow().sources.protected);
        let deadline = start();
        match Problem::from_model(design, &spec, &deadline) {
            Ok(problem) => Ok((problem, deadline)),
            Err(Mismatch { design, spec }) => {
                show(spec_library, frontend, spec);
                Err(refuse(library, design))
            }
        }
    }

    fn weights(&self, library: Shared) -> Result<Weights, Ending> {
        let Some(path) = &self.weights else { return Ok(Weights::new(self.seed)) };
        let file = read(library, path)?;
        Weights::from_json(&library.borrow().sources.file(file).text, self.seed).map_err(|why| {
            refused(Diagnostic::unplaced(format!("cannot read {}: {why}", path.display())))
        })
    }

    fn verdict(&self, problem: &Problem<'_>, prover: &mut Prover) -> Result<Verdict, Diagnostic> {
        let Some(text) = &self.vector else { return Ok(prover.check(problem)) };
        let pattern = problem.failing_pattern(text);
        pattern
            .map(Verdict::Differs)
            .map_err(|why| Diagnostic::unplaced(format!("--vector: {why}")))
    }
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn unusable_specification() -> Diagnostic {
    Diagnostic::unplaced("the specification cannot be used")
        .note("give all its files with --spec, and its top with --spec-top")
        .note("a file is read as VHDL unless it ends in .csv, .tsv, .pla, .eqn or .bench")
}
