//! The types of traced signals, and how their values lie in bytes.
//!
//! Values are packed with no padding, left element first, and scalars are little endian.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::{Words, read_scalar};

#[derive(Debug, PartialEq)]
pub(crate) struct Type {
    /// The name of the type or subtype, in lower case.
    pub name: String,
    pub kind: Kind,
    /// The length of a value in bytes.
    pub size: usize,
    /// The bounds of a subtype that `kind` does not give, as `read_scalar` reads them.
    pub subrange: Option<RangeInclusive<i64>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Kind {
    /// `bit`, `std_ulogic` or the like: one byte, a position in `states`.
    Logic {
        states: Vec<u8>,
    },
    /// A position in `literals`: one byte, or four if there are more than 256.
    Enumeration {
        literals: Vec<String>,
    },
    Integer {
        low: i64,
        high: i64,
    },
    /// Each unit with its length in primary units, the primary unit first.
    Physical {
        units: Vec<(String, i64)>,
    },
    Real,
    /// What a file holds as text: four bytes, the number of a word. The type may have no name.
    Words(Arc<Words>),
    /// One dimension. An array of more dimensions is an array of arrays.
    Array {
        range: IndexRange,
        element: Arc<Type>,
        numeric: Numeric,
    },
    Record {
        fields: Vec<Field>,
    },
}

/// How a vector reads as a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Numeric {
    /// The lowest index is the least significant.
    Plain,
    /// The right element is the least significant.
    Unsigned,
    /// As `Unsigned`, in two's complement.
    Signed,
    /// `ufixed`: the element at index `i` weighs two to the power of `i`.
    UnsignedFixed,
    /// `sfixed`: as `UnsignedFixed`, in two's complement.
    SignedFixed,
    /// As in IEEE 754: a sign, the exponent down to index 0, and then the fraction.
    Float,
}

impl Numeric {
    /// What the name of a type says, in lower case: `signed`, `unresolved_ufixed`, `float32`.
    pub fn of_type(name: &str, range: &IndexRange) -> Option<Numeric> {
        let has_exponent_and_fraction = range.left > 0 && range.right < 0;
        match name.rsplit('_').next()? {
            "signed" => Some(Numeric::Signed),
            "unsigned" => Some(Numeric::Unsigned),
            "ufixed" if !range.ascending => Some(Numeric::UnsignedFixed),
            "sfixed" if !range.ascending => Some(Numeric::SignedFixed),
            "float" | "float32" | "float64" | "float128" if has_exponent_and_fraction => {
                Some(Numeric::Float)
            }
            _ => ["bit_vector", "std_logic_vector", "std_ulogic_vector"]
                .contains(&name)
                .then_some(Numeric::Plain),
        }
    }

