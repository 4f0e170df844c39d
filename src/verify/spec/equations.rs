//! Logical statements such as `sum = a xor b xor cin`, in any order.

use rustc_hash::{FxHashMap, FxHashSet};

use super::names::key;
use super::{Draft, lexer};
use crate::gates::logic::{Aig, Gates, Lit};
use crate::gates::netlist::{Direction, GateKind};
use crate::support::notation;
use crate::support::source::{Diagnostic, FileId, Sources, Span};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unreachable_pub)]
    grammar,
    "/equations.rs"
);

#[derive(Clone, Copy)]
pub(crate) enum Term<'a> {
    Name(&'a str),
    Bits(&'a str),
    Not,
    Gate(GateKind),
    /// `+` and `*`, which on vectors would be taken for arithmetic.
    BitGate(GateKind),
    Implies,
    /// `yes when condition else no`.
    Choice,
}

pub(crate) struct Statement<'a> {
    pub target: &'a str,
    pub span: Span,
    pub terms: Vec<(Term<'a>, Span)>,
}

struct Evaluator<'a, 'b> {
    draft: &'a mut Draft<'b>,
    statements: FxHashMap<String, &'a Statement<'a>>,
    /// `None` while a statement is being evaluated.
    values: FxHashMap<String, Option<Vec<Lit>>>,
}

pub(super) fn read(
    draft: &mut Draft<'_>,
    sources: &Sources,
    file: FileId,
) -> Result<(), Vec<Diagnostic>> {
    let mut tokens = notation::tokenize(sources.file(file))?;
    let sides = [Direction::In, Direction::Out];
    lexer::mark_orders(&mut tokens, |name| {
        sides.iter().any(|&it| draft.names.find(name, it).is_some())
    });
    let summarize = |expected: &[&str]| match () {
        _ if expected.contains(&"Bits") => Some("a name, 0, 1, `not` or `(`"),
        _ if expected.contains(&"and") => Some("an operator"),
        _ => expected.contains(&"Order").then_some("a statement"),
    };
    let statements = grammar::StatementsParser::new().parse(&mut Vec::new(), tokens);
    let statements =
        statements.map_err(|error| vec![notation::syntax_error(error, sources, summarize)])?;
    let values = FxHashMap::default();
    let mut evaluator = Evaluator { draft, statements: FxHashMap::default(), values };
    evaluator.run(&statements).map_err(|error| vec![error])
}

impl<'a> Evaluator<'a, '_> {
    fn run(&mut self, statements: &'a [Statement<'a>]) -> Result<(), Diagnostic> {
        let twice = |it: &Statement<'_>| {
            Diagnostic::error(it.span, format!("`{}` is defined twice", it.target))
        };
        for statement in statements {
            if let Some(first) = self.statements.insert(key(statement.target), statement) {
                return Err(twice(statement).label(first.span, "first here"));
            }
        }
        let terms = statements.iter().flat_map(|statement| &statement.terms);
        let used: FxHashSet<String> = terms
            .filter_map(|it| if let Term::Name(name) = it.0 { Some(key(name)) } else { None })
            .collect();
        let mut defined = FxHashSet::default();
        for statement @ &Statement { target, span, .. } in statements {
            let (names, is_used) = (&self.draft.names, used.contains(&key(target)));
            let column = match names.find(target, Direction::Out) {
                Some(column) => column,
                None if is_used && names.find(target, Direction::In).is_none() => {
                    self.name(target, span)?;
                    continue;
                }
                None => return Err(Diagnostic::error(span, names.unknown(target))),
            };
            let value = self.name(target, span)?;
            if value.len() != column.bits.len() {
                let message = format!(
                    "`{target}` has {} bits, and its value {}",
                    column.bits.len(),
                    value.len()
                );
                return Err(Diagnostic::error(span, message));
            }
            for (output, value) in column.bits.zip(value) {
                if !defined.insert(output) {
                    return Err(twice(statement));
                }
                self.draft.expect(output, value, Lit::TRUE);
            }
        }
        Ok(())
    }

    fn name(&mut self, name: &str, span: Span) -> Result<Vec<Lit>, Diagnostic> {
        let Some(&statement) = self.statements.get(&key(name)) else {
            let column = self.draft.names.find(name, Direction::In);
            let column =
                column.ok_or_else(|| Diagnostic::error(span, self.draft.names.unknown(name)))?;
            return Ok(column.bits.map(Aig::input).collect());
        };
        if !self.values.contains_key(&key(name)) {
            self.evaluate(statement)?;
        }
        let value = self.values.get(&key(name)).cloned().flatten();
        value.ok_or_else(|| Diagnostic::error(span, format!("`{name}` depends on itself")))
    }

    /// Also evaluates the statements that it waits for, which may form a chain of any length.
    fn evaluate(&mut self, first: &'a Statement<'a>) -> Result<(), Diagnostic> {
        self.values.insert(key(first.target), None);
        let mut open = vec![(first, 0, Vec::new())];
        while let Some((statement, next, stack)) = open.last_mut() {
            let Some(&(term, span)) = statement.terms.get(*next) else {
                self.values.insert(key(statement.target), stack.pop());
                open.pop();
                continue;
            };
            if let Term::Name(name) = term
                && let name = key(name)
                && !self.values.contains_key(&name)
                && let Some(&needed) = self.statements.get(&name)
            {
                self.values.insert(name, None);
                open.push((needed, 0, Vec::new()));
                continue;
            }
            let value = self.term(term, span, stack)?;
            stack.push(value);
            *next += 1;
        }
        Ok(())
    }

    /// An operator works bit by bit, and one bit goes with every bit of a vector.
    fn term(
        &mut self,
        term: Term<'_>,
        span: Span,
        stack: &mut Vec<Vec<Lit>>,
    ) -> Result<Vec<Lit>, Diagnostic> {
        let count = match term {
            Term::Name(name) => return self.name(name, span),
            Term::Bits(text) => {
                let digits = text.chars().filter(char::is_ascii_digit);
                return Ok(digits.map(|digit| Lit::from(digit == '1')).collect());
            }
            Term::Not => 1,
            Term::Choice => 3,
            _ => 2,
        };
        let operands = stack.split_off(stack.len() - count);
        let width = operands.iter().map(Vec::len).max().unwrap_or(1);
        if operands.iter().any(|operand| operand.len() != width && operand.len() != 1) {
            return Err(Diagnostic::error(span, "the operands have different lengths"));
        } else if width > 1 && matches!(term, Term::BitGate(_)) {
            let error = Diagnostic::unsupported(span, "arithmetic in logical statements");
            return Err(
                error.note("on bits, `+` is `or` and `*` is `and`; write arithmetic in VHDL")
            );
        }
        let aig = &mut self.draft.aig;
        let bit = |position: usize| {
            let at = |number: usize| operands[number][position % operands[number].len()];
            match term {
                Term::Gate(kind) | Term::BitGate(kind) => aig.gate(kind, (0..2).map(at)),
                Term::Implies => aig.or(!at(0), at(1)),
                Term::Choice => aig.mux(at(1), at(0), at(2)),
                _ => !at(0),
            }
        };
        Ok((0..width).map(bit).collect())
    }
}
