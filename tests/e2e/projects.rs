//! Libraries, `.f` lists, `vhdl_ls.toml` and `vdelta test`.

use crate::support::Folder;

const PACKAGE: &str = "package answers is constant answer : integer := 42; end;";

fn bench(name: &str, body: &str) -> String {
    format!(
        "entity {name} is end;
         architecture test of {name} is begin process begin {body} wait; end process; end;"
    )
}

/// A package for library `util`, and a bench that prints its constant.
fn two_libraries() -> Folder {
    let (folder, body) = (Folder::new(), "report integer'image(util.answers.answer);");
    folder.write("p/vendor/util/answers.vhd", PACKAGE);
    folder.write("p/sim/tb.vhd", format!("library util; {}", bench("tb", body)));
    folder
}

#[test]
fn the_top_can_be_in_any_library() {
    let folder = two_libraries();
    let libraries = ["sim", "--lib", "util=p/vendor", "--lib", "Mine=p/sim"];
    folder.vdelta(libraries).exits(0).prints("note: 42");
    let with = |more: &[&str]| folder.vdelta(libraries.iter().chain(more));
    with(&["--top", "mine.tb(test)"]).exits(0).prints("note: 42");
    with(&["--top", "work.tb"]).exits(2).complains("no entity or configuration");
    with(&["--lib", "other=p/sim", "--top", "tb"]).exits(2).complains("mine.tb, other.tb");
    with(&["--lib", "no-name=p/sim"]).exits(2).complains("cannot be the name of a library");
}

#[test]
fn a_folder_leaves_out_what_a_library_has_taken() {
    let folder = two_libraries();
    folder.vdelta(["sim", "p", "--lib", "util=p/vendor"]).exits(0);
    folder.write("p/user.vhd", "use work.answers.all; package user is end;");
    folder.vdelta(["sim", "p", "--lib", "util=p/vendor"]).exits(2).complains("no unit `answers`");
    folder.vdelta(["sim", "p", "p/vendor", "--lib", "util=p/vendor"]).exits(0);
}

#[test]
fn lists_nest_and_choose_libraries() {
    let folder = two_libraries();
    folder.write("p/vendor/util.f", "-makelib out/util \\\n  util/*.vhd\n-endlib\n-f ../all.f");
    let list = "# one\n// two\n-- three\n/* four\n*/ +incdir+x -F vendor/util.f \"p/sim/tb.vhd\"";
    folder.write("p/all.f", list).write("p/all.txt", "all.f");
    folder.vdelta(["sim", "p/all.f"]).exits(0).prints("note: 42").complains("option is ignored");
    folder.vdelta(["sim", "-f", "p/all.txt"]).exits(0).prints("note: 42");
    folder.write("plain.f", "p/vendor/util/answers.vhd");
    folder.vdelta(["sim", "--lib", "util=plain.f", "p/sim"]).exits(0).prints("note: 42");
}

#[test]
fn a_list_reads_the_environment() {
    let folder = Folder::new();
    folder.write("all.f", "${CARGO_MANIFEST_DIR}/vhdl_models/examples/*.vhd");
    folder.vdelta(["analyze", "all.f", "--top", "counter"]).exits(0);
}

#[test]
fn a_fault_in_a_project_file_has_its_place() {
    for (name, text, place, message) in [
        ("a.f", "\n  gone.vhd", "a.f:2:3", "there is no file gone.vhd"),
        ("a.f", "$VDELTA_UNSET/a.vhd", "a.f:1:1", "`VDELTA_UNSET` is not set"),
        ("a.f", "-work", "a.f:1:1", "needs a value"),
        ("a.f", " \"a.vhd", "a.f:1:2", "not closed"),
        ("a.f", "core.sv", "a.f:1:1", "not supported: Verilog"),
        ("a.toml", "[libraries]\na.files = 3", "a.toml:2:11", "invalid type"),
        ("a.toml", "[libraries]\na.files = ['gone.vhd']", "a.toml:2:12", "there is no file"),
        ("a.toml", "[libraries]\na.files = ['a**/b']", "a.toml:2:12", "pattern is wrong"),
    ] {
        let folder = Folder::new();
        folder.write(name, text).write("core.sv", "");
        folder.vdelta(["analyze", name]).exits(2).complains(place).complains(message);
    }
    Folder::new().vdelta(["sim"]).exits(2).complains("no source files");
}

