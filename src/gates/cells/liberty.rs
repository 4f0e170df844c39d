//! From the groups of a Liberty file to cells, each output with one fixed delay.
//!
//! Tables are read at the load of three of the smallest inverter, with the input transition that
//! such an inverter gives. A pin that is heavier than the inverter's is charged the time that the
//! inverter would need for the difference, so that large cells are not fast for nothing.

use super::formula;
use super::groups::Group;
use super::tables::{self, Point};
use super::{AREA_UNIT, Cell, CellLibrary, Control, Formula, MOST_INPUTS, Output, Storage};
use crate::support::source::Diagnostic;
use crate::support::time::{self, Time};

const FAN_OUT: f64 = 3.0;
const PICOSECOND: f64 = 1000.0;
/// The search adds delays and areas without checking for overflow.
const LONGEST_DELAY: f64 = 1e9;
const LARGEST_AREA: f64 = 1e9;

struct Reader<'a> {
    library: &'a Group<'a>,
    time_unit: f64,
    point: Point,
    unit_load: f64,
    /// The inverter's delay for each unit of capacitance.
    resistance: f64,
}

pub(super) fn library(library: &Group) -> Result<CellLibrary, Diagnostic> {
    let unit = time::parse(library.text("time_unit").unwrap_or("1ns"));
    let time_unit = unit.map_err(|message| Diagnostic::error(library.span, message))? as f64;
    let mut usable = Vec::new();
    for group in library.all("cell") {
        usable.extend(outline(group)?.map(|cell| (group, cell)));
    }
    let lacks = |what| Diagnostic::error(library.span, format!("this library has no {what}"));
    let inverters = usable.iter().filter(|(_, cell)| cell.is_inverter());
    let (group, inverter) =
        inverters.min_by_key(|it| it.1.area).ok_or_else(|| lacks("inverter"))?;
    let is_conjunction = |cell: &Cell| {
        cell.inputs.len() == 2 && matches!(cell.tables()[..], [it] if it.count_ones() % 2 == 1)
    };
    if !usable.iter().any(|(_, cell)| is_conjunction(cell)) {
        return Err(lacks("NAND, NOR, AND or OR of two inputs"));
    }
    let mut reader =
        Reader { library, time_unit, point: Point::default(), unit_load: 0.0, resistance: 0.0 };
    reader.calibrate(group, inverter)?;
    let cells = usable.into_iter().map(|(group, cell)| reader.timed(group, cell));
    let cells = cells.collect::<Result<_, _>>()?;
    Ok(CellLibrary { name: library.name().into(), is_built_in: false, cells })
}

fn pin<'a>(cell: &'a Group<'a>, name: &str) -> Option<&'a Group<'a>> {
    cell.all("pin").find(|pin| pin.values.contains(&name))
}

fn timings<'a>(cell: &'a Group<'a>, name: &str) -> impl Iterator<Item = &'a Group<'a>> {
    pin(cell, name).into_iter().flat_map(|pin| pin.all("timing"))
}

/// The cell without its delays, if it is plain logic or a plain flip-flop.
fn outline(group: &Group) -> Result<Option<Cell>, Diagnostic> {
    let named = |direction| {
        let pins = group.all("pin").filter(move |pin| pin.says("direction", direction));
        pins.flat_map(|pin| pin.values.iter().map(move |name| (name.to_string(), pin)))
    };
    let inputs: Vec<String> = named("input").map(|(name, _)| name).collect();
    let is_special = ["dont_use", "pad_cell", "is_isolation_cell", "is_level_shifter"]
        .iter()
        .any(|flag| group.says(flag, "true"))
        || ["latch", "statetable", "bus", "bundle"].iter().any(|it| group.first(it).is_some())
        || named("inout").next().is_some()
        || named("output").any(|(_, pin)| pin.first("three_state").is_some());
    if is_special || !(1..=MOST_INPUTS).contains(&inputs.len()) {
        return Ok(None);
    }
    let state = group.first("ff");
    let storage = state.and_then(|state| storage(state, &inputs));
    let mut outputs = Vec::new();
    for (name, pin) in named("output") {
        let Some(text) = pin.first("function") else { return Ok(None) };
        if text.name().len() > formula::LONGEST {
            let what = format!("a function of over {} characters", formula::LONGEST);
            return Err(Diagnostic::unsupported(text.span, &what));
        }
        let function = match state {
            Some(state) => match Formula::parse(text.name(), &[state.name().into()]) {
                Some(Formula::Input(_)) if outputs.is_empty() => Formula::Constant(false),
                _ => continue,
            },
            None => Formula::parse(text.name(), &inputs).ok_or_else(|| {
                Diagnostic::error(text.span, "this is not a function of the cell's inputs")
            })?,
        };
        outputs.push(Output { name, function, delay: 0 });
    }
    if outputs.is_empty() || state.is_some() != storage.is_some() {
        return Ok(None);
    }
    let area = group.number("area")?.filter(|area| (0.0..=LARGEST_AREA).contains(area));
    let no_area = || Diagnostic::error(group.span, "this cell needs an area from 0 to 1e9");
    let area = (area.ok_or_else(no_area)? * AREA_UNIT as f64).round() as i64;
    Ok(Some(Cell { name: group.name().into(), area, inputs, outputs, storage }))
}

