//! Stimulus files and generated vectors, which drive the ports of the top entity without a test bench.
//!
//! Invariant: every value and time is checked when the file is bound to the ports, so the changes
//! that follow cannot fail. They are made one at a time, in order of time.

mod ast;
mod bind;
mod changes;
mod generate;
mod lexer;
mod table;
#[cfg(test)]
mod tests;
mod values;

use std::sync::Arc;

pub(crate) use ast::Placed;
use ast::{Assignment, Clause, Literal, Quantity, Statement};
pub(crate) use changes::Changes;
use generate::Generator;
use lexer::Token;
use table::{Table, Vectors};

use crate::support::notation::{self, Spanned};
use crate::support::source::{Diagnostic, FileId, SourceFile, Sources, Span};
use crate::support::time::Time;
use crate::trace::{Role, Type};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unreachable_pub)]
    grammar,
    "/stimulus.rs"
);

/// Aggregates are read by recursion, so their depth has a limit.
const MAX_DEPTH: i32 = 100;

/// How long a vector lasts if nothing else is said: 10 ns.
const DEFAULT_SETTLE: Time = 10_000_000;

#[derive(Default)]
pub(crate) struct Stimulus {
    statements: Vec<Statement>,
    /// With the time that each vector lasts.
    patterns: Option<(Patterns, Time)>,
    left_out: Vec<Placed<String>>,
    /// The start of a file that has no statements.
    blank: Option<Span>,
}

/// Vectors for the inputs. Those that are made here are for the inputs that nothing else drives.
pub(crate) enum Patterns {
    Exhaustive,
    Random { count: u64, seed: u64 },
    Table(Table),
}

impl Patterns {
    pub fn table(file: &SourceFile) -> Patterns {
        Patterns::Table(Table::new(file))
    }
}

/// A port of the top entity.
pub(crate) struct Port {
    pub name: String,
    pub role: Role,
    pub ty: Arc<Type>,
}

pub(crate) fn parse(sources: &Sources, file: FileId) -> Result<Stimulus, Vec<Diagnostic>> {
    let tokens = notation::tokenize(sources.file(file))?;
    if let Some(span) = too_deep(&tokens) {
        let what = format!("an aggregate more than {MAX_DEPTH} deep");
        return Err(vec![Diagnostic::unsupported(span, &what)]);
    }
    let statements = grammar::StatementsParser::new().parse(tokens);
    let statements =
        statements.map_err(|error| vec![notation::syntax_error(error, sources, summarize)])?;
    let start = sources.file(file).base;
    let blank = statements.is_empty().then(|| Span::new(start, start));
    Ok(Stimulus { statements, blank, ..Stimulus::default() })
}

fn port_name(name: Placed<String>) -> Placed<String> {
    Placed { item: notation::identifier(&name.item), ..name }
}

impl Stimulus {
    pub fn is_empty(&self) -> bool {
        self.drives_nothing() && self.blank.is_none()
    }

    fn drives_nothing(&self) -> bool {
        self.statements.is_empty() && self.patterns.is_none()
    }

    pub fn hold(&mut self, port: Placed<String>, value: Placed<String>) {
        let value = Placed { item: Literal::Bare(value.item), span: value.span };
        let assignments = vec![Assignment { port: port_name(port), value }];
        self.statements.push(Statement::Set { at: None, assignments });
    }

    /// The clock starts low, so vectors change on its falling edges.
    pub fn clock(&mut self, port: Placed<String>, period: Time) {
        let span = port.span;
        let length = |time| Placed { item: Quantity::time(time), span };
        let halves = [Clause::Low(length(period / 2)), Clause::High(length(period - period / 2))];
        let clauses = halves.map(|item| Placed { item, span }).into();
        self.statements.push(Statement::Cycle { port: port_name(port), clauses });
    }

    pub fn leave_out(&mut self, port: Placed<String>) {
        self.left_out.push(port_name(port));
    }

    pub fn generate(&mut self, patterns: Patterns, settle: Option<Time>) {
        self.patterns = Some((patterns, settle.unwrap_or(DEFAULT_SETTLE)));
    }

    /// Checks the stimulus against all the ports of the top entity, whose positions the changes
    /// name.
    pub fn bind(
        &self,
        ports: &[Port],
        stop_time: Option<Time>,
    ) -> Result<Changes, Vec<Diagnostic>> {
        const BLANK: &str = "this stimulus has no statements";
        if let Some(start) = self.blank.filter(|_| self.drives_nothing()) {
            return Err(vec![Diagnostic::error(start, BLANK)]);
        }
        let mut changes = self.changes(ports, stop_time)?;
        changes.warnings.extend(self.blank.map(|start| Diagnostic::warning(start, BLANK)));
        Ok(changes)
    }

    fn changes(&self, ports: &[Port], stop_time: Option<Time>) -> Result<Changes, Vec<Diagnostic>> {
        let is_left_out = |name: &str| self.left_out.iter().any(|port| port.item == name);
        let bind = |rows: &[Statement]| {
            bind::sources(self.statements.iter().chain(rows), ports).map(Changes::new)
        };
        let Some((patterns, settle)) = &self.patterns else { return bind(&[]) };
        let random = match *patterns {
            Patterns::Exhaustive => None,
            Patterns::Random { count, seed } => Some((count, seed)),
            Patterns::Table(ref table) => {
                let Vectors { statements, end, warnings } =
                    table.vectors(ports, *settle, is_left_out).map_err(|it| vec![it])?;
                let mut changes = bind(&statements)?;
                (changes.end, changes.warnings) = (Some(end), warnings);
                return Ok(changes);
            }
        };
        let mut changes = bind(&[])?;
        let mut is_free: Vec<_> =
            ports.iter().map(|it| matches!(it.role, Role::In | Role::Inout)).collect();
        changes.driven().for_each(|port| is_free[port] = false);
        let inputs = bind::Inputs::of(ports);
        for name in &self.left_out {
            is_free[inputs.position(name).map_err(|error| vec![error])?] = false;
        }
        let free = (0..ports.len()).filter(|&port| is_free[port] && ports[port].ty.size > 0);
        let generator = Generator::new(ports, free, random, *settle, stop_time);
        let generator = generator.map_err(|message| vec![Diagnostic::unplaced(message)])?;
        (changes.end, changes.generator) = (Some(generator.end), Some(generator));
        Ok(changes)
    }
}

fn too_deep(tokens: &[Spanned<Token>]) -> Option<Span> {
    let mut depth = 0;
    tokens.iter().find_map(|&(start, token, end)| {
        depth += i32::from(token == Token::Open) - i32::from(token == Token::Close);
        (depth > MAX_DEPTH).then(|| Span::new(start, end))
    })
}

fn summarize(expected: &[&str]) -> Option<&'static str> {
    let has = |terminal| expected.contains(&terminal);
    match () {
        _ if has("String") => Some("a value"),
        _ if has("Number") => Some("a time"),
        _ if has("Name") && has("units") => Some("a name"),
        _ if has("high") => {
            Some("`high`, `low`, `starting`, `value`, `stopping` or a new statement")
        }
        _ if has("cycle") => Some("`cycle`, `set`, `at` or `make`"),
        _ => None,
    }
}
