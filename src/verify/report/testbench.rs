//! The counterexample as a test bench, which passes once the design is repaired.

use super::Report;
use crate::gates::netlist::Direction;
use crate::gates::vhdl::testbench::counterexample::Counterexample;

impl Report<'_> {
    /// `None` if there is no counterexample.
    pub fn testbench(&self) -> Option<String> {
        let (pattern, netlist) = (self.counterexample()?, self.netlist());
        let checks = self.problem.checks.iter().zip(self.problem.responses(pattern));
        let expected =
            checks.filter_map(|(check, (wanted, _))| Some((check.output, &*check.name, wanted?)));
        let ports = [Direction::In, Direction::Out].map(|it| self.ports(it)).concat();
        Some(Counterexample { netlist, ports, pattern, expected: expected.collect() }.bench())
    }
}
