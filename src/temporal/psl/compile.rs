//! Reduces the operators of PSL to a few, as IEEE 1850, annex B defines them.

use std::rc::Rc;

use super::regex::{Regex, Test, concatenation, repeat};
use super::term::{Term, Window};
use super::{Bounding, Connective, Counts, DirectiveKind, Joint, Property, Sequence};

/// `<->`, `until_` and `before` name an operand twice, so nesting them doubles a formula.
const MOST_OPERATORS: usize = 100_000;

/// A formula that cannot be monitored, with the count that is to blame if there is one.
pub(crate) struct Refusal {
    pub count: Option<super::Count>,
    pub message: String,
}

pub(super) struct Compiler<'a> {
    counts: &'a [i64],
    operators: usize,
    pub consequences: usize,
}

fn tick(test: Test) -> Rc<Regex> {
    Rc::new(Regex::Tick(test))
}

fn any_number_of(test: Test) -> Rc<Regex> {
    repeat(tick(test), 0, None)
}

/// The parts keep their order, so that an earlier one can guard the evaluation of a later one.
fn ordered(all: bool, parts: [Term; 2]) -> Term {
    Term::Junction { all, parts: parts.into() }
}

fn not(operand: Term) -> Term {
    Term::Not(operand.into())
}

impl<'a> Compiler<'a> {
    pub fn new(counts: &'a [i64]) -> Compiler<'a> {
        Compiler { counts, operators: 0, consequences: 0 }
    }

    /// A term that fails whenever the directive has something to report.
    pub fn directive(&mut self, kind: DirectiveKind, it: &Property) -> Result<Term, Refusal> {
        Ok(match (kind, it) {
            (DirectiveKind::Cover, _) => self.never(it)?,
            // The whole run must be the start of a match.
            (DirectiveKind::Restrict, Property::Sequence { sequence, .. }) => {
                let regex = concatenation(self.sequence(sequence)?, tick(Test::Constant(false)));
                Term::Match { regex, strong: false }
            }
            _ => self.property(it)?,
        })
    }

    fn property(&mut self, property: &Property) -> Result<Term, Refusal> {
        self.spend()?;
        Ok(match property {
            Property::Boolean(leaf) => Term::Holds(*leaf),
            Property::Sequence { sequence, strong } => {
                Term::Match { regex: self.sequence(sequence)?, strong: *strong }
            }
            Property::Not(operand) => not(self.property(operand)?),
            Property::Logic(connective, left, right) => self.logic(*connective, left, right)?,
            Property::Always(operand) => Term::Always(self.property(operand)?.into()),
            Property::Never(operand) => self.never(operand)?,
            Property::Eventually(operand) => {
                let right = match &**operand {
                    Property::Sequence { sequence, .. } => {
                        Term::Match { regex: self.sequence(sequence)?, strong: true }
                    }
                    _ => self.property(operand)?,
                };
                Term::Until { left: Term::Constant(true).into(), right: right.into(), strong: true }
            }
            &Property::Next { kind, event, counts, ref operand } => {
                let first = u32::from(event.is_some());
                let (low, high) = self.range(counts, first)?;
                let (skip, more) = (low - first, high.unwrap_or(low) - low);
                let window = Window { event, skip, more, all: !kind.any, strong: kind.strong };
                Term::Window(window, self.property(operand)?.into())
            }
            Property::Bounded(bounding, left, right) => self.bounded(*bounding, left, right)?,
            Property::Abort { operand, condition } => {
                Term::Abort(self.consequence(|this| this.property(operand))?, *condition)
            }
            Property::Suffix { sequence, overlapping, consequence } => {
                self.suffix(sequence, *overlapping, consequence)?
            }
        })
    }

    fn logic(
        &mut self,
        it: Connective,
        left: &Property,
        right: &Property,
    ) -> Result<Term, Refusal> {
        if let (Connective::Implies, Property::Boolean(leaf)) = (it, left) {
            return Ok(Term::If(*leaf, self.consequence(|this| this.property(right))?));
        }
        let (first, second) = (self.property(left)?, self.property(right)?);
        Ok(match it {
            Connective::And => ordered(true, [first, second]),
            Connective::Or => ordered(false, [first, second]),
            Connective::Implies => ordered(false, [not(first), second]),
            Connective::Iff => {
                let neither = [not(self.property(left)?), not(self.property(right)?)];
                ordered(false, [ordered(true, [first, second]), ordered(true, neither)])
            }
        })
    }

    fn never(&mut self, operand: &Property) -> Result<Term, Refusal> {
        Ok(Term::Always(Rc::new(match operand {
            Property::Sequence { sequence, .. } => {
                Term::Suffix(self.sequence(sequence)?, Term::Constant(false).into())
            }
            _ => not(self.property(operand)?),
        })))
    }

    fn bounded(
        &mut self,
        it: Bounding,
        left: &Property,
        right: &Property,
    ) -> Result<Term, Refusal> {
        let (first, second) = (self.property(left)?, self.property(right)?);
        let (held, release) = match (it.before, it.inclusive) {
            (false, false) => (first, second),
            (false, true) => (first, ordered(true, [second, self.property(left)?])),
            (true, false) => (not(second), ordered(true, [first, not(self.property(right)?)])),
            (true, true) => (not(second), first),
        };
        Ok(Term::Until { left: held.into(), right: release.into(), strong: it.strong })
    }

    fn suffix(
        &mut self,
        it: &Sequence,
        overlapping: bool,
        then: &Property,
    ) -> Result<Term, Refusal> {
        let mut regex = self.sequence(it)?;
        let is_delayed = !overlapping && !regex.matches_empty();
        if !overlapping && !is_delayed {
            regex = concatenation(regex, tick(Test::Constant(true)));
        }
        let next = Window { event: None, skip: 1, more: 0, all: true, strong: false };
        let consequence = self.consequence(|this| {
            let term = this.property(then)?;
            Ok(if is_delayed { Term::Window(next, term.into()) } else { term })
        });
        Ok(Term::Suffix(regex, consequence?))
    }

    /// Marks what stands under a condition, unless it has conditions of its own.
    fn consequence(
        &mut self,
        compile: impl FnOnce(&mut Self) -> Result<Term, Refusal>,
    ) -> Result<Rc<Term>, Refusal> {
        let before = self.consequences;
        let term = Rc::new(compile(self)?);
        self.consequences += 1;
        Ok(if self.consequences == before + 1 { Term::Consequence(term).into() } else { term })
    }

    fn sequence(&mut self, sequence: &Sequence) -> Result<Rc<Regex>, Refusal> {
        self.spend()?;
        Ok(match sequence {
            Sequence::Tick(leaf) => {
                tick(leaf.map_or(Test::Constant(true), |it| Test::Is(it, true)))
            }
            Sequence::Join(joint, left, right) => {
                let (left, right) = (self.sequence(left)?, self.sequence(right)?);
                Rc::new(match joint {
                    Joint::Concatenation => return Ok(concatenation(left, right)),
                    Joint::Fusion => Regex::Fusion(left, right),
                    Joint::Or => Regex::Or(left, right),
                    Joint::And => Regex::Both(left, right),
                    Joint::LengthMatchingAnd => Regex::Intersection(left, right),
                    Joint::Within => {
                        let gap = any_number_of(Test::Constant(true));
                        let padded = concatenation(gap.clone(), concatenation(left, gap));
                        Regex::Intersection(padded, right)
                    }
                })
            }
            Sequence::Repeat(operand, counts) => {
                let (low, high) = self.range(*counts, 0)?;
                repeat(self.sequence(operand)?, low, high)
            }
            &Sequence::Occurrences { leaf, counts, padded } => {
                let (low, high) = self.range(counts, u32::from(!padded))?;
                let gap = any_number_of(Test::Is(leaf, false));
                let all = repeat(concatenation(gap.clone(), tick(Test::Is(leaf, true))), low, high);
                if padded { concatenation(all, gap) } else { all }
            }
        })
    }

    fn range(&self, counts: Counts, least: u32) -> Result<(u32, Option<u32>), Refusal> {
        let value = |count: super::Count, least: u32| {
            let value = self.counts[count];
            u32::try_from(value).ok().filter(|&value| value >= least).ok_or_else(|| Refusal {
                count: Some(count),
                message: format!("this count is {value}, and must be at least {least}"),
            })
        };
        let low = value(counts.low, least)?;
        Ok((low, counts.high.map(|high| value(high, low)).transpose()?))
    }

    fn spend(&mut self) -> Result<(), Refusal> {
        self.operators += 1;
        if self.operators <= MOST_OPERATORS {
            return Ok(());
        }
        let message = format!("this expands to more than the limit of {MOST_OPERATORS} operators");
        Err(Refusal { count: None, message })
    }
}
