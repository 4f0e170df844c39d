//! The designs that fuzzed files are about, from `tests/fuzz/designs.vhd`.

use std::sync::LazyLock;

use crate::gates::extract::{Extraction, Purpose, extract};
use crate::job::share;
use crate::sim::elab::{self, Design};
use crate::sim::lower::{Context, Options};
use crate::sim::run::{self, Ending, Limits, Traced};
use crate::sim::runtime::exec::{Machine, Tiering};
use crate::support::source::{Diagnostic, Sources};
use crate::support::time::Time;
use crate::trace::stimulus::Port;
use crate::trace::{Hierarchy, Probe, SignalId, Sink};
use crate::vhdl::sema::Library;
use crate::vhdl::syntax::{Standard, Symbol};

const DESIGNS: &str = include_str!("../../tests/fuzz/designs.vhd");

pub(super) static PORTS: LazyLock<Vec<Port>> =
    LazyLock::new(|| run::top_ports(&elaborated("ports")).0);

pub(super) static GATES: LazyLock<Extraction> = LazyLock::new(|| gates(Purpose::Compare));
pub(super) static SCANNED: LazyLock<Extraction> = LazyLock::new(|| gates(Purpose::Scan));

pub(super) static RUN: LazyLock<(Hierarchy, Tape)> = LazyLock::new(|| {
    let model = elaborated("tb").into_model(&[]).expect("the fixture can start");
    let traced = Traced::of(&model, false);
    let mut tape = Tape::of(&traced.hierarchy);
    let limits = Limits { stop_time: None, deltas: 100, progress: None };
    let ending = run::run(&model, None, &traced, &mut [&mut tape], limits);
    assert!(matches!(ending, Ending::Passed));
    (traced.hierarchy, tape)
});

/// Sources in which the places of `GATES` lie.
pub(super) fn sources() -> Sources {
    let mut sources = Sources::default();
    sources.add_builtin("designs.vhd", DESIGNS);
    sources
}

fn gates(purpose: Purpose) -> Extraction {
    extract(&elaborated("gates"), purpose).ok().expect("the fixture has gates")
}

fn elaborated(top: &str) -> Design {
    let mut library = Library::new(Standard::Vhdl2008);
    let file = library.sources.add("designs.vhd", DESIGNS.into());
    library.add_file(Symbol::new("work"), file);
    library.analyze_all();
    let top = library.top(Some(top)).unwrap_or_else(|| panic!("{:?}", library.diagnostics));
    let (machine, options) = (
        Machine::printing_to(Default::default(), Tiering::Interpret),
        Options { optimise: true, show_ir: None },
    );
    let context = Context::new(machine, share(library), options);
    elab::elaborate(context, top, &[]).expect("the fixture elaborates")
}

enum Event {
    Instant(Time, u32),
    Change(SignalId, Vec<u8>),
    Finish(Time),
}

/// Every change of every signal of a run.
pub(super) struct Tape {
    probes: Vec<Probe>,
    events: Vec<Event>,
}

impl Tape {
    pub fn of(hierarchy: &Hierarchy) -> Tape {
        let (mut scopes, mut probes) = (hierarchy.roots().to_vec(), vec![]);
        while let Some(scope) = scopes.pop() {
            scopes.extend(&hierarchy[scope].scopes);
            let whole = |&signal| Probe { signal, offset: 0, len: hierarchy[signal].ty.size };
            probes.extend(hierarchy[scope].signals.iter().map(whole).filter(|it| it.len > 0));
        }
        Tape { probes, events: vec![] }
    }

    pub fn play(&self, sink: &mut dyn Sink) -> Result<(), Diagnostic> {
        let probes = sink.probes().to_vec();
        self.events.iter().try_for_each(|event| match event {
            Event::Instant(time, delta) => sink.instant(*time, *delta),
            Event::Change(signal, value) => {
                for (index, probe) in probes.iter().enumerate() {
                    if probe.signal == *signal {
                        sink.change(index, &value[probe.offset..][..probe.len]);
                    }
                }
                Ok(())
            }
            Event::Finish(end) => sink.finish(*end),
        })
    }
}

impl Sink for Tape {
    fn probes(&self) -> &[Probe] {
        &self.probes
    }

    fn instant(&mut self, time: Time, delta: u32) -> Result<(), Diagnostic> {
        self.events.push(Event::Instant(time, delta));
        Ok(())
    }

    fn change(&mut self, probe: usize, value: &[u8]) {
        self.events.push(Event::Change(self.probes[probe].signal, value.into()));
    }

    fn finish(&mut self, end: Time) -> Result<(), Diagnostic> {
        self.events.push(Event::Finish(end));
        Ok(())
    }
}
