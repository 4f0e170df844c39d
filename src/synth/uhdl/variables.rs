//! What the names stand for: ports, registers, wires and memories, each with its width.

use std::ops::Range;

use indexmap::IndexMap;

use super::Outcome;
use super::ast::{Action, Declaration, Expr, ExprKind, Name, Role, Specification};
use super::expand::number;
use super::flow::{Flow, Point};
use crate::support::source::{Diagnostic, closest};
use crate::synth::datapath::WIDEST;

const LARGEST_MEMORY: usize = 1024;

pub(super) struct Variable {
    pub name: Name,
    pub role: Role,
    pub width: usize,
    /// Its words in the list of all words. Only a memory has more than one.
    pub words: Range<usize>,
    /// Whether `<-` or `:=` gives it its values, once one of them does.
    pub is_clocked: Option<bool>,
}

pub(super) struct Variables(pub IndexMap<String, Variable>);

impl Variables {
    pub fn new(specification: &Specification, flow: &Flow) -> Outcome<Variables> {
        let mut variables = Variables(IndexMap::new());
        for declaration in &specification.declarations {
            let Declaration::Storage(role, name, sizes) = declaration else { continue };
            let (words, width) = match (role, &sizes[..]) {
                (Role::Memory, [words, width]) => (number(words, 1..=LARGEST_MEMORY)?, Some(width)),
                (Role::Memory, _) => return Err(name.error("needs a number of words and a width")),
                (_, [] | [_]) => (1, sizes.first()),
                _ => return Err(name.error("takes one width")),
            };
            variables.add(name, *role, words, width.map_or(Ok(1), |it| number(it, 1..=WIDEST))?);
        }
        let (declared, mut transfers) = (variables.0.len(), Vec::new());
        for action in flow.points.iter().flat_map(Point::actions) {
            let Action::Transfer { target, value, clocks } = action else { continue };
            let name = target.name().ok_or_else(|| {
                Diagnostic::error(target.span, "a constant cannot be given a value")
            })?;
            if name.text == specification.clock.text {
                return Err(name.error("is the clock"));
            } else if !variables.0.contains_key(&name.text) {
                variables.add(name, Role::Terminal, 1, 1);
            }
            let variable = &mut variables.0[&name.text];
            if variable.role == Role::Input {
                return Err(name.error("is an input"));
            } else if *variable.is_clocked.get_or_insert(*clocks > 0) != (*clocks > 0) {
                return Err(name.error("is given values by both `<-` and `:=`"));
            } else if variable.role == Role::Memory && *clocks == 0 {
                return Err(name.error("is a memory, and needs `<-`"));
            }
            transfers.extend(
                variables.0.get_index_of(&name.text).filter(|&it| it >= declared).zip(Some(value)),
            );
        }
        // An undeclared name is as wide as the widest value that it is given.
        let mut is_settled = false;
        while !std::mem::replace(&mut is_settled, true) {
            for &(index, value) in &transfers {
                let width = variables.width_of(value)?;
                is_settled &= width <= variables.0[index].width;
                variables.0[index].width = variables.0[index].width.max(width);
            }
        }
        Ok(variables)
    }

    fn add(&mut self, name: &Name, role: Role, words: usize, width: usize) {
        let first = self.0.last().map_or(0, |(_, last)| last.words.end);
        let variable = Variable {
            name: name.clone(),
            role,
            width,
            words: first..first + words,
            is_clocked: None,
        };
        self.0.insert(name.text.clone(), variable);
    }

    pub fn get(&self, name: &Name) -> Outcome<&Variable> {
        self.0.get(&name.text).ok_or_else(|| {
            let error = name.error("is not declared, and is given no value");
            match closest(&name.text, self.0.keys().map(String::as_str)) {
                Some(other) => error.note(format!("did you mean `{other}`?")),
                None => error,
            }
        })
    }

    /// The name and the operand of `signed(x)` or `abs(x)`.
    pub fn function<'a>(&self, expr: &'a Expr) -> Option<(&'a str, &'a Expr)> {
        let ExprKind::Name(name, operands) = &expr.kind else { return None };
        let is_function =
            ["signed", "abs"].contains(&name.text.as_str()) && !self.0.contains_key(&name.text);
        (is_function && operands.len() == 1).then(|| (name.text.as_str(), &operands[0]))
    }

    /// The bits of a slice.
    pub fn slice(&self, name: &Name, bounds: &[Expr]) -> Outcome<Range<usize>> {
        let high = number(&bounds[0], 0..=self.get(name)?.width - 1)?;
        Ok(number(&bounds[1], 0..=high)?..high + 1)
    }

    /// The width of an expression where nothing else gives it one.
    pub fn width_of(&self, expr: &Expr) -> Outcome<usize> {
        if let Some((_, operand)) = self.function(expr) {
            return self.width_of(operand);
        }
        Ok(match &expr.kind {
            ExprKind::Number(value) if value.bits() > WIDEST as u64 => {
                return Err(Diagnostic::unsupported(expr.span, &format!("over {WIDEST} bits")));
            }
            ExprKind::Number(value) => {
                (value.bits() as usize + usize::from(self.is_signed(expr))).max(1)
            }
            ExprKind::Name(name, operands) => match self.get(name)? {
                variable if operands.is_empty() || variable.role == Role::Memory => variable.width,
                _ => 1,
            },
            ExprKind::Slice(name, bounds) => self.slice(name, bounds)?.len(),
            ExprKind::Operation("=" | "/=" | "<" | "<=" | ">" | ">=", _) => 1,
            ExprKind::Operation("<<" | ">>", operands) => self.width_of(&operands[0])?,
            ExprKind::Operation(_, operands) => operands
                .iter()
                .try_fold(1, |widest, it| self.width_of(it).map(|it| it.max(widest)))?,
        })
    }

    pub fn is_signed(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Number(value) => value.sign() == num_bigint::Sign::Minus,
            ExprKind::Operation("<<" | ">>", operands) => self.is_signed(&operands[0]),
            ExprKind::Operation("+" | "-" | "*" | "~" | "&" | "|" | "^", operands) => {
                operands.iter().any(|operand| self.is_signed(operand))
            }
            _ => self.function(expr).is_some_and(|(name, _)| name == "signed"),
        }
    }
}
