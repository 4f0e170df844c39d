//! Ports and registers as VHDL objects, and the conversions between ports and `std_logic`.

use super::Writer;
use crate::synth::circuit::Wire;
use crate::synth::datapath::{Element, Form, Port};

pub(super) fn subtype(form: &Form) -> String {
    match form {
        Form::Scalar(Element::Logic) => "std_logic".into(),
        Form::Scalar(Element::Bit) => "bit".into(),
        Form::Scalar(Element::Boolean) => "boolean".into(),
        Form::Vector { type_name, left, right, ascending, .. } => {
            format!("{type_name}({left} {} {right})", if *ascending { "to" } else { "downto" })
        }
        Form::Integer { low, high } => format!("integer range {} to {high}", integer(*low)),
    }
}

/// The lowest integer has no literal.
fn integer(value: i64) -> String {
    if value == i64::from(i32::MIN) { "integer'low".into() } else { value.to_string() }
}

pub(super) fn literal(form: &Form, bits: &[bool]) -> String {
    let levels = levels(form).unwrap_or(["'0'", "'1'"]);
    let level = |place: usize| levels[usize::from(bits[place])];
    match form {
        Form::Scalar(_) => level(0).into(),
        Form::Vector { .. } if bits.len() < 2 => {
            format!("(others => {})", levels[usize::from(bits.contains(&true))])
        }
        Form::Vector { .. } => {
            format!("({})", (0..bits.len()).rev().map(level).collect::<Vec<_>>().join(", "))
        }
        Form::Integer { low, .. } => {
            let sign = -i64::from(*low < 0 && bits.last() == Some(&true));
            integer(bits.iter().rev().fold(sign, |value, &bit| value << 1 | i64::from(bit)))
        }
    }
}

/// The name of one bit.
pub(super) fn select(name: &str, form: &Form, place: usize) -> String {
    match *form {
        Form::Scalar(_) => name.into(),
        Form::Vector { right, ascending: true, .. } => format!("{name}({})", right - place as i64),
        Form::Vector { right, .. } => format!("{name}({})", right + place as i64),
        Form::Integer { .. } => format!("{name}({place})"),
    }
}

/// The type of a bit of the port, and the texts of its two values.
fn levels(form: &Form) -> Option<[&'static str; 2]> {
    match form {
        Form::Scalar(element) | Form::Vector { element, .. } => match element {
            Element::Logic => None,
            Element::Bit => Some(["'0'", "'1'"]),
            Element::Boolean => Some(["false", "true"]),
        },
        Form::Integer { .. } => None,
    }
}

impl Writer<'_> {
    /// The vector that stands for an integer port, and its type.
    fn bits_of(&mut self, port: &Port, name: &str) -> Option<(String, &'static str)> {
        let Form::Integer { low, .. } = port.form else { return None };
        let kind = if low < 0 { "signed" } else { "unsigned" };
        let bits = self.names.near(&format!("{name}_bits"));
        self.signals += &format!(
            "  signal {bits} : {kind}({} downto 0) := (others => '0');\n",
            port.bits.len() - 1
        );
        Some((bits, kind))
    }

    pub(super) fn take_in(&mut self, port: &Port, name: &str) {
        let vector = self.bits_of(port, name);
        if let Some((bits, kind)) = &vector {
            self.body += &format!("  {bits} <= to_{kind}({name}, {});\n", port.bits.len());
        }
        for (place, bit) in port.bits.iter().enumerate() {
            let mut text = select(vector.as_ref().map_or(name, |it| &it.0), &port.form, place);
            if let Some([_, high]) = levels(&port.form) {
                let converted = self.names.near(&format!("{text}_in"));
                self.signals += &format!("  signal {converted} : std_logic := '0';\n");
                self.body += &format!("  {converted} <= '1' when {text} = {high} else '0';\n");
                text = converted;
            }
            self.nets.insert(bit.net(), text);
        }
    }

    pub(super) fn give_out(&mut self, port: &Port, name: &str) {
        let vector = self.bits_of(port, name);
        for (place, &bit) in port.bits.iter().enumerate() {
            let target = select(vector.as_ref().map_or(name, |it| &it.0), &port.form, place);
            let value = match (levels(&port.form), self.source(Wire::of(bit))) {
                (None, wire) => self.text(wire, &[]),
                (Some(levels), Wire::Constant(value)) => levels[usize::from(value)].into(),
                (Some([low, high]), wire) => {
                    format!("{high} when {} = '1' else {low}", self.text(wire, &[]))
                }
            };
            if value != target {
                self.body += &format!("  {target} <= {value};\n");
            }
        }
        if let (Some((bits, _)), Form::Integer { low, high }) = (vector, &port.form) {
            // The bits pass through other values while they settle.
            let (value, low) = (format!("to_integer({bits})"), integer(*low));
            self.body += &format!(
                "  {name} <= {low} when {value} < {low} else {high} when {value} > {high} else {value};\n"
            );
        }
    }
}
