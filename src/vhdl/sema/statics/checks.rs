//! Range, index and length errors that are plain before the design runs.

use super::bounds::value_bounds;
use super::{Bounds, array_length, fold, index_bounds, range_bounds, scalar_bounds, try_fold};
use crate::vhdl::sema::analyzer::Reach;
use crate::vhdl::sema::prelude::*;

impl Analyzer<'_> {
    /// Reports a check that must fail if it is reached. The run makes the check again.
    pub fn violation(&mut self, span: Span, message: String, clause: &str) {
        let error = Diagnostic::error(span, message).rule(clause);
        match self.reach {
            _ if self.in_instance => {}
            Reach::Certain => _ = self.report(error),
            Reach::Possible => self.tolerate(error),
            Reach::Doubtful => {}
        }
    }

    /// How surely the code that depends on a condition or a selector runs.
    pub fn reach_under(&self, condition: ExprRef) -> Reach {
        match super::staticness(condition) {
            Staticness::Dynamic => Reach::Possible,
            _ => Reach::Doubtful,
        }
    }

    pub fn check_evaluation(&mut self, expr: ExprRef) {
        if let Some(why) = try_fold(expr).err().and_then(|failure| failure.fault()) {
            self.reaching(Reach::Possible, |this| this.violation(expr.span, why.into(), "9.2"));
        }
    }

    /// Checks a value that is given to an object or converted to a subtype.
    pub fn check_belongs(&mut self, value: ExprRef, subtype: SubtypeRef) {
        if subtype.is_scalar_type() {
            if subtype.constraints().next().is_some() || value.subtype.is_integer_type() {
                self.check_within(value, || scalar_bounds(subtype), subtype, "the range");
            }
            return;
        }
        let length = |bounds: Option<Bounds>| bounds?.length();
        self.check_length(length(index_bounds(subtype, 0)), array_length(value), value.span);
        if !matches!(value.kind, ExprKind::ArrayAggregate(_)) {
            for at in 1..subtype.index_subtypes().len() {
                self.check_length(
                    length(index_bounds(subtype, at)),
                    length(value_bounds(value, at)),
                    value.span,
                );
            }
        }
    }

    /// No run can make two static lengths agree, so this is an error wherever it may be reached.
    pub fn check_length(&mut self, wanted: Option<i64>, found: Option<i64>, span: Span) {
        if let Some((wanted, found)) = wanted.zip(found).filter(|(wanted, found)| wanted != found)
            && self.reach != Reach::Doubtful
            && !self.in_instance
        {
            self.error(span, format!("expected {wanted} elements, found {found}"), "5.3.2");
        }
    }

    fn check_within(
        &mut self,
        value: ExprRef,
        bounds: impl FnOnce() -> Option<Bounds>,
        subtype: SubtypeRef,
        what: &str,
    ) {
        if let Some(folded) = fold(value)
            && let Some(bounds) = bounds().filter(|bounds| !bounds.contains(&folded))
        {
            let (shown, range) = (subtype.show(&folded), bounds.show(subtype));
            self.violation(value.span, format!("{shown} is outside {what} {range}"), "5.2.1");
        }
    }

    pub fn check_index(&mut self, array: ExprRef, dimension: usize, index: ExprRef) {
        let subtype = array.subtype.index_subtypes()[dimension];
        let bounds = || value_bounds(array, dimension).or_else(|| scalar_bounds(subtype));
        self.check_within(index, bounds, subtype, "the index range");
    }

    /// LRM 2008 5.2.1: a range is compatible with a subtype if it is null or its bounds belong to
    /// it.
    pub fn check_compatible(&mut self, range: &Range, subtype: SubtypeRef, span: Span) {
        if let Some(outer) = scalar_bounds(subtype) {
            self.check_inside(range, &outer, subtype, span);
        }
    }

    pub fn check_inside(&mut self, range: &Range, outer: &Bounds, subtype: SubtypeRef, span: Span) {
        if let Some(inner) = range_bounds(range)
            && !inner.is_null()
            && !(outer.contains(&inner.left) && outer.contains(&inner.right))
        {
            let (inner, outer) = (inner.show(subtype), outer.show(subtype));
            self.violation(span, format!("the range {inner} is not within {outer}"), "5.2.1");
        }
    }

    pub fn check_slice(&mut self, array: ExprRef, range: &Range, span: Span) {
        let index = array.subtype.index_subtypes()[0];
        let Some(whole) = value_bounds(array, 0) else { return };
        let ascending = match *range {
            Range::Explicit { ascending, .. } => Some(ascending),
            _ => range_bounds(range).map(|bounds| bounds.ascending),
        };
        if ascending != Some(!whole.ascending) {
            self.check_inside(range, &whole, index, span);
        } else if self.standard > Standard::Vhdl87 {
            let message = format!("the slice runs against the index range {}", whole.show(index));
            self.violation(span, message, "8.5");
        }
    }
}
