//! The patterns as a self-checking test bench.

use super::{Report, digits, output_names};
use crate::atpg::model::{Model, View};
use crate::gates::vhdl::testbench::patterns::{Tests, obstacle};

impl Report<'_> {
    /// Why the test bench cannot drive the user's entity.
    pub fn testbench_obstacle(&self) -> Option<String> {
        obstacle(self.netlist(), self.patterns)
    }

    pub fn testbench(&self) -> String {
        let (netlist, patterns) = (self.netlist(), self.patterns);
        let responses =
            self.grading.responses.iter().map(|it| digits(it.iter().copied())).collect();
        let tests = Tests { netlist, patterns, responses, output_names: output_names(netlist) };
        tests.bench(|| Model::of(netlist, View::Tester).map(|model| model.netlist))
    }
}
