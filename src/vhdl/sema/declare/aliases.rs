//! Alias declarations (LRM 2008 6.6).

use crate::vhdl::sema::expr::{Denoted, Place, Term};
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::statics::{name_staticness, scalar_bounds, staticness, subtype_staticness};

enum Aliased {
    Object(Object, Option<NamedRef>),
    Other(NamedRef),
}

/// Each use of an alias follows the whole chain.
const LONGEST_CHAIN: usize = 10_000;

fn aliases_behind(name: ExprRef) -> impl Iterator<Item = ExprRef> {
    let aliased = |name: &ExprRef| match name.stem().kind {
        ExprKind::Object(&Object { kind: ObjectKind::Alias(aliased), .. }) => Some(aliased),
        _ => None,
    };
    std::iter::successors(Some(name), aliased).skip(1)
}

impl Analyzer<'_> {
    pub(super) fn alias(&mut self, it: &ast::Alias) -> Outcome<()> {
        // The alias of an overload may have that overload's own name.
        let own = if it.signature.is_some() { &[] } else { std::slice::from_ref(&it.designator) };
        let aliased = self.introducing(own, |this| this.aliased(it));
        match aliased.inspect_err(|_| self.declare_broken(it.designator))? {
            Aliased::Object(object, whole) => {
                let object = keep(object);
                self.items.push(Item::Object(object));
                if let (ObjectKind::Alias(name), Class::Signal) = (&object.kind, object.class) {
                    self.library.indirect_uses.note_other_name(name, object);
                }
                let named = Named::new(it.designator, Meaning::Object(object), self.scope);
                self.add(Named { aliased: whole.map(Named::original), ..named });
                if self.subprogram.is_some() {
                    self.library.local_aliases.insert(identity(object));
                }
            }
            Aliased::Other(named) => {
                self.add(named.alias(it.designator, self.scope));
                if let Meaning::Type(subtype) | Meaning::Subtype(subtype) = named.meaning
                    && (self.is_2008() || matches!(named.meaning, Meaning::Type(_)))
                {
                    self.alias_operations(subtype, it.designator.span);
                }
            }
        }
        Ok(())
    }

    fn alias_operations(&mut self, subtype: SubtypeRef, span: Span) {
        let operations = self.library.operations.get(&identity(subtype.base)).cloned();
        for operation in operations.into_iter().flatten() {
            let span = if operation.is_overloadable() { operation.span } else { span };
            let alias = operation.alias(Ident { name: operation.name, span }, self.scope);
            self.add(Named { origin: Origin::Implicit, ..alias });
        }
    }

    fn aliased(&mut self, it: &ast::Alias) -> Outcome<Aliased> {
        let span = it.target.span;
        let named = match (self.declarations(&it.target)?.map(|(found, _)| found), &it.signature) {
            (Some(Found::Overloads(all)), Some(signature)) => {
                self.with_signature(all, signature)?
            }
            (None, Some(signature))
                if let Denoted::Overloads(methods) = self.denote(&it.target)? =>
            {
                let method = self.with_signature(methods.candidates, signature)?;
                let callable = method.callable().ok_or(Reported)?;
                let meaning =
                    Meaning::Subprogram(keep(Callable { receiver: methods.receiver, ..callable }));
                keep(Named::new(it.designator, meaning, self.scope))
            }
            (_, Some(signature)) => {
                let message = "only the alias of a subprogram or a literal has a signature";
                return self.refuse(signature.span, message, "6.6.3");
            }
            (Some(Found::Overloads(&[only])), None)
                if matches!(only.meaning, Meaning::Template(_)) =>
            {
                only
            }
            (Some(Found::Overloads(_)), None) => {
                let message = "the alias of a subprogram or a literal needs a signature";
                return self.refuse(span, message, "6.6.3");
            }
            (Some(Found::One(whole @ Named { meaning: Meaning::Object(_), .. })), _) => {
                return Ok(Aliased::Object(self.object_alias(it)?, Some(whole)));
            }
            (Some(Found::One(named)), _) => named,
            _ => return Ok(Aliased::Object(self.object_alias(it)?, None)),
        };
        self.require(
            it.subtype.is_none(),
            span,
            "only the alias of an object has a subtype",
            "6.6.3",
        )?;
        let is_label = matches!(named.meaning, Meaning::Label(_));
        self.require(!is_label, span, "a label cannot have an alias", "6.6.1")?;
        let Ident { name, span } = it.designator;
        let is_apt = match named.meaning {
            Meaning::Literal(..) => !name.is_operator(),
            Meaning::Subprogram(it) if it.view.result.is_some() => !name.is_character(),
            _ => !name.is_operator() && !name.is_character(),
        };
        if !is_apt {
            return self.refuse(
                span,
                format!("{name} cannot be the name of {}", named.kind()),
                "6.6.3",
            );
        }
        Ok(Aliased::Other(named))
    }

    fn object_alias(&mut self, it: &ast::Alias) -> Outcome<Object> {
        let own = it.subtype.as_ref().map(|it| self.subtype_indication(it)).transpose()?;
        let (name, span) = (self.object_name(&it.target)?, it.target.span);
        if aliases_behind(name).nth(LONGEST_CHAIN - 1).is_some() {
            let message = format!("this chain of aliases is over the limit of {LONGEST_CHAIN}");
            return Err(self.report(Diagnostic::error(span, message)));
        }
        let Some(class) = name.object_class() else {
            return self.refuse(
                span,
                "only an object or a named entity can have an alias",
                "6.6.1",
            );
        };
        let is_identifier = !it.designator.name.is_operator() && !it.designator.name.is_character();
        self.require(
            is_identifier,
            it.designator.span,
            "the alias of an object is an identifier",
            "6.6.2",
        )?;
        if name_staticness(name) == Staticness::Dynamic
            && !matches!(name.stem().kind, ExprKind::Deref(_))
        {
            self.relaxed(Diagnostic::error(span, "an aliased name must be static").rule("6.6.2"));
        }
        if let Some(own) = own {
            self.settle(&Term::Value(name), own, Place::Free)?;
            let message = "before VHDL-2008, an alias cannot give a subtype of several dimensions";
            self.require(
                self.is_2008() || own.index_subtypes().len() <= 1,
                span,
                message,
                "6.6.2",
            )?;
            match scalar_bounds(own).zip(scalar_bounds(name.subtype)) {
                Some((new, old)) if new != old && name.part_of().is_none() => {
                    let message =
                        format!("the alias must have the object's range, {}", old.show(own));
                    self.tolerate(Diagnostic::error(it.designator.span, message).rule("6.6.2"));
                }
                Some(_) => {}
                None => self.check_belongs(name, own),
            }
        }
        let inherited =
            if name.subtype.is_scalar_type() { name.subtype } else { name.subtype.whole() };
        let subtype = own.unwrap_or(inherited);
        let staticness = staticness(name).min(subtype_staticness(subtype));
        let staticness = match self.subprogram {
            Some(_) if staticness == Staticness::Global => Staticness::Fixed,
            _ => staticness,
        };
        Ok(Object {
            staticness,
            ..Object::new(it.designator, class, subtype, ObjectKind::Alias(name))
        })
    }
}
