//! Standard output and the reports of a command. No write fails in silence.

use std::io::{self, Write};
use std::path::Path;

use super::{Status, print_diagnostics};
use crate::support::output;
use crate::support::source::{Diagnostic, Sources};

fn cannot_print(error: io::Error) -> Diagnostic {
    output::cannot_write(Path::new("the output"), error)
}

pub(super) fn print(text: &str) -> Result<(), Diagnostic> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()).map_err(cannot_print)
}

/// Does every write, so that one that fails does not lose the others.
pub(super) fn all_of(
    writes: impl IntoIterator<Item = Result<(), Diagnostic>>,
) -> Result<(), Diagnostic> {
    let errors = writes.into_iter().filter_map(Result::err);
    errors.reduce(|first, next| first.note(next.message)).map_or(Ok(()), Err)
}

/// Prints the help, the version, or what is wrong with the command line.
pub(super) fn usage(message: &clap::Error) -> Status {
    match message.print().and_then(|()| io::stdout().flush()) {
        _ if message.use_stderr() => Status::BadInput,
        Ok(()) => Status::Passed,
        Err(error) => {
            print_diagnostics(&Sources::default(), [cannot_print(error)]);
            Status::BadInput
        }
    }
}

/// Past `ulimit -f`, a write on this thread or on those that it starts then fails as on a full
/// disk. By default a signal ends the process.
pub(super) fn survive_file_size_limit() {
    #[cfg(unix)]
    {
        use nix::sys::signal::{SigSet, Signal};
        // It fails only for a signal that does not exist.
        let _ = SigSet::from(Signal::SIGXFSZ).thread_block();
    }
}
