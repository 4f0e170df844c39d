//! Generic lists and the actuals of generic types, subprograms and packages (LRM 2008 6.5.3 to
//! 6.5.7).

use rustc_hash::{FxHashMap, FxHashSet};

use super::InterfaceList;
use super::packages::Role;
use crate::vhdl::sema::analyzer::each;
use crate::vhdl::sema::expr::{Argument, Formal, formal_position};
use crate::vhdl::sema::named::profile;
use crate::vhdl::sema::prelude::*;
use ast::InterfaceKind as Is;

/// Where the actuals of a generic list come from.
#[derive(Clone, Copy)]
pub(in crate::vhdl::sema) enum Actuals<'s> {
    /// The list is a template's.
    Unknown,
    Map {
        list: &'s [ast::Association],
        scope: ScopeRef,
        span: Span,
    },
    /// A default binding: the generics of the same names in a component.
    Component {
        scope: ScopeRef,
        span: Span,
    },
}

#[derive(Default)]
pub(in crate::vhdl::sema) struct GenericRecords {
    /// For each overloaded name in a template, where the overload that it denotes is declared.
    pub choices: FxHashMap<Span, Span>,
    /// The subtypes that stand for generic types in instances.
    formal_types: FxHashSet<usize>,
    /// The templates whose bodies are being instantiated.
    pub(super) active: Vec<usize>,
    /// How many instances have been made inside other instances.
    pub(super) nested: usize,
}

impl GenericRecords {
    /// Identifies a type. A generic type differs from its actual, so that an instance has no
    /// homographs that its template lacks.
    pub fn type_key(&self, subtype: SubtypeRef) -> usize {
        let formal = || subtype.lineage().map(identity).find(|it| self.formal_types.contains(it));
        (!self.formal_types.is_empty()).then(formal).flatten().unwrap_or(identity(subtype.base))
    }
}

pub(in crate::vhdl::sema) fn has_only_constants(list: &[ast::Interface]) -> bool {
    list.iter().all(|generic| matches!(generic.kind, Is::Object(_)))
}

fn names_of(generic: &ast::Interface) -> &[Ident] {
    match &generic.kind {
        Is::Object(object) => &object.names,
        Is::Type(name) | Is::Package { name, .. } => std::slice::from_ref(name),
        Is::Subprogram { spec, .. } => std::slice::from_ref(&spec.designator),
    }
}

/// The associations that are given for one generic.
type Given<'s> = Vec<&'s ast::Association>;

