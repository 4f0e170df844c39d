//! The order of imports that docs/architecture.md gives.

use std::fs;

use crate::support::{assert_no_faults, files_below, project};

/// A module imports only from itself and from earlier rows.
const ORDER: &[&[&str]] = &[
    &["support"],
    &["trace"],
    &["temporal::psl"],
    &["temporal::check"],
    &["temporal::report"],
    &["vhdl::syntax", "vhdl::intrinsics"],
    &["vhdl::project", "vhdl::sema"],
    &["sim::ir"],
    &["sim::runtime"],
    &["sim::lower"],
    &["sim::elab"],
    &["sim::run"],
    &["gates"],
    &["atpg", "verify", "synth"],
    &["job"],
    &["api", "cli", "fuzz"],
];

/// The row and the name of the module that a path lies in.
fn module(path: &str) -> Option<(usize, &'static str)> {
    let holds = |name: &str| {
        path.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with("::"))
    };
    ORDER
        .iter()
        .enumerate()
        .find_map(|(row, names)| Some((row, *names.iter().find(|it| holds(it))?)))
}

/// The paths that a file names from the root, or by climbing out of its own module.
fn imports(own: &str, text: &str) -> Vec<String> {
    let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
    // The `super` of an inline module is the file itself.
    let code = code.filter(|line| !(line.starts_with(' ') && line.contains("use super::")));
    let words =
        code.flat_map(|line| line.split(|it: char| !it.is_alphanumeric() && !"_:".contains(it)));
    let resolve = |word: &str| {
        let (mut parts, mut rest) =
            (own.split("::").collect::<Vec<_>>(), word.strip_prefix("super::")?);
        parts.pop();
        while let Some(further) = rest.strip_prefix("super::") {
            (rest, _) = (further, parts.pop());
        }
        Some([&parts[..], &[rest]].concat().join("::"))
    };
    words
        .filter_map(|word| word.strip_prefix("crate::").map(String::from).or_else(|| resolve(word)))
        .collect()
}

#[test]
fn a_module_imports_only_what_it_stands_on() {
    let (root, mut faults) = (project("src"), vec![]);
    for file in files_below("src", "rs") {
        let parts = file.strip_prefix(&root).unwrap().with_extension("");
        let parts: Vec<_> =
            parts.iter().map(|it| it.to_str().unwrap()).filter(|&it| it != "mod").collect();
        let (own, text) = (parts.join("::"), fs::read_to_string(&file).unwrap());
        let Some((row, name)) = module(&own) else {
            let is_index = parts.len() == 1
                && (file.ends_with("mod.rs") || ["lib", "main"].contains(&parts[0]));
            faults.extend((!is_index).then(|| format!("{own} has no place in the order")));
            continue;
        };

        for import in imports(&own, &text) {
            if !module(&import).is_some_and(|(other, found)| other < row || found == name) {
                faults.push(format!("{own} imports crate::{import}"));
            }
        }
    }
    assert_no_faults(faults);
}
