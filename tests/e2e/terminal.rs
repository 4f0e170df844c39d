//! Colour and progress, on a pseudo-terminal.

use std::ffi::OsStr;
use std::fs::File;
use std::io::Read;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::OpenOptionsExt;
use std::process::{Command, Stdio};

use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

use crate::support::{Folder, project};

/// What a command shows on a terminal, up to its end or to the first `enough`.
fn screen(command: &str, variables: &[(&str, &str)], enough: Option<&str>) -> String {
    let master = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    grantpt(&master).and_then(|()| unlockpt(&master)).unwrap();
    let name = ptsname(&master, Vec::new()).unwrap();
    let mut options = File::options();
    options.write(true).custom_flags(OpenptFlags::NOCTTY.bits() as i32);
    let slave = || options.open(OsStr::from_bytes(name.as_bytes())).unwrap();
    let mut child = Command::new(env!("CARGO_BIN_EXE_vdelta"))
        .args(command.split(' '))
        .current_dir(project(""))
        .env_clear()
        .env("TERM", "xterm")
        .envs(variables.iter().copied())
        .stdin(Stdio::null())
        .stdout(slave())
        .stderr(slave())
        .spawn()
        .unwrap();
    let (mut master, mut shown, mut buffer) = (File::from(master), Vec::new(), [0; 4096]);
    // Reading fails once the other side is closed.
    while let Ok(count @ 1..) = master.read(&mut buffer) {
        shown.extend(&buffer[..count]);
        if enough.is_some_and(|text| String::from_utf8_lossy(&shown).contains(text)) {
            child.kill().unwrap();
            break;
        }
    }
    child.wait().unwrap();
    String::from_utf8_lossy(&shown).into()
}

/// Whether there is a sequence that selects a colour or a weight.
fn is_styled(screen: &str) -> bool {
    let is_parameter = |c: char| c.is_ascii_digit() || c == ';';
    screen.split("\x1b[").skip(1).any(|rest| rest.trim_start_matches(is_parameter).starts_with('m'))
}

const COLOURFUL: [&str; 6] = [
    "--help",
    "sim --help",
    "sim --no-such-flag",
    "analyze vhdl_models/mistakes/timer.vhd",
    "sim vhdl_models/mistakes/accumulator.vhd",
    "check vhdl_models/examples testbenches --top counter_tb --props testbenches/counter.tl",
];

#[test]
fn no_color_and_a_dumb_terminal_turn_colour_off() {
    for command in COLOURFUL {
        assert!(is_styled(&screen(command, &[], None)), "{command}");
        assert!(is_styled(&screen(command, &[("NO_COLOR", "")], None)), "{command}");
        for variable in [("NO_COLOR", "1"), ("TERM", "dumb")] {
            let shown = screen(command, &[variable], None);
            assert!(
                !shown.is_empty() && !shown.contains('\x1b'),
                "{command}, {variable:?}: {shown}"
            );
        }
    }
}

#[test]
fn a_file_gets_no_colour() {
    for command in COLOURFUL {
        let in_project = |word: &str| match word.contains('/') || word == "testbenches" {
            true => project(word),
            false => word.into(),
        };
        let outcome = Folder::new().vdelta(command.split(' ').map(in_project));
        assert!(!(outcome.stdout + &outcome.stderr).contains('\x1b'), "{command}");
    }
}

#[test]
fn the_other_commands_and_the_progress_bar_have_no_colour_either() {
    for (command, expected) in [
        ("atpg vhdl_models/examples/skip_adder.vhd", "fault coverage"),
        ("test vhdl_models/examples testbenches vhdl_models/mistakes/accumulator.vhd", "1 fail"),
        ("verify tests/verify/full_adder.vhd --spec tests/verify/full_adder.eqn", "suspects"),
        ("synth vhdl_models/synth/gcd.uhdl --max-area 1", "cannot be met"),
    ] {
        let shown = screen(command, &[("NO_COLOR", "1")], None);
        assert!(shown.contains(expected) && !is_styled(&shown), "{command}: {shown}");
    }
}

#[test]
fn a_long_run_shows_its_progress_without_colour() {
    let command = "sim vhdl_models/examples --top counter --clock clk=10ns --stop-time 2sec";
    let shown = screen(command, &[("NO_COLOR", "1")], Some("of 2 sec"));
    assert!(shown.contains("simulated ") && !is_styled(&shown), "{shown}");
}
