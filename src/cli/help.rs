//! The ends of the help pages. A test runs every example, in the order given.

use clap::builder::{StyledStr, Styles};

/// Comments and commands, and the page of the manual that says more.
pub(super) struct Examples(&'static str, &'static str);

impl From<Examples> for StyledStr {
    fn from(Examples(lines, page): Examples) -> StyledStr {
        let heading = *Styles::default().get_header();
        let lines: String = lines.lines().map(|line| format!("  {line}\n")).collect();
        let text = format!("{heading}Examples:{heading:#}\n{lines}\n");
        (text
            + &format!("The example files and the manual, {page}, are in vdelta's source folder."))
            .into()
    }
}

pub(super) fn top() -> StyledStr {
    let heading = *Styles::default().get_header();
    let examples = Examples(
        "\
# Simulate a test bench. Sources come in any order
vdelta sim vhdl_models/examples testbenches --top counter_tb
# Check temporal properties as it runs
vdelta check vhdl_models/examples testbenches --top counter_tb --props testbenches/counter.tl
# Generate test patterns
vdelta atpg vhdl_models/examples/skip_adder.vhd --patterns adder.test
# The options and examples of one command
vdelta sim --help",
        "README.md",
    );
    let text = format!(
        "\
{heading}Exit status:{heading:#}
  0  The job ran and the design passed
  1  The design failed
  2  The input or the command line is wrong, or not supported

{heading}Environment:{heading:#}
  NO_COLOR  Set it to print no colour

{}",
        StyledStr::from(examples).ansi()
    );
    text.into()
}

pub(super) const ANALYZE: Examples = Examples(
    "\
# Two folders, as VHDL-93
vdelta analyze vhdl_models/examples testbenches --std 93
# A file with a misspelt name
vdelta analyze vhdl_models/mistakes/timer.vhd  # status 2",
    "docs/analysis.md",
);

pub(super) const SIM: Examples = Examples(
    "\
# Run a test bench, and write its waves
vdelta sim vhdl_models/examples testbenches --top counter_tb --wave counter.fst
# With no test bench: a clock and 100 random vectors, and a value for a generic
vdelta sim vhdl_models/examples --top traffic_light -g green_cycles=3 --clock clk=10ns --random 100",
    "docs/simulation.md",
);

pub(super) const TEST: Examples = Examples(
    "\
# Run every test bench, and write a report for CI
vdelta test vhdl_models/examples testbenches --junit results.xml
# Run some, with an option for each simulation
vdelta test vhdl_models/examples testbenches --filter 'traffic_*' -- --library-warnings off",
    "docs/suites.md",
);

pub(super) const CHECK: Examples = Examples(
    "\
# Check formulas as a test bench runs, and write a page with the waveforms
vdelta check vhdl_models/examples testbenches --top counter_tb --props testbenches/counter.tl --html report.html
# Check a wave file, from any simulator
vdelta sim vhdl_models/examples testbenches --top counter_tb --wave counter.vcd
vdelta check --trace counter.vcd --props testbenches/counter.tl",
    "docs/properties.md",
);

pub(super) const DIAGRAM: Examples = Examples(
    "\
# Save the formulas, to edit them
vdelta diagram testbenches/counter.json5 > drawn.tl",
    "docs/diagrams.md",
);

pub(super) const ATPG: Examples = Examples(
    "\
# Write the patterns, and a test bench that applies them
vdelta atpg vhdl_models/examples/skip_adder.vhd --patterns adder.test --testbench adder_tb.vhd
# For one entity of a folder, with a page that shows the coverage
vdelta atpg vhdl_models/examples --top counter --html coverage.html",
    "docs/atpg.md",
);

pub(super) const FAULTSIM: Examples = Examples(
    "\
# Generate patterns, then grade them and list the faults that they miss
vdelta atpg vhdl_models/examples/skip_adder.vhd --patterns adder.csv
vdelta faultsim vhdl_models/examples/skip_adder.vhd --patterns adder.csv --undetected missed.txt",
    "docs/atpg.md",
);

pub(super) const SYNTH: Examples = Examples(
    "\
# The smallest netlist with a clock period of 20 ns
vdelta synth vhdl_models/synth/gcd.uhdl --max-delay 20ns -o gcd.vhd
# The fastest netlist within 900 gates, from RTL
vdelta synth vhdl_models/synth/gcd.vhd --max-area 900 --minimize delay -o fast.vhd",
    "docs/synth.md",
);

pub(super) const VERIFY: Examples = Examples(
    "\
# Find the wrong gate in a full adder, and draw the suspects
vdelta verify tests/verify/full_adder.vhd --spec tests/verify/full_adder.eqn --html suspects.html  # status 1
# Prove a netlist equal to the RTL that it came from
vdelta synth vhdl_models/synth/gcd.vhd -o gates.vhd
vdelta verify gates.vhd --spec vhdl_models/synth/gcd.vhd",
    "docs/verify.md",
);

pub(super) const COMPLETIONS: Examples = Examples(
    "\
# For this bash session, or as a line of ~/.bashrc
source <(vdelta completions bash)
# For zsh: put this file in a folder of $fpath
vdelta completions zsh > _vdelta
# For fish: put this file in ~/.config/fish/completions
vdelta completions fish > vdelta.fish",
    "docs/install.md",
);
