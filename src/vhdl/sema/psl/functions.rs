//! The built-in functions (IEEE 1850, 5.2.3). Each keeps its value in a variable of the process.

use super::directive::psl_statement;
use super::formula::is_logic_type;
use crate::temporal::psl::{DirectiveKind, Property};
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::statics::name_staticness;
use ast::psl::{Formula, FormulaKind};

/// Sets of positions in std_ulogic: `1H`, and `UXZW-`.
const ONES: u16 = 0b0_1000_1000;
const METAVALUES: u16 = 0b1_0011_0011;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Function {
    Prev,
    Stable,
    Rose,
    Fell,
    Ended,
    OneHot,
    OneHot0,
    CountOnes,
    IsUnknown,
    Unsupported,
}

impl Function {
    /// A declaration of the user's hides the function.
    pub fn named(name: Syntax, scope: ScopeRef) -> Option<Function> {
        let name = name.as_ident()?.name;
        let function = match name.as_str() {
            "prev" => Function::Prev,
            "stable" => Function::Stable,
            "rose" => Function::Rose,
            "fell" => Function::Fell,
            "ended" => Function::Ended,
            "onehot" => Function::OneHot,
            "onehot0" => Function::OneHot0,
            "countones" => Function::CountOnes,
            "isunknown" => Function::IsUnknown,
            "nondet" | "nondet_vector" => Function::Unsupported,
            _ => return None,
        };
        let is_free = matches!(
            scope.lookup(name),
            Found::Nothing | Found::One(Named { meaning: Meaning::Label(_), .. })
        );
        is_free.then_some(function)
    }
}

fn assignment(target: ExprRef, value: ExprRef) -> Stmt {
    Stmt { kind: StmtKind::AssignVariable { target, value }, span: value.span }
}

