//! The types, values and named objects of a random design.

use fastrand::Rng;

pub(super) const WIDEST: usize = 130;

/// Every integer stays within this of 0, so that no product overflows.
pub(super) const LARGEST: i32 = 1000;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Family {
    Plain,
    Unsigned,
    Signed,
}

impl Family {
    pub(super) fn any(rng: &mut Rng) -> Family {
        pick(rng, &[Family::Plain, Family::Unsigned, Family::Signed])
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Family::Plain => "std_logic_vector",
            Family::Unsigned => "unsigned",
            Family::Signed => "signed",
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Vector {
    pub(super) family: Family,
    pub(super) width: usize,
    pub(super) low: usize,
    pub(super) ascending: bool,
}

impl Vector {
    pub(super) fn any(rng: &mut Rng) -> Vector {
        let low = if rng.u8(..4) == 0 { rng.usize(1..9) } else { 0 };
        Vector { family: Family::any(rng), width: width(rng), low, ascending: rng.u8(..5) == 0 }
    }

    /// The same elements under any bounds.
    pub(super) fn rebounded(self, rng: &mut Rng) -> Vector {
        Vector { family: self.family, width: self.width, ..Vector::any(rng) }
    }

    /// The range of `width` elements, `offset` above the lowest index.
    pub(super) fn range(self, offset: usize, width: usize) -> String {
        let (low, high) = (self.low + offset, self.low + offset + width - 1);
        if self.ascending { format!("{low} to {high}") } else { format!("{high} downto {low}") }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Type {
    Bit,
    Logic,
    Integer,
    Vector(Vector),
}

impl Type {
    pub(super) fn any(rng: &mut Rng) -> Type {
        match rng.u8(..12) {
            0 => Type::Bit,
            1 => Type::Logic,
            2 => Type::Integer,
            _ => Type::Vector(Vector::any(rng)),
        }
    }

    pub(super) fn indication(self) -> String {
        match self {
            Type::Bit => "bit".into(),
            Type::Logic => "std_logic".into(),
            Type::Integer => format!("integer range -{LARGEST} to {LARGEST}"),
            Type::Vector(it) => format!("{}({})", it.family.name(), it.range(0, it.width)),
        }
    }

    pub(super) fn literal(self, rng: &mut Rng, metavalues: bool) -> String {
        match self {
            Type::Bit => format!("'{}'", rng.u8(..2)),
            Type::Logic => format!("'{}'", digits(rng, 1, metavalues)),
            Type::Integer if rng.bool() => format!("({})", rng.i32(-2..=8)),
            Type::Integer => format!("({})", rng.i32(-LARGEST..=LARGEST)),
            Type::Vector(it) => format!("\"{}\"", digits(rng, it.width, metavalues)),
        }
    }
}

/// A signal, a port or a variable.
#[derive(Clone)]
pub(super) struct Object {
    pub(super) name: String,
    pub(super) ty: Type,
}

pub(super) fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())].clone()
}

/// Widths gather where the number of machine words changes.
pub(super) fn width(rng: &mut Rng) -> usize {
    match rng.u8(..4) {
        0 => pick(rng, &[1, 2, 8, 16, 31, 32, 33, 63, 64, 65, 127, 128, 129, WIDEST]),
        1 => rng.usize(1..=WIDEST),
        2 => rng.usize(1..=64),
        _ => rng.usize(1..=16),
    }
}

/// Values gather at the ends of the signed and the unsigned range.
pub(super) fn digits(rng: &mut Rng, width: usize, metavalues: bool) -> String {
    let style = rng.u8(..10);
    let digit = |place: usize| match style {
        0 => false,
        1 => true,
        2 => place == 0,
        3 => place != 0,
        4 => place + 3 >= width && rng.bool(),
        5 => place + 3 < width || rng.bool(),
        _ => rng.bool(),
    };
    let mut digits: Vec<char> =
        (0..width).map(digit).map(|one| if one { '1' } else { '0' }).collect();
    if metavalues {
        digits[rng.usize(..width)] = pick(rng, &['U', 'X', 'Z', 'W', 'L', 'H', 'L', 'H', '-']);
    }
    digits.into_iter().collect()
}
