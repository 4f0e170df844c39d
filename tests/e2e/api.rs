//! The library, inside the test's own process.

use std::thread;
use std::time::Duration;

use vdelta::{CancelToken, Check, Design, Effort, Simulation, TestGeneration, Time, Verdict};
use vdelta::{Equivalence, Goal, Synthesis, Verification};

use crate::support::{Folder, project};

fn example(top: &str) -> Design {
    Design::new().source(project("vhdl_models/examples")).source(project("testbenches")).top(top)
}

/// One process with these declarations and statements.
fn process(declarations: &str, statements: &str) -> Design {
    let text = format!(
        "entity e is generic (n : integer := 0); end;\narchitecture a of e is begin process\n\
         {declarations}\nbegin\n{statements}\nwait; end process; end;"
    );
    Design::new().source_text("e.vhd", text)
}

/// Sums 1 to `n` in a loop that is long enough to be compiled, and allocates as it goes.
fn sum_to(n: i32) -> Design {
    let declarations = "type link is access string; variable p : link; variable sum : natural;";
    let statements = "for i in 1 to n loop sum := sum + i; p := new string(1 to 20); wait for 1 ns; \
                      end loop; report integer'image(sum);";
    process(declarations, statements).generic("n", 1).generic("N", n)
}

#[test]
fn its_types_can_cross_threads() {
    fn is_plain<T: Send + Sync + Clone + std::fmt::Debug + 'static>() {}
    is_plain::<(Check, Simulation, TestGeneration)>();
    is_plain::<(vdelta::CheckReport, vdelta::Run, vdelta::TestSet, vdelta::Error)>();
    is_plain::<(Verification, vdelta::VerificationReport, Synthesis, vdelta::SynthesisReport)>();
    let error: Box<dyn std::error::Error + Send + Sync> = "25".parse::<Time>().unwrap_err().into();
    assert!(error.to_string().starts_with("error: `25` is not a time"));
}

#[test]
fn a_failing_design_is_a_result_and_bad_input_an_error() {
    let overflow = process("variable v : natural;", "report \"before\";\nv := v - 1;");
    let run = Simulation::new(overflow).run().unwrap();
    assert!(!run.passed());
    assert_eq!(run.output(), "e.vhd:5:1: @0 ns: note: before\n");
    assert!(run.diagnostics()[0].message().contains("value -1 is outside"));
    assert_eq!(run.diagnostics()[0].place(), Some("e.vhd:6:6"));

    let error = Simulation::new(Design::new().source("no such.vhd")).run().unwrap_err();
    assert!(error.to_string().starts_with("error: cannot read no such.vhd"), "{error}");
    assert_eq!(error.diagnostics()[0].place(), None);

    let error = Check::new(Simulation::new(example("counter_tb"))).run().unwrap_err();
    assert!(error.to_string().contains("nothing to check"), "{error}");
    let error = TestGeneration::new(process("", "")).run().unwrap_err();
    assert!(error.to_string().contains("no output"), "{error}");
}

#[test]
fn warnings_come_with_a_run_that_passes() {
    let run = Simulation::new(process("", "wait for 10ns;")).run().unwrap();
    assert!(run.passed());
    assert!(matches!(run.diagnostics(), [only] if !only.is_error()));
}

#[test]
fn it_gives_what_the_commands_give() {
    let folder = Folder::new();
    let [models, benches, properties, adder] = [
        "vhdl_models/examples",
        "testbenches",
        "testbenches/traffic_light.tl",
        "vhdl_models/examples/skip_adder.vhd",
    ]
    .map(project);
    let top = "traffic_light_faulty_tb";
    let command = ["check", &models, &benches, "--top", top, "--props", &properties, "--json", "c"];
    let printed = folder.vdelta(command).exits(1).stdout;
    let report = Check::new(Simulation::new(example(top))).properties(properties).run().unwrap();
    assert!(!report.passed());
    assert_eq!(format!("{}{report}", report.output()), printed);
    assert_eq!(report.to_json(), folder.read("c"));

    let command = ["atpg", &adder, "--seed=5", "--effort=low", "--json=a", "--patterns=a.test"];
    let printed = folder.vdelta(command).exits(0).stdout;
    let generation = TestGeneration::new(Design::new().source(adder));
    let tests = generation.seed(5).effort(Effort::Low).run().unwrap();
    assert_eq!(tests.to_string(), printed);
    assert_eq!([tests.to_json(), tests.to_test_file()], ["a", "a.test"].map(|it| folder.read(it)));
}

#[test]
fn an_and_gate_needs_three_patterns() {
    let folder = Folder::new();
    folder.write("and.bench", "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = AND(a, b)\n");
    let tests = TestGeneration::new(Design::new().source(folder.path("and.bench"))).run().unwrap();
    assert_eq!([tests.input_names(), tests.output_names()].concat(), ["a", "b", "y"]);
    let rows = tests.patterns().iter().map(|it| [it.inputs(), it.outputs()].concat());
    let mut rows: Vec<_> = rows.collect();
    rows.sort();
    assert_eq!(rows, [[false, true, false], [true, false, false], [true, true, true]]);
    assert_eq!((tests.faults().total, tests.faults().detected), (4, 4));
}

