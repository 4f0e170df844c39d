//! Users' names stay text in all that is written: it is parsed, read back or simulated here.

use serde_json::Value;

use super::run;
use crate::support::{Folder, assert_no_faults};

const MARKUP: &str = r#"\</script><evil a="1" b='2'>&amp;,;]]>--\"#;
const FILE: &str = "<evil>&\"'\u{1}\n.vhd";

/// Extended identifiers that a careless writer or reader would break or confuse.
const EXTENDED: [&str; 10] = [
    MARKUP,
    r"\a\",
    r"\A\",
    r"\a b\",
    r"\ab\",
    r"\begin\",
    r"\x\\y\",
    r"\=1+1\",
    r"\é #*%\",
    r"\$end\",
];

const NETS: [&str; 14] = [
    "+sum",
    "-1",
    "@x",
    "'q",
    "*star",
    "--dash",
    "signal",
    "<evil>&\"",
    "a;b",
    "n/0",
    "\\",
    "\u{1b}\u{1}",
    "计数",
    "10",
];

/// The parity of its inputs, or with `and` for the first gate something else.
fn parity(entity: &str, inputs: &[&str], first_gate: &str) -> String {
    let (ports, rest) = (inputs.join(", "), inputs[2..].join(" xor "));
    format!(
        "entity {entity} is port ({ports} : in bit; \\<evil>\"y\\ : out bit); end;
         architecture \\r t l\\ of {entity} is signal \\<evil>s\\ : bit; begin
           \\<evil>s\\ <= {} {first_gate} {};
           \\<evil>\"y\\ <= \\<evil>s\\ xor {rest};
         end;",
        inputs[0], inputs[1]
    )
}

fn bench(first_gate: &str) -> String {
    let inputs: String = NETS.iter().map(|net| format!("INPUT({net})\n")).collect();
    let (first, rest) = (NETS[..2].join(", "), NETS[2..].join(", "));
    format!("{inputs}OUTPUT(<evil>y)\nend = {first_gate}({first})\n<evil>y = XOR(end, {rest})\n")
}

fn json(folder: &Folder, name: &str) -> Value {
    serde_json::from_str(&folder.read(name)).unwrap()
}

/// The text and attribute values of a page, in which no name may have become markup.
fn markup_text(folder: &Folder, name: &str) -> String {
    let page = folder.read(name);
    assert_eq!(page.matches("<script").count(), page.matches("</script").count(), "{name}");
    assert!(!page.contains("<evil") && !page.contains(['\u{1}', '\u{1b}']), "{name}");
    let entities = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&#39;", "'"), ("&amp;", "&")];
    entities.iter().fold(page, |text, (entity, character)| text.replace(entity, character))
}

/// The cells of a line, by RFC 4180.
fn cells(line: &str) -> Vec<String> {
    let mut is_quoted = false;
    let parts = line.split(|it| {
        is_quoted ^= it == '"';
        it == ',' && !is_quoted
    });
    let unquoted = |cell: &str| match cell.strip_prefix('"') {
        Some(inside) => inside.strip_suffix('"').unwrap().replace("\"\"", "\""),
        None => cell.into(),
    };
    parts.map(unquoted).collect()
}

/// The names in the `Signals` block, with `%XX` turned back.
fn stil_signals(text: &str) -> Vec<String> {
    let block = text.split_once("\nSignals {\n").unwrap().1.lines().take_while(|it| *it != "}");
    let name = |line: &str| {
        let [_, name, _] = line.split('"').collect::<Vec<_>>()[..] else { panic!("{line}") };
        assert!(name.bytes().all(|it| matches!(it, b' '..=b'~') && it != b'\''), "{line}");
        name.replace("%22", "\"").replace("%27", "'").replace("%E9", "é")
    };
    block.map(name).collect()
}

