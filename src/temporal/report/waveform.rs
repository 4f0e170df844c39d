//! The signals around a failure, as text. Each column is an instant, so time is not to scale.

use crate::support::time;
use crate::temporal::check::{Excerpt, Lane, Moment};

/// How many instants with a change are shown before the obligation begins, and after it breaks.
const BEFORE: usize = 2;
const AFTER: usize = 1;
/// If there are more than twice this many in between, the middle ones are left out.
const BETWEEN: usize = 2;
const LONGEST_VALUE: usize = 20;

/// `None` stands for the instants that are left out.
fn columns(excerpt: &Excerpt) -> Vec<Option<Moment>> {
    let Excerpt { began, broke, lanes } = excerpt;
    let mut moments: Vec<_> = lanes.iter().flat_map(|it| &it.changes).map(|it| it.0).collect();
    moments.extend([began, broke]);
    moments.sort_unstable();
    moments.dedup();
    let [first, last] = [began, broke].map(|it| moments.partition_point(|moment| moment < it));
    let shown = first.saturating_sub(BEFORE)..moments.len().min(last + 1 + AFTER);
    let is_kept = |index| index <= first + BETWEEN || index + BETWEEN >= last;
    let mut columns: Vec<_> = shown.map(|index| is_kept(index).then(|| moments[index])).collect();
    columns.dedup();
    columns
}

fn heading(moment: Moment, previous: Option<Moment>) -> String {
    let is_new_time = previous.is_none_or(|previous| previous.time != moment.time);
    let time = time::format(moment.time);
    match moment.delta {
        -1 => format!("{time}-δ"),
        0 | Moment::SETTLED if is_new_time => time,
        Moment::SETTLED => "then".into(),
        delta if is_new_time => format!("{time}+{delta}δ"),
        delta => format!("+{delta}δ"),
    }
}

/// The start of a lane's cell, and the character that fills the rest.
fn cell(lane: &Lane, moment: Moment, previous: Option<Moment>) -> (String, char) {
    let (value, old) = (lane.at(moment), previous.map(|previous| lane.at(previous)));
    match (lane.is_bit, old, value) {
        (true, Some("0"), "1") => ("/".into(), '‾'),
        (true, Some("1"), "0") => ("\\".into(), '_'),
        (true, _, "1") => (String::new(), '‾'),
        (true, _, "0") => (String::new(), '_'),
        (true, _, _) => (String::new(), value.chars().next().unwrap_or(' ')),
        _ if old == Some(value) => (String::new(), '·'),
        _ => {
            let mut shown: String = value.chars().take(LONGEST_VALUE).collect();
            shown.extend((shown.len() < value.len()).then_some('…'));
            (format!("{}{shown} ", if old.is_some() { "|" } else { "" }), '·')
        }
    }
}

pub(super) fn draw(excerpt: &Excerpt) -> Vec<String> {
    let names = excerpt.lanes.iter().map(|lane| lane.name.as_str());
    let width = names.clone().map(|name| name.chars().count()).max().unwrap_or(0) + 2;
    let names = [""].into_iter().chain(names).chain([""]);
    let mut lines: Vec<String> = names.map(|name| format!("{name:width$}")).collect();
    let mut previous = None;
    for column in columns(excerpt) {
        let mut cells = vec![(" … ".to_owned(), ' '); lines.len()];
        cells[lines.len() - 1].0.clear();
        if let Some(moment) = column {
            let mark = match (moment == excerpt.began, moment == excerpt.broke) {
                (_, true) => "^broke ",
                (true, _) => "^began ",
                _ => "",
            };
            cells = vec![(heading(moment, previous) + "  ", ' ')];
            cells.extend(excerpt.lanes.iter().map(|lane| cell(lane, moment, previous)));
            cells.push((mark.into(), ' '));
        }
        let width =
            cells.iter().map(|cell| cell.0.chars().count()).max().expect("it has a heading");
        for (line, (start, fill)) in lines.iter_mut().zip(cells) {
            line.extend(start.chars().chain(std::iter::repeat(fill)).take(width));
        }
        previous = column;
    }
    lines.into_iter().map(|line| line.trim_end().into()).collect()
}
