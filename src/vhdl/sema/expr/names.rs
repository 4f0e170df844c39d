//! What a name denotes (LRM 2008 8).

use super::Term;
use super::overload::Overloads;
use super::suffixes::Suffix;
use crate::vhdl::sema::prelude::*;
use ast::ExprKind as Is;

pub(in crate::vhdl::sema) enum Denoted<'s> {
    Term(Term<'s>),
    Overloads(Overloads),
    Subtype(SubtypeRef),
    /// With the type of its bounds.
    Range(Range, SubtypeRef),
    Other(NamedRef),
}

impl Analyzer<'_> {
    pub fn denote<'s>(&mut self, syntax: Syntax<'s>) -> Outcome<Denoted<'s>> {
        let span = syntax.span;
        if self.psl.is_some()
            && let Some(denoted) = self.denote_in_psl(syntax)?
        {
            return Ok(denoted);
        }
        if let Some((found, ident)) = self.declarations(syntax)? {
            return self.denoted_by(found, ident, span);
        }
        match &syntax.kind {
            Is::Selected { prefix, suffix } => {
                let term = self.term(prefix)?;
                if let Term::Value(object) = term
                    && let Some(methods) = self.methods(object, *suffix)?
                {
                    return Ok(Denoted::Overloads(methods));
                }
                self.suffixed(term, Suffix::Field(*suffix), span).map(Denoted::Term)
            }
            Is::All(prefix) => {
                let term = self.term(prefix)?;
                self.suffixed(term, Suffix::All, span).map(Denoted::Term)
            }
            Is::Attribute { .. } => self.attribute(syntax, &mut None),
            Is::Call { prefix, args } => self.parenthesised(prefix, args, span),
            Is::External(name) => Ok(Denoted::Term(Term::Value(self.external_name(name, span)?))),
            _ => self.term(syntax).map(Denoted::Term),
        }
    }

    fn parenthesised<'s>(
        &mut self,
        prefix: Syntax<'s>,
        args: &'s [ast::Association],
        span: Span,
    ) -> Outcome<Denoted<'s>> {
        let denoted = match prefix.kind {
            Is::Attribute { .. } => {
                let mut unused = Some((args, span));
                let denoted = self.attribute(prefix, &mut unused)?;
                if unused.is_none() {
                    return Ok(denoted);
                }
                denoted
            }
            _ => self.denote(prefix)?,
        };
        let term = match denoted {
            Denoted::Subtype(target) => return self.conversion(target, args, span),
            Denoted::Overloads(overloads) => {
                let arguments = self.arguments(args)?;
                self.overloaded(overloads, arguments, span)?
            }
            denoted => {
                let term = self.term_of(denoted, prefix)?;
                let arguments = self.arguments(args)?;
                self.suffixed(term, Suffix::Index(arguments), span)?
            }
        };
        Ok(Denoted::Term(term))
    }

    /// The declarations that a simple or an expanded name denotes; `None` for any other name.
    pub fn declarations(&mut self, syntax: Syntax) -> Outcome<Option<(Found, Ident)>> {
        let (found, ident) = match &syntax.kind {
            &Is::Name(name) => {
                let ident = Ident { name, span: syntax.span };
                (self.visible(ident)?, ident)
            }
            Is::Selected { prefix, suffix } => {
                let Some(region) = self.region_named(prefix)? else { return Ok(None) };
                (self.member(region, *suffix)?, *suffix)
            }
            _ => return Ok(None),
        };
        Ok(Some(match found {
            Found::One(Named { meaning: Meaning::Broken, .. }) => return Err(Reported),
            Found::One(named) => (Found::One(self.open_unit(named, ident.span)?), ident),
            _ => (found, ident),
        }))
    }

    pub fn visible(&mut self, ident: Ident) -> Outcome<Found> {
        let found = self.scope.lookup(ident.name);
        if let Some(own) = self.declaring.iter().find(|own| own.name == ident.name) {
            let message = format!("`{}` cannot be used in its own declaration", ident.name);
            let error = Diagnostic::error(ident.span, message).label(own.span, "declared here");
            match found {
                // `generic (width : natural := width)` is a common way to pass a value on.
                Found::One(_) if self.library.bindings.is_component_scope(self.scope) => {
                    self.tolerate(error.rule("12.3"))
                }
                Found::One(_) | Found::Overloads(_) => self.relaxed(error.rule("12.3")),
                _ => return Err(self.report(error.rule("12.3"))),
            }
        }
        match found {
            Found::Nothing if self.scope.has_broken_use() => Err(Reported),
            Found::Nothing => Err(self.undeclared(ident)),
            Found::Conflict(one, other) => Err(self.conflict(ident, one, other)),
            _ => Ok(found),
        }
    }

    /// The inside of what the prefix of an expanded name denotes (LRM 2008 8.3).
    pub fn region_named(&mut self, prefix: Syntax) -> Outcome<Option<ScopeRef>> {
        let named = match self.declarations(prefix)? {
            Some((Found::One(named), _)) => named,
            Some((Found::Overloads(all), _)) => {
                return Ok(all.iter().find_map(|named| self.scope.enclosing(named.inside())));
            }
            _ => return Ok(None),
        };
        match named.meaning {
            Meaning::Object(_) | Meaning::Psl(_) => Ok(None),
            Meaning::Library(scope) => Ok(Some(scope)),
            Meaning::Package(package) if package.is_instance() => Ok(Some(package.scope)),
            Meaning::Package(package) => {
                Ok(self.scope.enclosing(named.span).or(Some(package.scope)))
            }
            Meaning::Entity(_) if let Some(scope) = self.scope.enclosing(named.span) => {
                Ok(scope.halves().last())
            }
            _ if let Some(scope) = self.scope.enclosing(named.span) => Ok(Some(scope)),
            Meaning::Label(_) | Meaning::Entity(_) | Meaning::Architecture => {
                let message =
                    format!("a name can be selected from `{}` only inside it", named.name);
                self.refuse(prefix.span, message, "8.3")
            }
            _ => Err(self.wrong_kind(prefix.span, named, "a record, a package or a library")),
        }
    }

    pub fn member(&mut self, region: ScopeRef, Ident { name, span }: Ident) -> Outcome<Found> {
        let found = region.select(name);
        if !matches!(found, Found::Nothing) {
            return Ok(found);
        }
        let owner = region.owner.map(|owner| owner.name.as_str()).unwrap_or_default();
        let message = match region.kind {
            ScopeKind::Library => format!("there is no unit `{name}` in library `{owner}`"),
            _ => format!("`{name}` is not declared in `{owner}`"),
        };
        let mut error = Diagnostic::error(span, message).suggest(name, region.designators());
        if matches!(region.kind, ScopeKind::Library) && owner == "work" {
            error =
                error.note("nothing is kept from earlier runs: name its file among the sources");
        }
        Err(self.report(error))
    }

    /// The one named entity that a simple or an expanded name denotes.
    pub fn named(&mut self, syntax: Syntax) -> Outcome<NamedRef> {
        match self.declarations(syntax)? {
            Some((Found::One(named) | Found::Overloads(&[named, ..]), _)) => Ok(named),
            _ => self.refuse(syntax.span, "expected a simple or an expanded name", "8.3"),
        }
    }

    fn denoted_by<'s>(&mut self, found: Found, name: Ident, span: Span) -> Outcome<Denoted<'s>> {
        let named = match found {
            Found::Overloads(candidates) => {
                return Ok(Denoted::Overloads(Overloads { name, candidates, receiver: None }));
            }
            Found::One(named) => named,
            Found::Nothing | Found::Conflict(..) => return Err(self.undeclared(name)),
        };
        Ok(match named.meaning {
            Meaning::Object(_)
                if (self.closed_list.start..self.closed_list.end).contains(&named.span.start) =>
            {
                let message =
                    format!("`{}` cannot be used in the list that declares it", name.name);
                let error = Diagnostic::error(span, message).rule("6.5.6.1");
                return Err(self.report(error.note("VHDL-2008 allows this; see `--std`")));
            }
            Meaning::Object(Object { kind: ObjectKind::Deferred, .. })
                if self.scope.halves().any(|half| std::ptr::eq(half, named.home))
                    && !self.bounds_only =>
            {
                let message = format!("deferred constant `{}` has no value yet", name.name);
                return self.refuse(span, message, "4.8");
            }
            Meaning::Object(object) => {
                self.note_reference(object, named.home, span);
                Denoted::Term(Term::Value(self.name_of(object, span)))
            }
            Meaning::PhysicalUnit(&(subtype, value)) => Denoted::Term(Term::Value(self.node(
                ExprKind::Integer(value),
                subtype.whole(),
                span,
            ))),
            Meaning::Type(subtype) | Meaning::Subtype(subtype) => Denoted::Subtype(subtype),
            _ => Denoted::Other(named),
        })
    }

    pub fn name_of(&mut self, object: ObjectRef, span: Span) -> ExprRef {
        let subtype = match object.kind {
            ObjectKind::Alias(name) if object.subtype.parent.is_none() => name.subtype,
            _ => object.subtype,
        };
        self.node(ExprKind::Object(object), subtype, span)
    }

    /// Enforces purity (LRM 2008 4.3).
    pub fn note_reference(&mut self, object: ObjectRef, home: ScopeRef, span: Span) {
        if home.frame >= self.scope.frame {
            return;
        }

        let is_state = object.class != Class::Constant && !self.bounds_only;
        let Some(state) = self.subprogram.as_mut().filter(|_| is_state) else { return };
        state.outermost = state.outermost.min(home.frame);
        if let Some((function, _)) = state.pure.filter(|&(_, frame)| home.frame < frame) {
            let (name, noun) = (object.name, object.class.noun());
            let message =
                format!("a pure function cannot use `{name}`, {noun} declared outside it");
            let error = Diagnostic::error(span, message).label(function.span, "make this `impure`");
            match self.standard {
                Standard::Vhdl87 if object.class == Class::File => {}
                _ => self.relaxed(error.rule("4.3")),
            }
        }
    }

    fn methods(&mut self, mut object: ExprRef, name: Ident) -> Outcome<Option<Overloads>> {
        if object.subtype.designated_subtype().is_some_and(Subtype::is_protected_type) {
            object = self.dereference(object, object.span)?;
        }
        let Some(&scope) = self.library.protected.get(&identity(object.subtype.base)) else {
            return Ok(None);
        };
        match self.member(scope, name)? {
            Found::Overloads(candidates) => {
                Ok(Some(Overloads { name, candidates, receiver: Some(object) }))
            }
            _ => Err(Reported),
        }
    }

    pub fn type_mark(&mut self, syntax: Syntax) -> Outcome<SubtypeRef> {
        match self.declarations(syntax)? {
            Some((Found::One(named) | Found::Overloads(&[named, ..]), _)) => match named.meaning {
                Meaning::Type(subtype) | Meaning::Subtype(subtype) => Ok(subtype),
                _ => Err(self.wrong_kind(syntax.span, named, "a type")),
            },
            _ => match self.denote(syntax)? {
                Denoted::Subtype(subtype) => Ok(subtype),
                _ => self.refuse(syntax.span, "expected the name of a type or subtype", "6.3"),
            },
        }
    }

    /// The overload that a signature selects (LRM 2008 4.5.3).
    pub fn with_signature(
        &mut self,
        candidates: &[NamedRef],
        signature: &ast::Signature,
    ) -> Outcome<NamedRef> {
        let marks =
            crate::vhdl::sema::analyzer::each(&signature.parameters, |it| self.type_mark(it))?;
        let result = signature.result.as_ref().map(|mark| self.type_mark(mark)).transpose()?;
        let key = |subtype: SubtypeRef| identity(subtype.base);
        let matches = |named: &&NamedRef| {
            let types = named.parameters().iter().map(|parameter| key(parameter.subtype));
            named.is_overloadable()
                && types.eq(marks.iter().copied().map(key))
                && named.result().map(key) == result.map(key)
        };
        match candidates.iter().filter(matches).min_by_key(|named| named.origin) {
            Some(named) => Ok(named),
            None => {
                let message = "no subprogram or enumeration literal has this signature";
                let note = super::mismatch::listing("the name denotes:", candidates);
                Err(self
                    .report(Diagnostic::error(signature.span, message).note(note).rule("4.5.3")))
            }
        }
    }
}
