//! The values of locally static expressions. What is not computed here is left to elaboration.

use Folded::{Composite, Integer, Real};

use super::bounds::value_bounds;
use super::{array_length, range_bounds, scalar_bounds};
use crate::vhdl::sema::prelude::*;

/// Longer arrays are not worth computing twice.
const LENGTH_LIMIT: i64 = 4096;

/// Why an expression has no value.
#[derive(Clone, Copy)]
pub(in crate::vhdl::sema) enum NoValue {
    Unknown,
    /// Evaluating it is an error.
    Fault(&'static str),
}

impl NoValue {
    pub fn fault(self) -> Option<&'static str> {
        match self {
            NoValue::Unknown => None,
            NoValue::Fault(why) => Some(why),
        }
    }
}

const OVERFLOW: NoValue = NoValue::Fault("the result is outside the range of its type");

pub(in crate::vhdl::sema) fn fold(expr: &Expr) -> Option<Folded> {
    try_fold(expr).ok()
}

pub(in crate::vhdl::sema) fn fold_integer(expr: &Expr) -> Option<i64> {
    match fold(expr)? {
        Integer(value) => Some(value),
        _ => None,
    }
}

/// A fault is that of the outermost operation, never of an operand.
pub(in crate::vhdl::sema) fn try_fold(expr: &Expr) -> Result<Folded, NoValue> {
    match &expr.kind {
        ExprKind::Call(call) => operation(call, expr.subtype),
        &ExprKind::ScalarAttribute { of, attribute, argument } => {
            scalar_attribute(of, attribute, fold_integer(argument).ok_or(NoValue::Unknown)?)
        }
        _ => primary(expr).ok_or(NoValue::Unknown),
    }
}

fn elements(array: &Expr) -> Option<std::rc::Rc<[Folded]>> {
    match fold(array)? {
        Composite(elements) => Some(elements),
        _ => None,
    }
}

fn primary(expr: &Expr) -> Option<Folded> {
    Some(match &expr.kind {
        &ExprKind::Integer(value) => Integer(value),
        &ExprKind::Real(value) => Real(value),
        ExprKind::String(text) => Composite(text.iter().map(|&it| Integer(it.into())).collect()),
        ExprKind::Object(object) if object.staticness == Staticness::Local => {
            let value = || match object.kind {
                ObjectKind::Alias(name) => fold(name),
                ObjectKind::Generic => None,
                _ => fold(object.value?),
            };
            Option::clone(object.folded.get_or_init(|| Box::new(value())))?
        }
        ExprKind::ArrayAggregate(aggregate) => array_aggregate(expr, aggregate)?,
        ExprKind::RecordAggregate(fields) => {
            Composite(fields.iter().map(|field| fold(field)).collect::<Option<_>>()?)
        }
        ExprKind::Field { prefix, position } => elements(prefix)?.get(*position)?.clone(),
        ExprKind::Index { prefix, indices } if indices.len() == 1 => {
            let elements = elements(prefix)?;
            elements.get(value_bounds(prefix, 0)?.offset(fold_integer(indices[0])?)?)?.clone()
        }
        ExprKind::Slice { prefix, range } => {
            let (elements, whole) = (elements(prefix)?, value_bounds(prefix, 0)?);
            let (left, _, right) = range_bounds(range)?.discrete()?;
            Composite(elements.get(whole.offset(left)?..=whole.offset(right)?)?.into())
        }
        ExprKind::Qualify(operand) => fold(operand)?,
        ExprKind::Convert(operand) => match fold(operand)? {
            Integer(value) if expr.subtype.is_real_type() => Real(value as f64),
            Real(value) if expr.subtype.is_integer_type() => Integer(rounded(value).ok()?),
            Composite(_) if !expr.subtype.vector_element()?.is_discrete_type() => return None,
            same => same,
        },
        ExprKind::Bound { range, bound } => {
            let bounds = range_bounds(range)?;
            match bound {
                Bound::Left => bounds.left,
                Bound::Right => bounds.right,
                Bound::Low => bounds.low().clone(),
                Bound::High => bounds.high().clone(),
                Bound::Length => Integer(bounds.length()?),
                Bound::Ascending => Integer(bounds.ascending.into()),
            }
        }
        _ => return None,
    })
}

