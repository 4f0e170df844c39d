//! Subtype indications: constraints and resolution functions (LRM 2008 6.3).

use crate::vhdl::sema::analyzer::each;
use crate::vhdl::sema::prelude::*;
use ast::ExprKind as Is;

type Parentheses<'s> = &'s [ast::Association];

/// Splits `mark(a)(b)` into the mark and each pair of parentheses, with the span up to its end.
fn layers<'s>(mut name: Syntax<'s>) -> (Syntax<'s>, Vec<(Parentheses<'s>, Span)>) {
    let mut layers = Vec::new();
    while let Is::Call { prefix, args } = &name.kind {
        layers.insert(0, (args.as_slice(), Span::new(prefix.span.end, name.span.end)));
        name = prefix;
    }
    (name, layers)
}

impl Analyzer<'_> {
    pub(super) fn subtype_declaration(
        &mut self,
        name: &Ident,
        indication: &ast::SubtypeIndication,
    ) -> Outcome<()> {
        let subtype = self.introducing(std::slice::from_ref(name), |this| {
            let subtype = this.new_subtype(indication)?;
            // `name'subtype` takes its bounds now, like any other constraint.
            let parent = subtype.parent.filter(|parent| parent.name.is_none());
            if let Some(parent) = parent {
                this.elaborated(parent);
            }
            Ok(Subtype { name: Some(name.name), span: name.span, ..subtype })
        })?;
        let subtype = self.elaborated(keep(subtype));
        self.declare(*name, Meaning::Subtype(subtype));
        Ok(())
    }

    pub fn subtype_indication(&mut self, it: &ast::SubtypeIndication) -> Outcome<SubtypeRef> {
        if it.resolution.is_none() && it.range.is_none() && !matches!(it.mark.kind, Is::Call { .. })
        {
            return self.type_mark(&it.mark);
        }
        self.new_subtype(it).map(keep)
    }

    /// A subtype that was parsed as an expression.
    pub(super) fn subtype_actual(&mut self, syntax: Syntax) -> Outcome<SubtypeRef> {
        let subtype = match &syntax.kind {
            Is::Subtype(indication) => self.subtype_indication(indication)?,
            Is::Call { .. } => keep(self.constrained(syntax, None, syntax.span)?),
            _ => return self.type_mark(syntax),
        };
        Ok(self.elaborated(subtype))
    }

    fn new_subtype(&mut self, it: &ast::SubtypeIndication) -> Outcome<Subtype> {
        let subtype = self.constrained(&it.mark, it.range.as_deref(), it.span)?;
        let resolution = it.resolution.as_deref().zip(subtype.parent);
        let resolution = resolution.map(|(syntax, parent)| self.resolution(syntax, parent));
        Ok(Subtype { resolution: resolution.transpose()?, ..subtype })
    }

    fn constrained(&mut self, name: Syntax, range: Option<Syntax>, span: Span) -> Outcome<Subtype> {
        let (mark, layers) = layers(name);
        let parent = self.type_mark(mark)?;
        let target = match parent.designated_subtype() {
            Some(designated) if range.is_none() => designated,
            _ => parent,
        };
        Ok(Subtype { constraint: self.constraint(target, &layers, range)?, ..parent.derive(span) })
    }

    fn constraint(
        &mut self,
        parent: SubtypeRef,
        layers: &[(Parentheses, Span)],
        range: Option<Syntax>,
    ) -> Outcome<Option<Constraint>> {
        let Some((&(arguments, span), inner)) = layers.split_first() else {
            let Some(syntax) = range else { return Ok(None) };
            if !parent.is_scalar_type() {
                let message = format!("`{parent}` is not scalar, so it cannot have a range");
                return self.refuse(syntax.span, message, "6.3");
            }
            let (range, _) = self.range(syntax, Some(parent))?;
            self.check_compatible(&range, parent, syntax.span);
            return Ok(Some(Constraint::Range(range)));
        };
        if let Some(element) = parent.element_subtype() {
            let indices = self.index_constraint(parent, arguments, span)?;
            let element = self.constraint(element, inner, range)?.map(Box::new);
            return Ok(Some(Constraint::Array { indices, element }));
        }
        if parent.record_fields().is_empty() || !self.is_2008() {
            let message =
                format!("`{parent}` is not an array, so it cannot have an index constraint");
            return self.refuse(span, message, "6.3");
        }
        let is_last = inner.is_empty() && range.is_none();
        self.require(is_last, span, "nothing can follow a record constraint", "6.3")?;
        let mut seen = Vec::new();
        let fields = each(arguments, |argument| {
            let (position, constraint) = self.field_constraint(parent, &argument.actual)?;
            let message = "this element is constrained twice";
            self.require(!seen.contains(&position), argument.span, message, "5.3.3")?;
            seen.push(position);
            Ok((position, constraint))
        })?;
        Ok(Some(Constraint::Record(fields)))
    }

    fn field_constraint(
        &mut self,
        record: SubtypeRef,
        syntax: Syntax,
    ) -> Outcome<(usize, Constraint)> {
        let (name, range) = match &syntax.kind {
            Is::Subtype(it) if it.resolution.is_none() => (&it.mark, it.range.as_deref()),
            _ => (syntax, None),
        };
        let (name, layers) = layers(name);
        if let Some(name) = name.as_ident() {
            let position = self.field_position(record, name)?;
            if let Some(constraint) =
                self.constraint(record.field_subtype(position), &layers, range)?
            {
                return Ok((position, constraint));
            }
        }
        self.refuse(syntax.span, "expected an element's name and its constraint", "5.3.3")
    }

    fn index_constraint(
        &mut self,
        array: SubtypeRef,
        arguments: Parentheses,
        span: Span,
    ) -> Outcome<Option<Vec<Range>>> {
        if let [ast::Association { actual: ast::Expr { kind: Is::Open, .. }, .. }] = arguments {
            return Ok(None);
        }
        let indices = array.index_subtypes();
        if array.has_index_constraint() {
            return self.refuse(span, format!("`{array}` is already constrained"), "5.3.2.2");
        } else if indices.len() != arguments.len() {
            let (wanted, given) = (indices.len(), arguments.len());
            let message = format!("`{array}` has {wanted} dimension(s), but {given} are given");
            return self.refuse(span, message, "5.3.2.2");
        }
        let ranges = each(arguments.iter().zip(indices), |(argument, index)| {
            let (range, _) = self.discrete_range(&argument.actual, Some(index))?;
            self.check_compatible(&range, index, argument.span);
            Ok(range)
        });
        ranges.map(Some)
    }

    fn resolution(&mut self, syntax: &ast::Resolution, of: SubtypeRef) -> Outcome<Resolution> {
        Ok(match syntax {
            ast::Resolution::Function(name) => Resolution::Function(self.resolver(name, of)?),
            ast::Resolution::Elements(inner, span) => match of.element_subtype() {
                Some(element) => Resolution::Element(Box::new(self.resolution(inner, element)?)),
                None => return self.refuse(*span, format!("`{of}` is not an array"), "6.3"),
            },
            ast::Resolution::Record(_, span) if of.record_fields().is_empty() => {
                return self.refuse(*span, format!("`{of}` is not a record"), "6.3");
            }
            ast::Resolution::Record(fields, _) => {
                Resolution::Fields(each(fields, |(name, inner)| {
                    let position = self.field_position(of, *name)?;
                    Ok((position, self.resolution(inner, of.field_subtype(position))?))
                })?)
            }
        })
    }

    /// LRM 2008 4.6.
    fn resolver(&mut self, name: Syntax, of: SubtypeRef) -> Outcome<&'static Subprogram> {
        let message = "an access, file or protected type cannot be resolved";
        self.require(!super::types::is_reference(of), name.span, message, "6.3")?;
        let Some((Found::Overloads(candidates), _)) = self.declarations(name)? else {
            let named = self.named(name)?;
            return Err(self.wrong_kind(name.span, named, "a resolution function"));
        };
        let resolves = |callable: &Callable| {
            let [drivers] = callable.view.parameters[..] else { return false };
            drivers.class == Class::Constant
                && drivers.subtype.vector_element().is_some_and(|element| element.same_type(of))
                && !drivers.subtype.has_index_constraint()
                && callable.view.result.is_some_and(|result| result.same_type(of))
        };
        let fitting: Vec<_> =
            candidates.iter().filter_map(|it| it.callable()).filter(resolves).collect();
        match fitting[..] {
            [Callable { callee, view, .. }] => {
                if !view.pure {
                    let error = Diagnostic::error(name.span, "a resolution function must be pure");
                    self.tolerate(error.rule("4.6"));
                }
                Ok(callee)
            }
            [] => {
                let message = format!("{} cannot resolve type `{of}`", self.quote(name.span));
                let note =
                    format!("it must take one unconstrained array of `{of}` and return `{of}`");
                Err(self.report(Diagnostic::error(name.span, message).note(note).rule("4.6")))
            }
            _ => self.refuse(
                name.span,
                "several functions of this name could resolve the type",
                "4.6",
            ),
        }
    }
}
