//! VCD files, streamed through wellen.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};

use wellen::stream::{Filter, StreamError, StreamingWaveform};
use wellen::{Hierarchy, ItemRef, ScopeType, SignalRef, SignalValueRef, VarType};

use super::player::{Player, Sample};
use super::tree::Tree;
use super::variables::{Types, Variable, split_range};
use super::vcd_scan::{self, Masked};
use super::{Body, Header, Unit, one_line};

/// A longer VCD in Latin-1 is streamed all the same, and loses its names with accents.
const LONGEST_DECODED: u64 = 1 << 26;

/// A file, or its decoded text.
pub(super) trait Input: Read + Seek + Send + Sync + 'static {}
impl<T: Read + Seek + Send + Sync + 'static> Input for T {}

struct Vcd(StreamingWaveform<BufReader<Box<dyn Input>>>, Unit);

/// Whether a VCD is in Latin-1, has CR for line ends or ends with Ctrl-Z. wellen takes none of these.
pub(super) fn needs_decoding(input: &mut BufReader<File>) -> io::Result<bool> {
    let start = input.fill_buf()?;
    let is_latin1 = str::from_utf8(start).is_err_and(|it| it.error_len().is_some());
    let has_bare_cr = start.contains(&b'\r') && !start.contains(&b'\n');
    let (length, mut end) = (input.seek(SeekFrom::End(0))?, Vec::new());
    input.seek(SeekFrom::Start(length.saturating_sub(128)))?;
    input.read_to_end(&mut end)?;
    Ok(is_latin1 && length < LONGEST_DECODED || has_bare_cr || end.contains(&0x1a))
}

pub(super) fn open(input: impl Input, types: &Types) -> Result<Header, String> {
    let mut input = BufReader::with_capacity(1 << 16, input);
    let (span, brackets) = vcd_scan::scan(&mut input)?;
    let input = Masked::new(input.into_inner(), brackets).map_err(one_line)?;
    let input = BufReader::with_capacity(1 << 16, Box::new(input) as Box<dyn Input>);
    let waves = wellen::stream::read(input, &Default::default()).map_err(one_line)?;
    let (tree, unit) = declarations(waves.hierarchy(), types)?;
    let (start, end) = (unit.time(span[0])?, unit.time(span[1])?);
    Ok(Header { tree, start, end, body: Box::new(Vcd(waves, unit)) })
}

fn declarations(hierarchy: &Hierarchy, types: &Types) -> Result<(Tree, Unit), String> {
    let mut tree = Tree::default();
    fill(&mut tree, hierarchy.items(), hierarchy, types)?;
    let unit = match hierarchy.timescale() {
        Some(scale) => Unit::new(scale.factor, scale.unit.to_exponent().unwrap_or(i8::MIN))?,
        // Viewers take nanoseconds too.
        None => Unit::new(1, -9)?,
    };
    Ok((tree, unit))
}

fn fill(
    scope: &mut Tree,
    items: impl Iterator<Item = ItemRef>,
    hierarchy: &Hierarchy,
    types: &Types,
) -> Result<(), String> {
    for item in items {
        let name = vcd_scan::unmasked(item.name(hierarchy));
        match item {
            ItemRef::Scope(id) => {
                let (kind, inner) = (hierarchy[id].scope_type(), scope.descend(&name));
                inner.is_record = matches!(kind, ScopeType::VhdlRecord | ScopeType::Struct);
                inner.is_package = matches!(kind, ScopeType::VhdlPackage | ScopeType::Package);
                fill(inner, hierarchy[id].items(hierarchy), hierarchy, types)?;
            }
            ItemRef::Var(id) => {
                use VarType::{Int, Integer, LongInt};
                let (var, (name, range)) = (&hierarchy[id], split_range(&name));
                let variable = Variable {
                    name,
                    source: var.signal_ref().index(),
                    encoding: var.signal_encoding(hierarchy),
                    range,
                    is_integer: matches!(var.var_type(), Integer | Int | LongInt),
                    type_name: &var.vhdl_type_name(hierarchy).unwrap_or("").to_lowercase(),
                };
                types.declare(variable, scope)?;
            }
        }
    }
    Ok(())
}

fn wanted(player: &Player) -> Vec<SignalRef> {
    player.sources().filter_map(SignalRef::from_index).collect()
}

fn give(
    player: &mut Player,
    time: i64,
    signal: SignalRef,
    value: SignalValueRef,
) -> Result<(), String> {
    let mut take = |sample: Sample| player.take((time, 0), signal.index(), sample);
    match value {
        SignalValueRef::BitVec(bits) => take(Sample::Bits(bits)),
        SignalValueRef::Real(number) => take(Sample::Real(number)),
        SignalValueRef::String(text) => take(Sample::Text(&unescaped(text.as_bytes()))),
        SignalValueRef::Event => Ok(()),
    }
}

impl Body for Vcd {
    fn play(&mut self, player: &mut Player) -> Result<(), String> {
        let (Vcd(waves, unit), wanted) = (self, wanted(player));
        let result = waves
            .stream_changes(Filter::include_signals(&wanted), |time, signal, value| {
                give(player, unit.time(time)?, signal, value)
            });
        result.map_err(|error| match error {
            StreamError::Callback(error) => error,
            StreamError::Wellen(error) => one_line(error),
        })
    }
}

/// Undoes the escapes of GTKWave's strings in VCD: `\040` and `\'`.
fn unescaped(mut rest: &[u8]) -> Cow<'_, [u8]> {
    if !rest.contains(&b'\\') {
        return rest.into();
    }
    let mut bytes = vec![];
    loop {
        let (byte, after) = match rest {
            [b'\\', a @ b'0'..=b'3', b @ b'0'..=b'7', c @ b'0'..=b'7', after @ ..] => {
                ((a & 7) << 6 | (b & 7) << 3 | c & 7, after)
            }
            [b'\\', byte, after @ ..] | [byte, after @ ..] => (*byte, after),
            [] => return bytes.into(),
        };
        bytes.push(byte);
        rest = after;
    }
}
