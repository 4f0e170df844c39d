//! Every reader gives the same result for a file however it was saved.

use super::readers::{READERS, Reader};
use super::{designs, run};
use crate::support::{Outcome, assert_no_faults};

const SCRIPTS: &str = "Größe — “счётчик” 计数器 מונה 🙂";

/// From the text with `NOTE` in its comments to the bytes of a file.
type Form = (&'static str, fn(&str) -> Vec<u8>);

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.replace("NOTE", SCRIPTS).replace('\n', "\r\n").encode_utf16().flat_map(bytes).collect()
}

fn with_comment_bytes(text: &str, comment: &[u8]) -> Vec<u8> {
    text.split("NOTE").map(str::as_bytes).collect::<Vec<_>>().join(comment)
}

const FORMS: [Form; 14] = [
    ("any script", |text| text.replace("NOTE", SCRIPTS).into()),
    ("UTF-8 with a mark", |text| format!("\u{feff}{}", text.replace("NOTE", SCRIPTS)).into()),
    ("Latin-1", |text| with_comment_bytes(text, b"Gr\xf6\xdfe \x85 \x93\xb5s\x94")),
    ("Shift JIS", |text| with_comment_bytes(text, b"\x89\xc1\x8e\x5a\x8a\xed \x95\x5c\x8e\xa6")),
    ("UTF-16LE", |text| utf16(&format!("\u{feff}{text}"), u16::to_le_bytes)),
    ("UTF-16BE", |text| utf16(&format!("\u{feff}{text}"), u16::to_be_bytes)),
    ("UTF-16LE with no mark", |text| utf16(text, u16::to_le_bytes)),
    ("UTF-16BE with no mark", |text| utf16(text, u16::to_be_bytes)),
    ("CRLF and Ctrl-Z", |text| (text.replace('\n', "\r\n") + "\x1a").into()),
    ("CR", |text| text.replace('\n', "\r").into()),
    ("no final newline", |text| text.trim_end().into()),
    ("Ctrl-Z for the final newline", |text| format!("{}\x1a", text.trim_end()).into()),
    ("tabs", |text| text.replace(' ', "\t").replace("\"NOTE", "\"").into()),
    ("blank lines at the end", |text| format!("{text}\n \n\n").into()),
];

const LOOSE_FORMS: [Form; 2] = [
    ("capitals", |text| text.to_uppercase().into()),
    ("non-breaking spaces", |text| text.replace(' ', "\u{a0}").into()),
];

/// All that the user sees, but for the spelling of what is quoted from the file.
fn result(outcome: &Outcome, folder: &str) -> String {
    let text = format!("{:?} {} {}", outcome.status, outcome.stdout, outcome.stderr);
    text.replace(folder, "").to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ")
}

fn faults(reader: &Reader) -> Vec<String> {
    let folder = designs();
    let attempt = |name: &str, bytes: Vec<u8>| run(folder.write(name, bytes), reader.command, name);
    let name = format!("plain/saved.{}", reader.extension);
    let clean = attempt(&name, reader.text.into());
    if clean.status != Some(reader.status) || !clean.stdout.contains(reader.prints) {
        return vec![format!(
            "{}, {name}: expected `{}`, found {clean}",
            reader.command, reader.prints
        )];
    }
    let forms = FORMS.iter().chain(LOOSE_FORMS.iter().filter(|_| !reader.is_strict));
    let saved = forms.map(|(form, save)| (*form, attempt(&name, save(reader.text)), "plain/"));
    let odd_name = format!("my files [1] ü/SAVED.{}", reader.extension.to_uppercase());
    let renamed = ("another path", attempt(&odd_name, reader.text.into()), "my files [1] ü/");
    let differing =
        saved.chain([renamed]).filter(|it| result(&it.1, it.2) != result(&clean, "plain/"));
    differing
        .map(|(form, found, _)| {
            format!("{}, {name}, {form}:\nexpected {clean}\nfound {found}", reader.command)
        })
        .collect()
}

#[test]
fn designs_and_properties_are_read_however_they_were_saved() {
    assert_no_faults(READERS[..11].iter().flat_map(faults));
}

#[test]
fn specifications_projects_and_traces_are_read_however_they_were_saved() {
    assert_no_faults(READERS[11..].iter().flat_map(faults));
}

#[test]
fn letters_of_latin_1_mean_the_same_in_each_encoding() {
    let text = "entity größe is end; architecture a of GRÖßE is begin
        assert false report \"«é»\" & integer'image(character'pos('é')) severity note; end;";
    let folder = designs();
    let latin1 = text.chars().map(|it| it as u8).collect();
    for bytes in [text.into(), latin1, utf16(text, u16::to_le_bytes)] {
        run(folder.write("e.vhd", bytes), "sim e.vhd --top Größe", "").exits(0).prints("«é»233");
    }
}

#[test]
fn lists_take_paths_as_windows_has_them() {
    let folder = designs();
    folder.write("My Parts/RTL/Half.vhd", super::HALF);
    for (name, text) in [
        ("a.f", "My Parts/RTL/Half.vhd bench.vhd // two files\n"),
        ("b.f", "\"my parts\\rtl\\HALF.VHD\"\n.\\bench.vhd\n"),
        ("c.f", "\"My Parts\\RTL\\*.vhd\" \\\n bench.vhd\n"),
        ("d.toml", "libraries.parts.files = ['my parts\\RTL\\half.vhd', 'bench.vhd']"),
    ] {
        run(folder.write(name, text), "check {} --props p.tl", name).exits(1).prints("20 ns");
    }
    folder.write("two/a.vhd", "").write("two/A.vhd", "").write("e.f", "two/A.VHD");
    if folder.path("two").read_dir().unwrap().count() == 2 {
        run(&folder, "analyze e.f", "").exits(2).complains("there is no file two/A.VHD");
    }
}
