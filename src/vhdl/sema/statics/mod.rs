//! What can be known of an expression before elaboration (LRM 2008 9.4).

mod bounds;
mod checks;
mod fold;
mod names;
mod staticness;
mod substitute;

pub(super) use bounds::{Bounds, array_length, index_bounds, range_bounds, scalar_bounds};
pub(super) use fold::{fold, fold_integer, try_fold};
pub(super) use names::{Root, static_prefix};
pub(super) use staticness::{
    choice_staticness, name_staticness, range_staticness, shape_staticness, staticness,
    subtype_staticness,
};
pub(super) use substitute::Substitution;
