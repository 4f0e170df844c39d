//! Names and association lists (LRM 2008 8, 6.5.7).

use super::Builder;
use crate::support::source::Span;
use crate::vhdl::syntax::Standard::{Vhdl93, Vhdl2008};
use crate::vhdl::syntax::ast::*;
use crate::vhdl::syntax::token::Token;
use crate::vhdl::syntax::{Symbol, literal};

/// Whether a name is only designators and dots.
pub(super) fn is_dotted(mut name: &Name) -> bool {
    while let ExprKind::Selected { prefix, .. } = &name.kind {
        name = prefix;
    }
    matches!(name.kind, ExprKind::Name(_))
}

impl Builder<'_> {
    pub fn character(&mut self, token: Token) -> Ident {
        Ident { name: Symbol::new(self.input.text(token.span)), span: token.span }
    }

    pub fn operator_symbol(&mut self, token: Token) -> Ident {
        self.operator_named(&literal::string(self.input.text(token.span)), token.span)
    }

    /// Where only a name can stand, a string is an operator symbol.
    pub fn name(&mut self, name: Expr) -> Name {
        match &name.kind {
            ExprKind::String(text) => self.operator_named(text, name.span).into(),
            _ => name,
        }
    }

    pub fn names(&mut self, names: Vec<Expr>) -> Vec<Name> {
        names.into_iter().map(|name| self.name(name)).collect()
    }

    fn prefix(&mut self, prefix: Expr) -> Box<Name> {
        Box::new(self.name(prefix))
    }

    pub fn selected_name(&mut self, prefix: Expr, suffix: Ident) -> Name {
        let (span, prefix) = (prefix.span.to(suffix.span), self.prefix(prefix));
        self.expr(ExprKind::Selected { prefix, suffix }, span)
    }

    pub fn all(&mut self, prefix: Expr, all: Token) -> Name {
        let (span, prefix) = (prefix.span.to(all.span), self.prefix(prefix));
        self.expr(ExprKind::All(prefix), span)
    }

    pub fn attribute(
        &mut self,
        prefix: Expr,
        signature: Option<Box<Signature>>,
        attribute: Ident,
    ) -> Name {
        let (span, prefix) = (prefix.span.to(attribute.span), self.prefix(prefix));
        self.expr(ExprKind::Attribute { prefix, signature, attribute }, span)
    }

    pub fn call(&mut self, prefix: Expr, args: Vec<Association>, close: Token) -> Name {
        let (span, prefix) = (prefix.span.to(close.span), self.prefix(prefix));
        let args = self.arguments(args);
        self.expr(ExprKind::Call { prefix, args }, span)
    }

    pub fn signature(
        &mut self,
        parameters: Vec<Name>,
        result: Option<Name>,
        span: Span,
    ) -> Box<Signature> {
        self.since(Vhdl93, span, "a signature");
        Box::new(Signature { parameters, result, span })
    }

    pub fn external_name(&mut self, name: ExternalName, span: Span) -> Name {
        self.since(Vhdl2008, span, "an external name");
        let in_package = name.start == PathStart::Package;
        if in_package && name.path.len() < 3 {
            self.error(span, "a path after `@` names a library, a package and an object");
        }
        for (position, element) in name.path.iter().enumerate() {
            if let Some(index) = &element.index
                && (in_package || position + 1 == name.path.len())
            {
                self.error(index.span, "in a path, only a generate label can have an index");
            }
        }
        self.expr(ExprKind::External(Box::new(name)), span)
    }

    pub fn named_association(&mut self, formal: Expr, actual: Expr) -> Association {
        Association { span: formal.span.to(actual.span), formal: Some(self.prefix(formal)), actual }
    }

    pub fn port_map(&mut self, list: Vec<Association>) -> Vec<Association> {
        let mut from_first_named = list.iter().skip_while(|each| each.formal.is_none());
        if let Some(late) = from_first_named.find(|each| each.formal.is_none()) {
            self.error(late.span, "a positional association cannot follow a named one");
        }
        list
    }

    /// Any association list but a port map.
    pub fn arguments(&mut self, list: Vec<Association>) -> Vec<Association> {
        for each in list.iter().filter(|each| matches!(each.actual.kind, ExprKind::Inertial(_))) {
            self.error(each.actual.span, "an actual can be `inertial` only in a port map");
        }
        self.port_map(list)
    }

    /// The names of a use clause.
    pub fn used(&mut self, mut names: Vec<Name>) -> Vec<Name> {
        names.retain(|name| match &name.kind {
            ExprKind::Selected { prefix, .. } | ExprKind::All(prefix) if is_dotted(prefix) => true,
            _ => {
                self.error(name.span, "expected a selected name, such as `work.pkg.all`");
                false
            }
        });
        names
    }
}
