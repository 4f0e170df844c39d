//! Values for the generics of the top entity, from the command line.

use super::Design;
use crate::sim::runtime::exec::{Halted, read_value};
use crate::support::source::{Span, closest};
use crate::vhdl::sema::tree::{
    Actual, Binding, Connection, Expr, ExprKind, KnownType, Maps, Object, Type, TypeKind, keep,
};
use crate::vhdl::syntax::Symbol;

fn scalar(ty: &Type, text: &str) -> Option<i64> {
    let as_time =
        || crate::support::time::parse(text).ok().filter(|_| ty.known == Some(KnownType::Time));
    let as_character = || read_value(ty, format!("'{text}'").as_bytes());
    read_value(ty, text.as_bytes()).or_else(as_time).or_else(as_character)
}

/// The characters of `text`, `"text"`, or for a vector of bits `x"2a"`.
fn characters(text: &str, element: &Type) -> Option<String> {
    let unquoted = |text: &str| Some(text.strip_prefix('"')?.strip_suffix('"')?.to_owned());
    match text.strip_prefix(['x', 'X']).and_then(unquoted) {
        Some(digits) if element.known != Some(KnownType::Character) => digits
            .chars()
            .filter(|&c| c != '_')
            .map(|c| Some(format!("{:04b}", c.to_digit(16)?)))
            .collect(),
        _ => Some(unquoted(text).unwrap_or_else(|| text.into())),
    }
}

fn literal(ty: &Type, text: &str) -> Option<ExprKind> {
    match &ty.kind {
        TypeKind::Real => Some(ExprKind::Real(f64::from_bits(scalar(ty, text)? as u64))),
        TypeKind::Enumeration(_) | TypeKind::Integer { .. } | TypeKind::Physical(_) => {
            scalar(ty, text).map(ExprKind::Integer)
        }
        TypeKind::Array { indices, element } if indices.len() == 1 => {
            let TypeKind::Enumeration(literals) = &element.base.kind else { return None };
            let position = |c: char| literals.iter().position(|it| it.as_str() == format!("'{c}'"));
            let positions = characters(text, element.base)?
                .chars()
                .map(|c| Some(position(c)? as u32))
                .collect::<Option<_>>();
            positions.map(ExprKind::String)
        }
        _ => None,
    }
}

impl Design {
    pub(super) fn top_maps(
        &self,
        top: &Binding,
        given: &[(String, String)],
    ) -> Result<Maps, Halted> {
        let entity = top.architecture.entity;
        let generics = &entity.interface.generics;
        let mut actuals = top.maps.generics.to_vec();
        actuals.resize(generics.len(), Actual::Open);
        for (name, text) in given {
            let name = Symbol::identifier(name);
            let Some(position) = generics.iter().position(|generic| generic.name == name) else {
                let guess =
                    closest(name.as_str(), generics.iter().map(|generic| generic.name.as_str()));
                let hint =
                    guess.map(|guess| format!(": did you mean `{guess}`?")).unwrap_or_default();
                return Err(self.refuse(
                    entity.span,
                    format!("`{}` has no generic `{name}`{hint}", entity.name),
                ));
            };
            actuals[position] = self.top_actual(generics[position], text)?;
        }
        for (generic, actual) in generics.iter().zip(&actuals) {
            if matches!(actual, Actual::Open) && generic.value.is_none() {
                let message = format!(
                    "the generic `{0}` needs a value: give it with -g {0}=VALUE",
                    generic.name
                );
                return Err(self.refuse(generic.span, message));
            }
        }
        Ok(Maps { generics: actuals.into(), ports: top.maps.ports.clone() })
    }

    fn top_actual(&self, generic: &'static Object, text: &str) -> Result<Actual, Halted> {
        let (subtype, span): (_, Span) = (generic.subtype, generic.span);
        let refuse =
            || self.refuse(span, format!("`{text}` is not a value of type {}", subtype.base.name));
        let actual =
            keep(Expr { kind: literal(subtype.base, text).ok_or_else(refuse)?, subtype, span });
        Ok(Actual::Whole(Connection::plain(actual)))
    }
}
