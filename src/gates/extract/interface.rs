//! The ports and the flip-flops of an extracted netlist.

use std::rc::Rc;

use super::emit::{Emitter, Site};
use super::graph::Bit;
use super::layout::{Layout, LayoutKind};
use super::scalar::is_bit;
use super::side::Unknowns;
use super::storage::{Holder, Register, Source};
use super::{Extraction, Extractor, Purpose};
use crate::gates::netlist::{
    Direction, Domain, Element, Field, FieldKind, FlipFlop, GateKind, NetId, Netlist, Port, ScopeId,
};
use crate::sim::lower::{Elaborated, RegionKind};
use crate::sim::runtime::exec::readable;
use crate::support::source::{Diagnostic, Span};
use crate::vhdl::sema::tree::{KnownType, Mode, ObjectKind, Type, TypeKind};

pub(super) struct Boundary {
    /// The wire of each of the netlist's inputs.
    inputs: Vec<Option<usize>>,
    controls: Option<usize>,
    failures: Option<usize>,
    unknown: Option<usize>,
}

pub(super) fn element(ty: &Type) -> Option<Element> {
    match ty.known? {
        KnownType::Bit => Some(Element::Bit),
        KnownType::Boolean => Some(Element::Boolean),
        KnownType::StdUlogic => Some(Element::StdLogic),
        _ => None,
    }
}

/// `(3 downto 0)(7 downto 0)`: the bounds of `actual` that `open` lacks.
fn constraint(actual: &Rc<Layout>, is_open: &[bool]) -> String {
    let (TypeKind::Array { indices, .. }, [own, inner @ ..]) = (&actual.ty.kind, is_open) else {
        return String::new();
    };
    let (mut layout, mut ranges) = (actual, Vec::new());
    for index in indices {
        let (it, image) = (layout.bounds(), |bound| readable(index.base, bound));
        let direction = if it.is_ascending { "to" } else { "downto" };
        ranges.push(format!("{} {direction} {}", image(it.left), image(it.right)));
        layout = layout.element();
    }
    match (own, constraint(layout, inner)) {
        (true, inner) => format!("({}){inner}", ranges.join(", ")),
        (false, inner) if inner.is_empty() => inner,
        (false, inner) => format!("(open){inner}"),
    }
}

impl Extractor<'_> {
    /// The subtype of a signal by a name from a package, if there is one.
    fn subtype_text(&mut self, holder: usize) -> Option<String> {
        let (library, signal) = (self.design.context.library, self.design.signals.get(holder)?);
        let mut chain = std::iter::successors(Some(signal.object.subtype), |it| it.parent);
        let (named, name) = chain.find_map(|it| {
            Some((
                it,
                format!("{}.{}", library.borrow().package_at(it.name.map(|_| it.span)?)?, it.name?),
            ))
        })?;
        let declared = super::run::Run::new(self, &signal.scope).subtype(named).ok()?;
        let actual = &self.storage.holders[holder].layout;
        let levels = std::iter::successors(Some(&declared), |it| {
            matches!(it.kind, LayoutKind::Array { .. }).then(|| it.element())
        });
        let is_open: Vec<bool> =
            levels.filter(|it| it.dimension() == 0).map(|it| it.range().is_none()).collect();
        Some(match actual.ty.kind {
            TypeKind::Integer { .. } if actual.range() != declared.range() => {
                format!("{name} range {}", actual.bounds())
            }
            _ => name + &constraint(actual, &is_open),
        })
    }

    /// The generics of the top entity that are scalars or strings, with their values as VHDL.
    fn generics(&self) -> Vec<(String, String)> {
        let (top, mut generics) = (self.design.roots[0], Vec::new());
        for object in top.objects().filter(|it| matches!(it.kind, ObjectKind::Generic)) {
            let text = match self.design.context.elaborated(&top.scope, object) {
                Some(Elaborated::Scalar(shape, word)) => readable(shape.ty, word),
                Some(Elaborated::Bytes(shape, bytes)) if shape.element().size == Some(1) => {
                    let images = bytes
                        .to_vec()
                        .into_iter()
                        .map(|byte| readable(shape.element().ty, byte.into()));
                    let text: String = images.filter_map(|image| image.chars().nth(1)).collect();
                    format!("\"{}\"", text.replace('"', "\"\""))
                }
                _ => continue,
            };
            generics.push((object.name.to_string(), text));
        }
        generics
    }

    /// The scalars of a port that is neither a bit nor a vector of bits.
    fn fields(&self, holder: &Holder) -> Vec<Field> {
        let mut start = 0;
        let field = |(position, cell): (usize, &super::storage::Cell)| {
            let (ty, (low, high)) = (cell.layout.ty, cell.layout.bounds().extremes());
            let kind = match (element(ty), &ty.kind) {
                (Some(element), _) => FieldKind::Bit(element),
                (_, TypeKind::Enumeration(literals)) => FieldKind::Enumeration(
                    (0..literals.len()).map(|it| readable(ty, it as i64)).collect(),
                ),
                _ => FieldKind::Integer,
            };
            start += cell.wires.len();
            let (selector, bits) =
                (holder.layout.selector(position), start - cell.wires.len()..start);
            Field { selector, bits, kind, low, high }
        };
        self.storage.cells[holder.cells()].iter().enumerate().map(field).collect()
    }

    fn aliases(&self, states: &[Option<usize>]) -> Vec<Vec<String>> {
        let mut copies =
            vec![Vec::new(); if states.is_empty() { 0 } else { self.storage.wires.len() }];
        for wire in 0..copies.len() {
            if let Some(Source::Assignment(bit) | Source::Association(bit)) = self.source(wire)
                && let Some(original) = self.graph.wire_number(bit)
            {
                copies[original].push(wire);
            }
        }
        let names = |state: &Option<usize>| {
            let (mut pending, mut names) = (Vec::from_iter(*state), Vec::new());
            while let Some(wire) = pending.pop() {
                names.push(self.storage.name(wire));
                pending.extend(&copies[wire]);
            }
            names
        };
        states.iter().map(names).collect()
    }

    fn output_spans(&self, netlist: &Netlist) -> Vec<Span> {
        let ports = self.top_ports().into_iter().zip(&netlist.ports);
        let outputs = ports.filter(|(_, port)| port.direction == Direction::Out);
        let wires = outputs.flat_map(|((holder, _), _)| self.storage.wires_of(holder));
        wires.map(|wire| self.storage.wires[wire].driver.map_or(Span::NONE, |it| it.span)).collect()
    }

    /// Whether a port reaches a flip-flop's clock through nothing but buffers and inverters.
    pub(super) fn comes_from_port(&self, clock: Bit) -> bool {
        let wire = self.graph.wire_number(self.origin(clock));
        matches!(wire.and_then(|wire| self.source(wire)), Some(Source::Input))
    }
}

