//! Calls, operators and enumeration literals: choosing among overloads (LRM 2008 12.5).

use smallvec::SmallVec;

use super::mismatch::listing;
use super::{Argument, Denoted, Term};
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::statics::fold;

/// A universal result is converted only if no overload has the wanted type itself.
const LAST_RESORT: u32 = 1 << 20;

/// The visible declarations of an overloaded name.
#[derive(Clone, Copy)]
pub(in crate::vhdl::sema) struct Overloads {
    pub name: Ident,
    pub candidates: &'static [NamedRef],
    /// The protected object, if these are its methods.
    pub receiver: Option<ExprRef>,
}

pub(in crate::vhdl::sema) struct Overloaded<'s> {
    overloads: Overloads,
    arguments: Vec<Argument<'s>>,
    readings: Readings,
    pub span: Span,
}

type Readings = SmallVec<[Reading; 4]>;

/// An overload that the arguments allow.
#[derive(Clone, Copy)]
struct Reading {
    named: NamedRef,
    result: Option<SubtypeRef>,
    cost: u32,
    /// The function is called with no arguments, and the parentheses index its result.
    indexed: bool,
}

impl Overloaded<'_> {
    pub(super) fn typings(&self) -> impl Iterator<Item = (SubtypeRef, u32)> {
        self.readings.iter().filter_map(|reading| Some((reading.result?, reading.cost)))
    }
}

/// Whether two overloads differ only in how they came to be visible.
fn have_same_types(one: &Named, other: &Named) -> bool {
    let types = |named: &Named| named.parameters().iter().map(|it| identity(it.subtype.base));
    types(one).eq(types(other))
}

/// Whether a scalar subtype has a range that the other lacks.
fn may_be_narrower(one: SubtypeRef, other: SubtypeRef) -> bool {
    let ranged = |subtype| {
        std::iter::successors(Some(subtype), |it: &SubtypeRef| it.parent)
            .filter(|it| matches!(it.constraint, Some(Constraint::Range(_))))
    };
    ranged(one).next().is_some_and(|own| !ranged(other).any(|it| std::ptr::eq(it, own)))
}

