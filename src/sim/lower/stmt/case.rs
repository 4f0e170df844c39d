//! Chooses among alternatives, for case statements and case-generates (LRM 2008 10.9).

use crate::sim::ir::Val;
use crate::sim::lower::data::shape::Bounds;
use crate::sim::lower::data::value::{Place, Value};
use crate::sim::lower::optimise::logic::{DONT_CARE, ONE, WEAK, ZERO};
use crate::sim::lower::optimise::word::{Guards, known_bits};
use crate::sim::lower::{Effort, Lowerer};
use crate::vhdl::sema::tree::{Alternative, Choice, Expr, KnownType, Relation};

/// A choice that is worked out, with the number of its alternative.
type Numbered = (Chosen, usize);

enum Chosen {
    Range(Bounds),
    Array(Place),
}

/// A number to switch on, and the ranges of it that lead to each alternative.
type Dispatch = (Val, Vec<(i64, i64, usize)>);

impl Lowerer {
    pub(crate) fn case<T>(
        &mut self,
        selector: &'static Expr,
        matching: bool,
        alternatives: &'static [Alternative<T>],
        mut lower: impl FnMut(&mut Self, usize, &'static T),
    ) {
        let (key, cases) = self.releasing(|this| {
            let value = this.value(selector, None);
            let value = this.secured(value, selector.span);
            let mut choices = Vec::new();
            for (number, alternative) in alternatives.iter().enumerate() {
                choices
                    .extend(alternative.choices.iter().map(|it| (this.chosen(it, &value), number)));
            }
            let fast = if matching { None } else { this.dispatch_directly(&value, &choices) };
            fast.unwrap_or_else(|| this.dispatch_in_turn(selector, &value, matching, &choices))
        });
        let labels: Vec<_> = alternatives.iter().map(|_| self.b.label()).collect();
        let (unmatched, end) = (self.b.label(), self.b.label());
        let others = alternatives.iter().position(|alternative| alternative.choices.is_empty());
        let cases = cases.into_iter().map(|(low, high, number)| (low, high, labels[number]));
        self.b.switch(key, cases.collect(), others.map_or(unmatched, |others| labels[others]));
        self.b.place(unmatched);
        self.fail_if(true.into(), selector.span, "no choice has this value");
        for (number, alternative) in alternatives.iter().enumerate() {
            self.b.place(labels[number]);
            lower(self, number, &alternative.body);
            self.b.jump(end);
        }
        self.b.place(end);
    }

    fn chosen(&mut self, choice: &Choice, selector: &Value) -> Chosen {
        let (Choice::Value(expr), Value::Memory(array)) = (choice, selector) else {
            return Chosen::Range(self.choice(choice));
        };
        // A literal takes its bounds from its own length, which is then checked.
        let is_string = matches!(expr.kind, crate::vhdl::sema::tree::ExprKind::String(_));
        let value = self.value(expr, Some(&array.shape).filter(|_| !is_string));
        let place = self.in_memory(value, &array.shape, expr.span);
        let (wanted, given) =
            (self.length(place.shape.bounds()), self.length(array.shape.bounds()));
        self.check_same_length(wanted, given, expr.span);
        Chosen::Array(place)
    }

    fn dispatch_directly(&mut self, selector: &Value, choices: &[Numbered]) -> Option<Dispatch> {
        let zero = selector.shape().and_then(|shape| shape.logic_zero());
        let mut case = |(chosen, number): &Numbered| match chosen {
            Chosen::Range(range) => range.known_extremes().map(|(low, high)| (low, high, *number)),
            Chosen::Array(place) => {
                known_bits(&self.constant_bytes(place)?, zero?).map(|bits| (bits, bits, *number))
            }
        };
        let cases = choices.iter().map(&mut case).collect::<Option<_>>()?;
        if let Value::Scalar(value) = selector {
            return Some((*value, cases));
        }
        let mut guards = Guards::new();
        let packed = self.packed(selector, &mut guards).filter(|_| self.effort != Effort::Plain);
        let (bits, _) = packed.filter(|&(_, width)| width < 64)?;
        let has_metavalue = self.any(guards);
        Some((self.b.select(has_metavalue, -1, bits), cases))
    }

    fn dispatch_in_turn(
        &mut self,
        expr: &'static Expr,
        selector: &Value,
        matching: bool,
        choices: &[Numbered],
    ) -> Dispatch {
        let (ty, span) = (expr.subtype.base, expr.span);
        let is_logic = selector.shape().map_or(ty, |shape| shape.element().ty).known
            == Some(KnownType::StdUlogic);
        let matching = matching && is_logic;
        let (found, done) = (self.b.variable(false), self.b.label());
        if matching {
            self.match_in_one_word(selector, choices, found, done);
            self.refuse_dont_care(selector, expr);
        }
        for (chosen, number) in choices {
            let is_chosen = match (chosen, selector) {
                _ if matching => {
                    let pattern = match chosen {
                        Chosen::Range(range) => Value::Scalar(range.left),
                        Chosen::Array(place) => Value::Memory(place.clone()),
                    };
                    let matches = self.matching(Relation::Equal, ty, selector, &pattern, span);
                    self.b.eq(matches, i64::from(ONE))
                }
                (Chosen::Array(place), Value::Memory(array)) => self.equal(array, place),
                (Chosen::Range(range), _) => {
                    let outside = self.is_outside(selector.scalar(), *range, ty);
                    self.b.not(outside)
                }
                _ => false.into(),
            };
            self.b.assign(found, *number as i64);
            self.b.jump_if(is_chosen, done);
        }
        self.b.assign(found, -1);
        self.b.place(done);
        let mut cases: Vec<_> = choices.iter().map(|&(_, n)| (n as i64, n as i64, n)).collect();
        cases.dedup();
        (self.b.read(found), cases)
    }

    /// Settles a `case?` with masks when the selector has no metavalue.
    fn match_in_one_word(
        &mut self,
        selector: &Value,
        choices: &[Numbered],
        found: crate::sim::ir::Reg,
        done: crate::sim::ir::Label,
    ) -> Option<()> {
        let mut pattern = |(chosen, number): &Numbered| {
            let Chosen::Array(place) = chosen else { return None };
            let bytes = self.constant_bytes(place)?.into_iter();
            let cared: Vec<u8> = bytes.clone().map(|byte| u8::from(byte != DONT_CARE)).collect();
            let levels: Vec<u8> =
                bytes.map(|byte| if byte == DONT_CARE { ZERO } else { byte & !WEAK }).collect();
            Some((known_bits(&cared, 0)?, known_bits(&levels, ZERO)?, *number as i64))
        };
        let patterns: Vec<_> = choices.iter().map(&mut pattern).collect::<Option<_>>()?;
        let mut guards = Guards::new();
        let (bits, _) =
            self.packed(selector, &mut guards).filter(|_| self.effort != Effort::Plain)?;
        let number = patterns.iter().rfold(Val::Const(-1), |later, &(cared, levels, number)| {
            let relevant = self.b.and(bits, cared);
            let matches = self.b.eq(relevant, levels);
            self.b.select(matches, number, later)
        });
        self.b.assign(found, number);
        let has_metavalue = self.any(guards);
        self.b.jump_unless(has_metavalue, done);
        Some(())
    }

    /// LRM 2008 10.9.
    fn refuse_dont_care(&mut self, selector: &Value, expr: &'static Expr) {
        let greatest = match selector {
            Value::Memory(array) => self.reduce(array, 0.into(), |this, a, b| this.b.max(a, b)),
            scalar => scalar.scalar(),
        };
        let has_dont_care = self.b.eq(greatest, i64::from(DONT_CARE));
        self.rarely(has_dont_care, |this| {
            this.report_error("the expression of a matching case has a '-'", expr.span)
        });
    }
}
