//! The state of the walk over one design unit, and how it reports what it finds.

use smallvec::SmallVec;

use super::StandardTypes;
use super::named::profile;
use super::prelude::*;
use super::units::Unit;

pub(super) struct Analyzer<'a> {
    pub library: &'a mut Library,
    pub types: &'static StandardTypes,
    pub standard: Standard,
    pub unit: &'static Unit,
    pub scope: ScopeRef,
    /// The declarative part being built.
    pub items: Vec<Item>,
    /// Implicit signals that no declarative part has taken yet.
    pub implicit: Vec<Item>,
    pub dependencies: Vec<&'static Package>,
    pub process: Option<ProcessState>,
    pub subprogram: Option<SubprogramState>,
    /// The labels of the enclosing loops, outermost first.
    pub loops: Vec<Option<Symbol>>,
    /// The number of nodes made so far.
    pub size: usize,
    pub reach: Reach,
    /// Inside a generic unit whose actuals are unknown. The tree is thrown away.
    pub in_template: bool,
    /// Inside a generic unit that is being analysed again for an instance.
    pub in_instance: bool,
    /// Designators whose scope has begun but which are not yet visible (LRM 2008 12.3).
    pub declaring: SmallVec<[Ident; 2]>,
    /// Inside the prefix of an attribute that reads only the bounds of an object.
    pub bounds_only: bool,
    /// The interface list being declared, if its objects cannot yet be named.
    pub closed_list: Span,
    /// Where the architecture is given the attribute `foreign`.
    pub foreign_architecture: Option<Span>,
    /// Set inside a formula of PSL.
    pub psl: Option<Box<super::psl::Draft>>,
}

#[derive(Default)]
pub(super) struct ProcessState {
    pub drivers: Vec<Driven>,
    pub has_sensitivity: bool,
}

pub(super) struct SubprogramState {
    pub subprogram: &'static Subprogram,
    /// The innermost enclosing pure function, with the frame of its scope.
    pub pure: Option<(&'static Subprogram, u32)>,
    /// Whether this is, or is declared in, a function.
    pub in_function: bool,
    pub waits: bool,
    pub waits_in_call: bool,
    pub calls: Vec<&'static Subprogram>,
    /// The outermost frame of which it names a signal, a variable or a file.
    pub outermost: u32,
}

/// Whether the code being analysed runs when the code around it does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reach {
    Certain,
    Possible,
    /// Under a condition on constants, which often exists to keep it from running.
    Doubtful,
}

pub(super) trait Rule {
    /// Names the clause of IEEE 1076-2008 that the input breaks.
    fn rule(self, clause: &str) -> Diagnostic;
    /// Points at a declaration, if a file holds it.
    fn declared(self, span: Span, text: &str) -> Diagnostic;
    fn suggest<'a>(self, name: Symbol, known: impl IntoIterator<Item = &'a str>) -> Diagnostic;
}

impl Rule for Diagnostic {
    fn rule(self, clause: &str) -> Diagnostic {
        self.note(format!("see IEEE 1076-2008, {clause}"))
    }

    fn declared(self, span: Span, text: &str) -> Diagnostic {
        if span == Span::NONE { self } else { self.label(span, text) }
    }

    fn suggest<'a>(self, name: Symbol, known: impl IntoIterator<Item = &'a str>) -> Diagnostic {
        let known = known.into_iter().filter(|other| !other.starts_with(['\'', '"']));
        match crate::support::source::closest(
            name.as_str(),
            known.filter(|other| *other != name.as_str()),
        ) {
            Some(other) if !name.is_character() => self.caption(format!("did you mean `{other}`?")),
            _ => self,
        }
    }
}

