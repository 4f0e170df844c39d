//! Compiles on another core while the interpreter carries on.

use std::mem::ManuallyDrop;
use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, OnceLock};
use std::thread::JoinHandle;

use super::{Column, Compiler, Host, Start};
use crate::sim::ir::Code;
use crate::sim::runtime::exec::Entry;
use crate::support::arena::keep_and_drop_first;
use crate::support::capacity::threads;

pub(in crate::sim::runtime::exec) struct Job {
    code: &'static Code,
    pub columns: Vec<Column>,
    pub entry: OnceLock<Option<Entry>>,
}

pub(in crate::sim::runtime::exec) struct Background(Option<(Sender<Arc<Job>>, JoinHandle<()>)>);

impl Background {
    /// `None` where there is no second core to use.
    pub fn start(host: Host) -> Option<&'static Background> {
        std::thread::available_parallelism().ok().filter(|cores| cores.get() > 1)?;
        let (sender, jobs) = channel::<Arc<Job>>();
        let work = move || {
            // Its code may be running, so a panic here must not unmap it.
            let mut compiler = ManuallyDrop::new(Compiler::default());
            // A job that no one else holds has been done in the meantime.
            for job in jobs.into_iter().filter(|job| Arc::strong_count(job) > 1) {
                job.entry
                    .get_or_init(|| compiler.compile(host, job.code, &job.columns, Start::Call));
            }
            drop(ManuallyDrop::into_inner(compiler));
        };
        let thread = threads::helper(work).ok()?;
        Some(keep_and_drop_first(Background(Some((sender, thread)))))
    }

    pub fn submit(&self, code: &'static Code, columns: Vec<Column>) -> Option<Arc<Job>> {
        let job = Arc::new(Job { code, columns, entry: OnceLock::new() });
        self.0.as_ref()?.0.send(job.clone()).ok().map(|()| job)
    }
}

impl Drop for Background {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.0.take() {
            drop(sender);
            // The run has done without whatever the thread failed to compile.
            let _ = thread.join();
        }
    }
}
