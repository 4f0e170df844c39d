//! Which declarations may stand in which declarative part.

use super::Builder;
use crate::vhdl::syntax::Standard::Vhdl2008;
use crate::vhdl::syntax::ast::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Region {
    Entity,
    Architecture,
    Block,
    Generate,
    Package,
    PackageBody,
    Process,
    Subprogram,
    Protected,
    ProtectedBody,
}

impl Region {
    fn description(self) -> &'static str {
        match self {
            Region::Entity => "an entity",
            Region::Architecture => "an architecture",
            Region::Block => "a block",
            Region::Generate => "a generate statement",
            Region::Package => "a package declaration",
            Region::PackageBody => "a package body",
            Region::Process => "a process",
            Region::Subprogram => "a subprogram",
            Region::Protected => "a protected type declaration",
            Region::ProtectedBody => "a protected type body",
        }
    }

    /// What a declaration is, if it cannot stand here.
    fn refusal(self, kind: &DeclarationKind) -> Option<&'static str> {
        use DeclarationKind as Is;
        let is_block = matches!(self, Region::Architecture | Region::Block | Region::Generate);
        let has_signals = is_block || matches!(self, Region::Entity | Region::Package);
        let has_bodies = self != Region::Package;
        let (what, allowed) = match kind {
            Is::Subprogram(_) | Is::SubprogramInstance(_) | Is::AttributeSpec(_) | Is::Use(_) => {
                return None;
            }
            Is::SubprogramBody(_) => ("a subprogram body", has_bodies),
            Is::PackageBody(_) => ("a package body", has_bodies),
            Is::Type { definition, .. }
                if matches!(**definition, TypeDefinition::ProtectedBody(_)) =>
            {
                ("a protected type body", has_bodies)
            }
            Is::Object(object) if object.class == ObjectClass::Signal => ("a signal", has_signals),
            Is::Disconnection(_) => ("a disconnection specification", has_signals),
            Is::Psl(_) => ("a PSL declaration", has_signals),
            Is::Component(_) => ("a component", is_block || self == Region::Package),
            Is::ConfigurationSpec(_) => ("a configuration specification", is_block),
            _ => ("this declaration", true),
        };
        (!allowed || self == Region::Protected).then_some(what)
    }
}

impl Builder<'_> {
    pub(super) fn check_region(&mut self, declarations: &[Declaration], region: Region) {
        for &Declaration { ref kind, span } in declarations {
            if let Some(what) = region.refusal(kind) {
                self.error(span, format!("{what} is not allowed in {}", region.description()));
                continue;
            }
            match kind {
                DeclarationKind::Package(_)
                | DeclarationKind::PackageBody(_)
                | DeclarationKind::PackageInstance(_) => {
                    self.since(Vhdl2008, span, "a package inside another unit");
                }
                DeclarationKind::Attribute { .. } | DeclarationKind::AttributeSpec(_)
                    if region == Region::PackageBody =>
                {
                    self.since(Vhdl2008, span, "an attribute in a package body");
                }
                DeclarationKind::Object(object)
                    if object.class == ObjectClass::Constant
                        && object.value.is_none()
                        && region != Region::Package =>
                {
                    self.error(span, "a constant needs a value, except in a package declaration");
                }
                _ => {}
            }
        }
        match region {
            // What a package may hold depends on where the package stands.
            Region::Package | Region::PackageBody | Region::Protected => {}
            Region::Process | Region::Subprogram | Region::ProtectedBody => {
                self.check_sharing(declarations, false, false);
            }
            _ => self.check_sharing(declarations, true, false),
        }
    }

    /// LRM 2008 6.4.2.4 and 4.7: variables are shared exactly where several processes can see them,
    /// and only there can a package have signals.
    pub(super) fn check_sharing(&mut self, list: &[Declaration], shared: bool, in_package: bool) {
        for &Declaration { ref kind, span } in list {
            match kind {
                DeclarationKind::Package(inner) => {
                    self.check_sharing(&inner.declarations, shared, true)
                }
                DeclarationKind::PackageBody(inner) => {
                    self.check_sharing(&inner.declarations, shared, true);
                }
                DeclarationKind::Object(object) => match object.class {
                    ObjectClass::Variable if shared && !object.shared => {
                        self.error(
                            span,
                            "a variable outside a process or subprogram must be `shared`",
                        );
                    }
                    ObjectClass::Variable if !shared && object.shared => {
                        let place = "a process, a subprogram or a protected type";
                        self.error(span, format!("a variable in {place} cannot be `shared`"));
                    }
                    ObjectClass::Signal if in_package && !shared => {
                        self.error(span, "a package in sequential code cannot declare a signal");
                    }
                    _ => {}
                },
                _ => {}
            }
        }
    }
}
