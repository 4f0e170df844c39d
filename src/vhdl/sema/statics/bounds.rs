//! The bounds of ranges, subtypes and arrays, where they are locally static.

use super::{fold, fold_integer};
use crate::vhdl::sema::prelude::*;

#[derive(Clone, PartialEq)]
pub(in crate::vhdl::sema) struct Bounds {
    pub left: Folded,
    pub ascending: bool,
    pub right: Folded,
}

impl Bounds {
    pub fn integers(left: i64, ascending: bool, right: i64) -> Bounds {
        Bounds { left: Folded::Integer(left), ascending, right: Folded::Integer(right) }
    }

    pub fn low(&self) -> &Folded {
        if self.ascending { &self.left } else { &self.right }
    }

    pub fn high(&self) -> &Folded {
        if self.ascending { &self.right } else { &self.left }
    }

    pub fn is_null(&self) -> bool {
        self.low() > self.high()
    }

    pub fn contains(&self, value: &Folded) -> bool {
        self.low() <= value && value <= self.high()
    }

    /// `(left, ascending, right)`
    pub fn discrete(&self) -> Option<(i64, bool, i64)> {
        match (&self.left, &self.right) {
            (&Folded::Integer(left), &Folded::Integer(right)) => {
                Some((left, self.ascending, right))
            }
            _ => None,
        }
    }

    /// `(low, high)`
    pub fn interval(&self) -> Option<(i64, i64)> {
        let (left, ascending, right) = self.discrete()?;
        Some(if ascending { (left, right) } else { (right, left) })
    }

    pub fn length(&self) -> Option<i64> {
        let (low, high) = self.interval()?;
        if low > high { Some(0) } else { high.checked_sub(low)?.checked_add(1) }
    }

    /// How far an index is from the left bound.
    pub fn offset(&self, index: i64) -> Option<usize> {
        let (left, ..) = self.discrete().filter(|_| self.contains(&Folded::Integer(index)))?;
        usize::try_from(index.abs_diff(left)).ok()
    }

    pub fn show(&self, subtype: &Subtype) -> String {
        let direction = if self.ascending { "to" } else { "downto" };
        format!("{} {direction} {}", subtype.show(&self.left), subtype.show(&self.right))
    }
}

pub(in crate::vhdl::sema) fn range_bounds(range: &Range) -> Option<Bounds> {
    match *range {
        Range::Explicit { left, ascending, right } => {
            Some(Bounds { left: fold(left)?, ascending, right: fold(right)? })
        }
        Range::Subtype(subtype) => scalar_bounds(subtype),
        Range::Index { array, dimension, reverse } => {
            let Bounds { left, ascending, right } = match array {
                ArrayPrefix::Subtype(subtype) => index_bounds(subtype, dimension)?,
                ArrayPrefix::Value(value) => value_bounds(value, dimension)?,
            };
            Some(match reverse {
                true => Bounds { left: right, ascending: !ascending, right: left },
                false => Bounds { left, ascending, right },
            })
        }
    }
}

pub(in crate::vhdl::sema) fn scalar_bounds(subtype: SubtypeRef) -> Option<Bounds> {
    match subtype.constraints().next() {
        Some(Constraint::Range(range)) => return range_bounds(range),
        Some(Constraint::Of(object)) => return scalar_bounds(object.subtype),
        _ => {}
    }
    let (low, high) = match &subtype.base.kind {
        TypeKind::Enumeration(literals) => (0, literals.len() as i64 - 1),
        TypeKind::Integer { wide: false } => (i32::MIN.into(), i32::MAX.into()),
        TypeKind::Integer { wide: true } | TypeKind::Physical(_) => (i64::MIN, i64::MAX),
        TypeKind::Real => {
            let (left, right) = (Folded::Real(f64::MIN), Folded::Real(f64::MAX));
            return Some(Bounds { left, ascending: true, right });
        }
        _ => return None,
    };
    Some(Bounds::integers(low, true, high))
}

