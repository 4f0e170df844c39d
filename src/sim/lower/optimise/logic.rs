//! Operations on single std_ulogic values: gates, edges and matching.

use crate::sim::ir::{Cell, Val};
use crate::sim::lower::data::value::{Place, Value};
use crate::sim::lower::expr::predefined::operand;
use crate::sim::lower::{Effort, Lowerer};
use crate::sim::runtime::exec::natives;
use crate::support::source::Span;
use crate::vhdl::sema::tree::{
    Call, IeeePackage, Intrinsic, KnownType, LogicalOp, Operation, Relation, Type,
};

/// Positions in U X 0 1 Z W L H -.
const U: u8 = 0;
const X: u8 = 1;
pub(crate) const ZERO: u8 = 2;
pub(crate) const ONE: u8 = 3;
pub(crate) const DONT_CARE: u8 = 8;
/// 'L' and 'H' are this far from '0' and '1'.
pub(crate) const WEAK: u8 = 4;

/// Each has a table of 16 by 16 results.
#[derive(Clone, Copy)]
enum Table {
    And,
    Nand,
    Or,
    Nor,
    Xor,
    Xnor,
    Equal,
    Less,
}

fn strip(value: u8) -> u8 {
    match value & !WEAK {
        level @ (ZERO | ONE) => level,
        _ if value == U => U,
        _ => X,
    }
}

impl Table {
    const ALL: [Table; 8] = {
        use Table::*;
        [And, Nand, Or, Nor, Xor, Xnor, Equal, Less]
    };

    fn of(op: LogicalOp) -> Table {
        match op {
            LogicalOp::And => Table::And,
            LogicalOp::Nand => Table::Nand,
            LogicalOp::Or => Table::Or,
            LogicalOp::Nor => Table::Nor,
            LogicalOp::Xor => Table::Xor,
            LogicalOp::Xnor => Table::Xnor,
        }
    }

    fn apply(self, left: u8, right: u8) -> u8 {
        let (a, b) = (strip(left), strip(right));
        let invert = |value: u8| if value < ZERO { value } else { value ^ 1 };
        let decided = |truth: bool| if a.min(b) < ZERO { a.min(b) } else { ZERO + u8::from(truth) };
        let indifferent = left == DONT_CARE || right == DONT_CARE;
        match self {
            Table::And if a == ZERO || b == ZERO => ZERO,
            Table::And => decided(true),
            Table::Or if a == ONE || b == ONE => ONE,
            Table::Or => decided(false),
            Table::Xor => decided(a != b),
            Table::Nand => invert(Table::And.apply(a, b)),
            Table::Nor => invert(Table::Or.apply(a, b)),
            Table::Xnor => decided(a == b),
            Table::Equal if indifferent => ONE,
            Table::Equal => decided(a == b),
            Table::Less if indifferent => X,
            Table::Less => decided(a < b),
        }
    }
}

impl Lowerer {
    fn look_up(&mut self, table: Table, a: Val, b: Val) -> Val {
        if let (Val::Const(a), Val::Const(b)) = (a, b) {
            return i64::from(table.apply(a as u8, b as u8)).into();
        }
        let tables = *self.context.logic_tables.get_or_init(|| {
            let entries = |table: Table| (0..=255).map(move |n: u8| table.apply(n >> 4, n & 15));
            self.machine().constant(&Table::ALL.into_iter().flat_map(entries).collect::<Vec<_>>())
        });
        let row = self.b.shl(a, 4);
        let row = self.b.add(row, tables + 256 * table as i64);
        let address = self.b.add(row, b);
        let result = self.b.load(Cell::U8, address);
        self.b.assume(result, 0, ONE.into())
    }

    fn invert(&mut self, value: Val) -> Val {
        self.look_up(Table::Xor, i64::from(ONE).into(), value)
    }

