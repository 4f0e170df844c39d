//! The verdicts as one page that needs no other file, with waveforms that can be zoomed.

use std::sync::Arc;

use indexmap::IndexMap;
use serde::Serialize;

use super::{notes, reason, split, story, summary};
use crate::support::markup::{Page, escape, script_json};
use crate::support::source::Sources;
use crate::support::time::Time;
use crate::temporal::check::{Lane, Outcome, Verdict};

/// The page marks this many failures of one property. The JSON report has them all.
const FAILURES_MARKED: usize = 10_000;

#[derive(Serialize)]
struct Data<'a> {
    lanes: Vec<LaneData<'a>>,
    charts: Vec<Chart>,
}

/// The changes are in columns. Each time is given as the gap from the one before.
#[derive(Serialize)]
struct LaneData<'a> {
    name: &'a str,
    bit: bool,
    end: Time,
    gaps: Vec<Time>,
    deltas: Vec<i32>,
    values: Vec<&'a str>,
}

#[derive(Serialize)]
struct Chart {
    lanes: Vec<usize>,
    failures: Vec<(Time, Time)>,
    /// When the first failed obligation began, and when it broke.
    cause: Option<(Time, Time)>,
}

/// `title` says what was checked.
pub(crate) fn html(title: &str, outcomes: &[Outcome], sources: &Sources) -> String {
    let mut outcomes: Vec<&Outcome> = outcomes.iter().collect();
    outcomes.sort_by_key(|outcome| outcome.verdict() as u8);
    let mut lanes: IndexMap<*const Lane, &Lane> = IndexMap::new();
    let (mut charts, mut sections) = (vec![], String::new());
    for outcome in &outcomes {
        let shown = lanes_of(outcome);
        sections += &section(outcome, sources, (!shown.is_empty()).then_some(charts.len()));
        let failures = outcome.failures.iter().take(FAILURES_MARKED);
        charts.push(Chart {
            lanes: shown.iter().map(|lane| lanes.insert_full(Arc::as_ptr(lane), lane).0).collect(),
            failures: failures.map(|failure| (failure.from, failure.to)).collect(),
            cause: outcome.cause.as_ref().map(|cause| (cause.began, cause.broke)),
        });
    }
    let data = Data { lanes: lanes.into_values().map(lane_data).collect(), charts };
    let (summary, data) = (summary(outcomes.iter().copied()), script_json(&data));
    let body = format!(
        r#"<p>{summary}</p>
{sections}
<p class="help">Drag a waveform to move it. Zoom with Ctrl and the wheel, or with the keys + and -.
The keys n and p go to the next and the previous failure.</p>
<script type="application/json" id="data">{data}</script>
"#
    );
    let (style, script) = (include_str!("page.css"), Some(include_str!("page.js")));
    Page { title: &format!("{title}: properties"), heading: title, style, body: &body, script }
        .html()
}

/// The signals from the start of the run, unless they stop short of the first failure.
fn lanes_of(outcome: &Outcome) -> &[Arc<Lane>] {
    match (&outcome.excerpt, outcome.lanes.first()) {
        (Some(excerpt), first) if first.is_none_or(|lane| lane.end < excerpt.broke.time) => {
            &excerpt.lanes
        }
        _ => &outcome.lanes,
    }
}

fn lane_data(lane: &Lane) -> LaneData<'_> {
    let times = lane.changes.iter().map(|change| change.0.time);
    LaneData {
        name: &lane.name,
        bit: lane.is_bit,
        end: lane.end,
        gaps: times.clone().zip([0].into_iter().chain(times)).map(|(a, b)| a - b).collect(),
        deltas: lane.changes.iter().map(|change| change.0.delta).collect(),
        values: lane.changes.iter().map(|change| change.1.as_str()).collect(),
    }
}

fn section(outcome: &Outcome, sources: &Sources, chart: Option<usize>) -> String {
    let verdict = outcome.verdict().name();
    let open = if outcome.verdict() == Verdict::Pass { "" } else { " open" };
    let (name, place) = (escape(&outcome.name), escape(&sources.place(outcome.span)));
    let [before, part, after] = split(outcome, sources).map(escape);
    let part = if part.is_empty() { part } else { format!("<mark>{part}</mark>") };
    let count = match outcome.failures.len() {
        0 | 1 => None,
        count => Some(format!("{count} failures in all")),
    };
    let facts = reason(outcome).into_iter().chain(notes(outcome));
    let facts = facts.chain(outcome.cause.as_ref().map(story)).chain(count);
    let facts: String = facts.map(|it| format!("<li>{}</li>", escape(&it))).collect();
    let chart = chart.map(|number| format!(r#"<div class="chart" data-chart="{number}"></div>"#));
    format!(
        "<details class=\"{verdict}\"{open}><summary><span class=\"verdict\">{verdict}</span> \
         <b>{name}</b> <span class=\"place\">{place}</span></summary>\n\
         <pre>{before}{part}{after}</pre><ul>{facts}</ul>{}</details>\n",
        chart.unwrap_or_default()
    )
}
