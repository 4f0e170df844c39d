//! What `vdelta synth` does.

use std::fmt;
use std::path::PathBuf;

use super::{CancelToken, Design, Diagnostic, Error, Recorder, Time, isolated};
use crate::gates::cells::AREA_UNIT;
use crate::job::{self, DEFAULT_SEARCH, Outcome};
use crate::sim::runtime::exec::owned;
use crate::synth::goal::{self, Shortfall, Solution};
use crate::synth::search::{Limits, Settings};
use crate::synth::{report, vhdl};

/// Designs a standard-cell netlist within limits on area and delay, as `vdelta synth` does.
#[derive(Clone, Debug)]
#[must_use]
pub struct Synthesis {
    design: Design,
    max_area: Option<f64>,
    max_delay: Option<Time>,
    goal: Goal,
    liberty: Option<PathBuf>,
    effort: u64,
}

/// What a [`Synthesis`] makes least within its limits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Goal {
    /// The area of the cells. This is the default.
    #[default]
    Area,
    /// The clock period.
    Delay,
}

impl Synthesis {
    /// For VHDL at register-transfer level, or for one file or text of UHDL.
    pub fn new(design: Design) -> Synthesis {
        let (goal, effort) = (Goal::default(), DEFAULT_SEARCH.effort);
        Synthesis { design, max_area: None, max_delay: None, goal, liberty: None, effort }
    }

    /// Limits the area, in gates or in the units of the Liberty file.
    pub fn max_area(mut self, area: f64) -> Synthesis {
        self.max_area = Some(area);
        self
    }

    /// Limits the clock period.
    pub fn max_delay(mut self, period: Time) -> Synthesis {
        self.max_delay = Some(period);
        self
    }

    /// Sets what to make least within the limits.
    pub fn minimize(mut self, goal: Goal) -> Synthesis {
        self.goal = goal;
        self
    }

    /// Takes the cells from a Liberty file in place of the built-in ones.
    pub fn liberty(mut self, path: impl Into<PathBuf>) -> Synthesis {
        self.liberty = Some(path.into());
        self
    }

    /// Gives up with an [`Error`] after exploring about this many alternatives, as `--effort` does.
    pub fn effort(mut self, alternatives: u64) -> Synthesis {
        self.effort = alternatives;
        self
    }

    /// Lets `token` end the mapping or the search with an [`Error`].
    pub fn cancelled_by(mut self, token: &CancelToken) -> Synthesis {
        self.design.inputs.cancellation = token.0.clone();
        self
    }

    /// Finds the best netlist, with a thread for each core.
    ///
    /// # Errors
    ///
    /// If the input is refused. Limits that cannot be met give a [`SynthesisReport`].
    pub fn run(&self) -> Result<SynthesisReport, Error> {
        isolated(self, |this| {
            let (job, recorder) = (this.job()?, &Recorder::default());
            let report = job.run(&this.design.inputs, recorder, |outcome, _| {
                Ok(SynthesisReport::new(outcome, job.limits))
            });
            recorder.finish(report).map(|(it, diagnostics)| SynthesisReport { diagnostics, ..it })
        })
    }

    fn job(&self) -> Result<job::Synthesis, Error> {
        let area = |units| {
            report::area_from(units).ok_or_else(|| Error::new(format!("{units} is not an area")))
        };
        let area = self.max_area.map(area).transpose()?;
        Ok(job::Synthesis {
            limits: Limits { area, delay: self.max_delay.map(|time| time.0) },
            goal: match self.goal {
                Goal::Area => goal::Goal::Area,
                Goal::Delay => goal::Goal::Delay,
            },
            liberty: self.liberty.clone(),
            search: Settings { effort: self.effort, ..DEFAULT_SEARCH },
            ..job::Synthesis::default()
        })
    }
}

/// What came of a [`Synthesis`]. It displays as `vdelta synth` prints it.
#[derive(Clone, Debug)]
#[must_use = "the limits may not have been met"]
pub struct SynthesisReport {
    netlist: Option<String>,
    area: f64,
    delay: Time,
    diagnostics: Vec<Diagnostic>,
    text: String,
    json: String,
}

impl SynthesisReport {
    fn new(outcome: &Outcome<'_>, limits: Limits) -> SynthesisReport {
        let (design, netlist, text, json) = match outcome {
            Outcome::Met(Solution { chip, design }, _) => (
                design,
                Some(vhdl::netlist(chip, design, false)),
                report::text(chip, design),
                report::json(chip, design, None),
            ),
            Outcome::Missed(chip, it @ (Shortfall::Area(nearest) | Shortfall::Delay(nearest))) => (
                nearest,
                None,
                report::failure_text(chip, it, limits),
                report::failure_json(chip, it, limits),
            ),
        };
        let (area, delay) = (design.area as f64 / AREA_UNIT as f64, Time(design.delay));
        SynthesisReport { netlist, area, delay, diagnostics: Vec::new(), text, json }
    }

    /// Whether the limits can be met.
    pub fn passed(&self) -> bool {
        self.netlist.is_some()
    }

    /// The netlist and the models of its cells as VHDL, if the limits can be met.
    pub fn netlist(&self) -> Option<&str> {
        self.netlist.as_deref()
    }

    /// The area of the netlist. If there is none, that of the design which comes nearest: the
    /// smallest that is fast enough, or else the fastest.
    pub fn area(&self) -> f64 {
        self.area
    }

    /// The shortest clock period of the same design.
    pub fn delay(&self) -> Time {
        self.delay
    }

    /// The warnings about the sources.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// What `vdelta synth --json` writes.
    pub fn to_json(&self) -> String {
        self.json.clone()
    }
}

impl fmt::Display for SynthesisReport {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text)
    }
}

owned! {
    struct Synthesis { design, max_area, max_delay, goal, liberty, effort }
    enum Goal { Area, Delay }
    struct SynthesisReport { netlist, area, delay, diagnostics, text, json }
}
