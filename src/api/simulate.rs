//! What `vdelta sim` does.

use std::path::PathBuf;

use super::{CancelToken, Design, Diagnostic, Error, Recorder, Time, isolated};
use crate::job::{self, Setup, Shared, refuse, refused};
use crate::sim::run::Ending;
use crate::sim::runtime::exec::owned;
use crate::trace::Selection;
use crate::trace::stimulus::{self, Stimulus};

/// Simulates a design, as `vdelta sim` does.
///
/// ```
/// use vdelta::{Design, Simulation, Time};
///
/// let design = Design::new().source("vhdl_models/examples").source("testbenches");
/// let run = Simulation::new(design.top("counter_tb")).stop_time(Time::from_ns(500)).run()?;
/// assert!(run.passed());
/// assert!(run.output().ends_with("@180 ns: note: done\n"));
/// # Ok::<(), vdelta::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Simulation {
    pub(super) design: Design,
    stop_time: Option<Time>,
    stimulus: Option<PathBuf>,
    wave: Option<PathBuf>,
}

impl Simulation {
    /// A run that goes on until nothing is left to happen.
    pub fn new(design: Design) -> Simulation {
        Simulation { design, stop_time: None, stimulus: None, wave: None }
    }

    /// Sets the last time to simulate. A design whose clock never stops needs one.
    pub fn stop_time(mut self, time: Time) -> Simulation {
        self.stop_time = Some(time);
        self
    }

    /// Drives the ports of the top entity from a stimulus file.
    pub fn stimulus(mut self, path: impl Into<PathBuf>) -> Simulation {
        self.stimulus = Some(path.into());
        self
    }

    /// Writes every signal to a `.vcd` or `.fst` file.
    pub fn wave(mut self, path: impl Into<PathBuf>) -> Simulation {
        self.wave = Some(path.into());
        self
    }

    /// Lets `token` end the run with an [`Error`]. The wave file and the model's files are complete.
    pub fn cancelled_by(mut self, token: &CancelToken) -> Simulation {
        self.design.inputs.cancellation = token.0.clone();
        self
    }

    /// Analyses, elaborates and runs the design, and returns when the run has ended.
    ///
    /// # Errors
    ///
    /// If the input is refused. A design that fails gives a [`Run`].
    pub fn run(&self) -> Result<Run, Error> {
        isolated(self, |this| {
            let recorder = &Recorder::default();
            let library = job::share(this.design.inputs.load());
            let simulation = this.elaborate(library, recorder);
            recorder.conclude(library, simulation.map_or_else(|it| it, job::Simulation::run))
        })
    }

    pub(super) fn elaborate<'a>(
        &self,
        library: Shared,
        recorder: &'a Recorder,
    ) -> Result<job::Simulation<'a>, Ending> {
        let mut stimulus = Stimulus::default();
        if let Some(path) = &self.stimulus {
            let file = library.borrow_mut().sources.read(path).map_err(refused)?;
            let parsed = stimulus::parse(&library.borrow().sources, file);
            stimulus = parsed.map_err(|errors| refuse(library, errors))?;
        }
        let setup = Setup {
            stop_time: self.stop_time.map(|time| time.0),
            wave: self.wave.clone().map(|path| (path, Selection::default())),
            ..Setup::default()
        };
        job::Simulation::new(library, &self.design.inputs, stimulus, setup, recorder)
    }
}

/// What came of a [`Simulation`].
#[derive(Clone, Debug)]
#[must_use = "the design may have failed"]
pub struct Run {
    pub(super) passed: bool,
    pub(super) output: String,
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl Run {
    /// False after an assertion of severity error or failure, a run-time error, or a `stop` or
    /// `finish` with a number other than 0.
    pub fn passed(&self) -> bool {
        self.passed
    }

    /// The model's reports, as `file:line:col: @time: severity: text`, and what it wrote to
    /// `std.textio.output`, in the order of the run.
    pub fn output(&self) -> &str {
        &self.output
    }

    /// The warnings about the sources, and the run-time error if there was one.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

owned! {
    struct Simulation { design, stop_time, stimulus, wave }
    struct Run { passed, output, diagnostics }
}
