//! Types, subtypes and ranges.

use std::cell::OnceCell;

use super::{Expr, Item, Staticness, Subprogram};
use crate::support::source::Span;
use crate::vhdl::syntax::Symbol;

/// A base type.
pub(crate) struct Type {
    pub name: Symbol,
    pub span: Span,
    pub kind: TypeKind,
    /// Set on the few built-in types that later stages treat specially.
    pub known: Option<KnownType>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum KnownType {
    Boolean,
    Bit,
    Character,
    Time,
    StdUlogic,
    /// `signed` of numeric_std, numeric_bit or std_logic_arith.
    Signed,
    /// `unsigned` of the same packages.
    Unsigned,
}

pub(crate) enum TypeKind {
    Enumeration(Vec<Symbol>),
    /// `wide` types have the range of 64 bits, the others that of 32. Universal integer is wide.
    Integer {
        wide: bool,
    },
    Real,
    /// Always 64 bits. Each unit with its value in primary units, the primary unit first.
    Physical(Vec<(Symbol, i64)>),
    /// The index subtypes, and an element subtype that may itself be unconstrained.
    Array {
        indices: Vec<&'static Subtype>,
        element: &'static Subtype,
    },
    Record(Vec<Field>),
    /// The designated subtype, set when an incomplete type is completed.
    Access(OnceCell<&'static Subtype>),
    File(&'static Subtype),
    /// The items of the protected type's body, set when that is analysed.
    Protected(OnceCell<Vec<Item>>),
    /// An incomplete or generic type. It never reaches elaboration.
    Opaque,
}

pub(crate) struct Field {
    pub name: Symbol,
    pub subtype: &'static Subtype,
}

/// A subtype is its parent, or the whole base type, narrowed by a constraint.
pub(crate) struct Subtype {
    pub base: &'static Type,
    pub name: Option<Symbol>,
    pub span: Span,
    pub parent: Option<&'static Subtype>,
    pub constraint: Option<Constraint>,
    /// Replaces the parent's resolution.
    pub resolution: Option<Resolution>,
    /// When its bounds are known, kept once analysis has asked.
    pub staticness: OnceCell<Staticness>,
}

#[derive(Clone)]
pub(crate) enum Constraint {
    Range(Range),
    /// `indices` is `None` for `(open)`. On an access type this constrains the designated subtype.
    Array {
        indices: Option<Vec<Range>>,
        element: Option<Box<Constraint>>,
    },
    /// Constraints on some fields, by position.
    Record(Vec<(usize, Constraint)>),
    /// `name'subtype`: whatever bounds that object has.
    Of(&'static Expr),
}

#[derive(Clone)]
pub(crate) enum Resolution {
    Function(&'static Subprogram),
    Element(Box<Resolution>),
    Fields(Vec<(usize, Resolution)>),
}

#[derive(Clone, Copy)]
pub(crate) enum Range {
    Explicit {
        left: &'static Expr,
        ascending: bool,
        right: &'static Expr,
    },
    /// The range of a scalar subtype.
    Subtype(&'static Subtype),
    /// `'range` or `'reverse_range`; dimensions count from 0.
    Index {
        array: ArrayPrefix,
        dimension: usize,
        reverse: bool,
    },
}

#[derive(Clone, Copy)]
pub(crate) enum ArrayPrefix {
    Subtype(&'static Subtype),
    /// An array value; an access value is dereferenced explicitly.
    Value(&'static Expr),
}
