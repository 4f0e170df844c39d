//! The predefined operators on arrays and records (LRM 2008 9.2).

use crate::sim::ir::{Cell, Val};
use crate::sim::lower::data::shape::{Bounds, contains, is_real};
use crate::sim::lower::data::value::{Place, Value};
use crate::sim::lower::{Lowerer, Shape, ShapeKind};
use crate::support::source::Span;
use crate::vhdl::sema::tree::{LogicalOp, Predefined, Relation, ShiftOp};

const EACH_BYTE: i64 = 0x0101_0101_0101_0101;
/// Longer arrays are worked through in a loop.
const UNROLLED_WORDS: i64 = 8;

impl Lowerer {
    pub(crate) fn composite_operation(
        &mut self,
        operation: Predefined,
        arguments: &[Value],
        span: Span,
    ) -> Value {
        use Predefined::*;
        use Value::{Memory, Scalar};
        let result = match (operation, arguments) {
            (
                Compare(relation @ (Relation::Equal | Relation::NotEqual)),
                [Memory(a), Memory(b)],
            ) => {
                let equal = self.equal(a, b);
                Scalar(self.b.xor(equal, relation == Relation::NotEqual))
            }
            (Compare(relation), [Memory(a), Memory(b)]) => {
                let (a, b) = self.first_difference(a, b);
                Scalar(self.compare(relation, a, b, false))
            }
            (Minimum | Maximum, [Memory(a), Memory(b)]) => {
                Memory(self.extreme_array(operation == Maximum, a, b))
            }
            (Minimum | Maximum, [Memory(array)]) => {
                let (element, greatest) = (array.shape.element(), operation == Maximum);
                let (low, high) = self.low_and_high(element.bounds());
                let real = is_real(element.ty);
                let start = if greatest { low } else { high };
                Scalar(self.reduce(array, start, |this, a, b| this.extreme(greatest, a, b, real)))
            }
            (Not, [Memory(array)]) => {
                Memory(self.bitwise(LogicalOp::Xor, array, &Scalar(1.into()), span))
            }
            (Logical(op), [Memory(array)]) => Scalar(self.reduce_bits(op, array)),
            (Logical(op), [Memory(array), other] | [other, Memory(array)]) => {
                Memory(self.bitwise(op, array, other, span))
            }
            (Shift(op), [Memory(array), count]) => {
                Memory(self.shift(op, array, count.scalar(), span))
            }
            _ => {
                self.unsupported(span, "this predefined operation");
                Value::NONE
            }
        };
        // These make new elements, which a narrower subtype than `bit` or `boolean` may not hold.
        if let (Not | Logical(_) | Shift(_), Memory(array)) = (operation, &result)
            && array.shape.element().bounds() != Bounds::of_type(array.shape.element().ty)
        {
            self.check_scalars(array, span);
        }
        result
    }

    /// Whether each element of one has a matching element in the other.
    fn same_lengths(&mut self, a: &Shape, b: &Shape) -> Val {
        match &a.kind {
            ShapeKind::Array { element, .. } if !a.is_same(b) => {
                let (left, right) = (self.length(a.bounds()), self.length(b.bounds()));
                let (same, null) = (self.b.eq(left, right), self.b.eq(left, 0));
                let inner = self.same_lengths(element, b.element());
                let inner = self.b.or(inner, null);
                self.b.and(same, inner)
            }
            ShapeKind::Record(fields) if !a.is_same(b) => {
                fields.iter().zip(b.fields()).fold(true.into(), |all, (a, b)| {
                    let same = self.same_lengths(a, b);
                    self.b.and(all, same)
                })
            }
            _ => true.into(),
        }
    }

    pub(crate) fn equal(&mut self, a: &Place, b: &Place) -> Val {
        match self.same_lengths(&a.shape, &b.shape) {
            Val::Const(0) => false.into(),
            Val::Const(_) => self.equal_elements(a, b),
            comparable => {
                let result = self.b.variable(false);
                self.b.assign(result, false);
                self.when(comparable, |this| {
                    let equal = this.equal_elements(a, b);
                    this.b.assign(result, equal);
                });
                let result = self.b.read(result);
                self.b.assume(result, 0, 1)
            }
        }
    }

