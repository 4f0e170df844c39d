//! Whether running the reset arm of a process again can do anything, so that the edges of its clock
//! may be skipped while the reset is active.

use crate::sim::lower::{Effort, Lowerer};
use crate::vhdl::sema::tree::{
    Actual, ArrayPrefix, Choice, Class, Expr, ExprKind, LoopScheme, ObjectKind, Range, Stmt,
    StmtKind,
};

/// Whether no other process can change a variable.
fn is_own(name: &Expr) -> bool {
    match name.kind {
        ExprKind::Object(object) => matches!(object.kind, ObjectKind::Declared),
        ExprKind::Field { prefix, .. }
        | ExprKind::Index { prefix, .. }
        | ExprKind::Slice { prefix, .. } => is_own(prefix),
        _ => false,
    }
}

impl Lowerer {
    /// Whether an expression always has the same value, and computing it does nothing else.
    pub(super) fn is_fixed(&self, expr: &'static Expr) -> bool {
        match &expr.kind {
            ExprKind::Integer(_) | ExprKind::Real(_) | ExprKind::String(_) => true,
            ExprKind::Object(object) => object.class == Class::Constant,
            ExprKind::Convert(inner) | ExprKind::Qualify(inner) => self.is_fixed(inner),
            ExprKind::Field { prefix, .. } => self.is_fixed(prefix),
            ExprKind::Index { prefix, indices } => {
                self.is_fixed(prefix) && indices.iter().all(|it| self.is_fixed(it))
            }
            ExprKind::Slice { prefix, range } => {
                self.is_fixed(prefix) && self.is_fixed_range(range)
            }
            ExprKind::Bound { range, .. } => self.is_fixed_range(range),
            ExprKind::RecordAggregate(fields) => fields.iter().all(|field| self.is_fixed(field)),
            ExprKind::ArrayAggregate(aggregate) => {
                let listed =
                    aggregate.positional.iter().chain(aggregate.named.iter().map(|named| &named.1));
                listed
                    .map(|element| element.value)
                    .chain(aggregate.others)
                    .all(|it| self.is_fixed(it))
                    && aggregate.named.iter().all(|named| match &named.0 {
                        Choice::Value(value) => self.is_fixed(value),
                        Choice::Range(range) => self.is_fixed_range(range),
                    })
            }
            ExprKind::Call(call) => {
                let fixed = |actual: &Actual| matches!(actual, Actual::Whole(it) if self.is_fixed(it.actual));
                call.callee.is_built_in()
                    && call.callee.pure
                    && !call.arguments.is_empty()
                    && call.arguments.iter().all(fixed)
                    && (call.callee.predefined.is_some() || self.folds(expr))
            }
            _ => false,
        }
    }

    fn is_fixed_range(&self, range: &Range) -> bool {
        match *range {
            Range::Explicit { left, right, .. } => self.is_fixed(left) && self.is_fixed(right),
            Range::Subtype(subtype) => subtype.name.is_some(),
            Range::Index { array: ArrayPrefix::Value(array), .. } => self.is_fixed_name(array),
            Range::Index { .. } => true,
        }
    }

    /// Whether a name always denotes the same thing.
    fn is_fixed_name(&self, name: &'static Expr) -> bool {
        match &name.kind {
            ExprKind::Object(_) => true,
            ExprKind::Field { prefix, .. } => self.is_fixed_name(prefix),
            ExprKind::Index { prefix, indices } => {
                self.is_fixed_name(prefix) && indices.iter().all(|it| self.is_fixed(it))
            }
            ExprKind::Slice { prefix, range } => {
                self.is_fixed_name(prefix) && self.is_fixed_range(range)
            }
            _ => false,
        }
    }

    /// Whether running the statements again changes no value, as with a reset.
    pub(super) fn is_idempotent(&self, statements: &[Stmt]) -> bool {
        statements.iter().all(|statement| match &statement.kind {
        StmtKind::AssignVariable { target, value } => {
            self.is_fixed_name(target) && is_own(target) && self.is_fixed(value)
        }
        StmtKind::AssignSignal { target, waveform, .. } => {
            self.is_fixed_name(target)
                && matches!(waveform[..], [only] if only.value.is_some_and(|it| self.is_fixed(it)))
        }
        StmtKind::Loop { scheme: LoopScheme::For { range, .. }, body } => {
            self.is_fixed_range(range) && self.is_idempotent(body)
        }
        StmtKind::If { branches, otherwise } => {
            branches.iter().all(|(condition, body)| self.is_fixed(condition) && self.is_idempotent(body))
                && self.is_idempotent(otherwise)
        }
        _ => false,
    })
    }

    /// Whether a call lowers to a constant, as one that warns does not.
    fn folds(&self, call: &'static Expr) -> bool {
        let mut trial = Lowerer::new(self.context, &self.scope, Effort::Full);
        trial.value(call, None);
        trial.b.is_trivial()
    }
}
