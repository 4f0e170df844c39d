//! Design units and configurations.

use super::{Association, Binding, ComponentSpec, Concurrent, Declaration, Ident, Interface, Name};
use crate::support::source::Span;

#[derive(Clone, Debug, Default)]
pub(crate) struct DesignFile {
    pub units: Vec<DesignUnit>,
}

#[derive(Clone, Debug)]
pub(crate) struct DesignUnit {
    pub context: Vec<ContextItem>,
    pub kind: UnitKind,
    /// The library unit, without its context clause.
    pub span: Span,
}

impl DesignUnit {
    pub fn name(&self) -> Ident {
        match &self.kind {
            UnitKind::Entity(unit) => unit.name,
            UnitKind::Architecture(unit) => unit.name,
            UnitKind::Package(unit) => unit.name,
            UnitKind::PackageBody(unit) => unit.name,
            UnitKind::PackageInstance(unit) => unit.name,
            UnitKind::Configuration(unit) => unit.name,
            UnitKind::Context(unit) => unit.name,
            UnitKind::Verification(unit) => unit.name,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct ContextItem {
    pub kind: ContextItemKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum ContextItemKind {
    Library(Vec<Ident>),
    /// Each name is a `Selected` or an `All`.
    Use(Vec<Name>),
    /// Each name is a `Selected`.
    Context(Vec<Name>),
}

#[derive(Clone, Debug)]
pub(crate) enum UnitKind {
    Entity(Box<Entity>),
    Architecture(Box<Architecture>),
    Package(Box<Package>),
    PackageBody(Box<PackageBody>),
    PackageInstance(Box<PackageInstance>),
    Configuration(Box<Configuration>),
    Context(Box<Context>),
    Verification(Box<super::psl::VerificationUnit>),
}

#[derive(Clone, Debug)]
pub(crate) struct Entity {
    pub name: Ident,
    pub generics: Vec<Interface>,
    pub ports: Vec<Interface>,
    pub declarations: Vec<Declaration>,
    /// Processes, assertions and procedure calls. Whether they are passive is not checked.
    pub statements: Vec<Concurrent>,
}

#[derive(Clone, Debug)]
pub(crate) struct Architecture {
    pub name: Ident,
    /// A simple or a selected name.
    pub entity: Name,
    pub declarations: Vec<Declaration>,
    pub statements: Vec<Concurrent>,
}

#[derive(Clone, Debug)]
pub(crate) struct Package {
    pub name: Ident,
    pub generics: Vec<Interface>,
    pub generic_map: Vec<Association>,
    pub declarations: Vec<Declaration>,
}

#[derive(Clone, Debug)]
pub(crate) struct PackageBody {
    pub name: Ident,
    pub declarations: Vec<Declaration>,
}

#[derive(Clone, Debug)]
pub(crate) struct PackageInstance {
    pub name: Ident,
    pub template: Name,
    pub generic_map: Vec<Association>,
}

#[derive(Clone, Debug)]
pub(crate) struct Context {
    pub name: Ident,
    pub items: Vec<ContextItem>,
}

#[derive(Clone, Debug)]
pub(crate) struct Configuration {
    pub name: Ident,
    /// A simple or a selected name.
    pub entity: Name,
    pub declarations: Vec<Declaration>,
    pub block: BlockConfiguration,
}

#[derive(Clone, Debug)]
pub(crate) struct BlockConfiguration {
    /// An architecture name or a label, inside a `Call` if it has a generate specification.
    pub block: Name,
    /// The names of all its use clauses.
    pub uses: Vec<Name>,
    pub items: Vec<ConfigurationItem>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum ConfigurationItem {
    Block(Box<BlockConfiguration>),
    Component(Box<ComponentConfiguration>),
}

#[derive(Clone, Debug)]
pub(crate) struct ComponentConfiguration {
    pub instances: ComponentSpec,
    pub binding: Option<Binding>,
    pub block: Option<BlockConfiguration>,
    pub span: Span,
}
