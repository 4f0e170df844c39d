//! The operations that are declared with a type (LRM 2008 9.2).

use super::Outcome;
use super::arithmetic::Division;
use super::graph::{Bit, Graph, Operator};
use super::layout::Value;
use super::run::Run;
use super::scalar::{Number, Scalar, is_logic, width_of};
use super::shift::{Fill, Shift};
use super::subtypes::whole_range;
use crate::gates::logic::Gates;
use crate::vhdl::sema::tree::{
    LogicalOp, Predefined, Relation, ShiftOp, Subprogram, Type, TypeKind,
};

impl Graph {
    pub fn equal(&mut self, a: &[Scalar], b: &[Scalar]) -> Bit {
        let same: Vec<Bit> =
            a.iter().zip(b).map(|(a, b)| self.relate(Relation::Equal, a, b)).collect();
        if a.len() == b.len() { self.all(same) } else { Bit::ZERO }
    }

    /// Scalars, or arrays from the left.
    fn order(&mut self, relation: Relation, a: &[Scalar], b: &[Scalar]) -> Bit {
        let strict = match relation {
            Relation::Equal => return self.equal(a, b),
            Relation::NotEqual => {
                let equal = self.equal(a, b);
                return self.not(equal);
            }
            _ if let ([a], [b]) = (a, b) => return self.relate(relation, a, b),
            Relation::Less | Relation::LessEqual => Relation::Less,
            Relation::Greater | Relation::GreaterEqual => Relation::Greater,
        };
        let by_length = Bit::of(super::scalar::holds(relation, a.len(), b.len()));
        a.iter().zip(b).rev().fold(by_length, |rest, (a, b)| {
            let (decides, ties) = (self.relate(strict, a, b), self.relate(Relation::Equal, a, b));
            let later = self.and(ties, rest);
            self.or(decides, later)
        })
    }

    fn output(
        &mut self,
        ty: &Type,
        op: Option<LogicalOp>,
        level: Bit,
        inputs: &[&Scalar],
    ) -> Scalar {
        if is_logic(ty) { self.gate_output(op, level, inputs) } else { Scalar::truth(level) }
    }

    /// An operation on integers, in the bits that a result from `low` to `high` needs.
    fn arithmetic(
        &mut self,
        operation: Predefined,
        [a, b]: [&Number; 2],
        [low, high]: [i64; 2],
    ) -> Scalar {
        let mut width = width_of(low, high);
        if matches!(operation, Predefined::Divide | Predefined::Rem | Predefined::Mod) {
            width = width.max(a.signed_width()).max(b.signed_width());
        }
        let (a, b) = (a.resized(width), b.resized(width));
        let bits = match operation {
            Predefined::Add => self.sum(&a, &b),
            Predefined::Subtract => self.difference(&a, &b),
            Predefined::Multiply => self.product(&a, &b),
            Predefined::Divide => self.divide(&a, &b, Division::Quotient),
            Predefined::Rem => self.divide(&a, &b, Division::Remainder),
            _ => self.divide(&a, &b, Division::Modulus),
        };
        Scalar::of_bits(&bits, low, high)
    }

    /// One gate, as the user wrote it.
    pub fn logical(&mut self, op: LogicalOp, inputs: impl Iterator<Item = Bit>) -> Bit {
        let operator = match op {
            LogicalOp::And | LogicalOp::Nand => Operator::And,
            LogicalOp::Or | LogicalOp::Nor => Operator::Or,
            LogicalOp::Xor | LogicalOp::Xnor => Operator::Xor,
        };
        let neutral = Bit::of(operator == Operator::And);
        let result = inputs.fold(neutral, |result, input| self.written(operator, result, input));
        let inverts = matches!(op, LogicalOp::Nand | LogicalOp::Nor | LogicalOp::Xnor);
        if inverts { self.written_not(result) } else { result }
    }
}

