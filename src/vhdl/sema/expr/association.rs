//! Association lists: which actual belongs to which formal (LRM 2008 6.5.7).

use super::suffixes::Suffix;
use super::{Denoted, Term, formal_finder};
use crate::vhdl::sema::analyzer::each;
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::statics::{fold_integer, index_bounds, name_staticness, range_bounds};
use ast::ExprKind as Is;

pub(in crate::vhdl::sema) struct Argument<'s> {
    pub formal: Formal<'s>,
    pub actual: Syntax<'s>,
    pub term: Term<'s>,
}

#[derive(Clone, Copy)]
pub(in crate::vhdl::sema) enum Formal<'s> {
    Position(usize),
    Named(Syntax<'s>),
}

/// What the left side of an association names.
#[derive(Clone, Copy)]
struct Designator<'s> {
    position: usize,
    /// The name, if it is only a part of the formal.
    part: Option<Syntax<'s>>,
    /// The function or type around the name.
    conversion: Option<Syntax<'s>>,
}

impl Actual {
    pub(in crate::vhdl::sema) fn plain(actual: ExprRef) -> Actual {
        Actual::Whole(Connection::plain(actual))
    }

    pub fn connections(&self) -> impl Iterator<Item = &Connection> {
        let (whole, parts) = match self {
            Actual::Open => (None, &[][..]),
            Actual::Whole(connection) => (Some(connection), &[][..]),
            Actual::Parts(parts) => (None, parts.as_slice()),
        };
        whole.into_iter().chain(parts.iter().map(|(_, connection)| connection))
    }
}

fn stem<'s>(name: Syntax<'s>) -> Syntax<'s> {
    match &name.kind {
        Is::Selected { prefix, .. } | Is::Call { prefix, .. } => stem(prefix),
        _ => name,
    }
}

fn designator<'s>(
    formal: Formal<'s>,
    find: &impl Fn(Symbol) -> Option<usize>,
) -> Option<Designator<'s>> {
    let name = match formal {
        Formal::Position(position) => {
            return Some(Designator { position, part: None, conversion: None });
        }
        Formal::Named(name) => name,
    };
    let rooted = |name: Syntax<'s>, conversion| {
        let position = find(stem(name).as_ident()?.name)?;
        Some(Designator { position, part: name.as_ident().is_none().then_some(name), conversion })
    };
    rooted(name, None).or_else(|| match &name.kind {
        Is::Call { prefix, args } if args.len() == 1 && args[0].formal.is_none() => {
            rooted(&args[0].actual, Some(prefix))
        }
        _ => None,
    })
}

fn designator_among<'s>(formals: &[ObjectRef], formal: Formal<'s>) -> Option<Designator<'s>> {
    let find = |name| formals.iter().position(|formal| formal.name == name);
    designator(formal, &find).filter(|found| found.position < formals.len())
}

/// Which of `names` an association is for.
pub(in crate::vhdl::sema) fn formal_position(names: &[Symbol], formal: Formal) -> Option<usize> {
    let find = |name| names.iter().position(|&known| known == name);
    designator(formal, &find).map(|found| found.position).filter(|&at| at < names.len())
}

/// The type of a part of a formal, from the shape of its name alone.
fn part_type(part: Syntax, whole: SubtypeRef) -> Option<SubtypeRef> {
    match &part.kind {
        Is::Selected { prefix, suffix } => {
            let fields = part_type(prefix, whole)?.record_fields();
            fields.iter().find(|field| field.name == suffix.name).map(|field| field.subtype)
        }
        Is::Call { prefix, args } => match args[0].actual.kind {
            Is::Range { .. } | Is::Subtype(_) => part_type(prefix, whole),
            _ => part_type(prefix, whole)?.element_subtype(),
        },
        _ => Some(whole),
    }
}

impl<'s> Formal<'s> {
    pub fn of(position: usize, association: &'s ast::Association) -> Formal<'s> {
        association.formal.as_deref().map_or(Formal::Position(position), Formal::Named)
    }
}

impl Argument<'_> {
    pub fn is_open(&self) -> bool {
        matches!(self.actual.kind, Is::Open)
    }

