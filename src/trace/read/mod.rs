//! Traces that any simulator wrote, played to a sink as if they were a run.
//!
//! Each format reads its declarations into a `Tree`, which becomes the hierarchy. Its `Body` then
//! gives the values of the file's variables to the `Player`, which turns them into changes of probes.

mod fst;
mod fst_lengths;
mod ghw;
mod listing;
mod player;
mod tree;
mod variables;
mod vcd;
mod vcd_scan;
mod vectors;

use std::fs::File;
use std::io::{BufRead, BufReader, Cursor};
use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use listing::Listing;
use player::Player;
use tree::{Leaf, Tree};
use variables::Types;
use wellen::FileFormat;

use super::{Hierarchy, Sink, Words};
use crate::support::cancellation::Cancellation;
use crate::support::source::{Diagnostic, Level, Sources};
use crate::support::time::{self, Time};

const FORMATS: &str = "a trace is a VCD, FST or GHW file, or a listing";

pub(crate) struct Recording {
    pub hierarchy: Hierarchy,
    /// The time of the first values.
    pub start: Time,
    end: Time,
    path: PathBuf,
    /// For each signal, the variables of the file that it is made of.
    leaves: Vec<Vec<Leaf>>,
    words: Arc<Words>,
    body: Box<dyn Body>,
}

/// What a format knows before it reads the changes.
struct Header {
    tree: Tree,
    start: Time,
    end: Time,
    body: Box<dyn Body>,
}

trait Body {
    fn play(&mut self, player: &mut Player) -> Result<(), String>;
}

/// The length of a file's unit of time.
#[derive(Clone, Copy)]
struct Unit(Time);

impl Unit {
    /// `factor` times ten to the `exponent` seconds.
    fn new(factor: u32, exponent: i8) -> Result<Unit, String> {
        let length = || {
            let exponent = u32::try_from(i32::from(exponent) + 15).ok()?;
            10_i64.checked_pow(exponent)?.checked_mul(factor.into()).filter(|&it| it > 0)
        };
        length().map(Unit).ok_or_else(|| "not supported: its unit of time".into())
    }

    #[inline]
    fn time(self, count: u64) -> Result<Time, String> {
        let time = Time::try_from(count).ok().and_then(|count| count.checked_mul(self.0));
        time.ok_or_else(|| format!("it runs past the last time, {}", time::format(Time::MAX)))
    }
}

fn one_line(error: impl ToString) -> String {
    error.to_string().replace('\n', " ")
}

fn cannot_read(path: &Path, reason: &str) -> Diagnostic {
    Diagnostic::unplaced(format!("cannot read {}: {reason}", path.display()))
}

/// The readers of wave files panic on some damaged files, and on types that they do not know.
fn guarded<T>(path: &Path, work: impl FnOnce() -> Result<T, String>) -> Result<T, Diagnostic> {
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    panic::set_hook(hook);
    let damaged = |_| Err("it is damaged, or holds something that is not supported".into());
    result.unwrap_or_else(damaged).map_err(|reason| cannot_read(path, &reason))
}

/// Nothing if the file has none of these formats, or cannot be streamed as it is.
fn open_waves(path: &Path, types: &Types) -> Result<Option<Header>, String> {
    if !path.is_file() {
        return Ok(None);
    }
    let mut input = BufReader::with_capacity(1 << 16, File::open(path).map_err(one_line)?);
    // An FST starts with a type and a length of eight bytes. Text in UTF-16 may pass for the type.
    match input.fill_buf().map_err(one_line)? {
        [0..=8 | 254.., 0, 0, 0, ..] => fst_lengths::check(&mut input).map_err(one_line)?,
        [0..=8 | 254.., ..] => return Ok(None),
        _ => {}
    }
    match wellen::viewers::detect_file_format(&mut input) {
        FileFormat::Vcd if vcd::needs_decoding(&mut input).map_err(one_line)? => Ok(None),
        FileFormat::Vcd => vcd::open(File::open(path).map_err(one_line)?, types).map(Some),
        FileFormat::Fst => fst::open(input, types).map(Some),
        FileFormat::Ghw => ghw::open(std::fs::read(path).map_err(one_line)?).map(Some),
        FileFormat::Unknown => Ok(None),
    }
}

impl Recording {
    /// The contents tell the format. `top` is the scope in which names start, as in `tb.dut`.
    pub fn open(
        path: &Path,
        top: Option<&str>,
        sources: &mut Sources,
    ) -> Result<Recording, Diagnostic> {
        sources.protected.add(path);
        let words = Arc::default();
        let mut header = guarded(path, || open_waves(path, &Types::new(&words)))?;
        if header.is_none() {
            let file = sources.read(path).map_err(|error| error.note(FORMATS))?;
            let file = sources.file(file);
            header = if file.text.trim().is_empty() {
                return Err(cannot_read(path, "it is empty, and so no VCD, FST or GHW file"));
            } else if file.text.trim_start().starts_with('$') && file.text.contains("$end") {
                let text = Cursor::new(file.text.to_string());
                Some(guarded(path, || vcd::open(text, &Types::new(&words)))?)
            } else {
                Listing::parse(file, &words)?
            };
        }
        let unknown = || cannot_read(path, "it is no VCD, FST or GHW file, and no listing");
        let Header { tree, start, end, body } = header.ok_or_else(unknown)?;
        let (hierarchy, leaves) = tree.arrange(top)?;
        Ok(Recording { hierarchy, start, end, path: path.into(), leaves, words, body })
    }

    /// The run ends at `stop_time`, or else where the file does. Gives the time at which it was
    /// cancelled, if it was.
    pub fn play(
        &mut self,
        sink: &mut dyn Sink,
        stop_time: Option<Time>,
        cancellation: &Cancellation,
    ) -> Result<Option<Time>, Diagnostic> {
        let end = stop_time.unwrap_or(self.end);
        if end < self.start {
            let start = time::format(self.start);
            return Err(Diagnostic::unplaced(format!(
                "the trace starts at {start}, after --stop-time"
            )));
        }
        let mut player = Player::new(&self.leaves, sink, self.start, end, cancellation);
        let played =
            guarded(&self.path, || self.body.play(&mut player).and_then(|()| player.flush()));
        let cancelled_at = player.cancelled_at;
        if cancelled_at.is_none() {
            played?;
        }
        sink.finish(cancelled_at.unwrap_or(end)).map(|()| cancelled_at)
    }

    /// After `play`: warnings about the words that formulas have and no signal had.
    pub fn unseen_words(&self) -> impl Iterator<Item = Diagnostic> {
        self.words.unseen().into_iter().map(|(word, guess)| {
            let hint = guess.map(|guess| format!(": did you mean `{guess}`?")).unwrap_or_default();
            let message = format!("no signal that is checked ever has the value `{word}`{hint}");
            Diagnostic { level: Level::Warning, ..Diagnostic::unplaced(message) }
        })
    }
}
