//! Ranges and choices (LRM 2008 5.2.1, 5.3.2.2).

use super::term::cheapest;
use super::{Denoted, Place, Term};
use crate::vhdl::sema::prelude::*;
use ast::ExprKind as Is;

/// The locally static choices of a case statement or an aggregate.
#[derive(Default)]
pub(in crate::vhdl::sema) struct Coverage {
    /// `(low, high, place)`, none of them null.
    intervals: Vec<(i64, i64, Span)>,
    /// Some choice has a value that analysis cannot compute.
    pub is_partial: bool,
}

impl Coverage {
    pub fn add(&mut self, choice: &Choice, span: Span) {
        match choice.static_interval() {
            Some((low, high)) if low <= high => self.intervals.push((low, high, span)),
            Some(_) => {}
            None => self.is_partial = true,
        }
    }

    /// The first value from `low` to `high` that has no choice. Call `check_choices` first.
    pub fn first_gap(&self, low: i64, high: i64) -> Option<i64> {
        let mut next = low;
        for &(start, end, _) in &self.intervals {
            if start > next {
                break;
            }
            next = next.max(end.checked_add(1)?);
        }
        (next <= high && !self.is_partial).then_some(next)
    }

    pub fn hull(&self) -> Option<(i64, i64)> {
        Some((self.intervals.first()?.0, self.intervals.last()?.1))
    }

    /// A chosen value that lies outside `low` to `high`.
    pub fn first_outside(&self, low: i64, high: i64) -> Option<(i64, Span)> {
        let outside = self.intervals.iter().find(|&&(start, end, _)| start < low || end > high);
        outside.map(|&(start, end, span)| (if start < low { start } else { end }, span))
    }
}

impl Analyzer<'_> {
    /// Sorts the choices and refuses a value that is chosen twice.
    pub fn check_choices(
        &mut self,
        all: &mut Coverage,
        of: SubtypeRef,
        clause: &str,
    ) -> Outcome<()> {
        all.intervals.sort();
        let Some(pair) = all.intervals.windows(2).find(|pair| pair[1].0 <= pair[0].1) else {
            return Ok(());
        };
        let value = of.show(&Folded::Integer(pair[1].0));
        let (first, second) = (pair[0].2.min(pair[1].2), pair[0].2.max(pair[1].2));
        let error = Diagnostic::error(second, format!("{value} is chosen more than once"));
        Err(self.report(error.label(first, "also chosen here").rule(clause)))
    }

    /// A choice other than `others`.
    pub fn choice(&mut self, syntax: Syntax, subtype: SubtypeRef) -> Outcome<Choice> {
        Ok(match self.term(syntax)? {
            Term::NotValue(_, resolved) => {
                Choice::Range(self.range_of_term(syntax, resolved.as_deref(), subtype)?)
            }
            term => Choice::Value(self.finish(&term, subtype, Place::Free)?),
        })
    }

    pub(super) fn range_of_term(
        &mut self,
        syntax: Syntax,
        resolved: Option<&(Range, SubtypeRef)>,
        wanted: SubtypeRef,
    ) -> Outcome<Range> {
        match resolved {
            Some(&(range, subtype)) if subtype.same_type(wanted) => Ok(range),
            _ => Ok(self.discrete_range(syntax, Some(wanted))?.0),
        }
    }

    /// A range, with a subtype that has the type of its bounds.
    pub fn range(
        &mut self,
        syntax: Syntax,
        wanted: Option<SubtypeRef>,
    ) -> Outcome<(Range, SubtypeRef)> {
        let (range, subtype) = match &syntax.kind {
            Is::Range { left, direction, right } => {
                let (left, right) = (self.term(left), self.term(right));
                let (left, right) = (left?, right?);
                let subtype = match wanted {
                    Some(wanted) => wanted.whole(),
                    None => self.common_type(&left, &right, syntax.span)?,
                };
                let left = self.finish(&left, subtype, Place::Free);
                let right = self.finish(&right, subtype, Place::Free)?;
                let ascending = *direction == ast::Direction::To;
                (Range::Explicit { left: left?, ascending, right }, subtype)
            }
            Is::Subtype(indication) => {
                let message = "a discrete range cannot name a resolution function";
                self.require(indication.resolution.is_none(), syntax.span, message, "5.3.2.2")?;
                let subtype = self.subtype_indication(indication)?;
                (Range::Subtype(subtype), subtype)
            }
            _ => match syntax.is_name().then(|| self.denote(syntax)).transpose()? {
                Some(Denoted::Subtype(subtype)) => (Range::Subtype(subtype), subtype),
                Some(Denoted::Range(range, subtype)) => (range, subtype),
                _ => {
                    let message =
                        format!("expected a range, but {} is not one", self.quote(syntax.span));
                    return self.refuse(syntax.span, message, "5.2.1");
                }
            },
        };
        match wanted.filter(|wanted| !wanted.same_type(subtype)) {
            None => Ok((range, subtype)),
            Some(wanted) => {
                let message = format!("expected a range of type `{wanted}`, found `{subtype}`");
                self.refuse(syntax.span, message, "5.2.1")
            }
        }
    }

    pub fn discrete_range(
        &mut self,
        syntax: Syntax,
        wanted: Option<SubtypeRef>,
    ) -> Outcome<(Range, SubtypeRef)> {
        let (range, subtype) = self.range(syntax, wanted)?;
        if !subtype.is_discrete_type() {
            let message = format!("expected a discrete range, found one of type `{subtype}`");
            return self.refuse(syntax.span, message, "5.3.2.2");
        }
        Ok((range, subtype))
    }

    /// The type of a range with no context. Two universal bounds make it `integer`.
    fn common_type(&mut self, left: &Term, right: &Term, span: Span) -> Outcome<SubtypeRef> {
        let shared = |(subtype, _): (SubtypeRef, u32)| {
            Some((subtype, self.fit(left, subtype)? + self.fit(right, subtype)?))
        };
        let all = left.typings().into_iter().chain(right.typings());
        let mut typings: super::term::Typings = all.filter_map(shared).collect();
        if typings.iter().any(|(subtype, _)| subtype.is_discrete_type()) {
            typings.retain(|(subtype, _)| subtype.is_discrete_type());
        }
        match cheapest(&typings)[..] {
            [only] if only.same_type(self.types.universal_integer) => Ok(self.types.integer),
            [only] => Ok(only.whole()),
            [] => self.refuse(span, "the bounds of this range have different types", "5.3.2.2"),
            ref several => Err(self.undetermined(left, several)),
        }
    }
}
