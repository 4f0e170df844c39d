//! `vdelta verify`.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use clap::{Args, ValueEnum};

use super::analyze::SourceArgs;
use super::netlist::load;
use super::printing::{all_of, print};
use super::{Status, print_diagnostics};
use crate::gates::netlist::extract::{Extraction, Purpose};
use crate::job::{Generics, Shared, is_bench};
use crate::support::output;
use crate::support::source::{Diagnostic, Sources};
use crate::verify::{Method, Mismatch, Problem, Prover, Report, Verdict, Weights, diagnose};

#[derive(Args)]
#[command(next_help_heading = "Verification")]
pub(super) struct VerifyArgs {
    /// A truth table (.csv, .pla), logical statements (.eqn), a .bench file, or VHDL files and folders
    #[arg(long, value_name = "FILE", required = true)]
    spec: Vec<PathBuf>,
    /// The top of a VHDL specification, written as for --top
    #[arg(long, value_name = "UNIT")]
    spec_top: Option<String>,
    /// How suspects are ranked
    #[arg(long, value_enum, default_value_t = MethodName::Repair)]
    method: MethodName,
    /// List this many suspects
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u32).range(1..))]
    suspects: u32,
    /// Give up as undecided after this many seconds
    #[arg(long, value_name = "SECONDS", default_value = "100", value_parser = duration)]
    time_limit: Duration,
    /// Use these failing inputs as the counterexample, such as a=1,b=0110
    #[arg(long, value_name = "VALUES")]
    vector: Option<String>,
    /// Print the activations and errors of the perceptron network
    #[arg(long)]
    explain: bool,
    /// Take perceptrons from this JSON file, and learn only those that it lacks
    #[arg(long, value_name = "FILE")]
    weights: Option<PathBuf>,
    /// Write the perceptrons of the design's gates
    #[arg(long, value_name = "FILE")]
    save_weights: Option<PathBuf>,
    /// The same seed gives the same perceptrons, patterns and suspects
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Write the results as JSON
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Write a page with a schematic of the failing cone
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// On a mismatch, write a VHDL test bench that replays it
    #[arg(long, value_name = "FILE")]
    testbench: Option<PathBuf>,
    #[arg(skip)]
    deadline: OnceLock<Instant>,
}

#[derive(Clone, Copy, ValueEnum)]
enum MethodName {
    /// Over many failing and passing patterns, with proved repairs first
    Repair,
    /// By the errors of one backward pass through a network of perceptrons
    Backprop,
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    const YEAR: f64 = 3.2e7;
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let scale = [("", 1.0), ("s", 1.0), ("sec", 1.0), ("ms", 1e-3), ("min", 60.0)]
        .into_iter()
        .find(|it| it.0 == unit);
    let seconds =
        number.trim().parse::<f64>().ok().zip(scale).map(|(number, it)| (number * it.1).min(YEAR));
    seconds
        .and_then(|it| Duration::try_from_secs_f64(it).ok())
        .ok_or("expected a time such as 30, 500ms or 2min")
}

pub(super) fn run(sources: &SourceArgs, args: &VerifyArgs) -> Status {
    let Some((library, design)) = load(sources, Purpose::Compare, Generics::All) else {
        return Status::BadInput;
    };
    let Some(problem) = args.problem(sources, library, &design) else { return Status::BadInput };
    let sources = &mut library.borrow_mut().sources;
    print_diagnostics(sources, problem.warnings.clone());
    args.verify(&problem, sources).unwrap_or_else(|error| {
        print_diagnostics(sources, [error]);
        Status::BadInput
    })
}

impl VerifyArgs {
    /// The time runs from the first call, once the sources have been read.
    fn deadline(&self) -> Instant {
        *self.deadline.get_or_init(|| Instant::now() + self.time_limit)
    }

