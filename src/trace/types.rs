//! The types of traced signals, and how their values lie in bytes.
//!
//! Values are packed with no padding, left element first, and scalars are little endian.

use std::rc::Rc;

#[derive(Debug, PartialEq)]
pub(crate) struct Type {
    /// The name of the type or subtype, in lower case.
    pub name: String,
    pub kind: Kind,
    /// The length of a value in bytes.
    pub size: usize,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Kind {
    /// `bit` or `std_ulogic`: one byte, a position in `states`.
    Logic {
        states: &'static [u8],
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
    /// One dimension. An array of more dimensions is an array of arrays.
    Array {
        range: IndexRange,
        element: Rc<Type>,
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
}

#[derive(Debug, PartialEq)]
pub(crate) struct Field {
    pub name: String,
    pub offset: usize,
    pub ty: Rc<Type>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct IndexRange {
    pub left: i64,
    pub right: i64,
    pub ascending: bool,
    /// The index type, if that is an enumeration. The bounds are then positions.
    pub enumeration: Option<Rc<Type>>,
}

impl IndexRange {
    pub fn new(left: i64, right: i64, ascending: bool) -> IndexRange {
        IndexRange { left, right, ascending, enumeration: None }
    }

    pub fn len(&self) -> usize {
        self.position(self.right).map_or(0, |last| last.saturating_add(1))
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

const BIT_STATES: &[u8] = b"01";
const STD_ULOGIC_STATES: &[u8] = b"UX01ZWLH-";

impl Type {
    fn new(name: &str, kind: Kind, size: usize) -> Rc<Type> {
        Rc::new(Type { name: name.into(), kind, size })
    }

    /// `literals` are those of the base type: identifiers in lower case, characters in their ticks.
    pub fn enumeration(name: &str, literals: Vec<String>) -> Rc<Type> {
        let spells = |states: &&[u8]| {
            let spelt = states.iter().map(|&state| [b'\'', state, b'\'']);
            states.len() == literals.len()
                && spelt.zip(&literals).all(|(state, literal)| state == literal.as_bytes())
        };
        let size = if literals.len() > 256 { 4 } else { 1 };
        match [BIT_STATES, STD_ULOGIC_STATES].into_iter().find(spells) {
            Some(states) => Type::new(name, Kind::Logic { states }, 1),
            None => Type::new(name, Kind::Enumeration { literals }, size),
        }
    }

    /// `size` is 4 or 8.
    pub fn integer(name: &str, size: usize, low: i64, high: i64) -> Rc<Type> {
        Type::new(name, Kind::Integer { low, high }, size)
    }

    pub fn physical(name: &str, units: Vec<(String, i64)>) -> Rc<Type> {
        Type::new(name, Kind::Physical { units }, 8)
    }

    pub fn real(name: &str) -> Rc<Type> {
        Type::new(name, Kind::Real, 8)
    }

    /// For more dimensions, nest arrays with the first dimension outermost.
    pub fn array(name: &str, range: IndexRange, element: Rc<Type>, numeric: Numeric) -> Rc<Type> {
        let size = range.len().saturating_mul(element.size);
        Type::new(name, Kind::Array { range, element, numeric }, size)
    }

    pub fn record(name: &str, fields: Vec<(String, Rc<Type>)>) -> Rc<Type> {
        let mut size = 0;
        let place = |(name, ty): (String, Rc<Type>)| {
            let offset = size;
            size += ty.size;
            Field { name, offset, ty }
        };
        let fields = fields.into_iter().map(place).collect();
        Type::new(name, Kind::Record { fields }, size)
    }

    /// A value of a discrete or physical type as VHDL writes it.
    pub fn scalar_image(&self, value: i64) -> String {
        let position = usize::try_from(value).unwrap_or(usize::MAX);
        let image = match &self.kind {
            Kind::Logic { states } => states.get(position).map(|&c| format!("'{}'", c as char)),
            Kind::Enumeration { literals } => literals.get(position).cloned(),
            Kind::Physical { units } => {
                let whole = |(_, length): &&(String, i64)| value.checked_rem(*length) == Some(0);
                let unit = units.iter().rev().find(whole).filter(|_| value != 0).or(units.first());
                unit.map(|(name, length)| format!("{} {name}", value / length.max(&1)))
            }
            _ => None,
        };
        image.unwrap_or_else(|| value.to_string())
    }
}