fn array_aggregate(expr: &Expr, aggregate: &ArrayAggregate) -> Option<Folded> {
    expr.subtype.vector_element()?;
    let length = array_length(expr).filter(|&length| length <= LENGTH_LIMIT)? as usize;
    let mut values = Vec::new();
    for element in &aggregate.positional {
        match element.is_slice {
            true => values.extend(elements(element.value)?.iter().cloned().map(Some)),
            false => values.push(Some(fold(element.value)?)),
        }
    }
    values.resize(length, None);
    for (choice, element) in &aggregate.named {
        let (bounds, (low, high)) = (value_bounds(expr, 0)?, choice.static_interval()?);
        let value = fold(element.value).filter(|_| !element.is_slice)?;
        for index in low..=high {
            *values.get_mut(bounds.offset(index)?)? = Some(value.clone());
        }
    }
    let others = aggregate.others.and_then(fold);
    let values = values.into_iter().map(|value| value.or_else(|| others.clone()));
    Some(Composite(values.collect::<Option<_>>()?))
}

fn scalar_attribute(of: SubtypeRef, which: ScalarAttribute, value: i64) -> Result<Folded, NoValue> {
    let ascending = scalar_bounds(of).ok_or(NoValue::Unknown)?.ascending;
    let step = match which {
        ScalarAttribute::Image | ScalarAttribute::Value => return Err(NoValue::Unknown),
        ScalarAttribute::Pos | ScalarAttribute::Val => 0,
        ScalarAttribute::Succ => 1,
        ScalarAttribute::Pred => -1,
        ScalarAttribute::LeftOf if ascending => -1,
        ScalarAttribute::RightOf if !ascending => -1,
        ScalarAttribute::LeftOf | ScalarAttribute::RightOf => 1,
    };
    within_type(Integer(value.checked_add(step).ok_or(OVERFLOW)?), of)
}

fn within_type(value: Folded, subtype: SubtypeRef) -> Result<Folded, NoValue> {
    let fits = scalar_bounds(subtype.whole()).is_none_or(|bounds| bounds.contains(&value));
    if fits { Ok(value) } else { Err(OVERFLOW) }
}

fn rounded(value: f64) -> Result<i64, NoValue> {
    if value.abs() < i64::MAX as f64 { Ok(value.round() as i64) } else { Err(OVERFLOW) }
}

fn operation(call: &Call, result: SubtypeRef) -> Result<Folded, NoValue> {
    let does = call.callee.predefined.ok_or(NoValue::Unknown)?;
    let operand = |actual: &Actual| match actual {
        Actual::Whole(connection) => fold(connection.actual).ok_or(NoValue::Unknown),
        _ => Err(NoValue::Unknown),
    };
    let value = match &*call.arguments {
        [only] => unary(does, operand(only)?)?,
        [left, right] => {
            // Long chains lean left, so the right operand is the quick one to find unknown.
            let (right, left) = (operand(right)?, operand(left)?);
            if does == Predefined::Concatenate {
                return concatenate(call, result, [left, right]);
            }
            binary(does, left, right)?
        }
        _ => return Err(NoValue::Unknown),
    };
    match value {
        Real(value) if result.is_physical_type() => Ok(Integer(rounded(value)?)),
        value => within_type(value, result),
    }
}

fn concatenate(call: &Call, result: SubtypeRef, operands: [Folded; 2]) -> Result<Folded, NoValue> {
    let mut joined = Vec::new();
    for (operand, parameter) in operands.into_iter().zip(&call.callee.parameters) {
        match operand {
            Composite(elements) if parameter.subtype.same_type(result) => {
                joined.extend_from_slice(&elements);
            }
            element => joined.push(element),
        }
    }
    let is_short = joined.len() as i64 <= LENGTH_LIMIT;
    is_short.then(|| Composite(joined.into())).ok_or(NoValue::Unknown)
}

