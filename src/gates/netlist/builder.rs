//! Collects nets and gates in any order, and sorts them into a netlist.

use rustc_hash::FxHashMap;

use super::{Direction, FlipFlop, GateKind, Net, NetId, Netlist, Port, ScopeId};
use crate::support::source::{Diagnostic, Span};

const MOST_ERRORS: usize = 20;
const MOST_LOOP_NETS_SHOWN: usize = 8;
const UNPLACED: NetId = NetId(u32::MAX);
/// Until `finish`, side nets are numbered from here.
const FIRST_SIDE: u32 = 1 << 31;

enum Driver {
    Missing,
    Gate(GateKind, Vec<NetId>),
    Wire(NetId),
}

struct Draft {
    name: String,
    is_named: bool,
    span: Span,
    scope: ScopeId,
    driver: Driver,
}

/// The ids that a builder hands out hold only until `finish`, which renumbers the nets.
pub(crate) struct Builder {
    netlist: Netlist,
    drafts: Vec<Draft>,
    scopes: FxHashMap<String, ScopeId>,
    errors: Vec<Diagnostic>,
}

impl Builder {
    pub fn new(name: impl Into<String>) -> Builder {
        let netlist = Netlist {
            name: name.into(),
            architecture: None,
            generics: Vec::new(),
            has_unbound_reader: false,
            ports: Vec::new(),
            flip_flops: Vec::new(),
            domains: Vec::new(),
            unknown_outputs: Vec::new(),
            failures: [None; 2],
            nets: Vec::new(),
            side: Vec::new(),
            pins: Vec::new(),
            scopes: vec![String::new()],
            inputs: Vec::new(),
            outputs: Vec::new(),
        };
        let scopes = FxHashMap::from_iter([(String::new(), ScopeId::TOP)]);
        Builder { netlist, drafts: Vec::new(), scopes, errors: Vec::new() }
    }

    pub fn scope(&mut self, path: &str) -> ScopeId {
        *self.scopes.entry(path.into()).or_insert_with(|| {
            self.netlist.scopes.push(path.into());
            ScopeId(self.netlist.scopes.len() as u32 - 1)
        })
    }

    /// A signal's net, to be driven later. It is dropped if nothing drives or reads it.
    pub fn net(&mut self, name: impl Into<String>, span: Span, scope: ScopeId) -> NetId {
        let name = name.into();
        self.drafts.push(Draft { name, is_named: true, span, scope, driver: Driver::Missing });
        NetId(self.drafts.len() as u32 - 1)
    }

    /// A gate inside an expression. Its net is called `near#1`, `near#2` and so on.
    pub fn gate(
        &mut self,
        near: &str,
        kind: GateKind,
        inputs: &[NetId],
        span: Span,
        scope: ScopeId,
    ) -> NetId {
        let net = self.net(near, span, scope);
        self.drafts[net.index()].is_named = false;
        self.drive(net, kind, inputs, span, scope);
        net
    }

    /// A side net. No other kind of net may read it.
    pub fn side_gate(&mut self, kind: GateKind, inputs: &[NetId]) -> NetId {
        self.netlist.side.push((kind, inputs.into()));
        NetId(FIRST_SIDE + self.netlist.side.len() as u32 - 1)
    }

    /// Sets `Netlist::unknown_outputs` and `Netlist::failures`.
    pub fn unknowns(&mut self, outputs: Vec<(usize, NetId)>, failures: [Option<NetId>; 2]) {
        (self.netlist.unknown_outputs, self.netlist.failures) = (outputs, failures);
    }

    /// Puts a gate on a net. A second driver is an error that `finish` reports.
    pub fn drive(
        &mut self,
        net: NetId,
        kind: GateKind,
        inputs: &[NetId],
        span: Span,
        scope: ScopeId,
    ) {
        self.drafts[net.index()].scope = scope;
        self.set_driver(net, Driver::Gate(kind, inputs.to_vec()), span);
    }

    /// Makes `net` the same net as `source`, with no gate between. The name of `source` stays,
    /// unless that was made up.
    pub fn wire(&mut self, net: NetId, source: NetId, span: Span) {
        self.set_driver(net, Driver::Wire(source), span);
    }