/// Runs `atpg` and `verify` on `{}`, and uses every file that they write.
fn patterns_and_proofs(folder: &Folder, design: &str, wrong: &str, inputs: &[&str]) {
    let files =
        "--patterns p.csv --stil p.stil --testbench tb.vhd --html atpg.html --json atpg.json";
    run(folder, &format!("atpg {{}} --effort low {files}"), design).exits(0);
    let total = json(folder, "atpg.json")["faults"]["total"].as_u64().unwrap();
    markup_text(folder, "atpg.html");
    let signals = stil_signals(&folder.read("p.stil"));
    let mut pairs = inputs.iter().zip(&signals).filter(|it| !it.0.contains(['\u{1}', '计']));
    assert!(signals.len() == inputs.len() + 1 && pairs.all(|(name, found)| name == found));

    let table = folder.read("p.csv");
    let mut rows: Vec<_> = table.lines().map(cells).collect();
    for (cell, name) in rows[0].iter().zip(inputs) {
        assert!(!cell.starts_with(['=', '+', '-', '@']));
        assert!(cell == name || *cell == format!("'{name}"), "{cell}");
    }
    rows.iter_mut().for_each(|row| row.reverse());
    let quoted = |cell: &String| format!("\"{}\"", cell.replace('"', "\"\""));
    let line = |row: &Vec<String>| row.iter().map(quoted).collect::<Vec<_>>().join(";") + "\n";
    folder.write("reversed.csv", rows.iter().map(line).collect::<String>());
    let grade = |name| run(folder, &format!("faultsim {{}} --patterns {name}"), design).exits(0);
    assert_eq!(grade("reversed.csv").stdout, grade("p.csv").prints(" 0 undetected").stdout);
    run(folder, "verify {} --spec reversed.csv", design).exits(0);

    folder.write("zeros.test", "0".repeat(inputs.len()));
    grade("zeros.test --undetected rest --json first.json --html grade.html");
    assert!(markup_text(folder, "grade.html").contains(&format!("{} /0", inputs[0])));
    grade("zeros.test --faults rest --json second.json");
    let [first, second] = ["first.json", "second.json"].map(|name| json(folder, name));
    assert_eq!(first["faults"]["total"], total);
    assert_eq!(first["undetected"], second["undetected"]);
    assert_eq!(second["faults"]["detected"], 0);
    assert_eq!(first["undetected"][0]["fault"], format!("{} /0", inputs[0]));

    let spec =
        ["--spec", design, "--json", "v.json", "--html", "v.html", "--testbench", "replay.vhd"];
    folder.vdelta(["verify", wrong].into_iter().chain(spec)).exits(1);
    let report = json(folder, "v.json");
    let page = markup_text(folder, "v.html");
    assert!(inputs.iter().all(|name| report["counterexample"][name].is_string()));
    assert!(page.contains(&format!("{}=", inputs[0])));
}

