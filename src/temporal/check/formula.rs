//! Formulas with their names resolved, reduced to a few operators.

use std::borrow::Cow;
use std::sync::Arc;

use super::ast::{Arithmetic, Relation};
use super::truth::Truth;
use super::value::{Reading, Value};
use crate::support::time::Time;
use crate::trace::IndexRange;

/// The number of a watched value, which is also that of its probe and of its history.
pub(super) type Operand = usize;

#[derive(PartialEq)]
pub(super) enum Formula {
    Constant(Truth),
    Compare(Arc<Comparison>),
    Not(Arc<Formula>),
    And(Arc<Formula>, Arc<Formula>),
    Iff(Arc<Formula>, Arc<Formula>),
    Next(Arc<Formula>),
    /// `~P and next P`, which most properties have, in one pass.
    Rises(Arc<Formula>),
    /// As `Rises`, but false where that is unknown: `rising_edge` of IEEE 1164.
    Edge(Arc<Formula>),
    /// `at_end` is the value if the run ends with `keep` still true and `goal` still false.
    Until {
        keep: Arc<Formula>,
        goal: Arc<Formula>,
        at_end: Truth,
    },
    Within(Time, Arc<Formula>),
    Hold(Time, Arc<Formula>),
    Bind(Arc<Binding>),
}

#[derive(PartialEq)]
pub(super) struct Comparison {
    pub relation: Relation,
    pub left: Term,
    pub right: Term,
    /// The operands that the terms read.
    pub inputs: Vec<Operand>,
}

/// Judges `body` with a variable set to the value that `source` has `delay` deltas later.
#[derive(PartialEq)]
pub(super) struct Binding {
    pub variable: usize,
    pub source: Term,
    pub inputs: Vec<Operand>,
    pub delay: u32,
    pub body: Arc<Formula>,
    /// `body` with all that depends on a variable unknown. Where this is exact, it is the answer.
    pub estimate: Arc<Formula>,
    /// How far into the past `body` looks, if at all.
    pub memory: Option<Time>,
}

#[derive(Clone, PartialEq)]
pub(super) enum Term {
    Constant(Value),
    Operand(Operand),
    Variable(usize),
    Compute(Arithmetic, Box<[Term; 2]>),
    Element(Box<Element>),
}

/// A part of an array, at indices that are not literals.
#[derive(Clone, PartialEq)]
pub(super) struct Element {
    pub array: Term,
    pub indices: Vec<Index>,
    /// Where the part lies if each index is the leftmost.
    pub offset: usize,
    pub len: usize,
    pub reading: Reading,
}

#[derive(Clone, PartialEq)]
pub(super) struct Index {
    pub term: Term,
    pub range: IndexRange,
    pub stride: usize,
}

impl Element {
    #[inline(never)]
    fn evaluate<'a>(
        &'a self,
        operand: &impl Fn(Operand) -> &'a Value,
        variables: &'a [Value],
    ) -> Option<Value> {
        let Value::Bytes(bytes) = &*self.array.evaluate(operand, variables) else { return None };
        let mut offset = self.offset;
        for Index { term, range, stride } in &self.indices {
            let Value::Small(index) = *term.evaluate(operand, variables) else { return None };
            offset += range.position(index)? * stride;
        }
        Some(self.reading.read(&bytes[offset..][..self.len]))
    }
}

impl Term {
    #[inline]
    pub fn evaluate<'a>(
        &'a self,
        operand: &impl Fn(Operand) -> &'a Value,
        variables: &'a [Value],
    ) -> Cow<'a, Value> {
        match self {
            Term::Constant(value) => Cow::Borrowed(value),
            Term::Operand(number) => Cow::Borrowed(operand(*number)),
            Term::Variable(number) => {
                Cow::Borrowed(variables.get(*number).unwrap_or(&Value::Unknown))
            }
            Term::Compute(operator, terms) => {
                Cow::Owned(compute(*operator, terms, operand, variables))
            }
            Term::Element(element) => {
                Cow::Owned(element.evaluate(operand, variables).unwrap_or(Value::Unknown))
            }
        }
    }

    /// Whether `test` holds for an operand, a variable or a constant in this term.
    fn any(&self, test: &mut impl FnMut(&Term) -> bool) -> bool {
        match self {
            Term::Compute(_, terms) => terms.iter().any(|term| term.any(test)),
            Term::Element(element) => {
                element.array.any(test) || element.indices.iter().any(|it| it.term.any(test))
            }
            leaf => test(leaf),
        }
    }

    pub fn inputs(&self) -> Vec<Operand> {
        inputs_of(&[self])
    }

    pub fn has_variables(&self) -> bool {
        self.any(&mut |leaf| matches!(leaf, Term::Variable(_)))
    }
}

#[inline(never)]
fn compute<'a>(
    operator: Arithmetic,
    [left, right]: &'a [Term; 2],
    operand: &impl Fn(Operand) -> &'a Value,
    variables: &'a [Value],
) -> Value {
    left.evaluate(operand, variables).compute(operator, &right.evaluate(operand, variables))
}

