//! What properties and wave files cost: `cargo bench --bench properties`.
//!
//! Each figure is the best of several runs of the `vdelta` binary. Processor time counts all
//! threads, so a rate from it is that of one core.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

const VDELTA: &str = env!("CARGO_BIN_EXE_vdelta");
const PROJECT: &str = env!("CARGO_MANIFEST_DIR");
const RUNS: usize = 3;
const STEPS: u64 = 10_000_000;

#[derive(Clone, Copy)]
struct Cost {
    processor: f64,
    wall: f64,
    megabytes: f64,
}

fn once(folder: &Path, program: &str, arguments: &[&str]) -> Cost {
    let start = Instant::now();
    let mut command = Command::new(program);
    command.args(arguments).current_dir(folder).stdout(Stdio::null()).stderr(Stdio::null());
    let usage = command.spawn().and_then(|child| child.wait4()).expect(program);
    assert!(usage.status.success(), "{program} {arguments:?} failed");
    Cost {
        processor: (usage.rusage.utime + usage.rusage.stime).as_secs_f64(),
        wall: start.elapsed().as_secs_f64(),
        megabytes: usage.rusage.maxrss as f64 / 1e6,
    }
}

/// Takes the commands in turn, so that a busy moment does not fall on one of them alone.
fn best<const N: usize>(folder: &Path, commands: [(&str, &[&str]); N]) -> [Cost; N] {
    let round = |_| commands.map(|(program, arguments)| once(folder, program, arguments));
    let better = |a: Cost, b: Cost| Cost {
        processor: a.processor.min(b.processor),
        wall: a.wall.min(b.wall),
        megabytes: a.megabytes.min(b.megabytes),
    };
    let merge = |a: [Cost; N], b: [Cost; N]| std::array::from_fn(|at| better(a[at], b[at]));
    (0..RUNS).map(round).reduce(merge).unwrap()
}

fn bounded_response(folder: &Path) {
    let design = format!("{PROJECT}/benches/designs/handshake.vhd");
    println!("@ req > #[BOUND] ack, with the simulation, in processor time");
    println!("bound  answer after    changes  millions a second  peak MB");
    for (bound, gap, steps) in
        [("10ns", 4, STEPS), ("10us", 4, STEPS), ("10us", 4000, STEPS), ("10us", 4000, STEPS / 10)]
    {
        fs::write(folder.join("p.tl"), format!("@ req > #[{bound}] ack;")).unwrap();
        let generics = [format!("-gsteps={steps}"), format!("-ggap={gap}")];
        let check = ["check", &design, &generics[0], &generics[1], "--props", "p.tl"];
        let [cost] = best(folder, [(VDELTA, &check)]);
        let changes = steps + 2 * steps / gap;
        let rate = changes as f64 / cost.processor / 1e6;
        println!("{bound:<7}{gap:>9} ns {changes:>10} {rate:>18.1} {:>8.1}", cost.megabytes);
    }
    println!("\nThe same from a VCD\n   changes  millions a second  peak MB");
    for steps in [STEPS / 20, STEPS / 2] {
        once(folder, VDELTA, &["sim", &design, &format!("-gsteps={steps}"), "--wave", "run.vcd"]);
        let [cost] = best(folder, [(VDELTA, &["check", "--trace", "run.vcd", "--props", "p.tl"])]);
        let changes = steps + steps / 2;
        let rate = changes as f64 / cost.processor / 1e6;
        println!("{changes:>10} {rate:>18.1} {:>8.1}", cost.megabytes);
    }
}

fn compare(what: &str, cost: Cost, base: Cost) {
    println!(
        "{what}: {:.2} s against {:.2} s, ratio {:.2}; in processor time {:.2}",
        cost.wall,
        base.wall,
        cost.wall / base.wall,
        cost.processor / base.processor
    );
}

fn processors(folder: &Path, design: &str) {
    let properties = format!("{PROJECT}/benches/cpu.tl");
    let check = ["check", design, "--props", &properties];
    let [plain, checked] = best(folder, [(VDELTA, &["sim", design]), (VDELTA, &check)]);
    compare("\ncpu.vhd with twenty properties and without", checked, plain);
    if Command::new("nvc").arg("--version").output().is_ok() {
        let ours = ["sim", design, "-gn=100000", "--wave", "ours.fst"];
        let elaborate = ["--std=2008", "-a", design, "-e", "-gn=100000", "cpu"];
        let theirs = [&elaborate[..], &["-r", "--wave=nvc.fst", "--dump-arrays"]].concat();
        let [ours, theirs] = best(folder, [(VDELTA, &ours), ("nvc", &theirs)]);
        compare("An FST of all of cpu.vhd, by vdelta and by nvc", ours, theirs);
    }
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    bounded_response(folder.path());
    processors(folder.path(), &format!("{PROJECT}/benches/designs/cpu.vhd"));
}