impl<'a> Analyzer<'a> {
    pub fn new(library: &'a mut Library, unit: &'static Unit, scope: ScopeRef) -> Analyzer<'a> {
        Analyzer {
            types: library.types,
            standard: library.standard,
            library,
            unit,
            scope,
            items: Vec::new(),
            implicit: Vec::new(),
            dependencies: Vec::new(),
            process: None,
            subprogram: None,
            loops: Vec::new(),
            size: 0,
            reach: Reach::Certain,
            in_template: false,
            in_instance: false,
            declaring: SmallVec::new(),
            bounds_only: false,
            closed_list: Span::NONE,
            foreign_architecture: None,
            psl: None,
        }
    }

    pub fn is_2008(&self) -> bool {
        self.standard >= Standard::Vhdl2008
    }

    pub fn report(&mut self, diagnostic: Diagnostic) -> Reported {
        let place = diagnostic.labels.first().map(|(span, _)| *span);
        let [_, errors] = &self.library.told;
        // An instance would tell its template's fault again, in terms of the actual types.
        if self.in_instance && errors.iter().any(|(told, _)| *told == place) {
            self.library.errors += 1;
            return Reported;
        }
        self.library.report(diagnostic)
    }

    pub fn error(&mut self, span: Span, message: impl Into<String>, clause: &str) -> Reported {
        self.report(Diagnostic::error(span, message).rule(clause))
    }

    pub fn refuse<T>(&mut self, span: Span, text: impl Into<String>, clause: &str) -> Outcome<T> {
        Err(self.error(span, text, clause))
    }

    pub fn require(&mut self, holds: bool, span: Span, message: &str, clause: &str) -> Outcome<()> {
        if holds { Ok(()) } else { self.refuse(span, message, clause) }
    }

    /// Like `require`, for a fault that does not stop the analysis of its construct.
    pub fn check(&mut self, holds: bool, span: Span, message: &str, clause: &str) {
        if !holds {
            self.error(span, message, clause);
        }
    }

    /// A rule that much VHDL-2008 code breaks, because its tools relax it: there, only a warning.
    pub fn relaxed(&mut self, diagnostic: Diagnostic) {
        if self.is_2008() {
            self.tolerate(diagnostic);
        } else {
            self.report(diagnostic);
        }
    }

    /// Accepts, with a warning, a breach that other simulators accept in every standard.
    pub fn tolerate(&mut self, diagnostic: Diagnostic) {
        self.report(Diagnostic { level: crate::support::source::Level::Warning, ..diagnostic });
    }

    pub fn unsupported<T>(&mut self, span: Span, what: &str) -> Outcome<T> {
        Err(self.report(Diagnostic::unsupported(span, what)))
    }

    /// Goes on after a construct that may have failed. None is ever left out without an error.
    pub fn recover<T>(&mut self, result: Outcome<T>, span: Span) -> Option<T> {
        if result.is_err() && !self.library.has_errors() {
            self.report(Diagnostic::unsupported(span, "this construct"));
        }
        result.ok()
    }

    /// The source text of a span, for a message.
    pub fn quote(&self, span: Span) -> String {
        let text = self.library.sources.text(span);
        if text.len() > 60 || text.contains('\n') { "this".into() } else { format!("`{text}`") }
    }

    pub fn node(&mut self, kind: ExprKind, subtype: SubtypeRef, span: Span) -> ExprRef {
        self.size += 1;
        keep(Expr { kind, subtype, span })
    }

    pub fn within<T>(&mut self, scope: ScopeRef, step: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.scope, scope);
        let result = step(self);
        self.scope = outer;
        result
    }

    /// Runs a step that fills a declarative part of its own.
    pub fn collecting<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> (Vec<Item>, T) {
        let outer = std::mem::take(&mut self.items);
        let result = step(self);
        (std::mem::replace(&mut self.items, outer), result)
    }

    pub fn reaching<T>(&mut self, reach: Reach, step: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.reach;
        self.reach = outer.max(reach);
        let result = step(self);
        self.reach = outer;
        result
    }

    /// Runs a step inside the declaration of `names`. If it fails, they are declared as broken.
    pub fn introducing<T>(
        &mut self,
        names: &[Ident],
        step: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        let outer = std::mem::replace(&mut self.declaring, names.into());
        let result = step(self);
        self.declaring = outer;
        if result.is_err() {
            names.iter().for_each(|&name| self.declare_broken(name));
        }
        result
    }

    pub fn declare_broken(&mut self, ident: Ident) {
        self.scope.replace(keep(Named::new(ident, Meaning::Broken, self.scope)));
    }

    pub fn declare(&mut self, ident: Ident, meaning: Meaning) -> NamedRef {
        let named = Named::new(ident, meaning, self.scope);
        self.add(Named { profile: self.profile(meaning), ..named })
    }

    pub fn profile(&self, meaning: Meaning) -> u64 {
        profile(meaning, |subtype| self.library.generics.type_key(subtype))
    }

    pub fn add(&mut self, named: Named) -> NamedRef {
        let named = keep(named);
        if let Err(earlier) = self.scope.declare(named)
            && !matches!(earlier.meaning, Meaning::Broken)
        {
            let message = format!("`{}` is already declared in this region", named.name);
            let (first, second) = match earlier.home.kind == self.scope.kind {
                true => (earlier.span.min(named.span), earlier.span.max(named.span)),
                false => (earlier.span, named.span),
            };
            let error = Diagnostic::error(second, message).declared(first, "first declared here");
            self.report(error.rule("12.3"));
        }
        named
    }

    pub fn depend_on(&mut self, package: &'static Package) {
        if !self.dependencies.iter().any(|&known| std::ptr::eq(known, package)) {
            self.dependencies.push(package);
        }
    }

    /// The items of a design unit: the packages that it needs, then `items`.
    pub fn after_dependencies(&self, mut items: Vec<Item>) -> Vec<Item> {
        items.splice(..0, self.dependencies.iter().map(|&package| Item::Package(package)));
        items
    }

    pub fn new_region(&mut self, scope: ScopeRef) -> RegionId {
        self.library.regions += 1;
        let id = RegionId(self.library.regions);
        scope.region.set(Some(id));
        id
    }
}

/// Analyses every element, so that each reports its own errors.
pub(super) fn each<T, U>(
    list: impl IntoIterator<Item = T>,
    mut step: impl FnMut(T) -> Outcome<U>,
) -> Outcome<Vec<U>> {
    let list = list.into_iter();
    let mut results = Ok(Vec::with_capacity(list.size_hint().0));
    for element in list {
        match (step(element), &mut results) {
            (Ok(result), Ok(results)) => results.push(result),
            _ => results = Err(Reported),
        }
    }
    results
}
