//! Which parts of a signal are resolved, and by which functions (LRM 2008 4.6).

use rustc_hash::FxHashMap;

use super::Signal;
use crate::sim::lower::Shape;
use crate::sim::runtime::kernel::Extent;
use crate::vhdl::sema::tree::{Operation, Resolution, Subprogram, Subtype, TypeKind, identity};

/// A stretch of a signal that consists of units, each resolved by one function.
#[derive(Clone)]
pub(super) struct Resolved {
    pub extent: Extent,
    pub unit: Shape,
    pub function: &'static Subprogram,
}

impl Resolved {
    pub fn unit_size(&self) -> u32 {
        self.unit.size.unwrap_or(1).max(1) as u32
    }

    /// The start of the unit that `offset` lies in.
    pub fn floor(&self, offset: u32) -> u32 {
        offset - (offset - self.extent.offset) % self.unit_size()
    }
}

/// The kernel knows the resolution of std_logic itself.
pub(super) fn is_standard(function: &Subprogram) -> bool {
    function.intrinsic.is_some_and(|it| it.operation == Operation::Resolved)
}

fn own_resolution(subtype: &'static Subtype) -> Option<&'static Resolution> {
    std::iter::successors(Some(subtype), |subtype| subtype.parent)
        .find_map(|it| it.resolution.as_ref())
}

/// The subtype of each element or field, with what `resolution` says of it.
fn parts(
    subtype: &'static Subtype,
    resolution: Option<&'static Resolution>,
) -> Vec<(&'static Subtype, Option<&'static Resolution>)> {
    match (&subtype.base.kind, resolution) {
        (TypeKind::Array { element, .. }, Some(Resolution::Element(inner))) => {
            vec![(element, Some(inner))]
        }
        (TypeKind::Array { element, .. }, _) => vec![(element, None)],
        (TypeKind::Record(fields), _) => {
            let named =
                if let Some(Resolution::Fields(named)) = resolution { &named[..] } else { &[] };
            let of =
                |position| named.iter().find(|named| named.0 == position).map(|named| &named.1);
            fields
                .iter()
                .enumerate()
                .map(|(position, field)| (field.subtype, of(position)))
                .collect()
        }
        _ => Vec::new(),
    }
}

pub(super) fn calls_user(subtype: &'static Subtype, given: Option<&'static Resolution>) -> bool {
    match given.or_else(|| own_resolution(subtype)) {
        Some(Resolution::Function(function)) => !is_standard(function),
        other => parts(subtype, other).into_iter().any(|(part, given)| calls_user(part, given)),
    }
}

fn stretches(
    subtype: &'static Subtype,
    given: Option<&'static Resolution>,
    shape: &Shape,
) -> Vec<Resolved> {
    let whole = Extent { offset: 0, len: shape.signal_size() };
    let shifted = |inner: &Resolved, by: u32| Resolved {
        extent: Extent { offset: inner.extent.offset + by, ..inner.extent },
        ..inner.clone()
    };
    let resolution = given.or_else(|| own_resolution(subtype));
    match (resolution, &subtype.base.kind, &parts(subtype, resolution)[..]) {
        _ if whole.len == 0 => Vec::new(),
        (Some(&Resolution::Function(function)), ..) => {
            vec![Resolved { extent: whole, unit: shape.clone(), function }]
        }
        (_, TypeKind::Array { indices, .. }, &[(element, given)]) => {
            let shape = indices.iter().fold(shape, |shape, _| shape.element());
            let each = shape.size.unwrap_or(1) as u32;
            match &stretches(element, given, shape)[..] {
                [] => Vec::new(),
                [only] if only.extent.len == each => {
                    vec![Resolved { extent: whole, ..only.clone() }]
                }
                inner => (0..whole.len)
                    .step_by(each as usize)
                    .flat_map(|at| inner.iter().map(move |it| shifted(it, at)))
                    .collect(),
            }
        }
        (_, _, fields) => {
            let (mut found, mut offset) = (Vec::new(), 0);
            for (&(field, given), shape) in fields.iter().zip(shape.fields()) {
                found.extend(
                    stretches(field, given, shape).iter().map(|inner| shifted(inner, offset)),
                );
                offset += shape.signal_size();
            }
            found
        }
    }
}

/// In order of offset.
pub(super) fn resolved_parts(signal: &Signal) -> Vec<Resolved> {
    stretches(signal.object.subtype, None, &signal.shape)
}

/// The part that holds a byte, if any.
pub(super) fn part_at(parts: &[Resolved], offset: u32) -> Option<&Resolved> {
    let part = parts.get(parts.partition_point(|part| part.extent.end() <= offset));
    part.filter(|part| part.extent.offset <= offset)
}

/// For each signal, whether the kernel must call resolution functions for it.
pub(super) fn needing_resolvers(signals: &[Signal]) -> Vec<bool> {
    let mut known = FxHashMap::default();
    let needs = |Signal { object, .. }: &Signal| {
        let subtype = object.subtype;
        object.guarded.is_some()
            || *known.entry(identity(subtype)).or_insert_with(|| calls_user(subtype, None))
    };
    signals.iter().map(needs).collect()
}
