//! Keeps a composite value right while other code runs.
//!
//! A composite is an address, and a word re-reads its operands if it meets a metavalue. Neither
//! is safe across a call that changes variables or deallocates. So before such a call a value is
//! *secured*, an object that is passed by reference is *pinned*, which keeps its block from being
//! used again, and any other name is checked afterwards.

use super::value::{Name, Place, Root, Value};
use crate::sim::ir::{Cell, Val};
use crate::sim::lower::{Lowerer, Shape};
use crate::sim::runtime::exec::{GENERATION_OFFSET, GENERATION_SHIFT, natives};
use crate::support::source::Span;
use crate::vhdl::sema::tree::Expr;

impl Place {
    /// The access value of the allocated object that it lies in.
    pub fn access(&self) -> Option<Val> {
        if let Root::Heap(access) = self.root { Some(access) } else { None }
    }
}

impl Name {
    pub fn access(&self) -> Option<Val> {
        if let Name::Place(place) = self { place.access() } else { None }
    }
}

impl Value {
    /// Whether a later call could spoil it.
    pub fn is_borrowed(&self) -> bool {
        matches!(self, Value::Word(..) | Value::Memory(Place { root: Root::Heap(_), .. }))
    }
}

impl Lowerer {
    pub(crate) fn may_change_state(&self, expr: &'static Expr) -> bool {
        self.context.effects.of_expr(expr).state
    }

    /// The same value, in a form that no call can spoil.
    pub(crate) fn secured(&mut self, value: Value, span: Span) -> Value {
        match value {
            Value::Memory(Place { root: Root::Heap(_), ref shape, .. }) => {
                let shape = shape.clone();
                Value::Memory(self.copy_of(value, &shape, span))
            }
            value => self.settled(value),
        }
    }

    /// Secures a value if the expression that is evaluated next could spoil it.
    pub(crate) fn secured_before(&mut self, value: Value, next: Option<&'static Expr>) -> Value {
        match next.filter(|next| value.is_borrowed() && self.may_change_state(next)) {
            Some(next) => self.secured(value, next.span),
            None => value,
        }
    }

    /// Evaluates the operands of one operation, from left to right.
    pub(crate) fn operands(
        &mut self,
        exprs: impl IntoIterator<Item = &'static Expr>,
        expected: Option<&Shape>,
    ) -> Vec<Value> {
        let (mut values, mut borrowed): (Vec<Value>, Vec<usize>) = Default::default();
        for expr in exprs {
            if !borrowed.is_empty() && self.may_change_state(expr) {
                for position in borrowed.drain(..) {
                    values[position] = self.secured(values[position].clone(), expr.span);
                }
            }
            let value = self.value(expr, expected);
            borrowed.extend(value.is_borrowed().then_some(values.len()));
            values.push(value);
        }
        values
    }

    /// The address of the object that an access value other than null designates.
    pub(crate) fn live_object(&mut self, access: Val, span: Span) -> Val {
        let address = self.b.and(access, (1 << GENERATION_SHIFT) - 1);
        let header = self.b.add(address, GENERATION_OFFSET);
        let (current, expected) =
            (self.b.load(Cell::I32, header), self.b.shr(access, GENERATION_SHIFT));
        let dangling = self.b.ne(current, expected);
        let message = "the object that this access value designates was deallocated";
        self.fail_if(dangling, span, message);
        address
    }

    /// Checks that `expr`, which was just evaluated, has not deallocated an object.
    pub(crate) fn check_survived(&mut self, access: Option<Val>, expr: &'static Expr, span: Span) {
        if let Some(access) = access.filter(|_| self.may_change_state(expr)) {
            self.live_object(access, span);
        }
    }

    pub(crate) fn pin(&mut self, access: Val, span: Span) {
        let [] = self.native(natives::pin, span, &[access]);
    }

    pub(crate) fn unpin(&mut self, access: Val, span: Span) {
        let [] = self.native(natives::unpin, span, &[access]);
    }
}
