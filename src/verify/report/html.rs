//! A page that needs no other file: the counterexample, the failing cone and the suspects.

use super::Report;
use crate::support::markup::{Page, escape};

const STYLE: &str = include_str!("page.css");

impl Report<'_> {
    pub fn html(&self) -> String {
        let headline = &self.headline();
        let body = &self.counterexample().map_or(String::new(), |pattern| self.mismatch(pattern));
        Page { title: headline, heading: headline, style: STYLE, body, script: None }.html()
    }

    fn mismatch(&self, pattern: &[bool]) -> String {
        let code = |(name, value): &(String, String)| {
            format!("<code>{}={}</code>", escape(name), escape(value))
        };
        let inputs: Vec<String> = self.assignments(pattern).iter().map(code).collect();
        let (inputs, symptoms) = (inputs.join(" "), escape(&self.symptoms(pattern).join("; ")));
        let (svg, caption) = self.schematic(pattern);
        let outlook = self.outlook().map_or(String::new(), |it| format!("<p>Note: {it}.</p>\n"));
        let mut rows = String::new();
        for (suspect, rank) in self.suspects().iter().zip(1..) {
            let gate = suspect.gate;
            let [name, component, place, line, fix] = [
                self.name(gate),
                self.component(gate).unwrap_or(""),
                &self.place_of(gate),
                &self.source_line(gate),
                &self.fix(suspect).unwrap_or_default(),
            ]
            .map(escape);
            rows += &format!(
                "<tr><td class=\"rank{}\">{rank}<td>{name}<td>{}<td>{component}<td>{:.3}\
                 <td>{place}<br><code>{line}</code><td>{fix}\n",
                rank.min(4),
                self.kind(gate),
                suspect.score,
            );
        }
        format!(
            "<p class=\"inputs\">Counterexample: {inputs}</p>\n<p class=\"wrong\">{symptoms}</p>\n\
             <figure>\n{svg}\n</figure>\n<p class=\"caption\">{caption} Thick blue wires are 1 and thin grey \
             ones 0. A suspect has its rank inside it.</p>\n<h2>Suspects</h2>\n{outlook}<table>\n\
             <tr><th>Rank<th>Net<th>Gate<th>Component<th>Score<th>Source<th>Proved repair\n{rows}</table>\n"
        )
    }
}
