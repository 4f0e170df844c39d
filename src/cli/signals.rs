//! Ctrl-C, SIGTERM and SIGHUP, which one thread waits for and all others block.
//!
//! While a job has results to keep, the first signal only requests its cancellation. A signal at
//! any other time, or a second one, ends the process at once and removes its unfinished files.

use std::io::Write;
use std::process::Child;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use super::Status;
use crate::sim::runtime::exec::quit_with;
use crate::support::cancellation::Cancellation;

/// Signals this close together are one request. `timeout` sends its own to the process and then to
/// the group, and a closing terminal's SIGHUP comes from both the shell and the system.
const SAME_REQUEST: Duration = Duration::from_millis(500);

/// Nobody is there to repeat a SIGTERM or a SIGHUP, so a job that is blocked has only this long.
pub(super) const GRACE: Duration = Duration::from_secs(30);

const STACK_BYTES: usize = 256 << 10;

/// The cancellation of the process's one job, once that job polls it.
static JOB: OnceLock<Cancellation> = OnceLock::new();
static FIRST_REQUEST: OnceLock<Instant> = OnceLock::new();
/// The processes that must not outlive this one.
static CHILDREN: Mutex<Vec<u32>> = Mutex::new(Vec::new());

/// From here on, a signal asks the job to stop, and only a second one ends the process.
pub(super) fn cancel_on_signal(cancellation: &Cancellation) {
    JOB.get_or_init(|| cancellation.clone());
}

fn on_signal(is_ctrl_c: bool) {
    let Some(job) = JOB.get() else { quit() };
    if let Some(first) = FIRST_REQUEST.get() {
        if first.elapsed() > SAME_REQUEST {
            quit();
        }
        return;
    }
    FIRST_REQUEST.get_or_init(Instant::now);
    job.request();
    // On a thread of its own, since standard error may block. Without one, a signal still quits.
    let _ = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        if is_ctrl_c {
            let _ = writeln!(std::io::stderr(), "\nstopping; press Ctrl-C again to quit at once");
        } else {
            std::thread::sleep(GRACE);
            quit();
        }
    });
}

fn quit() -> ! {
    children().iter().for_each(|&child| system::terminate(child));
    crate::support::output::abandon_drafts();
    quit_with(b"error: interrupted\n", Status::BadInput as i32)
}

fn children() -> MutexGuard<'static, Vec<u32>> {
    CHILDREN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A child process that is told to end if this process quits. Drop it before waiting for the
/// child, whose number may then go to another process.
pub(super) struct Dependant(u32);

impl Dependant {
    pub fn new(child: &Child) -> Dependant {
        children().push(child.id());
        Dependant(child.id())
    }

    /// Sends SIGTERM, where there is such a thing.
    pub fn terminate(&self) {
        system::terminate(self.0);
    }
}

impl Drop for Dependant {
    fn drop(&mut self) {
        children().retain(|&child| child != self.0);
    }
}

pub(super) use system::install;

#[cfg(unix)]
mod system {
    use nix::sys::signal::{SigSet, Signal, kill};
    use nix::unistd::Pid;

    use crate::sim::runtime::exec::is_signal_ignored;

    /// Must come before any other thread starts, as those inherit the blocked signals.
    pub fn install() {
        let mut signals = Signal::SIGINT | Signal::SIGTERM;
        // `nohup` asks for that.
        if !is_signal_ignored(libc::SIGHUP) {
            signals.add(Signal::SIGHUP);
        }
        let wait = move || {
            while let Ok(signal) = SigSet::wait(&signals) {
                super::on_signal(signal == Signal::SIGINT);
            }
        };
        // These calls fail only for a signal that does not exist.
        let _ = signals.thread_block();
        if std::thread::Builder::new().stack_size(super::STACK_BYTES).spawn(wait).is_err() {
            let _ = signals.thread_unblock();
        }
    }

    pub fn terminate(process: u32) {
        // It may have ended already.
        let _ = kill(Pid::from_raw(process as i32), Signal::SIGTERM);
    }
}

#[cfg(not(unix))]
mod system {
    pub fn install() {
        // With no handler, Ctrl-C still ends the process.
        let _ = ctrlc::set_handler(|| super::on_signal(true));
    }

    pub fn terminate(_: u32) {}
}
