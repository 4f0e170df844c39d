//! The memory and the stack that the system gives.

use super::gates::logic;
use super::*;
use crate::support::project;

#[test]
fn every_command_runs_under_a_small_cap() {
    let (examples, benches) = (project("vhdl_models/examples"), project("testbenches"));
    let counter = format!("'{examples}' '{benches}' --top counter_tb");
    let (adder, properties) =
        (format!("'{examples}/skip_adder.vhd'"), format!("'{benches}/counter.tl'"));
    // mimalloc takes a gigabyte at the start if it can, which leaves little of the second cap.
    for cap in ["-v 500000", "-v 1250000", "-d 500000"] {
        let folder = Folder::new();
        folder.write("top.vhd", logic("", "y <= a xor b;")).write("tb.vhd", design("", ""));
        for command in [
            format!("check {counter} --props {properties} --wave run.fst --engine compile"),
            format!("check --trace run.fst --props {properties}"),
            format!("atpg {adder} --threads 64 --patterns p.test"),
            format!("faultsim {adder} --patterns p.test"),
            format!("verify {adder} --spec {adder}"),
            "synth top.vhd --threads 64".into(),
            "test tb.vhd".into(),
        ] {
            under(&format!("ulimit {cap}; ulimit -t 120"), &folder, &command).exits(0);
        }
    }
}

/// Transactions are not in the model's count, and each of these holds 10 kB.
fn hoarder() -> Folder {
    let statement = "process begin s <= transport not s after 1 hr; wait for 1 ns; end process;";
    let folder = Folder::new();
    folder.write("top.vhd", design("signal s : bit_vector(1 to 10000);", statement));
    folder
}

#[test]
fn a_refused_allocation_names_the_cap_and_leaves_no_draft() {
    let folder = hoarder();
    under("ulimit -v 512000; ulimit -t 120", &folder, "sim top.vhd --wave run.vcd")
        .refuses("out of memory: the limit is 500 MB, set by `ulimit -v`");
    assert_eq!(folder.path("").read_dir().unwrap().count(), 1);
    sim(&program("variable v : integer_vector(1 to 500000000);", "v(x) := 1;"))
        .complains("top.vhd:")
        .refuses("set by `ulimit -v`");
}

/// A container's cap is watched in the same way, but a test cannot set one.
#[test]
fn memory_that_would_be_granted_is_watched() {
    under(&format!("{CAPS}; ulimit -m 204800"), &hoarder(), "sim top.vhd")
        .refuses("out of memory: the limit is 200 MB, set by `ulimit -m`");
}

#[test]
#[ignore = "takes over 1 GB"]
fn a_run_cannot_outgrow_max_memory_by_much() {
    under("ulimit -v 4000000; ulimit -t 120", &hoarder(), "sim top.vhd --max-memory 10")
        .refuses("set by --max-memory and the size of the design");
}

#[test]
fn cancelled_transactions_and_timeouts_take_no_lasting_memory() {
    let watchdogs = "process begin for i in 1 to 700000 loop kick <= not kick; wait for 1 ns; end loop;
          std.env.finish; end process;
        process (kick) begin bark <= '0', '1' after 1 sec; wide <= \"00\", \"11\" after 2 sec; end process;
        process begin wait on kick for 3 sec; end process;";
    let folder = Folder::new();
    let signals = "signal kick, bark : bit; signal wide : bit_vector(1 to 2);";
    folder.write("top.vhd", design(signals, watchdogs));
    under(&format!("{CAPS}; ulimit -m 102400"), &folder, "sim top.vhd").exits(0);
}

/// The stack is then 36 MB.
const SMALL_STACK: &str = "ulimit -v 300000; ulimit -t 120";

#[test]
fn a_full_stack_is_a_refusal() {
    let folder = Folder::new();
    let packages = each(30_000, "use work.p<j>.all; package p<i> is end;\n");
    folder.write("units.vhd", packages + "package p30000 is end;");
    under(SMALL_STACK, &folder, "analyze units.vhd")
        .refuses("units that need later ones are nested past the limit of the stack");

    let call = nest(2_000, "not (", "f(n - 1, v)", ")");
    let function = format!(
        "function f (n : natural; v : std_logic) return std_logic is
         begin if n = 0 then return v; end if; return {call}; end;"
    );
    folder.write("calls.vhd", logic(&function, "y <= f(3000, a);"));
    under(CAPS, &folder, "atpg calls.vhd")
        .refuses("calls and expressions are nested past the limit of the stack");
}

#[test]
#[ignore = "writes 100,000 files"]
fn running_into_the_end_of_the_stack_is_a_refusal() {
    let folder = Folder::new();
    for list in 0..100_000 {
        folder.write(&format!("{list}.f"), format!("-f {}.f", list + 1));
    }
    under(SMALL_STACK, &folder, "analyze 0.f")
        .refuses("the input is nested past the limit of the stack");
}
