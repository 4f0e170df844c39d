//! Selectors and choices of case statements, selected assignments and case-generates
//! (LRM 2008 10.9).

use rustc_hash::FxHashMap;

use crate::vhdl::sema::analyzer::each;
use crate::vhdl::sema::expr::{Coverage, Place, Term};
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::statics::{
    array_length, choice_staticness, fold, scalar_bounds, shape_staticness, subtype_staticness,
};

fn can_select(subtype: &Subtype) -> bool {
    subtype.is_discrete_type() || subtype.is_string_type()
}

impl Analyzer<'_> {
    pub(super) fn selected<'s, T>(
        &mut self,
        it: &'s ast::Selected<T>,
        body: impl FnMut(&mut Self, &'s T) -> Outcome<Vec<Stmt>>,
    ) -> Outcome<StmtKind> {
        let (selector, alternatives) = self.alternatives(it, body)?;
        Ok(StmtKind::Case { selector, matching: it.matching, alternatives })
    }

    pub(super) fn alternatives<'s, T, U>(
        &mut self,
        it: &'s ast::Selected<T>,
        mut body: impl FnMut(&mut Self, &'s T) -> Outcome<U>,
    ) -> Outcome<(ExprRef, Vec<Alternative<U>>)> {
        let selector = self.selector(&it.selector, it.matching);
        let reach = selector.map_or(self.reach, |selector| self.reach_under(selector));
        let mut chosen = Vec::new();
        let mut has_others = false;
        let alternatives = each(&it.alternatives, |alternative| {
            let is_others = matches!(alternative.choices[0].kind, ast::ExprKind::Others);
            has_others |= is_others;
            let choices = each(alternative.choices.iter().filter(|_| !is_others), |syntax| {
                let choice = self.case_choice(syntax, selector?)?;
                chosen.push((choice, syntax.span));
                Ok(choice)
            });
            let body = self.reaching(reach, |this| body(this, &alternative.body));
            Ok(Alternative { choices: choices?, body: body? })
        });
        let (selector, alternatives) = (selector?, alternatives?);
        // The last alternative, if the choices have to cover every value.
        let last = it.alternatives.last().filter(|_| !has_others && !it.matching).map(|it| it.span);
        if selector.subtype.is_discrete_type() {
            self.check_scalar_choices(selector, &chosen, last)?;
        } else {
            self.check_array_choices(selector, &chosen, last)?;
        }
        Ok((selector, alternatives))
    }

    fn selector(&mut self, syntax: Syntax, matching: bool) -> Outcome<ExprRef> {
        let (selector, span) = (self.alone(syntax, can_select)?, syntax.span);
        let subtype = selector.subtype;
        if subtype.same_type(self.types.universal_integer) {
            return self.settle(&Term::Value(selector), self.types.integer, Place::Free);
        } else if !can_select(subtype) {
            let message =
                format!("a selector must be discrete or an array of characters, not `{subtype}`");
            return self.refuse(span, message, "10.9");
        }
        let scalar = subtype.vector_element().unwrap_or(subtype);
        let is_logic = scalar.is_known(KnownType::Bit) || scalar.is_known(KnownType::StdUlogic);
        let message = "a matching selector must be `bit`, `std_ulogic` or an array of them";
        self.require(!matching || is_logic, span, message, "10.9")?;
        let has_static_subtype =
            subtype.has_index_constraint() && subtype_staticness(subtype) == Staticness::Local;
        if !self.is_2008()
            && subtype.is_string_type()
            && !has_static_subtype
            && shape_staticness(selector) != Staticness::Local
        {
            let error =
                Diagnostic::error(span, "an array selector must have a locally static subtype");
            self.report(error.note("VHDL-2008 allows this; see `--std`").rule("10.9"));
        }
        Ok(selector)
    }

    fn case_choice(&mut self, syntax: Syntax, selector: ExprRef) -> Outcome<Choice> {
        let choice = match selector.subtype.is_discrete_type() {
            true => self.choice(syntax, selector.subtype)?,
            false => {
                let term = self.term(syntax)?;
                Choice::Value(self.finish(&term, selector.subtype, Place::Free)?)
            }
        };
        let error =
            || Diagnostic::error(syntax.span, "a choice must be locally static").rule("10.9");
        match choice_staticness(&choice) {
            // Before VHDL-2008, no part of a constant is locally static.
            Staticness::Local
                if !self.is_2008()
                    && matches!(choice, Choice::Value(it) if it.part_of().is_some()) =>
            {
                self.relaxed(error())
            }
            Staticness::Local => {}
            Staticness::Global => self.relaxed(error()),
            _ => return Err(self.report(error())),
        }
        Ok(choice)
    }

    fn check_scalar_choices(
        &mut self,
        selector: ExprRef,
        chosen: &[(Choice, Span)],
        last: Option<Span>,
    ) -> Outcome<()> {
        let is_static = subtype_staticness(selector.subtype) == Staticness::Local;
        let subtype = if is_static { selector.subtype } else { selector.subtype.whole() };
        let mut coverage = Coverage::default();
        chosen.iter().for_each(|(choice, span)| coverage.add(choice, *span));
        self.check_choices(&mut coverage, subtype, "10.9")?;
        let Some(bounds) = scalar_bounds(subtype) else { return Ok(()) };
        let Some((low, high)) = bounds.interval().filter(|_| !self.in_instance) else {
            return Ok(());
        };
        let show = |value| subtype.show(&Folded::Integer(value));
        if let Some((value, span)) = coverage.first_outside(low, high) {
            let message = format!(
                "{} is outside the selector's range, {}",
                show(value),
                bounds.show(subtype)
            );
            return self.refuse(span, message, "10.9");
        }
        match coverage.first_gap(low, high).zip(last) {
            Some((gap, last)) => {
                let error =
                    Diagnostic::error(selector.span, format!("no choice covers {}", show(gap)));
                Err(self
                    .report(error.label(last, "add it, or `when others`, after this").rule("10.9")))
            }
            None => Ok(()),
        }
    }

    fn check_array_choices(
        &mut self,
        selector: ExprRef,
        chosen: &[(Choice, Span)],
        last: Option<Span>,
    ) -> Outcome<()> {
        let mut length = array_length(selector);
        let mut seen = FxHashMap::default();
        for &(choice, span) in chosen {
            let Choice::Value(value) = choice else { continue };
            match (length, array_length(value)) {
                (Some(wanted), Some(found)) if wanted != found && !self.in_instance => {
                    return self.refuse(
                        span,
                        format!("expected {wanted} elements, found {found}"),
                        "10.9",
                    );
                }
                (wanted, found) => length = wanted.or(found),
            }
            let Some(Folded::Composite(elements)) = fold(value) else { continue };
            let position =
                |it: &Folded| if let Folded::Integer(position) = *it { position } else { -1 };
            if let Some(first) =
                seen.insert(elements.iter().map(position).collect::<Vec<_>>(), span)
            {
                let error = Diagnostic::error(span, "this value is chosen more than once");
                return Err(self.report(error.label(first, "also chosen here").rule("10.9")));
            }
        }
        let values =
            selector.subtype.vector_element().and_then(scalar_bounds).and_then(|it| it.length());
        let needed = values.zip(length).map(|(values, length)| (values as f64).powf(length as f64));
        if let Some(last) = last
            && needed.is_some_and(|needed| (chosen.len() as f64) < needed)
        {
            let error = Diagnostic::error(selector.span, "the choices do not cover every value");
            return Err(self.report(error.label(last, "add `when others` after this").rule("10.9")));
        }
        Ok(())
    }
}
