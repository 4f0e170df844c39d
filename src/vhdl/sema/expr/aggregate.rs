//! Record and array aggregates (LRM 2008 9.3.3).

use super::{Coverage, Place};
use crate::vhdl::sema::analyzer::each;
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::statics::{array_length, choice_staticness, index_bounds, scalar_bounds};
use ast::ExprKind as Is;

type Elements<'s> = &'s [ast::ElementAssociation];

/// The array whose value an aggregate, or one row of it, gives.
#[derive(Clone, Copy)]
struct Row {
    array: SubtypeRef,
    dimension: usize,
    place: Place,
}

fn is_others(element: &ast::ElementAssociation) -> bool {
    matches!(element.choices[..], [ast::Expr { kind: Is::Others, .. }])
}

impl Analyzer<'_> {
    pub(super) fn aggregate(
        &mut self,
        elements: Elements,
        span: Span,
        subtype: SubtypeRef,
        place: Place,
    ) -> Outcome<ExprRef> {
        if !subtype.index_subtypes().is_empty() {
            return self.array_aggregate(
                elements,
                span,
                Row { array: subtype, dimension: 0, place },
            );
        }
        let mut values = vec![None; subtype.record_fields().len()];
        each(elements.iter().enumerate(), |(position, element)| {
            let positions = self.chosen_fields(element, position, subtype, &values)?;
            let term = self.term(&element.value);
            let mut result = Ok(());
            for &position in &positions {
                let field = subtype.field_subtype(position);
                let value = term.as_ref().map_err(|_| Reported);
                let value = value.and_then(|term| self.finish(term, field, place));
                value.iter().for_each(|value| self.check_element(value, field, place));
                result = result.and(value.map(drop));
                values[position] = Some(value);
            }
            let first = subtype.record_fields()[positions[0]].subtype;
            let agree =
                positions.iter().all(|&at| subtype.record_fields()[at].subtype.same_type(first));
            let message = "the elements that share a value must have the same type";
            result.and_then(|()| self.require(agree, element.span, message, "9.3.3.2"))
        })?;
        let fields = subtype.record_fields().iter().zip(&values);
        let missing: Vec<_> = fields
            .filter(|(_, it)| it.is_none())
            .map(|(field, _)| format!("`{}`", field.name))
            .collect();
        if !missing.is_empty() {
            let message = format!("this aggregate has no value for {}", missing.join(", "));
            return self.refuse(span, message, "9.3.3.2");
        }
        let values = values.into_iter().flatten().collect::<Outcome<_>>()?;
        Ok(self.node(ExprKind::RecordAggregate(values), subtype, span))
    }

    fn check_element(&mut self, value: ExprRef, subtype: SubtypeRef, place: Place) {
        if place != Place::Target {
            self.check_belongs(value, subtype);
        }
    }

    /// The fields that an association gives a value to: one at least.
    fn chosen_fields<T>(
        &mut self,
        element: &ast::ElementAssociation,
        position: usize,
        record: SubtypeRef,
        given: &[Option<T>],
    ) -> Outcome<Vec<usize>> {
        if is_others(element) {
            let rest: Vec<_> = (0..given.len()).filter(|&at| given[at].is_none()).collect();
            if rest.is_empty() {
                return self.refuse(element.span, "`others` stands for no element here", "9.3.3.2");
            }
            return Ok(rest);
        } else if element.choices.is_empty() {
            let message = "this aggregate has more values than the record has elements";
            self.require(position < given.len(), element.span, message, "9.3.3.2")?;
            return Ok(vec![position]);
        }
        let mut chosen = Vec::new();
        for choice in &element.choices {
            let Some(name) = choice.as_ident() else {
                return self.refuse(
                    choice.span,
                    "expected the name of a record element",
                    "9.3.3.2",
                );
            };
            let at = self.field_position(record, name)?;
            if given[at].is_some() || chosen.contains(&at) {
                let message = format!("`{}` already has a value in this aggregate", name.name);
                return self.refuse(choice.span, message, "9.3.3.2");
            }
            chosen.push(at);
        }
        Ok(chosen)
    }

    fn array_aggregate(&mut self, elements: Elements, span: Span, row: Row) -> Outcome<ExprRef> {
        let Row { array, dimension, place } = row;
        let index = array.index_subtypes()[dimension];
        let mut aggregate =
            ArrayAggregate { dimension, positional: Vec::new(), named: Vec::new(), others: None };
        let mut coverage = Coverage::default();
        let is_single = elements.len() == 1 && elements[0].choices.len() == 1;
        each(elements, |element| {
            if is_others(element) {
                let is_bounded = place == Place::Bounded || array.has_index_constraint();
                let message = "`others` needs a context that gives the bounds of the array";
                self.require(is_bounded, element.choices[0].span, message, "9.3.3.3")?;
                aggregate.others = Some(self.array_element(&element.value, row, None)?.value);
                return Ok(());
            } else if element.choices.is_empty() {
                aggregate.positional.push(self.array_element(
                    &element.value,
                    row,
                    Some(array.whole()),
                )?);
                return Ok(());
            }
            let message = "an array aggregate cannot mix positional and named associations";
            self.require(aggregate.positional.is_empty(), element.span, message, "9.3.3.3")?;
            let mut shared = None;
            for syntax in &element.choices {
                let choice = self.choice(syntax, index)?;
                if !is_single && choice_staticness(&choice) != Staticness::Local {
                    let message = "a choice that is not locally static must be the only one";
                    self.relaxed(Diagnostic::error(syntax.span, message).rule("9.3.3.3"));
                }
                coverage.add(&choice, syntax.span);
                let slice = match choice {
                    Choice::Range(range) => {
                        let constraint =
                            Constraint::Array { indices: Some(vec![range]), element: None };
                        self.is_2008().then(|| array.narrowed(constraint, syntax.span))
                    }
                    Choice::Value(_) => None,
                };
                let value =
                    shared.map_or_else(|| self.array_element(&element.value, row, slice), Ok)?;
                shared = Some(value).filter(|value| !value.is_slice);
                aggregate.named.push((choice, value));
            }
            Ok(())
        })?;
        self.check_choices(&mut coverage, index, "9.3.3.3")?;
        if dimension + 1 < array.index_subtypes().len() {
            let rows =
                aggregate.positional.iter().chain(aggregate.named.iter().map(|(_, row)| row));
            let mut lengths = rows.map(|row| (array_length(row.value), row.value.span));
            let first = lengths.next().and_then(|(length, _)| length);
            lengths.for_each(|(length, span)| self.check_length(first, length, span));
        }
        self.check_row(&aggregate, &coverage, row, span)?;
        Ok(self.node(ExprKind::ArrayAggregate(Box::new(aggregate)), array, span))
    }

    /// `slice` is the subtype of the value if it stands for several elements, where it may.
    fn array_element(
        &mut self,
        syntax: Syntax,
        row: Row,
        slice: Option<SubtypeRef>,
    ) -> Outcome<Element> {
        let Row { array, dimension, place } = row;
        let left = array.index_subtypes().len() - dimension - 1;
        let element = array.element_subtype().ok_or(Reported)?;
        let value = match &syntax.kind {
            _ if left == 0 => {
                let term = self.term(syntax)?;
                let slice = slice.filter(|_| self.is_2008() && dimension == 0).filter(|slice| {
                    self.fit(&term, element).is_none() && self.fit(&term, slice).is_some()
                });
                let subtype = slice.unwrap_or(element);
                let place =
                    if slice.is_some() && place == Place::Bounded { Place::Free } else { place };
                let value = self.finish(&term, subtype, place)?;
                self.check_element(value, subtype, place);
                return Ok(Element { value, is_slice: slice.is_some() });
            }
            Is::Paren(inner) => return self.array_element(inner, row, None),
            Is::Aggregate(elements) => self.array_aggregate(
                elements,
                syntax.span,
                Row { dimension: dimension + 1, ..row },
            )?,
            Is::String(text) | Is::BitString(text) if left == 1 && element.is_character_type() => {
                self.string(text, syntax.span, array)?
            }
            _ => {
                let message = format!("expected an aggregate for dimension {}", dimension + 2);
                return self.refuse(syntax.span, message, "9.3.3.3");
            }
        };
        let wanted = index_bounds(array, dimension + 1).and_then(|bounds| bounds.length());
        self.check_length(wanted, array_length(value), value.span);
        Ok(Element { value, is_slice: false })
    }

    fn check_row(
        &mut self,
        it: &ArrayAggregate,
        coverage: &Coverage,
        row: Row,
        span: Span,
    ) -> Outcome<()> {
        let index = row.array.index_subtypes()[row.dimension];
        let show = |value| index.show(&Folded::Integer(value));
        let bounds = match it.others {
            Some(_) => index_bounds(row.array, row.dimension),
            None => scalar_bounds(index),
        };
        if it.others.is_none()
            && let Some(gap) = coverage.hull().and_then(|(low, high)| coverage.first_gap(low, high))
        {
            let message = format!("this aggregate has no value for index {}", show(gap));
            return self.refuse(span, message, "9.3.3.3");
        }
        let Some((bounds, (low, high))) = bounds.and_then(|it| Some((it.clone(), it.interval()?)))
        else {
            return Ok(());
        };
        let count = it.positional.iter().filter(|element| !element.is_slice).count() as i64;
        let range = || bounds.show(index);
        if let Some((value, span)) = coverage.first_outside(low, high) {
            self.violation(
                span,
                format!("{} is outside the index range {}", show(value), range()),
                "9.3.3.3",
            );
        } else if bounds.length().is_some_and(|length| count > length) {
            self.violation(
                span,
                format!("{count} elements do not fit the range {}", range()),
                "9.3.3.3",
            );
        }
        Ok(())
    }
}