impl Analyzer<'_> {
    fn distribute<'s>(
        &mut self,
        list: &[ast::Interface],
        map: &'s [ast::Association],
    ) -> Outcome<Vec<Given<'s>>> {
        let names: Vec<_> = list.iter().flat_map(names_of).map(|ident| ident.name).collect();
        let mut given = vec![Given::new(); names.len()];
        each(map.iter().enumerate(), |(position, association)| {
            let formal = Formal::of(position, association);
            let Some(first) = formal_position(&names, formal) else {
                return Err(self.unknown_formal(formal, association.span, &names));
            };
            // Overloaded generic subprograms take their named actuals in order.
            let mut namesakes = (first..names.len()).filter(|&at| names[at] == names[first]);
            let position = namesakes.find(|&at| given[at].is_empty()).unwrap_or(first);
            given[position].push(association);
            Ok(())
        })?;
        Ok(given)
    }

    /// The part of a generic map that is for constants, with positions counted among them.
    pub fn constant_arguments<'s>(
        &mut self,
        list: &[ast::Interface],
        map: &'s [ast::Association],
    ) -> Outcome<Vec<Argument<'s>>> {
        if has_only_constants(list) {
            return self.arguments(map);
        }
        let is_constant =
            |it: &ast::Interface| vec![matches!(it.kind, Is::Object(_)); names_of(it).len()];
        let given = self.distribute(list, map)?.into_iter().zip(list.iter().flat_map(is_constant));
        let constants = given.filter(|(_, is_constant)| *is_constant).enumerate();
        let associations =
            constants.flat_map(|(at, (given, _))| given.into_iter().map(move |it| (at, it)));
        each(associations, |(at, association)| {
            self.argument(Formal::of(at, association), association)
        })
    }

    /// Declares the generics of an entity, a component or a block, and gives the constants.
    pub fn open_generics(
        &mut self,
        list: &'static [ast::Interface],
        actuals: Actuals,
    ) -> Outcome<Vec<ObjectRef>> {
        let mut constants = Vec::new();
        self.generics(list, actuals, |this, object, _| {
            let object = keep(object);
            this.declare(object.ident(), Meaning::Object(object));
            constants.push(object);
            Ok(())
        })?;
        Ok(constants)
    }

    /// Declares the generics of a package or a subprogram, whose constants take their values now.
    pub(super) fn fixed_generics(
        &mut self,
        list: &'static [ast::Interface],
        actuals: Actuals,
    ) -> Outcome<()> {
        self.generics(list, actuals, |this, formal, given| {
            let Actuals::Map { scope, span, .. } = actuals else {
                this.declare_object(Object { staticness: Staticness::Local, ..formal });
                return Ok(());
            };
            let formals = [keep(formal)];
            let actual = this.within(scope, |this| {
                let arguments = each(given, |it| this.argument(Formal::of(0, it), it))?;
                let actuals = this.associate(&formals, &arguments)?;
                this.check_complete(&formals, &actuals, span).map(|()| actuals)
            });
            let [formal] = formals;
            let value = match actual.as_deref() {
                Ok([Actual::Whole(connection)]) => Ok(connection.actual),
                Ok([Actual::Parts(parts)]) => this.assembled(formal.subtype, parts, span),
                Ok(_) => formal.value.ok_or(Reported),
                Err(_) => Err(Reported),
            };
            let value = value.inspect_err(|_| this.declare_broken(formal.ident()))?;
            this.declare_object(this.constant(formal.ident(), formal.subtype, value));
            Ok(())
        })
    }

    fn generics(
        &mut self,
        list: &'static [ast::Interface],
        actuals: Actuals,
        mut constant: impl FnMut(&mut Self, Object, Given) -> Outcome<()>,
    ) -> Outcome<()> {
        let given = match actuals {
            Actuals::Map { list: map, .. } => self.distribute(list, map),
            _ => Ok(Vec::new()),
        };
        let mut given = given
            .inspect_err(|_| {
                list.iter().flat_map(names_of).for_each(|&name| self.declare_broken(name))
            })?
            .into_iter();
        let results = self.in_list(list, |this| {
            each(list, |generic| {
                let names = names_of(generic);
                let given: Vec<_> =
                    names.iter().map(|_| given.next().unwrap_or_default()).collect();
                if let Is::Object(object) = &generic.kind {
                    let objects = this.interface_objects(object, InterfaceList::Generics)?;
                    return each(objects.into_iter().zip(given), |(it, given)| {
                        constant(this, it, given)
                    })
                    .map(drop);
                }
                let result = this.other_generic(generic, &given[0], actuals);
                result.inspect_err(|_| this.declare_broken(names[0]))
            })
        });
        results.map(drop)
    }

    fn other_generic(
        &mut self,
        generic: &'static ast::Interface,
        given: &Given,
        actuals: Actuals,
    ) -> Outcome<()> {
        let name = names_of(generic)[0];
        if let [first, second, ..] = given[..] {
            return Err(self.associated_twice(name.name, second.span, first.span));
        }
        let written =
            given.first().map(|it| &it.actual).filter(|it| !matches!(it.kind, ast::ExprKind::Open));
        let same_name = |span| keep(ast::Expr::from(Ident { name: name.name, span }));
        let (actual, span) = match (actuals, &generic.kind) {
            (Actuals::Unknown, _) => return self.generic(generic, None),
            (Actuals::Map { scope, span, .. }, _) if let Some(written) = written => {
                (Some((written, scope)), span)
            }
            (Actuals::Component { scope, span }, _) if !scope.own(name.name).is_empty() => {
                (Some((same_name(span), scope)), span)
            }
            (Actuals::Map { scope, span, .. } | Actuals::Component { scope, span }, kind) => {
                match kind {
                    Is::Subprogram { default: Some(ast::SubprogramDefault::SameName), .. } => {
                        (Some((same_name(span), scope)), span)
                    }
                    Is::Subprogram { default: Some(ast::SubprogramDefault::Name(it)), .. } => {
                        (Some((&**it, self.scope)), span)
                    }
                    _ => (None, span),
                }
            }
        };
        if actual.is_none() {
            let error = Diagnostic::error(span, format!("generic `{}` has no actual", name.name));
            return Err(self.report(error.label(name.span, "declared here").rule("6.5.6.2")));
        }
        self.generic(generic, actual)
    }

    /// Declares a generic that is not a constant. Its actual comes with the scope that it is in.
    fn generic(
        &mut self,
        generic: &'static ast::Interface,
        actual: Option<(Syntax, ScopeRef)>,
    ) -> Outcome<()> {
        match &generic.kind {
            Is::Type(name) => self.generic_type(*name, actual),
            Is::Subprogram { spec, .. } => self.generic_subprogram(spec, actual),
            Is::Package { name, template, generics } => {
                let template = self.uninstantiated_package(template)?;
                let package = match (actual, generics) {
                    (Some((syntax, scope)), _) => {
                        match self.within(scope, |this| this.named(syntax))?.meaning {
                            Meaning::Package(it) if matches!(it.role, Role::Instance(of) if std::ptr::eq(of, template)) => {
                                it
                            }
                            _ => {
                                let message = format!(
                                    "the actual for `{}` must be an instance of its package",
                                    name.name
                                );
                                return self.refuse(syntax.span, message, "6.5.7.2");
                            }
                        }
                    }
                    (None, ast::InterfacePackageMap::Map(list)) => {
                        let actuals = Actuals::Map { list, scope: self.scope, span: name.span };
                        self.instantiate_package(*name, template, actuals, None)?
                    }
                    (None, _) => {
                        self.instantiate_package(*name, template, Actuals::Unknown, None)?
                    }
                };
                let named = Named::new(*name, Meaning::Package(package), self.scope);
                self.add(Named { origin: Origin::Formal, ..named });
                Ok(())
            }
            Is::Object(_) => Err(Reported),
        }
    }

    fn generic_type(&mut self, name: Ident, actual: Option<(Syntax, ScopeRef)>) -> Outcome<()> {
        let subtype = match actual {
            None => Type::new_root(name, TypeKind::Opaque, None),
            Some((syntax, scope)) => {
                let actual = self.within(scope, |this| this.subtype_actual(syntax))?;
                let is_allowed = !actual.is_file_type() && !actual.is_protected_type();
                let message = "the actual of a generic type cannot be a file or protected type";
                self.require(is_allowed, syntax.span, message, "6.5.3")?;
                let formal = keep(Subtype {
                    name: actual.name.or(Some(name.name)),
                    ..actual.derive(name.span)
                });
                self.library.generics.formal_types.insert(identity(formal));
                formal
            }
        };
        self.declare(name, Meaning::Subtype(subtype));
        let mut maker = self.operations_at(name.span);
        for (op, relation) in
            [(ast::Operator::Eq, Relation::Equal), (ast::Operator::Ne, Relation::NotEqual)]
        {
            maker.operator(
                op,
                Predefined::Compare(relation),
                &[subtype, subtype],
                self.types.boolean,
            );
        }
        for made in maker.made {
            let view = made.callable().ok_or(Reported)?.view;
            // They are generics too, and stand for the operators that are visible at the instance.
            let overload = actual.and_then(|(_, scope)| match scope.lookup(made.name) {
                Found::Overloads(visible) => {
                    let by_type =
                        |it: &Named| profile(it.meaning, |subtype| identity(subtype.base));
                    let of_actual =
                        |it: SubtypeRef| self.library.generics.type_key(it.parent.unwrap_or(it));
                    let wanted = profile(made.meaning, of_actual);
                    let fitting = visible.iter().filter(|it| by_type(it) == made.profile);
                    fitting.min_by_key(|it| (it.profile != wanted, it.origin))?.callable()
                }
                _ => None,
            });
            let meaning = overload
                .map_or(made.meaning, |it| Meaning::Subprogram(keep(Callable { view, ..it })));
            let named = Named::new(Ident { name: made.name, span: name.span }, meaning, self.scope);
            self.add(Named { origin: Origin::Implicit, profile: self.profile(meaning), ..named });
        }
        Ok(())
    }
}
