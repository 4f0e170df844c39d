//! A list of faults, one a line, as the reports name them: `carry /0`, `a->half /1`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{read_each, span_of};
use crate::atpg::faults::Line;
use crate::atpg::{Fault, Wiring};
use crate::support::source::{Diagnostic, FileId, Sources, closest};

/// Only two can differ.
const MOST_VALUES: usize = 16;

/// The faults are taken as they are given, with no collapsing.
pub(crate) fn read_faults(
    sources: &Sources,
    file: FileId,
    wiring: &Wiring<'_>,
) -> Result<Vec<Fault>, Vec<Diagnostic>> {
    let file = sources.file(file);
    let known = Known::of(wiring);
    let (mut faults, mut seen) = (Vec::new(), FxHashSet::default());
    let is_comment = |line: &str| ["*", "#", "--"].iter().any(|it| line.starts_with(it));
    read_each(file.text.lines().map(str::trim).filter(|line| !line.is_empty()), |text| {
        // The name of a net in a `.bench` file may start as a comment does, or end as a fault.
        let (mut name, mut values) = (text, Vec::new());
        while let Some((before, stuck)) = split_value(name) {
            name = before;
            values.push(stuck);
            let line = known.exact.get(name).or_else(|| known.by_key.get(&key(name)));
            let is_remark = is_comment(text) && name.contains(char::is_whitespace);
            if let Some(&line) = line.filter(|_| !is_remark) {
                let named = values.iter().rev().map(|&stuck| Fault { line, stuck });
                faults.extend(named.filter(|&fault| seen.insert(fault)));
                return Ok(());
            } else if values.len() == MOST_VALUES {
                break;
            }
        }
        if is_comment(text) {
            return Ok(());
        } else if values.is_empty() {
            let message = "expected a fault, such as `net /0` or `net->gate /1`";
            return Err(Diagnostic::error(span_of(file, text), message));
        }
        let message = format!("`{}` has no net or branch `{name}`", wiring.netlist.name);
        let error = Diagnostic::error(span_of(file, name), message);
        Err(match closest(&key(name), known.by_key.keys().map(String::as_str)) {
            Some(other) => error.note(format!("did you mean `{other}`?")),
            None => error,
        })
    })?;
    if faults.is_empty() {
        return Err(vec![Diagnostic::unplaced(format!("{} holds no fault", file.name))]);
    }
    Ok(faults)
}

fn key(name: &str) -> String {
    name.split_whitespace().collect::<String>().to_lowercase()
}

#[derive(Default)]
struct Known {
    /// `\a\` and `\A\` are two names.
    exact: FxHashMap<String, Line>,
    by_key: FxHashMap<String, Line>,
}

impl Known {
    /// A net with one reader is also known by that branch's name, and an output by its port's.
    fn of(wiring: &Wiring<'_>) -> Known {
        let mut known = Known::default();
        for net in wiring.netlist.ids() {
            let whole = Line { net, branch: None };
            known.add(wiring.line_name(whole), whole);
            for &reader in wiring.readers(net) {
                let branch = Line { net, branch: Some(reader) };
                let line = if wiring.readers(net).len() == 1 { whole } else { branch };
                known.add(wiring.line_name(branch), line);
                known.by_key.entry(key(wiring.reader_name(reader))).or_insert(line);
            }
        }
        known
    }

    fn add(&mut self, name: String, line: Line) {
        self.by_key.insert(key(&name), line);
        self.exact.insert(name, line);
    }
}

/// Takes the last stuck value off `net /0`, `net /0 /1` or `net sa1`.
fn split_value(text: &str) -> Option<(&str, bool)> {
    let rest = text.strip_suffix(['0', '1'])?;
    let spelt_out = || {
        let (before, word) = rest.rsplit_once(char::is_whitespace)?;
        ["sa", "s-a-", "stuck-at-"].iter().any(|it| word.eq_ignore_ascii_case(it)).then_some(before)
    };
    let name = rest.strip_suffix('/').or_else(spelt_out)?.trim_end();
    (!name.is_empty()).then_some((name, text.ends_with('1')))
}
