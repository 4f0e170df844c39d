//! Sorts a formula into Booleans, sequences and properties, and types the VHDL in it.

use super::Bound;
use crate::temporal::psl::{Connective, Count, Counts, Joint, Leaf, Property, Sequence};
use crate::vhdl::sema::expr::Place;
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::statics::{fold_integer, staticness};
use ast::Operator;
use ast::psl::{Formula, FormulaKind as Is, Repetition};

/// Definitions that name each other twice double a formula at each level.
const MOST_OPERATORS: usize = 20_000;

/// A formula in the narrowest class that it belongs to.
pub(super) enum Sorted {
    Boolean(Boolean),
    Sequence(Sequence),
    Property(Property),
}

impl Sorted {
    fn negated(self, analyzer: &mut Analyzer) -> Sorted {
        match self {
            Sorted::Boolean(operand) => Sorted::Boolean(Boolean::Not(Box::new(operand))),
            other => Sorted::Property(Property::Not(Box::new(analyzer.as_property(other)))),
        }
    }
}

pub(super) fn is_logic_type(subtype: &Subtype) -> bool {
    matches!(subtype.base.known, Some(KnownType::Boolean | KnownType::Bit | KnownType::StdUlogic))
}

impl Analyzer<'_> {
    /// `is_whole` says that a clock on this formula would be the clock of the whole directive.
    pub(super) fn formula(&mut self, formula: &'static Formula, is_whole: bool) -> Outcome<Sorted> {
        self.grow(formula.span)?;
        Ok(match &*formula.kind {
            Is::Vhdl(syntax) => self.vhdl_formula(syntax, is_whole)?,
            Is::Instance(name, arguments) => {
                let arguments: Vec<_> = arguments.iter().collect();
                self.psl_call(name, &arguments, formula.span, is_whole)?
            }
            Is::Clocked(operand, clock) => {
                let clock = Bound { formula: clock, scope: self.scope };
                self.draft().clocks.push((clock, is_whole));
                self.formula(operand, is_whole)?
            }
            Is::Braced(operand) => Sorted::Sequence(self.sequence(operand)?),
            Is::Join(joint, left, right) => {
                let (left, right) = (self.sequence(left), self.sequence(right));
                Sorted::Sequence(Sequence::Join(*joint, Box::new(left?), Box::new(right?)))
            }
            Is::Repeat(operand, repetition) => {
                Sorted::Sequence(self.repetition(operand.as_ref(), repetition, formula.span)?)
            }
            Is::Not(operand) => self.formula(operand, false)?.negated(self),
            Is::Logic(connective, left, right) => {
                let (left, right) = (self.formula(left, false), self.formula(right, false));
                self.connected(*connective, left?, right?)
            }
            Is::Strong(operand) => Sorted::Property(Property::Sequence {
                sequence: self.sequence(operand)?,
                strong: true,
            }),
            Is::Always(operand) => {
                Sorted::Property(Property::Always(self.property(operand, is_whole)?))
            }
            Is::Never(operand) => {
                Sorted::Property(Property::Never(self.property(operand, is_whole)?))
            }
            Is::Eventually(it) => Sorted::Property(Property::Eventually(self.property(it, false)?)),
            &Is::Next { kind, ref event, ref counts, ref operand } => {
                let event = event.as_ref().map(|event| self.leaf(event)).transpose()?;
                let counts = self.counts(counts.as_ref(), (1, Some(1)), event.is_some())?;
                let operand = self.property(operand, false)?;
                Sorted::Property(Property::Next { kind, event, counts, operand })
            }
            Is::Bounded(bounding, left, right) => {
                let (left, right) = (self.property(left, false), self.property(right, false));
                Sorted::Property(Property::Bounded(*bounding, left?, right?))
            }
            Is::Abort { operand, condition, synchronous } => {
                let operand = self.property(operand, is_whole)?;
                let (condition, is_sampled) = self.noting_samples(|this| this.leaf(condition));
                if !synchronous && !is_sampled {
                    self.draft().tables.asynchronous.push(condition?);
                }
                Sorted::Property(Property::Abort { operand, condition: condition? })
            }
            &Is::Suffix { ref sequence, overlapping, ref consequence } => {
                let (sequence, consequence) =
                    (self.sequence(sequence), self.property(consequence, false));
                let (sequence, consequence) = (sequence?, consequence?);
                Sorted::Property(Property::Suffix { sequence, overlapping, consequence })
            }
        })
    }

    pub(super) fn grow(&mut self, span: Span) -> Outcome<()> {
        self.draft().size += 1;
        match self.draft().size {
            ..MOST_OPERATORS => Ok(()),
            MOST_OPERATORS => self.psl_error(
                span,
                format!("this expands past the limit of {MOST_OPERATORS} operators"),
            ),
            _ => Err(Reported),
        }
    }

    /// An expression of VHDL, whose operands may be of mixed types, or be named in PSL.
    fn vhdl_formula(&mut self, syntax: Syntax, is_whole: bool) -> Outcome<Sorted> {
        use ast::ExprKind as Is;
        self.grow(syntax.span)?;
        match &syntax.kind {
            Is::Paren(inner) => self.vhdl_formula(inner, is_whole),
            Is::Unary { op: Operator::Not, operand, .. } => {
                Ok(self.vhdl_formula(operand, false)?.negated(self))
            }
            Is::Binary { op: op @ (Operator::And | Operator::Or), left, right, .. } => {
                let (left, right) =
                    (self.vhdl_formula(left, false), self.vhdl_formula(right, false));
                let connective =
                    if *op == Operator::And { Connective::And } else { Connective::Or };
                Ok(self.connected(connective, left?, right?))
            }
            // A `boolean` parameter can be compared with `true`, whatever the type of its actual.
            Is::Binary { op: Operator::Eq, left, right, .. }
                if let Some(value @ ("true" | "false")) =
                    right.as_ident().map(|it| it.name.as_str())
                    && left.as_ident().is_some()
                    && self.mentions_psl(left) =>
            {
                let operand = self.vhdl_formula(left, false)?;
                Ok(if value == "true" { operand } else { operand.negated(self) })
            }
            Is::Binary { op: Operator::Concat, left, right, .. } => {
                let [left, right] = [left, right].map(|operand| {
                    let sorted = self.vhdl_formula(operand, false)?;
                    self.as_sequence(sorted, operand.span).map(Box::new)
                });
                Ok(Sorted::Sequence(Sequence::Join(Joint::And, left?, right?)))
            }
            _ => match self.vhdl_instance(syntax, is_whole)? {
                Some(sorted) => Ok(sorted),
                None => self.logic_value(syntax).map(|it| Sorted::Boolean(Boolean::Value(it))),
            },
        }
    }

    /// IEEE 1850, 5.1.2: bit and std_ulogic are Booleans too, under any revision of VHDL.
    fn logic_value(&mut self, syntax: Syntax) -> Outcome<ExprRef> {
        let term = self.term(syntax)?;
        let standard = [self.types.boolean, self.types.bit];
        let value = match standard.into_iter().find(|it| self.fit(&term, it).is_some()) {
            Some(subtype) => self.settle(&term, subtype, Place::Free)?,
            None => self.settle_alone(&term, is_logic_type)?,
        };
        self.check_readable(value);
        let value = if is_logic_type(value.subtype) { value } else { self.condition(syntax)? };
        self.draft().reads.push(value);
        Ok(value)
    }

    fn connected(&mut self, connective: Connective, left: Sorted, right: Sorted) -> Sorted {
        match (left, right) {
            (Sorted::Boolean(left), Sorted::Boolean(right)) => {
                Sorted::Boolean(Boolean::Logic(connective, Box::new(left), Box::new(right)))
            }
            (left, right) => {
                let [left, right] = [left, right].map(|it| Box::new(self.as_property(it)));
                Sorted::Property(Property::Logic(connective, left, right))
            }
        }
    }

    fn repetition(
        &mut self,
        operand: Option<&'static Formula>,
        repetition: &'static Repetition,
        span: Span,
    ) -> Outcome<Sequence> {
        let (counts, usual) = match repetition {
            Repetition::Consecutive(counts) => (counts.as_ref(), (0, None)),
            Repetition::AtLeastOnce => (None, (1, None)),
            Repetition::Scattered(counts) => (Some(counts), (1, Some(1))),
            Repetition::Goto(counts) => (counts.as_ref(), (1, Some(1))),
        };
        let is_goto = matches!(repetition, Repetition::Goto(_));
        let counts = self.counts(counts, usual, is_goto)?;
        match (operand, is_goto || matches!(repetition, Repetition::Scattered(_))) {
            (None, false) => Ok(Sequence::Repeat(Box::new(Sequence::Tick(None)), counts)),
            (Some(operand), false) => {
                Ok(Sequence::Repeat(Box::new(self.sequence(operand)?), counts))
            }
            (Some(it), true) => {
                Ok(Sequence::Occurrences { leaf: self.leaf(it)?, counts, padded: !is_goto })
            }
            (None, true) => self.psl_error(span, "this repetition needs a Boolean before it"),
        }
    }

    fn counts(
        &mut self,
        given: Option<&'static ast::psl::Counts>,
        usual: (i64, Option<i64>),
        is_positive: bool,
    ) -> Outcome<Counts> {
        use ast::psl::Counts as Is;
        let least = i64::from(is_positive);
        let (low, high) = match given {
            None => {
                let mut literal =
                    |it| self.node(ExprKind::Integer(it), self.types.integer, Span::NONE);
                (literal(usual.0), usual.1.map(literal))
            }
            Some(Is::Exactly(count)) => self.count(count, least).map(|it| (it, Some(it)))?,
            Some(Is::AtLeast(low)) => (self.count(low, least)?, None),
            Some(Is::Between(low, high)) => {
                let low = self.count(low, least)?;
                (low, Some(self.count(high, fold_integer(low).unwrap_or(least))?))
            }
        };
        let counts = &mut self.draft().tables.counts;
        let mut number = |count| -> Count {
            counts.push(count);
            counts.len() - 1
        };
        Ok(Counts { low: number(low), high: high.map(number) })
    }

    pub(super) fn count(&mut self, syntax: Syntax, least: i64) -> Outcome<ExprRef> {
        let count = self.expression(syntax, self.types.integer)?;
        match fold_integer(count) {
            _ if staticness(count) < Staticness::Global => {
                self.psl_error(syntax.span, "a count in PSL must be static")
            }
            Some(value)
                if value < least && self.reach == crate::vhdl::sema::analyzer::Reach::Certain =>
            {
                self.psl_error(
                    syntax.span,
                    format!("this count is {value}, and must be at least {least}"),
                )
            }
            _ => Ok(count),
        }
    }

    pub(super) fn boolean(&mut self, formula: &'static Formula) -> Outcome<Boolean> {
        match self.formula(formula, false)? {
            Sorted::Boolean(boolean) => Ok(boolean),
            _ => self.psl_error(formula.span, "expected a Boolean, but this spans several ticks"),
        }
    }

    fn leaf(&mut self, formula: &'static Formula) -> Outcome<Leaf> {
        self.boolean(formula).map(|boolean| self.as_leaf(boolean))
    }

    pub(super) fn sequence(&mut self, formula: &'static Formula) -> Outcome<Sequence> {
        let sorted = self.formula(formula, false)?;
        self.as_sequence(sorted, formula.span)
    }

    fn property(&mut self, formula: &'static Formula, is_whole: bool) -> Outcome<Box<Property>> {
        self.formula(formula, is_whole).map(|sorted| Box::new(self.as_property(sorted)))
    }

    fn as_leaf(&mut self, boolean: Boolean) -> Leaf {
        let leaves = &mut self.draft().tables.leaves;
        leaves.push(boolean);
        leaves.len() as Leaf - 1
    }

    pub(super) fn as_sequence(&mut self, sorted: Sorted, span: Span) -> Outcome<Sequence> {
        match sorted {
            Sorted::Boolean(boolean) => Ok(Sequence::Tick(Some(self.as_leaf(boolean)))),
            Sorted::Sequence(sequence) => Ok(sequence),
            Sorted::Property(_) => {
                self.psl_error(span, "expected a sequence, but this is a property")
            }
        }
    }

    /// An implication between Booleans stays one, so that it can be found vacuous.
    pub(super) fn as_property(&mut self, sorted: Sorted) -> Property {
        match sorted {
            Sorted::Boolean(Boolean::Logic(Connective::Implies, left, right)) => {
                let left = Box::new(Property::Boolean(self.as_leaf(*left)));
                let right = Box::new(self.as_property(Sorted::Boolean(*right)));
                Property::Logic(Connective::Implies, left, right)
            }
            Sorted::Boolean(boolean) => Property::Boolean(self.as_leaf(boolean)),
            Sorted::Sequence(sequence) => Property::Sequence { sequence, strong: false },
            Sorted::Property(property) => property,
        }
    }
}
