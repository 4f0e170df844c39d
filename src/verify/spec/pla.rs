//! Truth tables in the Berkeley PLA format of Espresso.

use super::Draft;
use super::table::{Entry, Row};
use crate::gates::netlist::Direction;
use crate::support::source::{Diagnostic, SourceFile, Span};

/// The positions of the bits that a list of labels names.
fn labelled(draft: &Draft<'_>, labels: &str, direction: Direction) -> Result<Vec<usize>, String> {
    let mut bits = Vec::new();
    for name in labels.split_whitespace() {
        let column = draft.names.find(name, direction).ok_or_else(|| draft.names.unknown(name))?;
        if column.bits.clone().any(|bit| bits.contains(&bit)) {
            return Err(format!("`{name}` is in two columns"));
        }
        bits.extend(column.bits);
    }
    Ok(bits)
}

struct Header<'a> {
    /// The positions of the columns among the design's inputs, and among its outputs.
    columns: [Vec<usize>; 2],
    counts: [Option<usize>; 2],
    kind: &'a str,
}

impl<'a> Header<'a> {
    fn keyword(&mut self, draft: &Draft<'_>, keyword: &str, rest: &'a str) -> Result<(), String> {
        let count =
            || rest.parse().map(Some).map_err(|_| format!("expected a number after `.{keyword}`"));
        let kind = ["f", "fd", "fr", "fdr"].into_iter().find(|it| it.eq_ignore_ascii_case(rest));
        match keyword.to_ascii_lowercase().as_str() {
            "i" => self.counts[0] = count()?,
            "o" => self.counts[1] = count()?,
            "ilb" => self.columns[0] = labelled(draft, rest, Direction::In)?,
            "ob" => self.columns[1] = labelled(draft, rest, Direction::Out)?,
            "type" if let Some(kind) = kind => self.kind = kind,
            "type" => return Err(format!("not supported: a PLA of type `{rest}`")),
            "p" | "model" | "name" => {}
            _ => return Err(format!("not supported: `.{keyword}` in a PLA")),
        }
        Ok(())
    }

    fn row(&self, draft: &mut Draft<'_>, line: &str, span: Span) -> Result<Row, String> {
        for (side, noun) in ["inputs", "outputs"].into_iter().enumerate() {
            let has = self.columns[side].len();
            if let Some(count) = self.counts[side].filter(|&count| count != has) {
                return Err(format!("the PLA has {count} {noun}, for {has} bits of the design"));
            }
        }
        let digits: Vec<char> =
            line.chars().filter(|it| !it.is_whitespace() && *it != '|').collect();
        let [inputs, outputs] = self.columns.each_ref().map(Vec::len);
        if digits.len() != inputs + outputs {
            return Err(format!("expected {inputs} inputs and {outputs} outputs"));
        }
        let stray = |digit| format!("unexpected character {digit:?}");
        let values = digits[..inputs].iter().map(|digit| match digit {
            '0' | '1' => Ok(Some(*digit == '1')),
            '-' | '2' | 'x' | 'X' => Ok(None),
            _ => Err(stray(digit)),
        });
        let entries = digits[inputs..].iter().map(|digit| match digit {
            '1' | '4' => Ok(Entry::One),
            '0' if self.kind.contains('r') => Ok(Entry::Zero),
            '-' | '2' if self.kind.contains('d') => Ok(Entry::DontCare),
            '0' | '-' | '2' | '~' | '3' => Ok(Entry::Nothing),
            _ => Err(stray(digit)),
        });
        let values = values.collect::<Result<Vec<_>, _>>()?;
        let entries = entries.collect::<Result<_, _>>()?;
        Ok(draft.row(self.columns[0].iter().copied().zip(values), entries, span))
    }
}

/// With no labels, the columns are the bits of the design's ports in order.
pub(super) fn read(draft: &mut Draft<'_>, file: &SourceFile) -> Result<(), Diagnostic> {
    let columns = [Direction::In, Direction::Out].map(|direction| {
        let ports = draft.names.ports.iter().filter(|(port, _)| port.direction == direction);
        ports.flat_map(|(_, bits)| bits.clone()).collect()
    });
    let (mut header, mut rows) = (Header { columns, counts: [None; 2], kind: "fd" }, Vec::new());
    for line in file.text.lines().map(|line| line.split('#').next().unwrap_or(line).trim()) {
        let start = file.base + (line.as_ptr().addr() - file.text.as_ptr().addr()) as u32;
        let span = Span::new(start, start + line.len() as u32);
        let error = |message| Diagnostic::error(span, message);
        match line
            .strip_prefix('.')
            .map(|it| it.split_once(char::is_whitespace).unwrap_or((it, "")))
        {
            Some((word, _)) if ["e", "end"].contains(&&*word.to_ascii_lowercase()) => break,
            Some(_) if !rows.is_empty() => {
                return Err(error("this must come before the rows".into()));
            }
            Some((keyword, rest)) => header.keyword(draft, keyword, rest.trim()).map_err(error)?,
            None if line.is_empty() => {}
            None => rows.push(header.row(draft, line, span).map_err(error)?),
        }
    }
    let is_empty = rows.is_empty() && header.counts[1].is_none();
    draft.table(&header.columns[1], &rows, !header.kind.contains('r') && !is_empty)
}
