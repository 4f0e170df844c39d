//! Sequential statements (LRM 2008 10).

pub(super) mod assign;
pub(super) mod case;
pub(super) mod files;
pub(super) mod wait;

use super::{Lowerer, Shape};
use crate::sim::ir::{Label, Val};
use crate::sim::lower::data::value::{Name, Value};
use crate::sim::lower::design::scope::Binding;
use crate::sim::lower::expr::predefined::scalar_operation;
use crate::sim::lower::stmt::wait::always_waits;
use crate::sim::runtime::exec::{FaultKind, natives};
use crate::support::source::Span;
use crate::vhdl::sema::tree::{
    Expr, LogicalOp, LoopScheme, Object, Predefined, Range, Stmt, StmtKind, identity,
};

const NOTE: i64 = 0;
const ERROR: i64 = 2;

#[derive(Clone, Copy)]
pub(super) struct LoopLabels {
    next: Label,
    exit: Label,
}

impl Lowerer {
    pub(super) fn statements(&mut self, statements: &'static [Stmt]) {
        for statement in statements {
            if self.b.is_reachable() {
                self.statement(statement);
            }
        }
    }

    fn statement(&mut self, statement: &'static Stmt) {
        let span = statement.span;
        match &statement.kind {
            StmtKind::Wait { on, until, timeout } => self.wait(on, *until, *timeout, span),
            StmtKind::Assert { condition, message, severity } => {
                self.assertion(*condition, *message, *severity, span);
            }
            StmtKind::AssignVariable { target, value } => {
                self.releasing(|this| this.assign_variable(target, value));
            }
            StmtKind::AssignSignal { target, delay, waveform } => {
                self.releasing(|this| this.assign_signal(target, *delay, waveform, span));
            }
            StmtKind::Disconnect { target } => self.releasing(|this| this.disconnect(target)),
            StmtKind::Force { target, driving, value } => {
                self.releasing(|this| this.force(target, *driving, *value, span));
            }
            StmtKind::Call(call) => drop(self.releasing(|this| this.call(call, span))),
            StmtKind::If { branches, otherwise } => self.if_statement(branches, otherwise),
            StmtKind::Case { selector, matching, alternatives } => {
                self.case(selector, *matching, alternatives, |this, _, body| this.statements(body));
            }
            StmtKind::Loop { scheme, body } => self.loop_statement(scheme, body),
            StmtKind::Next { outward, condition } => self.leave(*outward, *condition, |it| it.next),
            StmtKind::Exit { outward, condition } => self.leave(*outward, *condition, |it| it.exit),
            StmtKind::Psl(statement) => self.psl(statement, span),
            StmtKind::Return(value) => self.return_statement(statement, *value),
        }
    }

    pub(super) fn condition(&mut self, condition: &'static Expr) -> Val {
        self.releasing(|this| this.scalar(condition))
    }

    /// Goes on only if the condition holds.
    pub(super) fn require(&mut self, condition: &'static Expr, otherwise: Label) {
        match scalar_operation(condition) {
            Some((Predefined::Logical(LogicalOp::And), left, right))
                if !self.is_harmless(right) =>
            {
                self.require(left, otherwise);
                if self.b.is_reachable() {
                    self.require(right, otherwise);
                }
            }
            _ => {
                let holds = self.condition(condition);
                self.b.jump_unless(holds, otherwise);
            }
        }
    }

