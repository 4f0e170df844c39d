//! Questions about types and subtypes.

use std::fmt;

use super::prelude::*;

impl Type {
    pub(super) fn new_root(ident: Ident, kind: TypeKind, known: Option<KnownType>) -> SubtypeRef {
        let Ident { name, span } = ident;
        let base = keep(Type { name, span, kind, known });
        let name = Some(name);
        keep(Subtype {
            base,
            name,
            span,
            parent: None,
            constraint: None,
            resolution: None,
            staticness: OnceCell::new(),
        })
    }
}

impl fmt::Display for Subtype {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let name = std::iter::successors(Some(self), |each| each.parent).find_map(|each| each.name);
        name.unwrap_or(self.base.name).fmt(formatter)
    }
}

impl Subtype {
    /// An anonymous subtype of this one that adds nothing yet.
    pub(super) fn derive(&'static self, span: Span) -> Subtype {
        let parent = Some(self);
        Subtype {
            base: self.base,
            name: None,
            span,
            parent,
            constraint: None,
            resolution: None,
            staticness: OnceCell::new(),
        }
    }

    pub(super) fn narrowed(&'static self, constraint: Constraint, span: Span) -> SubtypeRef {
        keep(Subtype { constraint: Some(constraint), ..self.derive(span) })
    }

    pub(super) fn lineage(&'static self) -> impl Iterator<Item = SubtypeRef> {
        std::iter::successors(Some(self), |subtype| subtype.parent)
    }

    pub(super) fn constraints(&'static self) -> impl Iterator<Item = &'static Constraint> {
        self.lineage().filter_map(|subtype| subtype.constraint.as_ref())
    }

    /// The whole base type.
    pub(super) fn whole(&'static self) -> SubtypeRef {
        self.lineage().last().unwrap_or(self)
    }

    pub(super) fn same_type(&self, other: &Subtype) -> bool {
        std::ptr::eq(self.base, other.base)
    }

    pub(super) fn is_known(&self, known: KnownType) -> bool {
        self.base.known == Some(known)
    }

    pub(super) fn is_integer_type(&self) -> bool {
        matches!(self.base.kind, TypeKind::Integer { .. })
    }

    pub(super) fn is_real_type(&self) -> bool {
        matches!(self.base.kind, TypeKind::Real)
    }

    pub(super) fn is_physical_type(&self) -> bool {
        matches!(self.base.kind, TypeKind::Physical(_))
    }

    pub(super) fn is_discrete_type(&self) -> bool {
        matches!(self.base.kind, TypeKind::Integer { .. } | TypeKind::Enumeration(_))
    }

    pub(super) fn is_scalar_type(&self) -> bool {
        self.is_discrete_type() || self.is_real_type() || self.is_physical_type()
    }

    pub(super) fn is_composite_type(&self) -> bool {
        matches!(self.base.kind, TypeKind::Array { .. } | TypeKind::Record(_))
    }

    pub(super) fn is_access_type(&self) -> bool {
        matches!(self.base.kind, TypeKind::Access(_))
    }

    pub(super) fn is_file_type(&self) -> bool {
        matches!(self.base.kind, TypeKind::File(_))
    }

    pub(super) fn is_protected_type(&self) -> bool {
        matches!(self.base.kind, TypeKind::Protected(_))
    }

    pub(super) fn enumeration_literals(&self) -> &'static [Symbol] {
        match &self.base.kind {
            TypeKind::Enumeration(literals) => literals,
            _ => &[],
        }
    }

