//! Decides which ports share the memory of their actuals.
//!
//! An output that is the only source of its actual always has the actual's value. A bidirectional
//! port of std_logic has it too, and since that resolution is associative its drivers can count as
//! the actual's own.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::sources::Contention;
use super::{Connection, Design};
use crate::sim::lower::{RegionKind, Shape, ShapeKind};
use crate::sim::runtime::exec::{Halted, LARGEST_OBJECT};
use crate::sim::runtime::kernel::Layout;
use crate::vhdl::sema::tree::Mode;

#[derive(Clone, Copy)]
pub(super) struct Home {
    /// Among the bytes of all signals.
    pub offset: u32,
    pub is_shared: bool,
    /// Whether the value there comes from this signal's sources and nothing else.
    pub is_exclusive: bool,
}

impl Design {
    pub(super) fn homes(
        &self,
        contention: &[Contention],
        has_resolver: &[bool],
    ) -> Result<Vec<Home>, Halted> {
        let mut homes: Vec<Home> = Vec::with_capacity(self.signals.len());
        let (mut connections, mut size) = (self.connections.iter().zip(contention).peekable(), 0);
        for (index, signal) in self.signals.iter().enumerate() {
            let (mut shared, mut follows) = (None, false);
            while let Some((connection, &contention)) =
                connections.next_if(|it| it.0.formal.index() == index)
            {
                let actual = connection.part.actual.signal.index();
                follows |= !matches!(connection.mode, Mode::Out | Mode::Buffer);
                let stands_apart =
                    |it: usize| has_resolver[it] || self.is_forced(self.signals[it].object);
                if connection.is_plain && !stands_apart(index) && !stands_apart(actual) {
                    shared = self.shared_home(connection, contention, homes[actual]);
                }
            }
            homes.push(shared.unwrap_or(Home {
                offset: size,
                is_shared: false,
                is_exclusive: !follows,
            }));
            size += if shared.is_some() { 0 } else { signal.size() };
            if i64::from(size) > LARGEST_OBJECT {
                return Err(self.refuse(
                    signal.object.span,
                    "the signals together are over the limit of 2 GB",
                ));
            }
        }
        Ok(homes)
    }

    fn shared_home(
        &self,
        connection: &Connection,
        contention: Contention,
        actual: Home,
    ) -> Option<Home> {
        let is_exclusive = contention == Contention::Alone && actual.is_exclusive;
        // A process has one driver for a scalar, so it must not reach the scalar by two names.
        let in_package = matches!(
            self.signals[connection.part.actual.signal.index()].region.kind,
            RegionKind::Package(_)
        );
        let has_one_name =
            contention < Contention::Siblings && !connection.is_transparent && !in_package;
        let shares = is_exclusive || (connection.mode == Mode::Inout && has_one_name);
        let offset = actual.offset + connection.part.actual.offset;
        (shares && self.context.options.optimise).then_some(Home {
            offset,
            is_shared: true,
            is_exclusive,
        })
    }
}

/// The layouts made so far, by shape.
#[derive(Default)]
pub(super) struct Layouts(FxHashMap<usize, Rc<Layout>>);

impl Layouts {
    pub fn of(&mut self, shape: &Shape) -> Rc<Layout> {
        if let Some(known) = self.0.get(&shape.identity()) {
            return known.clone();
        }
        let size = |shape: &Shape| shape.signal_size();
        let layout = match &shape.kind {
            ShapeKind::Scalar(_) => Rc::new(Layout::Uniform(size(shape))),
            ShapeKind::Array { element, .. } => match self.of(element) {
                uniform if matches!(*uniform, Layout::Uniform(_)) => return uniform,
                inner => Rc::new(Layout::Array(size(element), inner)),
            },
            ShapeKind::Record(fields) => {
                let mut end = 0;
                let place = |field: &Shape| {
                    end += size(field);
                    (end - size(field), self.of(field))
                };
                Rc::new(Layout::Record(
                    fields.iter().filter(|field| size(field) > 0).map(place).collect(),
                ))
            }
        };
        self.0.insert(shape.identity(), layout.clone());
        layout
    }
}
