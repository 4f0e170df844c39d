//! Types, objects, aliases, components, groups and specifications (LRM 2008 5 to 7).

use super::name::is_dotted;
use super::region::Region;
use super::{Builder, Ending};
use crate::support::source::{Diagnostic, Span};
use crate::vhdl::syntax::Standard::{Vhdl87, Vhdl93, Vhdl2008};
use crate::vhdl::syntax::ast::*;
use crate::vhdl::syntax::token::{Kind, Token};

impl Builder<'_> {
    pub fn declaration(&mut self, mut kind: DeclarationKind, span: Span) -> Declaration {
        match &kind {
            DeclarationKind::Object(object) => {
                if object.shared && object.class != ObjectClass::Variable {
                    self.error(span, "only a variable can be `shared`");
                } else if object.signal_kind.is_some() && object.class != ObjectClass::Signal {
                    self.error(span, "only a signal can be a `register` or a `bus`");
                }
            }
            DeclarationKind::File(file) => self.check_file(file, span),
            _ => {}
        }
        if self.is_too_deep(span) {
            kind = DeclarationKind::Use(Vec::new());
        }
        Declaration { kind, span }
    }

    pub fn type_declaration(&mut self, name: Ident, definition: TypeDefinition) -> DeclarationKind {
        DeclarationKind::Type { name, definition: Box::new(definition) }
    }

    /// For the constructs whose name VHDL-87 does not repeat.
    fn check_end_name(&mut self, name: Ident, ending: Ending) {
        if let Some(label) = ending.label {
            self.since(Vhdl93, label.span, "a name in this place");
        }
        self.check_end_label(Some(name), ending.label);
    }

    pub fn physical_type(
        &mut self,
        name: Ident,
        range: Expr,
        primary: Ident,
        secondary: Vec<SecondaryUnit>,
        ending: Ending,
    ) -> DeclarationKind {
        self.check_end_name(name, ending);
        self.type_declaration(name, TypeDefinition::Physical { range, primary, secondary })
    }

    pub fn secondary_unit(&mut self, name: Ident, value: Expr) -> SecondaryUnit {
        match &value.kind {
            ExprKind::Physical { value, .. } if matches!(value.kind, ExprKind::Real(_)) => {
                self.error(value.span, "a secondary unit must be a whole number of another unit");
            }
            ExprKind::Physical { .. } => {}
            _ if is_dotted(&value) => {}
            _ => self.error(value.span, "expected a physical literal, such as `1000 mm`"),
        }
        SecondaryUnit { name, value }
    }

    pub fn record_type(
        &mut self,
        name: Ident,
        fields: Vec<Field>,
        end: Token,
        ending: Ending,
    ) -> DeclarationKind {
        if fields.is_empty() && self.resumed_at.is_none() {
            self.error(end.span, "a record needs at least one element");
        }
        self.check_end_name(name, ending);
        self.type_declaration(name, TypeDefinition::Record(fields))
    }

    pub fn protected_type(
        &mut self,
        name: Ident,
        declarations: Vec<Declaration>,
        ending: Ending,
    ) -> DeclarationKind {
        self.check_region(&declarations, Region::Protected);
        self.check_end_name(name, ending);
        self.type_declaration(name, TypeDefinition::Protected(declarations))
    }

    pub fn protected_body(
        &mut self,
        name: Ident,
        declarations: Vec<Declaration>,
        ending: Ending,
    ) -> DeclarationKind {
        self.check_region(&declarations, Region::ProtectedBody);
        self.check_end_name(name, ending);
        self.type_declaration(name, TypeDefinition::ProtectedBody(declarations))
    }

    pub fn file(
        &mut self,
        names: Vec<Ident>,
        subtype: SubtypeIndication,
        open_kind: Option<Expr>,
        mode: Option<Mode>,
        logical_name: Option<Expr>,
    ) -> DeclarationKind {
        let file = FileDeclaration { names, subtype, open_kind, mode, logical_name };
        DeclarationKind::File(Box::new(file))
    }

    fn check_file(&mut self, file: &FileDeclaration, span: Span) {
        if file.open_kind.is_some() || file.logical_name.is_none() || file.names.len() > 1 {
            self.since(Vhdl93, span, "this form of file declaration");
        }
        let Some(mode) = file.mode else { return };
        if file.open_kind.is_some() {
            self.error(span, "a file declaration cannot have both `open` and a mode");
        } else if self.input.standard > Vhdl87 {
            let kind = if mode == Mode::In { "read_mode" } else { "write_mode" };
            let warning = Diagnostic::warning(span, "this is a VHDL-87 file declaration");
            self.input.report(warning.note(format!("since VHDL-93 it is `open {kind} is ...`")));
        }
    }

    pub fn alias(
        &mut self,
        designator: Ident,
        subtype: Option<SubtypeIndication>,
        target: Expr,
        signature: Option<Box<Signature>>,
    ) -> DeclarationKind {
        if subtype.is_none() {
            self.since(Vhdl93, designator.span, "an alias without a subtype");
        }
        let (target, signature) = (self.name(target), signature.map(|signature| *signature));
        DeclarationKind::Alias(Box::new(Alias { designator, subtype, target, signature }))
    }

    pub fn component(
        &mut self,
        name: Ident,
        generics: Vec<Interface>,
        ports: Vec<Interface>,
        ending: Ending,
    ) -> DeclarationKind {
        self.check_end_name(name, ending);
        DeclarationKind::Component(Box::new(Component { name, generics, ports }))
    }

    pub fn configuration_spec(
        &mut self,
        instances: ComponentSpec,
        binding: Binding,
        end: Option<Token>,
    ) -> DeclarationKind {
        if let Some(end) = end {
            self.since(Vhdl2008, end.span, "`end for` after a configuration specification");
        }
        // LRM 2008 7.3.2.1
        if binding.aspect.is_none() {
            self.error(binding.span, "expected `use entity`, `use configuration` or `use open`");
        }
        DeclarationKind::ConfigurationSpec(Box::new(ConfigurationSpec { instances, binding }))
    }

    pub fn group_template(&mut self, name: Ident, entries: Vec<GroupEntry>) -> DeclarationKind {
        for early in entries.iter().rev().skip(1).filter(|entry| entry.repeats) {
            self.error(early.span, "only the last entry of a group template can have `<>`");
        }
        DeclarationKind::GroupTemplate { name, entries }
    }

    pub fn entity_class(&mut self, word: Token) -> EntityClass {
        match word.kind {
            Kind::Entity => EntityClass::Entity,
            Kind::Architecture => EntityClass::Architecture,
            Kind::Configuration => EntityClass::Configuration,
            Kind::Procedure => EntityClass::Procedure,
            Kind::Function => EntityClass::Function,
            Kind::Package => EntityClass::Package,
            Kind::Type => EntityClass::Type,
            Kind::Subtype => EntityClass::Subtype,
            Kind::Constant => EntityClass::Constant,
            Kind::Signal => EntityClass::Signal,
            Kind::Variable => EntityClass::Variable,
            Kind::Component => EntityClass::Component,
            Kind::Label => EntityClass::Label,
            Kind::Literal => EntityClass::Literal,
            Kind::Units => EntityClass::Units,
            Kind::Group => EntityClass::Group,
            Kind::File => EntityClass::File,
            _ => match self.ident(word).name.as_str() {
                "property" if self.input.standard >= Vhdl2008 => EntityClass::Property,
                "sequence" if self.input.standard >= Vhdl2008 => EntityClass::Sequence,
                other => {
                    self.error(word.span, format!("expected an entity class, found `{other}`"));
                    EntityClass::Label
                }
            },
        }
    }
}
