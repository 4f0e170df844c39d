//! The help and the manual name the same flags.

use std::collections::BTreeSet;

use super::page::{Page, helps, pages};
use crate::support::assert_no_faults;

/// The pages on which a reader would look for a command's flags.
fn pages_of(command: &str) -> Vec<&'static str> {
    let own = match command {
        "sim" => "stimulus waves",
        "check" => "stimulus waves properties reports traces diagrams",
        "test" => "suites",
        "atpg" | "faultsim" => "atpg",
        "synth" => "synth",
        "verify" => "verify",
        _ => "",
    };
    own.split_whitespace().chain(["install", "simulation", "projects", "limits"]).collect()
}

/// Those of file lists, of nvc and of the benchmark scripts.
const FOREIGN: [&str; 3] = ["--work", "--dump-arrays", "--table"];

fn flags_in(text: &str) -> impl Iterator<Item = String> {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '-');
    let is_name = |name: &str| name.starts_with(|c: char| c.is_ascii_lowercase());
    let is_flag = move |word: &&str| match word.strip_prefix("--") {
        Some(long) => is_name(long),
        None => word.len() == 2 && word.strip_prefix('-').is_some_and(is_name),
    };
    words.filter(is_flag).map(String::from)
}

fn flags_of_help(help: &str) -> BTreeSet<String> {
    let options = help.lines().map(str::trim_start).filter(|line| line.starts_with('-'));
    options.flat_map(|line| flags_in(line.split("  ").next().unwrap())).collect()
}

/// Those in vdelta's commands, and those that stand by themselves.
fn flags_of_page(page: &Page) -> BTreeSet<String> {
    let commands = page.commands().map(|command| command.text);
    let texts = page.code_spans().map(String::from).chain(commands);
    let is_ours = |text: &String| {
        text.starts_with("vdelta ")
            || text.starts_with("--") && !text.starts_with("-- ")
            || text.starts_with('-') && !text.contains("--")
    };
    texts.filter(is_ours).flat_map(|text| flags_in(&text).collect::<Vec<_>>()).collect()
}

#[test]
fn every_flag_is_on_a_page_about_its_command() {
    let pages = pages();
    assert_no_faults(helps().iter().flat_map(|(command, help)| {
        let names: Vec<_> = pages_of(command).iter().map(|it| format!("docs/{it}.md")).collect();
        let own = pages.iter().filter(|page| names.contains(&page.name));
        let (documented, flags) = (own.flat_map(flags_of_page).collect(), flags_of_help(help));
        assert!(flags.contains("--help"), "{help}");
        let missing = flags.difference(&documented);
        missing.map(|flag| format!("`{command} {flag}` is not in {names:?}")).collect::<Vec<_>>()
    }));
}

#[test]
fn every_flag_in_the_manual_exists() {
    let mut known: BTreeSet<_> = helps().iter().flat_map(|(_, help)| flags_of_help(help)).collect();
    known.extend(FOREIGN.map(String::from));
    assert_no_faults(pages().iter().flat_map(|page| {
        let unknown = flags_of_page(page).into_iter().filter(|flag| !known.contains(flag));
        unknown.map(|flag| format!("{}: no command has {flag}", page.name))
    }));
}
