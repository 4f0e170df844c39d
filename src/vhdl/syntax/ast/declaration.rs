//! Declarations and specifications.

use super::{
    Association, DiscreteRange, Expr, Ident, Name, Package, PackageBody, PackageInstance,
    Signature, Statement, SubtypeIndication,
};
use crate::support::source::Span;

#[derive(Clone, Debug)]
pub(crate) struct Declaration {
    pub kind: DeclarationKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum DeclarationKind {
    Type {
        name: Ident,
        definition: Box<TypeDefinition>,
    },
    Subtype {
        name: Ident,
        subtype: Box<SubtypeIndication>,
    },
    Object(Box<ObjectDeclaration>),
    File(Box<FileDeclaration>),
    Alias(Box<Alias>),
    Component(Box<Component>),
    Attribute {
        name: Ident,
        mark: Box<Name>,
    },
    AttributeSpec(Box<AttributeSpec>),
    Subprogram(Box<SubprogramSpec>),
    SubprogramBody(Box<SubprogramBody>),
    SubprogramInstance(Box<SubprogramInstance>),
    Package(Box<Package>),
    PackageBody(Box<PackageBody>),
    PackageInstance(Box<PackageInstance>),
    /// Each name is a `Selected` or an `All`.
    Use(Vec<Name>),
    ConfigurationSpec(Box<ConfigurationSpec>),
    Disconnection(Box<Disconnection>),
    Psl(Box<super::psl::Item>),
    GroupTemplate {
        name: Ident,
        entries: Vec<GroupEntry>,
    },
    Group {
        name: Ident,
        template: Box<Name>,
        members: Vec<Name>,
    },
}

#[derive(Clone, Debug)]
pub(crate) enum TypeDefinition {
    Incomplete,
    Enumeration(Vec<Ident>),
    /// An integer or a floating-point type: a `Range` or a range attribute.
    Range(Expr),
    Physical {
        range: Expr,
        primary: Ident,
        secondary: Vec<SecondaryUnit>,
    },
    /// `array (mark range <>, ...) of element`
    UnboundedArray {
        indexes: Vec<Name>,
        element: SubtypeIndication,
    },
    ConstrainedArray {
        indexes: Vec<DiscreteRange>,
        element: SubtypeIndication,
    },
    Record(Vec<Field>),
    Access(SubtypeIndication),
    File(Name),
    Protected(Vec<Declaration>),
    ProtectedBody(Vec<Declaration>),
}

#[derive(Clone, Debug)]
pub(crate) struct SecondaryUnit {
    pub name: Ident,
    /// A `Physical` literal with an integer value, or the name of a unit.
    pub value: Expr,
}

#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub names: Vec<Ident>,
    pub subtype: SubtypeIndication,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ObjectClass {
    Constant,
    Signal,
    Variable,
    File,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum SignalKind {
    Register,
    Bus,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Mode {
    In,
    Out,
    Inout,
    Buffer,
    Linkage,
}

/// Constants, signals or variables. `shared` is set exactly where the region demands it.
#[derive(Clone, Debug)]
pub(crate) struct ObjectDeclaration {
    pub class: ObjectClass,
    pub shared: bool,
    pub names: Vec<Ident>,
    pub subtype: SubtypeIndication,
    pub signal_kind: Option<SignalKind>,
    pub value: Option<Expr>,
}

#[derive(Clone, Debug)]
pub(crate) struct FileDeclaration {
    pub names: Vec<Ident>,
    pub subtype: SubtypeIndication,
    pub open_kind: Option<Expr>,
    /// `In` or `Out` in the VHDL-87 form, which has no `open_kind`.
    pub mode: Option<Mode>,
    pub logical_name: Option<Expr>,
}

#[derive(Clone, Debug)]
pub(crate) struct Alias {
    pub designator: Ident,
    pub subtype: Option<SubtypeIndication>,
    pub target: Name,
    pub signature: Option<Signature>,
}

#[derive(Clone, Debug)]
pub(crate) struct Component {
    pub name: Ident,
    pub generics: Vec<Interface>,
    pub ports: Vec<Interface>,
}

/// An element of a generic, port or parameter list. Only generics can be other than objects.
#[derive(Clone, Debug)]
pub(crate) struct Interface {
    pub kind: InterfaceKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum InterfaceKind {
    Object(Box<InterfaceObject>),
    Type(Ident),
    Subprogram { spec: Box<SubprogramSpec>, default: Option<SubprogramDefault> },
    Package { name: Ident, template: Box<Name>, generics: InterfacePackageMap },
}

/// Class and mode are as written, and already checked against the kind of list.
#[derive(Clone, Debug)]
pub(crate) struct InterfaceObject {
    pub class: Option<ObjectClass>,
    pub names: Vec<Ident>,
    pub mode: Option<Mode>,
    pub subtype: SubtypeIndication,
    pub bus: bool,
    pub default: Option<Expr>,
}

#[derive(Clone, Debug)]
pub(crate) enum SubprogramDefault {
    /// `is <>`
    SameName,
    Name(Box<Name>),
}

#[derive(Clone, Debug)]
pub(crate) enum InterfacePackageMap {
    /// `generic map (<>)`
    Any,
    /// `generic map (default)`
    Default,
    Map(Vec<Association>),
}

#[derive(Clone, Debug)]
pub(crate) struct SubprogramSpec {
    pub designator: Ident,
    pub impure: bool,
    pub generics: Vec<Interface>,
    pub generic_map: Vec<Association>,
    pub parameters: Vec<Interface>,
    /// The type mark that a function returns; `None` for a procedure.
    pub result: Option<Name>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct SubprogramBody {
    pub spec: SubprogramSpec,
    pub declarations: Vec<Declaration>,
    pub statements: Vec<Statement>,
    /// From `end` to the semicolon.
    pub end: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct SubprogramInstance {
    pub designator: Ident,
    pub is_function: bool,
    pub template: Name,
    pub signature: Option<Signature>,
    pub generic_map: Vec<Association>,
}

/// A list of things, or one of the words that stand for one.
#[derive(Clone, Debug)]
pub(crate) enum Selection<T> {
    List(Vec<T>),
    Others,
    All,
}

#[derive(Clone, Debug)]
pub(crate) struct AttributeSpec {
    pub attribute: Ident,
    pub entities: Selection<EntityDesignator>,
    pub class: EntityClass,
    pub value: Expr,
}

#[derive(Clone, Debug)]
pub(crate) struct EntityDesignator {
    pub designator: Ident,
    pub signature: Option<Signature>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum EntityClass {
    Entity,
    Architecture,
    Configuration,
    Procedure,
    Function,
    Package,
    Type,
    Subtype,
    Constant,
    Signal,
    Variable,
    Component,
    Label,
    Literal,
    Units,
    Group,
    File,
    Property,
    Sequence,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct GroupEntry {
    pub class: EntityClass,
    /// `<>`, on the last entry only.
    pub repeats: bool,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Disconnection {
    pub signals: Selection<Name>,
    pub mark: Name,
    pub after: Expr,
}

#[derive(Clone, Debug)]
pub(crate) struct ConfigurationSpec {
    pub instances: ComponentSpec,
    pub binding: Binding,
}

/// `labels : component`
#[derive(Clone, Debug)]
pub(crate) struct ComponentSpec {
    pub labels: Selection<Ident>,
    pub component: Name,
    pub span: Span,
}

/// A map that is absent is empty, here and everywhere else.
#[derive(Clone, Debug)]
pub(crate) struct Binding {
    pub aspect: Option<EntityAspect>,
    pub generic_map: Vec<Association>,
    pub port_map: Vec<Association>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum EntityAspect {
    Entity { name: Name, architecture: Option<Ident> },
    Configuration(Name),
    Open,
}
