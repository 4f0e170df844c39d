//! The table of types of a GHW file. A type refers to earlier ones by their numbers, from 1.

use std::sync::Arc;

use super::input::{Encoding, Input};
use super::{DAMAGED, MAX_DEPTH, Read};
use crate::support::notation;
use crate::trace::{IndexRange, Kind, Numeric, Type};

const BOOLEAN: u8 = 22;
const ENUMERATION: u8 = 23;
const INTEGER_32: u8 = 25;
const INTEGER_64: u8 = 26;
const REAL: u8 = 27;
const PHYSICAL_32: u8 = 28;
const PHYSICAL_64: u8 = 29;
const ARRAY: u8 = 31;
const RECORD: u8 = 32;
const SCALAR_SUBTYPE: u8 = 34;
const ARRAY_SUBTYPE: u8 = 35;
const UNBOUNDED_ARRAY_SUBTYPE: u8 = 37;
const RECORD_SUBTYPE: u8 = 38;
const UNBOUNDED_RECORD_SUBTYPE: u8 = 39;

const MOST_BYTES: usize = 1 << 30;

/// A type, or the outline of one that still lacks bounds.
#[derive(Clone)]
struct Entry {
    bounded: Option<Arc<Type>>,
    outline: Option<Arc<Outline>>,
    depth: usize,
}

enum Outline {
    Array { name: String, element: Entry, indices: Vec<Entry> },
    Record { name: String, fields: Vec<(String, Entry)> },
}

impl From<Arc<Type>> for Entry {
    fn from(ty: Arc<Type>) -> Entry {
        Entry { bounded: Some(ty), outline: None, depth: 0 }
    }
}

#[derive(Default)]
pub(super) struct Tables {
    pub names: Vec<String>,
    pub has_units: bool,
    types: Vec<Entry>,
}

pub(super) fn encoding(scalar: &Type) -> Encoding {
    match scalar.kind {
        Kind::Real => Encoding::Real,
        Kind::Integer { .. } | Kind::Physical { .. } => Encoding::Varint,
        _ => Encoding::Byte,
    }
}

fn range(input: &mut Input) -> Read<IndexRange> {
    const DOWNTO: u8 = 0x80;
    let kind = input.byte()?;
    let encoding = match kind & !DOWNTO {
        BOOLEAN | ENUMERATION => Encoding::Byte,
        REAL => Encoding::Real,
        _ => Encoding::Varint,
    };
    Ok(IndexRange::new(input.scalar(encoding)?, input.scalar(encoding)?, kind & DOWNTO == 0))
}

fn within_limit(size: usize) -> Read<()> {
    if size > MOST_BYTES { Err("a signal in it is over the limit of 1 GB".into()) } else { Ok(()) }
}

fn record(name: &str, fields: Vec<(String, Arc<Type>)>) -> Read<Arc<Type>> {
    within_limit(fields.iter().fold(0, |size, (_, ty)| ty.size.saturating_add(size)))?;
    Ok(Type::record(name, fields))
}

impl Entry {
    /// Reads the bounds that this lacks. Those of an array come before those of its element.
    fn with_bounds(&self, input: &mut Input) -> Read<Arc<Type>> {
        if let Some(ty) = &self.bounded {
            return Ok(ty.clone());
        }
        match self.outline.as_deref().expect("only a composite type lacks bounds") {
            Outline::Array { name, element, indices } => {
                let is_enumeration = |ty: &Arc<Type>| {
                    matches!(ty.kind, Kind::Enumeration { .. } | Kind::Logic { .. })
                };
                let dimension = |index: &Entry| {
                    let enumeration = index.bounded.clone().filter(is_enumeration);
                    Ok(IndexRange { enumeration, ..range(input)? })
                };
                let ranges = indices.iter().map(dimension).collect::<Read<Vec<_>>>()?;
                ranges.into_iter().rev().try_fold(element.with_bounds(input)?, |element, range| {
                    let numeric = Numeric::of_type(name, &range).unwrap_or(Numeric::Plain);
                    let array = Type::array(name, range, element, numeric);
                    within_limit(array.size).map(|()| array)
                })
            }
            Outline::Record { name, fields } => {
                let field =
                    |(name, ty): &(String, Entry)| Ok((name.clone(), ty.with_bounds(input)?));
                record(name, fields.iter().map(field).collect::<Read<_>>()?)
            }
        }
    }
}

