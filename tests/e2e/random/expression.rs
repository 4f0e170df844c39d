//! Random expressions of a given type. None can cause a run-time error.

use fastrand::Rng;

use super::design::Dialect;
use super::object::{Family, LARGEST, Object, Type, Vector, digits, pick, width};

pub(super) const LOGICAL: [&str; 6] = ["and", "or", "xor", "nand", "nor", "xnor"];
const RELATIONS: [&str; 6] = ["=", "/=", "<", "<=", ">", ">="];

pub(super) struct Expressions<'a> {
    pub(super) rng: &'a mut Rng,
    pub(super) dialect: Dialect,
    /// What may be read. At least one is a vector.
    pub(super) objects: Vec<Object>,
}

impl Expressions<'_> {
    pub(super) fn value(&mut self, ty: Type) -> String {
        let depth = pick(self.rng, &[1, 1, 2, 2, 3]);
        self.nested(ty, depth)
    }

    pub(super) fn leaf_of(&mut self, ty: Type) -> String {
        self.nested(ty, 0)
    }

    fn nested(&mut self, ty: Type, depth: u8) -> String {
        match ty {
            Type::Bit => self.bit(depth),
            Type::Logic => self.logic(depth),
            Type::Integer => self.integer(depth),
            Type::Vector(it) => self.vector(it.family, it.width, depth),
        }
    }

    fn scalar_object(&mut self, ty: Type) -> Option<String> {
        let candidates: Vec<&Object> = self.objects.iter().filter(|it| it.ty == ty).collect();
        self.rng.choice(candidates).map(|object| object.name.clone())
    }

    fn vector_object(&mut self) -> (String, Vector) {
        loop {
            if let Object { name, ty: Type::Vector(vector) } = pick(self.rng, &self.objects) {
                return (name, vector);
            }
        }
    }

    fn either_order(&mut self, a: String, operator: &str, b: String) -> String {
        let (a, b) = if self.rng.bool() { (a, b) } else { (b, a) };
        format!("({a} {operator} {b})")
    }

    fn bit(&mut self, depth: u8) -> String {
        match self.scalar_object(Type::Bit) {
            Some(name) if depth == 0 => name,
            _ if depth == 0 || self.rng.u8(..3) == 0 => {
                format!("to_bit({})", self.logic(depth.saturating_sub(1)))
            }
            _ => {
                let operator = pick(self.rng, &LOGICAL);
                format!("({} {operator} {})", self.bit(depth - 1), self.bit(depth - 1))
            }
        }
    }

    pub(super) fn logic(&mut self, depth: u8) -> String {
        let (name, vector) = self.vector_object();
        let Some(depth) = depth.checked_sub(1) else {
            let element = format!("{name}({})", vector.low + self.rng.usize(..vector.width));
            return self.scalar_object(Type::Logic).filter(|_| self.rng.bool()).unwrap_or(element);
        };
        let Dialect { synopsys, vhdl_2008, .. } = self.dialect;
        let operator = pick(self.rng, &LOGICAL);
        match self.rng.u8(..8) {
            0 => format!("{name}({} + {})", vector.low, self.below(vector.width, depth)),
            1 => format!("(not {})", self.logic(depth)),
            2 => format!("to_stdulogic({})", self.bit(depth)),
            3 if synopsys => format!("{operator}_reduce({})", self.any_width(Family::Plain, depth)),
            3 if vhdl_2008 => {
                let family = Family::any(self.rng);
                format!("({operator} {})", self.any_width(family, depth))
            }
            4 => format!("flag({})", self.condition(depth)),
            _ => format!("({} {operator} {})", self.logic(depth), self.logic(depth)),
        }
    }

    pub(super) fn condition(&mut self, depth: u8) -> String {
        let (family, relation) = (Family::any(self.rng), pick(self.rng, &RELATIONS));
        let has_numbers = family != Family::Plain || self.dialect.synopsys;
        let (a, b) = match self.rng.u8(..8) {
            0 if depth > 0 => {
                let (a, b) = (self.condition(depth - 1), self.condition(depth - 1));
                return format!("({a} {} {b})", pick(self.rng, &LOGICAL));
            }
            0 | 1 => return format!("({} = '{}')", self.logic(depth), self.rng.u8(..2)),
            2 => (self.integer(depth), self.integer(depth)),
            3 if has_numbers => (self.any_width(family, depth), self.number_for(family, depth)),
            4 => {
                let width = self.rng.usize(1..4);
                (self.vector(family, width, depth), self.vector(family, width, depth))
            }
            5 if self.dialect.synopsys => {
                (self.any_width(Family::Unsigned, depth), self.any_width(Family::Signed, depth))
            }
            _ => (self.any_width(family, depth), self.any_width(family, depth)),
        };
        self.either_order(a, relation, b)
    }

    fn integer(&mut self, depth: u8) -> String {
        let literal = Type::Integer.literal(self.rng, false);
        let Some(depth) = depth.checked_sub(1) else {
            return self
                .scalar_object(Type::Integer)
                .filter(|_| self.rng.bool())
                .unwrap_or(literal);
        };
        match self.rng.u8(..7) {
            6 => {
                let family = Family::any(self.rng);
                let operand = self.any_width(family, depth.max(1));
                format!("bounds({})", converted(operand, family, Family::Plain))
            }
            0 => {
                let (a, b) = (self.integer(depth), self.integer(depth));
                format!("(({a} {} {b}) rem {LARGEST})", pick(self.rng, &["+", "-", "*"]))
            }
            1 => {
                let divisor = pick(self.rng, &[1, 2, 3, 8, 10, 256, -1, -4, -7]);
                let operator = pick(self.rng, &["/", "mod", "rem"]);
                format!("({} {operator} ({divisor}))", self.integer(depth))
            }
            2 => format!("({} {})", pick(self.rng, &["-", "abs"]), self.integer(depth)),
            _ => {
                let family = pick(self.rng, &[Family::Unsigned, Family::Signed]);
                let function = if self.dialect.synopsys { "conv_integer" } else { "to_integer" };
                let width = self.rng.usize(1..=9);
                format!("{function}({})", self.vector(family, width, depth))
            }
        }
    }

    /// An integer from 0 up to, but not including, `limit`.
    pub(super) fn below(&mut self, limit: usize, depth: u8) -> String {
        format!("({} mod {limit})", self.integer(depth))
    }

    /// An integer that may stand beside a vector of `family`.
    fn number_for(&mut self, family: Family, depth: u8) -> String {
        let number = self.integer(depth);
        if family == Family::Signed { number } else { format!("(abs {number})") }
    }

    fn any_width(&mut self, family: Family, depth: u8) -> String {
        match self.vector_object() {
            (name, vector) if depth == 0 => converted(name, vector.family, family),
            _ => {
                let width = width(self.rng);
                self.vector(family, width, depth)
            }
        }
    }

    fn leaf(&mut self, family: Family, width: usize) -> String {
        let (name, vector) = self.vector_object();
        if self.rng.u8(..8) == 0 {
            let metavalue = !self.dialect.two_valued && self.rng.u8(..10) == 0;
            return format!("{}'(\"{}\")", family.name(), digits(self.rng, width, metavalue));
        }
        match vector.width.checked_sub(width) {
            Some(0) => converted(name, vector.family, family),
            Some(spare) => {
                let range = vector.range(self.rng.usize(..=spare), width);
                converted(format!("{name}({range})"), vector.family, family)
            }
            None if self.rng.bool() => self.resized(name, vector.family, family, width),
            None => {
                let first = converted(name, vector.family, family);
                format!("{}'({first} & {})", family.name(), self.leaf(family, width - vector.width))
            }
        }
    }

    fn resized(&mut self, value: String, from: Family, to: Family, width: usize) -> String {
        let function = match (self.dialect.synopsys, from, to) {
            (false, Family::Plain, _) => {
                return converted(
                    format!("resize(unsigned({value}), {width})"),
                    Family::Unsigned,
                    to,
                );
            }
            (false, ..) => return converted(format!("resize({value}, {width})"), from, to),
            (true, Family::Plain, _) => {
                let function = pick(self.rng, &["ext", "sxt"]);
                return converted(format!("{function}({value}, {width})"), from, to);
            }
            (true, _, to) => format!("conv_{}", to.name()),
        };
        format!("{function}({value}, {width})")
    }

    pub(super) fn vector(&mut self, family: Family, width: usize, depth: u8) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf(family, width) };
        let Dialect { synopsys, vhdl_2008, .. } = self.dialect;
        let (other, name) = (Family::any(self.rng), family.name());
        let has_logic = family == Family::Plain || !synopsys;
        match self.rng.u8(..20) {
            0 => converted(self.vector(other, width, depth), other, family),
            1 if self.rng.bool() => {
                let (whole, vector) = self.vector_object();
                let (low, offset) = (vector.low, self.below(vector.width, depth));
                let slice = match vector.ascending {
                    true => format!("{whole}({low} to {low} + {offset})"),
                    false => format!("{whole}({low} + {offset} downto {low})"),
                };
                self.resized(slice, vector.family, family, width)
            }
            1 | 2 => {
                let value = self.any_width(other, depth);
                self.resized(value, other, family, width)
            }
            3 if width > 1 => {
                let left = self.rng.usize(1..width);
                let (a, b) =
                    (self.vector(family, left, depth), self.vector(family, width - left, depth));
                format!("{name}'({a} & {b})")
            }
            4 if width > 1 => {
                let (a, b) = (self.logic(depth), self.vector(family, width - 1, depth));
                format!("{name}'{}", self.either_order(a, "&", b))
            }
            5 if width > 1 && self.rng.bool() => {
                let (first, rest) = (self.logic(depth), self.logic(depth));
                format!("{name}'(0 => {first}, 1 to {} => {rest})", width - 1)
            }
            5 => format!("{name}'(1 to {width} => {})", self.logic(depth)),
            6 => {
                let [a, b] = [(); 2].map(|()| self.vector(Family::Plain, width, depth));
                converted(
                    format!("choose({}, {a}, {b})", self.condition(depth)),
                    Family::Plain,
                    family,
                )
            }
            7 if has_logic => format!("(not {})", self.vector(family, width, depth)),
            8..=10 if has_logic => {
                let a = self.vector(family, width, depth);
                let b = match vhdl_2008 && self.rng.u8(..4) == 0 {
                    true => self.logic(depth),
                    false => self.vector(family, width, depth),
                };
                let operator = pick(self.rng, &LOGICAL);
                self.either_order(a, operator, b)
            }
            // These operators are overloaded on their result.
            _ if synopsys => format!("{name}'({})", self.synopsys_arithmetic(family, width, depth)),
            _ if family == Family::Plain => {
                let family = pick(self.rng, &[Family::Unsigned, Family::Signed]);
                format!("{name}({})", self.numeric_arithmetic(family, width, depth))
            }
            _ => self.numeric_arithmetic(family, width, depth),
        }
    }

    /// The operators that both sets of packages have.
    fn arithmetic(&mut self, family: Family, width: usize, depth: u8) -> String {
        let narrower = self.rng.usize(1..=width);
        if narrower < width && self.rng.u8(..3) == 0 {
            let a = self.vector(family, narrower, depth);
            return format!("({a} * {})", self.vector(family, width - narrower, depth));
        }
        let a = self.vector(family, width, depth);
        let b = match self.rng.u8(..8) {
            0 if family == Family::Signed => {
                return format!("({} {a})", pick(self.rng, &["-", "abs"]));
            }
            1 if self.dialect.synopsys || self.dialect.vhdl_2008 => self.logic(depth),
            2 | 3 => self.number_for(family, depth),
            4 | 5 => self.vector(family, narrower, depth),
            _ => self.vector(family, width, depth),
        };
        let operator = pick(self.rng, &["+", "-"]);
        self.either_order(a, operator, b)
    }

    fn numeric_arithmetic(&mut self, family: Family, width: usize, depth: u8) -> String {
        let (a, name) = (self.vector(family, width, depth), family.name());
        match self.rng.u8(..14) {
            0 | 1 => {
                let function = pick(self.rng, &["shift", "shift", "rotate"]);
                let side = pick(self.rng, &["left", "right"]);
                format!("{function}_{side}({a}, {})", self.below(width + 3, depth))
            }
            2 => {
                let operator = pick(self.rng, &["sll", "srl", "rol", "ror"]);
                format!("({a} {operator} ({} rem {}))", self.integer(depth), width + 3)
            }
            3 => format!("to_{name}({}, {width})", self.number_for(family, depth)),
            4 => {
                let divisor_width = self.rng.usize(1..=width + 2);
                format!("({a} / {})", self.odd(family, divisor_width, depth))
            }
            5 => {
                let (dividend, operator) =
                    (self.any_width(family, depth), pick(self.rng, &["mod", "rem"]));
                format!("({dividend} {operator} {})", self.odd(family, width, depth))
            }
            6 if width > 5 => {
                format!("({a} {} {})", pick(self.rng, &["/", "mod", "rem"]), self.rng.u8(1..20))
            }
            7 if width.is_multiple_of(2) => {
                let (a, b) =
                    (self.vector(family, width / 2, depth), self.number_for(family, depth));
                self.either_order(a, "*", b)
            }
            8 if self.dialect.vhdl_2008 => {
                let function = pick(self.rng, &["minimum", "maximum"]);
                format!("{function}({a}, {})", self.vector(family, width, depth))
            }
            _ => self.arithmetic(family, width, depth),
        }
    }

    /// A divisor that is never 0.
    fn odd(&mut self, family: Family, width: usize, depth: u8) -> String {
        format!("({} or \"{:0width$b}\")", self.vector(family, width, depth), 1)
    }

    fn synopsys_arithmetic(&mut self, family: Family, width: usize, depth: u8) -> String {
        match self.rng.u8(..8) {
            0 => {
                let counted_as = if family == Family::Plain { family } else { Family::Unsigned };
                let count_width = self.rng.usize(1..9);
                let (a, count) = (
                    self.vector(family, width, depth),
                    self.vector(counted_as, count_width, depth),
                );
                format!("{}({a}, {count})", pick(self.rng, &["shl", "shr"]))
            }
            1 => format!("conv_{}({}, {width})", family.name(), self.integer(depth)),
            2 if width > 1 && family != Family::Unsigned => {
                let signed_width = self.rng.usize(1..=width);
                let a = self.vector(Family::Unsigned, width - 1, depth);
                let (b, operator) =
                    (self.vector(Family::Signed, signed_width, depth), pick(self.rng, &["+", "-"]));
                self.either_order(a, operator, b)
            }
            3 if family == Family::Plain => {
                let operands = Family::any(self.rng);
                self.arithmetic(operands, width, depth)
            }
            _ => self.arithmetic(family, width, depth),
        }
    }
}

fn converted(value: String, from: Family, to: Family) -> String {
    if from == to { value } else { format!("{}({value})", to.name()) }
}
