//! However a run is stopped, its files are complete and nothing of it is left.

use std::fs;
use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::support::{ENGINES, Folder, binary};

/// Says that it has started, at 5 ns, and then does `endless`.
fn bench(endless: &str) -> Folder {
    let folder = Folder::new();
    let vhdl = format!(
        "use std.textio.all;
         entity tb is end;
         architecture a of tb is
           signal clk : bit;
           file log : text open write_mode is \"log.txt\";
           file started : text;
         begin
           clk <= not clk after 1 ns;
           process
             variable l : line;
             variable n : natural;
             procedure spin is begin while n >= 0 loop n := (n + 1) mod 7; end loop; end;
           begin
             wait for 5 ns;
             file_open(started, \"started\", write_mode);
             write(l, string'(\"logged\")); writeline(log, l);
             report \"running\";
             {endless}
             wait;
           end process;
         end;"
    );
    folder.write("tb.vhd", vhdl).write("p.tl", "ticks: @ clk > #[1ns] ~clk; late: # clk;");
    folder
}

fn start(folder: &Folder, shell: &str, arguments: &str) -> Child {
    let script = format!("{shell} exec '{}' {arguments}", binary().display());
    let mut command = Command::new("sh");
    command.args(["-c", &script]).current_dir(folder.path(""));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    while !folder.path("started").exists() {
        assert!(child.try_wait().unwrap().is_none(), "it ended before the model started");
        std::thread::sleep(Duration::from_millis(5));
    }
    child
}

fn send(child: &Child, signal: Signal) {
    kill(Pid::from_raw(child.id() as i32), signal).unwrap();
}

/// Gives the diagnostics.
fn stop(mut child: Child, signals: &[Signal]) -> String {
    signals.iter().for_each(|&signal| send(&child, signal));
    let mut diagnostics = String::new();
    child.stderr.take().map(|mut it| it.read_to_string(&mut diagnostics).unwrap());
    assert_eq!(child.wait().unwrap().code(), Some(2), "{diagnostics}");
    diagnostics
}

#[track_caller]
fn assert_complete(folder: &Folder) {
    assert_eq!(folder.read("log.txt"), "logged\n");
    folder.vdelta(["check", "--trace=w.fst", "--props=p.tl"]).exits(0).prints("pass    late");
    let names: Vec<_> =
        fs::read_dir(folder.path("")).unwrap().map(|it| it.unwrap().path()).collect();
    assert!(names.iter().all(|it| it.extension().is_none_or(|it| it != "part")), "{names:?}");
}

const CHECK: &str =
    "check tb.vhd --props p.tl --wave w.fst --json r.json --junit r.xml --html r.html";

fn assert_reported(folder: &Folder) {
    let report: serde_json::Value = serde_json::from_str(&folder.read("r.json")).unwrap();
    assert_eq!(report["properties"][1]["verdict"], "pass");
    assert!(folder.read("r.xml").contains("</testsuite>"));
    assert!(folder.read("r.html").contains("</html>"));
}

#[test]
fn each_signal_leaves_complete_files_also_when_it_is_doubled() {
    for signal in [Signal::SIGINT, Signal::SIGTERM, Signal::SIGHUP] {
        let folder = bench("");
        let child = start(&folder, "", CHECK);
        send(&child, signal);
        assert!(stop(child, &[signal]).contains("the run was interrupted at"));
        assert_complete(&folder);
        assert_reported(&folder);
    }
}

#[test]
fn a_process_that_never_waits_is_stopped() {
    let nested = "for i in natural loop for j in 0 to 99 loop n := j; end loop; end loop;";
    for endless in ["loop end loop;", "spin;", nested] {
        for engine in ENGINES.into_iter().chain(["adaptive"]) {
            let folder = bench(endless);
            let child = start(&folder, "", &format!("sim tb.vhd --wave w.fst --engine {engine}"));
            assert!(stop(child, &[Signal::SIGTERM]).contains("the run was interrupted at 5 ns"));
            assert_complete(&folder);
        }
    }
}

#[test]
fn reports_are_written_when_nobody_reads_the_output() {
    let folder = bench("");
    let mut child = start(&folder, "", CHECK);
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
    child.stderr = None;
    stop(child, &[Signal::SIGHUP]);
    assert_complete(&folder);
    assert_reported(&folder);
}

#[test]
fn a_hangup_that_is_ignored_stays_so() {
    let folder = bench("assert endfile(input); std.env.finish;");
    folder.run("mkfifo", ["pipe"]).exits(0);
    let pipe = fs::File::options().read(true).write(true).open(folder.path("pipe")).unwrap();
    let mut child = start(&folder, "trap '' HUP;", "sim tb.vhd < pipe");
    send(&child, Signal::SIGHUP);
    std::thread::sleep(Duration::from_millis(100));
    drop(pipe);
    assert_eq!(child.wait().unwrap().code(), Some(0));
}

#[test]
fn a_second_request_ends_a_run_that_is_blocked() {
    let folder = bench("assert endfile(input);");
    folder.run("mkfifo", ["pipe"]).exits(0);
    let mut child = start(&folder, "", "sim tb.vhd --wave w.fst 0<> pipe");
    while child.try_wait().unwrap().is_none() {
        send(&child, Signal::SIGINT);
        std::thread::sleep(Duration::from_millis(200));
    }
    assert!(stop(child, &[]).contains("error: interrupted"));
    let names = folder.run("ls", [""; 0]).stdout;
    assert!(!names.contains("w.fst"), "{names}");
}

#[test]
fn a_suite_passes_the_request_on() {
    let folder = bench("spin;");
    stop(start(&folder, "", "test tb.vhd --junit r.xml -- --wave w.fst"), &[Signal::SIGTERM]);
    assert_complete(&folder);
    assert!(folder.read("r.xml").contains("<skipped"));
}

#[test]
fn a_bench_that_is_out_of_time_keeps_its_files() {
    let folder = bench("spin;");
    // A busy machine may take longer than a short limit to start the run.
    for limit in ["1", "5", "60"] {
        let outcome = folder.vdelta(["test", "tb.vhd", "--timeout", limit, "--", "--wave=w.fst"]);
        outcome.exits(1).prints("stopped at the time limit");
        if folder.path("started").exists() {
            break;
        }
    }
    assert_complete(&folder);
}
