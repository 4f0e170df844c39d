//! Literals, operators, aggregates and choices (LRM 2008 9).

use super::Builder;
use crate::support::source::{Diagnostic, Span};
use crate::vhdl::syntax::Standard::{Vhdl93, Vhdl2008};
use crate::vhdl::syntax::Symbol;
use crate::vhdl::syntax::ast::*;
use crate::vhdl::syntax::literal::{self, BitString};
use crate::vhdl::syntax::token::{Kind, Token};

fn is_logical(op: Operator) -> bool {
    use Operator::*;
    matches!(op, And | Or | Nand | Nor | Xor | Xnor)
}

fn is_matching(op: Operator) -> bool {
    use Operator::*;
    matches!(op, MatchEq | MatchNe | MatchLt | MatchLe | MatchGt | MatchGe)
}

impl Builder<'_> {
    /// A node that has children.
    pub(super) fn expr(&mut self, kind: ExprKind, span: Span) -> Expr {
        if self.is_too_deep(span) {
            return Ident { name: Symbol::new("_"), span }.into();
        }
        Expr { kind, span }
    }

    pub fn number(&mut self, Token { span, .. }: Token) -> Expr {
        let kind = literal::number(self.input.text(span)).unwrap_or_else(|message| {
            self.error(span, message);
            ExprKind::Integer(1)
        });
        Expr { kind, span }
    }

    pub fn physical(&mut self, number: Token, unit: Name) -> Expr {
        let span = number.span.to(unit.span);
        let value = Box::new(self.number(number));
        self.expr(ExprKind::Physical { value, unit: Box::new(unit) }, span)
    }

    pub fn string(&mut self, Token { span, .. }: Token) -> Expr {
        Expr { kind: ExprKind::String(literal::string(self.input.text(span))), span }
    }

    pub fn bit_string(&mut self, Token { span, .. }: Token) -> Expr {
        let literal = BitString::new(self.input.text(span));
        if literal.has_extended_prefix() {
            self.since(Vhdl2008, span, "a bit string with a length, a sign or the base `d`");
        } else if let Some(character) = literal.first_non_digit() {
            let what = format!("`{character}` is not a digit of this base, so the bit string");
            self.since(Vhdl2008, span, &what);
        }
        let bits = literal.expand().unwrap_or_else(|message| {
            self.error(span, message);
            Vec::new()
        });
        Expr { kind: ExprKind::BitString(bits), span }
    }

    fn operator(&mut self, token: Token) -> Operator {
        let text = self.input.text(token.span);
        // The grammar passes only operator tokens.
        let op = Operator::from_string(text.as_bytes()).unwrap_or(Operator::Plus);
        if is_matching(op) || op == Operator::Condition {
            self.since(Vhdl2008, token.span, &format!("the operator `{text}`"));
        }
        op
    }

    pub fn unary(&mut self, token: Token, operand: Expr) -> Expr {
        if token.kind == Kind::Logical {
            self.since(Vhdl2008, token.span, "a logical operator without a left operand");
        }
        let (op, span) = (self.operator(token), token.span.to(operand.span));
        self.expr(ExprKind::Unary { op, op_span: token.span, operand: Box::new(operand) }, span)
    }

    pub fn binary(&mut self, left: Expr, token: Token, right: Expr) -> Expr {
        let (op, span) = (self.operator(token), left.span.to(right.span));
        let (left, right) = (Box::new(left), Box::new(right));
        self.expr(ExprKind::Binary { op, op_span: token.span, left, right }, span)
    }

    /// LRM 2008 9.1: only a chain of one associative operator can do without parentheses.
    pub fn logical(&mut self, left: Expr, token: Token, right: Expr) -> Expr {
        if let ExprKind::Binary { op: earlier, op_span, .. } = left.kind
            && is_logical(earlier)
        {
            let op = self.operator(token);
            if op != earlier || matches!(op, Operator::Nand | Operator::Nor) {
                let message = format!(
                    "`{}` cannot follow `{}` without parentheses",
                    op.text(),
                    earlier.text()
                );
                self.input.report(Diagnostic::error(token.span, message).label(op_span, ""));
            }
        }
        self.binary(left, token, right)
    }

    /// Bounds and choices are simple expressions: nothing looser than `+` stands at their top.
    pub(super) fn check_simple(&mut self, expr: &Expr, what: &str) {
        use Operator::*;
        let simple = match expr.kind {
            ExprKind::Binary { op, .. } => {
                matches!(op, Plus | Minus | Concat | Mul | Div | Mod | Rem | Pow)
            }
            ExprKind::Unary { op, .. } => op != Condition,
            _ => true,
        };
        if !simple {
            self.error(expr.span, format!("as {what}, this expression needs parentheses"));
        }
    }

    pub fn choice(&mut self, choice: Expr) -> Choice {
        self.check_simple(&choice, "a choice");
        choice
    }

    pub(super) fn check_others(&mut self, choices: &[Choice], is_last: bool) {
        for others in choices.iter().filter(|choice| matches!(choice.kind, ExprKind::Others)) {
            if choices.len() > 1 {
                self.error(others.span, "`others` must be the only choice of its alternative");
            } else if !is_last {
                self.error(others.span, "`others` must be the last choice");
            }
        }
    }

    pub fn parenthesised(&mut self, mut elements: Vec<ElementAssociation>, span: Span) -> Expr {
        if elements.len() == 1
            && let Some(only) = elements.pop_if(|only| only.choices.is_empty())
        {
            return self.expr(ExprKind::Paren(Box::new(only.value)), span);
        }
        for (index, element) in elements.iter().enumerate() {
            self.check_others(&element.choices, index + 1 == elements.len());
        }
        let mut from_first_named = elements.iter().skip_while(|element| element.choices.is_empty());
        if let Some(late) = from_first_named.find(|element| element.choices.is_empty()) {
            self.error(late.span, "a positional element cannot follow a named one");
        }
        self.expr(ExprKind::Aggregate(elements), span)
    }

    /// Parentheses that turn out to hold values, and not an element resolution.
    pub fn parenthesised_value(&mut self, expr: Expr) -> Expr {
        let mut check = |value: &Expr| {
            if matches!(value.kind, ExprKind::Range { .. }) {
                self.error(value.span, "expected an expression, found a range");
            } else if matches!(value.kind, ExprKind::Subtype(_)) {
                self.error(value.span, "expected an expression, found a subtype indication");
            }
        };
        match &expr.kind {
            ExprKind::Paren(value) => check(value),
            ExprKind::Aggregate(elements) => elements.iter().for_each(|each| check(&each.value)),
            _ => {}
        }
        expr
    }

    pub fn qualified(&mut self, mark: Name, operand: Expr) -> Expr {
        let span = mark.span.to(operand.span);
        let mark = Box::new(self.type_mark(mark));
        let operand = Box::new(self.parenthesised_value(operand));
        self.expr(ExprKind::Qualified { mark, operand }, span)
    }

    pub fn allocator(&mut self, new: Token, mut operand: Expr) -> Expr {
        let span = new.span.to(operand.span);
        if !matches!(operand.kind, ExprKind::Qualified { .. }) {
            let subtype = self.subtype(None, operand, None);
            operand = self.subtype_expression(subtype);
        }
        self.expr(ExprKind::New(Box::new(operand)), span)
    }

    pub fn inertial(&mut self, word: Token, value: Expr) -> Expr {
        self.since(Vhdl2008, word.span, "`inertial` in a port map");
        let span = word.span.to(value.span);
        self.expr(ExprKind::Inertial(Box::new(value)), span)
    }

    /// The designator for a string that must spell an operator of the chosen standard.
    pub(super) fn operator_named(&mut self, text: &[u8], span: Span) -> Ident {
        use Operator::*;
        let op = Operator::from_string(text);
        match op {
            None => self.error(span, "this string is not an operator symbol"),
            Some(Xnor | Sll | Srl | Sla | Sra | Rol | Ror) => {
                self.since(Vhdl93, span, "this operator")
            }
            Some(op) if is_matching(op) || op == Condition => {
                self.since(Vhdl2008, span, "this operator");
            }
            Some(_) => {}
        }
        let unknown = || Symbol::new(&self.input.text(span).to_lowercase());
        Ident { name: op.map_or_else(unknown, Operator::symbol), span }
    }
}
