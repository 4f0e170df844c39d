//! The results as JSON.

use serde::Serialize;

use super::Report;
use crate::atpg::Status;

#[derive(Serialize)]
struct Document<'a> {
    design: &'a str,
    faults: Counts,
    patterns: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    found_by: Option<FoundBy>,
    interrupted: bool,
    /// For each pattern, the faults that it and those before it detect.
    coverage_curve: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    detections: Option<Vec<Detections>>,
    undetected: Vec<Undetected>,
}

#[derive(Serialize)]
struct Counts {
    total: usize,
    detected: usize,
    undetected: usize,
    redundant: usize,
    aborted: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    unmodelled: Option<usize>,
}

#[derive(Serialize)]
struct FoundBy {
    random: usize,
    neural: usize,
    sat: usize,
}

#[derive(Serialize)]
struct Detections {
    pattern: usize,
    faults: Vec<String>,
}

#[derive(Serialize)]
struct Undetected {
    fault: String,
    status: &'static str,
    instance: String,
    place: String,
}

impl Report<'_> {
    pub fn json(&self) -> String {
        let (total, detected) = (self.faults.len(), self.detected_count());
        let (redundant, aborted) = (self.count(Status::Redundant), self.count(Status::Aborted));
        let unmodelled = Some(self.count(Status::Unmodelled)).filter(|&count| count > 0);
        let [random, neural, sat] = self.found_by();
        let detections = self.grading.detections.iter().zip(1..).map(|(faults, pattern)| {
            Detections { pattern, faults: faults.iter().map(|&fault| self.name(fault)).collect() }
        });
        let undetected = self.undetected().map(|fault| Undetected {
            fault: self.name(fault),
            status: self.verdict(fault),
            instance: self.instance(fault),
            place: self.place(fault),
        });
        let document = Document {
            design: &self.netlist().name,
            faults: Counts {
                total,
                detected,
                undetected: total - detected,
                redundant,
                aborted,
                unmodelled,
            },
            patterns: self.patterns.len(),
            found_by: self.statuses.map(|_| FoundBy { random, neural, sat }),
            interrupted: self.is_interrupted,
            coverage_curve: self.grading.curve(),
            detections: self.statuses.is_none().then(|| detections.collect()),
            undetected: undetected.collect(),
        };
        // Strings and numbers always serialise.
        serde_json::to_string_pretty(&document).expect("the keys of its maps are strings") + "\n"
    }
}
