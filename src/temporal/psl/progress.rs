//! Takes obligations across one tick.

use std::rc::Rc;

use super::Leaf;
use super::regex::{Asking, Letter, Prospects, Regex, Test};
use super::term::{Term, Window};

pub(super) struct Tick<'a> {
    pub letter: Letter<'a>,
    pub prospects: &'a mut Prospects,
    pub reached_consequence: bool,
}

impl Tick<'_> {
    /// Like `rest`, but keeps apart the attempts that can fail each by itself, so that one failure
    /// does not end the checking of the others.
    pub fn attempts(&mut self, term: &Term, rests: &mut Vec<Term>) -> Asking<()> {
        match term {
            Term::Junction { all: true, parts } => {
                parts.iter().try_for_each(|part| self.attempts(part, rests))?;
            }
            Term::If(condition, operand) => {
                if self.holds(*condition)? {
                    self.attempts(operand, rests)?;
                }
            }
            Term::Suffix(regex, operand) => {
                let (matched, going) = self.advance(regex)?;
                rests.extend(going.into_iter().map(|rest| Term::Suffix(rest, operand.clone())));
                if matched {
                    self.attempts(operand, rests)?;
                }
            }
            Term::Window(window @ Window { more: 0, .. }, operand) => match self.wait(*window)? {
                Some(later) => rests.push(Term::Window(later, operand.clone())),
                None => self.attempts(operand, rests)?,
            },
            Term::Always(operand) => {
                rests.push(term.clone());
                self.attempts(operand, rests)?;
            }
            Term::Abort(operand, condition) => {
                let mut inner = Vec::new();
                if !self.holds(*condition)? {
                    self.attempts(operand, &mut inner)?;
                }
                let guard = |rest: Term| rest.inside(|rest| Term::Abort(rest, *condition));
                rests.extend(inner.into_iter().map(guard));
            }
            Term::Consequence(operand) => {
                self.reached_consequence = true;
                self.attempts(operand, rests)?;
            }
            _ => rests.push(self.rest(term)?.inside(Term::Whole)),
        }
        Ok(())
    }

    /// What a term leaves to the later ticks.
    fn rest(&mut self, term: &Term) -> Asking<Term> {
        Ok(match term {
            Term::Constant(_) => term.clone(),
            Term::Holds(leaf) => Term::Constant(self.holds(*leaf)?),
            Term::Not(operand) => self.rest(operand)?.negated(),
            Term::Junction { all, parts } => {
                let mut rests = Vec::new();
                for part in parts {
                    match self.rest(part)? {
                        Term::Constant(value) if value != *all => return Ok(Term::Constant(value)),
                        rest => rests.push(rest),
                    }
                }
                Term::junction(*all, rests)
            }
            Term::If(condition, operand) if self.holds(*condition)? => self.rest(operand)?,
            Term::If(..) => Term::Constant(true),
            &Term::Match { ref regex, strong } => {
                let (matched, going) = self.advance(regex)?;
                let going = going.into_iter().map(|regex| Term::Match { regex, strong });
                Term::junction(false, going.chain([Term::Constant(matched)]))
            }
            Term::Suffix(regex, operand) => {
                let (matched, going) = self.advance(regex)?;
                let started = if matched { self.rest(operand)? } else { Term::Constant(true) };
                let going = going.into_iter().map(|rest| Term::Suffix(rest, operand.clone()));
                Term::junction(true, going.chain([started]))
            }
            Term::Window(window, operand) => match self.wait(*window)? {
                Some(later) => Term::Window(later, operand.clone()),
                None => {
                    let later = window.more.checked_sub(1).map(|more| Window { more, ..*window });
                    let later = later.map(|later| Term::Window(later, operand.clone()));
                    Term::junction(window.all, later.into_iter().chain([self.rest(operand)?]))
                }
            },
            Term::Until { left, right, .. } => match self.rest(right)? {
                Term::Constant(true) => Term::Constant(true),
                released => {
                    let held = Term::junction(true, [self.rest(left)?, term.clone()]);
                    Term::junction(false, [released, held])
                }
            },
            Term::Always(operand) => Term::junction(true, [self.rest(operand)?, term.clone()]),
            Term::Abort(_, condition) if self.holds(*condition)? => Term::Constant(true),
            Term::Abort(operand, condition) => {
                self.rest(operand)?.inside(|rest| Term::Abort(rest, *condition))
            }
            Term::Whole(operand) => self.rest(operand)?,
            Term::Consequence(operand) => {
                self.reached_consequence = true;
                self.rest(operand)?
            }
        })
    }

    fn holds(&self, leaf: Leaf) -> Asking<bool> {
        self.letter.passes(Test::Is(leaf, true))
    }

    /// The window as the next tick sees it, or `None` if this tick is in it.
    fn wait(&self, window: Window) -> Asking<Option<Window>> {
        Ok(match window.event {
            Some(event) if !self.holds(event)? => Some(window),
            _ => window.skip.checked_sub(1).map(|skip| Window { skip, ..window }),
        })
    }

    /// Whether a match ends at this tick, and the ways in which one can end later.
    fn advance(&mut self, regex: &Regex) -> Asking<(bool, Vec<Rc<Regex>>)> {
        let rests = self.prospects.after(regex, self.letter)?;
        let matched = rests.iter().any(|rest| rest.matches_empty());
        let mut going = Vec::with_capacity(rests.len());
        for rest in rests {
            going.extend(self.prospects.continues(&rest)?.then_some(rest));
        }
        Ok((matched, going))
    }
}
