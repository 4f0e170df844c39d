//! VCD, FST and GHW files, through wellen. The first two are streamed; a GHW is loaded whole.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fs::File;
use std::io::BufReader;
use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use wellen::simple::Waveform;
use wellen::stream::{Filter, StreamError, StreamingWaveform};
use wellen::{FileFormat, SignalRef, SignalValueRef};

use super::player::{Player, Sample};
use super::tree::Tree;
use super::variables::Variables;
use super::{Body, Header, cannot_read, vcd_times};
use crate::source::Diagnostic;
use crate::time::Time;
use crate::trace::Words;

pub(super) struct Dump {
    path: PathBuf,
    /// The length of the file's unit of time.
    unit: Time,
    content: Content,
}

enum Content {
    Streamed(StreamingWaveform<BufReader<File>>),
    Loaded(Waveform),
}

/// wellen panics on some damaged files, and on types that it does not know.
fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    panic::set_hook(hook);
    result.map_err(|cause| {
        let text = cause.downcast_ref::<String>().map(String::as_str);
        let text = text.or(cause.downcast_ref::<&str>().copied()).unwrap_or_default();
        let text: String = text.chars().take_while(|&c| c != '\n').take(120).collect();
        format!("it is damaged, or holds something that is not supported ({text})")
    })
}

fn one_line(error: impl ToString) -> String {
    error.to_string().replace('\n', " ")
}

impl Dump {
    /// Nothing if the file has none of these formats.
    pub fn open(path: &Path, words: &Rc<Words>) -> Result<Option<Header>, String> {
        let input = || File::open(path).map(BufReader::new).map_err(one_line);
        guarded(|| {
            let stream = || wellen::stream::read(input()?, &Default::default()).map_err(one_line);
            let (content, [first, last]) = match wellen::viewers::detect_file_format(&mut input()?)
            {
                FileFormat::Vcd => (Content::Streamed(stream()?), vcd_times::span(input()?)?),
                FileFormat::Fst => {
                    let header =
                        fst_reader::FstReader::open(input()?).map_err(one_line)?.get_header();
                    (Content::Streamed(stream()?), [header.start_time, header.end_time])
                }
                FileFormat::Ghw => {
                    let waves = wellen::simple::read_from_reader(input()?).map_err(one_line)?;
                    let times = [waves.time_table().first(), waves.time_table().last()];
                    let times = times.map(|time| time.copied().unwrap_or(0));
                    (Content::Loaded(waves), times)
                }
                FileFormat::Unknown => return Ok(None),
            };
            let hierarchy = match &content {
                Content::Streamed(waves) => waves.hierarchy(),
                Content::Loaded(waves) => waves.hierarchy(),
            };
            let unit = unit_of(hierarchy).ok_or("not supported: its unit of time")?;
            let [start, end] =
                [first, last].map(|time| Time::try_from(time).ok()?.checked_mul(unit));
            let last_time = crate::time::format(Time::MAX);
            let (start, end) = start.zip(end).ok_or(format!("it runs past {last_time}"))?;
            let mut tree = Tree::default();
            Variables::new(hierarchy, words).add(hierarchy.items(), &mut tree)?;
            let body = Body::Dump(Box::new(Dump { path: path.into(), unit, content }));
            Ok(Some(Header { tree, start, end, body }))
        })?
    }

    pub fn play(&mut self, player: &mut Player) -> Result<(), Diagnostic> {
        let Dump { path, unit, content } = self;
        let wanted: Vec<_> = player.sources().filter_map(SignalRef::from_index).collect();
        let is_vcd = matches!(content, Content::Streamed(it) if it.hierarchy().file_format() == FileFormat::Vcd);
        let mut take = |time: u64, signal: SignalRef, value: SignalValueRef| {
            let text;
            let sample = match value {
                SignalValueRef::BitVec(bits) => Sample::Bits(bits),
                SignalValueRef::Real(number) => Sample::Real(number),
                SignalValueRef::String(written) => {
                    text = if is_vcd { unescaped(written) } else { written.into() };
                    Sample::Text(&text)
                }
                SignalValueRef::Event => return Ok(()),
            };
            let time = Time::try_from(time).map_or(Time::MAX, |time| time.saturating_mul(*unit));
            player.take((time, 0), signal.index(), sample)
        };
        let played = guarded(|| match content {
            Content::Loaded(waves) => merge(waves, &wanted, take),
            Content::Streamed(_) if wanted.is_empty() => Ok(()),
            Content::Streamed(waves) => {
                let result = waves.stream_changes(Filter::include_signals(&wanted), &mut take);
                result.map_err(|error| match error {
                    StreamError::Callback(error) => error,
                    StreamError::Wellen(error) => cannot_read(path, one_line(error)),
                })
            }
        });
        played.map_err(|reason| cannot_read(path, reason))?
    }
}

/// A file that gives no unit is in nanoseconds, as viewers take it.
fn unit_of(hierarchy: &wellen::Hierarchy) -> Option<Time> {
    let Some(scale) = hierarchy.timescale() else { return crate::time::unit("ns") };
    let exponent = u32::try_from(i32::from(scale.unit.to_exponent()?) + 15).ok()?;
    10_i64.checked_pow(exponent)?.checked_mul(scale.factor.into()).filter(|&unit| unit > 0)
}

/// Gives the changes of several signals in order of time.
fn merge(
    waves: &mut Waveform,
    wanted: &[SignalRef],
    mut take: impl FnMut(u64, SignalRef, SignalValueRef) -> Result<(), Diagnostic>,
) -> Result<(), Diagnostic> {
    waves.load_signals(wanted);
    let signals = wanted.iter().filter_map(|&signal| Some((signal, waves.get_signal(signal)?)));
    let mut cursors: Vec<_> = signals.map(|(id, it)| (id, it.iter_changes().peekable())).collect();
    let mut queue: BinaryHeap<_> = (0..cursors.len()).map(|index| Reverse((0, index))).collect();
    while let Some(Reverse((step, index))) = queue.pop() {
        let (signal, changes) = &mut cursors[index];
        while let Some((_, value)) = changes.next_if(|change| change.0 == step) {
            take(waves.time_table()[step as usize], *signal, value)?;
        }
        queue.extend(changes.peek().map(|change| Reverse((change.0, index))));
    }
    Ok(())
}

/// Undoes the escapes of GTKWave's strings in VCD: `\040` and `\'`.
fn unescaped(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let (mut bytes, mut rest) = (vec![], text.as_bytes());
    loop {
        let (byte, after) = match rest {
            [b'\\', a @ b'0'..=b'3', b @ b'0'..=b'7', c @ b'0'..=b'7', after @ ..] => {
                ((a & 7) << 6 | (b & 7) << 3 | c & 7, after)
            }
            [b'\\', byte, after @ ..] | [byte, after @ ..] => (*byte, after),
            [] => return String::from_utf8_lossy(&bytes).into_owned().into(),
        };
        bytes.push(byte);
        rest = after;
    }
}
