//! What expressions and names stand for while code is being built.

use std::rc::Rc;

use crate::sim::ir::{Reg, Val};
use crate::sim::lower::Shape;
use crate::sim::lower::optimise::word::Word;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct SignalId(pub u32);

impl SignalId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a static signal name denotes.
#[derive(Clone)]
pub(crate) struct SignalPart {
    pub signal: SignalId,
    pub offset: u32,
    pub shape: Shape,
}

impl Shape {
    /// The size of a signal or of a part of one, which elaboration has fixed.
    pub fn signal_size(&self) -> u32 {
        self.size.expect("a signal has constant bounds") as u32
    }
}

impl SignalPart {
    pub fn size(&self) -> u32 {
        self.shape.signal_size()
    }
}

/// The kind of memory that a place lies in.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Root {
    /// It never changes and may be read while lowering. The place has a constant size.
    Constant,
    /// Memory that belongs to something else.
    Variable,
    /// A part of the allocated object that this access value designates.
    Heap(Val),
    /// This function's frame.
    Frame,
    /// The stack of temporaries.
    Temp,
    /// `None` for a signal parameter.
    Signal(Option<KnownSignal>),
}

/// A signal, with the smallest constant stretch of it that a place is sure to lie in.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct KnownSignal {
    pub id: SignalId,
    pub address: i64,
    pub size: u32,
}

#[derive(Clone)]
pub(crate) struct Place {
    pub address: Val,
    pub shape: Shape,
    pub root: Root,
}

#[derive(Clone)]
pub(crate) enum Value {
    Scalar(Val),
    /// A composite value, or the actual of a signal parameter.
    Memory(Place),
    /// A vector that is held as the bits of one word.
    Word(Rc<Word>, Shape),
}

#[derive(Clone)]
pub(crate) enum Name {
    Constant(Val, Shape),
    Register(Reg, Shape),
    Place(Place),
}

impl Value {
    /// Stands in where the code has already failed.
    pub const NONE: Value = Value::Scalar(Val::Const(0));

    pub fn scalar(&self) -> Val {
        match self {
            Value::Scalar(value) => *value,
            _ => Val::Const(0),
        }
    }

    pub fn shape(&self) -> Option<&Shape> {
        match self {
            Value::Scalar(_) => None,
            Value::Memory(Place { shape, .. }) | Value::Word(_, shape) => Some(shape),
        }
    }
}

impl Name {
    pub fn shape(&self) -> &Shape {
        match self {
            Name::Constant(_, shape) | Name::Register(_, shape) => shape,
            Name::Place(place) => &place.shape,
        }
    }
}

pub(crate) type Mapping<'a> = &'a mut dyn FnMut(Val) -> Val;

/// Something that can be carried from one function to another by replacing its registers.
pub(crate) trait MapVals: Sized {
    fn map_vals(&self, map: Mapping<'_>) -> Self;

    /// Its registers, each once.
    fn registers(&self) -> Vec<Val> {
        let mut found = Vec::new();
        self.map_vals(&mut |value| {
            if value.known().is_none() && !found.contains(&value) {
                found.push(value);
            }
            value
        });
        found
    }

    fn replacing(&self, old: &[Val], new: &[Val]) -> Self {
        self.map_vals(&mut |value| old.iter().position(|&v| v == value).map_or(value, |i| new[i]))
    }
}

impl MapVals for () {
    fn map_vals(&self, _: Mapping<'_>) {}
}

impl MapVals for Val {
    fn map_vals(&self, map: Mapping<'_>) -> Val {
        map(*self)
    }
}

impl<T: MapVals> MapVals for Option<T> {
    fn map_vals(&self, map: Mapping<'_>) -> Self {
        self.as_ref().map(|inner| inner.map_vals(map))
    }
}

impl<T: MapVals> MapVals for Vec<T> {
    fn map_vals(&self, map: Mapping<'_>) -> Self {
        self.iter().map(|inner| inner.map_vals(map)).collect()
    }
}

impl<A: MapVals, B: MapVals> MapVals for (A, B) {
    fn map_vals(&self, map: Mapping<'_>) -> Self {
        (self.0.map_vals(map), self.1.map_vals(map))
    }
}

impl MapVals for Place {
    fn map_vals(&self, map: Mapping<'_>) -> Place {
        let root = self.access().map_or(self.root, |access| Root::Heap(map(access)));
        Place { address: map(self.address), shape: self.shape.map_vals(map), root }
    }
}

impl MapVals for Value {
    fn map_vals(&self, map: Mapping<'_>) -> Value {
        match self {
            Value::Scalar(value) => Value::Scalar(map(*value)),
            Value::Memory(place) => Value::Memory(place.map_vals(map)),
            Value::Word(word, shape) => {
                Value::Word(Rc::new(word.map_vals(map)), shape.map_vals(map))
            }
        }
    }
}

impl MapVals for Name {
    fn map_vals(&self, map: Mapping<'_>) -> Name {
        match self {
            Name::Constant(value, shape) => Name::Constant(map(*value), shape.map_vals(map)),
            Name::Register(reg, shape) => Name::Register(*reg, shape.map_vals(map)),
            Name::Place(place) => Name::Place(place.map_vals(map)),
        }
    }
}
