use super::*;
use crate::support::project;

#[test]
fn every_engine_covers_a_full_adder_with_right_answers() {
    let folder = designs();
    for (engine, finder) in
        [("auto", "random"), ("neural", "neural"), ("vhdl", "neural"), ("sat", "sat")]
    {
        let report = json(&folder, &format!("atpg full.vhd --engine {engine} --patterns p.test"));
        assert_eq!(counts(&report), [26, 26, 0, 0], "{engine}");
        assert_eq!(report["found_by"][finder], 26, "{engine}");
        let text = folder.read("p.test");
        let rows: Vec<Vec<_>> = text
            .lines()
            .filter(|it| !it.starts_with('*'))
            .map(|it| it.split(' ').collect())
            .collect();
        assert_eq!(report["patterns"], rows.len());
        for row in rows {
            let ones = row[1].matches('1').count();
            assert_eq!(row[2], format!("{}{}", ones % 2, ones / 2));
        }
        assert_eq!(json(&folder, "faultsim full.vhd --patterns p.test")["faults"]["detected"], 26);
    }
}

#[test]
fn the_vhdl_engine_covers_a_four_bit_adder() {
    // Each of the three inner carries is an output of one cell and an input of the next.
    let report = json(&designs(), "atpg full.vhd ripple.vhd --engine vhdl");
    assert_eq!(counts(&report), [4 * 26 - 6, 4 * 26 - 6, 0, 0]);
}

#[test]
fn only_a_proof_makes_a_fault_redundant() {
    let folder = designs();
    for (engine, expected) in [
        ("auto", [8, 6, 2, 0]),
        ("sat", [8, 6, 2, 0]),
        ("neural", [8, 6, 0, 2]),
        ("vhdl", [8, 6, 0, 2]),
    ] {
        let command = format!("atpg absorption.bench --effort low --engine {engine}");
        let report = json(&folder, &command);
        assert_eq!(counts(&report), expected, "{engine}");
        assert_eq!([0, 1].map(|index| &report["undetected"][index]["fault"]), ["b /1", "both /0"]);
    }
}

#[test]
fn undetected_faults_carry_their_instance_and_line() {
    let (folder, design) = (Folder::new(), project("vhdl_models/examples/skip_adder.vhd"));
    let outcome = folder.vdelta(["atpg", &design, "--html", "r.html"]).exits(0);
    outcome.prints("redundant  carry(2)#1 /0").prints("skip_adder.vhd:27:");
    assert!(folder.read("r.html").contains("<code>skip_adder.stage(1).nibble</code> 1 of"));
}

#[test]
fn the_seed_decides_the_patterns_and_the_threads_do_not() {
    let folder = designs();
    let patterns = |options: &str| {
        run(&folder, &format!("atpg full.vhd ripple.vhd -g width=12 --patterns p.test {options}"))
            .exits(0);
        folder.read("p.test")
    };
    let first = patterns("--seed 5 --threads 1 --simd portable");
    assert_eq!(first, patterns("--seed 5 --threads 4"));
    assert_ne!(first, patterns("--seed 6"));
}

#[test]
#[ignore = "needs GHDL"]
fn ghdl_finds_the_same_tests_with_the_emitted_model() {
    let folder = designs();
    run(&folder, "atpg full.vhd ripple.vhd --emit-neural model").exits(0);
    let ours = run(&folder, "sim model").exits(0).prints("fault 1: test ").stdout;
    let files = crate::support::vhdl_files("vhdl_models/neural");
    let files = files.iter().map(|file| format!("model/{}", file.file_name().unwrap().display()));
    let files: Vec<_> = files.chain(["model/neural_atpg.vhd".into()]).collect();
    folder.run("ghdl", ["-i".into()].into_iter().chain(files)).exits(0);
    folder.run("ghdl", ["-m", "neural_atpg"]).exits(0);
    assert_eq!(folder.run("ghdl", ["-r", "neural_atpg"]).exits(0).stdout, ours);
}

/// The VHDL engine would spend minutes on the redundant faults.
#[test]
#[cfg(unix)]
fn an_interrupt_keeps_the_patterns() {
    let folder = Folder::new();
    let unread: String = (0..100).map(|gate| format!("unread{gate} = NOT(b)\n")).collect();
    folder.write("absorption.bench", ABSORPTION.to_owned() + &unread);
    let script = format!(
        "'{}' atpg absorption.bench --engine vhdl --effort high --patterns p.test --json r.json \
         --emit-neural started & while [ ! -f started/neural_atpg.vhd ] && kill -0 $!; do sleep 0.1; done; \
         sleep 1; kill -INT $!; wait $!",
        env!("CARGO_BIN_EXE_vdelta")
    );
    folder.run("sh", ["-c", &script]).exits(0).complains("interrupted");
    let report: Value = serde_json::from_str(&folder.read("r.json")).unwrap();
    assert_eq!(report["interrupted"], true);
    assert_eq!(
        folder.read("p.test").lines().filter(|it| !it.starts_with('*')).count(),
        report["patterns"]
    );
}
