//! What a WaveDrom file draws: a clock, lanes of values, and arrows between nodes.

use indexmap::IndexMap;
use serde_json::Value as Json;

use super::labels::Bus;
use super::{is_literal, type_of, word};
use crate::trace::Hierarchy;

/// The most characters of a wave, and the most cycles of a diagram.
const MAX_LENGTH: usize = 1000;
/// Less than any phase that can be seen.
const HAIR: f64 = 1e-6;

#[derive(Default)]
pub(super) struct Drawing {
    pub clock: Option<Clock>,
    pub lanes: Vec<Lane>,
    pub arrows: Vec<String>,
}

pub(super) struct Clock {
    /// True just before an edge.
    pub edge: String,
    /// As it stands in `next[...]`.
    pub tick: String,
    pub track: Track,
}

pub(super) struct Lane {
    pub name: String,
    /// One for each character of the wave.
    pub cells: Vec<Cell>,
    pub track: Track,
    /// Whether it is in a group of inputs, which are assumed and not demanded.
    pub is_input: bool,
}

/// Where the characters of a wave lie.
pub(super) struct Track {
    wave: Vec<char>,
    pub nodes: Vec<char>,
    period: f64,
    phase: f64,
}

#[derive(Clone, PartialEq)]
pub(super) enum Cell {
    Any,
    /// A formula that is true while the signal has this value.
    Fixed(String),
    Variable(String),
}

impl Track {
    pub fn start(&self, index: usize) -> f64 {
        index as f64 * self.period - self.phase
    }

    /// The character that is drawn at `time`.
    fn index(&self, time: f64) -> usize {
        ((time + self.phase) / self.period).max(0.0) as usize
    }

    fn gaps(&self) -> impl Iterator<Item = f64> {
        (0..self.wave.len()).filter(|&index| self.wave[index] == '|').map(|index| self.start(index))
    }
}

impl Lane {
    /// Nothing is known past the end of the wave.
    pub fn at(&self, time: f64) -> &Cell {
        self.cells.get(self.track.index(time)).unwrap_or(&Cell::Any)
    }

    pub fn equals(&self, variable: &str) -> String {
        format!("{} = \"{variable}\"", self.name)
    }
}

impl Cell {
    pub fn fixed(&self) -> String {
        if let Cell::Fixed(formula) = self { formula.clone() } else { String::new() }
    }
}

impl Drawing {
    fn tracks(&self) -> impl Iterator<Item = &Track> {
        self.lanes.iter().map(|lane| &lane.track).chain(self.clock.iter().map(|it| &it.track))
    }

    /// When a cycle starts. With no clock, a cycle is a character of an ordinary wave.
    fn cycle_start(&self, cycle: usize) -> f64 {
        self.clock.as_ref().map_or(cycle as f64, |clock| clock.track.start(cycle))
    }

    /// The time just before the edge that ends a cycle.
    pub fn sample_time(&self, cycle: usize) -> f64 {
        self.cycle_start(cycle + 1) - HAIR
    }

    /// The first cycle whose end sees a change at `time`.
    pub fn cycle_of(&self, time: f64) -> usize {
        self.clock.as_ref().map_or(time as usize, |clock| clock.track.index(time + HAIR))
    }

    pub fn cycles(&self) -> usize {
        let ends = self.lanes.iter().map(|lane| lane.track.start(lane.cells.len()));
        self.cycle_of(ends.fold(0.0, f64::max))
    }

    pub fn has_gap(&self, cycles: std::ops::Range<usize>) -> bool {
        self.tracks().flat_map(Track::gaps).any(|time| cycles.contains(&self.cycle_of(time)))
    }

    /// The types in `design` tell what a label stands for.
    pub fn read(json: &Json, design: Option<&Hierarchy>) -> Result<Drawing, String> {
        let mut reader = Reader { drawing: Drawing::default(), variables: IndexMap::new(), design };
        reader
            .group(json["signal"].as_array().ok_or("the diagram has no `signal` list")?, false)?;
        let mut drawing = reader.drawing;
        for edge in json["edge"].as_array().into_iter().flatten() {
            drawing.arrows.push(edge.as_str().ok_or("each `edge` must be a string")?.into());
        }
        if drawing.cycles() > MAX_LENGTH {
            return Err(format!("not supported: a diagram of more than {MAX_LENGTH} cycles"));
        }
        Ok(drawing)
    }
}

struct Reader<'a> {
    drawing: Drawing,
    /// The name of the variable that each label stands for.
    variables: IndexMap<String, String>,
    design: Option<&'a Hierarchy>,
}

/// `data[7:0]` is `data`, and `data[3]` is `data(3)`.
fn signal_name(drawn: &str) -> String {
    let whole =
        drawn.rsplit_once('[').filter(|(_, range)| range.contains(':') && range.ends_with(']'));
    whole.map_or(drawn, |(stem, _)| stem).trim().replace('[', "(").replace(']', ")")
}

