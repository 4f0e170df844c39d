//! The design units of every library, and the order in which they are analysed (LRM 2008 13).

use std::mem::take;
use std::path::Path;

use indexmap::IndexMap;

use super::builtin::{BUILTINS, Text};
use super::declare::PackageInfo;
use super::namesakes::{Namesakes, canonical};
use super::prelude::*;
use crate::support::capacity::stack;
use crate::support::source::FileId;

pub(super) struct Unit {
    pub library: Symbol,
    pub name: Symbol,
    source: Source,
    syntax: OnceCell<Option<&'static ast::DesignUnit>>,
    /// The earlier primary unit of the same name, which this one replaces.
    pub previous: Option<&'static Unit>,
    /// Its file, if that is to choose between namesakes.
    pub path: Option<&'static Path>,
    state: Cell<State>,
    /// The inside of an architecture, apart from the rest of its syntax so that it can be freed.
    pub contents: RefCell<(Vec<ast::Declaration>, Vec<ast::Concurrent>)>,
    /// The architectures or package bodies, in the order given.
    pub secondaries: RefCell<Vec<&'static Unit>>,
}

#[derive(Clone, Copy)]
enum Source {
    User { file: FileId, order: usize },
    Builtin { text: Text, suffix: &'static str },
}

#[derive(Clone, Copy)]
enum State {
    Waiting,
    Active,
    Done(Outcome<NamedRef>),
}

impl Unit {
    fn new(library: Symbol, name: Symbol, source: Source) -> Unit {
        Unit {
            library,
            name,
            source,
            syntax: OnceCell::new(),
            previous: None,
            path: None,
            state: Cell::new(State::Waiting),
            contents: RefCell::default(),
            secondaries: RefCell::default(),
        }
    }

    /// A scope for this unit's context clause.
    pub fn context_scope(&self, parent: Option<ScopeRef>) -> ScopeRef {
        let library = Ident { name: self.library, span: Span::NONE };
        keep(Scope::new(ScopeKind::Context, parent, Some(library)))
    }

    pub fn is_builtin(&self) -> bool {
        matches!(self.source, Source::Builtin { .. })
    }

    /// The syntax of a user's unit.
    pub fn parsed(&self) -> Option<&'static ast::DesignUnit> {
        self.syntax.get().copied().flatten()
    }

    pub fn span(&self) -> Span {
        self.parsed().map_or(Span::NONE, |syntax| syntax.name().span)
    }

    pub fn is_entity(&self) -> bool {
        self.parsed().is_some_and(|syntax| matches!(syntax.kind, ast::UnitKind::Entity(_)))
    }

    pub fn primary_name(&self) -> Option<Symbol> {
        self.parsed().and_then(primary_name)
    }

    /// The entity that a PSL verification unit is bound to.
    pub fn bound_entity(&self) -> Option<Symbol> {
        let ast::UnitKind::Verification(unit) = &self.parsed()?.kind else { return None };
        unit.target.map(|(entity, _)| entity.name)
    }

    /// Whether its analysis has begun.
    pub fn has_been_named(&self) -> bool {
        !matches!(self.state.get(), State::Waiting)
    }

    fn precedes_in_file(&self, other: &Unit) -> bool {
        matches!((self.source, other.source),
            (Source::User { file, order }, Source::User { file: its_file, order: its_order })
                if file == its_file && order <= its_order)
    }