    fn span(&self) -> Span {
        match self.formal {
            Formal::Named(name) => name.span,
            Formal::Position(_) => self.actual.span,
        }
    }
}

impl Analyzer<'_> {
    pub fn arguments<'s>(&mut self, list: &'s [ast::Association]) -> Outcome<Vec<Argument<'s>>> {
        each(list.iter().enumerate(), |(position, it)| self.argument(Formal::of(position, it), it))
    }

    pub fn argument<'s>(
        &mut self,
        formal: Formal<'s>,
        it: &'s ast::Association,
    ) -> Outcome<Argument<'s>> {
        Ok(Argument { formal, actual: &it.actual, term: self.term(&it.actual)? })
    }

    /// The cost of a call with these arguments, if their number, names and types allow it.
    pub(super) fn arguments_fit(
        &self,
        formals: &[ObjectRef],
        arguments: &[Argument],
    ) -> Option<u32> {
        let mut cost = 0;
        let mut positional = 0;
        let mut named = smallvec::SmallVec::<[usize; 8]>::new();
        for argument in arguments {
            let Designator { position, part, conversion } =
                designator_among(formals, argument.formal)?;
            let formal = formals[position];
            match argument.formal {
                Formal::Position(_) => positional += 1,
                Formal::Named(_) => named.push(position),
            }
            if argument.is_open() {
                formal.value?;
            } else if let Some(part) = part {
                // A name in the parentheses may be a range, which makes the part a slice.
                let sliced = || match &part.kind {
                    Is::Call { prefix, .. } => {
                        self.fit(&argument.term, part_type(prefix, formal.subtype)?)
                    }
                    _ => None,
                };
                let fit =
                    part_type(part, formal.subtype).and_then(|it| self.fit(&argument.term, it));
                cost += fit.or_else(sliced).or(conversion.map(|_| 0))?;
            } else if conversion.is_none() {
                cost += self.fit(&argument.term, formal.subtype)?;
            }
        }
        let mut rest = formals.iter().enumerate().skip(positional);
        rest.all(|(at, formal)| formal.value.is_some() || named.contains(&at)).then_some(cost)
    }

    /// One actual for each formal. Those that are left out are open.
    pub fn associate(&mut self, formals: &[ObjectRef], list: &[Argument]) -> Outcome<Vec<Actual>> {
        let mut actuals: Vec<_> = formals.iter().map(|_| Actual::Open).collect();
        let mut seen = smallvec::SmallVec::<[Span; 8]>::from_elem(Span::NONE, formals.len());
        let (find, mut previous) = (formal_finder(formals), None);
        each(list, |argument| {
            let found = designator(argument.formal, &find);
            let Some(found) = found.filter(|found| found.position < formals.len()) else {
                let names: Vec<_> = formals.iter().map(|formal| formal.name).collect();
                return Err(self.unknown_formal(argument.formal, argument.span(), &names));
            };
            let (formal, actual) = (formals[found.position], &mut actuals[found.position]);
            let earlier = std::mem::replace(&mut seen[found.position], argument.span());
            let continues = previous.replace(found.position) == Some(found.position);
            if earlier != Span::NONE {
                if found.part.is_none() || matches!(actual, Actual::Whole(_)) {
                    return Err(self.associated_twice(formal.name, argument.span(), earlier));
                }
                let message = "the parts of one formal must be associated next to each other";
                self.check(continues, argument.span(), message, "6.5.7.1");
            }
            self.add_actual(formal, found, argument, actual)
        })?;
        for ((formal, actual), span) in formals.iter().zip(&actuals).zip(seen) {
            if let Actual::Parts(parts) = actual {
                self.check_parts(formal, parts, span);
            }
        }
        Ok(actuals)
    }

    fn add_actual(
        &mut self,
        formal: ObjectRef,
        found: Designator,
        argument: &Argument,
        actual: &mut Actual,
    ) -> Outcome<()> {
        if argument.is_open() {
            let message = "`open` cannot go with a conversion or with a part of a formal";
            let is_whole = found.part.is_none() && found.conversion.is_none();
            return self.require(is_whole, argument.actual.span, message, "6.5.7.1");
        }
        let Some(part) = found.part else {
            *actual =
                Actual::Whole(self.connect(formal, formal.subtype, found.conversion, argument)?);
            return Ok(());
        };
        let part = self.formal_part(part, formal)?;
        let needed = if self.is_2008() { Staticness::Global } else { Staticness::Local };
        let message = "a part of a formal must have a locally static name";
        self.require(name_staticness(part) >= needed, part.span, message, "6.5.7.1")?;
        let entry = (part, self.connect(formal, part.subtype, found.conversion, argument)?);
        match actual {
            Actual::Parts(parts) => parts.push(entry),
            _ => *actual = Actual::Parts(vec![entry]),
        }
        Ok(())
    }

    pub fn unknown_formal(&mut self, formal: Formal, span: Span, names: &[Symbol]) -> Reported {
        let Formal::Named(name) = formal else {
            let message = format!("too many actuals: there are only {} formals", names.len());
            return self.error(span, message, "6.5.7.1");
        };
        let Some(Ident { name, span }) = stem(name).as_ident() else {
            return self.error(span, "expected the name of a formal", "6.5.7.1");
        };
        let error = Diagnostic::error(span, format!("there is no formal named `{name}`"));
        let names = if self.library.has_told_enough() { &[] } else { names };
        self.report(error.suggest(name, names.iter().map(|known| known.as_str())))
    }

    pub fn associated_twice(&mut self, name: Symbol, span: Span, earlier: Span) -> Reported {
        let error = Diagnostic::error(span, format!("`{name}` is associated more than once"));
        self.report(error.label(earlier, "also associated here").rule("6.5.7.1"))
    }

    fn formal_part(&mut self, name: Syntax, formal: ObjectRef) -> Outcome<ExprRef> {
        let (prefix, suffix) = match &name.kind {
            Is::Selected { prefix, suffix } => (prefix, Suffix::Field(*suffix)),
            Is::Call { prefix, args } => (prefix, Suffix::Index(self.arguments(args)?)),
            _ => return Ok(self.name_of(formal, name.span)),
        };
        let prefix = self.formal_part(prefix, formal)?;
        self.apply(prefix, &suffix, name.span)
    }

    /// Each scalar of a formal is associated exactly once.
    fn check_parts(&mut self, formal: ObjectRef, parts: &[(ExprRef, Connection)], last: Span) {
        let place = |&(part, _): &(ExprRef, Connection)| Some((extent(part)?, part.span));
        let Some(mut extents) = parts.iter().map(place).collect::<Option<Vec<_>>>() else { return };
        extents.retain(|&((_, size), _)| size > 0);
        extents.sort();
        let mut is_complete = scalar_count(formal.subtype)
            .is_none_or(|count| count == extents.iter().map(|((_, size), _)| size).sum::<i64>());
        for pair in extents.windows(2) {
            let (((start, size), one), ((next, _), other)) = (pair[0], pair[1]);
            if start + size > next {
                self.associated_twice(formal.name, one.max(other), one.min(other));
                return;
            }
            is_complete &= start + size == next;
        }
        if !is_complete {
            let message = format!("some elements of `{}` have no actual", formal.name);
            let error = Diagnostic::error(last, message).rule("6.5.7.1");
            match formal.kind {
                ObjectKind::Port(Mode::Out) => self.tolerate(error),
                _ => _ = self.report(error),
            }
        }
    }

    /// Formals that are left open must be able to do without an actual.
    pub fn check_complete(
        &mut self,
        formals: &[ObjectRef],
        actuals: &[Actual],
        at: Span,
    ) -> Outcome<()> {
        let open = formals.iter().zip(actuals).filter(|(_, actual)| matches!(actual, Actual::Open));
        let mut result = Ok(());
        for (formal, _) in open.filter(|(formal, _)| formal.value.is_none()) {
            let (what, clause) = match formal.kind {
                ObjectKind::Port(Mode::In) => ("input port", "6.5.6.3"),
                ObjectKind::Port(_) if formal.subtype.is_fully_constrained() => continue,
                ObjectKind::Port(_) => ("unconstrained port", "6.5.6.3"),
                ObjectKind::Parameter(_) => ("parameter", "4.2.2"),
                _ => ("generic", "6.5.6.2"),
            };
            let message = format!("{what} `{}` has no actual and no default value", formal.name);
            let error = Diagnostic::error(at, message).declared(formal.span, "declared here");
            result = Err(self.report(error.rule(clause)));
        }
        result
    }

    /// The function or type around a formal, which takes its value to the actual.
    pub(super) fn formal_conversion(
        &mut self,
        name: Syntax,
        from: SubtypeRef,
        to: SubtypeRef,
    ) -> Outcome<Conversion> {
        let converts = |named: &&NamedRef| {
            matches!(named.parameters(), [only] if only.subtype.same_type(from))
                && named.result().is_some_and(|result| result.same_type(to))
        };
        let found = match self.denote(name)? {
            Denoted::Subtype(target) if target.same_type(to) => {
                self.check_convertible(from, target, name.span)?;
                Some(Conversion::Type(target))
            }
            Denoted::Overloads(overloads) => {
                let function = overloads.candidates.iter().find(converts);
                function
                    .and_then(|named| named.callable())
                    .map(|it| Conversion::Function(it.callee))
            }
            _ => None,
        };
        found.ok_or_else(|| {
            let message = format!("{} does not convert `{from}` to `{to}`", self.quote(name.span));
            self.error(name.span, message, "6.5.7.1")
        })
    }
}

