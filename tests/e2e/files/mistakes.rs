//! A file that is not what was asked for is refused, with the cause.

use super::readers::READERS;
use super::{designs, run};
use crate::support::assert_no_faults;

#[test]
fn every_reader_refuses_what_holds_no_text() {
    let (folder, mut faults) = (designs(), Vec::new());
    let program: Vec<u8> = (0..=255).collect();
    let files: [(&[u8], &str); 3] =
        [(b"", ""), (&program, "it is a binary file"), (b"PK\x03\x04\x14\0", "it is a workbook")];
    for reader in &READERS {
        let [file, other] = ["file", "folder"].map(|it| format!("{it}.{}", reader.extension));
        std::fs::create_dir_all(folder.path(&other)).unwrap();
        let attempt =
            |(bytes, cause)| (run(folder.write(&file, bytes), reader.command, &file), cause);
        let outcomes = files.map(attempt).into_iter();
        for (outcome, cause) in outcomes.chain([(run(&folder, reader.command, &other), "folder")]) {
            // The other sources still make a design.
            let is_harmless =
                reader.extension == "psl" && outcome.stderr.contains("no design unit");
            if !is_harmless && (outcome.status != Some(2) || !outcome.stderr.contains(cause)) {
                faults.push(format!(
                    "{}, {file}: expected `{cause}`, found {outcome}",
                    reader.command
                ));
            }
        }
    }
    assert_no_faults(faults);
}

#[cfg(unix)]
#[test]
fn a_huge_file_and_an_endless_device_are_refused_unread() {
    let folder = designs();
    std::fs::File::create(folder.path("disk.vhd")).unwrap().set_len(3 << 29).unwrap();
    run(&folder, "analyze disk.vhd", "").exits(2).complains("the limit of 1 GB");
    run(&folder, "analyze /dev/zero", "").exits(2).complains("it is a binary file");
}

#[test]
fn a_dump_is_not_read_in_part() {
    let folder = designs();
    folder.write("t.vcd", "$var wire 1 ! carry $end $enddefinitions $end #0 1!\n#5 0!\n");
    run(&folder, "check --trace t.vcd --props p.tl", "").exits(2).complains("on line 1");
}

#[test]
fn what_is_pasted_from_a_document_is_named() {
    let folder = designs();
    let (vhdl, stimulus) = ("analyze {}", "sim probe.vhd --stimulus {}");
    let cases: [(_, _, &[u8], _); 8] = [
        (vhdl, "e.vhd", "package p is constant s : string := “a”; end;".as_bytes(), "curly quote"),
        (vhdl, "e.vhd", b"package p is constant b : bit := \x911\x92; end;", "curly quote"),
        (vhdl, "e.vhd", "– a comment\nentity e is end;".as_bytes(), "U+2013 is a dash"),
        (vhdl, "e.vhd", "entity ﬁfo is end;".as_bytes(), "a ligature"),
        (vhdl, "e.vhd", "entity \u{435} is end;".as_bytes(), "U+0435 is not in ASCII"),
        (stimulus, "s.stim", "set a = ‘1’".as_bytes(), "curly quote"),
        ("check half.vhd bench.vhd --props {}", "q.tl", "@ a；".as_bytes(), "full-width"),
        ("diagram {}", "d.json", "{signal: [{name: “a”}]}".as_bytes(), "curly quote"),
    ];
    for (command, name, bytes, cause) in cases {
        run(folder.write(name, bytes), command, name).exits(2).complains(cause);
    }
}
