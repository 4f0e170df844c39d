//! Cells from a Liberty file.

use super::synthesise;
use crate::support::Folder;

const NAND: &str = "UHDL; interface_view: it; inputs: .a, .b; outputs: .y;
    behavior_view: it; function: main: clk; 1: y <- a & b; endUHDL.";

const CELLS: &str = r#"/* Made up. */
library (tiny) {
  time_unit : "100ps" ;
  vil : 0.3 * VDD
  lu_table_template (grid) {
    variable_1 : input_net_transition; variable_2 : total_output_net_capacitance;
    index_1 ("0, 4"); index_2 ("1, 5");
  }
  cell (INV) { area : 1.25;
    pin (IN) { direction : input; capacitance : 1; }
    pin (OUT) { direction : output; function : "IN'";
      timing () { related_pin : "IN";
        cell_rise (grid) { values ("1, 3", \
                                   "3, 5"); }
        rise_transition (scalar) { values ("2"); } } } }
  cell (NAND) { area : 2.5;
    pin (A, B) { direction : input; capacitance : 3; }
    pin (Z) { direction : output; function : "!A | !B";
      timing () { related_pin : "A B";
        cell_rise (scalar) { values ("1"); }
        cell_fall (grid) { index_2 ("0, 1"); values ("2, 3", "2, 3"); } } } }
  cell (AND) { area : 0.5; dont_use : true;
    pin (A, B) { direction : input; }
    pin (Z) { direction : output; function : "A & B"; } }
  cell (DFF) { area : 10;
    ff (IQ, IQN) { next_state : "D"; clocked_on : "CK"; }
    pin (CK) { direction : input; }
    pin (D) { direction : input;
      timing () { related_pin : CK; timing_type : hold_rising; rise_constraint (scalar) { values ("9"); } }
      timing () { related_pin : CK; timing_type : setup_rising; rise_constraint (scalar) { values ("0.5"); } } }
    pin (QN) { direction : output; function : "IQN"; }
    pin (Q) { direction : output; function : "IQ";
      timing () { related_pin : CK; timing_type : rising_edge; cell_rise (scalar) { values ("4"); } } } }
}"#;

/// The load is 3 and the transition 2. The inverter then takes 3, and 0.5 more for each unit of
/// load. The NAND takes 5, and 1 for its heavier pins. With the setup that is 9.5 times 100 ps.
#[test]
fn delays_follow_the_stated_model() {
    let folder = Folder::new();
    folder.write("it.uhdl", NAND).write("tiny.lib", CELLS);
    let report = synthesise(&folder, &["it.uhdl", "--liberty", "tiny.lib"]);
    assert_eq!(
        (report["area"].as_f64(), report["delay_fs"].as_i64()),
        (Some(13.75), Some(950_000))
    );
    folder.vdelta(["analyze", "netlist.vhd"]).exits(0);
    let arguments = ["synth", "it.uhdl", "--liberty", "tiny.lib", "--max-area", "13.749"];
    folder.vdelta(arguments).exits(1).prints("needs at least 13.75 area units");
}

#[test]
fn a_bad_library_is_refused_with_the_cause() {
    for (good, bad, complaint) in [
        ("\"IN'\"", "\"IN\"", "has no inverter"),
        ("!A | !B", "!A ^ B", "has no NAND"),
        ("!A | !B", "!A | C", "not a function of the cell's inputs"),
        ("\"3, 5\"", "\"3\"", "has 3 values, and its indices need 4"),
        ("area : 2.5", "area : big", "`big` is not a number"),
        ("clocked_on : \"CK\"", "clocked_on : \"!CK\"", "no flip-flop with a rising edge"),
        ("library (tiny) {", "entity tiny is", "expected `library`"),
    ] {
        let folder = Folder::new();
        folder.write("it.uhdl", NAND).write("tiny.lib", CELLS.replace(good, bad));
        folder.vdelta(["synth", "it.uhdl", "--liberty", "tiny.lib"]).exits(2).complains(complaint);
    }
}
