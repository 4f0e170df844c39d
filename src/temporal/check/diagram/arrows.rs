//! Arrows such as `a~>b 20 ns`: whenever the change at one node happens, that at the other follows.

use super::drawing::{Cell, Clock, Drawing, Lane, Track};
use super::{all, apply, rises};
use crate::support::time::{self, Time};

/// A range of cycles is written out one by one.
const MAX_CYCLES: i64 = 200;

#[derive(Clone, Copy)]
struct Node<'a> {
    /// Nothing for the clock.
    lane: Option<&'a Lane>,
    index: usize,
    time: f64,
}

/// How long an arrow may take, both ends included.
struct Bounds {
    least: Time,
    most: Option<Time>,
    in_cycles: bool,
}

pub(super) fn formulas(drawing: &Drawing, name: &str) -> Result<String, String> {
    let mut text = String::new();
    for (number, arrow) in drawing.arrows.iter().enumerate() {
        let formula =
            formula(drawing, arrow).map_err(|why| format!("the arrow `{arrow}`: {why}"))?;
        let comment = arrow.replace(char::is_control, " ");
        text += &format!("-- {comment}\n{name}_{}: {formula};\n", number + 1);
    }
    Ok(text)
}

fn formula(drawing: &Drawing, arrow: &str) -> Result<String, String> {
    let (line, label) = arrow.trim().split_once(char::is_whitespace).unwrap_or((arrow.trim(), ""));
    let (mut from, mut to) =
        (node(drawing, line.chars().next())?, node(drawing, line.chars().last())?);
    if to.time < from.time {
        if line.contains('>') && !line.contains('<') {
            return Err("it points back in time".into());
        }
        std::mem::swap(&mut from, &mut to);
    }
    let (first, last) = (from.cycle(drawing), to.cycle(drawing));
    let drawn = (last - first.min(last)) as i64;
    let arrow = Arrow { drawing, from, to };
    match (Bounds::read(label)?, &drawing.clock) {
        (Some(Bounds { in_cycles: true, .. }), None) => Err("the diagram has no clock".into()),
        (Some(bounds @ Bounds { in_cycles: true, .. }), Some(clock)) => {
            arrow.by_cycles(clock, &bounds)
        }
        (Some(bounds), _) => Ok(arrow.by_time(&bounds)),
        (None, Some(clock)) if !drawing.has_gap(first..last) => {
            arrow.by_cycles(clock, &Bounds { least: drawn, most: Some(drawn), in_cycles: true })
        }
        (None, _) => Ok(arrow.by_time(&Bounds { least: 0, most: None, in_cycles: false })),
    }
}

fn node(drawing: &Drawing, name: Option<char>) -> Result<Node<'_>, String> {
    let name = name.filter(|&name| name != '.').ok_or("it names no nodes")?;
    let on = |lane, track: &Track| {
        let index = track.nodes.iter().position(|&node| node == name)?;
        Some(Node { lane, index, time: track.start(index) })
    };
    let on_lane = drawing.lanes.iter().find_map(|lane| on(Some(lane), &lane.track));
    let on_clock = || on(None, &drawing.clock.as_ref()?.track);
    on_lane.or_else(on_clock).ok_or_else(|| format!("no wave has the node `{name}`"))
}

impl Node<'_> {
    /// The cycle at whose end the node's change is sampled. An edge itself ends a cycle.
    fn cycle(&self, drawing: &Drawing) -> usize {
        drawing.cycle_of(self.time).saturating_sub(self.lane.is_none().into())
    }

    /// The values before and after the node.
    fn cells(&self) -> [&Cell; 2] {
        let cell = |index: Option<usize>| self.lane?.cells.get(index?);
        [self.index.checked_sub(1), Some(self.index)].map(|index| cell(index).unwrap_or(&Cell::Any))
    }
}

struct Arrow<'a> {
    drawing: &'a Drawing,
    from: Node<'a>,
    to: Node<'a>,
}