fn inputs_of(terms: &[&Term]) -> Vec<Operand> {
    let mut inputs = vec![];
    for term in terms {
        term.any(&mut |leaf| {
            if let Term::Operand(operand) = leaf
                && !inputs.contains(operand)
            {
                inputs.push(*operand);
            }
            false
        });
    }
    inputs
}

impl Formula {
    pub fn constant(truth: Truth) -> Arc<Formula> {
        Arc::new(Formula::Constant(truth))
    }

    pub fn compare(relation: Relation, left: Term, right: Term) -> Arc<Formula> {
        let inputs = inputs_of(&[&left, &right]);
        Arc::new(Formula::Compare(Arc::new(Comparison { relation, left, right, inputs })))
    }

    pub fn not(formula: Arc<Formula>) -> Arc<Formula> {
        match &*formula {
            Formula::Constant(truth) => Formula::constant(!*truth),
            Formula::Not(inner) => inner.clone(),
            _ => Arc::new(Formula::Not(formula)),
        }
    }

    pub fn and(a: Arc<Formula>, b: Arc<Formula>) -> Arc<Formula> {
        match (&*a, &*b) {
            (Formula::Constant(Truth::TRUE), _) => b,
            (_, Formula::Constant(Truth::TRUE)) => a,
            (_, Formula::Next(after)) if Formula::not(after.clone()) == a => {
                Arc::new(Formula::Rises(after.clone()))
            }
            (Formula::And(first, last), Formula::Next(after))
                if Formula::not(after.clone()) == *last =>
            {
                Formula::and(first.clone(), Formula::rises(after.clone()))
            }
            _ => Arc::new(Formula::And(a, b)),
        }
    }

    pub fn or(a: Arc<Formula>, b: Arc<Formula>) -> Arc<Formula> {
        Formula::not(Formula::and(Formula::not(a), Formula::not(b)))
    }

    /// True at the instant before `formula` turns true.
    pub fn rises(formula: Arc<Formula>) -> Arc<Formula> {
        Formula::and(Formula::not(formula.clone()), Arc::new(Formula::Next(formula)))
    }

    /// `body` at the next instant after this one at which `edge` is true.
    pub fn at_next(edge: &Arc<Formula>, body: Arc<Formula>) -> Arc<Formula> {
        let (keep, goal) = (Formula::not(edge.clone()), Formula::and(edge.clone(), body));
        Arc::new(Formula::Next(Arc::new(Formula::Until { keep, goal, at_end: Truth::AWAITED })))
    }

    pub fn bind(variable: usize, source: Term, delay: u32, body: Arc<Formula>) -> Arc<Formula> {
        if !body.has_variables() {
            return body;
        }
        let (inputs, estimate, memory) = (inputs_of(&[&source]), body.estimate(), body.memory());
        let binding = Binding { variable, source, inputs, delay, body, estimate, memory };
        Arc::new(Formula::Bind(Arc::new(binding)))
    }

    fn parts(&self) -> Vec<&Arc<Formula>> {
        match self {
            Formula::Constant(_) | Formula::Compare(_) => vec![],
            Formula::Not(a)
            | Formula::Next(a)
            | Formula::Rises(a)
            | Formula::Edge(a)
            | Formula::Within(_, a)
            | Formula::Hold(_, a) => {
                vec![a]
            }
            Formula::And(a, b) | Formula::Iff(a, b) => vec![a, b],
            Formula::Until { keep, goal, .. } => vec![keep, goal],
            Formula::Bind(binding) => vec![&binding.body],
        }
    }

    /// Every operand that the formula reads, some perhaps more than once.
    pub fn inputs(&self) -> Vec<Operand> {
        let mut inputs = match self {
            Formula::Compare(comparison) => comparison.inputs.clone(),
            Formula::Bind(binding) => binding.inputs.clone(),
            _ => vec![],
        };
        inputs.extend(self.parts().into_iter().flat_map(|part| part.inputs()));
        inputs
    }

    fn has_variables(&self) -> bool {
        match self {
            Formula::Compare(it) => it.left.has_variables() || it.right.has_variables(),
            _ => self.parts().into_iter().any(|part| part.has_variables()),
        }
    }

    fn estimate(self: &Arc<Formula>) -> Arc<Formula> {
        match &**self {
            _ if !self.has_variables() => self.clone(),
            Formula::Not(a) => Formula::not(a.estimate()),
            Formula::And(a, b) => Formula::and(a.estimate(), b.estimate()),
            Formula::Next(a) => Arc::new(Formula::Next(a.estimate())),
            Formula::Bind(binding) => binding.estimate.clone(),
            _ => Formula::constant(Truth::UNKNOWN),
        }
    }

    fn memory(&self) -> Option<Time> {
        let deepest = self.parts().into_iter().filter_map(|part| part.memory()).max();
        match self {
            Formula::Hold(duration, _) => {
                Some(deepest.map_or(0, |time| time.saturating_add(1)).saturating_add(*duration))
            }
            _ => deepest,
        }
    }
}
