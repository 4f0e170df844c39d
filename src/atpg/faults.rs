//! Single stuck-at faults: where they lie, which are equivalent, and what they are called.

use smallvec::SmallVec;

use crate::gates::netlist::{GateKind, NetId, Netlist, ScopeId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Reader {
    Gate {
        gate: NetId,
        pin: u32,
    },
    /// An index into the netlist's outputs.
    Output(u32),
}

/// A whole net, or one branch of a net that has several readers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Line {
    pub net: NetId,
    pub branch: Option<Reader>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Fault {
    pub(super) line: Line,
    pub(super) stuck: bool,
}

/// A name for each output. What a flip-flop captures is `name.D`.
pub(crate) fn output_names(netlist: &Netlist) -> Vec<String> {
    let mut names = netlist.output_names();
    names.iter_mut().rev().take(netlist.flip_flops.len()).for_each(|name| name.push_str(".D"));
    names
}

/// The lines of a netlist.
pub(crate) struct Wiring<'a> {
    pub netlist: &'a Netlist,
    output_names: Vec<String>,
    readers: Vec<SmallVec<[Reader; 2]>>,
}

impl<'a> Wiring<'a> {
    pub fn new(netlist: &'a Netlist) -> Wiring<'a> {
        let mut readers = vec![SmallVec::new(); netlist.net_count()];
        for gate in netlist.ids() {
            for (pin, net) in netlist.fanin(gate).iter().enumerate() {
                readers[net.index()].push(Reader::Gate { gate, pin: pin as u32 });
            }
        }
        for (index, net) in netlist.outputs().iter().enumerate() {
            readers[net.index()].push(Reader::Output(index as u32));
        }
        Wiring { netlist, output_names: output_names(netlist), readers }
    }

    pub(super) fn readers(&self, net: NetId) -> &[Reader] {
        &self.readers[net.index()]
    }

    /// One fault of each equivalence class: the one nearest to the outputs.
    pub fn collapsed_faults(&self) -> Vec<Fault> {
        let mut faults = Vec::new();
        for net in self.netlist.ids() {
            let mut add = |branch, only_reader: Option<Reader>| {
                for stuck in [false, true] {
                    if !only_reader.is_some_and(|reader| self.passes_through(reader, stuck)) {
                        faults.push(Fault { line: Line { net, branch }, stuck });
                    }
                }
            };
            match self.readers(net) {
                &[reader] => add(None, Some(reader)),
                readers => {
                    add(None, None);
                    readers.iter().for_each(|&reader| add(Some(reader), Some(reader)));
                }
            }
        }
        faults
    }

    /// Whether this fault on a gate's input is equivalent to one on its output.
    fn passes_through(&self, reader: Reader, stuck: bool) -> bool {
        let Reader::Gate { gate, .. } = reader else { return false };
        let kind = self.netlist.net(gate).kind;
        matches!(kind, GateKind::Buf | GateKind::Not) || kind.controlling_value() == Some(stuck)
    }

    /// `net /0` for a whole net, and `net->reader /0` for a branch.
    pub(super) fn fault_name(&self, fault: Fault) -> String {
        format!("{} /{}", self.line_name(fault.line), u8::from(fault.stuck))
    }

    /// A gate that reads one net twice is `gate` and then `gate:2`.
    pub(super) fn line_name(&self, Line { net, branch }: Line) -> String {
        let name = &self.netlist.net(net).name;
        let Some(reader) = branch else { return name.clone() };
        let reader_name = self.reader_name(reader);
        let earlier = match reader {
            Reader::Gate { gate, pin } => &self.netlist.fanin(gate)[..pin as usize],
            Reader::Output(_) => &[],
        };
        match earlier.iter().filter(|&&other| other == net).count() {
            0 => format!("{name}->{reader_name}"),
            repeats => format!("{name}->{reader_name}:{}", repeats + 1),
        }
    }

    pub(super) fn reader_name(&self, reader: Reader) -> &str {
        match reader {
            Reader::Gate { gate, .. } => &self.netlist.net(gate).name,
            Reader::Output(index) => &self.output_names[index as usize],
        }
    }

    /// The gate that a fault belongs to: a branch is its reader's pin.
    pub(super) fn owner(&self, fault: Fault) -> NetId {
        match fault.line.branch {
            Some(Reader::Gate { gate, .. }) => gate,
            _ => fault.line.net,
        }
    }

    pub(super) fn scope(&self, fault: Fault) -> ScopeId {
        self.netlist.net(self.owner(fault)).scope
    }
}