#[test]
fn extended_identifiers_stay_text_in_patterns_and_proofs() {
    let (folder, entity) = (Folder::new(), r#"\<evil>"top\"#);
    folder.write(FILE, parity(entity, &EXTENDED, "xor"));
    folder.write("wrong.vhd", parity(entity, &EXTENDED, "and"));
    patterns_and_proofs(&folder, FILE, "wrong.vhd", &EXTENDED);
    run(&folder, "sim {} tb.vhd", FILE).exits(0).prints("patterns passed");
    run(&folder, "sim {} tb.vhd", "wrong.vhd").exits(1).prints("expected");
    run(&folder, "sim {} replay.vhd", FILE).exits(0);
    run(&folder, "sim {} replay.vhd", "wrong.vhd").exits(1).prints("should be");
}

#[test]
fn the_names_of_a_bench_file_stay_text() {
    let (folder, name) = (Folder::new(), "1 <evil>\"\n--.bench");
    folder.write(name, bench("XOR")).write("end.bench", bench("AND"));
    patterns_and_proofs(&folder, name, "end.bench", &NETS);
    run(&folder, "sim tb.vhd", "").exits(0).prints("patterns passed");
    run(&folder, "sim replay.vhd", "").exits(1).prints("should be");
    run(&folder, "atpg {} --patterns p.test --emit-neural model", name).exits(0);
    run(&folder, "faultsim {} --patterns p.test", name).exits(0).prints(" 0 undetected");
    run(&folder, "analyze model", "").exits(0);
}

#[test]
fn properties_and_messages_stay_text_in_reports() {
    let folder = Folder::new();
    folder.write(FILE, format!(
        "entity \\<evil>e\\ is end; architecture a of \\<evil>e\\ is signal {MARKUP}, \\a\\, \\A\\, \\$end\\ : bit; begin
           {MARKUP} <= '1' after 5 ns; \\A\\ <= '1' after 7 ns;
           assert {MARKUP} = '0' report \"<evil>]]>&\"\"→é\" & character'val(1) & character'val(27);
         end;"));
    folder.write("p.tl", format!("{MARKUP}: @ ~ {MARKUP}; \\a\\: @ ~ \\a\\; \\A\\: @ ~ \\A\\;"));
    let reports = "--json r.json --junit r.xml --html check.html --wave w.vcd";
    run(&folder, &format!("check {{}} --props p.tl {reports}"), FILE).exits(1).prints("\"→é");
    let report = json(&folder, "r.json");
    let verdicts = report["properties"].as_array().unwrap().iter();
    let verdicts: Vec<_> =
        verdicts.map(|it| [&it["name"], &it["verdict"]].map(|it| it.as_str().unwrap())).collect();
    assert_eq!(verdicts, [[MARKUP, "fail"], [r"\a\", "pass"], [r"\A\", "fail"]]);
    assert!(markup_text(&folder, "r.xml").contains(&format!("name=\"{MARKUP}\"")));
    assert!(markup_text(&folder, "check.html").contains(&format!("<b>{MARKUP}</b>")));
    let page = folder.read("check.html");
    let data = page.split_once("id=\"data\">").unwrap().1.split_once("</script").unwrap().0;
    let data: Value = serde_json::from_str(data).unwrap();
    assert!(data["lanes"][0]["name"].as_str().unwrap().ends_with(MARKUP));
    folder.write("q.tl", r"@ ~ \A\; @ ~ \a\;");
    run(&folder, "check --trace w.vcd --props q.tl", "").exits(1).prints("7 ns").prints("1 pass");

    run(&folder, "test {} --junit t.xml", FILE).exits(1);
    assert!(markup_text(&folder, "t.xml").contains("<evil>]]>&\"→é\u{fffd}\u{fffd}"));
}

#[test]
fn a_diagram_may_have_any_file_name() {
    let folder = super::designs();
    for name in ["next.json", "2 <b>.json", "волна.json"] {
        folder.write(name, "{signal: [{name: 'a', wave: '01.'}, {name: 'b', wave: '0.1'}]}");
        run(&folder, "check half.vhd bench.vhd --props {}", name).exits(0).prints("pass");
    }
}

/// A netlist stands in for its design only if the ports keep their names.
#[test]
fn a_netlist_keeps_the_names_of_the_ports() {
    let (folder, mut faults) = (Folder::new(), Vec::new());
    let common = [
        "ps",
        "time",
        "real",
        "signed",
        "failure",
        "netlist",
        "area",
        "to_bit",
        "to_stdulogic",
        "initial",
    ];
    for inputs in [&EXTENDED[..], &common] {
        folder.write(FILE, parity(r"\<evil>e\", inputs, "xor"));
        run(&folder, "synth {} -o n.vhd --json n.json --pareto n.svg", FILE).exits(0);
        json(&folder, "n.json");
        assert!(markup_text(&folder, "n.svg").contains(r"\<evil>e\"));
        let proof = run(&folder, "verify n.vhd --spec {}", FILE);
        faults.extend((proof.status != Some(0)).then(|| proof.to_string()));
    }
    assert_no_faults(faults);
}

#[test]
fn registers_that_differ_only_in_case_stay_apart() {
    let folder = Folder::new();
    folder.write(
        "r.vhd",
        r"entity r is port (clk, a, b : in bit; y : out bit); end;
        architecture rtl of r is signal \q\, \Q\, ps : bit; begin
          process (clk) begin
            if rising_edge(clk) then \q\ <= a; \Q\ <= b; ps <= \q\ and not \Q\; end if;
          end process;
          y <= ps;
        end;",
    );
    run(&folder, "synth r.vhd -o n.vhd", "").exits(0);
    run(&folder, "verify n.vhd --spec r.vhd", "").exits(0).prints("r: equivalent");
}

#[test]
fn names_from_uhdl_become_legal_vhdl() {
    let folder = Folder::new();
    folder.write("u.uhdl", "uhdl; interface_view: entity; inputs: .in(2), .2x(2), .a__b_(2); outputs: .out(2);
        behavior_view: b; function: main: clk; 1: signal <- in + 2x, work <- a__b_, out := signal & work; enduhdl.");
    run(&folder, "synth u.uhdl -o n.vhd", "").exits(0);
    let inputs = r"--set \in\=1 --set \2x\=2 --set \a__b_\=2 --clock clk=10ns --stop-time 50ns";
    folder.write("p.tl", r"#(\out\ = 2);");
    run(&folder, &format!("check n.vhd {inputs} --props p.tl --strict"), "").exits(0);
}
