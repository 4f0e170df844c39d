//! Which expressions, ranges and subtypes are locally or globally static (LRM 2008 9.4).

use Staticness::{Dynamic, Fixed, Global, Local};

use crate::vhdl::sema::prelude::*;

/// The packages whose functions keep an expression locally static in VHDL-2008.
const STATIC_PACKAGES: [&str; 5] = [
    "std_logic_1164",
    "numeric_bit",
    "numeric_std",
    "numeric_bit_unsigned",
    "numeric_std_unsigned",
];

fn least(all: impl IntoIterator<Item = Staticness>) -> Staticness {
    all.into_iter().min().unwrap_or(Local)
}

pub(in crate::vhdl::sema) fn staticness(expr: &Expr) -> Staticness {
    match &expr.kind {
        ExprKind::Integer(_) | ExprKind::Real(_) | ExprKind::String(_) => Local,
        ExprKind::Null | ExprKind::PathName { .. } => Global,
        ExprKind::ArrayAggregate(aggregate) => {
            let positional = aggregate.positional.iter().map(|element| staticness(element.value));
            let named = (aggregate.named.iter())
                .map(|(choice, element)| choice_staticness(choice).min(staticness(element.value)));
            let others = aggregate.others.map(|others| match expr.subtype.has_index_constraint() {
                true => staticness(others).min(subtype_staticness(expr.subtype)),
                false => staticness(others).min(Global),
            });
            least(positional.chain(named).chain(others))
        }
        ExprKind::RecordAggregate(fields) => least(fields.iter().map(|field| staticness(field))),
        ExprKind::Object(object) => object.staticness,
        ExprKind::External(name) if name.class == Class::Constant => Global,
        ExprKind::Index { prefix, .. }
        | ExprKind::Slice { prefix, .. }
        | ExprKind::Field { prefix, .. } => match staticness(prefix) {
            Dynamic => Dynamic,
            whole => whole.min(suffix_staticness(expr)),
        },
        ExprKind::Call(call) => call_staticness(call),
        ExprKind::Convert(operand) | ExprKind::Qualify(operand) => {
            staticness(operand).min(subtype_staticness(expr.subtype))
        }
        ExprKind::Bound { range, .. } => range_staticness(range),
        ExprKind::ScalarAttribute { of, argument, .. } => {
            subtype_staticness(of).min(staticness(argument))
        }
        ExprKind::New { designated, initial } => {
            initial.map_or(Global, staticness).min(subtype_staticness(designated)).min(Global)
        }
        ExprKind::External(_) | ExprKind::Deref(_) | ExprKind::SignalAttribute { .. } => Dynamic,
    }
}

fn call_staticness(Call { callee, receiver, arguments }: &Call) -> Staticness {
    if !callee.pure || receiver.is_some() {
        return Dynamic;
    }
    let is_static_package = |package: Symbol| STATIC_PACKAGES.contains(&package.as_str());
    let is_local =
        callee.predefined.is_some() || callee.builtin_package.is_some_and(is_static_package);
    let mut result = if is_local { Local } else { Global };
    for argument in arguments {
        result = result.min(match argument {
            Actual::Open => Local,
            Actual::Whole(connection) => staticness(connection.actual),
            Actual::Parts(parts) => least(parts.iter().map(|(_, part)| staticness(part.actual))),
        });
        if result == Dynamic {
            break;
        }
    }
    result
}

fn suffix_staticness(name: &Expr) -> Staticness {
    match &name.kind {
        ExprKind::Index { indices, .. } => least(indices.iter().map(|index| staticness(index))),
        ExprKind::Slice { range, .. } => range_staticness(range),
        _ => Local,
    }
}

/// When it is known which object, or which part of one, a name denotes (LRM 2008 8.1).
pub(in crate::vhdl::sema) fn name_staticness(name: &Expr) -> Staticness {
    match (name.part_of(), &name.kind) {
        (Some(prefix), _) => name_staticness(prefix).min(suffix_staticness(name)),
        (None, ExprKind::Object(_)) => Local,
        (None, ExprKind::External(_)) => Global,
        _ => Dynamic,
    }
}

pub(in crate::vhdl::sema) fn choice_staticness(choice: &Choice) -> Staticness {
    match choice {
        Choice::Value(value) => staticness(value),
        Choice::Range(range) => range_staticness(range),
    }
}

pub(in crate::vhdl::sema) fn range_staticness(range: &Range) -> Staticness {
    match *range {
        Range::Explicit { left, right, .. } => staticness(left).min(staticness(right)),
        Range::Subtype(subtype) | Range::Index { array: ArrayPrefix::Subtype(subtype), .. } => {
            subtype_staticness(subtype)
        }
        Range::Index { array: ArrayPrefix::Value(array), .. } => shape_staticness(array),
    }
}

/// When the bounds of a value are known.
pub(in crate::vhdl::sema) fn shape_staticness(value: &Expr) -> Staticness {
    if value.subtype.is_scalar_type() || value.subtype.has_index_constraint() {
        return subtype_staticness(value.subtype);
    }
    match value.kind {
        ExprKind::Object(Object { kind: ObjectKind::Alias(name), .. }) => shape_staticness(name),
        ExprKind::Object(Object { kind: ObjectKind::Parameter(_), .. }) => Fixed,
        ExprKind::Object(Object { class: Class::Signal, .. }) | ExprKind::External(_) => Global,
        ExprKind::Object(object @ Object { kind: ObjectKind::Shared, .. }) => {
            subtype_staticness(object.subtype)
        }
        ExprKind::Index { prefix, .. } | ExprKind::Field { prefix, .. } => {
            shape_staticness(prefix).min(Global)
        }
        _ => staticness(value),
    }
}

pub(in crate::vhdl::sema) fn subtype_staticness(subtype: SubtypeRef) -> Staticness {
    *subtype.staticness.get_or_init(|| {
        let inherited = || subtype.parent.map_or(Local, subtype_staticness);
        match subtype.constraint.as_ref().map(constraint_staticness) {
            Some(own) if subtype.is_scalar_type() => own,
            own => own.unwrap_or(Local).min(inherited()),
        }
    })
}

fn constraint_staticness(constraint: &Constraint) -> Staticness {
    match constraint {
        Constraint::Range(range) => range_staticness(range),
        Constraint::Array { indices, element } => least(
            (indices.iter().flatten().map(range_staticness))
                .chain(element.as_deref().map(constraint_staticness)),
        ),
        Constraint::Record(fields) => least(fields.iter().map(|(_, it)| constraint_staticness(it))),
        Constraint::Of(object) => shape_staticness(object),
    }
}
