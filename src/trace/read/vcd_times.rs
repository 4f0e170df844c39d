//! The first and the last time of a VCD. wellen tells neither while it streams, and it skips
//! the changes that follow a time which goes backwards.

use std::io::BufRead;

#[derive(PartialEq)]
enum Next {
    Declaration,
    Change,
    /// The code that follows a vector, a real or a string. It may start with `#`.
    Code,
    Comment,
}

pub(super) fn span(mut input: impl BufRead) -> Result<[u64; 2], String> {
    let (mut first, mut last, mut next) = (None, 0, Next::Declaration);
    let (mut line, mut line_number) = (vec![], 0);
    while input.read_until(b'\n', &mut line).map_err(|error| error.to_string())? > 0 {
        line_number += 1;
        let (ends_header, mut has_values) = (next == Next::Declaration, false);
        for word in line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()) {
            next = match (next, word) {
                (Next::Declaration, b"$enddefinitions") | (Next::Comment, b"$end") => Next::Change,
                (Next::Change, b"$comment") => Next::Comment,
                (Next::Change, [b'#', digits @ ..]) => {
                    let digits = str::from_utf8(digits).unwrap_or_default();
                    let whole = digits.strip_suffix(".0").unwrap_or(digits);
                    last = match whole.parse() {
                        Ok(time) if time >= last => time,
                        Ok(_) => return Err(format!("time goes backwards on line {line_number}")),
                        Err(_) => {
                            return Err(format!(
                                "line {line_number} has a time that is no whole number"
                            ));
                        }
                    };
                    first.get_or_insert(last);
                    Next::Change
                }
                (Next::Change, [b'$', ..]) | (Next::Code, _) => Next::Change,
                (Next::Change, [kind, ..]) => {
                    first.get_or_insert(0);
                    has_values = true;
                    if b"bBrRsS".contains(kind) { Next::Code } else { Next::Change }
                }
                (same, _) => same,
            };
        }
        // wellen passes over the rest of that line.
        if ends_header && (has_values || last > 0) {
            return Err(format!(
                "not supported: changes after $enddefinitions on line {line_number}"
            ));
        }
        line.clear();
    }
    Ok([first.ok_or("it has no values")?, last])
}