pub(in crate::vhdl::sema) fn index_bounds(array: SubtypeRef, dimension: usize) -> Option<Bounds> {
    array.constraints().find_map(|constraint| match constraint {
        Constraint::Array { indices: Some(indices), .. } => {
            Some(indices.get(dimension).and_then(range_bounds))
        }
        Constraint::Of(object) => Some(value_bounds(object, dimension)),
        _ => None,
    })?
}

/// The index range of an array value.
pub(super) fn value_bounds(array: &Expr, dimension: usize) -> Option<Bounds> {
    match &array.kind {
        ExprKind::String(_) | ExprKind::ArrayAggregate(_) => literal_bounds(array, dimension),
        _ if array.subtype.has_index_constraint() => index_bounds(array.subtype, dimension),
        ExprKind::Object(Object { kind: ObjectKind::Alias(name), .. }) => {
            value_bounds(name, dimension)
        }
        ExprKind::Object(object) if object.staticness == Staticness::Local => {
            value_bounds(object.value?, dimension)
        }
        ExprKind::Qualify(operand) => value_bounds(operand, dimension),
        _ => None,
    }
}

/// LRM 2008 9.3.3.3: the bounds of an aggregate or a string.
fn literal_bounds(array: &Expr, dimension: usize) -> Option<Bounds> {
    if array.subtype.has_index_constraint() {
        return index_bounds(array.subtype, dimension);
    }
    let [index] = array.subtype.index_subtypes() else { return None };
    let (left, ascending, _) = scalar_bounds(index)?.discrete()?;
    if let ExprKind::ArrayAggregate(aggregate) = &array.kind
        && !aggregate.named.is_empty()
    {
        let has_slices = aggregate.named.iter().any(|(_, element)| element.is_slice);
        let (low, high) = named_interval(aggregate).filter(|_| !has_slices)?;
        let (left, right) = if ascending { (low, high) } else { (high, low) };
        return Some(Bounds::integers(left, ascending, right));
    }
    let step = array_length(array)? - 1;
    let right = if ascending { left.checked_add(step) } else { left.checked_sub(step) };
    Some(Bounds::integers(left, ascending, right?))
}

impl Choice {
    /// `(low, high)`
    pub(in crate::vhdl::sema) fn static_interval(&self) -> Option<(i64, i64)> {
        match self {
            Choice::Value(value) => fold_integer(value).map(|value| (value, value)),
            Choice::Range(range) => range_bounds(range)?.interval(),
        }
    }
}

fn named_interval(aggregate: &ArrayAggregate) -> Option<(i64, i64)> {
    aggregate.named.iter().try_fold((i64::MAX, i64::MIN), |(lowest, highest), (choice, _)| {
        let (low, high) = choice.static_interval()?;
        Some((lowest.min(low), highest.max(high)))
    })
}

/// The length of the first dimension of an array value, or of a sub-aggregate's own dimension.
pub(in crate::vhdl::sema) fn array_length(array: &Expr) -> Option<i64> {
    let of_operand = |operand: &Actual| match operand {
        Actual::Whole(it) if it.actual.subtype.same_type(array.subtype) => array_length(it.actual),
        _ => Some(1),
    };
    match &array.kind {
        ExprKind::String(elements) => Some(elements.len() as i64),
        ExprKind::ArrayAggregate(aggregate) if aggregate.others.is_some() => {
            index_bounds(array.subtype, aggregate.dimension)?.length()
        }
        ExprKind::ArrayAggregate(aggregate) if aggregate.named.is_empty() => {
            aggregate.positional.iter().try_fold(0i64, |sum, element| {
                sum.checked_add(if element.is_slice { array_length(element.value)? } else { 1 })
            })
        }
        ExprKind::ArrayAggregate(aggregate) => {
            let (low, high) = named_interval(aggregate)?;
            Bounds::integers(low, true, high).length()
        }
        ExprKind::Call(call) if call.callee.predefined == Some(Predefined::Concatenate) => {
            of_operand(&call.arguments[1])?.checked_add(of_operand(&call.arguments[0])?)
        }
        ExprKind::Convert(operand) if !array.subtype.has_index_constraint() => {
            array_length(operand)
        }
        _ => value_bounds(array, 0)?.length(),
    }
}
