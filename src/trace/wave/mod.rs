//! Wave files. They hold the values at the end of each time step, in femtoseconds.

mod fst;
mod fst_block;
mod outline;
mod selection;
#[cfg(test)]
mod tests;
mod vcd;

use std::fs::File;
use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

use outline::Outline;
pub(crate) use selection::{Pattern, Selection};

use super::{Hierarchy, Probe, Relay, Sink};
use crate::support::output::{self, Draft, cannot_write};
use crate::support::protected::ProtectedFiles;
use crate::support::source::Diagnostic;
use crate::support::time::Time;

/// Starts a VCD or an FST file, as the extension of `path` says.
pub(crate) fn create_wave(
    path: &Path,
    hierarchy: &Hierarchy,
    selection: &Selection,
    inputs: &ProtectedFiles,
) -> Result<Box<dyn Sink>, Diagnostic> {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    let outline = Outline::new(hierarchy, selection);
    if let Some(pattern) = selection.unmatched() {
        return Err(Diagnostic::unplaced(format!("no signal or scope matches `{pattern}`")));
    }
    match extension.to_str() {
        Some("vcd") => Recorder::<vcd::Vcd>::create(path, outline, selection, inputs),
        Some("fst") => Recorder::<fst::Fst>::create(path, outline, selection, inputs),
        _ => Err(cannot_write(path, "the name of a wave file ends in .vcd or .fst")),
    }
}

trait Format: Sized + Send + 'static {
    fn start(file: File, outline: &Outline) -> io::Result<Self>;

    /// Starts a time step. The first has a value for every leaf.
    fn step(&mut self, time: Time) -> io::Result<()>;

    fn value(&mut self, leaf: usize, value: &[u8]);

    fn finish(&mut self) -> io::Result<()>;
}

/// Gathers the changes of a time step, and passes on those that last.
struct Recorder<F> {
    format: F,
    path: PathBuf,
    draft: Option<Draft>,
    probes: Vec<Probe>,
    slots: Vec<Slot>,
    current: Vec<u8>,
    written: Vec<u8>,
    touched: Vec<usize>,
    now: Time,
    last_step: Option<Time>,
    /// The last time that is recorded, and whether the run is past it.
    to: Time,
    is_over: bool,
}

struct Slot {
    bytes: Range<usize>,
    touched: bool,
}

impl<F: Format> Recorder<F> {
    fn create(
        path: &Path,
        outline: Outline,
        selection: &Selection,
        inputs: &ProtectedFiles,
    ) -> Result<Box<dyn Sink>, Diagnostic> {
        let (file, draft) = output::create(path, inputs)?;
        let format = F::start(file, &outline).map_err(|error| cannot_write(path, error))?;
        let probes: Vec<Probe> = outline.leaves.into_keys().collect();
        let mut size = 0;
        let slot = |probe: &Probe| {
            size += probe.len;
            Slot { bytes: size - probe.len..size, touched: true }
        };
        Ok(Box::new(Relay::new(Recorder {
            format,
            draft: Some(draft),
            path: path.into(),
            slots: probes.iter().map(slot).collect(),
            current: vec![0; size],
            written: vec![0; size],
            touched: (0..probes.len()).collect(),
            probes,
            now: selection.from,
            last_step: None,
            to: selection.to.unwrap_or(Time::MAX),
            is_over: false,
        })))
    }

    fn close_step(&mut self) -> io::Result<()> {
        let first = self.last_step.is_none();
        for leaf in self.touched.drain(..) {
            let slot = &mut self.slots[leaf];
            slot.touched = false;
            let value = &self.current[slot.bytes.clone()];
            let written = &mut self.written[slot.bytes.clone()];
            if first || value != written {
                if self.last_step.replace(self.now) != Some(self.now) {
                    self.format.step(self.now)?;
                }
                written.copy_from_slice(value);
                self.format.value(leaf, value);
            }
        }
        Ok(())
    }

    fn close(&mut self, end: Time) -> io::Result<()> {
        self.close_step()?;
        if self.last_step < Some(end) {
            self.format.step(end)?;
        }
        self.format.finish()
    }
}

impl<F: Format> Sink for Recorder<F> {
    fn probes(&self) -> &[Probe] {
        &self.probes
    }

    fn instant(&mut self, time: Time, _delta: u32) -> Result<(), Diagnostic> {
        self.is_over = time > self.to;
        if time > self.now && !self.is_over {
            self.close_step().map_err(|error| cannot_write(&self.path, error))?;
            self.now = time;
        }
        Ok(())
    }

    fn change(&mut self, probe: usize, value: &[u8]) {
        if self.is_over {
            return;
        }
        let slot = &mut self.slots[probe];
        self.current[slot.bytes.clone()].copy_from_slice(value);
        if !std::mem::replace(&mut slot.touched, true) {
            self.touched.push(probe);
        }
    }

    fn finish(&mut self, end: Time) -> Result<(), Diagnostic> {
        // If the run ends before the window, the file has its last values at their own time.
        self.now = self.now.min(end);
        self.close(end.min(self.to)).map_err(|error| cannot_write(&self.path, error))?;
        self.draft.take().map_or(Ok(()), Draft::publish)
    }
}
