//! Interface lists and subprograms (LRM 2008 4.2 to 4.4, 6.5).

use super::region::Region;
use super::{Builder, Ending};
use crate::support::source::Span;
use crate::vhdl::syntax::Standard::{Vhdl93, Vhdl2008};
use crate::vhdl::syntax::Symbol;
use crate::vhdl::syntax::ast::*;
use crate::vhdl::syntax::token::{Kind, Token};

/// A generic or port clause, with the map that may follow it.
#[derive(Default)]
pub(crate) struct Header {
    pub list: Vec<Interface>,
    pub map: Vec<Association>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum InterfaceList {
    Generics,
    Ports,
    ProcedureParameters,
    FunctionParameters,
}

/// The first rule of LRM 2008 4.2.2.1 and 6.5.2 that an interface object breaks.
fn broken_rule(object: &InterfaceObject, list: InterfaceList) -> Option<&'static str> {
    use InterfaceList::*;
    use ObjectClass::*;
    let mode = object.mode.unwrap_or(Mode::In);
    let is_parameter = matches!(list, ProcedureParameters | FunctionParameters);
    let class = object.class.unwrap_or(match list {
        Ports => Signal,
        ProcedureParameters if mode != Mode::In => Variable,
        _ => Constant,
    });
    let has_default = object.default.is_some();
    Some(match (list, class) {
        (Generics, Signal | Variable | File) => {
            "a generic cannot be a signal, a variable or a file"
        }
        (Generics, _) if mode != Mode::In => "a generic must have mode `in`",
        (Ports, Constant | Variable | File) => "a port must be a signal",
        (_, File) if object.mode.is_some() => "a file parameter has no mode",
        (FunctionParameters, _) if mode != Mode::In => "a function's parameter must have mode `in`",
        (FunctionParameters, Variable) => "a function's parameter cannot be a variable",
        _ if is_parameter && matches!(mode, Mode::Buffer | Mode::Linkage) => {
            "a parameter must have mode `in`, `out` or `inout`"
        }
        (_, Constant) if mode != Mode::In => "a constant must have mode `in`",
        (_, Constant | Variable | File) if object.bus => "only a signal can be a `bus`",
        (_, Signal) if is_parameter && object.bus => "a signal parameter cannot be declared `bus`",
        (_, Signal | File) if is_parameter && has_default => {
            "a signal or file parameter cannot have a default value"
        }
        (_, Variable) if has_default && mode != Mode::In => {
            "a variable parameter can have a default value only with mode `in`"
        }
        _ if has_default && mode == Mode::Linkage => "a linkage port cannot have a default value",
        _ => return None,
    })
}

