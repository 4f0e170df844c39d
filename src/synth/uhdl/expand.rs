//! Puts in the values of defined names, and turns calls of operators into transfers.

use num_traits::ToPrimitive;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Outcome;
use super::ast::{Action, Declaration, Expr, ExprKind, Operator, Specification, Statement};
use crate::support::source::Diagnostic;
use crate::synth::datapath::WIDEST;

const LONGEST_PIPELINE: usize = 16;

type Meanings = FxHashMap<String, Expr>;

/// The value of an expression that must be a small constant.
pub(super) fn number(expr: &Expr, allowed: std::ops::RangeInclusive<usize>) -> Outcome<usize> {
    let value = if let ExprKind::Number(value) = &expr.kind { value.to_usize() } else { None };
    value.filter(|value| allowed.contains(value)).ok_or_else(|| {
        let message = format!("expected a constant from {} to {}", allowed.start(), allowed.end());
        Diagnostic::error(expr.span, message)
    })
}

pub(super) fn expand(specification: &mut Specification) -> Outcome<()> {
    let (mut defined, mut names) = (Meanings::default(), FxHashSet::default());
    names.insert(specification.clock.text.clone());
    for declaration in &mut specification.declarations {
        let (Declaration::Storage(_, name, _)
        | Declaration::Define(name, _)
        | Declaration::Operator(Operator { name, .. })) = declaration;
        if !names.insert(name.text.clone()) {
            return Err(name.error("is declared twice"));
        } else if let Declaration::Define(name, value) = declaration {
            substitute(value, &defined)?;
            if !matches!(value.kind, ExprKind::Number(_)) {
                return Err(name.error("must be defined as a constant"));
            }
            defined.insert(name.text.clone(), value.clone());
        }
    }
    let mut operators = Vec::new();
    for declaration in &mut specification.declarations {
        match declaration {
            Declaration::Storage(_, _, sizes) => {
                sizes.iter_mut().try_for_each(|it| substitute(it, &defined))?
            }
            Declaration::Operator(operator) => operators.push(&*operator),
            Declaration::Define(..) => {}
        }
    }
    Expander { defined, operators }.statements(&mut specification.body)
}

/// Also works out arithmetic on numbers.
fn substitute(expr: &mut Expr, meanings: &Meanings) -> Outcome<()> {
    let (ExprKind::Name(_, operands)
    | ExprKind::Slice(_, operands)
    | ExprKind::Operation(_, operands)) = &mut expr.kind
    else {
        return Ok(());
    };
    operands.iter_mut().try_for_each(|operand| substitute(operand, meanings))?;
    match &mut expr.kind {
        ExprKind::Name(name, operands) | ExprKind::Slice(name, operands) => {
            match meanings.get(&name.text).map(|meaning| &meaning.kind) {
                Some(kind) if operands.is_empty() => expr.kind = kind.clone(),
                Some(ExprKind::Name(actual, none)) if none.is_empty() => *name = actual.clone(),
                Some(_) => return Err(name.error("has no bits to select")),
                None => {}
            }
        }
        ExprKind::Operation(operator, operands) => {
            let value =
                match (*operator, &operands.iter().map(|it| &it.kind).collect::<Vec<_>>()[..]) {
                    ("+", [ExprKind::Number(a), ExprKind::Number(b)]) => a + b,
                    ("-", [ExprKind::Number(a), ExprKind::Number(b)]) => a - b,
                    ("*", [ExprKind::Number(a), ExprKind::Number(b)]) => a * b,
                    ("-", [ExprKind::Number(a)]) => -a,
                    _ => return Ok(()),
                };
            if value.bits() > WIDEST as u64 {
                return Err(Diagnostic::unsupported(expr.span, &format!("over {WIDEST} bits")));
            }
            expr.kind = ExprKind::Number(value);
        }
        ExprKind::Number(_) => {}
    }
    Ok(())
}

struct Expander<'a> {
    defined: Meanings,
    operators: Vec<&'a Operator>,
}

impl Expander<'_> {
    fn statements(&self, statements: &mut [Statement]) -> Outcome<()> {
        statements.iter_mut().try_for_each(|statement| match statement {
            Statement::Step(_, actions) => actions.iter_mut().try_for_each(|it| self.action(it)),
            Statement::While(condition, body) => {
                substitute(condition, &self.defined)?;
                self.statements(body)
            }
        })
    }

    fn action(&self, action: &mut Action) -> Outcome<()> {
        match action {
            Action::Transfer { target, value, .. } => {
                substitute(target, &self.defined)?;
                substitute(value, &self.defined)
            }
            Action::Stop(condition) => substitute(condition, &self.defined),
            Action::Goto(_) => Ok(()),
            Action::If(condition, then, otherwise) => {
                substitute(condition, &self.defined)?;
                then.iter_mut().chain(otherwise).try_for_each(|it| self.action(it))
            }
            Action::Call(call) => self.call(call).map(|transfer| *action = transfer),
        }
    }

    fn call(&self, call: &Expr) -> Outcome<Action> {
        let called =
            call.name().and_then(|name| self.operators.iter().find(|it| it.name.text == name.text));
        let unknown =
            || Diagnostic::error(call.span, "this is neither a transfer nor a declared operator");
        let operator = called.ok_or_else(unknown)?;
        if call.operands().len() != operator.parameters.len() {
            let message =
                format!("`{}` takes {} arguments", operator.name.text, operator.parameters.len());
            return Err(Diagnostic::error(call.span, message));
        }
        let mut meanings = self.defined.clone();
        for (parameter, argument) in operator.parameters.iter().zip(call.operands()) {
            let mut argument = argument.clone();
            substitute(&mut argument, &self.defined)?;
            meanings.insert(parameter.text.clone(), argument);
        }
        let clocks = match operator.length.clone() {
            None => 1,
            Some((name, _)) if name.text != "len" => return Err(name.error("should be `len`")),
            Some((_, mut length)) => {
                substitute(&mut length, &self.defined)?;
                number(&length, 1..=LONGEST_PIPELINE)?
            }
        };
        let no_result = || operator.result.error("is not a parameter of the operator");
        let target = meanings.get(&operator.result.text).ok_or_else(no_result)?.clone();
        let mut value = Expr { span: call.span, ..operator.value.clone() };
        substitute(&mut value, &meanings)?;
        Ok(Action::Transfer { target, value, clocks })
    }
}
