//! Aggregates and string literals (LRM 2008 9.3.2 and 9.3.3).

use crate::sim::ir::Val;
use crate::sim::lower::data::memory::LARGEST_FOLDED;
use crate::sim::lower::data::shape::Bounds;
use crate::sim::lower::data::value::{Place, Value};
use crate::sim::lower::{Lowerer, Shape};
use crate::sim::runtime::exec::FaultKind;
use crate::support::source::Span;
use crate::vhdl::sema::tree::{ArrayAggregate, Choice, Effects, Element, Expr, ExprKind};

/// A stretch of an array that is being built.
pub(crate) struct Piece {
    pub start: Val,
    pub count: Val,
    pub content: Content,
}

pub(crate) enum Content {
    /// Every element has this value.
    Element(Value),
    /// An array of as many elements.
    Slice(Value),
    /// Evaluated anew for each element. The first may have been evaluated, to learn its bounds.
    Fresh(&'static Expr, Option<Value>),
}

impl Lowerer {
    /// `context` is of the aggregate's type, and may be open.
    pub(crate) fn aggregate(&mut self, expr: &'static Expr, context: &Shape) -> Place {
        match &expr.kind {
            ExprKind::String(positions) => self.string(positions, context, expr.span),
            ExprKind::ArrayAggregate(elements) => {
                self.array_aggregate(elements, context, expr.span)
            }
            ExprKind::RecordAggregate(fields) => self.record_aggregate(fields, context, expr.span),
            _ => self.place(expr),
        }
    }

    /// The bounds of `length` elements that are given by position.
    fn positional_bounds(&mut self, context: &Shape, length: Val, span: Span) -> Bounds {
        let Some(bounds) = context.index_range() else {
            return self.natural_bounds(context, length, span);
        };
        let wanted = self.length(bounds);
        self.check_same_length(wanted, length, span);
        bounds
    }

    fn string(&mut self, positions: &[u32], context: &Shape, span: Span) -> Place {
        let element = context.element();
        for extreme in [positions.iter().min(), positions.iter().max()].into_iter().flatten() {
            self.within(i64::from(*extreme).into(), element.bounds(), element.ty, span);
        }
        let length = positions.len() as i64;
        let bounds = self.positional_bounds(context, length.into(), span);
        let each = element.cell().size() as usize;
        let bytes =
            positions.iter().flat_map(|position| position.to_le_bytes().into_iter().take(each));
        let shape = context.with_bounds(Bounds::new(1, length, true));
        let place = self.constant_place(&bytes.collect::<Vec<u8>>(), shape);
        let shape = match context.closed {
            true => context.clone(),
            false => context.with_bounds(bounds),
        };
        self.part(&place, 0.into(), shape)
    }

