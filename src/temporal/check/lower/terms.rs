//! Values and comparisons. A literal takes its meaning from what it is compared with.

use std::sync::Arc;

use super::signals::reading_of;
use super::{Lower, Lowering, names, variables};
use crate::support::source::{Diagnostic, closest};
use crate::temporal::check::ast::{Arithmetic, Expr, Form, Relation};
use crate::temporal::check::formula::{Formula, Term};
use crate::temporal::check::value::{Bits, Reading, Value};
use crate::trace::{Kind, Type};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sort {
    /// 0 or 1: both a number and a formula.
    Bit,
    Number,
    Real,
    Enumeration,
    /// A record, or an array that is no number.
    Composite,
}

#[derive(Clone)]
pub(super) struct Typed {
    pub term: Term,
    pub sort: Sort,
    /// The type of the signal that the value comes from, if it comes straight from one.
    pub ty: Option<Arc<Type>>,
}

impl Typed {
    fn constant(value: Value, sort: Sort) -> Typed {
        Typed { term: Term::Constant(value), sort, ty: None }
    }

    pub fn describe(&self) -> String {
        match self.ty.as_ref().map(|ty| ty.name.as_str()) {
            None => "a number".into(),
            Some("") => "a value that the trace holds as text".into(),
            Some(name) => format!("a value of type `{name}`"),
        }
    }

    fn is_numeric(&self) -> bool {
        matches!(self.sort, Sort::Bit | Sort::Number | Sort::Real)
    }

    fn is_comparable_with(&self, other: &Typed) -> bool {
        match (&self.ty, &other.ty) {
            _ if self.is_numeric() => other.is_numeric(),
            (Some(a), Some(b)) => have_same_shape(a, b),
            _ => false,
        }
    }
}

fn have_same_shape(a: &Type, b: &Type) -> bool {
    a.size == b.size
        && match (&a.kind, &b.kind) {
            (Kind::Array { element: a, .. }, Kind::Array { element: b, .. }) => {
                have_same_shape(a, b)
            }
            (Kind::Record { fields: a }, Kind::Record { fields: b }) => {
                a.len() == b.len() && a.iter().zip(b).all(|(a, b)| have_same_shape(&a.ty, &b.ty))
            }
            (Kind::Integer { .. }, Kind::Integer { .. }) => true,
            (a, b) => a == b,
        }
}

/// The bytes of the value of type `ty` that has the elements `text`.
fn spell(text: &str, ty: &Type) -> Option<Vec<u8>> {
    let element = if let Kind::Array { element, .. } = &ty.kind { element } else { ty };
    let position = |c: char| u8::try_from(element.position_of(&format!("'{c}'"))?).ok();
    text.chars().map(position).collect::<Option<Vec<u8>>>().filter(|bytes| bytes.len() == ty.size)
}

/// The number that a string of `0`s and `1`s stands for.
fn binary(text: &str, little_endian: bool, signed: bool) -> Option<Value> {
    let digit = |c: char| c.to_digit(2).map(|digit| digit as u8);
    let digits: Vec<u8> = text.chars().map(digit).collect::<Option<_>>()?;
    (!digits.is_empty()).then(|| Bits::new(b"01", little_endian, signed).read(&digits))
}