/// The least and the greatest that an operation on integers can give.
fn extremes(operation: Predefined, a: &Number, b: &Number) -> (i128, i128) {
    let [a_low, a_high, b_low, b_high] = [a.low, a.high, b.low, b.high].map(i128::from);
    let span = |values: [i128; 4]| {
        values.iter().fold((i128::MAX, i128::MIN), |(low, high), &it| (low.min(it), high.max(it)))
    };
    let reach = (b_low.abs().max(b_high.abs()) - 1).max(0);
    match operation {
        Predefined::Add => (a_low + b_low, a_high + b_high),
        Predefined::Subtract => (a_low - b_high, a_high - b_low),
        Predefined::Multiply => {
            span([a_low * b_low, a_low * b_high, a_high * b_low, a_high * b_high])
        }
        Predefined::Divide if b_low > 0 || b_high < 0 => {
            span([a_low / b_low, a_low / b_high, a_high / b_low, a_high / b_high])
        }
        Predefined::Divide if b_low == 0 => (a_low.min(0), a_high.max(0)),
        Predefined::Divide => span([a_low, a_high, -a_low, -a_high]),
        Predefined::Rem => (a_low.clamp(-reach, 0), a_high.clamp(0, reach)),
        _ => ((b_low + 1).min(0), (b_high - 1).max(0)),
    }
}

fn on_constants(operation: Predefined, a: i64, b: i64) -> Option<i64> {
    match operation {
        Predefined::Add => a.checked_add(b),
        Predefined::Subtract => a.checked_sub(b),
        Predefined::Multiply => a.checked_mul(b),
        Predefined::Divide => a.checked_div(b),
        Predefined::Rem => a.checked_rem(b),
        Predefined::Mod => {
            a.checked_rem(b).map(|it| if it != 0 && it ^ b < 0 { it + b } else { it })
        }
        _ => a.checked_pow(b.try_into().ok()?),
    }
}

impl Run<'_, '_> {
    pub fn predefined(
        &mut self,
        callee: &'static Subprogram,
        operation: Predefined,
        operands: Vec<Value>,
    ) -> Outcome<Value> {
        use Predefined::*;
        let refusal = || format!("`{}` as gates", callee.name);
        let Some(ty) = callee.result.map(|result| result.base) else {
            return self.unsupported(&refusal());
        };
        let graph = &mut self.x.graph;
        let scalar = match (operation, &operands[..]) {
            (Concatenate, _) => return self.concatenate(ty, operands),
            (Logical(op), _) => return self.gates(Some(op), ty, &operands),
            (Not, _) => return self.gates(None, ty, &operands),
            (Shift(op), [array, count]) => return Ok(self.shift_array(op, array, count.scalar())),
            (Condition, [a]) => Scalar::truth(a.scalar().bit()),
            (Compare(relation), [a, b]) => {
                Scalar::truth(graph.order(relation, &a.scalars, &b.scalars))
            }
            (Match(relation @ (Relation::Equal | Relation::NotEqual)), [a, b]) => {
                self.fit(&a.layout, &b.layout)?;
                let same = self.x.graph.matches(&a.scalars, &b.scalars);
                let level = self.x.graph.xor(same.bit(), Bit::of(relation != Relation::Equal));
                self.x.graph.output(ty, None, level, &[&same])
            }
            (Match(relation), [a, b]) => {
                let inputs = [a.scalar(), b.scalar()];
                let [a, b] = inputs.map(|it| [it.bit(), Bit::ZERO]);
                let level = graph.relate_words(relation, &a, &b);
                graph.output(ty, None, level, &inputs)
            }
            (Minimum | Maximum, _) => return self.extreme(operation == Minimum, ty, operands),
            (Identity, [a]) => a.scalar().clone(),
            (Negate | Abs, [a]) => self.sign_change(operation == Abs, a.scalar(), ty)?,
            (Add | Subtract | Multiply | Divide | Mod | Rem | Power, [a, b]) => {
                match (a.scalar(), b.scalar()) {
                    (a @ Scalar::Real(_), b) | (a, b @ Scalar::Real(_)) => {
                        self.reals(operation, [a, b], ty)?
                    }
                    (a, b) => self.integers(operation, a, b, ty)?,
                }
            }
            _ => return self.unsupported(&refusal()),
        };
        Ok(self.of_type(ty, scalar))
    }

