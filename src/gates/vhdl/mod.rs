//! Writes VHDL: legal names, values, a netlist as an entity, and test benches.

mod entity;
pub(crate) mod names;
pub(crate) mod testbench;

use super::netlist::{Field, FieldKind};

const CONTEXT: &str = "library ieee;\nuse ieee.std_logic_1164.all;\n";

pub(crate) fn digits(bits: &[bool]) -> String {
    bits.iter().map(|&bit| if bit { '1' } else { '0' }).collect()
}

/// A scalar of a port as the user writes it, given all the port's bits.
pub(crate) fn image(field: &Field, port: &[bool]) -> String {
    let bits = &port[field.bits.clone()];
    let sign = -i64::from(field.low < 0 && bits[0]);
    let number = bits.iter().fold(sign, |number, &bit| number << 1 | i64::from(bit));
    match &field.kind {
        FieldKind::Enumeration(literals) if let Some(literal) = literals.get(number as usize) => {
            literal.clone()
        }
        _ => number.to_string(),
    }
}
