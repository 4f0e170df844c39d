//! Whether two texts of one declaration agree (LRM 2008 4.10).

use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::statics::{index_bounds, scalar_bounds};
use ast::ExprKind as Is;

/// Whether two indications, each analysed by itself, can be the same.
pub(super) fn same_subtype(one: SubtypeRef, other: SubtypeRef) -> bool {
    let agree = |one: Option<_>, other: Option<_>| one.zip(other).is_none_or(|(a, b)| a == b);
    std::ptr::eq(one, other)
        || one.name.is_none()
            && other.name.is_none()
            && one.same_type(other)
            && agree(scalar_bounds(one), scalar_bounds(other))
            && (0..one.index_subtypes().len())
                .all(|at| agree(index_bounds(one, at), index_bounds(other, at)))
}

fn pairwise<T>(one: &[T], other: &[T], same: impl Fn(&T, &T) -> bool) -> bool {
    one.len() == other.len() && one.iter().zip(other).all(|(a, b)| same(a, b))
}

fn same_optional(one: Option<&ast::Expr>, other: Option<&ast::Expr>) -> bool {
    pairwise(one.as_slice(), other.as_slice(), |a, b| same_expression(a, b))
}

/// A simple name may stand for an expanded one, and a literal for another of the same value.
pub(super) fn same_expression(one: &ast::Expr, other: &ast::Expr) -> bool {
    let same = same_expression;
    match (&one.kind, &other.kind) {
        (Is::Name(a), Is::Name(b)) => a == b,
        (Is::Name(name), Is::Selected { suffix, .. })
        | (Is::Selected { suffix, .. }, Is::Name(name)) => *name == suffix.name,
        (Is::Selected { suffix: a, .. }, Is::Selected { suffix: b, .. }) => a.name == b.name,
        (
            Is::Attribute { prefix: a, attribute: x, .. },
            Is::Attribute { prefix: b, attribute: y, .. },
        ) => x.name == y.name && same(a, b),
        (Is::Call { prefix: a, args: x }, Is::Call { prefix: b, args: y }) => {
            same(a, b) && pairwise(x, y, |x, y| same(&x.actual, &y.actual))
        }
        (Is::Integer(a), Is::Integer(b)) => a == b,
        (Is::Real(a), Is::Real(b)) => a == b,
        (Is::String(a) | Is::BitString(a), Is::String(b) | Is::BitString(b)) => a == b,
        (Is::Aggregate(a), Is::Aggregate(b)) => pairwise(a, b, |a, b| {
            pairwise(&a.choices, &b.choices, same) && same(&a.value, &b.value)
        }),
        (Is::Paren(a), Is::Paren(b)) | (Is::All(a), Is::All(b)) | (Is::New(a), Is::New(b)) => {
            same(a, b)
        }
        (Is::Unary { op: x, operand: a, .. }, Is::Unary { op: y, operand: b, .. }) => {
            x == y && same(a, b)
        }
        (
            Is::Binary { op: x, left: a, right: c, .. },
            Is::Binary { op: y, left: b, right: d, .. },
        ) => x == y && same(a, b) && same(c, d),
        (
            Is::Range { left: a, direction: x, right: c },
            Is::Range { left: b, direction: y, right: d },
        ) => x == y && same(a, b) && same(c, d),
        (Is::Physical { value: a, unit: c }, Is::Physical { value: b, unit: d })
        | (Is::Qualified { mark: a, operand: c }, Is::Qualified { mark: b, operand: d }) => {
            same(a, b) && same(c, d)
        }
        (Is::Subtype(a), Is::Subtype(b)) => same_indication(a, b),
        (Is::Null, Is::Null) | (Is::Open, Is::Open) | (Is::Others, Is::Others) => true,
        (Is::External(_), Is::External(_)) => true,
        _ => false,
    }
}

fn same_indication(one: &ast::SubtypeIndication, other: &ast::SubtypeIndication) -> bool {
    one.resolution.is_some() == other.resolution.is_some()
        && same_expression(&one.mark, &other.mark)
        && same_optional(one.range.as_deref(), other.range.as_deref())
}

fn same_interface(one: &ast::Interface, other: &ast::Interface) -> bool {
    use ast::InterfaceKind::{Object, Type};
    match (&one.kind, &other.kind) {
        (Object(a), Object(b)) => {
            pairwise(&a.names, &b.names, |a, b| a.name == b.name)
                && (a.class, a.mode, a.bus) == (b.class, b.mode, b.bus)
                && same_indication(&a.subtype, &b.subtype)
                && same_optional(a.default.as_ref(), b.default.as_ref())
        }
        (Type(a), Type(b)) => a.name == b.name,
        (a, b) => std::mem::discriminant(a) == std::mem::discriminant(b),
    }
}

/// The first place in `later` that is not written as in `earlier`.
pub(super) fn first_difference(
    earlier: &ast::SubprogramSpec,
    later: &ast::SubprogramSpec,
) -> Option<Span> {
    let lists = [(&earlier.generics, &later.generics), (&earlier.parameters, &later.parameters)];
    let mut pairs = lists.iter().flat_map(|(earlier, later)| earlier.iter().zip(*later));
    let differing = pairs.find(|(a, b)| !same_interface(a, b)).map(|(_, it)| it.span);
    let is_alike = lists.iter().all(|(earlier, later)| earlier.len() == later.len())
        && earlier.impure == later.impure
        && same_optional(earlier.result.as_ref(), later.result.as_ref());
    differing.or((!is_alike).then_some(later.span))
}

/// Whether a body can use the parameters of a declaration, however differently it is written.
pub(super) fn are_equivalent(earlier: &Subprogram, later: &Subprogram) -> bool {
    pairwise(&earlier.parameters, &later.parameters, |a, b| {
        (a.name, a.class, a.interface_mode()) == (b.name, b.class, b.interface_mode())
    })
}