    fn record_aggregate(&mut self, fields: &[&'static Expr], context: &Shape, span: Span) -> Place {
        let evaluate = |(field, shape): (&&'static Expr, &Shape)| {
            let value = self.value_as(field, shape);
            self.secured(value, field.span)
        };
        let values: Vec<Value> = fields.iter().zip(context.fields()).map(evaluate).collect();
        let pairs = || values.iter().zip(context.fields());
        let shape = match context.closed {
            true => context.clone(),
            false => {
                let fields = pairs().map(|(value, shape)| value.shape().unwrap_or(shape).clone());
                Shape::record(context.ty, fields.collect())
            }
        };
        if shape.size.is_some_and(|size| size <= LARGEST_FOLDED) {
            let known = pairs().map(|(value, shape)| self.known_bytes(value, shape));
            if let Some(known) = known.collect::<Option<Vec<_>>>().filter(|_| self.b.is_reachable())
            {
                let bytes: Vec<u8> = known.iter().flat_map(|bytes| bytes.iter().copied()).collect();
                return self.constant_place(&bytes, shape);
            }
        }
        let record = self.scratch(&shape, span);
        for (position, value) in values.into_iter().enumerate() {
            let field = self.field(&record, position);
            self.write_place(&field, value);
        }
        record
    }

    /// Evaluates an element. The first one closes `element` for the rest.
    fn content(
        &mut self,
        given: Element,
        array: &Shape,
        element: &mut Shape,
        many: bool,
    ) -> Content {
        let span = given.value.span;
        if given.is_slice {
            let value = self.value_as(given.value, &array.with(None, element.clone()));
            *element = value.shape().map_or(&*element, Shape::element).clone();
            return Content::Slice(self.secured(value, span));
        }
        // LRM 2008 9.3.3.3: once for each element, where that can be told from once for all.
        let varies = many && self.context.effects.of_expr(given.value) != Effects::default();
        if varies && element.closed {
            return Content::Fresh(given.value, None);
        }
        let value = self.element_value(given.value, element, span);
        *element = value.shape().unwrap_or(element).clone();
        if varies { Content::Fresh(given.value, Some(value)) } else { Content::Element(value) }
    }

    fn element_value(&mut self, expr: &'static Expr, element: &Shape, span: Span) -> Value {
        let value = match element.dimension() {
            0 => self.value(expr, Some(element)),
            _ => Value::Memory(self.aggregate(expr, element)),
        };
        let value = self.conform(value, element, span);
        self.secured(value, span)
    }

    pub(crate) fn slice_length(&mut self, content: &Content) -> Option<Val> {
        let Content::Slice(value) = content else { return None };
        Some(value.shape().map_or(0.into(), |shape| self.length(shape.bounds())))
    }

    fn array_aggregate(
        &mut self,
        given: &'static ArrayAggregate,
        context: &Shape,
        span: Span,
    ) -> Place {
        let mut element = context.element().clone();
        let (mut pieces, mut filled) = (Vec::new(), Val::Const(0));
        for &value in &given.positional {
            let content = self.content(value, context, &mut element, false);
            let count = self.slice_length(&content).unwrap_or(1.into());
            pieces.push(Piece { start: filled, count, content });
            filled = self.b.add(filled, count);
        }
        let ranges: Vec<Bounds> = given.named.iter().map(|named| self.choice(&named.0)).collect();
        let bounds = match (given.others, context.index_range()) {
            (Some(_), Some(bounds)) => bounds,
            (Some(_), None) => {
                self.fail_if(true.into(), span, "`others` needs bounds from its context");
                return self.nowhere(context);
            }
            _ if ranges.is_empty() => self.positional_bounds(context, filled, span),
            _ => self.named_bounds(given, &ranges, context, span),
        };
        let (array, length) = (context.with_bounds(bounds), self.length(bounds));
        for (&(_, value), &range) in given.named.iter().zip(&ranges) {
            let count = self.length(range);
            let start = self.checked_start(&array, range, value.value.span);
            let inner = if value.is_slice { context.with_bounds(range) } else { array.clone() };
            let content = match value.is_slice {
                true => {
                    let slice =
                        self.value_as(value.value, &inner.with(Some(range), element.clone()));
                    element = slice.shape().map_or(&element, Shape::element).clone();
                    Content::Slice(self.secured(slice, span))
                }
                false => self.content(value, context, &mut element, count != Val::Const(1)),
            };
            pieces.push(Piece { start, count, content });
        }
        if let Some(value) = given.others {
            let overfull = self.b.lt(length, filled);
            self.check(overfull, span, FaultKind::Length, &[length, filled]);
            let content =
                self.content(Element { value, is_slice: false }, context, &mut element, true);
            pieces.insert(0, Piece { start: filled, count: self.b.sub(length, filled), content });
        }
        let same = context.closed && context.bounds() == bounds;
        let shape = if same { context.clone() } else { context.with(Some(bounds), element) };
        self.build_array(shape, pieces, span)
    }

    pub(crate) fn choice(&mut self, choice: &Choice) -> Bounds {
        match choice {
            Choice::Value(value) => {
                let value = self.scalar(value);
                Bounds::new(value, value, true)
            }
            Choice::Range(range) => self.range(range),
        }
    }

    /// From the least choice to the greatest, in the direction of the context or else of the index
    /// subtype. VHDL-2008 takes the direction from the range of a slice.
    fn named_bounds(
        &mut self,
        given: &ArrayAggregate,
        ranges: &[Bounds],
        context: &Shape,
        span: Span,
    ) -> Bounds {
        let sliced = given.named.iter().position(|named| named.1.is_slice).map(|at| ranges[at]);
        let model = context.index_range().or(sliced).unwrap_or_else(|| self.index_subtype(context));
        let bounds = self.covering(ranges, model.ascending);
        self.check_index_range(context, bounds, span);
        if ranges.len() > 1 {
            let counts: Vec<Val> = ranges.iter().map(|&range| self.length(range)).collect();
            let chosen = counts.into_iter().fold(0.into(), |sum, count| self.b.add(sum, count));
            let length = self.length(bounds);
            let (gaps, overlap) = (self.b.ne(chosen, length), self.overlap(ranges));
            let failed = self.b.or(gaps, overlap);
            self.fail_if(failed, span, "the choices of the aggregate leave a gap or overlap");
        }
        bounds
    }

    /// Whether two ranges share an index. Analysis has checked only the locally static ones.
    fn overlap(&mut self, ranges: &[Bounds]) -> Val {
        let mut known: Vec<_> = ranges.iter().filter_map(|it| it.known_extremes()).collect();
        known.retain(|(low, high)| low <= high);
        known.sort_unstable();
        let mut found = known.windows(2).any(|pair| pair[1].0 <= pair[0].1).into();
        for (number, &one) in ranges.iter().enumerate().filter(|it| it.1.known_extremes().is_none())
        {
            for &other in ranges[..number].iter().chain(&ranges[number + 1..]) {
                let (one, other) = (self.low_and_high(one), self.low_and_high(other));
                let (low, high) = (self.b.max(one.0, other.0), self.b.min(one.1, other.1));
                let shared = self.b.le(low, high);
                found = self.b.or(found, shared);
            }
        }
        found
    }

    /// The smallest range that holds all of `ranges`.
    pub(crate) fn covering(&mut self, ranges: &[Bounds], ascending: Val) -> Bounds {
        let (mut low, mut high) = (Val::Const(i64::MAX), Val::Const(i64::MIN));
        for (number, &range) in ranges.iter().enumerate() {
            let (least, greatest) = self.low_and_high(range);
            (low, high) = match number {
                0 => (least, greatest),
                _ => (self.b.min(low, least), self.b.max(high, greatest)),
            };
        }
        let (left, right) =
            (self.b.select(ascending, low, high), self.b.select(ascending, high, low));
        Bounds { left, right, ascending }
    }

    /// A later piece overrides an earlier one.
    pub(crate) fn build_array(&mut self, shape: Shape, pieces: Vec<Piece>, span: Span) -> Place {
        if let Some(bytes) = self.known_array(&shape, &pieces) {
            return self.constant_place(&bytes, shape);
        }
        let array = self.scratch(&shape, span);
        let stretches: Vec<_> = pieces.iter().map(|piece| (piece.start, piece.count)).collect();
        for (number, Piece { start, count, content }) in pieces.into_iter().enumerate() {
            let first = self.element_at(&array, start);
            match content {
                Content::Element(value) => self.write_copies(&first, count, value, span),
                Content::Slice(value) => {
                    let from = self.in_memory(value, &shape, span);
                    let size = self.size_of_elements(count, shape.element());
                    self.b.copy_bytes(first.address, from.address, size);
                }
                Content::Fresh(expr, evaluated) => {
                    let done = i64::from(evaluated.is_some());
                    if let Some(value) = evaluated {
                        let any = self.b.min(count, 1);
                        self.write_copies(&first, any, value, span);
                    }
                    // Only `others`, which comes first, lies under other pieces.
                    let above = if number == 0 { &stretches[1..] } else { &[] };
                    let rest = (self.b.add(start, done), self.b.sub(count, done));
                    self.evaluate_each(&array, expr, rest, above);
                }
            }
        }
        array
    }

    /// Fills the elements of a stretch, except those that lie in one of `skipped`.
    fn evaluate_each(
        &mut self,
        array: &Place,
        expr: &'static Expr,
        (start, count): (Val, Val),
        skipped: &[(Val, Val)],
    ) {
        self.count_up(count, |this, number| {
            let (position, next) = (this.b.add(start, number), this.b.label());
            for &(start, count) in skipped {
                let offset = this.b.sub(position, start);
                let is_inside = this.b.unsigned_lt(offset, count);
                this.b.jump_if(is_inside, next);
            }
            this.releasing(|this| {
                let value = this.element_value(expr, array.shape.element(), expr.span);
                let element = this.element_at(array, position);
                this.write_place(&element, value);
            });
            this.b.place(next);
        });
    }

    fn known_array(&mut self, shape: &Shape, pieces: &[Piece]) -> Option<Vec<u8>> {
        // A table that is written out is as large as its source text.
        let limit = LARGEST_FOLDED.max(256 * pieces.len() as i64);
        let size = shape.size.filter(|&size| size <= limit && self.b.is_reachable())?;
        let (mut bytes, each) = (Vec::new(), shape.element().size?);
        for Piece { start, count, content } in pieces {
            let (Content::Element(value) | Content::Slice(value)) = content else { return None };
            let known = self.known_bytes(value, shape.element())?;
            let (start, count) = (start.known()?, count.known()?);
            bytes.resize(size as usize, 0);
            let stretch =
                bytes.get_mut((start * each) as usize..((start + count) * each) as usize)?;
            stretch.iter_mut().zip(known.iter().cycle()).for_each(|(byte, known)| *byte = *known);
        }
        Some(bytes)
    }
}