    /// Whether its numbers need not be whole.
    pub fn is_fractional(self) -> bool {
        matches!(self, Numeric::UnsignedFixed | Numeric::SignedFixed | Numeric::Float)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Field {
    pub name: String,
    pub offset: usize,
    pub ty: Arc<Type>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct IndexRange {
    pub left: i64,
    pub right: i64,
    pub ascending: bool,
    /// The index type, if that is an enumeration. The bounds are then positions.
    pub enumeration: Option<Arc<Type>>,
}

impl IndexRange {
    pub fn new(left: i64, right: i64, ascending: bool) -> IndexRange {
        IndexRange { left, right, ascending, enumeration: None }
    }

    pub fn len(&self) -> usize {
        self.position(self.right).map_or(0, |last| last.saturating_add(1))
    }

    pub fn is_null(&self) -> bool {
        self.len() == 0
    }

    /// How far from the left the element at `index` is.
    pub fn position(&self, index: i64) -> Option<usize> {
        let inside = if self.ascending { self.left..=self.right } else { self.right..=self.left };
        inside.contains(&index).then(|| index.abs_diff(self.left) as usize)
    }

    /// The index of the element that is `position` from the left.
    pub fn index(&self, position: usize) -> i64 {
        if self.ascending { self.left + position as i64 } else { self.left - position as i64 }
    }

    /// An index as VHDL writes it.
    pub fn image(&self, index: i64) -> String {
        self.enumeration.as_ref().map_or_else(|| index.to_string(), |ty| ty.scalar_image(index))
    }
}

pub(crate) const LOGIC_STATES: &[u8] = b"UX01ZWLH-";

impl Type {
    /// The name of the type of a vector in a file that does not say how it reads as a number.
    pub const UNTYPED_VECTOR: &str = "vector";
    /// The same, where the file does not even say which end is the left one.
    pub const UNORDERED_VECTOR: &str = "vector in no order";

    fn new(name: &str, kind: Kind, size: usize) -> Arc<Type> {
        Arc::new(Type { name: name.into(), kind, size, subrange: None })
    }

    pub fn narrowed(&self, values: RangeInclusive<i64>) -> Arc<Type> {
        let (name, kind) = (self.name.clone(), self.kind.clone());
        Arc::new(Type { name, kind, size: self.size, subrange: Some(values) })
    }

    pub fn words(name: &str, words: &Arc<Words>) -> Arc<Type> {
        Type::new(name, Kind::Words(words.clone()), 4)
    }

    /// The spelling by which a word of this type is numbered. Identifiers have no letter case.
    pub fn canonical(&self, word: &str) -> String {
        let keeps_case = self.name == "string" || word.starts_with(['\'', '\\']);
        if keeps_case { word.into() } else { word.to_lowercase() }
    }

    /// `literals` are those of the base type: identifiers in lower case, characters in their ticks.
    pub fn enumeration(name: &str, literals: Vec<String>) -> Arc<Type> {
        let state = |literal: &String| match literal.as_bytes() {
            [b'\'', state, b'\''] if LOGIC_STATES.contains(state) => Some(*state),
            _ => None,
        };
        match literals.iter().map(state).collect::<Option<Vec<u8>>>() {
            Some(states) if states.contains(&b'0') && states.contains(&b'1') => {
                Type::new(name, Kind::Logic { states }, 1)
            }
            _ => Type::plain_enumeration(name, literals),
        }
    }

    /// An enumeration that is not read as logic, whatever its literals.
    pub fn plain_enumeration(name: &str, literals: Vec<String>) -> Arc<Type> {
        let size = if literals.len() > 256 { 4 } else { 1 };
        Type::new(name, Kind::Enumeration { literals }, size)
    }

    pub fn std_logic() -> Arc<Type> {
        Type::new("std_logic", Kind::Logic { states: LOGIC_STATES.into() }, 1)
    }

    /// `size` is 4 or 8.
    pub fn integer(name: &str, size: usize, low: i64, high: i64) -> Arc<Type> {
        Type::new(name, Kind::Integer { low, high }, size)
    }

    pub fn physical(name: &str, units: Vec<(String, i64)>) -> Arc<Type> {
        Type::new(name, Kind::Physical { units }, 8)
    }

    pub fn real(name: &str) -> Arc<Type> {
        Type::new(name, Kind::Real, 8)
    }

    /// For more dimensions, nest arrays with the first dimension outermost.
    pub fn array(name: &str, range: IndexRange, element: Arc<Type>, numeric: Numeric) -> Arc<Type> {
        let size = range.len().saturating_mul(element.size);
        Type::new(name, Kind::Array { range, element, numeric }, size)
    }

    pub fn record(name: &str, fields: Vec<(String, Arc<Type>)>) -> Arc<Type> {
        let mut size = 0;
        let place = |(name, ty): (String, Arc<Type>)| {
            let offset = size;
            size += ty.size;
            Field { name, offset, ty }
        };
        let fields = fields.into_iter().map(place).collect();
        Type::new(name, Kind::Record { fields }, size)
    }

    /// Whether `subrange` allows a value.
    pub fn admits(&self, value: i64) -> bool {
        let real = |bits: &i64| f64::from_bits(*bits as u64);
        self.subrange.as_ref().is_none_or(|bounds| match self.kind {
            Kind::Real => (real(bounds.start())..=real(bounds.end())).contains(&real(&value)),
            _ => bounds.contains(&value),
        })
    }

    pub fn is_boolean(&self) -> bool {
        matches!(&self.kind, Kind::Enumeration { literals } if literals == &["false", "true"])
    }

    /// The states of a logic type, or of the elements of a vector of one.
    pub fn logic_states(&self) -> Option<&[u8]> {
        let scalar = if let Kind::Array { element, .. } = &self.kind { element } else { self };
        if let Kind::Logic { states } = &scalar.kind { Some(states) } else { None }
    }

    /// Whether the left element of this vector is the least significant when it is a number.
    pub fn is_little_endian(&self) -> bool {
        matches!(&self.kind, Kind::Array { range, numeric: Numeric::Plain, .. } if range.ascending)
    }

    pub fn is_signed(&self) -> bool {
        matches!(self.kind, Kind::Array { numeric: Numeric::Signed | Numeric::SignedFixed, .. })
    }

    /// The range and the reading of a vector of logic values.
    pub fn as_vector(&self) -> Option<(&IndexRange, Numeric)> {
        let Kind::Array { range, numeric, .. } = &self.kind else { return None };
        self.logic_states().map(|_| (range, *numeric))
    }

    pub fn is_untyped_vector(&self) -> bool {
        [Type::UNTYPED_VECTOR, Type::UNORDERED_VECTOR].contains(&self.name.as_str())
    }

    /// The position of an enumeration literal, given in the form that `enumeration` takes.
    pub fn position_of(&self, literal: &str) -> Option<usize> {
        match (&self.kind, literal.as_bytes()) {
            (Kind::Logic { states }, [b'\'', state, b'\'']) => {
                states.iter().position(|other| other == state)
            }
            (Kind::Enumeration { literals }, _) => {
                literals.iter().position(|other| other == literal)
            }
            _ => None,
        }
    }

    /// A value of a discrete or physical type as VHDL writes it.
    pub fn scalar_image(&self, value: i64) -> String {
        let position = usize::try_from(value).unwrap_or(usize::MAX);
        let image = match &self.kind {
            Kind::Logic { states } => states.get(position).map(|&c| format!("'{}'", c as char)),
            Kind::Enumeration { literals } => literals.get(position).cloned(),
            Kind::Words(words) => words.word(position),
            Kind::Physical { units } => {
                let whole = |(_, length): &&(String, i64)| value.checked_rem(*length) == Some(0);
                let unit = units.iter().rev().find(whole).filter(|_| value != 0).or(units.first());
                unit.map(|(name, length)| format!("{} {name}", value / length.max(&1)))
            }
            _ => None,
        };
        image.unwrap_or_else(|| value.to_string())
    }

    /// Any value as VHDL writes it. A long array is cut short.
    pub fn image(&self, bytes: &[u8]) -> String {
        const ELEMENTS_SHOWN: usize = 8;
        const CHARACTERS_SHOWN: usize = 256;
        match &self.kind {
            Kind::Real => format!("{:?}", f64::from_bits(read_scalar(bytes) as u64)),
            Kind::Record { fields } => {
                let image = |it: &Field| it.ty.image(&bytes[it.offset..][..it.ty.size]);
                format!("({})", fields.iter().map(image).collect::<Vec<_>>().join(", "))
            }
            Kind::Array { element, range, .. } => {
                let images = bytes.chunks(element.size.max(1)).map(|it| element.image(it));
                let more = |shown| if range.len() > shown { "..." } else { "" };
                let character = |image: String| image.strip_prefix('\'')?.chars().next();
                let text = images.clone().take(CHARACTERS_SHOWN).map(character);
                match text.collect::<Option<String>>() {
                    Some(text) => format!("\"{text}{}\"", more(CHARACTERS_SHOWN)),
                    None => {
                        let shown: Vec<_> = images.take(ELEMENTS_SHOWN).collect();
                        format!("({}{})", shown.join(", "), more(ELEMENTS_SHOWN))
                    }
                }
            }
            _ => self.scalar_image(read_scalar(bytes)),
        }
    }
}
