//! From a formula as written to one that monitors can run.
//!
//! Invariant: every name, literal and variable of a lowered formula has been checked, so
//! evaluating it cannot fail.

mod caveats;
mod clauses;
mod names;
mod signals;
mod terms;
mod variables;

use std::sync::Arc;

pub(super) use caveats::Caveat;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;
pub(super) use signals::shown;
use terms::{Sort, Typed};
use variables::Variables;

use super::Options;
use super::ast::{Arithmetic, Connective, Expr, Form, Prefix, Relation};
use super::explain::{Clause, Subject};
use super::formula::{Formula, Term};
use super::parse::Named;
use super::truth::Truth;
use super::value::{Reading, Value};
use crate::support::source::{Diagnostic, Span};
use crate::trace::{Hierarchy, Kind, Probe, Type};

/// The values that the formulas read, each once.
pub(super) type Operands = IndexSet<(Probe, Reading)>;

pub(super) struct Lowered {
    /// Whether `clause` is judged at every instant, or at the first only.
    pub always: bool,
    pub clause: Clause,
    /// The left side, if `clause` is an implication.
    pub trigger: Option<Arc<Formula>>,
    pub subjects: Vec<Subject>,
    pub caveats: Vec<Caveat>,
}

struct Lowering<'a> {
    property: &'a Named,
    hierarchy: &'a Hierarchy,
    options: &'a Options,
    operands: &'a mut Operands,
    variables: Variables<'a>,
    /// What each part of the text has become.
    formulas: FxHashMap<Span, Arc<Formula>>,
    subjects: IndexMap<String, Subject>,
    caveats: Vec<Caveat>,
}

type Lower<T> = Result<T, Diagnostic>;

pub(super) fn property(
    property: &Named,
    hierarchy: &Hierarchy,
    options: &Options,
    operands: &mut Operands,
) -> Lower<Lowered> {
    let (always, body) = match &*property.formula.form {
        Form::Prefix(Prefix::Always, body) => (true, body),
        _ => (false, &property.formula),
    };
    let (variables, formulas, subjects, caveats) = Default::default();
    let mut lowering =
        Lowering { property, hierarchy, options, operands, variables, formulas, subjects, caveats };
    lowering.find_variables(body)?;
    let formula = lowering.scope(body)?;
    let clause = lowering.clause(body).unwrap_or(Clause::atom(body.span, formula));
    let trigger = match &*body.form {
        Form::Connect(Connective::Implies, left, _) => {
            let left = lowering.formula(left)?;
            Some(lowering.variables.bind(body, left))
        }
        _ => None,
    };
    let mut subjects: Vec<_> = lowering.subjects.into_values().collect();
    subjects.sort_by_key(|subject| subject.places.iter().min().copied());
    Ok(Lowered { always, clause, trigger, subjects, caveats: lowering.caveats })
}

/// The type of the signal, or of the part of one, that `expr` names.
pub(super) fn type_of(expr: &Expr, hierarchy: &Hierarchy) -> Option<Arc<Type>> {
    let Form::Name(selectors) = &*expr.form else { return None };
    names::resolve(hierarchy, selectors, expr.span).ok().map(|place| place.ty)
}

/// Whether `expr` can only be a formula.
fn is_formula(expr: &Expr) -> bool {
    matches!(
        *expr.form,
        Form::Compare(..) | Form::Prefix(..) | Form::Cycles { .. } | Form::Connect(..)
    )
}

