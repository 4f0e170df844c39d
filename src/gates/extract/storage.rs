//! Signals and the variables of processes, as cells that each hold one scalar in wires.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::graph::{Bit, Graph, Node};
use super::layout::Layout;
use super::logic::{LITERALS, Others};
use super::metavalues::Expected;
use super::scalar::{Scalar, is_bit, width_of};
use super::{Outcome, refuse};
use crate::sim::lower::Region;
use crate::support::capacity::work_limit;
use crate::support::source::{Diagnostic, Span};
use crate::vhdl::sema::tree::{Object, TypeKind};

/// The most scalars in one value, and the most bits in all signals and variables.
pub(super) const MOST_BITS: usize = work_limit(1 << 23);

/// A signal or a variable.
pub(super) struct Holder {
    pub object: &'static Object,
    pub region: &'static Region,
    pub layout: Rc<Layout>,
    pub first_cell: usize,
    pub initial: Vec<Scalar>,
}

pub(super) struct Cell {
    pub holder: usize,
    pub layout: Rc<Layout>,
    /// Least significant first. A real, for one, has none.
    pub wires: Range<usize>,
    pub is_read: std::cell::Cell<bool>,
}

pub(super) struct Wire {
    pub cell: usize,
    pub bit: Bit,
    /// If this is no bit of the cell, the position of the std_ulogic that it tells the cell has.
    pub other: Option<u8>,
    pub driver: Option<Driver>,
}

#[derive(Clone, Copy)]
pub(super) struct Driver {
    pub source: Source,
    pub span: Span,
    pub region: &'static Region,
}

#[derive(Clone, Copy)]
pub(super) enum Source {
    /// A port of the top entity.
    Input,
    Assignment(Bit),
    /// The other side of a port map.
    Association(Bit),
    Register(Register),
    Latch,
    /// A driver that is never given a value.
    Idle,
}

#[derive(Clone, Copy)]
pub(super) struct Register {
    /// The value after an active edge.
    pub next: Bit,
    /// The value between edges: the register's own, but for asynchronous sets and resets.
    pub idle: Bit,
    pub clock: Bit,
    pub is_rising: bool,
    /// The conditions that it becomes 0, and 1, with no clock edge.
    pub clear: Bit,
    pub preset: Bit,
    /// Whether `next` plainly obeys those two.
    pub reset_wins: bool,
    pub next_is_x: Bit,
    pub idle_is_x: Bit,
    pub initial: Option<bool>,
}

#[derive(Default)]
pub(super) struct Storage {
    /// The signals come first, in the order of their numbers.
    pub holders: Vec<Holder>,
    pub cells: Vec<Cell>,
    pub wires: Vec<Wire>,
    pub expected: Expected,
    /// By cell, what its driver gives other than '0' and '1'.
    pub others: FxHashMap<usize, Others>,
}

/// The path of a region below the top entity.
pub(super) fn path_below_top(region: &Region) -> String {
    region.path().split_once('.').map_or_else(String::new, |(_, below)| below.into())
}

pub(super) fn check_size(layout: &Layout, span: Span) -> Outcome<()> {
    if layout.count > MOST_BITS {
        return refuse(span, &format!("a value of more than {MOST_BITS} scalars as gates"));
    }
    Ok(())
}

impl Holder {
    pub fn cells(&self) -> Range<usize> {
        self.first_cell..self.first_cell + self.layout.count
    }

    pub fn path(&self) -> String {
        match path_below_top(self.region) {
            path if path.is_empty() => self.object.name.to_string(),
            path => format!("{path}.{}", self.object.name),
        }
    }
}

