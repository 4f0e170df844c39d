//! What synthesis chose, or why it could not.

pub(crate) mod pareto;

use serde_json::{Value, json};

use crate::gates::cells::{AREA_UNIT, Area, format_area};
use crate::support::time::nanoseconds;
use crate::synth::Chip;
use crate::synth::goal::Shortfall;
use crate::synth::hierarchy::ComponentId;
use crate::synth::search::{Design, Limits, Statistics};

/// Columns from `numeric` on stand to the right.
fn table(rows: &[Vec<String>], numeric: usize) -> String {
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).fold(0, usize::max);
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).enumerate().map(|(column, (text, &width))| {
            if column < numeric { format!("{text:width$}") } else { format!("{text:>width$}") }
        });
        format!("{}\n", cells.collect::<Vec<_>>().join("  ").trim_end())
    };
    rows.iter().map(line).collect()
}

fn row<const N: usize>(cells: [&str; N]) -> Vec<String> {
    cells.map(String::from).into()
}

/// `wallace (tree: fast, adder: ripple (small))`.
fn chosen(chip: &Chip, component: ComponentId, design: &Design) -> String {
    let (hierarchy, alternative) =
        (&chip.hierarchy, chip.hierarchy.chosen(component, &design.choices));
    let part = |&part: &ComponentId| match hierarchy.components[part].name.rsplit('.').next() {
        Some(name) if alternative.parts.len() > 1 => {
            format!("{name}: {}", chosen(chip, part, design))
        }
        _ => chosen(chip, part, design),
    };
    match alternative.parts.iter().map(part).collect::<Vec<_>>().join(", ") {
        parts if parts.is_empty() => alternative.name.clone(),
        parts => format!("{} ({parts})", alternative.name),
    }
}

pub(crate) fn text(chip: &Chip, design: &Design) -> String {
    let name = |component: ComponentId| chip.hierarchy.components[component].name.as_str();
    let mut blocks = vec![row(["Block", "Kind", "Alternative", "Area"])];
    for (block, kind) in chip.blocks() {
        let area = format_area(chip.hierarchy.area(&[block], &design.choices));
        blocks.push(row([name(block), &kind, &chosen(chip, block, design), &area]));
    }
    let (mut path, mut arrival) = (vec![row(["Critical path", "Delay", "Arrival"])], 0);
    for segment in &design.critical_path {
        arrival += segment.arc.delay;
        path.push(row([
            name(segment.component),
            &nanoseconds(segment.arc.delay),
            &nanoseconds(arrival),
        ]));
    }
    let (area, delay) = (chip.library.describe(design.area), nanoseconds(design.delay));
    format!(
        "{}\n{}\n{}: {area}, {delay}\n",
        table(&blocks, 3),
        table(&path, 1),
        chip.structure.name
    )
}

pub(crate) fn front_text(front: &[Design]) -> String {
    let points = front.iter().map(|it| vec![format_area(it.area), nanoseconds(it.delay)]);
    table(&[row(["Area", "Delay"])].into_iter().chain(points).collect::<Vec<_>>(), 0)
}

/// The whole hierarchy, with each alternative indented under its component.
pub(crate) fn alternatives(chip: &Chip) -> String {
    fn list(chip: &Chip, component: ComponentId, depth: usize, rows: &mut Vec<Vec<String>>) {
        let component = &chip.hierarchy.components[component];
        for alternative in &component.alternatives {
            let choice = format!("{}{}={}", "  ".repeat(depth), component.name, alternative.name);
            let circuit = &alternative.circuit;
            rows.push(match alternative.parts.is_empty() {
                true => {
                    vec![choice, format_area(circuit.area), nanoseconds(circuit.longest_delay())]
                }
                false => row([&choice, "", ""]),
            });
            alternative.parts.iter().for_each(|&part| list(chip, part, depth + 1, rows));
        }
    }
    let mut rows = vec![row(["Alternative", "Area", "Delay"])];
    chip.blocks().for_each(|(block, _)| list(chip, block, 0, &mut rows));
    table(&rows, 1)
}

pub(crate) fn failure_text(chip: &Chip, shortfall: &Shortfall, limits: Limits) -> String {
    let reason = reason(chip, shortfall, limits);
    format!("The limits cannot be met: {} {reason}\n", chip.structure.name)
}

/// The final nogood in plain words.
fn reason(chip: &Chip, shortfall: &Shortfall, limits: Limits) -> String {
    match (shortfall, limits.delay) {
        (Shortfall::Area(design), clock) => {
            let at = clock.map_or("any speed".into(), nanoseconds);
            format!("needs at least {} at {at}", chip.library.describe(design.area))
        }
        (Shortfall::Delay(design), _) => {
            let (delay, area) = (nanoseconds(design.delay), chip.library.describe(design.area));
            format!("needs at least {delay} at any area, and {area} to reach that")
        }
    }
}

/// An area as the user gives it, in the units of the library. It is not negative.
pub(crate) fn area_from(units: f64) -> Option<Area> {
    // The small excess makes up for decimal fractions that a float holds too low.
    (units >= 0.0).then_some((units * AREA_UNIT as f64 + 1e-4) as Area)
}

fn area_json(area: Area) -> Value {
    if area % AREA_UNIT == 0 {
        json!(area / AREA_UNIT)
    } else {
        json!(area as f64 / AREA_UNIT as f64)
    }
}

fn point_json(design: &Design) -> Value {
    json!({"area": area_json(design.area), "delay_fs": design.delay})
}

pub(crate) fn json(chip: &Chip, design: &Design, front: Option<&[Design]>) -> String {
    let (hierarchy, choices) = (&chip.hierarchy, &design.choices);
    let name = |component: ComponentId| &hierarchy.components[component].name;
    let part = |part: ComponentId| {
        let area = area_json(hierarchy.area(&[part], choices));
        json!({"name": name(part), "alternative": hierarchy.chosen(part, choices).name, "area": area})
    };
    let blocks = chip.blocks().map(|(block, kind)| {
        let mut entry = part(block);
        entry["kind"] = kind.into();
        entry["parts"] = hierarchy.within(block, choices).into_iter().skip(1).map(part).collect();
        entry
    });
    let path = design
        .critical_path
        .iter()
        .map(|it| json!({"block": name(it.component), "delay_fs": it.arc.delay}));
    let mut report = point_json(design);
    report["feasible"] = true.into();
    report["library"] = chip.library.name.clone().into();
    report["blocks"] = blocks.collect();
    report["critical_path"] = path.collect();
    if let Some(front) = front {
        report["pareto"] = front.iter().map(point_json).collect();
    }
    format!("{report:#}\n")
}

pub(crate) fn failure_json(chip: &Chip, shortfall: &Shortfall, limits: Limits) -> String {
    let (Shortfall::Area(nearest) | Shortfall::Delay(nearest)) = shortfall;
    let reason = reason(chip, shortfall, limits);
    format!("{:#}\n", json!({"feasible": false, "reason": reason, "nearest": point_json(nearest)}))
}

pub(crate) fn statistics(statistics: &Statistics) -> String {
    let Statistics { agents, explored, nogoods, paths } = statistics;
    format!(
        "agents: {agents}, alternatives explored: {explored}, nogoods kept: {nogoods}, paths: {paths}"
    )
}
