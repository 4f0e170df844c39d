//! The messages for names and types that do not fit.

use super::overload::Overloads;
use super::{Argument, Formal, Term};
use crate::vhdl::sema::builtin::package_declaring;
use crate::vhdl::sema::prelude::*;

const CANDIDATES_SHOWN: usize = 6;

/// A note that lists overloads.
pub(super) fn listing(heading: &str, candidates: &[NamedRef]) -> String {
    let mut text = heading.to_string();
    for named in candidates.iter().take(CANDIDATES_SHOWN) {
        let package = named.home.owner.filter(|_| named.home.kind == ScopeKind::Package);
        let place = package.map(|package| format!(" in {}", package.name)).unwrap_or_default();
        text += &format!("\n  {} {}{place}", named.name, named.signature());
    }
    if candidates.len() > CANDIDATES_SHOWN {
        text += &format!("\n  and {} more", candidates.len() - CANDIDATES_SHOWN);
    }
    text
}

fn alternatives(types: impl IntoIterator<Item = SubtypeRef>) -> String {
    let mut names: Vec<String> = Vec::new();
    for name in types.into_iter().map(|subtype| format!("`{subtype}`")) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    if names.len() > 4 {
        names.truncate(3);
        names.push("others".into());
    }
    names.join(" or ")
}

fn describe(term: &Term) -> String {
    match term {
        Term::Literal(ast::Expr { kind: ast::ExprKind::Null, .. }) => "`null`".into(),
        Term::Literal(ast::Expr { kind: ast::ExprKind::Aggregate(_), .. }) => "an aggregate".into(),
        Term::Value(Expr { subtype, .. }) if subtype.base.name.as_str() == "universal_integer" => {
            "an integer".into()
        }
        Term::Value(Expr { subtype, .. }) if subtype.base.name.as_str() == "universal_real" => {
            "a real number".into()
        }
        Term::Literal(_) => "a string literal".into(),
        Term::New { designated, .. } => format!("an allocator of `{designated}`"),
        Term::NotValue(..) => "something that is not a value".into(),
        _ => alternatives(term.typings().into_iter().map(|(subtype, _)| subtype)),
    }
}

impl Analyzer<'_> {
    pub(super) fn mismatch(&mut self, term: &Term, wanted: SubtypeRef) -> Reported {
        if let Term::NotValue(syntax, _) = term {
            return self.not_a_value(syntax);
        }
        let message = format!("expected type `{wanted}`, found {}", describe(term));
        let mut error = Diagnostic::error(term.span(), message);
        if let Term::Value(value) = term {
            let is_array = |it: &Subtype| !it.index_subtypes().is_empty();
            if value.subtype.base.name == wanted.base.name {
                error = error.declared(wanted.base.span, "the expected type");
                error = error.declared(value.subtype.base.span, "another type of the same name");
            } else if is_array(wanted) && self.are_closely_related(value.subtype, wanted) {
                error = error.caption(format!("convert it with `{}(...)`", wanted.whole()));
            }
        }
        self.report(error)
    }

    pub fn not_a_value(&mut self, syntax: Syntax) -> Reported {
        let message = format!("expected a value, but {} is not one", self.quote(syntax.span));
        self.report(Diagnostic::error(syntax.span, message))
    }

    pub(super) fn undetermined(&mut self, term: &Term, types: &[SubtypeRef]) -> Reported {
        let message = match (term, types) {
            (Term::NotValue(syntax, _), _) => return self.not_a_value(syntax),
            (_, []) => format!("the type of {} cannot be determined here", describe(term)),
            _ => format!("ambiguous type: this could be {}", alternatives(types.iter().copied())),
        };
        let error = Diagnostic::error(term.span(), message).caption("qualify it, as in `t'(...)`");
        self.report(error.rule("12.5"))
    }

    pub fn wrong_kind(&mut self, span: Span, named: NamedRef, wanted: &str) -> Reported {
        let message = format!("expected {wanted}, but `{}` is {}", named.name, named.kind());
        self.report(Diagnostic::error(span, message).declared(named.span, "declared here"))
    }

    pub(super) fn undeclared(&mut self, Ident { name, span }: Ident) -> Reported {
        let mut error = Diagnostic::error(span, format!("`{name}` is not declared"));
        if self.library.has_told_enough() {
            return self.report(error);
        } else if self.library.units.existing_library(name).is_some() {
            error = error.caption(format!("add `library {name};` before this unit"));
        } else if let Some(package) = package_declaring(name) {
            error = error.caption(format!("add `use {package}.all;` before this unit"));
        } else {
            error = error.suggest(name, self.scope.visible_names());
        }
        self.report(error)
    }

    pub(super) fn conflict(&mut self, ident: Ident, one: NamedRef, other: NamedRef) -> Reported {
        let message = format!("`{}` is ambiguous: two use clauses offer it", ident.name);
        let mut error = Diagnostic::error(ident.span, message);
        for named in [one, other] {
            let home = named.home.owner.map(|owner| owner.name.as_str()).unwrap_or_default();
            error = error.declared(named.span, &format!("declared in `{home}`"));
        }
        self.report(error.note("select the one that you mean, as in `package.name`").rule("12.4"))
    }

    pub(super) fn no_overload(
        &mut self,
        overloads: &Overloads,
        arguments: &[Argument],
    ) -> Reported {
        let Ident { name, span } = overloads.name;
        let kind = if name.is_operator() { "operator" } else { "overload of" };
        let shown = |argument: &Argument| match argument.formal {
            Formal::Named(formal) => {
                format!(
                    "{} => {}",
                    self.library.sources.text(formal.span),
                    describe(&argument.term)
                )
            }
            Formal::Position(_) => describe(&argument.term),
        };
        let given = match arguments {
            [] => "no arguments".into(),
            _ => arguments.iter().map(shown).collect::<Vec<_>>().join(" and "),
        };
        let name = name.as_str().trim_matches('"');
        let error = Diagnostic::error(span, format!("no {kind} `{name}` takes {given}"));
        let matches = |named: &NamedRef| {
            let pairs = arguments.iter().zip(named.parameters());
            let fitting = pairs.filter(|(it, formal)| self.fit(&it.term, formal.subtype).is_some());
            (fitting.count(), named.parameters().len() == arguments.len())
        };
        let mut nearest = overloads.candidates.to_vec();
        nearest.sort_by_key(|named| std::cmp::Reverse(matches(named)));
        self.report(error.note(listing("the nearest visible ones are:", &nearest)))
    }
}