impl Lowering<'_> {
    pub(super) fn term(&mut self, expr: &Expr) -> Lower<Typed> {
        let typed = self.value(expr)?;
        if matches!(*expr.form, Form::Name(_) | Form::Variable(_)) {
            self.note_subject(expr, &typed);
        }
        Ok(typed)
    }

    fn value(&mut self, expr: &Expr) -> Lower<Typed> {
        let refuse = |message: &str| Diagnostic::error(expr.span, message);
        match &*expr.form {
            Form::Name(selectors) => match expr.as_literal() {
                Some("true") => Ok(Typed::constant(Value::Small(1), Sort::Bit)),
                Some("false") => Ok(Typed::constant(Value::Small(0), Sort::Bit)),
                _ => self.name(selectors, expr),
            },
            Form::Integer(number) => {
                let sort = if matches!(u8::try_from(number), Ok(0 | 1)) {
                    Sort::Bit
                } else {
                    Sort::Number
                };
                Ok(Typed::constant(number.clone().into(), sort))
            }
            Form::Real(number) => Ok(Typed::constant(Value::Real(*number), Sort::Real)),
            Form::Character(text) | Form::Text(text) => {
                let digits = text.trim_matches('\'');
                let value = binary(digits, false, false);
                let value =
                    value.ok_or_else(|| refuse("this is no number: compare it with a signal"))?;
                Ok(Typed::constant(value, if digits.len() == 1 { Sort::Bit } else { Sort::Number }))
            }
            Form::Variable(name) => self.variables.get(name, expr.span),
            Form::Negate(operand) => {
                let zero = Typed::constant(Value::Small(0), Sort::Number);
                let number = self.number(operand)?;
                self.note_number(operand, &number)?;
                compute(Arithmetic::Subtract, zero, number, expr)
            }
            Form::Compute(operator, a, b) => {
                let (mut left, mut right) = (self.number(a)?, self.number(b)?);
                if !matches!(operator, Arithmetic::And | Arithmetic::Or) {
                    self.note_number(a, &left)?;
                    self.note_number(b, &right)?;
                }
                for (literal, typed, other) in
                    [(a, &mut left.term, &right.ty), (b, &mut right.term, &left.ty)]
                {
                    if let (Form::Text(text), Some(ty)) = (&*literal.form, other) {
                        *typed = Term::Constant(vector_number(text, ty, literal)?);
                    }
                }
                compute(*operator, left, right, expr)
            }
            Form::Compare(..) | Form::Prefix(..) | Form::Cycles { .. } | Form::Connect(..) => {
                Err(refuse("expected a value, found a formula"))
            }
        }
    }

    fn number(&mut self, expr: &Expr) -> Lower<Typed> {
        let typed = self.term(expr)?;
        if !typed.is_numeric() {
            let message = format!("expected a number, found {}", typed.describe());
            return Err(Diagnostic::error(expr.span, message));
        }
        Ok(typed)
    }

    /// Whether `quoted`, which looks like a variable, is a value of the string signal `other`.
    pub(super) fn is_string_for(&self, quoted: &Expr, other: &Expr) -> bool {
        let (Form::Variable(text), Form::Name(selectors)) = (&*quoted.form, &*other.form) else {
            return false;
        };
        let Ok(names::Place { ty, .. }) = names::resolve(self.hierarchy, selectors, other.span)
        else {
            return false;
        };
        match ty.kind {
            // Where a trace does not give the type, a word that stands only once is no variable.
            Kind::Words(_) if ty.name.is_empty() => {
                variables::occurrences(text, &self.property.formula) == 1
            }
            Kind::Words(_) => ty.name == "string",
            _ => ty.size > 1 && ty.logic_states().is_none() && spell(text, &ty).is_some(),
        }
    }

    pub(super) fn is_signal(&self, expr: &Expr) -> bool {
        super::type_of(expr, self.hierarchy).is_some()
    }

    pub(super) fn comparison(
        &mut self,
        relation: Relation,
        a: &Expr,
        b: &Expr,
    ) -> Lower<Arc<Formula>> {
        let is_quoted = |expr: &Expr| matches!(*expr.form, Form::Text(_) | Form::Character(_));
        let literal_first = (is_quoted(a) && !is_quoted(b))
            || self.is_string_for(a, b)
            || (a.as_literal().is_some() && !self.is_signal(a) && self.is_signal(b))
            || (a.as_literal().is_some() && self.term(a).is_err() && self.term(b).is_ok());
        let (subject, object) = if literal_first { (b, a) } else { (a, b) };
        let mut typed = self.term(subject)?;
        let ordered = !matches!(relation, Relation::Equal | Relation::Unequal);
        let (other, other_type) = match self.literal(object, subject, &mut typed)? {
            Some(value) => (Term::Constant(value), None),
            None => {
                let other = self
                    .term(object)
                    .map_err(|error| misspelt_literal(object, &typed).unwrap_or(error))?;
                if !typed.is_comparable_with(&other) {
                    let message =
                        format!("cannot compare {} with {}", typed.describe(), other.describe());
                    return Err(Diagnostic::error(a.span.to(b.span), message));
                }
                self.note_comparison((object, &other), ordered, &typed.term, typed.ty.as_deref())?;
                (other.term, other.ty)
            }
        };
        if ordered && typed.ty.as_ref().is_some_and(|ty| matches!(ty.kind, Kind::Words(_))) {
            let message = "the trace does not give the order of these values: use `=` or `/=`";
            return Err(Diagnostic::error(a.span.to(b.span), message));
        }
        if ordered || !is_quoted(object) {
            self.note_comparison((subject, &typed), ordered, &other, other_type.as_deref())?;
        }
        if ordered && typed.sort == Sort::Composite {
            return Err(Diagnostic::error(
                a.span.to(b.span),
                "only `=` and `/=` can compare these values",
            ));
        }
        let (left, right) = if literal_first { (other, typed.term) } else { (typed.term, other) };
        Ok(Formula::compare(relation, left, right))
    }

    /// The value of `expr` if it is a literal of the type of `subject`. One that is no number,
    /// such as `'Z'`, has the subject read element by element.
    fn literal(&mut self, expr: &Expr, subject: &Expr, typed: &mut Typed) -> Lower<Option<Value>> {
        let Some(ty) = typed.ty.clone() else { return Ok(None) };
        if let Kind::Words(words) = &ty.kind {
            let word = match &*expr.form {
                Form::Text(text) => Some(text.as_str()),
                Form::Variable(text) if self.is_string_for(expr, subject) => Some(text.as_str()),
                _ => expr.as_literal().filter(|_| !self.is_signal(expr)),
            };
            return Ok(word.map(|word| Value::Small(words.expect(&ty.canonical(word)) as i64)));
        }
        if typed.sort == Sort::Enumeration {
            let position = expr.as_literal().and_then(|literal| ty.position_of(literal));
            return Ok(position.map(|position| Value::Small(position as i64)));
        }
        let text = match &*expr.form {
            Form::Text(text) => text,
            Form::Variable(text) if self.is_string_for(expr, subject) => text,
            Form::Character(text) if typed.sort == Sort::Bit => &text[1..text.len() - 1],
            // `data = 'Z'` asks for that in every element.
            Form::Character(text) if ty.logic_states().is_some() && !text.contains(['0', '1']) => {
                &text[1..text.len() - 1].repeat(ty.size)
            }
            _ => return Ok(None),
        };
        if ty.name == Type::UNORDERED_VECTOR && text.bytes().ne(text.bytes().rev()) {
            let message =
                "the trace has these bits in no order, so which is the left one is unknown";
            return Err(
                Diagnostic::error(subject.span, message).caption("compare it with a number")
            );
        }
        if typed.is_numeric() && binary(text, false, false).is_some() {
            match vector_number(text, &ty, expr)? {
                // The bits of a NaN.
                Value::Meta(_) => {}
                number => return Ok(Some(number)),
            }
        }
        let Some(bytes) = spell(text, &ty) else {
            let error = Diagnostic::error(expr.span, format!("this is not {}", typed.describe()));
            return Err(match &ty.kind {
                Kind::Array { range, .. } => {
                    error.label(subject.span, format!("{} elements", range.len()))
                }
                _ => error,
            });
        };
        if typed.sort != Sort::Composite {
            let what = "comparing a variable with a metavalue";
            let bytes = self.reread(&typed.term, Reading::Bytes);
            typed.term = bytes.ok_or_else(|| Diagnostic::unsupported(expr.span, what))?;
            typed.sort = Sort::Composite;
        }
        Ok(Some(Value::Bytes(bytes.into())))
    }
}