    pub fn is_driven(&self, net: NetId) -> bool {
        !matches!(self.drafts[net.index()].driver, Driver::Missing)
    }

    /// Adds the next port. An input port drives its nets.
    pub fn port(&mut self, port: Port) {
        if port.direction == Direction::In {
            for &net in &port.nets {
                self.drive(net, GateKind::Input, &[], port.span, ScopeId::TOP);
            }
        }
        self.netlist.ports.push(port);
    }

    /// Adds the next flip-flop, which drives its `q`.
    pub fn flip_flop(&mut self, flip_flop: FlipFlop) {
        self.drive(flip_flop.q, GateKind::Input, &[], flip_flop.span, flip_flop.scope);
        self.netlist.flip_flops.push(flip_flop);
    }

    fn set_driver(&mut self, net: NetId, driver: Driver, span: Span) {
        let is_driven = self.is_driven(net);
        let draft = &mut self.drafts[net.index()];
        if is_driven {
            let what = format!("`{}` has more than one driver", draft.name);
            let error = Diagnostic::unsupported(span, &what).label(draft.span, "the other driver");
            self.errors.push(error);
        } else {
            (draft.driver, draft.span) = (driver, span);
        }
    }

    /// Fails on loops, on nets with two drivers, and on nets that are read and have none.
    pub fn finish(mut self) -> Result<Netlist, Vec<Diagnostic>> {
        let (ports, flip_flops) = (&self.netlist.ports, &self.netlist.flip_flops);
        let bits = |direction| {
            let ports = ports.iter().filter(move |port| port.direction == direction);
            ports.flat_map(|port| port.nets.iter().copied())
        };
        let inputs: Vec<_> = bits(Direction::In).chain(flip_flops.iter().map(|f| f.q)).collect();
        let outputs: Vec<_> = bits(Direction::Out).chain(flip_flops.iter().map(|f| f.d)).collect();
        let driven = (0..self.drafts.len() as u32).map(NetId).filter(|&net| self.is_driven(net));
        let gates =
            driven.filter(|net| !matches!(self.drafts[net.index()].driver, Driver::Wire(_)));
        let roots = inputs.iter().copied().chain(gates).chain(outputs.iter().copied()).collect();
        let order = self.sort(roots);
        if !self.errors.is_empty() {
            self.errors.truncate(MOST_ERRORS);
            return Err(self.errors);
        }

        let mut netlist = self.netlist;
        let mut placed = vec![UNPLACED; self.drafts.len()];
        let mut drafts: Vec<_> = self.drafts.into_iter().map(Some).collect();
        for (old, draft) in order.iter().filter_map(|old| Some((old, drafts[old.index()].take()?)))
        {
            let Draft { name, is_named, span, scope, driver } = draft;
            match driver {
                Driver::Missing => {}
                Driver::Wire(source) => {
                    placed[old.index()] = placed[source.index()];
                    let net = &mut netlist.nets[placed[source.index()].index()];
                    if is_named && !net.is_named {
                        (net.name, net.is_named) = (name, true);
                    }
                }
                Driver::Gate(kind, inputs) => {
                    let start = netlist.pins.len() as u32;
                    netlist.pins.extend(inputs.iter().map(|input| placed[input.index()]));
                    let pins = start..netlist.pins.len() as u32;
                    placed[old.index()] = NetId(netlist.nets.len() as u32);
                    netlist.nets.push(Net { name, is_named, kind, span, scope, pins });
                }
            }
        }
        (netlist.inputs, netlist.outputs) = (inputs, outputs);
        renumber(&mut netlist, &placed);
        make_names_unique(&mut netlist.nets);
        Ok(netlist)
    }

