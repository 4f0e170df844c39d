use super::*;

const NAMES: [&str; 8] = ["a", "b", "x", "h", "10", "11", "+v", "p,\"q\""];

fn read(text: &str) -> Result<Table<'_>, Diagnostic> {
    Table::read(text, 1, &|name| NAMES.contains(&name))
}

/// The header, a colon, and the rows.
fn outline(text: &str) -> String {
    let table = read(text).unwrap();
    let join = |row: &Row| row.cells.iter().map(|it| &*it.text).collect::<Vec<_>>().join("|");
    let rows: Vec<_> = table.rows().map(|row| join(&row)).collect();
    format!("{}: {}", table.header.as_ref().map(join).unwrap_or_default(), rows.join(" "))
}

#[test]
fn the_header_is_found_under_any_title_and_with_any_separator() {
    for text in [
        "a,b\n0,1\n",
        "sep=|\na|b\n0|1",
        "\"sep=;\"\n\"a\" ; \"b\";;\n;;;\n\u{a0}0;1\u{a0};;\n",
        "One, two, three, four, five, six\na;b\n0;1",
        "Clock:\ta\nDate:\t2024-01-02\n-----\n\na\tb\n0\t1\n",
        "a\na,b\n0,1",
        "\"A title\nin two lines\",\na,b\n  # a comment\n0,1",
        "\"Tests\" of a 5\" board\na,b\n0,1",
        "# a,b\n0,1",
    ] {
        assert_eq!(outline(text), "a|b: 0|1", "{text}");
    }
}

#[test]
fn names_that_look_like_bits_make_a_header_only_at_the_top() {
    assert_eq!(outline("x,h\nx,h\n"), "x|h: x|h");
    assert_eq!(outline("11,10\n0,1\n"), "11|10: 0|1");
    assert_eq!(outline("Title\n00,01\n11,10\n"), ": 00|01 11|10");
}

#[test]
fn no_row_of_values_is_passed_over() {
    assert_eq!(outline("1,O,0\n1,1,0"), ": 1|O|0 1|1|0");
    assert_eq!(outline("a,b\n#REF!,1\n"), "a|b: #REF!|1");
    assert_eq!(outline("a,b\n\"0,1\n1,1\n"), "a|b: \"0|1 1|1");
    let error = read("0,0\na,b\n0,1\n").err().unwrap();
    assert_eq!(error.message, "this row of values stands above the header");
}

#[test]
fn cells_lose_their_quotes_and_guards_and_keep_their_place() {
    let text = "a,b\nx\"2A\", \"\"\"01\"\"\"\n=\"0011\",'0011\n'1',\"=\"\"01\"\"\"";
    assert_eq!(outline(text), "a|b: x\"2A\"|\"01\" 0011|0011 '1'|01");
    assert_eq!(read(text).unwrap().rows().next().unwrap().cells[1].span, Span::new(12, 20));
}

#[test]
fn headings_are_read_back_and_are_no_formulas() {
    let header = [heading("+v"), heading("p,\"q\"")].join(",");
    assert_eq!(header, "'+v,\"p,\"\"q\"\"\"");
    assert_eq!(outline(&format!("{header}\n0,1")), "+v|p,\"q\": 0|1");
}

#[test]
fn a_numbering_counts_past_one() {
    for (text, expected) in
        [(",a\n0,1\n1,1\n2,1", true), (",a\n0,1\n1,1", false), (",a\n1,1\n3,1", false)]
    {
        assert_eq!(read(text).unwrap().is_numbering(0), expected, "{text}");
    }
}
