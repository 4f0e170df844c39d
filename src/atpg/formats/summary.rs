//! The results as text for the terminal.

use super::{Report, counted, percentage};
use crate::atpg::Status;

/// Of generated patterns, the terminal shows this many undetected faults. The files have them all.
const FAULTS_SHOWN: usize = 10;

impl Report<'_> {
    /// What `atpg` prints.
    pub fn summary(&self) -> String {
        let mut undetected: Vec<_> = self.undetected().collect();
        undetected.sort_by_key(|&fault| self.verdict(fault));
        let mut text = self.heading();
        text.extend(undetected.iter().take(FAULTS_SHOWN).map(|&fault| self.undetected_line(fault)));
        if undetected.len() > FAULTS_SHOWN {
            text += &format!("and {} more\n", undetected.len() - FAULTS_SHOWN);
        }
        let (total, detected) = (self.faults.len(), self.detected_count());
        let (redundant, aborted) = (self.count(Status::Redundant), self.count(Status::Aborted));
        let unmodelled = match self.count(Status::Unmodelled) {
            0 => String::new(),
            count => format!(", {count} unmodelled"),
        };
        let [random, neural, sat] = self.found_by();
        text + &format!(
            "{}: {detected} detected, {redundant} redundant, {aborted} aborted{unmodelled}\n\
             found by: random {random}, neural {neural}, sat {sat}\n\
             {}: fault coverage {}, test coverage {}\n",
            counted(total, "fault"),
            counted(self.patterns.len(), "pattern"),
            percentage(detected, total),
            percentage(detected, total - redundant),
        )
    }

    /// What `faultsim` prints.
    pub fn listing(&self) -> String {
        let mut text = self.heading();
        for ((number, inputs, _), faults) in self.rows().zip(&self.grading.detections) {
            text +=
                &format!("pattern {number}: {inputs} detects {}\n", counted(faults.len(), "fault"));
            text.extend(faults.iter().map(|&fault| format!("  {}\n", self.name(fault))));
        }
        text.extend(self.undetected().map(|fault| self.undetected_line(fault)));
        let (total, detected) = (self.faults.len(), self.detected_count());
        text + &format!(
            "{}: {detected} detected, {} undetected\n{}: fault coverage {}\n",
            counted(total, "fault"),
            total - detected,
            counted(self.patterns.len(), "pattern"),
            percentage(detected, total),
        )
    }

    /// The undetected faults, in the form that `read_faults` takes.
    pub fn undetected_list(&self) -> String {
        let mut text = String::new();
        for verdict in ["undetected", "aborted", "unmodelled", "redundant"] {
            let mut faults = self.undetected().filter(|&it| self.verdict(it) == verdict).peekable();
            text.extend(faults.peek().map(|_| format!("* {verdict}\n")));
            text.extend(faults.map(|fault| self.name(fault) + "\n"));
        }
        text
    }

    pub(super) fn size(&self) -> String {
        let netlist = self.netlist();
        let scanned = netlist.flip_flops.len();
        let mut parts = vec![
            counted(netlist.inputs().len() - scanned, "input"),
            counted(netlist.outputs().len() - scanned, "output"),
            counted(netlist.gate_count(), "gate"),
        ];
        parts.extend((scanned > 0).then(|| counted(scanned, "scanned flip-flop")));
        parts.join(", ")
    }

    fn heading(&self) -> String {
        format!("{}: {}\n", self.netlist().name, self.size())
    }

    fn undetected_line(&self, fault: usize) -> String {
        format!("{:<11}{}  ({})\n", self.verdict(fault), self.name(fault), self.place(fault))
    }
}
