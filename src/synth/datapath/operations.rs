//! Arithmetic, before it is known which unit will do it. Results wrap at the operands' width.

use super::{Datapath, Driver};
use crate::gates::logic::adders::full_adder_of_gates;
use crate::gates::logic::{Gates, Lit};
use crate::support::source::Span;
use crate::synth::logic::{Word, constant_word, inverted, resized};

/// Arithmetic no wider than this is left to the loose logic.
const LOOSE: usize = 2;

/// What an operation does, and so what a functional unit must be able to do.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Opcode {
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

impl Opcode {
    pub const NAMES: [(&str, Opcode); 8] = [
        ("add", Opcode::Add),
        ("subtract", Opcode::Subtract),
        ("compare", Opcode::Compare),
        ("increment", Opcode::Increment),
        ("decrement", Opcode::Decrement),
        ("negate", Opcode::Negate),
        ("multiply", Opcode::Multiply),
        ("sum", Opcode::Sum),
    ];

    pub fn name(self) -> &'static str {
        Opcode::NAMES[self as usize].0
    }
}

/// When a result is wanted.
#[derive(Clone)]
pub(crate) struct Guard {
    /// The decisions that lead here, each with the arm taken.
    pub branches: Vec<(usize, usize)>,
    pub active: Lit,
}

impl Guard {
    pub fn always() -> Guard {
        Guard { branches: Vec::new(), active: Lit::TRUE }
    }

    pub fn excludes(&self, other: &Guard) -> bool {
        let parting = self.branches.iter().zip(&other.branches).find(|(a, b)| a != b);
        parting.is_some_and(|(a, b)| a.0 == b.0)
    }
}

pub(super) struct Operation {
    pub opcode: Opcode,
    pub operands: Vec<Word>,
    pub stages: usize,
    pub results: Word,
    /// The same operation on the same operands is done once.
    pub guards: Vec<Guard>,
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
    /// Enters one arm of a decision, and gives the guard to go back to.
    pub fn enter(&mut self, decision: usize, arm: usize, taken: Lit) -> Guard {
        let outer = self.guard.clone();
        self.guard.branches.push((decision, arm));
        self.guard.active = self.logic.and(outer.active, taken);
        outer
    }

    fn operation(&mut self, opcode: Opcode, stages: usize, operands: Vec<Word>) -> Word {
        let width = if opcode == Opcode::Compare { 1 } else { operands[0].len() };
        let (next, span) = (self.operations.len(), self.span);
        let number = *self.known.entry((opcode, stages, operands.clone())).or_insert(next);
        if number == next {
            let results = self.fresh((opcode.name(), span), width, |_| Driver::Operation(next));
            let guards = Vec::new();
            self.operations.push(Operation { opcode, operands, stages, results, guards, span });
        }
        self.operations[number].guards.push(self.guard.clone());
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
            self.operation(Opcode::Increment, 1, vec![a.into()])
        } else {
            self.operation(Opcode::Add, 1, vec![a.into(), b.into()])
        }
    }

    pub fn subtract(&mut self, a: &[Lit], b: &[Lit]) -> Word {
        if is_zero(b) || (is_constant(a) && is_constant(b)) || a.len() <= LOOSE {
            self.loose_sum(a, &inverted(b), Lit::TRUE)
        } else if is_zero(a) {
            self.negate(b, Lit::TRUE)
        } else if b == constant_word(1, b.len()) {
            self.operation(Opcode::Decrement, 1, vec![a.into()])
        } else {
            self.operation(Opcode::Subtract, 1, vec![a.into(), b.into()])
        }
    }

    pub fn negate(&mut self, a: &[Lit], when: Lit) -> Word {
        if when == Lit::FALSE || is_constant(a) || a.len() <= LOOSE {
            let flipped: Word = a.iter().map(|&bit| self.logic.xor(bit, when)).collect();
            return self.loose_sum(&flipped, &vec![Lit::FALSE; a.len()], when);
        }
        self.operation(Opcode::Negate, 1, vec![a.into(), vec![when]])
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
        self.operation(Opcode::Compare, 1, vec![a, b])[0]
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
        self.operation(Opcode::Multiply, stages, operands)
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
            _ => self.operation(Opcode::Sum, 1, terms),
        }
    }

    /// Adds to the result of a sum or a product within the same unit, where that is possible.
    pub fn add_onto(&mut self, total: &[Lit], term: &[Lit]) -> Word {
        let driver = total.first().map(|&bit| self.drivers[self.net(bit) as usize].0);
        if let Some(Driver::Operation(number)) = driver
            && let earlier = &self.operations[number]
            && earlier.results == total
            && matches!(earlier.opcode, Opcode::Add | Opcode::Sum | Opcode::Multiply)
        {
            let operands = earlier.operands.iter().cloned().chain([term.to_vec()]).collect();
            let opcode = if earlier.opcode == Opcode::Add { Opcode::Sum } else { earlier.opcode };
            return self.operation(opcode, earlier.stages, operands);
        }
        self.add(total, term)
    }
}
