//! Context clauses and use clauses (LRM 2008 12.4, 13.2 to 13.4).

use crate::vhdl::sema::analyzer::each;
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::scope::Use;
use ast::{ContextItemKind, UnitKind};

impl Analyzer<'_> {
    pub fn primary_unit(&mut self, syntax: &'static ast::DesignUnit) -> Outcome<NamedRef> {
        self.unit_context(syntax);
        match &syntax.kind {
            UnitKind::Entity(entity) => Ok(self.entity_declaration(entity)),
            UnitKind::Package(package) => self.package_declaration(package, Some(self.unit)),
            UnitKind::PackageInstance(instance) => self.package_instance(instance, Some(self.unit)),
            UnitKind::Configuration(configuration) => self.configuration_declaration(configuration),
            UnitKind::Context(context) => {
                let message = "a context declaration cannot have a context clause before it";
                self.check(syntax.context.is_empty(), context.name.span, message, "13.3");
                self.check_no_work(&context.items);
                self.context_items(&context.items);
                Ok(self.declare_unit(context.name, Meaning::Context(self.unit)))
            }
            UnitKind::Verification(unit) => self.verification_unit(unit),
            UnitKind::Architecture(_) | UnitKind::PackageBody(_) => Err(Reported),
        }
    }

    /// Makes a unit's name visible inside it, unless a library has that name.
    pub fn declare_unit(&mut self, name: Ident, meaning: Meaning) -> NamedRef {
        let named = keep(Named::new(name, meaning, self.scope));
        if !matches!(
            self.scope.lookup(name.name),
            Found::One(Named { meaning: Meaning::Library(_), .. })
        ) {
            self.scope.replace(named);
        }
        named
    }

    /// The implicit context of every unit, then the written one.
    pub fn unit_context(&mut self, syntax: &'static ast::DesignUnit) {
        let standard = self.library.units.standard;
        standard.tree.get().into_iter().for_each(|tree| self.depend_on(tree));
        if self.scope.parent.is_none() {
            for (name, library) in [("std", Symbol::new("std")), ("work", self.unit.library)] {
                let ident = Ident { name: Symbol::new(name), span: Span::NONE };
                let library = self.library.units.library(library);
                self.scope.replace(keep(library.alias(ident, self.scope)));
            }
            self.scope.add_use(Use::All(standard.scope));
        }
        self.context_items(&syntax.context);
    }

    fn check_no_work(&mut self, items: &'static [ast::ContextItem]) {
        fn first(name: Syntax) -> Option<Ident> {
            match &name.kind {
                ast::ExprKind::Selected { prefix, .. } | ast::ExprKind::All(prefix) => {
                    first(prefix)
                }
                _ => name.as_ident(),
            }
        }
        for item in items {
            let libraries = match &item.kind {
                ContextItemKind::Library(names) => names.clone(),
                ContextItemKind::Use(names) | ContextItemKind::Context(names) => {
                    names.iter().filter_map(first).collect()
                }
            };
            for work in libraries.iter().filter(|library| library.name.as_str() == "work") {
                let message = "a context declaration cannot name the library `work`";
                self.relaxed(Diagnostic::error(work.span, message).rule("13.3"));
            }
        }
    }

    fn context_items(&mut self, items: &'static [ast::ContextItem]) {
        for item in items {
            let result = match &item.kind {
                ContextItemKind::Library(names) => {
                    each(names, |&name| self.library_clause(name)).map(drop)
                }
                ContextItemKind::Use(names) => self.use_clause(names),
                ContextItemKind::Context(names) => {
                    each(names, |name| self.context_reference(name)).map(drop)
                }
            };
            if result.is_err() {
                self.scope.add_use(Use::Broken);
            }
        }
    }

    pub fn library_named(&mut self, Ident { name, span }: Ident) -> Outcome<NamedRef> {
        let actual = if name.as_str() == "work" { self.unit.library } else { name };
        self.library.units.existing_library(actual).ok_or_else(|| {
            let known = self.library.units.library_names().map(Symbol::as_str);
            let error = Diagnostic::error(span, format!("there is no library `{name}`"))
                .suggest(name, known)
                .note(format!("give its sources with `--lib {name}=PATH`"));
            self.report(error)
        })
    }

    fn library_clause(&mut self, name: Ident) -> Outcome<()> {
        let library = self.library_named(name).inspect_err(|_| self.declare_broken(name))?;
        if name.name.as_str() != "work" {
            self.scope.replace(keep(library.alias(name, self.scope)));
        }
        Ok(())
    }

    fn context_reference(&mut self, name: Syntax) -> Outcome<()> {
        let named = self.named(name)?;
        let Meaning::Context(unit) = named.meaning else {
            return Err(self.wrong_kind(name.span, named, "a context"));
        };
        if std::ptr::eq(unit, self.unit) {
            return self.refuse(name.span, "a context cannot refer to itself", "13.4");
        }
        // Contexts that share contexts would otherwise multiply.
        if let Some(ast::DesignUnit { kind: UnitKind::Context(context), .. }) = unit.parsed()
            && self.library.context_uses.insert((identity(unit), identity(self.scope)))
        {
            self.context_items(&context.items);
        }
        Ok(())
    }

    pub fn use_clause(&mut self, names: &'static [ast::Name]) -> Outcome<()> {
        let result = each(names, |name| self.use_name(name)).map(drop);
        result.inspect_err(|_| self.scope.add_use(Use::Broken))
    }

    fn use_name(&mut self, name: Syntax) -> Outcome<()> {
        let (ast::ExprKind::All(prefix) | ast::ExprKind::Selected { prefix, .. }) = &name.kind
        else {
            return Err(Reported);
        };
        let holder = self.named(prefix)?;
        let region = match holder.meaning {
            Meaning::Library(scope) => scope,
            Meaning::Package(package) => package.scope,
            _ => return Err(self.wrong_kind(prefix.span, holder, "a library or a package")),
        };
        match self.declarations(name)? {
            Some((Found::One(named), _)) => {
                self.scope.add_use(Use::One(named));
                if let Meaning::Type(subtype) | Meaning::Subtype(subtype) = named.meaning
                    && self.is_2008()
                {
                    self.use_operations(subtype, region);
                }
            }
            Some((Found::Overloads(all), _)) => {
                all.iter().for_each(|it| self.scope.add_use(Use::One(it)))
            }
            _ => self.scope.add_use(Use::All(region)),
        }
        Ok(())
    }

    /// LRM 2008 12.4: a type brings its literals and operations, or the overloads that replace
    /// them.
    fn use_operations(&mut self, subtype: SubtypeRef, package: ScopeRef) {
        for operation in self.library.operations.get(&identity(subtype.base)).into_iter().flatten()
        {
            let declared = package.own(operation.name).into_iter();
            let current = declared.filter(|named| named.profile == operation.profile);
            current.for_each(|named| self.scope.add_use(Use::One(named)));
        }
    }
}
