//! Arithmetic, before it is known which unit will do it. Results wrap at the operands' width.

use super::{Datapath, Driver};
use crate::gates::logic::adders::full_adder_of_gates;
use crate::gates::logic::{Gates, Lit};
use crate::support::source::Span;
use crate::synth::logic::{Word, constant_word, inverted, resized};

/// Arithmetic no wider than this is left to the loose logic.
const LOOSE: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Skill {
    Add,
    Subtract,
    Compare,
    Increment,
    Decrement,
    /// The second operand is one bit that says whether to.
    Negate,
    /// Two factors, then any addends.
    Multiply,
    Sum,
}

impl Skill {
    pub const NAMES: [(&str, Skill); 8] = [
        ("add", Skill::Add),
        ("subtract", Skill::Subtract),
        ("compare", Skill::Compare),
        ("increment", Skill::Increment),
        ("decrement", Skill::Decrement),
        ("negate", Skill::Negate),
        ("multiply", Skill::Multiply),
        ("sum", Skill::Sum),
    ];

    pub fn name(self) -> &'static str {
        Skill::NAMES[self as usize].0
    }
}

/// When a result is wanted.
#[derive(Clone)]
pub(crate) struct Occasion {
    /// The decisions that lead here, each with the arm taken.
    pub branches: Vec<(usize, usize)>,
    pub active: Lit,
}

impl Occasion {
    pub fn always() -> Occasion {
        Occasion { branches: Vec::new(), active: Lit::TRUE }
    }

    pub fn excludes(&self, other: &Occasion) -> bool {
        let parting = self.branches.iter().zip(&other.branches).find(|(a, b)| a != b);
        parting.is_some_and(|(a, b)| a.0 == b.0)
    }
}

pub(super) struct Operation {
    pub skill: Skill,
    pub operands: Vec<Word>,
    pub stages: usize,
    pub results: Word,
    /// The same operation on the same operands is done once.
    pub occasions: Vec<Occasion>,
    pub span: Span,
}

fn is_constant(word: &[Lit]) -> bool {
    word.iter().all(|bit| bit.constant().is_some())
}

fn is_zero(word: &[Lit]) -> bool {
    word.iter().all(|&bit| bit == Lit::FALSE)
}

fn shifted(word: &[Lit], places: usize) -> Word {
    (0..word.len())
        .map(|place| place.checked_sub(places).map_or(Lit::FALSE, |it| word[it]))
        .collect()
}

impl Datapath {
    /// Enters one arm of a decision, and gives the occasion to go back to.
    pub fn enter(&mut self, decision: usize, arm: usize, taken: Lit) -> Occasion {
        let outer = self.occasion.clone();
        self.occasion.branches.push((decision, arm));
        self.occasion.active = self.logic.and(outer.active, taken);
        outer
    }

    fn operation(&mut self, skill: Skill, stages: usize, operands: Vec<Word>) -> Word {
        let width = if skill == Skill::Compare { 1 } else { operands[0].len() };
        let (next, span) = (self.operations.len(), self.span);
        let number = *self.known.entry((skill, stages, operands.clone())).or_insert(next);
        if number == next {
            let results = self.fresh((skill.name(), span), width, |_| Driver::Operation(next));
            let occasions = Vec::new();
            self.operations.push(Operation { skill, operands, stages, results, occasions, span });
        }
        self.operations[number].occasions.push(self.occasion.clone());
        self.operations[number].results.clone()
    }

    fn loose_sum(&mut self, a: &[Lit], b: &[Lit], mut carry: Lit) -> Word {
        let column = |(&a, &b): (&Lit, &Lit)| {
            let sum;
            (sum, carry) = full_adder_of_gates(&mut self.logic, [a, b, carry]);
            sum
        };
        a.iter().zip(b).map(column).collect()
    }

    pub fn add(&mut self, a: &[Lit], b: &[Lit]) -> Word {
        let (a, b) = if is_constant(a) { (b, a) } else { (a, b) };
        let is_apart = a.iter().zip(b).all(|(&a, &b)| a == Lit::FALSE || b == Lit::FALSE);
        if is_apart || is_constant(a) || a.len() <= LOOSE {
            self.loose_sum(a, b, Lit::FALSE)
        } else if b == constant_word(1, b.len()) {
            self.operation(Skill::Increment, 1, vec![a.into()])
        } else {
            self.operation(Skill::Add, 1, vec![a.into(), b.into()])
        }
    }