    /// Of the units that share this one's name, the one that a compiler would show to `user`.
    fn as_seen_by(&'static self, user: &Unit) -> &'static Unit {
        let mut versions = std::iter::successors(Some(self), |unit| unit.previous);
        let may_be_older = user.primary_name() == Some(self.name) || user.precedes_in_file(self);
        versions.find(|unit| may_be_older && unit.precedes_in_file(user)).unwrap_or(self)
    }
}

/// The primary unit that a secondary unit belongs to.
fn primary_name(syntax: &ast::DesignUnit) -> Option<Symbol> {
    match &syntax.kind {
        ast::UnitKind::Architecture(architecture) => Some(match architecture.entity.kind {
            ast::ExprKind::Selected { suffix, .. } => suffix.name,
            _ => architecture.entity.as_ident()?.name,
        }),
        ast::UnitKind::PackageBody(body) => Some(body.name.name),
        _ => None,
    }
}

pub(super) struct Units {
    /// Each library, as a scope that declares its primary units.
    libraries: IndexMap<Symbol, NamedRef>,
    pub user: Vec<&'static Unit>,
    /// Those of `user` that are PSL.
    pub verification: Vec<&'static Unit>,
    pub namesakes: Namesakes,
    pub standard: &'static PackageInfo,
    /// The library packages, by the identities of their trees and of their scopes.
    pub packages: rustc_hash::FxHashMap<usize, &'static PackageInfo>,
}

impl Units {
    pub fn new(standard: Standard, package: &'static PackageInfo) -> Units {
        let (libraries, user, verification, namesakes, packages) = Default::default();
        let mut units =
            Units { libraries, user, verification, namesakes, standard: package, packages };
        let std = units.scope_of(Symbol::new("std"));
        let name = Ident { name: Symbol::new("standard"), span: Span::NONE };
        std.replace(keep(Named::new(name, Meaning::Package(package), std)));
        for builtin in BUILTINS.iter().filter(|builtin| builtin.since <= standard) {
            let (library, name) = (Symbol::new(builtin.library), Symbol::new(builtin.name));
            let part = |text, suffix| Unit::new(library, name, Source::Builtin { text, suffix });
            let unit = units.add_primary(part(builtin.declaration, ""));
            unit.secondaries
                .borrow_mut()
                .extend(builtin.body.map(|text| keep(part(text, "_body"))));
        }
        units
    }

    /// A library, which is created if it is new.
    pub fn library(&mut self, name: Symbol) -> NamedRef {
        self.libraries.entry(name).or_insert_with(|| {
            let ident = Ident { name, span: Span::NONE };
            let scope = keep(Scope::new(ScopeKind::Library, None, Some(ident)));
            keep(Named::new(ident, Meaning::Library(scope), scope))
        })
    }

    fn scope_of(&mut self, library: Symbol) -> ScopeRef {
        self.library(library).home
    }

    pub fn existing_library(&self, name: Symbol) -> Option<NamedRef> {
        self.libraries.get(&name).copied()
    }

    pub fn library_names(&self) -> impl Iterator<Item = Symbol> {
        self.libraries.keys().copied()
    }

    pub fn primary(&self, library: Symbol, name: Symbol) -> Option<&'static Unit> {
        match self.existing_library(library)?.home.own(name).first()?.meaning {
            Meaning::Unit(unit) => Some(unit),
            _ => None,
        }
    }

    pub fn is_current(&self, unit: &'static Unit) -> bool {
        self.primary(unit.library, unit.name).is_some_and(|current| std::ptr::eq(current, unit))
    }

    fn add_primary(&mut self, unit: Unit) -> &'static Unit {
        let unit = keep(Unit { previous: self.primary(unit.library, unit.name), ..unit });
        self.make_current(unit);
        unit
    }

    pub fn make_current(&mut self, unit: &'static Unit) {
        let scope = self.scope_of(unit.library);
        let ident = Ident { name: unit.name, span: unit.span() };
        scope.replace(keep(Named::new(ident, Meaning::Unit(unit), scope)));
    }

    fn primary_of(&self, secondary: &Unit) -> Option<&'static Unit> {
        let current = self.primary(secondary.library, secondary.primary_name()?)?;
        Some(self.nearest(current, secondary).as_seen_by(secondary))
    }
}

impl Library {
    /// `library.package`, for a place in the declaration of a library package.
    pub fn package_at(&self, span: Span) -> Option<String> {
        if self.sources.is_builtin(span) {
            let file = self.sources.file_of(span).map(|file| &self.sources.file(file).name);
            let stem = file.and_then(|name| Path::new(name).file_stem());
            let builtin = BUILTINS.iter().find(|it| stem.is_some_and(|stem| stem == it.name));
            let (library, name) = builtin.map_or(("std", "standard"), |it| (it.library, it.name));
            return Some(format!("{library}.{name}"));
        }
        let declares = |syntax: &ast::DesignUnit| {
            matches!(syntax.kind, ast::UnitKind::Package(_))
                && (syntax.span.start..syntax.span.end).contains(&span.start)
        };
        let unit = self.units.user.iter().find(|unit| unit.parsed().is_some_and(declares))?;
        Some(format!("{}.{}", unit.library, unit.name))
    }

