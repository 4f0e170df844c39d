//! Cuts the logic into gates and names them.
//!
//! A chain of one operator is one gate, and a `not` around it is part of that gate.

use rustc_hash::FxHashMap;

use super::graph::{Bit, Node, Operator};
use super::liveness::Liveness;
use super::storage::{Driver, Source, path_below_top};
use super::{Extraction, Extractor, Failure, MOST_ERRORS, Outcome, Purpose};
use crate::gates::netlist::{Builder, GateKind, NetId, ScopeId};
use crate::sim::lower::Region;
use crate::support::source::Diagnostic;
use crate::vhdl::sema::tree::{Class, Mode, ObjectKind, identity};

pub(super) struct Emitter<'a> {
    pub x: Extractor<'a>,
    pub purpose: Purpose,
    pub builder: Builder,
    pub live: Liveness,
    /// By node.
    pub nets: Vec<Option<NetId>>,
    pub side_nets: FxHashMap<Bit, NetId>,
    /// For each wire, the signal outside that it drives through a port.
    outer: Vec<Option<usize>>,
    scopes: FxHashMap<usize, ScopeId>,
    pub unknown: Option<NetId>,
    errors: Vec<Diagnostic>,
}

/// The wire whose logic is being cut.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub wire: usize,
    pub driver: Driver,
}

pub(super) fn emit(mut x: Extractor<'_>, purpose: Purpose) -> Outcome<Extraction> {
    let ports = x.top_ports();
    let wires = ports.iter().flat_map(|&(port, _)| x.storage.wires_of(port));
    let outputs: Vec<usize> =
        wires.filter(|&it| !matches!(x.source(it), Some(Source::Input))).collect();
    let mut outer = vec![None; x.storage.wires.len()];
    for wire in 0..outer.len() {
        if let Some(Source::Association(bit)) = x.source(wire)
            && let Some(inner) = x.graph.wire_number(bit).filter(|&inner| inner > wire)
        {
            outer[inner] = Some(wire);
        }
    }
    if purpose == Purpose::Compare {
        x.expose_metavalues(&outputs);
    }
    let mut live = x.liveness(&outputs, &[], purpose);
    let unknowns = x.unknowns(&outputs, &live, purpose);
    if purpose == Purpose::Compare {
        live = if x.checks.is_empty() {
            live
        } else {
            x.liveness(&outputs, &unknowns.failures, purpose)
        };
    }
    live.cover(x.graph.len());
    let mut emitter = Emitter {
        purpose,
        builder: Builder::new(x.design.roots[0].label.as_str()),
        live,
        side_nets: FxHashMap::default(),
        nets: vec![None; x.graph.len()],
        outer,
        scopes: FxHashMap::default(),
        unknown: None,
        errors: Vec::new(),
        x,
    };
    emitter.signals();
    let boundary = emitter.boundary(&ports, &unknowns);
    if !emitter.errors.is_empty() {
        return Err(Failure::Refused(emitter.errors));
    }
    let netlist = emitter.builder.finish().map_err(Failure::Refused)?;
    Ok(boundary.around(netlist, emitter.x))
}

