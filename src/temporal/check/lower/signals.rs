//! Names as values: signals, elements whose index varies, and the few functions.

use std::sync::Arc;

use super::terms::{Sort, Typed};
use super::{Lower, Lowering, Operands, names};
use crate::support::source::Diagnostic;
use crate::temporal::check::ast::{Expr, Form, Prefix, Selector};
use crate::temporal::check::explain::Subject;
use crate::temporal::check::formula::{Element, Formula, Index, Term};
use crate::temporal::check::value::{Bits, Reading};
use crate::trace::{Kind, Numeric, Probe, Signal, Type};

/// Past these, the number of a vector would be too long to compute with. It is then only compared
/// element by element.
const LARGEST_SCALE: u64 = 1 << 16;
const WIDEST_EXPONENT: i64 = 17;

pub(super) fn reading_of(ty: &Type) -> (Reading, Sort) {
    let digits = |states| Bits::new(states, ty.is_little_endian(), ty.is_signed());
    let bits = |states| Reading::Bits(digits(states));
    match (&ty.kind, ty.logic_states()) {
        (Kind::Array { range, numeric, .. }, Some(states)) if numeric.is_fractional() => {
            let low = range.right as i32;
            match numeric {
                _ if range.right.unsigned_abs() > LARGEST_SCALE => {
                    (Reading::Bytes, Sort::Composite)
                }
                Numeric::Float if range.left > WIDEST_EXPONENT => (Reading::Bytes, Sort::Composite),
                Numeric::Float => (Reading::Float(digits(states), low.unsigned_abs()), Sort::Real),
                _ => (Reading::Fixed(digits(states), low), Sort::Real),
            }
        }
        (_, Some(states)) => (bits(states), if ty.size == 1 { Sort::Bit } else { Sort::Number }),
        _ if ty.is_boolean() => (Reading::Scalar, Sort::Bit),
        (Kind::Array { element, .. }, _) if element.is_boolean() => (bits(b"01"), Sort::Number),
        (Kind::Enumeration { .. } | Kind::Words(_), _) => (Reading::Scalar, Sort::Enumeration),
        (Kind::Integer { .. } | Kind::Physical { .. }, _) => (Reading::Scalar, Sort::Number),
        (Kind::Real, _) => (Reading::Real, Sort::Real),
        _ => (Reading::Bytes, Sort::Composite),
    }
}

/// A whole signal that is only shown, and that no formula needs to name.
pub(in crate::temporal::check) fn shown(signal: &Signal, operands: &mut Operands) -> Subject {
    let probe = Probe { signal: signal.storage, offset: 0, len: signal.ty.size };
    let term = Term::Operand(operands.insert_full((probe, reading_of(&signal.ty).0)).0);
    Subject { name: signal.name.clone(), places: vec![], term, ty: Some(signal.ty.clone()) }
}

impl Lowering<'_> {
    fn operand(&mut self, probe: Probe, reading: Reading) -> Term {
        Term::Operand(self.operands.insert_full((probe, reading)).0)
    }

    /// The same bytes as `term`, read in another way. Nothing if it is not a part of a signal.
    pub(super) fn reread(&mut self, term: &Term, reading: Reading) -> Option<Term> {
        match term {
            Term::Operand(number) => Some(self.operand(self.operands[*number].0, reading)),
            Term::Element(element) => {
                Some(Term::Element(Box::new(Element { reading, ..Element::clone(element) })))
            }
            _ => None,
        }
    }

    /// The argument, if `expr` calls `function` and no signal has that name.
    pub(super) fn argument<'e>(&self, function: &str, expr: &'e Expr) -> Option<&'e Expr> {
        let Form::Name(selectors) = &*expr.form else { return None };
        let [Selector::Field(name, _), Selector::Index(argument)] = selectors.as_slice() else {
            return None;
        };
        let is_signal = || names::resolve(self.hierarchy, &selectors[..1], expr.span).is_ok();
        (name == function && !is_signal()).then_some(argument)
    }

    /// `rising_edge(s)` or `falling_edge(s)`.
    pub(super) fn edge_call(&mut self, expr: &Expr) -> Lower<Option<Arc<Formula>>> {
        Ok(match (self.argument("rising_edge", expr), self.argument("falling_edge", expr)) {
            (Some(clock), _) => Some(self.edge(clock, true)?),
            (_, Some(clock)) => Some(self.edge(clock, false)?),
            _ => None,
        })
    }

    /// The edge of a signal, or of its negation, is as in IEEE 1164: a change from or to a
    /// metavalue is none. That of any other formula is then unknown.
    pub(super) fn edge(&mut self, clock: &Expr, is_rising: bool) -> Lower<Arc<Formula>> {
        let level = self.formula(clock)?;
        let level = if is_rising { level } else { Formula::not(level) };
        let signal =
            if let Form::Prefix(Prefix::Not, inner) = &*clock.form { inner } else { clock };
        Ok(if self.is_signal(signal) {
            Arc::new(Formula::Edge(level))
        } else {
            Formula::rises(level)
        })
    }

    pub(super) fn name(&mut self, selectors: &[Selector], expr: &Expr) -> Lower<Typed> {
        for function in ["signed", "unsigned", "sfixed", "ufixed", "float"] {
            if let Some(vector) = self.argument(function, expr) {
                return self.convert(vector, function);
            }
        }
        let place = names::resolve(self.hierarchy, selectors, expr.span)?;
        let (reading, sort) = reading_of(&place.ty);
        let mut indices = vec![];
        for (index, range, stride) in place.indices {
            let typed = self.term(index)?;
            let fits = match (&range.enumeration, &typed.ty) {
                (Some(wanted), found) => found.as_ref().is_some_and(|it| it.kind == wanted.kind),
                (None, _) => matches!(typed.sort, Sort::Bit | Sort::Number),
            };
            if !fits {
                let message = format!("{} is no index of this array", typed.describe());
                return Err(Diagnostic::error(index.span, message));
            }
            self.note_number(index, &typed)?;
            let position =
                range.enumeration.as_ref().and_then(|_| self.reread(&typed.term, Reading::Scalar));
            indices.push(Index { term: position.unwrap_or(typed.term), range, stride });
        }
        let term = if indices.is_empty() {
            self.operand(place.probe, reading)
        } else {
            let (array, len) = (self.operand(place.probe, Reading::Bytes), place.ty.size);
            Term::Element(Box::new(Element { array, indices, offset: place.offset, len, reading }))
        };
        Ok(Typed { term, sort, ty: Some(place.ty) })
    }

    fn convert(&mut self, vector: &Expr, name: &str) -> Lower<Typed> {
        let typed = self.term(vector)?;
        let refusal = || Diagnostic::error(vector.span, format!("`{name}` takes a vector signal"));
        let ty = typed.ty.as_deref().filter(|ty| ty.logic_states().is_some());
        let Some(Type { kind: Kind::Array { range, element, .. }, .. }) = ty else {
            return Err(refusal());
        };
        let numeric = Numeric::of_type(name, range).ok_or_else(|| {
            Diagnostic::error(vector.span, format!("no `{name}` has the range of this vector"))
        })?;
        let ty = Type::array(name, range.clone(), element.clone(), numeric);
        let (reading, sort) = reading_of(&ty);
        let term = self.reread(&typed.term, reading).ok_or_else(refusal)?;
        Ok(Typed { term, sort: if sort == Sort::Bit { Sort::Number } else { sort }, ty: Some(ty) })
    }
}
