use super::*;

fn bytes(text: &str) -> Vec<u8> {
    match expression(text).kind {
        ExprKind::String(bytes) | ExprKind::BitString(bytes) => bytes,
        other => panic!("not a string: {other:?}"),
    }
}

#[test]
fn integers_have_their_values() {
    for (text, value) in [
        ("1_024", 1024),
        ("3E4", 30_000),
        ("16#fF#", 255),
        ("2#11#e+3", 24),
        ("8:17:", 15),
        ("0e99999999999999999999", 0),
        ("9223372036854775807", i64::MAX),
    ] {
        assert!(
            matches!(expression(text).kind, ExprKind::Integer(found) if found == value),
            "{text}"
        );
    }
}

#[test]
fn reals_have_their_values() {
    for (text, value) in [
        ("1_0.2_5", 10.25),
        ("2.5e-3", 0.0025),
        ("16#A.8#", 10.5),
        ("2#1.1#E-2", 0.375),
        ("3#0.1#", 1.0 / 3.0),
        ("2#1.0#e-1074", f64::from_bits(1)),
        ("16#0.FFFFFFFFFFFFF8#e256", f64::MAX),
    ] {
        assert!(matches!(expression(text).kind, ExprKind::Real(found) if found == value), "{text}");
    }
}

#[test]
fn strings_are_latin_1() {
    assert_eq!(bytes(r#""say ""hi"" -- now""#), br#"say "hi" -- now"#);
    assert_eq!(bytes("%50%% off%"), b"50% off");
    assert_eq!(bytes("\"é→\""), [0xe9, 0xe2, 0x86, 0x92]);
}

#[test]
fn bit_strings_expand() {
    for (text, bits) in [
        (r#"x"A_5""#, "10100101"),
        (r#"O"6""#, "110"),
        (r#"b"""#, ""),
        (r#"x"Z1""#, "ZZZZ0001"),
        (r#"6x"C""#, "001100"),
        (r#"6sx"C""#, "111100"),
        (r#"3SX"E""#, "110"),
        (r#"5ux"1F""#, "11111"),
        (r#"d"37""#, "100101"),
        (r#"8d"5""#, "00000101"),
    ] {
        assert_eq!(bytes(text), bits.as_bytes(), "{text}");
    }
}

#[test]
fn malformed_literals_are_refused() {
    for (text, words) in [
        ("1__0", "underscore"),
        ("1_.0", "underscore"),
        ("17#0#", "from 2 to 16"),
        ("8#18#", "`8` is not a digit in base 8"),
        ("2#.1#", "digit is missing"),
        ("10e-1", "negative exponent"),
        ("9223372036854775808", "too large"),
        ("2#1#e63", "too large"),
        ("1.0e309", "too large"),
        (r#"3x"8""#, "does not fit"),
        (r#"3sx"4""#, "does not fit"),
        (r#"d"1A""#, "not a digit"),
        (r#"x"_1""#, "underscore"),
        (r#"99999999999x"0""#, "limit"),
        ("\"a\tb\"", "control character"),
        ("'→'", "Latin-1"),
        ("a__b", "underscore"),
        ("tail_", "underscore"),
        ("$", "cannot stand here"),
    ] {
        reject(Vhdl2008, &in_constant(text), text, words);
    }
    reject(Vhdl93, &in_constant(r#"b"12""#), r#"b"12""#, "not a digit");
    reject(Vhdl93, &in_constant("\"open\n"), "\"open", "no closing");
    reject(Vhdl2008, "entity e is end; /* open", "/*", "no closing");
}

#[test]
fn only_basic_identifiers_lose_their_case() {
    for (text, name) in [("MiXed", "mixed"), ("ÉTÉ", "été"), (r"\A\\b\", r"\A\\b\"), ("'A'", "'A'")]
    {
        assert_eq!(expression(text).as_ident().unwrap().name.as_str(), name);
    }
}

#[test]
fn a_tick_after_a_prefix_is_not_a_character_literal() {
    let ExprKind::Qualified { operand, .. } = expression("character'('(')").kind else { panic!() };
    let ExprKind::Paren(inner) = operand.kind else { panic!() };
    assert_eq!(inner.as_ident().unwrap().name.as_str(), "'('");
    for text in ["a'b'c", "f(1)'x'y", "p.all'x'y", "p.'1''x'y"] {
        assert!(matches!(expression(text).kind, ExprKind::Attribute { .. }), "{text}");
    }
    assert_eq!(expression("'''").as_ident().unwrap().name.as_str(), "'''");
}

#[test]
fn later_reserved_words_are_identifiers_in_earlier_standards() {
    accept(Vhdl87, &in_architecture("signal shared, xnor, report_line : bit;", ""));
    let text = in_architecture("signal force : bit;", "");
    accept(Vhdl93, &text);
    reject(Vhdl2008, &text, "force", "reserved word since VHDL-2008");
}

#[test]
fn common_habits_get_a_warning() {
    diagnose(Level::Warning, Vhdl93, &in_constant("10ns"), &[("10ns", "space")]);
    let file = r#"file f : text is out "log";"#;
    accept(Vhdl87, &in_architecture(file, ""));
    diagnose(Level::Warning, Vhdl93, &in_architecture(file, ""), &[(file, "write_mode")]);
    diagnose(Level::Warning, Vhdl2008, "`tool on\nentity e is end;", &[("`tool on", "ignored")]);
    diagnose(Level::Warning, Vhdl2008, "-- nothing", &[("", "no design unit")]);
}

#[test]
fn psl_is_parsed_but_its_words_stay_free() {
    for item in [
        "default clock is rising_edge(clk);",
        "check : assert always (req -> next ack) report \"late\";",
        "assert (a -> b);",
        "cover {a; b[*2]};",
        "assume a until_ b;",
    ] {
        accept(Vhdl2008, &in_architecture("", &format!("{item} y <= x;")));
    }
    accept(Vhdl2008, &in_architecture("sequence s is {a; b};", ""));
    let uses = "cover(1); assume <= always; assert never; strong : sequence port map (a);";
    accept(Vhdl2008, &in_architecture("signal property : sequence;", uses));
}