/// The number that a vector of type `ty` is when it has the elements `text`.
fn vector_number(text: &str, ty: &Type, literal: &Expr) -> Lower<Value> {
    let number = match reading_of(ty).0 {
        reading @ (Reading::Fixed(..) | Reading::Float(..)) => {
            spell(text, ty).map(|it| reading.read(&it))
        }
        _ if ty.is_little_endian() && text.len() != ty.size => None,
        _ => binary(text, ty.is_little_endian(), ty.is_signed()),
    };
    number.ok_or_else(|| {
        let message = format!("expected {} elements, found {}", ty.size, text.len());
        Diagnostic::error(literal.span, message)
    })
}

fn misspelt_literal(expr: &Expr, subject: &Typed) -> Option<Diagnostic> {
    let (name, ty) = (expr.as_literal()?, subject.ty.as_ref()?);
    let Kind::Enumeration { literals } = &ty.kind else { return None };
    let guess = closest(name, literals.iter().map(String::as_str))?;
    Some(names::suggest(
        expr.span,
        format!("the type `{}` has no literal `{name}`", ty.name),
        Some(guess),
    ))
}

fn compute(operator: Arithmetic, a: Typed, b: Typed, whole: &Expr) -> Lower<Typed> {
    let bitwise = matches!(operator, Arithmetic::And | Arithmetic::Or);
    let sort = match (a.sort, b.sort) {
        (Sort::Real, _) | (_, Sort::Real) if bitwise || operator == Arithmetic::Modulo => {
            return Err(Diagnostic::error(whole.span, "this operator takes integers, not reals"));
        }
        (Sort::Real, _) | (_, Sort::Real) => Sort::Real,
        (Sort::Bit, Sort::Bit) if bitwise => Sort::Bit,
        _ => Sort::Number,
    };
    let ty = if bitwise { a.ty.or(b.ty) } else { None };
    let term = match (a.term, b.term) {
        (Term::Constant(a), Term::Constant(b)) => Term::Constant(a.compute(operator, &b)),
        (a, b) => Term::Compute(operator, Box::new([a, b])),
    };
    Ok(Typed { term, sort, ty })
}
