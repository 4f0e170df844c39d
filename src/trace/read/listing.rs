//! Listings as in Ardeishar's thesis: pages that each have a line of names, and then rows such as
//! `20(0): 0 1 01`, with a time in nanoseconds, a delta and the values.

use std::sync::Arc;

use indexmap::IndexMap;

use super::player::{Player, Sample};
use super::tree::{Leaf, Tree};
use super::{Body, Header};
use crate::support::source::{Diagnostic, SourceFile, Span};
use crate::support::time::{self, Time};
use crate::trace::{IndexRange, LOGIC_STATES, Numeric, Type, Words};

type Instant = (Time, u32);

pub(super) struct Listing {
    /// Each with the number of its column, in order of instant.
    changes: Vec<(Instant, usize, String)>,
}

#[derive(Default)]
struct Column<'a> {
    changes: Vec<(Instant, &'a str)>,
    latest: Option<Instant>,
}

/// The columns of the rows under a line of names, and their unit of time.
struct Page<'a> {
    columns: Vec<usize>,
    unit: &'a str,
}

struct Row<'a> {
    time: &'a str,
    delta: Option<u32>,
    values: Vec<&'a str>,
}

impl Row<'_> {
    /// Nothing for a title or a line of names.
    fn parse(line: &str) -> Option<Row<'_>> {
        let (time, rest) = line.split_at(line.find(|c| !matches!(c, '0'..='9' | '.'))?);
        let bracketed = rest.trim_start().strip_prefix('(').and_then(|rest| rest.split_once(')'));
        let (delta, rest) = match bracketed {
            Some((delta, rest)) => (delta.trim().parse().ok(), rest),
            None => (Some(0), rest),
        };
        let values = rest.trim_start().trim_start_matches(':').split_whitespace().collect();
        (!time.is_empty()).then_some(Row { time, delta, values })
    }
}

impl<'a> Page<'a> {
    /// The line may start with a heading for the times, such as `Time (ns)`.
    fn new(line: &'a str, width: usize, all: &mut IndexMap<String, Column>) -> Option<Page<'a>> {
        let words: Vec<_> = line.split_whitespace().collect();
        let (heading, names) = words.split_at(words.len().checked_sub(width)?);
        let heading = heading.iter().map(|word| word.trim_matches(['(', ')', '[', ']', ':']));
        let mut units = heading.filter(|word| !word.eq_ignore_ascii_case("time"));
        let unit = units.next().unwrap_or("ns");
        if width == 0 || time::unit(unit).is_none() || units.next().is_some() {
            return None;
        }
        let column = |name: &&str| {
            let entry = all.entry(name.to_lowercase());
            let number = entry.index();
            entry.or_default();
            number
        };
        Some(Page { columns: names.iter().map(column).collect(), unit })
    }
}

impl Listing {
    /// Nothing if the text does not start like a listing.
    pub fn parse(file: &SourceFile, words: &Arc<Words>) -> Result<Option<Header>, Diagnostic> {
        let mut columns: IndexMap<String, Column> = IndexMap::new();
        let (mut page, mut names, mut offset) = (None, None, file.base);
        for line in file.text.split_inclusive('\n') {
            let span = Span::new(offset, offset + line.trim_end().len() as u32);
            offset += line.len() as u32;
            let refuse = |message: String| Diagnostic::error(span, message);
            let Some(Row { time, delta, values }) = Row::parse(line.trim_start()) else {
                names = Some(line).filter(|line| !line.trim().is_empty()).or(names);
                continue;
            };
            if let Some(names) = names.take() {
                page = Page::new(names, values.len(), &mut columns);
            }
            let Some(page) = &page else {
                let message = "the line above this row does not have a name for each value";
                return if columns.is_empty() && !line.contains("):") {
                    Ok(None)
                } else {
                    Err(refuse(message.into()))
                };
            };
            if values.len() != page.columns.len() {
                let (expected, found) = (page.columns.len(), values.len());
                return Err(refuse(format!("expected {expected} values, found {found}")));
            }
            let time = time::parse(&format!("{time} {}", page.unit)).map_err(refuse)?;
            let at = (time, delta.ok_or_else(|| refuse("the delta is not a number".into()))?);
            for (&number, value) in page.columns.iter().zip(values) {
                let column = &mut columns[number];
                if column.latest.replace(at) > Some(at) {
                    return Err(refuse("time goes backwards here".into()));
                }
                if column.changes.last().is_none_or(|last| last.1 != value) {
                    column.changes.push((at, value));
                }
            }
        }
        Ok(Listing::assemble(&columns, words))
    }

    fn assemble(columns: &IndexMap<String, Column>, words: &Arc<Words>) -> Option<Header> {
        let (mut tree, mut changes) = (Tree::default(), vec![]);
        for (source, (name, column)) in columns.iter().enumerate() {
            // A full name starts with its library.
            let path = name.strip_prefix("work.").filter(|it| it.contains('.')).unwrap_or(name);
            let (scopes, name) = path.rsplit_once('.').unwrap_or(("", path));
            let scope = scopes.split('.').fold(&mut tree, Tree::descend);
            scope.add_leaf(name, Leaf { source, offset: 0, ty: column.ty(words) });
            changes.extend(column.changes.iter().map(|&(at, value)| (at, source, value.into())));
        }
        changes.sort_by_key(|change| change.0);
        let start = changes.first()?.0.0;
        let (end, _) = columns.values().filter_map(|column| column.latest).max()?;
        Some(Header { tree, start, end, body: Box::new(Listing { changes }) })
    }
}

impl Body for Listing {
    fn play(&mut self, player: &mut Player) -> Result<(), String> {
        self.changes.iter().try_for_each(|(at, column, text)| {
            player.take(*at, *column, Sample::Text(text.as_bytes()))
        })
    }
}

impl Column<'_> {
    /// A vector is written with its least significant element first.
    fn ty(&self, words: &Arc<Words>) -> Arc<Type> {
        let all = |test: &dyn Fn(&str) -> bool| self.changes.iter().all(|change| test(change.1));
        let width = self.changes.first().map_or(1, |change| change.1.len());
        let is_state = |state: u8| LOGIC_STATES.contains(&state.to_ascii_uppercase());
        match all(&|value| value.len() == width && value.bytes().all(is_state)) {
            true if width == 1 => Type::std_logic(),
            true => {
                let range = IndexRange::new(0, width as i64 - 1, true);
                Type::array("std_logic_vector", range, Type::std_logic(), Numeric::Plain)
            }
            _ if all(&|value| value.parse::<i64>().is_ok()) => {
                Type::integer("integer", 8, i64::MIN, i64::MAX)
            }
            _ if all(&|value| value.parse().is_ok_and(f64::is_finite)) => Type::real("real"),
            _ => Type::words("", words),
        }
    }
}