impl Emitter<'_> {
    pub fn boundary(&mut self, ports: &[(usize, Mode)], unknowns: &Unknowns) -> Boundary {
        let mut boundary =
            Boundary { inputs: Vec::new(), controls: None, failures: None, unknown: None };
        for &(port, _) in ports {
            let port = self.port(port, &mut boundary.inputs);
            self.builder.port(port);
        }
        let holders = 0..self.x.storage.holders.len();
        let is_scanned = |&wire: &usize| {
            self.x.register(wire).is_some() && self.live.is_live(self.x.storage.wires[wire].bit)
        };
        let states: Vec<usize> =
            holders.flat_map(|it| self.x.storage.wires_of(it)).filter(is_scanned).collect();
        let mut controls = Vec::new();
        let flip_flops: Vec<_> =
            states.iter().filter_map(|&wire| self.flip_flop(wire, &mut controls)).collect();
        let failures = self.failure_outputs(unknowns.failures);
        // Side logic comes last, when every net that it may read is there.
        for ((mut flip_flop, register), wire) in flip_flops.into_iter().zip(&states) {
            let (clock, reset) = self.clock_and_reset(*wire, register);
            (flip_flop.clock, flip_flop.reset) = (Some(clock), reset);
            self.builder.flip_flop(flip_flop);
        }
        if self.purpose == Purpose::Scan {
            let captures: Vec<Bit> =
                states.iter().filter_map(|&it| Some(self.x.register(it)?.next_is_x)).collect();
            let outputs = unknowns.outputs.iter().chain(&captures).enumerate();
            let outputs = outputs
                .filter_map(|(output, &bit)| Some((output, self.side_condition(bit)?)))
                .collect();
            let failures = unknowns.failures.map(|bit| self.side_condition(bit));
            self.builder.unknowns(outputs, failures);
        }
        let mut count = ports.len();
        let mut add = |name, direction, nets: Vec<NetId>| {
            let port = Port::scalar(name, direction, *nets.first()?, Span::NONE);
            self.builder.port(Port { nets, ..port });
            count += 1;
            Some(count - 1)
        };
        boundary.controls = add("'controls'", Direction::Out, controls);
        boundary.failures = add("'failures'", Direction::Out, failures);
        boundary.unknown = add("'X'", Direction::In, Vec::from_iter(self.unknown));
        boundary.inputs.extend(boundary.unknown.map(|_| None));
        boundary.inputs.extend(states.into_iter().map(Some));
        boundary
    }

    fn port(&mut self, number: usize, inputs: &mut Vec<Option<usize>>) -> Port {
        let mut wires: Vec<usize> = self.x.storage.wires_of(number).collect();
        let bits = || wires.iter().map(|&wire| self.x.storage.wires[wire].bit);
        let direction = match wires.first().and_then(|&wire| self.x.source(wire)) {
            Some(Source::Input) if bits().all(|bit| self.live.only_clocks(bit)) => Direction::Clock,
            Some(Source::Input) => Direction::In,
            _ => Direction::Out,
        };
        match direction {
            Direction::Clock => wires.clear(),
            Direction::In => inputs.extend(wires.iter().copied().map(Some)),
            Direction::Out => {}
        }
        let nets = wires.iter().map(|&wire| self.wire_net(wire)).collect();
        let (subtype, holder) = (self.x.subtype_text(number), &self.x.storage.holders[number]);
        let (layout, own) = (&holder.layout, element(holder.layout.element().ty));
        let is_vector = own.is_some()
            && matches!(&layout.ty.kind, TypeKind::Array { indices, .. }
                if matches!(indices[0].base.kind, TypeKind::Integer { .. }));
        let is_plain = is_vector || is_bit(layout.ty);
        let selectors =
            wires.iter().filter(|_| !is_plain).map(|&wire| self.x.storage.selector(wire));
        Port {
            name: holder.object.name.to_string(),
            direction,
            element: own.unwrap_or(Element::StdLogic),
            range: layout.range().filter(|_| is_vector),
            subtype: subtype.unwrap_or_else(|| layout.ty.name.to_string()),
            nets,
            selectors: selectors.collect(),
            fields: if is_plain { Vec::new() } else { self.x.fields(holder) },
            span: holder.object.span,
        }
    }

    fn failure_outputs(&mut self, failures: [Bit; 2]) -> Vec<NetId> {
        let mut wires =
            self.x.checks.iter().filter(|_| self.purpose == Purpose::Compare).map(|it| it.wire);
        let site =
            wires.find_map(|wire| Some(Site { wire, driver: self.x.storage.wires[wire].driver? }));
        site.map_or_else(Vec::new, |site| failures.map(|bit| self.net(bit, site)).into())
    }

    /// The flip-flop still lacks its clock and its reset.
    fn flip_flop(
        &mut self,
        wire: usize,
        controls: &mut Vec<NetId>,
    ) -> Option<(FlipFlop, Register)> {
        let (register, driver) = (self.x.register(wire)?, self.x.storage.wires[wire].driver?);
        let (site, span, scope) = (Site { wire, driver }, driver.span, self.scope(driver.region));
        let (q, d) = (self.wire_net(wire), self.net(register.next, site));
        if self.purpose == Purpose::Compare {
            self.controls(register, site, scope, controls);
        } else if !self.x.comes_from_port(register.clock) {
            let message = "the clock of this flip-flop does not come straight from a port";
            let note = "logic that only makes a clock has no faults, and a capture that is not certain is masked";
            self.x.warn(Diagnostic::warning(span, message).note(note));
        }
        let name = self.x.storage.name(self.outermost(wire));
        let initial = register.initial;
        Some((FlipFlop { name, q, d, clock: None, reset: None, initial, span, scope }, register))
    }

    fn controls(&mut self, register: Register, site: Site, scope: ScopeId, nets: &mut Vec<NetId>) {
        let [idle, mut clock] = [register.idle, register.clock].map(|bit: Bit| self.net(bit, site));
        if !register.is_rising {
            let near = self.x.storage.name(site.wire);
            clock = self.builder.gate(&near, GateKind::Not, &[clock], site.driver.span, scope);
        }
        let initial = register.initial.map_or(idle, |value| {
            let holder = self.x.storage.holder_of(site.wire);
            let near = format!("{}'initial", self.x.storage.name(site.wire));
            self.builder.gate(&near, GateKind::constant(value), &[], holder.object.span, scope)
        });
        nets.extend([idle, clock, initial]);
    }
}

