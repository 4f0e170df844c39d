//! The package `std.standard` (LRM 2008 16.3). Its types and operators refer to each other, so it
//! is built here and not read from VHDL.

use rustc_hash::FxHashMap;

use super::declare::PackageInfo;
use super::predefined::Operations;
use super::prelude::*;
use crate::vhdl::syntax::ast::Operator;

pub(super) struct StandardTypes {
    pub universal_integer: SubtypeRef,
    pub universal_real: SubtypeRef,
    pub boolean: SubtypeRef,
    pub bit: SubtypeRef,
    pub severity_level: SubtypeRef,
    pub integer: SubtypeRef,
    pub natural: SubtypeRef,
    pub real: SubtypeRef,
    pub time: SubtypeRef,
    pub string: SubtypeRef,
    pub file_open_kind: SubtypeRef,
    pub file_open_status: SubtypeRef,
}

impl StandardTypes {
    pub fn is_universal(&self, subtype: &Subtype) -> bool {
        subtype.same_type(self.universal_integer) || subtype.same_type(self.universal_real)
    }
}

const CONTROL_CHARACTERS: &str = "nul soh stx etx eot enq ack bel bs ht lf vt ff cr so si \
    dle dc1 dc2 dc3 dc4 nak syn etb can em sub esc fsp gsp rsp usp";

const TIME_UNITS: [(&str, i64); 8] = [
    ("fs", 1),
    ("ps", 1000),
    ("ns", 1000),
    ("us", 1000),
    ("ms", 1000),
    ("sec", 1000),
    ("min", 60),
    ("hr", 60),
];

fn ident(name: &str) -> Ident {
    Ident { name: Symbol::new(name), span: Span::NONE }
}

fn words(text: &str) -> Vec<Symbol> {
    text.split_whitespace().map(Symbol::new).collect()
}

fn characters() -> Vec<Symbol> {
    let mut literals = words(CONTROL_CHARACTERS);
    literals.extend((32..=255u8).map(|code| match code {
        127 => Symbol::new("del"),
        128..160 => Symbol::new(&format!("c{code}")),
        _ => Symbol::new(&format!("'{}'", code as char)),
    }));
    literals
}

struct Builder {
    scope: ScopeRef,
    items: Vec<Item>,
    /// The first subtype of each type, with its literals or units.
    types: Vec<(SubtypeRef, Vec<NamedRef>)>,
}

impl Builder {
    fn declare(&self, ident: Ident, meaning: Meaning) -> NamedRef {
        let named = keep(Named::new(ident, meaning, self.scope));
        // The designators here are distinct, so nothing is refused.
        let _ = self.scope.declare(named);
        named
    }

    fn new_type(&mut self, name: &str, first: SubtypeRef) -> SubtypeRef {
        self.declare(ident(name), Meaning::Type(first));
        let declare = |name, meaning| self.declare(Ident { name, span: Span::NONE }, meaning);
        let members = match &first.base.kind {
            TypeKind::Enumeration(literals) => (literals.iter().zip(0..))
                .map(|(&name, position)| declare(name, Meaning::Literal(first, position)))
                .collect(),
            TypeKind::Physical(units) => (units.iter())
                .map(|&(name, value)| declare(name, Meaning::PhysicalUnit(keep((first, value)))))
                .collect(),
            _ => Vec::new(),
        };
        self.types.push((first, members));
        first
    }

    fn whole(&mut self, name: &str, kind: TypeKind, known: Option<KnownType>) -> SubtypeRef {
        self.new_type(name, Type::new_root(ident(name), kind, known))
    }

    fn enumeration(&mut self, name: &str, literals: &str, known: Option<KnownType>) -> SubtypeRef {
        self.whole(name, TypeKind::Enumeration(words(literals)), known)
    }

    fn vector(&mut self, name: &str, index: SubtypeRef, element: SubtypeRef) -> SubtypeRef {
        self.whole(name, TypeKind::Array { indices: vec![index], element }, None)
    }

    fn subtype(&mut self, name: &str, parent: SubtypeRef, low: i64, high: i64) -> SubtypeRef {
        let bound = |value| {
            keep(Expr { kind: ExprKind::Integer(value), subtype: parent, span: Span::NONE })
        };
        let range = Range::Explicit { left: bound(low), ascending: true, right: bound(high) };
        let subtype = keep(Subtype {
            name: Some(Symbol::new(name)),
            constraint: Some(Constraint::Range(range)),
            ..parent.derive(Span::NONE)
        });
        self.items.push(Item::Subtype(subtype));
        self.declare(ident(name), Meaning::Subtype(subtype));
        subtype
    }
}

