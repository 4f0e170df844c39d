//! A list of faults, one a line, as the reports name them: `carry /0`, `a->half /1`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{read_each, span_of};
use crate::atpg::faults::Line;
use crate::atpg::{Fault, Wiring};
use crate::source::{Diagnostic, FileId, Sources, closest};

/// The faults are taken as they are given, with no collapsing.
pub(crate) fn read_faults(
    sources: &Sources,
    file: FileId,
    wiring: &Wiring<'_>,
) -> Result<Vec<Fault>, Vec<Diagnostic>> {
    let file = sources.file(file);
    let known = lines_by_name(wiring);
    let (mut faults, mut seen) = (Vec::new(), FxHashSet::default());
    let is_comment = |line: &str| ["*", "#", "--"].iter().any(|it| line.starts_with(it));
    let lines = file.text.lines().map(str::trim);
    read_each(lines.filter(|line| !line.is_empty() && !is_comment(line)), |text| {
        let span = span_of(file, text);
        let Some((name, values)) = split_values(text) else {
            return Err(Diagnostic::error(
                span,
                "expected a fault, such as `net /0` or `net->gate /1`",
            ));
        };
        let Some(&line) = known.get(&key(name)) else {
            let message = format!("`{}` has no net or branch `{name}`", wiring.netlist.name);
            let error = Diagnostic::error(span_of(file, name), message);
            return Err(match closest(&key(name), known.keys().map(String::as_str)) {
                Some(other) => error.note(format!("did you mean `{other}`?")),
                None => error,
            });
        };
        let named = values.into_iter().map(|stuck| Fault { line, stuck });
        faults.extend(named.filter(|&fault| seen.insert(fault)));
        Ok(())
    })?;
    if faults.is_empty() {
        return Err(vec![Diagnostic::unplaced(format!("{} holds no fault", file.name))]);
    }
    Ok(faults)
}

fn key(name: &str) -> String {
    name.split_whitespace().collect::<String>().to_lowercase()
}

/// A net with one reader is also known by that branch's name, and an output by its port's.
fn lines_by_name(wiring: &Wiring<'_>) -> FxHashMap<String, Line> {
    let mut known = FxHashMap::default();
    for net in wiring.netlist.ids() {
        let whole = Line { net, branch: None };
        known.insert(key(&wiring.line_name(whole)), whole);
        for &reader in wiring.readers(net) {
            let branch = Line { net, branch: Some(reader) };
            let line = if wiring.readers(net).len() == 1 { whole } else { branch };
            known.insert(key(&wiring.line_name(branch)), line);
            known.entry(key(wiring.reader_name(reader))).or_insert(line);
        }
    }
    known
}

/// Splits `net /0`, `net /0 /1` or `net sa1` into the name and the stuck values.
fn split_values(mut text: &str) -> Option<(&str, Vec<bool>)> {
    let mut values = Vec::new();
    while let Some(rest) = text.strip_suffix(['0', '1']) {
        let (before, word) = rest.rsplit_once(char::is_whitespace).unwrap_or(("", rest));
        let is_spelt_out =
            ["sa", "s-a-", "stuck-at-"].iter().any(|it| word.eq_ignore_ascii_case(it));
        let Some(name) = rest.strip_suffix('/').or(is_spelt_out.then_some(before)) else { break };
        values.insert(0, text.ends_with('1'));
        text = name.trim_end();
    }
    (!values.is_empty() && !text.is_empty()).then_some((text, values))
}
