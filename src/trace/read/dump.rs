//! VCD and GHW files, through wellen. A VCD is streamed, and a GHW is loaded whole.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::sync::Arc;

use rustc_hash::FxHashMap;
use wellen::simple::Waveform;
use wellen::stream::{Filter, StreamError, StreamingWaveform};
use wellen::{FileFormat, Hierarchy, ItemRef, ScopeType, SignalRef, SignalValueRef, Var, VarType};

use super::player::{Player, Sample};
use super::tree::Tree;
use super::variables::{Types, Variable, split_range};
use super::{Body, Header, Unit, one_line, vcd_times};
use crate::trace::Type;

/// A longer VCD in Latin-1 is streamed all the same, and loses its names with accents.
const LONGEST_DECODED: u64 = 1 << 26;

/// A file, or its decoded text.
pub(super) trait Input: Read + Seek + Send + Sync + 'static {}
impl<T: Read + Seek + Send + Sync + 'static> Input for T {}

struct Vcd(StreamingWaveform<BufReader<Box<dyn Input>>>, Unit);
struct Ghw(Waveform, Unit);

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

pub(super) fn open_vcd(input: impl Input, types: &Types) -> Result<Header, String> {
    let mut input = BufReader::with_capacity(1 << 16, Box::new(input) as Box<dyn Input>);
    let span = vcd_times::span(&mut input)?;
    input.rewind().map_err(one_line)?;
    let waves = wellen::stream::read(input, &Default::default()).map_err(one_line)?;
    let (tree, unit) = declarations(waves.hierarchy(), types)?;
    let (start, end) = (unit.time(span[0])?, unit.time(span[1])?);
    Ok(Header { tree, start, end, body: Box::new(Vcd(waves, unit)) })
}

pub(super) fn open_ghw(input: BufReader<File>, types: &Types) -> Result<Header, String> {
    let waves = wellen::simple::read_from_reader(input).map_err(one_line)?;
    let (tree, unit) = declarations(waves.hierarchy(), types)?;
    let time = |time: Option<&u64>| unit.time(*time.ok_or("it has no values")?);
    let (start, end) = (time(waves.time_table().first())?, time(waves.time_table().last())?);
    Ok(Header { tree, start, end, body: Box::new(Ghw(waves, unit)) })
}

fn declarations(hierarchy: &Hierarchy, types: &Types) -> Result<(Tree, Unit), String> {
    let mut tree = Tree::default();
    let mut reader = Declarations { hierarchy, types, enumerations: FxHashMap::default() };
    reader.fill(&mut tree, hierarchy.items())?;
    let unit = match hierarchy.timescale() {
        Some(scale) => Unit::new(scale.factor, scale.unit.to_exponent().unwrap_or(i8::MIN))?,
        // Viewers take nanoseconds too.
        None => Unit::new(1, -9)?,
    };
    Ok((tree, unit))
}

struct Declarations<'a> {
    hierarchy: &'a Hierarchy,
    types: &'a Types,
    enumerations: FxHashMap<Vec<(&'a str, &'a str)>, Arc<Type>>,
}

impl<'a> Declarations<'a> {
    fn fill(
        &mut self,
        scope: &mut Tree,
        items: impl Iterator<Item = ItemRef>,
    ) -> Result<(), String> {
        let hierarchy = self.hierarchy;
        for item in items {
            match item {
                ItemRef::Scope(id) => {
                    let (kind, inner) =
                        (hierarchy[id].scope_type(), scope.descend(item.name(hierarchy)));
                    inner.is_record = matches!(kind, ScopeType::VhdlRecord | ScopeType::Struct);
                    inner.is_package = matches!(kind, ScopeType::VhdlPackage | ScopeType::Package);
                    self.fill(inner, hierarchy[id].items(hierarchy))?;
                }
                ItemRef::Var(id) => {
                    use VarType::{Int, Integer, LongInt};
                    let var = &hierarchy[id];
                    // A range that does not fit the width is still in the name.
                    let (name, range) = split_range(var.name(hierarchy));
                    let variable = Variable {
                        name,
                        source: var.signal_ref().index(),
                        encoding: var.signal_encoding(hierarchy),
                        range: range.or(var.index().map(|index| (index.msb(), index.lsb()))),
                        is_integer: matches!(var.var_type(), Integer | Int | LongInt),
                        type_name: &var.vhdl_type_name(hierarchy).unwrap_or("").to_lowercase(),
                        enumeration: self.enumeration(var),
                    };
                    self.types.declare(variable, scope)?;
                }
            }
        }
        Ok(())
    }

    /// Only in a GHW is the number of an enumeration's value its position.
    fn enumeration(&mut self, var: &'a Var) -> Option<Arc<Type>> {
        let is_ghw = self.hierarchy.file_format() == FileFormat::Ghw;
        let (name, codes) = var.enum_type(self.hierarchy).filter(|_| is_ghw)?;
        let spelt = |&(_, literal): &(&str, &str)| match literal.starts_with(['\'', '\\']) {
            true => literal.to_owned(),
            false => literal.to_lowercase(),
        };
        let make =
            |codes: &Vec<_>| Type::plain_enumeration(name, codes.iter().map(spelt).collect());
        Some(self.enumerations.entry(codes).or_insert_with_key(make).clone())
    }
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

impl Body for Ghw {
    fn play(&mut self, player: &mut Player) -> Result<(), String> {
        let (Ghw(waves, unit), wanted) = (self, wanted(player));
        waves.load_signals(&wanted);
        let changes = |&id: &SignalRef| Some((id, waves.get_signal(id)?.iter_changes().peekable()));
        let mut cursors: Vec<_> = wanted.iter().filter_map(changes).collect();
        let mut queue: BinaryHeap<_> =
            (0..cursors.len()).map(|index| Reverse((0, index))).collect();
        while let Some(Reverse((step, index))) = queue.pop() {
            let (signal, changes) = &mut cursors[index];
            while let Some((_, value)) = changes.next_if(|change| change.0 == step) {
                give(player, unit.time(waves.time_table()[step as usize])?, *signal, value)?;
            }
            queue.extend(changes.peek().map(|change| Reverse((change.0, index))));
        }
        Ok(())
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
