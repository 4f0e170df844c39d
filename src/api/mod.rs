//! The public library. Each job runs on a thread of its own, and takes and returns only data that
//! is `Owned`: each file ends with the list of its types that the compiler holds to that.
//!
//! Invariant: every public type is opaque or `non_exhaustive`, and names no other crate's type.

mod cancel;
mod check;
mod design;
mod error;
mod generate;
mod simulate;
mod time;

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

pub use self::cancel::CancelToken;
pub use self::check::{Check, CheckReport, Failure, Property, Verdict};
pub use self::design::{Design, Standard};
pub use self::error::{Diagnostic, Error};
pub use self::generate::{Effort, FaultCounts, Pattern, TestGeneration, TestSet};
pub use self::simulate::{Run, Simulation};
pub use self::time::Time;
use crate::job::{Frontend, LibraryWarnings, Shared, Transcript};
use crate::sim::run::Ending;
use crate::sim::runtime::exec::{self, Console, Owned};
use crate::support::source;

/// Collects what a model prints.
#[derive(Clone, Default)]
struct Recorder(Rc<RefCell<Vec<u8>>>);

impl Write for Recorder {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut output = self.0.borrow_mut();
        output.try_reserve(bytes.len())?;
        output.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Frontend for Recorder {
    fn console(&self, library: Shared, warnings: LibraryWarnings) -> Box<dyn Console> {
        Box::new(Transcript::new(self.clone(), library, warnings))
    }
}

impl Recorder {
    /// What a command would end with status 2 is an error.
    fn conclude(&self, library: Shared, ending: Ending) -> Result<Run, Error> {
        let (passed, last) = match ending {
            Ending::Passed => (true, None),
            Ending::Failed(last) => (false, last),
            Ending::Refused(last) => return Err(self.refusal(library, last)),
        };
        Ok(Run { passed, output: self.output(), diagnostics: diagnostics(library, last) })
    }

    fn refusal(&self, library: Shared, last: Option<source::Diagnostic>) -> Error {
        Error { output: self.output(), diagnostics: diagnostics(library, last) }
    }

    fn output(&self) -> String {
        String::from_utf8_lossy(&self.0.take()).into_owned()
    }
}

fn diagnostics(library: Shared, last: Option<source::Diagnostic>) -> Vec<Diagnostic> {
    let library = library.borrow();
    library
        .diagnostics
        .iter()
        .chain(&last)
        .map(|it| Diagnostic::new(it, &library.sources))
        .collect()
}

/// Runs a job, and frees all that it has made but its result.
fn isolated<I: Owned + Sync, T: Owned + Send>(
    input: &I,
    job: fn(&I) -> Result<T, Error>,
) -> Result<T, Error> {
    let result = exec::isolated(input, job);
    result.map_err(|error| Error::new(format!("cannot start a thread: {error}")))?
}