impl Emitter<'_> {
    pub fn scope(&mut self, region: &'static Region) -> ScopeId {
        let builder = &mut self.builder;
        *self
            .scopes
            .entry(identity(region))
            .or_insert_with(|| builder.scope(&path_below_top(region)))
    }

    /// A port goes by the name of the signal that it drives.
    pub fn outermost(&self, wire: usize) -> usize {
        std::iter::successors(Some(wire), |&wire| self.outer[wire]).last().unwrap_or(wire)
    }

    pub fn wire_net(&mut self, wire: usize) -> NetId {
        let bit = self.x.storage.wires[wire].bit;
        if let Some(net) = self.nets[bit.index()] {
            return net;
        }
        let named = if self.x.source(wire).is_some() { self.outermost(wire) } else { wire };
        let holder = self.x.storage.holder_of(wire);
        let (span, scope) = (holder.object.span, self.scope(holder.region));
        *self.nets[bit.index()].insert(self.builder.net(self.x.storage.name(named), span, scope))
    }

    fn fail(&mut self, error: Diagnostic) {
        if self.errors.len() < MOST_ERRORS && self.errors.iter().all(|it| it.labels != error.labels)
        {
            self.errors.push(error);
        }
    }

    fn signals(&mut self) {
        let wires =
            self.x.storage.wires.iter().enumerate().filter(|it| self.live.is_live(it.1.bit));
        let sites: Vec<Site> =
            wires.filter_map(|(wire, it)| Some(Site { wire, driver: it.driver? })).collect();
        // First every gate that drives a signal gets that signal's net, so that its readers find it.
        let mut owners = vec![false; sites.len()];
        for (site, owns) in sites.iter().zip(&mut owners) {
            if let Source::Assignment(bit) | Source::Association(bit) = site.driver.source
                && !self.x.graph.node(bit).inputs().is_empty()
                && self.nets[bit.index()].is_none()
            {
                (self.nets[bit.index()], *owns) = (Some(self.wire_net(site.wire)), true);
            }
        }
        for (site, owns) in sites.into_iter().zip(owners) {
            match site.driver.source {
                Source::Assignment(bit) | Source::Association(bit) => self.drive(site, bit, owns),
                Source::Latch => self.latch(site),
                Source::Input | Source::Register(_) | Source::Idle => {}
            }
        }
    }

    fn latch(&mut self, Site { wire, driver }: Site) {
        let holder = self.x.storage.holder_of(wire);
        let what = format!("a latch: `{}` keeps its value with no clock edge", holder.path());
        self.fail(Diagnostic::unsupported(driver.span, &what).note(match holder.object.class {
            Class::Variable => "give the variable a value on every path before it is read",
            _ => "give the signal a value on every path through the process",
        }));
    }

    fn drive(&mut self, site: Site, bit: Bit, owns_gate: bool) {
        let (net, scope) = (self.wire_net(site.wire), self.scope(site.driver.region));
        if owns_gate {
            let (kind, inputs) = self.gate(bit, site);
            return self.builder.drive(net, kind, &inputs, self.x.graph.span(bit), scope);
        } else if let Some(value) = bit.known() {
            return self.builder.drive(
                net,
                GateKind::constant(value),
                &[],
                site.driver.span,
                scope,
            );
        }
        let source = self.net(bit, site);
        if self.is_buffer(site, bit) {
            self.builder.drive(net, GateKind::Buf, &[source], site.driver.span, scope);
        } else {
            self.builder.wire(net, source, site.driver.span);
        }
    }

    /// `y <= x` is a buffer onto an inner signal and a wire onto an output port. A cell that only
    /// passes an input on to an inner signal is a buffer too.
    fn is_buffer(&self, Site { wire, driver }: Site, from: Bit) -> bool {
        let holder = self.x.storage.holder_of(wire);
        match holder.object.kind {
            _ if matches!(driver.source, Source::Association(_)) => false,
            ObjectKind::Port(_) if self.outer[wire].is_some() => {
                self.x.graph.wire_number(from).is_some_and(|from| {
                    let source = self.x.storage.holder_of(from);
                    source.first_cell < holder.first_cell
                        && !std::ptr::eq(source.region, holder.region)
                        || matches!(source.object.kind, ObjectKind::Port(Mode::In))
                })
            }
            ObjectKind::Port(_) => false,
            _ => !holder.object.name.as_str().ends_with("'actual"),
        }
    }

    /// The kind and the inputs of the gate that computes a node.
    fn gate(&mut self, bit: Bit, site: Site) -> (GateKind, Vec<NetId>) {
        let graph = &self.x.graph;
        let (top, inverts) = match graph.node(bit) {
            Node::Not([inner]) if self.live.has_one_reader(inner) => (inner, true),
            _ => (bit, false),
        };
        let Node::Gate(operator, [left, right]) = graph.node(top) else {
            let input = graph.node(bit).inputs()[0];
            return (GateKind::Not, vec![self.net(input, site)]);
        };
        let (mut pending, mut inputs) = (vec![right, left], Vec::new());
        while let Some(input) = pending.pop() {
            match self.x.graph.node(input) {
                Node::Gate(inner, [left, right])
                    if inner == operator && self.live.has_one_reader(input) =>
                {
                    pending.extend([right, left]);
                }
                _ => inputs.push(self.net(input, site)),
            }
        }
        let kinds = match operator {
            Operator::And => [GateKind::And, GateKind::Nand],
            Operator::Or => [GateKind::Or, GateKind::Nor],
            Operator::Xor => [GateKind::Xor, GateKind::Xnor],
        };
        (kinds[usize::from(inverts)], inputs)
    }

    pub fn net(&mut self, bit: Bit, site: Site) -> NetId {
        if let Some(net) = self.nets[bit.index()] {
            return net;
        }
        let (kind, inputs, span) = match self.x.graph.node(bit) {
            Node::Wire(wire) => return self.wire_net(wire as usize),
            Node::Constant if bit == Bit::UNKNOWN && self.purpose == Purpose::Compare => {
                let (builder, span) = (&mut self.builder, site.driver.span);
                return *self.unknown.get_or_insert_with(|| builder.net("'X'", span, ScopeId::TOP));
            }
            Node::Constant => {
                self.check_level(bit, site);
                (GateKind::constant(bit == Bit::ONE), Vec::new(), site.driver.span)
            }
            _ => {
                let (kind, inputs) = self.gate(bit, site);
                (kind, inputs, self.x.graph.span(bit))
            }
        };
        let (near, scope) =
            (self.x.storage.name(self.outermost(site.wire)), self.scope(site.driver.region));
        let net = self.builder.gate(&near, kind, &inputs, span, scope);
        if !inputs.is_empty() {
            self.nets[bit.index()] = Some(net);
        }
        net
    }

    fn check_level(&mut self, constant: Bit, Site { wire, driver }: Site) {
        let name = || self.x.storage.holder_of(wire).path();
        if constant == Bit::FLOATING {
            self.fail(Diagnostic::unsupported(
                driver.span,
                &format!("a tri-state: `{}` can be 'Z'", name()),
            ));
        } else if constant == Bit::UNKNOWN {
            let message = format!("`{}` can be a metavalue, which its gates take as '0'", name());
            self.x.warn(Diagnostic::warning(driver.span, message));
        }
    }
}