    fn equal_elements(&mut self, a: &Place, b: &Place) -> Val {
        // The two zeros of a real are equal, and their bytes are not.
        if !contains(a.shape.ty, is_real) {
            if let (Some(a), Some(b)) = (self.constant_bytes(a), self.constant_bytes(b)) {
                return (a == b).into();
            }
            let size = self.size(if a.shape.size.is_some() { &a.shape } else { &b.shape });
            return self.b.equal_bytes(a.address, b.address, size);
        }
        match &a.shape.kind {
            ShapeKind::Scalar(_) => {
                let (a, b) = (self.load(a), self.load(b));
                self.compare(Relation::Equal, a, b, true)
            }
            ShapeKind::Array { .. } => {
                let length = self.length(a.shape.bounds());
                let all = self.fold(length, true.into(), false, |this, all, position| {
                    let (a, b) = (this.element_at(a, position), this.element_at(b, position));
                    let equal = this.equal_elements(&a, &b);
                    this.b.and(all, equal)
                });
                self.b.assume(all, 0, 1)
            }
            ShapeKind::Record(fields) => (0..fields.len()).fold(true.into(), |all, position| {
                let (a, b) = (self.field(a, position), self.field(b, position));
                let equal = self.equal_elements(&a, &b);
                self.b.and(all, equal)
            }),
        }
    }

    /// Two numbers that are ordered as the arrays are: elements that differ, or else the lengths.
    fn first_difference(&mut self, a: &Place, b: &Place) -> (Val, Val) {
        let lengths = [a, b].map(|array| self.length(array.shape.bounds()));
        let (found, done) = ([(); 2].map(|()| self.b.variable(false)), self.b.label());
        let common = self.b.min(lengths[0], lengths[1]);
        self.count_up(common, |this, position| {
            let values = [a, b].map(|array| {
                let element = this.element_at(array, position);
                this.load(&element)
            });
            found.into_iter().zip(values).for_each(|(found, value)| this.b.assign(found, value));
            let differ = this.b.ne(values[0], values[1]);
            this.b.jump_if(differ, done);
        });
        found.into_iter().zip(lengths).for_each(|(found, length)| self.b.assign(found, length));
        self.b.place(done);
        (self.b.read(found[0]), self.b.read(found[1]))
    }

    fn extreme_array(&mut self, greatest: bool, a: &Place, b: &Place) -> Place {
        let (left, right) = self.first_difference(a, b);
        let less = self.b.lt(left, right);
        let (yes, no) = if greatest { (b, a) } else { (a, b) };
        let mut pairs = yes.shape.bounds().vals().into_iter().zip(no.shape.bounds().vals());
        let mut chosen = || pairs.next().map_or(0.into(), |(yes, no)| self.b.select(less, yes, no));
        let shape = a.shape.with(None, a.shape.element().clone()).close(&mut chosen);
        let address = self.b.select(less, yes.address, no.address);
        Place { address, shape, root: crate::sim::lower::data::value::Root::Variable }
    }

    /// Carries a value through a loop of `count` rounds.
    pub(crate) fn fold(
        &mut self,
        count: Val,
        start: Val,
        real: bool,
        step: impl FnOnce(&mut Self, Val, Val) -> Val,
    ) -> Val {
        let carried = self.b.variable(real);
        self.b.assign(carried, start);
        self.count_up(count, |this, number| {
            let so_far = this.b.read(carried);
            let next = step(this, so_far, number);
            this.b.assign(carried, next);
        });
        self.b.read(carried)
    }

