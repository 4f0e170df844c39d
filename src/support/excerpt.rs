//! Diagnostics with their source lines. Of a very long line, only the part around a label is shown.

use std::ops::Range;

use codespan_reporting::diagnostic::{self as codespan, Label, LabelStyle};
use codespan_reporting::files::{Error, Files};
use codespan_reporting::term::{self, termcolor::Buffer};

use crate::support::encoding;
use crate::support::source::{Diagnostic, FileId, Level, SourceFile, Sources};

const LONGEST_LINE: usize = 500;
const BYTES_BEFORE: usize = 40;
const BYTES_AFTER: usize = 80;
/// A label of many lines is shown by no more than these at each end.
const LINES_AT_AN_END: usize = 5;

/// A piece of one line, which stands in for its file.
struct Clip {
    text: String,
    line: usize,
    column: usize,
}

/// A file, and which clip of it if it is not shown whole.
type Part = (FileId, Option<usize>);

struct Excerpts<'a> {
    sources: &'a Sources,
    clips: Vec<Clip>,
}

impl Sources {
    /// The diagnostic as the terminal shows it.
    pub fn render(&self, diagnostic: &Diagnostic, colour: bool) -> String {
        let mut excerpts = Excerpts { sources: self, clips: vec![] };
        let labels = diagnostic.labels.iter().enumerate().filter_map(|(index, (span, text))| {
            let id = self.file_of(*span)?;
            let style = if index == 0 { LabelStyle::Primary } else { LabelStyle::Secondary };
            let (part, range) = excerpts.showing(id, self.file(id).local(*span));
            Some(Label::new(style, part, range).with_message(text))
        });
        let severity = match diagnostic.level {
            Level::Warning => codespan::Severity::Warning,
            Level::Error => codespan::Severity::Error,
        };
        let fault = diagnostic.labels.first().filter(|_| diagnostic.is_error());
        let disguise = fault.and_then(|(span, _)| encoding::disguise(self.text(*span)));
        let shown = codespan::Diagnostic::new(severity)
            .with_message(&diagnostic.message)
            .with_labels(labels.collect())
            .with_notes(diagnostic.notes.iter().cloned().chain(disguise).collect());
        let mut buffer = if colour { Buffer::ansi() } else { Buffer::no_color() };
        match term::emit_to_write_style(&mut buffer, &term::Config::default(), &excerpts, &shown) {
            Ok(()) => String::from_utf8_lossy(buffer.as_slice()).into_owned(),
            Err(_) => format!("error: {}\n", diagnostic.message),
        }
    }
}

fn shows_long_line(file: &SourceFile, range: &Range<usize>) -> bool {
    let lines = file.line_index(range.start)..=file.line_index(range.end);
    let mut ends = lines.clone().take(LINES_AT_AN_END).chain(lines.rev().take(LINES_AT_AN_END));
    ends.any(|line| file.line_range(line).len() > LONGEST_LINE)
}

impl Excerpts<'_> {
    fn showing(&mut self, id: FileId, range: Range<usize>) -> (Part, Range<usize>) {
        let file = self.sources.file(id);
        if !shows_long_line(file, &range) {
            return ((id, None), range);
        }
        let line = file.line_index(range.start);
        let (whole, text) = (file.line_range(line), &file.text);
        let start = text.floor_char_boundary(range.start.saturating_sub(BYTES_BEFORE));
        let end = text.floor_char_boundary(range.start + BYTES_AFTER);
        let (start, end) = (start.max(whole.start), end.min(whole.end));
        let [before, after] =
            [start > whole.start, end < whole.end].map(|is_cut| if is_cut { "..." } else { "" });
        let inside = |offset: usize| offset.min(end) - start + before.len();
        let text = format!("{before}{}{after}", &text[start..end]);
        self.clips.push(Clip { text, line, column: file.column(range.start) });
        ((id, Some(self.clips.len() - 1)), inside(range.start)..inside(range.end))
    }

    fn part(&self, (id, clip): Part) -> (&SourceFile, Option<&Clip>) {
        (self.sources.file(id), clip.map(|clip| &self.clips[clip]))
    }
}

impl<'a> Files<'a> for Excerpts<'a> {
    type FileId = Part;
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, part: Part) -> Result<&'a str, Error> {
        Ok(&self.part(part).0.name)
    }

    fn source(&'a self, part: Part) -> Result<&'a str, Error> {
        let (file, clip) = self.part(part);
        Ok(clip.map_or(&file.text, |clip| &clip.text))
    }

    fn line_index(&'a self, part: Part, offset: usize) -> Result<usize, Error> {
        let (file, clip) = self.part(part);
        Ok(clip.map_or_else(|| file.line_index(offset), |clip| clip.line))
    }

    fn line_range(&'a self, part: Part, line: usize) -> Result<Range<usize>, Error> {
        let (file, clip) = self.part(part);
        Ok(clip.map_or_else(|| file.line_range(line), |clip| 0..clip.text.len()))
    }

    fn column_number(&'a self, part: Part, _: usize, offset: usize) -> Result<usize, Error> {
        let (file, clip) = self.part(part);
        Ok(clip.map_or_else(|| file.column(offset), |clip| clip.column))
    }
}
