//! `vdelta check`.

use std::cell::RefCell;
use std::io::IsTerminal;
use std::path::PathBuf;

use clap::Args;

use super::analyze::SourceArgs;
use super::simulate::{RunArgs, Shared, Simulation, conclude, refuse};
use super::{Status, diagram};
use crate::check::{self, Checker, Outcome};
use crate::output;
use crate::psl::Directive;
use crate::report::properties as report;
use crate::sema::Library;
use crate::sema::tree::keep;
use crate::sim::Ending;
use crate::source::{Diagnostic, FileId};
use crate::time::{self, Time};
use crate::trace::{Hierarchy, Recording, Relay, SignalId};

#[derive(Args)]
#[command(next_help_heading = "Properties")]
pub(super) struct CheckArgs {
    /// Formulas or a WaveDrom diagram, to check besides the design's own PSL; may be repeated
    #[arg(long, value_name = "FILE")]
    props: Vec<PathBuf>,
    /// Print the formulas first, as they were made from diagrams
    #[arg(long)]
    print_formulas: bool,
    /// Check a VCD, FST or GHW file or a listing, and simulate nothing. --top is then the scope
    /// in which names start
    #[arg(long, value_name = "FILE", requires = "props")]
    #[arg(conflicts_with_all = ["paths", "libraries", "lists", "generics", "wave"])]
    #[arg(conflicts_with_all = ["stimulus", "patterns", "set", "clock"])]
    trace: Option<PathBuf>,
    /// The bound of a bare `#` [default: the rest of the run]
    #[arg(long, value_name = "TIME", value_parser = time::parse)]
    eventually: Option<Time>,
    /// The duration of a bare `%`
    #[arg(long, value_name = "TIME", value_parser = time::parse)]
    hold: Option<Time>,
    /// Judge no instant before this time
    #[arg(long, value_name = "TIME", value_parser = time::parse)]
    from: Option<Time>,
    /// Judge no instant after this time
    #[arg(long, value_name = "TIME", value_parser = time::parse)]
    to: Option<Time>,
    /// Ignore values that last only for deltas
    #[arg(long)]
    settled: bool,
    /// Fail on any verdict but `pass`
    #[arg(long)]
    strict: bool,
    /// Write the verdicts and every failure to this file
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Write the verdicts as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Write a page with waveforms and the failures marked on them
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

/// What came of a run or a trace, before the verdicts count.
struct Checked {
    /// What was checked, in a few words.
    title: String,
    outcomes: Vec<Outcome>,
    ending: Ending,
}

pub(super) fn run(sources: &SourceArgs, run: &RunArgs, args: &CheckArgs) -> Status {
    let library =
        if args.trace.is_some() { Library::new(sources.standard) } else { sources.load() };
    let library = keep(RefCell::new(library));
    conclude(library, args.check(library, sources, run).unwrap_or_else(|ending| ending))
}

fn refused(error: Diagnostic) -> Ending {
    Ending::Refused(Some(error))
}

impl CheckArgs {
    fn check(
        &self,
        library: Shared,
        sources: &SourceArgs,
        run: &RunArgs,
    ) -> Result<Ending, Ending> {
        if self.to.is_some_and(|to| Some(to) < self.from) {
            return Err(refused(Diagnostic::unplaced("--to is earlier than --from")));
        }
        let files = self.props.iter().map(|path| library.borrow_mut().sources.read(path));
        let files: Vec<_> = files.collect::<Result<_, _>>().map_err(refused)?;
        let Checked { title, outcomes, ending } = match &self.trace {
            Some(path) => {
                let top = sources.top.as_deref();
                let recording = Recording::open(path, top, &mut library.borrow_mut().sources);
                let title = path.display().to_string();
                self.replay(library, &files, recording.map_err(refused)?, title, run)?
            }
            None => self.simulate(library, &files, Simulation::new(library, sources, run)?)?,
        };
        self.write_reports(library, &title, &outcomes).map_err(refused)?;
        let passed = outcomes.iter().all(|outcome| outcome.verdict().is_accepted(self.strict));
        Ok(match ending {
            Ending::Passed if !passed => Ending::Failed(None),
            ending => ending,
        })
    }

