//! `vdelta verify`.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};

use super::Status;
use super::printing::{all_of, print};
use super::sources::SourceArgs;
use super::terminal::Terminal;
use crate::job::{DEFAULT_SUSPECTS, Generics, Verification, is_bench};
use crate::support::output;
use crate::support::source::Diagnostic;
use crate::verify::{Method, Report, Verdict, Weights};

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
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SUSPECTS, value_parser = clap::value_parser!(u32).range(1..))]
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
    let publish = |report: &Report<'_>, weights: &mut Weights| args.publish(report, weights);
    args.job(sources).run(&sources.inputs(), &Terminal, publish).unwrap_or(Status::BadInput)
}

impl VerifyArgs {
    fn job(&self, sources: &SourceArgs) -> Verification {
        let mut spec = sources.with_design(&self.spec, self.spec_top.clone()).inputs();
        if self.spec.iter().any(|path| is_bench(path)) {
            (spec.libraries, spec.generics) = Default::default();
        }
        let outputs = [&self.json, &self.html, &self.testbench, &self.save_weights];
        Verification {
            spec,
            spec_generics: Generics::Declared,
            method: match self.method {
                MethodName::Repair => Method::Repair,
                MethodName::Backprop => Method::Backprop,
            },
            suspects: self.suspects,
            time_limit: self.time_limit,
            vector: self.vector.clone(),
            weights: self.weights.clone(),
            seed: self.seed,
            outputs: outputs.into_iter().flatten().cloned().collect(),
        }
    }

    fn publish(&self, report: &Report<'_>, weights: &mut Weights) -> Result<Status, Diagnostic> {
        let Report { problem, sources, verdict, .. } = *report;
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
