//! Aggregates, string literals and concatenations (LRM 2008 9.2.5, 9.3.2 and 9.3.3).

use std::rc::Rc;

use super::Outcome;
use super::layout::{Bounds, Layout, Value};
use super::run::Run;
use super::scalar::Scalar;
use super::storage::check_size;
use crate::vhdl::sema::tree::{ArrayAggregate, Choice, Element, Expr, ExprKind, Type};

/// `count` elements from `start`, filled by repeating `scalars`.
struct Piece {
    start: usize,
    count: usize,
    scalars: Vec<Scalar>,
}

impl Run<'_, '_> {
    /// `context` is of the aggregate's type, and may be open.
    pub fn aggregate(&mut self, expr: &'static Expr, context: &Rc<Layout>) -> Outcome<Value> {
        match &expr.kind {
            ExprKind::String(positions) => {
                let ty = context.element().ty;
                let scalars = positions.iter().map(|&it| Scalar::constant(ty, it.into())).collect();
                let bounds = self.positional_bounds(context, positions.len())?;
                Ok(Value { layout: context.with_bounds(bounds), scalars })
            }
            ExprKind::ArrayAggregate(given) => self.array_aggregate(given, context),
            ExprKind::RecordAggregate(given) => {
                let (mut fields, mut scalars) = (Vec::new(), Vec::new());
                for (field, layout) in given.iter().zip(context.fields()) {
                    let value = self.value_as(field, layout)?;
                    fields.push(value.layout);
                    scalars.extend(value.scalars);
                }
                Ok(Value { layout: Layout::record(context.ty, fields), scalars })
            }
            _ => self.value(expr, Some(context)),
        }
    }

    fn positional_bounds(&mut self, context: &Rc<Layout>, length: usize) -> Outcome<Bounds> {
        let model = context.range().map_or_else(|| self.index_subtype(context), Ok)?;
        Ok(Bounds::from(model.left, length, model.is_ascending))
    }

    /// The scalars of one association, and how many elements they are. It closes `element`.
    fn content(
        &mut self,
        given: Element,
        array: &Rc<Layout>,
        element: &mut Rc<Layout>,
    ) -> Outcome<(Vec<Scalar>, usize)> {
        if given.is_slice {
            let value = self.value_as(given.value, &array.with(array.range(), element))?;
            *element = value.layout.element().clone();
            return Ok((value.scalars, value.layout.bounds().length()));
        }
        let value = match element.dimension() {
            0 => self.value(given.value, Some(element))?,
            _ => self.aggregate(given.value, element)?,
        };
        let value = self.conform(value, element)?;
        *element = value.layout;
        Ok((value.scalars, 1))
    }

    fn array_aggregate(
        &mut self,
        given: &'static ArrayAggregate,
        context: &Rc<Layout>,
    ) -> Outcome<Value> {
        let (span, mut element) = (self.here(), context.element().clone());
        let (open, mut pieces, mut filled) = (context.with(None, &element), Vec::new(), 0);
        for &value in &given.positional {
            let (scalars, count) = self.content(value, &open, &mut element)?;
            pieces.push(Piece { start: filled, count, scalars });
            filled += count;
        }
        let ranges = given.named.iter().map(|(choice, _)| match choice {
            Choice::Value(value) => self.constant(value).map(|it| Bounds::new(it, it, true)),
            Choice::Range(range) => self.range(range),
        });
        let ranges = ranges.collect::<Outcome<Vec<Bounds>>>()?;
        let bounds = match context.range() {
            Some(bounds) if given.others.is_some() => bounds,
            _ if ranges.is_empty() => self.positional_bounds(context, filled)?,
            _ => self.named_bounds(given, &ranges, context)?,
        };
        for (&(_, value), &range) in given.named.iter().zip(&ranges).filter(|it| it.1.length() > 0)
        {
            let (scalars, _) = self.content(value, &open.with_bounds(range), &mut element)?;
            let ends = bounds.position(range.left).zip(bounds.position(range.right));
            let (left, right) =
                ends.ok_or_else(|| self.fault(format!("a choice is outside {bounds}")))?;
            pieces.push(Piece { start: left.min(right), count: range.length(), scalars });
        }
        if let Some(value) = given.others {
            let (scalars, _) =
                self.content(Element { value, is_slice: false }, &open, &mut element)?;
            pieces.insert(0, Piece { start: 0, count: bounds.length(), scalars });
        }
        self.locate(span);
        let layout = context.with(Some(bounds), &element);
        check_size(&layout, span)?;
        let mut all = vec![Scalar::Lost; layout.count];
        for Piece { start, count, scalars } in pieces {
            let stretch = all.get_mut(start * element.count..(start + count) * element.count);
            let stretch =
                stretch.ok_or_else(|| self.fault("the aggregate has too many elements"))?;
            stretch.iter_mut().zip(scalars.iter().cycle()).for_each(|(it, new)| *it = new.clone());
        }
        if all.contains(&Scalar::Lost) {
            return Err(self.fault("the choices of the aggregate leave a gap"));
        }
        Ok(Value { layout, scalars: all })
    }

    /// From the least choice to the greatest, in the direction of the context, of a slice, or else
    /// of the index subtype.
    fn named_bounds(
        &mut self,
        given: &ArrayAggregate,
        ranges: &[Bounds],
        context: &Layout,
    ) -> Outcome<Bounds> {
        let sliced = given.named.iter().position(|named| named.1.is_slice).map(|at| ranges[at]);
        let model = context.range().or(sliced).map_or_else(|| self.index_subtype(context), Ok)?;
        let low = ranges.iter().map(|range| range.extremes().0).min().unwrap_or(1);
        let high = ranges.iter().map(|range| range.extremes().1).max().unwrap_or(0);
        let (left, right) = if model.is_ascending { (low, high) } else { (high, low) };
        Ok(Bounds::new(left, right, model.is_ascending))
    }

    pub fn concatenate(&mut self, ty: &'static Type, operands: Vec<Value>) -> Outcome<Value> {
        let open = self.base(ty)?;
        let (mut element, mut length, mut scalars) = (open.element().clone(), 0, Vec::new());
        for operand in operands {
            let is_array = std::ptr::eq(operand.layout.ty, ty);
            let count = if is_array { operand.layout.bounds().length() } else { 1 };
            if count > 0 {
                let own = if is_array { operand.layout.element() } else { &operand.layout };
                element = self.fit(&element, own)?;
            }
            length += count;
            scalars.extend(operand.scalars);
        }
        let layout = open.with(Some(self.positional_bounds(&open, length)?), &element);
        check_size(&layout, self.here())?;
        Ok(Value { layout, scalars })
    }
}
