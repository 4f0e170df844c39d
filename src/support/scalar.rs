//! Scalars as a simulation and a trace both store them.

/// The number in the bytes of a discrete or physical value. For a real, its bits.
#[inline]
pub(crate) fn read_scalar(bytes: &[u8]) -> i64 {
    match *bytes {
        [position] => position.into(),
        [a, b, c, d] => i32::from_le_bytes([a, b, c, d]).into(),
        _ => bytes.try_into().map_or(0, i64::from_le_bytes),
    }
}
