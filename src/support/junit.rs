//! JUnit XML, which CI servers show as a list of tests.

use std::time::Duration;

use super::markup::escape;

pub(crate) struct Case {
    pub name: String,
    /// The group that the case is shown in, such as its file.
    pub class: String,
    pub duration: Option<Duration>,
    pub result: Conclusion,
    /// What the case printed, or the details of its result.
    pub output: String,
}

/// All but `Passed` have a message of one line.
pub(crate) enum Conclusion {
    Passed,
    Failed(String),
    /// The case could not be run.
    Error(String),
    Skipped(String),
}

impl Conclusion {
    fn element(&self) -> Option<(&'static str, &str)> {
        match self {
            Conclusion::Passed => None,
            Conclusion::Failed(message) => Some(("failure", message)),
            Conclusion::Error(message) => Some(("error", message)),
            Conclusion::Skipped(message) => Some(("skipped", message)),
        }
    }
}

/// A whole file with one suite.
pub(crate) fn suite(name: &str, cases: &[Case]) -> String {
    let elements = cases.iter().filter_map(|case| case.result.element());
    let [failures, errors, skipped] = ["failure", "error", "skipped"]
        .map(|tag| elements.clone().filter(|element| element.0 == tag).count());
    let total = cases.iter().filter_map(|case| case.duration).reduce(|a, b| a + b);
    let attributes = format!(
        r#"name="{}" tests="{}" failures="{failures}" errors="{errors}" skipped="{skipped}"{}"#,
        escape(name),
        cases.len(),
        time_attribute(total)
    );
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite {attributes}>\n\
         {}  </testsuite>\n</testsuites>\n",
        cases.iter().map(case).collect::<String>()
    )
}

fn time_attribute(duration: Option<Duration>) -> String {
    duration.map(|it| format!(r#" time="{:.3}""#, it.as_secs_f64())).unwrap_or_default()
}

fn case(case: &Case) -> String {
    let [name, class, output] = [&case.name, &case.class, &case.output].map(|text| escape(text));
    let time = time_attribute(case.duration);
    let start = format!(r#"    <testcase name="{name}" classname="{class}"{time}"#);
    let inside = match case.result.element() {
        None if output.is_empty() => return format!("{start}/>\n"),
        None => format!("<system-out>{output}</system-out>"),
        Some((tag, message)) => format!(r#"<{tag} message="{}">{output}</{tag}>"#, escape(message)),
    };
    format!("{start}>\n      {inside}\n    </testcase>\n")
}