    fn simulate(
        &self,
        library: Shared,
        files: &[FileId],
        simulation: Simulation,
    ) -> Result<Checked, Ending> {
        let (traced, monitors) = (simulation.traced(), &simulation.machine().monitors);
        if files.is_empty() && monitors.borrow().named().next().is_none() {
            let message = "there is nothing to check: the design has no PSL directive";
            return Err(refused(Diagnostic::unplaced(message).note("give formulas with --props")));
        }
        let signals = |(name, directive): (&str, &Directive)| match self.html {
            Some(_) => {
                let sources = &library.borrow().sources;
                check::directive_signals(name, directive.span, sources, &traced.hierarchy)
            }
            None => vec![],
        };
        let shown: Vec<_> = monitors.borrow().named().map(signals).collect();
        let checker = self.checker(library, files, &shown.concat(), &traced.hierarchy, 0)?;
        let mut checker = Relay::new(checker);
        self.try_report_paths().map_err(refused)?;
        let ending = simulation.run(&traced, Some(&mut checker))?;
        let top = traced.hierarchy.roots().first().map(|&top| traced.hierarchy[top].name.clone());
        let mut outcomes = checker.sink().outcomes();
        let judged = self.from.unwrap_or(0)..=self.to.unwrap_or(Time::MAX);
        let mut directives = check::directive_outcomes(&monitors.borrow(), judged);
        let lanes = checker.sink().lanes();
        for (outcome, signals) in directives.iter_mut().zip(&shown) {
            outcome.lanes = signals.iter().filter_map(|it| lanes.get(it).cloned()).collect();
        }
        outcomes.extend(directives);
        Ok(Checked { title: top.unwrap_or_default(), outcomes, ending })
    }

    fn replay(
        &self,
        library: Shared,
        files: &[FileId],
        mut recording: Recording,
        title: String,
        run: &RunArgs,
    ) -> Result<Checked, Ending> {
        let mut checker =
            self.checker(library, files, &[], &recording.hierarchy, recording.start)?;
        self.try_report_paths().map_err(refused)?;
        recording.play(&mut checker, run.stop_time).map_err(refused)?;
        library.borrow_mut().diagnostics.extend(recording.doubts());
        Ok(Checked { title, outcomes: checker.outcomes(), ending: Ending::Passed })
    }

    fn checker(
        &self,
        library: Shared,
        files: &[FileId],
        shown: &[SignalId],
        hierarchy: &Hierarchy,
        start: Time,
    ) -> Result<Checker, Ending> {
        let CheckArgs { eventually, hold, to, settled, .. } = *self;
        let (from, keep_lanes) = (self.from.unwrap_or(0), self.html.is_some());
        let options = check::Options { eventually, hold, start, from, to, settled, keep_lanes };
        let convert =
            |&file| diagram::as_formulas(&mut library.borrow_mut().sources, file, hierarchy);
        let files: Vec<_> = files.iter().map(convert).collect::<Result<_, _>>().map_err(refused)?;
        for &file in files.iter().filter(|_| self.print_formulas) {
            diagram::print(&library.borrow().sources.file(file).text).map_err(refused)?;
        }
        let properties = check::parse(&library.borrow().sources, &files);
        let checker = properties.and_then(|it| Checker::showing(&it, shown, hierarchy, &options));
        checker.map_err(|errors| refuse(library, errors))
    }

    /// Finds a path that cannot be written before a long run, and not after it.
    fn try_report_paths(&self) -> Result<(), Diagnostic> {
        let paths = [&self.json, &self.junit, &self.html].into_iter().flatten();
        // Opening a pipe twice would end it for its reader.
        let mut files = paths.filter(|path| path.is_file() || path.is_dir() || !path.exists());
        files.try_for_each(|path| output::create(path).map(drop))
    }

    fn write_reports(
        &self,
        library: Shared,
        title: &str,
        outcomes: &[Outcome],
    ) -> Result<(), Diagnostic> {
        let sources = &library.borrow().sources;
        let colour = std::io::stdout().is_terminal() && std::env::var_os("NO_COLOR").is_none();
        let printed = diagram::print(&report::text(outcomes, sources, colour));
        if let Some(path) = &self.json {
            output::write(path, report::json(outcomes, sources))?;
        }
        if let Some(path) = &self.junit {
            output::write(path, report::junit(outcomes, sources, self.strict))?;
        }
        if let Some(path) = &self.html {
            output::write(path, report::html(title, outcomes, sources))?;
        }
        printed
    }
}
