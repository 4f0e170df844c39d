//! What `vdelta check` does.

use std::fmt;
use std::path::PathBuf;

use super::{CancelToken, Design, Diagnostic, Error, Recorder, Run, Simulation, Time, isolated};
use crate::job::{self, Checked, Judge, Shared, refused};
use crate::sim::run::Ending;
use crate::sim::runtime::exec::owned;
use crate::support::source;
use crate::temporal::check::{self, Interval, Outcome};
use crate::temporal::report;
use crate::trace::Recording;

/// Checks temporal properties, and the design's own PSL, as `vdelta check` does.
///
/// ```
/// use vdelta::{Check, Design, Simulation, Verdict};
///
/// let design = Design::new().source("vhdl_models/examples").source("testbenches");
/// let report = Check::new(Simulation::new(design.top("counter_tb")))
///     .properties("testbenches/counter.tl")
///     .properties_text("mine.tl", "stays_small: @ count < 7;")
///     .run()?;
///
/// assert!(!report.passed());
/// let failed = report.properties().iter().find(|it| it.verdict() == Verdict::Fail).unwrap();
/// assert_eq!(failed.name(), "stays_small");
/// assert_eq!(failed.failures()[0].start().to_string(), "65 ns");
/// # Ok::<(), vdelta::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Check {
    subject: Subject,
    properties: Vec<Properties>,
    options: check::Options,
    strict: bool,
}

#[derive(Clone, Debug)]
enum Subject {
    Simulation(Box<Simulation>),
    Trace(PathBuf, CancelToken),
}

#[derive(Clone, Debug)]
enum Properties {
    File(PathBuf),
    Text { name: String, text: String },
}

impl Check {
    /// Checks a simulation as it runs.
    pub fn new(simulation: Simulation) -> Check {
        Check::of(Subject::Simulation(Box::new(simulation)))
    }

    /// Checks a VCD, FST or GHW file from any simulator. Names start inside its outermost scope.
    pub fn trace(path: impl Into<PathBuf>) -> Check {
        Check::of(Subject::Trace(path.into(), CancelToken::new()))
    }

    fn of(subject: Subject) -> Check {
        Check { subject, properties: Vec::new(), options: check::Options::default(), strict: false }
    }

    /// Adds a file of formulas, or a WaveDrom timing diagram.
    pub fn properties(mut self, path: impl Into<PathBuf>) -> Check {
        self.properties.push(Properties::File(path.into()));
        self
    }

    /// Adds formulas or a diagram. Diagnostics and reports show `name` as their file.
    pub fn properties_text(mut self, name: impl Into<String>, text: impl Into<String>) -> Check {
        self.properties.push(Properties::Text { name: name.into(), text: text.into() });
        self
    }

    /// Sets the bound of a bare `#`. The default is the rest of the run.
    pub fn eventually(mut self, bound: Time) -> Check {
        self.options.eventually = Some(bound.0);
        self
    }

    /// Sets the duration of a bare `%`.
    pub fn hold(mut self, duration: Time) -> Check {
        self.options.hold = Some(duration.0);
        self
    }

    /// Whether every verdict but [`Verdict::Pass`] fails the check, and not only [`Verdict::Fail`].
    pub fn strict(mut self, strict: bool) -> Check {
        self.strict = strict;
        self
    }

    /// Lets `token` end the check with an [`Error`]. It replaces the token of the simulation.
    pub fn cancelled_by(mut self, token: &CancelToken) -> Check {
        self.subject = match self.subject {
            Subject::Simulation(it) => Subject::Simulation(Box::new(it.cancelled_by(token))),
            Subject::Trace(path, _) => Subject::Trace(path, token.clone()),
        };
        self
    }

    /// Runs the simulation or reads the trace, and judges every property.
    ///
    /// # Errors
    ///
    /// If the input is refused, or there is nothing to check. A false property gives a
    /// [`CheckReport`].
    pub fn run(&self) -> Result<CheckReport, Error> {
        isolated(self, |this| {
            let recorder = &Recorder::default();
            let library = job::share(match &this.subject {
                Subject::Simulation(simulation) => simulation.design.inputs.load(),
                Subject::Trace(..) => Design::new().inputs.empty_library(),
            });
            let (outcomes, ending) = match this.judge(library, recorder) {
                Ok(checked) => (checked.outcomes.clone(), checked.ending(this.strict)),
                Err(ending) => (Vec::new(), ending),
            };
            let run = recorder.conclude(library, ending)?;
            let sources = &library.borrow().sources;
            Ok(CheckReport {
                run,
                properties: outcomes.iter().map(Property::new).collect(),
                text: report::text(&outcomes, sources, false),
                json: report::json(&outcomes, sources),
            })
        })
    }

