//! The examples' netlists, run with their cells' delays at the reported clock period.

use fastrand::Rng;

use super::{OSU035, Simulator, alternatives, example, synthesise};
use crate::support::Folder;

/// A design that takes its inputs with `start`, and marks each result with `done`.
pub(super) struct Job {
    pub entity: &'static str,
    pub inputs: Vec<(&'static str, usize)>,
    pub result_width: usize,
    pub has_handshake: bool,
    pub runs: Vec<Run>,
}

pub(super) struct Run {
    /// The inputs for each clock from `start` on. The last stay.
    pub inputs: Vec<Vec<i64>>,
    pub results: Vec<i64>,
}

fn bits(value: i64, width: usize) -> String {
    format!("\"{:0width$b}\"", value & ((1 << width) - 1))
}

impl Job {
    fn bench(&self, period_fs: i64) -> String {
        let (mut signals, mut map, mut steps) = (String::new(), String::new(), String::new());
        for (name, width) in self.inputs.iter().chain(&[("result", self.result_width)]) {
            signals += &format!(
                "signal {name} : std_logic_vector({width} - 1 downto 0) := (others => '0');\n"
            );
            map += &format!(", {name} => {name}");
        }
        map += if self.has_handshake { ", start => start, done => done" } else { "" };
        for (number, run) in self.runs.iter().enumerate() {
            for (clock, values) in run.inputs.iter().enumerate() {
                for ((name, width), &value) in self.inputs.iter().zip(values) {
                    steps += &format!("{name} <= {}; ", bits(value, *width));
                }
                steps +=
                    &format!("start <= '{}'; wait until rising_edge(clk);\n", u8::from(clock == 0));
            }
            for &result in &run.results {
                let expected = bits(result, self.result_width);
                steps += &format!(
                    "start <= '0'; wait until rising_edge(clk) and done = '1' for 5000 * period;
                    assert result = {expected} and done = '1' report \"run {number}: \" & to_string(result) severity failure;\n"
                );
            }
        }
        format!(
            "library ieee; use ieee.std_logic_1164.all;
            entity bench is end;
            architecture test of bench is
              constant period : time := {} ps;
              signal clk, start : std_logic := '0';
              signal done : std_logic := '1';
              {signals}
            begin
              dut : entity work.{} port map (clk => clk{map});
              process begin
                wait for period / 2;
                loop clk <= '0', '1' after period / 2; wait for period; end loop;
              end process;
              process begin
                wait until rising_edge(clk);
                {steps}
                report \"finished\"; std.env.finish;
              end process;
            end;",
            period_fs / 1000,
            self.entity
        )
    }