impl Builder<'_> {
    pub fn interface(&mut self, mut kind: InterfaceKind, span: Span) -> Interface {
        let span = self.trimmed(span);
        if self.is_too_deep(span) {
            kind = InterfaceKind::Type(Ident { name: Symbol::new("_"), span });
        }
        Interface { kind, span }
    }

    pub fn interfaces(&mut self, items: Vec<Interface>, list: InterfaceList) -> Vec<Interface> {
        for Interface { kind, span } in &items {
            match kind {
                InterfaceKind::Object(object) => match broken_rule(object, list) {
                    Some(rule) => self.error(*span, rule),
                    None if object.class == Some(ObjectClass::File) => {
                        self.since(Vhdl93, *span, "a parameter of class `file`");
                    }
                    None => {}
                },
                _ if list == InterfaceList::Generics => {
                    self.since(Vhdl2008, *span, "a generic type, subprogram or package");
                }
                _ => self.error(*span, "only a generic can be a type, a subprogram or a package"),
            }
        }
        items
    }

    pub fn interface_subprogram(
        &mut self,
        spec: Box<SubprogramSpec>,
        default: Option<SubprogramDefault>,
    ) -> InterfaceKind {
        self.check_result(&spec);
        if let Some(first) = spec.generics.first() {
            self.error(first.span, "a subprogram in a generic list cannot have generics");
        }
        InterfaceKind::Subprogram { spec, default }
    }

    pub fn procedure(
        &mut self,
        word: Token,
        designator: Ident,
        generics: Header,
        parameters: Vec<Interface>,
    ) -> Box<SubprogramSpec> {
        if designator.name.is_operator() {
            self.error(designator.span, "the name of a procedure must be an identifier");
        }
        let parameters = self.interfaces(parameters, InterfaceList::ProcedureParameters);
        self.spec(word.span, designator, generics, parameters, None)
    }

    pub fn function(
        &mut self,
        purity: Option<Token>,
        word: Token,
        designator: Ident,
        generics: Header,
        parameters: Vec<Interface>,
        result: Option<Name>,
    ) -> Box<SubprogramSpec> {
        let parameters = self.interfaces(parameters, InterfaceList::FunctionParameters);
        let first = purity.unwrap_or(word);
        let mut spec = self.spec(first.span, designator, generics, parameters, result);
        spec.impure = first.kind == Kind::Impure;
        spec
    }

    fn spec(
        &mut self,
        first: Span,
        designator: Ident,
        generics: Header,
        parameters: Vec<Interface>,
        result: Option<Name>,
    ) -> Box<SubprogramSpec> {
        if designator.name.is_character() {
            self.error(designator.span, "a character literal cannot name a subprogram");
        }
        if let Some(generic) = generics.list.first() {
            self.since(Vhdl2008, generic.span, "a generic of a subprogram");
        }
        let closing = |last: &Interface| self.token_from(last.span.end).map(|token| token.span);
        let last = result.as_ref().map(|mark| mark.span).or(parameters.last().and_then(closing));
        Box::new(SubprogramSpec {
            designator,
            impure: false,
            generics: generics.list,
            generic_map: generics.map,
            parameters,
            result,
            span: first.to(last.unwrap_or(designator.span)),
        })
    }

    fn first_word(&self, spec: &SubprogramSpec) -> Option<Kind> {
        self.token_from(spec.span.start).map(|token| token.kind)
    }

    /// The grammar leaves `return` optional, because an instantiation starts the same way.
    fn check_result(&mut self, spec: &SubprogramSpec) {
        if spec.result.is_none() && self.first_word(spec) != Some(Kind::Procedure) {
            self.error(spec.span, "a function needs `return` and the type of its result");
        }
    }

    pub fn subprogram(&mut self, spec: Box<SubprogramSpec>) -> DeclarationKind {
        self.check_result(&spec);
        DeclarationKind::Subprogram(spec)
    }

    pub fn subprogram_body(
        &mut self,
        spec: SubprogramSpec,
        declarations: Vec<Declaration>,
        statements: Vec<Statement>,
        end: Token,
        word: Option<Token>,
        ending: Ending,
    ) -> DeclarationKind {
        self.check_result(&spec);
        self.check_region(&declarations, Region::Subprogram);
        self.check_end_label(Some(spec.designator), ending.label);
        if let Some(word) = word {
            self.optional_word(word);
            let is_procedure = self.first_word(&spec) == Some(Kind::Procedure);
            if is_procedure != (word.kind == Kind::Procedure) {
                let opened = if is_procedure { "procedure" } else { "function" };
                self.error(word.span, format!("expected `end {opened}`"));
            }
        }
        let end = end.span.to(ending.span);
        let body = SubprogramBody { spec, declarations, statements, end };
        DeclarationKind::SubprogramBody(Box::new(body))
    }

    pub fn subprogram_instance(
        &mut self,
        spec: &SubprogramSpec,
        template: Expr,
        signature: Option<Box<Signature>>,
        generic_map: Vec<Association>,
    ) -> DeclarationKind {
        self.since(Vhdl2008, spec.span, "a subprogram instantiation");
        let word = self.first_word(spec);
        let is_bare =
            spec.generics.is_empty() && spec.parameters.is_empty() && spec.result.is_none();
        if !is_bare || matches!(word, Some(Kind::Pure | Kind::Impure)) {
            self.error(
                spec.span,
                "an instantiation gives only the kind and name of the subprogram",
            );
        }
        DeclarationKind::SubprogramInstance(Box::new(SubprogramInstance {
            designator: spec.designator,
            is_function: word != Some(Kind::Procedure),
            template: self.name(template),
            signature: signature.map(|signature| *signature),
            generic_map,
        }))
    }
}
