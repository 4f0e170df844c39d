//! Nothing is lost when a write fails, or when an output is given the name of something else.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::{Command, Stdio};

use super::{HALF, designs, run};
use crate::support::{Folder, Outcome, assert_no_faults, binary};

const CHECK: &str = "check half.vhd bench.vhd --props p.tl";
const ATPG: &str = "atpg half.vhd --effort low --faults f.txt";
const FAULTSIM: &str = "faultsim half.vhd --patterns p.test";
const VERIFY: &str = "verify wrong.vhd --spec half.vhd";
const SYNTH: &str = "synth inverter.vhd";

/// A command, an option that writes a file, the file's extension, and one of the command's inputs.
const OUTPUTS: [(&str, &str, &str, &str); 23] = [
    ("sim half.vhd bench.vhd", "--wave", "vcd", "bench.vhd"),
    ("sim probe.vhd --stimulus s.stim", "--wave", "fst", "s.stim"),
    ("test half.vhd bench.vhd", "--junit", "xml", "half.vhd"),
    (CHECK, "--json", "json", "p.tl"),
    (CHECK, "--junit", "xml", "half.vhd"),
    (CHECK, "--html", "html", "p.tl"),
    (CHECK, "--wave", "vcd", "p.tl"),
    (ATPG, "--patterns", "csv", "half.vhd"),
    (ATPG, "--stil", "stil", "f.txt"),
    (ATPG, "--testbench", "vhd", "half.vhd"),
    (ATPG, "--json", "json", "f.txt"),
    (ATPG, "--html", "html", "half.vhd"),
    (FAULTSIM, "--undetected", "txt", "p.test"),
    (FAULTSIM, "--json", "json", "p.test"),
    (FAULTSIM, "--html", "html", "half.vhd"),
    (VERIFY, "--json", "json", "half.vhd"),
    (VERIFY, "--html", "html", "wrong.vhd"),
    (VERIFY, "--testbench", "vhd", "wrong.vhd"),
    (VERIFY, "--save-weights", "json", "half.vhd"),
    (SYNTH, "-o", "vhd", "inverter.vhd"),
    (SYNTH, "--json", "json", "inverter.vhd"),
    (SYNTH, "--pareto", "svg", "inverter.vhd"),
    ("synth inverter.vhd --max-area 0", "--json", "json", "inverter.vhd"),
];

const PRINTERS: [&str; 13] = [
    "--help",
    "--version",
    "completions bash",
    "sim probe.vhd --set a=1",
    "sim reporter.vhd",
    "test half.vhd bench.vhd",
    "test half.vhd bench.vhd --list",
    "diagram d.json",
    CHECK,
    ATPG,
    FAULTSIM,
    VERIFY,
    SYNTH,
];

fn project() -> Folder {
    let folder = designs();
    folder.write("f.txt", "sum /0").write("s.stim", "set a = 1");
    folder.write("d.json", "{signal: [{name: 'a', wave: '01.'}, {name: 'b', wave: '0.1'}]}");
    folder.write(
        "reporter.vhd",
        "entity e is begin assert false severity note; end;
        architecture a of e is begin end;",
    );
    folder
}

/// `vdelta` in the script is the binary under test.
fn shell(folder: &Folder, script: &str) -> Outcome {
    let script = format!("vdelta() {{ \"$0\" \"$@\"; }}; {script}");
    folder.run("sh", ["-c".as_ref(), script.as_ref(), binary().as_os_str()])
}

fn listing(folder: &Folder) -> Vec<(String, Vec<u8>)> {
    let paths = folder.path("").read_dir().unwrap().map(|it| it.unwrap().path());
    let paths = paths.filter(|path| path.is_file());
    let mut files: Vec<_> =
        paths.map(|it| (it.display().to_string(), fs::read(it).unwrap())).collect();
    files.sort();
    files
}