    #[track_caller]
    pub fn check(&self, folder: &Folder, arguments: &[&str], simulators: &[Simulator]) {
        let report = synthesise(folder, &[arguments, &["--timed"]].concat());
        folder.write("bench.vhd", self.bench(report["delay_fs"].as_i64().unwrap()));
        simulators.iter().for_each(|it| it.run(folder, &["netlist.vhd", "bench.vhd"]));
    }
}

fn job(
    entity: &'static str,
    inputs: &[(&'static str, usize)],
    result_width: usize,
    run: fn(&mut Rng) -> Run,
) -> Job {
    let mut random = Rng::with_seed(1);
    let runs = (0..12).map(|_| run(&mut random)).collect();
    Job {
        entity,
        inputs: inputs.into(),
        result_width,
        has_handshake: entity != "array_adder",
        runs,
    }
}

fn once(inputs: &[i64], result: i64) -> Run {
    Run { inputs: vec![inputs.into()], results: vec![result] }
}

fn gcd() -> Job {
    job("gcd", &[("a", 16), ("b", 16)], 16, |random| {
        let factor = random.i64(1..1600);
        let [a, b] = [(); 2].map(|()| factor * random.i64(1..40));
        once(&[a, b], (1..=a).rfind(|it| a % it == 0 && b % it == 0).unwrap())
    })
}

fn diffeq() -> Job {
    let inputs = ["x0", "y0", "slope0", "step", "limit"].map(|name| (name, 12));
    job("diffeq", &inputs, 12, |random| {
        let [mut x, mut y, mut u] = [3000, 4096, 4096].map(|bound| random.i64(0..bound));
        let dx = random.i64(1..200);
        let limit = (x + dx * random.i64(-1..5)).max(0);
        let given = [x, y, u, dx, limit];
        while x < limit {
            (x, y, u) = (x + dx, (y + u * dx) % 4096, (u - 5 * x * u * dx - 3 * y * dx) % 4096);
        }
        once(&given, y)
    })
}

fn mag(entity: &'static str) -> Job {
    job(entity, &[("a", 12), ("b", 12)], 12, |random| {
        let [a, b] = [(); 2].map(|()| random.i64(-2048..2048) >> random.u32(0..4));
        let (long, short) = (a.abs().max(b.abs()), a.abs().min(b.abs()));
        let length = long.max(long - long / 8 + short / 2);
        assert!((length as f64 / (a as f64).hypot(b as f64) - 1.0).abs() < 0.04);
        once(&[a, b], length)
    })
}

fn correlation() -> Job {
    let mut job = job("correlation", &[("sample", 6)], 16, |random| {
        let x = [(); 8].map(|()| random.i64(0..64));
        let results = (0..8).map(|lag| (lag..8).map(|j| x[j] * x[j - lag]).sum()).collect();
        Run { inputs: [0].into_iter().chain(x).map(|it| vec![it]).collect(), results }
    });
    job.runs.truncate(3);
    job
}

fn array_adder() -> Job {
    job(
        "array_adder",
        &["a", "b", "c", "d", "e", "f", "g", "h", "i"].map(|it| (it, 12)),
        16,
        |random| {
            let operands = [(); 9].map(|()| random.i64(-2048..2048));
            once(&operands, operands.iter().sum())
        },
    )
}

fn check_all(options: &[&str], simulators: &[Simulator]) {
    let all = [
        (gcd(), "gcd.uhdl", None),
        (gcd(), "gcd.vhd", None),
        (diffeq(), "diffeq.uhdl", None),
        (mag("mag"), "mag.uhdl", Some("mag1.blocks")),
        (mag("mag"), "mag.uhdl", Some("mag2.blocks")),
        (mag("mag3"), "mag3.uhdl", Some("mag3.blocks")),
        (correlation(), "correlation.uhdl", None),
        (array_adder(), "array_adder.uhdl", None),
    ];
    for (job, file, diagram) in all {
        let (file, diagram) =
            (example(file), diagram.map(|it| format!("--datapath={}", example(it))));
        let arguments: Vec<&str> = [file.as_str()].into_iter().chain(diagram.as_deref()).collect();
        job.check(&Folder::new(), &[&arguments, options].concat(), simulators);
    }
}

#[test]
fn gcd_and_mag_compute_the_right_results() {
    gcd().check(
        &Folder::new(),
        &[&example("gcd.uhdl"), "--max-delay", "20ns"],
        &[Simulator::Vdelta],
    );
    let arguments = [&example("mag.uhdl"), "--datapath", &example("mag2.blocks")];
    mag("mag").check(&Folder::new(), &arguments, &[Simulator::Vdelta]);
}

#[test]
#[ignore = "needs GHDL and the OSU cells"]
fn every_example_is_right_in_vdelta_and_ghdl() {
    for goal in ["--minimize=area", "--minimize=delay"] {
        check_all(&[goal], &[Simulator::Vdelta, Simulator::Ghdl]);
        check_all(&[goal, "--liberty", OSU035], &[Simulator::Vdelta, Simulator::Ghdl]);
    }
}

/// The encodings have different flip-flops, so `verify` has nothing to match them by.
#[test]
#[ignore = "slow"]
fn every_controller_and_pipeline_runs_the_program() {
    let (folder, file) = (Folder::new(), example("diffeq.uhdl"));
    let mut all = alternatives(&folder, &[&file]);
    all.retain(|uses| {
        uses[0].contains("control=") || uses[1..].iter().any(|it| it.ends_with("tree=fast"))
    });
    assert!(all.len() >= 15, "{all:?}");
    for uses in all {
        let arguments: Vec<&str> = [&file].into_iter().chain(&uses).map(String::as_str).collect();
        diffeq().check(&folder, &arguments, &[Simulator::Vdelta]);
    }
}
