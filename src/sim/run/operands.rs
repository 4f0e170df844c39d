//! The values of the names in an expression that failed, read after the run has stopped.

use crate::sim::elab::{Process, ProcessKind};
use crate::sim::lower::Context;
use crate::support::source::Span;
use crate::vhdl::sema::tree::{Actual, Expr, ExprKind, LoopScheme, Range, Stmt, StmtKind};

const MOST_SHOWN: usize = 6;

/// The expressions of the statements at any depth.
fn expressions(statements: &'static [Stmt], found: &mut Vec<&'static Expr>) {
    for statement in statements {
        match &statement.kind {
            StmtKind::AssignVariable { target, value } => found.extend([target, value]),
            StmtKind::AssignSignal { target, waveform, .. } => {
                found.push(target);
                found.extend(
                    waveform.iter().flat_map(|element| [element.value, element.after]).flatten(),
                );
            }
            StmtKind::Call(call) => found.extend(call.arguments.iter().filter_map(whole)),
            StmtKind::If { branches, otherwise } => {
                found.extend(branches.iter().map(|branch| branch.0));
                branches
                    .iter()
                    .map(|branch| &branch.1)
                    .chain([otherwise])
                    .for_each(|body| expressions(body, found));
            }
            StmtKind::Case { selector, alternatives, .. } => {
                found.push(selector);
                alternatives.iter().for_each(|alternative| expressions(&alternative.body, found));
            }
            StmtKind::Loop { scheme, body } => {
                found.extend(if let LoopScheme::While(condition) = scheme {
                    Some(condition)
                } else {
                    None
                });
                expressions(body, found);
            }
            _ => {}
        }
    }
}

fn whole(actual: &Actual) -> Option<&'static Expr> {
    if let Actual::Whole(connection) = actual { Some(connection.actual) } else { None }
}

fn operands(expr: &'static Expr) -> Vec<&'static Expr> {
    match &expr.kind {
        ExprKind::Call(call) => call.arguments.iter().filter_map(whole).collect(),
        ExprKind::Index { prefix, indices } => {
            [*prefix].into_iter().chain(indices.iter().copied()).collect()
        }
        ExprKind::Slice { prefix, range: Range::Explicit { left, right, .. } } => {
            vec![prefix, left, right]
        }
        ExprKind::Convert(inner)
        | ExprKind::Qualify(inner)
        | ExprKind::Field { prefix: inner, .. }
        | ExprKind::ScalarAttribute { argument: inner, .. } => vec![inner],
        _ => Vec::new(),
    }
}

/// Such as `count = 250, step = 50`, for a place among the process's own statements.
pub(super) fn describe(context: &'static Context, process: &Process, place: Span) -> String {
    let ProcessKind::Written(written, scope) = &process.kind else { return String::new() };
    let (mut pending, mut shown) = (Vec::new(), Vec::new());
    expressions(&written.body, &mut pending);
    pending.reverse();
    while let Some(expr) = pending.pop().filter(|_| shown.len() < MOST_SHOWN) {
        let is_part =
            place.start <= expr.span.start && expr.span.end <= place.end && expr.span != place;
        match is_part.then(|| context.current_value(scope, expr)).flatten() {
            Some(value) => {
                let entry =
                    format!("{} = {value}", context.library.borrow().sources.text(expr.span));
                shown.extend(Some(entry).filter(|entry| !shown.contains(entry)));
            }
            None => pending.extend(operands(expr).into_iter().rev()),
        }
    }
    shown.join(", ")
}
