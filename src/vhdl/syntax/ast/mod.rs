//! The syntax tree: plain owned data with a span on every node.
//!
//! Invariant: the tree says only what can be told without looking a name up. End labels are
//! checked and dropped.

mod declaration;
mod expression;
mod operator;
pub(crate) mod psl;
mod statement;
mod unit;

pub(crate) use declaration::*;
pub(crate) use expression::*;
pub(crate) use operator::*;
pub(crate) use statement::*;
pub(crate) use unit::*;

use super::Symbol;
use crate::support::source::Span;

/// An identifier or, where the grammar allows one, a character literal or an operator symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Ident {
    pub name: Symbol,
    pub span: Span,
}
