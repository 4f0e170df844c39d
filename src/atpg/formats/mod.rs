//! The files that go in and out. Writers return text, and readers take a file of `Sources`.

mod fault_list;
mod html;
mod json;
mod stil;
mod summary;
mod table;
mod test_file;
mod testbench;

use std::path::Path;

pub(crate) use fault_list::read_faults;

use super::faults::output_names;
use super::{Fault, Finder, Grading, Status, Wiring};
use crate::gates::netlist::{Direction, Netlist};
use crate::gates::vhdl::names::printable;
use crate::support::source::{Diagnostic, FileId, SourceFile, Sources, Span};

const MOST_ERRORS: usize = 20;

/// Graded patterns, for any of the writers.
pub(crate) struct Report<'a> {
    pub sources: &'a Sources,
    pub wiring: &'a Wiring<'a>,
    pub faults: &'a [Fault],
    pub patterns: &'a [Vec<bool>],
    pub grading: &'a Grading,
    /// `None` if the patterns were only graded, so that nothing is known of what they miss.
    pub statuses: Option<&'a [Status]>,
    pub is_interrupted: bool,
}

impl Report<'_> {
    /// A CSV table or Atalanta's format, as the file's name says.
    pub fn pattern_file(&self, path: &Path) -> String {
        if is_table(path) { self.table() } else { self.test_file() }
    }

    /// What the user must know before relying on the responses.
    pub fn warning(&self) -> Option<Diagnostic> {
        let netlist = self.netlist();
        let stray = |pattern: &Vec<bool>| netlist.domains.iter().find(|it| !it.admits(pattern));
        let mut strays = self.patterns.iter().filter_map(stray);
        strays.next().map(|domain| {
            let (span, count) =
                (netlist.net(netlist.inputs()[domain.inputs[0]]).span, 1 + strays.count());
            let message =
                format!("a value lies outside its subtype in {}", counted(count, "pattern"));
            let note =
                "the responses there are those of the gates, and no simulation can confirm them";
            Diagnostic::warning(span, message).note(note)
        })
    }

    fn netlist(&self) -> &Netlist {
        self.wiring.netlist
    }

    /// Each pattern's number, inputs and good outputs, with `X` for one that is masked.
    fn rows(&self) -> impl Iterator<Item = (usize, String, String)> {
        let rows = self.patterns.iter().zip(&self.grading.responses).enumerate();
        rows.map(|(index, (inputs, outputs))| {
            (index + 1, digits(inputs.iter().copied().map(Some)), digits(outputs.iter().copied()))
        })
    }

    fn undetected(&self) -> impl Iterator<Item = usize> {
        (0..self.faults.len()).filter(|&fault| self.grading.first_detections[fault].is_none())
    }

    fn detected_count(&self) -> usize {
        self.faults.len() - self.undetected().count()
    }

    /// It is 0 if the patterns were only graded.
    pub fn count(&self, status: Status) -> usize {
        self.statuses.unwrap_or_default().iter().filter(|&&it| it == status).count()
    }

    fn found_by(&self) -> [usize; 3] {
        [Finder::Random, Finder::Neural, Finder::Sat].map(|it| self.count(Status::Detected(it)))
    }

    /// Why a fault is undetected.
    fn verdict(&self, fault: usize) -> &'static str {
        match self.statuses.map(|statuses| statuses[fault]) {
            Some(Status::Redundant) => "redundant",
            Some(Status::Unmodelled) => "unmodelled",
            Some(_) => "aborted",
            None => "undetected",
        }
    }

    fn name(&self, fault: usize) -> String {
        self.wiring.fault_name(self.faults[fault])
    }

    fn place(&self, fault: usize) -> String {
        self.sources.place(self.netlist().net(self.wiring.owner(self.faults[fault])).span)
    }

    /// The path of the instance that holds a fault, from the top entity down.
    fn instance(&self, fault: usize) -> String {
        match self.netlist().scope_path(self.wiring.scope(self.faults[fault])) {
            "" => self.netlist().name.clone(),
            path => format!("{}.{path}", self.netlist().name),
        }
    }
}

fn digits(bits: impl Iterator<Item = Option<bool>>) -> String {
    bits.map(|bit| bit.map_or('X', |bit| if bit { '1' } else { '0' })).collect()
}

/// Rounded down, so that 100% means all.
fn percentage(part: usize, whole: usize) -> String {
    let hundredths = (10_000 * part).checked_div(whole).unwrap_or(10_000);
    format!("{}.{:02}%", hundredths / 100, hundredths % 100)
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn is_table(path: &Path) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case("csv"))
}