impl Storage {
    pub fn add(&mut self, graph: &mut Graph, holder: Holder) -> Outcome<()> {
        let (number, mut widths) = (self.holders.len(), Vec::new());
        holder.layout.each_scalar(&mut |layout| {
            let (low, high) = layout.bounds().extremes();
            let width = match layout.ty.kind {
                _ if is_bit(layout.ty) => 1,
                TypeKind::Enumeration(_) | TypeKind::Integer { .. } | TypeKind::Physical(_) => {
                    width_of(low, high)
                }
                _ => 0,
            };
            widths.push((layout.clone(), width));
        });
        for (layout, width) in widths {
            let (cell, wires) = (self.cells.len(), self.wires.len()..self.wires.len() + width);
            if wires.end > MOST_BITS {
                let what = format!("more than {MOST_BITS} bits of signals and variables as gates");
                return refuse(holder.object.span, &what);
            }
            // The wires of a cell's other values follow its own.
            let others = self.expected.get(&cell).into_iter().flatten().copied().map(Some);
            for other in std::iter::repeat_n(None, width).chain(others) {
                let bit = graph.wire(self.wires.len() as u32);
                self.wires.push(Wire { cell, bit, other, driver: None });
            }
            self.cells.push(Cell { holder: number, layout, wires, is_read: false.into() });
        }
        self.holders.push(holder);
        Ok(())
    }

    pub fn holder_of(&self, wire: usize) -> &Holder {
        &self.holders[self.cells[self.wires[wire].cell].holder]
    }

    /// The present value of a cell.
    pub fn read(&self, cell: usize) -> Scalar {
        self.cells[cell].is_read.set(true);
        let (value, after) = (self.read_level(cell), &self.wires[self.cells[cell].wires.end..]);
        let others: Others = after.iter().map_while(|it| Some((it.other?, it.bit))).collect();
        if others.is_empty() { value } else { Scalar::mixed(value.bit(), others) }
    }

    /// The same, with '0' or '1' for any std_ulogic.
    pub fn read_level(&self, cell: usize) -> Scalar {
        let Cell { layout, wires, .. } = &self.cells[cell];
        match &self.wires[wires.clone()] {
            [] => Scalar::Lost,
            [wire] if is_bit(layout.ty) => Scalar::of_bit(layout.ty, wire.bit),
            wires => {
                let bits: Vec<Bit> = wires.iter().map(|wire| wire.bit).collect();
                let (low, high) = layout.bounds().extremes();
                Scalar::of_bits(&bits, low, high)
            }
        }
    }

    /// The bit that a wire carries when its cell has this value.
    pub fn encode(&self, wire: usize, value: &Scalar) -> Bit {
        let cell = &self.cells[self.wires[wire].cell];
        if is_bit(cell.layout.ty) {
            return value.bit();
        }
        value.number().resized(cell.wires.len())[wire - cell.wires.start]
    }

    pub fn initial_value(&self, cell: usize) -> &Scalar {
        let holder = &self.holders[self.cells[cell].holder];
        &holder.initial[cell - holder.first_cell]
    }

    pub fn initial(&self, wire: usize) -> Bit {
        self.encode(wire, self.initial_value(self.wires[wire].cell))
    }

    pub fn drive(&mut self, wire: usize, driver: Driver) -> Outcome<()> {
        let Some(other) = self.wires[wire].driver.replace(driver) else { return Ok(()) };
        let what = format!("a tri-state or wired net: `{}` has several drivers", self.name(wire));
        Err(Diagnostic::unsupported(driver.span, &what).label(other.span, "another driver").into())
    }

    /// What follows the name of its signal to name a wire. The bits of a number count from 0.
    pub fn selector(&self, wire: usize) -> String {
        let (holder, cell) = (self.holder_of(wire), self.wires[wire].cell);
        let (selector, wires) =
            (holder.layout.selector(cell - holder.first_cell), &self.cells[cell].wires);
        match self.wires[wire].other {
            Some(other) => format!("{selector}='{}'", char::from(LITERALS[usize::from(other)])),
            None if wires.len() == 1 => selector,
            None => format!("{selector}({})", wire - wires.start),
        }
    }

    pub fn name(&self, wire: usize) -> String {
        self.holder_of(wire).path() + &self.selector(wire)
    }

    /// The wires of a signal from left to right, and those of a number from the highest.
    pub fn wires_of(&self, holder: usize) -> impl Iterator<Item = usize> {
        self.cells[self.holders[holder].cells()].iter().flat_map(|cell| cell.wires.clone().rev())
    }
}

impl Graph {
    pub fn wire_number(&self, bit: Bit) -> Option<usize> {
        if let Node::Wire(number) = self.node(bit) { Some(number as usize) } else { None }
    }
}
