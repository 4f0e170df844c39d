//! The shape of a formula as it was written, which explanations follow.

use super::Lowering;
use crate::temporal::check::ast::{Connective, Expr, Form, Prefix};
use crate::temporal::check::explain::{Clause, Shape, Subject};
use crate::temporal::check::formula::Term;

use super::terms::Typed;

impl Lowering<'_> {
    /// Nothing if `expr` was not lowered as a formula.
    pub(super) fn clause(&self, expr: &Expr) -> Option<Clause> {
        let shape = match &*expr.form {
            Form::Prefix(Prefix::Not, _) => Shape::Not,
            Form::Prefix(Prefix::Next, _) => Shape::Next,
            Form::Prefix(Prefix::Always, _) => Shape::Always,
            Form::Prefix(Prefix::Eventually(bound), _) => {
                Shape::Eventually(bound.or(self.options.eventually))
            }
            Form::Cycles { count, .. } => Shape::Cycles(*count),
            Form::Connect(Connective::And, ..) => Shape::And,
            Form::Connect(Connective::Or, ..) => Shape::Or,
            Form::Connect(Connective::Implies, ..) => Shape::Implies,
            Form::Connect(Connective::Until | Connective::While, ..) => Shape::Until,
            _ => Shape::Atom,
        };
        let operands = expr.form.operands().into_iter().filter(|_| shape != Shape::Atom);
        let (shape, parts) = match operands.map(|operand| self.clause(operand)).collect() {
            Some(parts) => (shape, parts),
            None => (Shape::Atom, vec![]),
        };
        Some(Clause {
            span: expr.span,
            formula: self.formulas.get(&expr.span)?.clone(),
            shape,
            parts,
        })
    }

    /// Notes that the formula names a signal or a variable here.
    pub(super) fn note_subject(&mut self, expr: &Expr, typed: &Typed) {
        if matches!(typed.term, Term::Constant(_)) {
            return;
        }
        let name = self.property.text(expr.bare_span());
        let subject = self.subjects.entry(name.to_lowercase()).or_insert_with(|| Subject {
            name: name.into(),
            places: vec![],
            term: typed.term.clone(),
            ty: typed.ty.clone(),
        });
        subject.places.push(expr.bare_span());
    }
}