    /// A logical operator on scalars or vectors, or a reduction. `None` is `not`.
    pub fn gates(
        &mut self,
        op: Option<LogicalOp>,
        ty: &'static Type,
        operands: &[Value],
    ) -> Outcome<Value> {
        let graph = &mut self.x.graph;
        let mut gate = |ty, inputs: Vec<&Scalar>| {
            let level = match op {
                Some(op) => graph.logical(op, inputs.iter().map(|input| input.bit())),
                None => graph.written_not(inputs[0].bit()),
            };
            graph.output(ty, op, level, &inputs)
        };
        let mut vectors = operands.iter().filter(|operand| !operand.layout.is_scalar());
        let Some(first) = vectors.next().filter(|_| matches!(ty.kind, TypeKind::Array { .. }))
        else {
            let scalar = gate(ty, operands.iter().flat_map(|it| &it.scalars).collect());
            return Ok(self.of_type(ty, scalar));
        };
        if vectors.any(|other| other.scalars.len() != first.scalars.len()) {
            return Err(self.fault("the operands have different lengths"));
        }
        let element = |position: usize| {
            let inputs = operands.iter().map(|it| &it.scalars[position % it.scalars.len()]);
            gate(first.layout.element().ty, inputs.collect())
        };
        let scalars = (0..first.scalars.len()).map(element).collect();
        Ok(Value { layout: first.layout.clone(), scalars })
    }

    fn shift_array(&mut self, op: ShiftOp, array: &Value, count: &Scalar) -> Value {
        let fill = match op {
            ShiftOp::Sll | ShiftOp::Srl => Fill::Zero,
            ShiftOp::Sla | ShiftOp::Sra => Fill::Edge,
            ShiftOp::Rol | ShiftOp::Ror => Fill::Rotate,
        };
        let is_leftward = matches!(op, ShiftOp::Sll | ShiftOp::Sla | ShiftOp::Rol);
        let bits: Vec<Bit> = array.scalars.iter().rev().map(Scalar::bit).collect();
        let shift = Shift { is_leftward, leftward: fill, rightward: fill };
        let bits = self.x.graph.shift(&bits, shift, &count.number());
        let scalars = bits.into_iter().rev().map(Scalar::truth).collect();
        Value { layout: array.layout.clone(), scalars }
    }

    fn extreme(&mut self, least: bool, ty: &'static Type, operands: Vec<Value>) -> Outcome<Value> {
        let (graph, wins) =
            (&mut self.x.graph, if least { Relation::Less } else { Relation::Greater });
        match &operands[..] {
            [a, b] if a.scalars.len() == b.scalars.len() => {
                let first = graph.order(wins, &a.scalars, &b.scalars);
                let scalars = graph.merge_all(first, &a.scalars, &b.scalars);
                Ok(Value { layout: a.layout.clone(), scalars })
            }
            [array] if let Some((first, rest)) = array.scalars.split_first() => {
                let best = rest.iter().fold(first.clone(), |best, next| {
                    let is_better = graph.relate(wins, next, &best);
                    graph.merge(is_better, next, &best)
                });
                Ok(self.of_type(ty, best))
            }
            _ => self.unsupported("`minimum` or `maximum` of arrays of these lengths"),
        }
    }

    fn sign_change(&mut self, is_abs: bool, value: &Scalar, ty: &Type) -> Outcome<Scalar> {
        if let Scalar::Real(real) = value {
            return Ok(Scalar::Real(if is_abs { real.abs() } else { -real }));
        }
        let (number, zero) = (value.number(), Scalar::Known(0));
        if !is_abs || number.high <= 0 {
            return self.integers(Predefined::Subtract, &zero, value, ty);
        }
        self.fail_if(|graph| {
            graph.relate(Relation::Equal, value, &Scalar::Known(whole_range(ty).left))
        });
        let is_negative = self.x.graph.relate(Relation::Less, value, &zero);
        let bits = self.x.graph.negated_if(is_negative, &number.bits);
        let high = number.high.max(number.low.saturating_neg()).min(whole_range(ty).right);
        Ok(Scalar::of_bits(&bits, number.low.max(0), high))
    }

