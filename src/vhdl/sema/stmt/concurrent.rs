//! Regions of concurrent statements: blocks and generate statements (LRM 2008 11.2, 11.8).

use crate::vhdl::sema::analyzer::{Reach, each};
use crate::vhdl::sema::declare::{Actuals, InterfaceList};
use crate::vhdl::sema::design::{Label, Target};
use crate::vhdl::sema::pieces::{Piece, Pieces, kept, one_by_one};
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::statics::{range_staticness, staticness};
use ast::ConcurrentKind as Is;

impl Analyzer<'_> {
    /// The inside of an entity, an architecture, a block or a generate body, in the current scope.
    pub fn region(
        &mut self,
        declarations: impl Into<Pieces<ast::Declaration>>,
        list: impl Into<Pieces<ast::Concurrent>>,
    ) -> Region {
        let (declarations, list) = (declarations.into(), list.into());
        self.scope.reserve(declarations.len() + list.iter().filter_map(|it| it.label).count());
        let outer = std::mem::take(&mut self.implicit);
        let (items, statements) = self.collecting(|this| {
            let label = |it: &ast::Concurrent| {
                let label = Label::new(Some(it.label.map(|_| it)?));
                this.declare(it.label?, Meaning::Label(label));
                Some(label)
            };
            let labels: Vec<_> = list.iter().map(label).collect();
            this.declarative_part(declarations);
            this.declare_default_clocks(&list);
            let mut statements = Vec::with_capacity(list.len());
            for (statement, label) in one_by_one(list).zip(labels) {
                let (name, span) = (statement.label.map(|label| label.name), statement.span);
                if let Some(item) = statement.psl_declaration() {
                    let result = this.psl_definition(keep(item.clone()));
                    this.recover(result, span);
                } else {
                    let kind = this.concurrent(statement, label, &mut statements);
                    let kind = this.recover(kind, span);
                    statements.extend(kind.map(|kind| Concurrent { label: name, span, kind }));
                }
                this.items.append(&mut this.implicit);
            }
            statements
        });
        self.implicit = outer;
        Region { items, statements }
    }

    /// `extra` takes the processes that the expressions in a port map need.
    fn concurrent(
        &mut self,
        statement: Piece<ast::Concurrent>,
        label: Option<&'static Label>,
        extra: &mut Vec<Concurrent>,
    ) -> Outcome<ConcurrentKind> {
        let (span, postponed) = (statement.span, statement.postponed);
        match (&statement.kind, statement.label.zip(label)) {
            (Is::Instance(instance), Some(labelled)) => {
                self.instance(labelled, instance, span, extra)
            }
            (Is::SignalAssign(assignment), _) => {
                let process = self.concurrent_assignment(assignment, span)?;
                Ok(ConcurrentKind::Process(Box::new(Process { postponed, ..process })))
            }
            _ => self.kept_concurrent(kept(statement), label, extra),
        }
    }

    fn kept_concurrent(
        &mut self,
        statement: &'static ast::Concurrent,
        label: Option<&'static Label>,
        extra: &mut Vec<Concurrent>,
    ) -> Outcome<ConcurrentKind> {
        let span = statement.span;
        let labelled = statement.label.zip(label).ok_or(Reported);
        let process = match &statement.kind {
            Is::Process(process) => self.process_statement(statement.label, process)?,
            Is::Psl(item) => self.psl_directive(item, extra)?,
            Is::Assert(it) if self.mentions_psl(&it.condition) => {
                self.psl_assertion(it, statement, extra)?
            }
            Is::Assert(assertion) => self.concurrent_assertion(assertion, span)?,
            Is::SignalAssign(assignment) => self.concurrent_assignment(assignment, span)?,
            Is::Call(name) if let Some(directive) = self.call_as_directive(name) => {
                self.directive(directive, statement.label, span, extra)?
            }
            Is::Call(name) => match (self.declarations(name)?, labelled) {
                (
                    Some((Found::One(Named { meaning: Meaning::Component(_), .. }), _)),
                    Ok(labelled),
                ) => {
                    let message = "an entity cannot instantiate a component";
                    self.require(self.scope.kind != ScopeKind::Entity, span, message, "3.2.4")?;
                    let unit = ast::InstantiatedUnit::Component((**name).clone());
                    let instance = ast::Instance { unit, generic_map: vec![], port_map: vec![] };
                    return self.instance(labelled, &instance, span, extra);
                }
                _ => self.concurrent_call(name, span)?,
            },
            Is::Instance(instance) => return self.instance(labelled?, instance, span, extra),
            Is::Block(block) => return self.block(labelled?, block, extra),
            Is::ForGenerate { parameter, range, body } => {
                return self.for_generate(labelled?, parameter, range, body);
            }
            Is::IfGenerate(branches) => return self.if_generate(labelled?, branches),
            Is::CaseGenerate(case) => {
                let labelled = labelled?;
                let (selector, alternatives) =
                    self.alternatives(case, |this, body| Ok(this.alternative(labelled, body)))?;
                self.check_generate(staticness(selector), selector.span)?;
                return Ok(ConcurrentKind::Generate(
                    Generate::Case { selector, alternatives }.into(),
                ));
            }
        };
        if let Some(driven) =
            process.drivers.first().filter(|_| self.scope.kind == ScopeKind::Entity)
        {
            return self.refuse(
                driven.name.span,
                "a statement of an entity cannot drive a signal",
                "3.2.4",
            );
        }
        Ok(ConcurrentKind::Process(Box::new(Process { postponed: statement.postponed, ..process })))
    }

    fn block(
        &mut self,
        (name, label): (Ident, &Label),
        it: &'static ast::Block,
        extra: &mut Vec<Concurrent>,
    ) -> Outcome<ConcurrentKind> {
        let (outer, scope) = (self.scope, self.scope.child(ScopeKind::Block, Some(name)));
        let id = self.new_region(scope);
        label.inside().bodies.borrow_mut().push((None, scope));
        let guard = it.guard.as_ref().map(|condition| self.guard_signal(condition, scope));
        let actuals = Actuals::Map { list: &it.generic_map, scope: outer, span: name.span };
        let (items, (generics, ports)) = self.within(scope, |this| {
            this.collecting(|this| {
                (
                    this.open_generics(&it.generics, actuals),
                    this.interface_list(&it.ports, InterfaceList::Ports),
                )
            })
        });
        let header = generics.and_then(|generics| {
            let interface = Interface { items, generics, ports: ports? };
            let target = Target { interface: &interface, generics: &it.generics, span: name.span };
            let maps = self.instance_maps(target, &it.generic_map, &it.port_map, extra)?;
            Ok((interface, maps))
        });
        let mut region = self.within(scope, |this| this.region(&it.declarations, &it.statements));
        region.items.splice(..0, guard.transpose()?.map(Item::Object));
        let (interface, maps) = header?;
        Ok(ConcurrentKind::Block(Box::new(Block { id, interface, maps, region })))
    }

    fn guard_signal(&mut self, syntax: Syntax, block: ScopeRef) -> Outcome<ObjectRef> {
        let name = Ident { name: Symbol::new("guard"), span: syntax.span };
        let condition = self.condition(syntax);
        self.within(block, |this| {
            let condition = condition.inspect_err(|_| this.declare_broken(name))?;
            let kind = ObjectKind::Implicit(keep(ImplicitSignal::Guard {
                condition,
                reads: this.signals_in(condition),
            }));
            let guard = keep(Object::new(name, Class::Signal, this.types.boolean, kind));
            this.declare(name, Meaning::Object(guard));
            Ok(guard)
        })
    }

    fn check_generate(&mut self, staticness: Staticness, span: Span) -> Outcome<()> {
        let message = "what a generate statement depends on must be static";
        self.require(staticness >= Staticness::Global, span, message, "11.8")
    }

    fn for_generate(
        &mut self,
        (name, label): (Ident, &Label),
        parameter: &'static Ident,
        syntax: Syntax,
        body: &'static ast::GenerateBody,
    ) -> Outcome<ConcurrentKind> {
        self.within(self.scope.child(ScopeKind::Block, Some(name)), |this| {
            let iterator = this.iterator(parameter, syntax, Staticness::Global);
            let body = this.reaching(Reach::Possible, |this| this.generate_body(label, body));
            let (parameter, range) = iterator?;
            label.inside().index.set(Some(parameter.subtype));
            this.check_generate(range_staticness(&range), syntax.span)?;
            Ok(ConcurrentKind::Generate(Generate::For { parameter, range, body }.into()))
        })
    }

    fn if_generate(
        &mut self,
        labelled: (Ident, &Label),
        list: &'static [ast::Conditional<ast::GenerateBody>],
    ) -> Outcome<ConcurrentKind> {
        let branches = each(list, |branch| {
            let condition = branch.condition.as_ref().map(|it| self.condition(it)).transpose();
            let body = self.alternative(labelled, &branch.body);
            if let Some(condition) = condition? {
                self.check_generate(staticness(condition), condition.span)?;
            }
            Ok((condition?, body))
        });
        Ok(ConcurrentKind::Generate(Generate::If(branches?).into()))
    }

    fn alternative(
        &mut self,
        (name, label): (Ident, &Label),
        body: &'static ast::GenerateBody,
    ) -> GenerateBody {
        let mut outer = self.scope;
        if let Some(own) = body.label {
            let is_repeated =
                label.inside().bodies.borrow().iter().any(|(other, _)| *other == Some(own.name));
            self.check(!is_repeated, own.span, "another alternative has this label", "11.8");
            outer = outer.child(ScopeKind::Other, None);
            outer.replace(keep(Named::new(
                Ident { span: name.span, ..own },
                Meaning::Label(Label::new(None)),
                outer,
            )));
        }
        self.within(outer.child(ScopeKind::Block, Some(name)), |this| {
            this.reaching(Reach::Doubtful, |this| this.generate_body(label, body))
        })
    }

    fn generate_body(&mut self, label: &Label, body: &'static ast::GenerateBody) -> GenerateBody {
        let alternative_label = body.label.map(|label| label.name);
        label.inside().bodies.borrow_mut().push((alternative_label, self.scope));
        let id = self.new_region(self.scope);
        GenerateBody {
            id,
            alternative_label,
            region: self.region(&body.declarations, &body.statements),
        }
    }
}
