//! What `vdelta verify` does.

use std::fmt;
use std::time::Duration;

use super::{CancelToken, Design, Diagnostic, Error, Recorder, isolated};
use crate::job::{self, DEFAULT_SUSPECTS, Generics};
use crate::sim::runtime::exec::owned;
use crate::verify::{Method, Report, Verdict};

/// Proves a design equivalent to its specification or names the wrong gate, as `vdelta verify` does.
#[derive(Clone, Debug)]
#[must_use]
pub struct Verification {
    design: Design,
    specification: Design,
    time_limit: Duration,
    seed: u64,
}

impl Verification {
    /// The specification is another model, with its own top, libraries and generics. Or it is one
    /// file or text whose name ends in `.csv`, `.tsv`, `.pla` or `.eqn`.
    pub fn new(design: Design, specification: Design) -> Verification {
        Verification { design, specification, time_limit: Duration::from_secs(100), seed: 1 }
    }

    /// Sets the time for the verdict and the repairs together. The default is 100 seconds.
    pub fn time_limit(mut self, limit: Duration) -> Verification {
        self.time_limit = limit;
        self
    }

    /// The same seed gives the same counterexample and suspects. The default is 1.
    pub fn seed(mut self, seed: u64) -> Verification {
        self.seed = seed;
        self
    }

    /// Lets `token` end the proof, or the search for repairs, with an [`Error`].
    pub fn cancelled_by(mut self, token: &CancelToken) -> Verification {
        self.design.inputs.cancellation = token.0.clone();
        self
    }

    /// Turns both sides into gates and compares them.
    ///
    /// # Errors
    ///
    /// If the input is refused, as for ports that do not match. A design that differs gives a
    /// [`VerificationReport`].
    pub fn run(&self) -> Result<VerificationReport, Error> {
        isolated(self, |this| {
            let (inputs, recorder) = (&this.design.inputs, &Recorder::default());
            let report = this.job().run(inputs, recorder, |it, _| Ok(VerificationReport::new(it)));
            recorder
                .finish(report)
                .map(|(it, diagnostics)| VerificationReport { diagnostics, ..it })
        })
    }

    fn job(&self) -> job::Verification {
        job::Verification {
            spec: self.specification.inputs.clone(),
            spec_generics: Generics::All,
            method: Method::Repair,
            suspects: DEFAULT_SUSPECTS,
            time_limit: self.time_limit,
            vector: None,
            weights: None,
            seed: self.seed,
            outputs: Vec::new(),
        }
    }
}

/// The verdict of a [`Verification`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Equivalence {
    /// Every input that matters was simulated, or SAT gave a proof.
    Equivalent,
    /// There is a counterexample.
    NotEquivalent,
    /// The time limit was reached.
    Undecided,
}

/// What came of a [`Verification`]. It displays as `vdelta verify` prints it.
#[derive(Clone, Debug)]
#[must_use = "the design may differ from its specification"]
pub struct VerificationReport {
    verdict: Equivalence,
    counterexample: Option<Vec<(String, String)>>,
    suspects: Vec<Suspect>,
    diagnostics: Vec<Diagnostic>,
    text: String,
    json: String,
}

impl VerificationReport {
    fn new(report: &Report<'_>) -> VerificationReport {
        let suspects = report.suspects().iter().map(|suspect| Suspect {
            net: report.name(suspect.gate).into(),
            place: report.place_of(suspect.gate),
            repair: report.fix(suspect),
        });
        VerificationReport {
            verdict: match report.verdict {
                Verdict::Equivalent(_) => Equivalence::Equivalent,
                Verdict::Differs(_) => Equivalence::NotEquivalent,
                Verdict::Undecided => Equivalence::Undecided,
            },
            counterexample: report.verdict.counterexample().map(|it| report.assignments(it)),
            suspects: suspects.collect(),
            diagnostics: Vec::new(),
            text: report.text(),
            json: report.json(),
        }
    }

    /// Whether the design was proved equivalent.
    pub fn passed(&self) -> bool {
        self.verdict == Equivalence::Equivalent
    }

    /// Tells a design that differs from one that is undecided.
    pub fn verdict(&self) -> Equivalence {
        self.verdict
    }

    /// If the design differs, the name and the value of each input port and flip-flop.
    pub fn counterexample(&self) -> Option<&[(String, String)]> {
        self.counterexample.as_deref()
    }

    /// If the design differs, up to ten gates that may be wrong, the likeliest first.
    pub fn suspects(&self) -> &[Suspect] {
        &self.suspects
    }

    /// The warnings about the sources of both sides.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// What `vdelta verify --json` writes.
    pub fn to_json(&self) -> String {
        self.json.clone()
    }
}

impl fmt::Display for VerificationReport {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text)
    }
}

/// A gate that may be the wrong one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Suspect {
    net: String,
    place: String,
    repair: Option<String>,
}

impl Suspect {
    /// The net that it drives.
    pub fn net(&self) -> &str {
        &self.net
    }

    /// `file:line:column` of its text.
    pub fn place(&self) -> &str {
        &self.place
    }

    /// A change to it that is proved to repair the design. The wording may change between versions.
    pub fn repair(&self) -> Option<&str> {
        self.repair.as_deref()
    }
}

owned! {
    struct Verification { design, specification, time_limit, seed }
    enum Equivalence { Equivalent, NotEquivalent, Undecided }
    struct VerificationReport { verdict, counterexample, suspects, diagnostics, text, json }
    struct Suspect { net, place, repair }
}
