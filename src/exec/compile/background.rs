//! Compiles on another core while the interpreter carries on.

use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, OnceLock};

use super::{Column, Compiler, Host, Start};
use crate::exec::Entry;
use crate::ir::Code;

/// Cranelift recurses little, but a function may be very large.
const STACK_BYTES: usize = 64 << 20;

pub(in crate::exec) struct Job {
    code: &'static Code,
    pub columns: Vec<Column>,
    pub entry: OnceLock<Option<Entry>>,
}

pub(in crate::exec) struct Background(Sender<Arc<Job>>);

impl Background {
    /// `None` where there is no second core to use.
    pub fn start(host: Host) -> Option<Background> {
        std::thread::available_parallelism().ok().filter(|cores| cores.get() > 1)?;
        let (sender, jobs) = channel::<Arc<Job>>();
        let work = move || {
            let mut compiler = Compiler::default();
            // A job that no one else holds has been done in the meantime.
            for job in jobs.into_iter().filter(|job| Arc::strong_count(job) > 1) {
                job.entry
                    .get_or_init(|| compiler.compile(host, job.code, &job.columns, Start::Call));
            }
        };
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work).ok()?;
        Some(Background(sender))
    }

    pub fn submit(&self, code: &'static Code, columns: Vec<Column>) -> Option<Arc<Job>> {
        let job = Arc::new(Job { code, columns, entry: OnceLock::new() });
        self.0.send(job.clone()).ok().map(|()| job)
    }
}
