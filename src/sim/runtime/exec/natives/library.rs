//! Natives that built-in packages declare. They are called as VHDL subprograms are: a string is
//! its address, left bound, right bound and direction, and an `inout` scalar is also a result.

use super::natives;
use crate::sim::ir::Native;
use crate::sim::runtime::bytes::bytes_at;
use crate::sim::runtime::exec::interpret::move_bytes;
use crate::sim::runtime::exec::{Halt, Halted, Machine, image};

/// A LINE designates its string's three words of bounds, then the characters.
const BOUNDS: i64 = 24;

pub(super) fn length(left: i64, right: i64, ascending: i64) -> i64 {
    (if ascending != 0 { right - left } else { left - right } + 1).max(0)
}

/// # Safety
/// `address` must be that of a line's object.
unsafe fn set_line_length(address: i64, length: i64) {
    // SAFETY: passed on from the caller.
    unsafe { (address as *mut [i64; 3]).write([1, length, 1]) }
}

impl Machine {
    /// The address of a line's object, and its length.
    ///
    /// # Safety
    /// Here and below, `line` must be a value of type LINE.
    unsafe fn line(&self, line: i64) -> Result<(i64, i64), Halted> {
        if line == 0 {
            return Ok((0, 0));
        }
        // SAFETY: a line's object starts with its bounds.
        unsafe {
            let address = self.designated(line)?;
            let [left, right, ascending] = (address as *const [i64; 3]).read();
            Ok((address, length(left, right, ascending)))
        }
    }

    /// The text is `count` bytes at an address, which may lie in the line itself.
    unsafe fn append(&self, line: i64, text: i64, count: i64) -> Result<i64, Halted> {
        // SAFETY: the object that is written has room for the total.
        unsafe {
            let (address, length) = self.line(line)?;
            let total = length + count;
            let fits = line != 0 && BOUNDS + total <= self.capacity(line);
            let (grown, home) =
                if fits { (line, address) } else { self.new_object(BOUNDS + total + 16)? };
            move_bytes(home + BOUNDS + length, text, count);
            set_line_length(home, total);
            if !fits {
                move_bytes(home + BOUNDS, address + BOUNDS, length);
                self.deallocate(line)?;
            }
            Ok(grown)
        }
    }
}

natives! {
    Machine;

    fn stop(machine, status) {
        machine.effect()?;
        Err::<[i64; 0], _>(machine.stop(Halt::Finished(status)))
    }

    fn read_line(machine, file, line) {
        let text = machine.read_line(file)?;
        machine.deallocate(line)?;
        Ok([machine.append(0, text.as_ptr() as i64, text.len() as i64)?])
    }

    fn write_line(machine, file, text, left, right, ascending) {
        machine.write_file(file, bytes_at(text, length(left, right, ascending)))?;
        machine.write_file(file, b"\n").map(|()| [])
    }

    fn append(machine, line, text, left, right, ascending) {
        Ok([machine.append(line, text, length(left, right, ascending))?])
    }

    /// A pinned line is some call's parameter, which must keep its value.
    fn consume(machine, line, count) {
        let (address, length) = machine.line(line)?;
        let (text, count) = (address + BOUNDS, count.clamp(0, length));
        if line != 0 && machine.is_pinned(line) {
            let rest = machine.append(0, text + count, length - count)?;
            return machine.deallocate(line).map(|()| [rest]);
        } else if line != 0 {
            move_bytes(text, text + count, length - count);
            set_line_length(address, length - count);
        }
        Ok([line])
    }

    fn format_real(machine, value, digits) {
        let text = image::real_with_digits(f64::from_bits(value as u64), digits as usize);
        machine.string(text.as_bytes())
    }

    fn parse_real(machine, text, left, right, ascending) {
        let text = String::from_utf8_lossy(bytes_at(text, length(left, right, ascending)));
        let value = text.replace('_', "").parse::<f64>().ok().filter(|value| value.is_finite());
        let value = value.ok_or_else(|| machine.fail(format!("{text} is outside the range of real")));
        Ok([value?.to_bits() as i64])
    }
}

macro_rules! real_functions {
    ($($name:ident($($argument:ident),*) = $function:expr;)*) => {
        natives! {
            Machine;
            $(fn $name(machine $(, $argument)*) {
                let result: f64 = $function($(f64::from_bits($argument as u64)),*);
                if !result.is_finite() {
                    return Err(machine.fail("the result is outside the range of real"));
                }
                Ok([result.to_bits() as i64])
            })*
        }

        fn real_function(name: &str, machine: &Machine) -> Option<Native> {
            match name {
                $(stringify!($name) => Some($name(machine)),)*
                _ => None,
            }
        }
    };
}

real_functions! {
    sqrt(x) = f64::sqrt; cbrt(x) = f64::cbrt; exp(x) = f64::exp;
    ln(x) = f64::ln; log2(x) = f64::log2; log10(x) = f64::log10;
    sin(x) = f64::sin; cos(x) = f64::cos; tan(x) = f64::tan;
    asin(x) = f64::asin; acos(x) = f64::acos; atan(x) = f64::atan;
    sinh(x) = f64::sinh; cosh(x) = f64::cosh; tanh(x) = f64::tanh;
    asinh(x) = f64::asinh; acosh(x) = f64::acosh; atanh(x) = f64::atanh;
    floor(x) = f64::floor; ceil(x) = f64::ceil; round(x) = f64::round; trunc(x) = f64::trunc;
    pow(x, y) = f64::powf; atan2(y, x) = f64::atan2; fmod(x, y) = std::ops::Rem::rem;
}

/// The native that the attribute value "vdelta NAME" asks for.
pub(crate) fn foreign(name: &str, machine: &Machine) -> Option<Native> {
    let native = match name {
        "stop" | "finish" => stop,
        "read_line" => read_line,
        "write_line" => write_line,
        "append" => append,
        "consume" => consume,
        "format_real" => format_real,
        "parse_real" => parse_real,
        _ => return real_function(name, machine).or_else(|| super::vectors::named(name, machine)),
    };
    Some(native(machine))
}
