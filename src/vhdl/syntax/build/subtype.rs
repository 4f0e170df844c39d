//! Subtype indications and ranges (LRM 2008 5.2.1, 6.3).

use super::Builder;
use super::name::is_dotted;
use crate::support::source::Span;
use crate::vhdl::syntax::Standard::Vhdl2008;
use crate::vhdl::syntax::ast::*;

fn is_type_mark(name: &Name) -> bool {
    match name.kind {
        ExprKind::Name(symbol) => !symbol.is_character() && !symbol.is_operator(),
        ExprKind::Selected { .. } | ExprKind::Attribute { .. } => true,
        _ => false,
    }
}

/// `a'range` or `a'reverse_range`, with or without a dimension.
fn is_range_attribute(expr: &Expr) -> bool {
    let name = if let ExprKind::Call { prefix, .. } = &expr.kind { prefix } else { expr };
    matches!(name.kind, ExprKind::Attribute { attribute, .. }
        if matches!(attribute.name.as_str(), "range" | "reverse_range"))
}

/// The resolution that was parsed as an expression, if it has the form of one.
fn resolution(expr: Expr) -> Option<Resolution> {
    match expr.kind {
        ExprKind::Paren(inner) => Some(match inner.kind {
            ExprKind::Subtype(_) | ExprKind::Call { .. } => {
                Resolution::Record(vec![field_resolution(*inner)?], expr.span)
            }
            _ => Resolution::Elements(Box::new(resolution(*inner)?), expr.span),
        }),
        ExprKind::Aggregate(elements) => {
            let field = |element: ElementAssociation| {
                field_resolution(element.value).filter(|_| element.choices.is_empty())
            };
            Some(Resolution::Record(
                elements.into_iter().map(field).collect::<Option<_>>()?,
                expr.span,
            ))
        }
        _ => is_dotted(&expr).then_some(Resolution::Function(expr)),
    }
}

/// `field function` was parsed as a resolved subtype, and `field (resolution)` as a call.
fn field_resolution(expr: Expr) -> Option<(Ident, Resolution)> {
    match expr.kind {
        ExprKind::Subtype(subtype) if subtype.range.is_none() => {
            let Resolution::Function(field) = *subtype.resolution? else { return None };
            Some((field.as_ident()?, resolution(subtype.mark)?))
        }
        ExprKind::Call { prefix, mut args } if args.iter().all(|arg| arg.formal.is_none()) => {
            let kind = if args.len() == 1 {
                ExprKind::Paren(Box::new(args.pop()?.actual))
            } else {
                let element = |Association { actual, span, .. }| ElementAssociation {
                    choices: Vec::new(),
                    value: actual,
                    span,
                };
                ExprKind::Aggregate(args.into_iter().map(element).collect())
            };
            let span = Span::new(prefix.span.end, expr.span.end);
            Some((prefix.as_ident()?, resolution(Expr { kind, span })?))
        }
        _ => None,
    }
}

impl Builder<'_> {
    pub fn type_mark(&mut self, name: Name) -> Name {
        if matches!(name.kind, ExprKind::Call { .. }) {
            self.error(name.span, "expected the name of a type or subtype, without a constraint");
        } else if !is_type_mark(&name) {
            self.error(name.span, "expected the name of a type or subtype");
        }
        name
    }

    pub fn subtype(
        &mut self,
        resolved_by: Option<Expr>,
        mark: Name,
        range: Option<Expr>,
    ) -> SubtypeIndication {
        let first = resolved_by.as_ref().map_or(mark.span, |resolution| resolution.span);
        let span = first.to(range.as_ref().map_or(mark.span, |range| range.span));
        let resolution = resolved_by.and_then(|expr| {
            let found = resolution(expr);
            match found {
                None => self.error(first, "expected the name of a resolution function"),
                Some(Resolution::Function(_)) => {}
                Some(_) => self.since(Vhdl2008, first, "element resolution"),
            }
            found.map(Box::new)
        });
        self.check_constraints(&mark, range.is_some());
        SubtypeIndication { resolution, mark, range: range.map(Box::new), span }
    }

    fn check_constraints(&mut self, mut mark: &Name, has_range: bool) {
        if has_range && matches!(mark.kind, ExprKind::Call { .. }) {
            self.since(Vhdl2008, mark.span, "a constraint on the elements of an array");
        }
        while let ExprKind::Call { prefix, args } = &mark.kind {
            if matches!(prefix.kind, ExprKind::Call { .. }) {
                self.since(Vhdl2008, mark.span, "a constraint on the elements of an array");
            }
            for arg in args {
                if arg.formal.is_some() {
                    self.error(arg.span, "a constraint cannot have a named association");
                } else if matches!(arg.actual.kind, ExprKind::Open) {
                    self.since(Vhdl2008, arg.span, "the constraint `(open)`");
                }
            }
            mark = prefix;
        }
        if !is_type_mark(mark) {
            self.error(mark.span, "expected the name of a type or subtype");
        }
    }

    pub fn subtype_expression(&mut self, subtype: SubtypeIndication) -> Expr {
        let span = subtype.span;
        self.expr(ExprKind::Subtype(Box::new(subtype)), span)
    }

    pub fn range(&mut self, left: Expr, direction: Direction, right: Expr) -> Expr {
        self.check_simple(&left, "a bound");
        self.check_simple(&right, "a bound");
        let span = left.span.to(right.span);
        self.expr(ExprKind::Range { left: Box::new(left), direction, right: Box::new(right) }, span)
    }

    pub fn range_attribute(&mut self, range: Expr) -> Expr {
        if !is_range_attribute(&range) {
            self.error(range.span, "expected a range, such as `0 to 7` or `a'range`");
        }
        range
    }

    pub fn discrete_range(&mut self, range: Expr) -> DiscreteRange {
        let explicit = matches!(range.kind, ExprKind::Range { .. } | ExprKind::Subtype(_));
        if !explicit && !is_type_mark(&range) && !is_range_attribute(&range) {
            self.error(range.span, "expected a range or the name of a discrete subtype");
        }
        range
    }
}
