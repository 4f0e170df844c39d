//! Sequential statements, apart from assignments and the choices of a case (LRM 2008 10).

use crate::vhdl::sema::analyzer::{Reach, each};
use crate::vhdl::sema::design::Label;
use crate::vhdl::sema::expr::Place;
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::statics::{fold_integer, range_staticness};
use ast::StatementKind as Is;

impl Analyzer<'_> {
    /// The inside of a process or a subprogram, in the current scope.
    pub fn sequential_region(
        &mut self,
        declarations: &'static [ast::Declaration],
        statements: &[ast::Statement],
    ) -> Vec<Stmt> {
        self.declare_sequential_labels(statements);
        self.declarative_part(declarations);
        self.statements(statements)
    }

    /// LRM 2008 10.1: labels belong to the declarative part, but those in a loop to the loop.
    fn declare_sequential_labels(&mut self, list: &[ast::Statement]) {
        for statement in list {
            if let Some(label) = statement.label {
                self.declare(label, Meaning::Label(Label::new(None)));
            }
            match &statement.kind {
                Is::If(branches) => {
                    branches.iter().for_each(|it| self.declare_sequential_labels(&it.body))
                }
                Is::Case(case) => {
                    case.alternatives.iter().for_each(|it| self.declare_sequential_labels(&it.body))
                }
                Is::Loop { body, .. } if !self.is_2008() => self.declare_sequential_labels(body),
                _ => {}
            }
        }
    }

    fn statements(&mut self, list: &[ast::Statement]) -> Vec<Stmt> {
        let mut statements = Vec::with_capacity(list.len());
        let reach = self.reach;
        for statement in list {
            self.size += 1;
            let kind = self.statement(statement);
            if let Some(Some(kind)) = self.recover(kind, statement.span) {
                statements.push(Stmt { kind, span: statement.span });
            }
            if may_leave(statement) {
                self.reach = Reach::Doubtful;
            }
        }
        self.reach = reach;
        statements
    }

    fn statement(&mut self, statement: &ast::Statement) -> Outcome<Option<StmtKind>> {
        let span = statement.span;
        Ok(Some(match &statement.kind {
            Is::Wait { on, until, timeout } => {
                self.wait(on, until.as_deref(), timeout.as_deref(), span)?
            }
            Is::Assert(assertion) => self.assertion(assertion)?,
            Is::Report { message, severity } => {
                self.report_statement(None, Some(message), severity.as_deref())?
            }
            Is::SignalAssign(assignment) => {
                return self.signal_assignment(assignment, span).map(|(_, it)| it);
            }
            Is::VariableAssign { target, value } => {
                return self.variable_assignment(target, value, span);
            }
            Is::Force { target, mode, value } => {
                return self.force(target, *mode, Some(value), span);
            }
            Is::Release { target, mode } => return self.force(target, *mode, None, span),
            Is::Call(name) => StmtKind::Call(self.procedure_call(name)?),
            Is::If(branches) => {
                self.conditional(branches, |this, body| Ok(this.statements(body)))?
            }
            Is::Case(case) => self.selected(case, |this, body| Ok(this.statements(body)))?,
            Is::Loop { scheme, body } => self.loop_statement(statement.label, scheme, body)?,
            Is::Next { label, condition } => {
                let (outward, condition) = self.jump(*label, condition.as_deref(), span)?;
                StmtKind::Next { outward, condition }
            }
            Is::Exit { label, condition } => {
                let (outward, condition) = self.jump(*label, condition.as_deref(), span)?;
                StmtKind::Exit { outward, condition }
            }
            Is::Return(value) => self.return_statement(value.as_deref(), span)?,
            Is::Null => return Ok(None),
        }))
    }

    /// An `if` statement, or the one that a conditional assignment stands for.
    pub(super) fn conditional<'s, T>(
        &mut self,
        list: &'s [ast::Conditional<T>],
        mut body: impl FnMut(&mut Self, &'s T) -> Outcome<Vec<Stmt>>,
    ) -> Outcome<StmtKind> {
        let (mut branches, mut otherwise) = (Vec::new(), Vec::new());
        let mut reach = self.reach;
        each(list, |branch| {
            let condition =
                self.reaching(reach, |this| branch.condition.as_ref().map(|it| this.condition(it)));
            if let Some(condition) = condition {
                reach = reach.max(condition.map_or(Reach::Doubtful, |it| self.reach_under(it)));
            }
            let body = self.reaching(reach, |this| body(this, &branch.body))?;
            match condition {
                Some(condition) => branches.push((condition?, body)),
                None => otherwise = body,
            }
            Ok(())
        })?;
        Ok(StmtKind::If { branches, otherwise })
    }

    /// What the current code is, if that forbids it to wait.
    pub fn waitless_place(&self) -> Option<&'static str> {
        if self.subprogram.as_ref().is_some_and(|it| it.in_function) {
            Some("a function")
        } else if self.process.as_ref().is_some_and(|it| it.has_sensitivity) {
            Some("a process with a sensitivity list")
        } else {
            self.scope
                .outwards()
                .any(|it| it.kind == ScopeKind::Protected)
                .then_some("a protected type")
        }
    }

    fn wait(
        &mut self,
        on: &[ast::Name],
        until: Option<Syntax>,
        timeout: Option<Syntax>,
        span: Span,
    ) -> Outcome<StmtKind> {
        if let Some(place) = self.waitless_place() {
            self.error(span, format!("{place} cannot contain a wait statement"), "10.2");
        }
        self.subprogram.iter_mut().for_each(|state| state.waits = true);
        let mut on = self.sensitivity_list(on)?;
        let until = until.map(|condition| self.condition(condition)).transpose()?;
        let timeout = self.optional(timeout, self.types.time)?;
        if let Some(negative) = timeout.filter(|&it| fold_integer(it).is_some_and(|time| time < 0))
        {
            self.violation(negative.span, "the time to wait cannot be negative".into(), "10.2");
        }
        if let Some(until) = until.filter(|_| on.is_empty()) {
            on = self.signals_in(until);
        }
        Ok(StmtKind::Wait { on, until, timeout })
    }

    pub(super) fn sensitivity_list(&mut self, names: &[ast::Name]) -> Outcome<Vec<ExprRef>> {
        each(names, |name| self.static_signal(name).inspect(|signal| self.check_readable(signal)))
    }

    pub(super) fn assertion(&mut self, it: &ast::Assertion) -> Outcome<StmtKind> {
        let condition = self.condition(&it.condition);
        let (message, severity) = (it.message.as_ref(), it.severity.as_ref());
        let statement = self.report_statement(condition.ok(), message, severity);
        condition.and(statement)
    }

    fn report_statement(
        &mut self,
        condition: Option<ExprRef>,
        message: Option<Syntax>,
        severity: Option<Syntax>,
    ) -> Outcome<StmtKind> {
        let message = self.optional(message, self.types.string);
        let severity = self.optional(severity, self.types.severity_level)?;
        Ok(StmtKind::Assert { condition, message: message?, severity })
    }

    /// Declares the parameter of a loop or a generate statement in the current scope.
    pub(super) fn iterator(
        &mut self,
        name: &Ident,
        range: Syntax,
        staticness: Staticness,
    ) -> Outcome<(ObjectRef, Range)> {
        let (range, subtype) =
            self.introducing(std::slice::from_ref(name), |this| this.discrete_range(range, None))?;
        let subtype = match range {
            Range::Subtype(subtype) if subtype.name.is_some() => subtype,
            _ if range_staticness(&range) == Staticness::Local => {
                subtype.whole().narrowed(Constraint::Range(range), name.span)
            }
            _ => subtype.whole(),
        };
        let object = keep(Object {
            staticness,
            ..Object::new(*name, Class::Constant, subtype, ObjectKind::Iterator)
        });
        self.declare(*name, Meaning::Object(object));
        Ok((object, range))
    }

    fn loop_statement(
        &mut self,
        label: Option<Ident>,
        scheme: &ast::LoopScheme,
        body: &[ast::Statement],
    ) -> Outcome<StmtKind> {
        self.within(self.scope.child(ScopeKind::Other, label), |this| {
            let (scheme, reach) = match scheme {
                ast::LoopScheme::Forever => (Ok(LoopScheme::Forever), Reach::Certain),
                ast::LoopScheme::While(condition) => {
                    (this.condition(condition).map(LoopScheme::While), Reach::Possible)
                }
                ast::LoopScheme::For { parameter, range } => {
                    let iterator = this.iterator(parameter, range, Staticness::Dynamic);
                    (
                        iterator.map(|(parameter, range)| LoopScheme::For { parameter, range }),
                        Reach::Possible,
                    )
                }
            };
            if this.is_2008() {
                this.declare_sequential_labels(body);
            }
            this.loops.push(label.map(|label| label.name));
            let body = this.reaching(reach, |this| this.statements(body));
            this.loops.pop();
            Ok(StmtKind::Loop { scheme: scheme?, body })
        })
    }

    fn jump(
        &mut self,
        label: Option<Ident>,
        condition: Option<Syntax>,
        span: Span,
    ) -> Outcome<(usize, Option<ExprRef>)> {
        let is_target = |name: &Option<Symbol>| label.is_none_or(|label| *name == Some(label.name));
        let Some(outward) = self.loops.iter().rev().position(is_target) else {
            return match label {
                Some(Ident { name, span }) => {
                    self.refuse(span, format!("`{name}` is not an enclosing loop"), "10.11")
                }
                None => self.refuse(span, "this statement is not inside a loop", "10.11"),
            };
        };
        Ok((outward, condition.map(|condition| self.condition(condition)).transpose()?))
    }

    fn return_statement(&mut self, value: Option<Syntax>, span: Span) -> Outcome<StmtKind> {
        let message = match (self.subprogram.as_ref().map(|state| state.subprogram.result), value) {
            (Some(Some(result)), Some(value)) => {
                return Ok(StmtKind::Return(Some(self.value_for(value, result, Place::Free)?)));
            }
            (Some(None), None) => return Ok(StmtKind::Return(None)),
            (Some(Some(_)), None) => "a function must return a value",
            (Some(None), Some(_)) => "a procedure cannot return a value",
            (None, _) => "a return statement must be inside a subprogram",
        };
        self.refuse(span, message, "10.13")
    }
}

/// Whether the statements after this one may be skipped.
fn may_leave(statement: &ast::Statement) -> bool {
    match &statement.kind {
        Is::Return(_) | Is::Exit { .. } | Is::Next { .. } => true,
        Is::If(branches) => branches.iter().any(|branch| branch.body.last().is_some_and(may_leave)),
        _ => false,
    }
}
