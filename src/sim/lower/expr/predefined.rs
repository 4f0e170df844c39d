//! Chooses the code for each implicitly declared operation.

use crate::sim::ir::{Cell, Val};
use crate::sim::lower::call::Outcome;
use crate::sim::lower::data::value::{Place, Value};
use crate::sim::lower::design::scope::Binding;
use crate::sim::lower::{Effort, Lowerer};
use crate::sim::runtime::exec::natives;
use crate::support::source::Span;
use crate::vhdl::sema::tree::{
    Actual, Call, Class, Expr, ExprKind, LogicalOp, Predefined, SignalAttribute, Subprogram, Type,
    TypeKind, identity,
};

/// An argument that is given whole and unconverted.
pub(crate) fn operand(call: &'static Call, position: usize) -> Option<&'static Expr> {
    match call.arguments.get(position)? {
        Actual::Whole(connection) if connection.to_formal.is_none() => Some(connection.actual),
        _ => None,
    }
}

pub(crate) fn is_array(ty: &Type) -> bool {
    matches!(ty.kind, TypeKind::Array { .. })
}

/// The operation and the operands of a predefined operator on two scalars.
pub(crate) fn scalar_operation(
    expr: &'static Expr,
) -> Option<(Predefined, &'static Expr, &'static Expr)> {
    let ExprKind::Call(call) = &expr.kind else { return None };
    let (left, right) = (operand(call, 0)?, operand(call, 1)?);
    let is_scalar = |expr: &Expr| {
        !matches!(expr.subtype.base.kind, TypeKind::Array { .. } | TypeKind::Record(_))
    };
    Some((call.callee.predefined?, left, right)).filter(|_| is_scalar(left) && is_scalar(right))
}

impl Lowerer {
    /// The functions that need more than the values of their operands, or less than a call.
    pub(crate) fn predefined_function(&mut self, call: &'static Call, span: Span) -> Option<Value> {
        let callee = call.callee;
        let count = callee.parameters.len();
        if (0..count)
            .any(|n| operand(call, n).is_none() || callee.parameters[n].class != Class::Constant)
        {
            return None;
        }
        let scalars = callee.parameters.iter().all(|parameter| !is_array(parameter.subtype.base));
        match callee.predefined? {
            Predefined::Concatenate => self.concatenation(call, span),
            Predefined::Logical(op)
                if scalars && !matches!(op, LogicalOp::Xor | LogicalOp::Xnor) =>
            {
                Some(Value::Scalar(self.short_circuit(op, operand(call, 0)?, operand(call, 1)?)))
            }
            operation => {
                let operands = (0..count).filter_map(|position| operand(call, position));
                let arguments = self.operands(operands, None);
                self.predefined(callee, operation, arguments, span).value
            }
        }
    }

    /// LRM 2008 9.2.2.
    fn short_circuit(&mut self, op: LogicalOp, left: &'static Expr, right: &'static Expr) -> Val {
        let conjunction = matches!(op, LogicalOp::And | LogicalOp::Nand);
        let first = self.scalar(left);
        let result = match first.known() {
            Some(known) if (known != 0) == conjunction => self.scalar(right),
            Some(_) => first,
            None if self.effort == Effort::Full && self.is_harmless(right) => {
                let second = self.scalar(right);
                if conjunction { self.b.and(first, second) } else { self.b.or(first, second) }
            }
            None => {
                let result = self.b.variable(false);
                self.b.assign(result, first);
                let undecided = if conjunction { first } else { self.b.not(first) };
                self.when(undecided, |this| {
                    let second = this.releasing(|this| this.scalar(right));
                    this.b.assign(result, second);
                });
                let result = self.b.read(result);
                self.b.assume(result, 0, 1)
            }
        };
        if matches!(op, LogicalOp::Nand | LogicalOp::Nor) { self.b.not(result) } else { result }
    }

    /// Whether a scalar is cheap, cannot fail and has no effect.
    pub(crate) fn is_harmless(&mut self, expr: &'static Expr) -> bool {
        match &expr.kind {
            ExprKind::Integer(_) | ExprKind::Null => true,
            ExprKind::Object(object) => match self.find(identity(*object)) {
                Some((_, Binding::Name(name))) => name.access().is_none(),
                found => matches!(found, Some((_, Binding::Signal(_)))),
            },
            ExprKind::SignalAttribute { signal, attribute: SignalAttribute::Event } => {
                self.static_place(signal).is_some()
            }
            ExprKind::Call(call) => match (call.callee.predefined, scalar_operation(expr)) {
                (_, Some((Predefined::Logical(_) | Predefined::Compare(_), left, right))) => {
                    self.is_harmless(left) && self.is_harmless(right)
                }
                (Some(Predefined::Not), _) => {
                    operand(call, 0).is_some_and(|it| self.is_harmless(it))
                }
                _ => false,
            },
            _ => self.static_place(expr).is_some(),
        }
    }

    pub(crate) fn predefined(
        &mut self,
        callee: &'static Subprogram,
        operation: Predefined,
        arguments: Vec<Value>,
        span: Span,
    ) -> Outcome {
        use Predefined::*;
        let arguments: Vec<Value> = arguments.into_iter().map(|it| self.settled(it)).collect();
        let type_of = |position: usize| callee.parameters[position].subtype.base;
        let result = callee.result.map(|result| result.base);
        let value = match (operation, arguments.as_slice(), result) {
            (FileOpen | FileClose | Read | Write | Flush | EndFile, ..) => {
                return self.file_operation(callee, operation, arguments, span);
            }
            (Deallocate, [access], _) => {
                let [] = self.native(natives::deallocate, span, &[access.scalar()]);
                return Outcome { value: None, outputs: vec![0.into()] };
            }
            (Now, ..) => {
                let now = self.b.load(Cell::I64, self.machine().registers.now());
                Value::Scalar(self.b.assume(now, 0, i64::MAX))
            }
            (RisingEdge | FallingEdge, [Value::Memory(signal)], _) => {
                Value::Scalar(self.edge(signal, operation == RisingEdge, span))
            }
            (Concatenate, _, Some(ty)) => self.concatenate(ty, arguments, span),
            (ToString | ToOctalString | ToHexString, _, Some(ty)) => {
                let text = self.text_of(operation, type_of(0), &arguments, span);
                self.string_result(ty, text)
            }
            (Match(relation), [left, right], _) => {
                Value::Scalar(self.matching(relation, type_of(0), left, right, span))
            }
            (_, [Value::Scalar(a)], _) => {
                Value::Scalar(self.unary(operation, *a, type_of(0), span))
            }
            (_, [Value::Scalar(a), Value::Scalar(b)], Some(ty)) => {
                Value::Scalar(self.binary(operation, (*a, type_of(0)), (*b, type_of(1)), ty, span))
            }
            _ => self.composite_operation(operation, &arguments, span),
        };
        Outcome { value: Some(value), outputs: Vec::new() }
    }

    /// LRM 2008 5.7 and 5.2.6.
    fn text_of(
        &mut self,
        operation: Predefined,
        ty: &'static Type,
        arguments: &[Value],
        span: Span,
    ) -> [Val; 4] {
        let described = |ty: &'static Type| Val::Const(identity(ty) as i64);
        let mut stretch = |place: &Place| [place.address, self.size(&place.shape)];
        let (native, words): (fn(_) -> _, Vec<Val>) = match (operation, arguments) {
            (Predefined::ToString, [Value::Memory(array)]) => {
                let [address, length] = stretch(array);
                (
                    natives::array_to_string,
                    vec![described(array.shape.element().ty), address, length],
                )
            }
            (_, [Value::Memory(bits)]) => {
                let [address, length] = stretch(bits);
                let per_digit = if operation == Predefined::ToOctalString { 3 } else { 4 };
                (natives::bits_to_string, vec![address, length, per_digit.into()])
            }
            (_, [value, Value::Memory(format)]) => {
                let [address, length] = stretch(format);
                (natives::real_to_format, vec![value.scalar(), address, length])
            }
            (_, [value, digits]) if matches!(ty.kind, TypeKind::Real) => {
                (natives::real_to_digits, vec![value.scalar(), self.b.max(digits.scalar(), 0)])
            }
            (_, [value, unit]) => {
                (natives::time_to_string, vec![described(ty), value.scalar(), unit.scalar()])
            }
            _ => (natives::scalar_to_string, vec![described(ty), arguments[0].scalar()]),
        };
        self.native(native, span, &words)
    }
}