pub(super) fn build(
    standard: Standard,
    operations: &mut FxHashMap<usize, Vec<NamedRef>>,
) -> (&'static StandardTypes, &'static PackageInfo) {
    let scope = keep(Scope::new(ScopeKind::Package, None, Some(ident("standard"))));
    let mut builder = Builder { scope, items: Vec::new(), types: Vec::new() };
    let integer = builder.whole("integer", TypeKind::Integer { wide: false }, None);
    let natural = builder.subtype("natural", integer, 0, i32::MAX.into());
    let positive = builder.subtype("positive", integer, 1, i32::MAX.into());
    let character = TypeKind::Enumeration(characters());
    let character = builder.whole("character", character, Some(KnownType::Character));
    let units = TIME_UNITS.iter().scan(1, |value, &(name, factor)| {
        *value *= factor;
        Some((Symbol::new(name), *value))
    });
    let wide = TypeKind::Integer { wide: true };
    let statuses = "open_ok status_error name_error mode_error";
    let kinds = "read_mode write_mode append_mode";
    let types = keep(StandardTypes {
        universal_integer: Type::new_root(ident("universal_integer"), wide, None),
        universal_real: Type::new_root(ident("universal_real"), TypeKind::Real, None),
        boolean: builder.enumeration("boolean", "false true", Some(KnownType::Boolean)),
        bit: builder.enumeration("bit", "'0' '1'", Some(KnownType::Bit)),
        severity_level: builder.enumeration("severity_level", "note warning error failure", None),
        integer,
        natural,
        real: builder.whole("real", TypeKind::Real, None),
        time: builder.whole("time", TypeKind::Physical(units.collect()), Some(KnownType::Time)),
        string: builder.vector("string", positive, character),
        file_open_kind: builder.enumeration("file_open_kind", kinds, None),
        file_open_status: builder.enumeration("file_open_status", statuses, None),
    });
    let delay_length = builder.subtype("delay_length", types.time, 0, i64::MAX);
    let bit_vector = builder.vector("bit_vector", natural, types.bit);
    if standard >= Standard::Vhdl2008 {
        for element in [types.boolean, integer, types.real, types.time] {
            builder.vector(&format!("{element}_vector"), natural, element);
        }
    }
    builder.declare(ident("foreign"), Meaning::Attribute(types.string));

    let mut maker = Operations { types, standard, home: scope, span: Span::NONE, made: Vec::new() };
    builder.types.extend([(types.universal_integer, vec![]), (types.universal_real, vec![])]);
    for (first, mut members) in std::mem::take(&mut builder.types) {
        let start = maker.made.len();
        maker.of_type(first);
        members.extend(&maker.made[start..]);
        operations.insert(identity(first.base), members);
    }
    maker.subprogram(Symbol::new("now"), Predefined::Now, vec![], Some(delay_length));
    let (whole, real) = (types.universal_integer, types.universal_real);
    maker.operator(Operator::Mul, Predefined::Multiply, &[real, whole], real);
    maker.operator(Operator::Mul, Predefined::Multiply, &[whole, real], real);
    maker.operator(Operator::Div, Predefined::Divide, &[real, whole], real);
    if standard >= Standard::Vhdl2008 {
        maker.operator(Operator::Condition, Predefined::Condition, &[types.bit], types.boolean);
        string_conversions(&mut maker, bit_vector);
    }
    for named in maker.made {
        let _ = scope.declare(named);
    }
    let package = Package { name: Symbol::new("standard"), items: builder.items };
    (types, PackageInfo::without_body(scope, keep(package)))
}

fn string_conversions(maker: &mut Operations, bit_vector: SubtypeRef) {
    let types = maker.types;
    for (subtype, name, option) in [
        (types.real, "digits", types.natural),
        (types.real, "format", types.string),
        (types.time, "unit", types.time),
    ] {
        let parameters = vec![maker.constant("value", subtype), maker.constant(name, option)];
        let name = Symbol::new("to_string");
        maker.subprogram(name, Predefined::ToString, parameters, Some(types.string));
    }
    for (names, does) in [
        ("to_bstring to_binary_string", Predefined::ToString),
        ("to_ostring to_octal_string", Predefined::ToOctalString),
        ("to_hstring to_hex_string", Predefined::ToHexString),
    ] {
        for name in words(names) {
            let value = maker.constant("value", bit_vector);
            maker.subprogram(name, does, vec![value], Some(types.string));
        }
    }
}
