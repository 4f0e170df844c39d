//! Paths through the design: the name attributes (LRM 2008 16.2.5) and external names
//! (LRM 2008 8.7).

use super::attributes::AttributeName;
use crate::vhdl::sema::analyzer::each;
use crate::vhdl::sema::prelude::*;

impl Analyzer<'_> {
    pub(super) fn name_attribute(&mut self, it: AttributeName) -> Outcome<ExprRef> {
        let named = self.attributed(it)?;
        let attribute = it.designator.name.as_str();
        let kind = if attribute == "simple_name" {
            let text = named.name.as_str();
            let text = if named.name.is_operator() { text.trim_matches('"') } else { text };
            ExprKind::String(text.chars().map(|character| u32::from(character) & 0xff).collect())
        } else {
            let is_local = matches!(named.meaning, Meaning::Object(_))
                && self.library.bindings.is_component_scope(named.home);
            let message = "the generics and ports of a component have no path";
            self.require(!is_local, it.span, message, "16.2.5")?;
            let (region, suffix) = self.path_of(named);
            ExprKind::PathName {
                region,
                suffix: Symbol::new(&suffix),
                instances: attribute == "instance_name",
            }
        };
        Ok(self.node(kind, self.types.string, it.span))
    }

    fn path_of(&self, named: NamedRef) -> (Option<RegionId>, String) {
        let inside = self.scope.enclosing(named.span).filter(|scope| scope.region.get().is_some());
        let (scope, mut path) = match named.meaning {
            _ if let Some(inside) = inside => (inside, String::new()),
            Meaning::Package(package) => (package.scope, String::new()),
            Meaning::Library(_) => return (None, format!(":{}:", named.name)),
            Meaning::Subprogram(_) => (named.home, format!("{}:", self.path_element(named))),
            Meaning::Label(_) | Meaning::Entity(_) | Meaning::Configuration(_) => {
                (named.home, format!("{}:", named.name))
            }
            _ => (named.home, named.name.to_string()),
        };
        let mut library = self.unit.library;
        let around =
            |scope: &ScopeRef| scope.halves().find_map(|half| half.site.get()).or(scope.parent);
        for scope in std::iter::successors(Some(scope), around) {
            if let Some(region) = scope.halves().find_map(|half| half.region.get()) {
                return (Some(region), path);
            }
            let subprogram = scope.owner.zip(scope.parent).and_then(|(owner, parent)| {
                parent
                    .in_region(owner.name)
                    .find(|it| it.inside() == owner.span && it.callable().is_some())
            });
            match (subprogram, scope.owner) {
                (Some(subprogram), _) => path = format!("{}:{path}", self.path_element(subprogram)),
                (_, Some(owner)) if scope.kind == ScopeKind::Context => library = owner.name,
                (_, Some(owner)) => path = format!("{}:{path}", owner.name),
                (_, None) if scope.kind == ScopeKind::Process => path.insert(0, ':'),
                _ => {}
            }
        }
        if std::ptr::eq(scope, self.library.units.standard.scope) {
            library = Symbol::new("std");
        }
        (None, format!(":{library}:{path}"))
    }

    fn path_element(&self, subprogram: NamedRef) -> String {
        let signature = if self.is_2008() { subprogram.signature() } else { String::new() };
        format!("{}{}", subprogram.name, signature.replace(", ", ","))
    }

    pub(super) fn external_name(
        &mut self,
        name: &ast::ExternalName,
        span: Span,
    ) -> Outcome<ExprRef> {
        let subtype = self.subtype_indication(&name.subtype)?;
        let class = crate::vhdl::sema::declare::class(name.class);
        let up = match name.start {
            ast::PathStart::Package => return self.package_path(name, class, subtype, span),
            ast::PathStart::Absolute => None,
            ast::PathStart::Relative(up) => Some(up as usize),
        };
        let steps = each(&name.path, |step| {
            let index =
                step.index.as_ref().map(|index| self.alone(index, Subtype::is_discrete_type));
            Ok((step.name.name, index.transpose()?))
        })?;
        let path = ExternalName { class, up, steps, usage: Cell::default() };
        let name = self.node(ExprKind::External(Box::new(path)), subtype, span);
        self.library.indirect_uses.note_external_name(name);
        Ok(name)
    }

    fn package_path(
        &mut self,
        name: &ast::ExternalName,
        class: Class,
        subtype: SubtypeRef,
        span: Span,
    ) -> Outcome<ExprRef> {
        let mut named = self.library_named(name.path[0].name)?;
        for step in &name.path[1..] {
            let region = match named.meaning {
                Meaning::Library(scope) => scope,
                Meaning::Package(package) => package.scope,
                _ => return Err(self.wrong_kind(step.name.span, named, "a package")),
            };
            let (Found::One(member) | Found::Overloads(&[member, ..])) =
                self.member(region, step.name)?
            else {
                return Err(Reported);
            };
            named = self.open_unit(member, step.name.span)?;
        }
        let Meaning::Object(object) = named.meaning else {
            return Err(self.wrong_kind(span, named, class.noun()));
        };
        self.note_reference(object, named.home, span);
        let value = self.name_of(object, span);
        self.check_class(value, class)?;
        self.settle(&super::Term::Value(value), subtype, super::Place::Free)
    }
}