    /// Empty unless this is an array.
    pub(super) fn index_subtypes(&self) -> &'static [SubtypeRef] {
        match &self.base.kind {
            TypeKind::Array { indices, .. } => indices,
            _ => &[],
        }
    }

    /// Empty unless this is a record.
    pub(super) fn record_fields(&self) -> &'static [Field] {
        match &self.base.kind {
            TypeKind::Record(fields) => fields,
            _ => &[],
        }
    }

    /// The element subtype of the base type of a one-dimensional array.
    pub(super) fn vector_element(&self) -> Option<SubtypeRef> {
        match &self.base.kind {
            TypeKind::Array { indices, element } if indices.len() == 1 => Some(element),
            _ => None,
        }
    }

    pub(super) fn is_character_type(&self) -> bool {
        self.is_known(KnownType::Character)
            || self.enumeration_literals().iter().any(|literal| literal.is_character())
    }

    /// Whether a string literal can have this type.
    pub(super) fn is_string_type(&self) -> bool {
        self.vector_element().is_some_and(Subtype::is_character_type)
    }

    /// The subtype of an array's elements, with the constraints that this subtype puts on them.
    pub(super) fn element_subtype(&'static self) -> Option<SubtypeRef> {
        let TypeKind::Array { element, .. } = self.base.kind else { return None };
        let inherited = self.parent.and_then(Subtype::element_subtype).unwrap_or(element);
        Some(match &self.constraint {
            Some(Constraint::Array { element: Some(constraint), .. }) => {
                inherited.narrowed((**constraint).clone(), self.span)
            }
            _ => inherited,
        })
    }

    pub(super) fn field_subtype(&'static self, position: usize) -> SubtypeRef {
        let inherited = match self.parent {
            Some(parent) => parent.field_subtype(position),
            None => self.record_fields()[position].subtype,
        };
        let Some(Constraint::Record(fields)) = &self.constraint else { return inherited };
        let own = fields.iter().find(|(field, _)| *field == position);
        own.map_or(inherited, |(_, constraint)| inherited.narrowed(constraint.clone(), self.span))
    }

    /// `None` too while the designated type is incomplete.
    pub(super) fn designated_subtype(&'static self) -> Option<SubtypeRef> {
        let TypeKind::Access(designated) = &self.base.kind else { return None };
        let designated = *designated.get()?;
        Some(match self.constraints().next() {
            Some(Constraint::Of(_)) | None => designated,
            Some(constraint) => designated.narrowed(constraint.clone(), self.span),
        })
    }

    /// Whether an array's own index ranges are fixed, whatever its elements' are.
    pub(super) fn has_index_constraint(&'static self) -> bool {
        self.constraints().any(|constraint| {
            matches!(constraint, Constraint::Array { indices: Some(_), .. } | Constraint::Of(_))
        })
    }

    pub(super) fn is_fully_constrained(&'static self) -> bool {
        if self.constraints().any(|constraint| matches!(constraint, Constraint::Of(_))) {
            return true;
        }
        match self.element_subtype() {
            Some(element) => self.has_index_constraint() && element.is_fully_constrained(),
            None => (0..self.record_fields().len())
                .all(|position| self.field_subtype(position).is_fully_constrained()),
        }
    }

    /// Whether this type or that of any subelement passes a test.
    pub(super) fn holds(&self, test: fn(&Subtype) -> bool) -> bool {
        test(self)
            || match &self.base.kind {
                TypeKind::Array { element, .. } => element.holds(test),
                TypeKind::Record(fields) => fields.iter().any(|field| field.subtype.holds(test)),
                _ => false,
            }
    }

    /// Whether a resolution function covers every scalar of it.
    pub(super) fn is_resolved_throughout(&'static self) -> bool {
        self.lineage().any(|subtype| subtype.resolution.is_some())
            || match &self.base.kind {
                TypeKind::Array { element, .. } => element.is_resolved_throughout(),
                TypeKind::Record(fields) => {
                    fields.iter().all(|field| field.subtype.is_resolved_throughout())
                }
                _ => false,
            }
    }

    /// A scalar value as VHDL writes it.
    pub(super) fn show(&self, value: &Folded) -> String {
        match (value, &self.base.kind) {
            (&Folded::Integer(position), TypeKind::Enumeration(literals)) => {
                let literal = usize::try_from(position).ok().and_then(|at| literals.get(at));
                literal.map_or_else(|| position.to_string(), Symbol::to_string)
            }
            (Folded::Integer(number), TypeKind::Physical(units)) => {
                format!("{number} {}", units[0].0)
            }
            (Folded::Integer(number), _) => number.to_string(),
            (Folded::Real(number), _) => format!("{number:?}"),
            (Folded::Composite(_), _) => "this value".into(),
        }
    }
}
