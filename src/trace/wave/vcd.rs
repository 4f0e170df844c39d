//! The value change dump of IEEE 1364, with GTKWave's nine states and strings.

use std::fs::File;
use std::io::{self, Write};
use std::sync::Arc;

use super::Format;
use super::outline::{Encoding, Entry, Outline};
use crate::support::time::Time;
use crate::trace::{ScopeKind, Type, read_scalar};

const BUFFER: usize = 1 << 16;

pub(super) struct Vcd {
    file: File,
    buffer: Vec<u8>,
    /// The encoding and the identifier code of each leaf.
    leaves: Vec<(Encoding, String)>,
}

/// Booleans are bits here, so that tools that know no strings can read them.
fn encoding(ty: &Arc<Type>) -> Encoding {
    if ty.is_boolean() { Encoding::digits(b"01") } else { Encoding::of(ty) }
}

fn identifier_code(mut leaf: usize) -> String {
    const SYMBOLS: usize = (b'~' - b'!' + 1) as usize;
    let mut code = String::new();
    loop {
        code.push(char::from(b'!' + (leaf % SYMBOLS) as u8));
        match (leaf / SYMBOLS).checked_sub(1) {
            Some(rest) => leaf = rest,
            None => return code,
        }
    }
}

impl Format for Vcd {
    fn start(file: File, outline: &Outline) -> io::Result<Vcd> {
        let leaves = outline.leaves.values().enumerate();
        let leaves: Vec<_> =
            leaves.map(|(leaf, ty)| (encoding(ty), identifier_code(leaf))).collect();
        let mut buffer = vec![];
        writeln!(
            buffer,
            "$version vdelta {} $end\n$timescale 1 fs $end",
            env!("CARGO_PKG_VERSION")
        )?;
        for entry in &outline.entries {
            match entry {
                Entry::Open { name, kind } => {
                    let kind = if *kind == Some(ScopeKind::Instance) { "module" } else { "begin" };
                    writeln!(buffer, "$scope {kind} {name} $end")?;
                }
                Entry::Close => writeln!(buffer, "$upscope $end")?,
                Entry::Variable { name, ty, leaf, .. } => {
                    let (encoding, code) = &leaves[*leaf];
                    let (kind, width) = match encoding {
                        Encoding::Digits(_) => ("wire", ty.size),
                        Encoding::Integer => ("integer", 8 * ty.size),
                        Encoding::Real => ("real", 64),
                        Encoding::Literal(_) | Encoding::Text => ("string", 1),
                    };
                    writeln!(buffer, "$var {kind} {width} {code} {name} $end")?;
                }
            }
        }
        writeln!(buffer, "$enddefinitions $end")?;
        Ok(Vcd { file, buffer, leaves })
    }

    fn step(&mut self, time: Time) -> io::Result<()> {
        if self.buffer.len() >= BUFFER {
            self.finish()?;
        }
        writeln!(self.buffer, "#{time}")
    }

    fn value(&mut self, leaf: usize, value: &[u8]) {
        let ((encoding, code), out) = (&self.leaves[leaf], &mut self.buffer);
        match encoding {
            Encoding::Digits(_) if value.len() == 1 => encoding.spell(value, out),
            Encoding::Digits(_) | Encoding::Integer => {
                out.push(b'b');
                encoding.spell(value, out);
                out.push(b' ');
            }
            Encoding::Real => {
                out.extend(format!("r{:?} ", f64::from_bits(read_scalar(value) as u64)).bytes())
            }
            Encoding::Literal(_) | Encoding::Text => {
                out.push(b's');
                let start = out.len();
                encoding.spell(value, out);
                escape(out, start);
                out.push(b' ');
            }
        }
        out.extend(code.bytes());
        out.push(b'\n');
    }

    fn finish(&mut self) -> io::Result<()> {
        self.file.write_all(&self.buffer)?;
        self.buffer.clear();
        Ok(())
    }
}

/// Makes one word of the text from `start` on, with the octal escapes that GTKWave reads.
fn escape(out: &mut Vec<u8>, start: usize) {
    let is_plain = |byte: &u8| byte.is_ascii_graphic() && *byte != b'\\';
    if !out[start..].iter().all(is_plain) {
        for byte in out.split_off(start) {
            if is_plain(&byte) {
                out.push(byte)
            } else {
                out.extend(format!("\\{byte:03o}").bytes())
            }
        }
    }
}
