//! Hierarchical names: through scopes to a signal, then through its fields and elements.

use std::sync::Arc;

use num_traits::ToPrimitive;

use super::Lower;
use crate::support::source::{Diagnostic, Span, closest};
use crate::temporal::check::ast::{Expr, Form, Selector};
use crate::trace::{
    Hierarchy, IndexRange, Kind, Numeric, Probe, ScopeId, ScopeKind, SignalId, Type,
};

/// A part of a signal.
pub(super) struct Place<'a> {
    /// The part, or else the outermost array whose index is not a literal.
    pub probe: Probe,
    /// Each index that is not a literal, with its range and the size of an element.
    pub indices: Vec<(&'a Expr, IndexRange, usize)>,
    /// Where the part lies in `probe` if each of those is the leftmost.
    pub offset: usize,
    pub ty: Arc<Type>,
}

/// Finds the part of a signal that a name denotes. A name starts inside the top entity, or with
/// the name of that entity or of a package.
pub(super) fn resolve<'a>(
    hierarchy: &Hierarchy,
    selectors: &'a [Selector],
    span: Span,
) -> Lower<Place<'a>> {
    let (signal, rest) = find_signal(hierarchy, selectors, span)?;
    let mut ty = hierarchy[signal].ty.clone();
    let mut probe = Probe { signal: hierarchy[signal].storage, offset: 0, len: ty.size };
    let (mut indices, mut offset) = (vec![], 0);
    for selector in rest {
        if let (Kind::Array { range, element, .. }, Selector::Index(index)) = (&ty.kind, selector)
            && literal_index(range, index).is_none()
            && !range.is_null()
        {
            indices.push((index, range.clone(), element.size));
            ty = element.clone();
            continue;
        }
        let (start, part) = select(&ty, selector)?;
        if indices.is_empty() {
            probe = Probe { offset: probe.offset + start, len: part.size, ..probe };
        } else {
            offset += start;
        }
        ty = part;
    }
    if ty.size == 0 {
        return Err(Diagnostic::error(span, "this is a null array, which has no value to check"));
    }
    Ok(Place { probe, indices, offset, ty })
}

fn find_signal<'a>(
    hierarchy: &Hierarchy,
    mut selectors: &'a [Selector],
    span: Span,
) -> Lower<(SignalId, &'a [Selector])> {
    let roots = hierarchy.roots();
    let mut tops = roots.to_vec();
    tops.sort_by_key(|&root| hierarchy[root].kind == ScopeKind::Package);
    let mut inside = Inside { hierarchy, scopes: tops.clone(), roots };
    let mut place = String::new();
    while let [Selector::Field(name, name_span), rest @ ..] = selectors {
        if let Some(signal) = inside.signal(name) {
            // A port may have the name of its entity, as in `parity.parity`.
            let has_fields = matches!(hierarchy[signal].ty.kind, Kind::Record { .. });
            if has_fields
                || inside.scope(name).is_none()
                || !matches!(rest, [Selector::Field(..), ..])
            {
                return Ok((signal, rest));
            }
        }
        // An iteration of a generate has its index in its name. So may an element in a trace.
        let (mut name, mut rest) = (name.clone(), rest);
        while let [Selector::Index(index), after @ ..] = rest
            && inside.has_iterations_of(&name)
        {
            let image = index.as_literal().map(String::from);
            let image = image.or(integer(index).map(|it| it.to_string()));
            name = format!("{name}({})", image.ok_or_else(|| not_a_literal(index))?);
            rest = after;
            if let Some(signal) = inside.signal(&name) {
                return Ok((signal, rest));
            }
        }
        let Some(scope) = inside.scope(&name) else {
            let elsewhere = || tops.iter().find_map(|&top| path_to(hierarchy, top, &name));
            let guess = elsewhere().or(closest(&name, inside.names()).map(String::from));
            return Err(suggest(
                *name_span,
                format!("there is no signal `{name}`{place}"),
                guess.as_deref(),
            ));
        };
        inside = Inside { hierarchy, scopes: vec![scope], roots: &[] };
        (selectors, place) = (rest, format!(" in `{name}`"));
    }
    Err(Diagnostic::error(span, "this names a part of the design, not a signal"))
}

/// What the next part of a name may denote: anything inside `scopes`, or one of `roots`.
struct Inside<'a> {
    hierarchy: &'a Hierarchy,
    scopes: Vec<ScopeId>,
    roots: &'a [ScopeId],
}