impl Analyzer<'_> {
    pub(super) fn operation<'s>(
        &mut self,
        name: Ident,
        of: Vec<Argument<'s>>,
        span: Span,
    ) -> Outcome<Term<'s>> {
        let candidates = match self.scope.lookup(name.name) {
            Found::Overloads(candidates) => candidates,
            Found::One(_) => return Err(Reported),
            _ => &[],
        };
        self.overloaded(Overloads { name, candidates, receiver: None }, of, span)
    }

    /// A function call or an enumeration literal.
    pub(super) fn overloaded<'s>(
        &mut self,
        overloads: Overloads,
        arguments: Vec<Argument<'s>>,
        span: Span,
    ) -> Outcome<Term<'s>> {
        let mut readings = Readings::new();
        let is_operator = overloads.name.name.is_operator();
        for &named in self.shortlist(overloads.candidates, &arguments) {
            let Some(result) = named.result() else { continue };
            if let Some(cost) = self.arguments_fit(named.parameters(), &arguments) {
                readings.push(Reading { named, result: Some(result), cost, indexed: false });
            }
            if !is_operator
                && !arguments.is_empty()
                && self.arguments_fit(named.parameters(), &[]).is_some()
                && let result @ Some(_) = self.type_after_indices(result, &arguments)
            {
                readings.push(Reading { named, result, cost: 0, indexed: true });
            }
        }
        self.replay_choice(overloads.name, &mut readings);
        let only = match readings[..] {
            [] => return Err(self.explain_misfit(&overloads, &arguments, span, true)),
            [only] => Some(only),
            _ => self.universal_reading(&readings),
        };
        match only {
            Some(only) => self.build(&overloads, only, &arguments, span).map(Term::Value),
            None => {
                Ok(Term::Overloaded(Box::new(Overloaded { overloads, arguments, readings, span })))
            }
        }
    }

    /// Arithmetic on literals is done in the universal types and converted afterwards, so that
    /// `2**31 - 1` is an integer.
    fn universal_reading(&self, readings: &[Reading]) -> Option<Reading> {
        let is_universal = |reading: &&Reading| {
            let first = reading.named.parameters().first();
            reading.cost <= 1 && first.is_some_and(|first| self.types.is_universal(first.subtype))
        };
        let universal = readings.iter().find(is_universal)?;
        readings.iter().all(|reading| reading.named.is_implicit()).then_some(*universal)
    }

    /// An instance of a generic unit means what its template meant, even where the actual types
    /// make more overloads fit.
    fn replay_choice(&self, name: Ident, readings: &mut Readings) {
        if self.in_instance
            && let Some(&chosen) = self.library.generics.choices.get(&name.span)
            && readings.iter().any(|reading| reading.named.span == chosen)
        {
            readings.retain(|reading| reading.named.span == chosen);
        }
    }

    fn explain_misfit(
        &mut self,
        overloads: &Overloads,
        arguments: &[Argument],
        span: Span,
        wants_value: bool,
    ) -> Reported {
        let right_kind = |named: &&NamedRef| {
            !matches!(named.meaning, Meaning::Template(_))
                && named.result().is_some() == wants_value
        };
        let candidates: Vec<_> = overloads.candidates.iter().filter(right_kind).collect();
        match (&candidates[..], overloads.candidates.first()) {
            _ if self.scope.has_broken_use() => Reported,
            ([], Some(other)) => {
                let wanted = if wants_value { "a value" } else { "a procedure" };
                self.wrong_kind(overloads.name.span, other, wanted)
            }
            ([only], _) if !overloads.name.name.is_operator() && only.callable().is_some() => {
                match self.library_errors(|this| this.call(overloads, only, arguments, span)) {
                    Err(reported) => reported,
                    Ok(_) => self.no_overload(overloads, arguments),
                }
            }
            _ => self.no_overload(overloads, arguments),
        }
    }

    fn library_errors<T>(&mut self, step: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let before = self.library.errors;
        step(self).and_then(|it| if self.library.errors == before { Ok(it) } else { Err(Reported) })
    }

    pub(super) fn choose(&mut self, it: &Overloaded, wanted: SubtypeRef) -> Outcome<ExprRef> {
        let fitting = it.readings.iter().filter_map(|&reading| {
            let penalty = self.type_fit(reading.result?, wanted)? * LAST_RESORT;
            Some(Reading { cost: reading.cost + penalty, ..reading })
        });
        let fitting: Readings = fitting.collect();
        let best = self.best(it.overloads.name, &fitting)?;
        self.build(&it.overloads, best, &it.arguments, it.span)
    }

    fn best(&mut self, name: Ident, readings: &[Reading]) -> Outcome<Reading> {
        let best = readings.iter().min_by_key(|reading| (reading.cost, reading.named.rank()));
        let best = *best.ok_or(Reported)?;
        let callee = |named: &Named| named.callable().map(|callable| identity(callable.callee));
        let operation = |named: &Named| named.callable().and_then(|it| it.callee.predefined);
        let is_rival = |other: &&Reading| {
            let is_twin =
                operation(best.named).is_some() && operation(other.named) == operation(best.named);
            let yields = (other.named.rank() > best.named.rank() || is_twin)
                && have_same_types(other.named, best.named);
            let is_same =
                callee(other.named) == callee(best.named) && other.indexed == best.indexed;
            other.cost == best.cost && !yields && !is_same
        };
        if !readings.iter().any(|other| is_rival(&other)) {
            return Ok(best);
        }
        let mut rivals = vec![best.named];
        rivals.extend(readings.iter().filter(is_rival).map(|reading| reading.named));
        let message = format!("ambiguous use of `{}`", name.name.as_str().trim_matches('"'));
        let error = Diagnostic::error(name.span, message)
            .note(listing("it could be any of:", &rivals))
            .note("qualify an operand, as in `t'(...)`");
        Err(self.report(error.rule("12.5")))
    }

    fn build(
        &mut self,
        overloads: &Overloads,
        reading: Reading,
        arguments: &[Argument],
        span: Span,
    ) -> Outcome<ExprRef> {
        let result = reading.named.result().ok_or(Reported)?;
        if let Meaning::Literal(_, position) = reading.named.meaning {
            return Ok(self.node(ExprKind::Integer(position.into()), result, span));
        }
        let given = if reading.indexed { &[] } else { arguments };
        let call = self.call(overloads, reading.named, given, span)?;
        let is_arithmetic = call.callee.predefined.is_some()
            && (result.is_integer_type() || result.is_real_type() || result.is_physical_type());
        let value = self.node(ExprKind::Call(call.into()), result, span);
        if reading.indexed {
            return self.index(value, arguments, span);
        } else if is_arithmetic {
            match fold(value) {
                Some(Folded::Integer(it)) if self.types.is_universal(result) => {
                    return Ok(self.node(ExprKind::Integer(it), result, span));
                }
                Some(Folded::Real(it)) if self.types.is_universal(result) => {
                    return Ok(self.node(ExprKind::Real(it), result, span));
                }
                Some(_) => {}
                None => self.check_evaluation(value),
            }
        }
        Ok(value)
    }

    fn call(
        &mut self,
        overloads: &Overloads,
        named: NamedRef,
        arguments: &[Argument],
        span: Span,
    ) -> Outcome<Call> {
        let Callable { view, callee, receiver } = named.callable().ok_or(Reported)?;
        if self.in_template {
            self.library.generics.choices.insert(overloads.name.span, named.span);
        }
        let mut actuals = self.associate(&view.parameters, arguments)?;
        self.check_complete(&view.parameters, &actuals, span)?;
        for (position, (formal, actual)) in view.parameters.iter().zip(&mut actuals).enumerate() {
            match actual {
                Actual::Open if !std::ptr::eq(view, callee) => {
                    *actual = formal.value.map_or(Actual::Open, Actual::plain);
                }
                Actual::Parts(_) if !std::ptr::eq(view, callee) => {
                    return self
                        .unsupported(span, "individual association with a generic subprogram");
                }
                _ if formal.class == Class::Signal => self.pass_signal(callee, position, actual),
                _ => {}
            }
        }
        self.note_call(view, callee, overloads.name.span);
        Ok(Call { callee, receiver: overloads.receiver.or(receiver), arguments: actuals.into() })
    }

    fn pass_signal(&mut self, callee: &Subprogram, position: usize, actual: &Actual) {
        let (is_edge, formal) = (callee.edge().is_some(), callee.parameters[position]);
        for connection in actual.connections() {
            match is_edge {
                true => connection.actual.note_use(|usage| usage.edges = true),
                false => self.library.indirect_uses.note_other_name(connection.actual, formal),
            }
            if formal.interface_mode() != Some(Mode::In) {
                if may_be_narrower(connection.actual.subtype, formal.subtype) {
                    connection.actual.note_use(|usage| usage.widened = true);
                }
                self.add_driver(connection.actual, false);
            }
        }
    }

    pub fn procedure_call(&mut self, syntax: Syntax) -> Outcome<Call> {
        let (name, associations) = match &syntax.kind {
            ast::ExprKind::Call { prefix, args } => (&**prefix, args.as_slice()),
            _ => (syntax, &[][..]),
        };
        let overloads = match self.denote(name)? {
            Denoted::Overloads(overloads) => overloads,
            Denoted::Other(named) => return Err(self.wrong_kind(name.span, named, "a procedure")),
            _ => {
                let message = format!("{} is not a procedure", self.quote(name.span));
                return self.refuse(name.span, message, "10.7");
            }
        };
        let arguments = self.arguments(associations)?;
        let reading = |&named: &NamedRef| {
            let procedure = named.callable().filter(|callable| callable.view.result.is_none())?;
            let cost = self.arguments_fit(&procedure.view.parameters, &arguments)?;
            Some(Reading { named, result: None, cost, indexed: false })
        };
        let mut readings: Readings = overloads.candidates.iter().filter_map(reading).collect();
        self.replay_choice(overloads.name, &mut readings);
        if readings.is_empty() {
            return Err(self.explain_misfit(&overloads, &arguments, syntax.span, false));
        }
        let best = self.best(overloads.name, &readings)?;
        self.call(&overloads, best.named, &arguments, syntax.span)
    }
}
