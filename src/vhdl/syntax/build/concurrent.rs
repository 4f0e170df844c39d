//! Concurrent statements (LRM 2008 11).

use super::name::is_dotted;
use super::region::Region;
use super::{Builder, Ending, Header};
use crate::support::source::Span;
use crate::vhdl::syntax::Standard::{Vhdl93, Vhdl2008};
use crate::vhdl::syntax::ast::*;
use crate::vhdl::syntax::token::Token;

pub(crate) enum GenerateItem {
    Declaration(Declaration),
    Begin(Span),
    Statement(Concurrent),
    Psl(Token),
}

impl Builder<'_> {
    /// Swaps the end label that `statement` came with for its own.
    pub fn concurrent(&mut self, label: Option<Ident>, statement: Concurrent) -> Concurrent {
        let Concurrent { label: end_label, postponed, mut kind, span } = statement;
        self.check_end_label(label, end_label);
        if let ConcurrentKind::SignalAssign(assignment) = &kind {
            self.check_concurrent_assignment(&assignment.value);
        }
        let span = label.map_or(span, |label| label.span.to(span));
        if self.is_too_deep(span) {
            kind = ConcurrentKind::IfGenerate(Vec::new());
        }
        Concurrent { label, postponed, kind, span }
    }

    fn check_concurrent_assignment(&mut self, value: &Assigned<Waveform>) {
        match value {
            Assigned::Simple(waveform) => self.check_no_null(waveform),
            Assigned::Conditional(branches) => {
                branches.iter().for_each(|branch| self.check_no_null(&branch.body));
                if let Some(last) = branches.last().filter(|last| last.condition.is_some()) {
                    self.since(Vhdl93, last.span, "a conditional assignment without a last `else`");
                }
            }
            Assigned::Selected(selected) => {
                selected.alternatives.iter().for_each(|each| self.check_no_null(&each.body));
            }
        }
    }

    /// LRM 2008 11.6
    fn check_no_null(&mut self, waveform: &Waveform) {
        for null in waveform.iter().filter(|element| matches!(element.value.kind, ExprKind::Null)) {
            self.error(null.value.span, "a concurrent assignment cannot have a null transaction");
        }
    }

    /// `postponed` is as the end of the process says, until the grammar has seen its start.
    pub fn process(
        &mut self,
        word: Token,
        sensitivity: Option<Sensitivity>,
        declarations: Vec<Declaration>,
        statements: Vec<Statement>,
        postponed: bool,
        ending: Ending,
    ) -> Concurrent {
        self.check_region(&declarations, Region::Process);
        let process = Box::new(Process { sensitivity, declarations, statements });
        let span = word.span.to(ending.span);
        Concurrent { label: ending.label, postponed, kind: ConcurrentKind::Process(process), span }
    }

    pub fn not_postponed(&mut self, statement: Concurrent) -> Concurrent {
        if statement.postponed {
            let semicolon = Span::new(statement.span.end - 1, statement.span.end);
            self.error(semicolon, "only a postponed process ends with `end postponed process`");
        }
        statement
    }

    pub fn block(
        &mut self,
        guard: Option<Expr>,
        generics: Header,
        ports: Header,
        declarations: Vec<Declaration>,
        statements: Vec<Concurrent>,
    ) -> ConcurrentKind {
        self.check_region(&declarations, Region::Block);
        ConcurrentKind::Block(Box::new(Block {
            guard,
            generics: generics.list,
            generic_map: generics.map,
            ports: ports.list,
            port_map: ports.map,
            declarations,
            statements,
        }))
    }

    pub fn component_instance(
        &mut self,
        name: Name,
        generic_map: Vec<Association>,
        port_map: Vec<Association>,
    ) -> Box<Instance> {
        if !is_dotted(&name) {
            self.error(name.span, "expected the name of a component");
        }
        Box::new(Instance { unit: InstantiatedUnit::Component(name), generic_map, port_map })
    }

    /// The body's `label` is the one at its end, until `alternative` has checked it.
    pub fn generate_body(
        &mut self,
        items: Vec<GenerateItem>,
        ending: Option<Ending>,
        span: Span,
    ) -> GenerateBody {
        let (mut declarations, mut statements, mut begun) = (Vec::new(), Vec::new(), false);
        let has_begin = items.iter().any(|item| matches!(item, GenerateItem::Begin(_)));
        for item in items {
            let in_statements = begun || !statements.is_empty();
            match item {
                GenerateItem::Declaration(Declaration { span, .. }) | GenerateItem::Begin(span)
                    if in_statements =>
                {
                    self.error(span, "expected a concurrent statement");
                }
                GenerateItem::Declaration(declaration) => declarations.push(declaration),
                GenerateItem::Begin(span) => {
                    self.since(Vhdl93, span, "a declarative part in a generate statement");
                    begun = true;
                }
                GenerateItem::Statement(statement) => statements.push(statement),
                GenerateItem::Psl(token) if has_begin && !in_statements => {
                    declarations.push(self.psl_declaration(token));
                }
                GenerateItem::Psl(token) => statements.push(self.psl_statement(token)),
            }
        }
        if let Some(last) = declarations.last().filter(|_| !begun) {
            self.error(last.span, "expected `begin` after this declaration");
        }
        if let Some(ending) = &ending {
            self.since(Vhdl2008, ending.span, "`end` without `generate` in a generate statement");
        }
        self.check_region(&declarations, Region::Generate);
        let label = ending.and_then(|ending| ending.label);
        GenerateBody { label, declarations, statements, span }
    }

    pub fn alternative(&mut self, label: Option<Ident>, body: GenerateBody) -> GenerateBody {
        if let Some(label) = label {
            self.since(Vhdl2008, label.span, "an alternative label");
        }
        self.check_end_label(label, body.label);
        GenerateBody { label, ..body }
    }

    pub fn generate_branch(
        &mut self,
        start: Span,
        label: Option<Ident>,
        condition: Option<Expr>,
        body: GenerateBody,
    ) -> Conditional<GenerateBody> {
        Conditional { condition, span: start.to(body.span), body: self.alternative(label, body) }
    }

    pub fn if_generate(&mut self, branches: Vec<Conditional<GenerateBody>>) -> ConcurrentKind {
        if let Some(second) = branches.get(1).and_then(|it| self.token_from(it.span.start)) {
            self.since(Vhdl2008, second.span, "`elsif` or `else` in a generate statement");
        }
        ConcurrentKind::IfGenerate(branches)
    }

    pub fn case_generate(
        &mut self,
        word: Token,
        selector: Expr,
        alternatives: Vec<Alternative<GenerateBody>>,
        end: Token,
    ) -> ConcurrentKind {
        self.since(Vhdl2008, word.span, "a case-generate statement");
        if alternatives.is_empty() {
            self.error(end.span, "a case-generate statement needs at least one `when`");
        }
        ConcurrentKind::CaseGenerate(self.selection(selector, None, alternatives))
    }
}