#[test]
fn the_input_of_one_job_can_be_the_output_of_the_next() {
    let folder = Folder::new();
    let simulation = Simulation::new(example("counter_tb")).wave(folder.path("run.fst"));
    let check =
        Check::trace(folder.path("run.fst")).properties_text("p", "@ enable > # count = 7;");
    for (stop, verdict) in [(30, Verdict::Pending), (66, Verdict::Pass)] {
        assert!(simulation.clone().stop_time(Time::from_ns(stop)).run().unwrap().passed());
        assert_eq!(check.run().unwrap().properties()[0].verdict(), verdict);
        assert_eq!(check.clone().strict(true).run().unwrap().passed(), verdict == Verdict::Pass);
    }
    assert!(!check.eventually(Time::from_ns(10)).run().unwrap().passed());
}

#[test]
fn jobs_run_side_by_side_from_small_threads() {
    let job = |n: i32| {
        let run = Simulation::new(sum_to(n)).run().unwrap();
        assert!(run.output().ends_with(&format!("note: {}\n", n * (n + 1) / 2)), "{run:?}");
        let endless = "procedure p is begin p; report \"never\"; end;";
        (n == 20_000).then(|| Simulation::new(process(endless, "p;")).run())
    };
    let start = |n| thread::Builder::new().stack_size(64 << 10).spawn(move || job(n)).unwrap();
    let threads: Vec<_> = (20_000..20_004).map(start).collect();
    let recursion = threads.into_iter().filter_map(|it| it.join().unwrap()).last().unwrap();
    assert!(!recursion.is_ok_and(|run| run.passed()));
}

/// Starts itself again, to be alone in a process.
#[test]
#[cfg(target_os = "linux")]
fn jobs_print_nothing_and_leave_nothing_behind() {
    const IS_ALONE: &str = "--test-threads=01";
    if !std::env::args().any(|argument| argument == IS_ALONE) {
        let name = thread::current().name().unwrap().to_owned();
        let arguments = [&name, "--exact", "--nocapture", IS_ALONE];
        let alone = Folder::new().run(std::env::current_exe().unwrap(), arguments);
        let alone = alone.exits(0).prints("1 passed");
        assert!(!alone.stdout.contains("note:") && alone.stderr.is_empty(), "{alone}");
        return;
    }
    let rounds = |count| {
        for _ in 0..count {
            let check = Check::new(Simulation::new(example("memory_tb")));
            assert!(check.properties(project("testbenches/memory.tl")).run().unwrap().passed());
            assert!(Simulation::new(sum_to(20_000)).run().unwrap().passed());
            assert!(TestGeneration::new(example("counter")).run().is_ok());
            assert!(
                Verification::new(example("counter"), example("counter")).run().unwrap().passed()
            );
            let left_open = "file f : std.textio.text open write_mode is \"log\"; \
                             variable v : bit_vector(1 to n) := \"1\";";
            assert!(!Simulation::new(process(left_open, "")).run().unwrap().passed());
        }
        let status = std::fs::read_to_string("/proc/self/status").unwrap();
        let figure = |name: &str| -> usize {
            let line = status.lines().find_map(|line| line.strip_prefix(name)).unwrap();
            line.split_whitespace().next().unwrap().parse().unwrap()
        };
        let maps = std::fs::read_to_string("/proc/self/maps").unwrap();
        let code_pages = maps.lines().filter(|line| line.contains(" r-xp ")).count();
        (figure("RssAnon:"), code_pages, std::fs::read_dir("/proc/self/fd").unwrap().count())
    };
    let (before, after) = (rounds(4), rounds(12));
    // A round that freed nothing would keep over 5 MB.
    assert!(after.0 < before.0 + 25_000, "memory in KB went from {} to {}", before.0, after.0);
    assert_eq!((after.1, after.2), (before.1, before.2), "machine code and open files");
}

#[test]
fn a_token_stops_its_own_jobs_and_no_other() {
    let (token, folder) = (CancelToken::new(), Folder::new());
    let endless =
        Simulation::new(process("", "loop wait for 1 fs; end loop;")).cancelled_by(&token);
    let job = thread::spawn(move || endless.run());
    token.cancel();
    assert!(job.join().unwrap().unwrap_err().to_string().contains("interrupted"));

    let wave = folder.path("counter.vcd");
    assert!(Simulation::new(example("counter_tb")).wave(&wave).run().unwrap().passed());
    let check = Check::trace(wave).properties(project("testbenches/counter.tl"));
    assert!(check.run().unwrap().passed());
    assert!(check.cancelled_by(&token).run().unwrap_err().to_string().contains("interrupted"));

    let adder = Design::new().source(project("vhdl_models/examples/skip_adder.vhd"));
    let tests = TestGeneration::new(adder).cancelled_by(&token).run().unwrap();
    assert!(tests.faults().aborted > 0);
}

