//! User-defined attributes and groups (LRM 2008 6.7, 6.9, 6.10, 7.2).

use super::types::is_reference;
use crate::vhdl::sema::analyzer::each;
use crate::vhdl::sema::expr::Place;
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::statics::{Root, staticness};
use ast::{EntityClass, Selection};

fn class_of(named: &Named) -> Option<EntityClass> {
    Some(match named.meaning {
        Meaning::Object(object) => object_class(object.class),
        Meaning::Type(_) | Meaning::Incomplete(_) => EntityClass::Type,
        Meaning::Subtype(_) => EntityClass::Subtype,
        Meaning::Subprogram(it) if it.view.result.is_some() => EntityClass::Function,
        Meaning::Subprogram(_) => EntityClass::Procedure,
        Meaning::Literal(..) => EntityClass::Literal,
        Meaning::PhysicalUnit(..) => EntityClass::Units,
        Meaning::Component(_) => EntityClass::Component,
        Meaning::Label(_) => EntityClass::Label,
        Meaning::Group => EntityClass::Group,
        Meaning::Package(_) => EntityClass::Package,
        Meaning::Template(template) => template.entity_class(),
        Meaning::Entity(_) => EntityClass::Entity,
        Meaning::Architecture => EntityClass::Architecture,
        Meaning::Configuration(_) => EntityClass::Configuration,
        _ => return None,
    })
}

fn object_class(class: Class) -> EntityClass {
    match class {
        Class::Constant => EntityClass::Constant,
        Class::Variable => EntityClass::Variable,
        Class::Signal => EntityClass::Signal,
        Class::File => EntityClass::File,
    }
}

fn is_design_unit(class: EntityClass) -> bool {
    use EntityClass::*;
    matches!(class, Entity | Architecture | Configuration | Package)
}

fn word(class: EntityClass) -> String {
    format!("{class:?}").to_lowercase()
}

fn foreign(value: ExprRef, is_built_in: bool) -> Foreign {
    let (ExprKind::String(text), true) = (&value.kind, is_built_in) else {
        return Foreign::External;
    };
    let text: String = text.iter().filter_map(|&code| char::from_u32(code)).collect();
    text.strip_prefix("vdelta ").map_or(Foreign::External, |name| Foreign::Native(name.into()))
}

