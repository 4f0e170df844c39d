//! One page that needs no other file: the coverage curve, and the undetected faults by instance.

use std::collections::BTreeMap;

use super::{Report, counted, percentage};
use crate::atpg::Status;
use crate::support::markup::{Page, escape};

const STYLE: &str = include_str!("page.css");
const PLOT_WIDTH: f64 = 760.0;
const PLOT_HEIGHT: f64 = 200.0;
/// An instance with more undetected faults than this starts folded.
const MOST_FAULTS_UNFOLDED: usize = 12;

impl Report<'_> {
    pub fn html(&self) -> String {
        let (total, detected) = (self.faults.len(), self.detected_count());
        let mut figures = vec![
            ("patterns", self.patterns.len().to_string()),
            ("faults", total.to_string()),
            ("detected", detected.to_string()),
        ];
        let mut about = self.size() + ".";
        if self.statuses.is_some() {
            let redundant = self.count(Status::Redundant);
            figures.push(("redundant", redundant.to_string()));
            figures.push(("aborted", self.count(Status::Aborted).to_string()));
            let unmodelled = self.count(Status::Unmodelled);
            figures.extend((unmodelled > 0).then(|| ("unmodelled", unmodelled.to_string())));
            figures.push(("test coverage", percentage(detected, total - redundant)));
            let [random, neural, sat] = self.found_by();
            about += &format!(" First found by: random {random}, neural {neural}, SAT {sat}.");
        }
        figures.push(("fault coverage", percentage(detected, total)));
        if self.is_interrupted {
            about += " <strong>The run was interrupted.</strong>";
        }
        let figure = |(label, value)| format!("<div><dt>{label}</dt><dd>{value}</dd></div>");
        let figures: String = figures.into_iter().map(figure).collect();
        let (curve, instances) = (self.curve(), self.instances());
        let body = &format!(
            "<p>{about}</p>\n<dl>{figures}</dl>\n<h2>Fault coverage after each pattern</h2>\n{curve}\n\
             <h2>Undetected faults by instance</h2>\n{instances}"
        );
        let heading = &self.netlist().name;
        let title = &format!("{heading}: stuck-at tests");
        Page { title, heading, style: STYLE, body, script: None }.html()
    }

    fn curve(&self) -> String {
        let (curve, total) = (self.grading.curve(), self.faults.len().max(1));
        let x = |patterns: usize| PLOT_WIDTH * patterns as f64 / curve.len().max(1) as f64;
        let y = |share: f64| PLOT_HEIGHT * (1.0 - share);
        let mut marks = String::new();
        for percent in (0..=100).step_by(25) {
            let y = y(f64::from(percent) / 100.0);
            marks += &format!(r#"<line x2="{PLOT_WIDTH}" y1="{y}" y2="{y}"/>"#);
            marks += &format!(r#"<text class="y" x="-8" y="{}">{percent}%</text>"#, y + 4.0);
        }
        let round_steps = (0..10).flat_map(|power| [1, 2, 5].map(|it| it * 10_usize.pow(power)));
        let step = round_steps.into_iter().find(|step| curve.len() / step <= 10).unwrap_or(1);
        for patterns in (0..=curve.len()).step_by(step) {
            let (x, y) = (x(patterns), PLOT_HEIGHT + 18.0);
            marks += &format!(r#"<text x="{x:.1}" y="{y}">{patterns}</text>"#);
        }
        let (mut points, mut dots) = (format!("0,{PLOT_HEIGHT}"), String::new());
        for (&detected, patterns) in curve.iter().zip(1..) {
            let (x, y) = (x(patterns), y(detected as f64 / total as f64));
            let tip = format!("{}: {}", counted(patterns, "pattern"), percentage(detected, total));
            points += &format!(" {x:.1},{y:.1}");
            dots +=
                &format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="5"><title>{tip}</title></circle>"#);
        }
        let (width, height) = (PLOT_WIDTH + 70.0, PLOT_HEIGHT + 50.0);
        let (middle, bottom) = (PLOT_WIDTH / 2.0, PLOT_HEIGHT + 35.0);
        format!(
            r#"<svg viewBox="-50 -10 {width} {height}" role="img" aria-label="Coverage curve">
{marks}<text x="{middle}" y="{bottom}">patterns</text>
<polyline points="{points}"/>
{dots}
</svg>"#
        )
    }

    /// The instances with most undetected faults come first.
    fn instances(&self) -> String {
        let mut scopes: BTreeMap<_, (usize, Vec<usize>)> = BTreeMap::new();
        for (index, &fault) in self.faults.iter().enumerate() {
            let (total, undetected) = scopes.entry(self.wiring.scope(fault)).or_default();
            *total += 1;
            undetected.extend(self.grading.first_detections[index].is_none().then_some(index));
        }
        let mut scopes: Vec<_> = scopes.into_values().filter(|(_, it)| !it.is_empty()).collect();
        scopes.sort_by_key(|(_, undetected)| std::cmp::Reverse(undetected.len()));
        let mut text = String::new();
        for (total, undetected) in &mut scopes {
            undetected.sort_by_key(|&fault| self.verdict(fault));
            let (instance, count) = (escape(&self.instance(undetected[0])), undetected.len());
            let open = if count <= MOST_FAULTS_UNFOLDED { " open" } else { "" };
            text += &format!(
                "<details{open}><summary><code>{instance}</code> {count} of {}</summary>\n\
                 <table><tr><th>Fault</th><th>Status</th><th>Source</th></tr>\n",
                counted(*total, "fault")
            );
            for &fault in undetected.iter() {
                let (name, place) = (escape(&self.name(fault)), escape(&self.place(fault)));
                let verdict = self.verdict(fault);
                text += &format!(
                    "<tr><td><code>{name}</code></td><td class=\"{verdict}\">{verdict}</td>\
                     <td>{place}</td></tr>\n"
                );
            }
            text += "</table></details>\n";
        }
        if scopes.is_empty() { "<p>Every fault is detected.</p>\n".into() } else { text }
    }
}
