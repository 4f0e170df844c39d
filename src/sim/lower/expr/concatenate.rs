//! Concatenation (LRM 2008 9.2.5). A chain of them is built in one go.

use super::aggregate::{Content, Piece};
use super::predefined::operand;
use crate::sim::ir::Val;
use crate::sim::lower::Lowerer;
use crate::sim::lower::data::shape::Bounds;
use crate::sim::lower::data::value::Value;
use crate::sim::lower::optimise::word::{Fallback, Guards};
use crate::support::source::Span;
use crate::vhdl::sema::tree::{Call, Expr, ExprKind, Predefined, Type};

/// The operands of a chain of concatenations, from the left.
fn chain(call: &'static Call, ty: &'static Type) -> Option<Vec<&'static Expr>> {
    let mut pending = vec![operand(call, 1)?, operand(call, 0)?];
    let mut operands = Vec::new();
    while let Some(expr) = pending.pop() {
        match &expr.kind {
            ExprKind::Call(inner)
                if inner.callee.predefined == Some(Predefined::Concatenate)
                    && std::ptr::eq(expr.subtype.base, ty) =>
            {
                pending.extend([operand(inner, 1)?, operand(inner, 0)?]);
            }
            _ => operands.push(expr),
        }
    }
    Some(operands)
}

impl Lowerer {
    pub(crate) fn concatenation(&mut self, call: &'static Call, span: Span) -> Option<Value> {
        let ty = call.callee.result?.base;
        let element = self.base_shape(ty).element().clone();
        let values = self.operands(chain(call, ty)?, Some(&element));
        let fallback = Fallback { callee: call.callee, arguments: values, span };
        self.concatenated_word(ty, &fallback)
            .or_else(|| Some(self.concatenate(ty, fallback.arguments, span)))
    }

    /// The bits are there in case a word operation wants them. Any other use copies the operands.
    fn concatenated_word(&mut self, ty: &'static Type, fallback: &Fallback) -> Option<Value> {
        let open = self.base_shape(ty);
        let is_standard = || self.context.library.borrow().sources.is_builtin(ty.span);
        let zero = open.logic_zero().filter(|_| self.is_hot() && is_standard())?;
        let (mut bits, mut width, mut guards) = (Val::Const(0), 0, Guards::new());
        for value in &fallback.arguments {
            let (more, count) = match value {
                Value::Scalar(element) => (self.bit_of(*element, zero, &mut guards), 1),
                vector => self.packed(vector, &mut guards)?,
            };
            width = Some(width + count).filter(|&width| width <= 64)?;
            let raised = self.b.shl(bits, i64::from(count));
            bits = self.b.or(raised, more);
        }
        if guards.iter().any(|guard| guard.known().is_some()) {
            return None;
        }
        let bounds = self.natural_bounds(&open, i64::from(width).into(), fallback.span);
        Some(self.word((bits, width), guards, open.with_bounds(bounds), fallback.clone()))
    }

    pub(crate) fn concatenate(
        &mut self,
        ty: &'static Type,
        values: Vec<Value>,
        span: Span,
    ) -> Value {
        let open = self.base_shape(ty);
        let (mut element, mut last) = (open.element().clone(), None);
        let (mut pieces, mut length) = (Vec::new(), Val::Const(0));
        for value in values {
            let value = self.settled(value);
            last = value.shape().filter(|shape| std::ptr::eq(shape.ty, ty)).cloned();
            let content = match &last {
                Some(array) => {
                    if array.size != Some(0) || element.closed {
                        element = self
                            .fit_shape(&open.with(None, element), array, span)
                            .element()
                            .clone();
                    }
                    Content::Slice(value)
                }
                None => {
                    let value = self.conform(value, &element, span);
                    element = value.shape().unwrap_or(&element).clone();
                    Content::Element(value)
                }
            };
            let count = self.slice_length(&content).unwrap_or(1.into());
            pieces.push(Piece { start: length, count, content });
            length = self.b.add(length, count);
        }
        let mut bounds = self.natural_bounds(&open, length, span);
        if let Some(right) = last {
            // Null operands give the right one.
            let (null, own) = (self.b.eq(length, 0), right.bounds());
            bounds = Bounds {
                left: self.b.select(null, own.left, bounds.left),
                right: self.b.select(null, own.right, bounds.right),
                ascending: self.b.select(null, own.ascending, bounds.ascending),
            };
            element = if element.closed { element } else { right.element().clone() };
        }
        Value::Memory(self.build_array(open.with(Some(bounds), element), pieces, span))
    }
}