/// A product of two words of `bits` bits.
fn product(bits: u32, expression: &str) -> Design {
    let text = format!(
        "library ieee; use ieee.numeric_std.all;
         entity p is port (a, b : in unsigned(1 to {bits}); y : out unsigned(1 to 2 * {bits})); end;
         architecture a of p is begin y <= {expression}; end;"
    );
    Design::new().source_text("p.vhd", text)
}

#[test]
fn verification_gives_what_the_command_gives() {
    let folder = Folder::new();
    let [adder, spec] = ["tests/verify/full_adder.vhd", "tests/verify/full_adder.eqn"].map(project);
    let printed = folder.vdelta(["verify", &adder, "--spec", &spec, "--json=v"]).exits(1).stdout;
    let [adder, spec] = [adder, spec].map(|path| Design::new().source(path));
    let report = Verification::new(adder, spec).run().unwrap();
    assert_eq!([report.to_string(), report.to_json()], [printed, folder.read("v")]);
    assert_eq!((report.passed(), report.verdict()), (false, Equivalence::NotEquivalent));
    let names: Vec<_> = report.counterexample().unwrap().iter().map(|it| &it.0).collect();
    assert_eq!(names, ["a", "b", "cin"]);
    let first = &report.suspects()[0];
    assert_eq!((first.net(), first.repair()), ("g4", Some("replace and with nand")));
    assert!(first.place().ends_with("full_adder.vhd:12:9"));
}

#[test]
fn each_side_of_a_verification_has_its_own_sources() {
    let verify =
        |spec| Verification::new(product(3, "a * b"), spec).time_limit(Duration::MAX).run();
    let report = verify(product(3, "b * a")).unwrap();
    assert!(report.passed() && report.counterexample().is_none() && report.suspects().is_empty());

    let typo = Design::new().source_text("typo.vhd", "entity e is port (a : bitt); end;");
    assert_eq!(verify(typo).unwrap_err().diagnostics()[0].place(), Some("typo.vhd:1:23"));
    assert!(verify(product(3, "b * a").generic("absent", 1)).is_err());
    assert!(verify(product(4, "b * a")).is_err());
    assert!(verify(Design::new().source_text("a.eqn", "").source("b.vhd")).is_err());
}

#[test]
fn a_proof_that_is_cut_short_is_never_equivalent() {
    // No SAT solver proves that 32-bit multiplication commutes.
    let hard = Verification::new(product(32, "a * b"), product(32, "b * a"));
    let report = hard.clone().time_limit(Duration::ZERO).run().unwrap();
    assert_eq!((report.passed(), report.verdict()), (false, Equivalence::Undecided));

    let token = CancelToken::new();
    let endless = hard.time_limit(Duration::MAX).cancelled_by(&token);
    let job = thread::spawn(move || endless.run());
    token.cancel();
    assert!(job.join().unwrap().unwrap_err().to_string().contains("interrupted"));
    let easy = Verification::new(product(2, "a * b"), product(2, "a * b")).cancelled_by(&token);
    assert!(easy.run().unwrap_err().to_string().contains("interrupted"));
}

#[test]
fn synthesis_gives_what_the_command_gives() {
    let (folder, gcd) = (Folder::new(), project("vhdl_models/synth/gcd.uhdl"));
    let command = ["synth", &gcd, "--minimize=delay", "--json=s", "-o=s.vhd"];
    let printed = folder.vdelta(command).exits(0).stdout;
    let text = Design::new().source_text("gcd", std::fs::read_to_string(&gcd).unwrap());
    let synthesis = Synthesis::new(text).minimize(Goal::Delay);
    let fastest = synthesis.run().unwrap();
    assert_eq!([fastest.to_string(), fastest.to_json()], [printed, folder.read("s")]);
    assert_eq!(fastest.netlist(), Some(&*folder.read("s.vhd")));

    let printed = folder.vdelta(["synth", &gcd, "--max-delay=1ns", "--json=s"]).exits(1).stdout;
    let missed = synthesis.max_delay(Time::from_ns(1)).run().unwrap();
    assert_eq!([missed.to_string(), missed.to_json()], [printed, folder.read("s")]);
    assert!(!missed.passed() && missed.netlist().is_none());
    assert_eq!((missed.area(), missed.delay()), (fastest.area(), fastest.delay()));
}

#[test]
fn a_synthesis_keeps_to_its_limits_and_its_token() {
    let synthesis = Synthesis::new(product(2, "a * b"));
    let least = synthesis.run().unwrap().area();
    let fits = |area| synthesis.clone().max_area(area).run().unwrap().passed();
    assert!(fits(least) && fits(f64::INFINITY) && !fits(least - 0.5));

    let refusal = |it: Synthesis| it.run().unwrap_err().to_string();
    assert!(refusal(synthesis.clone().max_area(f64::NAN)).contains("not an area"));
    assert!(refusal(synthesis.clone().liberty("no such.lib")).contains("cannot read"));
    assert!(refusal(synthesis.clone().effort(0)).contains("over 0 alternatives"));
    let token = CancelToken::new();
    token.cancel();
    assert!(refusal(synthesis.cancelled_by(&token)).contains("interrupted"));
}