    /// Parses a file and puts its units in a library.
    pub fn add_file(&mut self, library: Symbol, file: FileId) {
        let before = self.diagnostics.len();
        let parsed =
            crate::vhdl::syntax::parse(&self.sources, file, self.standard, &mut self.diagnostics);
        self.errors += self.diagnostics[before..].iter().filter(|found| found.is_error()).count();
        self.units.library(library);
        let path = (self.units.namesakes != Namesakes::Last)
            .then(|| keep(canonical(self.sources.file(file).name.as_ref())).as_path());
        for mut syntax in parsed.units {
            let contents = match &mut syntax.kind {
                ast::UnitKind::Architecture(it) => {
                    (take(&mut it.declarations), take(&mut it.statements))
                }
                _ => Default::default(),
            };
            let syntax = keep(syntax);
            let source = Source::User { file, order: self.units.user.len() };
            let unit = Unit { path, ..Unit::new(library, syntax.name().name, source) };
            unit.syntax.get_or_init(|| Some(syntax));
            unit.contents.replace(contents);
            let unit = match primary_name(syntax) {
                Some(_) => keep(unit),
                None => self.units.add_primary(unit),
            };
            if let Some(old) = unit.previous.filter(|old| !old.is_builtin()) {
                let message = match old.path == unit.path {
                    true => format!("`{}` replaces an earlier unit of that name", unit.name),
                    false => format!(
                        "there is another `{}`: each bench uses the one nearest to it",
                        unit.name
                    ),
                };
                let warning = Diagnostic::warning(unit.span(), message);
                self.report(warning.label(old.span(), "the earlier unit"));
            }
            if matches!(syntax.kind, ast::UnitKind::Verification(_)) {
                self.units.verification.push(unit);
            }
            self.units.user.push(unit);
        }
    }

    /// Analyses every unit that the user gave, unless there were syntax errors.
    pub fn analyze_all(&mut self) {
        if self.has_errors() {
            return;
        }
        let units = self.units.user.clone();
        for &unit in &units {
            if let Some(primary) = self.units.primary_of(unit) {
                primary.secondaries.borrow_mut().push(unit);
            }
        }
        if let Namesakes::NearestTo(bench) = self.units.namesakes.clone() {
            return self.analyze_for(&bench);
        }
        let has_namesakes = self.units.namesakes != Namesakes::Last && self.units.has_namesakes();
        for unit in units {
            let Some(syntax) = unit.parsed() else { continue };
            let primary = match primary_name(syntax) {
                None => unit,
                Some(name) => match self.units.primary_of(unit) {
                    Some(primary) => primary,
                    None => {
                        self.missing_primary(unit, syntax, name);
                        continue;
                    }
                },
            };
            // A unit that another file replaces is often an alternative for some other tool.
            let current = self.units.primary(primary.library, primary.name);
            if has_namesakes
                || current
                    .is_some_and(|it| std::ptr::eq(it, primary) || primary.precedes_in_file(it))
            {
                self.analyze_unit(primary, unit);
            }
        }
        if has_namesakes {
            self.leave_errors_to_benches();
        }
    }

    /// `unit` is `primary` itself, or one of its secondary units.
    pub(super) fn analyze_unit(&mut self, primary: &'static Unit, unit: &'static Unit) {
        if let Ok(named) = self.analyze_primary(primary, unit.span())
            && !std::ptr::eq(primary, unit)
        {
            Analyzer::new(self, unit, named.home).check_order(primary, unit.span());
            self.analyze_secondary(named, unit, unit.parsed().expect("it is a user's unit"));
        }
    }

    fn missing_primary(&mut self, unit: &Unit, syntax: &ast::DesignUnit, name: Symbol) {
        let (kind, span) = match &syntax.kind {
            ast::UnitKind::Architecture(architecture) => ("entity", architecture.entity.span),
            _ => ("package", unit.span()),
        };
        let message = format!("there is no {kind} `{name}` in library `{}`", unit.library);
        let known = self.units.scope_of(unit.library).designators();
        self.report(Diagnostic::error(span, message).suggest(name, known));
    }