impl Analyzer<'_> {
    pub(super) fn psl_function(
        &mut self,
        function: Function,
        arguments: &[&'static Formula],
        span: Span,
    ) -> Outcome<ExprRef> {
        let compare = Predefined::Compare;
        match (function, arguments) {
            (Function::Unsupported, _) => self.unsupported(span, "a nondeterministic value"),
            (Function::Prev, [operand] | [operand, _]) => {
                let depth = arguments
                    .get(1)
                    .map(|it| self.vhdl_argument(it).and_then(|it| self.count(it, 1)));
                let value = self.sampled_value(operand)?;
                Ok(self.previous(value, depth.transpose()?))
            }
            (Function::Stable, [operand]) => {
                let value = self.sampled_value(operand)?;
                let previous = self.previous(value, None);
                self.predefined(compare(Relation::Equal), [value, previous], span)
            }
            (Function::Rose | Function::Fell, [operand]) => {
                let high = self.boolean(operand)?;
                let low = Boolean::Not(Box::new(high.clone()));
                let (old, new) = if function == Function::Rose { (low, high) } else { (high, low) };
                let (was, is) =
                    (self.variable(self.types.boolean, None, span), self.sample(new, span));
                let remember = PslStmt::Sample { variable: was, condition: old };
                self.draft().after.push(psl_statement(remember, span));
                self.predefined(Predefined::Logical(LogicalOp::And), [was, is], span)
            }
            (Function::Ended, [operand]) => self.ended(operand),
            (Function::CountOnes, [operand]) => self.count_elements(operand, ONES),
            (Function::OneHot | Function::OneHot0 | Function::IsUnknown, [operand]) => {
                let (values, relation) = match function {
                    Function::OneHot => (ONES, Relation::Equal),
                    Function::OneHot0 => (ONES, Relation::LessEqual),
                    _ => (METAVALUES, Relation::GreaterEqual),
                };
                let count = self.count_elements(operand, values)?;
                let one = self.node(ExprKind::Integer(1), self.types.integer, span);
                self.predefined(compare(relation), [count, one], span)
            }
            (Function::Prev, [_, _, _])
            | (Function::Stable | Function::Rose | Function::Fell | Function::Ended, [_, _]) => {
                self.unsupported(span, "a clock as the argument of a PSL function")
            }
            _ => self.psl_error(span, "this PSL function has too many arguments"),
        }
    }

    fn vhdl_argument(&mut self, formula: &'static Formula) -> Outcome<Syntax<'static>> {
        match &*formula.kind {
            FormulaKind::Vhdl(syntax) => Ok(syntax),
            _ => self.psl_error(formula.span, "expected an expression of VHDL"),
        }
    }

    fn sampled_value(&mut self, formula: &'static Formula) -> Outcome<ExprRef> {
        let FormulaKind::Vhdl(syntax) = &*formula.kind else {
            return self.boolean(formula).map(|boolean| self.sample(boolean, formula.span));
        };
        let value = self.alone(syntax, |_| true)?;
        let is_reference =
            |it: &Subtype| it.is_access_type() || it.is_file_type() || it.is_protected_type();
        if value.subtype.holds(is_reference) {
            return self.psl_error(syntax.span, "PSL cannot sample a value of this type");
        }
        self.draft().reads.push(value);
        Ok(value)
    }

    pub(super) fn variable(
        &mut self,
        subtype: SubtypeRef,
        value: Option<ExprRef>,
        span: Span,
    ) -> ExprRef {
        let name = Ident { name: Symbol::new(PSL_VARIABLE), span };
        let variable = keep(Object {
            value,
            ..Object::new(name, Class::Variable, subtype, ObjectKind::Declared)
        });
        self.items.push(Item::Object(variable));
        self.name_of(variable, span)
    }

    /// A Boolean as an expression of type boolean.
    pub(super) fn sample(&mut self, condition: Boolean, span: Span) -> ExprRef {
        let variable = self.variable(self.types.boolean, None, span);
        self.draft().before.push(psl_statement(PslStmt::Sample { variable, condition }, span));
        variable
    }

    /// Before the first tick a signal has its initial value, and any other expression a default.
    fn previous(&mut self, value: ExprRef, depth: Option<ExprRef>) -> ExprRef {
        let (whole, span) = (value.subtype.whole(), value.span);
        let subtype = match value.kind {
            _ if whole.is_scalar_type() => whole,
            // What it names may be elaborated later.
            ExprKind::External(_) if value.subtype.is_fully_constrained() => value.subtype,
            _ => whole.narrowed(Constraint::Of(value), span),
        };
        let initial = match value.declared_object() {
            Some(_) if name_staticness(value) >= Staticness::Global => Some(value),
            _ => whole
                .same_type(self.types.integer)
                .then(|| self.node(ExprKind::Integer(0), whole, span)),
        };
        let target = self.variable(subtype, initial, span);
        if let Some((variable, depth)) = target.declared_object().zip(depth) {
            self.draft().after.push(psl_statement(PslStmt::Delay { variable, depth }, span));
        }
        self.draft().after.push(assignment(target, value));
        target
    }

    /// Whether a match of the sequence ends at this tick.
    pub(super) fn ended(&mut self, formula: &'static Formula) -> Outcome<ExprRef> {
        let (outer, span) = (std::mem::take(&mut self.draft().tables), formula.span);
        let sequence = self.sequence(formula);
        let tables = std::mem::replace(&mut self.draft().tables, outer);
        let property = Property::Sequence { sequence: sequence?, strong: false };
        let check = tables.into_check((DirectiveKind::Cover, Role::Endpoint), property, span);
        let variable = self.variable(self.types.boolean, None, span);
        let [clear, set] = [0, 1].map(|value| {
            assignment(variable, self.node(ExprKind::Integer(value), self.types.boolean, span))
        });
        let tick = psl_statement(PslStmt::Tick { check, on_report: vec![set] }, span);
        self.draft().before.push(tick);
        self.draft().after.push(clear);
        Ok(variable)
    }

    fn count_elements(&mut self, formula: &'static Formula, values: u16) -> Outcome<ExprRef> {
        let (vector, span) = (self.sampled_value(formula)?, formula.span);
        let element = vector.subtype.vector_element().unwrap_or(vector.subtype);
        let values = match element.base.known {
            _ if !is_logic_type(element) => {
                return self.psl_error(span, "expected a vector of bit, boolean or std_ulogic");
            }
            Some(KnownType::StdUlogic) => values,
            _ => u16::from(values == ONES) << 1,
        };
        let variable = self.variable(self.types.integer, None, span);
        self.draft().before.push(psl_statement(PslStmt::Count { variable, vector, values }, span));
        Ok(variable)
    }

    /// The implicit operator, whatever is visible: numeric_std's `=` would warn of metavalues.
    fn predefined(
        &mut self,
        wanted: Predefined,
        operands: [ExprRef; 2],
        span: Span,
    ) -> Outcome<ExprRef> {
        let all = self.library.operations.get(&identity(operands[0].subtype.base));
        let mut callees = all.into_iter().flatten().filter_map(|it| Some(it.callable()?.callee));
        let Some(callee) = callees.find(|callee| callee.predefined == Some(wanted)) else {
            return self.psl_error(span, "PSL cannot compare values of this type");
        };
        let call = Call { callee, receiver: None, arguments: operands.map(Actual::plain).into() };
        Ok(self.node(ExprKind::Call(call.into()), self.types.boolean, span))
    }
}
