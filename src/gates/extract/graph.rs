//! The logic that processes compute, before it is cut into gates.
//!
//! An operator that the user wrote stays a node of its own, with its place in the source: faults and
//! suspects are named after it. That, and the metavalues, are why this is no AIG. Logic that
//! extraction makes up, through `Gates`, is simplified and shared within one process.

use rustc_hash::FxHashMap;

use super::words::Record;
use crate::gates::logic::Gates;
use crate::gates::logic::adders::full_adder_of_gates;
use crate::support::source::Span;

/// `is_never` tries every value of this many wires.
const MOST_WIRES_TRIED: usize = 12;
const MOST_NODES_TRIED: usize = 50_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Bit(pub u32);

impl Bit {
    pub const ZERO: Bit = Bit(0);
    pub const ONE: Bit = Bit(1);
    /// 'U', 'X', 'W' and '-'.
    pub const UNKNOWN: Bit = Bit(2);
    pub const FLOATING: Bit = Bit(3);

    pub fn of(value: bool) -> Bit {
        Bit(value.into())
    }

    pub fn known(self) -> Option<bool> {
        (self.0 < 2).then_some(self == Bit::ONE)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Operator {
    And,
    Or,
    Xor,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Constant,
    /// A bit of a signal, or of a variable as the last run of its process left it.
    Wire(u32),
    Not([Bit; 1]),
    Gate(Operator, [Bit; 2]),
    /// The condition, the value if it holds, and the value if not.
    Mux([Bit; 3]),
}

impl Node {
    pub fn inputs(&self) -> &[Bit] {
        match self {
            Node::Constant | Node::Wire(_) => &[],
            Node::Not(inputs) => inputs,
            Node::Gate(_, inputs) => inputs,
            Node::Mux(inputs) => inputs,
        }
    }
}

pub(super) struct Graph {
    /// Each comes after its inputs.
    nodes: Vec<(Node, Span)>,
    shared: FxHashMap<(Node, Span), Bit>,
    expanded: FxHashMap<Bit, Bit>,
    /// The user's text that new nodes stand for.
    pub at: Span,
    /// For synthesis, which wants arithmetic and multiplexers whole.
    pub record: Option<Record>,
}

impl Graph {
    pub fn new() -> Graph {
        let nodes = vec![(Node::Constant, Span::NONE); 4];
        Graph {
            nodes,
            shared: FxHashMap::default(),
            expanded: FxHashMap::default(),
            at: Span::NONE,
            record: None,
        }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn node(&self, bit: Bit) -> Node {
        self.nodes[bit.index()].0
    }

    pub fn span(&self, bit: Bit) -> Span {
        self.nodes[bit.index()].1
    }

    /// Two processes never share a gate.
    pub fn start_process(&mut self) {
        self.shared = FxHashMap::default();
        self.expanded = FxHashMap::default();
    }

    pub fn wire(&mut self, number: u32) -> Bit {
        self.nodes.push((Node::Wire(number), Span::NONE));
        Bit(self.nodes.len() as u32 - 1)
    }

    /// A new node with the same value.
    pub fn copy_of(&mut self, bit: Bit) -> Bit {
        self.nodes.push((Node::Gate(Operator::And, [bit, bit]), self.at));
        Bit(self.nodes.len() as u32 - 1)
    }

    fn add(&mut self, node: Node, written: Span) -> Bit {
        *self.shared.entry((node, written)).or_insert_with(|| {
            self.nodes.push((node, self.at));
            Bit(self.nodes.len() as u32 - 1)
        })
    }

    fn invert(&mut self, bit: Bit, written: Span) -> Bit {
        match (bit.known(), self.node(bit)) {
            (Some(value), _) => Bit::of(!value),
            (_, Node::Not([inner])) => inner,
            _ => self.add(Node::Not([bit]), written),
        }
    }

    fn fold(&mut self, operator: Operator, a: Bit, b: Bit) -> Option<Bit> {
        let (constant, other) = a.known().map(|it| (it, b)).or(b.known().map(|it| (it, a)))?;
        Some(match (operator, constant) {
            (Operator::And, false) | (Operator::Or, true) => Bit::of(constant),
            (Operator::Xor, true) => self.not(other),
            _ => other,
        })
    }

    pub fn written_not(&mut self, bit: Bit) -> Bit {
        self.invert(bit, self.at)
    }

    pub fn written(&mut self, operator: Operator, a: Bit, b: Bit) -> Bit {
        self.fold(operator, a, b).unwrap_or_else(|| self.add(Node::Gate(operator, [a, b]), self.at))
    }

    fn shared_gate(&mut self, operator: Operator, a: Bit, b: Bit) -> Bit {
        if let Some(folded) = self.fold(operator, a, b) {
            return folded;
        }
        let opposed = self.node(a) == Node::Not([b]) || self.node(b) == Node::Not([a]);
        match operator {
            _ if a == Bit::UNKNOWN && b == a => a,
            Operator::Xor if a == b => Bit::ZERO,
            _ if a == b => a,
            _ if opposed => Bit::of(operator != Operator::And),
            _ => self.add(Node::Gate(operator, [a, b]), Span::NONE),
        }
    }

    pub fn xnor(&mut self, a: Bit, b: Bit) -> Bit {
        match (a.known(), b.known()) {
            (Some(value), _) => self.xor(Bit::of(!value), b),
            (_, Some(value)) => self.xor(a, Bit::of(!value)),
            _ => {
                let differ = self.xor(a, b);
                self.not(differ)
            }
        }
    }

    /// A metavalue where the condition holds, and else `bit`, as gates.
    pub fn unknown_if(&mut self, condition: Bit, bit: Bit) -> Bit {
        if condition == Bit::ZERO { bit } else { self.mux_of_gates(condition, Bit::UNKNOWN, bit) }
    }

    /// Whether `next` is `idle` wherever the multiplexers of `idle` do not choose `wire`.
    pub fn agrees_unless_kept(&self, next: Bit, idle: Bit, wire: Bit) -> bool {
        match (self.node(next), self.node(idle)) {
            _ if idle == wire || idle == next => true,
            (Node::Mux([a, next @ ..]), Node::Mux([b, idle @ ..])) if a == b => {
                (0..2).all(|side| self.agrees_unless_kept(next[side], idle[side], wire))
            }
            _ => false,
        }
    }

    /// The condition under which `bit` is `wire`, passed on by multiplexers alone.
    pub fn keeps(&mut self, bit: Bit, wire: Bit) -> Bit {
        self.map_choices(bit, &mut FxHashMap::default(), &|leaf| Bit::of(leaf == wire))
    }

    /// `bit` with `value` wherever its multiplexers would choose `wire`.
    pub fn with_choice(&mut self, bit: Bit, wire: Bit, value: Bit) -> Bit {
        let replace = |leaf| if leaf == wire { value } else { leaf };
        self.map_choices(bit, &mut FxHashMap::default(), &replace)
    }

    fn map_choices(
        &mut self,
        bit: Bit,
        done: &mut FxHashMap<Bit, Bit>,
        replace: &dyn Fn(Bit) -> Bit,
    ) -> Bit {
        let Node::Mux([condition, yes, no]) = self.node(bit) else { return replace(bit) };
        if let Some(&result) = done.get(&bit) {
            return result;
        }
        let [yes, no] = [yes, no].map(|choice| self.map_choices(choice, done, replace));
        self.at = self.span(bit);
        let result = self.mux(condition, yes, no);
        done.insert(bit, result);
        result
    }

    /// The same function, with gates in place of multiplexers.
    pub fn expand(&mut self, bit: Bit) -> Bit {
        let (node, span) = self.nodes[bit.index()];
        if node.inputs().iter().all(|input| self.node(*input).inputs().is_empty())
            && !matches!(node, Node::Mux(_))
            || self.record.is_some()
        {
            return bit;
        }
        if let Some(&result) = self.expanded.get(&bit) {
            return result;
        }
        let mut inputs = [Bit::ZERO; 3];
        for (expanded, &input) in inputs.iter_mut().zip(node.inputs()) {
            *expanded = self.expand(input);
        }
        self.at = span;
        let result = match (node, inputs) {
            (Node::Mux(_), [condition, yes, no]) => self.mux_of_gates(condition, yes, no),
            _ if inputs.starts_with(node.inputs()) => bit,
            (Node::Gate(operator, _), [a, b, _]) => self.written(operator, a, b),
            (_, [a, ..]) => self.written_not(a),
        };
        self.expanded.insert(bit, result);
        result
    }

    fn mux_of_gates(&mut self, condition: Bit, yes: Bit, no: Bit) -> Bit {
        let otherwise = self.not(condition);
        if yes == Bit::ONE || yes == condition {
            return self.or(condition, no);
        } else if no == Bit::ONE || no == otherwise {
            return self.or(otherwise, yes);
        }
        let (first, second) = (self.and(condition, yes), self.and(otherwise, no));
        self.or(first, second)
    }

    /// The nodes that `roots` depend on, in order, unless there are more than `most`.
    pub fn cone(&self, roots: &[Bit], most: usize) -> Option<Vec<Bit>> {
        let (mut seen, mut pending) = (rustc_hash::FxHashSet::default(), roots.to_vec());
        while let Some(bit) = pending.pop() {
            if seen.insert(bit) {
                pending.extend(self.node(bit).inputs());
            }
            if seen.len() > most {
                return None;
            }
        }
        let mut cone: Vec<Bit> = seen.into_iter().collect();
        cone.sort_unstable();
        Some(cone)
    }

    /// Whether the bit is 0 for all values of the wires. With many wires the answer may be a false no.
    pub fn is_never(&self, bit: Bit) -> bool {
        let Some(cone) = self.cone(&[bit], MOST_NODES_TRIED) else { return false };
        let is_free = |bit: Bit| bit.known().is_none() && self.node(bit).inputs().is_empty();
        let wires = cone.iter().filter(|&&bit| is_free(bit)).count();
        if wires > MOST_WIRES_TRIED {
            return false;
        }
        (0..1u64 << wires.saturating_sub(6)).all(|block| {
            let mut wire = 0;
            let values = self.evaluate(&cone, |_| {
                wire += 1;
                crate::gates::netlist::counting_word(wire - 1, block)
            });
            values.last() == Some(&0)
        })
    }

    /// Each node of a cone under 64 patterns. `free` gives the wires and the metavalues, in order.
    pub fn evaluate(&self, cone: &[Bit], mut free: impl FnMut(Bit) -> u64) -> Vec<u64> {
        let mut values = Vec::<u64>::with_capacity(cone.len());
        for &bit in cone {
            let value = |input: Bit| values[cone.partition_point(|&other| other < input)];
            values.push(match self.node(bit) {
                Node::Not([a]) => !value(a),
                Node::Gate(Operator::And, [a, b]) => value(a) & value(b),
                Node::Gate(Operator::Or, [a, b]) => value(a) | value(b),
                Node::Gate(Operator::Xor, [a, b]) => value(a) ^ value(b),
                Node::Mux([c, a, b]) => value(c) & value(a) | !value(c) & value(b),
                _ => bit.known().map_or_else(|| free(bit), |it| u64::from(it).wrapping_neg()),
            });
        }
        values
    }
}

impl Gates for Graph {
    type Bit = Bit;

    fn constant(&self, value: bool) -> Bit {
        Bit::of(value)
    }

    fn not(&mut self, bit: Bit) -> Bit {
        self.invert(bit, Span::NONE)
    }

    fn and(&mut self, a: Bit, b: Bit) -> Bit {
        self.shared_gate(Operator::And, a, b)
    }

    fn or(&mut self, a: Bit, b: Bit) -> Bit {
        self.shared_gate(Operator::Or, a, b)
    }

    fn xor(&mut self, a: Bit, b: Bit) -> Bit {
        self.shared_gate(Operator::Xor, a, b)
    }

    fn mux(&mut self, condition: Bit, yes: Bit, no: Bit) -> Bit {
        match (condition, yes, no) {
            (Bit::ONE, ..) => yes,
            (Bit::ZERO, ..) => no,
            _ if yes == no => yes,
            (_, Bit::ONE, Bit::ZERO) => condition,
            (_, Bit::ZERO, Bit::ONE) => self.not(condition),
            _ => self.add(Node::Mux([condition, yes, no]), Span::NONE),
        }
    }

    /// With a constant 1 the carry is one OR. A further gate would only add redundant faults.
    fn full_adder(&mut self, mut inputs: [Bit; 3]) -> (Bit, Bit) {
        inputs.sort_by_key(|bit| bit.known().is_some());
        let [a, b, Bit::ONE] = inputs else { return full_adder_of_gates(self, inputs) };
        let (odd, carry) = (self.xor(a, b), self.or(a, b));
        (self.not(odd), carry)
    }
}