impl Boundary {
    pub fn around(self, mut netlist: Netlist, x: Extractor<'_>) -> Extraction {
        if let RegionKind::Instance(architecture) = x.design.roots[0].kind {
            netlist.architecture = Some(architecture.name.to_string());
        }
        netlist.generics = x.generics();
        netlist.has_unbound_reader = x.design.has_unbound_reader;
        let cell = |position: usize| self.inputs[position].map(|wire| x.storage.wires[wire].cell);
        let positions: Vec<usize> = (0..self.inputs.len()).collect();
        let domain = |group: &[usize]| {
            let cell = &x.storage.cells[cell(group[0])?];
            let (low, high) = cell.layout.bounds().extremes();
            let is_number = !is_bit(cell.layout.ty) && group.len() == cell.wires.len();
            is_number.then(|| Domain { inputs: group.iter().rev().copied().collect(), low, high })
        };
        netlist.domains =
            positions.chunk_by(|&a, &b| cell(a) == cell(b)).filter_map(domain).collect();
        let states = &self.inputs[self.inputs.len() - netlist.flip_flops.len()..];
        let (aliases, output_spans) = (x.aliases(states), x.output_spans(&netlist));
        Extraction {
            aliases,
            has_delays: !x.delayed.is_empty(),
            output_spans,
            netlist,
            warnings: x.warnings,
            controls: self.controls,
            failures: self.failures,
            unknown: self.unknown,
        }
    }
}