    fn analyze_secondary(&mut self, primary: NamedRef, unit: &'static Unit, it: &ast::DesignUnit) {
        // Errors are reported, and nothing here depends on the result.
        match (&it.kind, primary.meaning) {
            (ast::UnitKind::Architecture(_), Meaning::Entity(entity)) => {
                let _ = self.analyze_architecture(entity, unit, unit.span());
            }
            (ast::UnitKind::PackageBody(_), Meaning::Package(package))
                if !package.is_instance() =>
            {
                let _ = self.analyze_package_body(package);
            }
            (ast::UnitKind::PackageBody(_), Meaning::Template(template)) => {
                let _ = template.package().map(|package| self.analyze_package_body(package));
            }
            (kind, _) => {
                let wanted = match kind {
                    ast::UnitKind::Architecture(_) => "an entity",
                    _ => "a package declaration",
                };
                let message = format!("`{}` is {}, not {wanted}", primary.name, primary.kind());
                let error = Diagnostic::error(unit.span(), message);
                self.report(error.declared(primary.span, "declared here"));
            }
        }
    }

    /// A unit's syntax. A built-in unit is parsed on first use, and may be empty in this standard.
    pub(super) fn syntax_of(&mut self, unit: &'static Unit) -> Option<&'static ast::DesignUnit> {
        *unit.syntax.get_or_init(|| {
            let Source::Builtin { text, suffix } = unit.source else { return None };
            let name = format!("{}/{}{suffix}.vhd", unit.library, unit.name);
            let file = self.sources.add_builtin(name, text.for_standard(self.standard));
            let standard = Standard::Vhdl2008;
            let mut found = Vec::new();
            let parsed = crate::vhdl::syntax::parse(&self.sources, file, standard, &mut found);
            for error in found.into_iter().filter(Diagnostic::is_error) {
                self.report(error);
            }
            keep(parsed).units.first()
        })
    }

    /// What a primary unit declares. `wanted` is the place that names it.
    pub(super) fn analyze_primary(
        &mut self,
        unit: &'static Unit,
        wanted: Span,
    ) -> Outcome<NamedRef> {
        match unit.state.get() {
            State::Done(result) => result,
            State::Active => {
                let error = Diagnostic::error(wanted, format!("`{}` depends on itself", unit.name));
                Err(self.report(error.declared(unit.span(), "while analysing this").rule("13.5")))
            }
            State::Waiting if stack::is_low() => {
                Err(self.report(stack::refusal(wanted, "units that need later ones")))
            }
            State::Waiting => {
                unit.state.set(State::Active);
                let syntax = self.syntax_of(unit).ok_or(Reported);
                let scope = unit.context_scope(None);
                let result =
                    syntax.and_then(|syntax| Analyzer::new(self, unit, scope).primary_unit(syntax));
                unit.state.set(State::Done(result));
                result
            }
        }
    }
}

impl Analyzer<'_> {
    /// Analyses the unit that a name has been found to denote, and notes the dependency.
    pub fn open_unit(&mut self, named: NamedRef, span: Span) -> Outcome<NamedRef> {
        let named = match named.meaning {
            Meaning::Unit(unit) => {
                let units = &self.library.units;
                let is_open = units.namesakes == Namesakes::NearestToUser;
                let unit = if is_open { units.nearest(unit, self.unit) } else { unit };
                let unit = unit.as_seen_by(self.unit);
                self.check_order(unit, span);
                match self.scope.enclosing(unit.span()).and(self.own_name(unit)) {
                    Some(own) => return Ok(own),
                    None => self.library.analyze_primary(unit, span)?,
                }
            }
            _ => named,
        };
        if let Meaning::Package(package) = named.meaning
            && let Some(tree) = package.tree.get()
            && self.scope.enclosing(named.span).is_none()
        {
            self.depend_on(tree);
        }
        Ok(named)
    }

    /// LRM 2008 13.1: files come in any order, but the units in one file are analysed as they
    /// stand.
    pub fn check_order(&mut self, needed: &Unit, span: Span) {
        if self.unit.precedes_in_file(needed)
            && !needed.precedes_in_file(self.unit)
            && needed.previous.is_none()
            && !self.in_instance
        {
            let message = format!("`{}` is needed before its place in this file", needed.name);
            let error = Diagnostic::error(span, message).label(needed.span(), "move this up");
            self.relaxed(error.rule("13.5"));
        }
    }

    /// How a unit that is still being analysed sees itself.
    fn own_name(&self, unit: &Unit) -> Option<NamedRef> {
        let outermost = self.scope.outwards().last()?;
        let own = outermost.own(unit.name).first().copied();
        own.filter(|own| own.span == unit.span() && matches!(unit.state.get(), State::Active))
    }
}
