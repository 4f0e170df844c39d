//! Puts PSL items, which their own grammar has parsed, in their places in the VHDL tree.

use super::region::Region;
use super::{Builder, GenerateItem};
use crate::support::source::Span;
use crate::vhdl::syntax::ast::psl::{Item, ItemKind, VerificationUnit};
use crate::vhdl::syntax::ast::*;
use crate::vhdl::syntax::token::Token;

impl Builder<'_> {
    fn psl_at(&self, span: Span) -> Box<Item> {
        let position = self.psl_items.partition_point(|item| item.span.start < span.start);
        Box::new(self.psl_items[position].clone())
    }

    pub fn psl_declaration(&mut self, Token { span, .. }: Token) -> Declaration {
        let item = self.psl_at(span);
        if matches!(item.kind, ItemKind::Directive(_)) {
            self.error(span, "a PSL directive belongs among the concurrent statements");
        }
        Declaration { kind: DeclarationKind::Psl(item), span }
    }

    pub fn psl_statement(&mut self, Token { span, .. }: Token) -> Concurrent {
        let item = self.psl_at(span);
        Concurrent { label: item.label, postponed: false, kind: ConcurrentKind::Psl(item), span }
    }

    /// Declarations and statements come in any order.
    pub fn verification_unit(
        &mut self,
        name: Ident,
        target: Option<(Ident, Option<Ident>)>,
        items: Vec<GenerateItem>,
    ) -> UnitKind {
        let (inherits, declarations, statements) = Default::default();
        let mut unit = VerificationUnit { name, target, inherits, declarations, statements };
        for item in items {
            match item {
                GenerateItem::Declaration(declaration) => unit.declarations.push(declaration),
                GenerateItem::Statement(statement) => unit.statements.push(statement),
                GenerateItem::Begin(span) => self.error(span, "a verification unit has no `begin`"),
                GenerateItem::Psl(token) => match self.psl_at(token.span).kind {
                    ItemKind::Inherit(names) => unit.inherits.extend(names),
                    _ => unit.statements.push(self.psl_statement(token)),
                },
            }
        }
        self.check_region(&unit.declarations, Region::Block);
        UnitKind::Verification(Box::new(unit))
    }
}
