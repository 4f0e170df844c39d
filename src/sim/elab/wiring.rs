//! Describes the signals of a design to the kernel.

use super::resolution::{is_standard, part_at, resolved_parts};
use super::sources::{Origin, Source, extent_of};
use super::storage::{Home, Layouts};
use super::{Connection, Design, Signal};
use crate::sim::lower::{Scope, SignalId, SignalPart};
use crate::sim::runtime::exec::Halted;
use crate::sim::runtime::kernel::{
    self, Extent, Implicit, ImplicitKind, Link, Resolver, Storage, Wiring, link_owner,
};
use crate::support::time::Time;
use crate::vhdl::sema::tree::{Expr, ImplicitSignal, Mode};

pub(super) struct Wirer<'a> {
    pub design: &'a Design,
    pub homes: &'a [Home],
    pub has_resolver: &'a [bool],
    pub wiring: Wiring,
}

impl Wirer<'_> {
    fn placed(&self, signal: SignalId, extent: Extent) -> Extent {
        Extent { offset: self.homes[signal.index()].offset + extent.offset, ..extent }
    }

    fn extent(&self, part: &SignalPart) -> Extent {
        self.placed(part.signal, extent_of(part))
    }

    pub fn wire(mut self, mut sources: &[Source]) -> Result<Wiring, Halted> {
        let (design, mut layouts) = (self.design, Layouts::default());
        self.wiring.storages.reserve(self.homes.iter().filter(|home| !home.is_shared).count());
        self.wiring.initial_values.reserve(design.signals.len());
        self.wiring.sources.reserve(sources.len());
        for (id, signal) in (0..).map(SignalId).zip(&design.signals) {
            let own;
            (own, sources) =
                sources.split_at(sources.iter().take_while(|it| it.signal == id).count());
            self.signal(id, signal, own, &mut layouts);
        }
        for connection in
            design.connections.iter().filter(|it| !self.homes[it.formal.index()].is_shared)
        {
            self.connect(connection)?;
        }
        for &(signal, implicit) in &design.implicits {
            self.implicit(signal, implicit)?;
        }
        self.wiring.usages =
            design.usages.iter().map(|(part, usage)| (self.extent(part), *usage)).collect();
        self.wiring.disconnections =
            design.disconnections.iter().map(|(part, time)| (self.extent(part), *time)).collect();
        Ok(self.wiring)
    }

    fn signal(&mut self, id: SignalId, signal: &Signal, sources: &[Source], layouts: &mut Layouts) {
        let home = self.homes[id.index()];
        let whole = Extent { offset: home.offset, len: signal.size() };
        let initial = |extent: Extent| signal.initial + i64::from(extent.offset);
        if !home.is_shared {
            let storage = Storage {
                extent: whole,
                layout: layouts.of(&signal.shape),
                guarded: signal.object.guarded,
            };
            self.wiring.storages.push(storage);
        }
        if home.is_exclusive || !home.is_shared {
            self.wiring.initial_values.push((whole, signal.initial));
        } else {
            // What nothing inside drives still counts as a source outside (LRM 2008 14.7.3).
            let mut end = 0;
            for next in sources
                .iter()
                .map(|source| source.extent)
                .chain([Extent { offset: whole.len, len: 0 }])
            {
                let gap = Extent::between(end, next.offset);
                let fixed = kernel::Source::fixed(self.placed(id, gap), initial(gap));
                self.wiring.sources.extend((gap.len > 0).then_some(fixed));
                end = end.max(next.end());
            }
        }
        for source in sources {
            if let Origin::Driver { owner, plain } = source.origin {
                let (extent, plain) =
                    (self.placed(id, source.extent), plain && self.design.context.options.optimise);
                self.wiring.sources.push(kernel::Source {
                    extent,
                    owner,
                    plain,
                    initial: initial(source.extent),
                });
            }
        }
        if self.has_resolver[id.index()] && !sources.is_empty() {
            let is_called = |function| signal.object.guarded.is_some() || !is_standard(function);
            let mut routines = rustc_hash::FxHashMap::default();
            for part in resolved_parts(signal).into_iter().filter(|part| is_called(part.function)) {
                let make = || {
                    self.design.context.resolver(
                        &signal.scope,
                        part.function,
                        part.unit.clone(),
                        signal.object.span,
                    )
                };
                let key = (crate::vhdl::sema::tree::identity(part.function), part.unit.identity());
                let routine = *routines.entry(key).or_insert_with(make);
                self.wiring.resolvers.push(Resolver {
                    extent: self.placed(id, part.extent),
                    unit: part.unit_size(),
                    routine,
                });
            }
        }
    }

    fn connect(
        &mut self,
        Connection { formal, mode, part, scope, .. }: &Connection,
    ) -> Result<(), Halted> {
        debug_assert!(part.actual.signal < *formal, "a port is numbered after its actual");
        let formal = SignalPart { signal: *formal, offset: part.offset, shape: part.shape.clone() };
        let (context, given) = (self.design.context, part.connection);
        let reads = matches!(mode, Mode::In | Mode::Inout)
            || (*mode == Mode::Linkage && given.to_actual.is_none());
        let directions = [
            (reads, &part.actual, &formal, given.to_formal, false),
            (
                !matches!(mode, Mode::In | Mode::Linkage),
                &formal,
                &part.actual,
                given.to_actual,
                true,
            ),
        ];
        for (_, from, to, conversion, outward) in
            directions.into_iter().filter(|it| it.0 && it.2.size() > 0)
        {
            if outward || *mode == Mode::Inout {
                self.check_whole_units(to, given.actual)?;
            }
            if conversion.is_none() && from.size() != to.size() {
                return Err(self.design.refuse(
                    given.actual.span,
                    "this association needs a conversion in both directions",
                ));
            }
            let shapes = [from.shape.clone(), to.shape.clone()];
            let convert = (conversion.zip(scope.as_ref())).map(|(conversion, scope)| {
                context.converter(scope, conversion, shapes, given.actual.span)
            });
            let link = Link { from: self.extent(from), to: self.extent(to), outward, convert };
            if outward {
                let initial = self.design.signals[to.signal.index()].initial + i64::from(to.offset);
                let owner = link_owner(self.wiring.links.len());
                self.wiring.sources.push(kernel::Source {
                    extent: link.to,
                    owner,
                    plain: false,
                    initial,
                });
            }
            self.wiring.links.push(link);
        }
        Ok(())
    }

    /// LRM 2008 6.4.2.3: a source of a resolved composite signal is a source of all of it.
    fn check_whole_units(&self, part: &SignalPart, actual: &Expr) -> Result<(), Halted> {
        if !self.has_resolver[part.signal.index()] {
            return Ok(());
        }
        let (parts, extent) =
            (resolved_parts(&self.design.signals[part.signal.index()]), extent_of(part));
        let cuts_a_unit =
            |offset| part_at(&parts, offset).is_some_and(|part| part.floor(offset) != offset);
        if cuts_a_unit(extent.offset) || cuts_a_unit(extent.end()) {
            let message = "not supported: a port that is a source of only part of a resolved composite signal";
            return Err(self.design.refuse(actual.span, message));
        }
        Ok(())
    }

    fn implicit(
        &mut self,
        signal: SignalId,
        implicit: &'static ImplicitSignal,
    ) -> Result<(), Halted> {
        let design = self.design;
        let (state, context) = (&design.signals[signal.index()], design.context);
        let scope = &state.scope;
        let (kind, inputs) = match implicit {
            ImplicitSignal::Stable { prefix, time } => {
                (ImplicitKind::Stable(design.delay(scope, *time)?), vec![*prefix])
            }
            ImplicitSignal::Quiet { prefix, time } => {
                (ImplicitKind::Quiet(design.delay(scope, *time)?), vec![*prefix])
            }
            ImplicitSignal::Delayed { prefix, .. } => (ImplicitKind::Delayed, vec![*prefix]),
            ImplicitSignal::Transaction { prefix } => (ImplicitKind::Transaction, vec![*prefix]),
            ImplicitSignal::Guard { condition, reads } => {
                (ImplicitKind::Guard(context.guard(scope, condition)), reads.clone())
            }
        };
        let input = |name| Ok(self.extent(&context.signal_part(scope, name)?));
        let inputs = inputs.into_iter().map(input).collect::<Result<_, Halted>>()?;
        let extent = self.placed(signal, Extent { offset: 0, len: state.size() });
        self.wiring.implicits.push(Implicit { extent, kind, inputs });
        Ok(())
    }
}

impl Design {
    /// The parameter of an attribute that is a signal.
    pub(super) fn delay(
        &self,
        scope: &std::rc::Rc<Scope>,
        time: Option<&'static Expr>,
    ) -> Result<Time, Halted> {
        let Some(time) = time else { return Ok(0) };
        match self.context.scalar(scope, time)? {
            ..0 => Err(self.refuse(time.span, "the time of this attribute may not be negative")),
            delay => Ok(delay),
        }
    }
}
