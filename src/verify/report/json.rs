//! The JSON report.

use serde::{Serialize, Serializer};

use super::{Report, digits};
use crate::verify::Verdict;

#[derive(Serialize)]
struct Document<'a> {
    /// `None` if undecided.
    equivalent: Option<bool>,
    verdict: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    counterexample: Option<InOrder>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    wrong_outputs: Vec<Output<'a>>,
    suspects: Vec<Suspect<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    components: Vec<Component<'a>>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    no_single_repair: bool,
}

struct InOrder(Vec<(String, String)>);

impl Serialize for InOrder {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

#[derive(Serialize)]
struct Output<'a> {
    name: &'a str,
    expected: String,
    found: String,
}

#[derive(Serialize)]
struct Suspect<'a> {
    net: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    replace_with: Option<&'static str>,
    score: f64,
    gate: &'static str,
    place: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    component: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    repair: Option<String>,
}

#[derive(Serialize)]
struct Component<'a> {
    path: &'a str,
    score: f64,
}

fn rounded(score: f64) -> f64 {
    (score * 1e6).round() / 1e6
}

impl Report<'_> {
    pub fn json(&self) -> String {
        let (equivalent, verdict) = match self.verdict {
            Verdict::Equivalent(_) => (Some(true), "equivalent"),
            Verdict::Differs(_) => (Some(false), "not equivalent"),
            Verdict::Undecided => (None, "undecided"),
        };
        let wrong =
            self.counterexample().into_iter().flat_map(|pattern| self.wrong_outputs(pattern));
        let wrong = wrong.map(|it| Output {
            name: it.name,
            expected: digits(&[it.expected]),
            found: digits(&[!it.expected]),
        });
        let suspects = self.suspects().iter().map(|suspect| Suspect {
            net: self.name(suspect.gate),
            replace_with: self.replacement(suspect).map(|kind| kind.name()),
            score: rounded(suspect.score),
            gate: self.kind(suspect.gate),
            place: self.place_of(suspect.gate),
            component: self.component(suspect.gate),
            repair: self.fix(suspect),
        });
        let components = self.components().into_iter();
        let document = Document {
            equivalent,
            verdict,
            counterexample: self.counterexample().map(|pattern| InOrder(self.assignments(pattern))),
            wrong_outputs: wrong.collect(),
            suspects: suspects.collect(),
            components: components
                .map(|(path, score)| Component { path, score: rounded(score) })
                .collect(),
            no_single_repair: self.diagnosis.is_some_and(|diagnosis| diagnosis.has_no_repair),
        };
        serde_json::to_string_pretty(&document).expect("the keys of its maps are strings") + "\n"
    }
}
