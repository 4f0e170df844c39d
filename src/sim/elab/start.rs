//! Puts an elaborated design into a kernel.

use super::resolution::needing_resolvers;
use super::wiring::Wirer;
use super::{Design, Process, ProcessKind};
use crate::sim::lower::{ProcessCode, SignalId, SignalPart};
use crate::sim::runtime::exec::Halted;
use crate::sim::runtime::kernel::{Extent, Handle, Kernel, ProcessId, Wiring};

/// A design that is ready to be initialised and run.
pub(crate) struct Model {
    pub design: Design,
    pub kernel: Handle,
    offsets: Vec<u32>,
}

impl Model {
    pub fn extent(&self, part: &SignalPart) -> Extent {
        Extent { offset: self.offsets[part.signal.index()] + part.offset, len: part.size() }
    }

    pub fn whole(&self, signal: SignalId) -> Extent {
        Extent {
            offset: self.offsets[signal.index()],
            len: self.design.signals[signal.index()].size(),
        }
    }
}

impl Design {
    /// `stimulated` are the ports of the top entity that get a driver from outside.
    pub fn into_model(mut self, stimulated: &[SignalId]) -> Result<Model, Halted> {
        let has_resolver = needing_resolvers(&self.signals);
        let sources = self.sources(stimulated, &has_resolver)?;
        let homes = self.homes(&self.check_overlaps(&sources)?, &has_resolver)?;
        let wirer = Wirer {
            design: &self,
            homes: &homes,
            has_resolver: &has_resolver,
            wiring: Wiring::default(),
        };
        let wiring = wirer.wire(&sources)?;
        let offsets: Vec<u32> = homes.iter().map(|home| home.offset).collect();
        drop((sources, homes, std::mem::take(&mut self.connections)));
        let kernel = Handle::new(Kernel::new(self.context.machine, wiring)?);
        self.context.attach(kernel, offsets.iter().copied());
        for (id, process) in (0..).zip(&self.processes) {
            let ProcessCode { target, own_temps } = self.code(id, process)?;
            let postponed =
                matches!(process.kind, ProcessKind::Written(written, _) if written.postponed);
            kernel.with(|kernel| kernel.add_process(target, postponed, own_temps));
        }
        Ok(Model { design: self, kernel, offsets })
    }

    fn code(&self, id: ProcessId, process: &Process) -> Result<ProcessCode, Halted> {
        let context = self.context;
        match &process.kind {
            ProcessKind::Written(written, scope) => {
                context.process(scope, id, written, || process.path())
            }
            ProcessKind::DelayLine { signal, prefix, time } => {
                let state = &self.signals[signal.index()];
                let to = SignalPart { signal: *signal, offset: 0, shape: state.shape.clone() };
                let (from, delay) =
                    (context.signal_part(&state.scope, prefix)?, self.delay(&state.scope, *time)?);
                Ok(context.delay_line(id, [from, to], delay, process.span))
            }
            ProcessKind::RangeGuard(part) => {
                Ok(context.range_guard(id, (**part).clone(), process.span))
            }
        }
    }
}

impl Process {
    /// The path of the process, or if it has no label that of its region.
    pub fn path(&self) -> String {
        self.label
            .map_or_else(|| self.region.path(), |label| format!("{}.{label}", self.region.path()))
    }
}