impl Inside<'_> {
    fn signals_from(&self, name: &str) -> impl Iterator<Item = SignalId> {
        self.scopes.iter().filter_map(move |&scope| self.hierarchy.first_from(scope, name).1)
    }

    fn scopes_from(&self, name: &str) -> impl Iterator<Item = ScopeId> {
        let inner = self.scopes.iter().filter_map(move |&it| self.hierarchy.first_from(it, name).0);
        inner.chain(self.roots.iter().copied())
    }

    fn signal(&self, name: &str) -> Option<SignalId> {
        self.signals_from(name).find(|&id| self.hierarchy[id].name == name)
    }

    fn scope(&self, name: &str) -> Option<ScopeId> {
        self.scopes_from(name).find(|&id| self.hierarchy[id].name == name)
    }

    fn has_iterations_of(&self, label: &str) -> bool {
        let start = &format!("{label}(");
        self.signals_from(start).any(|id| self.hierarchy[id].name.starts_with(start))
            || self.scopes_from(start).any(|id| self.hierarchy[id].name.starts_with(start))
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        let all = self.scopes.iter().map(|&scope| &self.hierarchy[scope]);
        let signals = all.clone().flat_map(|it| &it.signals).map(|&id| &*self.hierarchy[id].name);
        let scopes = all.flat_map(|it| &it.scopes).chain(self.roots);
        signals.chain(scopes.map(|&id| &*self.hierarchy[id].name))
    }
}

/// The name, from inside `scope`, of some signal called `name`.
fn path_to(hierarchy: &Hierarchy, scope: ScopeId, name: &str) -> Option<String> {
    if hierarchy[scope].signals.iter().any(|&signal| hierarchy[signal].name == name) {
        return Some(name.into());
    }
    let below =
        |&id: &ScopeId| Some(format!("{}.{}", hierarchy[id].name, path_to(hierarchy, id, name)?));
    hierarchy[scope].scopes.iter().find_map(below)
}

pub(super) fn suggest(span: Span, message: String, guess: Option<&str>) -> Diagnostic {
    let caption = guess.map(|guess| format!("did you mean `{guess}`?"));
    Diagnostic::error(span, message).caption(caption.unwrap_or_default())
}

/// The offset and the type of a part of a value of type `ty`.
fn select(ty: &Type, selector: &Selector) -> Lower<(usize, Arc<Type>)> {
    let refuse = |message: String| Err(Diagnostic::error(selector.span(), message));
    match (&ty.kind, selector) {
        (Kind::Record { fields }, Selector::Field(name, span)) => {
            let found = fields.iter().find(|field| field.name == *name);
            found.map(|field| (field.offset, field.ty.clone())).ok_or_else(|| {
                let guess = closest(name, fields.iter().map(|field| field.name.as_str()));
                suggest(*span, format!("the record `{}` has no field `{name}`", ty.name), guess)
            })
        }
        (Kind::Array { range, element, .. }, Selector::Index(index)) => {
            Ok((position(range, index)? * element.size, element.clone()))
        }
        (Kind::Array { range, element, numeric }, Selector::Slice { left, right, ascending }) => {
            let (first, last) = (position(range, left)?, position(range, right)?);
            if *ascending != range.ascending {
                return refuse(format!("this slice runs against the range {}", image(range)));
            }
            let range =
                IndexRange { left: range.index(first), right: range.index(last), ..range.clone() };
            // A part of a float is only bits.
            let numeric = if *numeric == Numeric::Float { Numeric::Plain } else { *numeric };
            Ok((first * element.size, Type::array(&ty.name, range, element.clone(), numeric)))
        }
        (_, Selector::Field(..)) => refuse(format!("the type `{}` has no fields", ty.name)),
        _ => refuse(format!("the type `{}` is not an array", ty.name)),
    }
}

fn literal_index(range: &IndexRange, index: &Expr) -> Option<i64> {
    match &range.enumeration {
        Some(ty) => index.as_literal().and_then(|it| ty.position_of(it)).map(|it| it as i64),
        None => integer(index),
    }
}

fn position(range: &IndexRange, index: &Expr) -> Lower<usize> {
    let number = literal_index(range, index).ok_or_else(|| not_a_literal(index))?;
    range.position(number).ok_or_else(|| {
        Diagnostic::error(
            index.span,
            format!("index {} is outside {}", range.image(number), image(range)),
        )
    })
}

fn integer(expr: &Expr) -> Option<i64> {
    match &*expr.form {
        Form::Integer(number) => number.to_i64(),
        Form::Negate(operand) => integer(operand)?.checked_neg(),
        _ => None,
    }
}

fn not_a_literal(index: &Expr) -> Diagnostic {
    Diagnostic::unsupported(
        index.span,
        "anything but a literal as a bound of a slice or as the index of a scope",
    )
}

fn image(range: &IndexRange) -> String {
    let direction = if range.ascending { "to" } else { "downto" };
    format!("{} {direction} {}", range.image(range.left), range.image(range.right))
}
