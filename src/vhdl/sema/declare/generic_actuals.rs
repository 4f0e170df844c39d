//! The actuals of generic subprograms, and of constants given in parts (LRM 2008 6.5.7.2).

use crate::vhdl::sema::expr::Denoted;
use crate::vhdl::sema::named::profile;
use crate::vhdl::sema::prelude::*;

impl Analyzer<'_> {
    pub(super) fn generic_subprogram(
        &mut self,
        spec: &'static ast::SubprogramSpec,
        actual: Option<(Syntax, ScopeRef)>,
    ) -> Outcome<()> {
        let view = self.specification(spec, spec.designator)?;
        let Callable { callee, receiver, .. } = match actual {
            Some((syntax, scope)) => {
                self.within(scope, |this| this.subprogram_actual(syntax, view))?
            }
            None => Callable::of(view),
        };
        let meaning = Meaning::Subprogram(keep(Callable { view, callee, receiver }));
        let named = Named::new(spec.designator, meaning, self.scope);
        self.add(Named { origin: Origin::Formal, profile: self.profile(meaning), ..named });
        Ok(())
    }

    fn subprogram_actual(
        &mut self,
        mut syntax: Syntax,
        formal: &'static Subprogram,
    ) -> Outcome<Callable> {
        if let ast::ExprKind::String(text) = &syntax.kind
            && let Some(operator) = ast::Operator::from_string(text)
        {
            syntax = keep(Ident { name: operator.symbol(), span: syntax.span }.into());
        }
        if let ast::ExprKind::Attribute { .. } = syntax.kind {
            return self.wrapper(syntax, formal);
        }
        let (candidates, receiver) = match self.denote(syntax)? {
            Denoted::Overloads(overloads) => (overloads.candidates, overloads.receiver),
            _ => (&[][..], None),
        };
        if candidates.iter().any(|it| matches!(it.meaning, Meaning::Literal(..)))
            && formal.parameters.is_empty()
        {
            return self.wrapper(syntax, formal);
        }
        let by_type = |meaning| profile(meaning, |subtype| identity(subtype.base));
        let wanted = Meaning::Subprogram(keep(Callable::of(formal)));
        let fitting = candidates
            .iter()
            .filter(|it| it.callable().is_some() && by_type(it.meaning) == by_type(wanted));
        let best =
            fitting.min_by_key(|named| (named.profile != self.profile(wanted), named.origin));
        let Some(found @ Callable { callee, .. }) = best.and_then(|named| named.callable()) else {
            let signature =
                Named::new(Ident { name: formal.name, span: formal.span }, wanted, self.scope)
                    .signature();
            let message = format!(
                "generic `{}` needs a subprogram with the signature {signature}",
                formal.name
            );
            return Err(self.report(
                Diagnostic::error(syntax.span, message).label(formal.span, "declared here"),
            ));
        };
        let shape = |it: &ObjectRef| (it.class, it.interface_mode());
        let conforms = callee.parameters.iter().map(shape).eq(formal.parameters.iter().map(shape));
        let message =
            "the classes and modes of this subprogram's parameters differ from the generic's";
        self.require(conforms, syntax.span, message, "6.5.7.2")?;
        Ok(Callable { receiver: receiver.or(found.receiver), ..found })
    }

    /// Makes `formal` a function that returns a literal, or an attribute of its parameter.
    fn wrapper(&mut self, syntax: Syntax, formal: &'static Subprogram) -> Outcome<Callable> {
        let (span, scope) = (syntax.span, self.scope.child(ScopeKind::Subprogram, None));
        let Some(result) = formal.result else {
            return self.refuse(span, "expected the name of a procedure", "6.5.7.2");
        };
        let argument = |(position, &parameter): (usize, &ObjectRef)| {
            // No identifier is spelt like this, so the parameter hides nothing.
            let name = Ident { name: Symbol::new(&format!("#{position}")), span };
            scope.replace(keep(Named::new(name, Meaning::Object(parameter), scope)));
            ast::Association { formal: None, actual: name.into(), span }
        };
        let args: Vec<_> = formal.parameters.iter().enumerate().map(argument).collect();
        let call = match args.is_empty() {
            true => syntax,
            false => keep(ast::Expr {
                kind: ast::ExprKind::Call { prefix: Box::new(syntax.clone()), args },
                span,
            }),
        };
        let value = self.within(scope, |this| this.expression(call, result))?;
        let statements = vec![Stmt { kind: StmtKind::Return(Some(value)), span }];
        formal.body.get_or_init(|| Body {
            items: Vec::new(),
            statements,
            size: 3,
            waits: false,
            calls: Vec::new(),
            end: span,
        });
        self.items.push(Item::Subprogram(formal));
        Ok(Callable::of(formal))
    }

    /// The aggregate that the elements of a generic constant, each with its own actual, make up.
    pub(super) fn assembled(
        &mut self,
        subtype: SubtypeRef,
        parts: &[(ExprRef, Connection)],
        span: Span,
    ) -> Outcome<ExprRef> {
        let (mut named, mut fields) = (Vec::new(), Vec::new());
        for &(part, Connection { actual: value, .. }) in parts {
            match &part.kind {
                _ if part.part_of().is_some_and(|prefix| prefix.part_of().is_some()) => {}
                ExprKind::Field { position, .. } => fields.push((*position, value)),
                ExprKind::Index { indices, .. } if indices.len() == 1 => {
                    named.push((Choice::Value(indices[0]), Element { value, is_slice: false }));
                }
                ExprKind::Slice { range, .. } => {
                    named.push((Choice::Range(**range), Element { value, is_slice: true }))
                }
                _ => {}
            }
        }
        fields.sort_by_key(|&(position, _)| position);
        let kind = if named.len() == parts.len() {
            let aggregate =
                ArrayAggregate { dimension: 0, positional: Vec::new(), named, others: None };
            ExprKind::ArrayAggregate(Box::new(aggregate))
        } else if fields.len() == parts.len() && fields.len() == subtype.record_fields().len() {
            ExprKind::RecordAggregate(fields.into_iter().map(|(_, value)| value).collect())
        } else {
            return self.unsupported(span, "individual association of this generic's subelements");
        };
        Ok(self.node(kind, subtype, span))
    }
}
