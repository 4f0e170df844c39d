//! Expressions whose type may still depend on their context (LRM 2008 12.5).

use smallvec::{SmallVec, smallvec};

use super::overload::Overloaded;
use super::suffixes::Suffixed;
use super::{Argument, Denoted, Formal};
use crate::vhdl::sema::prelude::*;
use ast::ExprKind as Is;

pub(in crate::vhdl::sema) enum Term<'s> {
    Value(ExprRef),
    /// A string, an aggregate or `null`: only the context gives it a type.
    Literal(Syntax<'s>),
    New {
        designated: SubtypeRef,
        initial: Option<ExprRef>,
        span: Span,
    },
    Overloaded(Box<Overloaded<'s>>),
    Suffixed(Box<Suffixed<'s>>),
    /// A range, a subtype or `open`. A name has been resolved already.
    NotValue(Syntax<'s>, Option<Box<(Range, SubtypeRef)>>),
}

/// What the context does with a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::vhdl::sema) enum Place {
    Free,
    /// It goes into an object that has its bounds, whatever the subtype says.
    Bounded,
    /// It is assigned to.
    Target,
}

/// Types, each with the number of implicit conversions that it takes.
pub(super) type Typings = SmallVec<[(SubtypeRef, u32); 4]>;

impl Term<'_> {
    pub fn span(&self) -> Span {
        match self {
            Term::Value(value) => value.span,
            Term::Literal(syntax) | Term::NotValue(syntax, _) => syntax.span,
            Term::New { span, .. } => *span,
            Term::Overloaded(overloaded) => overloaded.span,
            Term::Suffixed(suffixed) => suffixed.span,
        }
    }

    /// The types that the term can have by itself.
    pub(super) fn typings(&self) -> Typings {
        match self {
            Term::Value(value) => smallvec![(value.subtype, 0)],
            Term::Overloaded(overloaded) => overloaded.typings().collect(),
            Term::Suffixed(suffixed) => suffixed.typings().collect(),
            _ => Typings::new(),
        }
    }
}

impl Analyzer<'_> {
    pub fn term<'s>(&mut self, syntax: Syntax<'s>) -> Outcome<Term<'s>> {
        let span = syntax.span;
        Ok(match &syntax.kind {
            &Is::Integer(value) => {
                Term::Value(self.node(ExprKind::Integer(value), self.types.universal_integer, span))
            }
            &Is::Real(value) => {
                Term::Value(self.node(ExprKind::Real(value), self.types.universal_real, span))
            }
            Is::Physical { value, unit } => Term::Value(self.physical(value, unit, span)?),
            Is::String(_) | Is::BitString(_) | Is::Null | Is::Aggregate(_) => Term::Literal(syntax),
            Is::Paren(inner) | Is::Inertial(inner) => match self.term(inner)? {
                Term::NotValue(inner, _) => return Err(self.not_a_value(inner)),
                term => term,
            },
            Is::Qualified { mark, operand } => {
                let subtype = self.type_mark(mark)?;
                let operand = self.value_for(operand, subtype, Place::Free)?;
                Term::Value(self.node(ExprKind::Qualify(operand), subtype, span))
            }
            Is::New(operand) => self.allocator(operand, span)?,
            Is::Unary { op, op_span, operand } => {
                let operands = vec![self.operand(0, operand)?];
                self.operation(Ident { name: op.symbol(), span: *op_span }, operands, span)?
            }
            Is::Binary { op, op_span, left, right } => {
                let (left, right) = (self.operand(0, left), self.operand(1, right));
                let name = Ident { name: op.symbol(), span: *op_span };
                self.operation(name, vec![left?, right?], span)?
            }
            Is::Range { .. } | Is::Subtype(_) | Is::Open | Is::Others => {
                Term::NotValue(syntax, None)
            }
            _ => {
                let denoted = self.denote(syntax)?;
                self.term_of(denoted, syntax)?
            }
        })
    }

    pub fn term_of<'s>(&mut self, denoted: Denoted<'s>, syntax: Syntax<'s>) -> Outcome<Term<'s>> {
        match denoted {
            Denoted::Term(term) => Ok(term),
            Denoted::Overloads(overloads) => self.overloaded(overloads, Vec::new(), syntax.span),
            Denoted::Subtype(it) => {
                Ok(Term::NotValue(syntax, Some(Box::new((Range::Subtype(it), it)))))
            }
            Denoted::Range(range, of) => Ok(Term::NotValue(syntax, Some(Box::new((range, of))))),
            Denoted::Other(named) => Err(self.wrong_kind(syntax.span, named, "a value")),
        }
    }

    fn operand<'s>(&mut self, position: usize, actual: Syntax<'s>) -> Outcome<Argument<'s>> {
        Ok(Argument { formal: Formal::Position(position), actual, term: self.term(actual)? })
    }

    /// The cost of using a value of one type where another is wanted (LRM 2008 9.3.6).
    pub(super) fn type_fit(&self, found: &Subtype, wanted: &Subtype) -> Option<u32> {
        if found.same_type(wanted) {
            return Some(0);
        }
        let converts = found.same_type(self.types.universal_integer) && wanted.is_integer_type()
            || found.same_type(self.types.universal_real) && wanted.is_real_type();
        converts.then_some(1)
    }

    /// How many implicit conversions a term needs to have a type, if it can have it.
    pub fn fit(&self, term: &Term, wanted: SubtypeRef) -> Option<u32> {
        let total = |(found, cost): (SubtypeRef, u32)| Some(cost + self.type_fit(found, wanted)?);
        match term {
            Term::Value(value) => self.type_fit(value.subtype, wanted),
            Term::Literal(syntax) => match syntax.kind {
                Is::Null => wanted.is_access_type(),
                Is::Aggregate(_) => wanted.is_composite_type(),
                _ => wanted.is_string_type(),
            }
            .then_some(0),
            Term::New { designated, .. } => {
                wanted.whole().designated_subtype()?.same_type(designated).then_some(0)
            }
            Term::Overloaded(overloaded) => overloaded.typings().filter_map(total).min(),
            Term::Suffixed(suffixed) => suffixed.typings().filter_map(total).min(),
            Term::NotValue(..) => None,
        }
    }

    /// Gives a term its type. A name that results is not yet known to be readable.
    pub fn settle(&mut self, term: &Term, wanted: SubtypeRef, place: Place) -> Outcome<ExprRef> {
        if self.fit(term, wanted).is_none() {
            return Err(self.mismatch(term, wanted));
        }
        let value = match term {
            Term::Value(value) => value,
            Term::Literal(syntax) => match &syntax.kind {
                Is::Aggregate(elements) => self.aggregate(elements, syntax.span, wanted, place)?,
                Is::String(text) | Is::BitString(text) => self.string(text, syntax.span, wanted)?,
                _ => self.node(ExprKind::Null, wanted, syntax.span),
            },
            &Term::New { designated, initial, span } => {
                self.node(ExprKind::New { designated, initial }, wanted, span)
            }
            Term::Overloaded(overloaded) => self.choose(overloaded, wanted)?,
            Term::Suffixed(suffixed) => self.choose_prefix(suffixed, wanted)?,
            Term::NotValue(syntax, _) => return Err(self.not_a_value(syntax)),
        };
        Ok(if value.subtype.same_type(wanted) { value } else { self.make_specific(value, wanted) })
    }

    /// The implicit conversion of a universal value.
    fn make_specific(&mut self, value: ExprRef, wanted: SubtypeRef) -> ExprRef {
        let whole = wanted.whole();
        let is_wide = matches!(whole.base.kind, TypeKind::Integer { wide: true });
        let kind = match value.kind {
            ExprKind::Integer(number) if is_wide || i32::try_from(number).is_ok() => {
                ExprKind::Integer(number)
            }
            ExprKind::Real(number) => ExprKind::Real(number),
            _ => {
                self.check_belongs(value, whole);
                ExprKind::Convert(value)
            }
        };
        self.node(kind, whole, value.span)
    }

    /// Gives a term the one type that it can have among those that `accepts` passes.
    pub fn settle_alone(&mut self, term: &Term, accepts: fn(&Subtype) -> bool) -> Outcome<ExprRef> {
        if let Term::Value(value) = term {
            return Ok(value);
        }
        let mut typings = term.typings();
        if typings.iter().any(|(subtype, _)| accepts(subtype)) {
            typings.retain(|(subtype, _)| accepts(subtype));
        }
        match cheapest(&typings).as_slice() {
            [only] => self.settle(term, only, Place::Free),
            several => Err(self.undetermined(term, several)),
        }
    }

    /// Settles a term whose value is read.
    pub fn finish(&mut self, term: &Term, wanted: SubtypeRef, place: Place) -> Outcome<ExprRef> {
        let value = self.settle(term, wanted, place)?;
        if place != Place::Target {
            self.check_readable(value);
        }
        Ok(value)
    }

    pub fn expression(&mut self, syntax: Syntax, wanted: SubtypeRef) -> Outcome<ExprRef> {
        let term = self.term(syntax)?;
        self.finish(&term, wanted, Place::Free)
    }

    pub fn optional(&mut self, it: Option<Syntax>, wanted: SubtypeRef) -> Outcome<Option<ExprRef>> {
        it.map(|syntax| self.expression(syntax, wanted)).transpose()
    }

    /// An expression that must belong to a subtype, and not only have its type.
    pub fn value_for(&mut self, it: Syntax, subtype: SubtypeRef, place: Place) -> Outcome<ExprRef> {
        let term = self.term(it)?;
        let value = self.finish(&term, subtype, place)?;
        self.check_belongs(value, subtype);
        Ok(value)
    }

    /// An expression whose type must follow from itself. The caller still has to test that type.
    pub fn alone(&mut self, syntax: Syntax, prefers: fn(&Subtype) -> bool) -> Outcome<ExprRef> {
        let term = self.term(syntax)?;
        let value = self.settle_alone(&term, prefers)?;
        self.check_readable(value);
        Ok(value)
    }

    /// A name that is not read here.
    pub fn object_name(&mut self, syntax: Syntax) -> Outcome<ExprRef> {
        let term = self.term(syntax)?;
        self.settle_alone(&term, |_| true)
    }

    /// LRM 2008 9.2.9: a condition that cannot be boolean gets the operator `??`.
    pub fn condition(&mut self, syntax: Syntax) -> Outcome<ExprRef> {
        let mut term = self.term(syntax)?;
        let name = Ident { name: ast::Operator::Condition.symbol(), span: syntax.span };
        if self.fit(&term, self.types.boolean).is_none()
            && let Found::Overloads(operators) = self.scope.lookup(name.name)
            && (operators.iter().flat_map(|operator| operator.parameters()))
                .any(|parameter| self.fit(&term, parameter.subtype).is_some())
        {
            let operand = Argument { formal: Formal::Position(0), actual: syntax, term };
            term = self.operation(name, vec![operand], syntax.span)?;
        }
        self.finish(&term, self.types.boolean, Place::Free)
    }
}

/// The distinct types that take the fewest conversions.
pub(super) fn cheapest(typings: &Typings) -> SmallVec<[SubtypeRef; 2]> {
    let least = typings.iter().map(|&(_, cost)| cost).min();
    let mut distinct = SmallVec::<[SubtypeRef; 2]>::new();
    for &(subtype, cost) in typings {
        if Some(cost) == least && !distinct.iter().any(|known| known.same_type(subtype)) {
            distinct.push(subtype);
        }
    }
    distinct
}