    /// With `None`, the errors have been printed.
    fn problem<'a>(
        &self,
        args: &SourceArgs,
        library: Shared,
        design: &'a Extraction,
    ) -> Option<Problem<'a>> {
        let extension =
            |path: &Path| path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        if let Some(path) = self.spec.iter().find(|path| Problem::is_text(&extension(path))) {
            let sources = &mut library.borrow_mut().sources;
            let file = match self.spec.len() {
                1 => sources.read(path),
                _ => {
                    Err(Diagnostic::unplaced(format!("{} must be the only --spec", path.display())))
                }
            };
            let problem = file.map_err(|error| vec![error]);
            let problem = problem.and_then(|file| {
                Problem::from_text(design, sources, file, &extension(path), self.deadline())
            });
            return problem.map_err(|errors| print_diagnostics(sources, errors)).ok();
        }
        let mut spec_args = args.with_design(&self.spec, self.spec_top.clone());
        if self.spec.iter().any(|path| is_bench(path)) {
            (spec_args.libraries, spec_args.generics) = Default::default();
        }
        let Some((spec_library, spec)) = load(&spec_args, Purpose::Compare, Generics::Declared)
        else {
            let error = Diagnostic::unplaced("the specification cannot be used");
            let note = "give all its files with --spec, and its top with --spec-top";
            let tables =
                "a file is read as VHDL unless it ends in .csv, .tsv, .pla, .eqn or .bench";
            print_diagnostics(&Sources::default(), [error.note(note).note(tables)]);
            return None;
        };
        library.borrow().sources.protected.add_all(&spec_library.borrow().sources.protected);
        let complain = |Mismatch { design, spec }| {
            print_diagnostics(&spec_library.borrow().sources, spec);
            print_diagnostics(&library.borrow().sources, design);
        };
        Problem::from_model(design, &spec, self.deadline()).map_err(complain).ok()
    }

    fn read_weights(&self, sources: &mut Sources) -> Result<Weights, Diagnostic> {
        let Some(path) = &self.weights else { return Ok(Weights::new(self.seed)) };
        let file = sources.read(path)?;
        Weights::from_json(&sources.file(file).text, self.seed)
            .map_err(|why| Diagnostic::unplaced(format!("cannot read {}: {why}", path.display())))
    }

    fn verify(&self, problem: &Problem<'_>, sources: &mut Sources) -> Result<Status, Diagnostic> {
        let mut weights = self.read_weights(sources)?;
        let paths = [&self.json, &self.html, &self.testbench, &self.save_weights];
        output::check_paths(paths.into_iter().flatten().map(PathBuf::as_path), &sources.protected)?;
        let mut prover = Prover::new(problem.inputs(), self.seed, self.deadline());
        let verdict = match self.vector.as_ref().map(|text| problem.failing_pattern(text)) {
            Some(pattern) => Verdict::Differs(
                pattern.map_err(|why| Diagnostic::unplaced(format!("--vector: {why}")))?,
            ),
            None => prover.check(problem),
        };
        let method = match self.method {
            MethodName::Repair => Method::Repair,
            MethodName::Backprop => Method::Backprop,
        };
        let diagnosis = match &verdict {
            Verdict::Differs(pattern) => Some(diagnose(
                problem,
                &mut prover,
                pattern,
                &mut weights,
                method,
                self.suspects as usize,
            )),
            _ => None,
        };
        let report = Report { problem, sources, verdict: &verdict, diagnosis: diagnosis.as_ref() };
        let text = report.text() + &if self.explain { report.explanation() } else { String::new() };
        let printed = print(&text);
        let files = [
            self.json.as_ref().map(|path| (path, report.json())),
            self.html.as_ref().map(|path| (path, report.html())),
            self.testbench.as_ref().and_then(|path| Some((path, report.testbench()?))),
            self.save_weights.as_ref().map(|path| (path, weights.learnt_for(problem).to_json())),
        ];
        let written = files
            .into_iter()
            .flatten()
            .map(|(path, text)| output::write(path, text, &sources.protected));
        all_of([printed].into_iter().chain(written))?;
        Ok(if matches!(verdict, Verdict::Equivalent(_)) {
            Status::Passed
        } else {
            Status::DesignFailed
        })
    }
}
