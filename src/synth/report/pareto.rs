//! Plots of area against delay.

use crate::gates::cells::{AREA_UNIT, format_area};
use crate::support::time::nanoseconds;
use crate::synth::Chip;
use crate::synth::search::Design;

const NANOSECOND: f64 = 1e6;

/// A scale between two round numbers.
struct Axis {
    low: f64,
    step: f64,
    steps: usize,
}

impl Axis {
    fn around(values: impl Iterator<Item = f64> + Clone) -> Axis {
        let (least, most) = (values.clone().fold(f64::MAX, f64::min), values.fold(0.0, f64::max));
        let rough = ((most - least) / 6.0).max(most / 1000.0).max(0.001);
        let power = 10_f64.powf(rough.log10().floor());
        let step = [1.0, 2.0, 5.0].map(|it| it * power).into_iter().find(|&it| it >= rough);
        let step = step.unwrap_or(10.0 * power);
        let low = (least / step).floor() * step;
        Axis { low, step, steps: (((most - low) / step).ceil() as usize).max(1) }
    }

    /// From 0 to 1.
    fn share(&self, value: f64) -> f64 {
        ((value - self.low) / (self.step * self.steps as f64)).clamp(0.0, 1.0)
    }

    fn label(&self, tick: usize) -> String {
        format_area(((self.low + self.step * tick as f64) * AREA_UNIT as f64).round() as i64)
    }
}

/// The axes of delay and of area, and each design's share of them.
fn layout(front: &[Design]) -> (Axis, Axis, Vec<(f64, f64)>) {
    let points =
        front.iter().map(|it| (it.delay as f64 / NANOSECOND, it.area as f64 / AREA_UNIT as f64));
    let (x, y) =
        (Axis::around(points.clone().map(|it| it.0)), Axis::around(points.clone().map(|it| it.1)));
    let shares = points.map(|(delay, area)| (x.share(delay), y.share(area))).collect();
    (x, y, shares)
}

pub(crate) fn text(front: &[Design]) -> String {
    const COLUMNS_A_STEP: usize = 10;
    const ROWS_A_STEP: usize = 3;
    let (x, y, shares) = layout(front);
    let (columns, rows) = (x.steps * COLUMNS_A_STEP, y.steps * ROWS_A_STEP);
    let mut grid = vec![vec![' '; columns + 1]; rows + 1];
    for (across, up) in shares {
        grid[(up * rows as f64).round() as usize][(across * columns as f64).round() as usize] = '*';
    }
    let mut text = format!("{:>10}\n", "area");
    for (row, marks) in grid.iter().enumerate().rev() {
        let label = if row % ROWS_A_STEP == 0 { y.label(row / ROWS_A_STEP) } else { String::new() };
        text += &format!("{label:>10} |{}\n", String::from_iter(marks).trim_end());
    }
    let labels: String =
        (0..=x.steps).map(|tick| format!("{:COLUMNS_A_STEP$}", x.label(tick))).collect();
    text + &format!("{:11}+{}\n{:12}{} ns\n", "", "-".repeat(columns + 1), "", labels.trim_end())
}

pub(crate) fn svg(chip: &Chip, front: &[Design]) -> String {
    let (x, y, shares) = layout(front);
    let (across, up) = (|share: f64| 90.0 + 600.0 * share, |share: f64| 400.0 - 350.0 * share);
    let name = crate::support::markup::escape(&chip.structure.name);
    let unit = if chip.library.is_built_in { "gates" } else { "library units" };
    let mut svg = format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 460" font-family="sans-serif" font-size="13" text-anchor="middle">
<rect width="720" height="460" fill="white"/>
<text x="390" y="28" font-size="16">{name}: the least area for each clock period</text>
<text x="390" y="446">Delay (ns)</text>
<text transform="translate(20 225) rotate(-90)">Area ({unit})</text>
"##
    );
    for tick in 0..=x.steps {
        let (at, label) = (across(tick as f64 / x.steps as f64), x.label(tick));
        svg += &format!(
            "<path d=\"M{at:.1} 50V400\" stroke=\"#ddd\"/><text x=\"{at:.1}\" y=\"420\">{label}</text>\n"
        );
    }
    for tick in 0..=y.steps {
        let (at, label) = (up(tick as f64 / y.steps as f64), y.label(tick));
        svg += &format!("<path d=\"M90 {at:.1}H690\" stroke=\"#ddd\"/>");
        svg +=
            &format!("<text x=\"82\" y=\"{:.1}\" text-anchor=\"end\">{label}</text>\n", at + 4.0);
    }
    let points: Vec<_> = shares.iter().map(|&(delay, area)| (across(delay), up(area))).collect();
    if let Some((x, y)) = points.first() {
        let stairs: String = points.iter().map(|(x, y)| format!("V{y:.1}H{x:.1}")).collect();
        svg += &format!("<path d=\"M{x:.1} {y:.1}{stairs}\" fill=\"none\" stroke=\"#1f6fb2\"/>\n");
    }
    for (design, (x, y)) in front.iter().zip(points) {
        let tip = format!("{}, {}", chip.library.describe(design.area), nanoseconds(design.delay));
        svg += &format!(
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"3\" fill=\"#1f6fb2\"><title>{tip}</title></circle>\n"
        );
    }
    svg + "</svg>\n"
}