/// Spreadsheets also save tables as `.tsv` and `.txt`, so under another name the contents decide.
fn read_any(file: &SourceFile, netlist: &Netlist) -> Result<PatternFile, Vec<Diagnostic>> {
    if is_table(file.name.as_ref()) {
        return table::read(file, netlist);
    }
    test_file::read(file, netlist).or_else(|errors| {
        let has_cells = |line: &str| line.contains([',', ';', '\t']) && !line.contains([':', '*']);
        match file.text.trim_end().lines().next_back().is_some_and(has_cells) {
            true => table::read(file, netlist),
            false => Err(errors),
        }
    })
}

/// A name for each input of a pattern.
pub(crate) fn input_names(netlist: &Netlist) -> Vec<String> {
    let ports = netlist.ports.iter().filter(|port| port.direction == Direction::In);
    let bits = ports.flat_map(|port| (0..port.nets.len()).map(|bit| port.bit_name(bit)));
    bits.chain(netlist.flip_flops.iter().map(|flip_flop| flip_flop.name.clone())).collect()
}

/// The patterns of a file.
#[derive(Default)]
pub(crate) struct PatternFile {
    pub patterns: Vec<Vec<bool>>,
    /// For each pattern, its place and the outputs that the file expects.
    expected: Vec<(Span, Vec<Option<bool>>)>,
    pub warnings: Vec<Diagnostic>,
}

impl PatternFile {
    pub fn read(
        sources: &Sources,
        file: FileId,
        netlist: &Netlist,
    ) -> Result<Self, Vec<Diagnostic>> {
        let file = sources.file(file);
        match read_any(file, netlist)? {
            PatternFile { patterns, .. } if patterns.is_empty() => {
                Err(vec![Diagnostic::unplaced(format!("{} holds no pattern", file.name))])
            }
            patterns => Ok(patterns),
        }
    }

    fn push(&mut self, span: Span, inputs: &[Option<bool>], outputs: Vec<Option<bool>>) {
        if inputs.contains(&None) && self.warnings.is_empty() {
            let message = "inputs that are left open are graded as 0, here and below";
            self.warnings.push(Diagnostic::warning(span, message));
        }
        self.patterns.push(inputs.iter().map(|&bit| bit == Some(true)).collect());
        self.expected.push((span, outputs));
    }

    /// A warning if the file expects a value of an output that is masked.
    pub fn unconfirmed(&self, netlist: &Netlist, grading: &Grading) -> Option<Diagnostic> {
        self.expected.iter().zip(&grading.responses).find_map(|((span, expected), found)| {
            let output =
                expected.iter().zip(found).position(|it| it.0.is_some() && it.1.is_none())?;
            let message = format!(
                "`{}` cannot be predicted under this pattern",
                output_names(netlist)[output]
            );
            Some(
                Diagnostic::warning(*span, message)
                    .note("such outputs are neither checked nor credited with faults"),
            )
        })
    }

    /// An error for each of the first patterns that the good circuit answers otherwise.
    pub fn mismatches(&self, netlist: &Netlist, grading: &Grading) -> Vec<Diagnostic> {
        let names = output_names(netlist);
        let rows = self.expected.iter().zip(&grading.responses).zip(1..);
        let errors = rows.filter_map(|(((span, expected), found), number)| {
            let differs = |(&wanted, &found): (&Option<bool>, &Option<bool>)| {
                found.is_some_and(|it| wanted == Some(!it))
            };
            let output = expected.iter().zip(found).position(differs)?;
            let (name, value) = (&names[output], u8::from(found[output]?));
            let message = format!("pattern {number} expects `{name}` to be {}", 1 - value);
            Some(Diagnostic::error(*span, message).caption(format!("the design gives {value}")))
        });
        errors.take(MOST_ERRORS).collect()
    }
}

/// The place of a slice of a file's text.
fn span_of(file: &SourceFile, text: &str) -> Span {
    let start = file.base + (text.as_ptr().addr() - file.text.as_ptr().addr()) as u32;
    Span::new(start, start + text.len() as u32)
}

/// `x` and `-` leave a bit open.
fn parse_bits(text: &str, span: Span) -> Result<Vec<Option<bool>>, Diagnostic> {
    let bit = |c| match c {
        '0' | 'L' | 'l' => Ok(Some(false)),
        '1' | 'H' | 'h' => Ok(Some(true)),
        'x' | 'X' | '-' => Ok(None),
        _ => Err(Diagnostic::error(span, format!("expected 0, 1 or x, found {c:?}"))),
    };
    text.chars().map(bit).collect()
}

/// Runs a reader over every item, and fails with the first errors.
fn read_each<T>(
    items: impl Iterator<Item = T>,
    read: impl FnMut(T) -> Result<(), Diagnostic>,
) -> Result<(), Vec<Diagnostic>> {
    let errors: Vec<_> = items.map(read).filter_map(Result::err).take(MOST_ERRORS).collect();
    if errors.is_empty() { Ok(()) } else { Err(errors) }
}