fn unless_refused(outcome: &Outcome, command: &str, cause: &str) -> Option<String> {
    let is_refused = outcome.status == Some(2) && outcome.stderr.contains(cause);
    (!is_refused).then(|| format!("{command}: expected `{cause}`, found {outcome}"))
}

/// Runs each output under a script. It must be refused, and leave every file as it was.
fn each_output_is_refused(cause: &str, script: impl Fn(&Folder, &str, &str, &str) -> String) {
    let mut faults = Vec::new();
    for (command, option, extension, input) in OUTPUTS {
        let (folder, name) = (project(), format!("out.{extension}"));
        let script = script(&folder, &format!("vdelta {command} {option} {name}"), &name, input);
        let before = listing(&folder);
        faults.extend(unless_refused(&shell(&folder, &script), &script, cause));
        faults.extend((listing(&folder) != before).then(|| format!("{script}: a file changed")));
    }
    assert_no_faults(faults);
}

#[test]
fn a_full_disk_gives_a_message() {
    each_output_is_refused("No space left", |folder, command, name, _| {
        symlink("/dev/full", folder.path(name)).unwrap();
        command.into()
    });
}

#[test]
fn an_older_file_outlives_a_write_that_fails() {
    each_output_is_refused("File too large", |folder, command, name, _| {
        folder.write(name, "older");
        // The limit would also hold for the files that catch the messages.
        format!("said=$(ulimit -f 0; {command} 2>&1); status=$?; echo \"$said\" >&2; exit $status")
    });
}

#[test]
fn no_output_replaces_an_input() {
    each_output_is_refused("one of the inputs", |folder, command, name, input| {
        symlink(input, folder.path(name)).unwrap();
        command.into()
    });
}

