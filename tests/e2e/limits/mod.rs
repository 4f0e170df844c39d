//! Each limit of docs/limits.md is passed under a cap on memory and on time, and must be named.

mod gates;
mod notations;
mod resources;
mod vhdl;

use crate::support::{Folder, Outcome, binary};

/// Two gigabytes of address space. The time only guards against a hang.
const CAPS: &str = "ulimit -v 2000000; ulimit -t 120";

const IEEE: &str = "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;\n";

fn under(caps: &str, folder: &Folder, command: &str) -> Outcome {
    let (script, binary) = (format!("{caps}; exec \"$0\" {command}"), binary());
    folder.run("bash", ["-ec", &script, binary.to_str().unwrap()])
}

fn capped(command: &str, files: &[(&str, &str)]) -> Outcome {
    let folder = Folder::new();
    for (name, text) in files {
        folder.write(name, text);
    }
    under(CAPS, &folder, command)
}

fn sim(text: &str) -> Outcome {
    capped("sim top.vhd --top top", &[("top.vhd", text)])
}

/// Copies of a template, in which `<i>` counts from 0 and `<j>` from 1.
fn each(count: usize, template: &str) -> String {
    let copy =
        |i: usize| template.replace("<i>", &i.to_string()).replace("<j>", &(i + 1).to_string());
    (0..count).map(copy).collect()
}

fn nest(depth: usize, open: &str, inside: &str, close: &str) -> String {
    open.repeat(depth) + inside + &close.repeat(depth)
}

fn with_ports(ports: &str, declarations: &str, statements: &str) -> String {
    let header = if ports.is_empty() { String::new() } else { format!("port ({ports});") };
    let body = format!("architecture a of top is\n{declarations}\nbegin\n{statements}\nend;\n");
    format!("{IEEE}entity top is {header} end;\n{body}")
}

fn design(declarations: &str, statements: &str) -> String {
    with_ports("", declarations, statements)
}

/// A process that runs once, with an integer `x` that is 1.
fn program(declarations: &str, statements: &str) -> String {
    let declarations = format!("variable x : integer := 1;\n{declarations}");
    design("", &format!("process {declarations}\nbegin\n{statements}\nwait; end process;"))
}

impl Outcome {
    #[track_caller]
    fn refuses(self, limit: &str) {
        // However long the input's lines are.
        assert!(self.stderr.len() < 100_000, "{} bytes of diagnostics", self.stderr.len());
        self.exits(2).complains(limit);
    }
}
