//! The types and the named values of a random design.

use fastrand::Rng;

/// The packages that give a design its arithmetic.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Family {
    NumericStd,
    NumericBit,
    SynopsysUnsigned,
    SynopsysSigned,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// The type `vector`: a std_logic_vector or a bit_vector.
    Plain,
    Unsigned,
    Signed,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Type {
    /// The type `element`: a std_logic or a bit.
    Element,
    Boolean,
    /// An enumeration of five literals.
    Colour,
    /// A record of a colour, an integer and a Boolean.
    Parcel,
    Integer(i64, i64),
    Vector(Kind, usize),
}

#[derive(Clone)]
pub(super) struct Value {
    pub text: String,
    pub ty: Type,
}

pub(super) const COLOURS: [&str; 5] = ["red", "amber", "green", "blue", "white"];

pub(super) fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())].clone()
}

impl Family {
    pub(super) fn is_synopsys(self) -> bool {
        matches!(self, Family::SynopsysUnsigned | Family::SynopsysSigned)
    }

    pub(super) fn packages(self) -> &'static str {
        match self {
            Family::NumericStd => "ieee.numeric_std.all, ieee.numeric_std_unsigned.all",
            Family::NumericBit => "ieee.numeric_bit.all, ieee.numeric_bit_unsigned.all",
            Family::SynopsysUnsigned => "ieee.std_logic_arith.all, ieee.std_logic_unsigned.all",
            Family::SynopsysSigned => "ieee.std_logic_arith.all, ieee.std_logic_signed.all",
        }
    }
}

impl Kind {
    pub(super) fn name(self) -> &'static str {
        match self {
            Kind::Plain => "vector",
            Kind::Unsigned => "unsigned",
            Kind::Signed => "signed",
        }
    }
}

impl Type {
    /// The bits of a flip-flop of this type.
    pub(super) fn width(self) -> usize {
        match self {
            Type::Element | Type::Boolean => 1,
            Type::Colour => 3,
            Type::Parcel => 7,
            Type::Vector(_, width) => width,
            Type::Integer(low, high) => {
                let fits = |&width: &usize| match low < 0 {
                    true => -(1 << (width - 1)) <= low && high < 1 << (width - 1),
                    false => high < 1 << width,
                };
                (1..).find(fits).unwrap()
            }
        }
    }

    /// A subtype indication, with any bounds and direction.
    pub(super) fn indication(self, rng: &mut Rng) -> String {
        match self {
            Type::Element => "element".into(),
            Type::Boolean => "boolean".into(),
            Type::Colour => "colour".into(),
            Type::Parcel => "parcel".into(),
            Type::Integer(low, high) if rng.bool() => format!("integer range {low} to {high}"),
            Type::Integer(low, high) => format!("integer range {high} downto {low}"),
            Type::Vector(kind, width) => match (rng.usize(..4), rng.bool()) {
                (low, true) => format!("{}({low} to {})", kind.name(), low + width - 1),
                (low, false) => format!("{}({} downto {low})", kind.name(), low + width - 1),
            },
        }
    }

    /// A constant, whose elements are drawn from `digits`.
    pub(super) fn literal(self, rng: &mut Rng, digits: &str) -> String {
        let mut digit = || char::from(pick(rng, digits.as_bytes()));
        match self {
            Type::Element => format!("element'('{}')", digit()),
            Type::Vector(kind, width) => {
                format!("{}'(\"{}\")", kind.name(), (0..width).map(|_| digit()).collect::<String>())
            }
            Type::Boolean => rng.bool().to_string(),
            Type::Colour => pick(rng, &COLOURS).into(),
            Type::Parcel => format!("parcel'({}, {}, true)", pick(rng, &COLOURS), rng.i64(-3..3)),
            Type::Integer(low, high) => format!("({})", rng.i64(low..=high)),
        }
    }
}

impl Value {
    /// As a bit_vector, in the encoding of a flip-flop.
    pub(super) fn bits(&self) -> String {
        let (text, width) = (&self.text, self.ty.width());
        match self.ty {
            Type::Element => format!("levels(vector'(0 => {text}))"),
            Type::Vector(..) => format!("levels(vector({text}))"),
            Type::Boolean => format!("encoded(boolean'pos({text}), 1)"),
            Type::Colour => format!("encoded(colour'pos({text}), 3)"),
            Type::Parcel => format!("packed({text})"),
            Type::Integer(..) => format!("encoded({text}, {width})"),
        }
    }
}
