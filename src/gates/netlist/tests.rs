use super::*;

fn first_error(text: &str) -> String {
    Netlist::from_bench(text).unwrap_err().remove(0).message
}

#[test]
fn gates_are_sorted_and_flip_flops_come_last() {
    let text = "OUTPUT(y)\ny = NAND(h, Q) # late\nq = DFF(h)\nh = XOR(a, b)\nINPUT(a)\nINPUT(b)";
    let netlist = Netlist::from_bench(text).unwrap();
    let names: Vec<_> = netlist.ids().map(|id| netlist.net(id).name.to_lowercase()).collect();
    assert_eq!(names, ["a", "b", "q", "h", "y"]);
    assert_eq!(netlist.output_names(), ["y", "q"]);
    let values = netlist.evaluate(&[0b1010_1010, 0b1100_1100, 0b1111_0000]);
    let outputs: Vec<_> = netlist.outputs().iter().map(|net| values[net.index()] as u8).collect();
    assert_eq!(outputs, [0b1001_1111, 0b0110_0110]);
}

#[test]
fn broken_netlists_are_refused() {
    assert_eq!(first_error("OUTPUT(y)\ny = NOT(a)"), "`a` is undriven");
    assert!(first_error("a = NOT(b)\nb = NOT(a)").contains("combinational loop through `a`"));
    assert!(first_error("INPUT(a)\na = NOT(a)").contains("more than one driver"));
    assert_eq!(first_error("y = MUX(a, b, c)"), "not supported: the gate `MUX`");
    assert_eq!(first_error("y = NOT(a, b)"), "`NOT` takes one input");
    assert!(first_error("INPUT(a").starts_with("expected"));
}

#[test]
fn a_wire_adds_no_gate_and_names_a_made_up_net() {
    let (span, scope) = (Span::NONE, ScopeId::TOP);
    let mut builder = Builder::new("top");
    let (a, y) = (builder.net("a", span, scope), builder.net("y", span, scope));
    let inner = builder.gate("y", GateKind::Not, &[a], span, scope);
    let outer = builder.gate("y", GateKind::And, &[a, inner], span, scope);
    builder.wire(y, outer, span);
    builder.port(Port::scalar("a", Direction::In, a, span));
    builder.port(Port::scalar("y", Direction::Out, y, span));
    let netlist = builder.finish().unwrap();
    let names: Vec<_> = netlist.ids().map(|id| netlist.net(id).name.as_str()).collect();
    assert_eq!(names, ["a", "y#1", "y"]);
    assert_eq!(netlist.outputs(), [NetId(2)]);
}
