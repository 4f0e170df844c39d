use std::path::Path;
use std::process::Command;

use super::create_wave;
use crate::trace::samples::{enumeration, integer, logic, std_logic, string, vector};
use crate::trace::{Hierarchy, IndexRange, Numeric, Role, ScopeKind, Type};

const STEPS: i64 = 500;
const STATES: [&str; 3] = ["idle", "busy", "done"];

fn design() -> Hierarchy {
    let mut hierarchy = Hierarchy::default();
    let top = hierarchy.add_scope(None, "tb", ScopeKind::Instance);
    let clock = hierarchy.add_signal(top, "clk", Role::Internal, std_logic());
    let register =
        Type::record("register", vec![("valid".into(), std_logic()), ("count".into(), integer())]);
    for (name, ty) in [
        ("data", vector(9, 0, Numeric::Plain)),
        ("state", enumeration("phase", &STATES)),
        ("level", Type::real("real")),
        ("regs", Type::array("bank", IndexRange::new(3, 2, false), register, Numeric::Plain)),
        ("text", string(2)),
    ] {
        hierarchy.add_signal(top, name, Role::Internal, ty);
    }
    let dut = hierarchy.add_scope(Some(top), "dut", ScopeKind::Instance);
    let port = hierarchy.add_signal(dut, "clock", Role::In, std_logic());
    hierarchy.share_storage(port, clock);
    hierarchy
}

fn clock_at(step: i64) -> &'static str {
    &"UX01ZWLH-"[step as usize % 9..][..1]
}

fn data_at(step: i64) -> String {
    if step % 7 == 0 { "01XZ01UWLH".into() } else { format!("{step:010b}") }
}

fn write(path: &Path) {
    let mut sink = create_wave(path, &design(), &Default::default(), &Default::default()).unwrap();
    let probes = sink.probes().to_vec();
    for step in 0..STEPS {
        let count = (-step as i32 / 100).to_le_bytes();
        let signals = [
            logic(clock_at(step)),
            logic(&data_at(step)),
            vec![(step % 3) as u8],
            (step as f64 / 4.0).to_le_bytes().into(),
            [&logic("1")[..], &[0; 4], &logic("0"), &count].concat(),
            b"ok".into(),
        ];
        if step > 0 {
            sink.instant(10 * step, 0).unwrap();
            sink.change(4, &logic("Z"));
            sink.instant(10 * step, 3).unwrap();
        }
        for (index, probe) in probes.iter().enumerate() {
            sink.change(index, &signals[probe.signal.0][probe.offset..][..probe.len]);
        }
    }
    sink.finish(10 * STEPS + 5).unwrap();
}

fn changes(wave: &mut wellen::simple::Waveform, name: &str) -> Vec<(i64, String)> {
    let hierarchy = wave.hierarchy();
    let variable = hierarchy.all_vars().find(|&var| hierarchy[var].full_name(hierarchy) == name);
    let signal = hierarchy[variable.expect(name)].signal_ref();
    wave.load_signals(&[signal]);
    let changes = wave.get_signal(signal).unwrap().iter_changes();
    changes
        .map(|(step, value)| (wave.time_table()[step as usize] as i64, value.to_string()))
        .collect()
}

fn assert_reads_back(path: &Path) {
    let mut wave = wellen::simple::read(path).unwrap();
    assert_eq!(wave.time_table().last(), Some(&(10 * STEPS as u64 + 5)));
    let mut expect = |name: &str, every: usize, value: &dyn Fn(i64) -> String| {
        let expected: Vec<_> =
            (0..STEPS).step_by(every).map(|step| (10 * step, value(step))).collect();
        assert_eq!(changes(&mut wave, name), expected, "{name}");
    };
    expect("tb.clk", 1, &|step| clock_at(step).to_lowercase());
    expect("tb.dut.clock", 1, &|step| clock_at(step).to_lowercase());
    expect("tb.data", 1, &|step| data_at(step).to_lowercase());
    expect("tb.state", 1, &|step| STATES[step as usize % 3].into());
    expect("tb.level", 1, &|step| (step as f64 / 4.0).to_string());
    expect("tb.regs(3).valid", usize::MAX, &|_| "1".into());
    expect("tb.regs(2).count", 100, &|step| format!("{:032b}", -step as i32 / 100));
    expect("tb.text", usize::MAX, &|_| "ok".into());
}

#[test]
fn wellen_reads_both_formats() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["run.vcd", "run.fst"] {
        write(&folder.path().join(name));
        assert_reads_back(&folder.path().join(name));
    }
}

#[test]
fn fst_keeps_type_names() {
    let folder = tempfile::tempdir().unwrap();
    write(&folder.path().join("run.fst"));
    let wave = wellen::simple::read(folder.path().join("run.fst")).unwrap();
    let hierarchy = wave.hierarchy();
    let names: Vec<_> =
        hierarchy.all_vars().filter_map(|var| hierarchy[var].vhdl_type_name(hierarchy)).collect();
    assert!(names.contains(&"phase"), "{names:?}");
}

#[test]
#[ignore = "needs gtkwave"]
fn gtkwave_reads_both_formats() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    let convert = |tool, arguments: &[&str]| {
        assert!(
            Command::new(tool).args(arguments).current_dir(&folder).status().unwrap().success()
        );
    };
    write(&path("run.fst"));
    convert("fst2vcd", &["-o", "converted.vcd", "run.fst"]);
    assert_reads_back(&path("converted.vcd"));
    write(&path("run.vcd"));
    convert("vcd2fst", &["run.vcd", "converted.fst"]);
    assert_reads_back(&path("converted.fst"));
}

#[test]
fn a_file_that_cannot_be_written_is_an_error() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["missing/run.vcd", "run.txt"] {
        let error = create_wave(
            &folder.path().join(name),
            &design(),
            &Default::default(),
            &Default::default(),
        )
        .err()
        .unwrap();
        assert!(error.message.starts_with("cannot write"), "{}", error.message);
    }
}