impl Lowering<'_> {
    /// A formula that may be the scope of variables.
    fn scope(&mut self, expr: &Expr) -> Lower<Arc<Formula>> {
        let body = self.formula(expr)?;
        let formula = self.variables.bind(expr, body);
        self.formulas.insert(expr.span, formula.clone());
        Ok(formula)
    }

    fn formula(&mut self, expr: &Expr) -> Lower<Arc<Formula>> {
        match &*expr.form {
            Form::Prefix(prefix, operand) => self.prefix(*prefix, operand, expr),
            Form::Cycles { clock, count, body } => {
                let edge = match self.edge_call(clock)? {
                    Some(edge) => edge,
                    None => self.edge(clock, true)?,
                };
                self.formulas.insert(clock.span, edge.clone());
                Ok((0..*count).fold(self.scope(body)?, |body, _| Formula::at_next(&edge, body)))
            }
            Form::Connect(connective, a, b) => self.connect(*connective, a, b),
            Form::Compare(..) if self.variables.is_bound_by(expr) => {
                Ok(Formula::constant(Truth::TRUE))
            }
            Form::Compare(relation @ (Relation::Equal | Relation::Unequal), a, b)
                if is_formula(a) || is_formula(b) =>
            {
                let same = Arc::new(Formula::Iff(self.formula(a)?, self.formula(b)?));
                Ok(if *relation == Relation::Equal { same } else { Formula::not(same) })
            }
            Form::Compare(relation, a, b) => self.comparison(*relation, a, b),
            _ => self.condition(expr),
        }
    }

    fn prefix(&mut self, prefix: Prefix, operand: &Expr, whole: &Expr) -> Lower<Arc<Formula>> {
        let inner = self.scope(operand)?;
        Ok(Arc::new(match prefix {
            Prefix::Not => return Ok(Formula::not(inner)),
            Prefix::Next => Formula::Next(inner),
            Prefix::Always => {
                let goal = Formula::constant(Truth::FALSE);
                Formula::Until { keep: inner, goal, at_end: Truth::UNBROKEN }
            }
            Prefix::Eventually(bound) => match bound.or(self.options.eventually) {
                Some(bound) => Formula::Within(bound, inner),
                None => {
                    let keep = Formula::constant(Truth::TRUE);
                    Formula::Until { keep, goal: inner, at_end: Truth::AWAITED }
                }
            },
            Prefix::Hold(duration) => match duration.or(self.options.hold) {
                Some(duration) => Formula::Hold(duration, inner),
                None => {
                    let error = Diagnostic::error(whole.span, "this `%` has no duration");
                    return Err(error.note("write one, as in `%[5ns]`, or give `--hold 5ns`"));
                }
            },
        }))
    }

    fn connect(&mut self, connective: Connective, a: &Expr, b: &Expr) -> Lower<Arc<Formula>> {
        if let Some(masked) = self.masked_comparison(connective, a, b) {
            return self.formula(&masked);
        }
        let (a, b) = match self.scope(a).and_then(|a| Ok((a, self.scope(b)?))) {
            Err(error)
                if connective == Connective::Implies
                    && (self.is_number(a) || self.is_number(b)) =>
            {
                return Err(
                    error.note("`>` is implication: for `a` greater than `b`, write `b < a`")
                );
            }
            operands => operands?,
        };
        Ok(match connective {
            Connective::And => Formula::and(a, b),
            Connective::Or => Formula::or(a, b),
            Connective::Implies => Formula::or(Formula::not(a), b),
            Connective::Iff => Arc::new(Formula::Iff(a, b)),
            Connective::Until => {
                Arc::new(Formula::Until { keep: a, goal: b, at_end: Truth::AWAITED })
            }
            Connective::While => {
                Arc::new(Formula::Until { keep: a, goal: Formula::not(b), at_end: Truth::UNBROKEN })
            }
        })
    }

    /// Regroups `flags and 3 = 1`, which only the type of `flags` tells from `valid and 3 = n`.
    fn masked_comparison(&mut self, connective: Connective, a: &Expr, b: &Expr) -> Option<Expr> {
        let operator = match connective {
            Connective::And => Arithmetic::And,
            Connective::Or => Arithmetic::Or,
            _ => return None,
        };
        let Form::Compare(relation, mask, other) = &*b.form else { return None };
        let bare = matches!(*mask.form, Form::Integer(_) | Form::Text(_) | Form::Variable(_));
        if !(bare && mask.span.start == b.span.start && self.is_number(a)) {
            return None;
        }
        let masked = Expr::compute(operator, a.clone(), mask.clone()).ok()?;
        Expr::compare(*relation, masked, other.clone()).ok()
    }

    fn is_number(&mut self, expr: &Expr) -> bool {
        !is_formula(expr) && matches!(self.term(expr), Ok(Typed { sort: Sort::Number, .. }))
    }

    /// A value that stands as a formula.
    fn condition(&mut self, expr: &Expr) -> Lower<Arc<Formula>> {
        if let Some(edge) = self.edge_call(expr)? {
            return Ok(edge);
        }
        let typed = self.term(expr)?;
        // A trace may hold a boolean as text, and not say that it is one.
        if let Some(Kind::Words(words)) =
            typed.ty.as_ref().filter(|it| it.name.is_empty()).map(|it| &it.kind)
        {
            let truth = Term::Constant(Value::Small(words.expect("true") as i64));
            return Ok(Formula::compare(Relation::Equal, typed.term, truth));
        }
        if typed.sort != Sort::Bit {
            let message = format!("expected a formula, found {}", typed.describe());
            return Err(Diagnostic::error(expr.span, message).caption("compare it with something"));
        }
        Ok(Formula::compare(Relation::Unequal, typed.term, Term::Constant(Value::Small(0))))
    }
}
