//! `vdelta test`: finds the benches, runs each as a `vdelta sim` process, and sums up in order.

mod child;

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use clap::Args;
use glob::{MatchOptions, Pattern};

use super::Status;
use super::analyze::flush_diagnostics;
use super::printing::{all_of, print};
use super::sources::SourceArgs;
use crate::job::Inputs;
use crate::support::junit::{self, Case, Conclusion};
use crate::support::output;
use crate::support::protected::ProtectedFiles;
use crate::support::source::Diagnostic;
use crate::support::time::{self, Time};
use crate::vhdl::sema::{Bench, Namesakes};
use crate::vhdl::syntax::Symbol;

/// Of a bench that did not pass. The JUnit file has more.
const LINES_SHOWN: usize = 20;

#[derive(Args)]
#[command(next_help_heading = "Tests")]
pub(super) struct TestArgs {
    /// Run only the benches whose NAME or LIBRARY.NAME matches, as in 'uart_*'
    #[arg(long, value_name = "PATTERN")]
    filter: Vec<Pattern>,
    /// Leave out the benches that match
    #[arg(long, value_name = "PATTERN")]
    exclude: Vec<Pattern>,
    /// Run the Ith of N parts of the list, counting from 1
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<(usize, usize)>,
    /// Print the names of the benches, and run none
    #[arg(long)]
    list: bool,
    /// How many benches run at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// The last time to simulate in each bench
    #[arg(long, value_name = "TIME", value_parser = time::parse)]
    stop_time: Option<Time>,
    /// Fail a bench that runs for longer than this on the clock
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Print all the output of every bench
    #[arg(short, long)]
    verbose: bool,
    /// More options for each `vdelta sim`
    #[arg(last = true, value_name = "SIM_OPTIONS")]
    options: Vec<OsString>,
}

fn shard(text: &str) -> Result<(usize, usize), &'static str> {
    let numbers = text.split_once('/').and_then(|(i, n)| i.parse().ok().zip(n.parse().ok()));
    numbers
        .filter(|(index, count)| (1..=*count).contains(index))
        .ok_or("expected I/N, with I from 1 to N")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number = text.strip_suffix('s').unwrap_or(text).trim().parse().ok();
    let duration = number.and_then(|number| Duration::try_from_secs_f64(number).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("expected a number of seconds above 0")
}

fn full_name(bench: &Bench) -> String {
    format!("{}.{}", bench.library, bench.name)
}

fn full_top(bench: &Bench) -> String {
    format!("{}.{}", bench.library, bench.top)
}

fn has_generic(bench: &Bench, name: &str) -> bool {
    bench.generics.contains(&Symbol::identifier(name))
}

pub(super) fn run(sources: &SourceArgs, args: &TestArgs) -> Status {
    let (mut library, third_party) =
        Inputs { namesakes: Namesakes::NearestToUser, ..sources.inputs() }.load_project();
    let mut benches = Vec::new();
    if !library.has_errors() {
        benches = library.benches(sources.top.as_deref());
        benches.retain(|bench| sources.top.is_some() || !third_party.contains(&bench.library));
    }
    if !flush_diagnostics(&mut library) {
        return Status::BadInput;
    }
    let status = args
        .choose(benches, sources)
        .and_then(|benches| args.test(&benches, sources, &library.sources.protected));
    status.unwrap_or_else(|error| {
        super::print_diagnostics(&library.sources, [error]);
        Status::BadInput
    })
}

impl TestArgs {
    fn choose(
        &self,
        mut benches: Vec<Bench>,
        sources: &SourceArgs,
    ) -> Result<Vec<Bench>, Diagnostic> {
        if benches.is_empty() {
            let note =
                "a bench is an entity or a configuration with no ports that nothing instantiates";
            return Err(Diagnostic::unplaced("the sources have no test bench").note(note));
        }
        let is_known = |name: &str| benches.iter().any(|bench| has_generic(bench, name));
        if let Some((name, _)) = sources.generics.iter().find(|(name, _)| !is_known(name)) {
            return Err(Diagnostic::unplaced(format!("no test bench has a generic `{name}`")));
        }
        let options = MatchOptions { case_sensitive: false, ..MatchOptions::new() };
        let matches = |patterns: &[Pattern], bench: &Bench| {
            let names = [bench.top.clone(), full_top(bench), bench.name.clone(), full_name(bench)];
            let entities = names.iter().filter_map(|name| Some(name.split_once('(')?.0));
            let mut names = names.iter().map(String::as_str).chain(entities);
            names.any(|name| patterns.iter().any(|pattern| pattern.matches_with(name, options)))
        };
        benches.retain(|it| {
            (self.filter.is_empty() || matches(&self.filter, it)) && !matches(&self.exclude, it)
        });
        if benches.is_empty() {
            return Err(Diagnostic::unplaced("--filter and --exclude leave no test bench"));
        }
        let (index, count) = self.shard.unwrap_or((1, 1));
        Ok(benches.into_iter().skip(index - 1).step_by(count).collect())
    }