    /// Depth first, on a stack of its own: a chain of gates can be longer than any thread's.
    fn sort(&mut self, roots: Vec<NetId>) -> Vec<NetId> {
        #[derive(Clone, Copy, PartialEq)]
        enum Mark {
            New,
            Open,
            Done,
        }
        let mut marks = vec![Mark::New; self.drafts.len()];
        let mut order = Vec::with_capacity(self.drafts.len());
        let mut path: Vec<(NetId, usize)> = Vec::new();
        for root in roots {
            if marks[root.index()] == Mark::New {
                path.push((root, 0));
            }
            while let Some((net, visited)) = path.pop() {
                marks[net.index()] = Mark::Open;
                let next = match &self.drafts[net.index()].driver {
                    Driver::Gate(_, inputs) => inputs.get(visited).copied(),
                    Driver::Wire(source) => (visited == 0).then_some(*source),
                    Driver::Missing => {
                        self.report_undriven(net, path.last().map(|&(reader, _)| reader));
                        None
                    }
                };
                let Some(next) = next else {
                    marks[net.index()] = Mark::Done;
                    order.push(net);
                    continue;
                };
                path.push((net, visited + 1));
                match marks[next.index()] {
                    Mark::New => path.push((next, 0)),
                    Mark::Open if self.errors.len() < MOST_ERRORS => self.report_loop(next, &path),
                    _ => {}
                }
            }
        }
        order
    }

    fn report_undriven(&mut self, net: NetId, reader: Option<NetId>) {
        let draft = &self.drafts[net.index()];
        let message = format!("`{}` is undriven", draft.name);
        self.errors.push(match reader.map(|reader| self.drafts[reader.index()].span) {
            Some(span) if span != draft.span => Diagnostic::error(span, message)
                .caption("read here")
                .label(draft.span, "nothing drives it"),
            _ => Diagnostic::error(draft.span, message),
        });
    }

    fn report_loop(&mut self, first: NetId, path: &[(NetId, usize)]) {
        let start =
            path.iter().rposition(|&(net, _)| net == first).expect("an open net is on the path");
        let members = path[start..].iter().rev().map(|(net, _)| &self.drafts[net.index()]);
        let named = members.filter(|draft| draft.is_named).map(|draft| draft.name.as_str());
        let mut names: Vec<_> = named.take(MOST_LOOP_NETS_SHOWN + 1).collect();
        match names.get_mut(MOST_LOOP_NETS_SHOWN) {
            Some(last) => *last = "...",
            None => names.extend(names.first().copied()),
        }
        let draft = &self.drafts[first.index()];
        let what = format!("a combinational loop through `{}`", draft.name);
        self.errors.push(Diagnostic::unsupported(draft.span, &what).note(names.join(" -> ")));
    }
}

/// Gives their final numbers to the nets that anything but a gate names.
fn renumber(netlist: &mut Netlist, placed: &[NetId]) {
    let count = netlist.nets.len() as u32;
    let place = |net: &mut NetId| {
        *net = net
            .0
            .checked_sub(FIRST_SIDE)
            .map_or_else(|| placed[net.index()], |it| NetId(count + it));
    };
    netlist.ports.iter_mut().flat_map(|port| &mut port.nets).for_each(place);
    netlist.inputs.iter_mut().chain(&mut netlist.outputs).for_each(place);
    netlist.side.iter_mut().flat_map(|gate| &mut gate.1).for_each(place);
    netlist.unknown_outputs.iter_mut().map(|it| &mut it.1).for_each(place);
    netlist.failures.iter_mut().flatten().for_each(place);
    for FlipFlop { q, d, clock, reset, .. } in &mut netlist.flip_flops {
        [q, d].into_iter().chain(clock.as_mut().map(|it| &mut it.net)).for_each(place);
        reset.iter_mut().flat_map(|it| [&mut it.clear, &mut it.preset]).for_each(place);
    }
}

fn make_names_unique(nets: &mut [Net]) {
    let mut uses: FxHashMap<String, u32> = FxHashMap::default();
    for net in nets.iter_mut().filter(|net| net.is_named) {
        net.is_named = uses.insert(net.name.clone(), 0).is_none();
    }
    for net in nets.iter_mut().filter(|net| !net.is_named) {
        let count = uses.entry(net.name.clone()).or_default();
        *count += 1;
        net.name = format!("{}#{count}", net.name);
    }
}