    fn reals(&self, operation: Predefined, operands: [&Scalar; 2], ty: &Type) -> Outcome<Scalar> {
        let [Some(a), Some(b)] = operands.map(|operand| match *operand {
            Scalar::Real(real) => Some(real),
            _ => operand.word().map(|integer| integer as f64),
        }) else {
            return self.unsupported("a real that depends on a signal");
        };
        let result = match operation {
            Predefined::Add => a + b,
            Predefined::Subtract => a - b,
            Predefined::Multiply => a * b,
            Predefined::Divide => a / b,
            _ => a.powi(b as i32),
        };
        Ok(match ty.kind {
            TypeKind::Real => Scalar::Real(result),
            _ => Scalar::Known(result.round() as i64),
        })
    }

    pub fn integers(
        &mut self,
        operation: Predefined,
        a: &Scalar,
        b: &Scalar,
        ty: &Type,
    ) -> Outcome<Scalar> {
        let (least, greatest) = whole_range(ty).extremes();
        if let (Some(a), Some(b)) = (a.word(), b.word()) {
            return match on_constants(operation, a, b).filter(|it| (least..=greatest).contains(it))
            {
                None if self.is_certain() => Err(self.fault("overflow or division by zero")),
                None => {
                    self.fail_if(|_| Bit::ONE);
                    Ok(Scalar::Known(0))
                }
                Some(result) => Ok(Scalar::Known(result)),
            };
        } else if operation == Predefined::Power {
            return self.power(a, b, ty);
        }
        if matches!(operation, Predefined::Divide | Predefined::Rem | Predefined::Mod) {
            self.fail_if(|graph| graph.relate(Relation::Equal, b, &Scalar::Known(0)));
        }
        let (a, b) = (a.number(), b.number());
        let (low, high) = extremes(operation, &a, &b);
        let within = |least: i64, greatest: i64| {
            [low, high].map(|it| it.clamp(least.into(), greatest.into()) as i64)
        };
        let result = self.x.graph.arithmetic(operation, [&a, &b], within(least, greatest));
        if within(least, greatest) != within(i64::MIN, i64::MAX) {
            self.fail_if(|graph| {
                let exact = graph.arithmetic(operation, [&a, &b], within(i64::MIN, i64::MAX));
                graph.outside(&exact, (least, greatest))
            });
        }
        Ok(result)
    }

    fn power(&mut self, base: &Scalar, exponent: &Scalar, ty: &Type) -> Outcome<Scalar> {
        let (least, greatest) = whole_range(ty).extremes();
        match (base.word(), exponent.word()) {
            (_, Some(exponent @ 0..64)) => (0..exponent).try_fold(Scalar::Known(1), |power, _| {
                self.integers(Predefined::Multiply, &power, base, ty)
            }),
            (Some(base @ 2..), None) => {
                let powers = (0..).map_while(|exponent| base.checked_pow(exponent));
                let powers: Vec<i64> =
                    powers.take_while(|it| (least..=greatest).contains(it)).collect();
                self.fail_if(|graph| graph.outside(exponent, (0, powers.len() as i64 - 1)));
                let leaf = &mut |_: &mut Graph, at: i64| vec![Scalar::Known(powers[at as usize])];
                let chosen =
                    self.x.graph.select(&exponent.number(), (0, powers.len() as i64 - 1), leaf);
                chosen.and_then(|mut it| it.pop()).ok_or_else(|| self.fault("`**` overflows"))
            }
            _ => self.unsupported("`**` on these operands as gates"),
        }
    }
}