/// The number of scalars in a subtype with locally static bounds.
fn scalar_count(subtype: SubtypeRef) -> Option<i64> {
    match (subtype.element_subtype(), subtype.record_fields().len()) {
        (Some(element), _) => (0..subtype.index_subtypes().len())
            .try_fold(scalar_count(element)?, |count, dimension| {
                count.checked_mul(index_bounds(subtype, dimension)?.length()?)
            }),
        (None, 0) => Some(1),
        (None, fields) => fields_size(subtype, fields),
    }
    .filter(|&count| count <= i32::MAX.into())
}

fn fields_size(record: SubtypeRef, fields: usize) -> Option<i64> {
    (0..fields).map(|position| scalar_count(record.field_subtype(position))).sum()
}

/// Where a part starts among the scalars of its formal, from any origin, and how many it has.
fn extent(part: &Expr) -> Option<(i64, i64)> {
    let Some(prefix) = part.part_of() else { return Some((0, 0)) };
    let array = prefix.subtype;
    // Only the outermost array may have bounds that are not known.
    let origin = || match (prefix.part_of(), index_bounds(array, 0)) {
        (None, _) => Some(0),
        (Some(inner), _)
            if matches!(prefix.kind, ExprKind::Slice { .. }) && inner.part_of().is_none() =>
        {
            None
        }
        (_, bounds) => Some(bounds?.interval()?.0),
    };
    let elements = |index: i64| {
        let index = i32::try_from(index.checked_sub(origin()?)?).ok()?;
        Some(i64::from(index) * scalar_count(array.element_subtype()?)?)
    };
    let offset = match &part.kind {
        ExprKind::Field { position, .. } => fields_size(array, *position)?,
        ExprKind::Index { indices, .. } if indices.len() == 1 => {
            elements(fold_integer(indices[0])?)?
        }
        ExprKind::Slice { range, .. } => elements(range_bounds(range)?.interval()?.0)?,
        _ => return None,
    };
    Some((extent(prefix)?.0.checked_add(offset)?, scalar_count(part.subtype)?))
}
