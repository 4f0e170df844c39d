//! Source texts, places in them, and the diagnostics that point at those places.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::ops::Range;
use std::path::Path;

use crate::support::encoding;
use crate::support::protected::ProtectedFiles;

/// Columns are counted from the nearest multiple of this many bytes.
const STRIDE: usize = 256;

/// A stretch of text. Offsets run on from one file to the next, so a span also names its file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// The place of things that no file declares.
    pub const NONE: Span = Span { start: 0, end: 0 };

    pub fn new(start: u32, end: u32) -> Span {
        Span { start, end }
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end.max(self.end) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FileId(u32);

pub(crate) struct SourceFile {
    pub name: String,
    pub text: Cow<'static, str>,
    /// The span offset of the first byte of `text`.
    pub base: u32,
    /// Whether this is one of the libraries embedded in the binary.
    pub builtin: bool,
    line_starts: OnceCell<Vec<usize>>,
    /// How many characters come before each multiple of `STRIDE`.
    characters: OnceCell<Vec<usize>>,
}

impl SourceFile {
    fn line_starts(&self) -> &[usize] {
        self.line_starts
            .get_or_init(|| codespan_reporting::files::line_starts(&self.text).collect())
    }

    /// Counts from 0.
    pub fn line_index(&self, offset: usize) -> usize {
        self.line_starts().partition_point(|&start| start <= offset) - 1
    }

    pub fn line_range(&self, line: usize) -> Range<usize> {
        let start = |line: usize| self.line_starts().get(line).copied().unwrap_or(self.text.len());
        start(line)..start(line + 1)
    }

    /// Counts characters from 1, as fast in a long line as in a short one.
    pub fn column(&self, offset: usize) -> usize {
        let (start, bytes) = (self.line_starts()[self.line_index(offset)], self.text.as_bytes());
        let count = |bytes: &[u8]| bytes.iter().filter(|&&byte| byte & 0xc0 != 0x80).count();
        if offset - start <= STRIDE {
            return count(&bytes[start..offset]) + 1;
        }
        let totals = self.characters.get_or_init(|| {
            let totals = bytes.chunks(STRIDE).scan(0, |total, chunk| {
                *total += count(chunk);
                Some(*total)
            });
            [0].into_iter().chain(totals).collect()
        });
        let before = |at: usize| totals[at / STRIDE] + count(&bytes[at - at % STRIDE..at]);
        before(offset) - before(start) + 1
    }

    pub fn local(&self, span: Span) -> Range<usize> {
        let clamp =
            |offset: u32| self.text.floor_char_boundary(offset.saturating_sub(self.base) as usize);
        clamp(span.start)..clamp(span.end.max(span.start))
    }
}

/// Every text that a job has read.
#[derive(Default)]
pub(crate) struct Sources {
    files: Vec<SourceFile>,
    /// The files behind those texts, and any other that the job reads.
    pub protected: ProtectedFiles,
}

impl Sources {
    /// Reads and decodes a user's file.
    pub fn read(&mut self, path: &Path) -> Result<FileId, Diagnostic> {
        let name = path.display().to_string();
        self.protected.add(path);
        let bytes = encoding::read(path)
            .map_err(|error| Diagnostic::unplaced(format!("cannot read {name}: {error}")))?;
        self.add_saved(name, bytes)
    }

    /// Decodes a user's text as it would be saved in a file.
    pub fn add_saved(&mut self, name: String, bytes: Vec<u8>) -> Result<FileId, Diagnostic> {
        let used = self.files.last().map_or(0, |file| file.base as usize + file.text.len());
        if used + 2 * bytes.len() > u32::MAX as usize / 2 {
            let message = format!("cannot read {name}: {}", encoding::TOO_LARGE);
            return Err(Diagnostic::unplaced(message));
        }
        match encoding::decode(bytes) {
            Ok(text) => Ok(self.add(name, text)),
            Err(reason) => Err(Diagnostic::unplaced(format!("cannot read {name}: {reason}"))),
        }
    }

    pub fn add(&mut self, name: impl Into<String>, text: String) -> FileId {
        self.push(name.into(), Cow::Owned(text), false)
    }

    pub fn add_builtin(&mut self, name: impl Into<String>, text: &'static str) -> FileId {
        self.push(name.into(), Cow::Borrowed(text), true)
    }

    fn push(&mut self, name: String, text: Cow<'static, str>, builtin: bool) -> FileId {
        let base = self.files.last().map_or(1, |file| file.base + file.text.len() as u32 + 1);
        let (line_starts, characters) = Default::default();
        self.files.push(SourceFile { name, text, base, builtin, line_starts, characters });
        FileId(self.files.len() as u32 - 1)
    }

    pub fn file(&self, id: FileId) -> &SourceFile {
        &self.files[id.0 as usize]
    }

    pub fn file_of(&self, span: Span) -> Option<FileId> {
        let after = self.files.partition_point(|file| file.base <= span.start);
        after.checked_sub(1).map(|index| FileId(index as u32))
    }

    pub fn is_builtin(&self, span: Span) -> bool {
        self.file_of(span).is_none_or(|id| self.file(id).builtin)
    }

    pub fn text(&self, span: Span) -> &str {
        self.file_of(span).map(|id| self.file(id)).map_or("", |file| &file.text[file.local(span)])
    }

    /// `file:line:col` of the start of a span.
    pub fn place(&self, span: Span) -> String {
        let Some(file) = self.file_of(span).map(|id| self.file(id)) else { return "vdelta".into() };
        let offset = file.local(span).start;
        format!("{}:{}:{}", file.name, file.line_index(offset) + 1, file.column(offset))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Level {
    Warning,
    Error,
}

/// Something wrong with the input, or with a run of it.
#[derive(Clone, Debug)]
pub(crate) struct Diagnostic {
    pub level: Level,
    pub message: String,
    /// The first label is the place of the fault; the others give context.
    pub labels: Vec<(Span, String)>,
    pub notes: Vec<String>,
}

impl Diagnostic {
    pub fn error(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { labels: vec![(span, String::new())], ..Diagnostic::unplaced(message) }
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { level: Level::Warning, ..Diagnostic::error(span, message) }
    }

    /// An error that belongs to no line, such as a missing file.
    pub fn unplaced(message: impl Into<String>) -> Diagnostic {
        Diagnostic { level: Level::Error, message: message.into(), labels: vec![], notes: vec![] }
    }

    /// A refusal of legal input.
    pub fn unsupported(span: Span, what: &str) -> Diagnostic {
        Diagnostic::error(span, format!("not supported: {what}"))
    }

    /// Words under the place of the fault.
    pub fn caption(mut self, text: impl Into<String>) -> Diagnostic {
        if let Some((_, caption)) = self.labels.first_mut() {
            *caption = text.into();
        }
        self
    }

    pub fn label(mut self, span: Span, text: impl Into<String>) -> Diagnostic {
        self.labels.push((span, text.into()));
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Diagnostic {
        self.notes.push(text.into());
        self
    }

    pub fn is_error(&self) -> bool {
        self.level == Level::Error
    }
}

/// The candidate that `name` is most likely a misspelling of.
pub(crate) fn closest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    // A distance costs the product of the lengths.
    const LONGEST_NAME: usize = 200;
    // Each character that only one of the two has takes an edit.
    let letters = |text: &str| text.chars().fold(0_u128, |set, it| set | 1 << (it as u32 % 128));
    let (own, most_edits) = (letters(name), name.len().div_ceil(3));
    let may_be_close = |other: &&str| {
        let theirs = letters(other);
        let lacking = (own & !theirs).count_ones().max((theirs & !own).count_ones());
        other.len() <= 2 * name.len() && lacking as usize <= most_edits
    };
    candidates
        .into_iter()
        .take_while(|_| name.len() <= LONGEST_NAME)
        .filter(may_be_close)
        .map(|candidate| (strsim::osa_distance(name, candidate), candidate))
        .filter(|&(distance, _)| distance <= most_edits && distance < name.len())
        .min()
        .map(|(_, candidate)| candidate)
}
