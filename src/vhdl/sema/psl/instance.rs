//! Uses of named sequences, properties and endpoints, and of their parameters.

use super::formula::Sorted;
use super::functions::Function;
use super::{Bound, PslName};
use crate::vhdl::sema::analyzer::each;
use crate::vhdl::sema::expr::{Denoted, Term};
use crate::vhdl::sema::prelude::*;
use ast::psl::{Definition, Formula, FormulaKind, Sort};

/// Each definition is checked by expanding it, so a chain of them costs its square.
const DEEPEST_EXPANSION: usize = 1000;

impl Analyzer<'_> {
    /// What a simple or an expanded name denotes, if that belongs to PSL.
    pub(super) fn psl_name(&mut self, name: Syntax) -> Outcome<Option<NamedRef>> {
        let found = match name.kind {
            ast::ExprKind::Name(name) => Some(self.scope.lookup(name)),
            _ => self.declarations(name)?.map(|(found, _)| found),
        };
        Ok(match found {
            Some(Found::One(named @ Named { meaning: Meaning::Psl(_), .. })) => Some(named),
            _ => None,
        })
    }

    /// A name, perhaps with arguments, if it is an instance or a parameter.
    pub(super) fn vhdl_instance(
        &mut self,
        syntax: Syntax,
        is_whole: bool,
    ) -> Outcome<Option<Sorted>> {
        let (name, arguments) = match &syntax.kind {
            ast::ExprKind::Call { prefix, args } => (&**prefix, args.as_slice()),
            _ => (syntax, &[][..]),
        };
        match self.psl_name(name)? {
            // An element of the parameter's actual.
            Some(Named { meaning: Meaning::Psl(PslName::Bound(..)), .. })
                if !arguments.is_empty() =>
            {
                Ok(None)
            }
            Some(named) => {
                let arguments = self.positional(arguments)?;
                self.instance_of(named, &arguments, syntax.span, is_whole).map(Some)
            }
            None => Ok(None),
        }
    }

    fn positional(&mut self, list: &[ast::Association]) -> Outcome<Vec<&'static Formula>> {
        each(list, |argument| match argument.formal {
            Some(_) => self.psl_error(argument.span, "arguments in PSL are positional"),
            None => Ok(keep(Formula::from(argument.actual.clone()))),
        })
    }

    /// A name with arguments that are not all VHDL.
    pub(super) fn psl_call(
        &mut self,
        name: Syntax,
        arguments: &[&'static Formula],
        span: Span,
        is_whole: bool,
    ) -> Outcome<Sorted> {
        if let Some(function) = Function::named(name, self.scope) {
            let value = self.psl_function(function, arguments, span)?;
            return match value.subtype.same_type(self.types.boolean) {
                true => Ok(Sorted::Boolean(Boolean::Value(value))),
                false => self.psl_error(span, "expected a Boolean"),
            };
        }
        let named = self.named(name)?;
        self.instance_of(named, arguments, span, is_whole)
    }

    pub(super) fn instance_of(
        &mut self,
        named: NamedRef,
        arguments: &[&'static Formula],
        span: Span,
        is_whole: bool,
    ) -> Outcome<Sorted> {
        let definition = match named.meaning {
            Meaning::Psl(PslName::Definition(definition)) => definition,
            Meaning::Psl(&PslName::Bound(sort, actual)) if arguments.is_empty() => {
                return self.expand(sort, actual, is_whole);
            }
            _ => return Err(self.wrong_kind(span, named, "a PSL sequence or property")),
        };
        let Definition { sort, name, parameters, body } = definition;
        if arguments.len() != parameters.len() {
            let (wanted, given) = (parameters.len(), arguments.len());
            let message = format!("`{}` has {wanted} parameters, but is given {given}", name.name);
            return Err(
                self.report(Diagnostic::error(span, message).label(name.span, "declared here"))
            );
        }
        if self.draft().expanding.contains(&name.span) {
            return self.psl_error(span, format!("`{}` is defined in terms of itself", name.name));
        }
        if self.draft().expanding.len() >= DEEPEST_EXPANSION {
            let limit = format!("the limit of {DEEPEST_EXPANSION}");
            return self.psl_error(span, format!("names of PSL are nested deeper than {limit}"));
        }
        let (caller, scope) = (self.scope, named.original().home.child(ScopeKind::Other, None));
        for (&(sort, name), &formula) in parameters.iter().zip(arguments) {
            let meaning =
                Meaning::Psl(keep(PslName::Bound(sort, Bound { formula, scope: caller })));
            self.within(scope, |this| this.declare(name, meaning));
        }
        self.draft().expanding.push(name.span);
        let sorted = self.within(scope, |this| this.sorted_as(*sort, body, is_whole));
        self.draft().expanding.pop();
        sorted
    }

    /// The actual of a parameter, as its caller sees it.
    fn as_caller<T>(&mut self, actual: Bound, step: impl FnOnce(&mut Self) -> T) -> T {
        let callee = self.draft().expanding.pop();
        let result = self.within(actual.scope, step);
        self.draft().expanding.extend(callee);
        result
    }

    fn expand(&mut self, sort: Sort, actual: Bound, is_whole: bool) -> Outcome<Sorted> {
        self.as_caller(actual, |this| this.sorted_as(sort, actual.formula, is_whole))
    }

    fn sorted_as(
        &mut self,
        sort: Sort,
        formula: &'static Formula,
        is_whole: bool,
    ) -> Outcome<Sorted> {
        Ok(match sort {
            Sort::Value => Sorted::Boolean(self.boolean(formula)?),
            Sort::Endpoint => Sorted::Boolean(Boolean::Value(self.ended(formula)?)),
            Sort::Sequence => {
                let sorted = self.formula(formula, is_whole)?;
                Sorted::Sequence(self.as_sequence(sorted, formula.span)?)
            }
            Sort::Property => match self.formula(formula, is_whole)? {
                sequence @ Sorted::Sequence(_) => sequence,
                other => Sorted::Property(self.as_property(other)),
            },
        })
    }

    /// A parameter, an endpoint or a built-in function inside an expression of VHDL.
    pub fn denote_in_psl(&mut self, syntax: Syntax) -> Outcome<Option<Denoted<'static>>> {
        let value = match &syntax.kind {
            ast::ExprKind::Call { prefix, args }
                if let Some(it) = Function::named(prefix, self.scope) =>
            {
                let arguments = self.positional(args)?;
                self.psl_function(it, &arguments, syntax.span)?
            }
            ast::ExprKind::Name(_) => {
                match self.psl_name(syntax)?.map(|named| (named, named.meaning)) {
                    Some((_, Meaning::Psl(&PslName::Bound(Sort::Value, actual))))
                        if let FormulaKind::Vhdl(syntax) = &*actual.formula.kind =>
                    {
                        self.grow(syntax.span)?;
                        return self.as_caller(actual, |this| this.denote(syntax)).map(Some);
                    }
                    Some((named, _)) => match self.instance_of(named, &[], syntax.span, false)? {
                        Sorted::Boolean(boolean) => self.sample(boolean, syntax.span),
                        _ => return Err(self.wrong_kind(syntax.span, named, "a value")),
                    },
                    None => return Ok(None),
                }
            }
            _ => return Ok(None),
        };
        Ok(Some(Denoted::Term(Term::Value(value))))
    }
}
