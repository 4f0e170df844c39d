//! Expressions as words. Each is worked out at the width that its place asks for.

use super::Outcome;
use super::ast::{Expr, ExprKind, Name, Role};
use super::expand::number;
use super::steps::Compiler;
use crate::gates::logic::{Gates, Lit};
use crate::synth::datapath::{Opcode, WIDEST};
use crate::synth::logic::{Word, constant_word, inverted, resized};

/// The terms of a sum, each with whether it is subtracted.
fn terms(expr: &Expr) -> Vec<(bool, &Expr)> {
    match &expr.kind {
        ExprKind::Operation(operator @ ("+" | "-"), operands) if operands.len() == 2 => {
            [terms(&operands[0]), vec![(*operator == "-", &operands[1])]].concat()
        }
        _ => vec![(false, expr)],
    }
}

fn factors(expr: &Expr) -> Option<&[Expr]> {
    if let ExprKind::Operation("*", factors) = &expr.kind { Some(factors) } else { None }
}

impl Compiler<'_> {
    pub fn condition(&mut self, expr: &Expr) -> Outcome<Lit> {
        let word = self.natural(expr)?;
        Ok(self.datapath.logic.any(&word))
    }

    fn natural(&mut self, expr: &Expr) -> Outcome<Word> {
        self.value(expr, self.variables.width_of(expr)?)
    }

    /// The value after `stages - 1` registers, which lie inside the multiplier if there is one.
    pub fn pipelined(&mut self, expr: &Expr, width: usize, stages: usize) -> Outcome<Word> {
        if let Some(product) = self.product(expr, width, stages)? {
            return Ok(product);
        }
        let value = self.value(expr, width)?;
        Ok((1..stages).fold(value, |value, _| self.datapath.register("pipeline", value)))
    }

    fn value(&mut self, expr: &Expr, width: usize) -> Outcome<Word> {
        self.datapath.check_size()?;
        if let Some((function, operand)) = self.variables.function(expr) {
            let word = self.natural(operand)?;
            self.datapath.span = expr.span;
            return Ok(match function {
                "abs" => resized(&self.datapath.negate(&word, word[word.len() - 1]), width, false),
                _ => resized(&word, width, true),
            });
        } else if let Some(product) = self.product(expr, width, 1)? {
            return Ok(product);
        }
        let word = match &expr.kind {
            ExprKind::Number(value) => constant_word(value.clone(), width),
            ExprKind::Name(name, indices) => self.read(name, indices)?,
            ExprKind::Slice(name, bounds) => {
                self.read(name, &[])?[self.variables.slice(name, bounds)?].into()
            }
            ExprKind::Operation("~", operands) => inverted(&self.value(&operands[0], width)?),
            ExprKind::Operation("-", operands) if operands.len() == 1 => {
                let word = self.value(&operands[0], width)?;
                self.datapath.span = expr.span;
                self.datapath.negate(&word, Lit::TRUE)
            }
            ExprKind::Operation("+" | "-", _)
                if terms(expr).len() > 2 && self.offers(&[Opcode::Sum]) =>
            {
                let addends = self.addends(&terms(expr), width)?;
                self.datapath.span = expr.span;
                self.datapath.sum(addends, width)
            }
            ExprKind::Operation(operator @ ("<<" | ">>"), operands) => {
                self.shift(operator, operands, width)?
            }
            ExprKind::Operation(operator @ ("+" | "-" | "&" | "|" | "^"), operands) => {
                let (a, b) = (self.value(&operands[0], width)?, self.value(&operands[1], width)?);
                let (datapath, pairs) = (&mut self.datapath, a.iter().zip(&b));
                datapath.span = expr.span;
                match *operator {
                    "+" => datapath.add(&a, &b),
                    "-" => datapath.subtract(&a, &b),
                    "&" => pairs.map(|(&a, &b)| datapath.logic.and(a, b)).collect(),
                    "|" => pairs.map(|(&a, &b)| datapath.logic.or(a, b)).collect(),
                    _ => pairs.map(|(&a, &b)| datapath.logic.xor(a, b)).collect(),
                }
            }
            ExprKind::Operation(relation, _) => vec![self.comparison(relation, expr)?],
        };
        Ok(resized(&word, width, false))
    }

    fn offers(&self, opcodes: &[Opcode]) -> bool {
        self.diagram.is_none_or(|diagram| diagram.offers(opcodes))
    }

    fn addends(&mut self, terms: &[(bool, &Expr)], width: usize) -> Outcome<Vec<Word>> {
        let mut addends = Vec::new();
        for &(is_subtracted, term) in terms {
            addends.push(self.value(term, width)?.iter().map(|&it| it ^ is_subtracted).collect());
        }
        let ones = terms.iter().filter(|term| term.0).count();
        addends.extend((ones > 0).then(|| constant_word(ones, width)));
        Ok(addends)
    }

    /// A product, or a sum with one that a multiplier can do in one go.
    fn product(&mut self, expr: &Expr, width: usize, stages: usize) -> Outcome<Option<Word>> {
        let mut terms = terms(expr);
        let found = terms.iter().position(|term| !term.0 && factors(term.1).is_some());
        let found =
            found.filter(|_| terms.len() == 1 || self.offers(&[Opcode::Multiply, Opcode::Add]));
        let Some([a, b]) = found.and_then(|place| factors(terms.remove(place).1)) else {
            return Ok(None);
        };
        let (a, b, addends) =
            (self.value(a, width)?, self.value(b, width)?, self.addends(&terms, width)?);
        self.datapath.span = expr.span;
        Ok(Some(self.datapath.multiply([&a, &b], addends, stages)))
    }

    fn shift(&mut self, operator: &str, operands: &[Expr], width: usize) -> Outcome<Word> {
        let places = number(&operands[1], 0..=WIDEST)?;
        if operator == "<<" {
            return Ok([vec![Lit::FALSE; places], self.value(&operands[0], width)?].concat());
        }
        let word = self.value(&operands[0], width.max(self.variables.width_of(&operands[0])?))?;
        Ok(resized(&word, word.len() + places, self.variables.is_signed(&operands[0]))[places..]
            .into())
    }

    fn comparison(&mut self, relation: &str, expr: &Expr) -> Outcome<Lit> {
        let (operands, variables) = (expr.operands(), self.variables);
        let is_signed = operands.iter().any(|operand| variables.is_signed(operand));
        let width = |it| {
            variables
                .width_of(it)
                .map(|own| own + usize::from(is_signed && !variables.is_signed(it)))
        };
        let width = width(&operands[0])?.max(width(&operands[1])?);
        let (a, b) = (self.value(&operands[0], width)?, self.value(&operands[1], width)?);
        self.datapath.span = expr.span;
        Ok(match relation {
            "=" | "/=" => self.datapath.logic.equal(&a, &b) ^ (relation == "/="),
            "<" | ">=" => self.datapath.less(&a, &b, is_signed) ^ (relation == ">="),
            _ => self.datapath.less(&b, &a, is_signed) ^ (relation == "<="),
        })
    }

    /// For each of `count` places, whether the index names it. Bits that it has to spare are ignored.
    pub fn decode(&mut self, index: &Expr, count: usize) -> Outcome<Word> {
        if matches!(index.kind, ExprKind::Number(_)) {
            number(index, 0..=count - 1)?;
        }
        let width = count.next_power_of_two().trailing_zeros() as usize;
        let index = self.value(index, width.max(1))?;
        Ok((0..count)
            .map(|it| self.datapath.logic.equal(&index, &constant_word(it, width)))
            .collect())
    }

    fn read(&mut self, name: &Name, indices: &[Expr]) -> Outcome<Word> {
        let variable = self.variables.get(name)?;
        let words = variable.words.clone();
        words.clone().for_each(|word| self.slots[word].read_in.push(self.state));
        let mut choices: Vec<Word> =
            self.slots[words].iter().map(|slot| slot.bits.clone()).collect();
        match (variable.role == Role::Memory, indices) {
            (false, []) => return Ok(choices.swap_remove(0)),
            (false, [_]) => choices = choices[0].iter().map(|&bit| vec![bit]).collect(),
            (true, [_]) => {}
            _ => return Err(name.error("takes one index")),
        }
        let selects = self.decode(&indices[0], choices.len())?;
        let zero = vec![Lit::FALSE; choices[0].len()];
        let is_full = choices.len().is_power_of_two();
        let beyond = (!is_full).then(|| (!self.datapath.logic.any(&selects), zero));
        let legs = selects.into_iter().zip(choices).chain(beyond).collect();
        Ok(self.datapath.select(&format!("{}_read", name.text), legs))
    }
}
