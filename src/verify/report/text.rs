//! What the terminal shows.

use super::Report;
use crate::verify::Verdict;
use crate::verify::prove::Proof;
use crate::verify::spec::names::FAILURES;

const MOST_OUTPUTS_SHOWN: usize = 8;

impl Report<'_> {
    pub(super) fn headline(&self) -> String {
        let (name, inputs) = (&self.netlist().name, self.problem.inputs());
        match self.verdict {
            Verdict::Equivalent(Proof::Exhaustive) => {
                format!("{name}: equivalent, on all {} input patterns", 1u64 << inputs)
            }
            Verdict::Equivalent(Proof::Rows(count)) => {
                format!("{name}: equivalent, on all {count} input patterns of the table")
            }
            Verdict::Equivalent(Proof::Sat) => format!("{name}: equivalent, proved by SAT"),
            Verdict::Differs(_) => format!("{name}: not equivalent"),
            Verdict::Undecided => format!("{name}: undecided, the time limit was reached"),
        }
    }

    /// A sentence for each wrong output.
    pub(super) fn symptoms(&self, pattern: &[bool]) -> Vec<String> {
        let (wrong, netlist) = (self.wrong_outputs(pattern), self.netlist());
        let sentences = wrong.iter().take(MOST_OUTPUTS_SHOWN).map(|it| {
            if FAILURES.contains(&it.name) {
                return format!(
                    "{}: a value or an index is out of range, or a divisor is 0",
                    it.name
                );
            }
            let is_state =
                self.check_of(it.gate).output + netlist.flip_flops.len() >= netlist.outputs().len();
            let (expected, found) = (u8::from(it.expected), u8::from(!it.expected));
            format!(
                "{}{} is {found}, and should be {expected}",
                if is_state { "the next " } else { "" },
                it.name
            )
        });
        let hidden = wrong.len().saturating_sub(MOST_OUTPUTS_SHOWN);
        sentences.chain((hidden > 0).then(|| format!("and {hidden} more"))).collect()
    }

    pub fn text(&self) -> String {
        let mut lines = vec![self.headline()];
        if let Some(pattern) = self.counterexample() {
            let inputs: Vec<_> = self
                .assignments(pattern)
                .iter()
                .map(|(name, value)| format!("{name}={value}"))
                .collect();
            lines.push(format!("counterexample: {}", inputs.join(" ")));
            lines.extend(self.symptoms(pattern).iter().map(|symptom| format!("  {symptom}")));
        }
        lines.extend(self.outlook().map(String::from));
        lines.extend((!self.suspects().is_empty()).then(|| "suspects:".into()));
        for (suspect, rank) in self.suspects().iter().zip(1..) {
            let (gate, place) = (suspect.gate, self.place_of(suspect.gate));
            let component =
                self.component(gate).map_or(String::new(), |path| format!(" in {path}"));
            let (name, kind, score) = (self.name(gate), self.kind(gate), suspect.score);
            lines.push(format!("{rank:3}. {name} ({kind}{component}), score {score:.3}"));
            lines.push(format!("     {place}: {}", self.source_line(gate)));
            lines.extend(self.fix(suspect).map(|fix| format!("     proved repair: {fix}")));
        }
        let components: Vec<&str> = self.components().iter().map(|it| it.0).collect();
        lines.extend(
            (!components.is_empty()).then(|| format!("components: {}", components.join(", "))),
        );
        lines.join("\n") + "\n"
    }

    /// The tables of the forward and the backward pass on the counterexample.
    pub fn explanation(&self) -> String {
        let Some(diagnosis) = self.diagnosis else { return String::new() };
        let (gates, readings) =
            (self.problem.inputs()..self.netlist().net_count(), &diagnosis.readings);
        let width = gates.clone().map(|gate| self.name(gate).chars().count()).fold(6, usize::max);
        let mut text = format!("\n{:width$}  gate  weighted sum  activation\n", "neuron");
        for gate in gates.clone() {
            let (name, kind, it) = (self.name(gate), self.kind(gate), readings[gate]);
            text += &format!("{name:width$}  {kind:4}  {:12.3}  {:10.3}\n", it.sum, it.activation);
        }
        let mut order: Vec<usize> = gates.collect();
        order.sort_by(|&a, &b| readings[b].error.total_cmp(&readings[a].error));
        text += &format!("\n{:width$}      error  rank\n", "neuron");
        for (gate, rank) in order.into_iter().zip(1..) {
            text +=
                &format!("{:width$}  {:9.4}  {rank:4}\n", self.name(gate), readings[gate].error);
        }
        text
    }
}
