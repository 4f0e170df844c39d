//! Follows a page as its reader would, in a copy of the example folders.

use std::fs;

use serde_json::Value;

use super::page::{Block, Command, Page};
use crate::support::{Folder, binary, project};

const EXAMPLES: [&str; 4] = ["vhdl_models", "testbenches", "tests/verify", "benches/designs"];
const OTHER_TOOLS: [&str; 2] = ["ghdl", "fst2vcd"];

pub(super) fn needs_other_tools(block: &Block) -> bool {
    block.commands().iter().any(|command| OTHER_TOOLS.contains(&command.program()))
}

/// Builds, tests and benchmarks, which cannot run inside a test.
fn is_for_developers(command: &Command) -> bool {
    ["cargo", "python3"].contains(&command.program()) || command.program().contains('/')
}

pub(super) struct Session(pub Folder);

impl Session {
    pub fn new() -> Session {
        let folder = Folder::new();
        for path in EXAMPLES {
            fs::create_dir_all(folder.path(path)).unwrap();
            folder.run("cp", ["-R", &project(&format!("{path}/.")), path]).exits(0);
        }
        fs::create_dir(folder.path(".bin")).unwrap();
        std::os::unix::fs::symlink(binary(), folder.path(".bin/vdelta")).unwrap();
        Session(folder)
    }

    /// What is not as the page says.
    pub fn follow(&self, page: &Page, with_other_tools: bool) -> Vec<String> {
        let mut faults = vec![];
        for block in page.blocks.iter().filter(|it| with_other_tools || !needs_other_tools(it)) {
            let commands = block.commands();
            let is_command = |line: &str| line.starts_with("vdelta ") || line.starts_with("$ ");
            if commands.is_empty() && block.text.lines().any(is_command) {
                faults.push(format!("mark this block `sh` or `console`:\n{}", block.text));
            }
            faults.extend(commands.iter().filter_map(|command| self.run(command)));
            faults.extend(block.file.as_ref().and_then(|file| self.compare(block, file)));
        }
        faults.iter().map(|fault| format!("{}: {fault}", page.name)).collect()
    }

    fn run(&self, command: &Command) -> Option<String> {
        let Command { text, status, output } = command;
        if is_for_developers(command) {
            let is_script = |word: &&str| *word == command.program() || word.ends_with(".py");
            let mut scripts = text.split(' ').filter(is_script).filter(|it| it.contains('/'));
            let missing = scripts.find(|script| !fs::exists(project(script)).unwrap());
            return missing.map(|script| format!("there is no {script}"));
        }
        let script = format!("set -o pipefail; PATH=\"$PWD/.bin:$PATH\"; exec 2>&1; {text}");
        let outcome = self.0.run("bash", ["-c", &script]);
        let printed: Vec<_> = outcome.stdout.trim_end().lines().collect();
        let is_as_shown = match output {
            Some(shown) => matches(&shown.iter().map(String::as_str).collect::<Vec<_>>(), &printed),
            None => !printed.iter().any(|line| line.starts_with("warning: ")),
        };
        (outcome.status != Some(*status) || !is_as_shown)
            .then(|| format!("`{text}` should give status {status} and its output, not {outcome}"))
    }

    fn compare(&self, block: &Block, file: &str) -> Option<String> {
        let text = fs::read_to_string(self.0.path(file)).unwrap_or_default();
        let is_in_file = if block.language == "json" {
            let whole = serde_json::from_str(&text).unwrap_or_default();
            is_part(&serde_json::from_str(&block.text).unwrap(), &whole)
        } else {
            let shown: Vec<_> =
                ["..."].into_iter().chain(block.text.lines()).chain(["..."]).collect();
            matches(&shown, &text.lines().collect::<Vec<_>>())
        };
        (!is_in_file).then(|| format!("{file} does not hold\n{}but\n{text}", block.text))
    }
}

fn matches(shown: &[&str], found: &[&str]) -> bool {
    match (shown, found) {
        (["...", rest @ ..], _) => (0..=found.len()).any(|skip| matches(rest, &found[skip..])),
        ([line, rest @ ..], [first, others @ ..]) => {
            line.trim_end() == first.trim_end() && matches(rest, others)
        }
        _ => shown.is_empty() && found.is_empty(),
    }
}

fn is_part(part: &Value, whole: &Value) -> bool {
    match (part, whole) {
        (Value::Object(part), Value::Object(whole)) => {
            part.iter().all(|(key, part)| whole.get(key).is_some_and(|it| is_part(part, it)))
        }
        (Value::Array(parts), Value::Array(whole)) => {
            parts.iter().all(|part| whole.iter().any(|it| is_part(part, it)))
        }
        _ => part == whole,
    }
}
