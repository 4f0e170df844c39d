use super::*;

/// By hand, with a = 1, b = 0, cin = 0: sum is 1 and cout is 0.
const DETECTED_BY_100: [&str; 12] = [
    "a /0",
    "a->half /0",
    "b /1",
    "b->both /1",
    "b->half /1",
    "cin /1",
    "cin->passed /1",
    "cin->sum /1",
    "cout /1",
    "half /0",
    "half->sum /0",
    "sum /0",
];

fn detected_by_first(report: &Value) -> Vec<&str> {
    let faults = report["detections"][0]["faults"].as_array().unwrap();
    let mut faults: Vec<_> = faults.iter().map(|fault| fault.as_str().unwrap()).collect();
    faults.sort_unstable();
    faults
}

#[test]
fn every_form_of_a_pattern_file_grades_alike() {
    let folder = designs();
    for (name, text) in [
        ("plain.test", "* a comment\n   1: 100 10\n"),
        ("bare.test", "100"),
        ("ports.test", "* Primary inputs :\n  a b cin\n\n* Test patterns:\n 1: 100 1x\r\n"),
        ("plain.csv", "a,b,cin\n1,0,0\n"),
        ("headless.csv", "1,0,0,1,0\n"),
        ("saved.CSV", "\u{feff}Adder tests;;;\r\n\r\nSUM;cin;\"B\";a\r\n;;;\r\n1; 0;\"0\";1"),
    ] {
        let report =
            json(folder.write(name, text), &format!("faultsim full.vhd --patterns {name}"));
        assert_eq!(detected_by_first(&report), DETECTED_BY_100, "{name}");
        assert_eq!(report["undetected"].as_array().unwrap().len(), 26 - 12);
    }
}

#[test]
fn a_fault_is_listed_under_its_first_pattern_unless_all_are_asked_for() {
    let folder = designs();
    folder.write("twice.test", "1: 100\n2: 100\n");
    let outcome = run(&folder, "faultsim full.vhd --patterns twice.test").exits(0);
    outcome.prints("pattern 2: 100 detects 0 faults").prints("undetected sum /1  (full.vhd:13:");
    run(&folder, "faultsim full.vhd --patterns twice.test --no-drop")
        .prints("2: 100 detects 12 faults");
}

#[test]
fn tables_take_whole_vectors_and_single_bits() {
    let folder = designs();
    folder.write("p.csv", "cin,b,a(0),a[1],sum,cout\n1,10,1,0,00,1\n");
    run(&folder, "faultsim full.vhd ripple.vhd -g width=2 --patterns p.csv")
        .exits(0)
        .prints("1: 01101 ");
    run(&folder, "atpg full.vhd ripple.vhd --patterns out.csv").exits(0);
    run(&folder, "faultsim full.vhd ripple.vhd --patterns out.csv")
        .exits(0)
        .prints(" 0 undetected");
}

#[test]
fn a_wrong_expected_output_fails_the_design() {
    let folder = designs();
    folder.write("p.test", "1: 100 10\n2: 110 11\n");
    let outcome = run(&folder, "faultsim full.vhd --patterns p.test").exits(1);
    outcome.complains("pattern 2 expects `sum` to be 1").complains("p.test:2:1");
}

#[test]
fn bad_files_are_refused_with_their_place() {
    let folder = designs();
    for (option, name, text, message) in [
        ("--patterns", "p.test", "1: 100 10\n2: 10 10", "3 inputs, and this pattern has 2"),
        ("--patterns", "p.test", "1: 102", "p.test:1:4"),
        ("--patterns", "p.test", "* nothing", "holds no pattern"),
        ("--patterns", "p.csv", "a,b\n1,0", "no column gives `cin`"),
        ("--patterns", "p.csv", "a,b,cinn\n1,0,0", "did you mean `cin`?"),
        ("--patterns", "p.csv", "a,b,cin\n1,0,0\n1,0", "p.csv:3:1"),
        ("--patterns p.test --faults", "f", "halve /0", "no net or branch `halve`"),
        ("--patterns p.test --faults", "f", "half", "expected a fault"),
    ] {
        run(folder.write(name, text), &format!("faultsim full.vhd {option} {name}"))
            .exits(2)
            .complains(message);
    }
    run(&folder, "atpg full.vhd --patterns full.vhd").exits(2).complains("one of the inputs");
    run(&folder, "atpg full.vhd --patterns x --json x").exits(2).complains("two options");
    assert_eq!(folder.read("full.vhd"), FULL_ADDER);
}

#[test]
fn a_fault_list_limits_the_job_and_can_come_from_an_earlier_one() {
    let folder = designs();
    folder.write("f", "* mine\nHALF /0 /1\na -> both /0\nsum sa1\nhalf/0\n").write("p.test", "100");
    assert_eq!(counts(&json(&folder, "atpg full.vhd --faults f")), [4, 4, 0, 0]);
    run(&folder, "faultsim full.vhd --patterns p.test --undetected rest").exits(0);
    assert_eq!(counts(&json(&folder, "atpg full.vhd --faults rest")), [14, 14, 0, 0]);
}

#[test]
fn stil_holds_the_same_patterns_and_names_stay_text() {
    let folder = Folder::new();
    folder.write("odd.bench", "INPUT(<i>\")\nINPUT(<b>)\nOUTPUT(y)\ny = NOT(<i>\")");
    run(&folder, "atpg odd.bench --patterns p.test --stil p.stil --html r.html").exits(0);
    let stil = folder.read("p.stil");
    assert!(stil.starts_with("STIL 1.0;") && stil.contains("\"<i>%22\" In;"));
    for line in folder.read("p.test").lines().filter(|it| !it.starts_with('*')) {
        let (number, inputs) = (&line[..1], &line[3..5]);
        let output = if inputs.starts_with('0') { "H" } else { "L" };
        let data = format!("\"_inputs\" = {inputs}; \"_outputs\" = {output};");
        assert!(stil.contains(&format!("\"pattern {number}\": V {{ {data} }}")));
    }
    let page = folder.read("r.html");
    assert!(page.contains("&lt;b&gt; /0") && !page.contains("<b>"));
}
