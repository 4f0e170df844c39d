//! Runs a sink on a thread of its own, so that a run only pays for noting the changes.

use std::sync::mpsc::{SyncSender, sync_channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};

use super::{Probe, Sink};
use crate::support::capacity::threads;
use crate::support::source::Diagnostic;
use crate::support::time::Time;

/// A parcel is handed over once it holds about this many bytes.
const PARCEL_SIZE: usize = 1 << 17;
/// The run waits if the sink is this many parcels behind.
const BACKLOG: usize = 4;

type Worker = JoinHandle<Result<(), Diagnostic>>;

/// The sink gets the same calls in the same order, only later.
pub(crate) struct Relay<S> {
    sink: Arc<Mutex<S>>,
    probes: Arc<[Probe]>,
    parcel: Parcel,
    /// Started for the first full parcel, so a short run has no thread.
    worker: Option<(SyncSender<Parcel>, Worker)>,
    may_start: bool,
}

#[derive(Default)]
struct Parcel {
    /// Each with the number of changes that come before it.
    instants: Vec<(Time, u32, u32)>,
    probes: Vec<u32>,
    values: Vec<u8>,
}

impl Parcel {
    fn size(&self) -> usize {
        size_of_val(&*self.instants) + size_of_val(&*self.probes) + self.values.len()
    }

    fn with_same_capacity(&self) -> Parcel {
        Parcel {
            instants: Vec::with_capacity(self.instants.capacity()),
            probes: Vec::with_capacity(self.probes.capacity()),
            values: Vec::with_capacity(self.values.capacity()),
        }
    }

    fn deliver(&self, sink: &mut impl Sink, probes: &[Probe]) -> Result<(), Diagnostic> {
        let (mut values, mut instants) = (self.values.as_slice(), self.instants.iter().peekable());
        for (count, &probe) in self.probes.iter().enumerate() {
            while let Some(&(time, delta, _)) = instants.next_if(|it| it.2 as usize == count) {
                sink.instant(time, delta)?;
            }
            let value;
            (value, values) = values.split_at(probes[probe as usize].len);
            sink.change(probe as usize, value);
        }
        instants.try_for_each(|&(time, delta, _)| sink.instant(time, delta))
    }
}

fn lock<S>(sink: &Mutex<S>) -> MutexGuard<'_, S> {
    sink.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<S> Relay<S> {
    /// The sink, which is up to date after `finish`.
    pub fn sink(&self) -> MutexGuard<'_, S> {
        lock(&self.sink)
    }

    /// Waits until the thread has delivered all that it was given.
    fn join(&mut self) -> Result<(), Diagnostic> {
        let Some((sender, worker)) = self.worker.take() else { return Ok(()) };
        drop(sender);
        worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    }
}

impl<S: Sink + Send + 'static> Relay<S> {
    pub fn new(sink: S) -> Relay<S> {
        let (probes, parcel) = (sink.probes().into(), Parcel::default());
        Relay { sink: Arc::new(Mutex::new(sink)), probes, parcel, worker: None, may_start: true }
    }

    #[cold]
    fn hand_over(&mut self) -> Result<(), Diagnostic> {
        if std::mem::take(&mut self.may_start)
            && thread::available_parallelism().is_ok_and(|cores| cores.get() > 1)
        {
            let (sender, parcels) = sync_channel::<Parcel>(BACKLOG);
            let (sink, probes) = (self.sink.clone(), self.probes.clone());
            let work =
                move || parcels.iter().try_for_each(|it| it.deliver(&mut *lock(&sink), &probes));
            let worker = threads::helper(work);
            self.worker = worker.ok().map(|worker| (sender, worker));
        }
        let empty = self.parcel.with_same_capacity();
        let parcel = std::mem::replace(&mut self.parcel, empty);
        match &self.worker {
            // The thread ends early only on an error.
            Some((sender, _)) => sender.send(parcel).or_else(|_| self.join()),
            None => parcel.deliver(&mut *self.sink(), &self.probes),
        }
    }
}

impl<S: Sink + Send + 'static> Sink for Relay<S> {
    fn probes(&self) -> &[Probe] {
        &self.probes
    }

    fn instant(&mut self, time: Time, delta: u32) -> Result<(), Diagnostic> {
        self.parcel.instants.push((time, delta, self.parcel.probes.len() as u32));
        if self.parcel.size() < PARCEL_SIZE { Ok(()) } else { self.hand_over() }
    }

    fn change(&mut self, probe: usize, value: &[u8]) {
        self.parcel.probes.push(probe as u32);
        match value {
            [byte] => self.parcel.values.push(*byte),
            _ => self.parcel.values.extend_from_slice(value),
        }
    }

    fn finish(&mut self, end: Time) -> Result<(), Diagnostic> {
        self.join()?;
        std::mem::take(&mut self.parcel).deliver(&mut *self.sink(), &self.probes)?;
        self.sink().finish(end)
    }
}

/// The sink is dropped before the program ends, and so can remove a file that is not complete.
impl<S> Drop for Relay<S> {
    fn drop(&mut self) {
        // Whatever ended the run without `finish` is the error to report.
        let _ = self.join();
    }
}