    fn if_statement(
        &mut self,
        branches: &'static [(&'static Expr, Vec<Stmt>)],
        otherwise: &'static [Stmt],
    ) {
        let end = self.b.label();
        for (condition, body) in branches {
            if self.b.is_reachable() {
                let next = self.b.label();
                self.require(condition, next);
                self.statements(body);
                self.b.jump(end);
                self.b.place(next);
            }
        }
        self.statements(otherwise);
        self.b.place(end);
    }

    fn assertion(
        &mut self,
        condition: Option<&'static Expr>,
        message: Option<&'static Expr>,
        severity: Option<&'static Expr>,
        span: Span,
    ) {
        let report = |this: &mut Self| {
            this.releasing(|this| {
                let text = message.map(|message| {
                    let text = this.place(message);
                    let (shape, text) =
                        (text.shape.clone(), this.secured_before(Value::Memory(text), severity));
                    this.in_memory(text, &shape, span)
                });
                let (address, length) = match text {
                    Some(text) => (text.address, this.size(&text.shape)),
                    None => {
                        let text = b"Assertion violation.";
                        (this.machine().constant(text).into(), (text.len() as i64).into())
                    }
                };
                let usual = if condition.is_some() { ERROR } else { NOTE };
                let severity = severity.map_or(usual.into(), |severity| this.scalar(severity));
                let from_library = this.context.library.borrow().sources.is_builtin(span);
                if from_library {
                    this.note_library_caller(span);
                }
                let site = this.site(span, FaultKind::Call);
                let arguments = [site.into(), from_library.into(), severity, address, length];
                let [] = this.native(natives::report, span, &arguments);
            });
        };
        let holds = condition.map_or(false.into(), |condition| self.condition(condition));
        let violated = self.b.not(holds);
        self.rarely(violated, report);
    }

    fn leave(
        &mut self,
        outward: usize,
        condition: Option<&'static Expr>,
        which: fn(LoopLabels) -> Label,
    ) {
        let holds = condition.map_or(true.into(), |condition| self.condition(condition));
        if let Some(&labels) = self.activation.loops.iter().rev().nth(outward) {
            self.b.jump_if(holds, which(labels));
        }
    }

    fn loop_statement(&mut self, scheme: &'static LoopScheme, body: &'static [Stmt]) {
        let labels = LoopLabels { next: self.b.label(), exit: self.b.label() };
        self.activation.loops.push(labels);
        let repeated = self.repeats;
        self.repeats |= !self.may_wait || !always_waits(body);
        // Nothing leaves the outermost loop of such a process but by its exit.
        let lists_after = !repeated && !self.may_wait && self.inlined.is_empty();
        if lists_after {
            self.assigned_in_loop = Some(Vec::new());
        }
        if let LoopScheme::For { parameter, range } = scheme {
            self.for_loop(parameter, range, body, labels);
        } else {
            self.b.place(labels.next);
            if let LoopScheme::While(condition) = scheme {
                self.require(condition, labels.exit);
            }
            self.statements(body);
            self.b.jump(labels.next);
        }
        self.repeats = repeated;
        self.activation.loops.pop();
        self.b.place(labels.exit);
        for net in self.assigned_in_loop.take_if(|_| lists_after).unwrap_or_default() {
            self.list_net(net, true.into());
        }
    }

    fn for_loop(
        &mut self,
        parameter: &'static Object,
        range: &Range,
        body: &'static [Stmt],
        labels: LoopLabels,
    ) {
        let (ty, bounds) = (parameter.subtype.base, self.releasing(|this| this.range(range)));
        let (low, high) = self.low_and_high(bounds);
        let (null, step) = (self.b.lt(high, low), self.b.select(bounds.ascending, 1, -1));
        self.b.jump_if(null, labels.exit);
        let (head, counter) = (self.b.counted_loop(), self.b.variable(false));
        self.b.assign(counter, bounds.left);
        self.b.place(head);
        let value = self.b.read(counter);
        let value =
            self.assume_within(value, crate::sim::lower::data::shape::Bounds::of_type(ty), ty);
        let value = self.assume_within(value, bounds, ty);
        let scope = self.scope.child();
        scope.bind(
            identity(parameter),
            Binding::from(Name::Constant(value, Shape::scalar(ty, bounds))),
        );
        self.in_scope(&scope, |this| this.statements(body));
        self.b.place(labels.next);
        let (is_last, next) = (self.b.eq(value, bounds.right), self.b.add(value, step));
        self.b.assign(counter, next);
        self.b.branch(is_last, labels.exit, head);
    }
}
