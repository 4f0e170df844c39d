//! Finds the changes of a signal that cannot make a process do anything, such as the falling edge
//! of its clock, so that the kernel need not wake it for them.

use super::logic::{ONE, WEAK, ZERO};
use crate::sim::lower::data::value::{Place, Root};
use crate::sim::lower::expr::predefined::{operand, scalar_operation};
use crate::sim::lower::{Effort, Lowerer};
use crate::sim::runtime::kernel::{ANY_VALUE, Route};
use crate::vhdl::sema::tree::{
    Driven, Expr, ExprKind, KnownType, LogicalOp, Predefined, Process, Relation, Stmt, StmtKind,
    TypeKind,
};

impl Lowerer {
    /// The values of `signal`, whose name is `called`, for which the condition may hold or do anything.
    pub(crate) fn values_that_allow(
        &mut self,
        condition: &'static Expr,
        called: &Expr,
        signal: &Place,
    ) -> u16 {
        let is_small = matches!(&signal.shape.ty.kind, TypeKind::Enumeration(literals) if literals.len() <= 16);
        if !is_small || self.effort == Effort::Plain {
            return ANY_VALUE;
        }
        let is_it = |this: &mut Self, name: &'static Expr| match (&name.kind, &called.kind) {
            (ExprKind::Object(a), ExprKind::Object(b)) if std::ptr::eq(*a, *b) => true,
            _ => this.static_place(name).is_some_and(|it| it.address == signal.address),
        };
        match (scalar_operation(condition), &condition.kind) {
            (Some((Predefined::Logical(LogicalOp::And), left, right)), _) => {
                let first = self.values_that_allow(left, called, signal);
                if self.is_harmless(left) {
                    first & self.values_that_allow(right, called, signal)
                } else {
                    first
                }
            }
            (Some((Predefined::Compare(Relation::Equal), name, value)), _) if is_it(self, name) => {
                self.static_integer(value).map_or(ANY_VALUE, |position| 1 << position)
            }
            (_, ExprKind::Call(call))
                if let Some(rising) = call.callee.edge()
                    && operand(call, 0).is_some_and(|name| is_it(self, name)) =>
            {
                match signal.shape.ty.known {
                    Some(KnownType::StdUlogic) => {
                        (1 | 1 << WEAK) << if rising { ONE } else { ZERO }
                    }
                    _ => 1 << u8::from(rising),
                }
            }
            _ => ANY_VALUE,
        }
    }

    /// The same for a process whose sensitivity list is `list`.
    pub(crate) fn values_that_matter(
        &mut self,
        process: &'static Process,
        list: &[Place],
        called: &Expr,
        signal: &Place,
    ) -> u16 {
        let [Stmt { kind: StmtKind::If { branches, otherwise }, .. }] = &process.body[..] else {
            return ANY_VALUE;
        };
        match (&branches[..], &otherwise[..]) {
            ([(clocked, _)], []) => self.values_that_allow(clocked, called, signal),
            ([(reset, cleared), (clocked, _)], []) => {
                let values = self.values_that_allow(clocked, called, signal);
                let settled = values != ANY_VALUE
                    && self.tests_another(reset, list, signal)
                    && self.is_idempotent(cleared)
                    && self.drives_directly(process);
                if settled { values } else { ANY_VALUE }
            }
            _ => ANY_VALUE,
        }
    }

    /// Whether a condition depends on just one signal of the list, other than `signal`.
    fn tests_another(&mut self, condition: &'static Expr, list: &[Place], signal: &Place) -> bool {
        let Some((Predefined::Compare(_), name, value)) = scalar_operation(condition) else {
            return false;
        };
        let tested = self
            .static_place(name)
            .filter(|it| matches!(it.root, Root::Signal(_)) && self.is_fixed(value));
        // An empty signal has the address of the next one.
        let is_listed = |at| list.iter().any(|it| it.address == at && it.shape.size != Some(0));
        tested.is_some_and(|tested| tested.address != signal.address && is_listed(tested.address))
    }

    /// Whether nothing can see a transaction of the process that changes no value.
    fn drives_directly(&mut self, process: &'static Process) -> bool {
        let is_direct = |driven: &Driven| {
            let signal = self
                .context
                .signal_part(&self.scope, self.context.effects.static_prefix(driven.name))
                .ok()
                .map(|it| self.signal_place(it));
            signal.is_some_and(|signal| signal.shape.size == Some(0) || self.is_direct(&signal))
        };
        process.drivers.iter().all(is_direct)
    }

    fn is_direct(&self, signal: &Place) -> bool {
        matches!(self.route(signal), Some(Route::Direct { .. }))
    }
}