#[test]
fn an_input_is_known_by_every_route() {
    let folder = project();
    folder.write("rtl/half.vhd", HALF).write("list.f", "rtl/half.vhd").write("data.vcd", "7");
    folder.write("p/vhdl_ls.toml", "libraries.parts.files = ['../rtl/*.vhd']");
    folder.write(
        "loader.vhd",
        "use std.textio.all; entity e is end; architecture a of e is signal s : bit; begin
        process file f : text; begin wait for 1 ns; file_open(f, \"data.vcd\"); wait;
        end process; end;",
    );
    symlink("rtl", folder.path("link")).unwrap();
    run(&folder, "sim half.vhd bench.vhd --wave t.vcd", "").exits(0);
    let before = listing(&folder);
    for command in [
        "atpg rtl --testbench ./rtl/../rtl/half.vhd",
        "atpg link --json rtl/half.vhd",
        "atpg list.f --json link/half.vhd",
        "atpg list.f --json list.f",
        "atpg p --json p/vhdl_ls.toml",
        "atpg --lib parts=rtl --top parts.half --json rtl/half.vhd",
        "synth copier.uhdl -o copier.uhdl",
        "check --trace t.vcd --props p.tl --json t.vcd",
        "test half.vhd bench.vhd --junit s.stim -- --stimulus=s.stim",
        "sim loader.vhd --wave data.vcd",
        "atpg half.vhd --json /dev/stdout >> half.vhd",
    ] {
        shell(&folder, &format!("vdelta {command}")).exits(2).complains("one of the inputs");
    }
    assert!(listing(&folder) == before && folder.read("rtl/half.vhd") == HALF);
}

#[test]
fn two_outputs_cannot_share_a_file() {
    let folder = project();
    symlink("x.vcd", folder.path("link")).unwrap();
    for command in [
        format!("{CHECK} --json x.vcd --html ./x.vcd"),
        format!("{CHECK} --junit link --wave x.vcd"),
        format!("{ATPG} --patterns x.vcd --stil link"),
        format!("{VERIFY} --json x.vcd --testbench ./x.vcd"),
        format!("{SYNTH} -o x.vcd --json x.vcd"),
    ] {
        run(&folder, &command, "").exits(2).complains("two options name it");
    }
    assert!(!folder.path("x.vcd").exists());
}

#[test]
fn a_report_keeps_the_link_and_the_mode_of_the_older_file() {
    let (folder, long) = (project(), "n".repeat(250));
    symlink(&long, folder.path("link")).unwrap();
    run(&folder, &format!("{ATPG} --json link"), "").exits(0);
    fs::set_permissions(folder.path(&long), fs::Permissions::from_mode(0o640)).unwrap();
    run(&folder, &format!("{ATPG} --stil link"), "").exits(0);
    assert!(folder.path("link").is_symlink() && folder.read(&long).starts_with("STIL"));
    assert_eq!(folder.path(&long).metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_stream_as_an_output_keeps_what_else_goes_to_it() {
    let folder = project();
    for ending in
        ["/dev/stdout >> log", "/dev/stdout | cat >> log", "log >> log", "/dev/fd/3 3>> log >> log"]
    {
        shell(folder.write("log", "earlier\n"), &format!("vdelta {ATPG} --stil {ending}")).exits(0);
        let log = folder.read("log");
        assert!(log.starts_with("earlier\nSTIL 1.0;") && log.contains("\nhalf: 2 inputs"), "{log}");
    }
}

/// Runs a command whose standard output, or else its standard error, cannot be written.
fn with_broken_stream(folder: &Folder, command: &str, stream: Stdio, is_output: bool) -> Outcome {
    let mut process = Command::new(binary());
    process.args(command.split(' ')).current_dir(folder.path(""));
    let ended =
        if is_output { process.stdout(stream) } else { process.stderr(stream) }.output().unwrap();
    let [stdout, stderr] = [ended.stdout, ended.stderr].map(|it| String::from_utf8(it).unwrap());
    Outcome { status: ended.status.code(), stdout, stderr }
}

fn closed_pipe() -> Stdio {
    // Unlike the reading end of a pipe, this cannot linger in another test's child process.
    let (end, _) = std::os::unix::net::UnixStream::pair().unwrap();
    end.shutdown(std::net::Shutdown::Write).unwrap();
    std::os::fd::OwnedFd::from(end).into()
}

#[test]
fn a_closed_pipe_or_a_full_disk_for_the_output_gives_a_message() {
    let (folder, mut faults) = (project(), Vec::new());
    for command in PRINTERS {
        for stream in [closed_pipe(), fs::File::create("/dev/full").unwrap().into()] {
            let outcome = with_broken_stream(&folder, command, stream, true);
            faults.extend(unless_refused(&outcome, command, "cannot write the output"));
        }
    }
    assert_no_faults(faults);
}

#[test]
fn one_write_that_fails_does_not_lose_the_others() {
    for command in [CHECK, ATPG, FAULTSIM, VERIFY] {
        let (folder, command) = (project(), format!("{command} --json /dev/full --html r.html"));
        let outcome = with_broken_stream(&folder, &command, closed_pipe(), true);
        outcome.exits(2).complains("cannot write /dev/full").complains("cannot write the output");
        assert!(folder.read("r.html").ends_with("</html>\n"));
    }
}

#[test]
fn a_closed_standard_error_changes_no_status() {
    let folder = project();
    for (command, status) in [
        ("sim reporter.vhd --dump-ir", 0),
        ("synth inverter.vhd --statistics", 0),
        ("analyze p.tl", 2),
        ("analyse", 2),
    ] {
        with_broken_stream(&folder, command, closed_pipe(), false).exits(status);
    }
}

#[test]
fn a_model_that_cannot_write_its_own_file_does_not_pass() {
    let folder = Folder::new();
    for ending in ["wait;", "file_close(f); wait;", "std.env.finish;"] {
        folder.write(
            "e.vhd",
            format!(
                "use std.textio.all; entity e is end; architecture a of e is begin process
            file f : std.textio.text open write_mode is \"/dev/full\";
            begin std.textio.write(f, \"lost\"); {ending} end process; end;"
            ),
        );
        run(&folder, "sim e.vhd", "").exits(1).complains("cannot write the file");
    }
}
