//! Named entities: what a declaration puts in a scope.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::declare::{PackageInfo, Template};
use super::design::{ComponentInfo, ConfigurationInfo, EntityInfo, Label};
use super::prelude::*;
use super::units::Unit;

pub(super) type NamedRef = &'static Named;

pub(super) struct Named {
    pub name: Symbol,
    pub span: Span,
    pub meaning: Meaning,
    pub home: ScopeRef,
    pub origin: Origin,
    /// What an alias stands for, if that is a whole named entity.
    pub aliased: Option<NamedRef>,
    /// A digest of the parameter and result types; equal for homographs (LRM 2008 4.5.1).
    pub profile: u64,
}

// A netlist has one or two for each gate.
const _: () = assert!(size_of::<Named>() <= 64);

/// Of two overloads that fit a call equally well, the one that is listed first here wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Origin {
    Explicit,
    /// A predefined operation.
    Implicit,
    /// A generic subprogram, standing for its actual.
    Formal,
}

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Object(ObjectRef),
    Type(SubtypeRef),
    Subtype(SubtypeRef),
    /// With the access types that wait for the full declaration.
    Incomplete(&'static RefCell<Vec<&'static Type>>),
    Subprogram(&'static Callable),
    Literal(SubtypeRef, u32),
    PhysicalUnit(&'static (SubtypeRef, i64)),
    Attribute(SubtypeRef),
    Component(&'static ComponentInfo),
    Label(&'static Label),
    GroupTemplate(&'static Vec<ast::GroupEntry>),
    Group,
    Library(ScopeRef),
    /// A primary unit, which may not have been analysed yet.
    Unit(&'static Unit),
    Package(&'static PackageInfo),
    /// An uninstantiated package or subprogram.
    Template(&'static Template),
    Entity(&'static EntityInfo),
    Architecture,
    Configuration(&'static ConfigurationInfo),
    Context(&'static Unit),
    Psl(&'static super::psl::PslName),
    /// A declaration that had an error.
    Broken,
}

#[derive(Clone, Copy)]
pub(super) struct Callable {
    /// Gives the parameters' names and defaults. It is not `callee` for a generic subprogram.
    pub view: &'static Subprogram,
    pub callee: &'static Subprogram,
    /// The protected object, in the alias of a method.
    pub receiver: Option<ExprRef>,
}

impl Callable {
    pub fn of(subprogram: &'static Subprogram) -> Callable {
        Callable { view: subprogram, callee: subprogram, receiver: None }
    }
}

/// Digests a profile. `key` gives the identity of a subtype's type.
pub(super) fn profile(meaning: Meaning, key: impl Fn(SubtypeRef) -> usize) -> u64 {
    let (parameters, result) = match meaning {
        Meaning::Subprogram(Callable { view, .. }) => (view.parameters.as_slice(), view.result),
        Meaning::Literal(subtype, _) => (&[][..], Some(subtype)),
        Meaning::Template(template) => return identity(template) as u64,
        _ => return 0,
    };
    let mut hasher = DefaultHasher::new();
    parameters.iter().for_each(|parameter| key(parameter.subtype).hash(&mut hasher));
    result.map_or(0, key).hash(&mut hasher);
    hasher.finish()
}

impl Named {
    pub fn new(ident: Ident, meaning: Meaning, home: ScopeRef) -> Named {
        Named {
            name: ident.name,
            span: ident.span,
            meaning,
            home,
            origin: Origin::Explicit,
            aliased: None,
            profile: profile(meaning, |subtype| identity(subtype.base)),
        }
    }

    /// Another name for this entity.
    pub fn alias(&'static self, ident: Ident, home: ScopeRef) -> Named {
        Named {
            aliased: Some(self.original()),
            profile: self.profile,
            ..Named::new(ident, self.meaning, home)
        }
    }

    pub fn original(&'static self) -> NamedRef {
        self.aliased.unwrap_or(self)
    }

    pub fn is(&'static self, other: NamedRef) -> bool {
        std::ptr::eq(self.original(), other.original())
    }

    pub fn is_overloadable(&self) -> bool {
        match self.meaning {
            Meaning::Subprogram(_) | Meaning::Literal(..) => true,
            Meaning::Template(template) => template.is_subprogram(),
            _ => false,
        }
    }

    /// The origin that counts in a tie. A generic type's operators may stand for overloads.
    pub fn rank(&self) -> Origin {
        let is_stand_in = self.callable().is_some_and(|it| !std::ptr::eq(it.view, it.callee));
        if is_stand_in { Origin::Formal } else { self.origin }
    }

    pub fn is_implicit(&self) -> bool {
        self.origin == Origin::Implicit
    }

    /// For two declarations of one designator (LRM 2008 12.3).
    pub fn is_homograph(&self, other: &Named) -> bool {
        self.profile == other.profile || !self.is_overloadable() || !other.is_overloadable()
    }

    /// The span that owns this entity's scope. An instance's differs from its template's name.
    pub fn inside(&self) -> Span {
        self.callable().map_or(self.span, |callable| callable.callee.span)
    }

    pub fn callable(&self) -> Option<Callable> {
        match self.meaning {
            Meaning::Subprogram(callable) => Some(*callable),
            _ => None,
        }
    }

    /// The type of a literal or of a function's result.
    pub fn result(&self) -> Option<SubtypeRef> {
        match self.meaning {
            Meaning::Subprogram(callable) => callable.view.result,
            Meaning::Literal(subtype, _) => Some(subtype),
            _ => None,
        }
    }

    pub fn parameters(&self) -> &'static [ObjectRef] {
        self.callable().map_or(&[], |callable| &callable.view.parameters)
    }

    /// `[integer, bit return boolean]`
    pub fn signature(&self) -> String {
        let marks = self.parameters().iter().map(|parameter| parameter.subtype.to_string());
        let result = self.result().map(|result| format!(" return {result}")).unwrap_or_default();
        format!("[{}]", (marks.collect::<Vec<_>>().join(", ") + &result).trim_start())
    }

    /// What kind of thing this is, with its article.
    pub fn kind(&self) -> &'static str {
        match self.meaning {
            Meaning::Object(object) => object.class.noun(),
            Meaning::Type(_) => "a type",
            Meaning::Subtype(_) => "a subtype",
            Meaning::Incomplete(_) => "an incomplete type",
            Meaning::Subprogram(_) if self.result().is_some() => "a function",
            Meaning::Subprogram(_) => "a procedure",
            Meaning::Literal(..) => "an enumeration literal",
            Meaning::PhysicalUnit(_) => "a unit",
            Meaning::Attribute(_) => "an attribute",
            Meaning::Component(_) => "a component",
            Meaning::Label(_) => "a label",
            Meaning::GroupTemplate(_) => "a group template",
            Meaning::Group => "a group",
            Meaning::Library(_) => "a library",
            Meaning::Unit(_) => "a design unit",
            Meaning::Package(_) => "a package",
            Meaning::Template(_) if self.is_overloadable() => "an uninstantiated subprogram",
            Meaning::Template(_) => "an uninstantiated package",
            Meaning::Entity(_) => "an entity",
            Meaning::Architecture => "an architecture",
            Meaning::Configuration(_) => "a configuration",
            Meaning::Context(_) => "a context",
            Meaning::Psl(name) => name.noun(),
            Meaning::Broken => "a faulty declaration",
        }
    }
}

impl Class {
    pub(super) fn noun(self) -> &'static str {
        match self {
            Class::Constant => "a constant",
            Class::Variable => "a variable",
            Class::Signal => "a signal",
            Class::File => "a file",
        }
    }
}

impl Mode {
    pub(super) fn word(self) -> &'static str {
        match self {
            Mode::In => "in",
            Mode::Out => "out",
            Mode::Inout => "inout",
            Mode::Buffer => "buffer",
            Mode::Linkage => "linkage",
        }
    }
}

impl Object {
    pub(super) fn new(ident: Ident, class: Class, subtype: SubtypeRef, kind: ObjectKind) -> Object {
        Object {
            name: ident.name,
            span: ident.span,
            class,
            subtype,
            kind,
            value: None,
            guarded: None,
            usage: Cell::default(),
            staticness: Staticness::Dynamic,
            folded: OnceCell::new(),
        }
    }

    pub(super) fn ident(&self) -> Ident {
        Ident { name: self.name, span: self.span }
    }

    /// The mode of a port or a parameter.
    pub(super) fn interface_mode(&self) -> Option<Mode> {
        match self.kind {
            ObjectKind::Port(mode) | ObjectKind::Parameter(mode) => Some(mode),
            _ => None,
        }
    }

    /// Records a use here and on whatever this is an alias of.
    pub(super) fn note_use(&self, change: fn(&mut Usage)) {
        let mut usage = self.usage.get();
        change(&mut usage);
        self.usage.set(usage);
        if let ObjectKind::Alias(name) = self.kind {
            name.note_use(change);
        }
    }
}
