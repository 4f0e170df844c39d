//! Vectors of up to 64 elements, computed as the bits of one word.
//!
//! A whole expression is computed as if every element were '0' or '1', along with the *doubts*
//! that say when that is not so. Only where the result is used is there a branch, to a routine
//! that does the work again by calling the packages' own VHDL.

use std::rc::Rc;

use smallvec::SmallVec;

use super::logic::ZERO;
use crate::sim::ir::Val;
use crate::sim::lower::data::value::{MapVals, Mapping, Place, Root, Value};
use crate::sim::lower::{Effort, Lowerer, Shape};
use crate::sim::runtime::exec::{FaultKind, Interface};
use crate::support::source::Span;
use crate::vhdl::sema::tree::{Predefined, Subprogram};

/// The word is wrong if any of these is not zero.
pub(crate) type Doubts = SmallVec<[Val; 4]>;

pub(crate) struct Word {
    /// The right element is bit 0, and the bits above the left one are 0.
    bits: Val,
    width: u8,
    doubts: Doubts,
    recipe: Recipe,
}

/// The call that a word stands for.
#[derive(Clone)]
pub(crate) struct Recipe {
    pub callee: &'static Subprogram,
    pub arguments: Vec<Value>,
    pub span: Span,
}

impl MapVals for Recipe {
    fn map_vals(&self, map: Mapping<'_>) -> Recipe {
        Recipe { arguments: self.arguments.map_vals(map), ..*self }
    }
}

/// Only the recipe goes to another function.
impl MapVals for Word {
    fn map_vals(&self, map: Mapping<'_>) -> Word {
        let recipe = self.recipe.map_vals(map);
        Word { bits: 0.into(), width: self.width, doubts: Doubts::new(), recipe }
    }
}

pub(crate) fn add_doubt(doubts: &mut Doubts, doubt: Val) {
    if doubt != Val::Const(0) && !doubts.contains(&doubt) {
        doubts.push(doubt);
    }
}

/// Bytes as a word, if they are all '0' or '1'.
pub(crate) fn known_bits(bytes: &[u8], zero: u8) -> Option<i64> {
    let bit = |bits: i64, byte: &u8| (byte & !1 == zero).then(|| bits << 1 | i64::from(byte & 1));
    bytes.iter().try_fold(0, bit)
}

impl Lowerer {
    /// The bits and the width of a vector that fits a word.
    pub(crate) fn packed(&mut self, vector: &Value, doubts: &mut Doubts) -> Option<(Val, u8)> {
        let place = match vector {
            Value::Word(word, _) => {
                word.doubts.iter().for_each(|&doubt| add_doubt(doubts, doubt));
                return Some((word.bits, word.width));
            }
            Value::Memory(place) => place,
            Value::Scalar(_) => return None,
        };
        let zero = place.shape.logic_zero().filter(|_| place.shape.element().is_scalar())?;
        let width = self.size(&place.shape).known().filter(|width| (1..=64).contains(width))? as u8;
        if let Some(bytes) = self.constant_bytes(place) {
            return Some((known_bits(&bytes, zero)?.into(), width));
        }
        if zero == ZERO {
            add_doubt(doubts, self.b.unclean(place.address, width));
        }
        Some((self.b.pack(place.address, width), width))
    }

    /// An element of a vector in which '0' has the position `zero`.
    pub(crate) fn bit_of(&mut self, element: Val, zero: u8, doubts: &mut Doubts) -> Val {
        if zero == ZERO {
            let rest = self.b.and(element, !1);
            add_doubt(doubts, self.b.xor(rest, i64::from(ZERO)));
        }
        self.b.and(element, 1)
    }

    pub(crate) fn word(
        &mut self,
        (bits, width): (Val, u8),
        doubts: Doubts,
        shape: Shape,
        recipe: Recipe,
    ) -> Value {
        match (bits, shape.logic_zero()) {
            (Val::Const(bits), Some(zero)) if doubts.is_empty() => {
                let bytes: Vec<u8> =
                    (0..width).rev().map(|bit| zero + (bits >> bit & 1) as u8).collect();
                Value::Memory(self.constant_place(&bytes, shape))
            }
            _ => Value::Word(Rc::new(Word { bits, width, doubts, recipe }), shape),
        }
    }

    pub(crate) fn unpacked(&mut self, word: &Word, shape: Shape) -> Place {
        if let Recipe { callee, arguments, span } = &word.recipe
            && callee.predefined == Some(Predefined::Concatenate)
            && let Some(result) = callee.result
        {
            let bytes = self.concatenate(result.base, arguments.clone(), *span);
            return Place { shape: shape.clone(), ..self.in_memory(bytes, &shape, *span) };
        }
        let address = self.b.frame(word.width.into());
        self.b.unpack(
            address,
            word.bits,
            word.width,
            shape.logic_zero().expect("a word is of bits"),
        );
        let doubted = self.any(word.doubts.iter().copied());
        self.rarely(doubted, |this| {
            this.redo(&word.recipe, Some((address, word.width)));
        });
        Place { address, shape, root: Root::Frame }
    }

    /// A scalar that was computed from words.
    pub(crate) fn unless_doubted(&mut self, value: Val, doubts: Doubts, recipe: &Recipe) -> Val {
        if doubts.is_empty() {
            return value;
        }
        let (result, doubted) = (self.b.variable(false), self.any(doubts));
        self.b.assign(result, value);
        self.rarely(doubted, |this| {
            let exact = this.redo(recipe, None);
            this.b.assign(result, exact);
        });
        self.b.read(result)
    }

    /// Calls a routine that follows the recipe, and is made only if it is ever needed.
    fn redo(&mut self, recipe: &Recipe, vector: Option<(Val, u8)>) -> Val {
        let (registers, recipe, in_library) = (recipe.registers(), recipe.clone(), self.in_library);
        let (span, width) = (recipe.span, vector.map(|vector| vector.1));
        let arguments: Vec<Val> = registers.iter().copied().chain(vector.map(|v| v.0)).collect();
        let routine =
            self.context.lazy_routine(&self.context.globals, Effort::Plain, move |this| {
                this.in_library = in_library;
                let given: Vec<Val> =
                    (0..registers.len()).map(|n| this.b.argument(n, false)).collect();
                let result = this.releasing(|this| {
                    let value = this.follow_recipe(&recipe.replacing(&registers, &given));
                    if let (Value::Memory(from), Some(width)) = (&value, width) {
                        let to = this.b.argument(given.len(), false);
                        this.b.copy_bytes(to, from.address, i64::from(width).into());
                    }
                    value.scalar()
                });
                this.b.ret(&[result]);
                Ok(this.finish(Interface::Subprogram))
            });
        self.b.call_routine(
            routine.address(),
            self.site(span, FaultKind::Call),
            &arguments,
            1,
            None,
        )[0]
    }

    fn follow_recipe(&mut self, recipe: &Recipe) -> Value {
        let argument = |argument: &Value| match argument {
            Value::Word(word, shape) => {
                let value = self.follow_recipe(&word.recipe);
                self.conform(value, shape, recipe.span)
            }
            other => other.clone(),
        };
        let arguments = recipe.arguments.iter().map(argument).collect();
        match (recipe.callee.predefined, recipe.callee.result) {
            (Some(Predefined::Concatenate), Some(result)) => {
                self.concatenate(result.base, arguments, recipe.span)
            }
            _ => self.call_with(recipe.callee, arguments, recipe.span),
        }
    }
}
