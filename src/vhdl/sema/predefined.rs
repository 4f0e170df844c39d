//! The operations that each type declaration declares implicitly (LRM 2008 5, 9.2).

use std::sync::LazyLock;

use super::StandardTypes;
use super::prelude::*;
use crate::vhdl::syntax::ast::Operator;

const LOGICAL: [(Operator, LogicalOp); 6] = [
    (Operator::And, LogicalOp::And),
    (Operator::Or, LogicalOp::Or),
    (Operator::Nand, LogicalOp::Nand),
    (Operator::Nor, LogicalOp::Nor),
    (Operator::Xor, LogicalOp::Xor),
    (Operator::Xnor, LogicalOp::Xnor),
];

/// Each relation with its ordinary and its matching operator, the equalities first.
const RELATIONS: [(Relation, Operator, Operator); 6] = [
    (Relation::Equal, Operator::Eq, Operator::MatchEq),
    (Relation::NotEqual, Operator::Ne, Operator::MatchNe),
    (Relation::Less, Operator::Lt, Operator::MatchLt),
    (Relation::LessEqual, Operator::Le, Operator::MatchLe),
    (Relation::Greater, Operator::Gt, Operator::MatchGt),
    (Relation::GreaterEqual, Operator::Ge, Operator::MatchGe),
];

const SHIFTS: [(Operator, ShiftOp); 6] = [
    (Operator::Sll, ShiftOp::Sll),
    (Operator::Srl, ShiftOp::Srl),
    (Operator::Sla, ShiftOp::Sla),
    (Operator::Sra, ShiftOp::Sra),
    (Operator::Rol, ShiftOp::Rol),
    (Operator::Ror, ShiftOp::Ror),
];

/// Makes implicit declarations, without putting them in their scope.
pub(super) struct Operations {
    pub types: &'static StandardTypes,
    pub standard: Standard,
    pub home: ScopeRef,
    pub span: Span,
    pub made: Vec<NamedRef>,
}

impl Operations {
    pub fn parameter(&self, name: &str, class: Class, mode: Mode, subtype: SubtypeRef) -> Object {
        let ident = Ident { name: Symbol::new(name), span: self.span };
        Object::new(ident, class, subtype, ObjectKind::Parameter(mode))
    }

    pub fn constant(&self, name: &str, subtype: SubtypeRef) -> ObjectRef {
        keep(self.parameter(name, Class::Constant, Mode::In, subtype))
    }

    pub fn subprogram(
        &mut self,
        name: Symbol,
        operation: Predefined,
        parameters: Vec<ObjectRef>,
        result: Option<SubtypeRef>,
    ) -> NamedRef {
        let subprogram = keep(Subprogram {
            name,
            span: self.span,
            parameters,
            result,
            pure: result.is_some() && operation != Predefined::Now,
            builtin_package: None,
            intrinsic: None,
            predefined: Some(operation),
            foreign: OnceCell::new(),
            body: OnceCell::new(),
        });
        let meaning = Meaning::Subprogram(keep(Callable::of(subprogram)));
        let named = Named::new(Ident { name, span: self.span }, meaning, self.home);
        let named = keep(Named { origin: Origin::Implicit, ..named });
        self.made.push(named);
        named
    }

    fn function(&mut self, name: Symbol, does: Predefined, of: &[SubtypeRef], result: SubtypeRef) {
        static NAMES: LazyLock<[Symbol; 2]> = LazyLock::new(|| ["l", "r"].map(Symbol::new));
        let parameters = of.iter().zip(*NAMES).map(|(subtype, name)| {
            let ident = Ident { name, span: self.span };
            keep(Object::new(ident, Class::Constant, subtype, ObjectKind::Parameter(Mode::In)))
        });
        self.subprogram(name, does, parameters.collect(), Some(result));
    }

    pub fn operator(&mut self, op: Operator, does: Predefined, of: &[SubtypeRef], to: SubtypeRef) {
        self.function(op.symbol(), does, of, to);
    }

    fn is_2008(&self) -> bool {
        self.standard >= Standard::Vhdl2008
    }

    /// Everything that comes with the type whose first subtype is `first`.
    pub fn of_type(&mut self, first: SubtypeRef) {
        let this = first.whole();
        match this.base.kind {
            TypeKind::File(element) => return self.files(this, element),
            TypeKind::Protected(_) => return,
            TypeKind::Access(_) => {
                let pointer = keep(self.parameter("p", Class::Variable, Mode::Inout, this));
                let name = Symbol::new("deallocate");
                self.subprogram(name, Predefined::Deallocate, vec![pointer], None);
            }
            TypeKind::Integer { .. } | TypeKind::Real | TypeKind::Physical(_) => self.numeric(this),
            _ => {}
        }
        self.relations(this);
        self.logic(this);
        let element = this.vector_element();
        if let Some(element) = element {
            let element = if element.is_scalar_type() { element.whole() } else { element };
            for operands in [[this, this], [this, element], [element, this], [element, element]] {
                self.operator(Operator::Concat, Predefined::Concatenate, &operands, this);
            }
        }
        let literals = element.map_or(&[][..], |element| element.enumeration_literals());
        let is_text = !literals.is_empty() && literals.iter().all(|each| each.is_character());
        if self.is_2008() && (this.is_scalar_type() || is_text) {
            let (name, value) = (Symbol::new("to_string"), self.constant("value", this));
            self.subprogram(name, Predefined::ToString, vec![value], Some(self.types.string));
        }
    }

