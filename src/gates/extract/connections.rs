//! Joins ports to their actuals, and gives sources to the wires that no process drives.

use super::layout::Value;
use super::run::Run;
use super::scalar::Scalar;
use super::storage::{Driver, Source};
use super::{Extractor, Outcome, refuse};
use crate::sim::elab::Connection;
use crate::sim::lower::SignalPart;
use crate::vhdl::sema::tree::{Class, Mode, ObjectKind};

impl Extractor<'_> {
    /// The signals that are the ports of the top entity, with their modes.
    pub(super) fn top_ports(&self) -> Vec<(usize, Mode)> {
        let top = self.design.roots[0];
        let ports = top.objects().filter_map(|object| match object.kind {
            ObjectKind::Port(mode) => Some((top.scope.signal(object)?.signal.index(), mode)),
            _ => None,
        });
        ports.collect()
    }

    pub(super) fn connect(&mut self) -> Outcome<()> {
        // From the inside out, so that it is known which bidirectional ports are driven.
        for connection in self.design.connections.iter().rev() {
            self.join(connection)?;
        }
        for (port, mode) in self.top_ports() {
            let wires: Vec<usize> = self.storage.wires_of(port).collect();
            let holder = &self.storage.holders[port];
            let (span, region) = (holder.object.span, holder.region);
            if self.storage.cells[holder.cells()].iter().any(|cell| cell.wires.is_empty()) {
                return refuse(span, "a port of reals as gates");
            }
            let is_driven = wires.iter().any(|&wire| self.storage.wires[wire].driver.is_some());
            if mode == Mode::In || !is_driven && !matches!(mode, Mode::Out | Mode::Buffer) {
                let driver = Driver { source: Source::Input, span, region };
                wires.into_iter().try_for_each(|wire| self.storage.drive(wire, driver))?;
            }
        }
        (0..self.storage.wires.len()).for_each(|wire| self.tie(wire));
        Ok(())
    }

    fn join(&mut self, connection: &Connection) -> Outcome<()> {
        let (part, region) =
            (&connection.part, self.design.signals[connection.formal.index()].region);
        let formal = SignalPart {
            signal: connection.formal,
            offset: part.offset,
            shape: part.shape.clone(),
        };
        let sides =
            [&formal, &part.actual].map(|side| (self.first_cell(side), self.layout(&side.shape)));
        let span = part.connection.actual.span;
        self.graph.start_process();
        self.graph.at = span;
        let is_driven = |cell: usize| {
            let wires = &self.storage.wires[self.storage.cells[cell].wires.clone()];
            wires.iter().any(|wire| wire.driver.is_some())
        };
        let mut outward: Vec<bool> = (sides[0].0..sides[0].0 + sides[0].1.count)
            .map(|cell| match connection.mode {
                Mode::In => false,
                Mode::Out | Mode::Buffer => true,
                Mode::Inout | Mode::Linkage => is_driven(cell),
            })
            .collect();
        let conversions = [part.connection.to_actual, part.connection.to_formal];
        if conversions.iter().any(Option::is_some) {
            outward = vec![outward.contains(&true); sides[0].1.count.max(sides[1].1.count)];
        }
        for (from, conversion) in conversions.into_iter().enumerate() {
            let ((source, layout), (target, wanted)) = (&sides[from], &sides[1 - from]);
            if !outward.contains(&(from == 0)) {
                continue;
            }
            let scalars: Vec<Scalar> =
                (*source..source + layout.count).map(|cell| self.storage.read(cell)).collect();
            let mut run = Run::new(self, connection.scope.as_ref().unwrap_or(&region.scope));
            let value = run.converted(Value { layout: layout.clone(), scalars }, conversion)?;
            run.fit(wanted, &value.layout)?;
            let mut ranges = Vec::new();
            wanted.each_scalar(&mut |it| ranges.push(it.bounds().extremes()));
            for ((scalar, range), &is_outward) in value.scalars.iter().zip(ranges).zip(&outward) {
                if matches!(scalar, Scalar::Number(_)) && is_outward == (from == 0) {
                    run.fail_if(|graph| graph.outside(scalar, range));
                }
            }
            if !run.failures.is_empty() {
                run.keep_failures(run.x.storage.cells[*target].wires.start);
            }
            let cells = (*target..).zip(&value.scalars).zip(&outward);
            for ((cell, scalar), _) in cells.filter(|it| *it.1 == (from == 0)) {
                self.give_others(cell, scalar);
                for wire in self.storage.cells[cell].wires.clone() {
                    let source =
                        Source::Association(self.graph.expand(self.storage.encode(wire, scalar)));
                    self.storage.drive(wire, Driver { source, span, region })?;
                }
            }
        }
        Ok(())
    }

    /// A wire that nothing assigns is a constant if the user gave it a value, and else undriven.
    fn tie(&mut self, wire: usize) {
        let driver = self.storage.wires[wire].driver;
        let is_other = self.storage.wires[wire].other.is_some();
        if is_other || driver.is_some_and(|driver| !matches!(driver.source, Source::Idle)) {
            return;
        }
        let holder = self.storage.holder_of(wire);
        let (object, initial) = (holder.object, self.storage.initial(wire));
        let has_value = object.value.is_some()
            || object.class == Class::Variable
            || matches!(object.kind, ObjectKind::Port(Mode::In));
        let source = Source::Assignment(initial);
        self.storage.wires[wire].driver =
            Some(Driver { source, span: object.span, region: holder.region })
                .filter(|_| has_value && initial.known().is_some());
        if self.source(wire).is_some() {
            let cell = self.storage.wires[wire].cell;
            self.give_others(cell, &self.storage.initial_value(cell).clone());
        }
    }
}
