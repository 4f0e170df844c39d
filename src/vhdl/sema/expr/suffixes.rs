//! Fields, indices, slices and `.all` (LRM 2008 8.3 to 8.5).

use super::{Argument, Formal, Place, Term};
use crate::vhdl::sema::analyzer::each;
use crate::vhdl::sema::prelude::*;

pub(super) enum Suffix<'s> {
    Field(Ident),
    All,
    /// Indices, or the range of a slice.
    Index(Vec<Argument<'s>>),
}

/// A suffix on a call that could have several types.
pub(in crate::vhdl::sema) struct Suffixed<'s> {
    prefix: Term<'s>,
    suffix: Suffix<'s>,
    /// The type of the prefix, the type of the whole, and the cost.
    readings: Vec<(SubtypeRef, SubtypeRef, u32)>,
    pub span: Span,
}

impl Suffixed<'_> {
    pub(super) fn typings(&self) -> impl Iterator<Item = (SubtypeRef, u32)> {
        self.readings.iter().map(|&(_, whole, cost)| (whole, cost))
    }
}

fn is_slice(arguments: &[Argument]) -> bool {
    matches!(arguments, [Argument { term: Term::NotValue(..), .. }])
}

impl Analyzer<'_> {
    pub(super) fn suffixed<'s>(
        &mut self,
        prefix: Term<'s>,
        suffix: Suffix<'s>,
        span: Span,
    ) -> Outcome<Term<'s>> {
        if let Term::Value(prefix) = prefix {
            if matches!(prefix.kind, ExprKind::Convert(_)) {
                let message = "a type conversion is not a name, so nothing can be selected from it";
                self.relaxed(Diagnostic::error(prefix.span, message).rule("8.1"));
            }
            return self.apply(prefix, &suffix, span).map(Term::Value);
        }
        let reading = |(of, cost)| Some((of, self.type_after(of, &suffix)?, cost));
        let readings: Vec<_> = prefix.typings().into_iter().filter_map(reading).collect();
        let prefix = match readings.as_slice() {
            [] => self.settle_alone(&prefix, |_| true)?,
            [(only, ..)] => self.settle(&prefix, only, Place::Free)?,
            _ => return Ok(Term::Suffixed(Box::new(Suffixed { prefix, suffix, readings, span }))),
        };
        self.apply(prefix, &suffix, span).map(Term::Value)
    }

    pub(super) fn choose_prefix(&mut self, it: &Suffixed, wanted: SubtypeRef) -> Outcome<ExprRef> {
        let fitting = it.readings.iter().filter(|(_, whole, _)| whole.same_type(wanted));
        match super::term::cheapest(&fitting.map(|&(of, _, cost)| (of, cost)).collect())[..] {
            [only] => {
                let prefix = self.settle(&it.prefix, only, Place::Free)?;
                self.apply(prefix, &it.suffix, it.span)
            }
            ref several => Err(self.undetermined(&it.prefix, several)),
        }
    }

    fn type_after(&self, prefix: SubtypeRef, suffix: &Suffix) -> Option<SubtypeRef> {
        match suffix {
            Suffix::All => prefix.designated_subtype(),
            Suffix::Field(name) => {
                let fields = prefix.designated_subtype().unwrap_or(prefix).record_fields();
                fields.iter().find(|field| field.name == name.name).map(|field| field.subtype)
            }
            Suffix::Index(arguments) => self.type_after_indices(prefix, arguments),
        }
    }

    pub(super) fn type_after_indices(&self, of: SubtypeRef, by: &[Argument]) -> Option<SubtypeRef> {
        let array = of.designated_subtype().unwrap_or(of);
        let TypeKind::Array { indices, element } = &array.base.kind else { return None };
        let is_positional = by.iter().all(|it| matches!(it.formal, Formal::Position(_)));
        if indices.len() != by.len() || !is_positional {
            return None;
        } else if is_slice(by) {
            return Some(array);
        }
        let mut pairs = by.iter().zip(indices);
        pairs.all(|(it, index)| self.fit(&it.term, index).is_some()).then_some(element)
    }

    pub(super) fn apply(
        &mut self,
        prefix: ExprRef,
        suffix: &Suffix,
        span: Span,
    ) -> Outcome<ExprRef> {
        match suffix {
            Suffix::All => self.dereference(prefix, span),
            Suffix::Field(name) => self.field(prefix, *name, span),
            Suffix::Index(arguments) => self.index(prefix, arguments, span),
        }
    }

    pub(super) fn dereference(&mut self, pointer: ExprRef, span: Span) -> Outcome<ExprRef> {
        let Some(designated) = pointer.subtype.designated_subtype() else {
            let message = match pointer.subtype.is_access_type() {
                true => format!("the type that `{}` designates is incomplete", pointer.subtype),
                false => format!("`.all` needs an access value, not a `{}`", pointer.subtype),
            };
            return self.refuse(pointer.span, message, "8.3");
        };
        let outer = std::mem::replace(&mut self.bounds_only, false);
        self.check_readable(pointer);
        self.bounds_only = outer;
        Ok(self.node(ExprKind::Deref(pointer), designated, span))
    }

    /// LRM 2008 8.1: an access value as a prefix stands for what it designates.
    pub(super) fn through_access(&mut self, prefix: ExprRef) -> Outcome<ExprRef> {
        if prefix.subtype.is_access_type() {
            self.dereference(prefix, prefix.span)
        } else {
            Ok(prefix)
        }
    }

    fn field(&mut self, prefix: ExprRef, name: Ident, span: Span) -> Outcome<ExprRef> {
        let prefix = self.through_access(prefix)?;
        let position = self.field_position(prefix.subtype, name)?;
        let subtype = prefix.subtype.field_subtype(position);
        Ok(self.node(ExprKind::Field { prefix, position }, subtype, span))
    }

    pub fn field_position(&mut self, record: SubtypeRef, name: Ident) -> Outcome<usize> {
        let fields = record.record_fields();
        self.find_field(fields, name.name).ok_or_else(|| {
            let message = match fields {
                [] => format!("type `{record}` is not a record, so it has no `{}`", name.name),
                _ => format!("record type `{record}` has no element `{}`", name.name),
            };
            let known = if self.library.has_told_enough() { &[] } else { fields };
            let known = known.iter().map(|field| field.name.as_str());
            self.report(Diagnostic::error(name.span, message).suggest(name.name, known))
        })
    }

    pub(super) fn index(
        &mut self,
        prefix: ExprRef,
        by: &[Argument],
        span: Span,
    ) -> Outcome<ExprRef> {
        let prefix = self.through_access(prefix)?;
        let array = prefix.subtype;
        let Some(element) = array.element_subtype() else {
            let text = self.quote(prefix.span);
            return self.refuse(
                span,
                format!("{text} has type `{array}`, not an array type"),
                "8.4",
            );
        };
        let indices = array.index_subtypes();
        if indices.len() != by.len() {
            let (wanted, given) = (indices.len(), by.len());
            let message = format!("`{array}` has {wanted} dimension(s), but {given} are given");
            return self.refuse(span, message, "8.4");
        }
        let is_positional = by.iter().all(|it| matches!(it.formal, Formal::Position(_)));
        self.require(is_positional, span, "an index cannot be a named association", "8.4")?;
        if let [Argument { term: Term::NotValue(syntax, resolved), .. }] = by {
            let range = self.range_of_term(syntax, resolved.as_deref(), indices[0])?;
            self.check_slice(prefix, &range, syntax.span);
            let constraint = Constraint::Array { indices: Some(vec![range]), element: None };
            return Ok(self.node(
                ExprKind::Slice { prefix, range: keep(range) },
                array.narrowed(constraint, span),
                span,
            ));
        }
        let indices = each(by.iter().zip(indices).enumerate(), |(dimension, (it, subtype))| {
            let index = self.finish(&it.term, subtype, Place::Free)?;
            self.check_index(prefix, dimension, index);
            Ok(index)
        })?;
        Ok(self.node(ExprKind::Index { prefix, indices: indices.into() }, element, span))
    }
}
