//! The example designs with their properties.

use serde_json::{Value, json};

use crate::support::{ENGINES, Folder, project};

/// The report on an example, once both engines have given it with this status.
fn check(top: &str, properties: &str, more: &[&str], status: i32) -> Vec<Value> {
    let sources = ["vhdl_models/examples", "testbenches"].map(project);
    let properties = project(&format!("testbenches/{properties}.tl"));
    let [interpreted, compiled] = ENGINES.map(|engine| {
        let folder = Folder::new();
        let command = ["check", &sources[0], &sources[1], "--top", top, "--props", &properties];
        let flags = ["--engine", engine, "--json", "report.json"];
        folder.vdelta([&command, &flags[..], more].concat()).exits(status);
        serde_json::from_str::<Value>(&folder.read("report.json")).unwrap()
    });
    assert_eq!(interpreted, compiled);
    compiled["properties"].as_array().unwrap().clone()
}

/// The name, the verdict and the failures of each property that did not pass.
fn not_passed(mut report: Vec<Value>) -> Vec<Value> {
    assert!(report.len() >= 3);
    report.retain(|property| property["verdict"] != "pass");
    let brief = |it: &Value| json!({"name": it["name"], "verdict": it["verdict"], "failures": it["failures"]});
    report.iter().map(brief).collect()
}

/// `side_road_warns`, false for the delta before each of these times in nanoseconds.
fn skipped_yellow(times: &[i64]) -> Value {
    let failure = |ns| json!({"from_fs": ns * 1_000_000, "to_fs": ns * 1_000_000});
    let failures: Vec<Value> = times.iter().map(failure).collect();
    json!({"name": "side_road_warns", "verdict": "fail", "failures": failures})
}

#[test]
fn the_right_designs_pass_every_property() {
    for design in ["traffic_light", "jk_flip_flop", "counter", "memory"] {
        let report = check(&format!("{design}_tb"), design, &["--strict"], 0);
        assert_eq!(not_passed(report), [] as [Value; 0], "{design}");
    }
}

#[test]
fn the_planted_bug_breaks_one_property() {
    let report = check("traffic_light_faulty_tb", "traffic_light", &[], 1);
    assert_eq!(not_passed(report), [skipped_yellow(&[355, 495])]);
}

#[test]
fn a_stimulus_stands_in_for_the_bench() {
    let stimulus = ["--stimulus", &project("testbenches/traffic_light.stim")];
    let report = check("traffic_light", "traffic_light", &stimulus, 0);
    assert_eq!(not_passed(report), [] as [Value; 0]);
    let report = check("traffic_light_faulty", "traffic_light", &stimulus, 1);
    assert_eq!(not_passed(report), [skipped_yellow(&[375, 675])]);
}

#[test]
fn a_newcomer_s_slips_get_advice() {
    let [models, bench, properties] =
        ["vhdl_models/examples", "testbenches/counter_tb.vhd", "testbenches/counter.tl"]
            .map(project);
    let folder = Folder::new();
    let outcome = folder.vdelta(["check", &models, &bench, &properties]).exits(2);
    let outcome = outcome.complains("counter.tl is not VHDL").complains("--props");
    assert_eq!(outcome.stderr.matches("error").count(), 1);
    folder.write("vhdl.test", "entity e is end;").vdelta(["analyze", "vhdl.test"]).exits(0);

    folder.vdelta(["sim", &bench]).exits(2).complains("name its file among the sources");

    let design_alone = ["sim", &models, "--top", "counter"];
    folder.vdelta(design_alone).exits(0).complains("nothing drives the inputs");
    for flag in ["--no-warnings", "--set=enable=1"] {
        assert_eq!(folder.vdelta([&design_alone[..], &[flag]].concat()).exits(0).stderr, "");
    }
}
