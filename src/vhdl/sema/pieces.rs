//! Syntax that is either kept for good or freed as it is analysed.
//!
//! A flat netlist is millions of signals, assignments and instances. Nothing refers to their syntax
//! afterwards, so the typed tree can take its memory.

use std::borrow::Cow;

use super::tree::keep;

pub(super) type Piece<T> = Cow<'static, T>;
pub(super) type Pieces<T> = Cow<'static, [T]>;

pub(super) fn one_by_one<T: Clone>(list: Pieces<T>) -> impl Iterator<Item = Piece<T>> {
    let (kept, owned) = match list {
        Cow::Borrowed(kept) => (kept, Vec::new()),
        Cow::Owned(owned) => (&[][..], owned),
    };
    kept.iter().map(Cow::Borrowed).chain(owned.into_iter().map(Cow::Owned))
}

pub(super) fn kept<T: Clone>(piece: Piece<T>) -> &'static T {
    match piece {
        Cow::Borrowed(kept) => kept,
        Cow::Owned(owned) => keep(owned),
    }
}
