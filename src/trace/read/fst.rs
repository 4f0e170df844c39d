//! FST files, through the reader beneath wellen. wellen itself loses whether a vector is signed,
//! and prints a remark about it.

use std::fs::File;
use std::io::{BufRead, BufReader, Cursor, Read};

use fst_reader::{
    FstFilter, FstHierarchyEntry, FstReader, FstScopeType, FstSignalHandle, FstSignalValue,
    FstVarType, FstVhdlDataType, ReadSignalsError,
};
use wellen::SignalEncoding;

use super::player::{Player, Sample};
use super::tree::Tree;
use super::variables::{Types, Variable, split_range};
use super::vcd::Input;
use super::{Body, Header, Unit, fst_lengths, one_line};

struct Fst {
    reader: FstReader<BufReader<Box<dyn Input>>>,
    unit: Unit,
}

/// GHDL and NVC put the whole file in gzip. The reader would unpack it too, but not check it.
fn unwrapped(mut input: BufReader<File>) -> Result<Box<dyn Input>, String> {
    /// After a kind and two lengths: deflated, with no optional field, and so ten bytes long.
    const GZIP: &[u8] = &[0x1f, 0x8b, 8, 0];
    let start = input.fill_buf().map_err(one_line)?;
    if start.first() != Some(&254) || start.get(17..21) != Some(GZIP) {
        return Ok(Box::new(input));
    }
    let mut packed = Vec::new();
    input.read_to_end(&mut packed).map_err(one_line)?;
    let plain = miniz_oxide::inflate::decompress_to_vec(packed.get(27..).unwrap_or_default());
    let mut plain = Cursor::new(plain.map_err(|_| "it is damaged or cut short")?);
    fst_lengths::check(&mut plain).map_err(one_line)?;
    Ok(Box::new(plain))
}

pub(super) fn open(input: BufReader<File>, types: &Types) -> Result<Header, String> {
    let input = BufReader::with_capacity(1 << 16, unwrapped(input)?);
    let mut reader = FstReader::open(input).map_err(one_line)?;
    let (header, mut entries, mut tree) = (reader.get_header(), vec![], Tree::default());
    reader.read_hierarchy(|entry| entries.push(entry)).map_err(one_line)?;
    fill(&mut tree, &mut entries.into_iter(), types)?;
    let unit = Unit::new(1, header.timescale_exponent)?;
    let (start, end) = (unit.time(header.start_time)?, unit.time(header.end_time)?);
    Ok(Header { tree, start, end, body: Box::new(Fst { reader, unit }) })
}

/// Takes the entries up to the end of the scope.
fn fill(
    scope: &mut Tree,
    entries: &mut impl Iterator<Item = FstHierarchyEntry>,
    types: &Types,
) -> Result<(), String> {
    let mut next_type = String::new();
    while let Some(entry) = entries.next() {
        match entry {
            FstHierarchyEntry::Scope { tpe, name, .. } => {
                let inner = scope.descend(&name);
                inner.is_record = matches!(tpe, FstScopeType::VhdlRecord | FstScopeType::Struct);
                inner.is_package = matches!(tpe, FstScopeType::VhdlPackage | FstScopeType::Package);
                fill(inner, entries, types)?;
            }
            FstHierarchyEntry::UpScope => break,
            FstHierarchyEntry::VhdlVarInfo { type_name, data_type, .. } => {
                next_type = match data_type {
                    FstVhdlDataType::Signed => "signed".into(),
                    FstVhdlDataType::Unsigned => "unsigned".into(),
                    FstVhdlDataType::Boolean => "boolean".into(),
                    FstVhdlDataType::String => "string".into(),
                    _ => type_name.to_lowercase(),
                };
            }
            FstHierarchyEntry::Var { tpe, name, length, handle, .. } => {
                use FstVarType::{GenericString, Int, Integer, LongInt};
                let (name, range) = split_range(&name);
                let variable = Variable {
                    name,
                    source: handle.get_index(),
                    encoding: match tpe {
                        GenericString => SignalEncoding::String,
                        _ if tpe.is_real() => SignalEncoding::Real,
                        _ => SignalEncoding::BitVector(length),
                    },
                    range,
                    is_integer: matches!(tpe, Integer | Int | LongInt),
                    type_name: &std::mem::take(&mut next_type),
                };
                types.declare(variable, scope)?;
            }
            _ => {}
        }
    }
    Ok(())
}

impl Body for Fst {
    fn play(&mut self, player: &mut Player) -> Result<(), String> {
        let wanted = player.sources().map(FstSignalHandle::from_index).collect();
        let take = |time, handle: FstSignalHandle, value: FstSignalValue| {
            let sample = match value {
                FstSignalValue::String(text) => Sample::Text(text),
                FstSignalValue::Real(number) => Sample::Real(number),
            };
            player.take((self.unit.time(time)?, 0), handle.get_index(), sample)
        };
        self.reader.read_signals(&FstFilter::filter_signals(wanted), take).map_err(|it| match it {
            ReadSignalsError::ReadError(error) => one_line(error),
            ReadSignalsError::CallbackError(error) => error,
        })
    }
}
