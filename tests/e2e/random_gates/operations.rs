//! One random operation on the values that a design has so far.

use super::design::Generator;
use super::value::{Family, Kind, Type, Value, pick};

const RELATIONS: [&str; 6] = ["=", "/=", "<", "<=", ">", ">="];
const LOGICAL: [&str; 6] = ["and", "or", "xor", "nand", "nor", "xnor"];
const SHIFTS: [&str; 6] = ["sll", "srl", "rol", "ror", "sla", "sra"];

/// What may follow `<=` or `:=`, and its type.
type Operation = Option<(String, Type)>;

impl Generator {
    pub(super) fn operation(&mut self) -> Operation {
        match self.rng.u8(..20) {
            0..5 => self.arithmetic(),
            5..8 => self.comparison(),
            8..10 => self.logic(),
            10..12 => self.shift(),
            12..14 => self.conversion(),
            14..16 => self.integers(),
            16..18 => self.choice(),
            _ => self.miscellany(),
        }
    }

    fn vector(&mut self) -> (String, Kind, usize) {
        let kind = pick(&mut self.rng, &[Kind::Plain, Kind::Unsigned, Kind::Signed, Kind::Signed]);
        let (text, width) = self.vector_of(kind);
        (text, kind, width)
    }

    fn vector_of(&mut self, kind: Kind) -> (String, usize) {
        let Value { text, ty } = self.any(|ty| matches!(ty, Type::Vector(_, ..=9)));
        (format!("{}({text})", kind.name()), ty.width())
    }

    fn integer(&mut self, is_natural: bool) -> (String, i64, i64) {
        let Value { text, ty: Type::Integer(low, high) } =
            self.any(|ty| matches!(ty, Type::Integer(..)))
        else {
            unreachable!()
        };
        let constant = self.rng.i64(if is_natural { 0 } else { -9 }..10);
        match self.rng.u8(..4) {
            0 => (format!("({constant})"), constant, constant),
            _ if is_natural && low < 0 => (format!("(abs {text})"), 0, high.max(-low)),
            _ => (text, low, high),
        }
    }

    /// Two operands, of which one may be an integer, with the widths that they count as.
    fn operands(&mut self) -> ([String; 2], Kind, [usize; 2]) {
        let (a, kind, width) = self.vector();
        let number = self.integer(kind != Kind::Signed).0;
        match (self.rng.u8(..4), self.vector_of(kind)) {
            (0, _) => ([a, number], kind, [width; 2]),
            (1, _) => ([number, a], kind, [width; 2]),
            (_, (b, other)) => ([a, b], kind, [width, other]),
        }
    }

    fn arithmetic(&mut self) -> Operation {
        let ([a, b], kind, [left, right]) = self.operands();
        let (is_synopsys, vector) = (self.family.is_synopsys(), |width| Type::Vector(kind, width));
        let has_integer = [&a, &b].iter().any(|it| !it.starts_with(kind.name()));
        let sign = pick(&mut self.rng, &["+", "-"]);
        Some(match self.rng.u8(..10) {
            0 | 1 => (format!("{a} {sign} {b}"), vector(left.max(right))),
            2 if !(is_synopsys && has_integer) => (format!("{a} * {b}"), vector(left + right)),
            3 if a.starts_with(kind.name()) => {
                let carry = self.of(Type::Element);
                let [a, b] = if self.rng.bool() { [a, carry] } else { [carry, a] };
                (format!("{a} {sign} {b}"), vector(left))
            }
            4 => {
                let (a, width) = self.vector_of(Kind::Signed);
                (
                    format!("{} {a}", pick(&mut self.rng, &["-", "abs"])),
                    Type::Vector(Kind::Signed, width),
                )
            }
            _ if is_synopsys => {
                let ((a, left), (b, right)) =
                    (self.vector_of(Kind::Unsigned), self.vector_of(Kind::Signed));
                let [a, b] = if self.rng.bool() { [a, b] } else { [b, a] };
                match self.rng.bool() {
                    true => (format!("{a} * {b}"), Type::Vector(Kind::Signed, left + right + 1)),
                    false => {
                        (format!("{a} {sign} {b}"), Type::Vector(Kind::Plain, right.max(left + 1)))
                    }
                }
            }
            5 => {
                let name = pick(&mut self.rng, &["minimum", "maximum"]);
                (format!("{name}({a}, {b})"), vector(left.max(right)))
            }
            _ => {
                let (name, width) =
                    pick(&mut self.rng, &[("/", left), ("rem", right), ("mod", right)]);
                let otherwise = vector(width).literal(&mut self.rng, "01");
                (format!("{a} {name} {b} when {b} /= 0 else {otherwise}"), vector(width))
            }
        })
    }