    fn relations(&mut self, this: SubtypeRef) {
        let element = this.vector_element();
        let is_ordered = this.is_scalar_type() || element.is_some_and(Subtype::is_discrete_type);
        for &(relation, op, _) in &RELATIONS[..if is_ordered { 6 } else { 2 }] {
            self.operator(op, Predefined::Compare(relation), &[this, this], self.types.boolean);
        }
        if !self.is_2008() {
            return;
        }
        for (name, does) in [("minimum", Predefined::Minimum), ("maximum", Predefined::Maximum)] {
            if is_ordered {
                self.function(Symbol::new(name), does, &[this, this], this);
            }
            if let Some(element) = element.filter(|element| element.is_scalar_type()) {
                self.function(Symbol::new(name), does, &[this], element);
            }
        }
        let scalar = element.unwrap_or(this).whole();
        if scalar.is_known(KnownType::Bit) || scalar.is_known(KnownType::StdUlogic) {
            for &(relation, _, op) in &RELATIONS[..if element.is_some() { 2 } else { 6 }] {
                self.operator(op, Predefined::Match(relation), &[this, this], scalar);
            }
        }
    }

    fn logic(&mut self, this: SubtypeRef) {
        let element = this.vector_element();
        let scalar = element.unwrap_or(this).whole();
        if !scalar.is_known(KnownType::Bit) && !scalar.is_known(KnownType::Boolean) {
            return;
        }
        self.operator(Operator::Not, Predefined::Not, &[this], this);
        for (op, logical) in LOGICAL {
            let does = Predefined::Logical(logical);
            self.operator(op, does, &[this, this], this);
            if element.is_some() && self.is_2008() {
                self.operator(op, does, &[this, scalar], this);
                self.operator(op, does, &[scalar, this], this);
                self.operator(op, does, &[this], scalar);
            }
        }
        if element.is_some() {
            for (op, shift) in SHIFTS {
                self.operator(op, Predefined::Shift(shift), &[this, self.types.integer], this);
            }
        } else if self.is_2008() {
            let boolean = Some(self.types.boolean);
            let signal = keep(self.parameter("s", Class::Signal, Mode::In, this));
            let (rising, falling) = (Symbol::new("rising_edge"), Symbol::new("falling_edge"));
            self.subprogram(rising, Predefined::RisingEdge, vec![signal], boolean);
            self.subprogram(falling, Predefined::FallingEdge, vec![signal], boolean);
        }
    }

    fn numeric(&mut self, this: SubtypeRef) {
        let (integer, real) = (self.types.integer.whole(), self.types.real.whole());
        self.operator(Operator::Plus, Predefined::Identity, &[this], this);
        self.operator(Operator::Minus, Predefined::Negate, &[this], this);
        self.operator(Operator::Abs, Predefined::Abs, &[this], this);
        self.operator(Operator::Plus, Predefined::Add, &[this, this], this);
        self.operator(Operator::Minus, Predefined::Subtract, &[this, this], this);
        if this.is_physical_type() {
            for factor in [integer, real] {
                self.operator(Operator::Mul, Predefined::Multiply, &[this, factor], this);
                self.operator(Operator::Mul, Predefined::Multiply, &[factor, this], this);
                self.operator(Operator::Div, Predefined::Divide, &[this, factor], this);
            }
            let ratio = self.types.universal_integer;
            self.operator(Operator::Div, Predefined::Divide, &[this, this], ratio);
        } else {
            self.operator(Operator::Mul, Predefined::Multiply, &[this, this], this);
            self.operator(Operator::Div, Predefined::Divide, &[this, this], this);
            self.operator(Operator::Pow, Predefined::Power, &[this, integer], this);
        }
        if this.is_integer_type() || (this.is_physical_type() && self.is_2008()) {
            self.operator(Operator::Mod, Predefined::Mod, &[this, this], this);
            self.operator(Operator::Rem, Predefined::Rem, &[this, this], this);
        }
    }

    fn files(&mut self, this: SubtypeRef, element: SubtypeRef) {
        let types = self.types;
        let out = |name, subtype| keep(self.parameter(name, Class::Variable, Mode::Out, subtype));
        let file = keep(self.parameter("f", Class::File, Mode::In, this));
        let path = self.constant("external_name", types.string);
        let read_mode = keep(Expr {
            kind: ExprKind::Integer(0),
            subtype: types.file_open_kind,
            span: self.span,
        });
        let kind = self.parameter("open_kind", Class::Constant, Mode::In, types.file_open_kind);
        let kind = keep(Object { value: Some(read_mode), ..kind });
        let status = out("status", types.file_open_status);
        let mut procedures = vec![
            ("file_open", Predefined::FileOpen, vec![file, path, kind]),
            ("file_open", Predefined::FileOpen, vec![status, file, path, kind]),
            ("file_close", Predefined::FileClose, vec![file]),
            ("read", Predefined::Read, vec![file, out("value", element)]),
            ("write", Predefined::Write, vec![file, self.constant("value", element)]),
        ];
        if element.vector_element().is_some() && !element.has_index_constraint() {
            let parameters = vec![file, out("value", element), out("length", types.natural)];
            procedures.push(("read", Predefined::Read, parameters));
        }
        if self.is_2008() {
            procedures.push(("flush", Predefined::Flush, vec![file]));
        }
        for (name, does, parameters) in procedures {
            self.subprogram(Symbol::new(name), does, parameters, None);
        }
        let name = Symbol::new("endfile");
        self.subprogram(name, Predefined::EndFile, vec![file], Some(types.boolean));
    }
}
