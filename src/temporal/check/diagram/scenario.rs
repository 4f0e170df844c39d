//! A diagram with no arrows: after its first change, all the rest has to follow.

use super::drawing::{Cell, Clock, Drawing, Lane};
use super::{all, apply, rises};

/// Cycles in which every lane keeps its value.
struct Step<'a> {
    cells: Vec<&'a Cell>,
    cycles: usize,
    /// Whether a gap lets it last any number of cycles, but at least one.
    is_elastic: bool,
}

struct Writer<'a> {
    lanes: &'a [Lane],
    /// The step before the first change, and those that follow.
    before: &'a Step<'a>,
    steps: &'a [Step<'a>],
    /// A formula in which to count the variables. One that stands only once demands nothing.
    draft: Option<String>,
}

pub(super) fn formula(drawing: &Drawing) -> Result<String, String> {
    let steps = steps(drawing);
    let lanes = drawing.lanes.as_slice();
    let triggers =
        |pair: &[Step]| (0..lanes.len()).any(|lane| is_trigger(lanes, lane, &pair[0], &pair[1]));
    let first = steps.windows(2).position(triggers).unwrap_or(0);
    let [before, steps @ ..] = &steps[first..] else {
        return Err("the diagram has no waves".into());
    };
    let mut writer = Writer { lanes, before, steps, draft: None };
    let write = |writer: &Writer| match &drawing.clock {
        Some(clock) => writer.by_cycles(clock),
        None => writer.in_order(),
    };
    writer.draft = write(&writer);
    write(&writer).ok_or_else(|| {
        "the diagram demands nothing after its first change: draw an arrow, or put the inputs \
         in a group called 'in'"
            .into()
    })
}

fn steps(drawing: &Drawing) -> Vec<Step<'_>> {
    let mut steps: Vec<Step> = vec![];
    for cycle in 0..drawing.cycles() {
        let cells: Vec<_> =
            drawing.lanes.iter().map(|it| it.at(drawing.sample_time(cycle))).collect();
        let is_elastic = drawing.has_gap(cycle..cycle + 1);
        match steps.last_mut().filter(|last| last.cells == cells) {
            Some(last) => {
                (last.cycles, last.is_elastic) = (last.cycles + 1, last.is_elastic || is_elastic)
            }
            None => steps.push(Step { cells, cycles: 1, is_elastic }),
        }
    }
    // A diagram ends at rest, and the next one may start at once.
    if let Some(last) = steps.last_mut() {
        (last.cycles, last.is_elastic) = (1, false);
    }
    steps
}

/// Whether a lane takes a fixed value that sets the scenario off.
fn is_trigger(lanes: &[Lane], lane: usize, before: &Step, after: &Step) -> bool {
    let may_trigger = lanes[lane].is_input || !lanes.iter().any(|lane| lane.is_input);
    may_trigger
        && matches!(after.cells[lane], Cell::Fixed(_))
        && before.cells[lane] != after.cells[lane]
}

impl Writer<'_> {
    /// What `step` says of the lanes that `wanted` picks.
    fn condition(&self, step: &Step, wanted: impl Fn(usize) -> bool) -> String {
        let matters = |name: &str| {
            self.draft
                .as_ref()
                .is_none_or(|draft| draft.matches(&format!("\"{name}\"")).count() > 1)
        };
        all((0..self.lanes.len()).filter(|&lane| wanted(lane)).map(|lane| match step.cells[lane] {
            Cell::Variable(name) if matters(name) => self.lanes[lane].equals(name),
            cell => cell.fixed(),
        }))
    }

    /// Values are sampled just before each edge of the clock.
    fn by_cycles(&self, Clock { edge, tick, .. }: &Clock) -> Option<String> {
        let first = self.steps.first()?;
        let triggers = |lane| is_trigger(self.lanes, lane, self.before, first);
        let next = format!("\n    next[{tick}]");
        let mut rest = String::new();
        for (number, step) in self.steps.iter().enumerate().rev() {
            let repeats = if step.is_elastic { 1 } else { step.cycles };
            for cycle in (0..repeats).rev() {
                let whole = self.condition(step, |_| true);
                let later = match (step.is_elastic, rest.as_str(), whole.as_str()) {
                    (false, ..) | (_, "", _) => rest,
                    (_, _, "") => format!("#({edge} and ({rest}))"),
                    _ => format!("({edge} > {whole}) U ({edge} and ~({whole}) and ({rest}))"),
                };
                let is_open = |lane| (number, cycle) != (0, 0) || !triggers(lane);
                let part = |input| {
                    self.condition(step, |it| self.lanes[it].is_input == input && is_open(it))
                };
                rest = match (part(true), all([part(false), apply(&next, &later)])) {
                    (assumed, demanded) if assumed.is_empty() || demanded.is_empty() => demanded,
                    (assumed, demanded) => format!("{assumed} > {demanded}"),
                };
            }
        }
        let change = apply(&format!("next[{tick}]"), &self.condition(first, triggers));
        let trigger = all([edge.clone(), self.condition(self.before, |_| true), change]);
        let formula = format!("@ {trigger} >{}", apply(&next, &rest));
        (!rest.is_empty()).then(|| formula.replace(" \n", "\n").replace("(\n    ", "("))
    }

    /// With no clock, only the order of the changes counts.
    fn in_order(&self) -> Option<String> {
        let first = self.steps.first()?;
        let lead =
            (0..self.lanes.len()).find(|&lane| is_trigger(self.lanes, lane, self.before, first))?;
        let is_variable = |lane: usize| matches!(first.cells[lane], Cell::Variable(_));
        let mut rest = String::new();
        for (number, step) in self.steps.iter().enumerate().rev() {
            let previous = number.checked_sub(1).map_or(self.before, |it| &self.steps[it]);
            let in_trigger = |lane| number == 0 && (lane == lead || is_variable(lane));
            let changes =
                self.condition(step, |it| step.cells[it] != previous.cells[it] && !in_trigger(it));
            if !changes.is_empty() {
                rest = apply("#", &all([changes, rest]));
            }
        }
        let is_still = |lane: usize| lane != lead && self.before.cells[lane] == first.cells[lane];
        let data = self.condition(first, |lane| is_variable(lane) && !is_still(lane));
        let trigger = all([
            rises(&first.cells[lead].fixed()),
            self.condition(self.before, is_still),
            apply("next", &data),
        ]);
        (!rest.is_empty()).then(|| format!("@ {trigger} > {rest}"))
    }
}
