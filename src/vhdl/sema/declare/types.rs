//! Type declarations (LRM 2008 5, 6.2).

use crate::vhdl::sema::analyzer::each;
use crate::vhdl::sema::predefined::Operations;
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::statics::{Bounds, fold, range_bounds, range_staticness, staticness};
use ast::TypeDefinition as Is;

/// Records of records multiply, and every later stage walks all of their elements.
const FIELD_LIMIT: usize = 1_000_000;

const DEEPEST_TYPE: usize = 10_000;

/// The limit that a type is past, if any.
fn excess(subtype: &Subtype, depth: usize, fields_left: &mut usize) -> Option<String> {
    match &subtype.base.kind {
        _ if depth > DEEPEST_TYPE => Some(format!("{DEEPEST_TYPE} levels of arrays and records")),
        TypeKind::Array { element, .. } => excess(element, depth + 1, fields_left),
        TypeKind::Record(fields) if fields.len() > *fields_left => {
            Some(format!("{FIELD_LIMIT} nested record elements"))
        }
        TypeKind::Record(fields) => {
            *fields_left -= fields.len();
            fields.iter().find_map(|field| excess(field.subtype, depth + 1, fields_left))
        }
        _ => None,
    }
}

impl Analyzer<'_> {
    pub(super) fn type_declaration(
        &mut self,
        name: &'static Ident,
        it: &'static Is,
    ) -> Outcome<()> {
        let incomplete =
            self.scope.own(name.name).into_iter().find_map(|named| match named.meaning {
                Meaning::Incomplete(waiting) => Some(waiting),
                _ => None,
            });
        let first = match it {
            Is::Incomplete => {
                self.declare(*name, Meaning::Incomplete(keep(RefCell::default())));
                return Ok(());
            }
            Is::ProtectedBody(declarations) => return self.protected_body(*name, declarations),
            _ => self.introducing(std::slice::from_ref(name), |this| {
                this.definition(*name, it).and_then(|first| this.within_limits(*name, first))
            })?,
        };
        match incomplete {
            Some(waiting) => {
                for access in waiting.take() {
                    if let TypeKind::Access(designated) = &access.kind {
                        designated.get_or_init(|| first);
                    }
                    self.check_designated(first, name.span);
                }
                self.scope.replace(keep(Named::new(*name, Meaning::Type(first), self.scope)));
            }
            None => drop(self.declare(*name, Meaning::Type(first))),
        }
        let mut members = self.members(it, first);
        let mut maker = self.operations_at(name.span);
        maker.of_type(first);
        for &operation in &maker.made {
            // An implicit declaration is never refused: it gives way.
            let _ = self.scope.declare(operation);
        }
        members.append(&mut maker.made);
        self.library.operations.insert(identity(first.base), members);
        if let Is::Protected(declarations) = it {
            let scope = self.scope.child(ScopeKind::Protected, Some(*name));
            self.library.protected.insert(identity(first.base), scope);
            self.within(scope, |this| this.declarative_part(declarations));
        }
        Ok(())
    }

    pub(super) fn operations_at(&self, span: Span) -> Operations {
        Operations {
            types: self.types,
            standard: self.standard,
            home: self.scope,
            span,
            made: Vec::new(),
        }
    }

    /// Declares the literals or the units of a type.
    fn members(&mut self, definition: &Is, first: SubtypeRef) -> Vec<NamedRef> {
        match (definition, &first.base.kind) {
            (Is::Enumeration(literals), _) => (literals.iter().zip(0..))
                .map(|(&name, position)| self.declare(name, Meaning::Literal(first, position)))
                .collect(),
            (Is::Physical { primary, secondary, .. }, TypeKind::Physical(units)) => {
                let names = std::iter::once(*primary).chain(secondary.iter().map(|unit| unit.name));
                let declare = |(name, &(_, value))| {
                    self.declare(name, Meaning::PhysicalUnit(keep((first, value))))
                };
                names.zip(units).map(declare).collect()
            }
            _ => Vec::new(),
        }
    }

    fn known_type(&self, name: Ident) -> Option<KnownType> {
        let known = match name.name.as_str() {
            "std_ulogic" => KnownType::StdUlogic,
            "signed" | "unresolved_signed" => KnownType::Signed,
            "unsigned" | "unresolved_unsigned" => KnownType::Unsigned,
            _ => return None,
        };
        (self.unit.library.as_str() == "ieee").then_some(known)
    }

    /// The first subtype of a new type.
    fn definition(&mut self, name: Ident, definition: &'static Is) -> Outcome<SubtypeRef> {
        let kind = match definition {
            Is::Enumeration(literals) => {
                TypeKind::Enumeration(literals.iter().map(|it| it.name).collect())
            }
            Is::Range(range) => {
                let bounds = self.type_bounds(range)?;
                let is_narrow =
                    |it: &Folded| matches!(*it, Folded::Integer(it) if i32::try_from(it).is_ok());
                let kind = match bounds.left {
                    Folded::Real(_) => TypeKind::Real,
                    _ => TypeKind::Integer {
                        wide: !is_narrow(&bounds.left) || !is_narrow(&bounds.right),
                    },
                };
                return Ok(self.scalar_type(name, kind, bounds, range.span));
            }
            Is::Physical { range, primary, secondary } => {
                let bounds = self.type_bounds(range)?;
                let message = "the bounds of a physical type must be integers";
                self.require(bounds.discrete().is_some(), range.span, message, "5.2.4.1")?;
                let mut units = vec![(primary.name, 1)];
                for unit in secondary {
                    let value = self.unit_value(&unit.value, &units)?;
                    units.push((unit.name.name, value));
                }
                return Ok(self.scalar_type(name, TypeKind::Physical(units), bounds, range.span));
            }
            Is::UnboundedArray { indexes, element } => {
                let indices = each(indexes, |mark| {
                    let index = self.type_mark(mark)?;
                    let message = "an index must have a discrete type";
                    self.require(index.is_discrete_type(), mark.span, message, "5.3.2.1")?;
                    Ok(index)
                });
                let element = self.element(element)?;
                TypeKind::Array { indices: indices?, element }
            }
            Is::ConstrainedArray { indexes, element } => {
                let indices = each(indexes, |index| self.index_subtype(index));
                let (element, indices) = (self.element(element)?, indices?);
                let ranges = indices.iter().map(|&index| Range::Subtype(index)).collect();
                let whole = Type::new_root(name, TypeKind::Array { indices, element }, None);
                let constraint = Constraint::Array { indices: Some(ranges), element: None };
                return Ok(self.first_subtype(name, whole, constraint));
            }
            Is::Record(fields) => TypeKind::Record(self.fields(fields)?),
            Is::Access(designated) => return self.access_type(name, designated),
            Is::File(mark) => {
                let element = self.type_mark(mark)?;
                let is_flat = |it: &Subtype| it.index_subtypes().len() <= 1;
                let message = "a file cannot hold access values, files or protected objects";
                self.require(!element.holds(is_reference), mark.span, message, "5.5.1")?;
                let message = "a file cannot hold arrays of more than one dimension";
                self.require(is_flat(element), mark.span, message, "5.5.1")?;
                TypeKind::File(element)
            }
            Is::Protected(_) | Is::ProtectedBody(_) | Is::Incomplete => {
                TypeKind::Protected(OnceCell::new())
            }
        };
        Ok(Type::new_root(name, kind, self.known_type(name)))
    }

    fn within_limits(&mut self, name: Ident, first: SubtypeRef) -> Outcome<SubtypeRef> {
        let mut budget = FIELD_LIMIT;
        if let Some(limit) = excess(first, 0, &mut budget) {
            let message = format!("this type has more than the limit of {limit}");
            return Err(self.report(Diagnostic::error(name.span, message)));
        }
        Ok(first)
    }

    fn first_subtype(
        &mut self,
        name: Ident,
        whole: SubtypeRef,
        constraint: Constraint,
    ) -> SubtypeRef {
        let first = Subtype {
            name: Some(name.name),
            constraint: Some(constraint),
            ..whole.derive(name.span)
        };
        self.elaborated(keep(first))
    }

    /// Has a new subtype's bounds evaluated at this point of the declarative part.
    pub(super) fn elaborated(&mut self, subtype: SubtypeRef) -> SubtypeRef {
        if subtype.constraint.is_some() {
            self.items.push(Item::Subtype(subtype));
        }
        subtype
    }

    /// A subtype indication inside a type declaration.
    pub(super) fn inner_subtype(
        &mut self,
        it: &'static ast::SubtypeIndication,
    ) -> Outcome<SubtypeRef> {
        let subtype = self.subtype_indication(it)?;
        Ok(if subtype.span == it.span { self.elaborated(subtype) } else { subtype })
    }

    fn scalar_type(
        &mut self,
        name: Ident,
        kind: TypeKind,
        bounds: Bounds,
        span: Span,
    ) -> SubtypeRef {
        let whole = Type::new_root(name, kind, None);
        let mut literal = |value| match value {
            Folded::Real(value) => self.node(ExprKind::Real(value), whole, span),
            Folded::Integer(value) => self.node(ExprKind::Integer(value), whole, span),
            Folded::Composite(_) => self.node(ExprKind::Null, whole, span),
        };
        let (left, right) = (literal(bounds.left), literal(bounds.right));
        let range = Range::Explicit { left, ascending: bounds.ascending, right };
        self.first_subtype(name, whole, Constraint::Range(range))
    }

    /// LRM 2008 5.2.3.1: each bound may have a type of its own.
    fn type_bounds(&mut self, syntax: Syntax) -> Outcome<Bounds> {
        let is_abstract = |it: &Subtype| it.is_integer_type() || it.is_real_type();
        let (is_numeric, is_static, bounds) = match &syntax.kind {
            ast::ExprKind::Range { left, direction, right } => {
                let (left, right) = (self.alone(left, is_abstract), self.alone(right, is_abstract));
                let (left, right) = (left?, right?);
                let ascending = *direction == ast::Direction::To;
                let both = |test: fn(&Subtype) -> bool| test(left.subtype) && test(right.subtype);
                (
                    both(Subtype::is_integer_type) || both(Subtype::is_real_type),
                    staticness(left).min(staticness(right)),
                    fold(left).zip(fold(right)).map(|(left, right)| Bounds {
                        left,
                        ascending,
                        right,
                    }),
                )
            }
            _ => {
                let (range, subtype) = self.range(syntax, None)?;
                (is_abstract(subtype), range_staticness(&range), range_bounds(&range))
            }
        };
        let message = "the bounds of a type must both be integers or both be real";
        self.require(is_numeric, syntax.span, message, "5.2.3.1")?;
        let message = "the bounds of a type must be locally static";
        self.require(is_static == Staticness::Local, syntax.span, message, "5.2.3.1")?;
        match bounds {
            Some(bounds) => Ok(bounds),
            None => {
                self.refuse(syntax.span, "the bounds of this type cannot be evaluated", "5.2.3.1")
            }
        }
    }

    fn unit_value(&mut self, syntax: Syntax, earlier: &[(Symbol, i64)]) -> Outcome<i64> {
        let (count, unit) = match &syntax.kind {
            ast::ExprKind::Physical { value, unit } => match value.kind {
                ast::ExprKind::Integer(count) => (Some(count), &**unit),
                _ => (None, &**unit),
            },
            _ => (Some(1), syntax),
        };
        let name = unit.as_ident().map(|ident| ident.name);
        let Some(&(_, factor)) = earlier.iter().find(|(known, _)| Some(*known) == name) else {
            return self.refuse(unit.span, "expected an earlier unit of this type", "5.2.4.1");
        };
        match count.and_then(|count| count.checked_mul(factor)) {
            Some(value) => Ok(value),
            None => self.refuse(
                syntax.span,
                "a unit must be a whole number that fits 64 bits",
                "5.2.4.1",
            ),
        }
    }

    fn index_subtype(&mut self, syntax: Syntax) -> Outcome<SubtypeRef> {
        Ok(match self.discrete_range(syntax, None)? {
            (Range::Subtype(subtype), _) if subtype.span == syntax.span => self.elaborated(subtype),
            (Range::Subtype(subtype), _) => subtype,
            (range, subtype) => {
                self.elaborated(subtype.whole().narrowed(Constraint::Range(range), syntax.span))
            }
        })
    }

    fn element(&mut self, indication: &'static ast::SubtypeIndication) -> Outcome<SubtypeRef> {
        let (element, span) = (self.inner_subtype(indication)?, indication.span);
        let is_allowed = !element.is_file_type() && !element.is_protected_type();
        self.require(
            is_allowed,
            span,
            "an element cannot be a file or a protected object",
            "5.3.1",
        )?;
        if !self.is_2008() && !element.is_fully_constrained() {
            let error = Diagnostic::error(span, "the subtype of an element must be constrained");
            return Err(self.report(error.note("VHDL-2008 allows this; see `--std`")));
        }
        Ok(element)
    }

    fn fields(&mut self, list: &'static [ast::Field]) -> Outcome<Vec<Field>> {
        let mut places = rustc_hash::FxHashMap::default();
        let groups = each(list, |field| {
            for name in &field.names {
                if let Some(first) = places.insert(name.name, field.span) {
                    let message = format!("the record already has an element `{}`", name.name);
                    let error = Diagnostic::error(name.span, message);
                    self.report(error.label(first, "first declared here").rule("5.3.3"));
                }
            }
            let subtype = self.element(&field.subtype)?;
            Ok(field.names.iter().map(move |name| Field { name: name.name, subtype }))
        })?;
        Ok(groups.into_iter().flatten().collect())
    }

    fn access_type(
        &mut self,
        name: Ident,
        it: &'static ast::SubtypeIndication,
    ) -> Outcome<SubtypeRef> {
        if let Some((Found::One(Named { meaning: Meaning::Incomplete(waiting), .. }), _)) =
            self.declarations(&it.mark)?
        {
            let is_bare = it.range.is_none() && it.resolution.is_none();
            self.require(is_bare, it.span, "an incomplete type cannot be constrained", "5.4.2")?;
            let access = Type::new_root(name, TypeKind::Access(OnceCell::new()), None);
            waiting.borrow_mut().push(access.base);
            return Ok(access);
        }
        let designated = self.inner_subtype(it)?;
        self.check_designated(designated, it.span);
        Ok(Type::new_root(name, TypeKind::Access(OnceCell::from(designated)), None))
    }

    fn check_designated(&mut self, subtype: SubtypeRef, span: Span) {
        let is_allowed = !subtype.is_file_type() && !subtype.is_protected_type();
        self.check(
            is_allowed,
            span,
            "an access type cannot designate a file or protected type",
            "5.4.1",
        );
    }

    fn protected_body(&mut self, name: Ident, list: &'static [ast::Declaration]) -> Outcome<()> {
        let declared = self.scope.in_region(name.name).next();
        let (named, base, slot) = match declared.map(|named| (named, named.meaning)) {
            Some((_, Meaning::Broken)) => return Err(Reported),
            Some((named, Meaning::Type(it))) if let TypeKind::Protected(slot) = &it.base.kind => {
                (named, it.base, slot)
            }
            _ => {
                let message = format!("this region declares no protected type `{}`", name.name);
                return self.refuse(name.span, message, "5.6.3");
            }
        };
        self.require(
            slot.get().is_none(),
            name.span,
            "this protected type already has a body",
            "5.6.3",
        )?;
        let first = self.library.protected.get(&identity(base)).ok_or(Reported)?;
        let owner = Ident { name: name.name, span: named.span };
        let scope = self.scope.continuing(first, ScopeKind::Protected, Some(owner));
        let (items, ()) =
            self.within(scope, |this| this.collecting(|it| it.declarative_part(list)));
        slot.get_or_init(|| items);
        self.items.push(Item::Protected(base));
        Ok(())
    }
}

/// The types whose values cannot be signals, constants or the contents of files.
pub(super) fn is_reference(subtype: &Subtype) -> bool {
    subtype.is_access_type() || subtype.is_file_type() || subtype.is_protected_type()
}
