//! Which comparison binds each variable, and in which part of the formula.
//!
//! A scope is the whole formula under its `@`, or an operand of `@`, `#`, `%`, `U`, `while`
//! or `next[clock]`.
//! A variable is bound afresh at each instant at which its scope is judged.

use std::sync::Arc;

use indexmap::IndexMap;

use super::terms::Typed;
use super::{Lower, Lowering, is_formula};
use crate::support::source::{Diagnostic, Span};
use crate::temporal::check::ast::{Connective, Expr, Form, Prefix, Relation};
use crate::temporal::check::formula::{Formula, Term};

#[derive(Default)]
pub(super) struct Variables<'a> {
    by_name: IndexMap<String, Variable<'a>>,
}

struct Variable<'a> {
    /// The scopes around all of its occurrences, outermost first.
    scopes: Vec<Scope>,
    occurrences: usize,
    binder: Option<Binder<'a>>,
    source: Option<Typed>,
}

#[derive(Clone, Copy, PartialEq)]
struct Scope {
    span: Span,
    /// Whether this is the whole formula or the operand of an `@`.
    judged: bool,
}

/// The first `signal = "x"`.
struct Binder<'a> {
    comparison: Span,
    source: &'a Expr,
    /// The innermost scope around it, and the number of `next`s between the two.
    scope: Span,
    delay: u32,
}

impl Variable<'_> {
    /// The innermost scope that holds every occurrence. A lone occurrence could only be true
    /// there, so it asks instead that the signal keep the value it had at the instant judged.
    fn scope(&self) -> Option<Span> {
        let mut scopes = self.scopes.iter().rev();
        scopes.find(|scope| scope.judged || self.occurrences > 1).map(|scope| scope.span)
    }

    /// The binder, if it is judged at just one instant for each binding.
    fn direct_binder(&self) -> Option<&Binder<'_>> {
        self.binder.as_ref().filter(|binder| Some(binder.scope) == self.scope())
    }
}

fn has_variables(expr: &Expr) -> bool {
    matches!(*expr.form, Form::Variable(_)) || expr.form.operands().into_iter().any(has_variables)
}

/// How often `"name"` stands in `expr`.
pub(super) fn occurrences(name: &str, expr: &Expr) -> usize {
    match &*expr.form {
        Form::Variable(other) => other.eq_ignore_ascii_case(name).into(),
        form => form.operands().into_iter().map(|operand| occurrences(name, operand)).sum(),
    }
}

fn has_names(expr: &Expr) -> bool {
    matches!(*expr.form, Form::Name(_)) || expr.form.operands().into_iter().any(has_names)
}

impl<'a> Lowering<'a> {
    pub(super) fn find_variables(&mut self, body: &'a Expr) -> Lower<()> {
        self.visit(body, &mut vec![Scope { span: body.span, judged: true }], 0);
        for index in 0..self.variables.by_name.len() {
            if let Some(Binder { source, .. }) = self.variables.by_name[index].binder {
                self.variables.by_name[index].source = Some(self.term(source)?);
            }
        }
        Ok(())
    }

    fn visit(&mut self, expr: &'a Expr, scopes: &mut Vec<Scope>, delay: u32) {
        match &*expr.form {
            Form::Variable(name) => {
                let new = || Variable {
                    scopes: scopes.clone(),
                    occurrences: 0,
                    binder: None,
                    source: None,
                };
                let variable =
                    self.variables.by_name.entry(name.to_lowercase()).or_insert_with(new);
                let shared =
                    variable.scopes.iter().zip(&*scopes).take_while(|(a, b)| a == b).count();
                variable.scopes.truncate(shared);
                variable.occurrences += 1;
            }
            Form::Prefix(Prefix::Next, operand) => self.visit(operand, scopes, delay + 1),
            Form::Prefix(Prefix::Always | Prefix::Eventually(_) | Prefix::Hold(_), _)
            | Form::Cycles { .. }
            | Form::Connect(Connective::Until | Connective::While, ..) => {
                for operand in expr.form.operands() {
                    let judged = matches!(*expr.form, Form::Prefix(Prefix::Always, _));
                    scopes.push(Scope { span: operand.span, judged });
                    self.visit(operand, scopes, 0);
                    scopes.pop();
                }
            }
            Form::Compare(_, a, b) if self.is_string_for(a, b) || self.is_string_for(b, a) => {}
            form => {
                form.operands().into_iter().for_each(|operand| self.visit(operand, scopes, delay))
            }
        }
        let Form::Compare(Relation::Equal, a, b) = &*expr.form else { return };
        for (source, target) in [(a, b), (b, a)] {
            if let Form::Variable(name) = &*target.form
                && has_names(source)
                && !has_variables(source)
                && !is_formula(source)
                && !self.is_string_for(target, source)
                && let Some(variable) = self.variables.by_name.get_mut(&name.to_lowercase())
                && let Some(scope) = scopes.last()
            {
                let binder = Binder { comparison: expr.span, source, scope: scope.span, delay };
                variable.binder.get_or_insert(binder);
            }
        }
    }
}

impl Variables<'_> {
    /// The value that a variable in use is bound to.
    pub fn source(&self, index: usize) -> &Term {
        &self.by_name[index].source.as_ref().expect("`get` has found it").term
    }

    pub fn get(&self, name: &str, span: Span) -> Lower<Typed> {
        match self.by_name.get_full(&name.to_lowercase()) {
            Some((index, _, Variable { source: Some(source), .. })) => {
                Ok(Typed { term: Term::Variable(index), ..source.clone() })
            }
            _ => Err(Diagnostic::error(span, format!("the variable \"{name}\" is never bound"))
                .note(format!("a comparison such as `data = \"{name}\"` binds it"))),
        }
    }

    /// Whether `comparison` binds a variable, and so is true.
    pub fn is_bound_by(&self, comparison: &Expr) -> bool {
        let mut binders = self.by_name.values().filter_map(Variable::direct_binder);
        binders.any(|binder| binder.comparison == comparison.span)
    }

    /// Binds in `body` the variables whose scope is `scope`.
    pub fn bind(&self, scope: &Expr, mut body: Arc<Formula>) -> Arc<Formula> {
        for (index, variable) in self.by_name.values().enumerate().rev() {
            if let Some(source) = &variable.source
                && variable.scope() == Some(scope.span)
            {
                let delay = variable.direct_binder().map_or(0, |binder| binder.delay);
                body = Formula::bind(index, source.term.clone(), delay, body);
            }
        }
        body
    }
}
