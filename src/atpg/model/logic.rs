//! The gates of a model while it is built. Those that have no faults are folded and shared.
//!
//! It is no AIG, because a fault lies on a pin of one of the design's own gates, which must stay.

use rustc_hash::FxHashMap;

use crate::gates::logic::Gates;
use crate::gates::netlist::{GateKind, NetId, Netlist};

pub(super) struct Logic {
    /// Each with the design's net that it is a copy of.
    gates: Vec<(GateKind, Vec<NetId>, Option<NetId>)>,
    shared: FxHashMap<(GateKind, [NetId; 2]), NetId>,
    pub zero: NetId,
    pub one: NetId,
}

impl Logic {
    /// The first nets are the inputs.
    pub fn new(inputs: usize) -> Logic {
        let kinds =
            std::iter::repeat_n(GateKind::Input, inputs).chain([GateKind::Zero, GateKind::One]);
        let gates = kinds.map(|kind| (kind, Vec::new(), None)).collect();
        let [zero, one] = [0, 1].map(|offset| NetId(inputs as u32 + offset));
        Logic { gates, shared: FxHashMap::default(), zero, one }
    }

    /// A gate that stays as it is, so that it can have faults.
    pub fn copy(&mut self, kind: GateKind, pins: &[NetId], original: Option<NetId>) -> NetId {
        self.gates.push((kind, pins.into(), original));
        NetId(self.gates.len() as u32 - 1)
    }

    fn share(&mut self, kind: GateKind, pins: &[NetId]) -> NetId {
        let key = (kind, [pins[0], pins[pins.len() - 1]]);
        let net = self.shared.get(&key).copied().unwrap_or_else(|| self.copy(kind, pins, None));
        *self.shared.entry(key).or_insert(net)
    }

    /// `a` and not `b`.
    pub fn unless(&mut self, a: NetId, b: NetId) -> NetId {
        let inverse = self.not(b);
        self.and(a, inverse)
    }

    /// Drops the gates that neither the outputs nor `kept` need, and renumbers those lists.
    pub fn finish<const N: usize>(
        self,
        design: &Netlist,
        outputs: Vec<NetId>,
        kept: [Vec<NetId>; N],
    ) -> (Netlist, [Vec<NetId>; N]) {
        let mut is_needed = vec![false; self.gates.len()];
        let roots = kept.iter().flatten().chain(&outputs).chain(design.inputs());
        roots.for_each(|net| is_needed[net.index()] = true);
        for (net, (_, pins, _)) in self.gates.iter().enumerate().rev() {
            if is_needed[net] {
                pins.iter().for_each(|pin| is_needed[pin.index()] = true);
            }
        }
        let number = |count: &mut u32, &is_needed: &bool| {
            Some(NetId(std::mem::replace(count, *count + u32::from(is_needed))))
        };
        let numbers: Vec<NetId> = is_needed.iter().scan(0, number).collect();
        let renumber =
            |nets: Vec<NetId>| nets.into_iter().map(|net| numbers[net.index()]).collect();
        let gates = self.gates.into_iter().zip(is_needed).filter(|it| it.1);
        let gates = gates.map(|((kind, pins, original), _)| (kind, renumber(pins), original));
        (design.with_gates(gates, renumber(outputs)), kept.map(renumber))
    }
}

impl Gates for Logic {
    type Bit = NetId;

    fn constant(&self, value: bool) -> NetId {
        if value { self.one } else { self.zero }
    }

    fn not(&mut self, net: NetId) -> NetId {
        match &self.gates[net.index()] {
            _ if net == self.zero => self.one,
            _ if net == self.one => self.zero,
            (GateKind::Not, pins, None) => pins[0],
            _ => self.share(GateKind::Not, &[net]),
        }
    }

    fn and(&mut self, a: NetId, b: NetId) -> NetId {
        match [a.min(b), a.max(b)] {
            pins if pins.contains(&self.zero) => self.zero,
            _ if a == self.one || a == b => b,
            _ if b == self.one => a,
            pins => self.share(GateKind::And, &pins),
        }
    }

    fn or(&mut self, a: NetId, b: NetId) -> NetId {
        match [a.min(b), a.max(b)] {
            pins if pins.contains(&self.one) => self.one,
            _ if a == self.zero || a == b => b,
            _ if b == self.zero => a,
            pins => self.share(GateKind::Or, &pins),
        }
    }

    fn xor(&mut self, a: NetId, b: NetId) -> NetId {
        match [a, b] {
            _ if a == b => self.zero,
            [constant, other] | [other, constant]
                if constant == self.zero || constant == self.one =>
            {
                self.not_if(constant == self.one, other)
            }
            _ => self.share(GateKind::Xor, &[a.min(b), a.max(b)]),
        }
    }
}