#[test]
fn vhdl_ls_toml_describes_a_project() {
    let folder = two_libraries();
    let toml = "standard = '1993'
        [libraries]
        ieee.files = ['nowhere/ieee.vhd']
        util = { files = ['vendor/**/*.vhd'], exclude = ['**/broken.vhd'], is_third_party = true }
        mine.files = ['sim/*.vhd', 'none/*.vhd']
        [lint]
        unused = 'error'";
    folder.write("p/vhdl_ls.toml", toml).write("p/vendor/broken.vhd", "not VHDL");
    folder.write("p/vendor/demo.vhd", bench("context", "assert false;"));
    for project in ["p", "p/vhdl_ls.toml"] {
        folder.vdelta(["sim", project, "--top", "tb"]).exits(0).complains("matches no file");
    }
    folder.vdelta(["analyze", "p", "--std", "2008"]).exits(2).complains("found `context`");
    folder.write("vhdl_ls.toml", toml.replace("['", "['p/"));
    assert_eq!(folder.vdelta(["test"]).exits(0).stdout, "pass    mine.tb\n1 bench: 1 pass\n");
}

fn suite() -> Folder {
    let folder = Folder::new();
    let others = "
        entity harness is end; architecture test of harness is begin assert false; end;
        entity part is port (a : bit); end; architecture test of part is begin assert false; end;
        entity d_two is generic (n : natural := 1); end;
        architecture one of d_two is begin assert n = 1; end;
        architecture two of d_two is begin none : if n > 9 generate it : entity work.harness; end generate; end;
        entity configured is end; architecture test of configured is begin end;
        configuration c_chosen of configured is for test end for; end;";
    folder.write("a.vhd", bench("a_good", "report \"all well\"; wait for 9 ns;"));
    folder.write("b.vhd", bench("b_bad", "wait for 5 ns; report \"1 < 2 & <b>\" severity error;"));
    folder.write("others.vhd", others);
    folder
}

#[test]
fn test_runs_every_bench_and_sums_up() {
    let folder = suite();
    let outcome = folder.vdelta(["test", ".", "--junit", "out.xml", "-j", "3"]).exits(1);
    let expected = "pass    work.a_good\nfail    work.b_bad\n          \
        ./b.vhd:2:75: @5 ns: error: 1 < 2 & <b>\npass    work.c_chosen\npass    work.d_two(one)\n\
        pass    work.d_two(two)\n5 benches: 4 pass, 1 fail\n";
    assert_eq!(outcome.stdout, expected);
    let xml = folder.read("out.xml");
    for part in [r#"tests="5" failures="1" errors="0""#, "1 &lt; 2 &amp; &lt;b&gt;", "all well"] {
        assert!(xml.contains(part), "{part} is not in {xml}");
    }
    folder.vdelta(["test", ".", "--junit", "a.vhd"]).exits(2).complains("one of the inputs");
}

#[test]
fn test_chooses_benches_and_passes_options_on() {
    let folder = suite();
    let test = |more: &[&str]| folder.vdelta(["test", "."].iter().chain(more));
    let shards = ["1/2", "2/2"].map(|shard| test(&["--list", "--shard", shard]).exits(0).stdout);
    assert_eq!(shards[0], "work.a_good\nwork.c_chosen\nwork.d_two(two)\n");
    assert_eq!(shards[1], "work.b_bad\nwork.d_two(one)\n");
    test(&["--shard", "9/9"]).exits(0).prints("no bench");
    test(&["--shard", "0/2"]).exits(2).complains("from 1 to N");
    test(&["--filter", "A_*", "-v"]).exits(0).prints("all well").prints("1 bench: 1 pass");
    test(&["--filter", "z*"]).exits(2).complains("leave no test bench");
    test(&["--top", "b_bad", "--stop-time", "4ns"]).exits(0);
    test(&["--top", "b_bad", "--", "--stop-time", "4ns"]).exits(0);
    test(&["--exclude", "[bc]*", "-g", "N=2"])
        .exits(1)
        .prints("fail    work.d_two(one)")
        .prints("2 pass");
    test(&["-g", "m=2"]).exits(2).complains("no test bench has a generic `m`");
}

