//! Atalanta's format: `*` starts a comment, and a pattern is a line such as `7: 01101 10`.

use super::{PatternFile, Report, counted, input_names, output_names, parse_bits, printable};
use super::{read_each, span_of};
use crate::gates::netlist::Netlist;
use crate::support::source::{Diagnostic, SourceFile, Span};

const NAMES_IN_A_LINE: usize = 8;

impl Report<'_> {
    pub(super) fn test_file(&self) -> String {
        let netlist = self.netlist();
        let mut text = format!("* Test patterns for {}\n", printable(&netlist.name, ""));
        for (title, names) in [("Inputs", input_names(netlist)), ("Outputs", output_names(netlist))]
        {
            text += &format!("* {title}, from left to right\n");
            for names in names.chunks(NAMES_IN_A_LINE) {
                text += &format!("*   {}\n", printable(&names.join(" "), ""));
            }
        }
        for (number, inputs, outputs) in self.rows() {
            text += &format!("{number}: {inputs} {outputs}\n");
        }
        text
    }
}

/// A pattern's number and its outputs may be left out.
pub(super) fn read(file: &SourceFile, netlist: &Netlist) -> Result<PatternFile, Vec<Diagnostic>> {
    let mut patterns = PatternFile::default();
    let lines = file.text.lines().map(|line| line.split('*').next().unwrap_or(line).trim());
    // Atalanta lists the ports on lines of their own, under a comment, before the patterns.
    let is_numbered = |line: &str| numbered(line).is_some();
    let has_numbers = lines.clone().any(is_numbered);
    let names = [input_names(netlist), output_names(netlist)].concat();
    let is_pattern = |word: &str| {
        let is_bits = word.len() == netlist.inputs().len() && parse_bits(word, Span::NONE).is_ok();
        is_bits && word.len() > 1 && word.contains(['0', '1']) && !names.iter().any(|it| it == word)
    };
    let is_heading = |line: &str| !is_numbered(line) && !line.split_whitespace().any(is_pattern);
    let lines = lines.skip_while(|line| has_numbers && is_heading(line));
    read_each(lines.filter(|line| !line.is_empty()), |line| {
        let mut fields = numbered(line).unwrap_or(line).split_whitespace();
        let mut field = |width: usize, noun: &str| {
            let Some(text) = fields.next() else { return Ok(None) };
            let span = span_of(file, text);
            match parse_bits(text, span)? {
                bits if bits.len() == width => Ok(Some(bits)),
                bits => {
                    let (name, wanted, found) = (&netlist.name, counted(width, noun), bits.len());
                    let message = format!("`{name}` has {wanted}, and this pattern has {found}");
                    Err(Diagnostic::error(span, message))
                }
            }
        };
        let span = span_of(file, line);
        let inputs = match netlist.inputs().len() {
            0 => Vec::new(),
            width => field(width, "input")?.ok_or(Diagnostic::error(span, "expected a pattern"))?,
        };
        let outputs = field(netlist.outputs().len(), "output")?.unwrap_or_default();
        if let Some(extra) = fields.next() {
            return Err(Diagnostic::error(span_of(file, extra), "expected the end of the line"));
        }
        patterns.push(span, &inputs, outputs);
        Ok(())
    })?;
    Ok(patterns)
}

/// What follows `7:`.
fn numbered(line: &str) -> Option<&str> {
    let (number, rest) = line.split_once(':')?;
    number.trim().parse::<u64>().is_ok().then_some(rest)
}