impl Arrow<'_> {
    /// True just before the change at a node. `old` names a variable of its own.
    fn event(&self, node: &Node, old: &str) -> String {
        match (node.lane, node.cells()) {
            (None, _) => self.drawing.clock.as_ref().map(|it| it.edge.clone()).unwrap_or_default(),
            (_, [before, after @ Cell::Fixed(level)]) if before == after => level.clone(),
            (_, [_, Cell::Fixed(level)]) => rises(level),
            (Some(lane), _) => {
                format!("({} and next {} /= \"{old}\")", lane.equals(old), lane.name)
            }
        }
    }

    /// The lanes that the arrow does not end on, with their values where it starts.
    fn others(&self) -> impl Iterator<Item = (&Lane, &Cell)> {
        let time = self.drawing.sample_time(self.from.cycle(self.drawing));
        let is_other =
            |lane: &&Lane| self.to.lane.is_none_or(|target| !std::ptr::eq(target, *lane));
        self.drawing.lanes.iter().filter(is_other).map(move |lane| (lane, lane.at(time)))
    }

    /// Every edge of a clock is like the others, so the values at this one tell it apart.
    fn context(&self) -> String {
        all(self.others().filter(|_| self.from.lane.is_none()).map(|(_, cell)| cell.fixed()))
    }

    /// What has to hold at the head of the arrow, after what binds its variable at the tail.
    fn target(&self) -> Option<(String, String)> {
        match self.to.cells()[1] {
            Cell::Any => None,
            Cell::Fixed(level) => Some((String::new(), level.clone())),
            cell @ Cell::Variable(name) => {
                let (source, _) = self.others().find(|(_, other)| *other == cell)?;
                Some((source.equals(name), self.to.lane?.equals(name)))
            }
        }
    }

    fn by_time(&self, bounds: &Bounds) -> String {
        let mut trigger = vec![self.event(&self.from, "old_1"), self.context()];
        let mut demands = vec![];
        if bounds.least > 0 {
            let too_soon = format!("~#[{}]", time::format(bounds.least - 1));
            demands.push(apply(&too_soon, &self.event(&self.to, "old_2")));
        }
        if bounds.most.is_some() || bounds.least == 0 {
            let (binder, goal) =
                self.target().unwrap_or((String::new(), self.event(&self.to, "old_3")));
            trigger.push(if self.from.lane.is_some() { apply("next", &binder) } else { binder });
            let bound = bounds.most.map(|most| format!("[{}]", time::format(most)));
            demands.push(apply(&format!("#{}", bound.unwrap_or_default()), &goal));
        }
        format!("@ {} > {}", all(trigger), all(demands))
    }

    fn by_cycles(
        &self,
        Clock { edge, tick, .. }: &Clock,
        bounds: &Bounds,
    ) -> Result<String, String> {
        let (binder, goal) = self.target().ok_or("it ends on no value that can be checked")?;
        let next = format!("next[{tick}]");
        let change = match (self.from.lane, self.from.cells()) {
            (None, _) => apply(&next, &self.context()),
            (_, [before, after @ Cell::Fixed(level)]) if before == after => apply(&next, level),
            (_, [_, Cell::Fixed(level)]) => all([negated(level), apply(&next, level)]),
            (Some(lane), _) => {
                format!("{} and {next} {} /= \"old\"", lane.equals("old"), lane.name)
            }
        };
        if bounds.most.unwrap_or(bounds.least) > MAX_CYCLES {
            return Err(format!("not supported: more than {MAX_CYCLES} cycles; give a time"));
        }
        let after = |cycles: i64, formula: &str| match cycles {
            0 => formula.to_owned(),
            1 => apply(&next, formula),
            _ => apply(&format!("next[{tick}, {cycles}]"), formula),
        };
        let demand = match bounds.most {
            Some(most) if most == bounds.least => after(most, &goal),
            Some(most) => {
                let choices: Vec<_> = (bounds.least..=most).map(|it| after(it, &goal)).collect();
                format!("({})", choices.join(" or "))
            }
            None => all((0..bounds.least).map(|cycles| after(cycles, &negated(&goal)))),
        };
        if demand.is_empty() {
            return Err("its bound demands nothing".into());
        }
        Ok(format!("@ {} > {}", all([edge.clone(), change]), apply(&next, &all([binder, demand]))))
    }
}

fn negated(condition: &str) -> String {
    match condition.strip_prefix('~') {
        _ if condition.contains(' ') => format!("~({condition})"),
        Some(signal) => signal.into(),
        None => format!("~{condition}"),
    }
}

impl Bounds {
    /// Nothing if the label has no number. Digits that end a word, as in `t1`, are no number.
    fn read(label: &str) -> Result<Option<Bounds>, String> {
        let label = label.to_lowercase().replace("..", " to ").replace('µ', "u");
        let words = label.split(|c: char| !c.is_alphanumeric() && c != '.' && c != '_');
        let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
        let (mut amounts, mut unit) = (vec![], "");
        // In `5 to 20 ns`, the first number has the unit of the second.
        for (index, text) in words.iter().enumerate().rev() {
            let number = text.trim_end_matches(char::is_alphabetic);
            if text.starts_with(|c: char| c.is_ascii_digit()) {
                let own = [&text[number.len()..], words.get(index + 1).unwrap_or(&"")];
                unit = own
                    .into_iter()
                    .find(|it| is_cycles(it) || time::unit(it).is_some())
                    .unwrap_or(unit);
                let amount = match is_cycles(unit) {
                    true => {
                        number.parse().map_err(|_| format!("`{number}` is no number of cycles"))
                    }
                    false => time::parse(&format!("{number}{unit}")),
                };
                amounts.insert(0, (amount?, is_cycles(unit)));
            }
        }
        let says = |signs: [char; 2], any: &[&str]| {
            label.contains(signs) || words.iter().any(|it| any.contains(it))
        };
        let strictness = i64::from(label.contains(['<', '>']) && !label.contains('='));
        let (least, most, in_cycles) = match amounts[..] {
            [] => return Ok(None),
            [(least, kind)] if says(['>', '≥'], &["min", "least", "setup", "hold"]) => {
                (least.saturating_add(strictness), None, kind)
            }
            [(most, kind)] if !kind || says(['<', '≤'], &["max", "most", "within"]) => {
                (0, Some(most - strictness), kind)
            }
            [(exact, kind)] => (exact, Some(exact), kind),
            [(least, kind), (most, other)] if kind == other => (least, Some(most), kind),
            _ => return Err("expected one bound, or two of one kind".into()),
        };
        let is_met = most.is_none_or(|most| least <= most);
        is_met
            .then_some(Some(Bounds { least, most, in_cycles }))
            .ok_or("its bound cannot be met".into())
    }
}

fn is_cycles(unit: &str) -> bool {
    ["cycle", "cycles", "clk", "clock", "clocks"].contains(&unit)
}