#[test]
fn test_survives_benches_that_hang_or_cannot_run() {
    let folder = Folder::new();
    folder.write("hangs.vhd", bench("hangs", "loop wait for 1 ns; end loop;"));
    folder.vdelta(["test", ".", "--timeout", "0.2"]).exits(1).prints("time limit of 0.2 s");
    folder.write(
        "open.vhd",
        "entity needs is generic (n : natural); end; architecture a of needs is begin end;",
    );
    folder
        .vdelta(["test", ".", "--stop-time", "9ns"])
        .exits(2)
        .prints("2 benches: 1 pass, 1 error");
    folder.write("answers.vhd", PACKAGE);
    folder.vdelta(["test", "answers.vhd"]).exits(2).complains("no test bench");
}

/// Each folder has its own `settings`, `dut` and `tb`, in files of their own. `probe` is shared.
fn sibling_folders() -> Folder {
    let folder = Folder::new();
    let entity = "entity dut is port (y : out integer); end;";
    let dut = |value: u32| format!("architecture rtl of dut is begin y <= {value}; end;");
    folder.write("s/dut.vhd", format!("{entity} {}", dut(3)));
    folder.write(
        "s/probe.vhd",
        "entity probe is port (y : integer); end;
         architecture a of probe is begin
           assert y = work.settings.wanted or y < 0 report \"found \" & integer'image(y);
         end;",
    );
    for (name, wanted, own_dut) in [("a", 1, Some(1)), ("b", 5, Some(2)), ("c", 3, None)] {
        let write = |file: &str, text: &str| {
            folder.write(&format!("s/{name}/{file}"), text);
        };
        let settings = format!("constant wanted : integer; constant only_{name} : bit := '0';");
        write("settings.vhd", &format!("package settings is {settings} end;"));
        write(
            "body.vhd",
            &format!("package body settings is constant wanted : integer := {wanted}; end;"),
        );
        own_dut.inspect(|&value| write("rtl/dut.vhd", &format!("{entity} {}", dut(value))));
        write("tb.vhd", "entity tb is end;");
        let architecture = format!(
            "architecture sim of tb is
               component dut is port (y : out integer); end component;
               signal y : integer; signal b : bit := work.settings.only_{name};
             begin d : dut port map (y); p : entity work.probe port map (y); end;"
        );
        write("sim.vhd", &architecture);
    }
    folder
}

#[test]
fn benches_of_one_name_all_run_with_the_units_nearest_to_them() {
    let folder = sibling_folders();
    let outcome = folder.vdelta(["test", "s", "--junit", "r.xml"]).exits(1).prints("found 2");
    let outcome =
        outcome.prints("pass    work.tb@s/a/sim.vhd").prints("fail    work.tb@s/b/sim.vhd");
    outcome.prints("pass    work.tb@s/c/sim.vhd").prints("3 benches: 2 pass, 1 fail");
    assert!(folder.read("r.xml").contains(r#"name="tb@s/b/sim.vhd""#));
    folder
        .vdelta(["test", "s", "--filter", "tb", "--exclude", "*@s/b/*"])
        .exits(0)
        .prints("2 pass");
    folder.vdelta(["test", "s", "--top", "tb"]).exits(1).prints("3 benches");

    // A configuration hides only its own `tb`, and an error stops only the benches that meet it.
    folder.write("s/a/cfg.vhd", "configuration cfg of tb is for sim end for; end;");
    folder.write("s/b/body.vhd", "package body settings is constant wanted : integer := x; end;");
    let outcome = folder.vdelta(["test", "s"]).exits(2).prints("pass    work.cfg");
    outcome.prints("error   work.tb@s/b/sim.vhd").prints("3 benches: 2 pass, 1 error");
}

#[test]
fn a_bench_is_not_hidden_by_a_use_of_its_name_in_another_library() {
    let folder = Folder::new();
    folder.write("a.vhd", bench("tb", "") + "configuration cfg of tb is for test end for; end;");
    folder.write("b.vhd", bench("tb", "assert false;"));
    folder.vdelta(["test", "--lib", "a=a.vhd", "--lib", "b=b.vhd"]).exits(1).prints("fail    b.tb");
}