impl Tables {
    pub fn name(&self, input: &mut Input) -> Read<String> {
        let name = self.names.get(input.unsigned()?).ok_or(DAMAGED)?;
        Ok(if name.starts_with('\'') { name.clone() } else { notation::identifier(name) })
    }

    fn entry(&self, input: &mut Input) -> Read<Entry> {
        Ok(self.types.get(input.unsigned()?.wrapping_sub(1)).ok_or(DAMAGED)?.clone())
    }

    /// The type of an object, which has all its bounds.
    pub fn object_type(&self, input: &mut Input) -> Read<Arc<Type>> {
        Ok(self.entry(input)?.bounded.ok_or(DAMAGED)?)
    }

    pub fn read_types(&mut self, input: &mut Input) -> Read<()> {
        for _ in 0..input.word()? {
            let entry = self.read_type(input)?;
            if entry.depth > MAX_DEPTH {
                return Err(format!("not supported: a type more than {MAX_DEPTH} levels deep"));
            }
            self.types.push(entry);
        }
        input.expect(&[0])
    }

    /// A subtype keeps the name of its base type, which says how it reads as a number.
    fn read_type(&self, input: &mut Input) -> Read<Entry> {
        let (kind, name) = (input.byte()?, self.name(input)?);
        Ok(match kind {
            BOOLEAN | ENUMERATION => {
                Type::enumeration(&name, input.list(|input| self.name(input))?).into()
            }
            INTEGER_32 => Type::integer(&name, 4, i32::MIN.into(), i32::MAX.into()).into(),
            INTEGER_64 => Type::integer(&name, 8, i64::MIN, i64::MAX).into(),
            REAL => Type::real(&name).into(),
            PHYSICAL_32 | PHYSICAL_64 => {
                let unit = |input: &mut Input| Ok((self.name(input)?, input.signed()?));
                Type::physical(&name, if self.has_units { input.list(unit)? } else { vec![] })
                    .into()
            }
            ARRAY => {
                let (element, indices) = (self.entry(input)?, input.list(|it| self.entry(it))?);
                if indices.is_empty() {
                    return Err(DAMAGED.into());
                }
                let depth = element.depth + indices.len();
                let outline = Some(Arc::new(Outline::Array { name, element, indices }));
                Entry { bounded: None, outline, depth }
            }
            RECORD => self.read_record(name, input)?,
            SCALAR_SUBTYPE => self.entry(input).and_then(|base| range(input).map(|_| base))?,
            UNBOUNDED_ARRAY_SUBTYPE | UNBOUNDED_RECORD_SUBTYPE => self.entry(input)?,
            ARRAY_SUBTYPE | RECORD_SUBTYPE => {
                let mut base = self.entry(input)?;
                // A subtype of a subtype gives the bounds again.
                base.bounded.take_if(|_| base.outline.is_some());
                Entry { bounded: Some(base.with_bounds(input)?), ..base }
            }
            _ => return Err(format!("not supported: its type `{name}`")),
        })
    }

    fn read_record(&self, name: String, input: &mut Input) -> Read<Entry> {
        let fields = input.list(|input| Ok((self.name(input)?, self.entry(input)?)))?;
        let depth = fields.iter().fold(1, |depth, (_, field)| depth.max(field.depth + 1));
        let bounded =
            |(name, field): &(String, Entry)| Some((name.clone(), field.bounded.clone()?));
        Ok(match fields.iter().map(bounded).collect() {
            Some(fields) => Entry { depth, ..record(&name, fields)?.into() },
            None => {
                let outline = Some(Arc::new(Outline::Record { name, fields }));
                Entry { bounded: None, outline, depth }
            }
        })
    }
}
