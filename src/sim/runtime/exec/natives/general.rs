//! Natives behind the language's own operations.

use super::{natives, write_at};
use crate::sim::runtime::bytes::bytes_at;
use crate::sim::runtime::exec::files::OpenStatus;
use crate::sim::runtime::exec::interpret::move_bytes;
use crate::sim::runtime::exec::{Machine, Severity, image};
use crate::vhdl::sema::tree::Type;

/// # Safety
/// `address` must be the identity of a type.
unsafe fn type_at(address: i64) -> &'static Type {
    // SAFETY: passed on from the caller.
    unsafe { &*(address as *const Type) }
}

fn real(bits: i64) -> f64 {
    f64::from_bits(bits as u64)
}

natives! {
    Machine;

    /// For the run if `permanent`, and otherwise on the stack of temporaries.
    pub(crate) fn allocate(machine, size, permanent) {
        if permanent == 0 {
            return Ok([machine.allocate_temp(size)?]);
        }
        machine.effect()?;
        Ok([machine.allocate(size)?])
    }

    pub(crate) fn allocate_temp(machine, size) {
        Ok([machine.allocate_temp(size)?])
    }

    /// Gives the access value and the address.
    pub(crate) fn new_object(machine, size) {
        Ok(<[i64; 2]>::from(machine.new_object(size)?))
    }

    pub(crate) fn deallocate(machine, access) {
        machine.deallocate(access).map(|()| [])
    }

    pub(crate) fn pin(machine, access) {
        machine.pin(access);
        Ok([])
    }

    pub(crate) fn unpin(machine, access) {
        machine.unpin(access);
        Ok([])
    }

    /// Copies the first `unit` bytes at an address over the rest of `size`.
    pub(crate) fn repeat(_machine, address, unit, size) {
        let mut done = unit;
        while 0 < done && done < size {
            move_bytes(address + done, address, done.min(size - done));
            done *= 2;
        }
        Ok([])
    }

    pub(crate) fn report(machine, site, from_library, severity, text, length) {
        let levels = [Severity::Note, Severity::Warning, Severity::Error];
        let severity = levels.get(severity as usize).copied().unwrap_or(Severity::Failure);
        machine.report(site, from_library != 0, severity, bytes_at(text, length)).map(|()| [])
    }

    pub(crate) fn power(machine, base, exponent) {
        if exponent < 0 {
            return Err(machine.fail(format!("negative exponent {exponent} of an integer")));
        }
        // Only 0, 1 and -1 survive a large exponent, and they need just its parity.
        let small = if exponent > 64 { 64 + exponent % 2 } else { exponent };
        let overflow = || machine.fail(format!("{base} ** {exponent} overflows"));
        Ok([base.checked_pow(small as u32).ok_or_else(overflow)?])
    }

    pub(crate) fn real_power(_machine, base, exponent) {
        Ok([real(base).powf(exponent as f64).to_bits() as i64])
    }

    pub(crate) fn image(machine, ty, value) {
        machine.string(&image::image(type_at(ty), value))
    }

    pub(crate) fn value(machine, ty, text, length) {
        let (ty, text) = (type_at(ty), bytes_at(text, length));
        let shown = || String::from_utf8_lossy(text);
        let refuse = || machine.fail(format!("\"{}\" is not a value of type {}", shown(), ty.name));
        Ok([image::value(ty, text).ok_or_else(refuse)?])
    }

    pub(crate) fn scalar_to_string(machine, ty, value) {
        machine.string(&image::representation(type_at(ty), value))
    }

    /// For an array of character literals, each one byte.
    pub(crate) fn array_to_string(machine, element, address, length) {
        let spell = |&position: &u8| image::representation(type_at(element), position.into());
        machine.string(&bytes_at(address, length).iter().flat_map(spell).collect::<Vec<_>>())
    }

    /// A bit_vector in octal or hexadecimal, with that many bits to a digit.
    pub(crate) fn bits_to_string(machine, address, length, per_digit) {
        let digit = |bits: &[u8]| b"0123456789ABCDEF"[bits.iter().fold(0, |n, &b| 2 * n + b) as usize];
        let groups = bytes_at(address, length).rchunks(per_digit as usize).rev();
        machine.string(&groups.map(digit).collect::<Vec<_>>())
    }

    pub(crate) fn real_to_digits(machine, value, digits) {
        machine.string(image::real_with_digits(real(value), digits as usize).as_bytes())
    }

    pub(crate) fn real_to_format(machine, value, format, length) {
        let format = String::from_utf8_lossy(bytes_at(format, length));
        let refuse = || machine.fail(format!("\"{format}\" is not a format for a real"));
        machine.string(image::real_with_format(real(value), &format).ok_or_else(refuse)?.as_bytes())
    }

    pub(crate) fn time_to_string(machine, ty, value, unit) {
        let refuse = || machine.fail(format!("{} is not a unit of time", crate::support::time::format(unit)));
        machine.string(image::time_in_unit(type_at(ty), value, unit).ok_or_else(refuse)?.as_bytes())
    }

    pub(crate) fn declare_file(machine) {
        Ok([machine.declare_file()?])
    }

    pub(crate) fn retire_file(machine, file) {
        machine.retire_file(file).map(|()| [])
    }

    /// Gives the status if `forgiving`; otherwise a failure is an error.
    pub(crate) fn open_file(machine, file, name, length, kind, forgiving) {
        machine.effect()?;
        match machine.open_file(file, bytes_at(name, length), kind) {
            (status, why) if status != OpenStatus::Ok && forgiving == 0 => Err(machine.fail(why)),
            (status, _) => Ok([status as i64]),
        }
    }

    pub(crate) fn close_file(machine, file) {
        machine.close_file(file).map(|()| [])
    }

    pub(crate) fn flush_file(machine, file) {
        machine.flush_file(file).map(|()| [])
    }

    pub(crate) fn at_end_of_file(machine, file) {
        Ok([machine.at_end_of_file(file)?.into()])
    }

    pub(crate) fn write_file(machine, file, address, size) {
        machine.write_file(file, bytes_at(address, size)).map(|()| [])
    }

    /// Reads `size` bytes, and keeps as many as there is `room` for.
    pub(crate) fn read_file(machine, file, address, room, size) {
        let bytes = machine.read_file(file, size)?;
        write_at(address, &bytes[..bytes.len().min(room as usize)]);
        Ok([])
    }
}
