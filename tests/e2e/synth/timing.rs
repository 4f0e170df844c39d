//! Area and delay from the text of a written netlist. It shares no code with the product.

use std::collections::HashMap;

#[derive(Default)]
struct Cell {
    area: f64,
    /// In femtoseconds, by output.
    delays: HashMap<String, i64>,
    setup: Option<i64>,
    clock: String,
}

/// The delay of what drives each signal, and the signals that it waits for.
type Drivers<'a> = HashMap<&'a str, (i64, Vec<&'a str>)>;

fn arrival<'a>(signal: &'a str, drivers: &Drivers<'a>, known: &mut HashMap<&'a str, i64>) -> i64 {
    let (None, Some((delay, inputs))) = (known.get(signal), drivers.get(signal)) else {
        return known.get(signal).copied().unwrap_or(0);
    };
    let time = delay + inputs.iter().map(|it| arrival(it, drivers, known)).max().unwrap_or(0);
    known.insert(signal, time);
    time
}

/// The sum of the cells' areas, and the longest time from an edge or an input to a flip-flop's
/// setup or an output.
pub(super) fn measure(netlist: &str) -> (f64, i64) {
    let (models, top) = netlist.split_once("architecture netlist").unwrap();
    let mut cells: HashMap<&str, Cell> = HashMap::new();
    for model in models.split("\nentity ").skip(1) {
        let cell = cells.entry(model.split(' ').next().unwrap()).or_default();
        for line in model.lines() {
            let femtoseconds = |text: &str| text.parse::<i64>().unwrap() * 1000;
            match line.trim_end_matches(';').split_whitespace().collect::<Vec<_>>()[..] {
                ["constant", "area", .., value] => cell.area = value.parse().unwrap(),
                ["constant", "setup", .., value, "ps"] => cell.setup = Some(femtoseconds(value)),
                ["constant", name, .., value, "ps"] => {
                    cell.delays.insert(name.trim_end_matches("_delay").into(), femtoseconds(value));
                }
                [_, test, "then"] => cell.clock = test.split(['(', ')']).nth(1).unwrap().into(),
                _ => {}
            }
        }
    }
    let (mut area, mut drivers, mut ends) = (0.0, Drivers::new(), Vec::new());
    for line in top.lines() {
        if let Some((_, value)) = line.split_once(" <= ") {
            ends.extend(value.split([' ', ';']).map(|signal| (signal, 0)));
        }
        let Some((_, instance)) = line.split_once(" : entity work.") else { continue };
        let cell = &cells[instance.split(' ').next().unwrap()];
        let map = instance.split_once("port map (").unwrap().1.strip_suffix(");").unwrap();
        let pins = map.split(", ").map(|pin| pin.split_once(" => ").unwrap());
        let (outputs, inputs): (Vec<_>, Vec<_>) =
            pins.partition(|it| cell.delays.contains_key(it.0));
        let mut inputs: Vec<&str> =
            inputs.iter().filter(|it| it.0 != cell.clock).map(|it| it.1).collect();
        if let Some(setup) = cell.setup {
            ends.extend(
                inputs.drain(..).filter(|it| !it.starts_with('\'')).map(|signal| (signal, setup)),
            );
        }
        for (pin, signal) in outputs {
            assert!(
                drivers.insert(signal, (cell.delays[pin], inputs.clone())).is_none(),
                "{signal}"
            );
        }
        area += cell.area;
    }
    let known = &mut HashMap::new();
    (area, ends.iter().map(|&(it, setup)| arrival(it, &drivers, known) + setup).max().unwrap_or(0))
}