    fn comparison(&mut self) -> Operation {
        let (([a, b], ..), relation) = (self.operands(), pick(&mut self.rng, &RELATIONS));
        Some(match self.rng.u8(..8) {
            0 | 1 if !self.family.is_synopsys() => (format!("{a} ?{relation} {b}"), Type::Element),
            0 | 1 => {
                let (a, b) = (self.vector_of(Kind::Unsigned).0, self.vector_of(Kind::Signed).0);
                (format!("{a} {relation} {b}"), Type::Boolean)
            }
            2 => (
                format!("{} ?{relation} {}", self.of(Type::Element), self.of(Type::Element)),
                Type::Element,
            ),
            3 => {
                let ty = pick(&mut self.rng, &[Type::Element, Type::Colour, Type::Boolean]);
                let b = if self.rng.bool() {
                    self.of(ty)
                } else {
                    ty.literal(&mut self.rng, self.digits)
                };
                (format!("{} {relation} {b}", self.of(ty)), Type::Boolean)
            }
            4 => (
                format!("{} {relation} {}", self.integer(false).0, self.integer(false).0),
                Type::Boolean,
            ),
            _ => (format!("{a} {relation} {b}"), Type::Boolean),
        })
    }

    fn logic(&mut self) -> Operation {
        let ((a, kind, width), name) = (self.vector(), pick(&mut self.rng, &LOGICAL));
        let ty = Type::Vector(kind, width);
        Some(match self.rng.u8(..7) {
            0 => (format!("not {a}"), ty),
            1 => (format!("{a} {name} {}", self.of(Type::Element)), ty),
            2 if self.family.is_synopsys() => {
                (format!("{name}_reduce(vector({a}))"), Type::Element)
            }
            2 => (format!("{name} {a}"), Type::Element),
            3 | 4 => {
                let ty = pick(&mut self.rng, &[Type::Element, Type::Boolean]);
                (format!("{} {name} not {}", self.of(ty), self.of(ty)), ty)
            }
            _ => (format!("{a} {name} {}", self.of(ty)), ty),
        })
        .filter(|it| !self.family.is_synopsys() || it.1 != ty || kind == Kind::Plain)
    }

    fn shift(&mut self) -> Operation {
        let (a, kind, width) = self.vector();
        let text = match self.rng.bool() {
            _ if self.family.is_synopsys() => {
                let count =
                    self.vector_of(if kind == Kind::Plain { kind } else { Kind::Unsigned }).0;
                format!("{}({a}, {count})", pick(&mut self.rng, &["shl", "shr"]))
            }
            true => {
                let name = pick(
                    &mut self.rng,
                    &["shift_left", "shift_right", "rotate_left", "rotate_right"],
                );
                format!("{name}({a}, {})", self.integer(true).0)
            }
            false => format!("{a} {} {}", pick(&mut self.rng, &SHIFTS), self.integer(false).0),
        };
        Some((text, Type::Vector(kind, width)))
    }

    fn conversion(&mut self) -> Operation {
        let ((a, kind, width), size) = (self.vector(), self.rng.usize(1..9));
        let is_signed =
            kind == Kind::Signed || kind == Kind::Plain && self.family == Family::SynopsysSigned;
        let low = if is_signed { -(1 << (width - 1)) } else { 0 };
        let (range, to) = (
            Type::Integer(low, low + (1 << width) - 1),
            pick(&mut self.rng, &[Kind::Unsigned, Kind::Signed]),
        );
        let number = self.integer(to == Kind::Unsigned).0;
        Some(match (self.rng.u8(..4), self.family.is_synopsys()) {
            (0, false) => (format!("to_integer({a})"), range),
            (0, true) => (format!("conv_integer({a})"), range),
            (1, false) => (format!("to_{}({number}, {size})", to.name()), Type::Vector(to, size)),
            (1, true) => (format!("conv_{}({number}, {size})", to.name()), Type::Vector(to, size)),
            (2, false) => {
                (format!("{a} & {}", self.of(Type::Element)), Type::Vector(kind, width + 1))
            }
            (_, false) => (format!("resize({a}, {size})"), Type::Vector(kind, size)),
            (_, true) if kind == Kind::Plain => (
                format!("{}({a}, {size})", pick(&mut self.rng, &["ext", "sxt"])),
                Type::Vector(kind, size),
            ),
            (2, true) => {
                (format!("conv_std_logic_vector({a}, {size})"), Type::Vector(Kind::Plain, size))
            }
            (_, true) => (format!("conv_{}({a}, {size})", to.name()), Type::Vector(to, size)),
        })
    }