    fn test(
        &self,
        benches: &[Bench],
        sources: &SourceArgs,
        inputs: &ProtectedFiles,
    ) -> Result<Status, Diagnostic> {
        if self.list {
            return print(&benches.iter().map(|it| full_name(it) + "\n").collect::<String>())
                .map(|()| Status::Passed);
        }
        // These may name the files that each bench reads, as in `--stimulus=FILE`.
        for option in &self.options {
            let value = option.to_str().and_then(|it| it.split_once('='));
            inputs.add(value.map_or(option.as_ref(), |(_, value)| value.as_ref()));
        }
        output::check_paths(self.junit.as_deref().into_iter(), inputs)?;
        super::signals::cancel_on_signal(&sources.cancellation);
        let mut cases = Vec::new();
        let mut printed = Ok(());
        self.run_in_order(benches, sources, |case| {
            printed = printed.clone().and_then(|()| print(&self.describe(&case)));
            cases.push(case);
        });
        let write = |path| output::write(path, junit::suite("vdelta test", &cases), inputs);
        let written = self.junit.as_deref().map_or(Ok(()), write);
        all_of([written, printed.and_then(|()| print(&summary(&cases)))])?;
        let any = |test: fn(&Conclusion) -> bool| cases.iter().any(|case| test(&case.result));
        Ok(match () {
            _ if sources.cancellation.is_requested()
                || any(|it| matches!(it, Conclusion::Error(_))) =>
            {
                Status::BadInput
            }
            _ if any(|it| matches!(it, Conclusion::Failed(_))) => Status::DesignFailed,
            _ => Status::Passed,
        })
    }

    /// Runs the benches side by side, and gives their results in the order of the list.
    fn run_in_order(&self, benches: &[Bench], sources: &SourceArgs, mut take: impl FnMut(Case)) {
        let jobs = self.jobs.or(std::thread::available_parallelism().ok()).map_or(1, usize::from);
        let (started, (sender, receiver)) = (&AtomicUsize::new(0), std::sync::mpsc::channel());
        let work = move || {
            let numbers = std::iter::repeat_with(|| started.fetch_add(1, Ordering::Relaxed));
            for number in numbers.take_while(|&number| number < benches.len()) {
                // The receiver lives until every sender is gone.
                let _ = sender.send((number, self.run_one(&benches[number], sources)));
            }
        };
        std::thread::scope(|scope| {
            let spawned = (0..jobs.min(benches.len()))
                .map_while(|_| std::thread::Builder::new().spawn_scoped(scope, work.clone()).ok());
            if spawned.count() == 0 {
                work();
            }
            drop(work);
            let (mut early, mut next) = (BTreeMap::new(), 0);
            for (number, case) in receiver {
                early.insert(number, case);
                while let Some(case) = early.remove(&next) {
                    take(case);
                    next += 1;
                }
            }
        });
    }

    fn run_one(&self, bench: &Bench, sources: &SourceArgs) -> Case {
        let mut own =
            vec!["sim".into(), "--no-warnings".into(), format!("--top={}", full_top(bench))];
        own.extend(bench.file.iter().map(|file| format!("--nearest-to={file}")));
        own.extend(self.stop_time.map(|time| format!("--stop-time={time}fs")));
        let generics = sources.generics.iter().filter(|(name, _)| has_generic(bench, name));
        own.extend(generics.map(|(name, value)| format!("-g{name}={value}")));
        let arguments = own.into_iter().map(OsString::from).chain(self.options.clone());
        let arguments: Vec<_> = arguments.chain(sources.repeated()).collect();
        let child::Finished { result, output, duration } =
            child::run(&arguments, self.timeout, &sources.cancellation);
        let (name, class) = (bench.name.clone(), bench.library.to_string());
        Case { name, class, duration: Some(duration), result, output }
    }

    fn describe(&self, case: &Case) -> String {
        let (word, reason) = verdict(&case.result);
        let mut lines: Vec<&str> = Vec::new();
        match child::first_error(&case.output) {
            _ if self.verbose => lines.extend(case.output.lines()),
            _ if matches!(case.result, Conclusion::Passed | Conclusion::Skipped(_)) => {}
            Some(start) => lines.extend(case.output[start..].trim_end().lines().take(LINES_SHOWN)),
            None => {
                lines.extend(case.output.lines().rev().take(LINES_SHOWN));
                lines.reverse();
            }
        }
        lines.extend(reason.filter(|reason| !lines.contains(reason)));
        let details: String = lines.iter().map(|line| format!("{:10}{line}\n", "")).collect();
        format!("{word:<8}{}.{}\n{details}", case.class, case.name)
    }
}

fn verdict(result: &Conclusion) -> (&'static str, Option<&str>) {
    match result {
        Conclusion::Passed => ("pass", None),
        Conclusion::Failed(reason) => ("fail", Some(reason)),
        Conclusion::Error(reason) => ("error", Some(reason)),
        Conclusion::Skipped(reason) => ("skipped", Some(reason)),
    }
}

fn summary(cases: &[Case]) -> String {
    let counts = ["pass", "fail", "error", "skipped"].into_iter().filter_map(|word| {
        let count = cases.iter().filter(|case| verdict(&case.result).0 == word).count();
        (count > 0).then(|| format!("{count} {word}"))
    });
    match (cases.len(), counts.collect::<Vec<_>>().join(", ")) {
        (0, _) => "this shard has no bench\n".into(),
        (1, counts) => format!("1 bench: {counts}\n"),
        (all, counts) => format!("{all} benches: {counts}\n"),
    }
}
