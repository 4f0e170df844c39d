//! Sequential statements (LRM 2008 10).

use super::Builder;
use crate::support::source::{Diagnostic, Span};
use crate::vhdl::syntax::Standard::{Vhdl93, Vhdl2008};
use crate::vhdl::syntax::ast::*;
use crate::vhdl::syntax::token::Token;

impl Builder<'_> {
    /// Swaps the end label that `statement` came with for its own.
    pub fn statement(&mut self, label: Option<Ident>, statement: Statement) -> Statement {
        let Statement { label: end_label, mut kind, span } = statement;
        self.check_end_label(label, end_label);
        if let Some(label) = label
            && !matches!(kind, StatementKind::Loop { .. })
        {
            self.since(Vhdl93, label.span, "a label on this statement");
        }
        match &kind {
            StatementKind::Report { .. } => self.since(Vhdl93, span, "the report statement"),
            StatementKind::VariableAssign { value, .. } => self.check_sequential(value, span),
            StatementKind::SignalAssign(assignment) => {
                self.check_sequential(&assignment.value, span);
                if assignment.guarded {
                    self.error(span, "only a concurrent assignment can be `guarded`");
                }
                if matches!(&assignment.value, Assigned::Simple(waveform) if waveform.is_empty())
                    && self.input.standard < Vhdl2008
                {
                    let message = "`unaffected` in a sequential assignment needs VHDL-2008";
                    self.input.report(Diagnostic::warning(span, message));
                }
            }
            _ => {}
        }
        let span = label.map_or(span, |label| label.span.to(span));
        if self.is_too_deep(span) {
            kind = StatementKind::Null;
        }
        Statement { label, kind, span }
    }

    fn check_sequential<T>(&mut self, value: &Assigned<T>, span: Span) {
        if !matches!(value, Assigned::Simple(_)) {
            self.since(Vhdl2008, span, "a conditional or selected assignment in sequential code");
        }
    }

    pub fn aggregate_target(&mut self, target: Expr) -> Expr {
        if matches!(target.kind, ExprKind::Paren(_)) {
            self.error(target.span, "a target must be a name or an aggregate");
        }
        self.parenthesised_value(target)
    }

    pub(super) fn selection<T>(
        &mut self,
        selector: Expr,
        question: Option<Token>,
        alternatives: Vec<Alternative<T>>,
    ) -> Box<Selected<T>> {
        if let Some(question) = question {
            self.since(Vhdl2008, question.span, "a matching `case?` or `select?`");
        }
        for (index, alternative) in alternatives.iter().enumerate() {
            self.check_others(&alternative.choices, index + 1 == alternatives.len());
        }
        Box::new(Selected { selector, matching: question.is_some(), alternatives })
    }

    pub fn selected<T>(
        &mut self,
        (selector, question): (Expr, Option<Token>),
        alternatives: Vec<Alternative<T>>,
    ) -> Assigned<T> {
        Assigned::Selected(self.selection(selector, question, alternatives))
    }

    pub fn case(
        &mut self,
        question: Option<Token>,
        selector: Expr,
        alternatives: Vec<Alternative<Vec<Statement>>>,
        end: Token,
        end_question: Option<Token>,
    ) -> StatementKind {
        if alternatives.is_empty() {
            self.error(end.span, "a case statement needs at least one `when`");
        }
        match (question, end_question) {
            (Some(_), None) => self.error(end.span, "`case?` must end with `end case?`"),
            (None, Some(stray)) => self.error(stray.span, "only `case?` ends with `end case?`"),
            _ => {}
        }
        StatementKind::Case(self.selection(selector, question, alternatives))
    }
}