    fn integers(&mut self) -> Operation {
        let ((a, a_low, a_high), (b, b_low, b_high)) = (self.integer(false), self.integer(false));
        let [a_most, b_most] = [a_high.max(-a_low), b_high.max(-b_low)];
        let (text, low, high) = match self.rng.u8(..9) {
            0 => (format!("{a} + {b}"), a_low + b_low, a_high + b_high),
            1 => (format!("{a} - {b}"), a_low - b_high, a_high - b_low),
            2 => (format!("{a} * {b}"), -a_most * b_most, a_most * b_most),
            3 if b_most > 0 => (format!("{a} / {b} when {b} /= 0 else 0"), -a_most, a_most),
            4 | 5 if b_most > 0 => {
                let name = pick(&mut self.rng, &["mod", "rem"]);
                (format!("0 when {b} = 0 else {a} {name} {b}"), -b_most, b_most)
            }
            6 => (format!("{a} + 1 when {a} < {a_high} else {a_low}"), a_low, a_high),
            7 => (format!("2 ** ({a} mod 5) - ({b} rem 4) ** 2"), -8, 16),
            _ => (format!("maximum(-{a}, minimum({a}, {b}))"), -a_most, a_most),
        };
        (low < high && high.max(-low) < 2000).then_some((text, Type::Integer(low, high)))
    }

    fn choice(&mut self) -> Operation {
        let Value { text, ty } = self.any(|_| true);
        let other =
            if self.rng.bool() { self.of(ty) } else { ty.literal(&mut self.rng, self.digits) };
        let condition = pick(&mut self.rng, &[Type::Element, Type::Boolean]);
        Some((format!("{text} when {} else {other}", self.of(condition)), ty))
    }

    fn miscellany(&mut self) -> Operation {
        let ((a, width), number) = (self.vector_of(Kind::Plain), self.integer(false).0);
        let (colour, parcel, plain) =
            (self.of(Type::Colour), self.of(Type::Parcel), Type::Vector(Kind::Plain, width));
        let (is_logic, is_numeric) =
            (self.family != Family::NumericBit, !self.family.is_synopsys());
        Some(match self.rng.u8(..14) {
            0 => (format!("element_at({a}, {number})"), Type::Element),
            1 => (format!("with_element({a}, {number}, {})", self.of(Type::Element)), plain),
            2 => (format!("leading_zeros({a})"), Type::Integer(0, width as i64)),
            3 => (
                format!("colour'succ({colour}) when {colour} /= white else {parcel}.shade"),
                Type::Colour,
            ),
            4 => (
                format!("({colour}, {number} mod 6 - 3, {})", self.of(Type::Boolean)),
                Type::Parcel,
            ),
            5 => (format!("weight({parcel})"), Type::Integer(-3, 9)),
            6 if is_numeric => {
                let side = pick(&mut self.rng, &["left", "right"]);
                (
                    format!("find_{side}most(unsigned({a}), {})", self.of(Type::Element)),
                    Type::Integer(-1, 12),
                )
            }
            7 if is_logic => (format!("is_x({a})"), Type::Boolean),
            8 if is_logic => {
                (format!("{}({a})", pick(&mut self.rng, &["to_x01", "to_ux01", "to_01"])), plain)
            }
            9 if is_logic => {
                let name = pick(&mut self.rng, &["to_x01", "to_ux01", "to_01"]);
                (format!("{name}({})", self.of(Type::Element)), Type::Element)
            }
            10 if is_logic => {
                let mask = plain.literal(&mut self.rng, "01--H");
                (format!("ieee.numeric_std.std_match({a}, {mask})"), Type::Boolean)
            }
            11 if is_logic => (format!("decoded({a}, {})", self.of(Type::Element)), Type::Colour),
            12 if self.family == Family::NumericStd => (
                format!("unsigned({a}) ?= unsigned({})", plain.literal(&mut self.rng, "01--L")),
                Type::Element,
            ),
            _ => (format!("colour'val({number} mod 5)"), Type::Colour),
        })
    }
}
