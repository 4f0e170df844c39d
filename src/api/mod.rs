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
mod synthesise;
mod time;
mod verify;

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

pub use self::cancel::CancelToken;
pub use self::check::{Check, CheckReport, Failure, Property, Verdict};
pub use self::design::{Design, Standard};
pub use self::error::{Diagnostic, Error};
pub use self::generate::{Effort, FaultCounts, Pattern, TestGeneration, TestSet};
pub use self::simulate::{Run, Simulation};
pub use self::synthesise::{Goal, Synthesis, SynthesisReport};
pub use self::time::Time;
pub use self::verify::{Equivalence, Suspect, Verification, VerificationReport};
use crate::job::{Frontend, LibraryWarnings, Shared, Transcript};
use crate::sim::run::Ending;
use crate::sim::runtime::exec::{self, Console, Owned};
use crate::vhdl::sema::Library;

/// Collects what a model prints.
#[derive(Clone, Default)]
struct Output(Rc<RefCell<Vec<u8>>>);

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut output = self.0.borrow_mut();
        output.try_reserve(bytes.len())?;
        output.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Collects all that a command would show.
#[derive(Default)]
struct Recorder {
    output: Output,
    diagnostics: RefCell<Vec<Diagnostic>>,
}

impl Frontend for Recorder {
    fn console(&self, library: Shared, warnings: LibraryWarnings) -> Box<dyn Console> {
        Box::new(Transcript::new(self.output.clone(), library, warnings))
    }

    fn diagnostics(&self, library: &mut Library) {
        let found = library.diagnostics.drain(..);
        self.diagnostics
            .borrow_mut()
            .extend(found.map(|it| Diagnostic::new(&it, &library.sources)));
    }
}

impl Recorder {
    /// What a command would end with status 2 is an error.
    fn conclude(&self, library: Shared, ending: Ending) -> Result<Run, Error> {
        let (passed, last) = match ending {
            Ending::Passed => (Some(true), None),
            Ending::Failed(last) => (Some(false), last),
            Ending::Refused(last) => (None, last),
        };
        let library = &mut library.borrow_mut();
        library.diagnostics.extend(last);
        self.diagnostics(library);
        let (output, diagnostics) = self.take();
        match passed {
            Some(passed) => Ok(Run { passed, output, diagnostics }),
            None => Err(Error { output, diagnostics }),
        }
    }

    /// For a job on gates: its result with the warnings, unless it ended before it had one.
    fn finish<T>(&self, result: Result<T, Ending>) -> Result<(T, Vec<Diagnostic>), Error> {
        let (output, mut diagnostics) = self.take();
        if let Ok(result) = result {
            return Ok((result, diagnostics));
        }
        if !diagnostics.iter().any(Diagnostic::is_error) {
            diagnostics.extend(Error::new("the design stopped in elaboration".into()).diagnostics);
        }
        Err(Error { output, diagnostics })
    }

    fn take(&self) -> (String, Vec<Diagnostic>) {
        (String::from_utf8_lossy(&self.output.0.take()).into_owned(), self.diagnostics.take())
    }
}

/// Runs a job, and frees all that it has made but its result.
fn isolated<I: Owned + Sync, T: Owned + Send>(
    input: &I,
    job: fn(&I) -> Result<T, Error>,
) -> Result<T, Error> {
    let result = exec::isolated(input, job);
    result.map_err(|error| Error::new(format!("cannot start a thread: {error}")))?
}
