//! The Boolean expressions of a Liberty file.

use std::iter::Peekable;
use std::str::CharIndices;

/// The parser recurses, so it takes nothing longer.
pub(super) const LONGEST: usize = 1000;

#[derive(Clone, PartialEq)]
pub(crate) enum Formula {
    Constant(bool),
    Input(usize),
    Not(Box<Formula>),
    Chain(Operator, Vec<Formula>),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Operator {
    Or,
    And,
    Xor,
}

impl Formula {
    /// `None` if it is malformed or names something else than `names`.
    pub(super) fn parse(text: &str, names: &[String]) -> Option<Formula> {
        let mut parser = Parser { text, rest: text.char_indices().peekable(), names };
        let formula = (text.len() <= LONGEST).then(|| parser.chain(Operator::Or))??;
        parser.peek().is_none().then_some(formula)
    }

    fn value(&self, row: usize) -> bool {
        match self {
            Formula::Constant(value) => *value,
            Formula::Input(input) => row >> input & 1 == 1,
            Formula::Not(operand) => !operand.value(row),
            Formula::Chain(Operator::Or, operands) => operands.iter().any(|it| it.value(row)),
            Formula::Chain(Operator::And, operands) => operands.iter().all(|it| it.value(row)),
            Formula::Chain(Operator::Xor, operands) => {
                operands.iter().fold(false, |odd, it| odd ^ it.value(row))
            }
        }
    }

    pub(super) fn table(&self, inputs: usize) -> u16 {
        (0..1 << inputs).map(|row| u16::from(self.value(row)) << row).sum()
    }

    /// The input that this is, and whether it is upright.
    pub(super) fn literal(&self) -> Option<(usize, bool)> {
        match self {
            Formula::Input(input) => Some((*input, true)),
            Formula::Not(operand) => operand.literal().map(|(input, upright)| (input, !upright)),
            _ => None,
        }
    }

    pub fn vhdl(&self, names: &[String]) -> String {
        let operand = |it: &Formula| match it {
            Formula::Constant(_) | Formula::Input(_) => it.vhdl(names),
            _ => format!("({})", it.vhdl(names)),
        };
        match self {
            Formula::Constant(value) => format!("'{}'", u8::from(*value)),
            Formula::Input(input) => names[*input].clone(),
            Formula::Not(inner) => format!("not {}", operand(inner)),
            Formula::Chain(operator, operands) => {
                let word = match operator {
                    Operator::Or => " or ",
                    Operator::And => " and ",
                    Operator::Xor => " xor ",
                };
                operands.iter().map(operand).collect::<Vec<_>>().join(word)
            }
        }
    }
}

struct Parser<'a> {
    text: &'a str,
    rest: Peekable<CharIndices<'a>>,
    names: &'a [String],
}

fn is_in_name(letter: char) -> bool {
    letter.is_alphanumeric() || "_[]".contains(letter)
}

impl Parser<'_> {
    fn peek(&mut self) -> Option<char> {
        while self.rest.next_if(|(_, it)| it.is_whitespace() || *it == '\\').is_some() {}
        self.rest.peek().map(|&(_, letter)| letter)
    }

    fn take(&mut self, any_of: &str) -> bool {
        self.peek();
        self.rest.next_if(|&(_, letter)| any_of.contains(letter)).is_some()
    }

    fn chain(&mut self, operator: Operator) -> Option<Formula> {
        let mut operands = Vec::new();
        loop {
            let operand = match operator {
                Operator::Or => self.chain(Operator::And)?,
                Operator::And => self.chain(Operator::Xor)?,
                Operator::Xor => self.factor()?,
            };
            match operand {
                Formula::Chain(inner, more) if inner == operator => operands.extend(more),
                operand => operands.push(operand),
            }
            let goes_on = match operator {
                Operator::Or => self.take("+|"),
                // Two operands side by side are a product.
                Operator::And => {
                    self.take("*&")
                        || self.peek().is_some_and(|it| is_in_name(it) || "(!".contains(it))
                }
                Operator::Xor => self.take("^"),
            };
            match operands.len() {
                _ if goes_on => {}
                1 => return operands.pop(),
                _ => return Some(Formula::Chain(operator, operands)),
            }
        }
    }

    fn factor(&mut self) -> Option<Formula> {
        let mut formula = if self.take("!") {
            Formula::Not(Box::new(self.factor()?))
        } else if self.take("(") {
            self.chain(Operator::Or).filter(|_| self.take(")"))?
        } else {
            let start = self.rest.peek()?.0;
            while self.rest.next_if(|&(_, letter)| is_in_name(letter)).is_some() {}
            match &self.text[start..self.rest.peek().map_or(self.text.len(), |it| it.0)] {
                digit @ ("0" | "1") => Formula::Constant(digit == "1"),
                name => Formula::Input(self.names.iter().position(|it| it == name)?),
            }
        };
        while self.take("'") {
            formula = Formula::Not(Box::new(formula));
        }
        Some(formula)
    }
}