impl Reader<'_> {
    fn group(&mut self, members: &[Json], mut is_input: bool) -> Result<(), String> {
        for member in members {
            match member {
                Json::String(title) => {
                    is_input |= ["in", "input", "inputs"].contains(&title.to_lowercase().as_str());
                }
                Json::Array(members) => self.group(members, is_input)?,
                Json::Object(lane) if lane.get("wave").is_none_or(|wave| wave == "") => {}
                _ => self.lane(member, is_input)?,
            }
        }
        Ok(())
    }

    fn lane(&mut self, json: &Json, is_input: bool) -> Result<(), String> {
        let name = json["name"].as_str().map(signal_name).filter(|name| !name.is_empty());
        let name = name.ok_or("a wave has no `name`")?;
        let characters = |key: &str| json[key].as_str().unwrap_or_default().chars().collect();
        let number = |key: &str, default: f64| match &json[key] {
            Json::Null => Some(default),
            number => number.as_f64(),
        };
        let (period, phase) = (number("period", 1.0).filter(|&period| period > 0.0))
            .zip(number("phase", 0.0))
            .ok_or_else(|| format!("the period or the phase of `{name}` is not a usable number"))?;
        let track = Track { wave: characters("wave"), nodes: characters("node"), period, phase };
        if !(1..=MAX_LENGTH).contains(&track.wave.len()) {
            return Err(format!(
                "the wave of `{name}` must be a string of 1 to {MAX_LENGTH} characters"
            ));
        }
        if track.wave.iter().any(|&it| "pPnN".contains(it)) {
            return self.clock(&name, track);
        }
        let cells = self.cells(&name, &track.wave, &json["data"])?;
        self.drawing.lanes.push(Lane { name, cells, track, is_input });
        Ok(())
    }

    fn clock(&mut self, name: &str, track: Track) -> Result<(), String> {
        let only = |allowed: &str| track.wave.iter().all(|&it| allowed.contains(it));
        let (edge, tick) = match (only("pP.|"), only("nN.|")) {
            _ if self.drawing.clock.is_some() => {
                return Err(format!("not supported: a second clock, `{name}`"));
            }
            (true, _) => (format!("rising_edge({name})"), name.into()),
            (_, true) => (format!("falling_edge({name})"), format!("~{name}")),
            _ => {
                return Err(format!("not supported: the clock `{name}` stops or changes its edge"));
            }
        };
        self.drawing.clock = Some(Clock { edge, tick, track });
        Ok(())
    }

    fn cells(&mut self, name: &str, wave: &[char], data: &Json) -> Result<Vec<Cell>, String> {
        let text = |label: &Json| label.as_str().map_or_else(|| label.to_string(), String::from);
        let labels: Vec<String> = match data {
            Json::Array(labels) => labels.iter().map(text).collect(),
            Json::Null => vec![],
            labels => text(labels).split_whitespace().map(String::from).collect(),
        };
        let ty = self.design.and_then(|design| type_of(name, design));
        let bus = Bus::new(name, ty.as_deref(), &labels);
        let (mut labels, mut cells) = (labels.iter(), vec![]);
        let is_bus = wave.iter().any(|it| matches!(it, '=' | '2'..='9'));
        for (index, &character) in wave.iter().enumerate() {
            cells.push(match character {
                '.' | '|' => cells.last().cloned().unwrap_or(Cell::Any),
                'x' => Cell::Any,
                'z' => Cell::Fixed(format!("{name} = 'Z'")),
                '0' | 'l' | 'L' | 'd' if is_bus => Cell::Fixed(format!("{name} = 0")),
                '0' | 'l' | 'L' | 'd' => Cell::Fixed(format!("~{name}")),
                '1' | 'h' | 'H' | 'u' if !is_bus => Cell::Fixed(name.into()),
                '=' | '2'..='9' => {
                    match labels.next().map(|it| it.trim()).filter(|it| !it.is_empty()) {
                        Some(label) => self.labelled(name, &bus, label)?,
                        None => self.variable(&format!("{name} {index}")),
                    }
                }
                _ => return Err(format!("not supported: `{character}` in the wave of `{name}`")),
            });
        }
        Ok(cells)
    }

    fn labelled(&mut self, signal: &str, bus: &Bus, label: &str) -> Result<Cell, String> {
        let is_literal =
            |design| word(label) == label.to_lowercase() && is_literal(signal, label, design);
        Ok(match bus.comparison(label)? {
            Some(formula) => Cell::Fixed(formula),
            None if self.design.is_some_and(is_literal) => {
                Cell::Fixed(format!("{signal} = {label}"))
            }
            None => self.variable(label),
        })
    }

    fn variable(&mut self, label: &str) -> Cell {
        let mut name = word(label);
        if self.variables.values().any(|other| *other == name) {
            name += &format!("_{}", self.variables.len());
        }
        Cell::Variable(self.variables.entry(label.into()).or_insert(name).clone())
    }
}
