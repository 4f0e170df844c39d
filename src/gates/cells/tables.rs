//! The look-up tables of a Liberty file, read at one operating point.

use super::groups::Group;
use crate::support::source::Diagnostic;

/// In the units of the file.
#[derive(Clone, Copy, Default)]
pub(super) struct Point {
    pub load: f64,
    pub transition: f64,
}

/// The largest value that any of these tables of a `timing` group has at the point.
pub(super) fn worst(
    library: &Group,
    timing: &Group,
    kinds: [&str; 2],
    point: Point,
) -> Result<Option<f64>, Diagnostic> {
    let tables = kinds.iter().filter_map(|kind| timing.first(kind));
    let values: Result<Vec<_>, _> = tables.map(|table| look_up(library, table, point)).collect();
    Ok(values?.into_iter().reduce(f64::max))
}

fn look_up(library: &Group, table: &Group, point: Point) -> Result<f64, Diagnostic> {
    let template = library.all("lu_table_template").find(|it| it.name() == table.name());
    let mut axes = Vec::new();
    for axis in 1..=3 {
        let mut index = table.numbers(&format!("index_{axis}"))?;
        if let (true, Some(template)) = (index.is_empty(), template) {
            index = template.numbers(&format!("index_{axis}"))?;
        }
        let variable = template.and_then(|it| it.text(&format!("variable_{axis}")));
        let is_load = variable.is_some_and(|it| it.to_lowercase().contains("capacitance"));
        if !index.is_empty() {
            axes.push((index, if is_load { point.load } else { point.transition }));
        }
    }
    let values = table.numbers("values")?;
    let size = axes.iter().fold(1_usize, |size, axis| size.saturating_mul(axis.0.len()));
    if values.len() != size {
        let message =
            format!("this table has {} values, and its indices need {size}", values.len());
        return Err(Diagnostic::error(table.span, message));
    } else if !axes.iter().all(|axis| axis.0.is_sorted_by(|a, b| a < b)) {
        return Err(Diagnostic::error(table.span, "the indices of this table do not rise"));
    }
    Ok(interpolate(&values, &axes))
}

/// Straight lines between the entries, and on past the ends.
fn interpolate(values: &[f64], axes: &[(Vec<f64>, f64)]) -> f64 {
    let Some(((index, at), inner)) = axes.split_first() else { return values[0] };
    let stride = values.len() / index.len();
    let row = |row: usize| interpolate(&values[row * stride..][..stride], inner);
    if index.len() == 1 {
        return row(0);
    }
    let above = index.partition_point(|entry| entry < at).clamp(1, index.len() - 1);
    let share = (at - index[above - 1]) / (index[above] - index[above - 1]);
    row(above - 1) * (1.0 - share) + row(above) * share
}
