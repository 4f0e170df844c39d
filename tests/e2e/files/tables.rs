//! Vectors, patterns and specifications are tables, and take the same layouts.

use super::{designs, run};
use crate::support::assert_no_faults;

type Grid = Vec<Vec<String>>;
type Layout = (&'static str, fn(Grid) -> String);

/// A command, a clean table, and part of the output.
const USES: [(&str, &str, &str); 3] = [
    (
        "sim probe.vhd --vectors {}",
        "a,b,v\n1,0,0011\n0,1,1010\n1,1,0001",
        "0:10/0011 10:01/1010 20:11/0001",
    ),
    ("faultsim half.vhd --patterns {}", "a,b,carry\n1,0,0\n0,0,0\n1,1,1", "pattern 1: 10 detects"),
    ("verify wrong.vhd --spec {}", "a,b,carry\n1,0,0\n0,0,0\n1,1,1", "counterexample: a=1 b=0"),
];

fn joined(grid: Grid, separator: &str) -> String {
    grid.iter().map(|row| row.join(separator) + "\n").collect()
}

fn each_cell(grid: Grid, change: fn(&str) -> String) -> Grid {
    grid.iter().map(|row| row.iter().map(|cell| change(cell)).collect()).collect()
}

fn numbered(mut grid: Grid, heading: &str) -> Grid {
    for (number, row) in grid.iter_mut().enumerate() {
        row.insert(0, if number == 0 { heading.into() } else { number.to_string() });
    }
    grid
}

const LAYOUTS: [Layout; 17] = [
    ("remarks", |grid| {
        joined(grid, ",").replace('\n', ",\"as, planned\"\n").replacen(
            "\"as, planned\"",
            "Notes",
            1,
        )
    }),
    ("bits with a point", |grid| {
        joined(
            each_cell(
                grid,
                |it| if matches!(it, "0" | "1") { format!("{it}.0") } else { it.into() },
            ),
            ",",
        )
    }),
    ("semicolons", |grid| joined(grid, ";")),
    ("tabs", |grid| joined(grid, "\t")),
    ("a declared separator", |grid| format!("sep=|\n{}", joined(grid, "|"))),
    ("quotes", |grid| joined(each_cell(grid, |it| format!("\"{it}\"")), ",")),
    ("spaces around quotes", |grid| joined(each_cell(grid, |it| format!(" \"{it} \"\u{a0}")), ";")),
    ("blank rows", |grid| format!("\n;;\n{}", joined(grid, ";").replace('\n', "\n\n;;\n"))),
    ("a title", |grid| {
        format!("Tests, by Zoë, 2, 3, 4, 5, 6, 7, 8, 9, ten\n\n{}", joined(grid, ";"))
    }),
    ("a title that names a port", |grid| {
        format!("Input:,a\nDate:,1/2/2024\n{}", joined(grid, ","))
    }),
    ("columns in reverse", |mut grid| {
        grid.iter_mut().for_each(|row| row.reverse());
        joined(grid, ",")
    }),
    ("empty cells at the end", |grid| joined(grid, ",").replace('\n', ",,,\n")),
    ("empty columns", |grid| format!(",{}", joined(grid, ",,").replace('\n', "\n,"))),
    ("numbered rows", |grid| joined(numbered(grid, ""), ",")),
    ("rows numbered under #", |grid| joined(numbered(grid, "#"), ",")),
    ("the header as a comment", |mut grid| {
        grid.iter_mut().for_each(|row| row.reverse());
        format!("# {}", joined(grid, ","))
    }),
    ("digits guarded as text", |grid| {
        let guard =
            |it: &str| if it.starts_with(['0', '1']) { format!("=\"{it}\"") } else { it.into() };
        joined(each_cell(grid, guard), ",")
    }),
];

#[test]
fn every_table_takes_every_layout() {
    let (folder, mut faults) = (designs(), Vec::new());
    for (command, text, expected) in USES {
        let clean = run(folder.write("t.csv", text), command, "t.csv").prints(expected);
        let grid: Grid = text.lines().map(|it| it.split(',').map(String::from).collect()).collect();
        let layouts = LAYOUTS.iter().map(|(name, lay_out)| (*name, "t.csv", lay_out(grid.clone())));
        for (layout, name, text) in layouts.chain([("tabs", "t.tsv", joined(grid.clone(), "\t"))]) {
            let found = run(folder.write(name, text), command, name);
            if found.to_string() != clean.to_string() {
                faults
                    .push(format!("{command}, {name}, {layout}:\nexpected {clean}\nfound {found}"));
            }
        }
    }
    assert_no_faults(faults);
}

#[test]
fn times_are_read_as_spreadsheets_write_them() {
    let folder = designs();
    for text in
        ["Time (µs);a\n0;1\n0,025;0", "time [s],a\n0,1\n2.5E-08,0", "time\ta\n0\t1\n0,025 us\t0"]
    {
        run(folder.write("t.csv", text), USES[0].0, "t.csv").exits(0).prints(" 25:00/");
    }
}

#[test]
fn an_ambiguous_table_names_the_cause() {
    let folder = designs();
    folder.write(
        "wide.vhd",
        "entity wide is port (v : in bit_vector(3 downto 0); y : out bit); end;
        architecture a of wide is begin y <= v(0); end;",
    );
    let [vectors, patterns, spec] = USES.map(|it| it.0);
    for (command, text, status, cause) in [
        (vectors, "a,v\n1,11\n1,1100", 2, "drops leading zeros"),
        (vectors, "a,v\n1,1\n1,10\n1,11", 0, "read as a decimal number"),
        ("faultsim wide.vhd --patterns {}", "v\n11", 2, "drops leading zeros"),
        ("verify wide.vhd --spec {}", "v,y\n11,1", 2, "drops leading zeros"),
        (vectors, "a,v\n1,1.1E+11", 2, "rounds long numbers"),
        (vectors, "time (ns);a\n1,500;1", 2, "a decimal point or part the thousands"),
        (vectors, "a,b\n1,\n0,", 0, "this column has no values"),
        (vectors, "a b\n1 0", 2, "commas, semicolons or tabs"),
        (vectors, "0,0\na,b\n1,1", 2, "stands above the header"),
        (patterns, "a,b\n#REF!,1\n1,1", 2, "a formula in the spreadsheet has failed"),
        (patterns, "in1,in2\n1,1", 0, "taken in the order of the ports"),
        (spec, "a,b,carry\n1,,0", 2, "no value for `b`"),
        (spec, "a,,carry\n1,1,0", 2, "this column has no name"),
        (spec, "a,b,carry\n1,–,0", 2, "U+2013 is a dash"),
        (spec, "a,b\u{200b},carry\n1,1,0", 2, "U+200B is invisible"),
        (spec, "1,1,0", 2, "no row names a port"),
    ] {
        run(folder.write("t.csv", text), command, "t.csv").exits(status).complains(cause);
    }
}

#[test]
fn a_pattern_with_no_number_is_not_taken_for_a_heading() {
    let folder = designs();
    folder.write("t.test", "* Inputs\n a b\n10 10\n2: 11 01\n");
    run(&folder, USES[1].0, "t.test").exits(0).prints("pattern 1: 10 ").prints("pattern 2: 11 ");
}
