//! Restates the subtype of a port in the terms of the region that instantiates it.

use super::{range_staticness, staticness, subtype_staticness};
use crate::vhdl::sema::prelude::*;

/// The generics of an interface with their actuals. Each step gives `None` where the subtype
/// depends on something that only the instance has, such as another port.
pub(in crate::vhdl::sema) struct Substitution<'a> {
    pub generics: &'a [ObjectRef],
    pub actuals: &'a [Actual],
}

impl Substitution<'_> {
    pub fn subtype(&self, subtype: SubtypeRef) -> Option<SubtypeRef> {
        // A named subtype is declared before the interface, so it cannot depend on it.
        if subtype.name.is_some() || subtype_staticness(subtype) == Staticness::Local {
            return Some(subtype);
        }
        let parent = self.subtype(subtype.parent?)?;
        match &subtype.constraint {
            Some(constraint) => Some(parent.narrowed(self.constraint(constraint)?, subtype.span)),
            None => Some(parent),
        }
    }

    fn constraint(&self, constraint: &Constraint) -> Option<Constraint> {
        Some(match constraint {
            Constraint::Range(range) => Constraint::Range(self.range(range)?),
            Constraint::Array { indices, element } => Constraint::Array {
                indices: match indices {
                    Some(all) => Some(all.iter().map(|it| self.range(it)).collect::<Option<_>>()?),
                    None => None,
                },
                element: match element {
                    Some(element) => Some(Box::new(self.constraint(element)?)),
                    None => None,
                },
            },
            Constraint::Record(fields) => {
                let field = |(at, it): &(usize, Constraint)| Some((*at, self.constraint(it)?));
                Constraint::Record(fields.iter().map(field).collect::<Option<_>>()?)
            }
            Constraint::Of(object) => Constraint::Of(self.expr(object)?),
        })
    }

    fn range(&self, range: &Range) -> Option<Range> {
        Some(match *range {
            _ if range_staticness(range) == Staticness::Local => *range,
            Range::Explicit { left, ascending, right } => {
                Range::Explicit { left: self.expr(left)?, ascending, right: self.expr(right)? }
            }
            Range::Subtype(subtype) => Range::Subtype(self.subtype(subtype)?),
            Range::Index { array, dimension, reverse } => {
                let array = match array {
                    ArrayPrefix::Value(value) if !value.subtype.has_index_constraint() => {
                        ArrayPrefix::Value(self.expr(value)?)
                    }
                    ArrayPrefix::Value(&Expr { subtype, .. }) | ArrayPrefix::Subtype(subtype) => {
                        ArrayPrefix::Subtype(self.subtype(subtype)?)
                    }
                };
                Range::Index { array, dimension, reverse }
            }
        })
    }

    fn expr(&self, expr: ExprRef) -> Option<ExprRef> {
        let mut subtype = expr.subtype;
        let kind = match &expr.kind {
            _ if staticness(expr) == Staticness::Local => return Some(expr),
            &ExprKind::Object(object) => {
                let Some(at) = self.generics.iter().position(|&it| std::ptr::eq(it, object)) else {
                    return Some(expr).filter(|_| object.class == Class::Constant);
                };
                subtype = self.subtype(object.subtype)?;
                ExprKind::Convert(match self.actuals.get(at)? {
                    Actual::Open => self.expr(object.value?)?,
                    Actual::Whole(connection) => connection.actual,
                    Actual::Parts(_) => return None,
                })
            }
            ExprKind::Convert(operand) => ExprKind::Convert(self.expr(operand)?),
            ExprKind::Qualify(operand) => ExprKind::Qualify(self.expr(operand)?),
            &ExprKind::Field { prefix, position } => {
                ExprKind::Field { prefix: self.expr(prefix)?, position }
            }
            ExprKind::Index { prefix, indices } => ExprKind::Index {
                prefix: self.expr(prefix)?,
                indices: indices.iter().map(|index| self.expr(index)).collect::<Option<_>>()?,
            },
            ExprKind::Bound { range, bound } => {
                ExprKind::Bound { range: keep(self.range(range)?), bound: *bound }
            }
            ExprKind::Call(call) => {
                let argument = |actual: &Actual| match actual {
                    Actual::Open => Some(Actual::Open),
                    Actual::Whole(it) => {
                        Some(Actual::Whole(Connection { actual: self.expr(it.actual)?, ..*it }))
                    }
                    Actual::Parts(_) => None,
                };
                let arguments = call.arguments.iter().map(argument).collect::<Option<_>>()?;
                ExprKind::Call(Box::new(Call { arguments, ..**call }))
            }
            _ => return None,
        };
        Some(keep(Expr { kind, subtype, span: expr.span }))
    }
}
