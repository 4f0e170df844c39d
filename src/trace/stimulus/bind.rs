//! Checks the statements of a stimulus against the ports that they drive.

use rustc_hash::FxHashMap;

use super::ast::{Assignment, Clause, Literal, Placed, Quantity, Statement};
use super::changes::{Cycle, Source};
use super::{Port, values};
use crate::support::source::{Diagnostic, Span, closest};
use crate::support::time::{self, Time};
use crate::trace::Role;

pub(super) struct Inputs<'a> {
    ports: &'a [Port],
    positions: FxHashMap<&'a str, usize>,
}

struct Binder<'a> {
    ports: &'a [Port],
    inputs: Inputs<'a>,
    base_unit: Option<&'a str>,
    sources: Vec<(Source, Span)>,
}

const ERRORS_SHOWN: usize = 20;

pub(super) fn sources<'a>(
    statements: impl Iterator<Item = &'a Statement>,
    ports: &'a [Port],
) -> Result<Vec<Source>, Vec<Diagnostic>> {
    let mut binder = Binder { ports, inputs: Inputs::of(ports), base_unit: None, sources: vec![] };
    let mut errors: Vec<_> =
        statements.filter_map(|it| binder.statement(it).err()).take(ERRORS_SHOWN).collect();
    errors.extend(binder.overlaps().into_iter().take(ERRORS_SHOWN));
    // Every row of a table has the fault of its header.
    errors.dedup_by_key(|error| error.labels.first().map(|label| label.0));
    if errors.is_empty() {
        Ok(binder.sources.into_iter().map(|(source, _)| source).collect())
    } else {
        Err(errors)
    }
}

impl<'a> Inputs<'a> {
    pub fn of(ports: &'a [Port]) -> Inputs<'a> {
        Inputs { ports, positions: ports.iter().map(|port| &*port.name).zip(0..).collect() }
    }

    /// The position of the port that a stimulus may drive by this name.
    pub fn position(&self, name: &Placed<String>) -> Result<usize, Diagnostic> {
        let ports = self.ports;
        let Placed { item: name, span } = name;
        let Some(&index) = self.positions.get(name.as_str()) else {
            let guess = closest(name, ports.iter().map(|port| port.name.as_str()));
            let caption = guess.map(|guess| format!("did you mean `{guess}`?")).unwrap_or_default();
            return Err(Diagnostic::error(*span, format!("the top entity has no port `{name}`"))
                .caption(caption));
        };
        match ports[index].role {
            Role::In | Role::Inout => Ok(index),
            _ => Err(Diagnostic::error(
                *span,
                format!("`{name}` is not an input, so a stimulus cannot drive it"),
            )),
        }
    }
}

impl<'a> Binder<'a> {
    fn statement(&mut self, statement: &'a Statement) -> Result<(), Diagnostic> {
        match statement {
            Statement::BaseUnit(unit) => {
                let message = || format!("`{}` is not a unit of time", unit.item);
                time::unit(&unit.item).ok_or_else(|| Diagnostic::error(unit.span, message()))?;
                self.base_unit = Some(&unit.item);
            }
            Statement::Cycle { port, clauses } => {
                self.sources.push((self.cycle(port, clauses)?, port.span))
            }
            Statement::Set { at, assignments } => {
                let start = at.as_ref().map_or(Ok(0), |at| self.time(at))?;
                for Assignment { port: name, value } in assignments {
                    let port = self.inputs.position(name)?;
                    let value = values::encode(value, &self.ports[port].ty)?;
                    self.sources.push((Source { port, start, value, cycle: None }, name.span));
                }
            }
        }
        Ok(())
    }

    fn time(&self, time: &Placed<Quantity>) -> Result<Time, Diagnostic> {
        let Quantity { number, unit } = &time.item;
        match unit.as_deref().or(self.base_unit) {
            Some(unit) => time::parse(&format!("{number} {unit}"))
                .map_err(|why| Diagnostic::error(time.span, why)),
            None if number == "0" => Ok(0),
            None => Err(Diagnostic::error(time.span, "this time has no unit")
                .note("write one, or start the file with `make base time units ns`")),
        }
    }

    fn length(&self, time: &Placed<Quantity>) -> Result<Time, Diagnostic> {
        match self.time(time)? {
            0 => Err(Diagnostic::error(time.span, "each half of a cycle must take some time")),
            length => Ok(length),
        }
    }

    fn cycle(
        &self,
        name: &Placed<String>,
        clauses: &[Placed<Clause>],
    ) -> Result<Source, Diagnostic> {
        let port = self.inputs.position(name)?;
        let ty = &self.ports[port].ty;
        let refuse = |message: &str| Diagnostic::error(name.span, message);
        let levels = values::level(false, ty).zip(values::level(true, ty));
        let (low_level, high_level) =
            levels.ok_or_else(|| refuse("only a bit or a boolean can cycle"))?;
        let is_high = |value: &Placed<Literal>| match values::encode(value, ty)?[..] {
            [level] if level == low_level || level == high_level => Ok(level == high_level),
            _ => Err(Diagnostic::error(value.span, "a cycle starts at 0 or at 1")),
        };
        let (mut high, mut low, mut start, mut stop, mut starts_high) =
            (None, None, None, None, None);
        for clause in clauses {
            let repeated = match &clause.item {
                Clause::High(time) => high.replace(self.length(time)?).is_some(),
                Clause::Low(time) => low.replace(self.length(time)?).is_some(),
                Clause::Starting(time) => start.replace(self.time(time)?).is_some(),
                Clause::Stopping(time) => stop.replace(self.time(time)?).is_some(),
                Clause::Value(value) => starts_high.replace(is_high(value)?).is_some(),
            };
            if repeated {
                return Err(Diagnostic::error(clause.span, "the cycle has this clause already"));
            }
        }
        let (high, low) =
            high.zip(low).ok_or_else(|| refuse("a cycle needs a `high` and a `low` time"))?;
        let start = start.unwrap_or(0);
        if stop.is_some_and(|stop| stop < start) {
            return Err(refuse("this cycle stops before it starts"));
        }
        let mut phases = [(low_level, low), (high_level, high)];
        phases.rotate_left(usize::from(starts_high == Some(true)));
        Ok(Source { port, start, value: vec![phases[0].0], cycle: Some(Cycle { phases, stop }) })
    }

    /// Finds the statements that drive a port at a time when another does. One may take over from
    /// a cycle at the time it stops.
    fn overlaps(&mut self) -> Vec<Diagnostic> {
        self.sources.sort_by_key(|(source, _)| (source.port, source.start));
        let pairs = self.sources.iter().zip(self.sources.iter().skip(1));
        let overlap =
            |((first, first_span), (second, span)): (&(Source, Span), &(Source, Span))| {
                let cycling = first
                    .cycle
                    .as_ref()
                    .is_some_and(|it| it.stop.is_none_or(|stop| stop > second.start));
                (first.port == second.port && (cycling || first.start == second.start)).then(|| {
                    let (name, at) = (&self.ports[first.port].name, time::format(second.start));
                    Diagnostic::error(*span, format!("`{name}` is driven twice at {at}"))
                        .label(*first_span, "also here")
                })
            };
        pairs.filter_map(overlap).collect()
    }
}
