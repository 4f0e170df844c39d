use super::*;

#[test]
fn messages_name_what_was_likely_meant() {
    for (text, place, words) in [
        (in_process("", "v := 1\n"), "end process", "expected `;`, found `end process`"),
        (in_process("", "if a v := 1; end if;"), "v", "`then`"),
        (in_process("", "if a then null;"), "end process", "`end if`"),
        (in_constant("(a + 1"), ";", "`)`"),
        (in_architecture("", "for i in t generate end generate;"), "for", "needs a label"),
        ("entity e is port (a : bit;); end;".into(), ")", "has no `;`"),
        ("entity e is".into(), "is", "found the end of the file"),
        ("module m;".into(), "module", "expected a design unit"),
    ] {
        reject(Vhdl2008, &text, place, words);
    }
}

#[test]
fn each_faulty_statement_is_reported_once() {
    let text = in_process(
        "variable a : ; variable b : t; variable 3 : t;",
        "a := * 2; if a = then b := 1; end if; b := ); null;",
    );
    let expected = [(";", ""), ("3", ""), ("*", ""), ("then", ""), (")", "")];
    diagnose(Level::Error, Vhdl93, &text, &expected);
}

#[test]
fn a_unit_that_loses_its_structure_does_not_cost_the_next() {
    let text = "entity first is end;
                architecture a of first is begin process (a b) begin x := 1; end process; end;
                entity 2 is end;
                entity last is end;";
    diagnose(Level::Error, Vhdl93, text, &[("b", "expected"), ("2", "an identifier")]);
    let units = parse(Vhdl93, text).file.units;
    assert_eq!(
        units.iter().map(|unit| unit.name().name.as_str()).collect::<Vec<_>>(),
        ["first", "last"]
    );
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    let found = parse(Vhdl93, &in_process("", &"v := ;".repeat(500))).found;
    assert_eq!(found.len(), crate::vhdl::syntax::DIAGNOSTIC_LIMIT);
    assert!(found[found.len() - 1].2.contains("only 50"));
}