    /// The scalar operators of std_logic_1164 and the edge functions, with no call.
    pub(crate) fn logic_function(&mut self, call: &'static Call, span: Span) -> Option<Val> {
        let callee = call.callee;
        if let Some(rising) = callee.edge() {
            let signal = self.place(operand(call, 0)?);
            return Some(self.edge(&signal, rising, span));
        }
        let is_logic = |ty: &Type| ty.known == Some(KnownType::StdUlogic);
        let Intrinsic { package, operation } = callee.intrinsic?;
        if self.effort == Effort::Plain
            || package != IeeePackage::StdLogic1164
            || !callee.parameters.iter().all(|parameter| is_logic(parameter.subtype.base))
        {
            return None;
        }
        if operation == Operation::Not {
            let value = self.scalar(operand(call, 0)?);
            return Some(self.invert(value));
        }
        let Operation::Logical(op) = operation else { return None };
        let (left, right) = (operand(call, 0)?, operand(call, 1)?);
        let (a, b) = (self.scalar(left), self.scalar(right));
        Some(self.look_up(Table::of(op), a, b))
    }

    /// Whether a std_ulogic is high, or low, at either strength.
    pub(crate) fn is_level(&mut self, value: Val, high: bool) -> Val {
        let strong = self.b.and(value, !i64::from(WEAK));
        self.b.eq(strong, i64::from(if high { ONE } else { ZERO }))
    }

    pub(crate) fn edge(&mut self, signal: &Place, rising: bool, span: Span) -> Val {
        let (event, value) = (self.has_event(signal, span), self.load(signal));
        let arrived = match signal.shape.ty.known {
            Some(KnownType::StdUlogic) => {
                let last = self.last_value(signal, span).scalar();
                let (now, before) = (self.is_level(value, rising), self.is_level(last, !rising));
                self.b.and(now, before)
            }
            _ => self.b.eq(value, rising),
        };
        self.b.and(event, arrived)
    }

    /// `?=` and its family (LRM 2008 9.2.3).
    pub(crate) fn matching(
        &mut self,
        relation: Relation,
        ty: &Type,
        a: &Value,
        b: &Value,
        span: Span,
    ) -> Val {
        match (a, b) {
            (Value::Memory(a), Value::Memory(b)) => {
                let all = self.match_arrays(a, b, span);
                match (relation, a.shape.logic_zero()) {
                    (Relation::Equal, _) => all,
                    (_, Some(ZERO)) => self.invert(all),
                    _ => self.b.not(all),
                }
            }
            _ if ty.known == Some(KnownType::StdUlogic) => {
                self.match_scalars(relation, a.scalar(), b.scalar(), span)
            }
            _ => self.compare(relation, a.scalar(), b.scalar(), false),
        }
    }

    fn match_scalars(&mut self, relation: Relation, a: Val, b: Val, span: Span) -> Val {
        if !matches!(relation, Relation::Equal | Relation::NotEqual) {
            let greater = self.b.max(a, b);
            let indifferent = self.b.eq(greater, i64::from(DONT_CARE));
            self.rarely(indifferent, |this| {
                this.report_error("'-' is an operand of a matching ordering operator", span);
            });
        }
        let result = match relation {
            Relation::Equal | Relation::NotEqual => self.look_up(Table::Equal, a, b),
            Relation::Less | Relation::GreaterEqual => self.look_up(Table::Less, a, b),
            Relation::Greater | Relation::LessEqual => self.look_up(Table::Less, b, a),
        };
        let direct = matches!(relation, Relation::Equal | Relation::Less | Relation::Greater);
        if direct { result } else { self.invert(result) }
    }

    fn match_arrays(&mut self, a: &Place, b: &Place, span: Span) -> Val {
        let (length, other) = (self.length(a.shape.bounds()), self.length(b.shape.bounds()));
        self.check_same_length(length, other, span);
        if a.shape.logic_zero() != Some(ZERO) {
            return self.equal(a, b);
        }
        let all = self.fold(length, i64::from(ONE).into(), false, |this, all, position| {
            let [a, b] = [a, b].map(|array| {
                let element = this.element_at(array, position);
                this.load(&element)
            });
            let same = this.look_up(Table::Equal, a, b);
            this.look_up(Table::And, all, same)
        });
        self.b.assume(all, 0, ONE.into())
    }

    /// An assertion of severity error that the language itself makes.
    pub(crate) fn report_error(&mut self, text: &str, span: Span) {
        let (site, address) = (
            self.site(span, crate::sim::runtime::exec::FaultKind::Call),
            self.machine().constant(text.as_bytes()),
        );
        let arguments = [site, 0, 2, address, text.len() as i64].map(Val::Const);
        let [] = self.native(natives::report, span, &arguments);
    }
}
