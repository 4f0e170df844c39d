//! What `vdelta atpg` does.

use std::fmt;
use std::path::Path;

use super::{CancelToken, Design, Diagnostic, Error, Recorder, isolated};
use crate::atpg::formats::{Report, input_names};
use crate::atpg::{self, Options, Status, output_names};
use crate::job::{self, EngineName, Faults};
use crate::sim::runtime::exec::owned;
use crate::support::simd::Simd;

/// Finds a test for every stuck-at fault of a design or proves that there is none, as
/// `vdelta atpg` does.
///
/// ```
/// use vdelta::{Design, TestGeneration};
///
/// let design = Design::new().source("vhdl_models/examples/skip_adder.vhd");
/// let tests = TestGeneration::new(design).seed(7).run()?;
///
/// let faults = tests.faults();
/// assert_eq!(faults.detected + faults.redundant, faults.total);
/// for pattern in tests.patterns() {
///     assert_eq!(pattern.inputs().len(), tests.input_names().len());
/// }
/// # Ok::<(), vdelta::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct TestGeneration {
    design: Design,
    effort: Effort,
    seed: u64,
}

/// More effort takes longer and gives fewer patterns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Effort {
    /// The fastest.
    Low,
    /// The default.
    #[default]
    Normal,
    /// The fewest patterns.
    High,
}

impl TestGeneration {
    /// For VHDL from a netlist to RTL, or for one `.bench` file. Flip-flops are taken as scanned.
    pub fn new(design: Design) -> TestGeneration {
        TestGeneration { design, effort: Effort::default(), seed: 1 }
    }

    /// Sets how hard the patterns are compacted.
    pub fn effort(mut self, effort: Effort) -> TestGeneration {
        self.effort = effort;
        self
    }

    /// Lets `token` end the search. The result then has the patterns found so far, and counts the
    /// other faults as aborted.
    pub fn cancelled_by(mut self, token: &CancelToken) -> TestGeneration {
        self.design.inputs.cancellation = token.0.clone();
        self
    }

    /// The same seed gives the same patterns. The default is 1.
    pub fn seed(mut self, seed: u64) -> TestGeneration {
        self.seed = seed;
        self
    }

    /// Turns the design into gates and generates the patterns, with a thread for each core.
    ///
    /// # Errors
    ///
    /// If the input is refused, as for a design with a latch or with no output.
    pub fn run(&self) -> Result<TestSet, Error> {
        isolated(self, |this| {
            let recorder = &Recorder::default();
            let tests = this.job().run(&this.design.inputs, recorder, |it| Ok(TestSet::new(it)));
            recorder.finish(tests).map(|(tests, diagnostics)| TestSet { diagnostics, ..tests })
        })
    }

    fn job(&self) -> job::TestGeneration {
        let effort = match self.effort {
            Effort::Low => atpg::Effort::Low,
            Effort::Normal => atpg::Effort::Normal,
            Effort::High => atpg::Effort::High,
        };
        job::TestGeneration {
            faults: Faults::default(),
            engine: EngineName::Auto,
            options: Options { effort, seed: self.seed, conflicts: None, simd: Simd::widest() },
            emit_neural: None,
        }
    }
}

/// What came of a [`TestGeneration`]. It displays as the summary that `vdelta atpg` prints.
#[derive(Clone, Debug)]
pub struct TestSet {
    input_names: Vec<String>,
    output_names: Vec<String>,
    patterns: Vec<Pattern>,
    faults: FaultCounts,
    diagnostics: Vec<Diagnostic>,
    summary: String,
    json: String,
    test_file: String,
}

impl TestSet {
    fn new(report: &Report<'_>) -> TestSet {
        let [redundant, aborted, unmodelled] =
            [Status::Redundant, Status::Aborted, Status::Unmodelled].map(|it| report.count(it));
        let (netlist, total) = (report.wiring.netlist, report.faults.len());
        let detected = total - redundant - aborted - unmodelled;
        let pattern = |(inputs, outputs): (&Vec<bool>, &Vec<Option<bool>>)| Pattern {
            inputs: inputs.clone(),
            outputs: outputs.iter().map(|&it| it == Some(true)).collect(),
            masked: outputs.iter().map(Option::is_none).collect(),
        };
        TestSet {
            input_names: input_names(netlist),
            output_names: output_names(netlist),
            patterns: report.patterns.iter().zip(&report.grading.responses).map(pattern).collect(),
            faults: FaultCounts { total, detected, redundant, aborted, unmodelled },
            diagnostics: Vec::new(),
            summary: report.summary(),
            json: report.json(),
            test_file: report.pattern_file(Path::new("patterns.test")),
        }
    }

    /// The patterns, the most useful first.
    pub fn patterns(&self) -> &[Pattern] {
        &self.patterns
    }

    /// A name for each input bit: the ports in order, vectors left to right, flip-flops last.
    pub fn input_names(&self) -> &[String] {
        &self.input_names
    }

    /// A name for each output bit, in the same order. What a flip-flop captures is `name.D`.
    pub fn output_names(&self) -> &[String] {
        &self.output_names
    }

    /// How many faults there are, and what became of them.
    pub fn faults(&self) -> FaultCounts {
        self.faults
    }

    /// The warnings about the sources.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// What `vdelta atpg --json` writes, which names each undetected fault.
    pub fn to_json(&self) -> String {
        self.json.clone()
    }

    /// The patterns as a `.test` file, in Atalanta's format.
    pub fn to_test_file(&self) -> String {
        self.test_file.clone()
    }
}

impl fmt::Display for TestSet {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.summary)
    }
}

/// Values for the inputs, and the outputs that a good circuit gives for them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    inputs: Vec<bool>,
    outputs: Vec<bool>,
    masked: Vec<bool>,
}

impl Pattern {
    /// In the order of [`TestSet::input_names`].
    pub fn inputs(&self) -> &[bool] {
        &self.inputs
    }

    /// In the order of [`TestSet::output_names`]. One that is [masked](Self::masked) is `false`.
    pub fn outputs(&self) -> &[bool] {
        &self.outputs
    }

    /// For each output, whether it cannot be predicted under this pattern and must not be checked.
    pub fn masked(&self) -> &[bool] {
        &self.masked
    }
}

/// Single stuck-at faults, with one for each class of equivalent faults.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FaultCounts {
    /// All of them.
    pub total: usize,
    /// Simulating the patterns shows them.
    pub detected: usize,
    /// No pattern can show them, by proof.
    pub redundant: usize,
    /// The search gave up on them.
    pub aborted: usize,
    /// No pattern shows them, but they may show in a clock, a reset or an output that is masked.
    pub unmodelled: usize,
}

owned! {
    struct TestGeneration { design, effort, seed }
    enum Effort { Low, Normal, High }
    struct TestSet {
        input_names, output_names, patterns, faults, diagnostics, summary, json, test_file
    }
    struct Pattern { inputs, outputs, masked }
    struct FaultCounts { total, detected, redundant, aborted, unmodelled }
}
