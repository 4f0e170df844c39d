//! Vectors of up to 64 elements, computed as the bits of one word.
//!
//! This is speculation. A whole expression is computed as if every element were '0' or '1', along
//! with *guards*, which are not zero when that is untrue. Only where the result is used is there a
//! branch, to a *fallback* that does the work again by calling the packages' own VHDL.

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
pub(crate) type Guards = SmallVec<[Val; 4]>;

pub(crate) struct Word {
    /// The right element is bit 0, and the bits above the left one are 0.
    bits: Val,
    width: u8,
    guards: Guards,
    fallback: Fallback,
}

/// The call that a word stands for.
#[derive(Clone)]
pub(crate) struct Fallback {
    pub callee: &'static Subprogram,
    pub arguments: Vec<Value>,
    pub span: Span,
}

impl MapVals for Fallback {
    fn map_vals(&self, map: Mapping<'_>) -> Fallback {
        Fallback { arguments: self.arguments.map_vals(map), ..*self }
    }
}

/// Only the fallback goes to another function.
impl MapVals for Word {
    fn map_vals(&self, map: Mapping<'_>) -> Word {
        let fallback = self.fallback.map_vals(map);
        Word { bits: 0.into(), width: self.width, guards: Guards::new(), fallback }
    }
}

pub(crate) fn add_guard(guards: &mut Guards, guard: Val) {
    if guard != Val::Const(0) && !guards.contains(&guard) {
        guards.push(guard);
    }
}

/// Bytes as a word, if they are all '0' or '1'.
pub(crate) fn known_bits(bytes: &[u8], zero: u8) -> Option<i64> {
    let bit = |bits: i64, byte: &u8| (byte & !1 == zero).then(|| bits << 1 | i64::from(byte & 1));
    bytes.iter().try_fold(0, bit)
}

impl Lowerer {
    /// The bits and the width of a vector that fits a word.
    pub(crate) fn packed(&mut self, vector: &Value, guards: &mut Guards) -> Option<(Val, u8)> {
        let place = match vector {
            Value::Word(word, _) => {
                word.guards.iter().for_each(|&guard| add_guard(guards, guard));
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
            add_guard(guards, self.b.unclean(place.address, width));
        }
        Some((self.b.pack(place.address, width), width))
    }

    /// An element of a vector in which '0' has the position `zero`.
    pub(crate) fn bit_of(&mut self, element: Val, zero: u8, guards: &mut Guards) -> Val {
        if zero == ZERO {
            let rest = self.b.and(element, !1);
            add_guard(guards, self.b.xor(rest, i64::from(ZERO)));
        }
        self.b.and(element, 1)
    }

    pub(crate) fn word(
        &mut self,
        (bits, width): (Val, u8),
        guards: Guards,
        shape: Shape,
        fallback: Fallback,
    ) -> Value {
        match (bits, shape.logic_zero()) {
            (Val::Const(bits), Some(zero)) if guards.is_empty() => {
                let bytes: Vec<u8> =
                    (0..width).rev().map(|bit| zero + (bits >> bit & 1) as u8).collect();
                Value::Memory(self.constant_place(&bytes, shape))
            }
            _ => Value::Word(Rc::new(Word { bits, width, guards, fallback }), shape),
        }
    }

    pub(crate) fn unpacked(&mut self, word: &Word, shape: Shape) -> Place {
        if let Fallback { callee, arguments, span } = &word.fallback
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
        let has_failed = self.any(word.guards.iter().copied());
        self.rarely(has_failed, |this| {
            this.fall_back(&word.fallback, Some((address, word.width)));
        });
        Place { address, shape, root: Root::Frame }
    }

    /// A scalar that was computed from words.
    pub(crate) fn guarded(&mut self, value: Val, guards: Guards, fallback: &Fallback) -> Val {
        if guards.is_empty() {
            return value;
        }
        let (result, has_failed) = (self.b.variable(false), self.any(guards));
        self.b.assign(result, value);
        self.rarely(has_failed, |this| {
            let exact = this.fall_back(fallback, None);
            this.b.assign(result, exact);
        });
        self.b.read(result)
    }

    /// Calls the fallback, in a routine that is made only if it is ever needed.
    fn fall_back(&mut self, fallback: &Fallback, vector: Option<(Val, u8)>) -> Val {
        let (registers, fallback, in_library) =
            (fallback.registers(), fallback.clone(), self.in_library);
        let (span, width) = (fallback.span, vector.map(|vector| vector.1));
        let arguments: Vec<Val> = registers.iter().copied().chain(vector.map(|v| v.0)).collect();
        let routine =
            self.context.lazy_routine(&self.context.globals, Effort::Plain, move |this| {
                this.in_library = in_library;
                let given: Vec<Val> =
                    (0..registers.len()).map(|n| this.b.argument(n, false)).collect();
                let result = this.releasing(|this| {
                    let value = this.call_plainly(&fallback.replacing(&registers, &given));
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

    fn call_plainly(&mut self, fallback: &Fallback) -> Value {
        let argument = |argument: &Value| match argument {
            Value::Word(word, shape) => {
                let value = self.call_plainly(&word.fallback);
                self.conform(value, shape, fallback.span)
            }
            other => other.clone(),
        };
        let arguments = fallback.arguments.iter().map(argument).collect();
        match (fallback.callee.predefined, fallback.callee.result) {
            (Some(Predefined::Concatenate), Some(result)) => {
                self.concatenate(result.base, arguments, fallback.span)
            }
            _ => self.call_with(fallback.callee, arguments, fallback.span),
        }
    }
}