    pub(crate) fn reduce(
        &mut self,
        array: &Place,
        start: Val,
        step: impl FnOnce(&mut Self, Val, Val) -> Val,
    ) -> Val {
        let (length, real) = (self.length(array.shape.bounds()), is_real(array.shape.element().ty));
        self.fold(length, start, real, |this, so_far, position| {
            let element = this.element_at(array, position);
            let element = this.load(&element);
            step(this, so_far, element)
        })
    }

    fn reduce_bits(&mut self, op: LogicalOp, array: &Place) -> Val {
        let plain = match op {
            LogicalOp::And | LogicalOp::Nand => LogicalOp::And,
            LogicalOp::Or | LogicalOp::Nor => LogicalOp::Or,
            LogicalOp::Xor | LogicalOp::Xnor => LogicalOp::Xor,
        };
        let start = plain == LogicalOp::And;
        let result = self.reduce(array, start.into(), |this, a, b| this.logical(plain, a, b, 1));
        let result = self.b.assume(result, 0, 1);
        self.b.xor(result, plain != op)
    }

    /// Works on eight elements at a time, for which all memory is padded.
    fn bitwise(&mut self, op: LogicalOp, array: &Place, other: &Value, span: Span) -> Place {
        let length = self.length(array.shape.bounds());
        if let Value::Memory(other) = other {
            let given = self.length(other.shape.bounds());
            self.check_same_length(length, given, span);
        }
        let result = self.scratch(&array.shape, span);
        let word = |this: &mut Self, number: Val| {
            let offset = this.b.mul(number, 8);
            let mut load = |place: &Place| {
                let address = this.b.add(place.address, offset);
                this.b.load(Cell::I64, address)
            };
            let (a, b) = match other {
                Value::Memory(other) => (load(array), load(other)),
                scalar => (load(array), this.b.mul(scalar.scalar(), EACH_BYTE)),
            };
            let (value, to) =
                (this.logical(op, a, b, EACH_BYTE), this.b.add(result.address, offset));
            this.b.store(Cell::I64, to, value);
        };
        let padded = self.b.add(length, 7);
        match self.b.shr(padded, 3) {
            Val::Const(words @ ..=UNROLLED_WORDS) => (0..words).for_each(|n| word(self, n.into())),
            words => self.count_up(words, word),
        }
        result
    }

    /// LRM 2008 9.2.4.
    fn shift(&mut self, op: ShiftOp, array: &Place, count: Val, span: Span) -> Place {
        let (result, length) =
            (self.scratch(&array.shape, span), self.length(array.shape.bounds()));
        let leftward = match op {
            ShiftOp::Sll | ShiftOp::Sla | ShiftOp::Rol => count,
            ShiftOp::Srl | ShiftOp::Sra | ShiftOp::Ror => self.b.sub(0, count),
        };
        let filled = self.b.lt(0, length);
        self.when(filled, |this| {
            if matches!(op, ShiftOp::Rol | ShiftOp::Ror) {
                let moved = this.remainder(leftward, length, true);
                let kept = this.b.sub(length, moved);
                let (from, to) =
                    (this.b.add(array.address, moved), this.b.add(result.address, kept));
                this.b.copy_bytes(result.address, from, kept);
                return this.b.copy_bytes(to, array.address, moved);
            }
            let filler = match op {
                ShiftOp::Sll | ShiftOp::Srl => array.shape.element().bounds().left,
                _ => {
                    let (goes_left, last) = (this.b.lt(0, leftward), this.b.sub(length, 1));
                    let end = this.b.select(goes_left, last, 0);
                    let end = this.element_at(array, end);
                    this.load(&end)
                }
            };
            this.b.fill_bytes(result.address, filler, length);
            let rightward = this.b.sub(0, leftward);
            let [skipped, vacated] = [leftward, rightward].map(|places| {
                let places = this.b.max(places, 0);
                this.b.min(places, length)
            });
            let lost = this.b.add(skipped, vacated);
            let kept = this.b.sub(length, lost);
            let (from, to) =
                (this.b.add(array.address, skipped), this.b.add(result.address, vacated));
            this.b.copy_bytes(to, from, kept);
        });
        result
    }
}