    pub fn subtract(&mut self, a: &[Lit], b: &[Lit]) -> Word {
        if is_zero(b) || (is_constant(a) && is_constant(b)) || a.len() <= LOOSE {
            self.loose_sum(a, &inverted(b), Lit::TRUE)
        } else if is_zero(a) {
            self.negate(b, Lit::TRUE)
        } else if b == constant_word(1, b.len()) {
            self.operation(Skill::Decrement, 1, vec![a.into()])
        } else {
            self.operation(Skill::Subtract, 1, vec![a.into(), b.into()])
        }
    }

    pub fn negate(&mut self, a: &[Lit], when: Lit) -> Word {
        if when == Lit::FALSE || is_constant(a) || a.len() <= LOOSE {
            let flipped: Word = a.iter().map(|&bit| self.logic.xor(bit, when)).collect();
            return self.loose_sum(&flipped, &vec![Lit::FALSE; a.len()], when);
        }
        self.operation(Skill::Negate, 1, vec![a.into(), vec![when]])
    }

    pub fn less(&mut self, a: &[Lit], b: &[Lit], signed: bool) -> Lit {
        let [a, b] = [a, b].map(|word| {
            let flip = |(place, bit): (usize, &Lit)| *bit ^ (signed && place + 1 == word.len());
            word.iter().enumerate().map(flip).collect::<Word>()
        });
        // A test against zero or a power of two needs no carries.
        let is_plain = |word: &[Lit]| {
            is_constant(word) && word.windows(2).filter(|it| it[0] != it[1]).count() <= 2
        };
        if is_plain(&a) || is_plain(&b) || (is_constant(&a) && is_constant(&b)) || a.len() <= LOOSE
        {
            return self.loose_less(&a, &b).0;
        }
        self.operation(Skill::Compare, 1, vec![a, b])[0]
    }

    /// Whether `a < b`, and whether `a <= b` can follow from the lower bits.
    fn loose_less(&mut self, a: &[Lit], b: &[Lit]) -> (Lit, Lit) {
        match (a, b) {
            ([], _) => (Lit::FALSE, Lit::TRUE),
            (&[a], &[b]) => (self.logic.and(!a, b), self.logic.or(!a, b)),
            _ => {
                let half = a.len() / 2;
                let low = self.loose_less(&a[..half], &b[..half]);
                let high = self.loose_less(&a[half..], &b[half..]);
                let below = self.logic.and(high.1, low.0);
                (self.logic.or(high.0, below), self.logic.and(high.1, low.1))
            }
        }
    }

    pub fn multiply(&mut self, factors: [&[Lit]; 2], addends: Vec<Word>, stages: usize) -> Word {
        let [a, b] = if is_constant(factors[0]) { [factors[1], factors[0]] } else { factors };
        let ones: Vec<usize> = (0..b.len()).filter(|&place| b[place] != Lit::FALSE).collect();
        if stages == 1 && is_constant(b) && (ones.len() <= 1 || is_constant(a)) {
            let rows = ones.iter().map(|&place| shifted(a, place));
            return self.sum(rows.chain(addends).collect(), a.len());
        }
        let operands = [a.to_vec(), b.to_vec()].into_iter().chain(addends).collect();
        self.operation(Skill::Multiply, stages, operands)
    }

    pub fn sum(&mut self, terms: Vec<Word>, width: usize) -> Word {
        let (constants, mut terms): (Vec<_>, Vec<_>) =
            terms.into_iter().partition(|it| is_constant(it));
        let zero = resized(&[], width, false);
        let constant = constants.iter().fold(zero, |sum, term| self.add(&sum, term));
        if terms.is_empty() || !is_zero(&constant) {
            terms.push(constant);
        }
        match &terms[..] {
            [only] => only.clone(),
            [a, b] => self.add(a, b),
            _ => self.operation(Skill::Sum, 1, terms),
        }
    }

    /// Adds to the result of a sum or a product within the same unit, where that is possible.
    pub fn add_onto(&mut self, total: &[Lit], term: &[Lit]) -> Word {
        let driver = total.first().map(|&bit| self.drivers[self.net(bit) as usize].0);
        if let Some(Driver::Operation(number)) = driver
            && let earlier = &self.operations[number]
            && earlier.results == total
            && matches!(earlier.skill, Skill::Add | Skill::Sum | Skill::Multiply)
        {
            let operands = earlier.operands.iter().cloned().chain([term.to_vec()]).collect();
            let skill = if earlier.skill == Skill::Add { Skill::Sum } else { earlier.skill };
            return self.operation(skill, earlier.stages, operands);
        }
        self.add(total, term)
    }
}