fn storage(state: &Group, inputs: &[String]) -> Option<Storage> {
    let control = |text| {
        let (input, active_high) = Formula::parse(text, inputs)?.literal()?;
        Some(Control { input, active_high })
    };
    let optional = |kind| state.text(kind).map_or(Some(None), |text| control(text).map(Some));
    let data = control(state.text("next_state")?).filter(|data| data.active_high)?;
    let clock = control(state.text("clocked_on")?)?;
    let (clear, preset) = (optional("clear")?, optional("preset")?);
    let controls = [Some(data), Some(clock), clear, preset];
    let mut used: Vec<_> = controls.iter().flatten().map(|it| it.input).collect();
    used.sort();
    let storage = Storage { data: data.input, clock, clear, preset, setup: 0 };
    used.into_iter().eq(0..inputs.len()).then_some(storage)
}

impl Reader<'_> {
    fn calibrate(&mut self, group: &Group, inverter: &Cell) -> Result<(), Diagnostic> {
        self.unit_load = self.capacitance(group, &inverter.inputs[0])?;
        self.point.load = FAN_OUT * self.unit_load;
        let Some(timing) = timings(group, &inverter.outputs[0].name).next() else { return Ok(()) };
        let kinds = ["rise_transition", "fall_transition"];
        self.point.transition =
            tables::worst(self.library, timing, kinds, self.point)?.unwrap_or(0.0);
        if self.unit_load > 0.0 {
            let heavier = Point { load: self.point.load + self.unit_load, ..self.point };
            let [light, heavy] = [self.delay(timing, self.point)?, self.delay(timing, heavier)?];
            self.resistance = (heavy.unwrap_or(0.0) - light.unwrap_or(0.0)) / self.unit_load;
        }
        Ok(())
    }

    fn capacitance(&self, cell: &Group, name: &str) -> Result<f64, Diagnostic> {
        let own = pin(cell, name).map_or(Ok(None), |pin| pin.number("capacitance"))?;
        Ok(own.or(self.library.number("default_input_pin_cap")?).unwrap_or(0.0))
    }

    /// From tables, or else from the linear model.
    fn delay(&self, timing: &Group, point: Point) -> Result<Option<f64>, Diagnostic> {
        let mut delay = tables::worst(self.library, timing, ["cell_rise", "cell_fall"], point)?;
        let checks = ["rise_constraint", "fall_constraint"];
        delay = delay.or(tables::worst(self.library, timing, checks, point)?);
        for edge in ["rise", "fall"] {
            if let Some(intrinsic) = timing.number(&format!("intrinsic_{edge}"))? {
                let slope = timing.number(&format!("{edge}_resistance"))?.unwrap_or(0.0);
                delay = Some(delay.unwrap_or(0.0).max(intrinsic + slope * point.load));
            }
        }
        Ok(delay)
    }

    fn rounded(&self, delay: f64, cell: &Group) -> Result<Time, Diagnostic> {
        match (delay.max(0.0) * self.time_unit / PICOSECOND).round() * PICOSECOND {
            delay if delay <= LONGEST_DELAY => Ok(delay as Time),
            _ => Err(Diagnostic::unsupported(cell.span, "a cell that takes over 1 us")),
        }
    }

    fn timed(&self, group: &Group, mut cell: Cell) -> Result<Cell, Diagnostic> {
        let kind = |timing: &Group| timing.text("timing_type").unwrap_or_default().to_lowercase();
        for output in &mut cell.outputs {
            let mut worst = None;
            for timing in timings(group, &output.name) {
                if cell.storage.is_some() && ["clear", "preset"].contains(&kind(timing).as_str()) {
                    continue;
                }
                let from = timing.text("related_pin").and_then(|it| it.split_whitespace().next());
                let load = match cell.storage {
                    None => self.capacitance(group, from.unwrap_or_default())?,
                    Some(_) => 0.0,
                };
                let charge = self.resistance * (load - self.unit_load).max(0.0);
                let delay = self.delay(timing, self.point)?.map(|delay| delay + charge);
                worst = worst.into_iter().chain(delay).reduce(f64::max);
            }
            let message = format!("the pin `{}` of this cell has no timing", output.name);
            let worst = worst.ok_or_else(|| Diagnostic::error(group.span, message))?;
            output.delay = self.rounded(worst, group)?;
        }
        if let Some(storage) = &mut cell.storage {
            let checks = timings(group, &cell.inputs[storage.data]);
            for timing in checks.filter(|timing| kind(timing).starts_with("setup")) {
                let setup = self.delay(timing, self.point)?.unwrap_or(0.0);
                storage.setup = storage.setup.max(self.rounded(setup, group)?);
            }
        }
        Ok(cell)
    }
}