impl Analyzer<'_> {
    pub fn attributes_of(&self, named: NamedRef) -> &[(NamedRef, ObjectRef)] {
        self.library.attributes.get(&identity(named.original())).map_or(&[], Vec::as_slice)
    }

    fn has_attribute(&self, named: NamedRef, attribute: NamedRef) -> bool {
        self.attributes_of(named).iter().any(|(known, _)| known.is(attribute))
    }

    pub(super) fn attribute_declaration(
        &mut self,
        name: &'static Ident,
        mark: Syntax,
    ) -> Outcome<()> {
        let subtype = self.introducing(std::slice::from_ref(name), |this| {
            let subtype = this.type_mark(mark)?;
            let message = "an attribute cannot have or hold an access, file or protected type";
            this.require(!subtype.holds(is_reference), mark.span, message, "6.7")?;
            Ok(subtype)
        })?;
        self.declare(*name, Meaning::Attribute(subtype));
        Ok(())
    }

    pub(super) fn attribute_specification(
        &mut self,
        it: &'static ast::AttributeSpec,
    ) -> Outcome<()> {
        let attribute = self.named(keep(it.attribute.into()))?;
        let Meaning::Attribute(subtype) = attribute.meaning else {
            return Err(self.wrong_kind(it.attribute.span, attribute, "an attribute"));
        };
        let value = self.value_for(&it.value, subtype, Place::Free)?;
        if is_design_unit(it.class)
            && it.class != EntityClass::Package
            && staticness(value) != Staticness::Local
        {
            let message = format!("the attribute of an {} must be locally static", word(it.class));
            self.tolerate(Diagnostic::error(value.span, message).rule("7.2"));
        }
        let targets = match &it.entities {
            Selection::List(list) => {
                each(list, |designator| self.decorated(designator, it.class))?.concat()
            }
            selection => {
                let mut all = self.scope.declarations();
                all.extend(self.own_unit());
                all.retain(|named| {
                    class_of(named) == Some(it.class)
                        && named.aliased.is_none()
                        && !named.is_implicit()
                        && (matches!(selection, Selection::All)
                            || !self.has_attribute(named, attribute))
                });
                all.into_iter().map(|named| (named, it.attribute.span)).collect()
            }
        };
        let constant = keep(self.constant(it.attribute, subtype, value));
        let is_foreign = attribute.span == Span::NONE;
        if !(is_foreign && self.unit.is_builtin()) {
            self.items.push(Item::Object(constant));
        }
        for (named, span) in targets {
            if self.has_attribute(named, attribute) && !self.in_instance {
                let message =
                    format!("`{}` already has the attribute `{}`", named.name, attribute.name);
                self.error(span, message, "7.2");
            }
            self.library
                .attributes
                .entry(identity(named.original()))
                .or_default()
                .insert(0, (attribute, constant));
            if let Some(Callable { callee, .. }) = named.callable().filter(|_| is_foreign) {
                callee.foreign.get_or_init(|| foreign(value, self.unit.is_builtin()));
            } else if is_foreign && matches!(named.meaning, Meaning::Architecture) {
                self.foreign_architecture = Some(span);
            }
        }
        Ok(())
    }

    /// The design unit whose declarative part this is.
    fn own_unit(&self) -> Option<NamedRef> {
        let owner = self.scope.owner?;
        let named = self.scope.parent?.own(owner.name).into_iter().find(|it| it.span == owner.span);
        named.filter(|named| {
            self.scope.kind != ScopeKind::PackageBody && class_of(named).is_some_and(is_design_unit)
        })
    }

    /// What one designator of a specification names, each with the place of the designator.
    fn decorated(
        &mut self,
        it: &'static ast::EntityDesignator,
        class: EntityClass,
    ) -> Outcome<Vec<(NamedRef, Span)>> {
        let Ident { name, span } = it.designator;
        let unit =
            self.own_unit().filter(|unit| unit.name == name && class_of(unit) == Some(class));
        let mut found = unit.map_or_else(|| self.scope.own(name).to_vec(), |unit| vec![unit]);
        if found.is_empty() {
            let named = self.named(keep(it.designator.into()))?;
            let message =
                format!("an attribute of `{name}` must be specified where that is declared");
            let error =
                Diagnostic::error(span, message).declared(named.span, "declared here").rule("7.2");
            found = self.scope.in_region(name).collect();
            if found.is_empty() {
                return Err(self.report(error));
            }
            match found[0].meaning {
                Meaning::Object(Object {
                    kind: ObjectKind::Port(_) | ObjectKind::Generic, ..
                }) => self.tolerate(error),
                _ => self.relaxed(error),
            }
        }
        if let Some(signature) = &it.signature {
            found = vec![self.with_signature(&found, signature)?];
        }
        let first = found[0];
        found.retain(|named| class_of(named) == Some(class));
        match first.meaning {
            Meaning::Broken => return Err(Reported),
            _ if found.is_empty() => {
                return Err(self.wrong_kind(span, first, &format!("class `{}`", word(class))));
            }
            Meaning::Object(Object { kind: ObjectKind::Alias(_), .. })
                if first.aliased.is_none() =>
            {
                return self.refuse(
                    span,
                    "the alias of a part of an object cannot have an attribute",
                    "7.2",
                );
            }
            _ => {}
        }
        Ok(found.into_iter().map(|named| (named, span)).collect())
    }

    /// LRM 2008 7.2: `others` and `all` close the specifications of an attribute for a class.
    pub(super) fn check_attribute_order(&mut self, specs: &[&ast::AttributeSpec]) {
        let mut closed: Vec<&ast::AttributeSpec> = Vec::new();
        for &spec in specs {
            let key = |spec: &ast::AttributeSpec| (spec.attribute.name, spec.class);
            if let Some(closing) = closed.iter().find(|closing| key(closing) == key(spec)) {
                let message = "this attribute has already been given to the whole class";
                let error = Diagnostic::error(spec.attribute.span, message);
                self.report(
                    error.label(closing.attribute.span, "with `all` or `others`").rule("7.2"),
                );
            } else if !matches!(spec.entities, Selection::List(_)) {
                closed.push(spec);
            }
        }
        for spec in closed {
            let is_late = |named: &NamedRef| {
                named.span > spec.attribute.span
                    && class_of(named) == Some(spec.class)
                    && spec.class != EntityClass::Label
                    && !named.is_implicit()
                    && named.aliased.is_none()
            };
            if let Some(late) = self.scope.declarations().into_iter().find(is_late) {
                let message = format!(
                    "`{}` is declared after an attribute was given to its whole class",
                    late.name
                );
                self.relaxed(
                    Diagnostic::error(late.span, message)
                        .label(spec.attribute.span, "here")
                        .rule("7.2"),
                );
            }
        }
    }

    pub(super) fn group(
        &mut self,
        name: &'static Ident,
        template: Syntax,
        members: &'static [ast::Name],
    ) -> Outcome<()> {
        self.introducing(std::slice::from_ref(name), |this| {
            let named = this.named(template)?;
            let Meaning::GroupTemplate(entries) = named.meaning else {
                return Err(this.wrong_kind(template.span, named, "a group template"));
            };
            let repeated = entries.last().filter(|entry| entry.repeats);
            let is_enough = members.len() + usize::from(repeated.is_some()) >= entries.len();
            this.require(
                is_enough,
                name.span,
                "this group has fewer members than its template",
                "6.10",
            )?;
            each(members.iter().enumerate(), |(position, member)| {
                let Some(entry) = entries.get(position).or(repeated) else {
                    return this.refuse(
                        member.span,
                        "this group has more members than its template",
                        "6.10",
                    );
                };
                let classes = match this.declarations(member)? {
                    Some((Found::One(named), _)) => vec![class_of(named)],
                    Some((Found::Overloads(all), _)) => {
                        all.iter().map(|named| class_of(named)).collect()
                    }
                    _ => match this.object_name(member)?.rooted_in() {
                        Root::Object(object) => vec![Some(object_class(object.class))],
                        _ => Vec::new(),
                    },
                };
                let message =
                    format!("the template wants a member of class `{}` here", word(entry.class));
                this.require(classes.contains(&Some(entry.class)), member.span, &message, "6.10")
            })
        })?;
        self.declare(*name, Meaning::Group);
        Ok(())
    }
}
