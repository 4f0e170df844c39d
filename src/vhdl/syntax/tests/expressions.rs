use super::*;

/// The tree, with a pair of brackets for each operator.
fn shape(expr: &Expr) -> String {
    match &expr.kind {
        ExprKind::Name(name) => name.to_string(),
        ExprKind::Paren(inner) => format!("({})", shape(inner)),
        ExprKind::Unary { op, operand, .. } => format!("[{} {}]", op.text(), shape(operand)),
        ExprKind::Binary { op, left, right, .. } => {
            format!("[{} {} {}]", shape(left), op.text(), shape(right))
        }
        ExprKind::Call { prefix, args } => format!("{}/{}", shape(prefix), args.len()),
        other => panic!("no shape for {other:?}"),
    }
}

#[test]
fn operators_bind_as_the_lrm_says() {
    for (text, expected) in [
        ("a - b - c", "[[a - b] - c]"),
        ("-a * b + c", "[[- [a * b]] + c]"),
        ("-a ** b", "[- [a ** b]]"),
        ("a & b SLL c", "[[a & b] sll c]"),
        ("not a = b and c ?<= d", "[[[not a] = b] and [c ?<= d]]"),
        ("xor a or abs b mod c", "[[xor a] or [[abs b] mod c]]"),
        ("a and (b or c)", "[a and ([b or c])]"),
        ("?? a", "[?? a]"),
        (r#""AND"(a, b)"#, r#""and"/2"#),
        ("m(i, j)(k downto 0)", "m/2/1"),
    ] {
        assert_eq!(shape(&expression(text)), expected);
    }
}

#[test]
fn misplaced_operators_and_elements_are_refused() {
    for (text, place, words) in [
        ("a and b or c", "or", "cannot follow `and`"),
        ("a nor b NOR c", "NOR", "cannot follow `nor`"),
        ("a * -b", "-", "parentheses"),
        ("abs not a", "not", "parentheses"),
        ("a < b = c", "=", "parentheses"),
        ("(others => 0, 1 => 1)", "others", "last"),
        ("(1 | others => 0)", "others", "only choice"),
        ("(1 => a, b)", "b", "positional"),
        ("(a = b => c)", "a = b", "parentheses"),
        ("f(x => a, b)", "b", "positional"),
        ("f(inertial b)", "inertial b", "port map"),
        ("f()", ")", "expected an expression"),
        ("(1 to 2)", "1 to 2", "found a range"),
        (r#""plus"(a, b)"#, r#""plus""#, "not an operator symbol"),
        ("t(1)'(a)", "t(1)", "without a constraint"),
        ("<< signal @lib.s : bit >>", "<< signal @lib.s : bit >>", "a package"),
    ] {
        reject(Vhdl2008, &in_constant(text), place, words);
    }
}

#[test]
fn an_external_name_keeps_its_path() {
    let ExprKind::External(name) = expression("<<variable ^.^.g(2).v : t(0 to 1)>>").kind else {
        panic!()
    };
    assert_eq!((name.class, name.start), (ObjectClass::Variable, PathStart::Relative(2)));
    let path: Vec<_> =
        name.path.iter().map(|it| (it.name.name.as_str(), it.index.is_some())).collect();
    assert_eq!(path, [("g", true), ("v", false)]);
}

#[test]
fn resolution_indications_nest() {
    fn show(resolution: &Resolution) -> String {
        match resolution {
            Resolution::Function(name) => shape(name),
            Resolution::Elements(inner, _) => format!("each {}", show(inner)),
            Resolution::Record(fields, _) => fields
                .iter()
                .map(|(field, inner)| format!("<{}: {}>", field.name, show(inner)))
                .collect(),
        }
    }
    for (text, expected) in [
        ("f", "f"),
        ("((f))", "each each f"),
        ("(a f)", "<a: f>"),
        ("(a (f), b (c g, d h))", "<a: each f><b: <c: g><d: h>>"),
    ] {
        let signal = object(&in_architecture(&format!("signal s : {text} t(open)(0 to 1);"), ""));
        assert_eq!(show(&signal.subtype.resolution.unwrap()), expected);
        assert_eq!(shape(&signal.subtype.mark), "t/1/1");
    }
}

#[test]
fn nesting_has_a_limit() {
    let check = || {
        let texts = |depth: usize| {
            [
                in_constant(&format!("{}1{}", "(".repeat(depth), ")".repeat(depth))),
                in_constant(&format!("1{}", "+1".repeat(depth))),
                in_process("", &["loop ".repeat(depth), "end loop;".repeat(depth)].concat()),
            ]
        };
        for (shallow, deep) in texts(9_990).iter().zip(texts(20_010)) {
            accept(Vhdl2008, shallow);
            reject(Vhdl2008, &deep, "", "limit of 10000 levels");
        }
    };
    std::thread::Builder::new().stack_size(64 << 20).spawn(check).unwrap().join().unwrap();
}
