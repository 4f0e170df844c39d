//! The names by which a specification can speak of the design's inputs and outputs.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::gates::extract::Extraction;
use crate::gates::netlist::{Direction, Field, FieldKind, Port};
use crate::support::notation;
use crate::support::source::closest;

/// The outputs of `Extraction::failures`.
pub(in crate::verify) const FAILURES: [&str; 2] =
    ["a run-time check fails", "a run-time check fails at the clock edge"];

/// A port, a part of one or a flip-flop.
#[derive(Clone)]
pub(super) struct Column<'a> {
    /// Positions among the inputs or among the outputs.
    pub bits: Range<usize>,
    field: Option<&'a Field>,
}

pub(in crate::verify) struct Names<'a> {
    /// The user's ports, each with its positions among the inputs or the outputs.
    pub ports: Vec<(&'a Port, Range<usize>)>,
    pub outputs: Vec<String>,
    /// By key, and by whether it is an input.
    columns: FxHashMap<(String, bool), Column<'a>>,
}

/// `A[3]` and `a<3>` are `a(3)`.
pub(super) fn key(name: &str) -> String {
    // Inside an extended identifier, every character counts.
    if let Some(end) = name.rfind('\\').filter(|&end| end > 0 && name.starts_with('\\')) {
        return name[..=end].to_owned() + &key(&name[end + 1..]);
    }
    let plain = name.replace(['[', '<'], "(").replace([']', '>'], ")").replace(' ', "");
    notation::identifier(&plain)
}

/// Each port of the netlist with its positions among the inputs or the outputs.
pub(super) fn positions(model: &Extraction) -> Vec<(&Port, Range<usize>)> {
    let mut next = [0, 0];
    let place = |port: &'_ Port| {
        let next = &mut next[usize::from(port.direction == Direction::Out)];
        *next += port.nets.len();
        *next - port.nets.len()..*next
    };
    model.netlist.ports.iter().zip(model.netlist.ports.iter().map(place)).collect()
}

impl<'a> Names<'a> {
    pub fn of(model: &'a Extraction) -> Names<'a> {
        let (netlist, mut ports, mut columns) =
            (&model.netlist, positions(model), FxHashMap::default());
        let mut outputs = netlist.output_names();
        if let Some(controls) = model.controls {
            let parts = netlist.flip_flops.iter().flat_map(|it| {
                [
                    format!("{} between clock edges", it.name),
                    format!("the clock of {}", it.name),
                    format!("the initial value of {}", it.name),
                ]
            });
            outputs.splice(ports[controls].1.clone(), parts);
        }
        if let Some(failures) = model.failures {
            outputs.splice(ports[failures].1.clone(), FAILURES.map(String::from));
        }
        ports.truncate(model.controls.or(model.failures).or(model.unknown).unwrap_or(ports.len()));
        let mut add = |name: &str, is_input, bits, field| {
            columns.insert((key(name), is_input), Column { bits, field });
        };
        let starts = [netlist.outputs().len(), netlist.inputs().len()]
            .map(|all| all - netlist.flip_flops.len());
        for (number, flip_flop) in netlist.flip_flops.iter().enumerate() {
            add(&flip_flop.name, true, starts[1] + number..starts[1] + number + 1, None);
            add(
                &format!("{}.next", flip_flop.name),
                false,
                starts[0] + number..starts[0] + number + 1,
                None,
            );
        }
        for (port, bits) in &ports {
            let is_input = port.direction != Direction::Out;
            for (offset, bit) in bits.clone().enumerate() {
                add(&port.bit_name(offset), is_input, bit..bit + 1, None);
            }
            add(&port.name, is_input, bits.clone(), None);
            for field in &port.fields {
                let own = bits.start + field.bits.start..bits.start + field.bits.end;
                add(&format!("{}{}", port.name, field.selector), is_input, own, Some(field));
            }
        }
        Names { ports, outputs, columns }
    }

    pub(super) fn find(&self, name: &str, direction: Direction) -> Option<Column<'a>> {
        self.columns.get(&(key(name), direction != Direction::Out)).cloned()
    }

    /// What to say of a name that `find` does not know.
    pub(super) fn unknown(&self, name: &str) -> String {
        let ports = self.ports.iter().map(|(port, _)| &port.name[..]);
        match (
            self.find(name, Direction::In),
            self.find(name, Direction::Out),
            closest(name, ports),
        ) {
            (Some(_), ..) => format!("`{name}` is an input of the design"),
            (_, Some(_), _) => format!("`{name}` is an output of the design"),
            (.., Some(near)) => format!("the design has no port `{name}`; did you mean `{near}`?"),
            _ => format!("the design has no port `{name}`"),
        }
    }
}

impl Column<'_> {
    /// A value as its bits from the left, with `None` for a don't-care.
    pub fn read(&self, text: &str) -> Result<Vec<Option<bool>>, String> {
        let (width, text) = (self.bits.len(), text.trim_matches('"'));
        let number = match self.field.map(|field| (field, &field.kind)) {
            _ if matches!(text, "-" | "x" | "X" | "'-'") => return Ok(vec![None; width]),
            Some((field, FieldKind::Integer)) => Some((field, text.parse().ok())),
            Some((field, FieldKind::Enumeration(literals))) => {
                let position = literals.iter().position(|it| *it == text || *it == key(text));
                Some((field, position.map(|position| position as i64)))
            }
            _ => None,
        };
        if let Some((field, number)) = number {
            let number = number.filter(|number| (field.low..=field.high).contains(number));
            let number =
                number.ok_or_else(|| format!("`{text}` is not a value of the port's subtype"))?;
            return Ok((0..width).rev().map(|place| Some(number >> place & 1 == 1)).collect());
        }
        let hexadecimal = text.strip_prefix("0x").or(text.strip_prefix("0X"));
        let digits = match (text.to_ascii_lowercase().as_str(), hexadecimal) {
            ("true", _) => "1".into(),
            ("false", _) => "0".into(),
            (_, Some(hex)) if text.len() != width || hex.contains(|it| !"01-xX".contains(it)) => {
                let bits = notation::bit_string(&format!("x\"{hex}\""))?;
                format!("{:0>width$}", bits.trim_start_matches('0'))
            }
            _ => text.replace(['_', '\''], ""),
        };
        let bits = digits.chars().map(|digit| match digit {
            '0' | '1' => Some(Some(digit == '1')),
            '-' | 'x' | 'X' => Some(None),
            _ => None,
        });
        let bits: Option<Vec<_>> = bits.collect();
        bits.filter(|bits| bits.len() == width).ok_or_else(|| match width {
            1 => format!("expected 0, 1 or -, found `{text}`"),
            _ => format!("expected {width} digits of 0, 1 or -, found `{text}`"),
        })
    }
}