    fn judge(&self, library: Shared, recorder: &Recorder) -> Result<Checked, Ending> {
        let read = |properties: &Properties| {
            let sources = &mut library.borrow_mut().sources;
            match properties {
                Properties::File(path) => sources.read(path),
                Properties::Text { name, text } => {
                    sources.add_saved(name.clone(), text.clone().into_bytes())
                }
            }
        };
        let files = self.properties.iter().map(read).collect::<Result<_, _>>().map_err(refused)?;
        let judge = Judge { library, files, options: self.options, show_formulas: |_| Ok(()) };
        match &self.subject {
            Subject::Simulation(it) => judge.simulate(it.elaborate(library, recorder)?),
            Subject::Trace(..) if self.properties.is_empty() => {
                Err(refused(source::Diagnostic::unplaced("there is no property to check")))
            }
            Subject::Trace(path, token) => {
                let recording = Recording::open(path, None, &mut library.borrow_mut().sources);
                judge.replay(path, recording.map_err(refused)?, None, &token.0)
            }
        }
    }
}

/// What came of a [`Check`]. It displays as `vdelta check` prints it, with each failure explained.
#[derive(Clone, Debug)]
#[must_use = "a property may be false"]
pub struct CheckReport {
    run: Run,
    properties: Vec<Property>,
    text: String,
    json: String,
}

impl CheckReport {
    /// Whether the run [passed](Run::passed) and no property failed.
    pub fn passed(&self) -> bool {
        self.run.passed()
    }

    /// The formulas in the order given, and then the PSL directives. There are none if the design
    /// stopped during elaboration.
    pub fn properties(&self) -> &[Property] {
        &self.properties
    }

    /// As for [`Run::output`].
    pub fn output(&self) -> &str {
        self.run.output()
    }

    /// As for [`Run::diagnostics`].
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.run.diagnostics()
    }

    /// What `vdelta check --json` writes.
    pub fn to_json(&self) -> String {
        self.json.clone()
    }
}

impl fmt::Display for CheckReport {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text)
    }
}

/// A formula or a PSL directive, judged.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Property {
    name: String,
    verdict: Verdict,
    failures: Vec<Failure>,
}

impl Property {
    fn new(outcome: &Outcome) -> Property {
        let verdict = match outcome.verdict() {
            check::Verdict::Fail => Verdict::Fail,
            check::Verdict::Unknown => Verdict::Unknown,
            check::Verdict::Pending => Verdict::Pending,
            check::Verdict::Vacuous => Verdict::Vacuous,
            check::Verdict::Pass => Verdict::Pass,
        };
        let failure =
            |&Interval { from, to }: &Interval| Failure { start: Time(from), end: Time(to) };
        let failures = outcome.failures.iter().map(failure).collect();
        Property { name: outcome.name.clone(), verdict, failures }
    }

    /// Its label, its position if it has none, or the path of a PSL directive.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The first verdict that applies.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// When it was false, in order of time.
    pub fn failures(&self) -> &[Failure] {
        &self.failures
    }
}

/// What a run says about a property.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// It was false at some instant.
    Fail,
    /// A metavalue left it undecided at some instant.
    Unknown,
    /// The run ended with an obligation open.
    Pending,
    /// It is an implication whose left side was never true.
    Vacuous,
    /// None of the others.
    Pass,
}

/// A longest stretch of instants at which a property was false.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Failure {
    start: Time,
    end: Time,
}

impl Failure {
    /// The time of its first instant.
    pub fn start(&self) -> Time {
        self.start
    }

    /// The time of the first instant after it, which is its start if it lasted only for deltas.
    pub fn end(&self) -> Time {
        self.end
    }
}

owned! {
    struct Check { subject, properties, options, strict }
    enum Subject { Simulation { 0 }, Trace { 0, 1 } }
    enum Properties { File { 0 }, Text { name, text } }
    struct check::Options { eventually, hold, start, from, to, settled, keep_lanes }
    struct CheckReport { run, properties, text, json }
    struct Property { name, verdict, failures }
    enum Verdict { Fail, Unknown, Pending, Vacuous, Pass }
    struct Failure { start, end }
}
