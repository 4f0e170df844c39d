//! Expands the templates in which the built-in packages and their benches are written, so that an
//! overload is written once. `docs/libraries.md` gives the notation. The build script and the tests
//! both include this file.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

/// The VHDL that a template stands for, in VHDL-2008 or in the standards before it.
pub(crate) fn expand(file: &Path, is_2008: bool) -> Result<String, String> {
    let mut expander = Expander { is_2008, values: HashMap::new(), output: String::new() };
    expander.file(file)?;
    Ok(expander.output)
}

struct Expander {
    is_2008: bool,
    values: HashMap<String, String>,
    output: String,
}

/// A line with its number.
type Line<'a> = (usize, &'a str);

impl Expander {
    fn file(&mut self, file: &Path) -> Result<(), String> {
        let text = fs::read_to_string(file).map_err(|why| format!("{}: {why}", file.display()))?;
        self.lines(file, &(1..).zip(text.lines()).collect::<Vec<_>>())
    }

    fn lines(&mut self, file: &Path, mut lines: &[Line]) -> Result<(), String> {
        while let Some(&(number, line)) = lines.split_off_first() {
            let placed = |why: &str| format!("{}:{number}: {why}", file.display());
            let line = self.substitute(line).map_err(|why| placed(&why))?;
            let Some((keyword, rest)) = directive(&line) else {
                self.output.extend([&line, "\n"]);
                continue;
            };
            match keyword {
                "" => {}
                "include" => self.file(&file.with_file_name(rest))?,
                "let" => {
                    let (name, value) = rest.split_once(" =").ok_or_else(|| placed("no `=`"))?;
                    self.values.insert(name.into(), value.trim().into());
                }
                "if" => {
                    let [then, otherwise] = block(&mut lines).ok_or_else(|| placed("no `#end`"))?;
                    let holds = self.holds(rest).ok_or_else(|| placed("bad condition"))?;
                    self.lines(file, if holds { then } else { otherwise })?;
                }
                "for" => {
                    let Some([body, []]) = block(&mut lines) else {
                        return Err(placed("no `#end`, or an `#else`"));
                    };
                    for row in rows(rest).ok_or_else(|| placed("each name needs a value"))? {
                        self.values.extend(row);
                        self.lines(file, body)?;
                    }
                }
                _ => return Err(placed(&format!("unexpected `#{keyword}`"))),
            }
        }
        Ok(())
    }

    /// Replaces each `{name}` by its value, and `{NAME}` by that in capitals.
    fn substitute(&self, mut line: &str) -> Result<String, String> {
        let mut result = String::new();
        while let Some((before, rest)) = line.split_once('{') {
            let (name, after) = rest.split_once('}').ok_or("no `}`")?;
            let key = name.to_lowercase();
            let value = self.values.get(&key).ok_or_else(|| format!("`{key}` has no value"))?;
            result += before;
            result += &if name == key { value.clone() } else { value.to_uppercase() };
            line = after;
        }
        Ok(result + line)
    }

    fn holds(&self, condition: &str) -> Option<bool> {
        match condition.split_whitespace().collect::<Vec<_>>()[..] {
            ["2008"] => Some(self.is_2008),
            [left, "=", right] => Some(left == right),
            _ => None,
        }
    }
}

/// The keyword of a line that starts with `-- #`, and what follows it.
fn directive(line: &str) -> Option<(&str, &str)> {
    let text = line.trim().strip_prefix("-- #")?;
    Some(text.split_once(' ').unwrap_or((text, "")))
}

/// Takes the lines up to the matching `#end`: those before any `#else`, and those after it.
fn block<'a, 'b>(lines: &mut &'a [Line<'b>]) -> Option<[&'a [Line<'b>]; 2]> {
    let (all, mut depth, mut middle) = (*lines, 0, None);
    for (index, (_, line)) in all.iter().enumerate() {
        match directive(line) {
            Some(("if" | "for", _)) => depth += 1,
            Some(("else", _)) if depth == 0 => middle = Some(index),
            Some(("end", _)) if depth == 0 => {
                *lines = &all[index + 1..];
                return Some(match middle {
                    Some(middle) => [&all[..middle], &all[middle + 1..index]],
                    None => [&all[..index], &[]],
                });
            }
            Some(("end", _)) => depth -= 1,
            _ => {}
        }
    }
    None
}

/// The names and values for each pass of `NAME in VALUE VALUE` or `NAME NAME in VALUE VALUE, ...`.
fn rows(header: &str) -> Option<Vec<Vec<(String, String)>>> {
    let (names, values) = header.split_once(" in ").or(header.strip_suffix(" in").zip(Some("")))?;
    let names: Vec<&str> = names.split_whitespace().collect();
    let row = |row: &str| {
        let values: Vec<&str> =
            row.split_whitespace().map(|it| if it == "\"\"" { "" } else { it }).collect();
        let pairs = names.iter().zip(&values).map(|(&name, &value)| (name.into(), value.into()));
        (values.len() == names.len()).then(|| pairs.collect())
    };
    values.split_terminator(if names.len() == 1 { ' ' } else { ',' }).map(row).collect()
}
