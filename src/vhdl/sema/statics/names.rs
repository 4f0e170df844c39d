//! The objects that names are rooted in, and their static prefixes (LRM 2008 8.1).

use super::{fold_integer, range_bounds, range_staticness, staticness};
use crate::vhdl::sema::prelude::*;

/// What a name is a part of, seen through aliases.
#[derive(Clone, Copy)]
pub(in crate::vhdl::sema) enum Root {
    Object(ObjectRef),
    External(Class),
    /// An allocated variable.
    Designated,
    /// Not an object.
    Value,
}

impl Expr {
    /// The prefix of an index, a slice or a field.
    pub(in crate::vhdl::sema) fn part_of(&self) -> Option<ExprRef> {
        match self.kind {
            ExprKind::Index { prefix, .. }
            | ExprKind::Slice { prefix, .. }
            | ExprKind::Field { prefix, .. } => Some(prefix),
            _ => None,
        }
    }

    /// The name without its indices, slices and fields.
    pub fn stem(&self) -> &Expr {
        self.part_of().map_or(self, Expr::stem)
    }

    pub(in crate::vhdl::sema) fn rooted_in(&self) -> Root {
        match &self.stem().kind {
            ExprKind::Object(Object { kind: ObjectKind::Alias(name), .. }) => name.rooted_in(),
            ExprKind::Object(object) => Root::Object(object),
            ExprKind::External(name) => Root::External(name.class),
            ExprKind::Deref(_) => Root::Designated,
            _ => Root::Value,
        }
    }

    pub(in crate::vhdl::sema) fn declared_object(&self) -> Option<ObjectRef> {
        match self.rooted_in() {
            Root::Object(object) => Some(object),
            _ => None,
        }
    }

    pub(in crate::vhdl::sema) fn object_class(&self) -> Option<Class> {
        match self.rooted_in() {
            Root::Object(object) => Some(object.class),
            Root::External(class) => Some(class),
            Root::Designated => Some(Class::Variable),
            Root::Value => None,
        }
    }

    pub(in crate::vhdl::sema) fn names_signal(&self) -> bool {
        self.object_class() == Some(Class::Signal)
    }

    pub(in crate::vhdl::sema) fn note_use(&self, change: fn(&mut Usage)) {
        match &self.stem().kind {
            ExprKind::Object(object) => object.note_use(change),
            ExprKind::External(path) => path.usage.update(|mut usage| {
                change(&mut usage);
                usage
            }),
            _ => {}
        }
    }
}

/// The longest prefix of a name that is static to `level`. `is_local` tells the aliases that are
/// out of reach where the prefix will be evaluated.
pub(in crate::vhdl::sema) fn static_prefix(
    name: ExprRef,
    level: Staticness,
    is_local: &dyn Fn(ObjectRef) -> bool,
) -> ExprRef {
    prefix_and_wholeness(name, level, is_local).0
}

fn prefix_and_wholeness(
    name: ExprRef,
    level: Staticness,
    is_local: &dyn Fn(ObjectRef) -> bool,
) -> (ExprRef, bool) {
    let Some(written) = name.part_of() else {
        return match name.kind {
            ExprKind::Object(alias @ Object { kind: ObjectKind::Alias(aliased), .. })
                if is_local(alias) =>
            {
                (static_prefix(aliased, level, is_local), false)
            }
            _ => (name, true),
        };
    };
    let (prefix, is_whole) = prefix_and_wholeness(written, level, is_local);
    let is_static = match &name.kind {
        ExprKind::Index { indices, .. } => indices.iter().all(|index| staticness(index) >= level),
        ExprKind::Slice { range, .. } => range_staticness(range) >= level,
        _ => true,
    };
    if !is_whole || !is_static {
        return (prefix, false);
    }
    let literal = |value, like: SubtypeRef| {
        keep(Expr { kind: ExprKind::Integer(value), subtype: like, span: name.span })
    };
    let is_literal = |index: &ExprRef| matches!(index.kind, ExprKind::Integer(_));
    let is_unchanged = std::ptr::eq(prefix, written);
    let kind = match &name.kind {
        ExprKind::Index { indices, .. } if !is_unchanged || !indices.iter().all(is_literal) => {
            let folded = |&index: &ExprRef| {
                fold_integer(index).map_or(index, |value| literal(value, index.subtype))
            };
            ExprKind::Index { prefix, indices: indices.iter().map(folded).collect() }
        }
        ExprKind::Slice { range, .. } => {
            let index = prefix.subtype.index_subtypes()[0];
            let bounds = range_bounds(range).and_then(|bounds| bounds.discrete());
            let range = bounds.map_or(**range, |(left, ascending, right)| Range::Explicit {
                left: literal(left, index),
                ascending,
                right: literal(right, index),
            });
            ExprKind::Slice { prefix, range: keep(range) }
        }
        &ExprKind::Field { position, .. } if !is_unchanged => ExprKind::Field { prefix, position },
        _ => return (name, true),
    };
    (keep(Expr { kind, subtype: name.subtype, span: name.span }), true)
}