fn unary(does: Predefined, operand: Folded) -> Result<Folded, NoValue> {
    Ok(match (does, operand) {
        (Predefined::Identity | Predefined::Condition, operand) => operand,
        (Predefined::Negate, Integer(value)) => Integer(value.checked_neg().ok_or(OVERFLOW)?),
        (Predefined::Negate, Real(value)) => Real(-value),
        (Predefined::Abs, Integer(value)) => Integer(value.checked_abs().ok_or(OVERFLOW)?),
        (Predefined::Abs, Real(value)) => Real(value.abs()),
        (Predefined::Not, Integer(value)) => Integer(1 - value),
        _ => return Err(NoValue::Unknown),
    })
}

fn binary(does: Predefined, left: Folded, right: Folded) -> Result<Folded, NoValue> {
    Ok(match (does, left, right) {
        (Predefined::Compare(relation), left, right) => Integer(i64::from(match relation {
            Relation::Equal => left == right,
            Relation::NotEqual => left != right,
            Relation::Less => left < right,
            Relation::LessEqual => left <= right,
            Relation::Greater => left > right,
            Relation::GreaterEqual => left >= right,
        })),
        (Predefined::Minimum, left, right) if left <= right => left,
        (Predefined::Maximum, left, right) if left >= right => left,
        (Predefined::Minimum | Predefined::Maximum, _, right) => right,
        (_, Integer(left), Integer(right)) => Integer(on_integers(does, left, right)?),
        (Predefined::Power, Real(left), Integer(right)) => {
            Real(left.powi(i32::try_from(right).map_err(|_| OVERFLOW)?))
        }
        (_, Real(left), Real(right)) => Real(on_reals(does, left, right)?),
        (_, Real(left), Integer(right)) => Real(on_reals(does, left, right as f64)?),
        (_, Integer(left), Real(right)) => Real(on_reals(does, left as f64, right)?),
        _ => return Err(NoValue::Unknown),
    })
}

fn on_integers(does: Predefined, left: i64, right: i64) -> Result<i64, NoValue> {
    let result = match does {
        Predefined::Divide | Predefined::Mod | Predefined::Rem if right == 0 => {
            return Err(NoValue::Fault("the divisor is zero"));
        }
        Predefined::Power if right < 0 => {
            return Err(NoValue::Fault("an integer cannot be raised to a negative power"));
        }
        Predefined::Add => left.checked_add(right),
        Predefined::Subtract => left.checked_sub(right),
        Predefined::Multiply => left.checked_mul(right),
        Predefined::Divide => left.checked_div(right),
        Predefined::Rem => left.checked_rem(right),
        Predefined::Mod => left.checked_rem(right).map(|remainder| {
            if remainder != 0 && (remainder < 0) != (right < 0) {
                remainder + right
            } else {
                remainder
            }
        }),
        Predefined::Power => u32::try_from(right).ok().and_then(|power| left.checked_pow(power)),
        Predefined::Logical(op) => Some(match op {
            LogicalOp::And => left & right,
            LogicalOp::Or => left | right,
            LogicalOp::Xor => left ^ right,
            LogicalOp::Nand => 1 - (left & right),
            LogicalOp::Nor => 1 - (left | right),
            LogicalOp::Xnor => 1 - (left ^ right),
        }),
        _ => return Err(NoValue::Unknown),
    };
    result.ok_or(OVERFLOW)
}

fn on_reals(does: Predefined, left: f64, right: f64) -> Result<f64, NoValue> {
    Ok(match does {
        Predefined::Divide if right == 0.0 => return Err(NoValue::Fault("the divisor is zero")),
        Predefined::Add => left + right,
        Predefined::Subtract => left - right,
        Predefined::Multiply => left * right,
        Predefined::Divide => left / right,
        _ => return Err(NoValue::Unknown),
    })
}
